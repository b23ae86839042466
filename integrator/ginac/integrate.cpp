#include <primitiva/ginac.h>

namespace primitiva::integrator {

GinacResult integrate(const GiNaC::ex& integrand, const GiNaC::symbol& variable,
                      const Options& options) {
  GinacResult result;
  try {
    // The variable goes first, so that it keeps its name.
    const syntax::Expr x = to_tree(variable, result.symbols);
    result.details = integrate(to_tree(integrand, result.symbols), x, options);
    for (const syntax::Expr& condition : result.details.nonzero) {
      result.nonzero.push_back(to_ex(condition, result.symbols));
    }
    if (result.details.antiderivative) {
      result.antiderivative = to_ex(*result.details.antiderivative, result.symbols);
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
