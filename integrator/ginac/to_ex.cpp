#include <primitiva/ginac.h>

#include <algorithm>

#include "integrator/ginac/functions.h"
#include "verifier/functions/functions.h"

namespace primitiva::integrator {
namespace {

using GiNaC::ex;
using syntax::Expr;
using syntax::Kind;

// Whether the expression is 1/u, up to a numeric factor.
bool is_reciprocal(const ex& expr) {
  const bool is_scaled =
      GiNaC::is_a<GiNaC::mul>(expr) && expr.nops() == 2 && GiNaC::is_a<GiNaC::numeric>(expr.op(1));
  const ex rest = is_scaled ? expr.op(0) : expr;
  return GiNaC::is_a<GiNaC::power>(rest) && rest.op(1).is_equal(-1);
}

ex raised(const ex& base, const ex& exponent) {
  // GiNaC turns sqrt(1/u) into 1/sqrt(u), which has the other sign where u is negative.
  if (is_reciprocal(base) && exponent.info(GiNaC::info_flags::rational) &&
      !exponent.info(GiNaC::info_flags::integer)) {
    return GiNaC::exp(exponent * GiNaC::log(base));
  }
  return GiNaC::pow(base, exponent);
}

class ExBuilder {
 public:
  explicit ExBuilder(GiNaC::symtab& symbols) : symbols_(symbols) {}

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
    if (name == "RootSum" && tree.operands().size() == 2) {
      return root_sum(at_root(tree.operands()[0]), at_root(tree.operands()[1]),
                      ginac::root_symbol());
    }
    const GiNaC::exvector u = operands(tree);
    // GiNaC's acosh of a negative number leaves the principal branch.
    if (name == "ArcCosh" && u.size() == 1 && GiNaC::is_a<GiNaC::numeric>(u[0])) {
      return GiNaC::log(u[0] + GiNaC::sqrt(u[0] - 1) * GiNaC::sqrt(u[0] + 1));
    }
    if (name == "ArcTan" && u.size() == 2) return GiNaC::atan2(u[1], u[0]);
    if (name == "PolyLog" && u.size() == 2 && u[0].is_equal(2)) return GiNaC::Li2(u[1]);
    if (const std::optional<ex> known = ginac::apply(name, u)) return *known;
    if (const verifier::Definition* definition = verifier::find_definition(name, u.size())) {
      return ginac::instantiate(definition->formula, definition->signature, u);
    }
    return GiNaC::function(callers_function(name, u.size()), u);
  }

  static unsigned callers_function(const std::string& name, std::size_t arity) {
    try {
      return GiNaC::function::find_function(name, static_cast<unsigned>(arity));
    } catch (const std::runtime_error&) {
      throw syntax::Error("GiNaC has no function " + name + " with this number of arguments");
    }
  }

  GiNaC::symtab& symbols_;
};

}  // namespace

ex to_ex(const Expr& tree, GiNaC::symtab& symbols) {
  try {
    return ExBuilder(symbols).build(tree);
  } catch (const std::domain_error& pole) {
    throw syntax::Error(std::string("the expression has no value: ") + pole.what());
  } catch (const std::overflow_error& pole) {
    throw syntax::Error(std::string("the expression has no value: ") + pole.what());
  }
}

}  // namespace primitiva::integrator
