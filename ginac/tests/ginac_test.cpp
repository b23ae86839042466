#include <gtest/gtest.h>
#include <primitiva/ginac.h>
#include <primitiva/verify.h>

#include <cstdio>
#include <filesystem>
#include <fstream>
#include <map>
#include <random>
#include <set>

#include "ginac/numeric_value.h"
#include "syntax/functions.h"

namespace primitiva::integrator {
namespace {

using GiNaC::ex;
using GiNaC::numeric;
using syntax::parse;

double distance(const ex& left, const ex& right) {
  const ex difference = GiNaC::evalf(left - right);
  if (!GiNaC::is_a<numeric>(difference))
    throw std::runtime_error("no value for " + print(to_tree(difference)));
  return GiNaC::abs(GiNaC::ex_to<numeric>(difference)).to_double();
}

class Ginac : public testing::Test {
 protected:
  ex read(std::string_view text) { return to_ex(parse(text), symbols); }

  const GiNaC::symbol a{"a"}, b{"b"}, c{"c"}, m{"m"}, x{"x"};
  GiNaC::symtab symbols = {{"a", a}, {"b", b}, {"c", c}, {"m", m}, {"x", x}};
};

TEST_F(Ginac, AnswersDifferentiateBackInGinac) {
  for (const char* text :
       {"x*sqrt(a+b*x)", "(a+b*x)^m*(c+x)^(1-m)*x", "1/sqrt(1-x^4)", "sqrt(a+x)/sqrt(x*(1-x))",
        "1/((a+x)*sqrt(x)*sqrt(1-x)*sqrt(2+x))", "x^m*(1+x)^a*(2+x)^b", "sqrt(1/(a+x))",
        "(2+I)/(Pi+x^2)", "1/(sqrt(x-1)*sqrt(x+1))", "1/(x*sqrt(1+x))"}) {
    const ex integrand = read(text);
    const GinacResult result = integrate(integrand, x);
    ASSERT_TRUE(result.antiderivative) << text << ": " << result.details.message;
    for (const ex& at : {ex(numeric(1, 3)), ex(numeric(-13, 4)), numeric(1, 2) - ex(GiNaC::I)}) {
      const GiNaC::exmap point = {
          {x, at}, {a, numeric(3, 7)}, {b, numeric(5, 4)}, {c, 2}, {m, numeric(2, 9)}};
      EXPECT_LT(distance(result.antiderivative->diff(x).subs(point), integrand.subs(point)), 1e-10)
          << text << " at " << at;
    }
    EXPECT_EQ(verifier::verify(parse(text), to_tree(*result.antiderivative), to_tree(x)).verdict,
              verifier::Verdict::verified)
        << text;
  }
}

TEST_F(Ginac, KeepsApartSymbolsOfOneName) {
  const GiNaC::symbol other_a("a");
  const GiNaC::symbol other_x("x");
  const GiNaC::symbol e("E");
  const GiNaC::symbol i("I");
  const ex integrand = (a - other_a) * x * other_x + i * i * GiNaC::log(e);
  const GinacResult result = integrate(integrand, other_x);
  EXPECT_TRUE((result.antiderivative.value().diff(other_x) - integrand).expand().is_zero());
  EXPECT_TRUE(result.symbols.at("x").is_equal(other_x));
  EXPECT_TRUE(result.symbols.at("a_2").is_equal(other_a));
}

TEST_F(Ginac, GivesConditionsInTheCallersSymbols) {
  const GinacResult result = integrate(GiNaC::pow(x, m), x);
  ASSERT_EQ(result.nonzero.size(), 1);
  EXPECT_TRUE(result.nonzero[0].is_equal(m + 1));
}

TEST_F(Ginac, CarriesTheCallersFunctionsAndConstants) {
  const ex f = GiNaC::function(GiNaC::function::register_new(GiNaC::function_options("f", 1)), a);
  const ex factor = f * GiNaC::constant("g", numeric(981, 100)) * GiNaC::Euler * GiNaC::Li2(b);
  EXPECT_TRUE(integrate(2 * factor * x, x).antiderivative.value().is_equal(factor * x * x));
}

TEST_F(Ginac, RefusesWhatHasNoCounterpart) {
  const GinacResult result = integrate(GiNaC::matrix{{x, 1}}, x);
  EXPECT_FALSE(result.antiderivative);
  EXPECT_EQ(result.details.status, Status::bad_input);
  EXPECT_NE(result.details.message.find("matrix"), std::string::npos);
  EXPECT_EQ(integrate(GiNaC::pow(x, x), x).details.status, Status::no_rule);
  EXPECT_THROW(read("Unheard[x]"), syntax::Error);
  EXPECT_THROW(read("Log[0]"), syntax::Error);
}

TEST_F(Ginac, ReadsFloatsAsSimpleFractions) {
  EXPECT_EQ(to_tree(0.1 * x + numeric("2.35")), parse("x/10 + 47/20"));
}

TEST_F(Ginac, StaysOnPrincipalBranches) {
  const std::pair<const char*, const char*> rows[] = {{"Sqrt[1/x]", "I/Sqrt[2]"},
                                                      {"(3/x)^(3/2)", "-I*(3/2)^(3/2)"},
                                                      {"ArcCosh[-2]", "I*Pi + Log[2+Sqrt[3]]"},
                                                      {"ArcTanh[-x]", "Log[3]/2 - I*Pi/2"},
                                                      {"ArcCoth[-1/x]", "Log[3]/2 - I*Pi/2"},
                                                      {"ArcSin[-x]", "Pi/2 - I*Log[2+Sqrt[3]]"},
                                                      {"ArcTan[-I*x]", "Pi/2 + I*Log[3]/2"},
                                                      {"ArcSinh[-I*x]", "Log[2+Sqrt[3]] + I*Pi/2"},
                                                      {"(4*x)^(1/3)", "1 + I*Sqrt[3]"},
                                                      {"Hypergeometric2F1[1,1,2,-x]", "-I*Pi/2"},
                                                      {"AppellF1[1,1,1,2,x,-1]", "Log[3/2]"},
                                                      {"EllipticF[ArcSin[-x],0]", "ArcSin[2]"},
                                                      {"EllipticE[Pi/6,1]", "1/2"},
                                                      {"EllipticPi[x,Pi/4,0]", "Pi/3/Sqrt[3]"},
                                                      {"Cot[Pi/6]", "Sqrt[3]"},
                                                      {"RootSum[#1^3-#1+x&, #1^3&]", "6"}};
  for (const auto& [text, value] : rows) {
    EXPECT_LT(distance(read(text).subs(x == -2), read(value)), 1e-14) << text;
  }
}

TEST_F(Ginac, DerivativesAgreeWithDifferenceQuotients) {
  const GiNaC::symbol r("r");
  const numeric third(1, 3);
  const numeric step(1, 100000);
  for (const ex& f :
       {acoth(1 + x), hyp2f1(third, 2, 1 + third, -5 * x), appell_f1(third, 1, third, 2, x, -x * x),
        elliptic_f(2 * x, x), elliptic_e(2 * x, x), elliptic_pi(-x, 2 * x, x), read("Erf[x]"),
        root_sum(GiNaC::pow(r, 5) + x * r + 3, r * GiNaC::log(x - r), r)}) {
    const ex quotient = (f.subs(x == third + step) - f.subs(x == third - step)) / (2 * step);
    EXPECT_LT(distance(f.diff(x).subs(x == third), quotient), 1e-7) << f;
    EXPECT_TRUE(to_ex(to_tree(f), symbols).is_equal(f)) << f;
  }
  EXPECT_THROW(hyp2f1(a, b, c, x).diff(a), syntax::Error);
}

enum class Evaluation : std::uint8_t { by_ginac, by_arb };

// Whether GiNaC's value at exact numbers is the tree's. Empty if the tree has none there.
std::optional<bool> keeps_value(const syntax::Expr& tree, const std::map<std::string, ex>& point,
                                Evaluation how = Evaluation::by_ginac) {
  GiNaC::symtab symbols;
  const ex converted = to_ex(tree, symbols);
  syntax::Expr constant = tree;
  GiNaC::exmap values;
  try {
    for (const auto& [name, symbol] : symbols) {
      values[symbol] = point.at(name);
      constant = substitute(constant, syntax::symbol(name), to_tree(point.at(name)));
    }
  } catch (const syntax::Error&) {
    return std::nullopt;
  }
  const std::optional<numeric> expected = ginac::numeric_value(constant);
  // The comparison is in doubles.
  if (!expected || GiNaC::abs(*expected) > 1e100) return std::nullopt;
  const ex exact = converted.subs(values);
  const ex value =
      how == Evaluation::by_ginac ? exact.evalf() : ex(ginac::numeric_value(exact).value());
  return GiNaC::is_a<numeric>(value) &&
         distance(value, *expected) < 1e-7 * (1 + GiNaC::abs(*expected).to_double());
}

// A call of each function in the table of the syntax, with x in the argument that may vary.
std::vector<syntax::Expr> calls_of_all_functions() {
  const std::map<std::string_view, std::vector<const char*>> particular = {
      {"PolyGamma", {"PolyGamma[x]", "PolyGamma[2, x]"}},
      {"PolyLog", {"PolyLog[2, x]", "PolyLog[3, x]", "PolyLog[-2, x]", "PolyLog[1/3, x]"}},
      {"HypergeometricPFQ", {"HypergeometricPFQ[{1, 1/3}, {3/2, 2}, x]"}},
      {"MeijerG",
       {"MeijerG[{{}, {}}, {{1/3, 0}, {}}, x]", "MeijerG[{{}, {}}, {{1/3}, {0}}, x, 1/2]"}},
      {"RootSum", {"RootSum[#1^3 - #1 + 3 &, #1*Log[x - #1] &]"}},
      {"Int", {}}};
  std::vector<syntax::Expr> calls;
  for (const syntax::Function& function : syntax::all_functions()) {
    if (const auto found = particular.find(function.wolfram); found != particular.end()) {
      for (const char* text : found->second) calls.push_back(parse(text));
      continue;
    }
    const long arity = function.arity == syntax::any_arity ? 3 : static_cast<long>(function.arity);
    std::vector<syntax::Expr> arguments;
    for (long i = 1; i < arity; ++i) arguments.push_back(syntax::number(mpq_class(i, 7)));
    arguments.push_back(syntax::symbol("x"));
    calls.push_back(syntax::call(function.wolfram, arguments));
  }
  return calls;
}

TEST_F(Ginac, EveryFunctionKeepsItsValueAtExactNumbers) {
  for (const syntax::Expr& call : calls_of_all_functions()) {
    int compared = 0;
    for (const char* text : {"2/5", "-2/5", "7/3", "-7/3", "-1/2 + 3*I/2", "-2*I"}) {
      const std::optional<bool> is_kept = keeps_value(call, {{"x", read(text)}});
      EXPECT_TRUE(is_kept.value_or(true)) << print(call) << " at " << text;
      compared += is_kept ? 1 : 0;
    }
    EXPECT_GE(compared, 3) << print(call);
  }
}

TEST_F(Ginac, EveryFunctionComesBackAndHasItsDerivative) {
  // GiNaC differentiates the functions that are not analytic only by a real symbol.
  const GiNaC::realsymbol t("t");
  symbols["x"] = t;
  const numeric at(2, 5);
  const numeric step(1, 100000);
  for (const syntax::Expr& call : calls_of_all_functions()) {
    const ex f = to_ex(call, symbols);
    EXPECT_TRUE(to_ex(to_tree(f, symbols), symbols).is_equal(f)) << f;
    const bool is_defined_by_others = call.name() == "Factorial" || call == parse("PolyGamma[x]");
    if (function_class(call) >= syntax::FunctionClass::special && !is_defined_by_others) {
      EXPECT_EQ(to_tree(f, symbols), call);
    }
    if (call == parse("Zeta[x]")) {
      EXPECT_THROW(f.diff(t), syntax::Error);
      continue;
    }
    const ex quotient = (f.subs(t == at + step) - f.subs(t == at - step)) / (2 * step);
    SCOPED_TRACE(print(call));
    EXPECT_LT(distance(f.diff(t).subs(t == at), quotient), 1e-5);
  }
}

TEST_F(Ginac, KeepsValuesThatGinacWouldMoveOffTheirBranch) {
  const ex root = integrate(read("1/(sqrt(x-1)*sqrt(x+1))"), x).antiderivative.value();
  EXPECT_LT(distance(root.subs(x == -2) - root.subs(x == -3), read("ArcCosh[2] - ArcCosh[3]")),
            1e-14);
  for (const char* text :
       {"EllipticF[ArcSin[x], 1/2]", "EllipticE[ArcSin[x], 1/2]", "Sqrt[(x + 3)/(x + Sqrt[3])]",
        "Sec[x]^(x/3 + 1)", "ArcTan[3*Sqrt[Sec[x]]]", "GoldenRatio*x"}) {
    EXPECT_EQ(keeps_value(parse(text), {{"x", -2}}), true) << text;
  }
}

TEST_F(Ginac, GivesTheCallersCallsBackAsTheyWere) {
  for (const ex& factor : GiNaC::exvector{
           GiNaC::EllipticK(a), GiNaC::EllipticE(a + b), GiNaC::Li(2, a), GiNaC::Li2(a),
           GiNaC::Li(m, a), GiNaC::acosh(a), GiNaC::psi(a), GiNaC::psi(2, a), GiNaC::lgamma(a),
           GiNaC::tgamma(a), GiNaC::factorial(a), GiNaC::zeta(a), GiNaC::tan(a),
           GiNaC::log(GiNaC::acosh(a)), GiNaC::atan(a * (b + c)), GiNaC::atan2(a, b),
           GiNaC::binomial(a, b), GiNaC::pow(b / GiNaC::cos(a), m)}) {
    const ex answer = integrate(2 * factor * x, x).antiderivative.value();
    EXPECT_TRUE(answer.is_equal(factor * x * x)) << factor << " gives " << answer;
  }
}

TEST_F(Ginac, CarriesUnknownFunctionsAndTheirDerivatives) {
  const unsigned serial = GiNaC::function::register_new(GiNaC::function_options("height", 1));
  const ex height = GiNaC::function(serial, 2 * x);
  const ex answer = integrate(x * height.diff(x, 2), x).antiderivative.value();
  EXPECT_TRUE((answer - x * height.diff(x) + height).expand().is_zero()) << answer;
  EXPECT_EQ(to_tree(read("y[x^2]*y'[x]").diff(x)), parse("2*x*y'[x^2]*y'[x] + y[x^2]*y''[x]"));
  EXPECT_THROW(read("Derivative[m][y][x]"), syntax::Error);
}

std::string written(const std::map<std::string, ex>& point) {
  std::string text;
  for (const auto& [name, value] : point) text += name + " = " + print(to_tree(value)) + "; ";
  return text;
}

// The integrands of every so many problems of the corpus.
std::vector<syntax::Expr> corpus_sample(int stride) {
  std::set<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(PRIMITIVA_CORPUS_DIR)) {
    if (entry.path().extension() == ".m") files.insert(entry.path());
  }
  std::vector<syntax::Expr> integrands;
  int count = 0;
  for (const std::filesystem::path& file : files) {
    std::ifstream lines(file);
    for (std::string line; std::getline(lines, line);) {
      const std::size_t end = line.find(", x, ");
      if (!line.starts_with('{') || end == std::string::npos || ++count % stride != 0) continue;
      try {
        integrands.push_back(parse(line.substr(1, end - 1)));
      } catch (const syntax::Error&) {
        continue;  // The first ", x, " was inside the integrand.
      }
    }
  }
  return integrands;
}

TEST_F(Ginac, AnswersToTheCorpusKeepTheirValuesAtExactNumbers) {
  if (!std::filesystem::exists(PRIMITIVA_CORPUS_DIR)) GTEST_SKIP() << "there is no corpus";
  std::mt19937 engine(1);
  int compared = 0;
  int lost_to_rounding = 0;
  for (const syntax::Expr& integrand : corpus_sample(300)) {
    const std::optional<syntax::Expr> answer = integrate(integrand, parse("x")).antiderivative;
    if (!answer) continue;
    for (const int sign : {1, -1}) {
      std::map<std::string, ex> point;
      for (const std::string& name : syntax::symbol_names(*answer)) {
        const long size = 1 + 7 * static_cast<long>(engine() % 3) + static_cast<long>(engine() % 6);
        point[name] = numeric(name == "x" || engine() % 3 == 0 ? sign * size : size, 7);
      }
      const std::optional<bool> is_kept = keeps_value(*answer, point);
      compared += is_kept ? 1 : 0;
      if (is_kept.value_or(true)) continue;
      // Floats cancel, and round across branch cuts. The exact expression must still be right.
      ++lost_to_rounding;
      EXPECT_EQ(keeps_value(*answer, point, Evaluation::by_arb), true)
          << print(*answer) << " at " << written(point);
    }
  }
  EXPECT_GT(compared, 100);
  EXPECT_LT(50 * lost_to_rounding, compared);
}

TEST_F(Ginac, EvaluatesToTheDigitsAskedFor) {
  const long usual = GiNaC::Digits;
  GiNaC::Digits = 60;
  EXPECT_LT(distance(hyp2f1(1, 1, 2, -1), GiNaC::log(ex(2))), 1e-58);
  GiNaC::Digits = usual;
  EXPECT_TRUE(GiNaC::is_a<numeric>(elliptic_f(0.5, 0.25)));
  EXPECT_TRUE(hyp2f1(a, b, c, 0).is_equal(1));
}

// GiNaC orders by a hash of each symbol's serial number and of an address.
std::string trees_with_new_symbols() {
  GiNaC::symtab symbols;
  std::string text;
  for (const char* input :
       {"1/(b*c-a*d)", "(a-b*x)^2*(c-x)^3/(1-x)", "sqrt(a-x)*(x-a)*(b-x)", "(x-a)^m*(a-x)^3",
        "sqrt(a-x)*sqrt(x-a)*(a-x)", "(I*x/2-a/3)^2*((1-2*I)*x-b)^3", "sqrt((a-x)/(x-b))",
        "(c*(a-b)-x/(b-a))^(-3)", "log(2*c*(a-b))*x", "sqrt(1/(x-a))"}) {
    const syntax::Expr tree = to_tree(to_ex(parse(input), symbols));
    text += print(tree) + "\n";
  }
  return text;
}

TEST_F(Ginac, GivesOneTreeForAnySymbols) {
  const std::string first = trees_with_new_symbols();
  for (int round = 0; round < 50; ++round) ASSERT_EQ(trees_with_new_symbols(), first);
  std::printf("<%s>", first.c_str());
}

TEST_F(Ginac, GivesOneTreeInEveryProcess) {
  const std::string command = "'" + std::filesystem::read_symlink("/proc/self/exe").string() +
                              "' --gtest_filter=Ginac.GivesOneTreeForAnySymbols";
  for (int round = 0; round < 4; ++round) {
    FILE* child = popen(command.c_str(), "r");
    ASSERT_NE(child, nullptr);
    std::string output;
    for (int letter = 0; (letter = std::fgetc(child)) != EOF;) output += static_cast<char>(letter);
    EXPECT_EQ(pclose(child), 0);
    EXPECT_NE(output.find("<" + trees_with_new_symbols() + ">"), std::string::npos) << output;
  }
}

}  // namespace
}  // namespace primitiva::integrator
