#include "integrator/continuity/continuity.h"

#include "integrator/algebra/budget.h"
#include "integrator/continuity/conjugates.h"
#include "integrator/continuity/jumps.h"
#include "integrator/continuity/negation.h"
#include "integrator/continuity/reciprocals.h"
#include "integrator/stopwatch.h"
#include "integrator/writer/unwinding.h"

namespace primitiva::integrator {
namespace {

// An answer of twice the optimal leaves loses its grade. The optimal one is not known, but it is
// seldom smaller than this one with its terms apart.
constexpr double most_growth = 2;
// A single term in sines and cosines often has a shorter spelling, so it has less to spare.
constexpr double most_growth_of_periodic_term = 1.6;
// Longer steps would hide the answer, which only a jump in every period is worth.
constexpr int most_added_for_single_jumps = 100;
// Larger answers are sums of many integrals, and each spot would cost a value of them all.
constexpr std::size_t most_terms = 100;

bool is_affordable(const Monomial& after, const Monomial& before, const Sum& original,
                   const Sum& integrand, Writer& writer) {
  const int added = leaves(after) - leaves(before);
  if (has_imaginary_unit(after) && !has_imaginary_unit(before)) {
    return false;
  }
  if (added <= 0) {
    return true;
  }
  const bool is_periodic = families_of(integrand).any_of(Family::periodic);
  if (original.size() == 1 && is_periodic) {
    return leaves(after) <= most_growth_of_periodic_term * leaves(before);
  }
  int apart = 0;
  for (const Term& term : original.terms()) {
    apart += leaves(writer.write_plainly(term));
  }
  return leaves(after) <= most_growth * std::max(apart, leaves(before)) &&
         (added <= most_added_for_single_jumps || is_periodic);
}

}  // namespace

bool prefer_continuous(Derivation& derivation, const Sum& integrand, Writer& writer) {
  const InStage stage(Stage::continuity);
  if (derivation.antiderivative.size() > most_terms) {
    return false;
  }
  bool is_changed = false;
  const auto offer = [&](const Sum& other) {
    if (Monomial written = writer.write(other);
        is_affordable(written, *derivation.written, derivation.antiderivative, integrand, writer)) {
      derivation.antiderivative = other;
      derivation.written = std::move(written);
      is_changed = true;
    }
  };
  try {
    Sum& best = derivation.antiderivative;
    // The writer has done the same to what it wrote.
    if (families_of(integrand).any_of(Family::periodic)) {
      best = without_spurious_jumps(best);
    }
    if (const std::optional<Sum> other = without_conjugates(best)) {
      offer(*other);
    }
    if (const std::optional<Sum> other = with_better_reciprocals(best, integrand)) {
      offer(*other);
    }
    if (const std::optional<Sum> other = with_positive_logarithms(best, integrand)) {
      offer(*other);
    }
    if (const Sum steps = cancelling_steps(best, integrand); !steps.is_zero()) {
      offer(best + steps);
    }
  } catch (const Refusal& refusal) {
    // A limit that divides by zero leaves the answer as it is.
    if (refusal.status() != Status::no_rule && refusal.status() != Status::bad_input) {
      throw;
    }
  }
  return is_changed;
}

}  // namespace primitiva::integrator
