#include "verifier/sampling.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "verifier/landmarks.h"
#include "verifier/parameter_sets.h"
#include "verifier/random.h"

namespace primitiva::verifier {
namespace {

constexpr int complex_sets = 6;
constexpr int points_per_complex_set = 2;
constexpr std::size_t max_complex_landmarks = 6;
constexpr int sets_with_rings = 3;
constexpr int points_per_ring = 6;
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

// If neither side has a cut in x, each is one analytic function, and any few points tell them
// apart.
bool may_have_cuts(const Claim& claim) {
  const auto is_multivalued = [&](NodeId id) {
    const Node& node = claim.graph[id];
    return node.varies && (node.op == Op::root || node.op == Op::log || node.op == Op::call);
  };
  return std::ranges::any_of(claim.graph.schedule(std::array{claim.expected, claim.actual}),
                             is_multivalued);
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
    const bool has_cuts = may_have_cuts(claim_);
    const int rounds = sets.size() <= 2 ? 2 : 1;
    for (const ParameterSet& parameters : sets) {
      const Landmarks landmarks = finder_.find(parameters);
      for (int round = 0; round < rounds; ++round) {
        add_along_line(parameters, landmarks.real);
      }
      if (has_cuts && &parameters - sets.data() < sets_with_rings) {
        add_around(parameters, landmarks.complex, 2 * rounds);
        add_rings(parameters, landmarks, rounds * rounds * points_per_ring);
      }
    }
    for (int set = 0; set < (has_cuts ? rounds : 1) * complex_sets; ++set) {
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

  void add_circle(const ParameterSet& parameters, Complex centre, Real radius, int count) {
    const double start = random_.between(0, 1);
    for (int i = 0; i < count; ++i) {
      const Complex x =
          centre + radius * Complex(std::polar(1.0, 2 * std::numbers::pi * (start + i) / count));
      add(parameters, {rounded(x.real(), radius), rounded(x.imag(), radius)});
    }
  }

  // Cuts start at the zeros. The zeros of real coefficients come in pairs, so one of each is
  // enough.
  void add_around(const ParameterSet& parameters, std::vector<Complex> zeros, int count) {
    std::ranges::stable_sort(zeros, std::greater{}, [](Complex zero) { return std::norm(zero); });
    std::vector<Complex> done;
    for (const Complex zero : zeros) {
      const auto is_near = [&](Complex other) {
        return std::min(std::norm(other - zero), std::norm(std::conj(other) - zero)) <
               1e-3L * std::norm(zero);
      };
      if (done.size() < max_complex_landmarks && std::ranges::none_of(done, is_near)) {
        add_circle(parameters, zero, std::abs(zero.imag()) * random_.between(0.3, 0.8), count);
        done.push_back(zero);
      }
    }
  }

  // Cuts end at zero or infinity, and part the plane there into sectors.
  void add_rings(const ParameterSet& parameters, const Landmarks& landmarks, int count) {
    std::vector<Complex> zeros = landmarks.complex;
    zeros.insert(zeros.end(), landmarks.real.begin(), landmarks.real.end());
    Real nearest = 1;
    Real farthest = 1;
    for (const Complex zero : zeros) {
      nearest = zero == Complex(0) ? nearest : std::min(nearest, std::abs(zero));
      farthest = std::max(farthest, std::abs(zero));
    }
    add_circle(parameters, 0, farthest * random_.between(2, 4), count);
    add_circle(parameters, 0, nearest * random_.between(0.25, 0.5), count / 2);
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
