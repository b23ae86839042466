#include <gtest/gtest.h>
#include <primitiva/expr.h>

#include "syntax/tests/random_tree.h"

namespace primitiva::syntax {
namespace {

// Problem 3.125 of Nasser Abbasi's report, with the answers of Rubi and of Mathematica.
TEST(LeafSize, AgreesWithThePublishedCounts) {
  EXPECT_EQ(leaf_size(parse("(a + b*x)^m*(c + d*x)^(1 - m)*(e + f*x)*(g + h*x)")), 29);
  EXPECT_EQ(leaf_size(parse(R"(
    ((a + b*x)^(1 + m)*(c + d*x)^(2 - m)*(4*b*d*(f*g + e*h) - a*d*f*h*(3 - m) - b*c*f*h*(2 + m)
    + 3*b*d*f*h*x))/(12*b^2*d^2) + ((b*c - a*d)*(a^2*d^2*f*h*(6 - 5*m + m^2) - 2*a*b*d*(2 - m)
    *(2*d*(f*g + e*h) - c*f*h*(1 + m)) + b^2*(12*d^2*e*g - 4*c*d*(f*g + e*h)*(1 + m)
    + c^2*f*h*(2 + 3*m + m^2)))*(a + b*x)^(1 + m)*((b*(c + d*x))/(b*c - a*d))^m
    *Hypergeometric2F1[-1 + m, 1 + m, 2 + m, -((d*(a + b*x))/(b*c - a*d))])
    /(12*b^4*d^2*(1 + m)*(c + d*x)^m))")),
            245);
  EXPECT_EQ(leaf_size(parse(R"(
    ((a + b*x)^(1 + m)*(c + d*x)^(1 - m)*((b*(c + d*x))/(b*c - a*d))^(-1 + m)*((b*c - a*d)^2*f*h
    *Hypergeometric2F1[-3 + m, 1 + m, 2 + m, (d*(a + b*x))/(-(b*c) + a*d)] + b*(-((b*c - a*d)
    *(2*c*f*h - d*(f*g + e*h))*Hypergeometric2F1[-2 + m, 1 + m, 2 + m, (d*(a + b*x))/(-(b*c)
    + a*d)]) + b*(d*e - c*f)*(d*g - c*h)*Hypergeometric2F1[-1 + m, 1 + m, 2 + m, (d*(a + b*x))
    /(-(b*c) + a*d)])))/(b^3*d^2*(1 + m)))")),
            195);
}

TEST(LeafSize, CountsHeadsFractionsAndComplexNumbers) {
  const std::vector<std::pair<std::string, std::size_t>> rows{
      {"-7", 1},        {"1/2", 3},        {"a - b", 5},      {"a/b", 5},
      {"Sqrt[x]", 5},   {"Exp[x]", 3},     {"Log[x]", 2},     {"2*(a + b)", 5},
      {"(a*b)^2", 7},   {"10^30/7", 3},    {"10^30", 1},      {"f'[x]", 4},
      {"I", 3},         {"2*I*x", 5},      {"1 + I", 3},      {"I/2", 5},
      {"1/(1 + I)", 7}, {"1 + I + x", 5},  {"x + I*x", 5},    {"(1 + I)*(1 - I)", 1},
      {"-(a + b)", 7},  {"-(a + b)*c", 6}, {"Sqrt[2*a]", 11}, {"1/(Sqrt[8] - 2*Sqrt[2])", 15}};
  for (const auto& [text, leaves] : rows) EXPECT_EQ(leaf_size(parse(text)), leaves) << text;
}

TEST(LeafSize, IsThatOfMathematicasOwnForm) {
  const std::vector<std::pair<std::string, std::string>> rows{
      {"c - (a - b)", "c - a + b"},
      {"a - (a + b)", "-b"},
      {"Sqrt[12]", "2*Sqrt[3]"},
      {"Sqrt[2]/2", "1/Sqrt[2]"},
      {"Sqrt[6]/2", "Sqrt[3/2]"},
      {"2^(3/2)", "2*Sqrt[2]"},
      {"12^(1/3)", "2^(2/3)*3^(1/3)"},
      {"Sqrt[2]*Sqrt[3*a]", "Sqrt[6]*Sqrt[a]"},
      {"Sqrt[2*a]/Sqrt[2]", "Sqrt[a]"},
      {"Sqrt[4*x]", "2*Sqrt[x]"},
      {"Sqrt[-2*(a + b)]", "Sqrt[2]*Sqrt[-a - b]"},
      {"Sqrt[2]*Sqrt[Pi]/2", "Sqrt[Pi/2]"},
      {"Sqrt[Pi*x]", "Sqrt[Pi]*Sqrt[x]"},
      {"Sqrt[2*(2 + Sqrt[3])]", "Sqrt[2*(2 + Sqrt[3])]"},
      {"Sqrt[-3]", "I*Sqrt[3]"},
      {"(-8)^(1/3)", "2*(-1)^(1/3)"},
      {"(-2)^(1/3)", "(-2)^(1/3)"},
      {"I*(-1)^(1/4)", "(-1)^(3/4)"},
      {"(2*x)^m/4", "2^(m - 2)*x^m"},
      {"Sqrt[Sqrt[x]]", "x^(1/4)"},
      {"Sqrt[x^2]", "Sqrt[x^2]"},
      {"Sqrt[2] + Sqrt[8]", "3*Sqrt[2]"}};
  for (const auto& [text, form] : rows) {
    EXPECT_EQ(leaf_size(parse(text)), written_size(parse(form))) << text;
  }
}

TEST(LeafSize, DoesNotDependOnWhereAFactorStands) {
  std::mt19937 random(1);
  const Expr unit = parse("Sqrt[6]/(Sqrt[2]*Sqrt[3])");
  for (int round = 0; round < 2000; ++round) {
    const Expr tree = call("f", {random_tree(random, 3)});
    ASSERT_EQ(leaf_size(tree * unit), leaf_size(tree)) << print(tree);
  }
}

TEST(LeafSize, VisitsASharedSubtreeOnce) {
  Expr tree = parse("2*I");
  for (int level = 0; level < 40; ++level) tree = call("f", {tree, tree});
  EXPECT_EQ(leaf_size(tree), (std::size_t{4} << 40U) - 1);
}

}  // namespace
}  // namespace primitiva::syntax
