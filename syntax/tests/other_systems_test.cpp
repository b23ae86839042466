// SymPy and Maxima read a printed function and its printed derivative, and compare the two
// numerically. That checks each name, order of arguments and convention against the real program.
#include <gtest/gtest.h>
#include <primitiva/expr.h>
#include <unistd.h>

#include <cstdio>
#include <filesystem>
#include <fstream>

namespace primitiva::syntax {
namespace {

const std::vector<std::pair<std::string, std::string>> derivatives{
    {"2/3*x^(3/2) - 1/2*Pi*E^(I*x)", "Sqrt[x] - I*Pi/2*E^(I*x)"},
    {"(-8)^(1/3)*x", "1 + I*Sqrt[3]"},
    {"lambda*N*x^gamma", "lambda*N*gamma*x^(gamma - 1)"},
    {"Log[Abs[x - 1]]", "1/(x - 1)"},
    {"ArcTan[x] + 2*ArcTanh[x] + 3*ArcCoth[1/x]", "1/(1 + x^2) + 5/(1 - x^2)"},
    {"ArcSin[x] + ArcSinh[x] + ArcCosh[x + 1]", "1/Sqrt[1-x^2] + 1/Sqrt[1+x^2] + 1/Sqrt[x^2+2*x]"},
    {"ArcTan[x, m]", "-m/(x^2 + m^2)"},
    {"x*Hypergeometric2F1[m, 1/3, 4/3, -x^3]", "(1 + x^3)^-m"},
    {"x*Hypergeometric1F1[1/2, 3/2, x^2]", "E^x^2"},
    {"x*AppellF1[1, m, 1/3, 2, x/2, -x]", "(1 - x/2)^-m*(1 + x)^(-1/3)"},
    {"EllipticF[x, m]", "1/Sqrt[1 - m*Sin[x]^2]"},
    {"EllipticE[x, m]", "Sqrt[1 - m*Sin[x]^2]"},
    {"EllipticPi[1/5, x, m]", "1/((1 - Sin[x]^2/5)*Sqrt[1 - m*Sin[x]^2])"},
    {"EllipticE[x]", "(EllipticE[x] - EllipticK[x])/(2*x)"},
    {"x*EllipticPi[1/5, m]", "EllipticPi[1/5, Pi/2, m]"},
    {"PolyLog[2, x]", "-Log[1 - x]/x"},
    {"Gamma[m, x]", "-x^(m - 1)*E^-x"},
    {"ExpIntegralEi[x] + SinIntegral[x] + Erf[x]", "E^x/x + Sin[x]/x + 2*E^-x^2/Sqrt[Pi]"},
    {"FresnelS[x] + ProductLog[x]", "Sin[Pi*x^2/2] + 1/(x + E^ProductLog[x])"},
    {"LogGamma[x] + PolyGamma[x + 1] + PolyGamma[1, x + 2]",
     "PolyGamma[0, x] + PolyGamma[1, x + 1] + PolyGamma[2, x + 2]"},
    {"Factorial[x] + x*Zeta[2] + x*EulerGamma",
     "Gamma[x + 1]*PolyGamma[x + 1] + Pi^2/6 - PolyGamma[1]"},
    {"BesselJ[0, x] + BesselY[0, x] + BesselI[0, x] + BesselK[0, x]",
     "BesselI[1, x] - BesselJ[1, x] - BesselY[1, x] - BesselK[1, x]"},
    {"x*StruveH[1, x] + x*StruveL[1, x]", "x*StruveH[0, x] + x*StruveL[0, x]"},
    {"Max[x, x^2, -1]*Min[x, 1]", "2*x"},
    {"x^2*Sign[x - 1]*Floor[10*x + 1/2]", "-6*x"},
    {"2*Piecewise[{{x, x > 1 || m == 0}, {x^2, 0 < x <= 1 && m != 2 && !(m >= 1)}}, x^3]", "4*x"},
    {"Piecewise[{{x, x < -Infinity}}, x^3]^2", "6*x^5"},
    {"RootSum[#^3 + # + 1 &, Log[x - #]/(3*#^2 + 1) &]", "1/(x^3 + x + 1)"}};

std::string output_of(const std::string& command) {
  std::string output;
  FILE* pipe = popen((command + " 2>&1").c_str(), "r");
  if (pipe == nullptr) return output;
  for (int letter = 0; (letter = std::fgetc(pipe)) != EOF;) output += static_cast<char>(letter);
  pclose(pipe);
  return output;
}

/// Gives the program one line `check(F, f)` for each pair, and expects an "agrees" for each.
void expect_agreement(Format format, const std::string& command, std::string_view line_end) {
  const std::string path = testing::TempDir() + "primitiva-" + std::to_string(getpid()) + ".txt";
  std::ofstream file(path);
  for (const auto& [function, derivative] : derivatives) {
    file << "check(" << print(parse(function), format) << ", " << print(parse(derivative), format)
         << ")" << line_end;
  }
  file.close();
  const std::string output = output_of(command + " <'" + path + "'");
  std::filesystem::remove(path);
  std::size_t agreements = 0;
  for (std::size_t at = 0; (at = output.find("agrees", at)) != std::string::npos; ++at) {
    ++agreements;
  }
  EXPECT_EQ(agreements, derivatives.size()) << output;
}

TEST(OtherSystems, SymPyReadsWhatIsPrinted) {
  if (output_of("/usr/bin/python3 -c 'import sympy; print(1)'") != "1\n") {
    GTEST_SKIP() << "Debian's python3-sympy is not installed";
  }
  expect_agreement(Format::sympy,
                   "/usr/bin/python3 '" PRIMITIVA_SOURCE_DIR "/syntax/tests/check_derivative.py'",
                   "\n");
}

TEST(OtherSystems, MaximaReadsWhatIsPrinted) {
  if (output_of("command -v maxima").empty()) GTEST_SKIP() << "Maxima is not installed";
  expect_agreement(Format::maxima,
                   "timeout 100 maxima --very-quiet --init-mac='" PRIMITIVA_SOURCE_DIR
                   "/syntax/tests/check_derivative.mac'",
                   "$\n");
}

}  // namespace
}  // namespace primitiva::syntax
