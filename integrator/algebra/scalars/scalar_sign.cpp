// Signs and sample values of scalars.
#include <algorithm>
#include <cmath>

#include "integrator/algebra/scalars/enclosure.h"
#include "integrator/algebra/scalars/ring.h"
#include "integrator/algebra/scalars/scalar.h"

namespace primitiva::integrator {
namespace {

template <class Test>
bool all_variables(const Atom* atom, Test test) {
  const Ring& ring = Ring::current();
  for (int index = 0; index < ring.variable_count(); ++index) {
    if (atom->degrees[index] != 0 && !test(ring.variable(index))) {
      return false;
    }
  }
  return true;
}

// The sign of a real constant, or zero where the atom is not one or its enclosure does not tell.
int constant_sign(const Atom* atom) {
  if (!atom->sign) {
    const bool is_constant =
        all_variables(atom, [](const Variable& variable) { return variable.is_constant; });
    atom->sign = is_constant ? enclose(atom).real_sign() : 0;
  }
  return *atom->sign;
}

Sign atom_sign(const Atom* atom) {
  if (const int sign = constant_sign(atom); sign != 0) {
    return {sign, true};
  }
  bool sure = all_variables(atom, [](const Variable& variable) {
    return variable.is_parameter || (variable.root_degree != 0 && sign_of(variable.radicand).sure &&
                                     sign_of(variable.radicand).value > 0);
  });
  for (long term = 0; sure && term < atom->poly.length(); ++term) {
    sure = atom->poly.coefficient_sign(term) > 0;
  }
  return {1, sure};
}

}  // namespace

Sign sign_of(const Scalar& value) {
  Sign result{value.content().sign(), true};
  for (const auto& [atom, exponent] : value.powers()) {
    if (exponent % 2 != 0) {
      const Sign sign = atom_sign(atom);
      result = {result.value * sign.value, result.sure && sign.sure};
    }
  }
  return result;
}

bool holds_radical(const Scalar& value) {
  const Ring& ring = Ring::current();
  return ring.has_radicals() &&
         std::ranges::any_of(value.powers(), [&ring](const AtomPower& power) {
           for (int index = 1; index < ring.variable_count(); ++index) {
             if (power.atom->degrees[index] != 0 && ring.variable(index).root_degree != 0) {
               return true;
             }
           }
           return false;
         });
}

bool is_free_of_parameters(const Scalar& value) {
  return std::ranges::all_of(value.powers(), [](const AtomPower& power) {
    return all_variables(power.atom, [](const Variable& variable) { return variable.is_constant; });
  });
}

bool is_real_constant(const Scalar& value) {
  return std::ranges::all_of(value.powers(),
                             [](const AtomPower& power) { return constant_sign(power.atom) != 0; });
}

bool is_positive_constant(const Scalar& value) {
  return is_real_constant(value) && sign_of(value).value > 0;
}

std::complex<double> sample_value(const Scalar& value) {
  std::complex<double> result = value.content().to_double();
  for (const auto& [atom, exponent] : value.powers()) {
    const std::complex<double> base = sample_atom(atom);
    if (exponent == 1) {
      result *= base;
      continue;
    }
    const auto power = static_cast<double>(exponent);
    result *= base.imag() == 0 ? std::pow(base.real(), power) : std::pow(base, power);
  }
  return result;
}

}  // namespace primitiva::integrator
