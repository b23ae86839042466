// The steps that are written in C++. The rules that run them say what each does, and when.
#pragma once

#include <string_view>
#include <vector>

#include "integrator/engine/rule.h"

namespace primitiva::integrator {

/// Null if there is none of that name.
Algorithm find_algorithm(std::string_view name);

using Rewrites = std::vector<Rewrite>;

// sums.cpp
Rewrites split_sum(const Integrand& integrand);
Rewrites multiply_out(const Integrand& integrand);
Rewrites rationalize_denominator(const Integrand& integrand);
Rewrites exact_derivative(const Integrand& integrand);

// expansion.cpp
Rewrites expand_in_variable(const Integrand& integrand);
Rewrites expand_about_base(const Integrand& integrand);
Rewrites partial_fractions(const Integrand& integrand);

// reduction.cpp
Rewrites reduce_at_once(const Integrand& integrand);
Rewrites reduce_stepwise(const Integrand& integrand);
Rewrites reduce_keeping_power(const Integrand& integrand);
Rewrites reduce_polynomial(const Integrand& integrand);
Rewrites reduce_repeated_poles(const Integrand& integrand);

// splitting.cpp
Rewrites split_power_of_product(const Integrand& integrand);
Rewrites separate_roots(const Integrand& integrand);
Rewrites factor_whole_powers(const Integrand& integrand);
Rewrites factor_radicands(const Integrand& integrand);
Rewrites split_real_pole(const Integrand& integrand);
Rewrites split_quadratic(const Integrand& integrand);
Rewrites common_denominator(const Integrand& integrand);

// joining.cpp
Rewrites merge_proportional(const Integrand& integrand);
Rewrites rejoin_square_roots(const Integrand& integrand);
Rewrites join_symmetric(const Integrand& integrand);
Rewrites join_equal_powers(const Integrand& integrand);
Rewrites join_to_binomial(const Integrand& integrand);
Rewrites complete_poles(const Integrand& integrand);

// power_substitution.cpp
Rewrites substitute_power(const Integrand& integrand);

// linear_substitution.cpp
Rewrites shift_to_centre(const Integrand& integrand);
Rewrites complete_square(const Integrand& integrand);
Rewrites substitute_quotient(const Integrand& integrand);

// inner_substitution.cpp
Rewrites substitute_inner(const Integrand& integrand);
Rewrites substitute_root(const Integrand& integrand);

// logarithmic_part.cpp
Rewrites conjugate_residues(const Integrand& integrand);
Rewrites root_sum(const Integrand& integrand);

// radical_roots.cpp
Rewrites reciprocal_denominator(const Integrand& integrand);
Rewrites solve_cubic(const Integrand& integrand);
Rewrites factor_quartic(const Integrand& integrand);

// roots_of_unity.cpp
Rewrites sum_over_roots_of_unity(const Integrand& integrand);

}  // namespace primitiva::integrator
