#include "suites/systems/dialect.h"

#include <algorithm>
#include <cctype>

#include "reports/text.h"
#include "suites/grade.h"
#include "suites/systems/foreign_forms.h"
#include "suites/systems/system.h"
#include "syntax/functions.h"
#include "syntax/reader.h"
#include "syntax/rebuild.h"

namespace primitiva::suites {
namespace {

using reports::Outcome;
using syntax::Expr;
using syntax::Kind;

// Keeps the reader from taking a system's function for ours of a like name.
constexpr std::string_view foreign_prefix = "foreign_";

constexpr std::string_view undone = "the integral comes back undone";

/// `expr` with `change` applied to each operand.
template <class Change>
Expr rebuild(const Expr& expr, Change change) {
  std::vector<Expr> operands;
  for (const Expr& operand : expr.operands()) operands.push_back(change(operand));
  if (expr.kind() == Kind::call) return foreign_call(expr.name(), std::move(operands));
  return syntax::rebuilt_with(expr, std::move(operands));
}

bool is_word_letter(char letter) {
  return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_' || letter == '%';
}

std::string our_word(const Dialect& dialect, const std::string& word, bool is_called) {
  if (is_called) {
    const auto function = dialect.functions_in.lower_bound({word, 0});
    const bool differs = function != dialect.functions_in.end() && function->first.first == word;
    return differs ? std::string(foreign_prefix) + word : word;
  }
  if (const auto known = dialect.words_in.find(word); known != dialect.words_in.end()) {
    return known->second;
  }
  // FriCAS names the unknowns of its roots %%A0, %%A1 and so on.
  return word.starts_with("%%") ? "root" + word.substr(2) : word;
}

/// The text in words that our reader takes.
std::string with_our_words(const Dialect& dialect, std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const auto length = std::ranges::find_if_not(text, is_word_letter) - text.begin();
    if (text.starts_with("::Symbol")) {
      text.remove_prefix(std::string_view("::Symbol").size());
    } else if (length == 0) {
      result += text[0];
      text.remove_prefix(1);
    } else {
      const std::string word(text.begin(), text.begin() + length);
      text.remove_prefix(word.size());
      if (!text.starts_with('[')) {
        result += our_word(dialect, word, text.starts_with('('));
        continue;
      }
      // Maxima writes two functions with an index: li[n](z) and psi[n](z).
      const std::size_t index_end = text.find("](");
      if ((word != "li" && word != "psi") || index_end == std::string_view::npos) {
        throw syntax::Error("unknown function " + word);
      }
      result.append(word == "li" ? "polylog(" : "polygamma(")
          .append(text.substr(1, index_end - 1))
          .append(",");
      text.remove_prefix(index_end + 2);
    }
  }
  return result;
}

Expr fill_slots(const Expr& pattern, std::span<const Expr> arguments) {
  if (pattern.name() == "Slot")
    return arguments[pattern.operands()[0].value().get_num().get_ui() - 1];
  return rebuild(pattern, [&](const Expr& part) { return fill_slots(part, arguments); });
}

Expr with_our_functions(const Dialect& dialect, const Expr& expr) {
  const Expr rebuilt =
      rebuild(expr, [&](const Expr& part) { return with_our_functions(dialect, part); });
  if (expr.kind() != Kind::call || !expr.name().starts_with(foreign_prefix)) return rebuilt;
  const std::string name = expr.name().substr(foreign_prefix.size());
  const auto found = dialect.functions_in.find({name, expr.operands().size()});
  if (found == dialect.functions_in.end()) throw syntax::Error("unknown function " + name);
  // Reading the text again gives hypergeometric functions their usual names.
  const Expr filled = fill_slots(syntax::parse(found->second), rebuilt.operands());
  return filled.name() == "HypergeometricPFQ" ? syntax::parse(syntax::print(filled)) : filled;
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

Expr Translation::read(std::string_view text) const {
  // Where the system has no cases to choose from, an undone integral settles it, readable or not.
  if (text.find("integrate(") != std::string_view::npos || text.starts_with("integral(") ||
      text.starts_with("Integral(")) {
    throw Failure(Outcome::gave_up, std::string(undone));
  }
  const Expr answer = with_our_functions(dialect_, syntax::parse(with_our_words(dialect_, text)));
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
  if (name == "Undefined" || name == "Infinity") {
    throw Failure(Outcome::gave_up, "the answer is undefined or infinite");
  }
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
    std::ranges::for_each(cases, check_functions);
    return cases;
  } catch (const syntax::ReadError& error) {
    throw unreadable(error.cause() + ", at byte " + std::to_string(error.offset()));
  } catch (const syntax::Error& error) {
    throw unreadable(error.what());
  }
}

}  // namespace primitiva::suites
