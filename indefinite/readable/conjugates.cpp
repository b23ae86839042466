#include "indefinite/readable/conjugates.h"

#include "definite/algebra/factoring.h"
#include "indefinite/readable/spreading.h"

namespace primitiva::indefinite {

std::optional<Expr> with_root_below(const Expr& antiderivative, const Expr& x) {
  std::vector<Expr> algebraic;
  std::vector<Expr> others;
  for (const Expr& term : spread(antiderivative, x)) {
    const bool is_algebraic =
        function_class(split_constant(term, x).second) <= syntax::FunctionClass::algebraic;
    (is_algebraic ? algebraic : others).push_back(term);
  }
  const Expr quotient = factored(sum(algebraic));
  for (const Expr& factor : factors_of(quotient)) {
    const std::vector<Expr> roots = parts_where(factor, [&](const Expr& part) {
      return is_number(as_power(part).second, 1, 2) && contains(part, x);
    });
    if (factor.kind() != Kind::sum || roots.size() != 1) continue;
    const Expr conjugate = substitute(factor, roots[0], -roots[0]);
    const bool is_one_signed = std::ranges::all_of(terms_of(conjugate), [&](const Expr& term) {
      const Expr varying = split_constant(term, x).second;
      return looks_negative(term) == looks_negative(conjugate) &&
             (is_number(varying, 1) || varying == roots[0]);
    });
    if (!is_one_signed) continue;
    return sum(others) + factored(quotient / factor * expanded(factor * conjugate)) /
                             with_content_outside(conjugate);
  }
  return std::nullopt;
}

}  // namespace primitiva::indefinite
