#include "integrator/engine/language/signature.h"

#include <limits>

#include "integrator/algebra/kernels/angle.h"
#include "integrator/algebra/kernels/kernel_polynomial.h"
#include "integrator/steps/exponents.h"

namespace primitiva::integrator {

Signature signature_of(const Integrand& integrand) {
  const auto count = [](std::uint8_t& entry) {
    entry += entry < std::numeric_limits<std::uint8_t>::max() ? 1 : 0;
  };
  Signature signature{.has_polynomial = integrand.polynomial.degree() > 0};
  for (const Factor& factor : integrand.factors) {
    const BaseKind kind = kind_of(factor.base);
    count(signature.kinds[index_of(kind)]);
    count(is_radical(factor) ? signature.radicals
          : is_pole(factor)  ? signature.poles
                             : signature.whole_powers);
    if (kind == BaseKind::periodic && is_periodic_kernel(supposed_kernel(factor.base))) {
      signature.periodic_functions |= periodic_bit(*supposed_kernel(factor.base)->call().function);
    }
  }
  return signature;
}

bool has_shape_of(const Form& form, const Signature& signature) {
  for (std::size_t kind = 0; kind < kind_names.size(); ++kind) {
    const auto [least, most] = form.counts[kind];
    if (signature.kinds[kind] < least || signature.kinds[kind] > most) {
      return false;
    }
  }
  return signature.radicals >= form.radicals && signature.poles >= form.poles &&
         (form.is_family || !form.polynomial.empty() || !signature.has_polynomial);
}

}  // namespace primitiva::integrator
