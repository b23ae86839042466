#include "suites/json_suite.h"

#include "reports/json_document.h"
#include "reports/text.h"

namespace primitiva::suites {
namespace {

using reports::Error;
using reports::Fields;
using reports::Json;
using reports::Origin;

/// What a problem takes from its suite, unless it says otherwise.
struct Defaults {
  std::string variable = "x";
  std::optional<Origin> origin;
  std::string source;
};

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

/// People write the integrand 5 and the id 17 without quotes.
std::string text_or_integer(const Fields& fields, std::string_view key) {
  const Json* value = fields.find(key);
  if (value != nullptr && value->is_number_integer()) return reports::to_line(*value);
  return std::string(reports::trim(fields.text(key).value_or("")));
}

Entry read_entry(const reports::JsonItem& item, const Defaults& suite) {
  if (!item.repeated_key.empty()) throw Error("the key \"" + item.repeated_key + "\" stands twice");
  const Fields fields(item.value, {"id", "integrand", "variable", "reference", "alternative",
                                   "origin", "source", "no_closed_form", "note"});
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
              .note = fields.text("note").value_or("")};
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

}  // namespace

SuiteText read_json_suite(const std::string& text, const std::filesystem::path& file,
                          Diagnostics& diagnostics) {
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

std::string json_suite_text(const std::vector<reports::Problem>& problems) {
  std::vector<std::string> lines;
  for (const reports::Problem& problem : problems) {
    const reports::Reference& reference = problem.reference;
    Json json = {{"id", problem.id.substr(problem.suite.size() + 1)},
                 {"integrand", problem.integrand},
                 {"variable", problem.variable}};
    if (reference.no_closed_form) json["no_closed_form"] = true;
    if (!reference.antiderivative.empty()) {
      json["reference"] = reference.antiderivative;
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
