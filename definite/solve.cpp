#include "definite/solve.h"

#include "definite/check.h"
#include "definite/limits/limit.h"
#include "definite/methods/antiderivative.h"
#include "definite/methods/mellin.h"
#include "definite/methods/period.h"
#include "definite/methods/symmetry.h"
#include "definite/parameters/samples.h"
#include "definite/undecided.h"
#include "definite/values/presentation.h"
#include "definite/values/simplify.h"

namespace primitiva::definite {
namespace {

// Two folds take a whole period to a quarter.
constexpr int max_folds = 2;
// The samples at which a value with parameters is checked again.
constexpr unsigned further_samples = 2;
constexpr unsigned further_samples_in_doubt = 12;

// A longer value on an endless range may have a short form in sines or Gamma functions.
constexpr std::size_t short_value_leaves = 16;

// Of the time that is left, so that the other methods and a decimal value get their turn.
constexpr double share_of_one_method = 0.6;

struct Divergence {
  std::string place;
};

std::string place_text(const Expr& x, const Expr& point, Region& region) {
  if (is_infinite(point)) return print(x) + " = " + print(point);
  const auto value = region.value(point);
  if (value && is_call(point, "Root")) return print(x) + " = " + std::to_string(value->real());
  return print(x) + " = " + print(presented(point, region));
}

/// The ends at which series cannot tell. Throws `Divergence`.
std::vector<Expr> unsettled_ends(const Piece& piece, Region& region) {
  const auto& [x, from, to] = piece.interval;
  const std::vector<Expr> loci = singular_loci(piece.integrand, x);
  std::vector<Expr> unsettled;
  for (const Approach& end : {Approach{x, from, 1}, Approach{x, to, -1}}) {
    if (!meets(loci, x, end.point, region)) continue;
    order_of(from, to, region);
    const auto converges = attempt([&] { return is_integrable(piece.integrand, end, region); });
    if (converges == false) throw Divergence{place_text(x, end.point, region)};
    if (!converges) unsettled.push_back(end.point);
  }
  return unsettled;
}

/// Tries the methods on one piece, and keeps the simplest value that passes the check.
class PieceSolver {
 public:
  PieceSolver(Check check, std::vector<Expr> unsettled, Region& region)
      : check_(std::move(check)), unsettled_(std::move(unsettled)), region_(region) {}

  /// Throws `Undecided` and `Divergence`.
  Expr solve(Piece piece) {
    Region current = region_;
    for (int folds = 0; !is_final(); ++folds) {
      offer(current, [&](Region& trial) {
        if (const auto value = by_antiderivative(piece, trial)) return *value;
        if (unsettled_.size() != 1) throw Undecided("the antiderivative has no limit");
        region_ = trial;
        region_.allow_time(1);
        throw Divergence{place_text(piece.interval.x, unsettled_[0], region_)};
      });
      if ((is_final() && !may_be_shorter(piece.interval)) || !unsettled_.empty()) break;
      offer(current, [&](Region& trial) { return by_mellin_transform(piece, trial); });
      if (!best_) offer(current, [&](Region& trial) { return over_periods(piece, trial); });
      if (is_final() || folds == max_folds) break;
      const auto half = attempt([&] { return folded(piece, current); });
      if (!half) break;
      piece = *half;
    }
    if (!best_) throw Undecided(reason_);
    region_ = best_->second;
    return best_->first;
  }

 private:
  static auto cost(const Expr& value) {
    return std::tuple(contains(value, imaginary_unit()),
                      std::max(function_class(value), syntax::FunctionClass::elementary),
                      leaf_size(value));
  }

  [[nodiscard]] bool is_final() const {
    return best_ && !contains(best_->first, imaginary_unit()) &&
           function_class(best_->first) <= syntax::FunctionClass::elementary;
  }

  [[nodiscard]] bool may_be_shorter(const Interval& interval) const {
    return (is_infinite(interval.from) || is_infinite(interval.to)) && is_closed(best_->first) &&
           leaf_size(best_->first) > short_value_leaves;
  }

  void offer(Region trial, const std::function<Expr(Region&)>& method) {
    try {
      trial.allow_time(share_of_one_method);
      const Expr found = method(trial);
      Expr value = presented(found, trial);
      if (is_closed(found) && !trial.value(value)) value = found;
      trial.allow_time(1);
      if (best_ && cost(value) >= cost(best_->first)) return;
      const Check::Outcome outcome = check_.compare(value);
      if (outcome == Check::Outcome::agrees) {
        best_.emplace(value, trial);
      } else {
        reason_ = outcome == Check::Outcome::differs
                      ? "a closed form failed its check by quadrature"
                      : "quadrature could not check a closed form";
      }
    } catch (const std::runtime_error& failure) {
      if (reason_.empty()) reason_ = failure.what();
    } catch (const OutOfTime&) {
      if (reason_.empty()) reason_ = "the time limit was reached";
    }
  }

  Check check_;
  std::vector<Expr> unsettled_;
  Region& region_;
  std::optional<std::pair<Expr, Region>> best_;
  std::string reason_;
};

void check_at_further_samples(const Expr& value, const Expr& integrand,
                              const std::vector<Interval>& intervals, const Region& region) {
  if (region.sample().empty()) return;
  const unsigned count = region.is_doubtful() ? further_samples_in_doubt : further_samples;
  for (unsigned seed = 1; seed <= count; ++seed) {
    const std::optional<Region> other = region.around_another_sample(seed);
    if (!other) continue;
    const Check::Outcome outcome = Check(integrand, intervals, *other).compare(value);
    if (outcome == Check::Outcome::differs ||
        (outcome != Check::Outcome::agrees && region.is_doubtful())) {
      throw Undecided("a closed form failed its check at other values of the parameters");
    }
  }
}

/// A special case of a parameter leaves calls such as Sin[0], which may cancel the whole integrand.
Expr with_rational_calls_evaluated(const Expr& expr, Region& region) {
  const Expr inner = map_operands(
      expr, [&](const Expr& part) { return with_rational_calls_evaluated(part, region); });
  if (inner.kind() != Kind::call || inner.operands().size() != 1 ||
      inner.operands()[0].kind() != Kind::number || is_call(inner, "Slot")) {
    return inner;
  }
  const std::optional<Expr> value = attempt([&] { return simplified(inner, region); });
  return value && value->kind() == Kind::number ? *value : inner;
}

Result solve_rising(const Expr& integrand, const Interval& interval, Region& region) {
  const Partition parts = partition(integrand, interval, region);
  if (parts.misses_steps) throw Undecided("the integrand has too many steps");
  std::vector<Interval> intervals;
  std::vector<std::vector<Expr>> unsettled;
  for (const Piece& piece : parts.pieces) {
    intervals.push_back(piece.interval);
    unsettled.push_back(unsettled_ends(piece, region));
  }
  if (!parts.is_complete) throw Undecided("cannot locate all singular points of the integrand");
  try {
    if (!parts.is_exact) throw Undecided("a step of the integrand has no exact place");
    Expr total;
    for (std::size_t i = 0; i < intervals.size(); ++i) {
      if (is_number(parts.pieces[i].integrand, 0)) continue;
      const Check check(integrand, {intervals[i]}, region);
      total = total + PieceSolver(check, unsettled[i], region).solve(parts.pieces[i]);
    }
    if (intervals.size() > 1) {
      const Expr simple = presented(total, region);
      if (region.is_zero(simple - total)) total = simple;
    }
    check_at_further_samples(total, integrand, intervals, region);
    return {.status = Status::exact, .value = total};
  } catch (const std::runtime_error& failure) {
    if (!region.sample().empty() || !std::ranges::all_of(unsettled, &std::vector<Expr>::empty))
      throw;
    const std::optional<std::string> digits = Check(integrand, intervals, region).decimal_value();
    if (!digits) throw;
    return {.status = Status::numeric, .numeric = digits, .message = failure.what()};
  }
}

}  // namespace

Result solve(const Problem& problem, Region& region) {
  const auto& [typed, x, lower, upper] = problem;
  try {
    const Expr integrand = with_rational_calls_evaluated(typed, region);
    if (lower == upper) return {.status = Status::exact, .value = Expr()};
    const long double from = position(lower, region);
    const long double to = position(upper, region);
    const int order = from == to ? order_of(lower, upper, region) : from < to ? -1 : 1;
    if (order == 0) return {.status = Status::exact, .value = Expr()};
    return order < 0 ? solve_rising(integrand, {x, lower, upper}, region)
                     : solve_rising(-integrand, {x, upper, lower}, region);
  } catch (const Divergence& divergence) {
    return {.status = Status::diverges, .message = "the integral diverges at " + divergence.place};
  } catch (const std::runtime_error& failure) {
    return {.message = failure.what()};
  }
}

}  // namespace primitiva::definite
