#include "verifier/sampling/zero_scan.h"

#include <algorithm>
#include <cmath>

namespace primitiva::verifier {
namespace {

constexpr std::size_t zeros_per_side = 5;

const std::vector<Real>& distances() {
  static const std::vector<Real> grid = [] {
    std::vector<Real> exponents{-64, -20, -10, -7, -5, -4, -3, 8,   9,   10,
                                12,  14,  17,  20, 26, 32, 64, 128, 256, 1024};
    for (int third = -6; third <= 21; ++third) {
      exponents.push_back(static_cast<Real>(third) / 3);
    }
    for (Real& exponent : exponents) {
      // The offset keeps the grid off round numbers, which are likely zeros.
      exponent = std::exp2(exponent + 0.0137L);
    }
    std::ranges::sort(exponents);
    return exponents;
  }();
  return grid;
}

struct Sample {
  Real x = 0;
  Complex value;
};

// Whether the values lie on one line through zero, on either side of it.
bool opposite(const Sample& left, const Sample& right) {
  const Complex product = left.value * std::conj(right.value);
  return product.real() < 0 && std::abs(product.imag()) < -1e-9L * product.real();
}

Real between(Real left, Real right, Real share) {
  const Real ratio = right / left;
  return ratio > 4 || ratio < 0.25L ? left * std::pow(ratio, share) : left + share * (right - left);
}

class Scan {
 public:
  Scan(const Graph& graph, NodeId id, Estimator& estimator)
      : node_(graph[id]), id_(id), estimator_(estimator) {}

  std::vector<Real> along(std::span<const Real> places) {
    std::vector<Sample> seen;
    for (const Real x : places) {
      const Sample sample = at(x);
      if (!std::isfinite(taxicab(sample.value)) || is_noise()) {
        continue;
      }
      if (!seen.empty() && opposite(seen.back(), sample)) {
        bisect(seen.back(), sample);
      } else if (seen.size() >= 2 && is_dip(seen[seen.size() - 2], seen.back(), sample)) {
        descend(seen[seen.size() - 2], seen.back(), sample);
      }
      seen.push_back(sample);
      if (zeros_.size() >= zeros_per_side) {
        break;
      }
    }
    return zeros_;
  }

 private:
  Sample at(Real x) {
    estimator_.set_variable(x);
    return {x, estimator_[id_]};
  }

  [[nodiscard]] bool is_noise() const {
    return node_.op == Op::sum &&
           taxicab(estimator_[id_]) <= 1e-13L * taxicab(estimator_[node_.operands[0]]);
  }

  static bool is_dip(const Sample& left, const Sample& middle, const Sample& right) {
    const Real lower = std::min(taxicab(left.value), taxicab(right.value));
    const Real higher = std::max(taxicab(left.value), taxicab(right.value));
    return !opposite(left, middle) && taxicab(middle.value) < lower &&
           taxicab(middle.value) < higher / 2;
  }

  void bisect(Sample left, Sample right) {
    for (int step = 0; step < 80 && std::abs(right.x - left.x) > 1e-15L * std::abs(left.x);
         ++step) {
      const Sample middle = at(between(left.x, right.x, 0.5L));
      ((middle.value * std::conj(left.value)).real() > 0 ? left : right) = middle;
    }
    zeros_.push_back(left.x);
  }

  // Golden-section search, which may find a double zero or two close ones.
  void descend(Sample left, Sample lowest, Sample right) {
    const Real rim = std::min(taxicab(left.value), taxicab(right.value));
    for (int step = 0; step < 60; ++step) {
      if (std::abs(left.x - lowest.x) > std::abs(right.x - lowest.x)) {
        std::swap(left, right);
      }
      const Sample probe = at(between(lowest.x, right.x, 0.382L));
      if (opposite(lowest, probe) && !is_noise()) {
        bisect(lowest, probe);
        bisect(probe, right);
        return;
      }
      if (taxicab(probe.value) < taxicab(lowest.value)) {
        left = lowest;
        lowest = probe;
      } else {
        right = probe;
      }
    }
    if (taxicab(lowest.value) < 1e-5L * rim) {
      zeros_.push_back(lowest.x);
    }
  }

  const Node& node_;
  NodeId id_;
  Estimator& estimator_;
  std::vector<Real> zeros_;
};

}  // namespace

std::vector<Real> scan_for_zeros(const Graph& graph, NodeId id, Estimator& estimator,
                                 std::span<const Real> hints) {
  std::vector<Real> zeros;
  for (const Real side : {-1.0L, 1.0L}) {
    std::vector<Real> places = distances();
    for (const Real hint : hints) {
      if (hint * side > 0) {
        places.insert(std::ranges::lower_bound(places, hint * side), hint * side);
      }
    }
    for (Real& place : places) {
      place *= side;
    }
    const std::vector<Real> found = Scan(graph, id, estimator).along(places);
    zeros.insert(zeros.end(), found.begin(), found.end());
  }
  return zeros;
}

}  // namespace primitiva::verifier
