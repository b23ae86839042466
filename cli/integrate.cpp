#include <primitiva/indefinite.h>

#include <algorithm>
#include <chrono>
#include <iterator>
#include <sstream>

#include "cli/commands.h"
#include "cli/definite_output.h"
#include "cli/expression_options.h"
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
  /// None, or the lower and the upper one.
  std::vector<Expr> limits;
  std::vector<Expr> assumptions;
  std::vector<std::string> parameters;
  syntax::Format format = syntax::Format::wolfram;
  indefinite::Style style = indefinite::Style::readable;
  double timeout_seconds = 10;
  bool real = false;
  bool steps = false;
  bool json = false;
  bool verify = false;
};

void print_json(const reports::Result& result, const Request& request) {
  std::vector<std::string_view> keys{"integrand", "variable", "antiderivative", "verdict",
                                     "leaf_size", "rules",    "nonzero",        "seconds"};
  if (!result.message.empty()) keys.emplace_back("message");
  if (!result.partial.empty()) keys.emplace_back("partial");
  if (!result.caveats.empty()) keys.emplace_back("caveats");
  if (request.steps) keys.emplace_back("steps");
  std::cout << reports::result_json(result, keys) << '\n';
}

void print_steps(const integrator::Result& integral, const Expr& start, syntax::Format format) {
  std::cout << syntax::print(start, format) << '\n';
  for (std::size_t i = 0; i < integral.steps.size(); ++i) {
    const integrator::Step& step = integral.steps[i];
    std::cout << i + 1 << ". " << step.rule << "\n   " << integral.explanations[i]
              << "\n   = " << syntax::print(step.state, format) << '\n';
  }
}

indefinite::Style style_named(const std::string& name) {
  if (name == "small") return indefinite::Style::small;
  if (name == "readable") return indefinite::Style::readable;
  throw syntax::Error("there is no style '" + name + "'; try readable or small");
}

int integrate_definite(const syntax::TypedInput& input, const Request& request,
                       const std::string& place) {
  if (request.steps) tell({"note: a definite integral has no steps to show"}, place);
  const auto start = std::chrono::steady_clock::now();
  const definite::Result result =
      definite::integrate(input.expr, *input.variable, input.limits[0], input.limits[1],
                          {.assumptions = input.assumptions,
                           .time_limit = std::chrono::duration<double>(request.timeout_seconds)});
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  if (request.json) {
    std::cout << definite_json(input, result, taken.count()) << '\n';
  } else if (const std::string line = definite_line(result, request.format); !line.empty()) {
    std::cout << line << '\n';
  } else if (!place.empty()) {
    std::cout << '\n';
  }
  tell(definite_remarks(result, request.format, request.json), place);
  return result.value ? exit_success : exit_failure;
}

/// The typed integral, with what the options add.
syntax::TypedInput read_input(const std::string& text, const Request& request) {
  syntax::TypedInput input = syntax::read_integral(text, request.variable, request.parameters);
  if (!request.limits.empty()) {
    if (!input.limits.empty())
      throw syntax::Error("the integral has limits, so drop --from and --to");
    input.limits = request.limits;
  }
  std::ranges::copy(request.assumptions, std::back_inserter(input.assumptions));
  return input;
}

/// Messages start with `place`, which is empty unless each line of input needs one of output.
/// Throws for bad input.
int integrate_one(const std::string& text, const Request& request, const std::string& place) {
  const syntax::TypedInput input = read_input(text, request);
  tell(input.notes, place);
  if (!input.limits.empty()) return integrate_definite(input, request, place);
  const Expr variable = input.variable.value();
  const indefinite::Options options{
      .style = request.style,
      .real = request.real,
      .assumptions = input.assumptions,
      .record_steps = request.steps,
      .time_limit = std::chrono::duration<double>(request.timeout_seconds)};
  const auto start = std::chrono::steady_clock::now();
  const integrator::Result integral = indefinite::integrate(input.expr, variable, options);
  reports::Result result;
  result.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  if (integral.status == integrator::Status::bad_input) throw syntax::Error(integral.message);

  const std::optional<Expr>& answer = integral.antiderivative;
  if (answer && request.verify) {
    const bool is_real = indefinite::is_on_real_line(input.expr, variable, options);
    suites::record_verdict(
        result, verifier::verify(input.expr, *answer, variable,
                                 {.assumptions = input.assumptions, .real_variable = is_real}));
  }
  if (request.json) {
    result.problem.integrand = syntax::print(input.expr);
    result.problem.variable = syntax::print(variable);
    suites::record_derivation(result, integral);
    if (answer) suites::record_answer(result, *answer);
    if (integral.partial) result.partial = syntax::print(*integral.partial);
    result.caveats = integral.caveats;
    result.message = answer ? result.verdict_reason : integral.message;
    print_json(result, request);
  } else {
    if (request.steps) {
      print_steps(integral, syntax::call("Int", {input.expr, variable}), request.format);
    }
    if (answer) std::cout << syntax::print(*answer, request.format) << '\n';
    if (!answer && !place.empty()) std::cout << '\n';
    std::vector<std::string> conditions;
    for (const Expr& condition : integral.nonzero) {
      conditions.push_back(syntax::print(condition, request.format) + " != 0");
    }
    if (!conditions.empty()) tell({"provided that " + reports::join(conditions, ", ")}, place);
    for (const std::string& caveat : integral.caveats) tell({"note: " + caveat}, place);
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
  } else if (!request.json && (status == exit_bad_input || failure.problem.integrand.empty())) {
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
  std::optional<std::string> style;
  std::optional<std::string> from;
  std::optional<std::string> to;
  std::vector<std::string> assumptions;
  arguments.add("EXPR", text, "The integrand, or - to read one a line from standard input");
  arguments.required();
  arguments.add("VAR", request.variable, "The variable of integration (default: x)");
  arguments.add("--from A", from, "The lower limit of a definite integral, or -Infinity");
  arguments.add("--to B", to, "The upper limit, or Infinity");
  arguments.add("--assume CONDITION", assumptions, "A fact such as a>0 or Element[n,Integers]");
  arguments.add("--style STYLE", style, "readable (default), or small (default with --json)");
  arguments.flag("--real", request.real, "Real and continuous wherever the integrand is");
  arguments.flag("--steps", request.steps, "Show each step in words, and the integral after it");
  arguments.flag("--json", request.json, "Print one JSON object, with a verdict on the answer");
  add_format_option(arguments, format);
  add_parameter_option(arguments, request.parameters);
  arguments.flag("--verify", request.verify, "Check the answer with the verifier");
  arguments.flag("--no-verify", no_verify, "Leave the verdict out of the JSON");
  arguments.add("--timeout SECONDS", request.timeout_seconds, "For each integral (default: 10)");
  arguments.examples({"integrate 'x*sqrt(1+x)'", "integrate '1/(v + g*t)^2' t --format infix",
                      "integrate '(a+b*x)^m*(c+d*x)' --steps", "integrate '1/(x^2-1)' --real",
                      "integrate 'exp(-a*x^2)' --from 0 --to Infinity --assume 'a>0'",
                      "integrate - --json < integrands.txt"});
  arguments.parse();
  request.parameters = syntax::parameter_letters(request.parameters);
  if (from.has_value() != to.has_value()) throw syntax::Error("--from and --to go together");
  if (from) {
    request.limits = {read_option("--from", *from, request.parameters),
                      read_option("--to", *to, request.parameters)};
  }
  for (const std::string& assumption : assumptions) {
    request.assumptions.push_back(read_option("--assume", assumption, request.parameters));
  }
  request.style = style_named(style.value_or(request.json ? "small" : "readable"));
  request.format = format_named(format);
  request.verify = (request.verify || request.json) && !no_verify;
  if (request.json) suites::warm_up_integrator();
  return text == "-" ? integrate_standard_input(request) : integrate_one(text, request, "");
}

}  // namespace primitiva::cli
