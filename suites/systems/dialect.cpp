#include "suites/systems/dialect.h"

#include <algorithm>

#include "definite/claim.h"
#include "reports/text.h"
#include "suites/grade.h"
#include "suites/systems/foreign_text.h"
#include "suites/systems/system.h"
#include "syntax/functions.h"
#include "syntax/reader.h"
#include "syntax/rebuild.h"

namespace primitiva::suites {
namespace {

using reports::Outcome;
using syntax::Expr;
using syntax::Kind;

constexpr std::string_view undone = "the integral comes back undone";

/// `expr` with `change` applied to each operand.
template <class Change>
Expr rebuild(const Expr& expr, Change change) {
  std::vector<Expr> operands;
  for (const Expr& operand : expr.operands()) operands.push_back(change(operand));
  return syntax::rebuilt_with(expr, std::move(operands));
}

/// Whether the call is of no function with a class, though its arguments may be anything.
bool is_unknown_call(const Expr& expr) {
  if (expr.kind() != Kind::call) return false;
  const std::vector<Expr> plain(expr.operands().size(), syntax::symbol("x"));
  return answer_class(syntax::call(expr.name(), plain)) == syntax::FunctionClass::unevaluated;
}

void check_functions(const Expr& expr) {
  if (is_unknown_call(expr)) throw syntax::Error("unknown function " + expr.name());
  std::ranges::for_each(expr.operands(), check_functions);
}

/// Whether some part has no value, a case of a `Piecewise` aside.
bool is_undefined(const Expr& expr) {
  if (expr.kind() == Kind::symbol) return expr.name() == "Undefined" || expr.name() == "Infinity";
  return expr.name() != "Piecewise" && std::ranges::any_of(expr.operands(), is_undefined);
}

bool knows(const Dialect& dialect, const syntax::Function* row) {
  return row != nullptr && row->function_class <= syntax::FunctionClass::appell &&
         !syntax::spelling_in(dialect.format, *row).empty();
}

}  // namespace

Translation::Translation(const Dialect& dialect, const Expr& integrand, const Expr& variable)
    : dialect_(dialect) {
  const std::string variable_text = syntax::print(written(variable), dialect.format);
  arguments_ = "(" + syntax::print(written(integrand), dialect.format) + ", " + variable_text + ")";
}

std::string Translation::text_of(const Expr& expr) {
  const bool is_endless = expr == definite::infinity() || expr == -definite::infinity();
  return syntax::print(is_endless ? expr : written(expr), dialect_.format);
}

std::string Translation::text_of_comparison(const Expr& comparison) {
  return syntax::print(rebuild(comparison, [&](const Expr& side) { return written(side); }),
                       dialect_.format);
}

Expr Translation::written(const Expr& expr) {
  const std::string& name = expr.name();
  if (expr.kind() == Kind::symbol && knows(dialect_, syntax::find_constant(name))) return expr;
  if (expr.kind() == Kind::symbol) {
    const bool harmless = name.size() == 1 && name[0] >= 'a' && name[0] <= 'z' &&
                          dialect_.reserved_letters.find(name) == std::string_view::npos;
    const std::string fresh = harmless ? name : "v" + std::to_string(their_names_.size());
    const std::string& theirs = their_names_.emplace(name, fresh).first->second;
    our_names_[theirs] = name;
    return syntax::symbol(theirs);
  }
  if (expr.kind() == Kind::power && expr.operands()[0] == syntax::symbol("E")) {
    return syntax::call("Exp", {written(expr.operands()[1])});
  }
  if (expr.kind() == Kind::call) {
    if (name != "List" && !knows(dialect_, syntax::find_function(name, expr.operands().size()))) {
      throw Failure(Outcome::untranslatable,
                    "not sent: the harness cannot write the function " + name + " for this system");
    }
  }
  return rebuild(expr, [&](const Expr& part) { return written(part); });
}

Expr Translation::read(std::string_view text, Cases cases) const {
  // Where the system has no cases to choose from, an undone integral settles it, readable or not.
  if (text.find("integrate(") != std::string_view::npos || text.starts_with("integral(") ||
      text.starts_with("Integral(")) {
    throw Failure(Outcome::gave_up, std::string(undone));
  }
  const Expr answer = read_foreign(dialect_, text, cases);
  return holds_integral(answer) ? answer : with_own_names(answer, {});
}

Expr Translation::with_own_names(const Expr& expr, std::vector<std::string> bound) const {
  const std::string& name = expr.name();
  if (expr.kind() != Kind::symbol) {
    if (name == "Function" && expr.operands().size() == 2)
      bound.push_back(expr.operands()[0].name());
    return rebuild(expr, [&](const Expr& part) { return with_own_names(part, bound); });
  }
  if (const auto own = our_names_.find(name); own != our_names_.end()) {
    return syntax::symbol(own->second);
  }
  if (syntax::find_constant(name) != nullptr || std::ranges::count(bound, name) > 0) return expr;
  if (name == "Undefined" || name == "Infinity" || name == "Indeterminate") return expr;
  throw syntax::Error("unknown name " + name);
}

std::vector<Expr> read_cases(const std::function<Expr()>& read) {
  const auto unreadable = [](const std::string& cause) {
    return Failure(Outcome::unreadable,
                   "the harness cannot read the answer: " + reports::shorten(cause, 300));
  };
  try {
    const Expr answer = read();
    std::vector<Expr> cases{answer};
    if (answer.name() == "List") cases.assign(answer.operands().begin(), answer.operands().end());
    std::erase_if(cases, holds_integral);
    if (cases.empty()) throw Failure(Outcome::gave_up, std::string(undone));
    std::erase_if(cases, is_undefined);
    if (cases.empty()) throw Failure(Outcome::gave_up, "the answer is undefined or infinite");
    std::ranges::for_each(cases, check_functions);
    return cases;
  } catch (const syntax::ReadError& error) {
    throw unreadable(error.cause() + ", at byte " + std::to_string(error.offset()));
  } catch (const syntax::Error& error) {
    throw unreadable(error.what());
  }
}

std::vector<Expr> read_values(std::string_view text, const std::function<Expr()>& read) {
  if (text.find('.') != std::string_view::npos) {
    throw Failure(Outcome::gave_up, "only a decimal value: " + reports::shorten(text, 100));
  }
  return read_cases([&] {
    Expr value = read();
    const bool is_endless = !contains(value, syntax::symbol("Undefined")) &&
                            !holds_integral(value) && is_undefined(value);
    return is_endless ? definite::divergence() : value;
  });
}

}  // namespace primitiva::suites
