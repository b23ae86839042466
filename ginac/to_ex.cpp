#include <primitiva/ginac.h>

#include <algorithm>
#include <set>

#include "ginac/cases.h"
#include "ginac/functions.h"
#include "syntax/logic.h"
#include "syntax/numbers.h"
#include "verifier/functions/functions.h"
#include "verifier/graph/arbitrary_functions.h"

namespace primitiva::integrator {
namespace {

using GiNaC::ex;
using syntax::Expr;
using syntax::Kind;

// GiNaC stores one entry for each differentiation.
constexpr long highest_derivative = 10'000;

bool is_reciprocal(const ex& expr) {
  return GiNaC::is_a<GiNaC::power>(expr) && expr.op(1).is_equal(-1);
}

bool is_scaled_reciprocal(const ex& expr) {
  const bool is_scaled =
      GiNaC::is_a<GiNaC::mul>(expr) && expr.nops() == 2 && GiNaC::is_a<GiNaC::numeric>(expr.op(1));
  return is_reciprocal(is_scaled ? expr.op(0) : expr);
}

// Whether it may be a scaled reciprocal once fractions are put for its symbols.
bool divides_by_irrational(const ex& expr) {
  if (GiNaC::is_a<GiNaC::mul>(expr)) {
    return std::any_of(expr.begin(), expr.end(), divides_by_irrational);
  }
  return is_reciprocal(expr) && !expr.op(0).info(GiNaC::info_flags::rational_function);
}

// GiNaC turns sqrt(1/u) into 1/sqrt(u), which has the other sign where u is negative.
ex raised(const ex& base, const ex& exponent) {
  const bool is_at_risk =
      divides_by_irrational(base) ||
      (is_scaled_reciprocal(base) && exponent.info(GiNaC::info_flags::rational));
  if (is_at_risk && !exponent.info(GiNaC::info_flags::integer)) {
    return ginac::apply("Power", {base, exponent}).value();
  }
  return GiNaC::pow(base, exponent);
}

class ExBuilder {
 public:
  ExBuilder(const Expr& whole, GiNaC::symtab& symbols) : symbols_(symbols) {
    verifier::collect_arbitrary_functions(whole, arbitrary_functions_);
  }

  ex build(const Expr& tree) {
    switch (tree.kind()) {
      case Kind::number:
        return GiNaC::numeric(tree.value().get_str().c_str());
      case Kind::symbol:
        return atom(tree.name());
      case Kind::sum:
        return GiNaC::add(operands(tree));
      case Kind::product:
        return GiNaC::mul(operands(tree));
      case Kind::power:
        if (tree.operands()[0] == syntax::symbol("E")) return GiNaC::exp(build(tree.operands()[1]));
        return raised(build(tree.operands()[0]), build(tree.operands()[1]));
      case Kind::call:
        break;
    }
    return call(tree);
  }

 private:
  ex atom(const std::string& name) {
    if (name == "Pi") return GiNaC::Pi;
    if (name == "E") return GiNaC::exp(ex(1));
    if (name == "I") return GiNaC::I;
    if (name == "EulerGamma") return GiNaC::Euler;
    if (name == "Catalan") return GiNaC::Catalan;
    if (name == "Infinity") return ginac::infinity();
    if (name == "True") return ginac::all_of({});
    if (name == "False") return ginac::any_of({});
    if (name == "GoldenRatio") return build(verifier::find_definition(name, 0)->formula);
    if (!symbols_.contains(name)) symbols_.emplace(name, GiNaC::symbol(name));
    return symbols_.at(name);
  }

  GiNaC::exvector operands(const Expr& tree) {
    GiNaC::exvector values;
    for (const Expr& operand : tree.operands()) values.push_back(build(operand));
    return values;
  }

  // The body of `body &` or of Function[r, body], at the root.
  ex at_root(const Expr& function) {
    const std::span<const Expr> parts = function.operands();
    if (function.kind() != Kind::call || function.name() != "Function" || parts.empty()) {
      throw syntax::Error("RootSum needs two pure functions");
    }
    return build(parts.size() == 1 ? parts[0] : substitute(parts[1], parts[0], slot()));
  }

  static Expr slot() { return syntax::call("Slot", {syntax::number(1)}); }

  ex call(const Expr& tree) {
    const std::string& name = tree.name();
    if (tree == slot()) return ginac::root_symbol();
    if (const std::optional<ex> found = logic(tree)) return *found;
    if (name == "RootSum" && tree.operands().size() == 2) {
      return root_sum(at_root(tree.operands()[0]), at_root(tree.operands()[1]),
                      ginac::root_symbol());
    }
    if (name == "Derivative" && tree.operands().size() == 3) return derivative(tree.operands());
    if (name == "HypergeometricPFQ" || name == "MeijerG") {
      GiNaC::exvector u;
      for (const Expr& operand : tree.operands()) u.push_back(list_or_value(operand));
      return applied(name, u);
    }
    return applied(name, operands(tree));
  }

  std::optional<ex> logic(const Expr& tree) {
    using ginac::Logic;
    const std::string& name = tree.name();
    const std::span<const Expr> parts = tree.operands();
    if (syntax::is_piecewise(tree)) {
      std::vector<std::pair<ex, ex>> cases;
      for (const Expr& piece : parts[0].operands()) {
        cases.emplace_back(build(piece.operands()[0]), build(piece.operands()[1]));
      }
      return ginac::piecewise(cases, build(syntax::default_of(tree)));
    }
    if (name == "And") return ginac::all_of(operands(tree));
    if (name == "Or") return ginac::any_of(operands(tree));
    if (name == "Not" && parts.size() == 1) return Logic(Logic::Head::negation, operands(tree));
    if (parts.size() != 2) return std::nullopt;
    if (name == "Element" && parts[1].name() == "Integers") return ginac::is_whole(build(parts[0]));
    if (name == "Element" && parts[1].name() == "Reals") {
      return Logic(Logic::Head::is_real, {build(parts[0])});
    }
    for (const auto& [comparison, sign] : ginac::comparisons) {
      if (name == comparison) return GiNaC::relational(build(parts[0]), build(parts[1]), sign);
    }
    return std::nullopt;
  }

  ex list_or_value(const Expr& tree) {
    if (tree.kind() != Kind::call || tree.name() != "List") return build(tree);
    GiNaC::lst list;
    for (const Expr& item : tree.operands()) list.append(list_or_value(item));
    return list;
  }

  ex derivative(std::span<const Expr> parts) {
    const Expr& order = parts[0];
    if (!syntax::is_integer(order) || order.value() < 1 || order.value() > highest_derivative) {
      throw syntax::Error("GiNaC has no derivative of the order " + print(order));
    }
    const std::vector<unsigned> by_argument(order.value().get_num().get_ui(), 0);
    return GiNaC::fderivative(callers_function(parts[1].name(), 1),
                              GiNaC::paramset(by_argument.begin(), by_argument.end()),
                              {build(parts[2])});
  }

  ex applied(const std::string& name, const GiNaC::exvector& u) {
    if ((name == "Max" || name == "Min") && !u.empty() && u.size() != 2) {
      return u.size() == 1 ? u[0]
                           : applied(name, {applied(name, {u.begin(), u.end() - 1}), u.back()});
    }
    if (name == "ArcTan" && u.size() == 2) return GiNaC::atan2(u[1], u[0]);
    if (name == "Zeta" && u.size() == 1 && u[0].info(GiNaC::info_flags::integer)) {
      return GiNaC::zeta(u[0]);
    }
    if (name == "PolyLog" && u.size() == 2 && u[0].info(GiNaC::info_flags::posint)) {
      return u[0].is_equal(2) ? ex(GiNaC::Li2(u[1])) : ex(GiNaC::Li(u[0], u[1]));
    }
    if (const std::optional<ex> known = ginac::apply(name, u)) return *known;
    if (const verifier::Definition* definition = verifier::find_definition(name, u.size())) {
      return ginac::instantiate(definition->formula, definition->signature, u);
    }
    return GiNaC::function(callers_function(name, u.size()), u);
  }

  // The latest of that name, so that the caller's own replaces one that was registered here.
  [[nodiscard]] unsigned callers_function(const std::string& name, std::size_t arity) const {
    const auto registered = GiNaC::function::get_registered_functions();
    for (auto serial = static_cast<unsigned>(registered.size()); serial-- > 0;) {
      if (registered[serial].get_name() == name && registered[serial].get_nparams() == arity) {
        return serial;
      }
    }
    if (arity != 1 || !arbitrary_functions_.contains(name)) {
      throw syntax::Error("GiNaC has no function " + name + " with this number of arguments");
    }
    return GiNaC::function::register_new(GiNaC::function_options(name, 1).overloaded(2));
  }

  std::set<std::string> arbitrary_functions_;
  GiNaC::symtab& symbols_;
};

}  // namespace

ex to_ex(const Expr& tree, GiNaC::symtab& symbols) {
  try {
    return ExBuilder(tree, symbols).build(tree);
  } catch (const std::domain_error& pole) {
    throw syntax::Error(std::string("the expression has no value: ") + pole.what());
  } catch (const std::overflow_error& pole) {
    throw syntax::Error(std::string("the expression has no value: ") + pole.what());
  }
}

}  // namespace primitiva::integrator
