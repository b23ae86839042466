#include <primitiva/indefinite.h>

#include "indefinite/assumed.h"
#include "indefinite/readable/readable.h"
#include "indefinite/real/real.h"
#include "indefinite/real/signs.h"
#include "indefinite/steps.h"

namespace primitiva::indefinite {
namespace {

// Keeps the deadline within the range of the clock.
constexpr std::chrono::duration<double> longest_time = std::chrono::hours(24 * 365);

integrator::Result solve(const Expr& typed, const Expr& x, const Options& options) {
  const Deadline deadline =
      std::chrono::steady_clock::now() +
      std::chrono::duration_cast<Deadline::duration>(std::min(options.time_limit, longest_time));
  const Assumed assumed(options.assumptions);
  const bool is_readable = options.style == Style::readable;
  const Expr integrand = assumed.simplified(typed);
  // The first integral has the whole limit, which its message names if time runs out.
  std::optional<std::chrono::duration<double>> limit = options.time_limit;
  const Integrator integrate = [&](const Expr& form) {
    const auto allowed =
        std::exchange(limit, std::nullopt).value_or(deadline - std::chrono::steady_clock::now());
    const Expr opened = is_readable ? with_polynomials_expanded(form, x) : form;
    integrator::Result result =
        assumed.integrate(opened, x, {.record_steps = options.record_steps, .time_limit = allowed});
    if (opened != form) begin_with(result, "expand", "Multiply out the polynomial.", opened, x);
    return result;
  };
  const auto restyle = [&](const Expr& answer) {
    return is_readable ? readable(answer, integrand, x) : answer;
  };

  integrator::Result result;
  if (is_on_real_line(typed, x, options)) {
    result = on_real_line({integrand, x, assumed.facts(), deadline, integrate, restyle});
  } else if (result = integrate(integrand); result.antiderivative) {
    restate(result, restyle(*result.antiderivative));
  }
  if (integrand != typed) begin_with(result, "assume", "Use the assumptions.", integrand, x);
  if (result.partial) result.partial = restyle(*result.partial);
  if (is_readable && result.antiderivative && !result.nonzero.empty() &&
      is_entire_in_parameters(integrand, x) && is_entire_in_parameters(*result.antiderivative, x)) {
    result.nonzero.clear();
  }
  return result;
}

}  // namespace

integrator::Result integrate(const Expr& integrand, const Expr& variable, const Options& options) {
  if (variable.kind() != Kind::symbol || is_closed(variable)) {
    return failure(integrator::Status::bad_input,
                   "the variable must be a symbol, not " + print(variable));
  }
  return solve(integrand, variable, options);
}

bool is_on_real_line(const Expr& integrand, const Expr& variable, const Options& options) {
  return options.real || has_steps(integrand, variable) ||
         contains(call("List", options.assumptions), variable);
}

}  // namespace primitiva::indefinite
