// The tools on trees that this component shares with definite integrals.
#pragma once

#include "definite/algebra/trees.h"

namespace primitiva::indefinite {

using namespace definite;

}  // namespace primitiva::indefinite
