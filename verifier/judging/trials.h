// Chooses which samples to decide rigorously, and decides them.
#pragma once

#include <optional>
#include <vector>

#include "verifier/graph/claim.h"
#include "verifier/judging/comparison.h"
#include "verifier/sampling/sampling.h"
#include "verifier/sampling/screening.h"

namespace primitiva::verifier {

struct Trial {
  Point point;
  Finding finding;
  Glance glance;
  Role role = Role::probe;
  NodeId moderate_argument = 0;
  /// Whether it was tried only because a rough look gave cause.
  bool is_optional = false;

  [[nodiscard]] bool agrees() const { return finding.outcome == Outcome::agree; }
  [[nodiscard]] bool differs() const { return finding.outcome == Outcome::differ; }
  [[nodiscard]] bool decided() const { return finding.outcome != Outcome::unknown; }
  [[nodiscard]] bool real() const { return point.is_real(); }
  [[nodiscard]] bool wholly_real() const {
    return decided() && real() && finding.integrand_is_real;
  }
};

struct Evidence {
  std::vector<Trial> trials;
  /// Whether the limit on work kept a point from being tried that had to be.
  bool is_incomplete = false;
  /// A real point at which the integrand has a value and the answer has none.
  std::optional<Point> singularity;
};

Evidence gather_evidence(const Claim& claim, Admission& admission, Comparison& comparison);

}  // namespace primitiva::verifier
