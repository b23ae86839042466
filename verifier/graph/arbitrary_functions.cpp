#include "verifier/graph/arbitrary_functions.h"

#include <algorithm>
#include <cctype>

#include "syntax/functions.h"
#include "verifier/random.h"

namespace primitiva::verifier {
namespace {

using syntax::Expr;
using syntax::Kind;

// A sum of so many waves obeys no differential equation of an order below six.
constexpr int waves = 3;

bool is_letter_name(const std::string& name) {
  return std::all_of(name.begin() + 1, name.end(),
                     [](unsigned char next) { return std::isdigit(next) != 0 || next == '_'; });
}

}  // namespace

void collect_arbitrary_functions(const Expr& expr, std::set<std::string>& names) {
  const std::span<const Expr> operands = expr.operands();
  if (expr.kind() == Kind::call && is_letter_name(expr.name())) {
    names.insert(expr.name());
  } else if (expr.name() == "Derivative" && operands.size() == 3 &&
             operands[1].kind() == Kind::symbol && !syntax::wolfram_name(operands[1].name())) {
    names.insert(operands[1].name());
  }
  for (const Expr& operand : operands) {
    collect_arbitrary_functions(operand, names);
  }
}

Expr random_function(const std::string& name) {
  // The imaginary part of Exp[z*u + I*p], where z = r*Exp[I*t].
  static const Expr wave = syntax::parse("r^n*Exp[r*Cos[t]*u]*Sin[r*Sin[t]*u+p+n*t]");
  Random random(syntax::symbol(name).hash());
  const auto between = [&](double low, double high) {
    return syntax::number(mpq_class(static_cast<float>(random.between(low, high))));
  };
  std::vector<Expr> terms;
  for (int k = 0; k < waves; ++k) {
    Expr term = substitute(wave, syntax::symbol("r"), between(0.4, 1.2));
    // Some waves grow to the right, and some to the left.
    term = substitute(term, syntax::symbol("t"), k % 2 == 0 ? between(1.2, 1.4) : between(1.8, 2));
    terms.push_back(substitute(term, syntax::symbol("p"), between(0, 6)));
  }
  return syntax::sum(std::move(terms));
}

}  // namespace primitiva::verifier
