#include <gtest/gtest.h>
#include <primitiva/expr.h>

#include <filesystem>
#include <fstream>

#include "syntax/functions.h"
#include "syntax/tests/random_tree.h"

namespace primitiva::syntax {
namespace {

testing::AssertionResult reads_back(const Expr& expr) {
  for (const Format format : {Format::wolfram, Format::infix}) {
    const std::string text = print(expr, format);
    if (parse(text) == expr) continue;
    return testing::AssertionFailure() << text << " reads as " << print(parse(text), format);
  }
  return testing::AssertionSuccess();
}

TEST(Printer, WritesAsAMathematicianWould) {
  for (const std::string text : {"a + b*x + c*x^2",
                                 "x^2 + 3*x - 1",
                                 "1 - x",
                                 "Log[x] - x",
                                 "-x + x^2/2 + Log[x + 1]",
                                 "b*x - a",
                                 "b*c - a*d",
                                 "m + n + 1",
                                 "b^2 - 4*a*c",
                                 "1 + Sqrt[2]",
                                 "-3*x/(2*a*b)",
                                 "a - (b + c)",
                                 "1/Sqrt[1 - x^2]",
                                 "E^(-x)",
                                 "(a + b*x)^(m + 1)/(b*(m + 1))",
                                 "x^(3/2)",
                                 "1/x^m",
                                 "(x^m)^n",
                                 "x^(m^n)",
                                 "(-1)^(1/3)",
                                 "x/b - a*Log[a + b*x]/b^2",
                                 "RootSum[#1^3 + 2 &, Log[x - #1]/#1^2 &]",
                                 "{a < 0 && (b == 1 || c != 2), Not[d]}"}) {
    EXPECT_EQ(print(parse(text)), text);
  }
}

TEST(Printer, WritesInfix) {
  for (const std::string text :
       {"pi*sqrt(x)", "exp(x)*atanh(x)", "hyp2f1(a, b, c, x)", "Int(x^x, x)", "f[x]",
        "rootsum(r1 -> r + r1^3, r1 -> log(x - r1))"}) {
    EXPECT_EQ(print(parse(text), Format::infix), text);
  }
}

TEST(Printer, WritesFricasAndGiac) {
  EXPECT_EQ(print(parse("Pi*ArcCot[x + 1]"), Format::fricas), "%pi*atan(1/(x + 1))");
  EXPECT_EQ(print(parse("PolyGamma[2, I*e]"), Format::giac), "Psi(i*e_, 2)");
}

TEST(Printer, WritesCasesAndConditions) {
  const Expr cases = parse("Piecewise[{{a, n == 0 || a < 0}, {-Infinity, n != 1}}, Sign[a]]");
  EXPECT_TRUE(reads_back(cases));
  EXPECT_EQ(print(cases, Format::infix),
            "Piecewise([[a, n == 0 || a < 0], [-Infinity, n != 1]], sign(a))");
  EXPECT_EQ(print(cases, Format::sympy),
            "Piecewise((a, Or(Eq(n, 0), a < 0)), (-oo, Ne(n, 1)), (sign(a), True))");
  EXPECT_EQ(print(cases, Format::maxima),
            "(if equal(n, 0) or a < 0 then a elseif notequal(n, 1) then -inf else signum(a))");
  EXPECT_EQ(print(cases, Format::giac), "piecewise(n == 0 or a < 0, a, n != 1, -inf, sign(a))");
  EXPECT_EQ(print(parse("Element[n, Integers] && n <= Infinity"), Format::latex),
            R"(n \in \mathbb{Z} \land n \le \infty)");
}

TEST(RoundTrip, EveryFunctionOfTheTable) {
  for (const Function& row : all_functions()) {
    std::vector<Expr> arguments;
    for (std::size_t k = 0; k < (row.arity == any_arity ? 3 : row.arity); ++k) {
      arguments.push_back(symbol("u" + std::to_string(k)));
    }
    EXPECT_TRUE(reads_back(call(row.wolfram, arguments)));
  }
}

TEST(Printer, EvaluatesNothing) {
  EXPECT_EQ(print(parse("(-8)^(1000000/3)"), Format::maxima),
            "(exp(%i*%pi*(1000000/3))*(8)^(1000000/3))");
}

TEST(Printer, WritesLatex) {
  const std::vector<std::pair<std::string, std::string>> rows{
      {"-2*(a + b*x)^(3/2)/(3*b)", R"(-\frac{2 \left(a + b x\right)^{3/2}}{3 b})"},
      {"(1 + x)/x^(1/3)", R"(\frac{x + 1}{\sqrt[3]{x}})"},
      {"3*2^x", R"(3 \cdot 2^{x})"},
      {"mu*v_0*Pi", R"(\pi \mu v_{0})"},
      {"x*ArcTanh[x]", R"(x \, \operatorname{artanh}\left(x\right))"},
      {"Hypergeometric2F1[a, b, c, x]", R"({}_2F_1\left(a, b; c; x\right))"},
      {"EllipticF[x, m]", R"(F\left(x\,\middle|\,m\right))"},
      {"PolyGamma[n, x]", R"(\psi^{(n)}\left(x\right))"},
      {"Factorial[n]/Factorial[2*n]", R"(\frac{n!}{\left(2 n\right)!})"},
      {"Piecewise[{{a, x > 0}}]", R"(\begin{cases} a & x > 0 \\ 0 & \text{otherwise} \end{cases})"},
      {"Int[x, {x, 0, Infinity}]", R"(\int_{0}^{\infty} x \, dx)"},
      {"Int[a + x, x]", R"(\int \left(a + x\right) \, dx)"},
      {"RootSum[#^3 + 2 &, Log[x - #] &]",
       R"(\sum_{r \,:\, r^{3} + 2 = 0} \log\left(x - r\right))"}};
  for (const auto& [text, latex] : rows) EXPECT_EQ(print(parse(text), Format::latex), latex);
}

TEST(RoundTrip, RandomTrees) {
  std::mt19937 random(2);
  for (int round = 0; round < 10000; ++round) {
    ASSERT_TRUE(reads_back(random_tree(random, 1 + round % 4)));
  }
}

/// The lists of a Rubi file that stand outside its comments.
std::vector<std::string> top_level_lists(const std::filesystem::path& path) {
  std::ifstream file(path);
  std::vector<std::string> lists;
  int comments = 0;
  int braces = 0;
  for (char before = 0, letter = 0; file.get(letter); before = letter) {
    if (letter == '(' && file.peek() == '*') ++comments;
    if (comments > 0) {
      if (before == '*' && letter == ')') --comments;
      continue;
    }
    if (letter == '{' && braces++ == 0) lists.emplace_back();
    if (braces > 0) lists.back() += letter;
    if (letter == '}') --braces;
  }
  return lists;
}

TEST(RoundTrip, EveryExpressionOfTheCorpus) {
  if (!std::filesystem::exists(PRIMITIVA_CORPUS_DIR)) GTEST_SKIP() << "no corpus of Rubi problems";
  std::size_t problems = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(PRIMITIVA_CORPUS_DIR)) {
    if (entry.path().extension() != ".m") continue;
    for (const std::string& problem : top_level_lists(entry.path())) {
      ASSERT_TRUE(reads_back(parse(problem))) << entry.path();
      ++problems;
    }
  }
  EXPECT_GT(problems, 0);
  RecordProperty("problems", std::to_string(problems));
}

}  // namespace
}  // namespace primitiva::syntax
