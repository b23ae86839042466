#include "verifier/evaluation/estimator.h"

#include <algorithm>
#include <cmath>

#include "verifier/evaluation/ball.h"
#include "verifier/functions/functions.h"
#include "verifier/functions/polynomial_roots.h"

namespace primitiva::verifier {
namespace {

// In the units of `Function::cost`. Past it, special functions have no estimate.
constexpr double max_work = 6e5;
// Boost.Math takes about this share of Arb's time.
constexpr double boost_share = 0.02;
// A guess at how much a special function magnifies the relative error of its arguments.
constexpr int magnification = 64;
constexpr slong arb_precision = 64;

}  // namespace

template <typename Scalar>
Estimator<Scalar>::Estimator(const Graph& graph, std::span<const NodeId> outputs, Axis axis,
                             SpecialValues special)
    : graph_(graph),
      axis_(axis),
      order_(graph.schedule(outputs)),
      stand_ins_(graph, order_, special),
      values_(graph.size()) {
  const std::vector<bool> moves = graph.dependents(order_, axis);
  for (const NodeId id : order_) {
    if (graph[id].fixed) {
      values_[id] = compute(id);
    } else {
      (moves[id] ? moving_ : resting_).push_back(id);
    }
  }
}

template <typename Scalar>
void Estimator<Scalar>::run(const Point& point) {
  if (axis_ != variable_axis || known_parameters_ != point.parameters) {
    known_parameters_ = point.parameters;
    for (const NodeId id : resting_) {
      load(id, point);
    }
  }
  for (const NodeId id : moving_) {
    load(id, point);
  }
}

template <typename Scalar>
void Estimator<Scalar>::load(NodeId id, const Point& point) {
  const Node& node = graph_[id];
  if (!node.operands.empty()) {
    values_[id] = compute(id);
  } else if (node.op == Op::parameter) {
    values_[id] =
        node.index >= 0 ? Value::from(Estimate<Real>{point.parameters[node.index]}) : Value::none();
  } else {
    values_[id] = Value::from(Estimate<Real>{node.op == Op::variable ? point.x : point.direction});
  }
}

template <typename Scalar>
void Estimator<Scalar>::move(std::complex<Scalar> coordinate) {
  for (const NodeId id : moving_) {
    const Node& node = graph_[id];
    if (!node.operands.empty()) {
      values_[id] = compute(id);
    } else if (node.op != Op::direction) {
      values_[id] = {coordinate};
    }
  }
}

template <typename Scalar>
Estimate<Scalar> Estimator<Scalar>::compute(NodeId id) {
  const Node& node = graph_[id];
  const std::span<const NodeId> operands = node.operands;
  Value first = operands.empty() ? Value{} : values_[operands[0]];
  switch (node.op) {
    case Op::number:
      return Value::from(Estimate<Real>::rounded(to_real(*graph_.rational(id)), 0));
    case Op::sum:
      for (const NodeId operand : operands.subspan(1)) {
        first = first + values_[operand];
      }
      return first;
    case Op::product:
      for (const NodeId operand : operands.subspan(1)) {
        first = first * values_[operand];
      }
      return first;
    case Op::power:
      return raised(first, node.index);
    case Op::root:
      return principal_root(first, node.index);
    case Op::exp:
      return exponential(first);
    case Op::log:
      return logarithm(first);
    case Op::select:
      return first.is_finite() ? values_[operands[first.is_nonzero() ? 1 : 2]] : first;
    case Op::integral:
      return {StandIns::number(id)};
    case Op::call:
      return call(id);
    default:
      return Value::none();
  }
}

template <typename Scalar>
Estimate<Scalar> Estimator<Scalar>::call(NodeId id) {
  const Node& node = graph_[id];
  if (!std::ranges::all_of(node.operands, [&](NodeId u) { return values_[u].is_finite(); })) {
    return Value::none();
  }
  if (node.function->rough != nullptr) {
    return Value::from(node.function->rough(Rough::from(values_[node.operands[0]])));
  }
  if (node.function == &polynomial_root()) {
    return root_of_polynomial(node);
  }
  if (stand_ins_.replace(id)) {
    return stand_in(id);
  }
  if (const std::optional<Value> real = by_boost(node)) {
    return *real;
  }
  return node.function->nature != Nature::costly || node.fixed ? by_arb(node) : Value::none();
}

template <typename Scalar>
Estimate<Scalar> Estimator<Scalar>::stand_in(NodeId id) const {
  const Node& node = graph_[id];
  const auto may_be_pole = [&](NodeId operand) {
    const std::complex<Scalar> z = values_[operand].value;
    return !graph_[operand].fixed && z.real() <= 0 && z == std::floor(z.real());
  };
  if (node.function->may_be_undefined != nullptr &&
      std::ranges::any_of(node.operands, may_be_pole)) {
    return Value::none();
  }
  return {stand_ins_.number(id, [&](NodeId left, NodeId right) {
    return !(values_[left] - values_[right]).is_nonzero();
  })};
}

// The roots of one polynomial are asked for in a row.
template <typename Scalar>
Estimate<Scalar> Estimator<Scalar>::root_of_polynomial(const Node& node) {
  std::vector<Estimate<Real>> coefficients;
  for (const NodeId operand : std::span(node.operands).subspan(1)) {
    coefficients.push_back(Estimate<Real>::from(values_[operand]));
  }
  if (coefficients != known_coefficients_) {
    roots_ = estimate_roots(coefficients);
    known_coefficients_ = std::move(coefficients);
  }
  return roots_.empty() ? Value::none()
                        : Value::from(roots_[std::lround(values_[node.operands[0]].value.real())]);
}

template <typename Scalar>
std::optional<Estimate<Scalar>> Estimator<Scalar>::by_boost(const Node& node) {
  const auto is_real = [&](NodeId u) { return values_[u].snapped().imag() == 0; };
  if (node.function->real == nullptr || !std::ranges::all_of(node.operands, is_real) ||
      !afford(node, boost_share)) {
    return std::nullopt;
  }
  std::vector<Real> arguments;
  Scalar relative_error = Value::epsilon;
  for (const NodeId operand : node.operands) {
    const Value& argument = values_[operand];
    arguments.push_back(argument.value.real());
    relative_error += argument.error > 0 ? magnification * argument.error / argument.size() : 0;
  }
  const auto value = static_cast<Scalar>(node.function->real(arguments));
  return std::isnan(value) ? std::nullopt
                           : std::optional(Value{value, relative_error * std::abs(value)});
}

template <typename Scalar>
Estimate<Scalar> Estimator<Scalar>::by_arb(const Node& node) {
  if (!afford(node, 1)) {
    return Value::none();
  }
  std::vector<Ball> balls;
  Scalar relative_error = Value::epsilon;
  for (const NodeId operand : node.operands) {
    const Value& argument = values_[operand];
    balls.emplace_back(Complex(argument.snapped()));
    if (node.function->nature != Nature::piecewise && argument.is_nonzero()) {
      relative_error += magnification * argument.error / argument.size();
    }
  }
  Ball result;
  node.function->arb(result, std::vector<acb_srcptr>(balls.begin(), balls.end()), arb_precision);
  Value value{std::complex<Scalar>(midpoint(result))};
  value.error = relative_error * value.size() + static_cast<Scalar>(std::exp2(log2_radius(result)));
  return value;
}

template <typename Scalar>
bool Estimator<Scalar>::afford(const Node& node, double share) {
  work_ += share * node.function->cost;
  return node.function->cost == 0 || node.fixed || work_ <= max_work;
}

template class Estimator<double>;
template class Estimator<Real>;

}  // namespace primitiva::verifier
