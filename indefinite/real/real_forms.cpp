#include "indefinite/real/real_forms.h"

#include <cmath>

#include "definite/algebra/factoring.h"
#include "definite/undecided.h"
#include "indefinite/real/signs.h"

namespace primitiva::indefinite {
namespace {

// Cells in which a coefficient's derivative must be zero to hundreds of bits.
constexpr int cells_tried_for_constancy = 6;

bool is_piecewise_constant(const Expr& expr, const Line& line, Region& region) {
  const Expr& x = line.x;
  Bindings steps;
  const Expr held = rewritten(in_signs_and_floors(expr, x), [&](const Expr& part) {
    if (!is_call(part, "Sign") && !is_call(part, "Floor")) return part;
    const std::string name = "$step" + std::to_string(steps.size());
    steps[name] = with(part, steps);
    return symbol(name);
  });
  if (!contains(held, x)) return true;
  const Expr slope = with(derivative(held, x), steps);
  int tried = 0;
  return std::ranges::all_of(line.cells, [&](const Cell& cell) {
    return !cell.counts || ++tried > cells_tried_for_constancy ||
           region.value(substitute(slope, x, exactly(cell.middle()))) == Complex();
  });
}

/// What multiplies the call. Throws `Undecided` unless that is piecewise constant.
Expr constant_coefficient(const Expr& antiderivative, const Expr& call, const Line& line,
                          Region& region) {
  const Expr unknown = symbol("$call");
  Expr coefficient = derivative(substitute(antiderivative, call, unknown), unknown);
  if (contains(coefficient, unknown) || !is_piecewise_constant(coefficient, line, region)) {
    throw Undecided("another form would change the derivative");
  }
  return coefficient;
}

/// The values that an expression takes where it matters.
struct Range {
  bool is_real = true;
  long double least = INFINITY;
  long double greatest = -INFINITY;
  long double least_size = INFINITY;
  long double greatest_size = 0;
};

class RealForms {
 public:
  RealForms(const Line& line, const Relations& assumed, Region& region, const Expr& coefficient)
      : line_(line), region_(region), assumed_(assumed) {
    Values values(coefficient, line.x, region);
    for (const Cell& cell : line.cells) {
      if (cell.counts && values.at(cell.middle()) != Complex()) cells_.push_back(&cell);
    }
  }

  Expr of(const Expr& applied) {
    const Expr& z = applied.operands()[0];
    if (is_call(applied, "Log")) return of_logarithm(z);
    const Range range = range_of(z);
    if (is_call(applied, "ArcSinh")) {
      return range_of(applied).is_real
                 ? applied
                 : of_logarithm(z + square_root(factored(number(1) + square(z))));
    }
    if (!range.is_real) return applied;
    if (is_call(applied, "ArcCosh")) {
      return range.least >= 1
                 ? applied
                 : of_logarithm(z + square_root(z - number(1)) * square_root(z + number(1)));
    }
    const bool is_tangent = is_call(applied, "ArcTanh");
    if (is_tangent ? range.greatest_size <= 1 : range.least_size >= 1) return applied;
    if (is_tangent ? range.least_size >= 1 : range.greatest_size <= 1) {
      return call(is_tangent ? "ArcCoth" : "ArcTanh", {z});
    }
    const Expr quotient = (number(1) + z) / (number(1) - z);
    return of_logarithm(smallest({without_number(factored(quotient)), quotient})) / number(2);
  }

 private:
  Range range_of(const Expr& expr) {
    Values values(expr, line_.x, region_);
    Range range;
    for (const Cell* cell : cells_) {
      const Complex value = values.at(cell->middle());
      range = {range.is_real && is_real(value), std::min(range.least, value.real()),
               std::max(range.greatest, value.real()), std::min(range.least_size, std::abs(value)),
               std::max(range.greatest_size, std::abs(value))};
    }
    return range;
  }

  static Expr without_number(const Expr& expr) { return split_number(expr).second; }

  Expr of_logarithm(const Expr& u) {
    const Range range = range_of(u);
    const bool has_parameters = free_symbols(u).size() > 1;
    const Signs signs = possible_signs(in_basic_functions(u), assumed_);
    if (has_parameters && within(signs, sign::real)) {
      return logarithm(within(signs, sign::positive | sign::zero) ? u : call("Abs", {u}));
    }
    if (!range.is_real) {
      return range_of(square(u)).is_real && !has_parameters ? logarithm(call("Abs", {u}))
                                                            : logarithm(u);
    }
    if (range.least > 0) return logarithm(u);
    if (range.greatest < 0) return logarithm(expanded(-u));
    // For other parameters u may be complex, and Abs would then change the derivative.
    return has_parameters ? logarithm(square(u)) / number(2) : logarithm(call("Abs", {u}));
  }

  const Line& line_;
  Region& region_;
  const Relations& assumed_;
  std::vector<const Cell*> cells_;
};

}  // namespace

Expr with_real_calls(const Expr& antiderivative, const Line& line, const Relations& assumed,
                     Region& region) {
  Expr result = antiderivative;
  const std::vector<Expr> calls = parts_where(antiderivative, [&](const Expr& part) {
    return (is_call(part, "Log") || is_call(part, "ArcTanh") || is_call(part, "ArcCoth") ||
            is_call(part, "ArcCosh") || is_call(part, "ArcSinh")) &&
           contains(part, line.x);
  });
  for (const Expr& applied : calls) {
    const auto coefficient =
        attempt([&] { return constant_coefficient(result, applied, line, region); });
    if (coefficient) {
      result =
          substitute(result, applied, RealForms(line, assumed, region, *coefficient).of(applied));
    }
  }
  return result;
}

}  // namespace primitiva::indefinite
