// The integrals that take assumptions, and read them from the domains of symbols too.
#include <primitiva/ginac.h>

#include "ginac/answer.h"
#include "ginac/callers_calls.h"

namespace primitiva {
namespace {

using GiNaC::ex;
using syntax::Expr;

/// The domain of `ignored` is left out.
std::vector<Expr> facts_of(const GiNaC::exvector& assumptions, GiNaC::symtab& symbols,
                           const ex& ignored) {
  std::vector<Expr> stated;
  for (const ex& assumption : assumptions) stated.push_back(ginac::to_tree(assumption, symbols));
  // The domains come first, so that a contradiction is blamed on what the caller wrote.
  std::vector<Expr> facts;
  for (const auto& [name, meaning] : symbols) {
    if (meaning.is_equal(ignored)) continue;
    if (meaning.info(GiNaC::info_flags::positive)) {
      facts.push_back(syntax::call("Greater", {syntax::symbol(name), Expr()}));
    } else if (meaning.info(GiNaC::info_flags::real)) {
      facts.push_back(syntax::call("Element", {syntax::symbol(name), syntax::symbol("Reals")}));
    }
  }
  facts.insert(facts.end(), stated.begin(), stated.end());
  return facts;
}

}  // namespace

integrator::GinacResult indefinite::integrate(const ex& integrand, const GiNaC::symbol& variable,
                                              const GinacOptions& options) {
  const auto with_options = [&](const Expr& tree, const Expr& x, GiNaC::symtab& symbols) {
    const bool is_positive = variable.info(GiNaC::info_flags::positive);
    Options on_trees;
    on_trees.style = options.style;
    on_trees.real = options.real || variable.info(GiNaC::info_flags::real);
    on_trees.assumptions = facts_of(options.assumptions, symbols, is_positive ? ex() : variable);
    on_trees.record_steps = options.record_steps;
    on_trees.time_limit = options.time_limit;
    return integrate(tree, x, on_trees);
  };
  return ginac::answer_by(with_options, integrand, variable);
}

definite::GinacResult definite::integrate(const ex& integrand, const GiNaC::symbol& variable,
                                          const ex& lower, const ex& upper,
                                          const GinacOptions& options) {
  GinacResult result;
  GiNaC::symtab& symbols = result.symbols;
  std::vector<Expr> trees;
  for (const ex& part : {ex(variable), integrand, lower, upper}) {
    trees.push_back(ginac::to_tree(part, symbols));
  }
  result.details =
      integrate(trees[1], trees[0], trees[2], trees[3],
                Options{.assumptions = facts_of(options.assumptions, symbols, variable),
                        .time_limit = options.time_limit});
  ginac::CallersCalls restore(GiNaC::lst{integrand, lower, upper}, symbols);
  for (const Expr& condition : result.details.conditions) {
    result.conditions.push_back(restore(ginac::to_ex(condition, symbols)));
  }
  try {
    if (result.details.value) result.value = restore(ginac::to_ex(*result.details.value, symbols));
  } catch (const syntax::Error& error) {
    result.details.message = error.what();
  }
  return result;
}

}  // namespace primitiva
