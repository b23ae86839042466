#include "syntax/functions.h"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <set>

#include "syntax/numbers.h"

namespace primitiva::syntax {
namespace {

using enum FunctionClass;

constexpr auto functions = std::to_array<Function>({
    {"Sqrt", 1, algebraic, "sqrt", "sqrt", "sqrt", R"(\sqrt{#1})"},
    {"Exp", 1, elementary, "exp", "exp", "exp", R"(\exp)"},
    {"Log", 1, elementary, "log", "log", "log", R"(\log)"},
    {"Sin", 1, elementary, "sin", "sin", "sin", R"(\sin)"},
    {"Cos", 1, elementary, "cos", "cos", "cos", R"(\cos)"},
    {"Tan", 1, elementary, "tan", "tan", "tan", R"(\tan)"},
    {"Cot", 1, elementary, "cot", "cot", "cot", R"(\cot)"},
    {"Sec", 1, elementary, "sec", "sec", "sec", R"(\sec)"},
    {"Csc", 1, elementary, "csc", "csc", "csc", R"(\csc)"},
    {"Sinh", 1, elementary, "sinh", "sinh", "sinh", R"(\sinh)"},
    {"Cosh", 1, elementary, "cosh", "cosh", "cosh", R"(\cosh)"},
    {"Tanh", 1, elementary, "tanh", "tanh", "tanh", R"(\tanh)"},
    {"Coth", 1, elementary, "coth", "coth", "coth", R"(\coth)"},
    {"Sech", 1, elementary, "sech", "sech", "sech", R"(\operatorname{sech})"},
    {"Csch", 1, elementary, "csch", "csch", "csch", R"(\operatorname{csch})"},
    {"ArcSin", 1, elementary, "asin", "asin", "asin", R"(\arcsin)"},
    {"ArcCos", 1, elementary, "acos", "acos", "acos", R"(\arccos)"},
    {"ArcTan", 1, elementary, "atan", "atan", "atan", R"(\arctan)"},
    {"ArcCot", 1, elementary, "acot", "acot", "acot", R"(\operatorname{arccot})"},
    {"ArcSec", 1, elementary, "asec", "asec", "asec", R"(\operatorname{arcsec})"},
    {"ArcCsc", 1, elementary, "acsc", "acsc", "acsc", R"(\operatorname{arccsc})"},
    {"ArcSinh", 1, elementary, "asinh", "asinh", "asinh", R"(\operatorname{arsinh})"},
    {"ArcCosh", 1, elementary, "acosh", "acosh", "acosh", R"(\operatorname{arcosh})"},
    {"ArcTanh", 1, elementary, "atanh", "atanh", "atanh", R"(\operatorname{artanh})"},
    {"ArcCoth", 1, elementary, "acoth", "acoth", "acoth", R"(\operatorname{arcoth})"},
    {"ArcSech", 1, elementary, "asech", "asech", "asech", R"(\operatorname{arsech})"},
    {"ArcCsch", 1, elementary, "acsch", "acsch", "acsch", R"(\operatorname{arcsch})"},
    {"ArcTan", 2, elementary, "ArcTan", "atan2(#2, #1)", "atan2(#2, #1)",
     "\\operatorname{atan2}\\left(#2, #1\\right)"},
    {"Abs", 1, elementary, "abs", "Abs", "abs", R"(\left|#1\right|)"},
    {"Sign", 1, elementary, "sign", "sign", "signum", R"(\operatorname{sgn})"},
    {"Floor", 1, elementary, "floor", "floor", "floor", R"(\left\lfloor #1\right\rfloor )"},
    {"Re", 1, elementary, "Re", "re", "realpart", R"(\operatorname{Re})"},
    {"Im", 1, elementary, "Im", "im", "imagpart", R"(\operatorname{Im})"},
    {"Arg", 1, elementary, "arg", "arg", "carg", R"(\arg)"},
    {"Erf", 1, special, "erf", "erf", "erf", R"(\operatorname{erf})"},
    {"Erfc", 1, special, "erfc", "erfc", "erfc", R"(\operatorname{erfc})"},
    {"Erfi", 1, special, "erfi", "erfi", "erfi", R"(\operatorname{erfi})"},
    {"FresnelS", 1, special, "fresnel_s", "fresnels", "fresnel_s", "S"},
    {"FresnelC", 1, special, "fresnel_c", "fresnelc", "fresnel_c", "C"},
    {"ExpIntegralEi", 1, special, "Ei", "Ei", "expintegral_ei", R"(\operatorname{Ei})"},
    {"LogIntegral", 1, special, "li", "li", "expintegral_li", R"(\operatorname{li})"},
    {"SinIntegral", 1, special, "Si", "Si", "expintegral_si", R"(\operatorname{Si})"},
    {"CosIntegral", 1, special, "Ci", "Ci", "expintegral_ci", R"(\operatorname{Ci})"},
    {"SinhIntegral", 1, special, "Shi", "Shi", "expintegral_shi", R"(\operatorname{Shi})"},
    {"CoshIntegral", 1, special, "Chi", "Chi", "expintegral_chi", R"(\operatorname{Chi})"},
    {"ExpIntegralE", 2, special, "expint", "expint", "expintegral_e", "E_{#1}\\left(#2\\right)"},
    {"Gamma", 1, special, "gamma", "gamma", "gamma", R"(\Gamma)"},
    {"Gamma", 2, special, "gamma", "uppergamma", "gamma_incomplete", R"(\Gamma)"},
    {"PolyLog", 2, special, "polylog", "polylog", "li[#1](#2)",
     "\\operatorname{Li}_{#1}\\left(#2\\right)"},
    {"ProductLog", 1, special, "lambert_w", "LambertW", "lambert_w", "W"},
    {"EllipticK", 1, special, "elliptic_k", "elliptic_k", "elliptic_kc", "K"},
    {"EllipticE", 1, special, "elliptic_e", "elliptic_e", "elliptic_ec", "E"},
    {"EllipticE", 2, special, "elliptic_e", "elliptic_e", "elliptic_e",
     "E\\left(#1\\,\\middle|\\,#2\\right)"},
    {"EllipticF", 2, special, "elliptic_f", "elliptic_f", "elliptic_f",
     "F\\left(#1\\,\\middle|\\,#2\\right)"},
    {"EllipticPi", 2, special, "elliptic_pi", "elliptic_pi", "elliptic_pi(#1, %pi/2, #2)",
     "\\Pi\\left(#1\\,\\middle|\\,#2\\right)"},
    {"EllipticPi", 3, special, "elliptic_pi", "elliptic_pi", "elliptic_pi",
     "\\Pi\\left(#1; #2\\,\\middle|\\,#3\\right)"},
    {"Hypergeometric1F1", 3, hypergeometric, "hyp1f1", "hyper([#1], [#2], #3)",
     "hypergeometric([#1], [#2], #3)", "{}_1F_1\\left(#1; #2; #3\\right)"},
    {"Hypergeometric2F1", 4, hypergeometric, "hyp2f1", "hyper([#1, #2], [#3], #4)",
     "hypergeometric([#1, #2], [#3], #4)", "{}_2F_1\\left(#1, #2; #3; #4\\right)"},
    {"HypergeometricPFQ", 3, hypergeometric, "hypergeom", "hyper", "hypergeometric",
     "{}_pF_q\\left(#1; #2; #3\\right)"},
    {"AppellF1", 6, appell, "appell_f1", "appellf1", "appell_f1",
     "F_1\\left(#1; #2, #3; #4; #5, #6\\right)"},
    {"RootSum", 2, root_sum, "rootsum", "RootSum", "lsum", R"(\operatorname{rootsum})"},
    {"Int", 2, unevaluated, "Int", "Integral", "'integrate", R"(\int #1 \, d#2)"},
});

// Spellings beyond the table's. The reader rewrites those that lead to no row of it.
constexpr auto aliases = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"ln", "Log"},          {"log2", "Log2"},         {"log10", "Log10"},
    {"tg", "Tan"},          {"cotan", "Cot"},         {"ctg", "Cot"},
    {"cosec", "Csc"},       {"arctg", "ArcTan"},      {"arsinh", "ArcSinh"},
    {"arcosh", "ArcCosh"},  {"artanh", "ArcTanh"},    {"arcoth", "ArcCoth"},
    {"arsech", "ArcSech"},  {"arcsch", "ArcCsch"},    {"atan2", "ArcTan2"},
    {"arctan2", "ArcTan2"}, {"sgn", "Sign"},          {"cbrt", "Cbrt"},
    {"pow", "Power"},       {"power", "Power"},       {"rational", "Rational"},
    {"integrate", "Int"},   {"function", "Function"},
});

constexpr auto structure = std::to_array<std::string_view>(
    {"List", "Function", "Slot", "Rule", "If", "Piecewise", "And", "Or", "Not", "Equal", "Unequal",
     "Less", "LessEqual", "Greater", "GreaterEqual"});

// In the order of Unicode, which has a second sigma.
constexpr auto greek = std::to_array<std::string_view>(
    {"alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
     "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "sigma",
     "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"});

char lower(char letter) {
  return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

std::string folded(std::string_view name) {
  std::string result;
  for (const char letter : name) {
    if (letter != '_') result += lower(letter);
  }
  return result;
}

struct Spelling {
  std::string_view text;
  std::string_view wolfram;
};

const std::map<std::string, Spelling>& spellings() {
  static const auto table = [] {
    std::map<std::string, Spelling> names;
    for (const auto& [alias, name] : aliases) names.insert({folded(alias), {alias, name}});
    for (const Function& row : functions) {
      for (const std::string_view name : {row.infix, row.wolfram, row.sympy, row.maxima}) {
        if (name.find_first_of("#'") != std::string_view::npos || name == "lsum") continue;
        names.insert({folded(name), {name, row.wolfram}});
      }
    }
    return names;
  }();
  return table;
}

/// Insertions, deletions, changes and swaps of neighbours that lead from one word to the other.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> older(to.size() + 1);
  std::vector<std::size_t> old = older;
  std::vector<std::size_t> row = older;
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= from.size(); ++i) {
    older.swap(old);
    old.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= to.size(); ++j) {
      const std::size_t change = from[i - 1] == to[j - 1] ? 0 : 1;
      row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + change});
      if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

FunctionClass class_of_head(const Expr& expr) {
  const std::span<const Expr> operands = expr.operands();
  if (expr.kind() == Kind::power) {
    if (operands[1].kind() != Kind::number) return elementary;
    return is_integer(operands[1]) || operands[0].kind() == Kind::number ? rational : algebraic;
  }
  if (expr.kind() != Kind::call) return rational;
  if (const Function* row = find_function(expr.name(), operands.size())) return row->function_class;
  if (expr.name() == "Root") return root_sum;
  return is_structure_name(expr.name()) ? rational : unevaluated;
}

void collect_symbols(const Expr& expr, std::set<std::string_view>& names) {
  if (expr.kind() == Kind::symbol && !is_constant_name(expr.name())) names.insert(expr.name());
  for (const Expr& operand : expr.operands()) collect_symbols(operand, names);
}

}  // namespace

const Function* find_function(std::string_view wolfram, std::size_t arity) {
  for (const Function& row : functions) {
    if (row.arity == arity && row.wolfram == wolfram) return &row;
  }
  return nullptr;
}

std::optional<std::string_view> wolfram_name(std::string_view typed) {
  if (typed.size() < 2) return std::nullopt;
  // In lower case it is the Greek letter.
  if (typed == "chi") return std::nullopt;
  const auto found = spellings().find(folded(typed));
  if (found == spellings().end()) return std::nullopt;
  return found->second.wolfram;
}

std::vector<std::size_t> arities(std::string_view wolfram) {
  std::vector<std::size_t> counts;
  for (const Function& row : functions) {
    if (row.wolfram == wolfram) counts.push_back(row.arity);
  }
  return counts;
}

std::optional<std::string_view> near_function_name(std::string_view typed) {
  constexpr std::size_t longest = 24;
  const std::string word = folded(typed);
  if (word.size() < 3 || word.size() > longest) return std::nullopt;
  // Of two equally near names the longer is the likelier: letters are dropped more than added.
  std::size_t best = word.size() < 7 ? 1 : 2;
  std::optional<std::string_view> nearest;
  for (const auto& [key, spelling] : spellings()) {
    const std::size_t distance = edit_distance(word, key);
    if (key.size() < 3 || distance > best) continue;
    if (distance < best || !nearest || spelling.text.size() > nearest->size()) {
      best = distance;
      nearest = spelling.text;
    }
  }
  return nearest;
}

bool is_structure_name(std::string_view name) { return std::ranges::count(structure, name) > 0; }

bool is_constant_name(std::string_view name) { return name == "Pi" || name == "E" || name == "I"; }

bool is_greek_name(std::string_view name) {
  return std::ranges::any_of(greek, [&](std::string_view letter) {
    return name.size() == letter.size() && lower(name[0]) == letter[0] &&
           name.substr(1) == letter.substr(1);
  });
}

std::string greek_name(char32_t letter) {
  if (letter == U'\u00b5') return "mu";
  if (letter == U'\u03d1') return "theta";
  if (letter == U'\u03d5') return "phi";
  if (letter == U'\u03f5') return "epsilon";
  if (letter >= U'α' && letter <= U'ω') return std::string(greek[letter - U'α']);
  // The capital pi is a product sign, and its name is taken.
  if (letter < U'\u0391' || letter > U'Ω' || letter == U'Π') return {};
  std::string name(greek[letter - U'\u0391']);
  name[0] = static_cast<char>(name[0] - 'a' + 'A');
  return name;
}

bool multiplies_bracket(std::string_view name) {
  const std::string_view stem = name.substr(0, name.find_first_of("_0123456789"));
  return stem.size() <= 1 || is_greek_name(stem);
}

std::vector<std::string> symbol_names(const Expr& expr) {
  std::set<std::string_view> names;
  collect_symbols(expr, names);
  return {names.begin(), names.end()};
}

FunctionClass function_class(const Expr& expr) {
  FunctionClass highest = class_of_head(expr);
  for (const Expr& operand : expr.operands()) highest = std::max(highest, function_class(operand));
  return highest;
}

}  // namespace primitiva::syntax
