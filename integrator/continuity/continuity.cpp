#include "integrator/continuity/continuity.h"

#include "integrator/algebra/budget.h"
#include "integrator/continuity/conjugates.h"
#include "integrator/continuity/reciprocals.h"
#include "integrator/continuity/steps.h"
#include "integrator/stopwatch.h"
#include "integrator/writer/continuity.h"

namespace primitiva::integrator {
namespace {

// An answer of twice the optimal leaves loses its grade.
constexpr double most_growth = 2;
// Larger answers are sums of many integrals, and each place would cost a value of them all.
constexpr std::size_t most_terms = 100;

}  // namespace

bool prefer_continuous(Derivation& derivation, const Sum& integrand, Writer& writer) {
  const InStage stage(Stage::continuity);
  if (derivation.antiderivative.size() > most_terms) {
    return false;
  }
  bool is_changed = false;
  const double most_leaves = most_growth * leaves(derivation.written.value());
  const auto offer = [&](const Sum& other) {
    if (Monomial written = writer.write(other); leaves(written) <= most_leaves) {
      derivation.antiderivative = other;
      derivation.written = std::move(written);
      is_changed = true;
    }
  };
  try {
    Sum best = families_of(derivation.antiderivative).any_of(Family::inverse)
                   ? without_spurious_jumps(derivation.antiderivative)
                   : derivation.antiderivative;
    if (std::optional<Sum> other = without_conjugates(best)) {
      offer(best = std::move(*other));
    }
    if (std::optional<Sum> other = with_better_reciprocals(best, integrand)) {
      offer(best = std::move(*other));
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
