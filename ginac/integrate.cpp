#include <primitiva/ginac.h>

#include "ginac/answer.h"
#include "ginac/callers_calls.h"

namespace primitiva {

integrator::GinacResult ginac::answer_by(const TreeIntegrator& integrate,
                                         const GiNaC::ex& integrand,
                                         const GiNaC::symbol& variable) {
  integrator::GinacResult result;
  try {
    if (GiNaC::is_a<GiNaC::relational>(integrand)) {
      throw syntax::Error("a relational is no integrand");
    }
    // The variable goes first, so that it keeps its name.
    const syntax::Expr x = to_tree(variable, result.symbols);
    result.details = integrate(to_tree(integrand, result.symbols), x, result.symbols);
    CallersCalls restore(integrand, result.symbols);
    for (const syntax::Expr& condition : result.details.nonzero) {
      result.nonzero.push_back(restore(to_ex(condition, result.symbols)));
    }
    if (result.details.antiderivative) {
      result.antiderivative = restore(to_ex(*result.details.antiderivative, result.symbols));
    }
  } catch (const syntax::Error& error) {
    result.nonzero.clear();
    result.details = {};
    result.details.status = integrator::Status::bad_input;
    result.details.message = error.what();
  }
  return result;
}

integrator::GinacResult integrator::integrate(const GiNaC::ex& integrand,
                                              const GiNaC::symbol& variable,
                                              const Options& options) {
  const auto by_rules = [&](const syntax::Expr& tree, const syntax::Expr& x, GiNaC::symtab&) {
    return integrate(tree, x, options);
  };
  return ginac::answer_by(by_rules, integrand, variable);
}

}  // namespace primitiva
