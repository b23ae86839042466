#include "definite/parameters/region.h"

#include <algorithm>

#include "definite/algebra/factoring.h"
#include "definite/parameters/samples.h"
#include "definite/undecided.h"
#include "runtime/cancellation.h"

namespace primitiva::definite {
namespace {

// Further samples at which an expression must vanish to count as zero.
constexpr unsigned zero_trials = 4;

}  // namespace

Region::Region(Facts facts, Bindings sample, Deadline deadline)
    : facts_(std::move(facts)),
      given_(facts_.relations.size()),
      sample_(std::move(sample)),
      deadline_(deadline),
      allowed_until_(deadline) {}

Relations Region::conditions() const {
  const auto first = facts_.relations.begin() + static_cast<long>(given_);
  return pruned({first, facts_.relations.end()}, {facts_.relations.begin(), first});
}

std::optional<Region> Region::around_another_sample(unsigned seed) const {
  std::vector<std::string> parameters;
  for (const auto& entry : sample_) parameters.push_back(entry.first);
  const auto other = draw_sample(parameters, facts_, seed);
  return other ? std::optional(Region(facts_, *other, deadline_)) : std::nullopt;
}

void Region::allow_time(double share) {
  const auto spared = (deadline_ - std::chrono::steady_clock::now()) * (1 - share);
  allowed_until_ = deadline_ - std::chrono::duration_cast<Deadline::duration>(spared);
}

double Region::time_left() const {
  runtime::Cancellation::check();
  const std::chrono::duration<double> left = allowed_until_ - std::chrono::steady_clock::now();
  if (left.count() <= 0) throw OutOfTime();
  return left.count();
}

std::optional<Complex> Region::value(const Expr& expr) {
  const auto [entry, is_new] = values_.try_emplace(expr);
  if (is_new) {
    time_left();
    const auto closed = attempt([&] { return with(expr, sample_); });
    if (closed && is_closed(*closed)) entry->second = approximate(*closed);
  }
  return entry->second;
}

Complex Region::value_or_throw(const Expr& expr) {
  if (const auto found = value(expr)) return *found;
  throw Undecided("cannot evaluate " + print(expr));
}

bool Region::is_real(const Expr& expr) {
  if (expr.kind() == Kind::number) return true;
  const auto found = value(expr);
  return found && found->imag() == 0;
}

Signs Region::known_signs(const Expr& expr) {
  if (expr.kind() == Kind::number) return sign_of_constant(expr);
  const auto [entry, is_new] = signs_.try_emplace(expr);
  if (is_new) entry->second = possible_signs(expr, facts_.relations);
  return entry->second;
}

bool Region::is_whole(const Expr& expr) const {
  if (expr.kind() == Kind::symbol) return facts_.integers.contains(expr.name());
  if (expr.kind() != Kind::sum && expr.kind() != Kind::product) return is_integer(expr);
  return std::ranges::all_of(expr.operands(), [&](const Expr& part) { return is_whole(part); });
}

int Region::sign_of(const Expr& expr) {
  if (expr.kind() == Kind::number) return sgn(expr.value());
  const Complex found = value_or_throw(expr);
  if (found.imag() != 0) throw Undecided(print(expr) + " is not real");
  if (is_zero(expr)) return 0;
  record(expr, true);
  return found.real() < 0 ? -1 : 1;
}

bool Region::is_zero(const Expr& expr) {
  if (expr.kind() == Kind::number) return is_number(expr, 0);
  if (value(expr) != Complex()) return false;
  if (is_closed(expr) || is_number(factored(expr), 0)) return true;
  record_branches(expr);
  const Relations vanishes{{expanded(expr), sign::zero}};
  for (unsigned seed = 1; seed <= zero_trials; ++seed) {
    const auto other = around_another_sample(seed);
    if (other && !satisfies(other->sample(), vanishes)) {
      facts_.relations.push_back(vanishes[0]);
      signs_.clear();
      break;
    }
  }
  return true;
}

void Region::require_nonzero(const Expr& expr) {
  if (value_or_throw(expr) == Complex()) throw Undecided(print(expr) + " vanishes");
  record(expr, false);
}

void Region::record(const Expr& expr, bool keeps_sign) {
  if (!is_recording_ || is_closed(expr)) return;
  const auto is_settled = [&](const Expr& part) {
    const Signs known = known_signs(part);
    return known == sign::positive || known == sign::negative ||
           (!keeps_sign && (known & sign::zero) == 0);
  };
  if (is_settled(expr)) return;
  for (const Expr& factor : factors_of(factored(expr))) {
    if (is_closed(factor) || is_settled(factor)) continue;
    const auto [base, exponent] = as_power(factor);
    if (base != factor && !is_integer(exponent)) {
      record(base, keeps_sign && is_real(base));
      continue;
    }
    record_branches(base);
    if (is_settled(base)) continue;
    if (base.kind() == Kind::sum && contains(base, imaginary_unit()) && !is_real(base)) {
      const auto [real, imaginary] = parts(base);
      if (within(known_signs(real) | known_signs(imaginary), sign::real) &&
          is_real(real + imaginary)) {
        if (!is_settled(real) && !is_settled(imaginary))
          record(is_zero(real) ? imaginary : real, false);
        continue;
      }
    }
    const bool is_signed = keeps_sign && is_real(base) && exponent.value().get_num() % 2 != 0;
    const Signs side = value_or_throw(base).real() < 0 ? sign::negative : sign::positive;
    facts_.relations.push_back({expanded(base), is_signed ? side : sign::nonzero});
    signs_.clear();
  }
}

// Whether a radical or a logarithm is real depends on the sign of its argument.
void Region::record_branches(const Expr& expr) {
  if (is_closed(expr)) return;
  const bool branches =
      is_call(expr, "Log") || (expr.kind() == Kind::power && !is_whole(expr.operands()[1]));
  if (branches && is_real(expr.operands()[0]) && value(expr.operands()[0]) != Complex()) {
    record(expr.operands()[0], true);
  }
  for (const Expr& operand : expr.operands()) record_branches(operand);
}

std::pair<Expr, Expr> Region::parts(const Expr& expr) {
  if (expr.kind() == Kind::number) return {expr, {}};
  record_branches(expr);
  if (is_real(expr)) return {expr, {}};
  Expr real;
  Expr imaginary;
  for (const Expr& term : terms_of(expanded(expr))) {
    const Complex found = value_or_throw(term);
    if (found.imag() == 0) {
      real = real + term;
    } else if (found.real() == 0) {
      imaginary = imaginary + term / imaginary_unit();
    } else {
      real = real + call("Re", {term});
      imaginary = imaginary + call("Im", {term});
    }
  }
  return {real, imaginary};
}

void Region::doubt(const Expr& expr) {
  for (const std::string& name : free_symbols(expr)) {
    if (!sample_.contains(name)) continue;
    is_doubtful_ = true;
    sign_of(symbol(name));
  }
}

}  // namespace primitiva::definite
