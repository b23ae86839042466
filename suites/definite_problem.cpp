#include "suites/definite_problem.h"

#include "definite/claim.h"

namespace primitiva::suites {
namespace {

using syntax::Expr;
using syntax::parse;

std::vector<Expr> parse_all(const std::vector<std::string>& texts) {
  std::vector<Expr> trees;
  trees.reserve(texts.size());
  for (const std::string& text : texts) trees.push_back(parse(text));
  return trees;
}

}  // namespace

std::optional<Limits> limits_of(const reports::Problem& problem) {
  if (!problem.range) return std::nullopt;
  return Limits{parse(problem.range->lower), parse(problem.range->upper),
                parse_all(problem.range->assumptions)};
}

verifier::Report judge_value(const reports::Result& result, const Expr& answer) {
  const reports::Reference& reference = result.problem.reference;
  const Limits limits = limits_of(result.problem).value();
  const definite::Problem problem{parse(result.problem.integrand), parse(result.problem.variable),
                                  limits.lower, limits.upper};
  const definite::Options options{.assumptions = limits.assumptions};
  if (!reference.decimal.empty()) {
    return definite::judge_by_decimal(problem, answer, reference.decimal, options);
  }
  if (reference.antiderivative.empty() || result.system == "reference") {
    return definite::judge_claim(problem, answer, options);
  }
  return definite::judge_by_reference(problem, answer, parse_all(result.conditions),
                                      parse(reference.antiderivative), options);
}

}  // namespace primitiva::suites
