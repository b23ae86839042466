// Checks on what the code itself must keep true.
#pragma once

#include <stdexcept>

namespace primitiva::integrator {

/// Stays on in release builds, since an answer made from a broken value could be wrong.
inline void ensure(bool holds, const char* invariant) {
  if (!holds) {
    throw std::logic_error(invariant);
  }
}

}  // namespace primitiva::integrator
