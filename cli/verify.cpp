#include <primitiva/verify.h>

#include <array>

#include "cli/commands.h"
#include "cli/expression_options.h"
#include "definite/claim.h"
#include "reports/exports.h"
#include "reports/results_json.h"
#include "suites/grade.h"
#include "syntax/reader.h"

namespace primitiva::cli {
namespace {

int verify_value(const syntax::TypedInput& input, const syntax::Expr& claim, bool json) {
  const verifier::Report report =
      definite::judge_claim({input.expr, *input.variable, input.limits[0], input.limits[1]}, claim,
                            {.assumptions = input.assumptions});
  if (json) {
    reports::Result result;
    result.problem.integrand = syntax::print(input.expr);
    result.problem.variable = syntax::print(*input.variable);
    suites::record_verdict(result, report);
    constexpr std::array<std::string_view, 4> keys{"integrand", "variable", "verdict",
                                                   "verdict_reason"};
    std::cout << reports::result_json(result, keys) << '\n';
  } else {
    std::cout << verifier::name(report.verdict) << '\n';
    if (!report.reason.empty()) std::cout << report.reason << '\n';
  }
  return report.verdict == verifier::Verdict::verified ? exit_success : exit_failure;
}

}  // namespace

int verify_command(Arguments& arguments) {
  std::string integrand_text;
  std::string answer_text;
  std::optional<std::string> variable_name;
  std::vector<std::string> assumptions;
  std::vector<std::string> parameters;
  bool real = false;
  bool json = false;
  arguments.add("INTEGRAND", integrand_text, "The function f, or a definite integral");
  arguments.required();
  arguments.add("ANTIDERIVATIVE", answer_text,
                "The function F, whose derivative should be f, or the value");
  arguments.required();
  arguments.add("VAR", variable_name, "The variable of integration (default: x)");
  arguments.add("--assume CONDITION", assumptions, "A fact such as a>0 or Element[n,Integers]");
  arguments.flag("--real", real, "Only real points at which f is real count");
  add_parameter_option(arguments, parameters);
  arguments.flag("--json", json, "Print one JSON object");
  arguments.examples(
      {"verify '1/(1+x^2)' 'atan(x)'", "verify '1/Sqrt[t^2-1]' 'ArcCosh[t]' t --json",
       "verify '1/x' 'log(abs(x))' --real", "verify '1/sqrt(a^2-x^2)' 'asin(x/a)' --assume 'a>0'"});
  arguments.parse();
  parameters = syntax::parameter_letters(parameters);

  syntax::TypedInput integrand = syntax::read_integral(integrand_text, variable_name, parameters);
  for (const std::string& text : assumptions) {
    integrand.assumptions.push_back(read_option("--assume", text, parameters));
  }
  const syntax::Expr variable = integrand.variable.value();
  const syntax::TypedInput typed = syntax::read_typed(answer_text, {parameters});
  // Unlike an integrand, an answer keeps the integral around it.
  const syntax::Expr answer =
      typed.variable ? syntax::call("Int", {typed.expr, *typed.variable}) : typed.expr;
  tell(integrand.notes);
  tell(typed.notes);
  if (!integrand.limits.empty()) return verify_value(integrand, answer, json);

  reports::Result result;
  result.problem.integrand = syntax::print(integrand.expr);
  result.problem.variable = syntax::print(variable);
  suites::record_answer(result, answer);
  const verifier::Report report = verifier::verify(
      integrand.expr, answer, variable,
      {.find_jumps = true, .assumptions = integrand.assumptions, .real_variable = real});
  suites::record_verdict(result, report);
  if (json) {
    constexpr std::array<std::string_view, 8> keys{"integrand",      "variable",  "antiderivative",
                                                   "verdict",        "leaf_size", "verdict_reason",
                                                   "counterexample", "jumps"};
    std::cout << reports::result_json(result, keys) << '\n';
  } else {
    std::cout << verifier::name(report.verdict) << '\n';
    if (!report.reason.empty()) std::cout << report.reason << '\n';
    if (report.counterexample) std::cout << reports::describe(*report.counterexample) << '\n';
    for (const verifier::Jump& jump : report.jumps) {
      std::cout << reports::describe(jump, result.problem.variable) << '\n';
    }
  }
  return report.verdict == verifier::Verdict::verified ? exit_success : exit_failure;
}

}  // namespace primitiva::cli
