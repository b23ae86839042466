#include "syntax/reader.h"

#include <gtest/gtest.h>

#include <array>

namespace primitiva::syntax {
namespace {

using Pairs = std::vector<std::pair<std::string, std::string>>;

std::string all_notes(const TypedInput& input) {
  std::string text;
  for (const std::string& note : input.notes) text += note + "\n";
  return text;
}

std::string refusal(const std::string& text) {
  try {
    return "read as " + print(read_integrand(text).expr).substr(0, 100);
  } catch (const ReadError& error) {
    return error.what();
  }
}

std::string repeated(const std::string& text, int times) {
  std::string result;
  while (times-- > 0) result += text;
  return result;
}

TEST(TypedInput, ReadsIntegrandsAsPeopleTypeThem) {
  const std::vector<std::array<std::string, 3>> rows{
      {"x*sqrt(2*x+3)", "x", "x*Sqrt[3+2*x]"},
      {"1/sqrt(x) * 1/sqrt(1-x)", "x", "1/(Sqrt[x]*Sqrt[1-x])"},
      {"(3*x - 5)**2/(2*x - 1)**(7/2)", "x", "(3*x-5)^2/(2*x-1)^(7/2)"},
      {"z**(k-0.5)*sqrt(1-z)", "z", "z^(k-1/2)*Sqrt[1-z]"},
      {"Sqrt((4+x)/(4-x))", "x", "Sqrt[(4+x)/(4-x)]"},
      {"sqrt(2 - x) * sqrt(1 / (2 - x))", "x", "Sqrt[2-x]*Sqrt[1/(2-x)]"},
      {"(z-r*mu)/(z**2+r**2-2*r*z*mu)**(3/2)", "mu", "(z-r*mu)/(z^2+r^2-2*r*z*mu)^(3/2)"},
      {"(1-x)^2014*x", "x", "x*(1-x)^2014"},
      {"1/((2 + 3x)^(1//2) (2 - 3x)^(1//2))", "x", "1/(Sqrt[2+3*x]*Sqrt[2-3*x])"},
      {"(a + b x)^m (c + d x)", "x", "(a+b*x)^m*(c+d*x)"},
      {"-x(1+x)^-2", "x", "-x/(1+x)^2"},
      {"x² · √(1 − x)", "x", "x^2*Sqrt[1-x]"},
      {"Int[1/(a + b*x^2), x]", "x", "1/(a+b*x^2)"},
      {"integrate(1/(x^8 - a^2), x)", "x", "1/(x^8-a^2)"},
      {"1/(v_0 + g*t)^2", "t", "1/(v_0+g*t)^2"},
      {"(x^2+5)/(x^2+3*x-1)", "x", "(5+x^2)/(-1+3*x+x^2)"},
      {"(x**8+1)**(-1/2)", "x", "1/Sqrt[1+x^8]"},
      {"1/x/sqrt(x*x-1)", "x", "1/(x*Sqrt[x^2-1])"},
  };
  for (const auto& [typed, variable, meaning] : rows) {
    const TypedInput input = read_integrand(typed, variable);
    EXPECT_TRUE(input.expr == parse(meaning)) << typed << " reads as " << print(input.expr);
    EXPECT_EQ(input.variable.value().name(), variable);
  }
  EXPECT_EQ(print(parse("v_0")), "v_0");
}

TEST(TypedInput, ReadsOtherSystemsWithoutRemark) {
  const Pairs rows{
      {"2(x+1)(x+2)sqrt(x)", "2*(x+1)*(x+2)*Sqrt[x]"},
      {"LN(x) + ARCTAN(x) + arsinh(x) + acoth[x]", "Log[x] + ArcTan[x] + ArcSinh[x] + ArcCoth[x]"},
      {".1x + 2. + 1.5*^3 + 007", "x/10 + 1509"},
      {"x⁻¹ – 2×x⁻³ᐟ² ÷ π + ½", "1/x - 2*x^(-3/2)/Pi + 1/2"},
      {"αx + µ₁ + Ω + \\[Beta]", "alpha*x + mu_1 + Omega + beta"},
      {"∛(x+1) |x| |x-1|", "(x+1)^(1/3)*Abs[x]*Abs[x-1]"},
      {"\ufeff x\u00a0+\r\n1;", "x + 1"},
      {"'integrate(%e^(%i*%pi*x), x)$", "E^(I*Pi*x)"},
      {"Integral(sp.sqrt(x)*Rational(2, 3) + S(1)/2, x)", "2/3*Sqrt[x] + 1/2"},
      {"int(hypergeom([a, b], [c], x), x);", "Hypergeometric2F1[a, b, c, x]"},
      {"hyper((a, b), (c,), x)", "Hypergeometric2F1[a, b, c, x]"},
      {"x.^2 + 2im + a/1//2", "x^2 + 2*I + 2*a"},
      {"log10(x) + Log[2, x] + atan2(y, x)", "Log[x]/Log[10] + Log[x]/Log[2] + ArcTan[x, y]"},
      {"RootSum(_z**3 + 2, Lambda(_t, log(x - _t)))", "RootSum[#^3 + 2 &, Log[x - #] &]"},
      {"sin^2(x) - 2^-x^2", "Sin[x]^2 - 2^(-(x^2))"},
      {"∫ x² dx", "x^2"},
      {"∫ dθ/(1+θ)", "1/(1+theta)"},
      {"∫ t dt/(1+t)", "t/(1+t)"}};
  for (const auto& [typed, meaning] : rows) {
    const TypedInput input = read_integrand(typed);
    EXPECT_TRUE(input.expr == parse(meaning)) << typed << " reads as " << print(input.expr);
    EXPECT_EQ(all_notes(input), "") << typed;
  }
}

TEST(TypedInput, LettersThatOtherSystemsReserveAreParameters) {
  for (const std::string name : {"e", "i", "C", "D", "N", "gamma", "l_n", "t_g"}) {
    EXPECT_TRUE(read_typed(name + " x").expr == symbol(name) * symbol("x")) << name;
  }
}

TEST(TypedInput, SaysWhichReadingItTook) {
  const std::vector<std::array<std::string, 3>> rows{
      {"1/2x", "x/2", "in '1/2x', only the first factor after / divides"},
      {"x^1/2", "x/2", "in 'x^1/2', the exponent is 1"},
      {"a^2x", "a^2*x", "in 'a^2x', only the number is the exponent"},
      {"2e-3x", "x/500", "power of ten"},
      {"f(x)", "f*x", "not as a function"},
      {"foobar(x)", "foobar[x]", "unknown function"},
      {"√2x", "Sqrt[2]*x", "the root ends there"},
      {"sin 2x cos x", "Sin[2*x]*Cos[x]", "in 'sin 2x', the argument ends there"},
      {"cbrt(x)", "x^(1/3)", "principal"},
      {"EllipticF(x, k)", "EllipticF[x, k]", "Maple"},
      {"e^x", "e^x", "hint: e is a parameter"},
      {"x/(a + bx)", "x/(a + bx)", "'bx' is read as one name"},
      {"a*t", "a*t", "warning: the variable x does not occur in the integrand, which has a, t"}};
  for (const auto& [typed, meaning, note] : rows) {
    const TypedInput input = read_integrand(typed);
    EXPECT_TRUE(input.expr == parse(meaning)) << typed;
    EXPECT_NE(all_notes(input).find(note), std::string::npos) << all_notes(input);
  }
  EXPECT_EQ(all_notes(read_integrand("2*Pi")), "");
}

TEST(TypedInput, TakesTheVariableOfASurroundingIntegral) {
  EXPECT_EQ(read_integrand("Integrate[t^2, t]").variable.value().name(), "t");
  EXPECT_EQ(read_integrand("mu^2", "μ").variable.value().name(), "mu");
  EXPECT_THROW(read_integrand("Int[t, t]", "x"), Error);
  for (const std::string variable : {"2", "Pi", "x+", ""}) {
    EXPECT_THROW(read_integrand("x", variable), Error) << variable;
  }
}

TEST(TypedInput, ReadsIntegralsAsPeopleSayThem) {
  const Pairs rows{{"x^2 dx", "x^2, x"},
                   {"t^2*dt", "t^2, t"},
                   {"a dt", "a, t"},
                   {"dx/(1+x)", "1/(1+x), x"},
                   {"x dx/(1+x)", "x/(1+x), x"},
                   {"x + 1 dx", "x + 1, x"},
                   {"sin θ dθ", "Sin[theta], theta"},
                   {"sin(x)dx", "Sin[x], x"},
                   {"integrate x^2", "x^2, x"},
                   {"Integrate -x", "-x, x"},
                   {"integrate (x+1)^2", "(x+1)^2, x"},
                   {"integrate (x+1)(x+2) dx", "(x+1)*(x+2), x"},
                   {"integrate(t^2 dt)", "t^2, t"},
                   {"int t^2 d t", "t^2, t"},
                   {"integrate c + d x", "c + d*x, x"},
                   {"the integral of a*t with respect to t", "a*t, t"},
                   {"antiderivative of a*t wrt a", "a*t, a"},
                   {"integrate a*t, t", "a*t, t"},
                   {"integrate x^2 from 0 to 1", "x^2, x, 0, 1"},
                   {"integrate t dt from -1 to 2 pi", "t, t, -1, 2*Pi"},
                   {"a*t from t=0 to ∞", "a*t, t, 0, Infinity"},
                   // These are no differentials.
                   {"c + dx", "c + dx, x"},
                   {"x*dt", "x*dt, x"},
                   {"x/dx", "x/dx, x"},
                   {"(x + dx)*dx", "(x + dx)*dx, x"},
                   {"c d x", "c*d*x, x"},
                   {"x delta", "x*delta, x"}};
  for (const auto& [typed, meaning] : rows) {
    const TypedInput input = read_integral(typed);
    std::vector<Expr> parts{input.expr, *input.variable};
    parts.insert(parts.end(), input.limits.begin(), input.limits.end());
    EXPECT_EQ(print(call("List", parts)), print(parse("{" + meaning + "}"))) << typed;
  }
  EXPECT_EQ(print(read_integral("t*dx", "t").expr), "dx*t");
  EXPECT_EQ(print(read_typed("x^2*dx").expr), "dx*x^2");
}

TEST(TypedInput, SaysWhereConstantsLookLikeParameters) {
  const Pairs rows{
      {"P*(L-x)/(E*I)", "--parameter E,I"}, {"x/(E*I)", "--parameter E,I"},
      {"P*x/(A*E)", "--parameter E\n"},     {"sqrt(2*m*(E - k*x^2))", "--parameter E\n"},
      {"M*x/I", "--parameter I\n"},         {"I^2*r*x", "--parameter I\n"}};
  for (const auto& [typed, advice] : rows) {
    EXPECT_NE(all_notes(read_integrand(typed)).find(advice), std::string::npos) << typed;
  }
  for (const std::string typed : {"E^(I*K*x)", "a*E^x/(E + x)", "Log[E*x]", "(a + I*a*Tan[x])^n",
                                  "A*exp(I*x)", "%e*a*x", "E_*x/I_"}) {
    EXPECT_EQ(all_notes(read_integrand(typed)), "") << typed;
  }
}

TEST(TypedInput, ConstantsMadeParametersReadBack) {
  const std::vector<std::string> letters = parameter_letters({"E,I"});
  const Expr expr = read_integral("I^2*exp(%i*x)/E", {}, letters).expr;
  EXPECT_TRUE(expr == parse("I_^2*E^(I*x)/E_")) << print(expr);
  for (const Format format : {Format::wolfram, Format::infix, Format::latex}) {
    EXPECT_TRUE(read_typed(print(expr, format)).expr == expr) << print(expr, format);
    EXPECT_TRUE(read_typed(print(expr, format), {letters}).expr == expr) << print(expr, format);
  }
  EXPECT_EQ(read_integral("E^2 dE", {}, letters).variable->name(), "E_");
  EXPECT_EQ(read_integral("E^2", "E", letters).variable->name(), "E_");
  EXPECT_THROW(parameter_letters({"E*I"}), Error);
}

TEST(ReadErrors, PointAtThePlace) {
  EXPECT_EQ(refusal("x² + sqr(x)"),
            "column 6: unknown function 'sqr'; did you mean 'sqrt'?\n"
            "  x² + sqr(x)\n"
            "       ^");
  try {
    parse("{a,\n b +}");
    FAIL();
  } catch (const ReadError& error) {
    EXPECT_EQ(error.offset(), 8);
    EXPECT_EQ(error.what(), "line 2, column 5: " + error.cause() + "\n   b +}\n      ^");
  }
}

TEST(ReadErrors, NameTheCause) {
  const Pairs rows{{" ", "empty"},
                   {"x*(1 + x", "column 3: this '(' is never closed"},
                   {"Log[x)", "expected ']'"},
                   {"x^", "ends too soon"},
                   {"1,5*x", "decimals take a point"},
                   {"2 3", "two numbers"},
                   {"1.2.3", "decimal point"},
                   {"x\ny", "new line"},
                   {"y = x", "not an equation"},
                   {"x!!", "double factorials"},
                   {"f'", "needs one argument"},
                   {"(a + b)'", "a prime belongs"},
                   {"Derivative[1, 1][f][x, y]", "expected Derivative[n][f][x]"},
                   {"Complex[1]", "takes 2 arguments"},
                   {"x*{2}", "group with ( )"},
                   {"x < 1", "expected a formula"},
                   {"integrate x +", "ends too soon"},
                   {"integrate (x dx", "never closed"},
                   {"x\xff", "UTF-8"},
                   {"x ∂", "U+2202"},
                   {"(* x", "never closed"},
                   {"Sqrt[x, y]", "takes 1 argument, not 2"},
                   {"arctna(x)", "did you mean 'ArcTan'"},
                   {"sin", "needs an argument"},
                   {"sin^-1(x)", "asin"},
                   {"log(x, 2)", "base"},
                   {"Int[x, {x, 0, 1}]", "indefinite"},
                   {"int(x, x=0..1)", "(x, 0, 1)"},
                   {"Int[x, 2]", "must be a name"},
                   {"∫ x", "differential"},
                   {"∫ x d1x", "differential"},
                   {"x + 1/(x - x)", "column 6: division by zero"},
                   {"0^0", "no value"}};
  for (const auto& [text, cause] : rows) {
    EXPECT_NE(refusal(text).find(cause), std::string::npos) << refusal(text);
  }
}

TEST(Limits, AreRefusedByName) {
  std::string large_numbers = "(x";
  std::string long_sum = "x";
  for (int i = 2; i < 5000; ++i) {
    large_numbers += "*a" + std::to_string(i) + "^" + std::to_string(i);
    long_sum += "+a" + std::to_string(i);
  }
  const Pairs rows{{repeated("(", 50000) + "x" + repeated(")", 50000), "nested more than 1000"},
                   {repeated("x^", 50000) + "x", "nested more than 1000"},
                   {repeated("√", 50000) + "x", "nested more than 1000"},
                   {repeated("sin ", 50000) + "x", "nested more than 1000"},
                   {repeated("| ", 50000) + "x", "nested more than 1000"},
                   {repeated("x->", 50000) + "x", "nested more than 1000"},
                   {repeated("x+", 1000000) + "x", "longer than 2000000 bytes"},
                   {repeated("Log[0<", 100) + "x" + repeated("<1]", 100), "too large"},
                   {"9^9^9^9", "100000 digits"},
                   {"1e999999999999", "100000 digits"},
                   {repeated("9", 100001), "100000 digits"},
                   {"9^99999*9^99999", "100000 digits"},
                   {large_numbers + ")^9^99999", "too large"},
                   {repeated("(", 900) + long_sum + repeated(")+1", 900), "too large"}};
  for (const auto& [text, cause] : rows) {
    EXPECT_NE(refusal(text).find(cause), std::string::npos) << refusal(text);
  }
  EXPECT_EQ(leaf_size(parse(repeated("(", 1000) + repeated("9", 100000) + repeated(")", 1000))), 1);
}

TEST(Parse, ReadsMathematicasOtherForms) {
  const Pairs rows{{"f'[x]*g''(x^2)", "Derivative[1][f][x]*Derivative[2][g][x^2]"},
                   {"Derivative[m + 1][f][x]^2", "Derivative[m + 1][f][x]^2"},
                   {"Derivative[0][f][x]", "f[x]"},
                   {"phi[x]", "phi[x]"},
                   {"Defer[Subst][t, t, x]/h", "Subst[t, t, x]/h"},
                   {"-2^n!/(a + b)!^2", "-2^Factorial[n]/Factorial[a + b]^2"},
                   {"2 2^(1/4) x^2 3^(1/2)", "2*2^(1/4)*Sqrt[3]*x^2"},
                   {"Min[a, b, c] + Max[a, b]", "Max[a, b] + Min[a, b, c]"},
                   {"Plus[a, Times[Complex[0, 2], Power[x, 2]], Times[]]", "1 + a + 2*I*x^2"}};
  for (const auto& [text, printed] : rows) {
    EXPECT_EQ(print(read_typed(text).expr), printed);
    EXPECT_TRUE(parse(text) == parse(printed)) << text;
  }
  EXPECT_TRUE(parse("f'[x]") == call("Derivative", {number(1), symbol("f"), symbol("x")}));
}

TEST(Parse, ReadsWhatRubiFilesHold) {
  const Expr a = symbol("a");
  const Expr b = symbol("b");
  const Expr version = call("GreaterEqual", {symbol("$VersionNumber"), number(8)});
  EXPECT_TRUE(parse("{If[$VersionNumber>=8, a, (* x (* y *) *) b], Assumptions -> a < b}") ==
              call("List", {call("If", {version, a, b}),
                            call("Rule", {symbol("Assumptions"), call("Less", {a, b})})}));
  EXPECT_TRUE(parse("!a == b || a != b && 0 <= a < b") ==
              parse("Or[Not[Equal[a, b]], And[Unequal[a, b], And[LessEqual[0, a], Less[a, b]]]]"));
  EXPECT_TRUE(parse("a + #&") == call("Function", {a + call("Slot", {number(1)})}));
}

}  // namespace
}  // namespace primitiva::syntax
