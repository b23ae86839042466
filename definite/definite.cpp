#include <primitiva/definite.h>

#include <algorithm>

#include "definite/cases.h"
#include "definite/input.h"
#include "definite/numerics/curve.h"
#include "definite/undecided.h"

namespace primitiva::definite {
namespace {

constexpr int exact_digits = 16;
// Keeps the deadline within the range of the clock.
constexpr std::chrono::duration<double> longest_time = std::chrono::hours(24 * 365);

}  // namespace

Result integrate(const Expr& integrand, const Expr& variable, const Expr& lower, const Expr& upper,
                 const Options& options) {
  if (variable.kind() != Kind::symbol || is_closed(variable)) {
    throw syntax::Error("the variable must be a name, not '" + print(variable) + "'");
  }
  Problem problem{integrand, variable, checked_limit(lower, variable),
                  checked_limit(upper, variable)};
  Facts facts = facts_about_parameters(options.assumptions, variable);
  for (std::size_t i = 0; i < facts.relations.size(); ++i) {
    const auto fixed =
        facts.relations[i].signs == sign::zero ? boundary_of(facts.relations[i]) : std::nullopt;
    if (fixed) std::tie(problem, facts) = specialized(problem, facts, {*fixed});
  }
  const Deadline deadline =
      std::chrono::steady_clock::now() +
      std::chrono::duration_cast<Deadline::duration>(std::min(options.time_limit, longest_time));
  try {
    Result result = combined(find_cases(problem, facts, deadline), facts);
    if (result.value && is_closed(*result.value))
      result.numeric = decimal(*result.value, exact_digits);
    return result;
  } catch (const OutOfTime&) {
    return {.message = "the time limit was reached"};
  }
}

}  // namespace primitiva::definite
