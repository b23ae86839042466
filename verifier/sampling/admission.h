// The points at which a claim is made.
#pragma once

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "verifier/evaluation/ball_evaluator.h"
#include "verifier/graph/claim.h"
#include "verifier/identity.h"
#include "verifier/random.h"
#include "verifier/sampling/landmarks.h"

namespace primitiva::verifier {

bool lies_in(Domain domain, Complex value);

class Admission {
 public:
  /// The points lie in the `domains` and meet the conditions of the claim.
  Admission(const Claim& claim, const Assumptions& domains);

  /// Keeps only real points, and of those the ones with a real integrand, if it finds any.
  void keep_to_real_values();
  /// If so, `admits` has only taken a rough look at the integrand.
  [[nodiscard]] bool needs_real_integrand() const { return integrand_.has_value(); }

  [[nodiscard]] Domain domain(Axis axis) const;
  [[nodiscard]] bool is_whole(Axis axis) const;
  bool admits(const Point& point);
  /// The point itself, or else one that meets the conditions after a few moves along the axes.
  std::optional<Point> reach_from(Point point);
  /// Whether a search from many starts finds any point.
  bool has_points();

 private:
  /// The number of conditions that fail, and how far they are from holding.
  using Shortfall = std::pair<int, double>;

  Shortfall shortfall(const Point& point);
  std::vector<Real> moves_along(Axis axis, const Point& point);

  const Claim& claim_;
  std::map<Axis, Domain> domains_;
  std::optional<BallEvaluator> conditions_;
  std::optional<Estimator<double>> integrand_;
  std::vector<Axis> axes_;
  std::map<Axis, LandmarkFinder> finders_;
  Random random_{5};
};

}  // namespace primitiva::verifier
