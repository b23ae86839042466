#include "integrator/engine/unification.h"

#include <algorithm>

#include "integrator/algebra/kernels/kernel_polynomial.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"

namespace primitiva::integrator {
namespace {

using Values = Binding::Values;

bool unify(const ValuePattern& pattern, const Scalar& value, Values& values) {
  if (!pattern.slot) {
    return value.is_number() && value.content() == pattern.number;
  }
  std::optional<Scalar>& known = values[*pattern.slot];
  return known ? *known == value : (known = value, true);
}

bool unify_coefficients(const PolynomialPattern& pattern, const Polynomial& polynomial,
                        Values& values) {
  for (long k = 0; k < std::ssize(pattern); ++k) {
    if (!unify(pattern[k], polynomial[k], values)) {
      return false;
    }
  }
  return polynomial.degree() < std::ssize(pattern);
}

// A leading coefficient is never zero, but a constant may be.
bool unify(const PolynomialPattern& pattern, const Polynomial& polynomial, Values& values) {
  return std::max(polynomial.degree(), 0L) + 1 == std::ssize(pattern) &&
         unify_coefficients(pattern, polynomial, values);
}

bool unify(const PolynomialPattern& pattern, const Sum& argument, Values& values) {
  if (!families_of(argument).within(Family::algebraic)) {
    return false;
  }
  const std::optional<Polynomial> polynomial = as_polynomial(with_scalar_coefficients(argument));
  return polynomial && unify(pattern, *polynomial, values);
}

bool unify_base(const FactorPattern& pattern, const Factor& factor, Values& values) {
  if (!pattern.kernel) {
    return unify(pattern.polynomial, factor.base->polynomial(), values);
  }
  const std::vector<PolynomialPattern>& arguments = pattern.kernel->arguments;
  if (pattern.kind == BaseKind::exponential) {
    return factor.base->is(Base::Type::exponential) &&
           unify(arguments[0], factor.base->exponential().radix, values) &&
           unify(arguments[1], factor.base->exponential().argument * factor.exponent, values);
  }
  const Base* kernel = supposed_kernel(factor.base);
  const auto view =
      kernel->is_call(pattern.kernel->name) ? as_kernel_polynomial(factor.base) : std::nullopt;
  return view && view->kernel == Term(kernel, 1) &&
         unify(pattern.polynomial, view->polynomial, values) &&
         std::ranges::equal(arguments, kernel->call().arguments,
                            [&](const PolynomialPattern& wanted, const Sum& argument) {
                              return unify(wanted, argument, values);
                            });
}

void extend(const Form& form, const Integrand& integrand, Binding::Order& order,
            const Values& values, std::size_t matched, std::vector<Binding>& bindings) {
  if (matched == form.factors.size()) {
    bindings.emplace_back(form, integrand, order, values);
    return;
  }
  const FactorPattern& pattern = form.factors[matched];
  const bool has_exponent = pattern.kind != BaseKind::exponential;
  for (const Factor& factor : integrand.factors) {
    if (kind_of(factor.base) != pattern.kind ||
        (has_exponent && !pattern.exponent.slot && factor.exponent != pattern.exponent.number) ||
        std::find(order.begin(), order.begin() + matched, &factor) != order.begin() + matched) {
      continue;
    }
    Values more = values;
    if ((!has_exponent || unify(pattern.exponent, factor.exponent, more)) &&
        unify_base(pattern, factor, more)) {
      order[matched] = &factor;
      extend(form, integrand, order, more, matched + 1, bindings);
    }
  }
}

}  // namespace

void find_bindings(const Form& form, const Integrand& integrand, std::vector<Binding>& bindings) {
  // Bindings are large, and most forms fit in no more ways than this.
  bindings.reserve(form.is_family ? 1 : 2);
  Values values(form.slots.size());
  if (form.polynomial.empty() ||
      unify_coefficients(form.polynomial, integrand.polynomial, values)) {
    Binding::Order order{};
    extend(form, integrand, order, values, 0, bindings);
  }
}

}  // namespace primitiva::integrator
