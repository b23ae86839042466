#include "integrator/algebra/kernels/chart.h"

#include <algorithm>

#include "integrator/algebra/kernels/kernel_polynomial.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/algebra/terms/traversal.h"

namespace primitiva::integrator {
namespace {

// A pair of exponents: of S and C, or of t and y.
using Pair = std::array<long, 2>;

// A number, for circular and for hyperbolic functions.
struct Signed {
  long circular;
  long hyperbolic;
  [[nodiscard]] long of(const Angle& angle) const { return angle.s > 0 ? circular : hyperbolic; }
};

struct ChartRow {
  Pair t;
  Pair y;
  Pair sine;
  Pair cosine;
  /// y^2 = constant + quadratic*t^2.
  Signed constant;
  Signed quadratic;
  /// t' = sign times these powers of t and y.
  Signed sign;
  Pair rate;
};

// In the order of `Coordinate`.
constexpr auto chart_rows = std::to_array<ChartRow>({
    {{1, 0}, {0, 1}, {1, 0}, {0, 1}, {1, 1}, {-1, 1}, {1, 1}, {0, 1}},
    {{0, 1}, {1, 0}, {0, 1}, {1, 0}, {1, -1}, {-1, 1}, {-1, 1}, {0, 1}},
    {{1, -1}, {0, -1}, {1, -1}, {0, -1}, {1, 1}, {1, -1}, {1, 1}, {0, 2}},
    {{-1, 1}, {-1, 0}, {0, -1}, {1, -1}, {1, -1}, {1, 1}, {-1, -1}, {0, 2}},
    {{0, -1}, {1, -1}, {-1, 1}, {-1, 0}, {-1, 1}, {1, -1}, {1, -1}, {1, 1}},
    {{-1, 0}, {-1, 1}, {-1, 0}, {-1, 1}, {-1, 1}, {1, 1}, {-1, -1}, {1, 1}},
});

const ChartRow& row_of(Coordinate coordinate) {
  return chart_rows.at(static_cast<std::size_t>(coordinate));
}

Term product_of_kernels(const Angle& angle, const Pair& exponents) {
  return Term(angle.sine, exponents[0]) * Term(angle.cosine, exponents[1]);
}

std::optional<Scalar> root_order_of_sum(const Sum& sum, const Angle& angle, Coordinate coordinate) {
  std::optional<Scalar> lowest;
  for (const Term& term : sum.terms()) {
    const std::optional<Scalar> order = root_order(term, angle, coordinate);
    if (!order || (lowest && !((*order - *lowest) / 2).is_integer())) {
      return std::nullopt;
    }
    lowest = !lowest || (*order - *lowest).content() < 0 ? order : lowest;
  }
  return lowest.value_or(0);
}

std::optional<Scalar> root_order_of_base(const Base* base, const Angle& angle,
                                         Coordinate coordinate) {
  const ChartRow& row = row_of(coordinate);
  if (base == angle.sine || base == angle.cosine) {
    return (base == angle.sine ? row.sine : row.cosine)[1];
  }
  if (!is_kernel(base)) {
    return is_polynomial(base) ? std::nullopt
                               : root_order_of_sum(value_of(base), angle, coordinate);
  }
  const auto is_even = [&](const Sum& argument) {
    const std::optional<Scalar> order = root_order_of_sum(argument, angle, coordinate);
    return order && (*order / 2).is_integer();
  };
  const bool fits =
      base->is(Base::Type::call)
          ? std::ranges::all_of(base->call().arguments, is_even)
          : is_even(base->exponential().radix) && is_even(base->exponential().argument);
  return fits ? std::optional<Scalar>(0) : std::nullopt;
}

}  // namespace

Chart::Chart(const Angle& angle, Coordinate coordinate)
    : angle_(angle),
      coordinate_(coordinate),
      transport_(Substitution(product_of_kernels(angle, row_of(coordinate).t)),
                 [this](const Factor& factor) { return image_of_kernel(factor); }) {
  const ChartRow& row = row_of(coordinate);
  const Term y_squared = product_of_kernels(angle, row.y).pow(2);
  square_ = transport_.add_carrier({row.constant.of(angle), 0, row.quadratic.of(angle)},
                                   y_squared.factors());
  transport_.back()->set_value(square_->primitive, y_squared * square_->scale.inverse());
}

std::optional<Term> Chart::image_of_kernel(const Factor& factor) const {
  if ((factor.base != angle_.sine && factor.base != angle_.cosine) ||
      !factor.exponent.is_integer()) {
    return std::nullopt;
  }
  const ChartRow& row = row_of(coordinate_);
  const Pair& powers = factor.base == angle_.sine ? row.sine : row.cosine;
  return Term(variable_base(), powers[0] * factor.exponent) *
         Term(square_, powers[1] * factor.exponent / 2);
}

Term Chart::rate() const {
  const ChartRow& row = row_of(coordinate_);
  return Term(variable_base(), row.rate[0]) * Term(square_, Rational(row.rate[1], 2)) *
         Scalar(row.sign.of(angle_));
}

std::optional<Coordinate> coordinate_of(const Term& kernel, const Angle& angle) {
  const Scalar sine = kernel.exponent_of(angle.sine);
  const Scalar cosine = kernel.exponent_of(angle.cosine);
  for (const Coordinate coordinate : all_coordinates) {
    if (const Pair& t = row_of(coordinate).t; sine == t[0] && cosine == t[1]) {
      return coordinate;
    }
  }
  return std::nullopt;
}

std::optional<Coordinate> natural_coordinate(const Base* base, const Angle& angle) {
  const std::optional<KernelPolynomial> view = as_kernel_polynomial(base);
  return view ? coordinate_of(view->kernel, angle) : std::nullopt;
}

std::optional<Scalar> root_order(const Term& value, const Angle& angle, Coordinate coordinate) {
  Scalar total;
  for (const auto& [base, exponent] : value.factors()) {
    const std::optional<Scalar> order =
        base->has_variable ? root_order_of_base(base, angle, coordinate) : Scalar();
    if (!order) {
      return std::nullopt;
    }
    total += *order * exponent;
  }
  return total;
}

long root_order_of_rate(Coordinate coordinate) { return row_of(coordinate).rate[1]; }

}  // namespace primitiva::integrator
