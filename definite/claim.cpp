#include "definite/claim.h"

#include "definite/cases.h"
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

/// At samples that meet the assumptions and the conditions. `is_excused` sees one that differs.
verifier::Report judge_at_samples(const Expr& claim, const Expr& value,
                                  const std::vector<Expr>& conditions, const Options& options,
                                  const std::function<bool(const Bindings&)>& is_excused) {
  const std::string value_text = "the integral is " + print(value);
  if (claim == divergence() || (claim.name() != "Piecewise" && is_infinite(claim))) {
    return report_of(Verdict::wrong, value_text);
  }
  Facts facts = read_facts(options.assumptions);
  std::vector<Expr> everything{claim, value};
  for (const Relation& fact : facts.relations) everything.push_back(fact.difference);
  std::string provided;
  for (const Expr& condition : conditions) {
    everything.push_back(condition);
    provided += (provided.empty() ? "provided that " : ", ") + print(condition);
    if (const auto relation = read_relation(condition)) facts.relations.push_back(*relation);
  }
  std::vector<std::string> names = free_symbols(call("List", everything));
  std::erase(names, "Indeterminate");
  bool any_agrees = false;
  for (unsigned seed = 0; seed < claim_samples; ++seed) {
    const auto sample = draw_sample(names, facts, seed);
    const auto at_sample = [&](const Expr& expr) {
      return attempt([&] { return approximate(with(expr, *sample)); }).value_or(std::nullopt);
    };
    if (!sample || (!conditions.empty() && at_sample(call("And", conditions)) != Complex(1))) {
      continue;
    }
    const std::optional<Complex> error = at_sample(claim - value);
    if (error == Complex()) {
      any_agrees = true;
    } else if (error && !is_excused(*sample)) {
      return report_of(Verdict::wrong, value_text);
    }
    if (sample->empty()) break;
  }
  return any_agrees ? report_of(Verdict::verified, provided)
                    : report_of(Verdict::undecided, "cannot evaluate the claim");
}

}  // namespace

const Expr& divergence() {
  static const Expr word = symbol("diverges");
  return word;
}

verifier::Report judge_claim(const Problem& problem, const Expr& claim, const Options& options) {
  const Result truth =
      integrate(problem.integrand, problem.x, problem.lower, problem.upper, options);
  if (truth.value) {
    return judge_at_samples(claim, *truth.value, truth.conditions, options,
                            [](const Bindings&) { return false; });
  }
  if (truth.status == Status::numeric) {
    return claim == divergence() ? report_of(Verdict::wrong, "quadrature gives " + *truth.numeric)
                                 : judge_digits(claim, *truth.numeric);
  }
  if (truth.status != Status::diverges || is_infinite(claim)) {
    return report_of(Verdict::undecided, truth.message);
  }
  return report_of(claim == divergence() ? Verdict::verified : Verdict::wrong, truth.message);
}

verifier::Report judge_by_reference(const Problem& problem, const Expr& claim,
                                    const std::vector<Expr>& conditions, const Expr& reference,
                                    const Options& options) {
  if (reference == divergence()) {
    return claim == reference ? report_of(Verdict::verified, "")
                              : report_of(Verdict::wrong, "the integral diverges");
  }
  // A suite may leave out the assumptions under which its integral converges.
  return judge_at_samples(claim, reference, conditions, options, [&](const Bindings& sample) {
    return !sample.empty() && attempt([&] {
                                const Problem one = specialized(problem, {}, sample).first;
                                return integrate(one.integrand, one.x, one.lower, one.upper).status;
                              }) == Status::diverges;
  });
}

verifier::Report judge_by_decimal(const Problem& problem, const Expr& claim,
                                  const std::string& decimal, const Options& options) {
  // Tables of values come from quadrature in doubles, whatever digits they show.
  constexpr long double noise = 1e-11L;
  constexpr long double convincing = 1e-7L;
  const std::string value_text = "the integral is " + decimal;
  if (claim == divergence()) return report_of(Verdict::wrong, value_text);
  const std::optional<Complex> claimed = is_closed(claim) ? approximate(claim) : std::nullopt;
  if (!claimed) return report_of(Verdict::undecided, "cannot evaluate the claim");
  // The same text with 1 for its last digit and 0 for the others is one unit in the last place.
  std::string unit = decimal;
  const std::size_t end = std::min(unit.find_first_of("eE"), unit.size());
  for (std::size_t i = 0; i < end; ++i) {
    if (unit[i] >= '0' && unit[i] <= '9') unit[i] = i + 1 == end ? '1' : '0';
  }
  const Complex value = approximate(syntax::parse(decimal)).value();
  const long double tolerance =
      std::abs(approximate(syntax::parse(unit)).value()) + noise * std::abs(value);
  if (std::abs(*claimed - value) > tolerance) return report_of(Verdict::wrong, value_text);
  return tolerance < convincing * std::abs(value) ? report_of(Verdict::verified, "")
                                                  : judge_claim(problem, claim, options);
}

}  // namespace primitiva::definite
