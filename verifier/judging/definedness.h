// Whether an answer itself has a value. Its derivative can have one where it has none.
#pragma once

#include <optional>

#include "verifier/evaluation/ball_evaluator.h"
#include "verifier/graph/claim.h"

namespace primitiva::verifier {

bool answer_is_finite(const Claim& claim, const Point& point);

class SingularityFinder {
 public:
  explicit SingularityFinder(const Claim& claim) : claim_(claim) {}

  /// Whether the integrand is finite, and the answer lacks a value because of a pole or the like,
  /// not because some function is out of reach. All calls share one limit on work.
  bool found_at(const Point& point, bool with_true_values);

 private:
  const Claim& claim_;
  std::optional<BallEvaluator> open_;
  std::optional<BallEvaluator> full_;
};

}  // namespace primitiva::verifier
