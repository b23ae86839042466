// Arb, which is a library of its own beside FLINT 2.9, and a part of FLINT 3.
#pragma once

#include "runtime/flint.h"

#if __FLINT_VERSION >= 3
#include <flint/acb.h>
#include <flint/acb_dirichlet.h>
#include <flint/acb_elliptic.h>
#include <flint/acb_hypgeom.h>
#include <flint/acb_poly.h>
#else
#include <acb.h>
#include <acb_dirichlet.h>
#include <acb_elliptic.h>
#include <acb_hypgeom.h>
#include <acb_poly.h>
#endif
