// The integrals of a first course, however they are spelt, and integrands that were once wrong.
#include <fstream>

#include "integrator/tests/integrals.h"
#include "syntax/rebuild.h"

namespace primitiva::integrator {
namespace {

std::vector<std::string> first_course() {
  std::ifstream file(PRIMITIVA_SOURCE_DIR "/integrator/tests/calculus.txt");
  std::vector<std::string> integrands;
  for (std::string line; std::getline(file, line);) integrands.push_back(line);
  return integrands;
}

Expr respelt(const Expr& tree) {
  static const std::map<std::string, std::string> meanings{
      {"Tan", "Sin[u]/Cos[u]"},         {"Sec", "1/Cos[u]"},
      {"Cos", "Sin[u + Pi/2]"},         {"Sinh", "(Exp[u] - Exp[-u])/2"},
      {"Cosh", "(Exp[u] + Exp[-u])/2"}, {"Sech", "2/(Exp[u] + Exp[-u])"},
      {"Tanh", "Sinh[u]/Cosh[u]"}};
  std::vector<Expr> operands;
  for (const Expr& operand : tree.operands()) operands.push_back(respelt(operand));
  if (tree.kind() == syntax::Kind::power && operands[0] == parse("E")) {
    return substitute(parse("Cosh[u] + Sinh[u]"), parse("u"), operands[1]);
  }
  const auto meaning = meanings.find(tree.name());
  return meaning == meanings.end() ? syntax::rebuilt_with(tree, operands)
                                   : substitute(parse(meaning->second), parse("u"), operands[0]);
}

TEST(FirstCourse, IsSolvedAsWritten) {
  EXPECT_GE(first_course().size(), 50);
  for (const std::string& text : first_course()) expect_verified(text, 70);
}

TEST(FirstCourse, IsSolvedInOtherFunctions) {
  for (const std::string& text : first_course()) expect_verified(print(respelt(parse(text))), 90);
}

TEST(FirstCourse, IsSolvedWithShiftedAndScaledArguments) {
  for (const char* line : {"1 - 2*x", "p + q*x"}) {
    for (const std::string& text : first_course()) {
      expect_verified(print(substitute(parse(text), variable(), parse(line))), 200);
    }
  }
}

TEST(Transcendental, IsSolvedWhereOtherSystemsHaveFailed) {
  expect_verified("x*Sec[x]*Tan[x]", 12);
  expect_verified("1/(1+2*Cos[x])", 30);
  expect_verified("Tan[Log[x]]", 50);
  expect_verified("1+Sinh[(x+b)/a]^2", 25);
  expect_verified("Sqrt[1-Cosh[x]^2/4]", 50);
  expect_verified("Log[x]/(1+x)", 15);
  expect_verified("Log[1+x]/(x*Sqrt[1+Sqrt[1+x]])", 400);
  expect_verified("ArcSin[x+1]", 25);
  expect_verified("(x^2-2)*Exp[x]/((x-1)*Sqrt[1-x^2])", 25);
}

TEST(Towers, FindTheDependenciesAmongTheirKernels) {
  EXPECT_EQ(answer("(1+Log[x])*x^x"), "x^x");
  EXPECT_EQ(answer("2*Exp[Exp[2*x]+2*x]"), "E^(E^(2*x))");
  expect_verified("Exp[x/2]*(x*Exp[x/2]+2*Exp[x/2]+1+x/2)/(x*Exp[x/2]+Exp[x]*(x+1))", 30);
  expect_verified("(x*Sin[2*x]+Sin[x]^2)*Exp[x*Sin[x]^2]", 10);
  expect_verified("(Cosh[x]+Sinh[x]+x*Exp[x])/(1+x*Exp[x])", 10);
  expect_verified("f'[x]*g[x]+f[x]*g'[x]", 5);
}

TEST(Towers, GiveUpWhereNothingCancels) {
  for (const char* text : {"x^x", "Exp[x+1/Log[x]]*(1+x*Log[x])", "Sin[Sin[x]]"}) {
    EXPECT_EQ(run(text).status, Status::no_rule) << text;
  }
}

TEST(Curves, TakeLogarithmsWhereEllipticFunctionsAreNotNeeded) {
  for (const char* text :
       {"(1+x)/((2-x)*Sqrt[1+x^3])", "(1-2*x)/((1+x)*Sqrt[1+4*x^3])", "x/Sqrt[x^4+10*x^2-96*x-71]",
        "(1-x^2)/((1+x^2)*Sqrt[1+x^2+x^4])", "(x^4-3)/((1+x^4)^(1/3)*(1+x^3+x^4))",
        "Sqrt[x^2+Sqrt[1+x^4]]/Sqrt[1+x^4]"}) {
    expect_verified(text, 120);
    EXPECT_EQ(syntax::function_class(parse(answer(text))), syntax::FunctionClass::elementary)
        << text;
  }
}

TEST(OddValues, TakeIrrationalExponentsToHypergeometricFunctions) {
  expect_verified("1/(1+x^Pi)", 20);
  expect_verified("1/(1+x^Sqrt[2])", 30);
}

TEST(OddValues, MayMakeASumOfAnglesImaginary) {
  expect_verified("Sin[I*x+1]^2*Cos[I*x+2*I+2]^4", 200);
  expect_verified("Sinh[I*x+1]*Cosh[I*x+I+1]*Sinh[x+2]", 200);
  expect_verified("Sin[I*x+1]*Cos[I*x-1]*Sin[x+2]^2", 200);
}

TEST(OddValues, GiveFunctionsTheirExactValues) {
  EXPECT_EQ(answer("x^(Gamma[2]-2)"), "Log[x]");
  EXPECT_EQ(answer("x^Sign[-3]"), "Log[x]");
  EXPECT_EQ(answer("x^(ArcCot[1]-Pi/4-1)"), "Log[x]");
  EXPECT_EQ(answer("Cos[0]^x"), "x");
  EXPECT_EQ(answer("Sin[0]*x+1"), "x");
  EXPECT_EQ(answer("Log[E]^x"), "x");
  expect_verified("1/((x-GoldenRatio)*(x^2-x-1))", 90);
}

TEST(OddValues, AreRefusedWhereAZeroCannotBeRuledOut) {
  for (const char* text :
       {"0^x", "x^(Log[4]-2*Log[2]-1)", "x^(ArcTan[1/2]+ArcTan[1/3]-Pi/4-1)",
        "x^(Sin[1]^2+Cos[1]^2-2)", "x^(EllipticK[0]-Pi/2-1)", "x^(-Log[8]/Log[2])*(1+x)^n"}) {
    EXPECT_FALSE(run(text).antiderivative) << text << " gives " << answer(text);
  }
}

TEST(OddValues, AreToldFromZeroBeyondThePrecisionOfDoubles) {
  EXPECT_TRUE(run("x^(Exp[Pi*Sqrt[163]]-262537412640768744-1)").antiderivative);
}

TEST(OddValues, NeverEndInACycle) {
  const Result result = run("(1+4*x)^0.3/(Sqrt[5]-2+Pi*x^4)");
  EXPECT_TRUE(result.status == Status::solved || result.status == Status::no_rule)
      << result.message;
}

}  // namespace
}  // namespace primitiva::integrator
