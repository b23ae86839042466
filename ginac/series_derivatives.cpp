#include "ginac/series_derivatives.h"

#include "ginac/functions.h"

namespace primitiva::ginac {
namespace {

GiNaC::lst as_list(const GiNaC::ex& parameters) {
  if (!GiNaC::is_a<GiNaC::lst>(parameters)) throw syntax::Error("a list of parameters is needed");
  return GiNaC::ex_to<GiNaC::lst>(parameters);
}

}  // namespace

GiNaC::ex pfq_derivative(const GiNaC::exvector& arguments) {
  GiNaC::ex factor = 1;
  GiNaC::lst upper;
  GiNaC::lst lower;
  for (const GiNaC::ex& a : as_list(arguments[0])) {
    factor *= a;
    upper.append(a + 1);
  }
  for (const GiNaC::ex& b : as_list(arguments[1])) {
    factor /= b;
    lower.append(b + 1);
  }
  return factor * ginac::apply("HypergeometricPFQ", {upper, lower, arguments[2]}).value();
}

// Under the Mellin-Barnes integral, z d/dz is s, and s Gamma(b - s) is a difference of two Gammas.
GiNaC::ex meijer_derivative(const GiNaC::exvector& arguments) {
  GiNaC::lst lower = as_list(arguments[1]);
  if (lower.nops() != 2 || as_list(lower.op(0)).nops() == 0) {
    throw syntax::Error("no formula is known for the derivative of MeijerG with m = 0");
  }
  const GiNaC::ex b = lower.op(0).op(0);
  lower.let_op(0).let_op(0) = b + 1;
  GiNaC::exvector shifted = arguments;
  shifted[1] = lower;
  const GiNaC::ex r = arguments.size() == 4 ? arguments[3] : 1;
  return (b * ginac::apply("MeijerG", arguments).value() -
          ginac::apply("MeijerG", shifted).value()) /
         (r * arguments[2]);
}

}  // namespace primitiva::ginac
