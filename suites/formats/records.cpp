#include "suites/formats/records.h"

#include <algorithm>
#include <array>

#include "reports/text.h"
#include "suites/formats/list_suite.h"

namespace primitiva::suites {
namespace {

using reports::Error;
using reports::Fields;
using reports::Json;
using reports::Origin;

const std::vector<std::string_view> schema_keys{"id",        "integrand",      "variable",
                                                "reference", "alternative",    "origin",
                                                "source",    "no_closed_form", "note"};

/// Each name as `folded` gives it, and the key that it stands for.
constexpr auto other_names = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"integrands", "integrand"},
    {"function", "integrand"},
    {"expression", "integrand"},
    {"var", "variable"},
    {"optimal", "reference"},
    {"antiderivative", "reference"},
    {"optimalantiderivative", "reference"},
    {"answer", "reference"},
    {"solution", "reference"},
    {"expected", "reference"},
    {"notes", "note"},
    {"comment", "note"},
    {"comments", "note"},
});

constexpr auto definite_names = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"lower", "lower"},
    {"upper", "upper"},
    {"from", "lower"},
    {"to", "upper"},
    {"assume", "assume"},
    {"assumptions", "assume"},
    {"value", "reference"},
});

/// In lower case, and without spaces and the marks that people put within and around names.
std::string folded(std::string_view name) {
  std::string letters = reports::lower_case(name);
  std::erase_if(letters, [](char letter) {
    return std::string_view(" _-#:.?*").find(letter) != std::string_view::npos;
  });
  return letters;
}

/// People write the integrand 5 and the id 17 without quotes.
std::string text_or_integer(const Fields& fields, std::string_view key) {
  const Json* value = fields.find(key);
  if (value != nullptr && value->is_number_integer()) return reports::to_line(*value);
  return std::string(reports::trim(fields.text(key).value_or("")));
}

/// A table holds its flags as text.
Json as_flag(const Json& value) {
  if (value.is_boolean() || value.is_null()) return value;
  const std::string word = folded(value.is_string() ? value.get<std::string>() : value.dump());
  for (const std::string_view yes : {"true", "yes", "y", "x", "1"}) {
    if (word == yes) return true;
  }
  for (const std::string_view no : {"false", "no", "n", "0", ""}) {
    if (word == no) return false;
  }
  return value;
}

std::optional<reports::Range> read_range(const Fields& fields) {
  reports::Range range{text_or_integer(fields, "lower"), text_or_integer(fields, "upper"), {}};
  if (const Json* assume = fields.find("assume")) {
    range.assumptions =
        assume->is_array() ? fields.texts("assume") : std::vector{fields.required_text("assume")};
  }
  if (range.lower.empty() != range.upper.empty()) throw Error(R"("lower" and "upper" go together)");
  if (!range.lower.empty()) return range;
  if (!range.assumptions.empty()) throw Error(R"("assume" is read only with "lower" and "upper")");
  return std::nullopt;
}

Entry entry_of_array(const Json& array) {
  std::vector<std::string> texts;
  for (const Json& item : array) {
    texts.push_back(item.is_string() ? item.get<std::string>() : reports::to_line(item));
  }
  return entry_of_list({texts.begin(), texts.end()});
}

}  // namespace

Defaults read_defaults(const Fields& fields, Defaults defaults) {
  defaults.variable = fields.text("variable").value_or(defaults.variable);
  defaults.source = fields.text("source").value_or(defaults.source);
  if (const auto origin = fields.text("origin")) {
    defaults.origin = reports::origin_named(*origin);
    if (!defaults.origin) {
      throw Error(R"("origin" must be "published", "derived" or "recorded", not ")" +
                  reports::shorten(*origin, 40) + '"');
    }
  }
  return defaults;
}

Entry read_entry(const reports::JsonItem& item, const Defaults& suite) {
  if (!item.repeated_key.empty()) throw Error("the key \"" + item.repeated_key + "\" stands twice");
  static const std::vector<std::string_view> keys = [] {
    std::vector<std::string_view> all = schema_keys;
    all.insert(all.end(), {"lower", "upper", "assume"});
    return all;
  }();
  const Fields fields(item.value, keys);
  const Defaults own = read_defaults(fields, suite);
  Entry entry{.line = item.line,
              .id = text_or_integer(fields, "id"),
              .integrand = text_or_integer(fields, "integrand"),
              .variable = own.variable,
              .reference = {.antiderivative = text_or_integer(fields, "reference"),
                            .alternative = text_or_integer(fields, "alternative"),
                            .origin = own.origin.value_or(Origin::published),
                            .source = own.source,
                            .no_closed_form = fields.flag("no_closed_form").value_or(false)},
              .note = fields.text("note").value_or(""),
              .range = read_range(fields)};
  const bool has_reference = !entry.reference.antiderivative.empty();
  if (entry.integrand.empty()) throw Error(R"(the problem has no "integrand")");
  if (has_reference && !own.origin) {
    throw Error(R"(a reference needs an "origin": "published", "derived" or "recorded")");
  }
  if (has_reference && entry.reference.no_closed_form) {
    throw Error(R"(the problem has both a "reference" and "no_closed_form")");
  }
  if (!has_reference && !entry.reference.alternative.empty()) {
    throw Error(R"(the problem has an "alternative" but no "reference")");
  }
  return entry;
}

std::string_view field_named(const std::string& name) {
  const std::string wanted = folded(name);
  for (const std::string_view key : schema_keys) {
    if (folded(key) == wanted) return key;
  }
  for (const auto& [other, key] : other_names) {
    if (other == wanted) return key;
  }
  return {};
}

std::string_view RecordReader::key_for(const std::string& name) const {
  for (const auto& [other, key] : definite_names) {
    if (has_limits_ && other == folded(name)) return key;
  }
  return field_named(name);
}

void RecordReader::check_names(const std::vector<std::string>& names, std::size_t line) {
  const auto has = [&](std::string_view name) {
    return std::ranges::count(names, name, folded) > 0;
  };
  const std::string place = reports::place(file_, line);
  has_limits_ = has_limits_ || (has("lower") && has("upper")) || (has("from") && has("to"));
  if (has("system") && has("grade")) throw NotASuite(place + "these are the results of a run");
  for (const std::string& name : names) {
    if (name.empty() || !key_for(name).empty() || folded(name) == "steps") continue;
    if (!noticed_.insert(name).second) continue;
    diagnostics_.notices.push_back(place + "\"" + reports::shorten(name, 60) + "\" is not used" +
                                   reports::suggestion(name, schema_keys));
  }
}

void RecordReader::add(const reports::JsonItem& item) {
  if (item.value.is_array()) {
    suite_.entries.push_back(entry_of_array(item.value));
    suite_.entries.back().line = item.line;
    return;
  }
  const Json given = item.value.is_object() ? item.value : Json{{"integrand", item.value}};
  reports::JsonItem known{Json::object(), item.line, item.repeated_key};
  std::vector<std::string> names;
  for (const auto& member : given.items()) names.push_back(member.key());
  check_names(names, item.line);
  for (const auto& [name, value] : given.items()) {
    const std::string key(key_for(name));
    if (key.empty() || value.is_null() || value == "") continue;
    if (known.value.contains(key)) throw Error("two fields give the " + key + "; rename one");
    known.value[key] = key == "no_closed_form" ? as_flag(value) : value;
    if (has_limits_ && value.is_number_float()) known.value[key] = reports::to_line(value);
  }
  suite_.entries.push_back(
      read_entry(known, {.variable = "x", .origin = Origin::published, .source = ""}));
}

}  // namespace primitiva::suites
