// The rules of the grammar for an integral, its limits and its differential.
#include <algorithm>
#include <utility>

#include "syntax/functions.h"
#include "syntax/latex/grammar.h"
#include "syntax/latex/letters.h"

namespace primitiva::syntax::latex {

bool Grammar::is_past_differential() const {
  return depth_ == integral_depth_ && differential_ && at_ > *differential_;
}

std::vector<Expr> Grammar::limits() {
  const std::size_t sign = at_ - 1;
  std::optional<Expr> lower;
  std::optional<Expr> upper;
  const bool outer = std::exchange(in_limit_, true);
  while ((!lower && next().is("_")) || (!upper && next().is("^"))) {
    std::optional<Expr>& limit = tokens_[at_++].is("_") ? lower : upper;
    limit = &limit == &upper ? script() : lower_limit();
  }
  in_limit_ = outer;
  if (!upper && lower == symbol("Reals")) return {-symbol("Infinity"), symbol("Infinity")};
  if (lower.has_value() != upper.has_value()) fail(tokens_[sign], "expected two limits or none");
  return lower ? std::vector{*lower, *upper} : std::vector<Expr>();
}

Expr Grammar::lower_limit() {
  const std::optional<Name> name = next().is("{") ? name_at(tokens_, at_ + 1) : std::nullopt;
  if (name && tokens_[name->end].is("=")) {
    tokens_.erase(tokens_.begin() + static_cast<std::ptrdiff_t>(at_ + 1),
                  tokens_.begin() + static_cast<std::ptrdiff_t>(name->end + 1));
  }
  const Expr sign = signs();
  return sign * argument();
}

std::optional<std::size_t> Grammar::take_differential(const Token& sign) {
  const std::optional<std::size_t> found = find_differential(tokens_, at_);
  if (!found) {
    const auto has = [&](auto test) {
      return std::any_of(&next(), std::as_const(tokens_).data() + tokens_.size(), test);
    };
    if (has([](const Token& token) { return token.is("\\int"); })) {
      fail(sign, "multiple integrals are not read; give one at a time");
    }
    if (has([](const Token& token) { return token.is_letter("d"); })) {
      fail(sign, "an integral sign needs a differential such as dx");
    }
    return std::nullopt;
  }
  const bool is_braced = tokens_[*found + 1].is("{");
  const Name name = *name_at(tokens_, *found + (is_braced ? 2 : 1));
  variable_ = parameter_name(name.text);
  tokens_[*found].type = Type::differential;
  tokens_.erase(tokens_.begin() + static_cast<std::ptrdiff_t>(*found + 1),
                tokens_.begin() + static_cast<std::ptrdiff_t>(name.end + (is_braced ? 1 : 0)));
  return found;
}

Expr Grammar::integral() {
  const Token sign = tokens_[at_ - 1];
  if (integral_depth_ >= 0) fail(sign, "multiple integrals are not read; give one at a time");
  integral_depth_ = 0;
  std::vector<Expr> range = limits();
  differential_ = take_differential(sign);
  integral_depth_ = depth_;
  const Expr integrand = terms();
  integral_depth_ = -1;
  if (range.empty()) return call("Int", {integrand, symbol(variable_)});
  range.insert(range.begin(), symbol(variable_));
  return call("Int", {integrand, call("List", std::move(range))});
}

}  // namespace primitiva::syntax::latex
