#include "integrator/steps/algorithms.h"

#include <map>

namespace primitiva::integrator {

Algorithm find_algorithm(std::string_view name) {
  static const std::map<std::string_view, Algorithm> algorithms{
      {"split_sum", split_sum},
      {"multiply_out", multiply_out},
      {"exact_derivative", exact_derivative},
      {"expand_in_variable", expand_in_variable},
      {"expand_about_base", expand_about_base},
      {"partial_fractions", partial_fractions},
      {"reduce_at_once", reduce_at_once},
      {"reduce_stepwise", reduce_stepwise},
      {"reduce_polynomial", reduce_polynomial},
      {"reduce_repeated_poles", reduce_repeated_poles},
      {"split_power_of_product", split_power_of_product},
      {"separate_roots", separate_roots},
      {"factor_whole_powers", factor_whole_powers},
      {"factor_radicands", factor_radicands},
      {"split_quadratic", split_quadratic},
      {"common_denominator", common_denominator},
      {"merge_proportional", merge_proportional},
      {"rejoin_square_roots", rejoin_square_roots},
      {"reduce_keeping_power", reduce_keeping_power},
      {"substitute_inner", substitute_inner},
      {"substitute_root", substitute_root},
      {"conjugate_residues", conjugate_residues},
      {"reciprocal_denominator", reciprocal_denominator},
      {"factor_quartic", factor_quartic},
      {"root_sum", root_sum},
      {"join_to_binomial", join_to_binomial},
      {"rationalize_denominator", rationalize_denominator},
      {"solve_cubic", solve_cubic},
      {"split_real_pole", split_real_pole},
      {"join_symmetric", join_symmetric},
      {"join_equal_powers", join_equal_powers},
      {"complete_poles", complete_poles},
      {"substitute_power", substitute_power},
      {"shift_to_centre", shift_to_centre},
      {"complete_square", complete_square},
      {"substitute_quotient", substitute_quotient},
      {"sum_over_roots_of_unity", sum_over_roots_of_unity},
  };
  const auto found = algorithms.find(name);
  return found == algorithms.end() ? nullptr : found->second;
}

}  // namespace primitiva::integrator
