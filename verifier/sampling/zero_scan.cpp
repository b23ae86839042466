#include "verifier/sampling/zero_scan.h"

#include <algorithm>
#include <cmath>

namespace primitiva::verifier {
namespace {

// Enough to narrow any cell of the grid to the last bit.
constexpr int max_steps = 80;
// A function with so many minima that miss zero is periodic, and the rest will miss it too.
constexpr int max_shallow_dips = 6;
// A value that has lost more digits than this is no guide, as the sine of a huge angle is not.
constexpr double max_relative_error = 1e-4;

const std::vector<double>& distances() {
  static const std::vector<double> grid = [] {
    std::vector<double> exponents{-64, -20, -10, -7, -5, -4, -3, 12,  13,  14,
                                  15,  17,  20,  23, 26, 32, 64, 128, 256, 1000};
    for (int third = -6; third <= 33; ++third) {
      exponents.push_back(third / 3.0);
    }
    for (double& exponent : exponents) {
      // The offset keeps the grid off round numbers, which are likely zeros.
      exponent = std::exp2(exponent + 0.0137);
    }
    std::ranges::sort(exponents);
    return exponents;
  }();
  return grid;
}

struct Sample {
  double x = 0;
  double size = 0;
  /// The value over its size.
  std::complex<double> direction;
  bool is_noise = false;
  bool is_reliable = false;
};

double alignment(const Sample& left, const Sample& right) {
  return left.direction.real() * right.direction.real() +
         left.direction.imag() * right.direction.imag();
}

// Whether the values lie on one line through zero, on either side of it.
bool opposite(const Sample& left, const Sample& right) {
  return std::norm(left.direction + right.direction) < 1e-16;
}

double between(double left, double right, double share) {
  const double ratio = right / left;
  return ratio > 4 || ratio < 0.25 ? left * std::pow(ratio, share) : left + share * (right - left);
}

bool is_dip(const Sample& left, const Sample& middle, const Sample& right) {
  return !opposite(left, middle) && middle.size < std::min(left.size, right.size) &&
         middle.size < std::max(left.size, right.size) / 2;
}

class Scan {
 public:
  Scan(Estimator<double>& estimator, NodeId id) : id_(id), estimator_(estimator) {}

  std::vector<Zero> along(std::span<const double> places, std::size_t most) {
    std::optional<Sample> before_last;
    std::optional<Sample> last;
    for (const double x : places) {
      const Sample sample = at(x);
      if (!sample.is_reliable) {
        continue;
      }
      if (last && opposite(*last, sample)) {
        bisect(*last, sample);
      } else if (last && before_last && shallow_dips_ < max_shallow_dips &&
                 is_dip(*before_last, *last, sample)) {
        descend(*before_last, *last, sample);
      }
      before_last = last;
      last = sample;
      if (zeros_.size() >= most) {
        break;
      }
    }
    return zeros_;
  }

 private:
  Sample at(double x) {
    estimator_.move(x);
    const Rough& rough = estimator_[id_];
    return {x, rough.size(), rough.value / rough.size(), !rough.is_nonzero(),
            rough.is_finite() && rough.error < max_relative_error * rough.size()};
  }

  void bisect(Sample left, Sample right) {
    Sample middle = left;
    for (int step = 0; step < max_steps && std::abs(right.x - left.x) > 1e-15 * std::abs(left.x);
         ++step) {
      middle = at(between(left.x, right.x, 0.5));
      if (middle.is_noise) {
        break;
      }
      (alignment(middle, left) > 0 ? left : right) = middle;
    }
    zeros_.push_back({middle.x, std::abs(right.x - left.x)});
  }

  // Golden-section search, which may find a double zero or two close ones.
  void descend(Sample left, Sample lowest, Sample right) {
    const double rim = std::min(left.size, right.size);
    for (int step = 0; step < max_steps && !lowest.is_noise &&
                       std::max(left.size, right.size) > 1.1 * lowest.size;
         ++step) {
      if (std::abs(left.x - lowest.x) > std::abs(right.x - lowest.x)) {
        std::swap(left, right);
      }
      const Sample probe = at(between(lowest.x, right.x, 0.382));
      if (!probe.is_noise && opposite(lowest, probe)) {
        bisect(lowest, probe);
        bisect(probe, right);
        return;
      }
      if (probe.size < lowest.size) {
        left = lowest;
        lowest = probe;
      } else {
        right = probe;
      }
    }
    if (lowest.size < 1e-5 * rim) {
      zeros_.push_back({lowest.x, std::abs(right.x - left.x)});
    } else {
      ++shallow_dips_;
    }
  }

  NodeId id_;
  Estimator<double>& estimator_;
  std::vector<Zero> zeros_;
  int shallow_dips_ = 0;
};

}  // namespace

std::vector<Zero> scan_for_zeros(Estimator<double>& estimator, NodeId id,
                                 std::span<const Real> hints, std::size_t per_side) {
  std::vector<Zero> zeros;
  for (const double side : {-1.0, 1.0}) {
    std::vector<double> places = distances();
    for (const Real hint : hints) {
      if (const double distance = static_cast<double>(hint) * side; distance > 0) {
        places.insert(std::ranges::lower_bound(places, distance), distance);
      }
    }
    for (double& place : places) {
      place *= side;
    }
    const std::vector<Zero> found = Scan(estimator, id).along(places, per_side);
    zeros.insert(zeros.end(), found.begin(), found.end());
  }
  return zeros;
}

}  // namespace primitiva::verifier
