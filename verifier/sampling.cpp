#include "verifier/sampling.h"

#include <algorithm>
#include <cmath>

#include "verifier/landmarks.h"
#include "verifier/parameter_sets.h"
#include "verifier/random.h"

namespace primitiva::verifier {
namespace {

constexpr int complex_sets = 6;
constexpr int points_per_complex_set = 2;
constexpr std::size_t max_complex_landmarks = 12;
// Stretches that span more than this ratio get a point near their inner end as well.
constexpr Real wide_ratio = 32;

// A real point, and its distance from the nearest landmark.
struct Place {
  Real x = 0;
  Real room = 0;
};

// Drops the digits that are small beside `room`.
Real rounded(Real value, Real room) {
  const Real unit = std::ldexp(Real{1}, std::ilogb(room) - 11);
  return (2 * std::floor(value / unit / 2) + 1) * unit;
}

class Sampler {
 public:
  Sampler(const Claim& claim, const Assumptions& assumptions)
      : claim_(claim),
        assumptions_(assumptions),
        domain_(domain_of(assumptions, claim.variable)),
        finder_(claim.graph, claim.branch_points) {}

  std::vector<Point> run() {
    const std::vector<ParameterSet> sets =
        real_parameter_sets(claim_, assumptions_, finder_.constant_factors());
    // Without parameters, all variety must come from x.
    const int rounds = sets.size() <= 2 ? 2 : 1;
    for (const ParameterSet& parameters : sets) {
      const Landmarks landmarks = finder_.find(parameters);
      for (int round = 0; round < rounds; ++round) {
        add_along_line(parameters, landmarks.real);
      }
      if (&parameters == &sets.front() || &parameters == &sets.back()) {
        add_around(parameters, landmarks.complex);
      }
    }
    for (int set = 0; set < complex_sets; ++set) {
      add_scattered(complex_parameter_set(claim_, assumptions_, random_));
    }
    return std::move(points_);
  }

 private:
  void add(const ParameterSet& parameters, Complex x) {
    if ((domain_ != Domain::complex && x.imag() != 0) ||
        (domain_ == Domain::positive && x.real() <= 0) ||
        (domain_ == Domain::negative && x.real() >= 0) || !std::isfinite(x.real() + x.imag())) {
      return;
    }
    points_.push_back({parameters, x, x.imag() == 0 ? Complex(1) : Complex(1, 0.5L)});
  }

  Place beyond(Real landmark, Real side) {
    const Real room = std::max<Real>(1, std::abs(landmark)) * random_.between(0.3, 2);
    return {rounded(landmark + side * room, room), room};
  }

  std::vector<Place> places(const std::vector<Real>& landmarks) {
    std::vector<Place> found{beyond(landmarks.back(), 1)};
    for (std::size_t i = landmarks.size() - 1; i > 0; --i) {
      const Real low = landmarks[i - 1];
      const Real high = landmarks[i];
      const Real x = low + (high - low) * random_.between(0.2, 0.8);
      const Real room = std::min(x - low, high - x);
      found.push_back({rounded(x, room), room});
      const Real inner = high > 0 ? low : high;
      if (high - low > wide_ratio * std::max<Real>(1, std::abs(inner))) {
        found.push_back(beyond(inner, high > 0 ? 1 : -1));
      }
    }
    found.push_back(beyond(landmarks.front(), -1));
    return found;
  }

  void add_along_line(const ParameterSet& parameters, const std::vector<Real>& landmarks) {
    const std::vector<Place> line = places(landmarks);
    for (const Place& place : line) {
      add(parameters, place.x);
    }
    // Each line starts on the other side than the one before.
    Real side = first_side_ = -first_side_;
    for (const Place& place : line) {
      add(parameters, {place.x, side * rounded(place.room * random_.between(0.2, 1), place.room)});
      side = -side;
    }
  }

  void add_around(const ParameterSet& parameters, std::vector<Complex> zeros) {
    std::ranges::stable_sort(zeros, std::greater{}, [](Complex zero) { return std::norm(zero); });
    zeros.resize(std::min(zeros.size(), max_complex_landmarks));
    for (const Complex zero : zeros) {
      const Complex x = zero * (Real{1.25} + random_complex(0.2, random_));
      add(parameters, {rounded(x.real(), std::abs(x)), rounded(x.imag(), std::abs(x))});
    }
  }

  void add_scattered(const ParameterSet& parameters) {
    for (int i = 0; i < points_per_complex_set; ++i) {
      const Complex x = random_complex(std::exp2(random_.between(-2, 2.5)), random_);
      if (domain_ == Domain::complex) {
        add(parameters, x);
      } else {
        add(parameters, x.real());
        add(parameters, -x.real());
      }
    }
  }

  const Claim& claim_;
  const Assumptions& assumptions_;
  Domain domain_;
  LandmarkFinder finder_;
  Random random_{2};
  Real first_side_ = -1;
  std::vector<Point> points_;
};

}  // namespace

std::vector<Point> sample_points(const Claim& claim, const Assumptions& assumptions) {
  return Sampler(claim, assumptions).run();
}

bool is_real(const Point& point) {
  return point.x.imag() == 0 &&
         std::ranges::all_of(point.parameters, [](Complex value) { return value.imag() == 0; });
}

}  // namespace primitiva::verifier
