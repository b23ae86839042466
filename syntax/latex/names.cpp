// The rules of the grammar for letters and named functions, with their scripts and arguments.
#include <algorithm>
#include <utility>

#include "syntax/functions.h"
#include "syntax/latex/grammar.h"
#include "syntax/latex/letters.h"
#include "syntax/latex/notations.h"
#include "syntax/notes.h"
#include "syntax/numbers.h"
#include "syntax/written_call.h"

namespace primitiva::syntax::latex {

Expr Grammar::meaning(const std::string& name, std::size_t first) {
  if (name == "E" || name == "I") return symbol(parameter_name(name));
  if (name == "d" && tokens_[first].upright) fail(tokens_[first], "a differential is out of place");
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

void Grammar::put_subscript_first() {
  if (!tokens_[at_ + 1].is("^")) return;
  const std::size_t subscript = after_group(tokens_, at_ + 2);
  if (!tokens_[subscript].is("_")) return;
  Token* const all = tokens_.data();
  std::rotate(all + at_ + 1, all + subscript, all + after_group(tokens_, subscript + 1));
}

Expr Grammar::lettered() {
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

std::optional<Expr> Grammar::lettered_function() {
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

Expr Grammar::prescripted() {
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

bool Grammar::opens_arguments(std::size_t open) const {
  if (!tokens_[open].is("{")) return tokens_[open].is("(");
  return tokens_[open + 1].is("(") && tokens_[after_group(tokens_, open + 1)].is("}");
}

std::size_t Grammar::count_arguments(std::size_t open) const {
  std::size_t count = 1;
  for (std::size_t at = open + (tokens_[open].is("{") ? 2 : 1);
       tokens_[at].type != Type::end && !tokens_[at].closes(); at = after_group(tokens_, at)) {
    count += tokens_[at].is(",") || tokens_[at].is(";") ? 1 : 0;
  }
  return count;
}

std::vector<Expr> Grammar::argument_list() {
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

Expr Grammar::worded() {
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

Expr Grammar::bare_argument(std::size_t function) {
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

}  // namespace primitiva::syntax::latex
