// The table of functions, the one form of calls, derivatives and charts.
#include "integrator/algebra/kernels/chart.h"
#include "integrator/algebra/kernels/derivative.h"
#include "integrator/algebra/terms/together.h"
#include "integrator/tests/in_workspace.h"

namespace primitiva::integrator {
namespace {

using Kernels = InWorkspace;

// The function at the variable, with numbers for its other parameters.
Expr sample_call(const Function& function, const Expr& z) {
  std::vector<Expr> arguments;
  for (std::size_t i = 0; i < function.parameters.size(); ++i) {
    arguments.push_back(i == function.main ? z : syntax::number(static_cast<long>(2 + i)));
  }
  return syntax::call(function.name, arguments);
}

Expr at_sample(Expr formula, const Function& function) {
  const Expr call = sample_call(function, variable());
  for (std::size_t i = 0; i < function.parameters.size(); ++i) {
    formula = substitute(formula, syntax::symbol(function.parameters[i]), call.operands()[i]);
  }
  return formula;
}

TEST(FunctionTable, HasOnlyTrueFormulas) {
  for (const Function* function : all_functions()) {
    SCOPED_TRACE(function->name);
    const Expr call = sample_call(*function, variable());
    const std::string h = function->is_hyperbolic ? "h" : "";
    const auto expect = [&](const std::optional<Expr>& formula, const Expr& value) {
      if (formula) {
        EXPECT_TRUE(are_equal(at_sample(*formula, *function), value));
      }
    };
    expect(function->meaning, call);
    expect(function->sine, syntax::call("Sin" + h, {call}));
    expect(function->cosine, syntax::call("Cos" + h, {call}));
    expect(function->exponential, power(parse("E"), parse("k") * call));
    if (function->inverse) expect(substitute(*function->inverse, parse("t"), call), variable());
    if (function->derivative) {
      const Expr derivative = at_sample(*function->derivative, *function);
      EXPECT_EQ(name(verifier::verify(derivative, call, variable()).verdict), "verified");
    }
    const bool is_odd = function->parity == Parity::odd;
    if (function->parity != Parity::none) {
      expect(is_odd ? -call : call, sample_call(*function, -variable()));
    }
    if (!function->imaginary_partner.empty() && !function->is_logarithmic) {
      expect(parse(is_odd ? "I" : "1") * syntax::call(function->imaginary_partner, {variable()}),
             sample_call(*function, parse("I*x")));
    }
  }
}

TEST_F(Kernels, KeepTheirValuesAtSpecialPoints) {
  for (const Function* function : all_functions()) {
    for (const SpecialValue& special : function->values) {
      if (!special.condition) {
        EXPECT_TRUE(
            are_equal(at_sample(special.call, *function), at_sample(special.value, *function)));
      }
    }
  }
  for (const char* text : {"Gamma[5]", "Gamma[-3/2]", "Abs[-2]", "Sign[-3]", "ExpIntegralE[-2, x]",
                           "Sin[7*Pi/6]", "Tan[Pi/3]", "Exp[I*Pi/2]", "Cosh[I*Pi]"}) {
    const Expr tree = plain(read(text));
    EXPECT_LE(function_class(tree), syntax::FunctionClass::elementary) << text;
    EXPECT_TRUE(are_equal(parse(text), tree));
  }
}

TEST_F(Kernels, GiveEqualValuesOneForm) {
  for (const auto& [left, right] : {std::pair{"Tan[x]*Cos[x]", "Sin[x]"},
                                    {"Sin[-a-x]", "-Sin[a+x]"},
                                    {"Sin[2*(a+x)]", "Sin[2*a+2*x]"},
                                    {"Cos[x+3*Pi/2]", "Sin[x]"},
                                    {"Sin[I*x]", "I*Sinh[x]"},
                                    {"Exp[x]*Exp[a+x]", "Exp[a+2*x]"},
                                    {"Exp[a*Log[x]]", "x^a"},
                                    {"Cos[ArcSin[x]]", "Sqrt[1-x^2]"},
                                    {"Sqrt[a*Cos[x]]*Cos[x]", "(a*Cos[x])^(3/2)/a"}}) {
    EXPECT_TRUE(read(left) == read(right)) << left;
  }
}

TEST_F(Kernels, KeepTheBranchOfARadical) {
  for (const char* text : {"Sqrt[Exp[x]]", "Sqrt[Sec[x]]*Sqrt[Cos[x]]", "Sinh[x+I*Pi/2]",
                           "(2^x)^a*4^(a*x)", "Exp[a*Log[b*x^2]+x]", "Sqrt[-Log[x]]*Log[x]"}) {
    EXPECT_TRUE(are_equal(parse(text), plain(read(text))));
  }
}

TEST_F(Kernels, HaveDerivatives) {
  for (const char* text : {"x^x", "Log[a*(1+x)^b/x]", "ArcSec[a+x]^2*Tanh[x]", "Erf[Sqrt[Sin[x]]]",
                           "Sqrt[a^x]*PolyLog[3, x^2]", "f[x^2]"}) {
    const Expr derivative = plain(slope_of(read(text)).value());
    EXPECT_EQ(name(verifier::verify(derivative, parse(text), variable()).verdict), "verified")
        << text;
  }
  EXPECT_FALSE(slope_of(read("PolyLog[x, 1/2]")));
}

TEST_F(Kernels, GoIntoEachChartAndBack) {
  for (const char* text : {"Sqrt[a+b*Sec[x]]*Sin[x]^a", "Sqrt[Tanh[x]]/(1+Cosh[x]^2)",
                           "(a*Csch[x])^(1/3)*Sqrt[b+Sinh[x]^2]", "Sqrt[Sin[x]*Cos[x]]*Cot[x]"}) {
    const Term value = read(text).terms()[0];
    const Angle angle = only_angle(value.factors()).value();
    for (const Coordinate coordinate : all_coordinates) {
      Chart chart(angle, coordinate);
      const Transport::Carried carried = chart.transport().carry(value).value();
      EXPECT_TRUE(families_of(carried.inner) == Family::algebraic) << text;
      EXPECT_TRUE(are_equal(parse(text), plain(carried.constant * chart.undo(carried.inner))));
    }
  }
}

TEST_F(Kernels, GoOverACommonDenominator) {
  EXPECT_TRUE(together(read("1/(1+x) + x/(1+x)")) == Term());
  EXPECT_TRUE(Sum(together(read("a + Tan[x]"))) == read("(a*Cos[x] + Sin[x])/Cos[x]"));
  EXPECT_TRUE(rational_multiple(read("Sqrt[a-a*x^2]/(Sqrt[x-1]*Sqrt[x+1])").terms()[0]) == Term());
  EXPECT_FALSE(rational_multiple(read("Sqrt[1-x^2]/Sqrt[1+x]").terms()[0]));
}

}  // namespace
}  // namespace primitiva::integrator
