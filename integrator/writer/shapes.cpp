#include "integrator/writer/shapes.h"

#include <algorithm>
#include <functional>

#include "integrator/algebra/terms/power.h"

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
    return is_polynomial(factor.base) && factor.base->polynomial().term_count() > 1;
  });
}

bool has_only_numbers(const Term& term) {
  return term.coefficient().is_number() &&
         std::ranges::all_of(term.factors(), [](const Factor& factor) {
           return factor.exponent.is_number() && has_number_coefficients(factor.base);
         });
}

// Numbers times plain powers of the variable nest as well as their polynomial would.
bool is_numeric_polynomial(std::span<const Term> group) {
  return std::ranges::all_of(group, [](const Term& term) {
    return term.coefficient().is_number() && term.factors().size() == 1 &&
           term.factors()[0].base == variable_base() &&
           term.factors()[0].exponent.is_positive_integer();
  });
}

// Powers of a base can be shorter only where they let sums among the coefficients factor.
bool has_sums(const Polynomial& polynomial) {
  return std::ranges::any_of(polynomial.coefficients(),
                             [](const Scalar& value) { return expanded_terms(value) > 1; });
}

// The two linear factors of the square are shorter as the square, where both are there.
Term with_square_joined(const Term& term, const Base* square) {
  Factors halves;
  std::ranges::copy_if(term.factors(), std::back_inserter(halves), [square](const Factor& factor) {
    const Polynomial& line = factor.base->polynomial();
    return line.degree() == 1 && factor.exponent.is_integer() &&
           square->polynomial().at(-line[0] / line[1]).is_zero();
  });
  if (halves.size() != 2) {
    return term;
  }
  const Rational count =
      std::min(halves[0].exponent.content(), halves[1].exponent.content(),
               [](const Rational& a, const Rational& b) { return a.abs() < b.abs(); });
  const Term product = Term(halves[0].base, 1) * Term(halves[1].base, 1);
  return term * (as_term(*as_polynomial(product)) / product).pow(count.to_count());
}

}  // namespace

Monomial Shaper::spell(const Term& term) {
  return chart_ != nullptr
             ? speller_.spell(chart_->undo(with_square_joined(term, chart_->square())) * marker_)
             : speller_.spell(term);
}

Shape Shaper::measured(std::vector<Monomial> terms) {
  Monomial nested = speller_.nest(terms);
  const int count = leaves(nested);
  return {std::move(terms), std::move(nested), count};
}

std::vector<Monomial> Shaper::spell_each(std::span<const Term> group) {
  std::vector<Monomial> terms;
  terms.reserve(group.size());
  for (const Term& term : group) {
    terms.push_back(spell(term));
  }
  return terms;
}

Shape Shaper::separate(std::span<const Term> group) { return measured(spell_each(group)); }

Shape Shaper::one_fraction(const Collected& collected) {
  if (collected.polynomial.is_zero()) {
    return measured({});
  }
  Monomial result = spell(collected.common);
  const Term unknown(variable_base(), collected.step);
  multiply(result,
           speller_.spell(collected.polynomial, chart_ != nullptr ? chart_->undo(unknown) : unknown,
                          Content::free));
  return measured({std::move(result)});
}

Shape Shaper::in_powers_of(const Collected& collected, const Base* base, const Polynomial& linear) {
  const Polynomial recentred = collected.polynomial.in_powers_of(linear);
  std::vector<Term> terms;
  for (long k = 0; k <= recentred.degree(); ++k) {
    if (!recentred[k].is_zero()) {
      terms.push_back(collected.common * Term(base, k) * recentred[k]);
    }
  }
  return separate(terms);
}

// A factor that is the chart's square is a power of one function, and so is each separate term.
void Shaper::try_chart_shapes(const Collected& collected, Shape& best) {
  const auto offer = [&best](Shape other) {
    if (other.leaves < best.leaves) {
      best = std::move(other);
    }
  };
  const std::optional<Polynomial> square = in_steps(chart_->square(), collected.step);
  Collected divided = collected;
  while (auto quotient = square ? exact_quotient(divided.polynomial, *square) : std::nullopt) {
    divided.polynomial = std::move(*quotient);
    divided.common.multiply(chart_->square(), 1);
  }
  if (divided.polynomial.degree() < collected.polynomial.degree()) {
    offer(one_fraction(divided));
  }
  if (collected.common.exponent_of(variable_base()).is_negative_integer() &&
      collected.common.factors().size() <= 2) {
    std::vector<Term> terms;
    for (long k = 0; k <= collected.polynomial.degree(); ++k) {
      const Term term =
          collected.common * Term(variable_base(), k * collected.step) * collected.polynomial[k];
      if (!term.coefficient().is_zero() && (term.has_variable() || marker_.has_variable())) {
        terms.push_back(term);
      }
    }
    offer(separate(terms));
  }
}

// Rival derivations often differ only in how they split one algebraic part into terms.
const Shape& Shaper::best_collected(Collected collected) {
  if (!collected.common.has_variable() && !marker_.has_variable() &&
      !collected.polynomial[0].is_zero()) {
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
  if (chart_ != nullptr && collected.polynomial.degree() > 0) {
    try_chart_shapes(collected, best);
  }
  const long degree = collected.polynomial.degree();
  const bool may_recentre =
      degree > 0 && degree <= max_degree_to_recentre && has_sums(collected.polynomial);
  const int room = may_recentre ? best.leaves - leaves(spell(collected.common)) : 0;
  for (const auto& [base, exponent] : collected.common.factors()) {
    const bool is_sum = base->primitive != variable_base() && base->has_variable &&
                        (is_polynomial(base) || base->is(Base::Type::sum));
    const std::optional<Polynomial> linear =
        may_recentre && is_sum ? in_steps(base->primitive, collected.step) : std::nullopt;
    // Each power costs its base and three leaves more.
    if (linear && linear->degree() == 1 &&
        degree * (leaves(spell(Term(base->primitive, 1))) + 3) < room) {
      if (Shape other = in_powers_of(collected, base->primitive, *linear);
          other.leaves < best.leaves) {
        best = std::move(other);
      }
    }
  }
  return collected_shapes_.emplace_back(std::move(collected), std::move(best)).second;
}

bool Shaper::has_one_shape(std::span<const Term> group) const {
  return group.size() > max_terms_to_nest ||
         (chart_ == nullptr && (group.size() == 1 || is_numeric_polynomial(group)));
}

Shape Shaper::best_whole(std::span<const Term> group) {
  if (has_one_shape(group)) {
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
  if (together.leaves < apart.leaves) {
    return together;
  }
  return apart;
}

Shape Shaper::best_shape(std::vector<Term> group) {
  Shape whole = best_whole(group);
  if (const auto count = std::ranges::count_if(group, has_pole);
      count == 0 || count == std::ssize(group) || group.size() == 2 || has_one_shape(group)) {
    return whole;
  }
  const std::span<const Term> poles(
      std::stable_partition(group.begin(), group.end(), std::not_fn(has_pole)), group.end());
  const auto terms_of = [this](std::span<const Term> part) {
    return has_one_shape(part) ? spell_each(part) : best_whole(part).terms;
  };
  std::vector<Monomial> terms = terms_of(std::span(group).first(group.size() - poles.size()));
  std::ranges::move(terms_of(poles), std::back_inserter(terms));
  Shape split = measured(std::move(terms));
  return std::move(split.leaves < whole.leaves ? split : whole);
}

std::vector<Monomial> Shaper::best_terms(std::vector<Term> group) {
  return has_one_shape(group) ? spell_each(group) : best_shape(std::move(group)).terms;
}

}  // namespace primitiva::integrator
