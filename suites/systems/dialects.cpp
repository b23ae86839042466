// What each system calls things, and where its conventions differ from Wolfram's.
#include "suites/systems/dialect.h"

namespace primitiva::suites {
namespace {

std::vector<std::string_view> usual_functions_and(std::initializer_list<std::string_view> more) {
  std::vector<std::string_view> names{
      "Log",     "Sin",     "Cos",    "Tan",    "Cot",         "Sec",         "Csc",
      "Sinh",    "Cosh",    "Tanh",   "Coth",   "Sech",        "Csch",        "ArcSin",
      "ArcCos",  "ArcTan",  "ArcCot", "ArcSec", "ArcCsc",      "ArcSinh",     "ArcCosh",
      "ArcTanh", "ArcCoth", "Abs",    "Erf",    "SinIntegral", "CosIntegral", "ExpIntegralEi"};
  names.insert(names.end(), more);
  return names;
}

}  // namespace

const Dialect& maxima_dialect() {
  static const Dialect dialect{
      .format = syntax::Format::maxima,
      .reserved_letters = "",
      .functions = {},
      .constants_out = {},
      .words_in = {{"%pi", "Pi"},
                   {"%e", "E"},
                   {"%i", "I"},
                   {"und", "Undefined"},
                   {"ind", "Undefined"},
                   {"inf", "Infinity"},
                   {"minf", "(-Infinity)"},
                   {"infinity", "Undefined"}},
      .functions_in = {{{"gamma_incomplete_lower", 2}, "Gamma[#1]-Gamma[#1,#2]"},
                       {{"expintegral_e1", 1}, "ExpIntegralE[1,#1]"}}};
  return dialect;
}

const Dialect& fricas_dialect() {
  static const Dialect dialect{
      .format = syntax::Format::infix,
      .reserved_letters = "",
      .functions = usual_functions_and(
          {"ArcSech", "ArcCsch", "Erfi", "LogIntegral", "PolyLog", "SinhIntegral", "CoshIntegral"}),
      .constants_out = {{"Pi", "%pi"}, {"E", "%e"}, {"I", "%i"}},
      .words_in = {{"%pi", "Pi"}, {"%e", "E"}, {"%i", "I"}},
      // Its elliptic integrals take the sine of the amplitude.
      .functions_in = {{{"pi", 0}, "Pi"},
                       {{"complex", 2}, "#1+I*#2"},
                       {{"integral", 2}, "Int[#1,#2]"},
                       {{"nthRoot", 2}, "#1^(1/#2)"},
                       {{"dilog", 1}, "PolyLog[2,1-#1]"},
                       {{"ellipticF", 2}, "EllipticF[ArcSin[#1],#2]"},
                       {{"ellipticE", 1}, "EllipticE[#1]"},
                       {{"ellipticE", 2}, "EllipticE[ArcSin[#1],#2]"},
                       {{"ellipticPi", 3}, "EllipticPi[#2,ArcSin[#1],#3]"},
                       {{"weierstrassPInverse", 3}, "InverseWeierstrassP[#3,{#1,#2}]"},
                       {{"weierstrassZeta", 3}, "WeierstrassZeta[#3,{#1,#2}]"},
                       {{"rootOf", 2}, "Root[Function[#2,#1],1]"}}};
  return dialect;
}

const Dialect& giac_dialect() {
  static const Dialect dialect{
      .format = syntax::Format::infix,
      .reserved_letters = "ei",
      .functions = usual_functions_and({"Sign", "Floor", "Erfc"}),
      .constants_out = {{"E", "e"}, {"I", "i"}},
      .words_in = {{"e", "E"}, {"i", "I"}, {"undef", "Undefined"}, {"infinity", "Infinity"}},
      .functions_in = {{{"ugamma", 2}, "Gamma[#1,#2]"},
                       {{"igamma", 2}, "Gamma[#1]-Gamma[#1,#2]"},
                       {{"rootof", 1}, "PolynomialAtRoot[#1]"}}};
  return dialect;
}

const Dialect& sympy_dialect() {
  static const Dialect dialect{
      .format = syntax::Format::sympy,
      .reserved_letters = "",
      .functions = {},
      .constants_out = {},
      .words_in = {{"nan", "Undefined"}, {"zoo", "Undefined"}, {"oo", "Infinity"}},
      .functions_in = {{{"Integral", 2}, "Int[#1,#2]"},
                       {{"NonElementaryIntegral", 2}, "Int[#1,#2]"},
                       {{"Eq", 2}, "#1==#2"},
                       {{"Ne", 2}, "#1!=#2"},
                       {{"exp_polar", 1}, "ExpPolar[#1]"},
                       {{"polar_lift", 1}, "#1"},
                       {{"lerchphi", 3}, "LerchPhi[#1,#2,#3]"},
                       {{"lowergamma", 2}, "Gamma[#1]-Gamma[#1,#2]"}}};
  return dialect;
}

}  // namespace primitiva::suites
