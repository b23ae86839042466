// Everything that the arithmetic of one integral needs, in the order in which it must exist.
#pragma once

#include <chrono>
#include <functional>

#include "integrator/algebra/budget.h"
#include "integrator/algebra/scalars/ring.h"
#include "integrator/algebra/terms/base.h"
#include "integrator/algebra/terms/constants.h"

namespace primitiva::integrator {

/// No value made under a workspace may outlive it, so nothing is kept from one integral to the
/// next.
class Workspace {
 public:
  Workspace(int variables, std::chrono::steady_clock::time_point start,
            std::chrono::duration<double> time_limit, RootDegrees root_degrees = {})
      : budget_(start, time_limit), context_(variables), constants_(std::move(root_degrees)) {}

 private:
  Budget budget_;
  NumberPool numbers_;
  MPolyContext context_;
  Ring ring_;
  BaseTable bases_;
  Constants constants_;
};

/// Runs the work in a new workspace that knows the integrand's parameters. Starts it again, in a
/// better one, when it needs more variables or finer roots. Throws `Refusal` at a limit.
void run_in_workspace(const syntax::Expr& integrand, const syntax::Expr& variable,
                      std::chrono::duration<double> time_limit, const std::function<void()>& work);

}  // namespace primitiva::integrator
