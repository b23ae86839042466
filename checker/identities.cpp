#include "checker/identities.h"

#include "checker/conditions.h"
#include "verifier/identity.h"

namespace primitiva::checker {
namespace {

constexpr int mixed_picks = 3;

// The values that vanish where a base loses a term, or where roots of the bases meet. A formula
// can be infinite there for every x without dividing by anything, as ArcTanh(1) is.
std::vector<Expr> degeneracies(const Statement& statement) {
  std::vector<Expr> values;
  for (const std::vector<Expr>& base : statement.bases) {
    values.insert(values.end(), base.begin(), base.end() - 1);
    if (base.size() == 3)
      values.push_back(base[1] * base[1] - syntax::number(4) * base[0] * base[2]);
    for (const std::vector<Expr>& line : statement.bases) {
      if (line.size() != 2 || (base.size() == 2 && &line >= &base)) continue;
      Expr at_root;
      for (auto coefficient = base.rbegin(); coefficient != base.rend(); ++coefficient) {
        at_root = *coefficient - at_root * line[0] / line[1];
      }
      values.push_back(at_root);
    }
  }
  return values;
}

std::string circumstances(const Statement& statement, const Point& point) {
  std::string text = point.empty() ? "" : " for " + text_of(point);
  for (const Choice& choice : statement.choices) {
    if (!choice.taken.empty()) text += ", with " + choice.taken;
  }
  return text;
}

// A series that has no asymptotic form is out of the verifier's reach at large arguments. The
// same identity in a stretched variable may be within it.
verifier::Report decide(const Expr& integrand, const Expr& antiderivative) {
  verifier::Report report = verifier::check_derivative(integrand, antiderivative, variable());
  if (report.verdict != verifier::Verdict::undecided) return report;
  const Expr stretch = syntax::number(16);
  const auto stretched = [&stretch](const Expr& tree) {
    return substitute(tree, variable(), variable() / stretch);
  };
  return verifier::check_derivative(stretched(integrand), stretch * stretched(antiderivative),
                                    variable());
}

class IdentityCheck {
 public:
  IdentityCheck(const integrator::Rule& rule, Findings& findings)
      : rule_(rule), findings_(findings) {}

  void run();

 private:
  void try_case(const Statement& statement, const Case& conditions, Values values);
  void try_picks(const Picks& picks, Values values);

  const integrator::Rule& rule_;
  Findings& findings_;
  verifier::Random random_{1};
  bool refuted_ = false;
};

void IdentityCheck::try_case(const Statement& statement, const Case& conditions, Values values) {
  if (refuted_) return;
  const std::optional<Point> point = find_point(statement, conditions, values, random_);
  if (!point) return;
  std::string trouble;
  try {
    const verifier::Report report =
        decide(at(*point, statement.integrand), at(*point, statement.gives));
    if (report.verdict == verifier::Verdict::verified) {
      ++findings_.instances;
      return;
    }
    trouble = objection(report);
  } catch (const syntax::Error& error) {
    trouble = error.what();
  }
  refuted_ = true;
  findings_.faults.push_back("the identity fails" + circumstances(statement, *point) + ": " +
                             trouble);
}

void IdentityCheck::try_picks(const Picks& picks, Values values) {
  const Statement statement = statement_of(rule_, picks);
  for (const Case& conditions : cases_of(statement.valid)) try_case(statement, conditions, values);
}

void IdentityCheck::run() {
  const Statement principal = statement_of(rule_);
  const std::size_t choices = principal.choices.size();
  try_picks({}, Values::symbolic);
  try_picks({}, Values::numeric);
  for (std::size_t changed = 0; changed < choices; ++changed) {
    Picks picks(choices);
    picks[changed] = 1;
    try_picks(picks, Values::symbolic);
  }
  for (int round = 0; round < mixed_picks; ++round) {
    Picks picks(choices);
    for (std::size_t& pick : picks) pick = random_.next();
    try_picks(picks, round == 0 ? Values::symbolic : Values::numeric);
  }
  for (const Case& conditions : cases_of(principal.valid)) {
    for (const Expr& value : degeneracies(principal)) {
      try_case(principal, where_zero(conditions, value), Values::numeric);
    }
  }
  if (!refuted_ && findings_.instances == 0) {
    findings_.faults.emplace_back("no point satisfies `valid`");
  }
}

}  // namespace

void check_identity(const integrator::Rule& rule, Findings& findings) {
  IdentityCheck(rule, findings).run();
}

}  // namespace primitiva::checker
