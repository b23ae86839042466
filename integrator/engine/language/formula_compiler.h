// Resolves the names in the text of a rule.
#pragma once

#include <stdexcept>
#include <string_view>

#include "integrator/engine/language/rule.h"

namespace primitiva::integrator {

/// A mistake in a rule file. The reader adds the file and the line to the message.
class RuleError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Reads a product of factors, as in `(A + B*x) * (a + b*x)^m / Sqrt(c + d*x)`.
Form compile_form(std::string_view text, const Symmetry& symmetry = {});

/// Reads kinds with their counts, as in `linear* quadratic+ higher?`.
Form compile_family(std::string_view text);

/// Throws unless a form or a rule with these definitions may bind the name.
void require_free_name(const std::string& name, const Form& form,
                       const std::vector<std::size_t>& definitions);

/// Throws for a number that is too large to live outside a `Workspace`.
Rational rule_number(const mpq_class& value);

/// Reads an expression or a condition that sees the form's slots and these definitions.
Clause compile_clause(std::string_view text, const Form& form,
                      const std::vector<std::size_t>& definitions, bool is_antiderivative = false);

}  // namespace primitiva::integrator
