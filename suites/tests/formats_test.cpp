// Suites as people keep them.
#include "suites/tests/loading.h"

namespace primitiva::suites {
namespace {

using reports::Problem;

/// Ids rest on the text as written, so they differ from one syntax to the next.
std::vector<Problem> without_ids(const Loaded& loaded) {
  EXPECT_EQ(loaded.errors, Strings{});
  std::vector<Problem> problems = loaded.problems;
  for (Problem& problem : problems) problem.id.clear();
  return problems;
}

Strings column(const Loaded& loaded, std::string Problem::*member) {
  Strings values;
  for (const Problem& problem : loaded.problems) values.push_back(problem.*member);
  return values;
}

TEST(Formats, EachGivesTheProblemsOfTheCleanSuite) {
  const auto clean =
      without_ids(load("s.json", R"json({"format": 1, "origin": "published", "problems": [
    {"integrand": "-x^2", "reference": "-x^3/3"},
    {"integrand": "Log[1-t]/t", "variable": "t", "reference": "-PolyLog[2, t]"},
    {"integrand": "x^x", "no_closed_form": true}]})json"));
  ASSERT_EQ(clean.size(), 3U);
  const std::vector<std::pair<std::string, std::string>> files{
      {"s.json", R"(// exported
                    [{"integrand": "-x^2", "optimal": "-x^3/3", "level": 1},
                     ["Log[1-t]/t", "t", 1, "-PolyLog[2, t]"],
                     {"Integrand": "x^x", "No closed form": "yes"}])"},
      {"s.jsonl", R"({"integrand": "-x^2", "reference": "-x^3/3"}

                     {"integrand": "Log[1-t]/t", "var": "t", "answer": "-PolyLog[2, t]"}
                     {"integrand": "x^x", "reference": null, "no_closed_form": true})"},
      {"s.csv",
       "\xEF\xBB\xBFIntegrand,Variable,Optimal,No closed form,\r\n'-x^2,,-x^3/3,FALSE,\r\n"
       "Log[1-t]/t,t,\"-PolyLog[2, t]\",,\r\n,,,,\r\nx^x,x,,TRUE,\r\n"},
      {"s.csv",
       "sep=;\nMy integrals;;\n\nintegrand;variable;reference\n=\"-x^2\";x;-x^3/3\n"
       "Log[1-t]/t;t;-PolyLog[2, t]\nx^x;x;Unintegrable[x^x, x]"},
      {"s.txt",
       "steps\tintegrand\tvariable\tantiderivative\n1\t-x^2\tx\t-x^3/3\n"
       "1\tlog(1-t)/t\tt\t-polylog(2, t)\n0\tx^x\tx\tInt(x^x, x)\n"},
      {"s.mpl", R"(# Maple
          restart:
          lst:=[
          [-x^2,x,1,-1/3*x^3], # a comment
          [ln(1-t)/t,t,1,-dilog(1-t)],
          [x^x,x,0,Unintegrable(x^x,x)]]:)"},
      {"s.mac", R"(/* Maxima, [1, 2] */
          lst: '[[-x^2,x,1,-1/3*x^3],[log(1-t)/t,t,1,
                 -li[2](t)],
          [x^x,x,0,'integrate(x^x,x)]]$)"},
      {"s.py", R"py("""SymPy."""
          from sympy import *
          x, t = symbols("x t")
          problems = [
              (-x**2, x, 1, -Rational(1, 3)*x**Integer(3)),
              ["log(1 - t)/t", 't', 1, "-sympy.polylog(2, t)",],
              [x**x, Symbol('x'), 0, Integral(x**x, x)],
          ])py"},
      {"s",
       "[-x**2, x, 1, -x**3/3]\n[log(1-t)/t, t, 1, -polylog(2, t)]\n"
       "[x**x, x, 0, CannotIntegrate(x**x, x)]"}};
  for (const auto& [name, text] : files) EXPECT_EQ(without_ids(load(name, text)), clean) << text;
}

TEST(Formats, AnArrayIsReadWhateverItsFileIsCalled) {
  for (const char* name : {"s.jsonl", "s.txt", "s"}) {
    const Loaded loaded = load(name, R"([{"integrand": "x"},
                                         {"integrand": "x^2"}])");
    EXPECT_EQ(column(loaded, &Problem::integrand), (Strings{"x", "x^2"})) << name;
  }
}

TEST(Formats, ListsFollowTheConventionsOfTheirSystem) {
  const Loaded loaded = load("s.mpl", R"([[EllipticF(x, k), x, -1, 0],
      [Ei(2, x)*GAMMA(a, x), x, -1, 0], [%e^(%i*x)*%gamma, x, -1, 0], [elliptic_f(x, m), x, -1, 0]])");
  Strings expected;
  for (const char* text : {"EllipticF[ArcSin[x], k^2]", "ExpIntegralE[2, x]*Gamma[a, x]",
                           "E^(I*x)*EulerGamma", "EllipticF[x, m]"}) {
    expected.push_back(syntax::print(syntax::parse(text)));
  }
  EXPECT_EQ(column(loaded, &Problem::integrand), expected);
}

TEST(Formats, TextHasAnIntegrandOnEachLine) {
  const Loaded loaded =
      load("s.txt", "# Integrands\nx^2\n\n  sin 2x  # a note\nintegrate(t^3, t)\n");
  EXPECT_EQ(column(loaded, &Problem::integrand), (Strings{"x^2", "Sin[2*x]", "t^3"}));
  EXPECT_EQ(column(loaded, &Problem::variable), (Strings{"x", "x", "t"}));
  EXPECT_EQ(loaded.problems.at(0).id, load("s.jsonl", R"("x^2")").problems.at(0).id);
  const reports::Listing& listing = loaded.problems.at(1).listing;
  EXPECT_EQ(std::tie(listing.line, listing.number, listing.note), std::tuple(4U, 2U, "a note"));
}

TEST(Formats, TextKeepsItsGoodLinesAndWarnsOfTheParameterE) {
  const Loaded loaded = load("s.txt", "x +\ne^x\nx *\n)");
  EXPECT_EQ(loaded.problems.size(), 1U);
  EXPECT_EQ(loaded.errors.size(), 3U);
  expect_starts(loaded.notices, {"s.txt:2: hint: e is a parameter"});
}

TEST(Formats, ATableMayHaveOneColumn) {
  for (const char* text : {"Integrand\n# special\nPolyLog[2, x]", "integrand;;\nPolyLog[2, x];;",
                           "#,integrand\n1,\"PolyLog[2, x]\""}) {
    const Loaded loaded = load("s.csv", text);
    EXPECT_EQ(column(loaded, &Problem::integrand), Strings{"PolyLog[2, x]"}) << text;
    EXPECT_EQ(loaded.errors, Strings{});
  }
}

TEST(Formats, WhatWouldBeMisreadIsNamedWithItsLineAndTheAcceptedFormats) {
  const std::vector<std::tuple<std::string, std::string, std::string>> cases{
      {"s.txt", "x\nSome harder ones\nx^2", "s.txt:2: this is no formula"},
      {"s.txt", "x\n2. x^2", "s.txt:2: the line starts with a number"},
      {"s.txt", "x\nx^2\tx^3/3", "s.txt:2: the line has several columns"},
      {"s.csv", "x^2,x^3/3", "s.csv:1: no header"},
      {"s.csv", "id,integrand\n1,x\n2,PolyLog[2, x]", "s.csv:3: the row has 3 cells"},
      {"s.csv", "integrand,note\nx,\"a\nb\"\n02-Jan", "s.csv:4: the spreadsheet has turned"},
      {"s.csv", "integrand\n#NAME?", "s.csv:2: the spreadsheet has turned"},
      {"s.csv", "integrand\n\"x\nx^2", "s.csv:2: this quotation mark"},
      {"s.csv", "integrand,answer,optimal\nx,a,b", "s.csv:2: two fields give the reference"},
      {"s.tsv", "integrand\tlower\tupper\nx\t0", "s.tsv:2: \"lower\" and \"upper\" go together"},
      {"s.csv", "integrand,from,to\nx,0,I", "s.csv:2: the limit 'I' is not a real number"},
      {"s.csv", "integrand,from,to,value\nx,0,1,x", "s.csv:2: the value of a definite integral"},
      {"s.csv", "integrand,from,to,assume\nx,0,1,a^2<0", "s.csv:2: the assumption 'a^2 < 0' is"},
      {"s.jsonl", "\"x\"\n{\"integrand\": x}", "s.jsonl:2: not valid JSON"},
      {"s.jsonl", R"({"integrand": "x", "integrand": "y"})", "s.jsonl:1: the key"},
      {"s.jsonl", std::string("\"x^2\"\0", 6), "s.jsonl:1: not valid JSON"},
      {"s.json", "[\"x\",\n{\"f\": \"x\"}]", "s.json:2: the problem has no"},
      {"s.mpl", "[[x,x,1,x^2/2],\n[x,x,1],\n[x,x,1,x]]", "s.mpl:2: expected {integrand"},
      {"s.mac", "[[x,x,1,x^2/2],\n[(x,x,1,x],\n[x,x,1,x]]", "s.mac:2: expected ')'"},
      {"s.py", "a = [[x, x, 1, x]]\na.append([x, x, 1, x])", "s.py:2: expected [integrand"},
      {"s.xlsx", "PK\3\4", "s.xlsx:1: this is a workbook"}};
  for (const auto& [name, text, error] : cases) {
    const Strings errors = load(name, text).errors;
    expect_starts(errors, {error});
    EXPECT_NE(errors.at(0).find("accepted formats: "), std::string::npos);
  }
}

TEST(Formats, AColumnThatIsNotUsedIsNamed) {
  EXPECT_EQ(load("s.csv", "integrand,refrence\nx,x^2/2\nx^2,x^3/3").notices,
            Strings{R"(s.csv:1: "refrence" is not used; did you mean "reference"?)"});
}

TEST(Formats, AFolderSaysWhichFilesArePassedOver) {
  const Loaded loaded = load_among({{"a.txt", "x"},
                                    {"b.csv", "integrand\nx^2"},
                                    {"base.json", R"({"format": 1, "results": []})"},
                                    {"mine.py", "import sys\nprint(sys.argv[1])"},
                                    {"plan.txt", "Add more problems\nAsk for the tables"},
                                    {"README.txt", "x"},
                                    {"scan.pdf", ""}},
                                   "");
  EXPECT_EQ(column(loaded, &Problem::suite), (Strings{"a", "b"}));
  EXPECT_EQ(loaded.errors, Strings{});
  expect_starts(loaded.notices, {": passed over, as not named like suites: README.txt, scan.pdf",
                                 "passed over, as no suite: base.json:1: these are the results",
                                 "passed over, as no suite: mine.py:2: expected [integrand",
                                 "passed over, as no suite: plan.txt:1: this is no formula"});
}

}  // namespace
}  // namespace primitiva::suites
