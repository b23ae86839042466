// Hermite's reduction in a chart. The base integrals that it leaves go back to the angle, where
// their closed forms are shorter and continuous.
#include <algorithm>

#include "integrator/algebra/polynomials/roots.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/steps/algorithms.h"
#include "integrator/steps/exponents.h"
#include "integrator/steps/periodic/survey.h"

namespace primitiva::integrator {
namespace {

bool is_multiple_of(const Scalar& exponent, const Rational& step) {
  return exponent.is_number() && (exponent.content() / step).is_integer();
}

Term with_poles_factored(const Term& inner) {
  Term result = inner.coefficient();
  for (const Factor& power : inner.factors()) {
    if (!is_pole(power) || power.base->degree() < 2) {
      result.multiply(power.base, power.exponent);
      continue;
    }
    const PolynomialFactors found = factor(power.base->polynomial());
    Term product(found.constant);
    for (const auto& [part, multiplicity] : found.factors) {
      product *= as_term(part).pow(multiplicity);
    }
    result *= product.pow(power.exponent.content().to_count());
  }
  return result;
}

class PeriodicReduction {
 public:
  PeriodicReduction(const Survey& survey, Coordinate coordinate)
      : survey_(survey), coordinate_(coordinate), chart_(survey.angle, coordinate) {}

  Rewrites run();

 private:
  bool has_closed_base_integrals(const Term& inner);
  Term with_square_split(Term inner);
  void leave(const Term& multiplier, const Integrand& integrand);
  bool leave_over_even_pole(const Term& multiplier, const Integrand& whole);
  void leave_numerator(const Term& product, Polynomial numerator);
  void pull_back(const Term& inner);

  const Survey& survey_;
  Coordinate coordinate_;
  Chart chart_;
  // The one radicand other than the chart's square.
  const Base* radicand_ = nullptr;
  bool is_hypergeometric_ = false;
  Term constant_;
  Rewrite rewrite_;
};

bool PeriodicReduction::has_closed_base_integrals(const Term& inner) {
  for (const Factor& factor : inner.factors()) {
    const bool is_other_radical = is_radical(factor) && factor.base != chart_.square();
    if (!is_polynomial(factor.base) || (is_other_radical && radicand_ != nullptr)) {
      return false;
    }
    radicand_ = is_other_radical ? factor.base : radicand_;
  }
  const Scalar of_square = inner.exponent_of(chart_.square());
  const Scalar of_radicand = radicand_ != nullptr ? inner.exponent_of(radicand_) : 0;
  const bool is_monomial = radicand_ == nullptr || radicand_->primitive == variable_base();
  const bool is_at_root =
      !is_monomial && have_common_root(radicand_->polynomial(), chart_.square()->polynomial());
  is_hypergeometric_ =
      !is_multiple_of(of_square, Rational(1, 4)) || !is_multiple_of(of_radicand, Rational(1, 2));
  if (is_hypergeometric_) {
    // With a symbolic exponent at a root of the square, the algebraic rules do as well.
    return is_monomial || (is_at_root && of_radicand.is_number() && of_square.is_number());
  }
  if (!is_multiple_of(of_square, Rational(1, 2))) {
    return is_monomial;
  }
  return !of_square.is_integer() && coordinate_ <= Coordinate::cosine && !is_at_root &&
         (is_monomial ||
          (radicand_->degree() <= 2 && radicand_->degree() == step_of(radicand_->polynomial())));
}

// A pole or a radicand at a root of the square takes the branch point there.
Term PeriodicReduction::with_square_split(Term inner) {
  const Base* square = chart_.square();
  for (const Factor& factor : Factors(inner.factors())) {
    if (is_whole_power(factor) || !is_linear(factor.base)) {
      continue;
    }
    const Division division = divide(square->polynomial(), factor.base->polynomial());
    if (division.remainder.is_zero()) {
      const Scalar exponent = inner.exponent_of(square);
      const Base* other = chart_.transport().back()->formal(division.quotient, {},
                                                            {{square, 1}, {factor.base, -1}});
      return inner * Term(square, -exponent) * Term(factor.base, exponent) * Term(other, exponent);
    }
  }
  return inner;
}

void PeriodicReduction::pull_back(const Term& inner) {
  const Term with_rate = inner * chart_.rate() * survey_.slope;
  Term outer = chart_.undo(with_rate);
  Term constant;
  const std::optional<Survey> survey = radicand_ != nullptr ? survey_of(outer) : std::nullopt;
  if (survey && std::ranges::none_of(survey->fits, &ChartFit::is_exact)) {
    // The closed forms are stated for principal roots of polynomials in the sine or the cosine.
    const Term radical(radicand_, with_rate.exponent_of(radicand_));
    const Term principal = chart_.undo(with_rate / radical) *
                           power(chart_.transport().back()->undo(value_of(radicand_)),
                                 with_rate.exponent_of(radicand_));
    constant = outer / principal;
    outer = principal;
  }
  rewrite_.add_integral(constant_ * constant, {1}, outer);
}

// In powers of the radicand, and of the variable below its degree.
void PeriodicReduction::leave_numerator(const Term& product, Polynomial numerator) {
  for (long count = 0; !numerator.is_zero(); ++count) {
    Division division = radicand_ != nullptr ? divide(numerator, radicand_->polynomial())
                                             : Division{{}, std::move(numerator)};
    const Term shifted = count == 0 ? product : product * Term(radicand_, count);
    const Sum terms = as_sum(division.remainder);
    for (const Term& term : terms.terms()) {
      pull_back(shifted * term);
    }
    numerator = std::move(division.quotient);
  }
}

// An even pole of high degree splits into quadratics, each of which is rational in the tangent.
bool PeriodicReduction::leave_over_even_pole(const Term& multiplier, const Integrand& whole) {
  const auto pole = std::ranges::find_if(whole.factors, [](const Factor& factor) {
    return factor.exponent == -1 && is_high_even_polynomial(factor.base->polynomial());
  });
  const std::optional<Polynomial> numerator =
      pole != whole.factors.end() ? deflated(whole.polynomial, 2) : std::nullopt;
  const auto fractions =
      numerator
          ? simple_fractions(as_term(*numerator) / as_term(*deflated(pole->base->polynomial(), 2)))
          : std::nullopt;
  if (!fractions || !fractions->quotient.is_zero()) {
    return false;
  }
  const Term rest = multiplier * product_without(whole, pole->base);
  for (const auto& [root, residue] : fractions->poles) {
    pull_back(rest * residue / as_term(Polynomial{-root, 0, 1}));
  }
  return true;
}

void PeriodicReduction::leave(const Term& multiplier, const Integrand& integrand) {
  const Integrand whole = gathered(integrand);
  const auto needs_roots = [this](const Factor& factor) {
    const bool has_closed_form =
        step_of(factor.base->polynomial()) % 2 == 0 &&
        (radicand_ == nullptr || radicand_->degree() == factor.base->degree());
    return factor.exponent == -1 && factor.base->degree() > 1 && !has_closed_form;
  };
  if (leave_over_even_pole(multiplier, whole)) {
    return;
  }
  const auto pole = std::ranges::find_if(whole.factors, needs_roots);
  const std::optional<SimpleFractions> fractions =
      pole == whole.factors.end()
          ? std::nullopt
          : simple_fractions(as_term(whole.polynomial) * Term(pole->base, -1));
  if (!fractions) {
    leave_numerator(multiplier * product_of(whole.factors), whole.polynomial);
    return;
  }
  const Term rest = multiplier * product_without(whole, pole->base);
  leave_numerator(rest, fractions->quotient);
  for (const auto& [root, residue] : fractions->poles) {
    pull_back(rest * residue / as_term(Polynomial{-root, 1}));
  }
}

Rewrites PeriodicReduction::run() {
  const std::optional<Transport::Carried> carried = carry_into(chart_, survey_);
  if (!carried || !has_closed_base_integrals(carried->inner.variable_part())) {
    return {};
  }
  const Term inner = with_square_split(with_poles_factored(carried->inner));
  constant_ = carried->constant * inner.constant_part();
  const Integrand start{{1}, inner.variable_part().factors()};
  const bool has_numbers = std::ranges::all_of(start.factors, [](const Factor& factor) {
    return is_whole_power(factor) || has_number_coefficients(factor.base);
  });
  const Rewrites reduced = is_hypergeometric_ ? reduce_square_roots(start)
                           : has_numbers      ? reduce_at_once(start)
                                              : reduce_stepwise(start);
  if (reduced.empty()) {
    leave({}, start);
  } else {
    rewrite_.add(chart_.transport().back()->undo(reduced[0].done()) * constant_);
    for (const Pending& part : reduced[0].pending()) {
      leave(as_term(part.multiplier), part.integrand);
    }
  }
  const auto is_unchanged = [this](const Pending& part) {
    return as_term(part.integrand) == survey_.integrand;
  };
  return std::ranges::any_of(rewrite_.pending(), is_unchanged) ? Rewrites()
                                                               : Rewrites{std::move(rewrite_)};
}

}  // namespace

Rewrites reduce_periodic(const Integrand& integrand) {
  const std::optional<Survey> survey = survey_of(as_term(integrand));
  for (const ChartFit& fit : survey ? std::span(survey->fits) : std::span<const ChartFit>()) {
    const bool may_close =
        fit.coordinate <= Coordinate::cosine ||
        (fit.coordinate <= Coordinate::cotangent && !fit.root_order.is_integer() &&
         fit.foreign_sums == 0 && fit.foreign_radicals <= 1 &&
         std::ranges::all_of(survey->fits, [](const ChartFit& other) {
           return other.coordinate == Coordinate::tangent ||
                  other.coordinate == Coordinate::cotangent;
         }));
    if (!may_close) {
      continue;
    }
    if (Rewrites rewrites = PeriodicReduction(*survey, fit.coordinate).run(); !rewrites.empty()) {
      return rewrites;
    }
  }
  return {};
}

}  // namespace primitiva::integrator
