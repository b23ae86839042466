#include "suites/systems/foreign_text.h"

#include <algorithm>
#include <cctype>

#include "suites/systems/foreign_forms.h"
#include "suites/systems/sheets.h"
#include "syntax/rebuild.h"

namespace primitiva::suites {
namespace {

using syntax::Expr;
using syntax::Kind;

// Keeps the reader from taking a system's function for ours of a like name.
constexpr std::string_view foreign_prefix = "foreign_";

bool is_word_letter(char letter) {
  return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_' || letter == '%';
}

/// Puts a text into the words and signs that our reader takes.
class Respeller {
 public:
  Respeller(const Dialect& dialect, std::string_view text)
      : dialect_(dialect),
        rest_(text),
        has_python_logic_(text.find("Piecewise(") != std::string_view::npos) {}

  std::string run() {
    while (!rest_.empty()) {
      if (accept("::")) {
        skip_type();
      } else if (accept("Symbol('") || accept("Function('")) {
        result_ += take_word();
        accept("')");
      } else if (accept("sympy.")) {
        continue;
      } else if (is_word_letter(rest_[0])) {
        respell_word();
      } else {
        respell_sign();
      }
    }
    return std::move(result_);
  }

 private:
  bool accept(std::string_view start) {
    if (!rest_.starts_with(start)) return false;
    rest_.remove_prefix(start.size());
    return true;
  }

  std::string take_word() {
    std::string word(rest_.begin(), std::ranges::find_if_not(rest_, is_word_letter));
    rest_.remove_prefix(word.size());
    return word;
  }

  /// FriCAS marks some values with a type, as in `2::AlgebraicNumber()`.
  void skip_type() {
    take_word();
    for (int depth = 0; rest_.starts_with('(') || (depth > 0 && !rest_.empty());) {
      depth += rest_[0] == '(' ? 1 : (rest_[0] == ')' ? -1 : 0);
      rest_.remove_prefix(1);
    }
  }

  void respell_word() {
    const std::string word = take_word();
    // Maxima writes two functions with an index: li[n](z) and psi[n](z).
    const std::size_t index_end = word == "li" || word == "psi" ? rest_.find("](") : 0;
    if (rest_.starts_with('[') && index_end > 0 && index_end != std::string_view::npos) {
      result_.append(word == "li" ? "polylog(" : "polygamma(");
      result_.append(rest_.substr(1, index_end - 1)).append(",");
      rest_.remove_prefix(index_end + 2);
    } else if (rest_.starts_with('(')) {
      const auto function = dialect_.functions_in.lower_bound({word, 0});
      if (function != dialect_.functions_in.end() && function->first.first == word) {
        result_ += foreign_prefix;
      }
      result_ += word;
    } else if (const auto known = dialect_.words_in.find(word); known != dialect_.words_in.end()) {
      result_ += known->second;
    } else {
      // FriCAS names the unknowns of its roots %%A0, %%A1 and so on.
      result_ += word.starts_with("%%") ? "root" + word.substr(2) : word;
    }
  }

  void respell_sign() {
    const bool follows_word = !result_.empty() && is_word_letter(result_.back());
    if (!follows_word && accept("()")) {
      result_ += "{}";  // Python's empty tuple
    } else if (!follows_word && rest_.size() > 1 && is_word_letter(rest_[1]) && accept("'")) {
      return;  // Maxima's mark for a call that is not evaluated
    } else if (has_python_logic_ && (accept("&&") || accept("&"))) {
      result_ += "&&";
    } else if (has_python_logic_ && (accept("||") || accept("|"))) {
      result_ += "||";
    } else if (has_python_logic_ && accept("~")) {
      result_ += "!";
    } else {
      result_ += rest_[0];
      rest_.remove_prefix(1);
    }
  }

  const Dialect& dialect_;
  std::string_view rest_;
  /// Elsewhere `&` ends a pure function and `|` encloses an absolute value.
  bool has_python_logic_;
  std::string result_;
};

/// `expr` with `change` applied to each operand.
template <class Change>
Expr rebuild(const Expr& expr, Change change) {
  std::vector<Expr> operands;
  for (const Expr& operand : expr.operands()) operands.push_back(change(operand));
  if (expr.kind() == Kind::call) return foreign_call(expr.name(), std::move(operands));
  return syntax::rebuilt_with(expr, std::move(operands));
}

Expr fill_slots(const Expr& pattern, std::span<const Expr> arguments) {
  if (pattern.name() == "Slot") {
    return arguments[pattern.operands()[0].value().get_num().get_ui() - 1];
  }
  return rebuild(pattern, [&](const Expr& part) { return fill_slots(part, arguments); });
}

Expr with_our_functions(const Dialect& dialect, const Expr& expr, Cases cases) {
  const auto convert = [&](const Expr& part) { return with_our_functions(dialect, part, cases); };
  if (cases == Cases::all && expr.name() == "Piecewise") {
    std::vector<Expr> pieces;
    for (const Expr& piece : expr.operands()) pieces.push_back(convert(piece));
    return piecewise_with_special_cases(std::move(pieces));
  }
  const Expr rebuilt = rebuild(expr, convert);
  if (expr.kind() != Kind::call || !expr.name().starts_with(foreign_prefix)) return rebuilt;
  const std::string name = expr.name().substr(foreign_prefix.size());
  const std::size_t arity = expr.operands().size();
  const auto found = dialect.functions_in.find({name, arity});
  if (found == dialect.functions_in.end()) {
    throw syntax::Error("unknown function " + name + " of " + std::to_string(arity) +
                        (arity == 1 ? " argument" : " arguments"));
  }
  return fill_slots(syntax::parse(found->second), rebuilt.operands());
}

}  // namespace

Expr read_foreign(const Dialect& dialect, std::string_view text, Cases cases) {
  const Expr written = syntax::parse(Respeller(dialect, text).run());
  return on_principal_sheet(with_our_functions(dialect, written, cases));
}

}  // namespace primitiva::suites
