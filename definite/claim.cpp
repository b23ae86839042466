#include "definite/claim.h"

#include "definite/parameters/samples.h"
#include "definite/undecided.h"

namespace primitiva::definite {
namespace {

using verifier::Verdict;

constexpr unsigned claim_samples = 12;

verifier::Report report_of(Verdict verdict, std::string reason) {
  verifier::Report report;
  report.verdict = verdict;
  report.reason = std::move(reason);
  return report;
}

/// The decimal text has from four to ten digits.
verifier::Report judge_digits(const Expr& claim, const std::string& digits) {
  constexpr long double surely_equal = 1e-9L;
  constexpr long double surely_different = 1e-3L;
  const auto error =
      attempt([&] { return approximate(claim / syntax::parse(digits) - number(1)); });
  const long double size = error && *error ? std::abs(**error) : surely_different;
  return report_of(size < surely_equal       ? Verdict::verified
                   : size > surely_different ? Verdict::wrong
                                             : Verdict::undecided,
                   "quadrature gives " + digits);
}

}  // namespace

verifier::Report judge_claim(const Problem& problem, const Expr& claim, const Options& options) {
  const Result truth =
      integrate(problem.integrand, problem.x, problem.lower, problem.upper, options);
  if (truth.status == Status::numeric) return judge_digits(claim, *truth.numeric);
  if (!truth.value) {
    const bool is_refuted = truth.status == Status::diverges && !is_infinite(claim);
    return report_of(is_refuted ? Verdict::wrong : Verdict::undecided, truth.message);
  }
  const std::string value_text = "the integral is " + print(*truth.value);
  if (is_infinite(claim)) return report_of(Verdict::wrong, value_text);

  Facts facts = read_facts(options.assumptions);
  std::vector<Expr> everything{claim, *truth.value};
  for (const Relation& fact : facts.relations) everything.push_back(fact.difference);
  std::string provided;
  for (const Expr& condition : truth.conditions) {
    everything.push_back(condition);
    provided += (provided.empty() ? "provided that " : ", ") + print(condition);
    if (const auto relation = read_relation(condition)) facts.relations.push_back(*relation);
  }
  bool any_agrees = false;
  for (unsigned seed = 0; seed < claim_samples; ++seed) {
    const auto sample = draw_sample(free_symbols(call("List", everything)), facts, seed);
    const auto at_sample = [&](const Expr& expr) {
      return attempt([&] { return approximate(with(expr, *sample)); }).value_or(std::nullopt);
    };
    if (!sample ||
        (!truth.conditions.empty() && at_sample(call("And", truth.conditions)) != Complex(1)))
      continue;
    const std::optional<Complex> error = at_sample(claim - *truth.value);
    if (error && *error != Complex()) return report_of(Verdict::wrong, value_text);
    any_agrees = any_agrees || error;
    if (sample->empty()) break;
  }
  return any_agrees ? report_of(Verdict::verified, provided)
                    : report_of(Verdict::undecided, "cannot evaluate the claim");
}

}  // namespace primitiva::definite
