#include "syntax/latex/notations.h"

#include <algorithm>
#include <array>

namespace primitiva::syntax::latex {
namespace {

// C(x), E(x), K(x), S(x) and W(x) are missing, since they are products more often than not.
constexpr auto notations = std::to_array<Notation>({
    {"Gamma", Subscript::none, 1, "Gamma"},
    {"Gamma", Subscript::none, 2, "Gamma"},
    {"zeta", Subscript::none, 1, "Zeta", true},
    {"zeta", Subscript::none, 2, "Zeta"},
    {"psi", Subscript::none, 1, "PolyGamma", true},
    {"J", Subscript::first_argument, 1, "BesselJ"},
    {"Y", Subscript::first_argument, 1, "BesselY", true},
    {"I", Subscript::first_argument, 1, "BesselI", true},
    {"K", Subscript::first_argument, 1, "BesselK", true},
    {"E", Subscript::first_argument, 1, "ExpIntegralE", true},
    {"F", Subscript::none, 2, "EllipticF", true},
    {"E", Subscript::none, 2, "EllipticE", true},
    {"Pi_", Subscript::none, 2, "EllipticPi", true},
    {"Pi_", Subscript::none, 3, "EllipticPi", true},
    {"F", Subscript::part_of_name, 3, "Hypergeometric1F1"},
    {"F", Subscript::part_of_name, 4, "Hypergeometric2F1"},
    {"F", Subscript::part_of_name, 6, "AppellF1"},
});

bool fits(const Notation& notation, std::string_view letter, bool has_subscript) {
  return notation.letter == letter && (notation.subscript != Subscript::none) == has_subscript;
}

}  // namespace

bool has_notation(std::string_view letter, bool has_subscript) {
  return std::ranges::any_of(
      notations, [&](const Notation& notation) { return fits(notation, letter, has_subscript); });
}

const Notation* find_notation(std::string_view letter, bool has_subscript, std::size_t arguments) {
  const auto* found = std::ranges::find_if(notations, [&](const Notation& notation) {
    return fits(notation, letter, has_subscript) && notation.arguments == arguments;
  });
  return found == notations.end() ? nullptr : found;
}

}  // namespace primitiva::syntax::latex
