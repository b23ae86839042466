#include "syntax/latex_printer.h"

#include <algorithm>
#include <utility>

#include "syntax/functions.h"
#include "syntax/layout.h"
#include "syntax/logic.h"
#include "syntax/numbers.h"

namespace primitiva::syntax {
namespace {

std::string escaped_name(std::string_view name) {
  std::string text;
  for (const char letter : name) {
    if (std::string_view("_$#%&{}").find(letter) != std::string_view::npos) text += '\\';
    text += letter;
  }
  return text;
}

/// Capitals that look like Latin ones have no command, and nor has omicron.
bool has_greek_command(std::string_view name) {
  if (!is_greek_name(name) || name == "omicron") return false;
  constexpr std::string_view capitals = "Gamma Delta Theta Lambda Xi Sigma Upsilon Phi Psi Omega";
  return name[0] >= 'a' || capitals.find(name) != std::string_view::npos;
}

std::string latex_word(std::string_view word) {
  if (has_greek_command(word)) return "\\" + std::string(word);
  const bool is_digits = word.find_first_not_of("0123456789") == std::string_view::npos;
  if (word.size() == 1 || is_digits) return escaped_name(word);
  return "\\mathit{" + escaped_name(word) + "}";
}

std::string latex_symbol(const Expr& expr) {
  const std::string_view name = expr.name();
  if (const auto word = logical_spelling(expr, Format::latex); !word.empty()) {
    return std::string(word);
  }
  if (const Function* constant = find_constant(name)) return std::string(constant->latex);
  // The constants are upright, so these parameters may be written as themselves.
  if (name == "E_" || name == "I_") return std::string(name.substr(0, 1));
  const std::size_t split = name.find_first_of("_0123456789");
  if (split == 0 || split == std::string_view::npos || name.back() == '_') return latex_word(name);
  return latex_word(name.substr(0, split)) + "_{" +
         latex_word(name.substr(split + (name[split] == '_' ? 1 : 0))) + "}";
}

/// The n of u^(1/n) where that is written with a root sign, or zero.
long radical_degree(const Expr& expr) {
  constexpr long highest = 9;
  for (long degree = 2; expr.kind() == Kind::power && degree <= highest; ++degree) {
    if (is_number(expr.operands()[1], 1, degree)) return degree;
  }
  return 0;
}

/// Most patterns enclose their arguments; these two do not.
bool needs_brackets(std::string_view function, const Expr& argument) {
  if (function == "Factorial") return is_quotient(argument) || !argument.operands().empty();
  return function == "Int" && argument.kind() == Kind::sum;
}

bool is_definite_integral(const Expr& expr) {
  return expr.name() == "Int" && expr.operands().size() == 2 &&
         expr.operands()[1].name() == "List" && expr.operands()[1].operands().size() == 3;
}

class LatexPrinter {
 public:
  std::string run(const Expr& expr) {
    write(expr);
    return std::move(out_);
  }

 private:
  void write(const Expr& expr) {
    if (is_quotient(expr)) return write_term(expr, "-", "");
    if (expr.kind() == Kind::power) return write_power(expr);
    if (expr.kind() == Kind::call) return write_call(expr);
    if (expr.kind() == Kind::sum) {
      write_term(expr.operands()[0], "-", "");
      for (const Expr& term : expr.operands().subspan(1)) write_term(term, " - ", " + ");
      return;
    }
    out_ += expr.kind() == Kind::number ? expr.value().get_str() : latex_symbol(expr);
  }

  void write_between(std::string_view open, const Expr& expr, std::string_view close) {
    out_ += open;
    write(expr);
    out_ += close;
  }

  void write_bracketed_if(bool needed, const Expr& expr) {
    write_between(needed ? "\\left(" : "", expr, needed ? "\\right)" : "");
  }

  void write_term(const Expr& term, std::string_view minus, std::string_view plus) {
    const Quotient quotient = as_quotient(term);
    out_ += quotient.negative ? minus : plus;
    if (quotient.denominator.empty()) return write_factors(quotient.numerator, false);
    out_ += "\\frac{";
    write_factors(quotient.numerator, true);
    out_ += "}{";
    write_factors(quotient.denominator, true);
    out_ += '}';
  }

  void write_factors(const std::vector<Expr>& factors, bool enclosed) {
    if (factors.empty()) out_ += '1';
    if (factors.size() == 1 && enclosed) return write(factors[0]);
    for (const Expr& factor : factors) {
      const bool starts_with_digit = factor.kind() == Kind::power && radical_degree(factor) == 0 &&
                                     factor.operands()[0].kind() == Kind::number;
      if (&factor != factors.data()) out_ += starts_with_digit ? " \\cdot " : " ";
      if (&factor != factors.data() && factor.kind() == Kind::call) out_ += "\\, ";
      const bool is_operator = logical_spelling(factor, Format::latex).starts_with(' ');
      const bool open_ended =
          (is_root_sum(factor) || is_piecewise(factor)) && &factor != &factors.back();
      write_bracketed_if(factor.kind() == Kind::sum || open_ended || is_operator, factor);
    }
  }

  void write_power(const Expr& expr) {
    const Expr& base = expr.operands()[0];
    const Expr& exponent = expr.operands()[1];
    if (const long degree = radical_degree(expr)) {
      return write_between(degree == 2 ? "\\sqrt{" : "\\sqrt[" + std::to_string(degree) + "]{",
                           base, "}");
    }
    const Function* row = find_function(base.name(), base.operands().size());
    const bool closed_call = row != nullptr && row->function_class < FunctionClass::root_sum;
    write_bracketed_if(is_quotient(base) || (!base.operands().empty() && !closed_call), base);
    if (exponent.kind() != Kind::number) return write_between("^{", exponent, "}");
    out_ += "^{" + exponent.value().get_str() + "}";
  }

  void write_list(std::string_view open, std::span<const Expr> items, std::string_view close) {
    out_ += open;
    for (const Expr& item : items) write_between(&item == items.data() ? "" : ", ", item, "");
    out_ += close;
  }

  void write_root_sum(const Expr& expr) {
    const NamedRootSum named = name_root(expr);
    write_between("\\sum_{", named.root, " \\,:\\, ");
    write_between("", named.polynomial, " = 0} ");
    write_bracketed_if(named.summand.kind() == Kind::sum || has_minus_sign(named.summand),
                       named.summand);
  }

  void write_cases(const Expr& piecewise) {
    out_ += "\\begin{cases} ";
    for (const Expr& piece : piecewise.operands()[0].operands()) {
      write_between("", piece.operands()[0], " & ");
      write_between("", piece.operands()[1], " \\\\ ");
    }
    write(default_of(piecewise));
    out_ += " & \\text{otherwise} \\end{cases}";
  }

  void write_definite_integral(std::span<const Expr> arguments) {
    const std::span<const Expr> range = arguments[1].operands();
    write_between("\\int_{", range[1], "}");
    write_between("^{", range[2], "} ");
    write_bracketed_if(needs_brackets("Int", arguments[0]), arguments[0]);
    write_between(" \\, d", range[0], "");
  }

  void write_call(const Expr& expr) {
    const std::span<const Expr> arguments = expr.operands();
    if (is_root_sum(expr)) return write_root_sum(expr);
    if (is_piecewise(expr)) return write_cases(expr);
    if (is_definite_integral(expr)) return write_definite_integral(arguments);
    if (expr.name() == "List") return write_list("\\left\\{", arguments, "\\right\\}");
    const Function* row = find_function(expr.name(), arguments.size());
    const std::string_view spelling =
        row != nullptr ? row->latex : logical_spelling(expr, Format::latex);
    if (spelling.starts_with(' ')) {
      for (const Expr& side : arguments) {
        if (&side != arguments.data()) out_ += spelling;
        write_bracketed_if(side.name() == "And" || side.name() == "Or", side);
      }
      return;
    }
    if (spelling.find('#') != std::string_view::npos) {
      return fill_pattern(spelling, arguments, [&](std::string_view text, const Expr* argument) {
        out_ += text;
        if (argument == nullptr) return;
        write_bracketed_if(needs_brackets(expr.name(), *argument), *argument);
      });
    }
    out_ += !spelling.empty() ? spelling : "\\operatorname{" + escaped_name(expr.name()) + "}";
    write_list("\\left(", arguments, "\\right)");
  }

  std::string out_;
};

}  // namespace

std::string print_latex(const Expr& ordered) { return LatexPrinter().run(ordered); }

}  // namespace primitiva::syntax
