#include "syntax/latex/parser.h"

#include <utility>

#include "syntax/latex/grammar.h"
#include "syntax/latex/letters.h"
#include "syntax/notes.h"
#include "syntax/numbers.h"

namespace primitiva::syntax::latex {
namespace {

// The middle of a < b < c stands twice in the tree, which nesting would make exponential.
constexpr std::size_t max_leaves_in_chain = 1000;

}  // namespace

Grammar::Grammar(std::string_view text, Tokens tokens, const Reading& reading,
                 std::vector<std::string>* notes)
    : Cursor(text, std::move(tokens), notes),
      reading_(reading),
      variable_(reading.variable.value_or("x")),
      is_e_constant_(!reading.has_parameter("e") && is_e_constant(tokens_)),
      is_i_constant_(!reading.has_parameter("i") && is_i_constant(tokens_)) {}

std::vector<Expr> Grammar::run(bool is_list) {
  if (next().type == Type::end) fail(next(), "the expression is empty");
  try {
    std::vector<Expr> formulas;
    do {
      while (is_list && accept(",")) continue;
      formulas.push_back(relation());
    } while (is_list && next().is(","));
    if (next().type != Type::end) refuse_next("");
    return formulas;
  } catch (const ReadError&) {
    throw;
  } catch (const Error& error) {
    fail(tokens_[at_ - 1], error.what());
  }
}

NestingLevel Grammar::descend() {
  return {depth_, [this](const std::string& cause) { fail(next(), cause); }};
}

Expr Grammar::relation() {
  Expr left = quotient();
  std::vector<Expr> links;
  while (!next().relation().empty()) {
    if (!links.empty() && written_size(left) > max_leaves_in_chain) {
      fail(next(), "the expression is too large");
    }
    const std::string_view name = tokens_[at_++].relation();
    Expr right = quotient();
    links.push_back(call(name, {left, right}));
    left = std::move(right);
  }
  if (links.empty()) return left;
  return links.size() == 1 ? links[0] : call("And", std::move(links));
}

Expr Grammar::quotient() {
  Expr above = terms();
  return accept("\\over") ? above / terms() : above;
}

Expr Grammar::terms() {
  std::vector<Expr> operands;
  do {
    operands.push_back(factors());
  } while ((next().is("+") || next().is("-")) && !is_past_differential());
  return sum(std::move(operands));
}

Expr Grammar::signs() {
  long sign = 1;
  for (; next().is("+") || next().is("-"); ++at_) sign *= next().is("-") ? -1 : 1;
  return number(sign);
}

bool Grammar::starts_factor() const {
  const Token& token = next();
  if (token.type != Type::sign) return token.type != Type::end && !next_starts_condition();
  return !token.closer().empty() || token.is("\\frac") || token.is("\\sqrt") || token.is("\\int") ||
         token.is("\\overline") || (token.is("|") && !in_bars_) || token.is("_") ||
         name_at(tokens_, at_);
}

bool Grammar::next_starts_condition() const {
  return next().type == Type::word && (next().text == "if" || next().text == "otherwise");
}

Expr Grammar::factors() {
  std::vector<Expr> operands{signs(), powered()};
  while (true) {
    const std::size_t first = at_ - 1;
    if (accept("/")) {
      operands.push_back(signs() / divisor(first));
    } else if (accept("*")) {
      operands.push_back(signs());
      operands.push_back(powered());
    } else if (starts_factor()) {
      if (next().type == Type::number && tokens_[first].type == Type::number && !ends_script()) {
        fail(next(), "two numbers in a row; put an operator between them");
      }
      operands.push_back(powered());
    } else {
      return product(std::move(operands));
    }
  }
}

bool Grammar::ends_script() const { return at_ == argument_end_; }

bool Grammar::continues_run() const {
  return starts_factor() && next().gap == Gap::none && next().type != Type::word &&
         next().type != Type::differential && !next().is("\\int") &&
         !(next().is_letter("e") && tokens_[at_ + 1].is("^"));
}

Expr Grammar::divisor(std::size_t first) {
  std::vector<Expr> operands{powered()};
  while (continues_run()) operands.push_back(powered());
  if (operands.size() > 1) note(first, "all that follows the / divides: a/bc is a/(bc)");
  return product(std::move(operands));
}

Expr Grammar::powered() {
  const NestingLevel level = descend();
  return with_exponent(primary());
}

Expr Grammar::with_exponent(Expr base) {
  if (accept("!")) base = call("Factorial", {base});
  if (next().is("!")) fail(next(), "double factorials are not read");
  if (!accept("^")) return base;
  const Expr sign = signs();
  base = power(base, sign * argument());
  if (next().is("^")) fail(next(), "a second exponent; group with { }");
  return base;
}

Expr Grammar::argument() {
  const NestingLevel level = descend();
  const Token& token = next();
  if (token.type == Type::number && token.text.size() > 1 && token.text[1] != '/') {
    fail(token, "TeX takes one digit here; write {" + token.text + "} for the whole number");
  }
  Expr value = token.type == Type::letter ? meaning(token.text, at_++) : primary();
  argument_end_ = at_;
  return value;
}

Expr Grammar::script() {
  Token& token = tokens_[at_];
  if (token.type != Type::number || token.text.size() != 2 || token.text[1] == '0' ||
      token.text[0] == '.' || tokens_[at_ + 1].begin != token.end) {
    const Expr sign = signs();
    return sign * argument();
  }
  add_note(notes_, "^" + token.text, "only the first digit is raised, as in TeX");
  const long digit = token.text[0] - '0';
  token.text.erase(0, 1);
  return number(digit);
}

Expr Grammar::primary() {
  const Token& token = next();
  if (token.type == Type::number) return exact_number(tokens_[at_++].text);
  if (token.type == Type::word) return worded();
  if (token.type == Type::differential) {
    ++at_;
    return number(1);
  }
  if (token.is("_")) return prescripted();
  if (name_at(tokens_, at_)) return lettered();
  if (token.is("\\begin{cases}")) return cases();
  if (!token.closer().empty() || token.is("|")) return bracketed();
  if (accept("\\frac")) return fraction();
  if (accept("\\sqrt")) return root();
  if (accept("\\overline")) return call("Conjugate", {argument()});
  if (accept("\\int")) return integral();
  refuse_next("a number, a letter or a bracket");
}

Expr Grammar::bracketed() {
  const std::size_t open = at_++;
  const bool outer_bars = std::exchange(in_bars_, tokens_[open].is("|"));
  Expr inside = quotient();
  in_bars_ = outer_bars;
  close(open);
  if (tokens_[open].is("|") || tokens_[open].is("\\lvert")) return call("Abs", {inside});
  if (tokens_[open].is("\\lfloor")) return call("Floor", {inside});
  return tokens_[open].is("\\lceil") ? call("Ceiling", {inside}) : inside;
}

Expr Grammar::fraction() {
  const std::size_t above = at_ + (next().is("{") ? 1 : 0);
  const std::size_t below = after_group(tokens_, at_);
  if (tokens_[above].is_letter("d") && after_group(tokens_, below) == below + 4 &&
      tokens_[below + 1].is_letter("d") && tokens_[below + 2].type == Type::letter) {
    fail(tokens_[at_ - 1], "derivatives are not read; write f'(x)");
  }
  const Expr numerator = argument();
  return numerator / argument();
}

Expr Grammar::root() {
  const Expr degree = next().is("[") ? bracketed() : number(2);
  return power(argument(), number(1) / degree);
}

Expr Grammar::cases() {
  const std::size_t open = at_++;
  std::vector<Expr> pieces;
  Expr otherwise;
  do {
    if (next().is("\\end{cases}")) break;
    Expr value = quotient();
    accept(",");
    if (!accept("&")) refuse_next("'&'");
    if (accept_word("otherwise") || accept_word("else")) {
      otherwise = std::move(value);
    } else {
      if (!accept_word("if")) accept_word("for");
      pieces.push_back(call("List", {value, relation()}));
    }
    if (!accept(",")) accept(".");
  } while (accept("\\\\"));
  close(open);
  return call("Piecewise", {call("List", std::move(pieces)), otherwise});
}

std::vector<Expr> parse_formulas(std::string_view text, Tokens tokens, const Reading& reading,
                                 std::vector<std::string>* notes, Count count) {
  return Grammar(text, std::move(tokens), reading, notes).run(count == Count::several);
}

}  // namespace primitiva::syntax::latex
