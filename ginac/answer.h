// The way from a GiNaC integrand to a GiNaC answer, for any integrator of trees.
#pragma once

#include <primitiva/ginac.h>

#include <functional>

namespace primitiva::ginac {

/// Takes the integrand, the variable, and the symbols that stand in them.
using TreeIntegrator =
    std::function<integrator::Result(const syntax::Expr&, const syntax::Expr&, GiNaC::symtab&)>;

/// A `syntax::Error` becomes the status `bad_input`.
integrator::GinacResult answer_by(const TreeIntegrator& integrate, const GiNaC::ex& integrand,
                                  const GiNaC::symbol& variable);

}  // namespace primitiva::ginac
