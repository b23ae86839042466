#include "verifier/functions/polynomial_roots.h"

#include <algorithm>
#include <limits>
#include <numbers>
#include <tuple>

#include "runtime/arb.h"
#include "verifier/evaluation/ball.h"

namespace primitiva::verifier {
namespace {

using Polynomial = std::vector<Complex>;

constexpr Real noise = 4 * std::numeric_limits<Real>::epsilon();
constexpr int max_rounds = 80;
// Arb starts from the approximate roots, moved by about this share so that no two are equal.
constexpr Real jitter = 0x1p-56L;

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
  if (!(taxicab(value) > noise * scale)) {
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

// Real roots come first. The others go by their real part, the size of their imaginary part, and
// its sign. Parts that agree to the digits of a float count as equal.
auto wolfram_rank(Complex root) {
  const bool is_real = root.imag() == 0;
  return std::tuple(!is_real, is_real ? root.real() : static_cast<float>(root.real()),
                    static_cast<float>(std::abs(root.imag())), root.imag());
}

std::vector<Complex> roots_with_zero(Polynomial polynomial) {
  const auto zeros = std::ranges::find_if(polynomial, [](Complex z) { return z != Complex(0); }) -
                     polynomial.begin();
  std::vector<Complex> roots = approximate_roots({polynomial.begin() + zeros, polynomial.end()});
  roots.resize(roots.size() + zeros);
  return roots;
}

// A root that meets no other root's mirror image is real, if the coefficients are.
void make_real_roots_exact(std::vector<Ball>& roots) {
  for (Ball& root : roots) {
    Ball mirror;
    acb_conj(mirror, root);
    const auto meets = [&](const Ball& other) { return acb_overlaps(mirror, other) != 0; };
    if (meets(root) && std::ranges::count_if(roots, meets) == 1) {
      arb_zero(acb_imagref(root.get()));
    }
  }
}

// Empty unless every root could be isolated.
std::vector<Ball> isolate_roots(Balls coefficients, slong precision) {
  const slong degree = std::ssize(coefficients) - 1;
  BallVector polynomial(degree + 1);
  Polynomial rough;
  for (slong i = 0; i <= degree; ++i) {
    acb_set(polynomial.at(i), coefficients[i]);
    rough.push_back(midpoint(coefficients[i]));
  }
  if (acb_contains_zero(coefficients.back()) != 0 || rough.back() == Complex(0)) {
    return {};
  }
  BallVector guesses(degree);
  slong count = 0;
  for (const Complex guess : roots_with_zero(rough)) {
    if (!std::isfinite(taxicab(guess))) {
      return {};
    }
    acb_set(guesses.at(count), Ball(guess * Complex(1 + jitter * count, jitter * count)));
    ++count;
  }
  // A round doubles the digits of a lone root, and gains one bit on a cluster.
  BallVector found(degree);
  if (_acb_poly_find_roots(found.at(0), polynomial.at(0), guesses.at(0), degree + 1, precision / 2,
                           precision) != degree) {
    return {};
  }
  std::vector<Ball> roots;
  for (slong i = 0; i < degree; ++i) {
    roots.emplace_back(found.at(i));
  }
  if (std::ranges::all_of(coefficients, acb_is_real)) {
    make_real_roots_exact(roots);
  }
  std::ranges::sort(roots, {}, [](const Ball& root) {
    const Complex z = midpoint(root);
    return wolfram_rank({arb_contains_zero(acb_realref(root.get())) != 0 ? 0 : z.real(), z.imag()});
  });
  return roots;
}

}  // namespace

std::vector<Complex> approximate_roots(const Polynomial& polynomial) {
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
  for (int round = 0, moved = 1; round < max_rounds && moved > 0; ++round) {
    moved = 0;
    for (Complex& zero : zeros) {
      moved += improve(polynomial, zeros, zero) ? 1 : 0;
    }
  }
  return zeros;
}

std::vector<Estimate<Real>> estimate_roots(const std::vector<Estimate<Real>>& coefficients) {
  if (!coefficients.back().is_nonzero()) {
    return {};
  }
  Polynomial polynomial(coefficients.size());
  std::ranges::transform(coefficients, polynomial.begin(), &Estimate<Real>::value);
  std::vector<Estimate<Real>> roots;
  for (const Complex zero : roots_with_zero(polynomial)) {
    Estimate<Real> root{zero};
    Estimate<Real> value;
    Estimate<Real> slope;
    for (auto next = coefficients.rbegin(); next != coefficients.rend(); ++next) {
      slope = slope * root + value;
      value = value * root + *next;
    }
    root.error = (value.size() + value.error) / slope.size();
    if (!root.is_finite()) {
      return {};
    }
    roots.push_back(root);
  }
  std::ranges::sort(roots, {}, [](const auto& root) { return wolfram_rank(root.snapped()); });
  return roots;
}

void enclose_root(acb_ptr result, Balls arguments, slong precision) {
  // The roots of one polynomial are asked for in a row.
  thread_local std::vector<Ball> known_coefficients;
  thread_local std::vector<Ball> roots;
  thread_local slong known_precision = 0;
  const Balls coefficients = arguments.subspan(1);
  const auto same = [](acb_srcptr left, const Ball& right) { return acb_equal(left, right) != 0; };
  if (precision != known_precision || !std::ranges::equal(coefficients, known_coefficients, same)) {
    roots = isolate_roots(coefficients, precision);
    known_coefficients = std::vector<Ball>(coefficients.begin(), coefficients.end());
    known_precision = precision;
  }
  if (roots.empty()) {
    acb_indeterminate(result);
  } else {
    acb_set(result, roots[std::lround(midpoint(arguments[0]).real())]);
  }
}

}  // namespace primitiva::verifier
