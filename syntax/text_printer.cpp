// The formats that are one line of plain text: Wolfram, infix, and those of other systems.
#include <primitiva/expr.h>

#include <algorithm>
#include <utility>

#include "syntax/functions.h"
#include "syntax/latex_printer.h"
#include "syntax/layout.h"
#include "syntax/logic.h"
#include "syntax/numbers.h"

namespace primitiva::syntax {
namespace {

/// Whether SymPy could take the name for one of its own, or Python for a keyword.
bool is_taken_in_sympy(std::string_view name) {
  if (name.size() == 1) return name == "N" || name == "O" || name == "Q" || name == "S";
  if (is_greek_name(name)) {
    return name == "beta" || name == "gamma" || name == "zeta" || name == "lambda" ||
           name == "Lambda" || name == "Chi";
  }
  return name == "E1" || !multiplies_bracket(name);
}

bool is_plain_call(const Expr& expr, std::string_view name) {
  return expr.kind() == Kind::call && expr.name() == name && expr.operands().size() == 1;
}

class TextPrinter {
 public:
  explicit TextPrinter(Format format) : format_(format) {}

  std::string run(const Expr& expr) {
    write(expr);
    return std::move(out_);
  }

 private:
  /// Whether the text is for another system's own reader of infix.
  [[nodiscard]] bool is_foreign() const {
    return format_ != Format::wolfram && format_ != Format::infix;
  }

  [[nodiscard]] bool is_operator(const Expr& expr) const {
    if (expr.kind() != Kind::call) return false;
    return logical_spelling(expr, format_).starts_with(' ') ||
           (!is_foreign() && is_plain_call(expr, "Function"));
  }

  /// Sqrt or Exp where the power is written as a call of it; otherwise empty.
  [[nodiscard]] std::string_view function_for_power(const Expr& expr) const {
    if (expr.kind() != Kind::power) return {};
    if (is_number(expr.operands()[1], 1, 2)) return "Sqrt";
    return format_ != Format::wolfram && expr.operands()[0] == symbol("E") ? "Exp" : "";
  }

  [[nodiscard]] bool is_atom(const Expr& expr) const {
    if (is_quotient(expr) || expr.kind() == Kind::sum || is_operator(expr)) return false;
    return expr.kind() != Kind::power || !function_for_power(expr).empty();
  }

  void write(const Expr& expr) {
    if (is_quotient(expr)) return write_term(expr, "-", "");
    if (expr.kind() == Kind::symbol) return write_symbol(expr);
    if (expr.kind() == Kind::power) return write_power(expr);
    if (expr.kind() == Kind::call) return write_call(expr);
    if (expr.kind() == Kind::sum) {
      write_term(expr.operands()[0], "-", "");
      for (const Expr& term : expr.operands().subspan(1)) write_term(term, " - ", " + ");
      return;
    }
    out_ += expr.value().get_str();
  }

  void write_bracketed_if(bool needed, const Expr& expr) {
    if (needed) out_ += '(';
    write(expr);
    if (needed) out_ += ')';
  }

  void write_symbol(const Expr& expr) {
    const std::string& name = expr.name();
    const Function* constant = find_constant(name);
    if (constant != nullptr && !spelling_in(format_, *constant).empty()) {
      out_ += spelling_in(format_, *constant);
    } else if (is_foreign() && !logical_spelling(expr, format_).empty()) {
      out_ += logical_spelling(expr, format_);
    } else if (format_ == Format::giac && (name == "e" || name == "i")) {
      // Giac would take these parameters for its constants.
      out_ += name + "_";
    } else if (format_ == Format::sympy && is_taken_in_sympy(name)) {
      out_ += "Symbol('" + name + "')";
    } else {
      out_ += name;
    }
  }

  void write_term(const Expr& term, std::string_view minus, std::string_view plus) {
    const Quotient quotient = as_quotient(term);
    out_ += quotient.negative ? minus : plus;
    // Python would divide two integers as floats.
    if (format_ == Format::sympy && term.kind() == Kind::number && !is_integer(term)) {
      out_ += "Rational(" + mpz_class(abs(term.value().get_num())).get_str() + ", " +
              term.value().get_den().get_str() + ")";
      return;
    }
    write_factors(quotient.numerator);
    if (quotient.denominator.empty()) return;
    out_ += quotient.denominator.size() > 1 ? "/(" : "/";
    write_factors(quotient.denominator);
    if (quotient.denominator.size() > 1) out_ += ')';
  }

  void write_factors(const std::vector<Expr>& factors) {
    if (factors.empty()) out_ += '1';
    for (const Expr& factor : factors) {
      if (&factor != factors.data()) out_ += '*';
      write_bracketed_if(factor.kind() == Kind::sum || is_operator(factor), factor);
    }
  }

  void write_power(const Expr& expr) {
    const std::span<const Expr> parts = expr.operands();
    if (const std::string_view name = function_for_power(expr); !name.empty()) {
      return write_function(name, parts.subspan(name == "Sqrt" ? 0 : 1, 1));
    }
    // Maxima takes odd roots of negative numbers as real.
    if (format_ == Format::maxima && is_negative_number(parts[0]) &&
        parts[1].kind() == Kind::number) {
      return write_pattern("(exp(%i*%pi*(#2))*(#1)^(#2))", std::vector{-parts[0], parts[1]});
    }
    write_bracketed_if(!is_atom(parts[0]), parts[0]);
    out_ += format_ == Format::sympy ? "**" : "^";
    const bool is_rational_call = format_ == Format::sympy && parts[1].kind() == Kind::number;
    write_bracketed_if(!is_atom(parts[1]) && !is_rational_call, parts[1]);
  }

  void write_list(char open, std::span<const Expr> items, char close) {
    out_ += open;
    for (const Expr& item : items) {
      if (&item != items.data()) out_ += ", ";
      write(item);
    }
    out_ += close;
  }

  void write_pattern(std::string_view pattern, std::span<const Expr> arguments) {
    fill_pattern(pattern, arguments, [&](std::string_view text, const Expr* argument) {
      out_ += text;
      if (argument != nullptr) write(*argument);
    });
  }

  void write_root_sum(const Expr& expr) {
    const NamedRootSum named = name_root(expr);
    std::string_view pattern = "rootsum(#1 -> #2, #1 -> #3)";
    if (format_ == Format::sympy) pattern = "RootSum(#2, Lambda(#1, #3), #1)";
    if (format_ == Format::maxima) pattern = "lsum(#3, #1, rootsof(#2, #1))";
    write_pattern(pattern, std::vector{named.root, named.polynomial, named.summand});
  }

  /// Maxima has no Appell function, so it gets the series that defines one.
  void write_appell_series(const Expr& expr) {
    std::vector<Expr> arguments(expr.operands().begin(), expr.operands().end());
    arguments.push_back(unused_symbol(expr, "k"));
    write_pattern(
        "'sum(pochhammer(#1, #7)*pochhammer(#2, #7)/(pochhammer(#4, #7)*#7!)*(#5)^#7"
        "*hypergeometric([#1 + #7, #3], [#4 + #7], #6), #7, 0, inf)",
        arguments);
  }

  void write_operator(const Expr& expr) {
    const std::string_view sign = logical_spelling(expr, format_);
    const bool is_logical = expr.name() == "And" || expr.name() == "Or";
    for (const Expr& side : expr.operands()) {
      if (&side != expr.operands().data()) out_ += sign;
      const bool is_loose =
          side.name() == "And" || side.name() == "Or" || side.name() == "Function";
      write_bracketed_if(is_operator(side) && (is_loose || !is_logical), side);
    }
    if (sign.empty()) out_ += " &";
  }

  /// Each pattern takes a value and its condition.
  void write_cases(const Expr& expr, std::string_view first, std::string_view further,
                   std::string_view last) {
    const std::span<const Expr> pieces = expr.operands()[0].operands();
    if (pieces.empty()) return write_bracketed_if(true, default_of(expr));
    for (const Expr& piece : pieces) {
      write_pattern(&piece == pieces.data() ? first : further, piece.operands());
    }
    write_pattern(last, std::vector{default_of(expr)});
  }

  void write_piecewise(const Expr& expr) {
    switch (format_) {
      case Format::sympy:
        return write_cases(expr, "Piecewise((#1, #2)", ", (#1, #2)", ", (#1, True))");
      case Format::maxima:
        return write_cases(expr, "(if #2 then #1", " elseif #2 then #1", " else #1)");
      case Format::fricas:
        return write_cases(expr, "(if #2 then #1", " else if #2 then #1", " else #1)");
      case Format::giac:
        return write_cases(expr, "piecewise(#2, #1", ", #2, #1", ", #1)");
      default:
        out_ += expr.name();
        write_list('(', expr.operands(), ')');
    }
  }

  void write_call(const Expr& expr) {
    const std::span<const Expr> arguments = expr.operands();
    if (is_operator(expr)) return write_operator(expr);
    if (format_ != Format::wolfram && is_piecewise(expr)) return write_piecewise(expr);
    if (is_foreign() && !logical_spelling(expr, format_).empty()) {
      return write_spelt(logical_spelling(expr, format_), arguments);
    }
    if (format_ != Format::wolfram && is_root_sum(expr)) return write_root_sum(expr);
    if (format_ == Format::maxima && expr.name() == "AppellF1" && arguments.size() == 6) {
      return write_appell_series(expr);
    }
    if (!is_foreign() && expr.name() == "Derivative" && arguments.size() == 3 &&
        arguments[1].kind() == Kind::symbol) {
      return write_pattern("Derivative[#1][#2][#3]", arguments);
    }
    if (expr.name() == "List") {
      return format_ == Format::wolfram ? write_list('{', arguments, '}')
                                        : write_list('[', arguments, ']');
    }
    if (is_plain_call(expr, "Slot") && is_integer(arguments[0]) && !is_quotient(arguments[0])) {
      out_ += '#';
      return write(arguments[0]);
    }
    write_function(expr.name(), arguments);
  }

  void write_function(std::string_view name, std::span<const Expr> arguments) {
    const Function* row = find_function(name, arguments.size());
    // In infix, f(x) would read back as a product.
    if (format_ == Format::wolfram || (format_ == Format::infix && row == nullptr)) {
      out_ += name;
      return write_list('[', arguments, ']');
    }
    const std::string_view theirs = row == nullptr ? "" : spelling_in(format_, *row);
    if (!theirs.empty()) return write_spelt(theirs, arguments);
    out_ += format_ == Format::sympy ? "Function('" + std::string(name) + "')" : name;
    write_list('(', arguments, ')');
  }

  void write_spelt(std::string_view spelling, std::span<const Expr> arguments) {
    if (spelling.find('#') != std::string_view::npos) return write_pattern(spelling, arguments);
    out_ += spelling;
    write_list('(', arguments, ')');
  }

  Format format_;
  std::string out_;
};

}  // namespace

std::string print(const Expr& expr, Format format) {
  const Expr ordered = in_reading_order(expr);
  return format == Format::latex ? print_latex(ordered) : TextPrinter(format).run(ordered);
}

}  // namespace primitiva::syntax
