#include "integrator/writer/writer.h"

#include <algorithm>
#include <functional>

#include "integrator/algebra/power.h"
#include "integrator/writer/logarithms.h"

namespace primitiva::integrator {
namespace {

constexpr long max_collected_degree = 120;
constexpr long max_degree_to_recentre = 12;

bool has_pole(const Term& term) {
  return std::ranges::any_of(term.factors(), [](const Factor& factor) {
    return factor.base->has_variable && factor.exponent.is_negative_integer();
  });
}

bool has_sum_as_factor(const Term& term) {
  return std::ranges::any_of(term.factors(), [](const Factor& factor) {
    return factor.base->polynomial.term_count() > 1;
  });
}

bool has_only_numbers(const Term& term) {
  return term.coefficient().is_number() &&
         std::ranges::all_of(term.factors(), [](const Factor& factor) {
           return factor.exponent.is_number() && factor.base->polynomial.has_number_coefficients();
         });
}

// Powers of a base can be shorter only where they let sums among the coefficients factor.
bool has_sums(const Polynomial& polynomial) {
  return std::ranges::any_of(polynomial.coefficients(),
                             [](const Scalar& value) { return expanded_terms(value) > 1; });
}

}  // namespace

Writer::Shape Writer::measured(std::vector<Monomial> terms) {
  Monomial nested = speller_.nest(terms);
  const int count = leaves(nested);
  return {std::move(terms), std::move(nested), count};
}

Writer::Shape Writer::separate(std::span<const Term> group) {
  std::vector<Monomial> terms;
  terms.reserve(group.size());
  for (const Term& term : group) {
    terms.push_back(speller_.spell(term));
  }
  return measured(std::move(terms));
}

Writer::Shape Writer::one_fraction(const Collected& collected) {
  if (collected.polynomial.is_zero()) {
    return measured({});
  }
  Monomial result = speller_.spell(collected.common);
  multiply(result, speller_.spell(collected.polynomial, collected.step, Content::free));
  return measured({std::move(result)});
}

Writer::Shape Writer::in_powers_of(const Collected& collected, const Base* base,
                                   const Polynomial& linear) {
  const Polynomial recentred = collected.polynomial.in_powers_of(linear);
  std::vector<Term> terms;
  for (long k = 0; k <= recentred.degree(); ++k) {
    if (!recentred[k].is_zero()) {
      terms.push_back(collected.common * Term(base, k) * recentred[k]);
    }
  }
  return separate(terms);
}

// Rival derivations often differ only in how they split one algebraic part into terms.
const Writer::Shape& Writer::best_collected(Collected collected) {
  if (!collected.common.has_variable() && !collected.polynomial[0].is_zero()) {
    // The constant term is part of the constant of integration.
    collected.polynomial = collected.polynomial.shifted(-1);
    collected.common.multiply(variable_base(), collected.step);
  }
  for (const auto& [known, shape] : collected_shapes_) {
    if (known.common == collected.common && known.step == collected.step &&
        known.polynomial == collected.polynomial) {
      return shape;
    }
  }
  Shape best = one_fraction(collected);
  const long degree = collected.polynomial.degree();
  const int room = best.leaves - leaves(speller_.spell(collected.common));
  const bool may_recentre =
      degree > 0 && degree <= max_degree_to_recentre && has_sums(collected.polynomial);
  for (const auto& [base, exponent] : collected.common.factors()) {
    const bool is_sum = base->primitive != variable_base() && base->has_variable &&
                        (is_polynomial(base) || base->type == Base::Type::sum);
    const std::optional<Polynomial> linear =
        may_recentre && is_sum ? in_steps(base->primitive, collected.step) : std::nullopt;
    // Each power costs its base and three leaves more.
    if (linear && linear->degree() == 1 &&
        degree * (leaves(speller_.spell(Term(base->primitive, 1))) + 3) < room) {
      if (Shape other = in_powers_of(collected, base->primitive, *linear);
          other.leaves < best.leaves) {
        best = std::move(other);
      }
    }
  }
  return collected_shapes_.emplace_back(std::move(collected), std::move(best)).second;
}

Writer::Shape Writer::best_whole(std::span<const Term> group) {
  if (group.size() == 1) {
    return separate(group);
  }
  // Over numbers, a power of the variable is always shorter than a power of a sum.
  if (std::ranges::all_of(group, has_only_numbers) &&
      std::ranges::any_of(group, has_sum_as_factor)) {
    if (std::optional<Collected> collected = collect(group, std::ssize(group))) {
      return best_collected(std::move(*collected));
    }
  }
  Shape apart = separate(group);
  std::optional<Collected> collected =
      collect(group, std::min(max_collected_degree, 2L * apart.leaves / 3));
  if (!collected) {
    return apart;
  }
  const Shape& together = best_collected(std::move(*collected));
  return together.leaves < apart.leaves ? together : apart;
}

Writer::Shape Writer::best_shape(std::vector<Term> group) {
  Shape whole = best_whole(group);
  const std::span<const Term> poles(
      std::stable_partition(group.begin(), group.end(), std::not_fn(has_pole)), group.end());
  if (poles.empty() || poles.size() == group.size() || group.size() == 2) {
    return whole;
  }
  std::vector<Monomial> terms =
      best_whole(std::span(group).first(group.size() - poles.size())).terms;
  std::ranges::move(best_whole(poles).terms, std::back_inserter(terms));
  Shape split = measured(std::move(terms));
  return split.leaves < whole.leaves ? split : whole;
}

Monomial Writer::write(const Sum& antiderivative) {
  std::vector<std::vector<Term>> groups =
      group_by_radicals(join_logarithms(antiderivative, speller_));
  if (groups.size() == 1) {
    return best_shape(std::move(groups[0])).nested;
  }
  std::vector<Monomial> terms;
  for (std::vector<Term>& group : groups) {
    if (group.size() == 1) {
      terms.push_back(speller_.spell(group[0]));
    } else {
      std::ranges::move(best_shape(std::move(group)).terms, std::back_inserter(terms));
    }
  }
  return speller_.nest(std::move(terms));
}

}  // namespace primitiva::integrator
