#include <gtest/gtest.h>

#include "reports/text_file.h"
#include "suites/runner.h"
#include "suites/systems/dialect.h"
#include "suites/systems/system.h"

namespace primitiva::suites {
namespace {

using reports::Outcome;
using syntax::Expr;
using syntax::parse;

std::string sent(const Dialect& dialect, const std::string& integrand, const char* variable = "x") {
  return Translation(dialect, parse(integrand), parse(variable)).arguments();
}

std::vector<Expr> read(const Dialect& dialect, const std::string& text) {
  const Translation translation(dialect, parse("a*m*x"), parse("x"));
  return read_cases([&] { return translation.read(text); });
}

void expect_reads(const Dialect& dialect, const std::string& text, const std::string& meaning) {
  EXPECT_EQ(syntax::print(read(dialect, text).at(0)), syntax::print(parse(meaning))) << text;
}

Outcome outcome(const std::function<void()>& action) {
  try {
    action();
  } catch (const Failure& failure) {
    return failure.outcome();
  }
  return Outcome::answered;
}

TEST(Translation, RenamesWhatASystemReservesAndBringsItBack) {
  EXPECT_EQ(sent(maxima_dialect(), "quit", "for"), "(v1, v0)");
  EXPECT_EQ(sent(fricas_dialect(), "Sin[Pi*D]"), "(sin(%pi*v1), x)");
  EXPECT_EQ(sent(giac_dialect(), "E^e"), "(exp(v1), x)");
  const Translation translation(giac_dialect(), parse("e^v1"), parse("x"));
  EXPECT_EQ(translation.read("v1/v2+i*e"), parse("e/v1+I*E"));
}

TEST(Translation, SendsNoFunctionThatItDoesNotKnow) {
  for (const Dialect* dialect :
       {&maxima_dialect(), &fricas_dialect(), &giac_dialect(), &sympy_dialect()}) {
    for (const char* integrand : {"x*quit[]", "Sin[writefile[x]]", "Int[x, y]"}) {
      EXPECT_EQ(outcome([&] { sent(*dialect, integrand); }), Outcome::untranslatable) << integrand;
    }
  }
}

TEST(Translation, ReadsEachSystemsConventions) {
  expect_reads(maxima_dialect(), "li[2](%i*x)+%e^-x*%pi", "PolyLog[2, I*x] + Pi/E^x");
  expect_reads(fricas_dialect(), "ellipticPi(x,a,m)", "EllipticPi[a, ArcSin[x], m]");
  expect_reads(fricas_dialect(), "complex(0,2)*pi()*dilog(x)", "2*I*Pi*PolyLog[2, 1-x]");
  expect_reads(fricas_dialect(), "weierstrassPInverse(a,0,x)", "InverseWeierstrassP[x, {a, 0}]");
  expect_reads(giac_dialect(), "ln(abs(x))*sign(a)", "Log[Abs[x]]*Sign[a]");
  expect_reads(giac_dialect(), "rootof([[2,0],[1,0,1,1]])", "-2*Root[1 - #1 - #1^3 &, 1]");
  expect_reads(sympy_dialect(), "hyper([a, m], [2], x*exp_polar(I*pi))",
               "Hypergeometric2F1[a, m, 2, -x]");
  expect_reads(sympy_dialect(), "RootSum(_t**5 + a, Lambda(_t, log(_t + x)))",
               "RootSum[#1^5 + a &, Log[#1 + x] &]");
  expect_reads(sympy_dialect(), "EulerGamma*hyper((), (a,), x)",
               "EulerGamma*HypergeometricPFQ[{}, {a}, x]");
  expect_reads(sympy_dialect(), "meijerg(((), (1,)), ((0,), ()), x)",
               "MeijerG[{{}, {1}}, {{0}, {}}, x]");
  expect_reads(maxima_dialect(), "%gamma*'conjugate(psi[1](x))",
               "EulerGamma*Conjugate[PolyGamma[1, x]]");
  expect_reads(fricas_dialect(), "(2^(1/2))::AlgebraicNumber()*x", "Sqrt[2]*x");
  EXPECT_EQ(read(fricas_dialect(), "[log(x),atan(x)]").size(), 2U);
}

TEST(Translation, KeepsOnlyTheGenericCasesOfAPiecewise) {
  expect_reads(sympy_dialect(), "Piecewise([zoo*x, And(Eq(a, 0), Eq(m, 0))], [x**m, True])", "x^m");
  expect_reads(sympy_dialect(), "Piecewise([x/a, And(a > -oo, a < oo, Ne(a, 0))], [x, True])",
               "x/a");
  expect_reads(sympy_dialect(), "Piecewise([a, Or(Eq(m, 1), Abs(x) > 1)], [m, True])",
               "Piecewise[{{a, Abs[x] > 1}}, m]");
  expect_reads(sympy_dialect(), "Piecewise([a, x > 1], [m, x < 1])",
               "Piecewise[{{a, x > 1}, {m, x < 1}}, Indeterminate]");
  expect_reads(sympy_dialect(), "Piecewise((a, (x > 1) & Ne(m, 0) | ~(a < 0)), (m, True))",
               "Piecewise[{{a, x > 1 || Not[a < 0]}}, m]");
}

TEST(Translation, TellsTheirFailureFromOurs) {
  const auto reading = [](const Dialect& dialect, const std::string& text) {
    return outcome([&] { read(dialect, text); });
  };
  EXPECT_EQ(reading(maxima_dialect(), "x+'integrate(x^x,x)"), Outcome::gave_up);
  EXPECT_EQ(reading(fricas_dialect(), "x+integral(x^x,x::Symbol)"), Outcome::gave_up);
  EXPECT_EQ(reading(sympy_dialect(), "a*Integral(x**x, x)"), Outcome::gave_up);
  EXPECT_EQ(reading(giac_dialect(), "undef"), Outcome::gave_up);
  EXPECT_EQ(reading(sympy_dialect(), "mathieuc(a, m, x)"), Outcome::unreadable);
  EXPECT_EQ(reading(giac_dialect(), "x*stranger"), Outcome::unreadable);
  EXPECT_EQ(reading(giac_dialect(), "x @@ ("), Outcome::unreadable);
}

/// Runs the problems `first` and `second` on a worker that is a shell script, which does `action`
/// for the first and finishes the second.
std::vector<reports::Result> run_with_worker(const std::string& action) {
  RunnerOptions options;
  options.worker_command = {
      "sh", "-c",
      "echo R; while read -r task; do case $task in '') continue;; *first*) " + action +
          ";; esac; echo \"D$task\"; done"};
  options.settings.timeout_seconds = action == "sleep 100" ? 0.01 : 60;
  std::vector<reports::Problem> problems(2);
  problems[0].id = "s/first";
  problems[1].id = "s/second";
  std::vector<reports::Result> results(2);
  run_tasks({{&problems[0], "primitiva"}, {&problems[1], "primitiva"}}, options,
            [&](std::size_t task, reports::Result result) { results[task] = std::move(result); });
  EXPECT_EQ(results[1].problem.id, "s/second");
  return results;
}

TEST(Runner, ADeadOrHungWorkerCostsOneResult) {
  const auto crashed = run_with_worker("kill -KILL $$");
  EXPECT_EQ(crashed[0].grade, reports::Grade::crashed);
  EXPECT_EQ(crashed[0].message, "the worker ended by the signal SIGKILL");
  EXPECT_EQ(crashed[1].outcome, Outcome::gave_up);
  EXPECT_EQ(run_with_worker("sleep 100")[0].grade, reports::Grade::out_of_time);
}

TEST(Runner, ACrashOfTheVerifierKeepsTheAnswerAsUndecided) {
  const auto results =
      run_with_worker(R"(echo 'A{"id":"s/first","grade":"A","antiderivative":"x"}'; exit 3)");
  EXPECT_EQ(results[0].antiderivative, "x");
  EXPECT_EQ(results[0].verdict, "undecided");
  EXPECT_EQ(results[0].verdict_reason, "the verifier ended with status 3");
}

}  // namespace
}  // namespace primitiva::suites
