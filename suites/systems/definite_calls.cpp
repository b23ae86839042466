#include "suites/systems/definite_calls.h"

#include <algorithm>
#include <array>

#include "definite/cases.h"
#include "definite/parameters/samples.h"
#include "reports/text.h"

namespace primitiva::suites {
namespace {

using reports::join;
using syntax::Expr;
using syntax::Format;

struct Parameter {
  std::string name;
  bool is_whole = false;
  /// Such as `> 0`, if that follows from the assumptions.
  std::string_view sign;
  /// SymPy's word for it.
  std::string_view quality = "real";
};

Parameter described(const std::string& name, const definite::Facts& facts,
                    Translation& translation) {
  namespace sign = definite::sign;
  struct Row {
    definite::Signs signs;
    std::string_view comparison;
    std::string_view quality;
  };
  constexpr std::array rows{Row{sign::positive, "> 0", "positive"},
                            Row{sign::negative, "< 0", "negative"},
                            Row{sign::positive | sign::zero, ">= 0", "nonnegative"},
                            Row{sign::negative | sign::zero, "<= 0", "nonpositive"}};
  const Expr symbol = syntax::symbol(name);
  Parameter parameter{translation.text_of(symbol), facts.integers.contains(name), ""};
  const definite::Signs signs = definite::possible_signs(symbol, facts.relations);
  if (const auto* row = std::ranges::find(rows, signs, &Row::signs); row != rows.end()) {
    parameter.sign = row->comparison;
    parameter.quality = row->quality;
  }
  return parameter;
}

DefiniteCall for_maxima(const std::string& arguments, const std::vector<Parameter>& parameters,
                        const definite::Facts& facts, Translation& translation) {
  std::vector<std::string> statements;
  for (const Parameter& parameter : parameters) {
    if (parameter.is_whole) statements.push_back("declare(" + parameter.name + ", integer)");
  }
  for (const definite::Relation& relation : facts.relations) {
    if (relation.signs == definite::sign::real) continue;
    statements.push_back("assume(" + translation.text_of_comparison(written(relation)) + ")");
  }
  const std::string setup = statements.empty() ? "" : join(statements, "$ ") + "$ ";
  return {setup + "integrate" + arguments,
          "supcontext(primitiva_facts)$ " + setup + "primitiva_run" + arguments,
          "killcontext(primitiva_facts)$"};
}

DefiniteCall for_giac(const std::string& arguments, const std::vector<Parameter>& parameters) {
  std::string setup;
  std::string cleanup;
  for (const Parameter& parameter : parameters) {
    setup += "assume(" + parameter.name + (parameter.is_whole ? ", integer); " : ", real); ");
    if (!parameter.sign.empty()) {
      setup += (parameter.is_whole ? "additionally(" : "assume(") + parameter.name + " " +
               std::string(parameter.sign) + "); ";
    }
    cleanup += "purge(" + parameter.name + "):; ";
  }
  return {setup + "integrate" + arguments,
          setup + "primitiva_start(); primitiva_answer(integrate" + arguments, cleanup};
}

DefiniteCall for_sympy(const std::string& integrand, const std::string& range,
                       const std::vector<Parameter>& parameters) {
  std::vector<std::string> symbols;
  symbols.reserve(parameters.size());
  for (const Parameter& parameter : parameters) {
    symbols.push_back("Symbol('" + parameter.name + "', " + std::string(parameter.quality) +
                      (parameter.is_whole ? "=True, integer=True)" : "=True)"));
  }
  const std::string arguments = "(" + integrand + ", " + range;
  return {"integrate" + arguments + ")" + (symbols.empty() ? "" : " with " + join(symbols, ", ")),
          "primitiva_run" + arguments + (symbols.empty() ? "" : ", ") + join(symbols, ", ") + ")"};
}

bool holds_any(std::string_view text, std::initializer_list<std::string_view> phrases) {
  return std::ranges::any_of(phrases, [&](std::string_view phrase) {
    return text.find(phrase) != std::string_view::npos;
  });
}

}  // namespace

DefiniteCall definite_call(Format format, Translation& translation, const Question& question) {
  const Limits& limits = question.limits.value();
  const definite::Facts facts = definite::read_facts(limits.assumptions);
  std::vector<Parameter> parameters;
  for (const std::string& name : definite::parameters_of(
           {question.integrand, question.variable, limits.lower, limits.upper}, facts)) {
    parameters.push_back(described(name, facts, translation));
  }
  const std::string integrand = translation.text_of(question.integrand);
  const std::string x = translation.text_of(question.variable);
  const std::string lower = translation.text_of(limits.lower);
  const std::string upper = translation.text_of(limits.upper);
  const std::string range = x + ", " + lower + ", " + upper;
  if (format == Format::sympy) return for_sympy(integrand, "(" + range + ")", parameters);
  if (format == Format::fricas) {
    const std::string arguments =
        "(" + integrand + ", " + x + " = (" + lower + ")..(" + upper + "))";
    return {"integrate" + arguments, "primitivaRun" + arguments};
  }
  const std::string arguments = "(" + integrand + ", " + range + ")";
  return format == Format::giac ? for_giac(arguments, parameters)
                                : for_maxima(arguments, parameters, facts, translation);
}

bool remarks_on_divergence(std::string_view remarks) {
  return holds_any(remarks,
                   {"integral is divergent", "Principal Value", "pole in path of integration"});
}

bool remarks_on_giving_up(std::string_view remarks) {
  return holds_any(remarks, {"from type failed", "from type potentialPole"});
}

}  // namespace primitiva::suites
