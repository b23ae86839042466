#include "indefinite/real/inspection.h"

#include <boost/math/quadrature/gauss_kronrod.hpp>

#include "indefinite/real/gluing.h"

namespace primitiva::indefinite {
namespace {

// Special functions take a millisecond or more for each value, so they get no quadrature either.
constexpr std::size_t most_cells_of_special_function = 12;

bool jumps_within(const Cell& cell, Values& integrand, Values& antiderivative) {
  for (std::size_t i = 0; i + 1 < cell.points.size(); ++i) {
    const long double from = cell.points[i];
    const long double to = cell.points[i + 1];
    long double error = 0;
    long double mass = 0;
    const Complex integral = boost::math::quadrature::gauss_kronrod<long double, 15>::integrate(
        [&](long double t) {
          return integrand.at((from + to + t * (to - from)) / 2) * ((to - from) / 2);
        },
        -1.0L, 1.0L, 0, 0.0L, &error, &mass);
    const Complex end = antiderivative.closely(to);
    const long double slack = 100 * error + 1e-6L * mass + 1e-10L * (1 + std::abs(end));
    if (std::abs(end - antiderivative.closely(from) - integral) > slack) return true;
  }
  return false;
}

}  // namespace

std::optional<std::string> first_flaw(const Expr& integrand, const Expr& antiderivative,
                                      const Line& line, Region& region) {
  const auto place = [&](long double x) { return print(line.x) + " = " + decimal(Complex(x), 3); };
  Values slopes(integrand, line.x, region);
  Values values(antiderivative, line.x, region);
  std::vector<const Cell*> cells;
  for (const Cell& cell : line.cells) {
    if (cell.counts) cells.push_back(&cell);
  }
  std::ranges::stable_sort(cells, {}, [](const Cell* cell) { return std::abs(cell->middle()); });
  const bool is_elementary = function_class(antiderivative) <= syntax::FunctionClass::elementary;
  if (!is_elementary) cells.resize(std::min(cells.size(), most_cells_of_special_function));
  for (const Cell* cell : cells) {
    const Complex value = values.closely(cell->middle());
    if (!is_finite(value) && is_finite(slopes.at(cell->middle()))) {
      return "the answer could not be evaluated at " + place(cell->middle());
    }
    if (line.has_real_integrand && is_finite(value) && !is_real(value)) {
      return "the answer is not real at " + place(cell->middle());
    }
    if (is_elementary && jumps_within(*cell, slopes, values))
      return "the answer jumps near " + place(cell->middle());
  }
  for (std::size_t i = 0; i < line.cuts.size(); ++i) {
    if (jump_at(values, line, i).value_or(0) != Complex()) {
      return "the answer jumps at " + place(line.cuts[i].x);
    }
  }
  return std::nullopt;
}

}  // namespace primitiva::indefinite
