#include "definite/input.h"

#include "definite/parameters/samples.h"

namespace primitiva::definite {

Expr checked_limit(const Expr& typed, const Expr& x) {
  Expr limit = with(typed, {{"oo", infinity()},
                            {"inf", infinity()},
                            {"infinity", infinity()},
                            {"Inf", infinity()},
                            {"minf", -infinity()}});
  const std::string name = "the limit '" + print(typed) + "' ";
  if (is_infinite(limit)) {
    if (limit == infinity() || limit == -infinity()) return limit;
    throw syntax::Error(name + "must be Infinity, -Infinity or finite");
  }
  if (contains(limit, x)) {
    throw syntax::Error(name + "holds the variable of integration; give one of them another name");
  }
  if (contains(limit, imaginary_unit()) || is_closed(limit)) {
    if (!within(possible_signs(limit, {}), sign::real))
      throw syntax::Error(name + "is not a real number");
  }
  return limit;
}

Facts facts_about_parameters(std::vector<Expr> assumptions, const Expr& x) {
  std::erase(assumptions, call("Element", {x, symbol("Reals")}));
  Facts facts = read_facts(assumptions);
  for (const Expr& assumption : assumptions) {
    if (!contains(assumption, x)) continue;
    throw syntax::Error("the assumption '" + print(assumption) +
                        "' is about the variable of integration, whose range the limits give");
  }
  return facts;
}

}  // namespace primitiva::definite
