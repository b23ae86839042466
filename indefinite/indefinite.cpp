#include <primitiva/indefinite.h>

#include "indefinite/assumed.h"

namespace primitiva::indefinite {

integrator::Result integrate(const Expr& integrand, const Expr& variable, const Options& options) {
  const Assumed assumed(options.assumptions);
  integrator::Result result =
      assumed.integrate(assumed.simplified(integrand), variable,
                        {.record_steps = options.record_steps, .time_limit = options.time_limit});
  if (result.antiderivative) result.antiderivative = assumed.simplified(*result.antiderivative);
  return result;
}

bool is_on_real_line(const Expr& /*integrand*/, const Expr& variable, const Options& options) {
  return options.real || contains(call("List", options.assumptions), variable);
}

}  // namespace primitiva::indefinite
