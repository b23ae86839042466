#include "integrator/algebra/terms/constants.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "integrator/algebra/kernels/constant_values.h"
#include "integrator/algebra/scalars/ring.h"
#include "integrator/algebra/terms/power.h"
#include "syntax/functions.h"

namespace primitiva::integrator {
namespace {

// Spread over (1, 2) with no simple relation between them.
double generic_value(int index) {
  const double scaled = std::sqrt(2.0 + index) * std::numbers::pi;
  return 1 + scaled - std::floor(scaled);
}

void set_value(Variable& variable, const Enclosure& value) {
  variable.enclosure = std::make_shared<const Enclosure>(value);
  if (value.is_finite()) {
    variable.sample = value.midpoint();
  }
}

// An unknown function, or one with parameters in it that has no enclosure, counts as a parameter.
void describe_call(const Call& call, Variable& variable) {
  std::vector<Scalar> arguments;
  arguments.reserve(call.arguments.size());
  for (const Sum& argument : call.arguments) {
    arguments.push_back(to_scalar(argument));
  }
  variable.is_constant = syntax::find_function(call.name, arguments.size()) != nullptr &&
                         std::ranges::all_of(arguments, is_free_of_parameters);
  if (const std::optional<Enclosure> value = enclose_call(call.name, arguments)) {
    set_value(variable, *value);
  } else if (variable.is_constant) {
    Enclosure unknown;
    acb_indeterminate(unknown.get());
    set_value(variable, unknown);
  }
}

Variable describe(const Factor& factor) {
  Variable variable;
  variable.is_parameter = false;
  variable.sample = generic_value(Ring::current().variable_count());
  if (factor.base->is(Base::Type::call) && factor.exponent.is_one()) {
    describe_call(factor.base->call(), variable);
    return variable;
  }
  variable.radicand = to_scalar(value_of(factor.base));
  set_value(variable, enclose_power(variable.radicand, factor.exponent));
  variable.is_constant =
      is_free_of_parameters(variable.radicand) && is_free_of_parameters(factor.exponent);
  if (factor.exponent.is_number()) {
    variable.root_degree = factor.exponent.content().denominator().to_count();
  }
  return variable;
}

}  // namespace

Constants::Constants(RootDegrees root_degrees)
    : entries_(1), root_degrees_(std::move(root_degrees)) {}

Scalar Constants::symbol(const std::string& name) {
  Ring& ring = Ring::current();
  const auto known = std::ranges::find(entries_, name, &Entry::name);
  if (known != entries_.end()) {
    return Scalar(ring.variable_atom(static_cast<int>(known - entries_.begin())));
  }
  Variable variable;
  variable.sample = generic_value(ring.variable_count());
  if (const std::optional<Enclosure> value = enclose_named_constant(name)) {
    variable.is_constant = true;
    set_value(variable, *value);
  }
  const Atom* atom = ring.add_variable(variable);
  entries_.push_back({.name = name});
  return Scalar(atom);
}

const Factor* Constants::meaning(const Atom* atom) const {
  const Factor* factor = atom->variable < 0 ? nullptr : &entries_[atom->variable].meaning;
  return factor != nullptr && factor->base != nullptr ? factor : nullptr;
}

bool Constants::holds_placeholder(const Atom* atom) const {
  const auto holds = [this](const AtomPower& power) { return holds_placeholder(power.atom); };
  for (std::size_t index = 1; index < entries_.size(); ++index) {
    if (atom->degrees[index] != 0 &&
        (entries_[index].name.starts_with(placeholder_mark) ||
         std::ranges::any_of(Ring::current().variable(static_cast<int>(index)).radicand.powers(),
                             holds))) {
      return true;
    }
  }
  return false;
}

bool Constants::has_parameters() const {
  return std::ranges::any_of(entries_, [](const Entry& entry) {
    return !entry.name.empty() && !entry.name.starts_with(placeholder_mark) &&
           !enclose_named_constant(entry.name);
  });
}

bool Constants::has_symbol(std::string_view name) const {
  return std::ranges::find(entries_, name, &Entry::name) != entries_.end();
}

const std::string* Constants::name_of(const Scalar& value) const {
  const std::span<const AtomPower> powers = value.powers();
  const bool is_variable = value.content().is_one() && powers.size() == 1 &&
                           powers[0].exponent == 1 && powers[0].atom->variable >= 0;
  const std::string* text = is_variable ? &name(powers[0].atom->variable) : nullptr;
  return text != nullptr && !text->empty() ? text : nullptr;
}

bool Constants::is_symbol(const Scalar& value, std::string_view name) const {
  const std::string* found = name_of(value);
  return found != nullptr && *found == name;
}

Rational Constants::coefficient_of(std::string_view name, const Scalar& value) const {
  const auto index =
      static_cast<int>(std::ranges::find(entries_, name, &Entry::name) - entries_.begin());
  const auto has_it = [index](const AtomPower& power) { return power.atom->degrees[index] != 0; };
  if (index == std::ssize(entries_) || std::ranges::none_of(value.powers(), has_it)) {
    return 0;
  }
  const Scalar coefficient =
      Scalar::from_mpoly(numerator_of(value).to_mpoly().part(index, 1)) / denominator_of(value);
  return coefficient.is_number() ? coefficient.content() : 0;
}

Scalar Constants::variable_for(const Factor& factor) {
  Ring& ring = Ring::current();
  const auto known = std::ranges::find(entries_, factor, &Entry::meaning);
  if (known != entries_.end()) {
    return Scalar(ring.variable_atom(static_cast<int>(known - entries_.begin())));
  }
  const Atom* atom = ring.add_variable(describe(factor));
  entries_.push_back({"", factor});
  return Scalar(atom);
}

// Two roots of one radicand as separate variables would hide that Sqrt[2] is 2^(1/6) cubed.
Scalar Constants::radical(const Base* base, const Rational& exponent) {
  Rational step = exponent.denominator().inverse();
  if (base->is(Base::Type::constant)) {
    long& degree = root_degrees_.try_emplace(base->scale.hash(), 1).first->second;
    step = gcd(step, Rational(1, degree));
    if (const long old = std::exchange(degree, step.inverse().to_count());
        old != degree && old != 1) {
      throw NeedsFinerRoot{root_degrees_};
    }
  }
  return variable_for({base, step}).pow((exponent / step).to_count());
}

Scalar Constants::to_scalar(const Term& value) {
  Scalar result = value.coefficient();
  for (const auto& [base, exponent] : value.factors()) {
    if (exponent.is_integer() && base->is(Base::Type::sum)) {
      result *= to_scalar(base->sum()).pow(exponent.content().to_count());
    } else if (exponent.is_number()) {
      result *= radical(base, exponent.content());
    } else {
      const Rational count = exponent.content().numerator();
      result *= variable_for({base, exponent / count}).pow(count.to_count());
    }
  }
  return result;
}

Sum with_scalar_coefficients(const Sum& value) {
  Sum result;
  for (const Term& term : value.terms()) {
    result.add(term.variable_part() * to_scalar(term.constant_part()));
  }
  return result;
}

Scalar Constants::to_scalar(const Sum& value) {
  Scalar result;
  for (const Term& term : value.terms()) {
    result += to_scalar(term);
  }
  return result;
}

}  // namespace primitiva::integrator
