// FLINT 2.9 or 3. Include this in place of FLINT's own headers.
#pragma once

// FLINT 3 declares its functions on GMP's types only if GMP comes first.
#include <gmpxx.h>
// The rest may stand in any order.
#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpq_mpoly.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_vec.h>
#include <flint/mpoly.h>
#include <flint/nmod_poly.h>
#include <flint/ulong_extras.h>

namespace primitiva::runtime {

/// FLINT keeps caches for each thread, and frees them only when asked. Call this before a thread
/// first uses FLINT, so that the caches go after all its other values.
inline void free_flint_caches_at_thread_exit() {
  struct Cleanup {
    ~Cleanup() { flint_cleanup(); }
  };
  static thread_local const Cleanup cleanup;
}

}  // namespace primitiva::runtime
