#include "integrator/engine/conditions.h"

#include <algorithm>
#include <unordered_set>

#include "integrator/algebra/budget.h"
#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/scalars/enclosure.h"
#include "integrator/algebra/scalars/ring.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/stopwatch.h"

namespace primitiva::integrator {
namespace {

using syntax::Expr;

class Conditions {
 public:
  void scan(const Derivation& derivation);
  void scan(const Sum& value);
  std::vector<Expr> finish(Writer& writer);

 private:
  void scan(const Scalar& value);
  void scan(const Factor& factor);
  void scan_call(const Call& call);
  void require(const Atom* atom);
  void require(const Scalar& value);
  void require(const Sum& value);
  void require(const Base* base);
  void require_one_of(const std::vector<Scalar>& coefficients);
  void keep_off_poles(const Sum& lower_parameter);
  [[nodiscard]] bool is_implied(const Scalar& value) const;

  std::vector<const Atom*> atoms_;
  std::vector<Scalar> lower_parameters_;
  // Of each list, some value must not vanish. They wait until all else is known.
  std::vector<std::vector<Scalar>> alternatives_;
  std::unordered_set<const void*> scanned_;
  std::unordered_set<const void*> required_;
};

void Conditions::scan(const Derivation& derivation) {
  if (!scanned_.insert(&derivation).second) {
    return;
  }
  for (const Scalar& value : derivation.rewrite.nonzero()) {
    require(value);
  }
  for (const Derivation* part : derivation.parts) {
    scan(*part);
  }
}

void Conditions::scan(const Sum& value) {
  for (const Term& term : value.terms()) {
    scan(term.coefficient());
    for (const Factor& factor : term.factors()) {
      scan(factor);
    }
  }
}

void Conditions::scan(const Scalar& value) {
  const Ring& ring = Ring::current();
  for (const auto& [atom, exponent] : value.powers()) {
    if (exponent < 0) {
      require(atom);
    }
    for (int index = 1; index < ring.variable_count(); ++index) {
      const Atom* variable = ring.variable_atom(index);
      const Factor* meaning =
          atom->degrees[index] != 0 ? Constants::current().meaning(variable) : nullptr;
      if (meaning != nullptr && scanned_.insert(variable).second) {
        scan(*meaning);
      }
    }
  }
}

void Conditions::scan(const Factor& factor) {
  const auto& [base, exponent] = factor;
  scan(exponent);
  if (!exponent.is_number() || exponent.content() < 0) {
    require(base);
  }
  if (!scanned_.insert(base).second) {
    return;
  }
  if (base->is(Base::Type::call)) {
    scan_call(base->call());
  } else if (base->is(Base::Type::exponential)) {
    scan(base->exponential().radix);
    scan(base->exponential().argument);
    require(base->exponential().radix);
  } else if (is_polynomial(base)) {
    std::ranges::for_each(base->polynomial().coefficients(),
                          [this](const Scalar& part) { scan(part); });
  } else {
    scan(value_of(base));
  }
}

void Conditions::scan_call(const Call& call) {
  // What a sum over roots divides by is not zero where the discriminant is not.
  if (call.name == "RootSum") {
    return;
  }
  for (const Sum& argument : call.arguments) {
    scan(argument);
  }
  if (call.name == "Hypergeometric2F1" || call.name == "AppellF1") {
    keep_off_poles(call.arguments[call.name == "AppellF1" ? 3 : 2]);
  } else if (call.name == "HypergeometricPFQ") {
    for (const Sum& lower : as_term(call.arguments[1]).factors()[0].base->call().arguments) {
      keep_off_poles(lower);
    }
  }
  if (call.function == nullptr) {
    return;
  }
  const Sum& argument = call.arguments[call.function->main];
  for (const Expr& point : call.function->singularities) {
    if (point == Expr()) {
      require(argument);
    } else if (!argument.has_variable()) {
      require(to_scalar(argument + evaluate_row(point, call) * Scalar(-1)));
    }
  }
}

void Conditions::keep_off_poles(const Sum& lower_parameter) {
  const Scalar value = to_scalar(lower_parameter);
  if (value.is_number()) {
    return;
  }
  if (!is_free_of_parameters(value)) {
    // Gamma has no pole at c + 1 unless it has one at c.
    const auto known = std::ranges::find_if(lower_parameters_, [&](const Scalar& other) {
      return integer_difference(value, other).has_value();
    });
    if (known == lower_parameters_.end()) {
      lower_parameters_.push_back(value);
    } else if ((value - *known).is_negative_integer()) {
      *known = value;
    }
  } else if (const Enclosure ball = enclose(value);
             acb_contains_int(ball.get()) != 0 && ball.real_sign() <= 0) {
    throw Refusal(Status::no_rule, "the answer would have a parameter that may be at a pole");
  }
}

void Conditions::require(const Atom* atom) {
  if (!required_.insert(atom).second || Constants::current().holds_placeholder(atom)) {
    return;
  }
  const Factor* meaning = Constants::current().meaning(atom);
  Ring::current().require_nonzero(atom);
  if (meaning != nullptr && !(meaning->base->is(Base::Type::call) && meaning->exponent.is_one())) {
    require(meaning->base);
  } else if (!is_free_of_parameters(Scalar(atom))) {
    atoms_.push_back(atom);
  }
}

void Conditions::require(const Scalar& value) {
  if (value.is_zero()) {
    throw Refusal(Status::bad_input, "the integrand is infinite everywhere");
  }
  scan(value);
  const Scalar factored = value.factored();
  for (const AtomPower& power : factored.powers()) {
    require(power.atom);
  }
}

void Conditions::require(const Sum& value) {
  const Term product = as_term(value);
  require(product.coefficient());
  for (const Factor& factor : product.factors()) {
    require(factor.base);
  }
}

// A base with the variable in it must not vanish for every value of that.
void Conditions::require(const Base* base) {
  if (base == variable_base() || !required_.insert(base).second) {
    return;
  }
  if (base->is(Base::Type::constant) || base != base->primitive) {
    require(base->scale);
    if (base != base->primitive) {
      require(base->primitive);
    }
  } else if (base->is(Base::Type::product)) {
    require(base->product());
  } else if (!base->has_variable) {
    require(to_scalar(Term(base, 1)));
  } else if (is_polynomial(base)) {
    alternatives_.push_back(base->polynomial().coefficients());
  } else if (base->is(Base::Type::sum)) {
    std::vector<Scalar>& coefficients = alternatives_.emplace_back();
    for (const Term& term : base->sum().terms()) {
      coefficients.push_back(term.coefficient());
    }
  }
}

bool Conditions::is_implied(const Scalar& value) const {
  const Scalar factored = value.factored();
  return !value.is_zero() && std::ranges::all_of(factored.powers(), [this](const AtomPower& power) {
    return required_.contains(power.atom) || is_free_of_parameters(Scalar(power.atom));
  });
}

void Conditions::require_one_of(const std::vector<Scalar>& coefficients) {
  if (std::ranges::none_of(coefficients,
                           [this](const Scalar& value) { return is_implied(value); })) {
    require(coefficients.back());
  }
}

std::vector<Expr> Conditions::finish(Writer& writer) {
  // The list can grow on the way.
  for (std::size_t i = 0; i < alternatives_.size(); ++i) {
    require_one_of(std::vector(alternatives_[i]));
  }
  const auto tree_of = [&writer](const Sum& value) {
    Monomial written = writer.write_plainly(value);
    written.coefficient = 1;
    return to_tree(written);
  };
  std::vector<Expr> trees;
  for (const Atom* atom : atoms_) {
    trees.push_back(tree_of(Scalar(atom)));
  }
  for (const Scalar& lower : lower_parameters_) {
    trees.push_back(syntax::number(1) /
                    syntax::call("Gamma", {to_tree(writer.write_plainly(lower))}));
  }
  std::ranges::sort(
      trees, [](const Expr& left, const Expr& right) { return syntax::compare(left, right) < 0; });
  trees.erase(std::unique(trees.begin(), trees.end()), trees.end());
  return trees;
}

}  // namespace

std::vector<Expr> conditions_of(const Derivation& derivation, Writer& writer) {
  const InStage stage(Stage::conditions);
  Conditions conditions;
  conditions.scan(derivation.antiderivative);
  conditions.scan(derivation);
  return conditions.finish(writer);
}

}  // namespace primitiva::integrator
