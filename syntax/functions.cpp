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

// The columns: Wolfram name, arguments, class; infix, SymPy, Maxima, FriCAS, Giac; LaTeX.
// clang-format off
constexpr auto constants = std::to_array<Function>({
  {"Pi", 0, rational, "pi", "pi", "%pi", "%pi", "pi", R"(\pi)"},
  // Upright in LaTeX, to tell them from the parameters e and i.
  {"E", 0, rational, "E", "E", "%e", "%e", "e", R"(\mathrm{e})"},
  {"I", 0, rational, "I", "I", "%i", "%i", "i", R"(\mathrm{i})"},
  {"EulerGamma", 0, rational, "EulerGamma", "EulerGamma", "%gamma", "", "euler_gamma", R"(\gamma)"},
  {"GoldenRatio", 0, rational, "GoldenRatio", "GoldenRatio", "%phi", "", "", R"(\varphi)"},
  {"Catalan", 0, rational, "Catalan", "Catalan", "", "", "", "G"},
});

constexpr auto functions = std::to_array<Function>({
  {"Sqrt", 1, algebraic, "sqrt", "sqrt", "sqrt", "sqrt", "sqrt", R"(\sqrt{#1})"},
  {"Exp", 1, elementary, "exp", "exp", "exp", "exp", "exp", R"(\exp)"},
  {"Log", 1, elementary, "log", "log", "log", "log", "ln", R"(\log)"},
  {"Sin", 1, elementary, "sin", "sin", "sin", "sin", "sin", R"(\sin)"},
  {"Cos", 1, elementary, "cos", "cos", "cos", "cos", "cos", R"(\cos)"},
  {"Tan", 1, elementary, "tan", "tan", "tan", "tan", "tan", R"(\tan)"},
  {"Cot", 1, elementary, "cot", "cot", "cot", "cot", "cot", R"(\cot)"},
  {"Sec", 1, elementary, "sec", "sec", "sec", "sec", "sec", R"(\sec)"},
  {"Csc", 1, elementary, "csc", "csc", "csc", "csc", "csc", R"(\csc)"},
  {"Sinh", 1, elementary, "sinh", "sinh", "sinh", "sinh", "sinh", R"(\sinh)"},
  {"Cosh", 1, elementary, "cosh", "cosh", "cosh", "cosh", "cosh", R"(\cosh)"},
  {"Tanh", 1, elementary, "tanh", "tanh", "tanh", "tanh", "tanh", R"(\tanh)"},
  {"Coth", 1, elementary, "coth", "coth", "coth", "coth", "coth", R"(\coth)"},
  {"Sech", 1, elementary, "sech", "sech", "sech", "sech", "sech", R"(\operatorname{sech})"},
  {"Csch", 1, elementary, "csch", "csch", "csch", "csch", "csch", R"(\operatorname{csch})"},
  {"ArcSin", 1, elementary, "asin", "asin", "asin", "asin", "asin", R"(\arcsin)"},
  {"ArcCos", 1, elementary, "acos", "acos", "acos", "acos", "acos", R"(\arccos)"},
  {"ArcTan", 1, elementary, "atan", "atan", "atan", "atan", "atan", R"(\arctan)"},
  // FriCAS's acot has the range (0, Pi).
  {"ArcCot", 1, elementary, "acot", "acot", "acot", "atan(1/(#1))", "acot",
   R"(\operatorname{arccot})"},
  {"ArcSec", 1, elementary, "asec", "asec", "asec", "asec", "asec", R"(\operatorname{arcsec})"},
  {"ArcCsc", 1, elementary, "acsc", "acsc", "acsc", "acsc", "acsc", R"(\operatorname{arccsc})"},
  {"ArcSinh", 1, elementary, "asinh", "asinh", "asinh", "asinh", "asinh",
   R"(\operatorname{arsinh})"},
  {"ArcCosh", 1, elementary, "acosh", "acosh", "acosh", "acosh", "acosh",
   R"(\operatorname{arcosh})"},
  {"ArcTanh", 1, elementary, "atanh", "atanh", "atanh", "atanh", "atanh",
   R"(\operatorname{artanh})"},
  {"ArcCoth", 1, elementary, "acoth", "acoth", "acoth", "acoth", "acoth",
   R"(\operatorname{arcoth})"},
  {"ArcSech", 1, elementary, "asech", "asech", "asech", "asech", "acosh(1/(#1))",
   R"(\operatorname{arsech})"},
  {"ArcCsch", 1, elementary, "acsch", "acsch", "acsch", "acsch", "asinh(1/(#1))",
   R"(\operatorname{arcsch})"},
  {"ArcTan", 2, elementary, "ArcTan", "atan2(#2, #1)", "atan2(#2, #1)", "", "atan2(#2, #1)",
   R"(\operatorname{atan2}\left(#2, #1\right))"},
  {"Abs", 1, elementary, "abs", "Abs", "abs", "abs", "abs", R"(\left|#1\right|)"},
  {"Sign", 1, elementary, "sign", "sign", "signum", "", "sign", R"(\operatorname{sgn})"},
  {"Floor", 1, elementary, "floor", "floor", "floor", "", "floor",
   R"(\left\lfloor #1\right\rfloor )"},
  {"Ceiling", 1, elementary, "ceil", "ceiling", "ceiling", "", "ceil",
   R"(\left\lceil #1\right\rceil )"},
  {"Max", any_arity, elementary, "max", "Max", "max", "", "max", R"(\max)"},
  {"Min", any_arity, elementary, "min", "Min", "min", "", "min", R"(\min)"},
  {"Re", 1, elementary, "Re", "re", "realpart", "", "re", R"(\operatorname{Re})"},
  {"Im", 1, elementary, "Im", "im", "imagpart", "", "im", R"(\operatorname{Im})"},
  {"Arg", 1, elementary, "arg", "arg", "carg", "", "arg", R"(\arg)"},
  {"Conjugate", 1, elementary, "conj", "conjugate", "conjugate", "conjugate", "conj",
   R"(\overline{#1})"},

  {"Erf", 1, special, "erf", "erf", "erf", "erf", "erf", R"(\operatorname{erf})"},
  {"Erfc", 1, special, "erfc", "erfc", "erfc", "(1 - erf(#1))", "erfc", R"(\operatorname{erfc})"},
  {"Erfi", 1, special, "erfi", "erfi", "erfi", "erfi", "(-i*erf(i*(#1)))",
   R"(\operatorname{erfi})"},
  {"FresnelS", 1, special, "fresnel_s", "fresnels", "fresnel_s", "fresnelS", "", "S"},
  {"FresnelC", 1, special, "fresnel_c", "fresnelc", "fresnel_c", "fresnelC", "", "C"},
  {"ExpIntegralEi", 1, special, "Ei", "Ei", "expintegral_ei", "Ei", "Ei", R"(\operatorname{Ei})"},
  {"LogIntegral", 1, special, "li", "li", "expintegral_li", "li", "Li", R"(\operatorname{li})"},
  {"SinIntegral", 1, special, "Si", "Si", "expintegral_si", "Si", "Si", R"(\operatorname{Si})"},
  {"CosIntegral", 1, special, "Ci", "Ci", "expintegral_ci", "Ci", "Ci", R"(\operatorname{Ci})"},
  {"SinhIntegral", 1, special, "Shi", "Shi", "expintegral_shi", "Shi", "", R"(\operatorname{Shi})"},
  {"CoshIntegral", 1, special, "Chi", "Chi", "expintegral_chi", "Chi", "", R"(\operatorname{Chi})"},
  {"ExpIntegralE", 2, special, "expint", "expint", "expintegral_e",
   "((#2)^(#1 - 1)*Gamma(1 - (#1), #2))", "", R"(E_{#1}\left(#2\right))"},
  {"Gamma", 1, special, "gamma", "gamma", "gamma", "Gamma", "Gamma", R"(\Gamma)"},
  {"Gamma", 2, special, "gamma", "uppergamma", "gamma_incomplete", "Gamma", "Gamma", R"(\Gamma)"},
  {"LogGamma", 1, special, "loggamma", "loggamma", "log_gamma", "", "lgamma", R"(\log\Gamma)"},
  {"PolyGamma", 1, special, "digamma", "digamma", "psi[0](#1)", "digamma", "Psi", R"(\psi)"},
  {"PolyGamma", 2, special, "polygamma", "polygamma", "psi[#1](#2)", "polygamma", "Psi(#2, #1)",
   R"(\psi^{(#1)}\left(#2\right))"},
  {"Factorial", 1, special, "factorial", "factorial", "factorial", "Gamma(#1 + 1)", "Gamma(#1 + 1)",
   "#1!"},
  {"Zeta", 1, special, "zeta", "zeta", "zeta", "riemannZeta", "Zeta", R"(\zeta)"},
  {"Zeta", 2, special, "zeta", "zeta", "", "", "", R"(\zeta)"},
  {"PolyLog", 2, special, "polylog", "polylog", "li[#1](#2)", "polylog", "",
   R"(\operatorname{Li}_{#1}\left(#2\right))"},
  {"ProductLog", 1, special, "lambert_w", "LambertW", "lambert_w", "lambertW", "LambertW", "W"},
  {"BesselJ", 2, special, "bessel_j", "besselj", "bessel_j", "besselJ", "BesselJ",
   R"(J_{#1}\left(#2\right))"},
  {"BesselY", 2, special, "bessel_y", "bessely", "bessel_y", "besselY", "BesselY",
   R"(Y_{#1}\left(#2\right))"},
  {"BesselI", 2, special, "bessel_i", "besseli", "bessel_i", "besselI", "",
   R"(I_{#1}\left(#2\right))"},
  {"BesselK", 2, special, "bessel_k", "besselk", "bessel_k", "besselK", "",
   R"(K_{#1}\left(#2\right))"},
  // SymPy has no Struve functions, so it gets their series.
  {"StruveH", 2, special, "struve_h",
   "(2*((#2)/S(2))**(#1 + 1)*hyper([1], [S(3)/2, #1 + S(3)/2], -(#2)**2/S(4))"
   "/(sqrt(pi)*gamma(#1 + S(3)/2)))",
   "struve_h", "struveH", "", R"(\mathbf{H}_{#1}\left(#2\right))"},
  {"StruveL", 2, special, "struve_l",
   "(2*((#2)/S(2))**(#1 + 1)*hyper([1], [S(3)/2, #1 + S(3)/2], (#2)**2/S(4))"
   "/(sqrt(pi)*gamma(#1 + S(3)/2)))",
   "struve_l", "struveL", "", R"(\mathbf{L}_{#1}\left(#2\right))"},

  // FriCAS's incomplete integrals take the sine of the amplitude, which forgets its half turns.
  {"EllipticK", 1, special, "elliptic_k", "elliptic_k", "elliptic_kc", "ellipticK", "", "K"},
  {"EllipticE", 1, special, "elliptic_e", "elliptic_e", "elliptic_ec", "ellipticE", "", "E"},
  {"EllipticE", 2, special, "elliptic_e", "elliptic_e", "elliptic_e", "", "",
   R"(E\left(#1\,\middle|\,#2\right))"},
  {"EllipticF", 2, special, "elliptic_f", "elliptic_f", "elliptic_f", "", "",
   R"(F\left(#1\,\middle|\,#2\right))"},
  {"EllipticPi", 2, special, "elliptic_pi", "elliptic_pi", "elliptic_pi(#1, %pi/2, #2)", "", "",
   R"(\Pi\left(#1\,\middle|\,#2\right))"},
  {"EllipticPi", 3, special, "elliptic_pi", "elliptic_pi", "elliptic_pi", "", "",
   R"(\Pi\left(#1; #2\,\middle|\,#3\right))"},

  {"Hypergeometric1F1", 3, hypergeometric, "hyp1f1", "hyper([#1], [#2], #3)",
   "hypergeometric([#1], [#2], #3)", "kummerM", "", R"({}_1F_1\left(#1; #2; #3\right))"},
  {"Hypergeometric2F1", 4, hypergeometric, "hyp2f1", "hyper([#1, #2], [#3], #4)",
   "hypergeometric([#1, #2], [#3], #4)", "hypergeometricF([#1, #2], [#3], #4)", "",
   R"({}_2F_1\left(#1, #2; #3; #4\right))"},
  {"HypergeometricPFQ", 3, hypergeometric, "hypergeom", "hyper", "hypergeometric",
   "hypergeometricF", "", R"({}_pF_q\left(#1; #2; #3\right))"},
  {"MeijerG", 3, hypergeometric, "meijerg", "meijerg", "", "", "",
   R"(G\left(#1; #2\,\middle|\,#3\right))"},
  {"MeijerG", 4, hypergeometric, "meijerg", "meijerg(#1, #2, exp_polar(log(#3)/(#4)))", "", "", "",
   R"(G\left(#1; #2\,\middle|\,#3, #4\right))"},
  {"AppellF1", 6, appell, "appell_f1", "appellf1", "appell_f1", "", "",
   R"(F_1\left(#1; #2, #3; #4; #5, #6\right))"},
  {"RootSum", 2, root_sum, "rootsum", "RootSum", "lsum", "", "", R"(\operatorname{rootsum})"},
  {"Int", 2, unevaluated, "Int", "Integral", "'integrate", "integral", "integrate",
   R"(\int #1 \, d#2)"},
});
// clang-format on

// Spellings beyond the table's. The reader rewrites those that lead to no row of it.
constexpr auto aliases = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"ln", "Log"},          {"log2", "Log2"},         {"log10", "Log10"},
    {"tg", "Tan"},          {"cotan", "Cot"},         {"ctg", "Cot"},
    {"cosec", "Csc"},       {"arctg", "ArcTan"},      {"arsinh", "ArcSinh"},
    {"arcosh", "ArcCosh"},  {"artanh", "ArcTanh"},    {"arcoth", "ArcCoth"},
    {"arsech", "ArcSech"},  {"arcsch", "ArcCsch"},    {"atan2", "ArcTan2"},
    {"arctan2", "ArcTan2"}, {"sgn", "Sign"},          {"cbrt", "Cbrt"},
    {"pow", "Power"},       {"power", "Power"},       {"rational", "Rational"},
    {"integrate", "Int"},   {"function", "Function"}, {"lgamma", "LogGamma"},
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
        if (name.empty() || name.find_first_of("#'") != std::string_view::npos) continue;
        if (name == "lsum") continue;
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

std::span<const Function> all_functions() { return functions; }

std::span<const Function> all_constants() { return constants; }

const Function* find_function(std::string_view wolfram, std::size_t arity) {
  for (const Function& row : functions) {
    const bool fits = row.arity == arity || (row.arity == any_arity && arity > 0);
    if (fits && row.wolfram == wolfram) return &row;
  }
  return nullptr;
}

const Function* find_constant(std::string_view wolfram) {
  const auto* found = std::ranges::find(constants, wolfram, &Function::wolfram);
  return found == constants.end() ? nullptr : found;
}

std::string_view spelling_in(Format format, const Function& function) {
  switch (format) {
    case Format::wolfram:
      return function.wolfram;
    case Format::infix:
      return function.infix;
    case Format::latex:
      return function.latex;
    case Format::sympy:
      return function.sympy;
    case Format::maxima:
      return function.maxima;
    case Format::fricas:
      return function.fricas;
    case Format::giac:
      return function.giac;
  }
  return {};
}

std::optional<std::string_view> wolfram_name(std::string_view typed) {
  // A letter with a subscript, such as l_n or C_i, is no function.
  if (typed.size() < 2 || typed[1] == '_') return std::nullopt;
  // In lower case it is the Greek letter.
  if (typed == "chi") return std::nullopt;
  const auto found = spellings().find(folded(typed));
  if (found == spellings().end()) return std::nullopt;
  return found->second.wolfram;
}

std::vector<std::size_t> arities(std::string_view wolfram) {
  std::vector<std::size_t> counts;
  for (const Function& row : functions) {
    if (row.wolfram == wolfram && row.arity != any_arity) counts.push_back(row.arity);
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

std::string parameter_name(std::string_view name) {
  return std::string(name) + (is_constant_name(name) ? "_" : "");
}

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
