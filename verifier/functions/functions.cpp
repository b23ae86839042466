#include "verifier/functions/functions.h"

#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <numbers>

#include "runtime/arb.h"
#include "verifier/functions/appell.h"
#include "verifier/functions/arb_functions.h"
#include "verifier/functions/boost_functions.h"
#include "verifier/functions/polynomial_roots.h"
#include "verifier/functions/rough_functions.h"

namespace primitiva::verifier {
namespace {

using arb::constant;
using arb::ordered;
using arb::real_valued;
using arb::unary;
using enum Nature;

template <Real (*function)(Real)>
Real libm(Reals arguments) {
  return function(arguments[0]);
}

constexpr double cost_of_series = 1'000;
constexpr double cost_of_integral = 20'000;

/// What few functions need.
struct Particulars {
  RoughFunction rough = nullptr;
  bool (*may_be_undefined)(Balls) = nullptr;
  std::vector<std::string_view> auxiliary{};
  double cost = cost_of_series;
  double cost_of_failure = 0;
};

struct Row {
  std::string_view signature;
  Nature nature;
  ArbFunction arb;
  RealFunction real = nullptr;
  std::vector<std::string_view> differentials{};
  std::string_view branch_points{};
  Particulars particulars{};
};

std::optional<syntax::Expr> formula(std::string_view text) {
  return text.empty() ? std::nullopt : std::optional(syntax::parse(text));
}

void append(std::vector<Function>& table, std::initializer_list<Row> rows) {
  for (const Row& row : rows) {
    const Particulars& particulars = row.particulars;
    Function function{.signature = syntax::parse(row.signature),
                      .differentials = {},
                      .branch_points = formula(row.branch_points),
                      .nature = row.nature,
                      .arb = row.arb,
                      .real = row.real,
                      .rough = particulars.rough,
                      .may_be_undefined = particulars.may_be_undefined,
                      .cost = row.nature >= special ? particulars.cost : 0,
                      .cost_of_failure = particulars.cost_of_failure};
    for (const std::string_view text : particulars.auxiliary) {
      function.auxiliary.push_back(syntax::parse(text));
    }
    for (const std::string_view differential : row.differentials) {
      function.differentials.push_back(formula(differential));
    }
    table.push_back(std::move(function));
  }
}

// clang-format off
void append_elementary(std::vector<Function>& table) {
  append(table, {
    {"Pi", elementary, constant<arb_const_pi>, [](Reals) { return std::numbers::pi_v<Real>; }},
    {"EulerGamma", elementary, constant<arb_const_euler>},
    {"Catalan", elementary, constant<arb_const_catalan>},
    {"I", elementary, [](acb_ptr result, Balls, slong) { acb_onei(result); }},
    {"Indeterminate", elementary, [](acb_ptr result, Balls, slong) { acb_indeterminate(result); }},
    {"Sin[u]", elementary, unary<acb_sin>, libm<sinl>, {"d*Cos[u]"}, "", {rough::sin}},
    {"Cos[u]", elementary, unary<acb_cos>, libm<cosl>, {"-d*Sin[u]"}, "", {rough::cos}},
    {"Sinh[u]", elementary, unary<acb_sinh>, libm<sinhl>, {"d*Cosh[u]"}, "", {rough::sinh}},
    {"Cosh[u]", elementary, unary<acb_cosh>, libm<coshl>, {"d*Sinh[u]"}, "", {rough::cosh}},
    {"ArcSin[u]", elementary, unary<acb_asin>, libm<asinl>,
     {"d/Sqrt[1-u^2]"}, "1-u^2", {rough::asin}},
    {"ArcCos[u]", elementary, unary<acb_acos>, libm<acosl>,
     {"-d/Sqrt[1-u^2]"}, "1-u^2", {rough::acos}},
    {"ArcTan[u]", elementary, unary<acb_atan>, libm<atanl>, {"d/(1+u^2)"}, "1+u^2", {rough::atan}},
    {"ArcTan[u,v]", elementary, arb::angle, [](Reals u) { return std::atan2(u[1], u[0]); },
     {"-d*v/(u^2+v^2)", "d*u/(u^2+v^2)"}, "v*(u^2+v^2)"},
    {"ArcSinh[u]", elementary, unary<acb_asinh>, libm<asinhl>,
     {"d/Sqrt[1+u^2]"}, "1+u^2", {rough::asinh}},
    {"ArcCosh[u]", elementary, unary<acb_acosh>, libm<acoshl>,
     {"d/(Sqrt[u-1]*Sqrt[u+1])"}, "(u-1)*(u+1)", {rough::acosh}},
    {"ArcTanh[u]", elementary, unary<acb_atanh>, libm<atanhl>,
     {"d/(1-u^2)"}, "1-u^2", {rough::atanh}},
    {"Abs[u]", piecewise, real_valued<acb_abs>, libm<fabsl>, {"Abs[u]*Re[d/u]"}, "u", {rough::abs}},
    {"Sign[u]", piecewise, unary<acb_sgn>, nullptr, {"I*Sign[u]*Im[d/u]"}, "u"},
    {"Arg[u]", piecewise, real_valued<acb_arg>, nullptr, {"Im[d/u]"}, "u"},
    {"Re[u]", piecewise, arb::real_part, [](Reals u) { return u[0]; }, {"Re[d]"}, "",
     {rough::real_part}},
    {"Im[u]", piecewise, arb::imaginary_part, [](Reals) { return Real{0}; }, {"Im[d]"}},
    {"Floor[u]", piecewise, arb::floor, nullptr, {"0"}, "Sin[Pi*u]"},
    {"Positive[u]", piecewise, arb::positive, nullptr, {"0"}, "u"},
    {"Equal[u,v]", elementary, arb::equal, nullptr, {"0", "0"}},
  });
}

void append_special(std::vector<Function>& table) {
  append(table, {
    {"Erf[u]", special, unary<acb_hypgeom_erf>, boost_math::erf, {"2*d*Exp[-u^2]/Sqrt[Pi]"}},
    {"Erfc[u]", special, unary<acb_hypgeom_erfc>, boost_math::erfc, {"-2*d*Exp[-u^2]/Sqrt[Pi]"}},
    {"Erfi[u]", special, unary<acb_hypgeom_erfi>, nullptr, {"2*d*Exp[u^2]/Sqrt[Pi]"}},
    {"FresnelS[u]", special, arb::fresnel_s, nullptr, {"d*Sin[Pi*u^2/2]"}},
    {"FresnelC[u]", special, arb::fresnel_c, nullptr, {"d*Cos[Pi*u^2/2]"}},
    {"ExpIntegralEi[u]", special, unary<acb_hypgeom_ei>, boost_math::ei, {"d*Exp[u]/u"}, "u"},
    {"ExpIntegralE[n,u]", special, ordered<acb_hypgeom_expint>, boost_math::en,
     {"", "d*((n-1)*ExpIntegralE[n,u]-Exp[-u])/u"}, "u"},
    {"SinIntegral[u]", special, unary<acb_hypgeom_si>, nullptr, {"d*Sin[u]/u"}},
    {"CosIntegral[u]", special, unary<acb_hypgeom_ci>, nullptr, {"d*Cos[u]/u"}, "u"},
    {"SinhIntegral[u]", special, unary<acb_hypgeom_shi>, nullptr, {"d*Sinh[u]/u"}},
    {"CoshIntegral[u]", special, unary<acb_hypgeom_chi>, nullptr, {"d*Cosh[u]/u"}, "u"},
    {"Gamma[u]", special, unary<acb_gamma>, boost_math::gamma, {"d*Gamma[u]*PolyGamma[0,u]"}, "",
     {.may_be_undefined = arb::pole_in<0>}},
    {"Gamma[a,u]", special, arb::upper_gamma, boost_math::upper_gamma,
     {"", "-d*u^(a-1)*Exp[-u]"}, "u"},
    {"LogGamma[u]", special, unary<acb_lgamma>, boost_math::log_gamma, {"d*PolyGamma[0,u]"}, "u",
     {.may_be_undefined = arb::pole_in<0>}},
    {"PolyGamma[n,u]", special, arb::polygamma, boost_math::polygamma,
     {"", "d*PolyGamma[n+1,u]"}, "", {.may_be_undefined = arb::pole_in<1>}},
    {"Zeta[s]", special, arb::zeta, boost_math::zeta, {}, "",
     {.may_be_undefined = arb::zeta_may_be_pole}},
    {"Zeta[s,u]", costly, arb::hurwitz_zeta, nullptr, {"", "-d*s*Zeta[s+1,u]"}, "u",
     {.may_be_undefined = arb::zeta_may_be_pole, .cost = cost_of_integral}},
    {"PolyLog[n,u]", costly, arb::polylog, nullptr, {"", "d*PolyLog[n-1,u]/u"}, "1-u",
     {.cost = cost_of_integral}},
    {"ProductLog[u]", special, arb::product_log, boost_math::product_log,
     {"d*ProductLog[u]/(u*(1+ProductLog[u]))"}, "1+E*u"},
    {"BesselJ[n,u]", special, ordered<acb_hypgeom_bessel_j>, boost_math::bessel_j,
     {"", "d*(BesselJ[n-1,u]-BesselJ[n+1,u])/2"}, "u"},
    {"BesselY[n,u]", special, ordered<acb_hypgeom_bessel_y>, boost_math::bessel_y,
     {"", "d*(BesselY[n-1,u]-BesselY[n+1,u])/2"}, "u"},
    {"BesselI[n,u]", special,
     ordered<arb::by_series<acb_hypgeom_bessel_i_0f1, acb_hypgeom_bessel_i_asymp>>,
     boost_math::bessel_i,
     {"", "d*(BesselI[n-1,u]+BesselI[n+1,u])/2"}, "u"},
    {"BesselK[n,u]", special,
     ordered<arb::by_series<acb_hypgeom_bessel_k_0f1, acb_hypgeom_bessel_k_asymp>>,
     boost_math::bessel_k,
     {"", "-d*(BesselK[n-1,u]+BesselK[n+1,u])/2"}, "u"},
  });
}

void append_elliptic_and_hypergeometric(std::vector<Function>& table) {
  const std::vector<std::string_view> amplitude{"Sin[u]", "Cos[u]"};
  constexpr double cost_of_giving_up = 50 * cost_of_integral;
  append(table, {
    {"EllipticK[m]", special, unary<acb_elliptic_k>, boost_math::complete_k,
     {"d*(EllipticE[m]-(1-m)*EllipticK[m])/(2*m*(1-m))"}, "1-m"},
    {"EllipticE[m]", special, unary<acb_elliptic_e>, boost_math::complete_e,
     {"d*(EllipticE[m]-EllipticK[m])/(2*m)"}, "1-m"},
    {"EllipticPi[n,m]", costly, arb::complete_pi, boost_math::complete_pi,
     {"d*(EllipticE[m]+(m-n)*EllipticK[m]/n+(n^2-m)*EllipticPi[n,m]/n)/(2*(m-n)*(n-1))",
      "d*(EllipticE[m]/(m-1)+EllipticPi[n,m])/(2*(n-m))"}, "(1-n)*(1-m)",
     {.cost = cost_of_integral, .cost_of_failure = cost_of_giving_up}},
    {"EllipticF[u,m]", costly, arb::elliptic_f, boost_math::elliptic_f,
     {"d/Sqrt[1-m*Sin[u]^2]",
      "d*(EllipticE[u,m]/(m*(1-m))-EllipticF[u,m]/m"
      "-Sin[u]*Cos[u]/((1-m)*Sqrt[1-m*Sin[u]^2]))/2"}, "1-m*Sin[u]^2", {.auxiliary = amplitude}},
    {"EllipticE[u,m]", costly, arb::elliptic_e, boost_math::elliptic_e,
     {"d*Sqrt[1-m*Sin[u]^2]", "d*(EllipticE[u,m]-EllipticF[u,m])/(2*m)"}, "1-m*Sin[u]^2",
     {.auxiliary = amplitude}},
    {"EllipticPi[n,u,m]", costly, arb::elliptic_pi, boost_math::elliptic_pi,
     {"d*(EllipticE[u,m]+(m-n)*EllipticF[u,m]/n+(n^2-m)*EllipticPi[n,u,m]/n"
      "-n*Sin[u]*Cos[u]*Sqrt[1-m*Sin[u]^2]/(1-n*Sin[u]^2))/(2*(m-n)*(n-1))",
      "d/((1-n*Sin[u]^2)*Sqrt[1-m*Sin[u]^2])",
      "d*(EllipticE[u,m]/(m-1)+EllipticPi[n,u,m]"
      "-m*Sin[u]*Cos[u]/((m-1)*Sqrt[1-m*Sin[u]^2]))/(2*(n-m))"},
     "(1-m*Sin[u]^2)*(1-n*Sin[u]^2)",
     {.auxiliary = amplitude, .cost = cost_of_integral, .cost_of_failure = cost_of_giving_up}},
    {"Hypergeometric2F1[a,b,c,z]", costly, arb::gauss_2f1, boost_math::gauss_2f1,
     {"", "", "", "d*a*b/c*Hypergeometric2F1[a+1,b+1,c+1,z]"}, "1-z",
     {.may_be_undefined = arb::pole_in<2>,
      .auxiliary = {"2*IntegerQ[a-b]+4*IntegerQ[a-c]+8*IntegerQ[b-c]+16*IntegerQ[a+b-c]"}}},
    {"AppellF1[a,p,q,c,u,v]", costly, appell_f1, boost_math::appell_f1,
     {"", "", "", "", "d*a*p/c*AppellF1[a+1,p+1,q,c+1,u,v]", "d*a*q/c*AppellF1[a+1,p,q+1,c+1,u,v]"},
     "(1-u)*(1-v)", {.may_be_undefined = arb::pole_in<3>, .cost = cost_of_integral}},
  });
}

std::vector<Definition> make_definitions() {
  const std::initializer_list<std::pair<std::string_view, std::string_view>> rows = {
    {"Degree", "Pi/180"},
    {"GoldenRatio", "(1+Sqrt[5])/2"},
    {"Infinity", "Indeterminate"},
    {"ComplexInfinity", "Indeterminate"},
    {"Undefined", "Indeterminate"},
    {"Expand[u]", "u"},
    {"Tan[u]", "Sin[u]/Cos[u]"},
    {"Cot[u]", "Cos[u]/Sin[u]"},
    {"Sec[u]", "1/Cos[u]"},
    {"Csc[u]", "1/Sin[u]"},
    {"Tanh[u]", "Sinh[u]/Cosh[u]"},
    {"Coth[u]", "Cosh[u]/Sinh[u]"},
    {"Sech[u]", "1/Cosh[u]"},
    {"Csch[u]", "1/Sinh[u]"},
    {"ArcCot[u]", "ArcTan[1/u]"},
    {"ArcSec[u]", "ArcCos[1/u]"},
    {"ArcCsc[u]", "ArcSin[1/u]"},
    {"ArcCoth[u]", "ArcTanh[1/u]"},
    {"ArcSech[u]", "ArcCosh[1/u]"},
    {"ArcCsch[u]", "ArcSinh[1/u]"},
    {"CubeRoot[u]", "Sign[u]*Abs[u]^(1/3)"},
    {"Conjugate[u]", "Re[u]-I*Im[u]"},
    {"Ceiling[u]", "-Floor[-u]"},
    {"Mod[u,v]", "u-v*Floor[u/v]"},
    {"Max[u,v]", "(u+v+Abs[u-v])/2"},
    {"Min[u,v]", "(u+v-Abs[u-v])/2"},
    {"UnitStep[u]", "1-Positive[-u]"},
    {"HeavisideTheta[u]", "Positive[u]"},
    {"True", "1"},
    {"False", "0"},
    {"Not[u]", "1-u"},
    {"Unequal[u,v]", "1-Equal[u,v]"},
    {"Greater[u,v]", "Positive[u-v]"},
    {"Less[u,v]", "Positive[v-u]"},
    {"GreaterEqual[u,v]", "1-Positive[v-u]"},
    {"LessEqual[u,v]", "1-Positive[u-v]"},
    {"LogIntegral[u]", "ExpIntegralEi[Log[u]]"},
    {"Factorial[u]", "Gamma[u+1]"},
    {"PolyGamma[u]", "PolyGamma[0,u]"},
    {"HurwitzZeta[s,u]", "Zeta[s,u]"},
    {"StruveH[n,u]", "2*(u/2)^(n+1)*HypergeometricPFQ[{1},{3/2,n+3/2},-u^2/4]"
                     "/(Sqrt[Pi]*Gamma[n+3/2])"},
    {"StruveL[n,u]", "2*(u/2)^(n+1)*HypergeometricPFQ[{1},{3/2,n+3/2},u^2/4]"
                     "/(Sqrt[Pi]*Gamma[n+3/2])"},
    {"Beta[a,b]", "Gamma[a]*Gamma[b]/Gamma[a+b]"},
    {"Beta[z,a,b]", "z^a*Hypergeometric2F1[a,1-b,a+1,z]/a"},
    {"Hypergeometric0F1[b,z]", "HypergeometricPFQ[{},{b},z]"},
  };
  std::vector<Definition> definitions;
  for (const auto& [signature, text] : rows) {
    definitions.push_back({syntax::parse(signature), syntax::parse(text)});
  }
  return definitions;
}
// clang-format on

template <typename Entry>
const Entry* find(std::span<const Entry> table, std::string_view name, std::size_t arity) {
  const auto found = std::ranges::find_if(table, [&](const Entry& entry) {
    return entry.signature.name() == name && entry.signature.operands().size() == arity;
  });
  return found == table.end() ? nullptr : &*found;
}

}  // namespace

std::span<const Function> all_functions() {
  static const std::vector<Function> table = [] {
    std::vector<Function> functions;
    append_elementary(functions);
    append_special(functions);
    append_elliptic_and_hypergeometric(functions);
    return functions;
  }();
  return table;
}

const Function* find_function(std::string_view name, std::size_t arity) {
  return find(all_functions(), name, arity);
}

const Definition* find_definition(std::string_view name, std::size_t arity) {
  static const std::vector<Definition> table = make_definitions();
  return find<Definition>(table, name, arity);
}

const Function& hypergeometric_pfq() {
  static const Function function{.signature = syntax::symbol("HypergeometricPFQ"),
                                 .differentials = {},
                                 .branch_points = {},
                                 .nature = costly,
                                 .arb = arb::pfq,
                                 .real = boost_math::pfq,
                                 .may_be_undefined = arb::pfq_may_be_undefined,
                                 .cost = cost_of_series};
  return function;
}

const Function& polynomial_root() {
  static const Function function{.signature = syntax::symbol("Root"),
                                 .differentials = {},
                                 .branch_points = {},
                                 .nature = algebraic,
                                 .arb = enclose_root,
                                 .cost = cost_of_series};
  return function;
}

}  // namespace primitiva::verifier
