// What each system calls things, and where its conventions differ from Wolfram's.
#include "suites/systems/dialect.h"
#include "syntax/functions.h"

namespace primitiva::suites {
namespace {

/// Adds the way back for each constant and function that the table of `syntax` gives a name.
Dialect with_table_names(Dialect dialect) {
  for (const syntax::Function& row : syntax::all_constants()) {
    dialect.words_in.emplace(syntax::spelling_in(dialect.format, row), row.wolfram);
  }
  for (const syntax::Function& row : syntax::all_functions()) {
    const std::string name(syntax::spelling_in(dialect.format, row));
    if (name.empty() || name.find('#') != std::string::npos) continue;
    if (row.arity == syntax::any_arity || row.function_class > syntax::FunctionClass::appell) {
      continue;
    }
    std::string ours = std::string(row.wolfram) + "[#1";
    for (std::size_t slot = 2; slot <= row.arity; ++slot) ours += ",#" + std::to_string(slot);
    dialect.functions_in.insert({{name, row.arity}, ours + "]"});
  }
  return dialect;
}

}  // namespace

const Dialect& maxima_dialect() {
  static const Dialect dialect =
      with_table_names({.format = syntax::Format::maxima,
                        .reserved_letters = "",
                        .words_in = {{"und", "Undefined"},
                                     {"ind", "Undefined"},
                                     {"inf", "Infinity"},
                                     {"minf", "(-Infinity)"},
                                     {"infinity", "Undefined"}},
                        .functions_in = {{{"gamma_incomplete_lower", 2}, "Gamma[#1]-Gamma[#1,#2]"},
                                         {{"expintegral_e1", 1}, "ExpIntegralE[1,#1]"}}});
  return dialect;
}

const Dialect& fricas_dialect() {
  static const Dialect dialect = with_table_names(
      {.format = syntax::Format::fricas,
       .reserved_letters = "",
       .words_in = {},
       // Its elliptic integrals take the sine of the amplitude.
       .functions_in = {{{"pi", 0}, "Pi"},
                        {{"complex", 2}, "#1+I*#2"},
                        {{"integral", 2}, "Int[#1,#2]"},
                        {{"nthRoot", 2}, "#1^(1/#2)"},
                        {{"dilog", 1}, "PolyLog[2,1-#1]"},
                        {{"ellipticF", 2}, "EllipticF[ArcSin[#1],#2]"},
                        {{"acot", 1}, "Pi/2-ArcTan[#1]"},
                        {{"ellipticE", 2}, "EllipticE[ArcSin[#1],#2]"},
                        {{"ellipticPi", 3}, "EllipticPi[#2,ArcSin[#1],#3]"},
                        {{"weierstrassPInverse", 3}, "InverseWeierstrassP[#3,{#1,#2}]"},
                        {{"weierstrassZeta", 3}, "WeierstrassZeta[#3,{#1,#2}]"},
                        {{"rootOf", 2}, "Root[Function[#2,#1],1]"}}});
  return dialect;
}

const Dialect& giac_dialect() {
  static const Dialect dialect =
      with_table_names({.format = syntax::Format::giac,
                        .reserved_letters = "ei",
                        .words_in = {{"undef", "Undefined"}, {"infinity", "Infinity"}},
                        .functions_in = {{{"ugamma", 2}, "Gamma[#1,#2]"},
                                         {{"igamma", 2}, "Gamma[#1]-Gamma[#1,#2]"},
                                         {{"Psi", 2}, "PolyGamma[#2,#1]"},
                                         {{"rootof", 1}, "PolynomialAtRoot[#1]"}}});
  return dialect;
}

const Dialect& sympy_dialect() {
  static const Dialect dialect = with_table_names(
      {.format = syntax::Format::sympy,
       .reserved_letters = "",
       .words_in = {{"nan", "Undefined"}, {"zoo", "Undefined"}, {"oo", "Infinity"}},
       .functions_in = {{{"Integral", 2}, "Int[#1,#2]"},
                        {{"NonElementaryIntegral", 2}, "Int[#1,#2]"},
                        {{"Eq", 2}, "#1==#2"},
                        {{"Ne", 2}, "#1!=#2"},
                        {{"exp_polar", 1}, "ExpPolar[#1]"},
                        {{"polar_lift", 1}, "#1"},
                        {{"lerchphi", 3}, "LerchPhi[#1,#2,#3]"},
                        {{"lowergamma", 2}, "Gamma[#1]-Gamma[#1,#2]"}}});
  return dialect;
}

}  // namespace primitiva::suites
