// What one draw from a family gives.
#pragma once

#include <string>

namespace primitiva::suites::generator {

struct Candidate {
  /// Empty if the draw came to nothing.
  std::string integrand{};
  /// Empty unless the integrand was made by differentiating it.
  std::string reference{};
  /// False where the family cannot promise one.
  bool has_closed_form = true;
};

}  // namespace primitiva::suites::generator
