#include "verifier/sampling/rational_zeros.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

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

std::optional<Fraction> expand(const Graph& graph, NodeId id, const Estimator& constants,
                               int& steps) {
  const Node& node = graph[id];
  if (!node.varies || node.op == Op::variable) {
    return Fraction{node.varies ? Polynomial{0, 1} : Polynomial{constants[id]}};
  }
  if ((node.op != Op::sum && node.op != Op::product && node.op != Op::power) ||
      ++steps > max_expansion_steps) {
    return std::nullopt;
  }
  std::optional<Fraction> result;
  for (const NodeId operand : node.operands) {
    const std::optional<Fraction> part = expand(graph, operand, constants, steps);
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

// Circles whose radii come from the Newton polygon, so that zeros of any size are found.
std::vector<Complex> first_guesses(const Polynomial& polynomial) {
  std::vector<Complex> guesses;
  for (std::size_t low = 0; low + 1 < polynomial.size();) {
    std::size_t high = polynomial.size() - 1;
    Real radius = std::numeric_limits<Real>::infinity();
    for (std::size_t i = low + 1; i < polynomial.size(); ++i) {
      if (polynomial[i] != Complex(0)) {
        const Real candidate = std::pow(taxicab(polynomial[low]) / taxicab(polynomial[i]),
                                        Real{1} / static_cast<Real>(i - low));
        high = candidate <= radius ? i : high;
        radius = std::min(radius, candidate);
      }
    }
    for (std::size_t i = low; i < high; ++i) {
      const double turn = static_cast<double>(i) / static_cast<double>(high - low);
      const double angle = 2 * std::numbers::pi * turn + 0.7 + static_cast<double>(low);
      guesses.push_back(radius * Complex(std::polar(1.0, angle)));
    }
    low = high;
  }
  return guesses;
}

// One step of Aberth's method on one zero. False once its residual is rounding noise.
bool improve(const Polynomial& polynomial, std::vector<Complex>& zeros, Complex& zero) {
  Complex value = 0;
  Complex slope = 0;
  Real scale = 0;
  for (auto coefficient = polynomial.rbegin(); coefficient != polynomial.rend(); ++coefficient) {
    slope = slope * zero + value;
    value = value * zero + *coefficient;
    scale = scale * taxicab(zero) + taxicab(*coefficient);
  }
  if (!(taxicab(value) > noise / 16 * scale)) {
    return false;
  }
  Complex repulsion = 0;
  for (const Complex& other : zeros) {
    if (other != zero) {
      repulsion += std::conj(zero - other) / std::norm(zero - other);
    }
  }
  zero -= value / (slope - value * repulsion);
  return true;
}

std::vector<Complex> zeros_of(Polynomial polynomial) {
  while (!polynomial.empty() && polynomial.back() == Complex(0)) {
    polynomial.pop_back();
  }
  // Zero itself is always a landmark.
  polynomial.erase(polynomial.begin(),
                   std::ranges::find_if(polynomial, [](Complex z) { return z != Complex(0); }));
  if (polynomial.size() == 2) {
    return {-polynomial[0] / polynomial[1]};
  }
  if (polynomial.size() == 3) {
    const Complex middle = polynomial[1];
    const Complex root = std::sqrt(middle * middle - Real{4} * polynomial[0] * polynomial[2]);
    const Complex larger =
        (taxicab(middle + root) > taxicab(middle - root) ? middle + root : middle - root) /
        Real{-2};
    return {larger / polynomial[2], polynomial[0] / larger};
  }
  std::vector<Complex> zeros = first_guesses(polynomial);
  for (int round = 0, moved = 1; round < 80 && moved > 0; ++round) {
    moved = 0;
    for (Complex& zero : zeros) {
      moved += improve(polynomial, zeros, zero) ? 1 : 0;
    }
  }
  return zeros;
}

}  // namespace

std::optional<std::vector<Complex>> rational_zeros(const Graph& graph, NodeId id,
                                                   const Estimator& constants) {
  int steps = 0;
  const std::optional<Fraction> fraction = expand(graph, id, constants, steps);
  return fraction ? std::optional(zeros_of(fraction->numerator)) : std::nullopt;
}

}  // namespace primitiva::verifier
