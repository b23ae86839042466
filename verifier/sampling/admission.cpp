#include "verifier/sampling/admission.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "verifier/sampling/places.h"

namespace primitiva::verifier {
namespace {

constexpr slong precision = 128;
// Each axis gets about this many moves before a start is given up.
constexpr std::size_t moves_per_axis = 6;
constexpr int max_starts = 24;

bool meets(acb_srcptr value, Requirement requirement) {
  if (acb_is_finite(value) == 0) return false;
  const bool is_real = arb_contains_zero(acb_imagref(value)) != 0;
  switch (requirement) {
    case Requirement::positive:
      return is_real && arb_is_positive(acb_realref(value)) != 0;
    case Requirement::nonnegative:
      return is_real && arb_is_negative(acb_realref(value)) == 0;
    case Requirement::nonzero:
      return acb_contains_zero(value) == 0;
    case Requirement::zero:
      return acb_contains_zero(value) != 0;
    case Requirement::integer:
      return is_real && arb_contains_int(acb_realref(value)) != 0;
    case Requirement::real:
      break;
  }
  return is_real;
}

std::vector<NodeId> nodes_of(const std::vector<Condition>& conditions) {
  std::vector<NodeId> nodes;
  nodes.reserve(conditions.size());
  for (const Condition& condition : conditions) nodes.push_back(condition.node);
  return nodes;
}

std::vector<Axis> axes_of(const Graph& graph, std::span<const NodeId> outputs) {
  std::vector<Axis> axes;
  for (const NodeId id : graph.schedule(outputs)) {
    if (graph[id].op == Op::variable) axes.push_back(variable_axis);
    if (graph[id].op == Op::parameter && graph[id].index >= 0) axes.push_back(graph[id].index);
  }
  return axes;
}

}  // namespace

bool lies_in(Domain domain, Complex value) {
  return std::isfinite(value.real() + value.imag()) &&
         (domain == Domain::complex || value.imag() == 0) &&
         (domain != Domain::positive || value.real() > 0) &&
         (domain != Domain::negative || value.real() < 0);
}

Admission::Admission(const Claim& claim, const Assumptions& domains) : claim_(claim) {
  const auto domain_of = [&](const std::string& name) {
    const auto found = domains.find(name);
    return found == domains.end() ? Domain::complex : found->second;
  };
  domains_[variable_axis] = domain_of(claim.variable);
  for (Axis axis = 0; axis < std::ssize(claim.parameters); ++axis) {
    domains_[axis] = domain_of(claim.parameters[axis]);
  }
  if (!claim.conditions.empty()) {
    const std::vector<NodeId> nodes = nodes_of(claim.conditions);
    conditions_.emplace(claim.graph, nodes, SpecialValues::computed);
    axes_ = axes_of(claim.graph, nodes);
  }
}

void Admission::keep_to_real_values() {
  for (auto& entry : domains_) {
    if (entry.second == Domain::complex) entry.second = Domain::real;
  }
  std::vector<NodeId> nodes = nodes_of(claim_.conditions);
  nodes.push_back(claim_.expected);
  std::vector<Axis> axes_of_conditions = std::exchange(axes_, axes_of(claim_.graph, nodes));
  integrand_.emplace(claim_.graph, std::array{claim_.expected});
  if (!has_points()) {
    integrand_.reset();
    axes_ = std::move(axes_of_conditions);
  }
}

Domain Admission::domain(Axis axis) const { return domains_.at(axis); }

bool Admission::is_whole(Axis axis) const {
  return std::ranges::any_of(claim_.conditions, [&](const Condition& condition) {
    const Node& node = claim_.graph[condition.node];
    return condition.requirement == Requirement::integer && node.op == Op::parameter &&
           node.index == axis;
  });
}

Admission::Shortfall Admission::shortfall(const Point& point) {
  Shortfall total;
  if (conditions_) conditions_->run(point, precision);
  for (const auto& [node, requirement] : claim_.conditions) {
    if (meets((*conditions_)[node], requirement)) continue;
    const auto distance = static_cast<double>(taxicab(midpoint((*conditions_)[node])));
    total = {total.first + 1, total.second + (std::isnan(distance) ? HUGE_VAL : distance)};
  }
  if (integrand_) {
    integrand_->run(point);
    const Rough& value = (*integrand_)[claim_.expected];
    if (value.is_finite() && value.snapped().imag() != 0) ++total.first;
  }
  return total;
}

bool Admission::admits(const Point& point) {
  for (Axis axis = 0; axis < std::ssize(point.parameters); ++axis) {
    if (!lies_in(domain(axis), point.parameters[axis])) return false;
  }
  return lies_in(domain(variable_axis), point.x) && shortfall(point).first == 0;
}

// A place in each stretch of the line, and one beside each near miss of a zero.
std::vector<Real> Admission::moves_along(Axis axis, const Point& point) {
  LandmarkFinder& finder =
      finders_.try_emplace(axis, claim_.graph, claim_.factors, axis).first->second;
  const Landmarks landmarks = finder.find(point, one_period);
  std::vector<Real> moves;
  for (const Place& place : places_between(landmarks.real, random_)) moves.push_back(place.x);
  for (const Complex zero : landmarks.complex) {
    const Real room = std::abs(zero.imag()) / 8;
    moves.push_back(trimmed(zero.real() + room * random_.between(-1, 1), room));
  }
  if (is_whole(axis)) {
    moves.insert(moves.end(), landmarks.real.begin(), landmarks.real.end());
    for (Real& move : moves) move = std::round(move + random_.between(-0.7, 0.7));
  }
  for (std::size_t i = 1; i < moves.size(); ++i) std::swap(moves[i], moves[random_.below(i + 1)]);
  return moves;
}

std::optional<Point> Admission::reach_from(Point point) {
  Shortfall least = shortfall(point);
  for (std::size_t round = 0; least.first > 0 && round < moves_per_axis * axes_.size(); ++round) {
    const Axis axis = axes_[random_.below(axes_.size())];
    Point moved = point;
    for (const Real move : moves_along(axis, point)) {
      moved.coordinate(axis) = move;
      // An equally bad place is taken too, since it may open a way along another axis.
      if (const Shortfall found = shortfall(moved); found <= least && lies_in(domain(axis), move)) {
        least = found;
        point = moved;
        if (least.first == 0) break;
      }
    }
  }
  return least.first == 0 ? std::optional(point) : std::nullopt;
}

bool Admission::has_points() {
  for (int start = 0; start < max_starts; ++start) {
    Point point{std::vector<Complex>(claim_.parameters.size()), 0};
    for (const auto& entry : domains_) {
      const Real value = trimmed(static_cast<Real>(random_.between(-3, 3)), 1);
      point.coordinate(entry.first) = is_whole(entry.first) ? std::round(value) : value;
    }
    if (reach_from(point)) return true;
  }
  return false;
}

}  // namespace primitiva::verifier
