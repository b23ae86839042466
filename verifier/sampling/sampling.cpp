#include "verifier/sampling/sampling.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "verifier/random.h"
#include "verifier/sampling/landmarks.h"
#include "verifier/sampling/parameter_sets.h"
#include "verifier/sampling/places.h"
#include "verifier/sampling/targets.h"

namespace primitiva::verifier {
namespace {

constexpr int essential_complex_sets = 4;
constexpr int essential_real_sets = 2;
constexpr int probing_complex_sets = 96;
constexpr int probing_real_sets = 16;
constexpr int probes_on_circles = 72;
// Sets that combine the places of all parameters at random.
constexpr int mixed_sets = 48;
// Only so many sets of parameters follow a periodic factor through several periods.
constexpr std::size_t far_reaching_sets = 2;
// Random values of symbols are smaller than this.
constexpr Real usual_reach = 3;
// Integers up to this size are all tried.
constexpr int small_integer = 3;

class Sampler {
 public:
  Sampler(const Claim& claim, Admission& admission)
      : claim_(claim), admission_(admission), domain_(admission.domain(variable_axis)) {}

  std::vector<Sample> run() && {
    Point start{random_parameter_set(claim_, admission_, true, random_),
                domain_ == Domain::negative ? -ordinary_x : ordinary_x};
    start = admission_.reach_from(start).value_or(start);
    add_lines(mix_parameters(start));
    add_small_integers(start);
    add(start, Role::essential);
    add_scattered(essential_real_sets, true, Role::essential);
    add_scattered(essential_complex_sets, false, Role::essential);
    for (auto& [argument, point] : where_arguments_are_moderate(claim_, start)) {
      add(std::move(point), Role::moderate, argument);
    }
    add_all(where_high_powers_dominate(claim_, start), Role::essential);
    // Without a cut, each side is one analytic function, and any few points tell them apart.
    if (claim_.has_cuts) {
      add_all(across_periods(claim_, start), Role::aimed);
      add_all(where_exponentials_dominate(claim_, start), Role::probe);
      add_scattered(probing_real_sets, true, Role::probe);
      add_scattered(probing_complex_sets, false, Role::probe);
    }
    std::ranges::stable_sort(samples_, {},
                             [](const Sample& one) { return one.role == Role::probe; });
    return std::move(samples_);
  }

 private:
  void add(Point point, Role role, NodeId argument = 0) {
    for (Axis axis = 0; axis < std::ssize(point.parameters); ++axis) {
      if (admission_.is_whole(axis)) {
        point.parameters[axis] = std::round(point.parameters[axis].real());
      }
    }
    if (admission_.admits(point)) {
      point.direction = point.x.imag() == 0 ? Complex(1) : Complex(1, 0.5L);
      samples_.push_back({std::move(point), role, argument});
    }
  }

  void add_within_reach(Point point, Role role) {
    if (std::optional<Point> reached = admission_.reach_from(std::move(point))) {
      add(std::move(*reached), role);
    }
  }

  void add_small_integers(const Point& start) {
    for (Axis axis = 0; axis < std::ssize(start.parameters); ++axis) {
      for (int value = -small_integer; value <= small_integer && admission_.is_whole(axis);
           ++value) {
        Point point = start;
        point.parameters[axis] = value;
        add(std::move(point), Role::aimed);
      }
    }
  }

  void add_all(std::vector<Point> points, Role role) {
    for (Point& point : points) {
      add(std::move(point), role);
    }
  }

  Complex beside(const Place& place, Real side) {
    return {place.x, side * trimmed(place.room * random_.between(0.2, 1), place.room)};
  }

  // Places between the landmarks along one axis, and where a factor comes nearest to zero.
  std::vector<Place> walk(const Point& start, Axis axis) {
    const Landmarks landmarks =
        LandmarkFinder(claim_.graph, claim_.factors, axis).find(start, one_period);
    std::vector<Place> line = places_between(landmarks.real, random_);
    const auto add_at = [&](Complex value, Role role) {
      Point point = start;
      point.coordinate(axis) = value;
      add(std::move(point), role);
    };
    for (const Complex zero : landmarks.complex) {
      if (std::abs(zero.real()) > usual_reach) {
        line.push_back({trimmed(zero.real(), 1), 1});
      }
      if (taxicab(zero) > usual_reach && axis != variable_axis) {
        const Complex past = zero * Complex(random_.between(1.1, 2), random_.between(-0.3, 0.3));
        add_at(trimmed(past, taxicab(zero)), Role::probe);
      }
    }
    const Domain domain = admission_.domain(axis);
    std::erase_if(line, [&](const Place& place) { return !lies_in(domain, place.x); });
    if (landmarks.real.size() > 1 && axis != variable_axis) {
      for (const Place& place : line) {
        add_at(place.x, Role::aimed);
        add_at(beside(place, random_.coin() ? 1 : -1), Role::probe);
      }
    }
    return line;
  }

  // A branch may need two parameters far out at once, as that of Sqrt[a + 5]*Sqrt[b + 7] does.
  std::vector<ParameterSet> mix_parameters(const Point& start) {
    std::vector<std::vector<Place>> lines;
    for (Axis axis = 0; axis < std::ssize(start.parameters); ++axis) {
      lines.push_back(walk(start, axis));
    }
    if (std::ranges::all_of(lines, [](const auto& line) { return line.size() <= 2; })) {
      return {};
    }
    const std::vector<Place> along_x = walk(start, variable_axis);
    const auto any_of = [&](const std::vector<Place>& line) {
      return line[random_.below(line.size())].x;
    };
    std::vector<ParameterSet> sets(mixed_sets);
    for (ParameterSet& set : sets) {
      std::ranges::transform(lines, std::back_inserter(set), any_of);
      add_within_reach({set, any_of(along_x)}, Role::probe);
    }
    return sets;
  }

  void add_lines(const std::vector<ParameterSet>& mixed) {
    const std::vector<ParameterSet> sets = real_parameter_sets(claim_, admission_, mixed);
    LandmarkFinder finder(claim_.graph, claim_.factors, variable_axis);
    for (std::size_t i = 0; i < sets.size(); ++i) {
      const Landmarks landmarks =
          claim_.has_cuts
              ? finder.find({sets[i], 0}, i < far_reaching_sets ? several_periods : one_period)
              : Landmarks{};
      // With few parameters, the variety must come from x.
      for (int round = sets.size() <= 2 ? 2 : 1; round > 0; --round) {
        add_along_line(sets[i], landmarks.real);
      }
      if (claim_.has_cuts) {
        add_circles(sets[i], landmarks, probes_on_circles / static_cast<int>(sets.size()));
      }
    }
  }

  void add_along_line(const ParameterSet& parameters, const std::vector<Real>& landmarks) {
    // The complex neighbours lie above and below in turn, and each line starts on the other side.
    Real side = first_side_ = -first_side_;
    for (const Place& place : places_between(landmarks, random_)) {
      add({parameters, place.x}, Role::stretch);
      add({parameters, beside(place, side)}, Role::probe);
      side = -side;
    }
  }

  // Cuts start at the landmarks, and part the plane into sectors near zero and near infinity.
  void add_circles(const ParameterSet& parameters, const Landmarks& landmarks, int count) {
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
      add({parameters, trimmed(x, radius)}, Role::probe);
    }
  }

  void add_scattered(int sets, bool real, Role role) {
    for (int set = 0; set < sets; ++set) {
      const ParameterSet parameters = random_parameter_set(claim_, admission_, real, random_);
      for (int i = 0; i < 2; ++i) {
        const Complex x = random_complex(std::exp2(random_.between(-2, 2.5)), random_);
        const bool on_line = real || domain_ != Domain::complex;
        add_within_reach({parameters, on_line ? std::abs(x.real()) * (i == 0 ? 1 : -1) : x}, role);
      }
    }
  }

  const Claim& claim_;
  Admission& admission_;
  Domain domain_;
  Random random_{2};
  Real first_side_ = -1;
  std::vector<Sample> samples_;
};

}  // namespace

std::vector<Sample> sample_points(const Claim& claim, Admission& admission) {
  return Sampler(claim, admission).run();
}

}  // namespace primitiva::verifier
