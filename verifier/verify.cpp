#include <primitiva/verify.h>

#include <algorithm>
#include <array>

#include "verifier/evaluation/ball_evaluator.h"
#include "verifier/graph/claim.h"
#include "verifier/graph/compiler.h"
#include "verifier/identity.h"
#include "verifier/judging/jumps.h"
#include "verifier/judging/verdict.h"

namespace primitiva::verifier {
namespace {

using syntax::Expr;

Assumptions with_real_symbols(Assumptions domains, const Premises& premises) {
  for (const std::string& name : premises.real_symbols) domains.emplace(name, Domain::real);
  return domains;
}

void require_consistency(std::span<const Expr> assumptions, const Expr& variable) {
  for (std::size_t count = 1; count <= assumptions.size(); ++count) {
    const Premises premises = read_premises(assumptions.first(count), variable);
    const Claim claim = make_claim({}, {}, variable, Relation::equal, premises);
    if (Admission(claim, with_real_symbols({}, premises)).has_points()) continue;
    const std::string name = "the assumption '" + print(assumptions[count - 1]) + "'";
    if (std::ranges::any_of(claim.conditions, [&](const Condition& one) {
          return one.requirement == Requirement::zero && !claim.graph[one.node].fixed;
        })) {
      throw Unsupported("no points were found that meet " + name +
                        ": an equation must be linear in a parameter");
    }
    throw syntax::Error(name + " is contradictory: no values were found that satisfy it" +
                        (count == 1 ? "" : " and those before it"));
  }
}

Report check(const Expr& expected, const Expr& answer, const Expr& variable, Relation relation,
             const Assumptions& domains, const Options& options) {
  try {
    const Premises premises = read_premises(options.assumptions, variable);
    require_consistency(options.assumptions, variable);
    const Claim claim = make_claim(expected, answer, variable, relation, premises);
    Admission admission(claim, with_real_symbols(domains, premises));
    if (options.real_variable) {
      admission.keep_to_real_values();
    }
    Report report = judge(claim, admission);
    if (options.find_jumps && report.verdict != Verdict::wrong &&
        report.verdict != Verdict::undecided) {
      report.jumps = find_jumps(claim, admission);
    }
    if (report.counterexample) {
      for (const auto& [parameter, value] : premises.replacements) {
        report.counterexample->point.emplace_back(parameter.name(), print(value));
      }
    }
    return report;
  } catch (const Unsupported& error) {
    Report report;
    report.reason = error.what();
    return report;
  }
}

// Known to about a long double's accuracy, or too small to tell from zero.
bool is_settled(arb_srcptr part, bool last_try) {
  return arb_rel_accuracy_bits(part) >= 64 || arb_is_zero(part) != 0 ||
         (last_try && arb_is_finite(part) != 0 && mag_cmp_2exp_si(arb_radref(part), -400) < 0);
}

std::optional<Complex> value_of(const Graph& graph, NodeId id) {
  BallEvaluator evaluator(graph, std::array{id}, SpecialValues::computed);
  for (const slong precision : {128, 1024}) {
    if (!evaluator.try_run({}, precision)) {
      break;
    }
    Ball value(evaluator[id]);
    const std::array parts{acb_realref(value.get()), acb_imagref(value.get())};
    if (is_settled(parts[0], precision > 128) && is_settled(parts[1], precision > 128)) {
      for (arb_ptr part : parts) {
        if (arb_contains_zero(part) != 0) {
          arb_zero(part);
        }
      }
      return midpoint(value);
    }
  }
  return std::nullopt;
}

}  // namespace

std::string_view name(Verdict verdict) {
  constexpr std::array names{"verified", "real-only", "partial", "wrong", "undecided"};
  return names.at(static_cast<std::size_t>(verdict));
}

Report verify(const Expr& integrand, const Expr& antiderivative, const Expr& variable,
              const Options& options) {
  return check(integrand, antiderivative, variable, Relation::antiderivative, {}, options);
}

Report check_derivative(const Expr& integrand, const Expr& antiderivative, const Expr& variable,
                        const Assumptions& assumptions) {
  return check(integrand, antiderivative, variable, Relation::antiderivative_with_integrals,
               assumptions, {});
}

Report check_equal(const Expr& left, const Expr& right, const Expr& variable,
                   const Assumptions& assumptions) {
  return check(left, right, variable, Relation::equal, assumptions, {});
}

std::optional<std::complex<long double>> evaluate(const Expr& closed) {
  try {
    Graph graph;
    Compiler compiler(graph, "", false);
    const NodeId id = compiler.compile(closed);
    return compiler.parameters().empty() ? value_of(graph, id) : std::nullopt;
  } catch (const Unsupported&) {
    return std::nullopt;
  }
}

}  // namespace primitiva::verifier
