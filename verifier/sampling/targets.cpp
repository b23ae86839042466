#include "verifier/sampling/targets.h"

#include <algorithm>
#include <array>
#include <numbers>
#include <optional>
#include <set>

#include "verifier/evaluation/estimator.h"
#include "verifier/random.h"
#include "verifier/sampling/places.h"

namespace primitiva::verifier {
namespace {

using Number = std::complex<double>;

constexpr double least_moderate = 1.0 / 64;
constexpr double most_moderate = 6;
constexpr double most_tame = 100;
constexpr std::array moderate_targets{0.3, -0.3, 2.3, -2.3};
constexpr int half_periods = 4;
constexpr std::array directions{Number(0, 1), Number(0, -1), Number(1), Number(-1)};
// The imaginary parts give the exponential either sign.
constexpr std::array dominant_targets{Number(20, 2.6), Number(90, 0.5), Number(90, -2.6)};
constexpr Real dominant_scale = 0x1p20L;
// Far from a double zero the secant method gains only two thirds of a bit in a step.
constexpr int patient_steps = 100;
constexpr int quick_steps = 8;
constexpr double tolerance = 0.1;

/// Moves one coordinate of a point until an argument has a given value.
class Aim {
 public:
  Aim(const Graph& graph, NodeId argument, Axis axis)
      : estimator_(graph, std::array{argument}, axis), argument_(argument), axis_(axis) {}

  [[nodiscard]] Axis axis() const { return axis_; }

  // By the secant method, which stays real as long as the values are.
  std::optional<Point> at(Number target, Point point, int steps) {
    estimator_.run(point);
    Number last(point.coordinate(axis_));
    Number last_miss = estimator_[argument_].value - target;
    Number step = 0.25 * last;
    while (steps-- > 0) {
      const Number next = last + step;
      estimator_.move(next);
      const Number miss = estimator_[argument_].value - target;
      if (!estimator_[argument_].is_finite()) {
        step *= 0.25;
      } else if (miss == last_miss) {
        step *= 1024;  // The change was lost in rounding.
      } else if (std::norm(miss) < tolerance * tolerance) {
        const Real room = std::min(std::abs(step / (miss - last_miss)), std::abs(next));
        point.coordinate(axis_) = trimmed(Complex(next), room);
        return point;
      } else {
        step *= miss / (last_miss - miss);
        last = next;
        last_miss = miss;
      }
    }
    return std::nullopt;
  }

 private:
  Estimator<double> estimator_;
  NodeId argument_;
  Axis axis_;
};

/// One for each symbol in the argument, the variable first.
std::vector<Aim> aims_for(const Graph& graph, NodeId argument) {
  std::vector<Aim> aims;
  if (graph[argument].varies) {
    aims.emplace_back(graph, argument, variable_axis);
  }
  for (const NodeId id : graph.schedule(std::array{argument})) {
    if (graph[id].op == Op::parameter && graph[id].index >= 0) {
      aims.emplace_back(graph, argument, graph[id].index);
    }
  }
  return aims;
}

// A real point is preferred, but -1000 - x^2 is moderate only off the line, and -1000 - 1/x^2 only
// near its pole.
std::vector<Point> moderate_points(const Graph& graph, NodeId argument, const Point& start) {
  std::vector<Point> points;
  std::vector<Aim> aims = aims_for(graph, argument);
  for (const Complex shift : {Complex(1), Complex(1, 1), Complex(0x1p-12L, 0x1p-10L)}) {
    for (Aim& aim : aims) {
      Point from = start;
      from.coordinate(aim.axis()) *= shift;
      for (const double target : moderate_targets) {
        if (std::optional<Point> point = aim.at(target, from, patient_steps)) {
          points.push_back(std::move(*point));
        }
      }
      if (!points.empty()) {
        return points;
      }
    }
  }
  return points;
}

/// Brings back the arguments that have grown huge while another was aimed at. Their exponentials
/// would overflow a double, and take Arb thousands of bits.
class Tamer {
 public:
  explicit Tamer(const Claim& claim) : claim_(claim), estimator_(claim.graph, claim.arguments) {}

  /// The coordinates of `kept` do not move.
  Point tamed(Point point, const std::vector<Aim>& kept) {
    for (const NodeId argument : claim_.arguments) {
      estimator_.run(point);
      if (estimator_[argument].size() < most_tame) {
        continue;
      }
      for (Aim& aim : aims_for(claim_.graph, argument)) {
        if (std::ranges::count(kept, aim.axis(), &Aim::axis) > 0) {
          continue;
        }
        if (std::optional<Point> moved = aim.at(moderate_targets[0], point, quick_steps)) {
          point = std::move(*moved);
          break;
        }
      }
    }
    return point;
  }

 private:
  const Claim& claim_;
  Estimator<double> estimator_;
};

std::vector<Point> aimed_below_cuts(const Claim& claim, const Point& start,
                                    std::span<const Number> targets) {
  Tamer tamer(claim);
  std::vector<Point> points;
  for (const NodeId argument : claim.arguments_below_cuts) {
    std::vector<Aim> aims = aims_for(claim.graph, argument);
    for (const Number target : targets) {
      for (Aim& aim : aims) {
        if (std::optional<Point> point = aim.at(target, start, quick_steps)) {
          points.push_back(tamer.tamed(std::move(*point), aims));
          break;
        }
      }
    }
  }
  return points;
}

}  // namespace

std::vector<std::pair<NodeId, Point>> where_arguments_are_moderate(const Claim& claim,
                                                                   const Point& start) {
  Estimator<double> estimator(claim.graph, claim.arguments);
  Tamer tamer(claim);
  std::vector<std::pair<NodeId, Point>> points;
  // Each search goes on from the last, so that several arguments can be moderate at once.
  Point latest = start;
  const auto is_moderate = [&](NodeId argument, const Point& point) {
    estimator.run(point);
    return estimator[argument].size() > least_moderate &&
           estimator[argument].size() < most_moderate;
  };
  for (const NodeId argument : claim.arguments) {
    if (!is_moderate(argument, start) && !is_moderate(argument, latest)) {
      const std::vector<Point> found = moderate_points(claim.graph, argument, latest);
      for (const Point& point : found) {
        points.emplace_back(argument, tamer.tamed(point, aims_for(claim.graph, argument)));
      }
      latest = found.empty() ? latest : found.front();
    }
  }
  return points;
}

std::vector<Point> across_periods(const Claim& claim, const Point& start) {
  Random random(3);
  std::vector<Number> targets;
  for (int turn = 1; turn <= half_periods; ++turn) {
    for (const Number direction : directions) {
      const double along = turn + random.between(0, 1);
      targets.push_back(std::numbers::pi * direction * Number(along, random.between(-1, 1)));
    }
  }
  return aimed_below_cuts(claim, start, targets);
}

std::vector<Point> where_exponentials_dominate(const Claim& claim, const Point& start) {
  std::vector<Number> targets;
  for (const Number direction : directions) {
    for (const Number target : dominant_targets) {
      targets.push_back(direction * target);
    }
  }
  return aimed_below_cuts(claim, start, targets);
}

std::vector<Point> where_high_powers_dominate(const Claim& claim, const Point& start) {
  std::set<Axis> axes;
  for (const NodeId id : claim.graph.schedule(std::array{claim.expected, claim.actual})) {
    if (is_high_power(claim.graph[id])) {
      for (const Aim& aim : aims_for(claim.graph, id)) {
        axes.insert(aim.axis());
      }
    }
  }
  std::vector<Point> points;
  for (const Axis axis : axes) {
    for (const Real scale : {1 / dominant_scale, dominant_scale}) {
      points.emplace_back(start).coordinate(axis) *= scale;
    }
  }
  return points;
}

}  // namespace primitiva::verifier
