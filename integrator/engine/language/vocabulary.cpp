#include "integrator/engine/language/vocabulary.h"

#include <algorithm>
#include <array>

#include "integrator/algebra/terms/power.h"
#include "integrator/steps/exponents.h"

namespace primitiva::integrator {
namespace {

using Value = const Scalar&;

Scalar truth(bool value) { return value ? 1 : 0; }

constexpr std::array helper_table{
    Helper{"integer", 1, [](Value u, Value /*none*/) { return truth(u.is_integer()); }},
    Helper{"is_number", 1, [](Value u, Value /*none*/) { return truth(u.is_number()); }},
    Helper{"positive", 1,
           [](Value u, Value /*none*/) { return truth(sign_of(u.factored()).value > 0); }},
    Helper{"surely_positive", 1,
           [](Value u, Value /*none*/) {
             const Sign sign = sign_of(u.factored());
             return truth(sign.sure && sign.value > 0);
           }},
    Helper{"has_closed_form", 2, [](Value m, Value n) { return truth(has_closed_form(m, n)); }},
    Helper{.name = "plain",
           .arity = 1,
           .of_base = [](const Base* base, const Integrand& /*whole*/) { return !base->formal; }},
    Helper{.name = "paired",
           .arity = 1,
           .of_base =
               [](const Base* base, const Integrand& whole) {
                 return base->partner != nullptr ||
                        std::ranges::any_of(whole.factors, [base](const Factor& factor) {
                          return factor.base->partner == base;
                        });
               }},
    Helper{"Above", 1, [](Value u, Value /*none*/) { return numerator_of(u); }},
    Helper{"Below", 1, [](Value u, Value /*none*/) { return denominator_of(u); }},
    Helper{"SignOf", 1,
           [](Value u, Value /*none*/) { return Scalar(sign_of(u.factored()).value); }},
    Helper{.name = "SquareRoot",
           .arity = 1,
           .term =
               [](Value u, Value /*none*/) {
                 const Scalar sign = sign_of(u.factored()).value < 0 ? -1 : 1;
                 return power(sign, Rational(1, 2)) * any_root(sign * u, 2);
               }},
    Helper{.name = "RealCubeRoot",
           .arity = 1,
           .term =
               [](Value u, Value /*none*/) {
                 return sign_of(u.factored()).sure ? any_root(u, 3)
                                                   : power(u * u, Rational(-1, 3)) * u;
               }},
    Helper{.name = "Root", .arity = 2, .term = [](Value u, Value degree) {
             return any_root(u, degree.content().to_count());
           }}};

template <class Test>
Scalar count(const Integrand& integrand, Test test) {
  return std::ranges::count_if(integrand.factors, test);
}

bool has_numeric_singularities(const Integrand& integrand) {
  return std::ranges::all_of(integrand.factors, [](const Factor& factor) {
    return factor.exponent.is_positive_integer() || has_number_coefficients(factor.base);
  });
}

constexpr std::array measure_table{
    Measure{"radicals", [](const Integrand& f) { return count(f, is_radical); }, true},
    Measure{"poles", [](const Integrand& f) { return count(f, is_pole); }, true},
    Measure{"whole_powers", [](const Integrand& f) { return count(f, is_whole_power); }, true},
    Measure{"curved_bases",
            [](const Integrand& f) {
              return count(f, [](const Factor& factor) { return !is_linear(factor.base); });
            },
            true},
    Measure{"kernels",
            [](const Integrand& f) {
              return count(f, [](const Factor& factor) { return !is_algebraic(factor.base); });
            },
            true},
    Measure{"polynomial_degree",
            [](const Integrand& f) { return Scalar(rational_degree(f, false)); }},
    Measure{"total_degree", total_degree},
    Measure{"numeric", [](const Integrand& f) { return truth(has_numeric_singularities(f)); }},
    Measure{"reducible", [](const Integrand& f) { return truth(reduces_to_closed_forms(f)); }}};

}  // namespace

std::span<const Helper> helpers() { return helper_table; }
std::span<const Measure> measures() { return measure_table; }

}  // namespace primitiva::integrator
