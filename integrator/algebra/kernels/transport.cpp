#include "integrator/algebra/kernels/transport.h"

#include <algorithm>

#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/kernels/exponential.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/algebra/terms/together.h"
#include "integrator/algebra/terms/traversal.h"

namespace primitiva::integrator {
namespace {

bool has_nested_fraction(const Sum& sum) {
  bool found = false;
  for (const Term& term : sum.terms()) {
    for (const Factor& factor : term.factors()) {
      walk(factor, [&](const Factor& part) {
        found = found || (&part != &factor && part.base->degree() > 0 &&
                          part.base != variable_base() && part.exponent.is_negative_integer());
        return part.base->is(Base::Type::sum) && part.exponent.is_integer();
      });
    }
  }
  return found;
}

// The base itself, if the term is a constant times its first power.
const Base* as_multiple(const Term& term) {
  const Term varying = term.variable_part();
  const Factors& factors = varying.factors();
  if (factors.size() != 1 || !factors[0].exponent.is_one() ||
      factors[0].base->is(Base::Type::exponential)) {
    return nullptr;
  }
  return BaseTable::current().multiple(factors[0].base, to_scalar(term.constant_part()));
}

}  // namespace

Transport Transport::in_place(const Leaf& leaf) {
  return {Substitution(), [leaf](const Factor& factor) -> std::optional<Term> {
            if (is_algebraic(factor.base)) {
              return Term(factor.base, factor.exponent);
            }
            return leaf(factor);
          }};
}

Transport::Leaf quotient_leaf(Polynomial above, Polynomial below) {
  return [above = std::move(above),
          below = std::move(below)](const Factor& factor) -> std::optional<Term> {
    if (!is_polynomial(factor.base) || !factor.exponent.is_integer()) {
      return std::nullopt;
    }
    return power(as_term(factor.base->polynomial().at_quotient(above, below)) *
                     as_term(below).pow(-factor.base->degree()),
                 factor.exponent);
  };
}

const Base* Transport::add_carrier(const Polynomial& value, Factors meaning) {
  return carriers_.emplace_back(back_->formal(value, std::move(meaning)));
}

const Base* Transport::carrier_of(const Base* base) const {
  const auto found = std::ranges::find(carriers_, base->primitive, &Base::primitive);
  return found == carriers_.end() ? nullptr : *found;
}

std::optional<Sum> Transport::image_of_argument(const Sum& argument) {
  const std::optional<Sum> inner = image(argument);
  return inner && has_nested_fraction(*inner) ? std::optional<Sum>(together(*inner)) : inner;
}

std::optional<Term> Transport::rebuild(const Base* base) {
  if (base->is(Base::Type::call)) {
    std::vector<Sum> arguments;
    for (const Sum& argument : base->call().arguments) {
      std::optional<Sum> inner = image_of_argument(argument);
      if (!inner) {
        return std::nullopt;
      }
      arguments.push_back(std::move(*inner));
    }
    return apply_function(base->call().name, std::move(arguments));
  }
  const std::optional<Sum> inner = base == variable_base() ? std::nullopt : image(value_of(base));
  if (!inner) {
    return std::nullopt;
  }
  return is_algebraic(base) ? as_term(*inner) : as_argument(*inner);
}

std::optional<Term> Transport::value(const Base* base) {
  if (const auto known = values_.find(base); known != values_.end()) {
    return known->second;
  }
  std::optional<Term> result = leaf_({base, 1});
  return values_.emplace(base, result ? std::move(result) : rebuild(base)).first->second;
}

// The radical of the whole radicand, which the way back turns into the radical as it came.
std::optional<Term> Transport::whole_radical(const Factor& radical, const Term& radicand) {
  const Base* inner = as_multiple(radicand);
  if (radical.base->formal) {
    if (inner == nullptr || !is_polynomial(inner)) {
      return std::nullopt;
    }
    const Base* known = back_->standing_for(radical.base);
    return Term(known != nullptr ? known : back_->formal(inner->polynomial(), {{radical.base, 1}}),
                radical.exponent);
  }
  if (!radicand.has_variable()) {
    return power(radicand, radical.exponent);
  }
  if (inner == nullptr) {
    inner = BaseTable::current().product(radicand.variable_part() *
                                         to_scalar(radicand.constant_part()));
  }
  back_->set_meaning(inner, {{radical.base, 1}});
  return Term(inner, radical.exponent);
}

std::optional<Term> Transport::image(const Factor& factor) {
  const auto& [base, exponent] = factor;
  if (!base->has_variable) {
    return Term(base, exponent);
  }
  if (std::optional<Term> leaf = leaf_(factor)) {
    return leaf;
  }
  if (base->is(Base::Type::exponential)) {
    const std::optional<Sum> radix = image(base->exponential().radix);
    const std::optional<Sum> argument = image_of_argument(base->exponential().argument);
    return radix && argument ? std::optional(exponential(*radix, *argument * exponent))
                             : std::nullopt;
  }
  const std::optional<Term> inner = value(base);
  if (!inner) {
    return std::nullopt;
  }
  return exponent.is_integer() ? power(*inner, exponent) : whole_radical(factor, *inner);
}

std::optional<Term> Transport::image(const Term& term) {
  Term result(term.coefficient());
  for (const Factor& factor : term.factors()) {
    const std::optional<Term> inner = image(factor);
    if (!inner) {
      return std::nullopt;
    }
    result *= *inner;
  }
  return result;
}

std::optional<Sum> Transport::image(const Sum& sum) {
  Sum result;
  for (const Term& term : sum.terms()) {
    std::optional<Term> inner = image(term);
    if (!inner) {
      return std::nullopt;
    }
    result.add(*inner);
  }
  return result;
}

// One part that carries nothing yet takes the branch of the radical. If there is none, the branch
// goes into the piecewise constant.
void Transport::carry_radical(const Factor& radical, const Term& radicand, Carried& carried) {
  Scalar scale = to_scalar(radicand.constant_part());
  Factors parts = radicand.variable_part().factors();
  Factor* chosen = nullptr;
  for (Factor& part : parts) {
    const Base* carrier = part.exponent.is_integer() ? carrier_of(part.base) : nullptr;
    if (carrier != nullptr) {
      scale *= carrier->scale.pow(-part.exponent.content().to_count());
      part.base = carrier;
    } else if (is_polynomial(part.base) && (part.exponent.is_one() || part.exponent == -1)) {
      chosen = chosen == nullptr || part.exponent.is_one() ? &part : chosen;
    }
  }
  if (chosen != nullptr) {
    const Scalar& sign = chosen->exponent;
    const Polynomial inner = scale.pow(sign.content().to_count()) * chosen->base->polynomial();
    Factors others;
    for (const Factor& part : parts) {
      if (&part != chosen) {
        others.push_back({part.base, -part.exponent * sign});
      }
    }
    chosen->base = others.empty() && sign.is_one()
                       ? back_->renamed(inner, radical.base)
                       : back_->formal(inner, {{radical.base, sign}}, std::move(others));
  }
  Term distributed;
  for (const auto& [base, exponent] : parts) {
    distributed.multiply(base, exponent * radical.exponent);
    carriers_.push_back(base);
  }
  carried.inner *= distributed;
  if (chosen == nullptr) {
    carried.constant *= Term(radical.base, radical.exponent) / back_->undo(distributed);
  }
}

std::optional<Transport::Carried> Transport::carry(const Term& term) {
  Carried carried{term.constant_part(), {}};
  std::vector<std::pair<Factor, Term>> radicals;
  const Term varying = term.variable_part();
  for (const Factor& factor : varying.factors()) {
    const bool is_whole = factor.exponent.is_integer() || factor.base->is(Base::Type::exponential);
    std::optional<Term> inner = is_whole ? image(factor) : leaf_(factor);
    if (inner) {
      carried.inner *= together(*inner);
    } else if (!is_whole && (inner = value(factor.base))) {
      radicals.emplace_back(factor, together(*inner));
    } else {
      return std::nullopt;
    }
  }
  std::ranges::stable_sort(radicals, {}, [](const auto& radical) {
    return radical.second.variable_part().factors().size();
  });
  for (const auto& [radical, radicand] : radicals) {
    const bool splits = std::ranges::all_of(radicand.factors(), [](const Factor& part) {
      return is_polynomial(part.base) || !part.base->has_variable;
    });
    if (const std::optional<Term> whole =
            splits ? std::nullopt : whole_radical(radical, radicand)) {
      carried.inner *= *whole;
    } else {
      carry_radical(radical, radicand, carried);
    }
  }
  return carried;
}

}  // namespace primitiva::integrator
