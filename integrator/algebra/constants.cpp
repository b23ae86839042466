#include "integrator/algebra/constants.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "integrator/algebra/power.h"
#include "integrator/algebra/ring.h"

namespace primitiva::integrator {
namespace {

using Complex = std::complex<double>;

// Spread over (1, 2) with no simple relation between them.
double generic_value(int index) {
  const double scaled = std::sqrt(2.0 + index) * std::numbers::pi;
  return 1 + scaled - std::floor(scaled);
}

std::optional<Complex> elementary_value(const std::string& name, Complex z) {
  static const std::map<std::string, Complex (*)(const Complex&), std::less<>> functions = {
      {"Log", std::log<double>},       {"Sin", std::sin<double>},
      {"Cos", std::cos<double>},       {"Tan", std::tan<double>},
      {"Sinh", std::sinh<double>},     {"Cosh", std::cosh<double>},
      {"Tanh", std::tanh<double>},     {"ArcSin", std::asin<double>},
      {"ArcCos", std::acos<double>},   {"ArcTan", std::atan<double>},
      {"ArcSinh", std::asinh<double>}, {"ArcCosh", std::acosh<double>},
      {"ArcTanh", std::atanh<double>}};
  static const std::map<std::string, std::string, std::less<>> reciprocals = {
      {"Sec", "Cos"},   {"Csc", "Sin"},   {"Cot", "Tan"},
      {"Sech", "Cosh"}, {"Csch", "Sinh"}, {"Coth", "Tanh"}};
  if (const auto found = reciprocals.find(name); found != reciprocals.end()) {
    return 1.0 / functions.at(found->second)(z);
  }
  const auto found = functions.find(name);
  return found == functions.end() ? std::nullopt : std::optional(found->second(z));
}

Complex principal_power(Complex base, Complex exponent) {
  if (base.imag() == 0 && base.real() > 0 && exponent.imag() == 0) {
    return std::pow(base.real(), exponent.real());
  }
  // Adding zero turns a negative zero positive, and so picks the upper side of the cut.
  return std::pow(Complex(base.real(), base.imag() + 0.0), exponent);
}

Variable describe(const Factor& factor) {
  Variable variable;
  variable.is_parameter = false;
  const Base* base = factor.base;
  if (base->type == Base::Type::call && factor.exponent.is_one()) {
    const bool unary = base->arguments.size() == 1;
    const Scalar argument = unary ? to_scalar(base->arguments[0]) : 0;
    const auto value = unary ? elementary_value(base->name, sample_value(argument)) : std::nullopt;
    variable.sample = value.value_or(generic_value(Ring::current().variable_count()));
    variable.is_constant = value && is_free_of_parameters(argument);
    return variable;
  }
  variable.radicand = to_scalar(value_of(base));
  variable.sample = principal_power(sample_value(variable.radicand), sample_value(factor.exponent));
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
  variable.is_constant = name == "Pi" || name == "E";
  variable.sample = name == "Pi" ? std::numbers::pi : std::numbers::e;
  if (!variable.is_constant) {
    variable.sample = generic_value(ring.variable_count());
  }
  const Atom* atom = ring.add_variable(variable);
  entries_.push_back({.name = name});
  return Scalar(atom);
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
  if (base->type == Base::Type::constant) {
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
    if (exponent.is_integer() && base->type == Base::Type::sum) {
      result *= to_scalar(base->value).pow(exponent.content().to_count());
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
