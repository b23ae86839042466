#include <gtest/gtest.h>
#include <primitiva/ginac.h>
#include <primitiva/verify.h>

#include <cstdio>
#include <filesystem>

namespace primitiva::integrator {
namespace {

using GiNaC::ex;
using GiNaC::numeric;
using syntax::parse;

double distance(const ex& left, const ex& right) {
  const ex difference = GiNaC::evalf(left - right);
  if (!GiNaC::is_a<numeric>(difference)) throw std::runtime_error("a value is left open");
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
