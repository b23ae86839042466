#include <primitiva/integrate.h>

#include "integrator/algebra/from_tree.h"
#include "integrator/algebra/workspace.h"
#include "integrator/engine/trace.h"
#include "integrator/integrate_with.h"

namespace primitiva::integrator {
namespace {

using syntax::Expr;

Expr unused_symbol(const Expr& integrand, const Expr& variable) {
  for (std::string name = "t";; name += "t") {
    Expr symbol = syntax::symbol(name);
    if (symbol != variable && !syntax::contains(integrand, symbol)) {
      return symbol;
    }
  }
}

void explain_failure(const Solver& solver, const Expr& integrand, const Expr& variable,
                     Result& result) {
  const std::optional<DeadEnd>& dead_end = solver.dead_end();
  if (!dead_end) {
    result.status = Status::too_large;
    result.message = "the rules lead round in a cycle";
    return;
  }
  const std::string name =
      dead_end->is_substituted ? unused_symbol(integrand, variable).name() : variable.name();
  Writer writer(name);
  result.status = Status::no_rule;
  result.message =
      "no rule for " + syntax::print(to_tree(writer.write_plainly(as_term(dead_end->integrand))));
  result.message += dead_end->is_substituted ? ", in the new variable " + name : "";
}

Result solve(DispatchTable& table, const Expr& integrand, const Expr& variable,
             const Options& options) {
  Writer writer(variable.name());
  Solver::Profile profile;
  Solver solver(table, writer, options.profile_rules ? &profile : nullptr);
  Derivation* root = solver.complete(nullptr, classify(integrand, variable));
  Result result;
  for (auto& [name, entry] : profile) {
    result.profile.push_back(std::move(entry));
  }
  if (root == nullptr) {
    explain_failure(solver, integrand, variable, result);
    return result;
  }
  const bool is_unchanged =
      root->parts.size() == 1 && root->rewrite.pending()[0].multiplier == Scalar(1);
  result.status = Status::solved;
  result.antiderivative = to_tree(solver.written(is_unchanged ? *root->parts[0] : *root));
  result.nonzero = denominators_of(root->antiderivative, writer);
  result.rules = rules_used(*root);
  if (options.record_steps) {
    result.steps = steps_of(*root, variable, unused_symbol(integrand, variable));
  }
  return result;
}

Result failure(Status status, std::string message) {
  Result result;
  result.status = status;
  result.message = std::move(message);
  return result;
}

}  // namespace

Rewrite classify(const Expr& integrand, const Expr& variable) {
  const Sum value = from_tree(integrand, variable);
  Rewrite whole;
  if (!value.is_zero()) {
    whole.add_integral(value.size() == 1 ? value.terms()[0]
                                         : Term(BaseTable::current().sum(value), 1));
  }
  return whole;
}

Result integrate_with(DispatchTable& table, const Expr& integrand, const Expr& variable,
                      const Options& options) {
  if (variable.kind() != syntax::Kind::symbol || variable.name() == "Pi" ||
      variable.name() == "E" || variable.name() == "I") {
    return failure(Status::bad_input,
                   "the variable must be a symbol, not " + syntax::print(variable));
  }
  try {
    Result result;
    run_in_workspace(integrand, variable, options.time_limit,
                     [&] { result = solve(table, integrand, variable, options); });
    return result;
  } catch (const Refusal& refusal) {
    return failure(refusal.status(), refusal.what());
  } catch (const syntax::Error& error) {
    return failure(Status::too_large, std::string("the answer cannot be written: ") + error.what());
  }
}

Result integrate(const Expr& integrand, const Expr& variable, const Options& options) {
  static thread_local DispatchTable table(RuleSet::built_in());
  return integrate_with(table, integrand, variable, options);
}

}  // namespace primitiva::integrator
