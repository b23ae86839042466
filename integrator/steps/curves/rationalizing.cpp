// Substitutions that lower the genus of a curve, after Blake (arXiv:2004.04910): the root times a
// product of the places, which leaves a rational function, and a polynomial over a power of x.
#include <algorithm>
#include <functional>

#include "integrator/algebra/budget.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/algebra/terms/together.h"
#include "integrator/algebra/terms/traversal.h"
#include "integrator/steps/algorithms.h"
#include "integrator/steps/curves/composition.h"
#include "integrator/steps/exponents.h"
#include "integrator/steps/rational/root_sums.h"
#include "integrator/steps/subsolver.h"

namespace primitiva::integrator {
namespace {

constexpr long highest_inner_degree = 24;
constexpr std::size_t most_candidates = 12;
constexpr std::size_t most_factors_to_combine = 4;

/// The exponents in w = t^n for which the differential can be G(w)*t^k*dw/w. It then has the same
/// order in w at every zero of w, and the same at every pole.
class ExponentSearch {
 public:
  explicit ExponentSearch(const Rooted& rooted) : rooted_(rooted), places_(rooted.places) {
    if (std::ranges::count(places_, variable_base(), &Place::base) == 0) {
      places_.push_back({variable_base()});
    }
  }

  /// Each t over the root, those of highest degree first.
  std::vector<Term> multipliers() {
    extend({}, 0);
    std::ranges::stable_sort(found_, std::greater(), &std::pair<long, Term>::first);
    std::vector<Term> result;
    for (std::size_t i = 0; i < std::min(found_.size(), most_candidates); ++i) {
      result.push_back(found_[i].second);
    }
    return result;
  }

 private:
  struct Side {
    std::optional<Rational> order;
    long degree = 0;
  };
  struct Choice {
    Side zeros;
    Side poles;
    Term multiplier;
  };

  [[nodiscard]] Rational order_at(const Place& place) const {
    return Rational(rooted_.power * place.in_radicand, rooted_.order) + place.in_rational;
  }

  [[nodiscard]] bool admits(Choice& choice, const Rational& order, long exponent,
                            long degree) const {
    if (exponent == 0) {
      return true;
    }
    Side& side = exponent > 0 ? choice.zeros : choice.poles;
    const Rational in_w = (order + 1) / exponent;
    side.degree += std::abs(exponent) * degree;
    return (in_w - Rational(rooted_.power, rooted_.order)).is_integer() &&
           side.degree <= highest_inner_degree &&
           std::exchange(side.order, in_w).value_or(in_w) == in_w;
  }

  void finish(Choice choice) {
    Rational at_infinity = -2;
    for (const Place& place : places_) {
      at_infinity = at_infinity - order_at(place) * place.base->degree();
    }
    if (admits(choice, at_infinity, choice.poles.degree - choice.zeros.degree, 1) &&
        choice.zeros.degree > 0) {
      found_.emplace_back(choice.zeros.degree, std::move(choice.multiplier));
    }
  }

  void extend(const Choice& choice, std::size_t index) {
    if (index == places_.size()) {
      finish(choice);
      return;
    }
    const Place& place = places_[index];
    const long reach =
        (highest_inner_degree / place.base->degree() + std::abs(place.in_radicand)) / rooted_.order;
    for (long count = -reach; count <= reach; ++count) {
      Budget::current().tick(1);
      Choice next{choice.zeros, choice.poles, {}};
      if (admits(next, order_at(place), place.in_radicand + count * rooted_.order,
                 place.base->degree())) {
        next.multiplier = choice.multiplier * Term(place.base, count);
        extend(next, index + 1);
      }
    }
  }

  const Rooted& rooted_;
  std::vector<Place> places_;
  std::vector<std::pair<long, Term>> found_;
};

Term at_power(const Term& rational, long exponent) {
  return Substitution(Term(variable_base(), exponent)).undo(rational);
}

Rewrite under(const Rewrite& inner, const std::shared_ptr<const Substitution>& substitution) {
  Rewrite outer;
  outer.add(substitution->undo(inner.done()));
  for (const Pending& pending : inner.pending()) {
    outer.add_integral(pending.multiplier, {1}, as_term(pending.integrand), substitution);
  }
  std::ranges::for_each(inner.nonzero(), [&](const Scalar& value) { outer.assume_nonzero(value); });
  return outer;
}

// The products of the places above the line, or below it, which may be the numerator of u'.
std::vector<Term> critical_products(const Rooted& rooted, long sign) {
  std::vector<Term> products{Term()};
  for (const Place& place : rooted.places) {
    const bool counts =
        place.base != variable_base() && place.in_rational * sign > 0 && place.in_radicand == 0;
    if (counts && products.size() < std::size_t{1} << most_factors_to_combine) {
      for (const Term& product : std::vector(products)) {
        products.push_back(product * Term(place.base, 1));
      }
    }
  }
  products.erase(products.begin());
  return products;
}

// Each u = s/x^h whose derivative has one of those numerators, or that is x + k/x for a radicand
// that x -> k/x leaves alone.
std::vector<Fraction> laurent_candidates(const Rooted& rooted, const Polynomial& radicand) {
  std::vector<Polynomial> numerators;
  for (const long sign : {1, -1}) {
    for (const Term& product : critical_products(rooted, sign)) {
      numerators.push_back(*as_polynomial(product));
    }
  }
  const Polynomial core = radicand.shifted(-radicand.order());
  if (const Term k = core.degree() % 2 == 0 && core.degree() > 0
                         ? any_root(core[0] / core.leading(), core.degree() / 2)
                         : Term(Scalar());
      k.factors().empty() && !k.coefficient().is_zero()) {
    numerators.push_back({k.coefficient(), 0, 1});
    numerators.push_back({-k.coefficient(), 0, 1});
  }
  std::vector<Fraction> candidates;
  for (const Polynomial& numerator : numerators) {
    for (long h = 1; h < numerator.degree() && core.degree() % numerator.degree() == 0; ++h) {
      std::vector<Scalar> terms = numerator.coefficients();
      for (long k = 0; k < std::ssize(terms); ++k) {
        terms[k] = k == h ? 0 : terms[k] / (k - h);
      }
      if (numerator[h].is_zero()) {
        const Term scaled = as_term(Polynomial(std::move(terms)));
        candidates.push_back({scaled.factors()[0].base->polynomial(), Polynomial::monomial(1, h)});
      }
    }
  }
  return candidates;
}

// Where (root*multiplier)^n is a polynomial in u, for a multiplier made of x and `extra`.
Rewrites substitute_laurent(const Rooted& rooted, const Polynomial& radicand, const Fraction& u,
                            const Term& extra) {
  const Polynomial whole = radicand * *as_polynomial(extra.pow(rooted.order));
  const Polynomial core = whole.shifted(-whole.order());
  const long shift = whole.order() + u.below.degree() * (core.degree() / u.above.degree());
  const std::optional<Polynomial> outer =
      core.degree() % u.above.degree() == 0 && shift % rooted.order == 0 ? outer_polynomial(core, u)
                                                                         : std::nullopt;
  if (!outer || outer->degree() < 1) {
    return {};
  }
  const Term multiplier = extra * Term(variable_base(), -shift / rooted.order);
  const Term inner = in_irreducibles(as_term(u.above) / as_term(u.below));
  const std::optional<Term> rest =
      outer_integrand(rooted.rational * multiplier.pow(-rooted.power), inner);
  if (!rest) {
    return {};
  }
  const auto substitution = std::make_shared<Substitution>(u.above, u.below);
  const Term root = rooted.root * multiplier;
  Factors meaning;
  for (const auto& [base, exponent] : root.factors()) {
    meaning.push_back({base, exponent * rooted.order});
  }
  const Base* formal =
      substitution->formal(root.coefficient().pow(-rooted.order) * *outer, std::move(meaning));
  return rewritten(root.coefficient().pow(rooted.power),
                   *rest * Term(formal, Rational(rooted.power, rooted.order)), substitution);
}

Rewrites rationalized(const Rooted& rooted) {
  for (const Term& multiplier : ExponentSearch(rooted).multipliers()) {
    const Term w = rooted.radicand * multiplier.pow(rooted.order);
    const std::optional<Term> outer =
        outer_integrand(rooted.rational * multiplier.pow(-rooted.power), w);
    if (!outer) {
      continue;
    }
    const Term inner = at_power(*outer, rooted.order) *
                       Term(variable_base(), rooted.power + rooted.order - 1) *
                       Scalar(rooted.order);
    const auto substitution = std::make_shared<Substitution>(rooted.root * multiplier);
    Rewrites rewrites = rewritten({}, inner, substitution);
    if (const std::optional<Rewrite> sums = with_root_sums(inner)) {
      rewrites.push_back(under(*sums, substitution));
    }
    return rewrites;
  }
  return {};
}

Rewrites in_laurent_polynomial(const Rooted& given) {
  Rooted rooted = given;
  // A radicand with a denominator becomes a polynomial.
  for (Place& place : rooted.places) {
    const long count =
        place.in_radicand < 0 ? (rooted.order - 1 - place.in_radicand) / rooted.order : 0;
    rooted.root.multiply(place.base, count);
    rooted.radicand.multiply(place.base, count * rooted.order);
    rooted.rational.multiply(place.base, -count * rooted.power);
  }
  const Polynomial radicand = *as_polynomial(rooted.radicand);
  for (const Fraction& u : laurent_candidates(rooted, radicand)) {
    std::vector<Term> extras{Term()};
    // With u = x + k^2/x, the square root of x is (x + k)/Sqrt[u + 2*k].
    if (const Term k = any_root(u.above[0] / u.above.leading(), 2);
        rooted.order % 2 == 0 && u.above.degree() == 2 && k.factors().empty()) {
      extras.push_back(as_term(Polynomial{k.coefficient(), 1}));
      extras.push_back(as_term(Polynomial{-k.coefficient(), 1}));
    }
    for (const Term& extra : extras) {
      if (Rewrites rewrites = substitute_laurent(rooted, radicand, u, extra); !rewrites.empty()) {
        return rewrites;
      }
    }
  }
  return {};
}

constexpr std::size_t most_terms_of_usual_denominator = 4;
constexpr std::size_t effort_on_unwieldy_pole = 15'000'000;

// Its conjugates swell, and the rules can take very long to fail.
bool is_unwieldy_pole(const Factor& factor) {
  if (!factor.exponent.is_negative_integer() || !factor.base->is(Base::Type::sum)) {
    return false;
  }
  bool is_nested = false;
  for_each_part(factor.base, [&is_nested](const Factor& part) {
    is_nested = is_nested || (part.base->has_variable && !is_polynomial(part.base));
  });
  return is_nested || factor.base->sum().size() > most_terms_of_usual_denominator;
}

}  // namespace

Rewrites rationalize_root(const Integrand& integrand) {
  return search_curve(integrand, rationalized);
}

Rewrites rationalize_linear_roots(const Integrand& integrand) {
  const auto count = [&integrand](const auto& test) {
    return std::ranges::count_if(integrand.factors, [&](const Factor& factor) {
      return is_radical(factor) && test(factor.base);
    });
  };
  // A formal root of the variable alone came from a rational function, which has rules of its own.
  const auto is_new = [](const Base* base) {
    return !base->formal || base->primitive != variable_base();
  };
  const bool fits = count(std::not_fn(is_linear)) == 0 && count(is_new) > 0;
  const std::optional<Rooted> rooted = fits ? as_rooted(integrand) : std::nullopt;
  return rooted ? rationalized(*rooted) : Rewrites();
}

Rewrites lower_genus_at_once(const Integrand& integrand) {
  Rewrites rewrites;
  if (Subsolver::current().is_near_top() && is_exotic(integrand) &&
      substitute_inner(integrand).empty()) {
    for (const Algorithm algorithm :
         {rationalize_root, substitute_laurent_polynomial, subtract_logarithms}) {
      std::ranges::move(algorithm(integrand), std::back_inserter(rewrites));
    }
  }
  if (Subsolver::current().is_near_top() &&
      std::ranges::any_of(integrand.factors, is_unwieldy_pole)) {
    Budget::current().limit_rest(effort_on_unwieldy_pole);
  }
  return rewrites;
}

Rewrites substitute_laurent_polynomial(const Integrand& integrand) {
  return search_curve(integrand, in_laurent_polynomial);
}

}  // namespace primitiva::integrator
