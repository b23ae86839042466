#include "suites/grade.h"

#include <algorithm>
#include <array>
#include <utility>

#include "reports/text.h"

namespace primitiva::suites {
namespace {

using reports::Grade;
using reports::Outcome;

std::string class_name(syntax::FunctionClass function_class) {
  constexpr std::array names{"rational",       "algebraic", "elementary", "special",
                             "hypergeometric", "Appell",    "root sum",   "unevaluated"};
  return names.at(static_cast<std::size_t>(function_class) - 1);
}

const syntax::Expr* find_weierstrass(const syntax::Expr& expr) {
  if (expr.name() == "InverseWeierstrassP" || expr.name() == "WeierstrassZeta") return &expr;
  for (const syntax::Expr& operand : expr.operands()) {
    if (const syntax::Expr* found = find_weierstrass(operand)) return found;
  }
  return nullptr;
}

std::pair<Grade, std::string> grade_form(const syntax::Expr& answer, const syntax::Expr& reference,
                                         bool is_value) {
  const auto own_class = answer_class(answer);
  const auto reference_class = syntax::function_class(reference);
  // Among values, Pi/4 is no simpler in kind than Log[2].
  if (own_class > reference_class && (!is_value || own_class > syntax::FunctionClass::elementary)) {
    return {Grade::c, "a higher class of function than the reference: " + class_name(own_class) +
                          " against " + class_name(reference_class)};
  }
  const syntax::Expr unit = syntax::symbol("I");
  if (syntax::contains(answer, unit) && !syntax::contains(reference, unit)) {
    return {Grade::c, "holds I, and the reference does not"};
  }
  if (syntax::leaf_size(answer) > 2 * syntax::leaf_size(reference)) {
    return {Grade::b, "more than twice the leaves of the reference"};
  }
  return {Grade::a, ""};
}

Grade failure_grade(Outcome outcome, const reports::Reference& reference) {
  switch (outcome) {
    case Outcome::gave_up:
      return reference.no_closed_form ? Grade::a : Grade::f;
    case Outcome::out_of_time:
      return Grade::out_of_time;
    case Outcome::crashed:
      return Grade::crashed;
    default:
      return Grade::none;
  }
}

}  // namespace

syntax::FunctionClass answer_class(const syntax::Expr& answer) {
  const syntax::Expr* part = find_weierstrass(answer);
  if (part == nullptr) return syntax::function_class(answer);
  return std::max(syntax::FunctionClass::special,
                  answer_class(syntax::substitute(answer, *part, syntax::symbol("w"))));
}

bool holds_integral(const syntax::Expr& expr) {
  const bool is_integral =
      expr.kind() == syntax::Kind::call &&
      (expr.name() == "Int" || expr.name() == "Unintegrable" || expr.name() == "CannotIntegrate");
  return is_integral || std::ranges::any_of(expr.operands(), holds_integral);
}

void record_answer(reports::Result& result, const syntax::Expr& answer) {
  const reports::Reference& reference = result.problem.reference;
  const bool is_value = result.problem.range.has_value();
  result.outcome = Outcome::answered;
  result.antiderivative = syntax::print(answer);
  result.leaf_size = syntax::leaf_size(answer);
  std::pair<Grade, std::string> best{Grade::a, ""};
  if (!reference.antiderivative.empty()) {
    best = grade_form(answer, syntax::parse(reference.antiderivative), is_value);
  }
  if (best.first != Grade::a && !reference.alternative.empty()) {
    best = std::min(best, grade_form(answer, syntax::parse(reference.alternative), is_value));
  }
  std::tie(result.grade, result.message) = best;
}

void record_verdict(reports::Result& result, verifier::Report report) {
  result.verdict = verifier::name(report.verdict);
  result.verdict_reason = std::move(report.reason);
  result.counterexample = std::move(report.counterexample);
  result.jumps = std::move(report.jumps);
  if (reports::is_refuted(result)) {
    result.grade = Grade::f;
    result.message = "the answer is refuted";
  }
}

void record_failure(reports::Result& result, Outcome outcome, std::string message) {
  result.outcome = outcome;
  result.grade = failure_grade(outcome, result.problem.reference);
  result.message = std::move(message);
}

void record_timeout(reports::Result& result, double limit_seconds) {
  record_failure(result, Outcome::out_of_time,
                 "no answer within " + reports::duration_text(limit_seconds));
  result.seconds = limit_seconds;
}

}  // namespace primitiva::suites
