#include <primitiva/ginac.h>

#include "integrator/ginac/callers_calls.h"

namespace primitiva::integrator {

GinacResult integrate(const GiNaC::ex& integrand, const GiNaC::symbol& variable,
                      const Options& options) {
  GinacResult result;
  try {
    // The variable goes first, so that it keeps its name.
    const syntax::Expr x = to_tree(variable, result.symbols);
    result.details = integrate(to_tree(integrand, result.symbols), x, options);
    ginac::CallersCalls restore(integrand, result.symbols);
    for (const syntax::Expr& condition : result.details.nonzero) {
      result.nonzero.push_back(restore(to_ex(condition, result.symbols)));
    }
    if (result.details.antiderivative) {
      result.antiderivative = restore(to_ex(*result.details.antiderivative, result.symbols));
    }
  } catch (const syntax::Error& error) {
    result.nonzero.clear();
    result.details = {};
    result.details.status = Status::bad_input;
    result.details.message = error.what();
  }
  return result;
}

}  // namespace primitiva::integrator
