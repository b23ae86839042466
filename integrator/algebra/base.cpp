#include "integrator/algebra/base.h"

#include <algorithm>

#include "integrator/algebra/budget.h"
#include "integrator/algebra/ring.h"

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

}  // namespace

BaseTable::BaseTable() { polynomial({0, 1}); }

Base& BaseTable::create(Base::Type type) {
  Budget::current().spend(sizeof(Base));
  Base& base = bases_.emplace_back();
  base.type = type;
  base.id = static_cast<int>(bases_.size()) - 1;
  return base;
}

template <class Test>
const Base* BaseTable::find(std::size_t hash, Base::Type type, Test test) const {
  for (auto [entry, end] = by_hash_.equal_range(hash); entry != end; ++entry) {
    if (entry->second->type == type && test(*entry->second)) {
      return entry->second;
    }
  }
  return nullptr;
}

const Base* BaseTable::constant(const Scalar& value) {
  const std::size_t hash = value.hash();
  if (const Base* known =
          find(hash, Base::Type::constant, [&](const Base& base) { return base.scale == value; })) {
    return known;
  }
  Base& base = create(Base::Type::constant);
  base.scale = value;
  by_hash_.emplace(hash, &base);
  return &base;
}

const Base* BaseTable::product(const Term& value) {
  const std::size_t hash = value.hash_of_factors();
  if (const Base* known = find(hash, Base::Type::product,
                               [&](const Base& base) { return base.value.terms()[0] == value; })) {
    return known;
  }
  Base& base = create(Base::Type::product);
  base.value = value;
  base.has_variable = value.has_variable();
  by_hash_.emplace(hash, &base);
  return &base;
}

// A primitive base keeps the sign in which it first appears, so that logarithms follow the input.
const Base* BaseTable::polynomial(const Polynomial& value) {
  std::vector<Scalar> coefficients = value.coefficients();
  const int sign = all_look_negative(coefficients) ? -1 : 1;
  const Scalar scale = sign * remove_common_divisor(coefficients);
  Polynomial reduced = Scalar(sign) * Polynomial(std::move(coefficients));
  const Polynomial negated = Scalar(-1) * reduced;
  const std::size_t hash = reduced.hash() + negated.hash();
  const Base* known = find(hash, Base::Type::polynomial, [&](const Base& base) {
    return base.polynomial == reduced || base.polynomial == negated;
  });
  if (known != nullptr) {
    return multiple(known, known->polynomial.leading() == reduced.leading() ? scale : -scale);
  }
  // With radicals a multiple need not show in the coefficients: -I*x - 3 is -I times x - 3*I.
  for (std::size_t i = 0; Ring::current().has_radicals() && i < bases_.size(); ++i) {
    const Base& other = bases_[i];
    if (other.primitive == &other && are_proportional(other.polynomial, reduced)) {
      return multiple(&other, scale * reduced.leading() / other.polynomial.leading());
    }
  }
  Budget::current().spend(sizeof(Scalar) * reduced.coefficients().size());
  Base& base = create(Base::Type::polynomial);
  base.has_variable = true;
  base.polynomial = std::move(reduced);
  by_hash_.emplace(hash, &base);
  return multiple(&base, scale);
}

const Base* BaseTable::sum(const Sum& value) {
  std::vector<Scalar> coefficients;
  for (const Term& term : value.terms()) {
    coefficients.push_back(term.coefficient());
  }
  const int sign = all_look_negative(coefficients) ? -1 : 1;
  // Whole powers are split off the radicals of constants, so those scalars are no true content.
  const bool has_radicals = std::ranges::any_of(value.terms(), [](const Term& term) {
    return std::ranges::any_of(term.factors(), [](const Factor& factor) {
      return factor.base->type == Base::Type::constant;
    });
  });
  const Scalar scale = sign * (has_radicals ? 1 : remove_common_divisor(coefficients));
  Sum reduced;
  for (std::size_t i = 0; i < value.size(); ++i) {
    reduced.add(value.terms()[i].with_coefficient(sign * coefficients[i]));
  }
  const Sum negated = reduced * Scalar(-1);
  const std::size_t hash = reduced.hash();
  const Base* known = find(hash, Base::Type::sum, [&](const Base& base) {
    return base.value == reduced || base.value == negated;
  });
  if (known != nullptr) {
    return multiple(known, known->value == reduced ? scale : -scale);
  }
  Base& base = create(Base::Type::sum);
  base.has_variable = value.has_variable();
  base.value = std::move(reduced);
  by_hash_.emplace(hash, &base);
  return multiple(&base, scale);
}

const Base* BaseTable::call(const std::string& name, std::vector<Sum> arguments) {
  std::size_t hash = name.size();
  for (const Sum& argument : arguments) {
    hash = mix_hash(hash, argument.hash());
  }
  const Base* known = find(hash, Base::Type::call, [&](const Base& base) {
    return base.name == name && base.arguments == arguments;
  });
  if (known != nullptr) {
    return known;
  }
  Base& base = create(Base::Type::call);
  base.has_variable = std::ranges::any_of(arguments, &Sum::has_variable);
  base.name = name;
  base.arguments = std::move(arguments);
  by_hash_.emplace(hash, &base);
  return &base;
}

Base& BaseTable::create_multiple(const Base* primitive, const Scalar& scale) {
  Base& base = create(primitive->type);
  base.has_variable = primitive->has_variable;
  base.primitive = primitive;
  base.scale = scale;
  if (is_polynomial(primitive)) {
    base.polynomial = scale * primitive->polynomial;
  } else {
    base.value = primitive->value * scale;
  }
  return base;
}

const Base* BaseTable::multiple(const Base* base, const Scalar& factor) {
  const Scalar scale = base->scale * factor;
  const Base* primitive = base->primitive;
  if (scale.is_one()) {
    return primitive;
  }
  for (const Base* known : primitive->multiples) {
    if (known->scale == scale) {
      return known;
    }
  }
  return primitive->multiples.emplace_back(&create_multiple(primitive, scale));
}

const Base* BaseTable::formal(const Base* base) {
  Base& copy = create_multiple(base->primitive, base->scale);
  copy.formal = true;
  return &copy;
}

}  // namespace primitiva::integrator
