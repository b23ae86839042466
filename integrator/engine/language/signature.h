// What the choice of rules knows of an integrand, in two machine words.
#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "integrator/engine/language/form.h"
#include "integrator/steps/integrand.h"

namespace primitiva::integrator {

struct Signature {
  /// The number of factors of each kind.
  std::array<std::uint8_t, kind_names.size()> kinds{};
  bool has_polynomial = false;
  std::uint8_t radicals = 0;
  std::uint8_t poles = 0;
  std::uint8_t whole_powers = 0;
  /// The `periodic_bit` of each function in which a factor is a polynomial.
  std::uint8_t periodic_functions = 0;

  friend bool operator==(const Signature&, const Signature&) = default;

  struct Hash {
    std::size_t operator()(const Signature& signature) const {
      const auto words = std::bit_cast<std::array<std::uint64_t, 2>>(signature);
      return mix_hash(words[0] * 31, words[1]);
    }
  };
};

Signature signature_of(const Integrand& integrand);

/// Whether it has the kinds of factor and of exponent that the form needs, as do all its twins.
bool has_shape_of(const Form& form, const Signature& signature);

/// Whether it has the sines and cosines that the form names.
inline bool has_functions_of(const Form& form, const Signature& signature) {
  return (form.periodic_functions & ~signature.periodic_functions) == 0;
}

}  // namespace primitiva::integrator
