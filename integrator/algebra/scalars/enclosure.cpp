#include "integrator/algebra/scalars/enclosure.h"

#include <algorithm>
#include <vector>

#include "integrator/algebra/scalars/ring.h"

namespace primitiva::integrator {
namespace {

void multiply_by_power(Enclosure& product, const Enclosure& base, long exponent) {
  Enclosure power;
  acb_pow_si(power.get(), base.get(), exponent, Enclosure::precision);
  acb_mul(product.get(), product.get(), power.get(), Enclosure::precision);
}

Enclosure enclose_variable(const Variable& variable) {
  if (variable.enclosure) {
    return *variable.enclosure;
  }
  Enclosure exact;
  acb_set_d(exact.get(), variable.sample.real());
  return exact;
}

}  // namespace

int Enclosure::real_sign() const {
  if (acb_is_real(value_) == 0) {
    return 0;
  }
  return arb_is_positive(acb_realref(value_)) != 0   ? 1
         : arb_is_negative(acb_realref(value_)) != 0 ? -1
                                                     : 0;
}

std::complex<double> Enclosure::midpoint() const {
  return {arf_get_d(arb_midref(acb_realref(value_)), ARF_RND_NEAR),
          arf_get_d(arb_midref(acb_imagref(value_)), ARF_RND_NEAR)};
}

Enclosure enclose(const Atom* atom) {
  const Ring& ring = Ring::current();
  Enclosure sum;
  Degrees degrees = zero_degrees();
  for (long term = 0; term < atom->poly.length(); ++term) {
    atom->poly.read_degrees(term, degrees);
    Enclosure product;
    acb_set_fmpz(product.get(), atom->poly.coefficient(term).integer());
    for (int index = 0; index < ring.variable_count(); ++index) {
      if (degrees[index] != 0) {
        multiply_by_power(product, enclose_variable(ring.variable(index)),
                          static_cast<long>(degrees[index]));
      }
    }
    acb_add(sum.get(), sum.get(), product.get(), Enclosure::precision);
  }
  return sum;
}

Enclosure enclose(const Scalar& value) {
  Enclosure product;
  acb_set_fmpz(product.get(), value.content().integer());
  acb_div_fmpz(product.get(), product.get(), value.content().denominator().integer(),
               Enclosure::precision);
  for (const auto& [atom, exponent] : value.powers()) {
    multiply_by_power(product, enclose(atom), exponent);
  }
  return product;
}

bool are_surely_coprime(std::span<const Scalar> left, std::span<const Scalar> right) {
  const auto enclosed = [](std::span<const Scalar> coefficients) {
    std::vector<Enclosure> balls;
    std::ranges::transform(coefficients, std::back_inserter(balls),
                           [](const Scalar& value) { return enclose(value); });
    return balls;
  };
  std::vector<Enclosure> dividend = enclosed(left);
  std::vector<Enclosure> divisor = enclosed(right);
  const auto may_vanish = [](const std::vector<Enclosure>& polynomial) {
    return polynomial.empty() || acb_contains_zero(polynomial.back().get()) != 0;
  };
  if (may_vanish(dividend)) {
    return false;
  }
  for (; !may_vanish(divisor) && divisor.size() > 1; dividend.swap(divisor)) {
    for (; dividend.size() >= divisor.size(); dividend.pop_back()) {
      Enclosure ratio;
      acb_div(ratio.get(), dividend.back().get(), divisor.back().get(), Enclosure::precision);
      for (std::size_t i = 0; i + 1 < divisor.size(); ++i) {
        acb_submul(dividend[dividend.size() - divisor.size() + i].get(), ratio.get(),
                   divisor[i].get(), Enclosure::precision);
      }
    }
    while (!dividend.empty() && acb_is_zero(dividend.back().get()) != 0) {
      dividend.pop_back();
    }
  }
  return !may_vanish(divisor);
}

}  // namespace primitiva::integrator
