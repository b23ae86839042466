#include <primitiva/integrate.h>

#include <chrono>
#include <iterator>
#include <sstream>

#include "cli/commands.h"
#include "cli/format_option.h"
#include "reports/results_json.h"
#include "suites/grade.h"
#include "suites/systems/built_in.h"
#include "syntax/reader.h"

namespace primitiva::cli {
namespace {

using syntax::Expr;

struct Request {
  std::optional<std::string> variable;
  syntax::Format format = syntax::Format::wolfram;
  double timeout_seconds = 10;
  bool steps = false;
  bool json = false;
  bool verify = false;
};

void print_json(const reports::Result& result, const Request& request) {
  std::vector<std::string_view> keys{"integrand", "variable", "antiderivative", "verdict",
                                     "leaf_size", "rules",    "nonzero",        "seconds"};
  if (!result.message.empty()) keys.emplace_back("message");
  if (!result.partial.empty()) keys.emplace_back("partial");
  if (request.steps) keys.emplace_back("steps");
  std::cout << reports::result_json(result, keys) << '\n';
}

void print_steps(const integrator::Result& integral, const Expr& start, syntax::Format format) {
  std::cout << syntax::print(start, format) << '\n';
  for (std::size_t i = 0; i < integral.steps.size(); ++i) {
    const integrator::Step& step = integral.steps[i];
    std::cout << i + 1 << ". " << step.rule << "\n   = " << syntax::print(step.state, format)
              << '\n';
  }
}

/// Messages start with `place`. Throws for bad input.
int integrate_one(const std::string& text, const Request& request, const std::string& place) {
  const syntax::TypedInput input = syntax::read_integrand(text, request.variable);
  tell(input.notes, place);
  const Expr variable = input.variable.value();
  const auto start = std::chrono::steady_clock::now();
  const integrator::Result integral =
      integrator::integrate(input.expr, variable,
                            {.record_steps = request.steps,
                             .time_limit = std::chrono::duration<double>(request.timeout_seconds)});
  reports::Result result;
  result.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  if (integral.status == integrator::Status::bad_input) throw syntax::Error(integral.message);

  const std::optional<Expr>& answer = integral.antiderivative;
  if (answer && request.verify) {
    suites::record_verdict(result, verifier::verify(input.expr, *answer, variable));
  }
  if (request.json) {
    result.problem.integrand = syntax::print(input.expr);
    result.problem.variable = syntax::print(variable);
    suites::record_derivation(result, integral);
    if (answer) suites::record_answer(result, *answer);
    if (integral.partial) result.partial = syntax::print(*integral.partial);
    result.message = answer ? result.verdict_reason : integral.message;
    print_json(result, request);
  } else {
    if (request.steps) {
      print_steps(integral, syntax::call("Int", {input.expr, variable}), request.format);
    }
    if (answer) std::cout << syntax::print(*answer, request.format) << '\n';
    std::vector<std::string> conditions;
    for (const Expr& condition : integral.nonzero) {
      conditions.push_back(syntax::print(condition, request.format) + " != 0");
    }
    if (!conditions.empty()) tell({"provided that " + reports::join(conditions, ", ")}, place);
    if (result.verdict) tell({"verdict: " + *result.verdict}, place);
  }
  if (!answer) tell({integral.message}, place);
  if (integral.partial && !request.json) {
    tell({"in part: " + syntax::print(*integral.partial, request.format)}, place);
  }
  return answer && !reports::is_refuted(result) ? exit_success : exit_failure;
}

/// Keeps one line of output for each line of input.
int integrate_line(const std::string& bytes, std::size_t number, const Request& request) {
  const std::string place = "line " + std::to_string(number) + ": ";
  reports::Result failure;
  int status = exit_success;
  try {
    std::vector<std::string> notices;
    const std::string text = reports::decode_text(bytes, "", notices);
    if (!notices.empty()) tell({"note: not UTF-8, so read as Windows-1252"}, place);
    failure.problem.integrand = reports::shorten(reports::trim(text), 1000);
    if (!failure.problem.integrand.empty()) status = integrate_one(text, request, place);
  } catch (const std::runtime_error& error) {
    failure.message = error.what();
    tell({"error: " + failure.message}, place);
    status = exit_bad_input;
  }
  if (request.json && status == exit_bad_input) {
    constexpr std::array<std::string_view, 3> keys{"integrand", "antiderivative", "message"};
    std::cout << reports::result_json(failure, keys) << '\n';
  } else if (!request.json && (status != exit_success || failure.problem.integrand.empty())) {
    std::cout << '\n';
  }
  std::cout.flush();
  return status;
}

int integrate_lines(std::istream& lines, const Request& request) {
  int status = exit_success;
  std::size_t number = 0;
  for (std::string line; std::getline(lines, line);) {
    status = std::max(status, integrate_line(line, ++number, request));
  }
  return status;
}

int integrate_standard_input(const Request& request) {
  // The mark of UTF-16, in which PowerShell writes files, and whose lines must be decoded together.
  if (const int first = std::cin.peek(); first != 0xFF && first != 0xFE) {
    return integrate_lines(std::cin, request);
  }
  const std::string bytes(std::istreambuf_iterator<char>(std::cin), {});
  std::vector<std::string> notices;
  std::istringstream lines(reports::decode_text(bytes, "standard input", notices));
  return integrate_lines(lines, request);
}

}  // namespace

int integrate_command(Arguments& arguments) {
  std::string text;
  std::string format = "wolfram";
  Request request;
  bool no_verify = false;
  arguments.add("EXPR", text, "The integrand, or - to read one a line from standard input");
  arguments.required();
  arguments.add("VAR", request.variable, "The variable of integration (default: x)");
  arguments.flag("--steps", request.steps, "Show each rule, and the integral after it");
  arguments.flag("--json", request.json, "Print one JSON object, with a verdict on the answer");
  add_format_option(arguments, format);
  arguments.flag("--verify", request.verify, "Check the answer with the verifier");
  arguments.flag("--no-verify", no_verify, "Leave the verdict out of the JSON");
  arguments.add("--timeout SECONDS", request.timeout_seconds, "For each integral (default: 10)");
  arguments.examples({"integrate 'x*sqrt(1+x)'", "integrate '1/(v + g*t)^2' t --format infix",
                      "integrate '(a+b*x)^m*(c+d*x)' --steps",
                      "integrate - --json < integrands.txt"});
  arguments.parse();
  request.format = format_named(format);
  request.verify = (request.verify || request.json) && !no_verify;
  if (request.json) suites::warm_up_integrator();
  return text == "-" ? integrate_standard_input(request) : integrate_one(text, request, "");
}

}  // namespace primitiva::cli
