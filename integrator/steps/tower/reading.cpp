// Finds the generators of an integrand, and its value in them.
#include <algorithm>

#include "integrator/algebra/kernels/angle.h"
#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/kernels/derivative.h"
#include "integrator/algebra/kernels/exponential.h"
#include "integrator/algebra/scalars/ring.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/algebra/terms/traversal.h"
#include "integrator/steps/tower/tower.h"

namespace primitiva::integrator {
namespace {

constexpr int most_restarts = 6;

// Differentiating it again and again would bring new kernels without end.
bool is_recurrent(const Base* call) {
  const Function* function = call->call().function;
  return function == nullptr || function->is_recurrent ||
         (function->is_indexed && !to_scalar(call->call().arguments[0]).is_positive_integer());
}

}  // namespace

Scalar Tower::read_call(const Base* call) {
  if (const Generator* known = find(Term(call, 1))) {
    return Scalar(known->atom);
  }
  if (is_periodic_kernel(call)) {
    return read_periodic(call);
  }
  std::optional<Scalar> rate;
  std::optional<Term> shorter;
  if (call->is_call("Log")) {
    const Scalar argument = read(main_argument(call));
    rate = derivative_or_throw(argument) / argument;
    shorter = in_factors(argument);
  } else if (!is_recurrent(call)) {
    const std::optional<Sum> slope = derivative_of(call);
    if (!slope) {
      throw Unreadable();
    }
    // The derivative of Lambert's function holds the function itself.
    if (call->call().function->inverse && call->families == Family::special) {
      const std::size_t index = generators_.size();
      add(Term(call, 1));
      const Scalar own = read(*slope);
      generators_[index].derivative = own;
      return Scalar(generators_[index].atom);
    }
    rate = read(*slope);
  }
  Generator& generator = add(Term(call, 1));
  generator.derivative = rate;
  generator.written = shorter ? apply_function("Log", {*shorter}) : generator.value;
  return Scalar(generator.atom);
}

// The derivative of a recurrent call counts only if its own recurrent calls are generators.
void Tower::link_recurrent_calls() {
  for (std::size_t i = 0; i < generators_.size(); ++i) {
    const std::optional<Sum> slope =
        generators_[i].derivative ? std::nullopt : derivative_of(generators_[i].value);
    const auto is_known = [this](const Term& term) {
      return std::ranges::all_of(outer_kernels(term.factors()), [this](const Base* kernel) {
        return !kernel->is(Base::Type::call) || !is_recurrent(kernel) ||
               find(Term(kernel, 1)) != nullptr;
      });
    };
    if (slope && std::ranges::all_of(slope->terms(), is_known)) {
      // Reading the slope may come back here.
      generators_[i].derivative = 0;
      const Scalar rate = read(*slope);
      generators_[i].derivative = rate;
    }
  }
}

// An antiderivative may hold derivatives of an unknown function that its integrand lacks.
void Tower::add_lower_derivatives() {
  constexpr long deepest = 3;
  const std::vector<Generator> given = generators_;
  for (const Generator& generator : given) {
    const Base* call = generator.value.factors()[0].base;
    if (!call->is_call("Derivative") || call->call().arguments.size() != 3) {
      continue;
    }
    std::vector<Sum> arguments = call->call().arguments;
    const Scalar order = to_scalar(arguments[0]);
    const long count =
        order.is_positive_integer() ? std::min(order.content().to_count(), deepest) : 1;
    for (long lower = 1; lower <= count; ++lower) {
      arguments[0] = order - lower;
      read(apply_function("Derivative", arguments));
    }
  }
}

Scalar Tower::read_radical(const Factor& radical) {
  const Base* base = radical.base;
  const Scalar radicand = read(value_of(base));
  const Rational whole = radical.exponent.integer_part();
  const Scalar fraction = radical.exponent - whole;
  const auto noted = root_steps_.find(base);
  const Scalar step = !fraction.is_number()        ? fraction
                      : noted != root_steps_.end() ? gcd(noted->second, fraction.content())
                                                   : gcd(Rational(1), fraction.content());
  // With its denominator cleared, a root satisfies a polynomial equation.
  const Scalar below = step.is_number() ? denominator_of(radicand) : 1;
  const Term value = Term(base, step) * write(below);
  const Generator* generator = find(value);
  // One radicand may be written in two ways, and its principal roots are the same.
  for (const Generator& other : generators_) {
    if (generator == nullptr && other.degree != 0 && other.radicand == radicand &&
        step * other.degree == 1 && !base->formal) {
      generator = &other;
    }
  }
  if (generator == nullptr) {
    const Scalar rate =
        step * derivative_or_throw(radicand) / radicand + derivative_or_throw(below) / below;
    Generator& added = add(value);
    added.derivative = rate * Scalar(added.atom);
    added.is_unit = !step.is_number();
    if (step.is_number()) {
      added.degree = step.content().inverse().to_count();
      added.radicand = base->formal ? 0 : radicand;
      added.power_value = radicand * below.pow(added.degree);
    }
    generator = &added;
  }
  return radicand.pow(whole.to_count()) *
         (Scalar(generator->atom) / below).pow((fraction / step).content().to_count());
}

Scalar Tower::read(const Factor& factor) {
  const auto& [base, exponent] = factor;
  if (base->is(Base::Type::exponential)) {
    const Generator* known = find(Term(base, exponent));
    return known != nullptr
               ? Scalar(known->atom)
               : read_exponential(Term(base, exponent), logarithm_of_exponential(factor));
  }
  if (!exponent.is_integer()) {
    return read_radical(factor);
  }
  auto known = values_.find(base);
  if (known == values_.end()) {
    const Scalar value = is_polynomial(base) ? base->polynomial().at(Scalar(generators_[0].atom))
                         : base->is(Base::Type::call) ? read_call(base)
                                                      : read(value_of(base));
    known = values_.emplace(base, value).first;
  }
  return known->second.pow(exponent.content().to_count());
}

Scalar Tower::read(const Term& term) {
  Scalar result = to_scalar(term.constant_part());
  for (const Factor& factor : term.factors()) {
    if (factor.base->has_variable) {
      result *= read(factor);
    }
  }
  return result;
}

Scalar Tower::read(const Sum& sum) {
  std::vector<Scalar> terms{0};
  for (const Term& term : sum.terms()) {
    terms.push_back(read(term));
  }
  return total(terms);
}

std::optional<Scalar> Tower::read_integrand(const Term& integrand) {
  std::vector<const Base*> recurrent;
  for (const Factor& factor : integrand.factors()) {
    walk(factor, [&](const Factor& part) {
      if (part.exponent.is_number() && !part.exponent.is_integer()) {
        Rational& step = root_steps_.try_emplace(part.base, 1).first->second;
        step = gcd(step, part.exponent.content());
      }
      if (part.base->is(Base::Type::call) && is_recurrent(part.base)) {
        recurrent.push_back(part.base);
      }
      return true;
    });
  }
  for (int round = 0; round <= most_restarts; ++round) {
    generators_.clear();
    values_.clear();
    derivatives_.clear();
    try {
      add(Term(variable_base(), 1)).derivative = 1;
      std::ranges::for_each(recurrent, [this](const Base* call) { read_call(call); });
      add_lower_derivatives();
      for (const auto& [argument, s] : std::vector(finest_arguments_)) {
        read(s == 0 ? exponential(argument) : sine_of(argument, s));
      }
      const Scalar value = read(integrand);
      link_recurrent_calls();
      relate_hyperbolic_functions();
      return value;
    } catch (const Restart&) {
      continue;
    } catch (const Unreadable&) {
      break;
    }
  }
  return std::nullopt;
}

}  // namespace primitiva::integrator
