// Pulls common factors out of a sum and out of parts of it, for as long as that saves leaves.
#pragma once

#include <cstdint>
#include <vector>

#include "integrator/writer/layout.h"

namespace primitiva::integrator {

/// Where the number that a sum gives up will stand.
enum class Content : std::uint8_t {
  /// In front of the sum.
  counted,
  /// In a product that has a number already.
  free
};

/// A longer sum is written term by term, so that time and memory follow its size.
constexpr std::size_t max_terms_to_nest = 250;

/// The sum of the terms as one monomial.
Monomial nest(std::vector<Monomial> terms, PieceStore& store, Content content = Content::counted);

}  // namespace primitiva::integrator
