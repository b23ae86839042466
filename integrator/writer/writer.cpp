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

}  // namespace

Writer::Shape Writer::measured(std::vector<Monomial> terms) {
  const int count = leaves(speller_.nest(terms));
  return {std::move(terms), count};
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
    return {};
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

Writer::Shape Writer::best_whole(std::span<const Term> group) {
  Shape best = separate(group);
  const auto offer = [&best](Shape other) {
    if (other.leaves < best.leaves) {
      best = std::move(other);
    }
  };
  const long limit = std::min(max_collected_degree, 2L * best.leaves / 3);
  std::optional<Collected> collected = group.size() > 1 ? collect(group, limit) : std::nullopt;
  if (!collected) {
    return best;
  }
  if (!collected->common.has_variable() && !collected->polynomial[0].is_zero()) {
    // The constant term is part of the constant of integration.
    collected->polynomial = collected->polynomial.shifted(-1);
    collected->common.multiply(variable_base(), collected->step);
  }
  offer(one_fraction(*collected));
  const long degree = collected->polynomial.degree();
  if (degree < 1 || degree > max_degree_to_recentre ||
      collected->polynomial.has_number_coefficients()) {
    return best;
  }
  for (const auto& [base, exponent] : collected->common.factors()) {
    const bool is_sum = base->primitive != variable_base() && base->has_variable &&
                        (is_polynomial(base) || base->type == Base::Type::sum);
    const std::optional<Polynomial> linear =
        is_sum ? in_steps(base->primitive, collected->step) : std::nullopt;
    if (linear && linear->degree() == 1) {
      offer(in_powers_of(*collected, base->primitive, *linear));
    }
  }
  return best;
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
  std::vector<Monomial> terms;
  for (std::vector<Term>& group : group_by_radicals(join_logarithms(antiderivative, speller_))) {
    if (group.size() == 1) {
      terms.push_back(speller_.spell(group[0]));
    } else {
      std::ranges::move(best_shape(std::move(group)).terms, std::back_inserter(terms));
    }
  }
  return speller_.nest(std::move(terms));
}

}  // namespace primitiva::integrator
