// Points at which an antiderivative has a limit and no value.
#pragma once

#include "indefinite/real/line.h"

namespace primitiva::indefinite {

/// The rational point nearest to zero, between cells that count, at which the integrand has a value
/// and the antiderivative lacks that of its limit.
std::optional<Expr> first_hole(const Expr& integrand, const Expr& antiderivative, const Line& line,
                               Region& region);

}  // namespace primitiva::indefinite
