#include "syntax/latex/parser.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "syntax/bounds.h"
#include "syntax/functions.h"
#include "syntax/latex/cursor.h"
#include "syntax/latex/letters.h"
#include "syntax/latex/notations.h"
#include "syntax/notes.h"
#include "syntax/numbers.h"
#include "syntax/parser.h"
#include "syntax/written_call.h"

namespace primitiva::syntax::latex {
namespace {

// The middle of a < b < c stands twice in the tree, which nesting would make exponential.
constexpr std::size_t max_leaves_in_chain = 1000;

class Parser : Cursor {
 public:
  Parser(std::string_view text, Tokens tokens, const Reading& reading,
         std::vector<std::string>* notes)
      : Cursor(text, std::move(tokens), notes),
        reading_(reading),
        variable_(reading.variable.value_or("x")),
        is_e_constant_(!reading.has_parameter("e") && is_e_constant(tokens_)),
        is_i_constant_(!reading.has_parameter("i") && is_i_constant(tokens_)) {}

  /// The formulas between commas, up to the end.
  std::vector<Expr> run(bool is_list) {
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

 private:
  /// One level of recursion.
  class Level {
   public:
    explicit Level(Parser& parser) : depth_(parser.depth_) {
      if (depth_++ <= max_nesting) return;
      parser.fail(parser.next(),
                  "the expression is nested more than " + std::to_string(max_nesting) + " deep");
    }
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level() { --depth_; }

   private:
    int& depth_;
  };

  Expr relation() {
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

  Expr quotient() {
    Expr above = terms();
    return accept("\\over") ? above / terms() : above;
  }

  Expr terms() {
    std::vector<Expr> operands;
    do {
      operands.push_back(factors());
    } while ((next().is("+") || next().is("-")) && !is_past_differential());
    return sum(std::move(operands));
  }

  [[nodiscard]] bool is_past_differential() const {
    return depth_ == integral_depth_ && differential_ && at_ > *differential_;
  }

  /// Skips signs, and gives 1 or -1.
  Expr signs() {
    long sign = 1;
    for (; next().is("+") || next().is("-"); ++at_) sign *= next().is("-") ? -1 : 1;
    return number(sign);
  }

  [[nodiscard]] bool starts_factor() const {
    const Token& token = next();
    if (token.type != Type::sign) return token.type != Type::end && !next_starts_condition();
    return !token.closer().empty() || token.is("\\frac") || token.is("\\sqrt") ||
           token.is("\\int") || token.is("\\overline") || (token.is("|") && !in_bars_) ||
           token.is("_") || name_at(tokens_, at_);
  }

  [[nodiscard]] bool next_starts_condition() const {
    return next().type == Type::word && (next().text == "if" || next().text == "otherwise");
  }

  Expr factors() {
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

  [[nodiscard]] bool ends_script() const { return at_ == argument_end_; }

  /// Whether a factor follows closely that is no function, integral or differential.
  [[nodiscard]] bool continues_run() const {
    return starts_factor() && next().gap == Gap::none && next().type != Type::word &&
           next().type != Type::differential && !next().is("\\int") &&
           !(next().is_letter("e") && tokens_[at_ + 1].is("^"));
  }

  /// In print, h/2\pi is h/(2\pi).
  Expr divisor(std::size_t first) {
    std::vector<Expr> operands{powered()};
    while (continues_run()) operands.push_back(powered());
    if (operands.size() > 1) note(first, "all that follows the / divides: a/bc is a/(bc)");
    return product(std::move(operands));
  }

  Expr powered() {
    const Level level(*this);
    return with_exponent(primary());
  }

  Expr with_exponent(Expr base) {
    if (accept("!")) base = call("Factorial", {base});
    if (next().is("!")) fail(next(), "double factorials are not read");
    if (!accept("^")) return base;
    const Expr sign = signs();
    base = power(base, sign * argument());
    if (next().is("^")) fail(next(), "a second exponent; group with { }");
    return base;
  }

  /// What a command or a script takes: a group, or one token.
  Expr argument() {
    const Level level(*this);
    const Token& token = next();
    if (token.type == Type::number && token.text.size() > 1 && token.text[1] != '/') {
      fail(token, "TeX takes one digit here; write {" + token.text + "} for the whole number");
    }
    Expr value = token.type == Type::letter ? meaning(token.text, at_++) : primary();
    argument_end_ = at_;
    return value;
  }

  /// After a function or an integral sign, ^23x is an exponent or a limit 2, and then 3x.
  Expr script() {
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

  Expr primary() {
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

  Expr bracketed() {
    const std::size_t open = at_++;
    const bool outer_bars = std::exchange(in_bars_, tokens_[open].is("|"));
    Expr inside = quotient();
    in_bars_ = outer_bars;
    close(open);
    if (tokens_[open].is("|") || tokens_[open].is("\\lvert")) return call("Abs", {inside});
    if (tokens_[open].is("\\lfloor")) return call("Floor", {inside});
    return tokens_[open].is("\\lceil") ? call("Ceiling", {inside}) : inside;
  }

  Expr fraction() {
    const std::size_t above = at_ + (next().is("{") ? 1 : 0);
    const std::size_t below = after_group(tokens_, at_);
    if (tokens_[above].is_letter("d") && after_group(tokens_, below) == below + 4 &&
        tokens_[below + 1].is_letter("d") && tokens_[below + 2].type == Type::letter) {
      fail(tokens_[at_ - 1], "derivatives are not read; write f'(x)");
    }
    const Expr numerator = argument();
    return numerator / argument();
  }

  Expr root() {
    const Expr degree = next().is("[") ? bracketed() : number(2);
    return power(argument(), number(1) / degree);
  }

  Expr cases() {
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

  /// The symbol for the name that starts at the token `first`.
  Expr meaning(const std::string& name, std::size_t first) {
    if (name == "E" || name == "I") return symbol(parameter_name(name));
    if (name == "d" && tokens_[first].upright)
      fail(tokens_[first], "a differential is out of place");
    if (name != "e" && name != "i") return symbol(name);
    const bool is_e = name == "e";
    if (tokens_[first].upright || (is_e ? is_e_constant_ : is_i_constant_)) {
      if (is_e && !tokens_[first].upright && !tokens_[first + 1].is("^") && !in_limit_) {
        add_note(notes_, "e", "the letter is read as Euler's number throughout");
      }
      return symbol(is_e ? "E" : "I");
    }
    if (reading_.has_parameter(name)) return symbol(name);
    add_note(notes_, name,
             is_e ? "the letter is read as a parameter; Euler's number is \\mathrm{e}"
                  : "the letter is read as a parameter; the imaginary unit is \\mathrm{i}");
    return symbol(name);
  }

  /// x^2_0 is x_0^2.
  void put_subscript_first() {
    if (!tokens_[at_ + 1].is("^")) return;
    const std::size_t subscript = after_group(tokens_, at_ + 2);
    if (!tokens_[subscript].is("_")) return;
    Token* const all = tokens_.data();
    std::rotate(all + at_ + 1, all + subscript, all + after_group(tokens_, subscript + 1));
  }

  Expr lettered() {
    put_subscript_first();
    const std::size_t first = at_;
    if (std::optional<Expr> value = lettered_function()) return *value;
    const Name name = *name_at(tokens_, at_);
    at_ = name.end;
    if (next().is("_")) fail(next(), "a subscript is read only as letters and digits in { }");
    Expr value = meaning(name.text, first);
    const bool looks_called =
        next().is("(") && tokens_[at_ + 1].type == Type::letter && tokens_[at_ + 2].is(")");
    if (looks_called) note(first, "the letter is read as a factor, not as a function");
    return value;
  }

  /// J_0(x), J_0^2(x), \Gamma(x), \psi^{(n)}(x) or f'(x), if one starts here.
  std::optional<Expr> lettered_function() {
    const std::size_t first = at_;
    const std::string letter = next().text;
    std::size_t open = first + 1;
    while (tokens_[open].is("'")) ++open;
    if (open > first + 1 && tokens_[open].is("(") && next().type == Type::letter) {
      at_ = open;
      const auto order = static_cast<long>(open - first - 1);
      return call("Derivative", {number(order), symbol(letter), bracketed()});
    }
    const bool has_subscript = tokens_[first + 1].is("_");
    if (!has_notation(letter, has_subscript)) return std::nullopt;
    open = has_subscript ? after_group(tokens_, first + 2) : first + 1;
    if (tokens_[open].is("^")) open = after_group(tokens_, open + 1);
    if (!opens_arguments(open)) return std::nullopt;
    const Notation* notation = find_notation(letter, has_subscript, count_arguments(open));
    if (notation == nullptr) return std::nullopt;

    ++at_;
    std::vector<Expr> arguments;
    if (accept("_")) arguments.push_back(argument());
    if (notation->subscript == Subscript::part_of_name) arguments.clear();
    Expr exponent = number(1);
    if (accept("^")) {
      const bool is_order = letter == "psi" && next().is("{") && tokens_[at_ + 1].is("(");
      (is_order ? arguments.emplace_back() : exponent) = argument();
    }
    if (!opens_arguments(at_)) refuse_next("'('");
    for (Expr& one : argument_list()) arguments.push_back(std::move(one));
    if (notation->is_doubtful) {
      const std::string name(notation->function);
      note(first, "the letter is read as the function " + name +
                      (name.starts_with("Elliptic") ? ", with m = k^2" : ""));
    }
    return power(call(notation->function, std::move(arguments)), exponent);
  }

  /// {}_2F_1(a, b; c; z).
  Expr prescripted() {
    const std::size_t letter = after_group(tokens_, at_ + 1);
    if (!tokens_[letter].is_letter("F") || !tokens_[letter + 1].is("_")) refuse_next("");
    const std::size_t sign = std::exchange(at_, letter);
    const std::optional<Expr> value = lettered_function();
    const std::string& upper = tokens_[tokens_[sign + 1].is("{") ? sign + 2 : sign + 1].text;
    if (!value || value->name() != "Hypergeometric" + upper + "F1") {
      fail(tokens_[sign], "of the hypergeometric functions, 1F1 and 2F1 are read");
    }
    return *value;
  }

  /// Whether round brackets open there, or braces around them, as SymPy writes.
  [[nodiscard]] bool opens_arguments(std::size_t open) const {
    if (!tokens_[open].is("{")) return tokens_[open].is("(");
    return tokens_[open + 1].is("(") && tokens_[after_group(tokens_, open + 1)].is("}");
  }

  [[nodiscard]] std::size_t count_arguments(std::size_t open) const {
    std::size_t count = 1;
    for (std::size_t at = open + (tokens_[open].is("{") ? 2 : 1);
         tokens_[at].type != Type::end && !tokens_[at].closes(); at = after_group(tokens_, at)) {
      count += tokens_[at].is(",") || tokens_[at].is(";") ? 1 : 0;
    }
    return count;
  }

  std::vector<Expr> argument_list() {
    const bool is_braced = opens_arguments(at_) && accept("{");
    const std::size_t open = at_++;
    const bool outer_bars = std::exchange(in_bars_, false);
    std::vector<Expr> arguments;
    do {
      arguments.push_back(quotient());
    } while (accept(",") || accept(";"));
    in_bars_ = outer_bars;
    close(open);
    if (is_braced) close(open - 1);
    return arguments;
  }

  /// A function with a name, or a parameter such as \mathrm{mass}.
  Expr worded() {
    put_subscript_first();
    const std::size_t first = at_++;
    std::string name = tokens_[first].text;
    const std::optional<std::string_view> known = wolfram_name(name);
    if (!known && !opens_arguments(at_)) return meaning(name, first);
    if (!known) return interpret({name, argument_list(), true});

    std::optional<Expr> subscript;
    if (next().is("_") && known != "Log" && name != "Li") refuse_next("an argument");
    if (accept("_")) subscript = argument();
    Expr exponent = accept("^") ? script() : number(1);
    if (const std::string inverse = "Arc" + std::string(*known);
        is_number(exponent, -1) && find_function(inverse, 1) != nullptr) {
      name = inverse;
      exponent = number(1);
    }
    const bool is_enclosed = opens_arguments(at_) || next().is("[") || next().is("\\{");
    std::vector<Expr> arguments = is_enclosed ? argument_list() : std::vector{bare_argument(first)};
    if (subscript) {
      arguments.insert(arguments.begin(), *subscript);
      if (name == "Li") name = "PolyLog";
    }
    return power(interpret({name, std::move(arguments), !subscript}), exponent);
  }

  /// The 2x of \sin 2x \cos x. Once it holds the variable, only letters are added to it.
  Expr bare_argument(std::size_t function) {
    const Expr sign = signs();
    if (!starts_factor() || next().type == Type::differential) {
      fail(tokens_[function], "the function '" + tokens_[function].text + "' needs an argument");
    }
    const bool is_closed = !next().closer().empty() || next().is("|") || next().type == Type::word;
    std::vector<Expr> operands{sign, powered()};
    bool has_variable = contains(operands.back(), symbol(variable_));
    while (!is_closed && continues_run() && (next().type == Type::letter || !has_variable)) {
      operands.push_back(powered());
      has_variable = has_variable || contains(operands.back(), symbol(variable_));
    }
    if (next().is("/") || (!is_closed && continues_run())) {
      note(function, "the argument ends there; bracket a longer one");
    }
    return product(std::move(operands));
  }

  std::vector<Expr> limits() {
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

  /// It may name the variable, as in _{x=0}.
  Expr lower_limit() {
    const std::optional<Name> name = next().is("{") ? name_at(tokens_, at_ + 1) : std::nullopt;
    if (name && tokens_[name->end].is("=")) {
      tokens_.erase(tokens_.begin() + static_cast<std::ptrdiff_t>(at_ + 1),
                    tokens_.begin() + static_cast<std::ptrdiff_t>(name->end + 1));
    }
    const Expr sign = signs();
    return sign * argument();
  }

  /// Makes one token of the dx that belongs to the integral here, and gives its position.
  std::optional<std::size_t> take_differential(const Token& sign) {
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

  Expr integral() {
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

  const Reading& reading_;
  std::string variable_;
  bool is_e_constant_;
  bool is_i_constant_;
  /// The position after the latest argument of a command or a script.
  std::size_t argument_end_ = 0;
  int depth_ = 0;
  /// The depth of the terms of the integrand, or -1 outside an integral.
  int integral_depth_ = -1;
  std::optional<std::size_t> differential_;
  bool in_bars_ = false;
  bool in_limit_ = false;
};

}  // namespace

std::vector<Expr> parse_formulas(std::string_view text, Tokens tokens, const Reading& reading,
                                 std::vector<std::string>* notes, Count count) {
  return Parser(text, std::move(tokens), reading, notes).run(count == Count::several);
}

}  // namespace primitiva::syntax::latex
