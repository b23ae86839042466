#include "syntax/parser.h"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "syntax/bounds.h"
#include "syntax/constant_letters.h"
#include "syntax/functions.h"
#include "syntax/latex/reader.h"
#include "syntax/nesting_level.h"
#include "syntax/numbers.h"
#include "syntax/reader.h"
#include "syntax/spoken_integral.h"
#include "syntax/token_stream.h"
#include "syntax/written_call.h"

namespace primitiva::syntax {
namespace {

constexpr auto comparisons = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"==", "Equal"},
    {"!=", "Unequal"},
    {"<", "Less"},
    {"<=", "LessEqual"},
    {">", "Greater"},
    {">=", "GreaterEqual"},
});

/// Whether people write this function without brackets, as in `sin x`.
bool is_prefix_function(std::string_view name) {
  const auto known = wolfram_name(name);
  if (!known || name.find('_') != std::string_view::npos) return false;
  const std::string_view stem = known->substr(0, known->size() - (known->ends_with('h') ? 1 : 0));
  constexpr auto stems = std::to_array<std::string_view>(
      {"Sqrt", "Exp", "Log", "Sin", "Cos", "Tan", "Cot", "Sec", "Csc"});
  return stem.starts_with("Arc") || std::ranges::count(stems, stem) > 0;
}

class Parser : TokenStream {
 public:
  using TokenStream::TokenStream;

  Expr run() {
    if (next().kind == TokenKind::end) fail(next(), "the expression is empty");
    try {
      Expr whole = expression();
      accept(";");
      if (next().kind != TokenKind::end) refuse_next("");
      return whole;
    } catch (const ReadError&) {
      throw;
    } catch (const Error& error) {
      fail(token(building_), error.what());
    }
  }

 private:
  NestingLevel descend() {
    return {depth_, [this](const std::string& cause) { fail(previous(), cause); }};
  }

  /// Names the token to blame if a constructor refuses, and charges for operands to be handled
  /// again: deep brackets around a long sum would otherwise take depth times length.
  void build_at(std::size_t place, std::span<const Expr> operands = {}) {
    building_ = place;
    for (const Expr& operand : operands) work_ += operand.operands().size();
    if (work_ > max_length) fail(token(place), "the expression is too large");
  }

  Expr expression() {
    const NestingLevel level = descend();
    Expr result = logical(true);
    if (accept("->")) result = call("Rule", {result, expression()});
    while (accept("&")) result = call("Function", {result});
    return result;
  }

  Expr logical(bool is_or) {
    std::vector<Expr> operands;
    do {
      operands.push_back(is_or ? logical(false) : comparison());
    } while (accept(is_or ? "||" : "&&"));
    return operands.size() == 1 ? operands[0] : call(is_or ? "Or" : "And", std::move(operands));
  }

  Expr comparison() {
    std::size_t negations = 0;
    while (accept("!")) ++negations;
    Expr left = terms();
    std::vector<Expr> links;
    while (true) {
      const auto* found =
          std::ranges::find_if(comparisons, [&](const auto& row) { return next_is(row.first); });
      if (found == comparisons.end()) break;
      // The middle of a chain stands twice in the tree, which nesting would make exponential.
      if (!links.empty()) work_ += written_size(left);
      build_at(advance());
      Expr right = terms();
      links.push_back(call(found->second, {left, right}));
      left = std::move(right);
    }
    if (!links.empty()) left = links.size() == 1 ? links[0] : call("And", std::move(links));
    while (negations-- > 0) left = call("Not", {left});
    return left;
  }

  Expr terms() {
    const std::size_t first = position();
    std::vector<Expr> operands;
    do {
      operands.push_back(factors());
    } while (next_is("+") || next_is("-"));
    if (operands.size() > 1) build_at(first, operands);
    return sum(std::move(operands));
  }

  /// Skips signs, and says whether they negate.
  bool signs() {
    bool negative = false;
    for (; next_is("+") || next_is("-"); advance()) negative = negative != next_is("-");
    return negative;
  }

  [[nodiscard]] bool starts_factor() const {
    if (next().kind != TokenKind::sign) return next().kind != TokenKind::end;
    return next_is("(") || root_degree() != 0 || (next_is("|") && !in_bars_);
  }

  [[nodiscard]] long root_degree() const {
    if (next_is("√")) return 2;
    return next_is("∛") ? 3 : (next_is("∜") ? 4 : 0);
  }

  Expr factors() {
    const std::size_t first = position();
    std::vector<Expr> operands;
    bool after_division = false;
    for (std::size_t before = position();;) {
      const std::size_t start = position();
      const bool leads = operands.empty();
      const bool divides = !leads && accept("/");
      const bool implied = !leads && !divides && !accept("*");
      if (implied && !starts_factor()) break;
      if (implied) check_implied_product();
      if (signs()) operands.push_back(number(-1));
      const Expr factor = ratio();
      if (divides) build_at(start, {&factor, 1});
      operands.push_back(divides ? power(factor, number(-1)) : factor);
      if (takes_notes() && (implied || divides)) {
        note_product(before, start, implied && after_division);
      }
      after_division = divides;
      before = start;
    }
    if (operands.size() > 1) build_at(first, operands);
    return product(std::move(operands));
  }

  void check_implied_product() const {
    // Mathematica prints 2 2^(1/4), but never 2 3, which is more likely a slip.
    if (next().kind == TokenKind::number && previous().kind == TokenKind::number &&
        token(position() + 1).text != "^") {
      fail(next(), "two numbers in a row; put an operator between them");
    }
    if (next().starts_line && depth_ == 1) {
      fail(next(), "a new line starts here without an operator; give one expression");
    }
  }

  /// Notes a doubtful reading of two factors, which start at the tokens `left` and `right`.
  void note_product(std::size_t left, std::size_t right, bool implied_after_division) {
    const bool bare_exponent = right >= 2 && token(right - 2).text == "^";
    const bool touches = token(right - 1).end == token(right).begin;
    if (implied_after_division) {
      note(left - 1, "only the first factor after / divides: a/b c is (a/b)*c");
    } else if (bare_exponent && token(right).text == "/") {
      if (token(right - 1).text == "1") note(left, "the exponent is 1: x^1/2 is (x^1)/2");
    } else if (bare_exponent && touches && token(right).kind == TokenKind::name) {
      note(left, "only the number is the exponent: x^2y is (x^2)*y");
    }
  }

  /// Julia's // binds tighter than a product.
  Expr ratio() {
    Expr result = powers();
    for (std::size_t sign = position(); accept("//"); sign = position()) {
      const bool negative = signs();
      const Expr divisor = powers();
      build_at(sign, std::array{result, divisor});
      result = result / (negative ? -divisor : divisor);
    }
    return result;
  }

  Expr powers() {
    Expr base = postfixed();
    if (!next_is("^")) return base;
    struct Storey {
      std::size_t sign;
      bool negative;
      Expr value;
    };
    std::vector<Storey> tower{{position(), false, std::move(base)}};
    for (std::size_t sign = position(); accept("^"); sign = position()) {
      const bool negative = signs();
      tower.push_back({sign, negative, postfixed()});
    }
    for (; tower.size() > 1; tower.pop_back()) {
      const Storey& top = tower.back();
      Expr& below = tower[tower.size() - 2].value;
      build_at(top.sign, std::array{below, top.value});
      below = power(below, top.negative ? -top.value : top.value);
    }
    return tower[0].value;
  }

  Expr postfixed() {
    Expr operand = primary();
    if (!accept("!")) return operand;
    if (next_is("!")) fail(previous(), "double factorials are not read; for two, write (n!)!");
    return call("Factorial", {std::move(operand)});
  }

  Expr primary() {
    if (next().kind == TokenKind::name) return named();
    if (next().kind == TokenKind::number) return numeral();
    if (next().kind == TokenKind::slot) return call("Slot", {numeral()});
    if (next_is("{") || next_is("[")) return list();
    if (next_is("|")) return absolute_value();
    if (root_degree() != 0) return radical();
    if (!next_is("(")) refuse_next("a number, a name or a bracket");
    const std::size_t open = position();
    std::vector<Expr> items = bracketed();
    if (items.empty()) fail(token(open), "these brackets are empty");
    if (items.size() == 1 && token(position() - 2).text != ",") return items[0];
    return call("List", std::move(items));
  }

  Expr numeral() {
    const std::size_t place = advance();
    build_at(place);
    if (spelling(previous()).find_first_of("eE") != std::string_view::npos) {
      note(place, "the letter marks a power of ten; write 2*e for a product with e");
    }
    return exact_number(previous().text);
  }

  Expr list() { return call("List", bracketed()); }

  /// The comma-separated expressions in the brackets that open at the next token.
  std::vector<Expr> bracketed() {
    const Token& open = token(advance());
    const std::string_view close = open.text == "(" ? ")" : (open.text == "[" ? "]" : "}");
    const bool outer_bars = std::exchange(in_bars_, false);
    std::vector<Expr> items;
    while (!accept(close)) {
      if (next().kind == TokenKind::end) refuse_unclosed(open, close);
      items.push_back(expression());
      if (!next_is(close) && !accept(",")) refuse_unclosed(open, close);
      if (next_is(close) && previous().text == "," && close != ")") refuse_next("an expression");
    }
    in_bars_ = outer_bars;
    return items;
  }

  [[noreturn]] void refuse_unclosed(const Token& open, std::string_view close) const {
    if (spelling(next()).empty()) fail(open, "this '" + open.text + "' is never closed");
    refuse_next("'" + std::string(close) + "'");
  }

  Expr absolute_value() {
    const Token& open = token(advance());
    const NestingLevel level = descend();
    const bool outer_bars = std::exchange(in_bars_, true);
    Expr inside = terms();
    in_bars_ = outer_bars;
    if (!accept("|")) refuse_unclosed(open, "|");
    return call("Abs", {std::move(inside)});
  }

  Expr radical() {
    const long degree = root_degree();
    const std::size_t sign = advance();
    const NestingLevel level = descend();
    const bool bare = !next_is("(");
    const Expr radicand = bare ? powers() : primary();
    if (bare && starts_factor()) note(sign, "the root ends there; bracket a longer radicand");
    build_at(sign);
    return power(radicand, fraction(1, degree));
  }

  Expr named() {
    const std::size_t place = advance();
    const std::string& name = previous().text;
    if (next_is("'")) return primed(name);
    if (name == "Derivative" && next_is("[")) return derivative();
    if (name == "Defer" && next_is("[")) return deferred();
    if (next_is("[")) return called(place);
    if (name == "im" && !next_is("(")) return symbol("I");
    if (is_prefix_function(name) && !next_is("(")) return prefix_call(place);
    if (!next_is("(")) return symbol(name);
    const bool touches = previous().end == next().begin;
    const bool is_letter = multiplies_bracket(name);
    if (wolfram_name(name) ? touches || !is_letter : touches && !is_letter) return called(place);
    if (touches && next_holds_comma()) return called(place);
    // SymPy writes S(1)/2 for a half.
    if (name == "S" && touches && token(position() + 1).kind == TokenKind::number &&
        token(position() + 2).text == ")") {
      return primary();
    }
    if (touches && !is_constant_name(name)) {
      note(place, "the name is read as a factor of the bracket after it, not as a function");
    }
    return symbol(name);
  }

  /// The one expression in the brackets that open at the next token.
  Expr sole_argument(std::string_view complaint) {
    const Token& open = next();
    if (!next_is("[") && !next_is("(")) fail(open, complaint);
    std::vector<Expr> items = bracketed();
    if (items.size() != 1) fail(open, complaint);
    return std::move(items[0]);
  }

  Expr derivative_at_argument(const Expr& order, const Expr& function) {
    Expr argument = sole_argument("a derivative needs one argument, as in f'[x]");
    if (is_number(order, 0)) return interpret({function.name(), {std::move(argument)}, false});
    return call("Derivative", {order, function, std::move(argument)});
  }

  /// f'[u] and f''(u).
  Expr primed(const std::string& name) {
    long order = 0;
    while (accept("'")) ++order;
    return derivative_at_argument(number(order), symbol(name));
  }

  /// Derivative[n][f][u], or Derivative[n, f, u] as trees hold it.
  Expr derivative() {
    constexpr std::string_view form = "expected Derivative[n][f][x], with a name for f";
    const Token& open = next();
    std::vector<Expr> orders = bracketed();
    if (!next_is("[")) return call("Derivative", std::move(orders));
    const Expr function = sole_argument(form);
    if (orders.size() != 1 || function.kind() != Kind::symbol) fail(open, form);
    return derivative_at_argument(orders[0], function);
  }

  /// Defer[u] and Defer[f][u] only keep Mathematica from evaluating.
  Expr deferred() {
    Expr held = sole_argument("Defer takes 1 argument");
    if (held.kind() != Kind::symbol || !next_is("[")) return held;
    return interpret({held.name(), bracketed(), false});
  }

  Expr called(std::size_t place) {
    WrittenCall written{.name = token(place).text, .arguments = {}, .round = next_is("(")};
    written.arguments = bracketed();
    if (takes_notes()) review_call(place, written);
    build_at(place, written.arguments);
    return interpret(std::move(written));
  }

  void review_call(std::size_t place, const WrittenCall& written) {
    if (const std::string_view reading = reading_note(written); !reading.empty()) {
      return note(place, reading);
    }
    if (wolfram_name(written.name) || is_wolfram_head(written.name) || is_greek_name(written.name))
      return;
    // The search for a near name is slow, and no person types this many.
    if (++unknown_calls_ > 100) return;
    const std::string name(written.name);
    if (const auto near = near_function_name(name)) {
      fail(token(place),
           "unknown function '" + name + "'; did you mean '" + std::string(*near) + "'?");
    }
    if (written.round) note(place, "the name is read as an unknown function; a product needs a *");
  }

  /// `sin x`, `sin 2x` and `sin^2(x)`.
  Expr prefix_call(std::size_t place) {
    const NestingLevel level = descend();
    Expr exponent = number(1);
    if (accept("^")) {
      if (next().kind == TokenKind::number || next_is("(")) exponent = primary();
      if (!is_integer(exponent) || exponent.value() < 2) {
        fail(token(place), "write a power as sin(x)^n, and an inverse as asin(x)");
      }
    }
    if (next_is("(") || next_is("[")) return power(called(place), exponent);
    if (!starts_factor()) {
      fail(token(place), "the function '" + token(place).text + "' needs an argument");
    }
    Expr argument = powers();
    if (argument.kind() == Kind::number && next().kind == TokenKind::name &&
        !is_prefix_function(next().text)) {
      argument = argument * powers();
    }
    note(place, "the argument ends there; bracket a longer one");
    build_at(place);
    return power(interpret({token(place).text, {argument}, true}), exponent);
  }

  std::size_t building_ = 0;
  std::size_t work_ = 0;
  int depth_ = 0;
  int unknown_calls_ = 0;
  bool in_bars_ = false;
};

}  // namespace

Expr exact_number(const std::string& text) {
  const std::size_t mark = text.find('e');
  std::string digits = text.substr(0, mark);
  const std::size_t point = digits.find('.');
  if (point == std::string::npos && mark == std::string::npos) return number(mpq_class(text, 10));
  mpz_class exponent;
  if (mark != std::string::npos) {
    exponent.set_str(text.substr(mark + (text[mark + 1] == '+' ? 2 : 1)), 10);
  }
  if (point != std::string::npos) {
    digits.erase(point, 1);
    exponent -= digits.size() - point;
  }
  return number(mpq_class(digits, 10)) * power(number(10), number(exponent));
}

Expr parse_text(std::string_view text, const Reading& reading, std::vector<std::string>* notes) {
  if (text.size() > max_length) {
    throw ReadError(text, max_length,
                    "the expression is longer than " + std::to_string(max_length) + " bytes");
  }
  const NumberAllowance allowance;
  if (latex::is_latex(text, notes != nullptr)) return latex::read(text, reading, notes);
  std::vector<Token> tokens = with_integral_as_call(text, tokenize(text), reading);
  rename_parameters(text, tokens, reading);
  return Parser(text, std::move(tokens), notes).run();
}

Expr parse(std::string_view text) { return parse_text(text, {}, nullptr); }

Expr parse(std::string_view text, const Reading& reading) {
  return parse_text(text, reading, nullptr);
}

}  // namespace primitiva::syntax
