#include "verifier/functions/functions.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "verifier/evaluation/ball_evaluator.h"
#include "verifier/evaluation/estimator.h"
#include "verifier/evaluation/real_evaluator.h"
#include "verifier/graph/claim.h"
#include "verifier/identity.h"
#include "verifier/random.h"
#include "verifier/tests/table.h"

namespace primitiva::verifier {
namespace {

using syntax::Expr;
using syntax::parse;

TEST(Functions, TakeWolframsBranches) {
  const auto rows = read_table("values.tsv");
  ASSERT_GT(rows.size(), 80U);
  for (const auto& row : rows) {
    const Complex expected(std::stold(row[1]), std::stold(row[2]));
    const Complex value = evaluate(parse(row[0])).value_or(NAN);
    EXPECT_LT(std::abs(value - expected), 1e-15L * std::abs(expected)) << row[0] << " = " << value;
  }
}

bool calls(const Expr& expr, const Expr& signature) {
  return (expr.name() == signature.name() &&
          expr.operands().size() == signature.operands().size()) ||
         std::ranges::any_of(expr.operands(), [&](const Expr& u) { return calls(u, signature); });
}

TEST(Functions, EachSpecialOneHasATestValue) {
  std::vector<Expr> tested;
  for (const auto& row : read_table("values.tsv")) {
    tested.push_back(parse(row[0]));
  }
  for (const Function& function : all_functions()) {
    EXPECT_TRUE(function.nature < Nature::special ||
                calls(syntax::call("List", tested), function.signature))
        << print(function.signature);
  }
}

// The grid holds both sides of every cut on the two axes, and the cuts themselves.
TEST(Functions, EstimatesAreWithinTheirErrors) {
  std::vector<Expr> formulas{parse("u^(2/3)+Log[u]/Sqrt[u]+Exp[u]/u^3"),
                             parse("Root[#^3-a*#-1&,2]/Root[#^3-a*#-1&,1]")};
  for (const Function& function : all_functions()) {
    if (function.rough != nullptr) {
      formulas.push_back(function.signature);
    }
  }
  constexpr std::array<Real, 5> grid{-2.5, -0.25, 0, 0.75, 3};
  for (const Expr& formula : formulas) {
    const Claim claim = make_claim(formula, formula, parse("x"), Relation::equal);
    Estimator<double> estimator(claim.graph, std::array{claim.answer});
    BallEvaluator arb(claim.graph, std::array{claim.answer}, SpecialValues::computed);
    for (std::size_t i = 0; i < grid.size() * grid.size(); ++i) {
      const Point point{{Complex(grid.at(i / grid.size()), grid.at(i % grid.size()))}, 0};
      if (point.parameters[0] != Complex(0)) {
        estimator.run(point);
        arb.run(point, 128);
        const Rough rough = estimator[claim.answer];
        EXPECT_LE(std::abs(midpoint(arb[claim.answer]) - Complex(rough.value)), 2 * rough.error)
            << print(formula) << " at " << point.parameters[0];
        EXPECT_LT(rough.error, 1e-12) << print(formula);
      }
    }
  }
}

// The number of seeded real points at which both libraries have a value.
int compare_libraries(const Expr& expr) {
  const Claim claim = make_claim(expr, expr, parse("x"), Relation::equal);
  RealEvaluator boost(claim.graph, std::array{claim.answer});
  BallEvaluator arb(claim.graph, std::array{claim.answer}, SpecialValues::computed);
  Random random(1);
  int compared = 0;
  for (int attempt = 0; attempt < 400 && compared < 8; ++attempt) {
    Point point;
    for (const std::string& name : claim.parameters) {
      const double value = random.between(-3, 3);
      point.parameters.emplace_back(name == "n" && random.coin() ? std::round(value) : value);
    }
    if (boost.run(point)) {
      arb.run(point, 128);
      const Rounded quick = boost[claim.answer];
      EXPECT_LE(std::abs(midpoint(arb[claim.answer]) - quick.value),
                1e-15L * std::abs(quick.value) + 16 * quick.error)
          << print(expr) << " at " << testing::PrintToString(point.parameters);
      ++compared;
    }
  }
  return compared;
}

TEST(Functions, BoostAgreesWithArb) {
  for (const Function& function : all_functions()) {
    if (function.real != nullptr) {
      EXPECT_EQ(compare_libraries(function.signature), 8) << print(function.signature);
    }
  }
  for (const char* text : {"HypergeometricPFQ[{a,b,c},{d,e},z]", "HypergeometricPFQ[{a},{b,c},z]",
                           "u^(2/3)*v^(-7/5)+u^v+Log[u]"}) {
    EXPECT_EQ(compare_libraries(parse(text)), 8) << text;
  }
}

// Compares the derivative with a central difference along the real direction. Real values of x lie
// on the cuts of most functions, and there the formula must follow the principal value.
void expect_derivative(const Expr& expr) {
  constexpr Real step = 0x1p-32L;
  const Claim claim = make_claim(expr, expr, parse("x"), Relation::antiderivative);
  BallEvaluator arb(claim.graph, std::array{claim.answer, claim.actual}, SpecialValues::computed);
  int compared = 0;
  for (const Complex x : {Complex(-2.625L), {-0.375L}, {0.625L}, {2.375L}, {0.375L, -1.25L}}) {
    Ball difference;
    for (const Real offset : {-step, step}) {
      arb.run({{}, x + offset}, 128);
      acb_sub(difference, arb[claim.answer], difference, 128);
    }
    arb.run({{}, x}, 128);
    if (log2_radius(difference) < -80 && log2_radius(arb[claim.actual]) < -60) {
      const Complex derivative = midpoint(arb[claim.actual]);
      EXPECT_LE(std::abs(midpoint(difference) / (2 * step) - derivative),
                1e-13L * (1 + std::abs(derivative)))
          << print(expr) << " at " << x;
      ++compared;
    }
  }
  EXPECT_GE(compared, 3) << print(expr);
}

TEST(Functions, DerivativesMatchDifferences) {
  const std::array constants{"2", "1/3", "-3/5", "7/4", "2/7", "-5/3"};
  for (const Function& function : all_functions()) {
    for (std::size_t varying = 0; varying < function.differentials.size(); ++varying) {
      std::vector<Expr> arguments;
      for (std::size_t i = 0; i < function.differentials.size(); ++i) {
        const bool is_elliptic = function.signature.name().starts_with("Elliptic");
        arguments.push_back(parse(i == varying ? "x" : constants.at(i + (is_elliptic ? 1 : 0))));
      }
      if (function.differentials[varying]) {
        expect_derivative(syntax::call(function.signature.name(), arguments));
      }
    }
  }
}

TEST(Functions, ShortcutsMatchDifferences) {
  for (const char* text : {"ArcTan[I*x]",
                           "ArcSinh[I*x]",
                           "x^(2/3)*(1-x)^(-5/4)*x^x",
                           "Log[x]*PolyLog[3,x]",
                           "EllipticF[ArcSin[x],1/3]",
                           "EllipticE[ArcSin[x],5]",
                           "EllipticF[ArcCos[x],1/3]",
                           "EllipticE[2*ArcTan[x],1/2]",
                           "EllipticF[2*ArcTan[I*x],1/2]",
                           "EllipticPi[-2,ArcSin[x],-1]",
                           "EllipticE[ArcTan[I*x],1/3]",
                           "EllipticF[I*ArcSinh[I*x],1/3]",
                           "Hypergeometric2F1[1/2,1/3,4/3,x]",
                           "Hypergeometric2F1[1/3,1/2,4/3,x]",
                           "Hypergeometric2F1[1,1/3,1/5,x]",
                           "Hypergeometric2F1[1/3,1,1/5,x]",
                           "AppellF1[1/3,1/2,2,4/3,x,3*x]",
                           "AppellF1[1/3,1/2,2,4/3,x,x^2/9]",
                           "HypergeometricPFQ[{1/2},{1/3,3/2},x]",
                           "HypergeometricPFQ[{1/2},{1/3,1/5},x]"}) {
    expect_derivative(parse(text));
  }
}

TEST(Functions, SinesOfInversesKeepTheirValues) {
  for (const std::string angle :
       {"ArcSin[z]", "ArcCos[z]", "ArcTan[z]", "2*ArcTan[z]", "I*ArcSinh[z]"}) {
    const Expr difference = parse("Cos[" + angle + "]+I*Sin[" + angle + "]-Exp[I*" + angle + "]");
    for (const char* z : {"3", "-3", "3*I", "-3*I", "1/3-2*I"}) {
      EXPECT_EQ(evaluate(substitute(difference, parse("z"), parse(z))), Complex(0)) << angle << z;
    }
  }
}

TEST(Functions, AppellReducesToGauss) {
  for (const char* text : {"5", "-40", "3-I/1000", "3+I/1000", "1+1/1000", "10^6*I"}) {
    const Expr identity =
        parse("AppellF1[1/3,1/2,-7/4,1/5,z,z]/Hypergeometric2F1[1/3,-5/4,1/5,z]+I");
    const Complex ratio = evaluate(substitute(identity, parse("z"), parse(text))).value_or(NAN);
    EXPECT_LT(std::abs(ratio - Complex(1, 1)), 1e-17L) << text;
  }
}

TEST(Functions, RootsOfNegativeNumbersCancelExactly) {
  const Complex value = evaluate(parse("Sqrt[1-5*((-2)^(1/3)/(-3)^(1/3)+1)]")).value_or(NAN);
  EXPECT_EQ(value.real(), 0);
  EXPECT_GT(value.imag(), 0);
}

}  // namespace
}  // namespace primitiva::verifier
