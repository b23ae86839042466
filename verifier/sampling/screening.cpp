#include "verifier/sampling/screening.h"

#include <algorithm>
#include <array>
#include <numbers>

#include "verifier/random.h"

namespace primitiva::verifier {
namespace {

// An agreement within more than this share of the integrand says too little.
constexpr double coarsest_agreement = 0x1p-12;
// The running error is an estimate, and no bound.
constexpr double error_margin = 4;
constexpr double remote_argument = 200;
// Periods beyond so many half turns count as one.
constexpr double max_half_turns = 4;

std::vector<NodeId> selectors(const Claim& claim) {
  std::vector<NodeId> nodes = claim.factors;
  std::ranges::copy_if(claim.branch_points, std::back_inserter(nodes),
                       [&](NodeId id) { return !claim.graph[id].fixed; });
  std::ranges::sort(nodes);
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  return nodes;
}

std::vector<NodeId> with_both_sides(const Claim& claim, std::vector<NodeId> nodes) {
  nodes.insert(nodes.end(), claim.arguments.begin(), claim.arguments.end());
  nodes.insert(nodes.end(), claim.arguments_below_cuts.begin(), claim.arguments_below_cuts.end());
  nodes.insert(nodes.end(), {claim.expected, claim.actual});
  return nodes;
}

int sign(double value) { return value > 0 ? 1 : (value < 0 ? 2 : 0); }

int quadrant(const Rough& rough) {
  const std::complex<double> z = rough.is_nonzero() ? rough.snapped() : 0;
  return 3 * sign(z.real()) + sign(z.imag());
}

int half_turns(double angle) {
  return std::isnan(angle) ? 0
                           : static_cast<int>(std::clamp(std::round(angle / std::numbers::pi),
                                                         -max_half_turns, max_half_turns));
}

void mix(std::uint64_t& hash, int value) { hash = Random(hash + value).next(); }

}  // namespace

Screen::Screen(const Claim& claim)
    : claim_(claim),
      selectors_(selectors(claim)),
      open_(claim.graph, with_both_sides(claim, selectors_), variable_axis,
            SpecialValues::arbitrary),
      answer_(claim.graph, std::array{claim.answer}, variable_axis, SpecialValues::arbitrary) {}

Glance Screen::at(const Point& point) {
  open_.run(point);
  Glance glance{.impression = impression(open_), .region = point.is_real() ? 1U : 0U};
  for (const NodeId id : selectors_) {
    mix(glance.region, quadrant(open_[id]));
    glance.is_on_branch_point |= open_[id].is_finite() && !open_[id].is_nonzero();
  }
  glance.sheet = glance.region;
  for (const NodeId id : claim_.arguments_below_cuts) {
    mix(glance.sheet, half_turns(open_[id].value.real()));
    mix(glance.sheet, half_turns(open_[id].value.imag()));
  }
  glance.is_remote = std::ranges::any_of(
      claim_.arguments, [&](NodeId id) { return open_[id].size() > remote_argument; });
  if (glance.impression == Impression::suspicious && open_.has_stand_ins()) {
    if (!full_) {
      full_.emplace(claim_.graph, std::array{claim_.expected, claim_.actual});
    }
    full_->run(point);
    if (impression(*full_) == Impression::plausible) {
      glance.impression = Impression::plausible;
    }
  }
  return glance;
}

Impression Screen::impression(const Estimator<double>& estimator) const {
  const Rough difference = estimator[claim_.actual] - estimator[claim_.expected];
  if (!difference.is_finite()) {
    return Impression::unclear;
  }
  if (difference.size() > error_margin * difference.error) {
    return Impression::suspicious;
  }
  return difference.error < coarsest_agreement * estimator[claim_.expected].size()
             ? Impression::plausible
             : Impression::unclear;
}

bool Screen::answer_seems_finite(const Point& point) {
  answer_.run(point);
  return answer_[claim_.answer].is_finite();
}

}  // namespace primitiva::verifier
