#include <gtest/gtest.h>
#include <primitiva/expr.h>

#include <algorithm>
#include <limits>

#include "syntax/tests/random_tree.h"

namespace primitiva::syntax {
namespace {

TEST(NormalForm, AppliesIdentitiesThatAlwaysHold) {
  const std::vector<std::pair<std::string, std::string>> rows{{"x + 2*x - 3*x", "0"},
                                                              {"x^m*x", "x^(m + 1)"},
                                                              {"x^m/x^m", "1"},
                                                              {"Sqrt[a*b]*Sqrt[a*b]/a", "b"},
                                                              {"2*(a + b) - (a + b) - a", "b"},
                                                              {"(x^m)^2", "x^(2*m)"},
                                                              {"Sqrt[x^2]^2*x", "x^3"},
                                                              {"3*Sqrt[2]*Sqrt[2]", "6"},
                                                              {"(-2*x)^-3", "-1/8/x^3"},
                                                              {"8^(2/3)", "4"},
                                                              {"(4/9)^(-1/2)", "3/2"},
                                                              {"Sqrt[-4]", "2*I"},
                                                              {"(-1)^(3/2)", "-I"},
                                                              {"Sqrt[1/2]", "1/Sqrt[2]"},
                                                              {"I*I", "-1"},
                                                              {"1/I", "-I"},
                                                              {"1^x", "1"},
                                                              {"(-1)^(10^30 + 1)", "-1"},
                                                              {"(10^60)^(1/3)", "10^20"},
                                                              {"0*Log[x]", "0"}};
  for (const auto& [left, right] : rows) EXPECT_TRUE(parse(left) == parse(right)) << left;
}

TEST(NormalForm, KeepsApartWhatDiffersOnSomeBranch) {
  const std::vector<std::pair<std::string, std::string>> rows{
      {"Sqrt[x^2]", "x"},         {"Sqrt[a*b]", "Sqrt[a]*Sqrt[b]"},
      {"Sqrt[1/x]", "1/Sqrt[x]"}, {"(x^m)^n", "x^(m*n)"},
      {"(-8)^(1/3)", "-2"},       {"Sqrt[-x]", "I*Sqrt[x]"}};
  for (const auto& [left, right] : rows) EXPECT_FALSE(parse(left) == parse(right)) << left;
}

TEST(NormalForm, DoesNotDependOnTheOrderOfOperands) {
  std::mt19937 random(1);
  for (int round = 0; round < 1000; ++round) {
    std::vector<Expr> operands(2 + round % 30);
    for (Expr& operand : operands) operand = random_tree(random, 2);
    std::vector<Expr> shuffled = operands;
    std::shuffle(shuffled.begin(), shuffled.end(), random);
    ASSERT_TRUE(sum(operands) == sum(shuffled)) << print(call("List", operands));
    ASSERT_TRUE(product(operands) == product(shuffled)) << print(call("List", operands));
    ASSERT_EQ(compare(operands[0], operands[1]) < 0, compare(operands[1], operands[0]) > 0);
  }
}

TEST(Numbers, AgreeWithGmpAroundTheSizeOfAWord) {
  const mpz_class most = std::numeric_limits<long>::max();
  const std::vector<mpz_class> parts{1, 2, 3, 65, 3037000500L, most / 2 + 1, most, most + 1};
  std::vector<mpq_class> values{0};
  for (const mpz_class& top : parts) {
    for (const mpz_class& bottom : parts) {
      values.emplace_back(mpq_class(top) / bottom);
      values.emplace_back(-mpq_class(top) / bottom);
    }
  }
  for (const mpq_class& a : values) {
    for (const mpq_class& b : values) {
      ASSERT_TRUE(number(a) + number(b) == number(mpq_class(a + b))) << a << ' ' << b;
      ASSERT_EQ((number(a) * number(b)).value(), a * b) << a << ' ' << b;
      ASSERT_EQ(compare(number(a), number(b)) < 0, a < b) << a << ' ' << b;
    }
    if (a == 0) continue;
    ASSERT_EQ(power(number(a), number(-3)).value(), 1 / (a * a * a)) << a;
  }
}

TEST(Trees, SubstitutionRestoresTheNormalForm) {
  const Expr expr = parse("x*Sqrt[a + b*x] + Log[a + b*x]");
  EXPECT_TRUE(contains(expr, parse("b*x")));
  EXPECT_FALSE(contains(expr, parse("a*x")));
  EXPECT_TRUE(substitute(expr, parse("a + b*x"), symbol("x")) == parse("x^(3/2) + Log[x]"));
  EXPECT_THROW(substitute(parse("1/x"), symbol("x"), Expr()), Error);
}

TEST(Trees, RefuseToGrowTooDeep) {
  Expr expr = symbol("x");
  for (int depth = 0; depth < 1000; ++depth) expr = call("Log", {expr});
  EXPECT_TRUE(parse(print(expr)) == expr);
  EXPECT_THROW(call("Log", {expr}), Error);
}

TEST(FunctionClasses, FollowTheHighestFunction) {
  const std::vector<std::pair<std::string, int>> rows{{"Sqrt[2]*Pi*I/x", 1},
                                                      {"x^(1/3)", 2},
                                                      {"Sqrt[a]", 2},
                                                      {"x^m", 3},
                                                      {"E^x", 3},
                                                      {"ArcTanh[x]^2", 3},
                                                      {"Log[EllipticF[x, 2]]", 4},
                                                      {"x^Erf[x]", 4},
                                                      {"Hypergeometric2F1[a, b, c, x]", 5},
                                                      {"AppellF1[a, b, c, d, x, x]", 6},
                                                      {"RootSum[#^3 + 2 &, Log[x - #] &]", 7},
                                                      {"x + Int(x^x, x)", 8},
                                                      {"Mystery[x]", 8}};
  for (const auto& [text, expected] : rows) {
    EXPECT_EQ(static_cast<int>(function_class(parse(text))), expected) << text;
  }
}

}  // namespace
}  // namespace primitiva::syntax
