// The writer keeps the derivative, and finds the short forms.
#include "integrator/tests/in_workspace.h"

namespace primitiva::integrator {
namespace {

class Writing : public InWorkspace {
 protected:
  static void expect_as_short_as(const char* text, const char* model) {
    const Expr written = to_tree(Writer("x").write(read(text)));
    EXPECT_LE(leaf_size(written), leaf_size(parse(model))) << text << " gives " << print(written);
    EXPECT_EQ(name(verifier::verify(Expr(), written - parse(text), variable()).verdict), "verified")
        << text << " gives " << print(written);
  }
};

TEST_F(Writing, PullsOutCommonFactors) {
  expect_as_short_as("a*b*x*Log[x] + a*b*x*ArcTan[x]", "a*b*x*(Log[x] + ArcTan[x])");
}

TEST_F(Writing, CollectsPowersOfOneRadical) {
  expect_as_short_as("2*(1+x)^(5/2)/5 - 2*(1+x)^(3/2)/3", "2*(1+x)^(3/2)*(3*x-2)/15");
}

TEST_F(Writing, MovesWholePowersUnderARadical) {
  expect_as_short_as("a*x^2*Sqrt[a*x^2]", "(a*x^2)^(3/2)");
  expect_as_short_as("a*Sqrt[a*Sec[x]]/Cos[x]", "(a*Sec[x])^(3/2)");
}

TEST_F(Writing, JoinsLogarithms) {
  expect_as_short_as("Log[1+x] - Log[1-x]", "2*ArcTanh[x]");
  expect_as_short_as("Log[1+Sin[x]] - Log[1-Sin[x]]", "2*ArcTanh[Sin[x]]");
}

TEST_F(Writing, ChoosesAmongTheFunctionsOfAnAngle) {
  expect_as_short_as("Sin[x]^3/Cos[x]^3", "Tan[x]^3");
  expect_as_short_as("Cosh[x]/Sinh[x]^2", "Coth[x]*Csch[x]");
  expect_as_short_as("Sin[x]^3 + Sin[x]*Cos[x]^2", "Sin[x]");
  expect_as_short_as("Sin[x]/Cos[x]^3 + 2*Sin[x]/Cos[x]", "Tan[x]*(2 + Sec[x]^2)");
}

TEST_F(Writing, JoinsExponents) {
  expect_as_short_as("Exp[a]*Exp[x]", "Exp[a + x]");
  expect_as_short_as("x*Exp[x] + x^2*Exp[x]", "x*(1 + x)*Exp[x]");
}

}  // namespace
}  // namespace primitiva::integrator
