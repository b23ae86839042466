#include "indefinite/real/gluing.h"

#include <cmath>
#include <numbers>

#include "definite/algebra/factoring.h"
#include "definite/limits/limit.h"
#include "definite/undecided.h"
#include "definite/values/presentation.h"
#include "definite/values/simplify.h"
#include "indefinite/readable/spreading.h"
#include "indefinite/real/signs.h"

namespace primitiva::indefinite {
namespace {

// A law for recurring jumps must foretell this many beyond those that fix it.
constexpr std::size_t spare_jumps = 3;
// With angles in it, more single jumps than this are a sign of a law that was not found.
constexpr std::ptrdiff_t most_single_jumps_beside_angles = 3;
constexpr long double agreement = 1e-3L;

bool agree(Complex left, Complex right, long double scale) {
  return std::abs(left - right) <= agreement * scale;
}

/// The cuts at which an angle is `start` plus whole periods, from the lowest number of periods on.
struct Series {
  long first = 0;
  std::vector<Complex> sizes;
  /// For each size, a cut and whether the angle rises there.
  std::vector<std::pair<std::size_t, bool>> places;
  std::vector<std::size_t> all_cuts;
};

/// The degree of the polynomial that the sizes follow, if they do.
std::optional<std::size_t> degree_of(std::vector<Complex> sizes) {
  const long double scale =
      std::abs(*std::ranges::max_element(sizes, {}, [](Complex one) { return std::abs(one); }));
  for (std::size_t degree = 0; sizes.size() > spare_jumps; ++degree) {
    for (std::size_t i = 0; i + 1 < sizes.size(); ++i) sizes[i] = sizes[i + 1] - sizes[i];
    sizes.pop_back();
    if (std::ranges::all_of(sizes, [&](Complex one) { return agree(one, 0, agreement * scale); }))
      return degree;
  }
  return std::nullopt;
}

bool is_geometric(const std::vector<Complex>& sizes) {
  for (std::size_t i = 0; i + 2 < sizes.size(); ++i) {
    const Complex square = sizes[i + 1] * sizes[i + 1];
    // Beyond some period the jumps may be too small to be seen.
    if (sizes[i] != Complex() && sizes[i + 2] != Complex() &&
        !agree(sizes[i] * sizes[i + 2], square, std::abs(square)))
      return false;
  }
  return sizes.size() > spare_jumps;
}

class Glue {
 public:
  Glue(const Expr& antiderivative, const Line& line, Region& region)
      : antiderivative_(antiderivative), line_(line), x_(line.x), region_(region) {
    Values values(antiderivative, x_, region);
    for (std::size_t i = 0; i < line.cuts.size(); ++i) jumps_.push_back(jump_at(values, line, i));
  }

  Expr steps() {
    std::vector<std::size_t> order(jumps_.size());
    for (std::size_t i = 0; i < order.size(); ++i) order[i] = i;
    std::ranges::stable_sort(order, {}, [&](std::size_t i) { return std::abs(line_.cuts[i].x); });
    const std::vector<Expr> angles = angles_in(antiderivative_, x_);
    Expr total;
    for (const std::size_t cut : order) {
      for (const Expr& angle : angles) {
        for (const long half_turns : {1, 2, 4}) {
          if (!is_open(cut)) break;
          total = total + attempt([&] {
                            return stairs(cut, angle, number(half_turns) * pi());
                          }).value_or(Expr());
        }
      }
    }
    std::erase_if(order, [&](std::size_t cut) { return !is_open(cut); });
    if (!angles.empty() && std::ssize(order) > most_single_jumps_beside_angles) return total;
    for (const std::size_t cut : order) {
      total = total + attempt([&] {
                        const Expr distance =
                            expanded(x_ - presented(*line_.cuts[cut].exact, region_));
                        return exact_jump(cut) * call("Sign", {distance}) / number(2);
                      }).value_or(Expr());
    }
    return total;
  }

 private:
  [[nodiscard]] bool is_open(std::size_t cut) const {
    return jumps_[cut].value_or(0) != Complex() && line_.cuts[cut].exact;
  }

  /// With each Sign, Abs and Floor at its value in the cell.
  Expr within_cell(const Cell& cell) {
    return rewritten(in_signs_and_floors(antiderivative_, x_), [&](const Expr& part) {
      if (!(is_call(part, "Sign") || is_call(part, "Floor")) || !contains(part, x_)) return part;
      const Complex value = Values(part, x_, region_).at(cell.middle());
      return is_real(value) ? exactly(std::round(value.real())) : part;
    });
  }

  Expr exact_jump(std::size_t cut) {
    const Expr& point = line_.cuts[cut].exact.value();
    const std::optional<Expr> left = limit(within_cell(line_.cells[cut]), {x_, point, -1}, region_);
    const std::optional<Expr> right =
        limit(within_cell(line_.cells[cut + 1]), {x_, point, 1}, region_);
    if (!left || !right) throw Undecided("there is no limit");
    return presented(*right - *left, region_);
  }

  Series series_through(std::size_t cut, const Expr& periods) {
    Values count(periods, x_, region_);
    std::map<long, std::pair<std::size_t, bool>> members;
    Series series;
    const auto size_of = [&](std::pair<std::size_t, bool> place) {
      return *jumps_[place.first] * (place.second ? 1.0L : -1.0L);
    };
    for (std::size_t i = 0; i < jumps_.size(); ++i) {
      const Complex value = count.at(line_.cuts[i].x);
      const long double whole = std::round(value.real());
      if (!jumps_[i] || !line_.cuts[i].exact || !agree(value, whole, agreement)) continue;
      const bool rises = count.at(line_.cells[i + 1].points[0]).real() > whole;
      if (rises == (count.at(line_.cells[i].points.back()).real() > whole)) continue;
      const auto [member, is_new] = members.try_emplace(std::lround(whole), i, rises);
      if (!agree(size_of(member->second), size_of({i, rises}), std::abs(*jumps_[cut]))) {
        throw Undecided("the jumps differ where the angle turns back");
      }
      series.all_cuts.push_back(i);
    }
    if (!members.contains(0) ||
        members.rbegin()->first - members.begin()->first >= std::ssize(members)) {
      throw Undecided("some periods are missing");
    }
    series.first = members.begin()->first;
    for (const auto& [index, place] : members) {
      series.sizes.push_back(size_of(place));
      series.places.push_back(place);
    }
    return series;
  }

  /// The sum of the jumps up to the present period. Throws `Undecided` if they follow no law.
  Expr stairs(std::size_t cut, const Expr& angle, const Expr& period) {
    const Expr start = simplified(expanded(substitute(angle, x_, *line_.cuts[cut].exact)), region_);
    const Expr periods = expanded((angle - start) / period);
    const Series series = series_through(cut, periods);
    const std::optional<std::size_t> degree = degree_of(series.sizes);
    if (!degree && !is_geometric(series.sizes)) throw Undecided("the jumps follow no law");
    const std::size_t needed = degree.value_or(1) + 1;
    const std::size_t origin = std::min<std::size_t>(-series.first, series.sizes.size() - needed);
    std::vector<Expr> sizes;
    for (std::size_t i = origin; i < origin + needed; ++i) {
      sizes.push_back(exact_jump(series.places[i].first) *
                      number(series.places[i].second ? 1 : -1));
    }
    const Expr offset = terms_of(periods)[0];
    const Expr whole = number(offset.kind() == Kind::number ? floor_of(offset.value()) : 0);
    const Expr floor = call("Floor", {periods - whole});
    const Expr passed = floor + whole + number(1 - series.first - static_cast<long>(origin));
    const Expr total = degree ? newton_sum(sizes, passed, floor) : geometric_sum(sizes, passed);
    for (const std::size_t member : series.all_cuts) jumps_[member] = 0;
    return total;
  }

  /// Without its constant term.
  Expr newton_sum(std::vector<Expr> differences, const Expr& count, const Expr& floor) {
    Expr total;
    Expr binomial = number(1);
    for (long order = 0; !differences.empty(); ++order) {
      binomial = binomial * (count - number(order)) / number(order + 1);
      total = total + differences[0] * expanded(binomial);
      for (std::size_t i = 0; i + 1 < differences.size(); ++i) {
        differences[i] = presented(differences[i + 1] - differences[i], region_);
      }
      differences.pop_back();
    }
    std::vector<Expr> terms = spread(total, x_);
    std::erase_if(terms, [&](const Expr& term) { return !contains(term, floor); });
    return gathered(terms, x_);
  }

  Expr geometric_sum(const std::vector<Expr>& sizes, const Expr& count) {
    const Expr ratio = presented(sizes[1] / sizes[0], region_);
    const auto [base, exponent] = as_power(ratio);
    const Expr powers = base == euler() ? power(base, exponent * count) : power(ratio, count);
    return presented(sizes[0] / (ratio - number(1)), region_) * powers;
  }

  const Expr& antiderivative_;
  const Line& line_;
  const Expr& x_;
  Region& region_;
  std::vector<std::optional<Complex>> jumps_;
};

}  // namespace

std::optional<Complex> jump_at(Values& antiderivative, const Line& line, std::size_t cut) {
  if (!line.cells[cut].counts || !line.cells[cut + 1].counts) return std::nullopt;
  const long double x = line.cuts[cut].x;
  // A place from a scan has only half the digits.
  const long double near = (line.cuts[cut].exact ? 1e-15L : 1e-7L) * (1 + std::abs(x));
  const auto sides = [&](long double distance) {
    return std::pair(antiderivative.closely(x - distance), antiderivative.closely(x + distance));
  };
  const auto [left, right] = sides(near);
  const auto [farther_left, farther_right] = sides(100 * near);
  const long double drift = std::abs(left - farther_left) + std::abs(right - farther_right);
  const auto [farthest_left, farthest_right] = sides(10000 * near);
  const long double outer_drift =
      std::abs(farther_left - farthest_left) + std::abs(farther_right - farthest_right);
  const long double noise = 1e-11L * (1 + std::abs(left));
  if (!(drift <= std::max(0.8L * outer_drift, noise))) return std::nullopt;
  return std::abs(right - left) > 10 * drift + noise ? right - left : 0;
}

Expr glued(const Expr& antiderivative, const Line& line, Region& region) {
  return antiderivative + expanded(-Glue(antiderivative, line, region).steps());
}

}  // namespace primitiva::indefinite
