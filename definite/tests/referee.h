// A plain numeric opinion on an integral over a finite range, with no algebra and no code of the
// component's quadrature: it bisects, and watches what happens where bisection does not end.
#pragma once

#include "definite/parameters/region.h"

namespace primitiva::definite::referee {

struct Opinion {
  enum class Kind : std::uint8_t { converges, diverges, unsure };
  Kind kind = Kind::unsure;
  Complex value{};
  long double error = 0;
};

Opinion judge(const Expr& integrand, const Expr& x, long double from, long double to);

}  // namespace primitiva::definite::referee
