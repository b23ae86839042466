// An integrator under the harness.
#pragma once

#include <primitiva/indefinite.h>

#include <array>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "reports/record.h"
#include "suites/definite_problem.h"

namespace primitiva::suites {

struct Question {
  reports::Problem problem;
  syntax::Expr integrand;
  syntax::Expr variable;
  /// Of a definite problem.
  std::optional<Limits> limits{};
  /// With Abs or its kin of the variable, no answer can hold for complex values.
  bool is_on_real_line = indefinite::is_on_real_line(integrand, variable, {});
};

/// Ends the work on one problem without an answer.
class Failure : public std::runtime_error {
 public:
  Failure(reports::Outcome outcome, const std::string& message)
      : std::runtime_error(message), outcome_(outcome) {}
  /// A crash after which the system must be started anew.
  static Failure fatal(const std::string& message) {
    Failure failure(reports::Outcome::crashed, message);
    failure.is_fatal_ = true;
    return failure;
  }

  [[nodiscard]] reports::Outcome outcome() const { return outcome_; }
  [[nodiscard]] bool is_fatal() const { return is_fatal_; }

 private:
  reports::Outcome outcome_;
  bool is_fatal_ = false;
};

/// For each problem a worker calls `prepare`, `integrate` and `read_answer`, and any of them may
/// throw `Failure`. The runner keeps the time limit.
class System {
 public:
  virtual ~System() = default;

  /// As the system states it, on one line; empty if it does not.
  [[nodiscard]] virtual std::string version() const { return {}; }

  /// A system that runs within the worker may start on the problems that come next, for up to
  /// `look_ahead_seconds` and one more problem. Verifying each answer at once would empty the
  /// processor's caches, and double the time of the next integral.
  virtual void look_ahead(std::span<const Question> /*coming*/) {}
  static constexpr double look_ahead_seconds = 0.05;

  /// The problem in the system's own language, if it has one.
  virtual std::string prepare(const Question& /*question*/) { return {}; }
  /// Sets the result's seconds, and its output or rules. Only this is under the time limit.
  virtual void integrate(const Question& question, reports::Result& result) = 0;
  /// The answer, or its cases if the system gives several. A definite integral that diverges
  /// has the answer `definite::divergence()`.
  virtual std::vector<syntax::Expr> read_answer() = 0;

  /// Whether `explain` has anything to add.
  [[nodiscard]] virtual bool explains(const reports::Result& /*result*/) const { return false; }
  /// Adds what would have distorted the time: steps and the profile of the rules.
  virtual void explain(const Question& /*question*/, reports::Result& /*result*/) {}
};

/// These load the code that a system's first problems would otherwise pay for.
inline constexpr std::array warm_up_integrands{
    "x^2",       "1/(1+x^2)",  "Sqrt[1+x]/x", "(a+x)/Sqrt[1-x^2]",
    "x*E^(a*x)", "Tan[a*x]^3", "x*Log[a+x]",  "x*ArcSin[x]"};

/// A system is given by its name, or as `NAME=COMMAND` for a program of the line protocol.
inline std::string system_name(const std::string& system) {
  return system.substr(0, system.find('='));
}

}  // namespace primitiva::suites
