#include "integrator/algebra/kernels/kernel_polynomial.h"

#include <algorithm>

#include "integrator/algebra/budget.h"
#include "integrator/algebra/terms/power.h"

namespace primitiva::integrator {
namespace {

// The term as the highest possible power of a product of calls.
std::optional<std::pair<Term, long>> as_power_of_kernel(const Term& term) {
  Rational degree = 0;
  for (const auto& [base, exponent] : term.factors()) {
    if (!base->is(Base::Type::call) || !base->has_variable || !exponent.is_integer()) {
      return std::nullopt;
    }
    degree = gcd(degree, exponent.content());
  }
  Term kernel;
  for (const auto& [base, exponent] : term.factors()) {
    kernel.multiply(base, exponent.content() / degree);
  }
  return std::pair(std::move(kernel), degree.to_count());
}

}  // namespace

std::optional<KernelPolynomial> as_kernel_polynomial(const Base* base) {
  if (base->families.any_of(Family::algebraic | Family::exponential) || !base->has_variable) {
    return std::nullopt;
  }
  KernelPolynomial result;
  std::vector<Scalar> coefficients;
  const Sum single = base->is(Base::Type::sum) ? Sum() : value_of(base);
  for (const Term& term : (single.is_zero() ? base->sum() : single).terms()) {
    const auto power = as_power_of_kernel(term);
    if (!power) {
      return std::nullopt;
    }
    const auto& [kernel, degree] = *power;
    if (degree > 0 && coefficients.size() > 1 && kernel != result.kernel) {
      return std::nullopt;
    }
    result.kernel = degree > 0 ? kernel : result.kernel;
    Budget::require_degree(degree);
    coefficients.resize(std::max(std::ssize(coefficients), degree + 1));
    coefficients[degree] += term.coefficient();
  }
  result.polynomial = Polynomial(std::move(coefficients));
  return result;
}

const Base* supposed_kernel(const Base* base) {
  return base->is(Base::Type::sum)
             ? std::ranges::find_if(base->sum().terms(), &Term::has_variable)->factors().back().base
             : base;
}

}  // namespace primitiva::integrator
