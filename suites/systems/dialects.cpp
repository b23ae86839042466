// What each system calls things, and where its conventions differ from Wolfram's.
#include "suites/systems/dialect.h"
#include "syntax/functions.h"

namespace primitiva::suites {
namespace {

/// Adds the way back for each constant that the table of `syntax` spells.
Dialect with_constants(Dialect dialect) {
  for (const syntax::Function& row : syntax::all_constants()) {
    dialect.words_in.emplace(syntax::spelling_in(dialect.format, row), row.wolfram);
  }
  return dialect;
}

/// Adds the way back for each function that the table names. Our reader knows the names of Maxima
/// and SymPy by itself.
Dialect with_functions(Dialect dialect) {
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
  return with_constants(std::move(dialect));
}

/// For reading only, so the format is of no account.
Dialect maple_dialect() {
  return {.format = syntax::Format::infix,
          .reserved_letters = "",
          .words_in = {},
          // Its elliptic integrals take the sine of the amplitude, and the modulus.
          .functions_in = {{{"EllipticK", 1}, "EllipticK[#1^2]"},
                           {{"EllipticE", 1}, "EllipticE[#1^2]"},
                           {{"EllipticE", 2}, "EllipticE[ArcSin[#1],#2^2]"},
                           {{"EllipticF", 2}, "EllipticF[ArcSin[#1],#2^2]"},
                           {{"EllipticPi", 2}, "EllipticPi[#1,#2^2]"},
                           {{"EllipticPi", 3}, "EllipticPi[#2,ArcSin[#1],#3^2]"},
                           {{"Ei", 1}, "ExpIntegralEi[#1]"},
                           {{"Ei", 2}, "ExpIntegralE[#1,#2]"},
                           {{"Psi", 1}, "PolyGamma[#1]"},
                           {{"Psi", 2}, "PolyGamma[#1,#2]"},
                           {{"lnGAMMA", 1}, "LogGamma[#1]"},
                           {{"dilog", 1}, "Dilog[#1]"}}};
}

}  // namespace

const Dialect& maxima_dialect() {
  static const Dialect dialect = with_constants(
      {.format = syntax::Format::maxima,
       .reserved_letters = "",
       .words_in = {{"und", "Undefined"},
                    {"ind", "Undefined"},
                    {"inf", "Infinity"},
                    {"minf", "(-Infinity)"},
                    {"infinity", "Undefined"}},
       .functions_in = {{{"limit", 3}, "Int[#1,#2]"},
                        {{"limit", 4}, "Int[#1,#2]"},
                        {{"gamma_incomplete_lower", 2}, "LowerGamma[#1,#2]"},
                        {{"gamma_incomplete_generalized", 3}, "Gamma[#1,#2]-Gamma[#1,#3]"},
                        {{"beta", 2}, "Gamma[#1]*Gamma[#2]/Gamma[#1+#2]"},
                        {{"beta_incomplete", 3}, "#3^#1*Hypergeometric2F1[#1,1-#2,#1+1,#3]/#1"},
                        {{"expintegral_e1", 1}, "ExpIntegralE[1,#1]"}}});
  return dialect;
}

const Dialect& fricas_dialect() {
  static const Dialect dialect = with_functions(
      {.format = syntax::Format::fricas,
       .reserved_letters = "",
       .words_in = {},
       .functions_in = {{{"pi", 0}, "Pi"},
                        {{"plusInfinity", 0}, "Infinity"},
                        {{"minusInfinity", 0}, "-Infinity"},
                        {{"complex", 2}, "#1+I*#2"},
                        {{"float", 3}, "#1*#3^#2"},
                        {{"integral", 2}, "Int[#1,#2]"},
                        {{"nthRoot", 2}, "#1^(1/#2)"},
                        {{"acot", 1}, "Pi/2-ArcTan[#1]"},
                        {{"dilog", 1}, "Dilog[#1]"},
                        // Its elliptic integrals take the sine of the amplitude.
                        {{"ellipticF", 2}, "EllipticF[ArcSin[#1],#2]"},
                        {{"ellipticE", 2}, "EllipticE[ArcSin[#1],#2]"},
                        {{"ellipticPi", 3}, "EllipticPi[#2,ArcSin[#1],#3]"},
                        {{"weierstrassPInverse", 3}, "InverseWeierstrassP[#3,{#1,#2}]"},
                        {{"weierstrassZeta", 3}, "WeierstrassZeta[#3,{#1,#2}]"},
                        {{"rootOf", 2}, "Root[Function[#2,#1],1]"}}});
  return dialect;
}

const Dialect& giac_dialect() {
  static const Dialect dialect =
      with_functions({.format = syntax::Format::giac,
                      .reserved_letters = "ei",
                      .words_in = {{"undef", "Undefined"}, {"infinity", "Infinity"}},
                      .functions_in = {{{"igamma", 2}, "RealLowerGamma[#1,#2]"},
                                       {{"ugamma", 2}, "RealUpperGamma[#1,#2]"},
                                       {{"Psi", 2}, "PolyGamma[#2,#1]"},
                                       {{"rootof", 1}, "PolynomialAtRoot[#1]"}}});
  return dialect;
}

const Dialect& sympy_dialect() {
  static const Dialect dialect =
      with_constants({.format = syntax::Format::sympy,
                      .reserved_letters = "",
                      .words_in = {{"nan", "Undefined"}, {"zoo", "Undefined"}, {"oo", "Infinity"}},
                      .functions_in = {{{"NonElementaryIntegral", 2}, "Int[#1,#2]"},
                                       {{"Integer", 1}, "#1"},
                                       // The range of a limit that does not exist.
                                       {{"AccumBounds", 2}, "Infinity"},
                                       {{"Eq", 2}, "#1==#2"},
                                       {{"Ne", 2}, "#1!=#2"},
                                       {{"Heaviside", 1}, "(1+Sign[#1])/2"},
                                       {{"exp_polar", 1}, "ExpPolar[#1]"},
                                       {{"polar_lift", 1}, "#1"},
                                       {{"lerchphi", 3}, "LerchPhi[#1,#2,#3]"},
                                       {{"lowergamma", 2}, "LowerGamma[#1,#2]"}}});
  return dialect;
}

const Dialect& suite_dialect() {
  static const Dialect dialect = [] {
    Dialect all = maple_dialect();
    for (const Dialect* other : {&maxima_dialect(), &sympy_dialect()}) {
      all.words_in.insert(other->words_in.begin(), other->words_in.end());
      all.functions_in.insert(other->functions_in.begin(), other->functions_in.end());
    }
    return all;
  }();
  return dialect;
}

}  // namespace primitiva::suites
