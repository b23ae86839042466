// What keeps an antiderivative from being real and continuous.
#pragma once

#include "indefinite/real/line.h"

namespace primitiva::indefinite {

/// In words, at the sample of the region. Between the cuts it compares an elementary one with
/// quadrature, so a jump shows even where no cut was foreseen.
std::optional<std::string> first_flaw(const Expr& integrand, const Expr& antiderivative,
                                      const Line& line, Region& region);

}  // namespace primitiva::indefinite
