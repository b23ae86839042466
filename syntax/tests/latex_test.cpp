#include <gtest/gtest.h>

#include <array>

#include "syntax/reader.h"
#include "syntax/tests/random_tree.h"

namespace primitiva::syntax {
namespace {

using Pairs = std::vector<std::pair<std::string, std::string>>;

std::string notes_on(const std::string& text) {
  std::string notes;
  for (const std::string& note : read_integral(text).notes) notes += note + "\n";
  return notes;
}

/// The integrand, the variable, the limits and the assumptions; or else the error.
std::string parts_of(const std::string& text) {
  try {
    const TypedInput input = read_integral(text);
    std::vector<Expr> parts{input.expr, *input.variable};
    parts.insert(parts.end(), input.limits.begin(), input.limits.end());
    parts.insert(parts.end(), input.assumptions.begin(), input.assumptions.end());
    return print(call("List", parts));
  } catch (const ReadError& error) {
    return error.what();
  }
}

TEST(Latex, ReadsFormulas) {
  const Pairs rows{
      {R"(\frac{1}{1+x^2})", "1/(1+x^2)"},
      {R"(\dfrac12 ax + \tfrac x2 - \frac1{x} + {1 \over 1+x})", "a*x/2 + x/2 - 1/x + 1/(1+x)"},
      {R"(\sqrt[3]{x+1}\sqrt x \sqrt[n]{2})", "(x+1)^(1/3)*Sqrt[x]*2^(1/n)"},
      {R"(\left(a+bx\right)^{m}\bigl[c-x\bigr]\left\{x+1\right\})", "(a+b*x)^m*(c-x)*(x+1)"},
      {R"(x^{2}y^-1 x^n z^\alpha 2^x3^x)", "x^(2+n)*z^alpha*2^x*3^x/y"},
      {R"($a\,b\;c\!\quad d~x \cdot 2 \times 0.25$.)", "a*b*c*d*x/2"},
      {R"(\left|x\right| + |x-1||x+1| + \lfloor x\rfloor)", "Abs[x]+Abs[x-1]*Abs[x+1]+Floor[x]"},
      {R"(\sin 2x\cos\omega t)", "Sin[2*x]*Cos[omega*t]"},
      {R"(\sin^2 x + \cos^{-1}x + \tan^23x)", "Sin[x]^2 + ArcCos[x] + Tan[3*x]^2"},
      {R"(\ln x^2 + \ln(x)^2 + \ln\ln x + \ln|x|y)", "Log[x^2]+Log[x]^2+Log[Log[x]]+Log[Abs[x]]*y"},
      {R"(\sin\pi\frac{x}{L} + \cos n(x-a))", "Sin[Pi*x/L] + Cos[n*(x-a)]"},
      {R"(\cos x e^{x} + \sin x\,y + \sin{ax}b)", "Cos[x]*E^x + Sin[x]*y + Sin[a*x]*b"},
      {R"(\log_2 x + \log_{b}(x) + \lg x)", "Log[2, x] + Log[b, x] + Log[10, x]"},
      {R"(\sin^{2}{\left(x \right)} \log{\left(x \right)}^{3})", "Sin[x]^2*Log[x]^3"},
      {R"(\operatorname{arcsinh} x + \mathrm{erf}(x) + {\rm Si}(x))", "ArcSinh[x]+Erf[x]+Si[x]"},
      {R"(\frac{xsinx}{sqrt(x)})", "Sqrt[x]*Sin[x]"},
      {R"(\Gamma (x) J_0^2(x) J_{\nu+1}(x) \operatorname{Li}_2(x))",
       "Gamma[x]*BesselJ[0, x]^2*BesselJ[nu+1, x]*PolyLog[2, x]"},
      {R"({}_2F_1\left(a,b;c;x\right) F(x\mid m))", "Hypergeometric2F1[a,b,c,x]*EllipticF[x,m]"},
      {R"(v_0 + x_{12} + \omega^2_c + m_{\mathrm{eff}} + \bar{x} + t')",
       "v_0 + x_12 + omega_c^2 + m_eff + x_bar + t_prime"},
      {R"(\varepsilon + \varphi\phi + \Omega\hbar)", "epsilon + varphi*phi + Omega*hbar"},
      {R"(e^{-x^2/2\sigma^2})", "E^(-x^2/(2*sigma^2))"},
      {R"(e^{-i\omega x} + x_i)", "E^(-I*omega*x) + x_i"},
      {R"(\sqrt{d+ex})", "Sqrt[d+e*x]"},
      {R"(\mathrm{e}^{\mathrm{i}x}(e+ix))", "E^(I*x)*(e+i*x)"},
      {R"(\frac{P(L-x)}{EI})", "P*(L-x)/(E_*I_)"},
      {R"(\frac{π − x²}{√2} f'(x))", "(Pi-x^2)/Sqrt[2]*f'[x]"},
      {R"(\begin{cases} x & \text{if } 0 \le x < 1, \\ 2 & \text{otherwise}. \end{cases})",
       "Piecewise[{{x, 0 <= x < 1}}, 2]"}};
  for (const auto& [text, meaning] : rows) {
    EXPECT_EQ(parts_of(text), print(parse("{" + meaning + ", x}"))) << text;
  }
  EXPECT_TRUE(parse(R"(\frac{\pi}{2})") == parse("Pi/2"));
}

TEST(Latex, ReadsIntegrals) {
  const Pairs rows{
      {R"(\int x^2\,dx)", "x^2, x"},
      {R"(\int x^2)", "x^2, x"},
      {R"(\int t + 1 \, \mathrm{d}t)", "t + 1, t"},
      {R"(\int \sin\theta d\theta)", "Sin[theta], theta"},
      {R"(\int \frac{dx}{c+dx})", "1/(c+d*x), x"},
      {R"(\int \frac{u\,{\rm d}u}{1+u})", "u/(1+u), u"},
      {R"(\int \frac{c+dx}{a+bx} dx)", "(c+d*x)/(a+b*x), x"},
      {R"(\int \frac{dx}{a} dx)", "d*x/a, x"},
      {R"(\int dt\, (c+dt) e^{-t})", "(c+d*t)*E^-t, t"},
      {R"(\int dx/x(1+x))", "1/(x*(1+x)), x"},
      {R"(\int{dx\over x})", "1/x, x"},
      {R"(\int {{{\cos }^3}x{\tan ^{ - 1}}x} \mathrm{~d} x)", "Cos[x]^3*ArcTan[x], x"},
      {R"(\int y \dd{y})", "y, y"},
      {R"(\int \sqrt{E}\,dE)", "Sqrt[E_], E_"},
      {R"(\int_0^1 x' dx')", "x_prime, x_prime, 0, 1"},
      {R"(\int\limits^{\pi/2}_{-1} x\mathop{}\!\mathrm dx)", "x, x, -1, Pi/2"},
      {R"(\int_0^12x\,dx)", "2*x, x, 0, 1"},
      {R"(\int_{t=1}^e \ln t\,dt)", "Log[t], t, 1, E"},
      {R"(\frac{1}{2\pi}\int_{\mathbb{R}} e^{-x^2}dx)", "E^-x^2/(2*Pi), x, -Infinity, Infinity"},
      {"∫_0^∞ x dx", "x, x, 0, Infinity"},
      {R"(\[ -\int x\,dx \qquad (2) \])", "-x, x"},
      {R"({\displaystyle \int _{0}^{\infty }e^{-x^{2}}\,dx={\frac {\sqrt {\pi }}{2}}})",
       "E^-x^2, x, 0, Infinity"},
      {R"(\int x^{n}\,dx={\frac {x^{n+1}}{n+1}}+C\qquad {\text{(for }}n\neq -1{\text{)}})",
       "x^n, x"},
      {"\\begin{align}\n I &= \\int_0^\\infty e^{-ax} % the kernel\n \\,dx, \\quad a>0,\\ b \\in "
       "\\mathbb{Z}. \\label{eq:I}\n\\end{align}",
       "E^(-a*x), x, 0, Infinity, Element[b, Integers], a > 0"},
      {R"($$\int_0^a x\,dx \quad (0 < a)$$)", "x, x, 0, a, 0 < a"}};
  for (const auto& [text, meaning] : rows) {
    EXPECT_EQ(parts_of(text), print(parse("{" + meaning + "}"))) << text;
  }
}

TEST(Latex, WhatIsPrintedReadsBack) {
  std::mt19937 random(19);
  for (int i = 0; i < 2000; ++i) {
    const Expr tree = random_tree(random, 4);
    const std::string text = "\\displaystyle " + print(tree, Format::latex);
    // K(x) is a product.
    if (text.find('K') != std::string::npos) continue;
    ASSERT_EQ(print(parse(text, {.parameters = {"e"}})), print(tree)) << text;
  }
}

TEST(Latex, SaysWhichReadingItTook) {
  const Pairs rows{{R"(x/2\pi)", R"(in 'x/2\pi', all that follows the / divides)"},
                   {R"(\sin x (1+x))", "the argument ends there"},
                   {R"(\sin x/2)", "the argument ends there"},
                   {R"(\int f(x) dx)", "not as a function"},
                   {R"(\frac{x}{e})", "read as a parameter"},
                   {R"((e+x)e^{x})", "Euler's number throughout"},
                   {R"(I_{0}(x))", "the function BesselI"},
                   {R"(\frac{x}{E})", "the parameter E is written E_"},
                   {R"(\int x\,dx = \sum_n a_n)", "only the side with the integral"},
                   {R"(\int x^s dx, \Re s > 0)", "conditions after the integral are not read"}};
  for (const auto& [text, note] : rows) {
    EXPECT_NE(notes_on(text).find(note), std::string::npos) << text << '\n' << notes_on(text);
  }
  EXPECT_EQ(notes_on(R"(\int_1^e \frac{e^{ax}\sin bx}{x}\,dx)"), "");
  EXPECT_EQ(print(read_integral(R"(e^x/\mathrm{e})", {}, {"e"}).expr), "E^(-1)*e^x");
}

TEST(Latex, RefusesWhatItCannotRead) {
  const Pairs rows{{R"(\frac{1}{x)", "column 9: this '{' is never closed"},
                   {R"(\frac{1})", "ends too soon"},
                   {R"(\left(x\right])", "expected ')'"},
                   {R"(\sum_n x^n)", R"(the command \sum is not read)"},
                   {R"(x \pm 1)", R"(the command \pm is not read)"},
                   {R"(\int x^10 dx)", "write {10}"},
                   {R"(x^{2}^{3})", "a second exponent"},
                   {R"(x_{n+1})", "a subscript"},
                   {R"(1\,000 x)", "two numbers"},
                   {R"(\int \sin dx)", "needs an argument"},
                   {R"(\int x\,d(x^2))", "needs a differential"},
                   {R"(\int\int xy\,dx\,dy)", "one at a time"},
                   {R"(\int x\,dx + \int y\,dy)", "expected one integral"},
                   {R"(x\int x\,dx)", "expected one integral"},
                   {R"(\int_C x\,dx)", "two limits"},
                   {R"(\frac{d}{dx}x^2)", "derivatives are not read"},
                   {R"({}_3F_2(a,b,c;x))", "1F1 and 2F1"},
                   {R"(\frac{1}{x-x})", "division by zero"},
                   {"\\pi" + std::string(2000, '{') + "x", "nested more than 1000"},
                   {"\\pi" + std::string(50000, 'x'), "longer than 50000 bytes"}};
  for (const auto& [text, cause] : rows) {
    EXPECT_NE(parts_of(text).find(cause), std::string::npos) << text << '\n' << parts_of(text);
  }
}

}  // namespace
}  // namespace primitiva::syntax
