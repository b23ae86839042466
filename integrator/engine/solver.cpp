#include "integrator/engine/solver.h"

#include <algorithm>
#include <chrono>

#include "integrator/algebra/budget.h"
#include "integrator/algebra/kernels/integration_constant.h"
#include "integrator/engine/matcher.h"
#include "integrator/stopwatch.h"
#include "syntax/functions.h"

namespace primitiva::integrator {
namespace {

using syntax::FunctionClass;

constexpr int max_depth = 600;
constexpr int max_substitution_depth = 10;
// Asking for a part and a speculative rule count as this many substitutions, so that they end soon.
constexpr int depth_of_asking = 2;
constexpr int depth_of_speculating = 3;
// Trying again without end, each time that an obstacle has gone, could take exponential time.
constexpr int max_attempts = 4;
constexpr std::size_t max_integrals = 50000;
// Real radicals are preferred to a sum over roots, unless they take this many times its leaves.
constexpr int weight_of_root_sum = 3;
constexpr int most_leaves_of_good_answer = 50;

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
      if (base->is(Base::Type::call) && base->has_variable) {
        const syntax::Function* function =
            syntax::find_function(base->call().name, base->call().arguments.size());
        highest = std::max(
            highest, function != nullptr ? function->function_class : FunctionClass::root_sum);
      }
    }
  }
  return highest;
}

std::vector<Rewrite> attempt(Matcher& matcher, const Rule& rule, Solver::Profile* profile) {
  const auto rewrites = [&] {
    if (!matcher.accepts(rule)) {
      return Rewrites();
    }
    InStage stage(Stage::apply);
    Rewrites found = matcher.apply(rule);
    stage.count_as(found.empty() ? Stage::decline : Stage::apply);
    return found;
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
  if (!derivation.written) {
    const InStage stage(depth_ > 0 ? Stage::rivals : Stage::write);
    const Sum& value = derivation.antiderivative;
    derivation.written = depth_ == 1 && !outer_factor_.is_one()
                             ? writer_.write(value * outer_factor_)
                             : writer_.write(value);
  }
  return *derivation.written;
}

Derivation* Solver::solve_whole(Rewrite whole) {
  const std::vector<Pending>& parts = whole.pending();
  // An imaginary unit in the factor would count against every rival.
  const bool is_multiple = parts.size() == 1 && parts[0].multiplier.is_scalar() &&
                           !holds_radical(parts[0].multiplier.terms()[0].coefficient());
  outer_factor_ = is_multiple ? parts[0].multiplier.terms()[0].coefficient() : 1;
  Derivation* root = complete(nullptr, std::move(whole));
  outer_factor_ = 1;
  if (root != nullptr) {
    root->written = is_multiple ? root->parts[0]->written : std::nullopt;
    written(*root);
  }
  return root;
}

Derivation* Solver::better(Derivation* first, Derivation* second) {
  if (first == nullptr || second == nullptr) {
    return first == nullptr ? second : first;
  }
  const FunctionClass first_class = class_of(first->antiderivative);
  const FunctionClass second_class = class_of(second->antiderivative);
  if (first_class != second_class &&
      std::max(first_class, second_class) != FunctionClass::root_sum) {
    return second_class < first_class ? second : first;
  }
  const auto rank = [this](Derivation* derivation, FunctionClass function_class) {
    const Monomial& answer = written(*derivation);
    return std::pair(
        has_imaginary_unit(answer),
        leaves(answer) * (function_class == FunctionClass::root_sum ? weight_of_root_sum : 1));
  };
  const auto first_rank = rank(first, first_class);
  return rank(second, second_class) < first_rank ? second : first;
}

bool Solver::is_poor(Derivation& derivation) {
  return class_of(derivation.antiderivative) > FunctionClass::elementary ||
         has_imaginary_unit(written(derivation)) ||
         leaves(written(derivation)) > most_leaves_of_good_answer;
}

Derivation* Solver::complete(const Rule* rule, Rewrite rewrite) {
  const InStage stage(Stage::assemble);
  std::vector<Derivation*> parts;
  Sum antiderivative = without_constants(rewrite.done());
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
      Derivation{rule, std::move(rewrite), std::move(parts), std::move(antiderivative), {}, {}});
}

// A step that would divide by zero, or by what may be zero, fails alone.
bool Solver::try_rule(Matcher& matcher, const Rule& rule, Derivation*& best) {
  const std::pair depths(tentative_depth_, substitution_depth_);
  Derivation* found = nullptr;
  try {
    for (Rewrite& rewrite : attempt(matcher, rule, profile_)) {
      tentative_depth_ += rule.is_tentative ? 1 : 0;
      substitution_depth_ += rule.is_speculative ? depth_of_speculating : 0;
      Derivation* other = complete(&rule, std::move(rewrite));
      std::tie(tentative_depth_, substitution_depth_) = depths;
      found = better(found, other);
    }
    best = better(best, found);
    return found != nullptr;
  } catch (const Refusal& refusal) {
    if (refusal.status() != Status::no_rule && refusal.status() != Status::bad_input) {
      throw;
    }
    std::tie(tentative_depth_, substitution_depth_) = depths;
    objection_ = refusal.status() == Status::no_rule ? refusal.what() : objection_;
    return false;
  }
}

Derivation* Solver::search(const Integrand& integrand) {
  Matcher matcher(integrand);
  Derivation* best = nullptr;
  // Second thoughts within second thoughts would take exponential time.
  const bool may_reconsider = tentative_depth_ == 0 || integrand.polynomial.degree() == 0;
  bool is_settled = false;
  for (const Rule* rule : table_.candidates(integrand)) {
    if (is_settled) {
      if (rule->is_second_opinion && matcher.accepts(*rule) && is_poor(*best)) {
        try_rule(matcher, *rule, best);
      }
      continue;
    }
    if (rule->is_second_opinion && !is_near_top()) {
      continue;
    }
    is_settled = try_rule(matcher, *rule, best) && !rule->is_rival &&
                 !(rule->is_tentative && may_reconsider &&
                   class_of(best->antiderivative) >= FunctionClass::hypergeometric);
    if (is_settled && depth_ > 1) {
      break;
    }
  }
  return best;
}

Solver::Entry& Solver::entry_for(const Integrand& integrand) {
  const std::size_t hash = hash_of(integrand);
  for (auto [entry, end] = known_.equal_range(hash); entry != end; ++entry) {
    if (entry->second.integrand == integrand) {
      return entry->second;
    }
  }
  if (known_.size() == max_integrals) {
    throw Refusal(Status::too_large, "the work stopped at the limit of " +
                                         std::to_string(max_integrals) + " integrals");
  }
  Entry& entry = known_.emplace(hash, Entry())->second;
  entry.integrand = integrand;
  return entry;
}

void Solver::meet(const Obstacle& obstacle) {
  obstacle_ = {std::min(obstacle_.cycle, obstacle.cycle),
               obstacle_.is_too_deep || obstacle.is_too_deep};
}

void Solver::attempt_entry(Entry& entry) {
  if (depth_ == max_depth) {
    throw Refusal(Status::too_large, "the work stopped at the limit of " +
                                         std::to_string(max_depth) + " steps in a row");
  }
  const Obstacle outer = std::exchange(obstacle_, {});
  const std::size_t earlier = provisional_.size();
  ++entry.attempts;
  entry.state = Entry::State::open;
  entry.obstacle = {.cycle = depth_};
  ++depth_;
  entry.derivation = search(entry.integrand);
  --depth_;
  const bool is_solved = entry.derivation != nullptr;
  entry.state = is_solved ? Entry::State::solved : Entry::State::failed;
  entry.substitution_depth = substitution_depth_;
  entry.obstacle = is_solved ? Obstacle() : obstacle_;
  entry.obstacle.cycle = entry.obstacle.cycle < depth_ ? entry.obstacle.cycle : never;
  obstacle_ = outer;
  // What came round to this integral shares its fate.
  for (std::size_t i = earlier; i < provisional_.size(); ++i) {
    provisional_[i]->state = is_solved ? Entry::State::unknown : Entry::State::failed;
    provisional_[i]->obstacle.cycle = entry.obstacle.cycle;
  }
  if (entry.obstacle.cycle == never) {
    provisional_.resize(earlier);
  } else {
    provisional_.push_back(&entry);
  }
}

Derivation* Solver::solve(const Integrand& integrand) {
  const InStage stage(Stage::choose);
  Entry& entry = entry_for(integrand);
  const bool has_more_room = entry.state == Entry::State::failed && entry.obstacle.is_too_deep &&
                             substitution_depth_ < entry.substitution_depth;
  if ((entry.state == Entry::State::unknown || has_more_room) && entry.attempts < max_attempts) {
    if (substitution_depth_ > max_substitution_depth) {
      meet({.is_too_deep = true});
      return nullptr;
    }
    attempt_entry(entry);
  }
  meet(entry.obstacle);
  return entry.derivation;
}

Derivation* Solver::solve_aside(const Term& integrand) {
  Rewrite whole;
  whole.add_integral(integrand);
  substitution_depth_ += depth_of_asking;
  Derivation* found = complete(nullptr, std::move(whole));
  substitution_depth_ -= depth_of_asking;
  return found;
}

std::optional<Sum> Solver::antiderivative(const Term& integrand) {
  const Derivation* found = solve_aside(integrand);
  return found != nullptr ? std::optional(found->antiderivative) : std::nullopt;
}

std::optional<Reduced> Solver::reduced(const Term& integrand) {
  if (std::ranges::find(rests_, integrand.variable_part()) != rests_.end()) {
    return Reduced{{}, integrand};
  }
  Derivation* found = solve_aside(integrand);
  return found != nullptr ? std::optional(reduced_form(*found, integrand)) : std::nullopt;
}

}  // namespace primitiva::integrator
