// Chooses the points at which a claim may be tried.
#pragma once

#include <cstdint>
#include <vector>

#include "verifier/evaluation/point.h"
#include "verifier/graph/claim.h"
#include "verifier/identity.h"

namespace primitiva::verifier {

enum class Role : std::uint8_t {
  /// Always tried.
  essential,
  /// A real point between landmarks. One is tried for each pattern of signs.
  stretch,
  /// Aimed at a branch. Tried unless a rough look finds it plausible.
  aimed,
  /// Tried if a rough look gives cause.
  probe,
};

struct Sample {
  Point point;
  Role role = Role::probe;
};

/// The same claim always gets the same samples.
std::vector<Sample> sample_points(const Claim& claim, const Assumptions& assumptions);

}  // namespace primitiva::verifier
