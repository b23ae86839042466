// The form in which a value is given to the user.
#pragma once

#include "definite/parameters/region.h"

namespace primitiva::definite {

/// The smallest of several simplified forms, without I if the value is real and that can be seen.
/// Narrows the region to where its denominators do not vanish.
Expr presented(const Expr& value, Region& region);

}  // namespace primitiva::definite
