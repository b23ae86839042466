#include <cln/float.h>
#include <cln/rational.h>
#include <cln/real.h>
#include <primitiva/ginac.h>

#include <map>
#include <sstream>

#include "ginac/canonical_product.h"
#include "ginac/cases.h"
#include "ginac/functions.h"
#include "verifier/functions/functions.h"

namespace primitiva::integrator {
namespace {

using GiNaC::ex;
using GiNaC::ex_to;
using GiNaC::is_a;
using syntax::Expr;

std::string text_of(const ex& expr) {
  std::ostringstream text;
  text << expr;
  return text.str();
}

Expr real_number(const GiNaC::numeric& value) {
  if (value.is_rational()) return syntax::number(mpq_class(text_of(value)));
  // GiNaC widens a double, after which 0.1 is no longer the float nearest to 1/10.
  const cln::cl_R wide = cln::the<cln::cl_R>(value.to_cl_N());
  const double narrow = cln::double_approx(wide);
  const bool was_double =
      std::isnormal(narrow) && cln::rational(wide) == cln::rational(cln::cl_DF(narrow));
  return real_number(GiNaC::numeric(cln::rationalize(was_double ? cln::cl_DF(narrow) : wide)));
}

// The order in which symbols were made is the only one that does not change from run to run.
struct SymbolAge : GiNaC::symbol {
  static unsigned of(const GiNaC::symbol& other) { return other.*&SymbolAge::serial; }
};

bool is_reserved(const std::string& name) {
  return name == "E" || verifier::find_function(name, 0) != nullptr ||
         verifier::find_definition(name, 0) != nullptr;
}

class TreeBuilder {
 public:
  TreeBuilder(const ex& whole, GiNaC::symtab& symbols) : symbols_(symbols) {
    for (const auto& [name, meaning] : symbols) names_.emplace(meaning, name);
    std::map<unsigned, ex> by_age;
    for (auto part = whole.preorder_begin(); part != whole.preorder_end(); ++part) {
      if (is_a<GiNaC::symbol>(*part) && !part->is_equal(ginac::root_symbol())) {
        by_age.emplace(SymbolAge::of(ex_to<GiNaC::symbol>(*part)), *part);
      }
    }
    for (const auto& [age, symbol] : by_age) named(symbol);
  }

  Expr build(const ex& expr) {
    if (is_a<GiNaC::numeric>(expr)) {
      const auto& value = ex_to<GiNaC::numeric>(expr);
      return real_number(value.real()) + real_number(value.imag()) * syntax::symbol("I");
    }
    if (is_a<GiNaC::symbol>(expr) || is_a<GiNaC::constant>(expr)) return atom(expr);
    if (is_a<GiNaC::add>(expr)) return syntax::sum(operands(expr));
    if (is_a<GiNaC::mul>(expr) || is_a<GiNaC::power>(expr)) return product(expr);
    if (is_a<GiNaC::function>(expr) && !is_a<GiNaC::fderivative>(expr)) return call(expr);
    if (is_a<GiNaC::fderivative>(expr) && expr.nops() == 1) return derivative(expr);
    if (is_a<GiNaC::relational>(expr)) {
      return syntax::call(ginac::comparison_name(expr), operands(expr));
    }
    if (is_a<ginac::Logic>(expr)) return logic(ex_to<ginac::Logic>(expr).head(), operands(expr));
    throw syntax::Error(std::string("no tree stands for GiNaC's ") +
                        ex_to<GiNaC::basic>(expr).class_name() + " " + text_of(expr));
  }

 private:
  Expr named(const ex& atom) {
    if (!names_.contains(atom)) {
      const std::string wanted = text_of(atom);
      std::string name = wanted;
      for (int copy = 2; is_reserved(name) || symbols_.contains(name); ++copy) {
        name = wanted + "_" + std::to_string(copy);
      }
      symbols_.emplace(name, atom);
      names_.emplace(atom, name);
    }
    return syntax::symbol(names_.at(atom));
  }

  Expr atom(const ex& expr) {
    if (expr.is_equal(GiNaC::Pi)) return syntax::symbol("Pi");
    if (expr.is_equal(GiNaC::Euler)) return syntax::symbol("EulerGamma");
    if (expr.is_equal(GiNaC::Catalan)) return syntax::symbol("Catalan");
    if (expr.is_equal(ginac::infinity())) return syntax::symbol("Infinity");
    if (expr.is_equal(ginac::root_symbol())) return syntax::call("Slot", {syntax::number(1)});
    return named(expr);
  }

  std::vector<Expr> operands(const ex& expr) {
    std::vector<Expr> trees;
    for (const ex& operand : expr) trees.push_back(build(operand));
    return trees;
  }

  static Expr logic(ginac::Logic::Head head, std::vector<Expr> parts) {
    using enum ginac::Logic::Head;
    if (head == is_whole || head == is_real) {
      return syntax::call("Element",
                          {parts[0], syntax::symbol(head == is_whole ? "Integers" : "Reals")});
    }
    if (head == negation) return syntax::call("Not", std::move(parts));
    if (head != piecewise) {
      if (parts.empty()) return syntax::symbol(head == all_of ? "True" : "False");
      return syntax::call(head == all_of ? "And" : "Or", std::move(parts));
    }
    std::vector<Expr> cases;
    for (std::size_t i = 0; i + 1 < parts.size(); i += 2) {
      cases.push_back(syntax::call("List", {parts[i], parts[i + 1]}));
    }
    return syntax::call("Piecewise", {syntax::call("List", std::move(cases)), parts.back()});
  }

  Expr product(const ex& expr) {
    std::vector<ginac::Factor> factors;
    for (const ex& factor : is_a<GiNaC::mul>(expr) ? expr : GiNaC::lst{expr}) {
      const bool is_power = is_a<GiNaC::power>(factor);
      factors.emplace_back(build(is_power ? factor.op(0) : factor),
                           is_power ? build(factor.op(1)) : syntax::number(1));
    }
    return ginac::canonical_product(factors);
  }

  Expr derivative(const ex& expr) {
    const auto& function = ex_to<GiNaC::fderivative>(expr);
    return syntax::call("Derivative",
                        {syntax::number(std::ssize(function.derivatives())),
                         syntax::symbol(ginac::tree_name(function)), build(expr.op(0))});
  }

  Expr list_or_value(const ex& expr) {
    if (!is_a<GiNaC::lst>(expr)) return build(expr);
    return syntax::call("List", lists_or_values(expr));
  }

  std::vector<Expr> lists_or_values(const ex& expr) {
    std::vector<Expr> trees;
    for (const ex& operand : expr) trees.push_back(list_or_value(operand));
    return trees;
  }

  Expr call(const ex& expr) {
    const auto& function = ex_to<GiNaC::function>(expr);
    if (ginac::takes_lists(function)) {
      return syntax::call(ginac::tree_name(function), lists_or_values(expr));
    }
    std::vector<Expr> u = operands(expr);
    using GiNaC::is_the_function;
    if (is_the_function<GiNaC::exp_SERIAL>(expr)) return syntax::call("Exp", u);
    if (is_the_function<GiNaC::atan2_SERIAL>(expr)) return syntax::call("ArcTan", {u[1], u[0]});
    if (is_the_function<GiNaC::Li2_SERIAL>(expr)) {
      return syntax::call("PolyLog", {syntax::number(2), u[0]});
    }
    if (is_the_function<GiNaC::EllipticK_SERIAL>(expr) ||
        is_the_function<GiNaC::EllipticE_SERIAL>(expr)) {
      return syntax::call(function.get_name(), {u[0] * u[0]});
    }
    const std::string name = ginac::tree_name(function);
    if (name == "Power") return power(u[0], u[1]);
    if (name == "RootSum") u = {syntax::call("Function", {u[0]}), syntax::call("Function", {u[1]})};
    return syntax::call(name, std::move(u));
  }

  GiNaC::symtab& symbols_;
  std::map<ex, std::string, GiNaC::ex_is_less> names_;
};

}  // namespace

Expr to_tree(const ex& expr, GiNaC::symtab& symbols) {
  return TreeBuilder(expr, symbols).build(expr);
}

Expr to_tree(const ex& expr) {
  GiNaC::symtab symbols;
  return to_tree(expr, symbols);
}

}  // namespace primitiva::integrator
