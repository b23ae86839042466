#include "integrator/engine/binding.h"

#include <algorithm>

#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/kernels/exponential.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/engine/language/vocabulary.h"

namespace primitiva::integrator {
namespace {

using Op = Formula::Op;

// Sums with functions in them, and constant ones, multiply out so that their terms can merge.
bool stays_a_factor(const Sum& value) {
  return value.size() > 1 && value.has_variable() &&
         std::ranges::none_of(value.terms(), [](const Term& term) {
           return std::ranges::any_of(term.factors(),
                                      [](const Factor& factor) { return is_kernel(factor.base); });
         });
}

// Order is a fact only between real constants.
bool is_below(const Scalar& left, const Scalar& right, bool or_equal) {
  if (left.is_number() && right.is_number()) {
    return or_equal ? left.content() <= right.content() : left.content() < right.content();
  }
  if (!is_real_constant(left) || !is_real_constant(right)) {
    return false;
  }
  const Scalar gap = right - left;
  return is_real_constant(gap) && sign_of(gap).value >= (or_equal ? 0 : 1);
}

}  // namespace

const Sum& Binding::definition(std::size_t index) {
  definitions_.resize(form_->definitions.size());
  std::optional<Sum>& known = definitions_[index];
  return known ? *known : known.emplace(value(form_->definitions[index].value.formula));
}

Scalar Binding::test(const Formula& condition) {
  const std::vector<Formula>& operands = condition.operands;
  const auto is_true = [this](const Formula& operand) { return holds(operand); };
  bool result = false;
  if (condition.op == Op::equal || condition.op == Op::unequal) {
    result = (scalar(operands[0]) == scalar(operands[1])) == (condition.op == Op::equal);
  } else if (condition.op == Op::less || condition.op == Op::less_equal) {
    const Scalar left = scalar(operands[0]);
    result = is_below(left, scalar(operands[1]), condition.op == Op::less_equal);
  } else if (condition.op == Op::all) {
    result = std::ranges::all_of(operands, is_true);
  } else {
    result = std::ranges::any_of(operands, is_true) == (condition.op == Op::any);
  }
  return result ? 1 : 0;
}

Scalar Binding::scalar(const Formula& formula) {
  if (!formula.is_scalar) {
    return to_scalar(value(formula));
  }
  const std::vector<Formula>& operands = formula.operands;
  switch (formula.op) {
    case Op::number:
      return formula.number;
    case Op::slot:
      return *values_[formula.index];
    case Op::definition: {
      const Sum& known = definition(formula.index);
      return known.is_zero() ? Scalar() : known.terms()[0].coefficient();
    }
    case Op::measure:
      return formula.measure->value(*integrand_);
    case Op::sum:
    case Op::product: {
      Scalar result = scalar(operands[0]);
      for (std::size_t i = 1; i < operands.size(); ++i) {
        result =
            formula.op == Op::sum ? result + scalar(operands[i]) : result * scalar(operands[i]);
      }
      return result;
    }
    case Op::power:
      return scalar(operands[0]).pow(operands[1].number.to_count());
    case Op::helper: {
      if (formula.helper->of_base != nullptr) {
        return formula.helper->of_base(order_[operands[0].index]->base, *integrand_) ? 1 : 0;
      }
      const Scalar first = scalar(operands[0]);
      return formula.helper->scalar(first, operands.size() > 1 ? scalar(operands[1]) : Scalar());
    }
    default:
      return test(formula);
  }
}

// The product of the operands that hold no integral.
Sum Binding::product(const Formula& formula) {
  Term single;
  std::optional<Sum> several;
  for (const Formula& operand : formula.operands) {
    if (operand.is_scalar) {
      single *= scalar(operand);
    } else if (!operand.has_integral) {
      Sum factor = value(operand);
      if (factor.size() <= 1 || stays_a_factor(factor)) {
        single *= as_term(factor);
      } else {
        several = several ? *several * factor : std::move(factor);
      }
    }
    if (single.coefficient().is_zero()) {
      return {};
    }
  }
  return several ? *several * single : Sum(single);
}

Sum Binding::value(const Formula& formula) {
  if (formula.is_scalar) {
    return scalar(formula);
  }
  const std::vector<Formula>& operands = formula.operands;
  switch (formula.op) {
    case Op::constant:
      return formula.name == "I" ? imaginary_unit()
                                 : Term(Constants::current().symbol(formula.name));
    case Op::definition:
      return definition(formula.index);
    case Op::variable:
      return Term(variable_base(), 1);
    case Op::base_power:
      return Term(order_[formula.index]->base, scalar(operands[0]));
    case Op::product:
      return product(formula);
    case Op::power: {
      const Sum base = value(operands[0]);
      return power(base, scalar(operands[1]));
    }
    case Op::exponential: {
      const Sum radix = value(operands[0]);
      return exponential(radix, value(operands[1]));
    }
    case Op::either:
      return value(operands[holds(operands[0]) ? 1 : 2]);
    case Op::helper: {
      const Scalar first = scalar(operands[0]);
      return formula.helper->term(first, operands.size() > 1 ? scalar(operands[1]) : Scalar());
    }
    case Op::sum: {
      Sum result;
      for (const Formula& operand : operands) {
        result += value(operand);
      }
      return result;
    }
    default: {
      std::vector<Sum> arguments;
      arguments.reserve(operands.size());
      for (const Formula& operand : operands) {
        arguments.push_back(value(operand));
      }
      return apply_function(formula.name, std::move(arguments));
    }
  }
}

void Binding::add_to(Rewrite& rewrite, const Formula& formula, const Sum& multiplier) {
  const std::vector<Formula>& operands = formula.operands;
  if (multiplier.is_zero()) {
    return;
  }
  if (!formula.has_integral) {
    rewrite.add(value(formula) * multiplier);
  } else if (formula.op == Op::sum) {
    for (const Formula& operand : operands) {
      add_to(rewrite, operand, multiplier);
    }
  } else if (formula.op == Op::product) {
    add_to(rewrite, *std::ranges::find_if(operands, &Formula::has_integral),
           product(formula) * multiplier);
  } else {
    const auto substitution =
        operands.size() > 1 ? std::make_shared<const Substitution>(value(operands[1])) : nullptr;
    const Sum integrand = value(operands[0]);
    for (const Term& term : integrand.terms()) {
      rewrite.add_integral(multiplier, {1}, term, substitution);
    }
  }
}

Rewrite Binding::rewrite(const Formula& gives) {
  Rewrite result;
  add_to(result, gives, Scalar(1));
  return result;
}

void Binding::note_assumptions(const Rule& rule, Rewrite& rewrite) {
  for (const FactorPattern& factor : form_->factors) {
    if (const std::optional<std::size_t> leading = factor.polynomial.back().slot) {
      rewrite.assume_nonzero(*values_[*leading]);
    }
  }
  for (const std::vector<Clause>* conditions : {&rule.valid, &rule.in_case}) {
    for (const Clause& condition : *conditions) {
      if (condition.formula.op == Op::unequal) {
        const Scalar left = scalar(condition.formula.operands[0]);
        rewrite.assume_nonzero(left - scalar(condition.formula.operands[1]));
      }
    }
  }
}

}  // namespace primitiva::integrator
