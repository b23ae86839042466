#include "verifier/sampling/sampling.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "verifier/random.h"
#include "verifier/sampling/landmarks.h"
#include "verifier/sampling/parameter_sets.h"
#include "verifier/sampling/screening.h"

namespace primitiva::verifier {
namespace {

constexpr int scattered_sets = 6;
// Candidates for screening, and how many of them may be tried.
constexpr int complex_candidate_sets = 96;
constexpr int real_candidate_sets = 24;
constexpr int candidates_on_circles = 72;
constexpr std::size_t suspects_per_group = 3;
// Stretches that span more than this ratio get a point near their inner end as well.
constexpr Real wide_ratio = 32;

// A real point, and its distance from the nearest landmark.
struct Place {
  Real x = 0;
  Real room = 0;
};

// Drops the digits that are small beside `room`.
Real trimmed(Real value, Real room) {
  const Real unit = std::ldexp(Real{1}, std::ilogb(room) - 11);
  return (2 * std::floor(value / unit / 2) + 1) * unit;
}

// Without a cut, each side is one analytic function, and any few points tell them apart.
bool may_have_cuts(const Claim& claim) {
  const auto has_cut = [&](NodeId id) {
    const Node& node = claim.graph[id];
    return !node.fixed && (node.op == Op::root || node.op == Op::log || node.op == Op::call);
  };
  return std::ranges::any_of(claim.graph.schedule(std::array{claim.expected, claim.actual}),
                             has_cut);
}

class Sampler {
 public:
  Sampler(const Claim& claim, const Assumptions& assumptions)
      : claim_(claim),
        assumptions_(assumptions),
        domain_(domain_of(assumptions, claim.variable)),
        finder_(claim.graph, claim.branch_points) {}

  std::vector<Point> run() {
    const bool has_cuts = may_have_cuts(claim_);
    const std::vector<ParameterSet> sets =
        real_parameter_sets(claim_, assumptions_, finder_.constant_factors());
    std::vector<Point> points;
    std::vector<Point> circles;
    for (const ParameterSet& parameters : sets) {
      const Landmarks landmarks = finder_.find(parameters);
      // With few parameters, the variety must come from x.
      for (int round = sets.size() <= 2 ? 2 : 1; round > 0; --round) {
        add_along_line(points, parameters, landmarks.real);
      }
      if (has_cuts) {
        add_circles(circles, parameters, landmarks,
                    candidates_on_circles / static_cast<int>(sets.size()));
      }
    }
    add_scattered(points, scattered_sets, false);
    if (has_cuts) {
      std::vector<Point> real;
      std::vector<Point> complex;
      add_scattered(real, real_candidate_sets, true);
      add_scattered(complex, complex_candidate_sets, false);
      for (const std::vector<Point>* group : {&real, &circles, &complex}) {
        std::ranges::move(most_suspicious(claim_, *group, suspects_per_group),
                          std::back_inserter(points));
      }
    }
    return points;
  }

 private:
  void add(std::vector<Point>& points, const ParameterSet& parameters, Complex x) const {
    if ((domain_ != Domain::complex && x.imag() != 0) ||
        (domain_ == Domain::positive && x.real() <= 0) ||
        (domain_ == Domain::negative && x.real() >= 0) || !std::isfinite(x.real() + x.imag())) {
      return;
    }
    points.push_back({parameters, x, x.imag() == 0 ? Complex(1) : Complex(1, 0.5L)});
  }

  Place beyond(Real landmark, Real side) {
    const Real room = std::max<Real>(1, std::abs(landmark)) * random_.between(0.3, 2);
    return {trimmed(landmark + side * room, room), room};
  }

  std::vector<Place> places(const std::vector<Real>& landmarks) {
    std::vector<Place> found{beyond(landmarks.back(), 1)};
    for (std::size_t i = landmarks.size() - 1; i > 0; --i) {
      const Real low = landmarks[i - 1];
      const Real high = landmarks[i];
      const Real x = low + (high - low) * random_.between(0.2, 0.8);
      const Real room = std::min(x - low, high - x);
      found.push_back({trimmed(x, room), room});
      const Real inner = high > 0 ? low : high;
      if (high - low > wide_ratio * std::max<Real>(1, std::abs(inner))) {
        found.push_back(beyond(inner, high > 0 ? 1 : -1));
      }
    }
    found.push_back(beyond(landmarks.front(), -1));
    return found;
  }

  void add_along_line(std::vector<Point>& points, const ParameterSet& parameters,
                      const std::vector<Real>& landmarks) {
    const std::vector<Place> line = places(landmarks);
    for (const Place& place : line) {
      add(points, parameters, place.x);
    }
    // The complex neighbours lie above and below in turn, and each line starts on the other side.
    Real side = first_side_ = -first_side_;
    for (const Place& place : line) {
      const Real height = trimmed(place.room * random_.between(0.2, 1), place.room);
      add(points, parameters, {place.x, side * height});
      side = -side;
    }
  }

  // Cuts start at the landmarks, and part the plane into sectors near zero and near infinity.
  void add_circles(std::vector<Point>& points, const ParameterSet& parameters,
                   const Landmarks& landmarks, int count) {
    std::vector<Complex> zeros = landmarks.complex;
    std::ranges::remove_copy(landmarks.real, std::back_inserter(zeros), Real{0});
    zeros.emplace_back(1);
    const auto [nearest, farthest] = std::ranges::minmax(zeros, {}, taxicab);
    const double start = random_.between(0, 1);
    for (int i = 0; i < count; ++i) {
      const Complex centre = i % 3 == 0 ? zeros[random_.below(zeros.size())] : 0;
      const std::array radii{taxicab(centre) / 2, 4 * taxicab(farthest), taxicab(nearest) / 2};
      const Real radius = radii.at(i % 3) * random_.between(0.4, 1);
      const double angle = 2 * std::numbers::pi * (start + i) / count;
      const Complex x = centre + radius * Complex(std::polar(1.0, angle));
      add(points, parameters, {trimmed(x.real(), radius), trimmed(x.imag(), radius)});
    }
  }

  void add_scattered(std::vector<Point>& points, int sets, bool real) {
    for (int set = 0; set < sets; ++set) {
      const ParameterSet parameters = random_parameter_set(claim_, assumptions_, real, random_);
      for (int i = 0; i < 2; ++i) {
        const Complex x = random_complex(std::exp2(random_.between(-2, 2.5)), random_);
        const bool on_line = real || domain_ != Domain::complex;
        add(points, parameters, on_line ? std::abs(x.real()) * (i == 0 ? 1 : -1) : x);
      }
    }
  }

  const Claim& claim_;
  const Assumptions& assumptions_;
  Domain domain_;
  LandmarkFinder finder_;
  Random random_{2};
  Real first_side_ = -1;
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
