#include "integrator/writer/logarithms.h"

#include <algorithm>

#include "integrator/algebra/kernels/angle.h"
#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/kernels/kernel_polynomial.h"
#include "integrator/algebra/scalars/ring.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/algebra/terms/substitution.h"

namespace primitiva::integrator {
namespace {

constexpr std::size_t max_logarithms = 8;

// A constant times the logarithm of a real polynomial.
struct Logarithm {
  Term coefficient;
  const Base* argument;
};

Term as_term(const Logarithm& logarithm) {
  return logarithm.coefficient * apply_function("Log", {Term(logarithm.argument, 1)});
}

bool is_real(const Base* base) {
  const auto is_real_number = [](const Scalar& value) { return sample_value(value).imag() == 0; };
  if (is_polynomial(base)) {
    return !Ring::current().has_radicals() ||
           std::ranges::all_of(base->polynomial().coefficients(), is_real_number);
  }
  if (is_periodic_kernel(base)) {
    return true;
  }
  return base->is(Base::Type::sum) &&
         std::ranges::all_of(base->sum().terms(), [&](const Term& term) {
           return is_real_number(term.coefficient()) &&
                  std::ranges::all_of(term.factors(), [](const Factor& factor) {
                    return factor.base == variable_base() ||
                           (is_periodic_kernel(factor.base) && factor.exponent.is_integer());
                  });
         });
}

std::optional<Logarithm> as_logarithm(const Term& term) {
  const Sum* inside = argument_of_logarithm(term);
  const Term argument = inside == nullptr ? Term() : integrator::as_term(*inside);
  if (argument.factors().size() != 1 || !argument.coefficient().is_one() ||
      !argument.factors()[0].exponent.is_one() || !is_real(argument.factors()[0].base)) {
    return std::nullopt;
  }
  return Logarithm{term.constant_part(), argument.factors()[0].base};
}

bool is_definite(const Polynomial& quadratic) {
  if (quadratic.degree() != 2) {
    return false;
  }
  const Sign sign = sign_of(quadratic[1] * quadratic[1] - 4 * quadratic[0] * quadratic[2]);
  return sign.sure && sign.value < 0;
}

// Log[u] - Log[v] is twice the inverse hyperbolic tangent of (u - k*v)/(u + k*v), for any k.
std::optional<Term> as_hyperbolic(const Polynomial& u, const Polynomial& v) {
  if (u.degree() < 1 || u.degree() != v.degree()) {
    return std::nullopt;
  }
  const Scalar ratio = u.leading() / v.leading();
  const Polynomial difference = u - ratio * v;
  const Term quotient = integrator::as_term(u + ratio * v) / integrator::as_term(difference);
  // It is real between the roots: where both are positive, or at least around zero.
  if (difference.degree() == 0 && (sign_of(ratio).value < 0 || sign_of(u[0] * v[0]).value < 0)) {
    return apply_function("ArcTanh", {quotient}) * Scalar(2);
  }
  if (is_definite(u) && is_definite(v)) {
    return apply_function("ArcTanh", {quotient.pow(-1)}) * Scalar(2);
  }
  return std::nullopt;
}

// The same for two polynomials in one kernel.
std::optional<Term> as_hyperbolic(const Base* u, const Base* v) {
  if (is_polynomial(u) && is_polynomial(v)) {
    return as_hyperbolic(u->polynomial(), v->polynomial());
  }
  const std::optional<KernelPolynomial> first = as_kernel_polynomial(u);
  const std::optional<KernelPolynomial> second = first ? as_kernel_polynomial(v) : std::nullopt;
  const std::optional<Term> inner = second && first->kernel == second->kernel
                                        ? as_hyperbolic(first->polynomial, second->polynomial)
                                        : std::nullopt;
  return inner ? std::optional(Substitution(first->kernel).undo(*inner)) : std::nullopt;
}

std::vector<Term> joined_forms(const Logarithm& first, const Logarithm& second) {
  std::vector<Term> forms;
  if (first.coefficient.factors() != second.coefficient.factors()) {
    return forms;
  }
  const Scalar& weight = first.coefficient.coefficient();
  const Scalar& other_weight = second.coefficient.coefficient();
  const Term u(first.argument, 1);
  const Term v(second.argument, 1);
  if (weight == -other_weight) {
    if (const auto hyperbolic = as_hyperbolic(first.argument, second.argument)) {
      forms.push_back(first.coefficient * *hyperbolic);
    }
    forms.push_back(first.coefficient * apply_function("Log", {u / v}));
    forms.push_back(second.coefficient * apply_function("Log", {v / u}));
    if (is_periodic_kernel(first.argument) || is_periodic_kernel(second.argument)) {
      forms.push_back(first.coefficient * apply_function("Log", {expand(u / v)}));
      forms.push_back(second.coefficient * apply_function("Log", {expand(v / u)}));
    }
  } else if (weight == other_weight) {
    forms.push_back(first.coefficient * apply_function("Log", {u * v}));
    forms.push_back(first.coefficient * apply_function("Log", {expand(u * v)}));
  }
  return forms;
}

}  // namespace

Sum join_logarithms(Sum antiderivative, Speller& speller) {
  if (std::ranges::count_if(antiderivative.terms(), argument_of_logarithm) < 2) {
    return antiderivative;
  }
  std::vector<Logarithm> logarithms;
  Sum result;
  result.reserve(antiderivative.size());
  for (const Term& term : antiderivative.terms()) {
    if (std::optional<Logarithm> logarithm =
            logarithms.size() < max_logarithms ? as_logarithm(term) : std::nullopt) {
      logarithms.push_back(std::move(*logarithm));
    } else {
      result.add(term);
    }
  }
  while (!logarithms.empty()) {
    const Logarithm last = std::move(logarithms.back());
    logarithms.pop_back();
    Term best = as_term(last);
    auto partner = logarithms.end();
    int best_gain = 0;
    for (auto other = logarithms.begin(); other != logarithms.end(); ++other) {
      const std::vector<Term> forms = joined_forms(*other, last);
      const int apart =
          forms.empty() ? 0 : leaves(speller.spell(Sum(as_term(*other)) + as_term(last)));
      for (const Term& form : forms) {
        if (const int gain = apart - leaves(speller.spell(form)); gain > best_gain) {
          best_gain = gain;
          best = form;
          partner = other;
        }
      }
    }
    if (partner != logarithms.end()) {
      logarithms.erase(partner);
    }
    result.add(best);
  }
  return result;
}

}  // namespace primitiva::integrator
