// Powers times Bessel functions of any of the four kinds. Formulas: DLMF 10.22 and 10.43.
#include <algorithm>
#include <array>

#include "integrator/algebra/kernels/call.h"
#include "integrator/algebra/terms/constants.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/steps/algorithms.h"

namespace primitiva::integrator {
namespace {

/// (z^n*Z(n))' == down*z^n*Z(n - 1), and (Z(n)/z^n)' == up*Z(n + 1)/z^n.
struct BesselKind {
  const char* name;
  long down;
  long up;
  const char* struve;
};

constexpr std::array bessel_kinds{
    BesselKind{"BesselJ", 1, -1, "StruveH"}, BesselKind{"BesselY", 1, -1, "StruveH"},
    BesselKind{"BesselI", 1, 1, "StruveL"}, BesselKind{"BesselK", -1, -1, "StruveL"}};

/// u^m * Z(n, z)^count, where z is a constant multiple of the linear base u.
struct BesselProduct {
  const BesselKind* kind = nullptr;
  const Base* u = nullptr;
  Scalar m;
  Scalar n;
  Polynomial z;
  Scalar count;

  [[nodiscard]] Term at_order(const Scalar& order, const char* name = nullptr) const {
    return apply_function(name != nullptr ? name : kind->name, {order, as_term(z)});
  }
};

std::optional<BesselProduct> as_bessel_product(const Integrand& integrand) {
  BesselProduct product;
  for (const auto& [base, exponent] : integrand.factors) {
    const auto* kind = std::ranges::find_if(
        bessel_kinds, [call = base](const BesselKind& one) { return call->is_call(one.name); });
    if (kind != bessel_kinds.end() && product.kind == nullptr && base->call().function != nullptr &&
        !base->call().arguments[0].has_variable()) {
      product.kind = kind;
      product.n = to_scalar(base->call().arguments[0]);
      product.z = as_polynomial(main_argument(base)).value_or(Polynomial());
      product.count = exponent;
    } else if (is_linear(base) && product.u == nullptr) {
      product.u = base;
      product.m = exponent;
    } else {
      return std::nullopt;
    }
  }
  if (product.z.degree() != 1 || integrand.polynomial != Polynomial{1}) {
    return std::nullopt;
  }
  product.u = product.u != nullptr ? product.u : polynomial_base(product.z)->primitive;
  return product.u->primitive == polynomial_base(product.z)->primitive ? std::optional(product)
                                                                       : std::nullopt;
}

bool is_positive_odd(const Scalar& value) { return ((value + 1) / 2).is_positive_integer(); }

// Integrates by parts, for the order n + step and the next lower power.
Rewrite lower_power(const BesselProduct& product, long step, long sign) {
  const auto& [kind, u, m, n, z, count] = product;
  const Term next = product.at_order(n + step) * (sign / z[1]);
  Rewrite rewrite;
  rewrite.add(next * Term(u, m));
  if (const Scalar factor = (step * n + 1 - m) * u->polynomial()[1]; !factor.is_zero()) {
    rewrite.add_integral(next * Term(u, m - 1) * factor);
  }
  return rewrite;
}

Rewrite raise_power(const BesselProduct& product) {
  const auto& [kind, u, m, n, z, count] = product;
  const Term raised = Term(u, m + 1) * ((m - n + 1) * u->polynomial()[1]).inverse();
  Rewrite rewrite;
  rewrite.add(raised * product.at_order(n));
  rewrite.add_integral(raised * product.at_order(n - 1) * (-kind->down * z[1]));
  return rewrite;
}

Sum by_struve_functions(const BesselProduct& product) {
  const auto& [kind, u, m, n, z, count] = product;
  const Term factor = power(Scalar(2), n - 1) *
                      power(Constants::current().symbol("Pi"), Rational(1, 2)) *
                      apply_function("Gamma", {n + Rational(1, 2)}) * Term(u, n + 1) /
                      power(as_term(z), n) * u->polynomial()[1].inverse();
  return (Sum(product.at_order(n) * product.at_order(n - 1, kind->struve)) +
          product.at_order(n - 1) * product.at_order(n, kind->struve) * Scalar(-kind->down)) *
         factor;
}

}  // namespace

Rewrites reduce_bessel(const Integrand& integrand) {
  const std::optional<BesselProduct> product = as_bessel_product(integrand);
  if (!product) {
    return {};
  }
  const auto& [kind, u, m, n, z, count] = *product;
  if (count == 2 && m.is_one()) {
    const Sum squares = Sum(product->at_order(n).pow(2)) +
                        product->at_order(n - 1) * product->at_order(n + 1) * Scalar(-1);
    return finished(squares * (Term(u, 2) * (2 * u->polynomial()[1]).inverse()));
  }
  if (!count.is_one()) {
    return {};
  }
  if (is_positive_odd(m - n) || ((m - n) / 2).is_positive_integer()) {
    return {is_positive_odd(m + n) && (m + n).content() < (m - n).content()
                ? lower_power(*product, -1, kind->up)
                : lower_power(*product, 1, kind->down)};
  }
  if (is_positive_odd(m + n)) {
    return alone(lower_power(*product, -1, kind->up));
  }
  // The way to equal power and order ends at a pole of Gamma if that order is a negative half.
  const bool has_pole = ((m + n - 1) / 2).is_negative_integer();
  if (has_pole || !((m - n) / 2).is_integer()) {
    return {};
  }
  return m == n ? finished(by_struve_functions(*product)) : Rewrites{raise_power(*product)};
}

}  // namespace primitiva::integrator
