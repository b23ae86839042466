#include "verifier/evaluation/estimator.h"

#include <cmath>
#include <limits>

#include "verifier/evaluation/ball.h"
#include "verifier/evaluation/powers.h"
#include "verifier/functions/functions.h"
#include "verifier/random.h"

namespace primitiva::verifier {
namespace {

constexpr Real no_value = std::numeric_limits<Real>::quiet_NaN();

// A negative zero would select the lower side of a branch cut.
Complex from_above(Complex z) { return z.imag() == 0 ? Complex(z.real(), 0) : z; }

// Doubles are several times faster than long doubles here, and enough to place a point.
bool fits_double(Complex z) { return taxicab(z) > 1e-150L && taxicab(z) < 1e150L; }

Complex logarithm(Complex z) {
  if (fits_double(z)) {
    const std::complex<double> narrow(from_above(z));
    return {std::log(std::norm(narrow)) / 2, std::arg(narrow)};
  }
  return std::log(from_above(z));
}

Complex exponential(Complex z) {
  return std::abs(z.real()) < 700 ? Complex(std::exp(std::complex<double>(z))) : std::exp(z);
}

Complex root(Complex base, long degree) {
  if (base.imag() == 0 && base.real() >= 0) {
    return positive_root(base.real(), degree);
  }
  if (degree == 2) {
    const Real larger = std::sqrt((std::sqrt(std::norm(base)) + std::abs(base.real())) / 2);
    const Real smaller = std::abs(base.imag()) / (2 * larger);
    const Real side = base.imag() < 0 ? -1 : 1;
    return base.real() >= 0 ? Complex(larger, side * smaller) : Complex(smaller, side * larger);
  }
  return exponential(logarithm(base) / static_cast<Real>(degree));
}

}  // namespace

Estimator::Estimator(const Graph& graph, std::span<const NodeId> outputs)
    : graph_(graph), values_(graph.size()) {
  for (const NodeId id : graph.schedule(outputs)) {
    const Node& node = graph[id];
    if (node.fixed) {
      values_[id] = node.op == Op::number ? to_real(*graph.rational(id)) : compute(id);
    } else {
      (node.varies ? varying_ : constant_).push_back(id);
      const bool is_series = node.op == Op::call && node.function->nature == Nature::special;
      cost_ += node.operands.size() * (is_series ? 4000 : 1);
    }
  }
}

void Estimator::set_parameters(std::span<const Complex> parameters) {
  for (const NodeId id : constant_) {
    const Node& node = graph_[id];
    if (node.op == Op::parameter) {
      values_[id] = node.index >= 0 ? parameters[node.index] : no_value;
    } else {
      values_[id] = compute(id);
    }
  }
}

void Estimator::set_variable(Complex x) {
  for (const NodeId id : varying_) {
    values_[id] = graph_[id].op == Op::variable ? x : compute(id);
  }
}

Complex Estimator::compute(NodeId id) const {
  const Node& node = graph_[id];
  Complex first = node.operands.empty() ? 1 : values_[node.operands[0]];
  switch (node.op) {
    case Op::sum:
    case Op::product:
      for (const NodeId operand : std::span(node.operands).subspan(1)) {
        first = node.op == Op::sum ? first + values_[operand] : first * values_[operand];
      }
      return first;
    case Op::power:
      return first.imag() == 0 ? integer_power(first.real(), node.index)
                               : integer_power(first, node.index);
    case Op::root:
      return root(first, node.index);
    case Op::exp:
      return exponential(first);
    case Op::log:
      return logarithm(first);
    case Op::select:
      return values_[node.operands[first == Complex(0) ? 2 : 1]];
    case Op::call:
      return node.function->nature == Nature::costly && !node.fixed ? Random(id).between(1, 2)
                                                                    : call(node);
    case Op::integral:
      return Random(id).between(1, 2);
    case Op::direction:
      return 1;
    default:
      return no_value;
  }
}

Complex Estimator::call(const Node& node) const {
  const Function& function = *node.function;
  std::vector<Real> reals;
  for (const NodeId operand : node.operands) {
    const Complex value = values_[operand];
    if (!std::isfinite(value.real() + value.imag())) {
      return no_value;
    }
    if (value.imag() == 0) {
      reals.push_back(value.real());
    }
  }
  if (function.real != nullptr && reals.size() == node.operands.size()) {
    if (const Real value = function.real(reals); !std::isnan(value)) {
      return value;
    }
  }

  std::vector<Ball> balls;
  for (const NodeId operand : node.operands) {
    balls.emplace_back(values_[operand]);
  }
  Ball result;
  function.arb(result, std::vector<acb_srcptr>(balls.begin(), balls.end()), 64);
  return midpoint(result);
}

}  // namespace primitiva::verifier
