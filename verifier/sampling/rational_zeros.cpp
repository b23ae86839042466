#include "verifier/sampling/rational_zeros.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "verifier/functions/polynomial_roots.h"

namespace primitiva::verifier {
namespace {

// From the constant coefficient up.
using Polynomial = std::vector<Complex>;

constexpr std::size_t max_degree = 48;
constexpr int max_expansion_steps = 5000;
constexpr Real noise = 64 * std::numeric_limits<Real>::epsilon();

Polynomial add(Polynomial left, const Polynomial& right) {
  left.resize(std::max(left.size(), right.size()));
  for (std::size_t i = 0; i < right.size(); ++i) {
    const Complex total = left[i] + right[i];
    left[i] = taxicab(total) < noise * taxicab(right[i]) ? 0 : total;
  }
  return left;
}

Polynomial multiply(const Polynomial& left, const Polynomial& right) {
  Polynomial result(left.size() + right.size() - 1);
  for (std::size_t i = 0; i < left.size(); ++i) {
    for (std::size_t j = 0; j < right.size(); ++j) {
      result[i + j] += left[i] * right[j];
    }
  }
  return result;
}

struct Fraction {
  Polynomial numerator;
  Polynomial denominator{1};
};

Fraction combine(Op op, const Fraction& left, const Fraction& right) {
  if (op == Op::sum && left.denominator == right.denominator) {
    return {add(left.numerator, right.numerator), left.denominator};
  }
  return {op == Op::sum ? add(multiply(left.numerator, right.denominator),
                              multiply(right.numerator, left.denominator))
                        : multiply(left.numerator, right.numerator),
          multiply(left.denominator, right.denominator)};
}

std::optional<Fraction> expand(const Graph& graph, NodeId id, const std::vector<bool>& moves,
                               const Estimator<Real>& constants, int& steps) {
  const Node& node = graph[id];
  if (!moves[id] || node.operands.empty()) {
    return Fraction{moves[id] ? Polynomial{0, 1} : Polynomial{constants[id].value}};
  }
  if ((node.op != Op::sum && node.op != Op::product && node.op != Op::power) ||
      ++steps > max_expansion_steps) {
    return std::nullopt;
  }
  std::optional<Fraction> result;
  for (const NodeId operand : node.operands) {
    const std::optional<Fraction> part = expand(graph, operand, moves, constants, steps);
    if (!part) {
      return std::nullopt;
    }
    for (long times = node.op == Op::power ? std::abs(node.index) : 1; times > 0; --times) {
      result = result ? combine(node.op, *result, *part) : *part;
      if (std::max(result->numerator.size(), result->denominator.size()) > max_degree + 1 ||
          times > static_cast<long>(max_degree)) {
        return std::nullopt;
      }
    }
  }
  if (result && node.op == Op::power && node.index < 0) {
    std::swap(result->numerator, result->denominator);
  }
  return result;
}

std::vector<Complex> zeros_of(Polynomial polynomial) {
  while (!polynomial.empty() && polynomial.back() == Complex(0)) {
    polynomial.pop_back();
  }
  // Zero itself is always a landmark.
  polynomial.erase(polynomial.begin(),
                   std::ranges::find_if(polynomial, [](Complex z) { return z != Complex(0); }));
  return approximate_roots(polynomial);
}

}  // namespace

std::optional<std::vector<Complex>> rational_zeros(const Graph& graph, NodeId id,
                                                   const std::vector<bool>& moves,
                                                   const Estimator<Real>& constants) {
  int steps = 0;
  const std::optional<Fraction> fraction = expand(graph, id, moves, constants, steps);
  return fraction ? std::optional(zeros_of(fraction->numerator)) : std::nullopt;
}

}  // namespace primitiva::verifier
