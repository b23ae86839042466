#include "indefinite/real/holes.h"

#include "definite/undecided.h"

namespace primitiva::indefinite {

std::optional<Expr> first_hole(const Expr& integrand, const Expr& antiderivative, const Line& line,
                               Region& region) {
  const auto value_at = [&](const Expr& expr, const Expr& point) {
    const std::optional<Expr> there = attempt([&] { return substitute(expr, line.x, point); });
    return there ? region.value(*there) : std::nullopt;
  };
  Values values(antiderivative, line.x, region);
  const auto has_its_limit = [&](const Cut& cut) {
    const std::optional<Complex> value = value_at(antiderivative, *cut.exact);
    return value && !(std::abs(*value - values.closely(cut.x + 1e-15L * (1 + std::abs(cut.x)))) >
                      1e-3L * (1 + std::abs(*value)));
  };
  std::optional<Cut> nearest;
  for (std::size_t i = 0; i < line.cuts.size(); ++i) {
    const Cut& cut = line.cuts[i];
    // At an irrational point, no enclosure settles a step, and no floating point number hits it.
    if (line.cells[i].counts && line.cells[i + 1].counts && cut.exact &&
        cut.exact->kind() == Kind::number && (!nearest || std::abs(cut.x) < std::abs(nearest->x)) &&
        value_at(integrand, *cut.exact) && !has_its_limit(cut)) {
      nearest = cut;
    }
  }
  return nearest ? nearest->exact : std::nullopt;
}

}  // namespace primitiva::indefinite
