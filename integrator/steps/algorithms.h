// The steps that are written in C++. The rules that run them say what each does, and when.
#pragma once

#include <string_view>
#include <vector>

#include "integrator/steps/integrand.h"

namespace primitiva::integrator {

/// Gives the ways in which an algorithm rewrites an integrand: none where it does not apply.
using Algorithm = Rewrites (*)(const Integrand&);

/// Null if there is none of that name.
Algorithm find_algorithm(std::string_view name);

// algebraic/joining.cpp
Rewrites merge_proportional(const Integrand& integrand);
Rewrites rejoin_square_roots(const Integrand& integrand);
Rewrites join_symmetric(const Integrand& integrand);
Rewrites join_equal_powers(const Integrand& integrand);
Rewrites join_to_binomial(const Integrand& integrand);
Rewrites complete_to_radicand(const Integrand& integrand);
Rewrites complete_poles(const Integrand& integrand);

// algebraic/linear_substitution.cpp
Rewrites shift_to_centre(const Integrand& integrand);
Rewrites complete_square(const Integrand& integrand);
Rewrites substitute_quotient(const Integrand& integrand);

// algebraic/power_substitution.cpp
Rewrites substitute_power(const Integrand& integrand);

// algebraic/reduction.cpp
Rewrites reduce_at_once(const Integrand& integrand);
Rewrites reduce_square_roots(const Integrand& integrand);
Rewrites reduce_stepwise(const Integrand& integrand);
Rewrites reduce_keeping_power(const Integrand& integrand);
Rewrites reduce_polynomial(const Integrand& integrand);
Rewrites reduce_repeated_poles(const Integrand& integrand);

// algebraic/splitting.cpp
Rewrites split_power_of_product(const Integrand& integrand);
Rewrites expand_radicand(const Integrand& integrand);
Rewrites separate_roots(const Integrand& integrand);
Rewrites factor_whole_powers(const Integrand& integrand);
Rewrites factor_radicands(const Integrand& integrand);
Rewrites split_real_pole(const Integrand& integrand);
Rewrites split_definite_trinomial(const Integrand& integrand);
Rewrites split_pole_at_roots(const Integrand& integrand);
Rewrites split_quadratic(const Integrand& integrand);
Rewrites common_denominator(const Integrand& integrand);

// curves/conics.cpp
Rewrites over_two_quadratics(const Integrand& integrand);
Rewrites substitute_line_and_root(const Integrand& integrand);
Rewrites substitute_euler(const Integrand& integrand);

// curves/elliptic_curves.cpp
Rewrites split_cubic_radicand(const Integrand& integrand);
Rewrites make_quartic_even(const Integrand& integrand);

// curves/rationalizing.cpp
Rewrites rationalize_root(const Integrand& integrand);
Rewrites rationalize_linear_roots(const Integrand& integrand);
Rewrites lower_genus_at_once(const Integrand& integrand);
Rewrites substitute_laurent_polynomial(const Integrand& integrand);

// curves/torsion.cpp
Rewrites subtract_logarithms(const Integrand& integrand);

// exponential/exponentials.cpp
Rewrites substitute_exponential(const Integrand& integrand);
Rewrites lower_radices(const Integrand& integrand);
Rewrites join_exponentials(const Integrand& integrand);
Rewrites exponential_of_inverse(const Integrand& integrand);

// general/arguments.cpp
Rewrites substitute_whole_power(const Integrand& integrand);
Rewrites substitute_power_in_kernels(const Integrand& integrand);
Rewrites shift_to_argument(const Integrand& integrand);
Rewrites shift_in_kernels(const Integrand& integrand);
Rewrites substitute_argument(const Integrand& integrand);

// general/inner_substitution.cpp
Rewrites substitute_inner(const Integrand& integrand);
Rewrites substitute_root(const Integrand& integrand);

// general/parts.cpp
Rewrites differentiate_polynomial(const Integrand& integrand);
Rewrites differentiate_primitives(const Integrand& integrand);
Rewrites differentiate_one_primitive(const Integrand& integrand);
Rewrites cancel_by_parts(const Integrand& integrand);
Rewrites solve_for_integral(const Integrand& integrand);

// general/regrouping.cpp
Rewrites pull_out_of_radical(const Integrand& integrand);
Rewrites pull_out_of_sum(const Integrand& integrand);
Rewrites complement_error_function(const Integrand& integrand);

// general/spreading.cpp
Rewrites spread_algebraic_factor(const Integrand& integrand);

// general/sums.cpp
Rewrites rationalize_denominator(const Integrand& integrand);
Rewrites split_sum(const Integrand& integrand);
Rewrites multiply_out(const Integrand& integrand);
Rewrites exact_derivative(const Integrand& integrand);

// periodic/angles.cpp
Rewrites linearize_products(const Integrand& integrand);
Rewrites unify_angles(const Integrand& integrand);
Rewrites expand_in_exponentials(const Integrand& integrand);
Rewrites double_angle(const Integrand& integrand);
Rewrites cancel_periodic_denominator(const Integrand& integrand);

// periodic/charts.cpp
Rewrites substitute_periodic(const Integrand& integrand);
Rewrites substitute_periodic_formally(const Integrand& integrand);
Rewrites split_by_parity(const Integrand& integrand);
Rewrites rotate_angle(const Integrand& integrand);
Rewrites substitute_half_angle(const Integrand& integrand);

// periodic/periodic_reduction.cpp
Rewrites reduce_periodic(const Integrand& integrand);

// primitive/bessel.cpp
Rewrites reduce_bessel(const Integrand& integrand);

// primitive/exchanges.cpp
Rewrites product_of_logarithms(const Integrand& integrand);
Rewrites exchange_for_inverse_sine(const Integrand& integrand);
Rewrites linear_kernel(const Integrand& integrand);

// primitive/kernel_substitution.cpp
Rewrites substitute_logarithm(const Integrand& integrand);
Rewrites substitute_inverse(const Integrand& integrand);
Rewrites substitute_inverse_under_radical(const Integrand& integrand);

// primitive/polylogarithms.cpp
Rewrites pole_times_logarithm(const Integrand& integrand);
Rewrites polynomial_times_poles(const Integrand& integrand);
Rewrites raise_polylogarithm(const Integrand& integrand);

// rational/expansion.cpp
Rewrites expand_in_variable(const Integrand& integrand);
Rewrites expand_about_base(const Integrand& integrand);
Rewrites partial_fractions(const Integrand& integrand);
Rewrites partial_fractions_times(const Integrand& integrand, const Term& other_factors);

// rational/logarithmic_part.cpp
Rewrites conjugate_residues(const Integrand& integrand);
Rewrites root_sum(const Integrand& integrand);

// rational/radical_roots.cpp
Rewrites reciprocal_denominator(const Integrand& integrand);
Rewrites factor_quartic(const Integrand& integrand);

// rational/roots_of_unity.cpp
Rewrites sum_over_roots_of_unity(const Integrand& integrand);

// tower/parallel_risch.cpp
Rewrites parallel_risch_at_once(const Integrand& integrand);
Rewrites parallel_risch_on_numbers(const Integrand& integrand);
Rewrites parallel_risch(const Integrand& integrand);

}  // namespace primitiva::integrator
