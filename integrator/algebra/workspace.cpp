#include "integrator/algebra/workspace.h"

#include "integrator/algebra/terms/from_tree.h"

namespace primitiva::integrator {

void run_in_workspace(const syntax::Expr& integrand, const syntax::Expr& variable,
                      std::chrono::duration<double> time_limit, const std::function<void()>& work) {
  // FLINT packs eight exponents into a word.
  constexpr int variables_per_word = 8;
  constexpr int max_variables = 256;
  const std::vector<std::string> parameters = parameter_names(integrand, variable);
  const auto start = std::chrono::steady_clock::now();
  RootDegrees root_degrees;
  // Calls bring constants such as Pi and I, and starting again costs more than a spare word.
  constexpr int spare_for_calls = 3;
  const bool has_calls = syntax::function_class(integrand) > syntax::FunctionClass::algebraic;
  const int needed = static_cast<int>(parameters.size()) + (has_calls ? spare_for_calls : 0);
  int variables = std::min((needed / variables_per_word + 1) * variables_per_word,
                           std::max(max_variables, static_cast<int>(parameters.size()) + 1));
  while (variables <= max_variables) {
    try {
      const Workspace workspace(variables, start, time_limit, root_degrees);
      for (const std::string& name : parameters) {
        Constants::current().symbol(name);
      }
      work();
      return;
    } catch (const OutOfVariables&) {
      variables =
          variables == max_variables ? max_variables + 1 : std::min(2 * variables, max_variables);
    } catch (const NeedsFinerRoot& finer) {
      root_degrees = finer.root_degrees;
    }
  }
  throw Refusal(Status::too_large, "the integrand has more than the limit of " +
                                       std::to_string(max_variables - 1) +
                                       " parameters and constants");
}

}  // namespace primitiva::integrator
