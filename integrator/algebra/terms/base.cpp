#include "integrator/algebra/terms/base.h"

#include <algorithm>

#include "integrator/algebra/budget.h"
#include "integrator/algebra/invariant.h"
#include "integrator/algebra/scalars/ring.h"
#include "integrator/algebra/terms/traversal.h"

namespace primitiva::integrator {
namespace {

bool all_look_negative(const std::vector<Scalar>& values) {
  return std::ranges::none_of(values, [](const Scalar& value) { return sign_of(value).value > 0; });
}

bool are_proportional(const Polynomial& left, const Polynomial& right) {
  Budget::current().tick();
  for (long k = 0; k < left.degree() && left.degree() == right.degree(); ++k) {
    if (left[k] * right.leading() != right[k] * left.leading()) {
      return false;
    }
  }
  return left.degree() == right.degree();
}

Family family_of_kernel(const Base& base) {
  if (base.is(Base::Type::exponential)) {
    return Family::exponential;
  }
  return base.call().function != nullptr ? base.call().function->family : Family::special;
}

// Fills in what follows from the content.
void summarize(Base& base) {
  if (is_polynomial(&base)) {
    base.has_variable = true;
    base.families = Family::algebraic;
  }
  for_each_part(&base, [&base](const Factor& part) {
    base.has_variable = base.has_variable || part.base->has_variable;
    base.holds_formal = base.holds_formal || part.base->holds_formal;
    base.families |= part.base->families;
  });
  if (is_kernel(&base)) {
    base.families = family_of_kernel(base);
  }
}

}  // namespace

Families families_of(const Term& term) {
  Families families;
  for (const Factor& factor : term.factors()) {
    families |= factor.base->families;
  }
  return families;
}

Families families_of(const Sum& sum) {
  Families families;
  for (const Term& term : sum.terms()) {
    families |= families_of(term);
  }
  return families;
}

BaseTable::BaseTable() { polynomial({0, 1}); }

Base& BaseTable::create(Base::Content content) {
  Budget::current().spend(sizeof(Base));
  Base& base = bases_.emplace_back();
  base.content_ = std::move(content);
  base.id = static_cast<int>(bases_.size()) - 1;
  summarize(base);
  return base;
}

const Base* BaseTable::intern(std::size_t hash, Base::Content content) {
  return by_hash_.emplace(hash, &create(std::move(content)))->second;
}

template <class Test>
const Base* BaseTable::find(std::size_t hash, Base::Type type, Test test) const {
  for (auto [entry, end] = by_hash_.equal_range(hash); entry != end; ++entry) {
    if (entry->second->is(type) && test(*entry->second)) {
      return entry->second;
    }
  }
  return nullptr;
}

const Base* BaseTable::constant(const Scalar& value) {
  ensure(!value.is_zero(), "a constant base is not zero");
  const std::size_t hash = value.hash();
  if (const Base* known =
          find(hash, Base::Type::constant, [&](const Base& base) { return base.scale == value; })) {
    return known;
  }
  Base& base = create({});
  base.scale = value;
  by_hash_.emplace(hash, &base);
  return &base;
}

const Base* BaseTable::product(const Term& value) {
  ensure(!value.factors().empty(), "a product base has a factor");
  const std::size_t hash = value.hash_of_factors();
  const Base* known =
      find(hash, Base::Type::product, [&](const Base& base) { return base.product() == value; });
  return known != nullptr ? known : intern(hash, value);
}

// A primitive base keeps the sign in which it first appears, so that logarithms follow the input.
const Base* BaseTable::polynomial(const Polynomial& value) {
  ensure(value.degree() > 0, "a polynomial base has the variable in it");
  std::vector<Scalar> coefficients = value.coefficients();
  const int sign = all_look_negative(coefficients) ? -1 : 1;
  const Scalar scale = sign * remove_common_divisor(coefficients);
  Polynomial reduced(std::move(coefficients));
  if (sign < 0) {
    reduced = Scalar(sign) * std::move(reduced);
  }
  const Polynomial negated = Scalar(-1) * reduced;
  const std::size_t hash = reduced.hash() + negated.hash();
  const Base* known = find(hash, Base::Type::polynomial, [&](const Base& base) {
    return base.polynomial() == reduced || base.polynomial() == negated;
  });
  if (known != nullptr) {
    return multiple(known, known->polynomial().leading() == reduced.leading() ? scale : -scale);
  }
  // With radicals a multiple need not show in the coefficients: -I*x - 3 is -I times x - 3*I.
  for (std::size_t i = 0; Ring::current().has_radicals() && i < bases_.size(); ++i) {
    const Base& other = bases_[i];
    if (other.primitive == &other && is_polynomial(&other) &&
        are_proportional(other.polynomial(), reduced)) {
      return multiple(&other, scale * reduced.leading() / other.polynomial().leading());
    }
  }
  Budget::current().spend(sizeof(Scalar) * reduced.coefficients().size());
  return multiple(intern(hash, std::move(reduced)), scale);
}

const Base* BaseTable::sum(const Sum& value) {
  ensure(value.size() > 1, "a sum base has two or more terms");
  std::vector<Scalar> coefficients;
  for (const Term& term : value.terms()) {
    coefficients.push_back(term.coefficient());
  }
  const int sign = all_look_negative(coefficients) ? -1 : 1;
  // Whole powers are split off the radicals of constants, so those scalars are no true content.
  const bool has_radicals = std::ranges::any_of(value.terms(), [](const Term& term) {
    return std::ranges::any_of(
        term.factors(), [](const Factor& factor) { return factor.base->is(Base::Type::constant); });
  });
  const Scalar scale = sign * (has_radicals ? 1 : remove_common_divisor(coefficients));
  Sum reduced;
  for (std::size_t i = 0; i < value.size(); ++i) {
    reduced.add(value.terms()[i].with_coefficient(sign * coefficients[i]));
  }
  const Sum negated = reduced * Scalar(-1);
  const std::size_t hash = reduced.hash();
  const Base* known = find(hash, Base::Type::sum, [&](const Base& base) {
    return base.sum() == reduced || base.sum() == negated;
  });
  if (known != nullptr) {
    return multiple(known, known->sum() == reduced ? scale : -scale);
  }
  return multiple(intern(hash, std::move(reduced)), scale);
}

const Base* BaseTable::call(const std::string& name, std::vector<Sum> arguments) {
  std::size_t hash = name.size();
  for (const Sum& argument : arguments) {
    hash = mix_hash(hash, argument.hash());
  }
  const Base* known = find(hash, Base::Type::call, [&](const Base& base) {
    return base.call().name == name && base.call().arguments == arguments;
  });
  if (known != nullptr) {
    return known;
  }
  const Function* function = find_function(name, arguments.size());
  return intern(hash, Call{name, function, std::move(arguments)});
}

const Base* BaseTable::exponential(const Sum& radix, const Term& argument) {
  ensure(argument.has_variable() && argument.coefficient().is_one(),
         "the constant factors of an exponent stand outside its base");
  const std::size_t hash = mix_hash(radix.hash(), argument.hash_of_factors());
  const Base* known = find(hash, Base::Type::exponential, [&](const Base& base) {
    return base.exponential().argument == argument && base.exponential().radix == radix;
  });
  return known != nullptr ? known : intern(hash, Exponential{radix, argument});
}

Base& BaseTable::create_multiple(const Base* primitive, const Scalar& scale) {
  ensure(!scale.is_zero(), "a multiple of a base is not zero");
  Base& base = is_polynomial(primitive)          ? create(scale * primitive->polynomial())
               : primitive->is(Base::Type::call) ? create(Sum(Term(primitive, 1) * scale))
                                                 : create(primitive->sum() * scale);
  base.primitive = primitive;
  base.scale = scale;
  return base;
}

const Base* BaseTable::multiple(const Base* base, const Scalar& factor) {
  const Scalar scale = base->scale * factor;
  const Base* primitive = base->primitive;
  if (scale.is_one()) {
    return primitive;
  }
  for (auto [entry, end] = multiples_.equal_range(primitive); entry != end; ++entry) {
    Budget::current().tick();
    if (entry->second->scale == scale) {
      return entry->second;
    }
  }
  return multiples_.emplace(primitive, &create_multiple(primitive, scale))->second;
}

const Base* BaseTable::formal(const Base* base, const Base* partner) {
  ensure(is_polynomial(base), "only a polynomial can be formal");
  Base& copy = create_multiple(base->primitive, base->scale);
  copy.formal = copy.holds_formal = true;
  copy.partner = partner;
  return &copy;
}

const Sum* BaseTable::nested_form(const Base* base) const {
  const auto known = nested_forms_.find(base);
  return known == nested_forms_.end() ? nullptr : &known->second;
}

}  // namespace primitiva::integrator
