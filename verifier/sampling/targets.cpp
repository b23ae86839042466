#include "verifier/sampling/targets.h"

#include <array>
#include <numbers>
#include <optional>

#include "verifier/evaluation/estimator.h"
#include "verifier/random.h"
#include "verifier/sampling/places.h"

namespace primitiva::verifier {
namespace {

using Number = std::complex<double>;

constexpr double least_moderate = 1.0 / 64;
constexpr double most_moderate = 6;
constexpr std::array moderate_targets{0.3, -0.3, 2.3, -2.3};
constexpr int half_periods = 4;
// Far from a double zero the secant method gains only two thirds of a bit in a step.
constexpr int patient_steps = 100;
constexpr int quick_steps = 8;
constexpr double tolerance = 0.1;

/// Moves one coordinate of a point until an argument has a given value.
class Aim {
 public:
  Aim(const Graph& graph, NodeId argument, Axis axis)
      : estimator_(graph, std::array{argument}, axis), argument_(argument), axis_(axis) {}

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
        point.coordinate(axis_) = {trimmed(next.real(), room),
                                   next.imag() == 0 ? 0 : trimmed(next.imag(), room)};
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

// A real point is preferred, but -1000 - x^2 is moderate only off the line.
std::vector<Point> moderate_points(const Graph& graph, NodeId argument, const Point& start) {
  std::vector<Point> points;
  std::vector<Aim> aims = aims_for(graph, argument);
  for (const Number slant : {Number(1), Number(1, 0.5)}) {
    for (Aim& aim : aims) {
      for (const double target : moderate_targets) {
        if (std::optional<Point> point = aim.at(slant * target, start, patient_steps)) {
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

}  // namespace

std::vector<Point> where_arguments_are_moderate(const Claim& claim, const Point& start) {
  Estimator<double> estimator(claim.graph, claim.arguments);
  std::vector<Point> points;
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
      points.insert(points.end(), found.begin(), found.end());
      latest = found.empty() ? latest : found.front();
    }
  }
  return points;
}

std::vector<Point> across_periods(const Claim& claim, const Point& start) {
  constexpr std::array directions{Number(0, 1), Number(0, -1), Number(1), Number(-1)};
  Random random(3);
  std::vector<Point> points;
  for (const NodeId argument : claim.arguments_below_cuts) {
    std::vector<Aim> aims = aims_for(claim.graph, argument);
    for (int turn = 1; turn <= half_periods; ++turn) {
      for (const Number direction : directions) {
        const Number target = std::numbers::pi * direction *
                              Number(turn + random.between(0, 1), random.between(-1, 1));
        for (Aim& aim : aims) {
          if (std::optional<Point> point = aim.at(target, start, quick_steps)) {
            points.push_back(std::move(*point));
            break;
          }
        }
      }
    }
  }
  return points;
}

}  // namespace primitiva::verifier
