// The integrator on expression trees. For GiNaC::ex, see primitiva/ginac.h.
#pragma once

#include <primitiva/expr.h>

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace primitiva::integrator {

struct Options {
  /// Fill `Result::steps`, which costs far more than the integral itself.
  bool record_steps = false;
  /// Fill `Result::profile`.
  bool profile_rules = false;
  std::chrono::duration<double> time_limit = std::chrono::seconds(10);
};

enum class Status : std::uint8_t {
  solved,
  /// No rule covers some part of the integrand.
  no_rule,
  /// The work stopped at the limit on size or depth.
  too_large,
  out_of_time,
  /// The integrand divides by zero, or the variable is no symbol.
  bad_input
};

struct Step {
  std::string rule;
  /// The whole integral after this step, with `Int[f, x]` for what is left to do.
  syntax::Expr state;
};

struct RuleProfile {
  std::string rule;
  std::uint64_t tried = 0;
  std::uint64_t fired = 0;
  double seconds = 0;
};

struct Result {
  Status status = Status::no_rule;
  /// Present exactly when the status is `solved`.
  std::optional<syntax::Expr> antiderivative;
  /// Why there is no antiderivative.
  std::string message;
  /// Expressions in the parameters that must not vanish. Where none does, the answer is defined and
  /// right.
  std::vector<syntax::Expr> nonzero;
  /// The rules that fired, each once, in order of first use.
  std::vector<std::string> rules;
  std::vector<Step> steps;
  std::vector<RuleProfile> profile;
  /// Where some terms of a sum have no rule: the integral of the others plus `Int[rest, x]`. It is
  /// not an answer, and `nonzero` says nothing of it.
  std::optional<syntax::Expr> partial;
  /// What was done in each of `steps`, in words.
  std::vector<std::string> explanations;
  /// Where the answer falls short of what `indefinite::Options::real` asks for.
  std::vector<std::string> caveats;
};

/// Finds a small antiderivative that holds on principal branches for all complex values.
Result integrate(const syntax::Expr& integrand, const syntax::Expr& variable,
                 const Options& options = {});

}  // namespace primitiva::integrator
