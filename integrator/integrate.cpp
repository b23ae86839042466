#include <primitiva/integrate.h>

#include "integrator/algebra/terms/from_tree.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/algebra/workspace.h"
#include "integrator/continuity/continuity.h"
#include "integrator/engine/conditions.h"
#include "integrator/engine/long_sums.h"
#include "integrator/engine/trace.h"
#include "integrator/integrate_with.h"
#include "integrator/stopwatch.h"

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

// Integrates the terms of a sum one by one, and names the first that has no rule.
void explain_failure(Solver& solver, Writer& writer, const Sum& integrand, const Expr& variable,
                     Result& result) {
  Sum done;
  Sum left;
  const Sum terms = integrand.size() > 1 ? integrand : opened(integrand);
  for (const Term& term : terms.terms()) {
    const std::optional<Sum> part = terms.size() > 1 ? solver.antiderivative(term) : std::nullopt;
    (part ? done : left) += part.value_or(term);
  }
  const Sum culprit = left.is_zero() ? integrand : left.terms()[0].variable_part();
  result.status = Status::no_rule;
  result.message = "no rule for " + syntax::print(to_tree(writer.write_plainly(culprit)));
  result.message += solver.objection().empty() ? "" : ": " + solver.objection();
  if (!done.is_zero() && !left.is_zero()) {
    result.partial = to_tree(writer.write(done)) +
                     syntax::call("Int", {to_tree(writer.write_plainly(left)), variable});
  }
}

Sum integrand_of(const Rewrite& whole) {
  Sum integrand;
  for (const Pending& part : whole.pending()) {
    integrand.add(part.multiplier, as_term(part.integrand));
  }
  return integrand;
}

Result solve(DispatchTable& table, const Expr& integrand, const Expr& variable,
             const Options& options) {
  Writer writer(variable.name());
  Solver::Profile profile;
  Solver solver(table, writer, options.profile_rules ? &profile : nullptr);
  Derivation* root = solver.solve_whole(classify(integrand, variable));
  Result result;
  for (auto& [name, entry] : profile) {
    result.profile.push_back(std::move(entry));
  }
  if (root == nullptr) {
    explain_failure(solver, writer, from_tree(integrand, variable), variable, result);
    return result;
  }
  result.status = Status::solved;
  const bool is_mended = prefer_continuous(*root, integrand_of(root->rewrite), writer);
  result.antiderivative = to_tree(*root->written);
  result.nonzero = conditions_of(*root, writer);
  result.rules = rules_used(*root);
  if (options.record_steps) {
    record_steps(*root, variable, unused_symbol(integrand, variable), result);
    if (is_mended) {
      result.explanations.back() += " Add a piecewise constant, to keep it real or continuous.";
    }
  }
  return result;
}

Result failure(Status status, std::string message) {
  Result result;
  result.status = status;
  result.message = std::move(message);
  return result;
}

template <class Work>
Result or_refusal(const Work& work) {
  try {
    return work();
  } catch (const Refusal& refusal) {
    return failure(refusal.status(), refusal.what());
  } catch (const syntax::Error& error) {
    return failure(Status::too_large, std::string("the answer cannot be written: ") + error.what());
  }
}

}  // namespace

Rewrite classify(const Expr& integrand, const Expr& variable) {
  const InStage stage(Stage::classify);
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
  const auto whole = [&](const Expr& part, const Options& limits) {
    return or_refusal([&] {
      Result result;
      run_in_workspace(part, variable, limits.time_limit,
                       [&] { result = solve(table, part, variable, limits); });
      return result;
    });
  };
  const InStage stage(Stage::workspace);
  return or_refusal(
      [&] { return integrate_whole_or_termwise(integrand, variable, options, whole); });
}

Result integrate(const Expr& integrand, const Expr& variable, const Options& options) {
  static thread_local DispatchTable table(RuleSet::built_in());
  return integrate_with(table, integrand, variable, options);
}

}  // namespace primitiva::integrator
