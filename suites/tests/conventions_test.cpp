// Each real program evaluates every function that is translated to or from it, on its branch cuts
// and on both sides of them, and must get the values that our reading has.
#include <gtest/gtest.h>
#include <primitiva/verify.h>
#include <unistd.h>

#include <complex>
#include <cstdio>
#include <fstream>

#include "reports/text.h"
#include "reports/text_file.h"
#include "suites/formats/lines.h"
#include "suites/systems/foreign_text.h"
#include "syntax/functions.h"
#include "verifier/evaluation/ball_evaluator.h"
#include "verifier/graph/compiler.h"

namespace primitiva::suites {
namespace {

using syntax::Expr;
using syntax::parse;
using Strings = std::vector<std::string>;

const std::string scripts = PRIMITIVA_SOURCE_DIR "/suites/tests/values/";

struct Point {
  std::string real;
  std::string imaginary;

  [[nodiscard]] bool is_real() const { return imaginary == "0.0"; }
  [[nodiscard]] std::string text(const std::string& unit) const {
    return is_real() ? real : real + " + (" + imaginary + ")*" + unit;
  }
};

// Every cut lies on an axis, within the unit circle or outside it.
const std::vector<Point> points{
    {"0.6", "0.0"},  {"1.7", "0.0"},   {"-0.3", "0.0"}, {"-1.7", "0.0"},
    {"1.7", "0.1"},  {"1.7", "-0.1"},  {"-1.7", "0.1"}, {"-1.7", "-0.1"},
    {"-0.6", "0.1"}, {"-0.6", "-0.1"}, {"0.6", "0.1"},  {"0.6", "-0.1"},
    {"0.1", "1.7"},  {"-0.1", "1.7"},  {"0.1", "-0.6"}, {"-0.1", "-0.6"}};

/// A formula in z, as the system writes it and as we take it.
struct Case {
  std::string theirs;
  Expr ours;
};

/// Calls of the row's function with z where the cuts are.
std::vector<Expr> sample_calls(const syntax::Function& row) {
  static const Strings unusual{"PolyLog[2, z]",
                               "PolyLog[3, z]",
                               "Max[z, 1/3]",
                               "Min[z, 1/3]",
                               "EllipticF[z, 1/3]",
                               "EllipticF[1/3, z]",
                               "EllipticPi[1/3, z]",
                               "EllipticPi[1/5, z, 1/3]",
                               "HypergeometricPFQ[{1/3}, {1/5, 3/2}, z]",
                               "MeijerG[{{}, {1}}, {{0, 0, 1/2}, {}}, z]",
                               "MeijerG[{{1/4, 3/4}, {1}}, {{0, 1}, {1/2}}, z, 2]"};
  std::vector<Expr> calls;
  for (const std::string& text : unusual) {
    const Expr call = parse(text);
    if (syntax::find_function(call.name(), call.operands().size()) == &row) calls.push_back(call);
  }
  if (!calls.empty()) return calls;
  for (const char* order : {"2", "1/3"}) {
    std::vector<Expr> arguments;
    for (std::size_t i = 1; i < row.arity; ++i) {
      arguments.push_back(row.arity == 2 ? parse(order) : parse("1/" + std::to_string(2 + i)));
    }
    arguments.push_back(syntax::symbol("z"));
    calls.push_back(syntax::call(row.wolfram, arguments));
    if (row.arity != 2 || row.wolfram == "PolyGamma" || row.wolfram == "Zeta") break;
  }
  return calls;
}

/// What is sent, and then the forms that are only read.
std::vector<Case> cases_for(const Dialect& dialect, const Strings& forms) {
  std::vector<Case> cases;
  const auto add = [&](const Expr& ours) {
    cases.push_back({syntax::print(ours, dialect.format), ours});
  };
  add(parse("z^(1/3)"));
  for (const syntax::Function& row : syntax::all_constants()) {
    if (!syntax::spelling_in(dialect.format, row).empty())
      add(syntax::symbol(row.wolfram) * parse("z"));
  }
  for (const syntax::Function& row : syntax::all_functions()) {
    if (row.function_class > syntax::FunctionClass::appell) continue;
    if (!syntax::spelling_in(dialect.format, row).empty())
      std::ranges::for_each(sample_calls(row), add);
  }
  for (const std::string& form : forms) cases.push_back({form, read_foreign(dialect, form)});
  return cases;
}

std::optional<std::complex<double>> value_of(const Expr& constant) {
  try {
    verifier::Graph graph;
    verifier::Compiler compiler(graph, "", false);
    const std::array output = {compiler.compile(constant)};
    if (!compiler.parameters().empty()) return std::nullopt;
    verifier::BallEvaluator evaluator(graph, output, verifier::SpecialValues::computed);
    evaluator.run({}, 128);
    if (verifier::log2_radius(evaluator[output[0]]) > -30) return std::nullopt;
    return std::complex<double>(verifier::midpoint(evaluator[output[0]]));
  } catch (const verifier::Unsupported&) {
    return std::nullopt;
  }
}

/// What the program printed after each `@N`.
std::multimap<std::size_t, std::string> ask(const std::string& command, const std::string& input) {
  const std::string path = testing::TempDir() + "primitiva-values-" + std::to_string(getpid());
  std::ofstream(path) << input;
  std::string output;
  FILE* pipe = popen(("timeout 250 " + command + " <'" + path + "' 2>&1").c_str(), "r");
  for (int letter = 0; (letter = std::fgetc(pipe)) != EOF;) output += static_cast<char>(letter);
  EXPECT_EQ(pclose(pipe), 0) << command;
  std::filesystem::remove(path);
  std::multimap<std::size_t, std::string> replies;
  for (const Line& line : filled_lines(output)) {
    if (!line.text.starts_with('@')) continue;
    const std::string text(line.text.substr(1));
    replies.emplace(std::stoul(text), text.substr(text.find(' ') + 1));
  }
  return replies;
}

/// Nothing if the program left the formula as it was.
std::optional<std::complex<double>> number_in(const Dialect& dialect, const std::string& reply) {
  try {
    const Expr number = read_foreign(dialect, reply);
    if (syntax::function_class(number) != syntax::FunctionClass::rational) return std::nullopt;
    return value_of(number);
  } catch (const syntax::Error&) {
    return std::nullopt;
  }
}

struct Program {
  const Dialect& dialect;
  std::string command;
  std::string preamble;
  /// The statements that print `@N` and the value of the formula at the point.
  std::function<std::string(const std::string& number, const std::string& formula, const Point&)>
      evaluate;
};

/// On a cut a system may take the value of either side, or the principal value between them.
bool agrees(std::complex<double> theirs, const Expr& ours, const Point& point) {
  return std::ranges::any_of(Strings{"", " + I/10^20", " - I/10^20"}, [&](const std::string& side) {
    const auto value =
        value_of(syntax::substitute(ours, parse("z"), parse(point.text("I") + side)));
    return value && std::abs(theirs - *value) < 1e-6 * (1 + std::abs(*value));
  });
}

struct Findings {
  /// With no value at any point, from the program or from us.
  std::vector<Case> uncompared;
  /// The formulas whose values differ at some point.
  Strings different;
};

Findings compare_values(const Program& program, const std::vector<Case>& cases) {
  std::string input = program.preamble;
  for (std::size_t n = 0; n < cases.size() * points.size(); ++n) {
    input += program.evaluate(std::to_string(n), cases[n / points.size()].theirs,
                              points[n % points.size()]);
  }
  const auto replies = ask(program.command, input);
  Findings findings;
  std::size_t number = 0;
  for (const auto& [text, meaning] : cases) {
    bool is_compared = false;
    bool differs = false;
    for (const Point& point : points) {
      std::optional<std::complex<double>> theirs;
      for (auto [reply, last] = replies.equal_range(number++); reply != last && !theirs; ++reply) {
        theirs = number_in(program.dialect, reply->second);
      }
      if (!theirs || !value_of(syntax::substitute(meaning, parse("z"), parse(point.text("I")))))
        continue;
      is_compared = true;
      differs = differs || !agrees(*theirs, meaning, point);
    }
    if (!is_compared) findings.uncompared.push_back({text, meaning});
    if (differs) findings.different.push_back(text);
  }
  return findings;
}

/// Expects each case to hold one of these pieces of text.
void expect_only(const std::vector<Case>& cases, const Strings& pieces) {
  for (const Case& found : cases) {
    const std::string text = found.theirs + " is " + syntax::print(found.ours);
    EXPECT_TRUE(std::ranges::any_of(pieces, [&](const std::string& piece) {
      return text.find(piece) != std::string::npos;
    })) << text;
  }
}

/// The cases whose derivative by FriCAS is not verified as that of our reading.
std::vector<Case> with_other_derivatives(const Program& fricas, const std::vector<Case>& cases) {
  std::string input = fricas.preamble;
  for (std::size_t n = 0; n < cases.size(); ++n) {
    input += "value(" + std::to_string(n) + ", D(" + cases[n].theirs + ", z));\n";
  }
  const auto replies = ask(fricas.command, input);
  std::vector<Case> others;
  for (std::size_t n = 0; n < cases.size(); ++n) {
    const auto reply = replies.find(n);
    if (reply == replies.end() ||
        verifier::verify(read_foreign(fricas.dialect, reply->second), cases[n].ours, parse("z"))
                .verdict != verifier::Verdict::verified) {
      others.push_back(cases[n]);
    }
  }
  return others;
}

bool succeeds(const std::string& command) {
  return std::system((command + " >/dev/null 2>&1").c_str()) == 0;
}

TEST(Conventions, SymPy) {
  if (!succeeds("/usr/bin/python3 -c 'import sympy'")) GTEST_SKIP() << "needs python3-sympy";
  const Program sympy{sympy_dialect(), "/usr/bin/python3 '" + scripts + "sympy_values.py'", "",
                      [](const auto& number, const auto& formula, const Point& z) {
                        return number + ";" + z.text("I") + ";" + formula + "\n";
                      }};
  const Findings findings = compare_values(
      sympy,
      cases_for(sympy.dialect, {"lowergamma(S(1)/3, z)",
                                "lerchphi(z, 1, S(1)/3)",
                                "lerchphi(z/3, 3, S(1)/3)",
                                "Heaviside(z)",
                                "polylog(2, z*exp_polar(I*pi))",
                                "Ei(Abs(z)*exp_polar(I*pi))",
                                "Ei(z*exp_polar(2*I*pi))",
                                "Ci(z*exp_polar(2*I*pi))",
                                "Chi(Abs(z)*exp_polar(I*pi))",
                                "z*log(exp_polar(3*I*pi))",
                                "(z*exp_polar(2*I*pi))**(S(1)/3)",
                                "lowergamma(S(1)/3, z*exp_polar(2*I*pi))",
                                "lowergamma(S(1)/3, Abs(z)*exp_polar(I*pi))",
                                "uppergamma(S(1)/3, z*exp_polar(-2*I*pi))",
                                "uppergamma(-1, z*exp_polar(2*I*pi))",
                                "expint(3, z*exp_polar(2*I*pi))",
                                "expint(S(1)/3, z*exp_polar(2*I*pi))",
                                "besselj(S(1)/3, z*exp_polar(2*I*pi))",
                                "meijerg(((), (1,)), ((0, 0, S(1)/2), ()), z*exp_polar(2*I*pi))",
                                "Piecewise((z, Abs(z) > 1), (1, True))"}));
  expect_only(findings.uncompared, {"Struve", "Zeta[2, z]"});
  EXPECT_EQ(findings.different, Strings{});
}

TEST(Conventions, Maxima) {
  if (!succeeds("command -v maxima")) GTEST_SKIP() << "needs Maxima";
  const Program maxima{
      maxima_dialect(), "maxima --very-quiet", reports::read_bytes(scripts + "maxima.mac"),
      [](const auto& number, const auto& formula, const Point& z) {
        return "z: " + z.text("%i") + "$ value(" + number + ", \"" + formula + "\")$\n";
      }};
  const Findings findings = compare_values(
      maxima, cases_for(maxima.dialect, {"gamma_incomplete_lower(1/3, z)",
                                         "gamma_incomplete_generalized(1/3, 2, z)", "beta(1/3, z)",
                                         "beta_incomplete(1/3, 1/5, z)", "expintegral_e1(z)"}));
  expect_only(findings.uncompared, {"Struve", "AppellF1"});
  EXPECT_EQ(findings.different, Strings{});
}

TEST(Conventions, FriCAS) {
  if (!succeeds("command -v fricas")) GTEST_SKIP() << "needs FriCAS";
  // Which functions have values depends on the type of the argument.
  const auto evaluate = [](const std::string& number, const std::string& formula, const Point& z) {
    const std::string complex = "complex(" + z.real + ", " + z.imaginary + ")";
    Strings typed{z.is_real() ? z.real : complex};
    // Beyond 1, its elliptic integrals of a real DoubleFloat never end.
    if (!z.is_real() || std::abs(std::stod(z.real)) < 1) {
      typed.push_back("(" + typed[0] +
                      (z.is_real() ? ")::DoubleFloat" : ")::Complex(DoubleFloat)"));
    }
    std::string lines;
    for (const std::string& point : typed) {
      lines.append("z := " + point + "; value(").append(number + ", ").append(formula + ");\n");
    }
    return lines;
  };
  const Program fricas{fricas_dialect(), "fricas -nosman",
                       reports::read_bytes(scripts + "fricas.input"), evaluate};
  std::vector<Case> cases =
      cases_for(fricas.dialect, {"acot(z)", "dilog(z)", "ellipticF(z, 3/10)", "ellipticE(z, 3/10)",
                                 "ellipticPi(z, 1/5, 3/10)"});
  // Its Bessel functions are good to three digits, and leave the principal sheet in one quadrant.
  const auto has_good_values = [](const Case& one) { return !one.theirs.starts_with("bessel"); };
  const auto rest = std::stable_partition(cases.begin(), cases.end(), has_good_values);
  Findings findings = compare_values(fricas, {cases.begin(), rest});
  // Its symbolic roots are any root, and only a real float gets the real one.
  EXPECT_EQ(findings.different, Strings{"z^(1/3)"});
  findings.uncompared.insert(findings.uncompared.end(), rest, cases.end());
  expect_only(with_other_derivatives(fricas, findings.uncompared), {"Struve", "Zeta"});
}

TEST(Conventions, Giac) {
  if (!succeeds("command -v giac")) GTEST_SKIP() << "needs Giac";
  const Program giac{giac_dialect(), "giac", reports::read_bytes(scripts + "giac.xcas"),
                     [](const auto& number, const auto& formula, const Point& z) {
                       return "z := " + z.text("i") + "; value(" + number + ", " + formula + ")\n";
                     }};
  const Findings findings = compare_values(
      giac, cases_for(giac.dialect, {"igamma(1/3, z)", "igamma(2/3, z)", "ugamma(1/3, z)",
                                     "z*rootof([[1, 0], [1, 0, -3, 1]])",
                                     "z*rootof([[1, 0], [1, 0, 0, 1, 1]])"}));
  expect_only(findings.uncompared, {"BesselJ[1/3", "BesselY[1/3"});
  // These are sent although they agree only where our value is real: Giac's atan2 is for real
  // numbers, its Gamma(a, z) is ugamma, and its lgamma is the logarithm of Gamma.
  EXPECT_EQ(findings.different,
            (Strings{"atan2(z, 2)", "atan2(z, 1/3)", "Gamma(1/3, z)", "lgamma(z)"}));
}

}  // namespace
}  // namespace primitiva::suites
