// A cheap look at many points, to find the few that are worth a rigorous one.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "verifier/evaluation/estimator.h"
#include "verifier/graph/claim.h"

namespace primitiva::verifier {

enum class Impression : std::uint8_t {
  /// The sides differ by more than rounding explains.
  suspicious,
  /// Too many digits cancel, or a value is out of reach.
  unclear,
  plausible,
};

struct Glance {
  Impression impression = Impression::unclear;
  /// A hash of the signs of all that selects a branch.
  std::uint64_t region = 0;
  /// A hash of the region, and of the periods in which the arguments below cuts lie.
  std::uint64_t sheet = 0;
  /// Whether some argument is so large that its exponential takes thousands of bits to cancel.
  bool is_remote = false;
  /// Whether something that selects a branch cannot be told from zero.
  bool is_on_branch_point = false;
};

class Screen {
 public:
  explicit Screen(const Claim& claim);

  Glance at(const Point& point);
  /// False if the answer may have no value at the point.
  bool answer_seems_finite(const Point& point);

 private:
  [[nodiscard]] Impression impression(const Estimator<double>& estimator) const;

  const Claim& claim_;
  std::vector<NodeId> selectors_;
  Estimator<double> open_;
  std::optional<Estimator<double>> full_;
  Estimator<double> answer_;
};

}  // namespace primitiva::verifier
