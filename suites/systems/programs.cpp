#include "suites/systems/programs.h"

#include <charconv>
#include <chrono>
#include <cstdlib>

#include "definite/claim.h"
#include "reports/text.h"
#include "reports/text_file.h"
#include "suites/systems/conversation.h"
#include "suites/systems/definite_calls.h"
#include "suites/systems/dialect.h"

namespace primitiva::suites {
namespace {

using reports::Outcome;

constexpr std::string_view maxima_script =
#include "maxima.mac.inc"
    ;
constexpr std::string_view fricas_script =
#include "fricas.input.inc"
    ;
constexpr std::string_view giac_script =
#include "giac.xcas.inc"
    ;
constexpr std::string_view sympy_script =
#include "sympy_driver.py.inc"
    ;

/// A script first writes `@version TEXT`. For each problem it writes `@answer SECONDS TEXT`, or
/// else why not, and then `@end`.
struct Recipe {
  const Dialect& dialect;
  std::string packages;
  std::vector<std::string> command;
  std::string_view script;
  /// Before the bracket with the integrand and the variable.
  std::string call;
  /// After it. An error abandons a line, so the call for `@end` has one of its own.
  std::string ending;
};

Recipe recipe_for(const std::string& name) {
  if (name == "maxima") {
    return {maxima_dialect(), "maxima maxima-share", {"maxima", "--very-quiet"},
            maxima_script,    "primitiva_run",       "$\nprimitiva_end()$"};
  }
  if (name == "fricas") {
    return {fricas_dialect(), "fricas",       {"fricas", "-nosman"},
            fricas_script,    "primitivaRun", ";\nprimitivaEnd()$Lisp;"};
  }
  if (name == "giac") {
    // Within a function of ours, Giac would not evaluate the variable of integration.
    return {giac_dialect(),
            "xcas",
            {"giac"},
            giac_script,
            "primitiva_start(); primitiva_answer(integrate",
            ")\nprimitiva_end()"};
  }
  // Debian's packages are for Debian's Python, which need not be the first on the PATH.
  const char* python = std::getenv("PRIMITIVA_PYTHON");
  return {sympy_dialect(),
          "python3-sympy",
          {python != nullptr ? python : "/usr/bin/python3", "-I", "-c", std::string(sympy_script)},
          "",
          "primitiva_run",
          "\nprimitiva_end()"};
}

/// Giac echoes its input after a prompt, and comments on its time.
bool is_chatter(std::string_view line) {
  const std::size_t digits = line.find_first_not_of("0123456789,");
  return digits == std::string_view::npos || line.starts_with("//") ||
         line.substr(digits).starts_with(digits > 0 ? ">>" : "Evaluation time");
}

class Program : public System {
 public:
  Program(const std::string& name, Recipe recipe)
      : recipe_(std::move(recipe)),
        conversation_(name, recipe_.command, Process::Role::noisy_helper) {
    if (!recipe_.script.empty()) conversation_.say(std::string(reports::trim(recipe_.script)));
    for (const char* integrand : warm_up_integrands) {
      const Question question{{}, syntax::parse(integrand), syntax::symbol("x")};
      reports::Result result;
      Program::prepare(question);
      Program::integrate(question, result);
    }
  }

  [[nodiscard]] std::string version() const override { return version_; }

  std::string prepare(const Question& question) override {
    translation_.emplace(recipe_.dialect, question.integrand, question.variable);
    definite_.reset();
    if (question.limits) definite_ = definite_call(recipe_.dialect.format, *translation_, question);
    return definite_ ? definite_->shown : "integrate" + translation_->arguments();
  }

  void integrate(const Question& /*question*/, reports::Result& result) override {
    constexpr std::string_view marker = "@answer ";
    constexpr std::string_view version_marker = "@version ";
    const auto start = std::chrono::steady_clock::now();
    conversation_.say(request());
    std::string answer_line;
    std::string remarks;
    for (std::string line; reports::trim(line = conversation_.hear()) != "@end";) {
      if (line.starts_with(marker)) {
        answer_line = line.substr(marker.size());
      } else if (line.starts_with(version_marker)) {
        version_ = reports::trim(std::string_view(line).substr(version_marker.size()));
      } else if (const std::string_view text = reports::trim(line); !is_chatter(text)) {
        remarks.append(text).append(" ");
      }
    }
    double seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    std::from_chars(answer_line.data(), answer_line.data() + answer_line.size(), seconds);
    result.seconds = seconds;
    answer_ = reports::trim(std::string_view(answer_line).substr(answer_line.find(' ') + 1));
    result.output = reports::shorten(answer_.empty() ? remarks : answer_, kept_output_bytes);
    diverges_ = definite_ && remarks_on_divergence(remarks);
    if (diverges_) return;
    if (definite_ && remarks_on_giving_up(remarks)) throw Failure(Outcome::gave_up, "no value");
    if (answer_.empty() || answer_.starts_with('"')) {
      const std::string cause = reports::shorten(reports::trim(result.output), 1000);
      // Giac gives an error as a string, and may then keep its assumptions on the parameters.
      throw cause.ends_with('"') ? Failure::fatal(cause) : Failure(Outcome::crashed, cause);
    }
  }

  std::vector<syntax::Expr> read_answer() override {
    if (diverges_) return {definite::divergence()};
    if (definite_) {
      return read_values(answer_, [&] { return translation_->read(answer_, Cases::all); });
    }
    return read_cases([&] { return translation_->read(answer_); });
  }

 private:
  [[nodiscard]] std::string request() const {
    if (!definite_) return recipe_.call + translation_->arguments() + recipe_.ending;
    std::string ending = recipe_.ending;
    if (!definite_->afterwards.empty())
      ending.insert(ending.find('\n'), "\n" + definite_->afterwards);
    return definite_->sent + ending;
  }

  Recipe recipe_;
  Conversation conversation_;
  std::optional<Translation> translation_;
  std::optional<DefiniteCall> definite_;
  std::string version_;
  std::string answer_;
  bool diverges_ = false;
};

}  // namespace

std::unique_ptr<System> open_program(const std::string& name) {
  const Recipe recipe = recipe_for(name);
  try {
    return std::make_unique<Program>(name, recipe);
  } catch (const std::runtime_error& error) {
    throw reports::Error("cannot use " + name + " (" + reports::shorten(error.what(), 300) +
                         "). To install it on Debian: apt-get install " + recipe.packages);
  }
}

}  // namespace primitiva::suites
