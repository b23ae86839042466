// Chooses the points at which a claim may be tried.
#pragma once

#include <cstdint>
#include <vector>

#include "verifier/evaluation/point.h"
#include "verifier/graph/claim.h"
#include "verifier/sampling/admission.h"

namespace primitiva::verifier {

enum class Role : std::uint8_t {
  /// Always tried.
  essential,
  /// Always tried, and to an absolute accuracy: some term can be seen only here.
  moderate,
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
  /// For `Role::moderate`, the argument that is moderate.
  NodeId argument = 0;
};

/// The same claim always gets the same samples.
std::vector<Sample> sample_points(const Claim& claim, Admission& admission);

}  // namespace primitiva::verifier
