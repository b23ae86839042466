#include "ginac/functions.h"

#include <algorithm>
#include <array>
#include <utility>

#include "ginac/numeric_value.h"
#include "ginac/series_derivatives.h"
#include "syntax/functions.h"
#include "verifier/functions/functions.h"

namespace primitiva::ginac {
namespace {

using GiNaC::ex;
using GiNaC::exvector;

struct Name {
  std::string_view wolfram;
  std::string_view ginac;
  unsigned arity = 1;
  /// By the last argument z, after a and b, where the verifier's table has none.
  std::string_view derivative{};
};

// GiNaC's own functions, where they agree with Wolfram's on the branch cuts too.
constexpr auto native = std::to_array<Name>({
    {"Exp", "exp"},
    {"Log", "log"},
    {"Sin", "sin"},
    {"Cos", "cos"},
    {"Tan", "tan"},
    {"Sinh", "sinh"},
    {"Cosh", "cosh"},
    {"Tanh", "tanh"},
    {"ArcSin", "asin"},
    {"ArcCos", "acos"},
    {"ArcTan", "atan"},
    {"ArcSinh", "asinh"},
    {"ArcTanh", "atanh"},
    {"Abs", "abs"},
    {"Re", "real_part"},
    {"Im", "imag_part"},
    {"Conjugate", "conjugate"},
    {"Beta", "beta", 2},
});

// GiNaC's functions that are read but not written. Some leave the principal branch, as acosh(-2)
// does by becoming I*Pi - acosh(2). The others, or their derivatives, lack numeric values.
constexpr auto only_read = std::to_array<Name>({
    {"ArcCosh", "acosh"},
    {"Gamma", "tgamma"},
    {"LogGamma", "lgamma"},
    {"Factorial", "factorial"},
    {"Zeta", "zeta"},
    {"PolyGamma", "psi"},
    {"PolyGamma", "psi", 2},
    {"PolyLog", "Li", 2},
});

// Each is registered on first use. Values and derivatives come from the verifier's table.
constexpr auto added = std::to_array<Name>({
    {"Power", "principal_power", 2},
    {"ArcCosh", "arcosh"},
    {"ArcCoth", "acoth", 1, "1/(1 - z^2)"},
    {"Sign", "sign"},
    {"Floor", "floor"},
    {"Arg", "arg"},
    {"Hypergeometric1F1", "hyp1f1", 3, "a*Hypergeometric1F1[a + 1, b + 1, z]/b"},
    {"HypergeometricPFQ", "hypergeom", 3},
    {"MeijerG", "meijerg", 3},
    {"MeijerG", "meijerg_r", 4},
    {"Hypergeometric2F1", "hyp2f1", 4},
    {"AppellF1", "appell_f1", 6},
    {"EllipticF", "elliptic_f", 2},
    {"EllipticE", "elliptic_e", 2},
    {"EllipticPi", "elliptic_pi", 3},
    {"EllipticK", "elliptic_kc"},
    {"EllipticE", "elliptic_ec"},
    {"EllipticPi", "elliptic_pic", 2},
    {"Erf", "erf"},
    {"Erfc", "erfc"},
    {"Erfi", "erfi"},
    {"FresnelS", "fresnel_s"},
    {"FresnelC", "fresnel_c"},
    {"ExpIntegralEi", "Ei"},
    {"ExpIntegralE", "expint", 2},
    {"SinIntegral", "Si"},
    {"CosIntegral", "Ci"},
    {"SinhIntegral", "Shi"},
    {"CoshIntegral", "Chi"},
    {"Gamma", "upper_gamma", 2},
    {"LogIntegral", "li", 1, "1/Log[z]"},
    {"Gamma", "complete_gamma"},
    {"LogGamma", "log_gamma"},
    {"PolyGamma", "polygamma", 2},
    {"Zeta", "riemann_zeta"},
    {"Zeta", "hurwitz_zeta", 2},
    {"PolyLog", "polylog", 2},
    {"ProductLog", "lambert_w"},
    {"BesselJ", "bessel_j", 2},
    {"BesselY", "bessel_y", 2},
    {"BesselI", "bessel_i", 2},
    {"BesselK", "bessel_k", 2},
    {"StruveH", "struve_h", 2, "StruveH[a - 1, z] - a*StruveH[a, z]/z"},
    {"StruveL", "struve_l", 2, "StruveL[a - 1, z] - a*StruveL[a, z]/z"},
    {"RootSum", "root_sum", 3},
});

using Serials = std::array<std::optional<unsigned>, added.size()>;

Serials& serials() {
  static Serials known;
  return known;
}

ex held(std::size_t row, const exvector& arguments) {
  return GiNaC::function(serials()[row].value(), arguments).hold();
}

bool is_numeric(const ex& value) { return GiNaC::is_a<GiNaC::numeric>(value); }

bool is_float(const ex& value) {
  return is_numeric(value) && !value.info(GiNaC::info_flags::crational);
}

// Only for a multiple of a call, since GiNaC gives a sum in a product either sign by chance.
bool has_minus_sign(const ex& value) {
  return GiNaC::is_a<GiNaC::mul>(value) && value.nops() == 2 &&
         GiNaC::is_a<GiNaC::function>(value.op(0)) && is_numeric(value.op(1)) &&
         GiNaC::ex_to<GiNaC::numeric>(value.op(1)).csgn() < 0;
}

// The arguments stay exact as long as they can, since rounding may move them off a branch cut.
ex evalf_call(std::size_t row, const exvector& arguments) {
  if (const auto value = numeric_value(held(row, arguments))) return *value;
  exvector rounded;
  for (const ex& argument : arguments) rounded.push_back(argument.evalf());
  return held(row, rounded);
}

ex eval_call(std::size_t row, const exvector& arguments) {
  const std::string_view name = added[row].wolfram;
  const std::size_t count = arguments.size();
  if (name == "Power" &&
      (is_numeric(arguments[0]) || arguments[1].info(GiNaC::info_flags::integer))) {
    return GiNaC::pow(arguments[0], arguments[1]);
  }
  if (name == "Gamma" && count == 1 && arguments[0].info(GiNaC::info_flags::rational)) {
    return GiNaC::tgamma(arguments[0]);
  }
  if ((name == "Sign" || name == "Floor") && arguments[0].info(GiNaC::info_flags::rational)) {
    const auto& value = GiNaC::ex_to<GiNaC::numeric>(arguments[0]);
    if (name == "Sign") return value.csgn();
    return value - GiNaC::mod(value.numer(), value.denom()) / value.denom();
  }
  if (name == "Hypergeometric2F1" && arguments[3].is_zero()) return 1;
  if (name == "AppellF1" && arguments[4].is_zero() && arguments[5].is_zero()) return 1;
  const bool is_incomplete =
      name.starts_with("Elliptic") && count >= (name == "EllipticPi" ? 3 : 2);
  if (is_incomplete && arguments[count - 2].is_zero()) return 0;
  // GiNaC turns asin(-2) into -asin(2). On a branch cut, only a bare amplitude can be evaluated.
  if (is_incomplete && has_minus_sign(arguments[count - 2])) {
    exvector mirrored = arguments;
    mirrored[count - 2] = -arguments[count - 2];
    return -held(row, mirrored);
  }
  if (name == "PolyGamma" && arguments[0].is_equal(-1))
    return *ginac::apply("LogGamma", {arguments[1]});
  // GiNaC's own functions evaluate at once when they are given a float.
  if (std::ranges::any_of(arguments, is_float) && std::ranges::all_of(arguments, is_numeric)) {
    return evalf_call(row, arguments);
  }
  return held(row, arguments);
}

ex partial_derivative(std::size_t row, const exvector& arguments, unsigned index) {
  const Name& name = added[row];
  if (name.wolfram == "Power") {
    return held(row, arguments) *
           (index == 0 ? arguments[1] / arguments[0] : GiNaC::log(arguments[0]));
  }
  if (!name.derivative.empty() && index + 1 == name.arity) {
    GiNaC::symtab bound = {{"z", arguments[index]}, {"a", arguments[0]}};
    if (index > 1) bound["b"] = arguments[1];
    return to_ex(syntax::parse(name.derivative), bound);
  }
  const verifier::Function* known = verifier::find_function(added[row].wolfram, arguments.size());
  if (known == nullptr || index >= known->differentials.size() || !known->differentials[index]) {
    throw syntax::Error("no formula is known for the derivative of " +
                        std::string(added[row].ginac) + " by its argument " +
                        std::to_string(index + 1));
  }
  return instantiate(*known->differentials[index], known->signature, arguments, {{"d", 1}});
}

// The change of a function that is not analytic depends on the direction in which z moves.
ex directed_derivative(std::size_t row, const exvector& arguments, const GiNaC::symbol& s) {
  const verifier::Function& known = *verifier::find_function(added[row].wolfram, 1);
  return instantiate(known.differentials[0].value(), known.signature, arguments,
                     {{"d", arguments[0].diff(s)}});
}

// GiNaC's chain rule takes no list for constant. If this throws, it tries `partial_derivative`.
ex series_derivative(std::size_t row, const exvector& arguments, const GiNaC::symbol& s) {
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (i != 2 && arguments[i].has(s)) throw syntax::Error("a parameter varies");
  }
  const ex speed = arguments[2].diff(s);
  if (speed.is_zero()) return 0;
  return speed * (added[row].wolfram == "MeijerG" ? meijer_derivative : pfq_derivative)(arguments);
}

// A root r of p moves by -(dp/ds)/(dp/dr).
ex root_sum_derivative(const exvector& arguments, const GiNaC::symbol& s) {
  const GiNaC::symbol& r = root_symbol();
  const ex& p = arguments[0];
  const ex& term = arguments[1];
  const ex change = term.diff(s) - term.diff(r) * p.diff(s) / p.diff(r);
  return s.is_equal(r) || change.is_zero() ? 0 : integrator::root_sum(p, change, r);
}

constexpr bool has_lists(const Name& name) {
  return name.wolfram == "HypergeometricPFQ" || name.wolfram == "MeijerG";
}

// GiNaC's callbacks carry no state, so each row needs functions of its own.
template <std::size_t row>
void set_callbacks(GiNaC::function_options& options) {
  options.eval_func(+[](const exvector& arguments) { return eval_call(row, arguments); });
  options.evalf_func(+[](const exvector& arguments) { return evalf_call(row, arguments); });
  if constexpr (has_lists(added[row])) {
    options.expl_derivative_func(+[](const exvector& arguments, const GiNaC::symbol& s) {
      return series_derivative(row, arguments, s);
    });
  }
  if constexpr (added[row].wolfram == "RootSum") {
    options.expl_derivative_func(root_sum_derivative);
  } else if constexpr (added[row].wolfram == "Sign" || added[row].wolfram == "Arg") {
    options.expl_derivative_func(+[](const exvector& arguments, const GiNaC::symbol& s) {
      return directed_derivative(row, arguments, s);
    });
  } else {
    options.derivative_func(+[](const exvector& arguments, unsigned index) {
      return partial_derivative(row, arguments, index);
    });
  }
}

unsigned serial_of(std::size_t row) {
  static constexpr auto setters = []<std::size_t... rows>(std::index_sequence<rows...>) {
    return std::array{&set_callbacks<rows>...};
  }
  (std::make_index_sequence<added.size()>());
  std::optional<unsigned>& serial = serials()[row];
  if (!serial) {
    GiNaC::function_options options(std::string(added[row].ginac), added[row].arity);
    setters[row](options);
    // The caller may have a function of the same name.
    serial = GiNaC::function::register_new(options.do_not_evalf_params().overloaded(2));
  }
  return *serial;
}

}  // namespace

std::optional<ex> apply(std::string_view wolfram, const exvector& arguments) {
  const auto fits = [&](const Name& name) {
    return name.wolfram == wolfram && name.arity == arguments.size();
  };
  if (const auto* own = std::ranges::find_if(native, fits); own != native.end()) {
    return GiNaC::function(GiNaC::function::find_function(std::string(own->ginac), own->arity),
                           arguments);
  }
  const auto* found = std::ranges::find_if(added, fits);
  if (found == added.end()) return std::nullopt;
  return GiNaC::function(serial_of(found - added.begin()), arguments);
}

std::string tree_name(const GiNaC::function& function) {
  const auto ours = std::ranges::find(serials(), function.get_serial());
  if (ours != serials().end()) return std::string(added[ours - serials().begin()].wolfram);
  std::string name = function.get_name();
  for (const auto names : std::array<std::span<const Name>, 2>{native, only_read}) {
    for (const Name& own : names) {
      if (own.ginac == name && own.arity == function.nops()) return std::string(own.wolfram);
    }
  }
  // Such a function would be taken for Wolfram's, whatever it means to the caller.
  if (syntax::find_function(name, function.nops()) != nullptr) {
    throw syntax::Error("the name of the function " + name + " is reserved");
  }
  return name;
}

bool takes_lists(const GiNaC::function& function) {
  const auto ours = std::ranges::find(serials(), function.get_serial());
  return ours != serials().end() && has_lists(added[ours - serials().begin()]);
}

const GiNaC::symbol& root_symbol() {
  static const GiNaC::symbol root("root", "\\rho");
  return root;
}

ex instantiate(const syntax::Expr& formula, const syntax::Expr& signature,
               const exvector& arguments, GiNaC::symtab bound) {
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    bound[signature.operands()[i].name()] = arguments[i];
  }
  return to_ex(formula, bound);
}

ex sign(const ex& z) { return ginac::apply("Sign", {z}).value(); }

ex floor(const ex& z) { return ginac::apply("Floor", {z}).value(); }

}  // namespace primitiva::ginac

namespace primitiva::integrator {

using GiNaC::ex;

ex acoth(const ex& z) { return ginac::apply("ArcCoth", {z}).value(); }

ex hyp2f1(const ex& a, const ex& b, const ex& c, const ex& z) {
  return ginac::apply("Hypergeometric2F1", {a, b, c, z}).value();
}

ex appell_f1(const ex& a, const ex& b1, const ex& b2, const ex& c, const ex& x, const ex& y) {
  return ginac::apply("AppellF1", {a, b1, b2, c, x, y}).value();
}

ex elliptic_f(const ex& amplitude, const ex& m) {
  return ginac::apply("EllipticF", {amplitude, m}).value();
}

ex elliptic_e(const ex& amplitude, const ex& m) {
  return ginac::apply("EllipticE", {amplitude, m}).value();
}

ex elliptic_pi(const ex& n, const ex& amplitude, const ex& m) {
  return ginac::apply("EllipticPi", {n, amplitude, m}).value();
}

ex root_sum(const ex& polynomial, const ex& term, const GiNaC::symbol& root) {
  const GiNaC::symbol& bound = ginac::root_symbol();
  const GiNaC::exmap renaming = {{root, bound}};
  return ginac::apply("RootSum", {polynomial.subs(renaming), term.subs(renaming), bound}).value();
}

}  // namespace primitiva::integrator
