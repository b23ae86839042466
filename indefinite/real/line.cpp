#include "indefinite/real/line.h"

#include <array>
#include <cmath>
#include <numbers>

#include "definite/parameters/samples.h"
#include "definite/range/pieces.h"
#include "definite/undecided.h"
#include "indefinite/real/signs.h"

namespace primitiva::indefinite {
namespace {

// For angles that are not linear.
constexpr long double usual_reach = 7.3L;
constexpr std::array shares_of_cell{0.013L, 0.11L, 0.29L, 0.47L, 0.68L, 0.87L, 0.985L};

long double reach_of(const std::vector<Expr>& angles, const Expr& x, long double periods,
                     Region& region) {
  long double reach = 0;
  for (const Expr& angle : angles) {
    const std::optional<Complex> slope = region.value(derivative(angle, x));
    reach =
        std::max(reach, slope ? periods * 2 * std::numbers::pi / std::abs(*slope) : usual_reach);
  }
  return reach;
}

std::vector<Expr> loci_of(const Expr& both, const Interval& window, Region& region) {
  std::vector<Expr> loci = singular_loci(both, window.x);
  std::ranges::copy(cut_loci(both, window, region), std::back_inserter(loci));
  return loci;
}

/// Adds the zeros of a locus that has steps, by trying each value of its innermost one.
void add_zeros(const Expr& locus, const Interval& interval, Region& region, Zeros& zeros) {
  const Expr plain = in_signs_and_floors(locus, interval.x);
  const std::vector<Expr> signs = parts_where(
      plain, [&](const Expr& part) { return is_call(part, "Sign") && contains(part, interval.x); });
  if (signs.empty()) return find_zeros(plain, interval, region, zeros);
  for (const long value : {-1, 1}) {
    if (const auto part = attempt([&] { return substitute(plain, signs[0], number(value)); })) {
      add_zeros(*part, interval, region, zeros);
    }
  }
}

std::vector<Cut> cuts_of(const Zeros& zeros, Region& region) {
  std::vector<Cut> cuts;
  for (const Expr& point : zeros.exact) cuts.push_back({position(point, region), point});
  for (const long double place : zeros.approximate) cuts.push_back({place, std::nullopt});
  std::ranges::stable_sort(cuts, {}, &Cut::x);
  std::vector<Cut> distinct;
  for (Cut& cut : cuts) {
    if (distinct.empty() || cut.x - distinct.back().x > 1e-7L * (1 + std::abs(cut.x))) {
      distinct.push_back(std::move(cut));
    } else if (cut.exact && (!distinct.back().exact ||
                             written_size(*cut.exact) < written_size(*distinct.back().exact))) {
      distinct.back() = std::move(cut);
    }
  }
  return distinct;
}

Cell cell_between(long double from, long double to) {
  Cell cell;
  for (const long double share : shares_of_cell) cell.points.push_back(from + share * (to - from));
  return cell;
}

}  // namespace

Complex Values::at(long double x) {
  const Complex rough = curve_.roughly(x);
  return is_finite(rough) ? rough : closely(x);
}

Complex Values::closely(long double x) {
  clock_.time_left();
  return attempt([&] { return curve_.precisely(x, 1e-13L); }).value_or(std::nanl(""));
}

bool is_finite(Complex value) { return std::isfinite(std::abs(value)); }

bool is_real(Complex value) {
  return is_finite(value) && std::abs(value.imag()) <= 1e-12L + 1e-10L * std::abs(value.real());
}

std::vector<Expr> angles_in(const Expr& expr, const Expr& x) {
  std::vector<Expr> angles;
  for (const Expr& part : parts_where(in_basic_functions(expr), [&](const Expr& one) {
         return (is_call(one, "Sin") || is_call(one, "Cos") || is_call(one, "Floor")) &&
                contains(one, x);
       })) {
    const Expr angle = expanded((is_call(part, "Floor") ? pi() : number(1)) * part.operands()[0]);
    if (std::ranges::count(angles, angle) == 0) angles.push_back(angle);
  }
  return angles;
}

Line line_of(const Expr& integrand, const Expr& antiderivative, const Expr& x,
             const Relations& bounds, long double periods, Region& region) {
  const Expr both = call("List", {integrand, antiderivative});
  const long double reach = reach_of(angles_in(both, x), x, periods, region);
  const Interval whole{x, -infinity(), infinity()};
  const Expr edge =
      number(static_cast<long>(std::ceil(64 * reach))) / number(64) + fraction(1, 101);
  const Interval window = reach > 0 ? Interval{x, -edge, edge} : whole;
  std::vector<Expr> loci = loci_of(both, window, region);
  for (const Relation& bound : bounds) loci.push_back(bound.difference);
  Zeros zeros;
  bool recurs = false;
  for (const Expr& locus : loci) {
    const bool is_periodic = !angles_in(locus, x).empty();
    recurs = recurs || is_periodic;
    add_zeros(locus, is_periodic ? window : whole, region, zeros);
  }
  if (zeros.is_cut_short) throw Undecided("there are too many points at which it may jump");

  Line line{x, cuts_of(zeros, region), {}};
  // Beyond the window there may be cuts that are not listed.
  const long double end = recurs ? position(edge, region) : 0;
  const auto beyond = [&](long double last) {
    return recurs ? std::max(end, last + 1e-3L) : last + usual_reach + std::abs(last);
  };
  long double from = -beyond(line.cuts.empty() ? 0 : -line.cuts.front().x);
  for (const Cut& cut : line.cuts)
    line.cells.push_back(cell_between(std::exchange(from, cut.x), cut.x));
  line.cells.push_back(cell_between(from, beyond(line.cuts.empty() ? 0 : from)));

  Values values(integrand, x, region);
  for (Cell& cell : line.cells) {
    Bindings point = region.sample();
    point[x.name()] = exactly(cell.middle());
    cell.is_allowed = satisfies(point, bounds);
    if (!cell.is_allowed) continue;
    cell.counts = is_real(values.at(cell.middle())) && is_real(values.at(cell.points[1]));
    line.has_real_integrand = line.has_real_integrand || cell.counts;
  }
  for (Cell& cell : line.cells)
    cell.counts = cell.counts || (cell.is_allowed && !line.has_real_integrand);
  return line;
}

}  // namespace primitiva::indefinite
