#include "verifier/evaluation/real_evaluator.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "verifier/evaluation/ball.h"
#include "verifier/evaluation/powers.h"
#include "verifier/functions/functions.h"

namespace primitiva::verifier {
namespace {

constexpr Real epsilon = std::numeric_limits<Real>::epsilon();
constexpr Rounded unknown{std::numeric_limits<Real>::quiet_NaN()};

Rounded rounded(Real value, Real inherited) {
  return {value, inherited + epsilon * std::abs(value)};
}

Rounded add(Rounded left, Rounded right) {
  return rounded(left.value + right.value, left.error + right.error);
}

Rounded multiply(Rounded left, Rounded right) {
  const Real value = left.value * right.value;
  if (value == 0 && left.value != 0 && right.value != 0) {
    return unknown;
  }
  return rounded(value, left.error * (std::abs(right.value) + right.error) +
                            right.error * std::abs(left.value));
}

// `value` is base^exponent.
Rounded raised(Real value, Rounded base, Real exponent) {
  const Real relative = std::abs(exponent) * (epsilon + base.error / std::abs(base.value));
  return value != 0 && relative < 1e-6L ? rounded(value, std::abs(value) * relative) : unknown;
}

}  // namespace

RealEvaluator::RealEvaluator(const Graph& graph, std::span<const NodeId> outputs)
    : graph_(graph), order_(graph.schedule(outputs)), values_(graph.size()) {}

bool RealEvaluator::run(const Point& point) {
  return std::ranges::all_of(order_, [&](NodeId id) {
    values_[id] = compute(id, point);
    return std::isfinite(values_[id].value) && std::isfinite(values_[id].error);
  });
}

Rounded RealEvaluator::compute(NodeId id, const Point& point) {
  const auto exact = [](Complex z) { return z.imag() == 0 ? Rounded{z.real()} : unknown; };
  const Node& node = graph_[id];
  Rounded first = node.operands.empty() ? unknown : values_[node.operands[0]];
  switch (node.op) {
    case Op::number: {
      const mpq_class& number = *graph_.rational(id);
      const Real value = to_real(number);
      return number.get_den() == 1 && std::abs(value) < 1e15L ? Rounded{value} : rounded(value, 0);
    }
    case Op::parameter:
      return exact(point.parameters.at(node.index));
    case Op::variable:
      return exact(point.x);
    case Op::direction:
      return exact(point.direction);
    case Op::sum:
    case Op::product:
      for (const NodeId operand : std::span(node.operands).subspan(1)) {
        first = node.op == Op::sum ? add(first, values_[operand])  //
                                   : multiply(first, values_[operand]);
      }
      return first;
    case Op::power:
      return raised(node.index > 0 ? positive_power(first.value, node.index)
                                   : 1 / positive_power(first.value, -node.index),
                    first, node.index);
    case Op::root:
      return first.value > 0
                 ? raised(positive_root(first.value, node.index), first, Real{1} / node.index)
                 : unknown;
    case Op::exp: {
      const Real value = std::exp(first.value);
      return value > 0 ? rounded(value, value * first.error) : unknown;
    }
    case Op::log:
      return first.value > 1e6L * first.error
                 ? rounded(std::log(first.value), first.error / first.value)
                 : unknown;
    case Op::call:
      return call(node);
    default:
      return unknown;
  }
}

// The error of each argument is carried over by evaluating once more with the argument moved.
Rounded RealEvaluator::call(const Node& node) {
  const Function& function = *node.function;
  if (function.real == nullptr) {
    return unknown;
  }
  arguments_.clear();
  for (const NodeId operand : node.operands) {
    arguments_.push_back(values_[operand].value);
  }
  const Real value = function.real(arguments_);
  Rounded result{value, (function.nature >= Nature::special ? 16 : 2) * epsilon * std::abs(value)};
  for (std::size_t i = 0; i < arguments_.size() && std::isfinite(value); ++i) {
    const Rounded argument = values_[node.operands[i]];
    if (argument.error > 0) {
      arguments_[i] += argument.error;
      result.error += std::abs(function.real(arguments_) - value);
      arguments_[i] = argument.value;
    }
  }
  return result;
}

}  // namespace primitiva::verifier
