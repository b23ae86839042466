#include "reports/results_json.h"

#include <algorithm>
#include <array>
#include <set>

#include "reports/json_document.h"
#include "reports/text.h"

namespace primitiva::reports {
namespace {

template <class Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

Json assignment_json(const verifier::Assignment& assignment) {
  Json json = Json::object();
  for (const auto& [name, value] : assignment) json[name] = value;
  return json;
}

verifier::Assignment read_assignment(const Json& json) {
  verifier::Assignment assignment;
  for (const auto& [name, value] : json.items()) {
    assignment.emplace_back(name, value.is_string() ? value.get<std::string>() : to_line(value));
  }
  return assignment;
}

void add_verification(Json& json, const Result& result) {
  json["verdict_reason"] = result.verdict_reason;
  json["counterexample"] = nullptr;
  if (const auto& example = result.counterexample) {
    json["counterexample"] = {{"point", assignment_json(example->point)},
                              {"integrand", example->integrand},
                              {"derivative", example->derivative}};
  }
  Json& jumps = json["jumps"] = Json::array();
  for (const verifier::Jump& jump : result.jumps) {
    jumps.push_back(
        {{"parameters", assignment_json(jump.parameters)}, {"at", jump.at}, {"size", jump.size}});
  }
}

void read_verification(const Fields& fields, Result& result) {
  if (const auto text = fields.text("verdict")) {
    const std::string verdict = lower_case(trim(*text));
    if (std::ranges::find(verdict_names, verdict) == verdict_names.end()) {
      throw Error("unknown verdict \"" + shorten(verdict, 60) + '"' +
                  suggestion(verdict, verdict_names));
    }
    result.verdict = verdict;
  }
  result.verdict_reason = fields.text("verdict_reason").value_or("");
  if (const Json* json = fields.find("counterexample")) {
    const Fields example(*json, {"point", "integrand", "derivative"});
    result.counterexample = {read_assignment(example.map("point")),
                             example.required_text("integrand"),
                             example.required_text("derivative")};
  }
  for (const Json& json : fields.list("jumps")) {
    const Fields jump(json, {"parameters", "at", "size"});
    result.jumps.push_back({read_assignment(jump.map("parameters")), jump.number("at").value_or(0),
                            jump.required_text("size")});
  }
}

void add_derivation(Json& json, const Result& result) {
  json["partial"] = result.partial;
  json["caveats"] = result.caveats;
  json["nonzero"] = result.nonzero;
  json["conditions"] = result.conditions;
  Json& steps = json["steps"] = Json::array();
  for (const Step& step : result.steps) {
    steps.push_back({{"rule", step.rule}, {"state", step.state}});
    if (!step.text.empty()) steps.back()["text"] = step.text;
  }
  Json& profile = json["profile"] = Json::array();
  for (const integrator::RuleProfile& rule : result.profile) {
    profile.push_back({{"rule", rule.rule},
                       {"tried", rule.tried},
                       {"fired", rule.fired},
                       {"seconds", rule.seconds}});
  }
}

void read_derivation(const Fields& fields, Result& result) {
  result.rules = fields.texts("rules");
  result.nonzero = fields.texts("nonzero");
  result.conditions = fields.texts("conditions");
  for (const Json& json : fields.list("steps")) {
    const Fields step(json, {"rule", "state", "text"});
    result.steps.push_back(
        {step.required_text("rule"), step.required_text("state"), step.text("text").value_or("")});
  }
  for (const Json& json : fields.list("profile")) {
    const Fields rule(json, {"rule", "tried", "fired", "seconds"});
    result.profile.push_back({rule.required_text("rule"), rule.count("tried").value_or(0),
                              rule.count("fired").value_or(0), rule.number("seconds").value_or(0)});
  }
}

void add_reference(Json& json, const Reference& reference) {
  if (reference.no_closed_form) json["no_closed_form"] = true;
  if (reference.antiderivative.empty() && reference.decimal.empty()) return;
  json["reference"] = reference.antiderivative;
  if (reference.decimal.empty()) json["reference_leaf_size"] = reference.leaf_size;
  json["reference_decimal"] = reference.decimal;
  json["reference_origin"] = name(reference.origin);
  json["reference_source"] = reference.source;
  json["reference_alternative"] = reference.alternative;
}

/// A value must not pass for an antiderivative with a reader that knows no limits.
void add_range(Json& json, const Result& result) {
  const std::optional<Range>& range = result.problem.range;
  if (!range) return;
  json["lower"] = range->lower;
  json["upper"] = range->upper;
  json["assume"] = range->assumptions;
  json["value"] = or_null(result.antiderivative);
  json["antiderivative"] = nullptr;
}

void add_listing(Json& json, const Listing& listing) {
  json["note"] = listing.note;
  if (listing.file.empty()) return;
  json["file"] = listing.file;
  json["line"] = listing.line;
  json["number"] = listing.number;
}

template <class Enum>
Enum read_name(const Fields& fields, std::string_view key, Enum fallback,
               std::optional<Enum> (*named)(std::string_view)) {
  const auto text = fields.text(key);
  if (!text) return fallback;
  if (const auto value = named(*text)) return *value;
  throw Error("unknown " + std::string(key) + " \"" + shorten(*text, 60) + '"');
}

Problem read_problem(const Fields& fields) {
  Problem problem;
  problem.id = trim(fields.required_text("id"));
  problem.suite = fields.text("suite").value_or(problem.id.substr(0, problem.id.find('/')));
  problem.integrand = fields.text("integrand").value_or("");
  problem.variable = fields.text("variable").value_or("x");
  problem.integrand_leaf_size = fields.count("integrand_leaf_size").value_or(0);
  problem.reference = {
      .antiderivative = fields.text("reference").value_or(""),
      .alternative = fields.text("reference_alternative").value_or(""),
      .leaf_size = fields.count("reference_leaf_size").value_or(0),
      .origin = read_name(fields, "reference_origin", Origin::published, origin_named),
      .source = fields.text("reference_source").value_or(""),
      .no_closed_form = fields.flag("no_closed_form").value_or(false),
      .decimal = fields.text("reference_decimal").value_or("")};
  if (const auto lower = fields.text("lower")) {
    problem.range = {*lower, fields.required_text("upper"), fields.texts("assume")};
  }
  problem.listing = {.file = fields.text("file").value_or(""),
                     .line = fields.count("line").value_or(0),
                     .number = fields.count("number").value_or(0),
                     .note = fields.text("note").value_or("")};
  return problem;
}

Json all_keys(const Result& result) {
  const Problem& problem = result.problem;
  Json json = {{"id", problem.id},
               {"system", result.system},
               {"integrand", problem.integrand},
               {"variable", problem.variable},
               {"antiderivative", or_null(result.antiderivative)},
               {"grade", name(result.grade)},
               {"verdict", or_null(result.verdict)},
               {"leaf_size", or_null(result.leaf_size)},
               {"optimal_leaf_size", or_null(optimal_leaf_size(problem))},
               {"rules", result.rules},
               {"seconds", or_null(result.seconds)},
               {"outcome", name(result.outcome)},
               {"message", result.message},
               {"suite", problem.suite},
               {"integrand_leaf_size", problem.integrand_leaf_size},
               {"input", result.input},
               {"output", result.output}};
  add_range(json, result);
  add_listing(json, problem.listing);
  add_reference(json, problem.reference);
  add_verification(json, result);
  add_derivation(json, result);
  return json;
}

Result read_result(const Json& json) {
  static const std::vector<std::string_view> keys = [] {
    Result full;
    full.problem.reference.antiderivative = "x";
    full.problem.reference.no_closed_form = true;
    full.problem.listing.file = "suite.json";
    full.problem.range.emplace();
    static const Json sample = all_keys(full);
    std::vector<std::string_view> names;
    for (auto member = sample.begin(); member != sample.end(); ++member) {
      names.emplace_back(member.key());
    }
    return names;
  }();
  const Fields fields(json, keys);
  if (fields.find("grade") == nullptr) throw Error("the key \"grade\" is missing");
  Result result;
  result.problem = read_problem(fields);
  result.system = trim(fields.text("system").value_or("primitiva"));
  result.antiderivative = fields.text(result.problem.range ? "value" : "antiderivative");
  result.leaf_size = fields.count("leaf_size");
  result.outcome = read_name(
      fields, "outcome", result.leaf_size ? Outcome::answered : Outcome::gave_up, outcome_named);
  result.grade = read_name(fields, "grade", Grade::f, grade_named);
  result.message = fields.text("message").value_or("");
  result.input = fields.text("input").value_or("");
  result.output = fields.text("output").value_or("");
  result.seconds = fields.number("seconds");
  read_verification(fields, result);
  read_derivation(fields, result);
  return result;
}

Json settings_object(const Settings& settings) {
  Json json = {{"timeout_seconds", settings.timeout_seconds},
               {"memory_megabytes", settings.memory_megabytes},
               {"verify", settings.verify},
               {"jumps", settings.find_jumps},
               {"steps", settings.record_steps},
               {"profile", settings.profile_rules}};
  if (settings.processor_time) json["processor_time"] = true;
  return json;
}

Settings read_settings(const Json& json) {
  const Fields fields(json, {"timeout_seconds", "memory_megabytes", "verify", "jumps", "steps",
                             "profile", "processor_time"});
  const Settings usual;
  return {.timeout_seconds = fields.number("timeout_seconds").value_or(usual.timeout_seconds),
          .memory_megabytes = fields.count("memory_megabytes").value_or(usual.memory_megabytes),
          .verify = fields.flag("verify").value_or(usual.verify),
          .find_jumps = fields.flag("jumps").value_or(usual.find_jumps),
          .record_steps = fields.flag("steps").value_or(usual.record_steps),
          .profile_rules = fields.flag("profile").value_or(usual.profile_rules),
          .processor_time = fields.flag("processor_time").value_or(usual.processor_time)};
}

Json releases_object(const Releases& releases) {
  Json json = Json::object();
  for (const auto& [system, release] : releases) {
    json[system] = {{"version", release.version}, {"build", release.build}};
  }
  return json;
}

Releases read_releases(const Json& json) {
  Releases releases;
  for (const auto& [system, object] : json.items()) {
    const Fields fields(object, {"version", "build"});
    releases[system] = {fields.text("version").value_or(""), fields.text("build").value_or("")};
  }
  return releases;
}

Run read_header(const Json& json) {
  const Fields fields(json, {"format", "version", "date", "systems", "settings", "wolfram_sizes",
                             "filtered", "shard", "rules", "results"});
  Run run;
  run.has_wolfram_sizes = fields.flag("wolfram_sizes").value_or(false);
  run.version = fields.text("version").value_or("");
  run.date = fields.text("date").value_or("");
  run.releases = read_releases(fields.map("systems"));
  run.is_filtered = fields.flag("filtered").value_or(false);
  run.settings = read_settings(fields.map("settings"));
  if (const Json* object = fields.find("shard")) {
    const Fields shard(*object, {"index", "count", "selection"});
    run.shard = {shard.count("index").value_or(1), shard.count("count").value_or(1),
                 shard.required_text("selection")};
  }
  for (const auto& [name, object] : fields.map("rules").items()) {
    const Fields rule(object, {"form", "gives", "conditions", "derivation", "source"});
    const auto text = [&](std::string_view key) { return rule.text(key).value_or(""); };
    run.rules[name] = {text("form"), text("gives"), text("conditions"), text("derivation"),
                       text("source")};
  }
  return run;
}

}  // namespace

std::string result_json(const Result& result) {
  constexpr std::size_t keys_always_written = 11;
  Json all = all_keys(result);
  Json json;
  for (const auto& [key, value] : all.items()) {
    const bool blank = value.empty() || value == "";
    if (!blank || json.size() < keys_always_written) json[key] = std::move(value);
  }
  return to_line(json);
}

std::string result_json(const Result& result, std::span<const std::string_view> keys) {
  Json all = all_keys(result);
  Json json;
  for (const std::string_view key : keys) {
    json[std::string(key)] = std::move(all.at(std::string(key)));
  }
  return to_line(json);
}

Result parse_result(std::string_view line) { return read_result(parse_line(line)); }

std::string settings_json(const Settings& settings) { return to_line(settings_object(settings)); }

Settings parse_settings(std::string_view line) { return read_settings(parse_line(line)); }

std::string releases_json(const Releases& releases) { return to_line(releases_object(releases)); }

Releases parse_releases(std::string_view line) { return read_releases(parse_line(line)); }

void write_run(const Run& run, const Sink& sink) {
  Json header = {{"version", run.version}};
  if (!run.date.empty()) header["date"] = run.date;
  if (!run.releases.empty()) header["systems"] = releases_object(run.releases);
  header["settings"] = settings_object(run.settings);
  if (run.is_filtered) header["filtered"] = true;
  if (run.has_wolfram_sizes) header["wolfram_sizes"] = true;
  if (const auto& shard = run.shard) {
    header["shard"] = {
        {"index", shard->index}, {"count", shard->count}, {"selection", shard->selection}};
  }
  for (const auto& [name, rule] : run.rules) {
    header["rules"][name] = {{"form", rule.form},
                             {"gives", rule.gives},
                             {"conditions", rule.conditions},
                             {"derivation", rule.derivation},
                             {"source", rule.source}};
  }
  write_document(sink, header, "results", run.results.size(),
                 [&run](std::size_t i) { return result_json(run.results[i]); });
}

std::string baseline_json(const Run& run) {
  constexpr std::array<std::string_view, 5> keys{"id", "system", "grade", "verdict", "leaf_size"};
  std::vector<std::string> lines;
  lines.reserve(run.results.size());
  for (const Result& result : run.results) lines.push_back(result_json(result, keys));
  Json header = Json::object();
  if (run.has_wolfram_sizes) header["wolfram_sizes"] = true;
  return document_text(header, "results", lines);
}

Run read_run(std::filesystem::path file, std::vector<std::string>& notices) {
  if (std::filesystem::is_directory(file)) file /= "results.json";
  const JsonDocument document =
      parse_document(decode_text(read_bytes(file), file, notices), file, "results");
  std::size_t line = 1;
  try {
    Run run = read_header(document.header);
    std::set<std::pair<std::string, std::string>> seen;
    for (const JsonItem& item : document.items) {
      line = item.line;
      if (!item.repeated_key.empty()) {
        throw Error("the key \"" + item.repeated_key + "\" stands twice");
      }
      const Result& result = run.results.emplace_back(read_result(item.value));
      if (!seen.emplace(result.problem.id, result.system).second) {
        throw Error("duplicate id \"" + result.problem.id + "\" for " + result.system);
      }
    }
    return run;
  } catch (const Error& error) {
    throw Error(place(file, line) + error.what());
  }
}

}  // namespace primitiva::reports
