// A fixture for tests that handle the integrator's own values.
#pragma once

#include "integrator/algebra/terms/from_tree.h"
#include "integrator/algebra/workspace.h"
#include "integrator/tests/integrals.h"
#include "integrator/writer/writer.h"

namespace primitiva::integrator {

inline testing::AssertionResult are_equal(const Expr& left, const Expr& right) {
  if (verifier::check_equal(left, right, variable()).verdict == verifier::Verdict::verified) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << print(left) << " is not " << print(right);
}

class InWorkspace : public testing::Test {
 protected:
  static Sum read(std::string_view text) { return from_tree(parse(text), variable()); }
  static Expr plain(const Sum& value) { return to_tree(Writer("x").write_plainly(value)); }

 private:
  static constexpr int variables = 32;
  Workspace workspace_{variables, std::chrono::steady_clock::now(), std::chrono::minutes(10)};
};

}  // namespace primitiva::integrator
