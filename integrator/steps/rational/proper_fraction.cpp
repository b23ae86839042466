#include "integrator/steps/rational/proper_fraction.h"

#include "integrator/steps/exponents.h"

namespace primitiva::integrator {

std::optional<ProperFraction> as_proper_fraction(const Integrand& integrand) {
  Integrand whole = gathered(integrand);
  if (whole.factors.size() != 1 || whole.factors[0].exponent != -1 ||
      whole.polynomial.degree() >= whole.factors[0].base->degree()) {
    return std::nullopt;
  }
  return ProperFraction{std::move(whole.polynomial), whole.factors[0].base};
}

Sum evaluate(const Polynomial& polynomial, const Sum& point) {
  Sum value;
  for (long k = polynomial.degree(); k >= 0; --k) {
    value = value * point + polynomial[k];
  }
  return value;
}

}  // namespace primitiva::integrator
