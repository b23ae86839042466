#include "suites/formats/json_suite.h"

#include <algorithm>
#include <functional>

#include "reports/json_document.h"
#include "reports/text.h"
#include "suites/formats/lines.h"
#include "suites/formats/records.h"

namespace primitiva::suites {
namespace {

namespace fs = std::filesystem;
using reports::Error;
using reports::Fields;
using reports::Json;

/// Whether a line by itself is a problem, and not a whole suite or the start of one.
bool is_record(std::string_view line) {
  if (!Json::accept(line)) return false;
  const Json value = reports::parse_line(line);
  if (!value.is_object()) return value.is_string();
  const auto items = value.items();
  return std::any_of(items.begin(), items.end(),
                     [](const auto& member) { return field_named(member.key()) == "integrand"; });
}

bool is_json_lines(const std::vector<Line>& lines, const fs::path& file) {
  const std::string extension = reports::lower_case(file.extension().string());
  if (extension != ".jsonl" && extension != ".ndjson")
    return !lines.empty() && is_record(lines[0].text);
  // Such a file may hold one array of objects all the same.
  return lines.empty() || (lines[0].text != "[" && !lines[0].text.starts_with("[{"));
}

/// Makes a bad record cost only itself.
void add_record(RecordReader& records, const std::function<reports::JsonItem()>& read,
                const std::string& place, Diagnostics& diagnostics) {
  try {
    records.add(read());
  } catch (const NotASuite&) {
    throw;
  } catch (const Error& error) {
    diagnostics.errors.push_back(place + error.what());
  }
}

SuiteText read_lines(const std::vector<Line>& lines, const fs::path& file,
                     Diagnostics& diagnostics) {
  if (!lines.empty() && lines[0].text.starts_with("primitiva journal")) {
    throw NotASuite(reports::place(file, 1) + "these are the results of a run");
  }
  RecordReader records(file, diagnostics);
  for (Line line : lines) {
    if (line.text.ends_with(',')) line.text.remove_suffix(1);
    const auto read = [&] { return reports::parse_item(line.text, line.number); };
    add_record(records, read, reports::place(file, line.number), diagnostics);
  }
  return records.take_suite();
}

SuiteText read_array(const std::string& text, const fs::path& file, Diagnostics& diagnostics) {
  RecordReader records(file, diagnostics);
  for (const reports::JsonItem& item : reports::parse_array(text, file)) {
    add_record(
        records, [&] { return item; }, reports::place(file, item.line), diagnostics);
  }
  return records.take_suite();
}

/// A baseline is often kept beside its suites.
bool holds_results(const std::string& text, const fs::path& file) {
  try {
    reports::parse_document(text, file, "results");
    return true;
  } catch (const Error&) {
    return false;
  }
}

SuiteText read_document(const std::string& text, const fs::path& file, Diagnostics& diagnostics) {
  if (text.find("\"results\"") != std::string::npos && holds_results(text, file)) {
    throw NotASuite(reports::place(file, 1) + "these are the results of a run");
  }
  const reports::JsonDocument document = reports::parse_document(text, file, "problems");
  SuiteText suite;
  Defaults defaults;
  try {
    const Fields fields(document.header, {"$schema", "format", "name", "description", "variable",
                                          "origin", "source", "problems"});
    suite.name = reports::trim(fields.text("name").value_or(""));
    if (suite.name.find('/') != std::string::npos) throw Error(R"("name" must hold no slash)");
    defaults = read_defaults(fields, {});
  } catch (const Error& error) {
    throw Error(reports::place(file, 1) + error.what());
  }
  for (const reports::JsonItem& item : document.items) {
    try {
      suite.entries.push_back(read_entry(item, defaults));
    } catch (const Error& error) {
      diagnostics.errors.push_back(reports::place(file, item.line) + error.what());
    }
  }
  return suite;
}

}  // namespace

bool looks_like_json(std::string_view text) {
  text = reports::trim(text);
  if (text.starts_with('['))
    text = reports::trim(text.substr(1));
  else if (!text.starts_with('{'))
    return false;
  if (text.starts_with('{')) text = reports::trim(text.substr(1));
  return text.starts_with('"');
}

SuiteText read_json_suite(const std::string& text, const fs::path& file, Diagnostics& diagnostics) {
  std::vector<Line> lines = filled_lines(text);
  std::erase_if(lines, [](const Line& line) {
    return line.text.starts_with('#') || line.text.starts_with("//");
  });
  if (is_json_lines(lines, file)) return read_lines(lines, file, diagnostics);
  const bool is_array = !lines.empty() && lines[0].text.starts_with('[');
  return is_array ? read_array(text, file, diagnostics) : read_document(text, file, diagnostics);
}

std::string json_suite_text(const std::vector<reports::Problem>& problems) {
  std::vector<std::string> lines;
  for (const reports::Problem& problem : problems) {
    const reports::Reference& reference = problem.reference;
    Json json = {{"id", problem.id.substr(problem.suite.size() + 1)},
                 {"integrand", problem.integrand},
                 {"variable", problem.variable}};
    if (const auto& range = problem.range) {
      json["lower"] = range->lower;
      json["upper"] = range->upper;
      if (!range->assumptions.empty()) json["assume"] = range->assumptions;
    }
    if (reference.no_closed_form) json["no_closed_form"] = true;
    if (!reference.antiderivative.empty() || !reference.decimal.empty()) {
      json["reference"] = reference.decimal.empty() ? reference.antiderivative : reference.decimal;
      if (!reference.alternative.empty()) json["alternative"] = reference.alternative;
      json["origin"] = name(reference.origin);
      if (!reference.source.empty()) json["source"] = reference.source;
    }
    if (!problem.listing.note.empty()) json["note"] = problem.listing.note;
    lines.push_back(reports::to_line(json));
  }
  return reports::document_text({{"name", problems.at(0).suite}}, "problems", lines);
}

}  // namespace primitiva::suites
