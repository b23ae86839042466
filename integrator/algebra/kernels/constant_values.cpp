#include "integrator/algebra/kernels/constant_values.h"

#include <map>

#include "runtime/arb.h"

namespace primitiva::integrator {
namespace {

using Unary = void (*)(acb_ptr, acb_srcptr, slong);

template <Unary function>
void of_reciprocal(acb_ptr result, acb_srcptr z, slong precision) {
  acb_inv(result, z, precision);
  function(result, result, precision);
}

void absolute_value(acb_ptr result, acb_srcptr z, slong precision) {
  acb_zero(result);
  acb_abs(acb_realref(result), z, precision);
}

const std::map<std::string_view, Unary>& unary_functions() {
  static const std::map<std::string_view, Unary> functions{{"Log", acb_log},
                                                           {"Sin", acb_sin},
                                                           {"Cos", acb_cos},
                                                           {"Sinh", acb_sinh},
                                                           {"Cosh", acb_cosh},
                                                           {"ArcSin", acb_asin},
                                                           {"ArcCos", acb_acos},
                                                           {"ArcTan", acb_atan},
                                                           {"ArcSinh", acb_asinh},
                                                           {"ArcCosh", acb_acosh},
                                                           {"ArcTanh", acb_atanh},
                                                           {"ArcCsc", of_reciprocal<acb_asin>},
                                                           {"ArcSec", of_reciprocal<acb_acos>},
                                                           {"ArcCot", of_reciprocal<acb_atan>},
                                                           {"ArcCsch", of_reciprocal<acb_asinh>},
                                                           {"ArcSech", of_reciprocal<acb_acosh>},
                                                           {"ArcCoth", of_reciprocal<acb_atanh>},
                                                           {"Abs", absolute_value},
                                                           {"Sign", acb_sgn},
                                                           {"Gamma", acb_gamma},
                                                           {"LogGamma", acb_lgamma},
                                                           {"Zeta", acb_zeta},
                                                           {"Erf", acb_hypgeom_erf},
                                                           {"Erfc", acb_hypgeom_erfc},
                                                           {"Erfi", acb_hypgeom_erfi},
                                                           {"ExpIntegralEi", acb_hypgeom_ei},
                                                           {"SinIntegral", acb_hypgeom_si},
                                                           {"CosIntegral", acb_hypgeom_ci}};
  return functions;
}

}  // namespace

std::optional<Enclosure> enclose_named_constant(std::string_view name) {
  static const std::map<std::string_view, void (*)(arb_ptr, slong)> constants{
      {"Pi", arb_const_pi},
      {"E", arb_const_e},
      {"EulerGamma", arb_const_euler},
      {"Catalan", arb_const_catalan}};
  const auto found = constants.find(name);
  if (found == constants.end()) {
    return std::nullopt;
  }
  Enclosure value;
  found->second(acb_realref(value.get()), Enclosure::precision);
  return value;
}

std::optional<Enclosure> enclose_call(std::string_view name, std::span<const Scalar> arguments) {
  const auto found = unary_functions().find(name);
  if (found == unary_functions().end() || arguments.size() != 1) {
    return std::nullopt;
  }
  Enclosure value;
  found->second(value.get(), enclose(arguments[0]).get(), Enclosure::precision);
  return value;
}

Enclosure enclose_power(const Scalar& base, const Scalar& exponent) {
  Enclosure value = enclose(base);
  if (exponent == Rational(1, 2)) {
    acb_sqrt(value.get(), value.get(), Enclosure::precision);
  } else {
    acb_pow(value.get(), value.get(), enclose(exponent).get(), Enclosure::precision);
  }
  return value;
}

}  // namespace primitiva::integrator
