#include "integrator/engine/solver.h"

#include <algorithm>
#include <chrono>

#include "integrator/algebra/budget.h"
#include "integrator/algebra/function.h"
#include "integrator/engine/matcher.h"
#include "syntax/functions.h"

namespace primitiva::integrator {
namespace {

using syntax::FunctionClass;

constexpr int max_depth = 600;
constexpr int max_substitution_depth = 10;
constexpr std::size_t max_integrals = 50000;

std::size_t hash_of(const Integrand& integrand) {
  std::size_t hash = static_cast<std::size_t>(integrand.polynomial.degree());
  for (const auto& [base, exponent] : integrand.factors) {
    hash = mix_hash(mix_hash(hash, static_cast<std::size_t>(base->id)), exponent.hash());
  }
  return hash;
}

// Classes up to elementary count alike, since leaf size already tells them apart.
FunctionClass class_of(const Sum& value) {
  FunctionClass highest = FunctionClass::elementary;
  for (const Term& term : value.terms()) {
    for (const Factor& factor : term.factors()) {
      const Base* base = factor.base;
      if (base->type == Base::Type::call && base->has_variable && base->name != "Power") {
        const syntax::Function* function =
            syntax::find_function(base->name, base->arguments.size());
        highest = std::max(
            highest, function != nullptr ? function->function_class : FunctionClass::root_sum);
      }
    }
  }
  return highest;
}

bool has_imaginary_unit(const Monomial& monomial) {
  return std::ranges::any_of(monomial.powers, [](const PiecePower& power) {
    return power.piece->name == "I" || std::ranges::any_of(power.piece->parts, has_imaginary_unit);
  });
}

std::vector<Rewrite> attempt(Matcher& matcher, const Rule& rule, Solver::Profile* profile) {
  const auto rewrites = [&] {
    return matcher.accepts(rule) ? matcher.apply(rule) : std::vector<Rewrite>();
  };
  if (profile == nullptr) {
    return rewrites();
  }
  const auto start = std::chrono::steady_clock::now();
  std::vector<Rewrite> result = rewrites();
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  RuleProfile& entry = (*profile)[rule.name];
  entry.rule = rule.name;
  ++entry.tried;
  entry.fired += result.empty() ? 0 : 1;
  entry.seconds += elapsed.count();
  return result;
}

}  // namespace

const Monomial& Solver::written(Derivation& derivation) {
  return derivation.written ? *derivation.written
                            : derivation.written.emplace(writer_.write(derivation.antiderivative));
}

Derivation* Solver::better(Derivation* first, Derivation* second) {
  if (first == nullptr || second == nullptr) {
    return first == nullptr ? second : first;
  }
  const FunctionClass first_class = class_of(first->antiderivative);
  const FunctionClass second_class = class_of(second->antiderivative);
  if (first_class != second_class) {
    return second_class < first_class ? second : first;
  }
  const auto rank = [this](Derivation* derivation) {
    return std::pair(has_imaginary_unit(written(*derivation)), leaves(written(*derivation)));
  };
  const auto first_rank = rank(first);
  return rank(second) < first_rank ? second : first;
}

Derivation* Solver::complete(const Rule* rule, Rewrite rewrite) {
  std::vector<Derivation*> parts;
  Sum antiderivative = split_logarithms(rewrite.done());
  for (const auto& [multiplier, integrand, substitution] : rewrite.pending()) {
    const int deeper = substitution ? 1 : 0;
    substitution_depth_ += deeper;
    Derivation* part = parts.emplace_back(solve(integrand));
    substitution_depth_ -= deeper;
    if (part == nullptr) {
      return nullptr;
    }
    const Sum undone =
        substitution ? substitution->undo_antiderivative(part->antiderivative) : Sum();
    for (const Term& factor : multiplier.terms()) {
      antiderivative.add(substitution ? undone : part->antiderivative, factor);
    }
  }
  Budget::current().spend(sizeof(Derivation) + antiderivative.size() * sizeof(Term));
  return &derivations_.emplace_back(
      Derivation{rule, std::move(rewrite), std::move(parts), std::move(antiderivative), {}});
}

Derivation* Solver::search(const Integrand& integrand) {
  Matcher matcher(integrand);
  Derivation* best = nullptr;
  bool taken = false;
  // Second thoughts within second thoughts would take exponential time.
  const bool may_reconsider = tentative_depth_ == 0 || integrand.polynomial.degree() == 0;
  for (const Rule* rule : table_.candidates(integrand)) {
    Derivation* found = nullptr;
    for (Rewrite& rewrite : attempt(matcher, *rule, profile_)) {
      taken = true;
      tentative_depth_ += rule->is_tentative ? 1 : 0;
      Derivation* other = complete(rule, std::move(rewrite));
      tentative_depth_ -= rule->is_tentative ? 1 : 0;
      found = better(found, other);
    }
    best = better(best, found);
    if (found != nullptr && !rule->is_rival &&
        !(rule->is_tentative && may_reconsider &&
          class_of(best->antiderivative) >= FunctionClass::hypergeometric)) {
      break;
    }
  }
  if (!taken && !dead_end_) {
    dead_end_ = {integrand, substitution_depth_ > 0};
  }
  return best;
}

Derivation* Solver::solve(const Integrand& integrand) {
  const std::size_t hash = hash_of(integrand);
  for (auto [entry, end] = known_.equal_range(hash); entry != end; ++entry) {
    if (entry->second.integrand == integrand) {
      // An integral that is still being solved has none yet, which ends a cycle.
      return entry->second.derivation;
    }
  }
  if (substitution_depth_ > max_substitution_depth) {
    return nullptr;
  }
  if (depth_ == max_depth || known_.size() == max_integrals) {
    throw Refusal(
        Status::too_large,
        depth_ == max_depth
            ? "the work stopped at the limit of " + std::to_string(max_depth) + " steps in a row"
            : "the work stopped at the limit of " + std::to_string(max_integrals) + " integrals");
  }
  Entry& entry = known_.emplace(hash, Entry{integrand})->second;
  ++depth_;
  entry.derivation = search(entry.integrand);
  --depth_;
  return entry.derivation;
}

}  // namespace primitiva::integrator
