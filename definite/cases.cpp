#include "definite/cases.h"

#include <algorithm>
#include <deque>
#include <functional>

#include "definite/parameters/samples.h"
#include "definite/undecided.h"

namespace primitiva::definite {
namespace {

// More cases than this make an answer that nobody reads.
constexpr std::size_t max_regions = 5;
constexpr std::size_t max_boundaries = 6;
constexpr int max_equations = 2;

Relations joined(Relations first, const Relations& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

bool has_value(const Case& one) { return one.result.status == Status::exact; }
bool is_special(const Case& one) {
  return std::ranges::count(one.conditions, sign::zero, &Relation::signs) > 0;
}

class Explorer {
 public:
  Explorer(const Problem& problem, const Facts& facts, Deadline deadline, int equations)
      : problem_(problem),
        facts_(facts),
        parameters_(parameters_of(problem, facts)),
        deadline_(deadline),
        equations_(equations) {}

  std::vector<Case> run() {
    for (const std::string& name : parameters_) {
      if (std::ranges::none_of(facts_.relations, [&](const Relation& fact) {
            return contains(fact.difference, symbol(name));
          })) {
        guesses_.push_back({symbol(name), sign::positive});
      }
    }
    try {
      add_regions();
      if (!guesses_.empty() && std::ranges::none_of(cases_, has_value)) {
        guesses_.clear();
        add_regions();
      }
      for (std::size_t i = 0, regions = cases_.size(); i < regions; ++i) add_boundaries(i);
    } catch (const OutOfTime&) {
      if (std::ranges::none_of(cases_, has_value)) throw;
    }
    return cases_;
  }

 private:
  [[nodiscard]] std::optional<Bindings> sample_where(const Relations& relations) const {
    const Relations all = joined(facts_.relations, relations);
    if (!relations.empty() &&
        (possible_signs(relations.back().difference, {all.begin(), all.end() - 1}) &
         relations.back().signs) == 0) {
      return std::nullopt;
    }
    return draw_sample(parameters_, {all, facts_.integers}, 0);
  }

  /// Crosses each condition of each region, to find the regions next to it.
  void add_regions() {
    std::deque<Relations> targets{{}};
    for (const Case& known : cases_) add_crossings(known.conditions, targets);
    for (const std::size_t most = cases_.size() + max_regions;
         !targets.empty() && cases_.size() < most; targets.pop_front()) {
      const auto sample = sample_where(joined(guesses_, targets.front()));
      if (!sample || std::ranges::any_of(cases_, [&](const Case& known) {
            return satisfies(*sample, known.conditions);
          })) {
        continue;
      }
      Region region(facts_, *sample, deadline_);
      const Result result = solve(problem_, region);
      cases_.push_back(
          {region.conditions(), result, !result.value || region.is_real(*result.value)});
      add_crossings(cases_.back().conditions, targets);
    }
  }

  static void add_crossings(const Relations& conditions, std::deque<Relations>& targets) {
    for (auto crossed = conditions.begin(); crossed != conditions.end(); ++crossed) {
      if (const Signs other = sign::nonzero & ~crossed->signs; other != 0) {
        targets.push_back(joined({conditions.begin(), crossed}, {{crossed->difference, other}}));
      }
    }
  }

  void add_boundaries(std::size_t index) {
    if (equations_ == max_equations || cases_[index].result.status == Status::unknown) return;
    for (const Relation& condition : Relations(cases_[index].conditions)) {
      const Relation equation{condition.difference, sign::zero};
      const auto boundary = boundary_of(equation);
      if (!boundary || condition.signs == sign::zero || tried_.size() == max_boundaries) continue;
      // The value must not be lost at n = 0 merely because n was guessed to be positive.
      const Relations wanted =
          joined(condition.signs == sign::nonzero ? Relations() : guesses_, {equation});
      const Bindings value{*boundary};
      if (std::ranges::count(tried_, value) > 0 || !sample_where(wanted)) continue;
      tried_.push_back(value);
      const auto special = attempt([&] { return specialized(problem_, facts_, value); });
      if (!special) continue;
      for (Case& found :
           Explorer(special->first, special->second, deadline_, equations_ + 1).run()) {
        const bool is_empty_range = special->first.lower == special->first.upper;
        if (!widens_a_case(found, equation, value) && !is_empty_range) {
          found.conditions.insert(found.conditions.begin(), equation);
          cases_.push_back(found);
        }
      }
    }
  }

  /// Whether some region's formula also serves on its boundary, which it then takes in.
  bool widens_a_case(const Case& special, const Relation& equation, const Bindings& value) {
    const auto serves = [&](Case& general) {
      const auto edge =
          std::ranges::find(general.conditions, equation.difference, &Relation::difference);
      if (edge == general.conditions.end() || general.result.status != special.result.status)
        return false;
      const Facts facts =
          specialized(problem_, {joined(facts_.relations, general.conditions), facts_.integers},
                      value)
              .second;
      Facts on_edge{{}, facts.integers};
      for (const Relation& fact : facts.relations) {
        if (fact.difference != expanded(with(edge->difference, value)))
          on_edge.relations.push_back(fact);
      }
      const auto sample = draw_sample(parameters_, on_edge, 0);
      const auto follows = [&](const Relation& one) { return implies(on_edge.relations, one); };
      if (!sample || !std::ranges::all_of(special.conditions, follows)) return false;
      if (has_value(general) &&
          !Region(on_edge, *sample, deadline_)
               .is_zero(with(*general.result.value, value) - *special.result.value)) {
        return false;
      }
      edge->signs |= sign::zero;
      if (edge->signs == sign::real) general.conditions.erase(edge);
      return true;
    };
    return std::ranges::any_of(
        cases_, [&](Case& general) { return attempt([&] { return serves(general); }) == true; });
  }

  const Problem& problem_;
  const Facts& facts_;
  std::vector<std::string> parameters_;
  Deadline deadline_;
  int equations_;
  Relations guesses_;
  std::vector<Bindings> tried_;
  std::vector<Case> cases_;
};

/// Joins two cases with one value whose conditions differ only in one sign.
bool absorbs(Case& kept, const Case& other) {
  if (kept.result.value != other.result.value || kept.conditions.size() != other.conditions.size())
    return false;
  const auto is_shared = [&](const Relation& one) {
    return std::ranges::count(other.conditions, one) > 0;
  };
  if (std::ranges::count_if(kept.conditions, is_shared) + 1 != std::ssize(kept.conditions))
    return false;
  const auto mine = std::ranges::find_if_not(kept.conditions, is_shared);
  const auto theirs = std::ranges::find(other.conditions, mine->difference, &Relation::difference);
  if (theirs == other.conditions.end()) return false;
  mine->signs |= theirs->signs;
  if (mine->signs == sign::real) kept.conditions.erase(mine);
  return true;
}

Expr conjunction(const Relations& relations) {
  std::vector<Expr> parts;
  for (const Relation& relation : relations) parts.push_back(written(relation));
  if (parts.empty()) return symbol("True");
  return parts.size() == 1 ? parts[0] : call("And", parts);
}

/// Keeps the cases worth telling: real values before complex ones, and those before divergence.
void keep_best(std::vector<Case>& cases) {
  const auto keep = [&](const std::function<bool(const Case&)>& wanted) {
    if (std::ranges::none_of(cases,
                             [&](const Case& one) { return wanted(one) && !is_special(one); }))
      return false;
    std::erase_if(cases, std::not_fn(wanted));
    return true;
  };
  if (keep([](const Case& one) { return has_value(one) && one.is_real; }) || keep(has_value))
    return;
  if (cases[0].result.status == Status::diverges) {
    std::erase_if(cases, [](const Case& one) { return one.result.status != Status::diverges; });
  } else {
    cases.resize(1);
    if (!has_value(cases[0])) cases[0].conditions.clear();
  }
}

}  // namespace

std::vector<std::string> parameters_of(const Problem& problem, const Facts& facts) {
  std::vector<Expr> parts{problem.integrand, problem.lower, problem.upper};
  for (const Relation& fact : facts.relations) parts.push_back(fact.difference);
  std::vector<std::string> names = free_symbols(call("List", parts));
  std::erase(names, problem.x.name());
  return names;
}

std::pair<Problem, Facts> specialized(const Problem& problem, Facts facts, const Bindings& value) {
  for (Relation& fact : facts.relations) fact.difference = expanded(with(fact.difference, value));
  return {{with(problem.integrand, value), problem.x, with(problem.lower, value),
           with(problem.upper, value)},
          facts};
}

std::vector<Case> find_cases(const Problem& problem, const Facts& facts, Deadline deadline) {
  return Explorer(problem, facts, deadline, 0).run();
}

Result combined(std::vector<Case> found, const Facts& facts) {
  if (found.empty()) return {.message = "found no values of the parameters to work with"};
  keep_best(found);
  std::vector<Case> cases;
  for (const Case& one : found) {
    if (std::ranges::none_of(cases, [&](Case& kept) { return absorbs(kept, one); }))
      cases.push_back(one);
  }
  Result result = cases[0].result;
  Relations premises = facts.relations;
  for (const Relation& condition : Relations(cases[0].conditions)) {
    const auto needs_it = [&](const Case& one) {
      return std::ranges::count(one.conditions, condition) > 0 ||
             implies(joined(facts.relations, one.conditions), condition);
    };
    if (!std::ranges::all_of(cases, needs_it)) continue;
    result.conditions.push_back(written(condition));
    premises.push_back(condition);
  }
  if (cases.size() == 1) return result;

  std::stable_partition(cases.begin(), cases.end(), is_special);
  std::vector<Relations> regions;
  std::vector<Expr> alternatives;
  std::vector<Expr> rows;
  for (const Case& one : cases) {
    regions.push_back(pruned(one.conditions, premises));
    alternatives.push_back(conjunction(regions.back()));
    rows.push_back(call("List", {one.result.value.value_or(Expr()), alternatives.back()}));
  }
  if (!covers(regions, premises)) result.conditions.push_back(call("Or", alternatives));
  if (!result.value) return result;
  // Under the conditions, the last case is all that the others leave.
  const Expr otherwise = *cases.back().result.value;
  while (!rows.empty() && rows.back().operands()[0] == otherwise) rows.pop_back();
  result.value = rows.empty() ? otherwise : call("Piecewise", {call("List", rows), otherwise});
  return result;
}

}  // namespace primitiva::definite
