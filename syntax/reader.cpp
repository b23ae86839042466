#include "syntax/reader.h"

#include <algorithm>

#include "syntax/constant_letters.h"
#include "syntax/functions.h"
#include "syntax/parser.h"

namespace primitiva::syntax {
namespace {

bool continues_character(char byte) { return (byte & 0xC0) == 0x80; }

std::size_t count_characters(std::string_view text) {
  return text.size() - std::ranges::count_if(text, continues_character);
}

/// The cause, the place, and the text around the place with a caret under it.
std::string describe(std::string_view text, std::size_t offset, const std::string& cause) {
  constexpr std::size_t reach = 50;
  offset = std::min(offset, text.size());
  const std::string_view before = text.substr(0, offset);
  const std::size_t line_begin = before.rfind('\n') + 1;
  const std::size_t line_end = std::min(text.find_first_of("\r\n", offset), text.size());
  std::string place = "column " + std::to_string(count_characters(before.substr(line_begin)) + 1);
  if (line_begin > 0) {
    place = "line " + std::to_string(std::ranges::count(before, '\n') + 1) + ", " + place;
  }
  std::size_t begin = offset - std::min(reach, offset - line_begin);
  std::size_t end = std::min(line_end, offset + reach);
  while (begin < offset && continues_character(text[begin])) ++begin;
  while (end > offset && end < line_end && continues_character(text[end])) --end;
  const std::string lead = begin > line_begin ? "  ..." : "  ";
  std::string excerpt(text.substr(begin, end - begin));
  std::ranges::replace_if(
      excerpt, [](char byte) { return static_cast<unsigned char>(byte) < ' '; }, ' ');
  const std::size_t indent = lead.size() + count_characters(before.substr(begin));
  return place + ": " + cause + "\n" + lead + excerpt + (end < line_end ? "...\n" : "\n") +
         std::string(indent, ' ') + "^";
}

bool is_variable(const Expr& expr) {
  return expr.kind() == Kind::symbol && !is_constant_name(expr.name());
}

bool has_exponential_of_e(const Expr& expr) {
  if (expr.kind() == Kind::power && expr.operands()[0] == symbol("e") &&
      expr.operands()[1].kind() != Kind::number) {
    return true;
  }
  return std::ranges::any_of(expr.operands(), has_exponential_of_e);
}

void unwrap_integral(std::string_view text, TypedInput& input) {
  if (input.expr.kind() != Kind::call || input.expr.name() != "Int") return;
  const Expr integral = input.expr;
  const std::span<const Expr> arguments = integral.operands();
  if (arguments.empty()) throw ReadError(text, 0, "the integral has no integrand");
  if (arguments.size() > 2 && arguments[2].name() == "Rule") {
    throw ReadError(text, 0, "options are not read; answers hold without assumptions");
  }
  if (arguments.size() > 2 || (arguments.size() == 2 && arguments[1].name() == "List")) {
    throw ReadError(text, 0, "expected an indefinite integral in one variable; drop the limits");
  }
  if (arguments.size() == 2) {
    if (!is_variable(arguments[1])) throw ReadError(text, 0, "the variable must be a name");
    input.variable = arguments[1];
  }
  input.expr = arguments[0];
}

/// Moves the limits and the assumptions of a surrounding integral to their own fields.
void take_limits(std::string_view text, TypedInput& input) {
  if (input.expr.kind() != Kind::call || input.expr.name() != "Int") return;
  std::vector<Expr> arguments(input.expr.operands().begin(), input.expr.operands().end());
  while (arguments.size() > 2 && arguments.back().name() == "Rule") {
    const std::span<const Expr> option = arguments.back().operands();
    if (option.size() != 2 || option[0] != symbol("Assumptions")) {
      throw ReadError(text, 0, "the only option that is read is Assumptions");
    }
    input.assumptions.push_back(option[1]);
    arguments.pop_back();
  }
  if (arguments.size() == 2 && arguments[1].name() == "List") {
    const Expr range = arguments[1];
    arguments.pop_back();
    arguments.insert(arguments.end(), range.operands().begin(), range.operands().end());
  }
  if (arguments.size() > 2) {
    if (arguments.size() != 4) {
      throw ReadError(text, 0, "expected one variable with two limits, as in {x, 0, 1}");
    }
    input.limits = {arguments[2], arguments[3]};
    arguments.resize(2);
  }
  input.expr = call("Int", std::move(arguments));
}

/// Whether the tree holds what is no number for any value of its symbols, such as a list.
bool is_structure(const Expr& expr) {
  if (expr.kind() != Kind::call) return std::ranges::any_of(expr.operands(), is_structure);
  return is_structure_name(expr.name()) && expr.name() != "If" && expr.name() != "Piecewise";
}

Expr read_variable(std::string_view text, const Reading& reading) {
  try {
    Expr variable = parse(text, reading);
    if (is_variable(variable)) return variable;
  } catch (const ReadError&) {
    // The message below says more than the reader's.
  }
  throw Error("the variable must be a name other than E, I and Pi, not '" + std::string(text) +
              "'");
}

void review_names(TypedInput& input, const std::string& variable) {
  constexpr std::size_t most_shown = 8;
  std::vector<std::string> names = symbol_names(input.expr);
  const bool occurs = std::ranges::count(names, variable) > 0;
  std::size_t shown = 0;
  for (const std::string& name : names) {
    const bool joined = name != variable && !multiplies_bracket(name) &&
                        (name.starts_with(variable) || name.ends_with(variable));
    if (!joined || ++shown > most_shown) continue;
    input.notes.push_back("note: '" + name +
                          "' is read as one name; a product needs a * or a space");
  }
  if (occurs || names.empty()) return;
  names.resize(std::min(names.size(), most_shown));
  std::string warning = "warning: the variable " + variable + " does not occur in the integrand";
  for (const std::string& name : names) {
    warning += &name == names.data() ? ", which has " : ", ";
    warning += name;
  }
  input.notes.push_back(warning);
}

/// Says where the constants E and I look like parameters, and how parameters of those names print.
void review_constants(std::string_view text, const Reading& reading, TypedInput& input) {
  for (const std::string letter : {"E", "I"}) {
    const std::string name = parameter_name(letter);
    if (contains(input.expr, symbol(name)) && text.find(name) == std::string_view::npos) {
      input.notes.push_back("note: the parameter " + letter + " is written " + name + ", since " +
                            letter + " is a constant");
    }
  }
  if (text.find_first_of("EI") == std::string_view::npos) return;
  Reading otherwise = reading;
  otherwise.parameters.insert(otherwise.parameters.end(), {"E", "I"});
  std::vector<std::string> letters;
  try {
    std::vector<std::string> ignored;
    letters = likely_parameters(parse_text(text, otherwise, &ignored), *input.variable);
  } catch (const Error&) {
    // Then they are surely meant as constants.
  }
  std::erase_if(letters, [&](const std::string& letter) {
    return reading.has_parameter(letter) || contains(input.expr, symbol(parameter_name(letter)));
  });
  if (letters.size() == 2) {
    input.notes.emplace_back(
        "warning: E is read as Euler's number and I as the imaginary unit; for parameters, write "
        "E_ and I_ or give --parameter E,I");
  } else if (letters.size() == 1) {
    const std::string& letter = letters[0];
    input.notes.push_back("warning: " + letter + " is read as " +
                          (letter == "E" ? "Euler's number" : "the imaginary unit") +
                          "; for a parameter, write " + letter + "_ or give --parameter " + letter);
  }
}

TypedInput read_formula(std::string_view text, const Reading& reading, bool allows_limits) {
  TypedInput input;
  input.expr = parse_text(text, reading, &input.notes);
  if (allows_limits) take_limits(text, input);
  unwrap_integral(text, input);
  if (is_structure(input.expr)) {
    throw ReadError(text, std::min(text.find_first_of("{[,<>=!&#"), text.size()),
                    "expected a formula, not a list, condition or function; group with ( )");
  }
  if (has_exponential_of_e(input.expr) && !reading.has_parameter("e")) {
    input.notes.emplace_back("hint: e is a parameter; the exponential function is exp(x) or E^x");
  }
  return input;
}

TypedInput read_with_variable(std::string_view text, std::optional<std::string_view> variable,
                              Reading reading, bool allows_limits) {
  reading.is_integrand = true;
  if (variable) reading.variable = read_variable(*variable, {reading.parameters}).name();
  TypedInput input = read_formula(text, reading, allows_limits);
  const Expr chosen = variable ? symbol(*reading.variable) : input.variable.value_or(symbol("x"));
  if (input.variable && *input.variable != chosen) {
    throw Error("the integral is in " + input.variable->name() + ", but the variable given is " +
                chosen.name());
  }
  input.variable = chosen;
  review_names(input, chosen.name());
  review_constants(text, reading, input);
  return input;
}

}  // namespace

ReadError::ReadError(std::string_view text, std::size_t offset, const std::string& cause)
    : Error(describe(text, offset, cause)), offset_(offset), cause_(cause) {}

std::vector<std::string> parameter_letters(const std::vector<std::string>& lists) {
  std::vector<std::string> letters;
  for (const std::string& list : lists) {
    for (const Token& token : tokenize(list)) {
      if (token.kind == TokenKind::name) {
        letters.push_back(token.text);
      } else if (token.kind != TokenKind::end && token.text != ",") {
        throw Error("parameters are names, as in E,I; not '" + list + "'");
      }
    }
  }
  return letters;
}

TypedInput read_typed(std::string_view text, const Reading& reading) {
  return read_formula(text, reading, false);
}

TypedInput read_integrand(std::string_view text, std::optional<std::string_view> variable) {
  return read_with_variable(text, variable, {}, false);
}

TypedInput read_integral(std::string_view text, std::optional<std::string_view> variable,
                         const std::vector<std::string>& parameters) {
  return read_with_variable(text, variable, {parameters}, true);
}

}  // namespace primitiva::syntax
