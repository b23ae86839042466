// Gives the calls of an integrand back as the caller wrote them.
#pragma once

#include <primitiva/ginac.h>

#include <vector>

namespace primitiva::ginac {

/// Several of GiNaC's functions share one name in trees, and the integrator rewrites arguments, so
/// a call may come back equal in value but not in form.
class CallersCalls : public GiNaC::map_function {
 public:
  CallersCalls(const GiNaC::ex& integrand, GiNaC::symtab& symbols);

  /// The expression with each such call in the caller's form.
  GiNaC::ex operator()(const GiNaC::ex& expr) override;

 private:
  struct Call {
    GiNaC::ex returned;
    GiNaC::ex written;
  };
  std::vector<Call> calls_;
};

}  // namespace primitiva::ginac
