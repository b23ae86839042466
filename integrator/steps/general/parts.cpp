// Integration by parts.
#include <algorithm>

#include "integrator/algebra/kernels/angle.h"
#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/kernels/derivative.h"
#include "integrator/algebra/terms/collect.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/algebra/terms/together.h"
#include "integrator/algebra/terms/traversal.h"
#include "integrator/steps/algorithms.h"
#include "integrator/steps/exponents.h"
#include "integrator/steps/subsolver.h"

namespace primitiva::integrator {
namespace {

constexpr long max_degree_to_gather = 60;

// The same value, with the terms that differ by rational functions as one.
Sum in_few_terms(const Sum& value) {
  Sum result;
  for (const std::vector<Term>& group : group_by_radicals(value)) {
    const auto collected = group.size() > 1 ? collect(group, max_degree_to_gather) : std::nullopt;
    if (collected && collected->step.is_positive_integer()) {
      result.add(as_term(*collected));
    } else {
      std::ranges::for_each(group, [&result](const Term& term) { result.add(term); });
    }
  }
  return result;
}

void add_integrals(Rewrite& rewrite, const Sum& integrands) {
  for (const Term& term : integrands.terms()) {
    rewrite.add_integral(term);
  }
}

// A function with a symbolic index has a derivative that is no simpler.
bool simplifies(const Base* kernel) {
  const Function* function =
      kernel->families.any_of(primitive_families) ? kernel->call().function : nullptr;
  if (function == nullptr || !function->derivative || function->is_recurrent) {
    return false;
  }
  const Term index = as_term(kernel->call().arguments[0]);
  return !function->is_indexed ||
         (index.factors().empty() && index.coefficient().is_positive_integer());
}

bool is_stepped(const Term& term) {
  const Factors& factors = term.factors();
  return factors.size() == 1 && factors[0].exponent.is_one() &&
         factors[0].base->is(Base::Type::call) && factors[0].base->call().function != nullptr &&
         factors[0].base->call().function->is_stepped &&
         constant_slope(as_term(main_argument(factors[0].base)));
}

// Beyond these, an antiderivative times a derivative has no closed form either.
bool is_worth_multiplying(const Sum& antiderivative) {
  return std::ranges::all_of(antiderivative.terms(), [](const Term& term) {
    return std::ranges::none_of(outer_kernels(term.factors()), [](const Base* kernel) {
      return kernel->is(Base::Type::call) &&
             (kernel->call().arguments.size() > 2 || kernel->call().name.starts_with("Elliptic") ||
              kernel->is_call("RootSum"));
    });
  });
}

bool is_worth_differentiating(const Factor& factor) {
  return factor.exponent.is_positive_integer() &&
         factor.base->families.within(primitive_families) &&
         std::ranges::all_of(outer_kernels({factor}), simplifies) && slope_of(Term(factor.base, 1));
}

// Each factor's derivative as one product.
Sum product_rule(const Term& product) {
  Sum result;
  for (const auto& [base, exponent] : product.factors()) {
    result.add(product * Term(base, -1) * exponent * slope_of(Term(base, 1)).value());
  }
  return result;
}

// The integral of u*(done' + rest).
Rewrites by_parts(const Term& u, const Reduced& dv) {
  Rewrite rewrite;
  rewrite.add(dv.done * u);
  add_integrals(rewrite, in_few_terms(dv.done) * product_rule(u) * Scalar(-1));
  const Sum rest = in_few_terms(dv.rest);
  for (const Term& term : rest.terms()) {
    Subsolver::current().note_reduced(term);
  }
  add_integrals(rewrite, rest * u);
  return alone(std::move(rewrite));
}

std::optional<Reduced> reduced_periodic_or_stepped(const Term& term) {
  if (is_stepped(term.variable_part())) {
    const std::optional<Sum> next = Subsolver::current().antiderivative(term);
    return next ? std::optional(Reduced{*next, {}}) : std::nullopt;
  }
  std::optional<Reduced> found = Subsolver::current().reduced(term);
  // A hypergeometric closed form takes any powers at once, where the base integrand is wanted.
  const Rewrites lowered = found && found->done.is_zero() && !term.variable_part().factors().empty()
                               ? reduce_periodic({{1}, term.variable_part().factors()})
                               : Rewrites();
  if (!lowered.empty() && !lowered[0].done().is_zero()) {
    found = {lowered[0].done() * term.constant_part(), {}};
    for (const Pending& part : lowered[0].pending()) {
      found->rest.add(part.multiplier, as_term(part.integrand) * term.constant_part());
    }
  }
  return found;
}

// The variable times such a base integrand has no closed form, and the search for one is long.
bool has_symbolic_power(const Term& term) {
  return std::ranges::any_of(term.factors(), [](const Factor& factor) {
    return factor.base->families.any_of(Family::periodic) && !factor.exponent.is_number();
  });
}

// Terms in the variable itself would undo the work of differentiating the polynomial.
std::optional<Reduced> reduced_without_variable(const Sum& integrand) {
  Reduced result;
  for (const Term& term : integrand.terms()) {
    const std::optional<Reduced> part = reduced_periodic_or_stepped(term);
    if (!part) {
      return std::nullopt;
    }
    result.rest += part->rest;
    for (const Term& done : part->done.terms()) {
      if (!families_of(done).any_of(Family::algebraic)) {
        result.done.add(done);
        continue;
      }
      const Term rate = done * Term(variable_base(), -1);
      if (families_of(rate).any_of(Family::algebraic) || rate.has_variable()) {
        return std::nullopt;
      }
      result.rest.add(rate);
    }
  }
  return result;
}

}  // namespace

Rewrites differentiate_polynomial(const Integrand& integrand) {
  const auto [kernels, polynomial] = separate(integrand, transcendental_families);
  if (!polynomial.has_variable() || !is_polynomial_term(polynomial) ||
      families_of(kernels).any_of(Family::algebraic)) {
    return {};
  }
  Rewrite rewrite;
  Sum dv = kernels;
  for (Term u = polynomial; !u.coefficient().is_zero() && !dv.is_zero();
       u = slope_of(u).value() * Scalar(-1)) {
    if (!u.has_variable()) {
      add_integrals(rewrite, dv * u);
      break;
    }
    std::optional<Reduced> reduced = reduced_without_variable(dv);
    if (!reduced || (reduced->done.is_zero() && reduced->rest.size() == 1 && u == polynomial &&
                     reduced->rest.terms()[0].variable_part() == kernels)) {
      return {};
    }
    if (std::ranges::any_of(reduced->rest.terms(), has_symbolic_power)) {
      return {};
    }
    rewrite.add(reduced->done * u);
    add_integrals(rewrite, reduced->rest * u);
    dv = std::move(reduced->done);
  }
  return alone(std::move(rewrite));
}

Rewrites differentiate_primitives(const Integrand& integrand) {
  Term u;
  Term dv = as_term(integrand.polynomial);
  for (const Factor& factor : integrand.factors) {
    (is_worth_differentiating(factor) ? u : dv).multiply(factor.base, factor.exponent);
  }
  if (!u.has_variable() || (is_stepped(u) && is_polynomial_term(dv))) {
    return {};
  }
  // With two functions, the order of differentiating them decides which parts cancel.
  std::vector<Term> choices{u};
  for (const Factor& factor : u.factors().size() == 2 ? u.factors() : Factors()) {
    if (factor.exponent.is_one()) {
      choices.emplace_back(factor.base, 1);
    }
  }
  Rewrites rewrites;
  for (const Term& chosen : choices) {
    const std::optional<Reduced> reduced = Subsolver::current().reduced(dv * u / chosen);
    if (reduced && !reduced->done.is_zero()) {
      rewrites.push_back(by_parts(chosen, *reduced)[0]);
    }
  }
  return rewrites;
}

Rewrites differentiate_one_primitive(const Integrand& integrand) {
  for (const Factor& factor : integrand.factors) {
    if (!factor.exponent.is_one() || !is_worth_differentiating(factor)) {
      continue;
    }
    const Term u(factor.base, 1);
    const std::optional<Sum> v = Subsolver::current().antiderivative(as_term(integrand) / u);
    if (v && is_worth_multiplying(*v)) {
      return by_parts(u, {*v, {}});
    }
  }
  return {};
}

Rewrites cancel_by_parts(const Integrand& integrand) {
  if (integrand.factors.size() != 1 || !integrand.factors[0].exponent.is_one() ||
      !integrand.factors[0].base->is(Base::Type::sum)) {
    return {};
  }
  Rewrite whole;
  std::size_t integrals = 0;
  for (const Term& term : integrand.factors[0].base->sum().terms()) {
    const Integrand part{integrand.polynomial, term.variable_part().factors()};
    Rewrites step = differentiate_polynomial(part);
    step = step.empty() ? differentiate_primitives(part) : step;
    step = step.empty() ? rewritten({}, as_term(part)) : step;
    whole.add(step[0].done() * term.constant_part());
    for (const Pending& pending : step[0].pending()) {
      whole.add_integral(pending.multiplier * term.constant_part(), {1},
                         as_term(pending.integrand));
      ++integrals;
    }
  }
  return whole.pending().size() + 1 < integrals ? Rewrites{std::move(whole)} : Rewrites();
}

Rewrites solve_for_integral(const Integrand& integrand) {
  // The integral of an exponential times a sine returns after two rounds.
  constexpr int most_rounds = 2;
  const Term whole = as_term(integrand);
  for (const Factor& factor : integrand.factors) {
    Term u(factor.base, factor.exponent);
    Term v = whole / u;
    Sum done;
    for (int round = 0; round < most_rounds && is_kernel(factor.base) && v.has_variable();
         ++round) {
      const std::optional<Term> slope = slope_of(u);
      const std::optional<Sum> next = slope ? Subsolver::current().antiderivative(v) : std::nullopt;
      if (!next || next->size() != 1) {
        break;
      }
      v = next->terms()[0];
      done.add(u * v);
      u = *slope * Scalar(-1);
      if (const Term share = u * v / whole; !share.has_variable()) {
        const Scalar left = 1 - to_scalar(share);
        return left.is_zero() ? Rewrites() : finished(done * left.inverse());
      }
    }
  }
  return {};
}

}  // namespace primitiva::integrator
