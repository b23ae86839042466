#include "checker/findings.h"

#include "reports/exports.h"

namespace primitiva::checker {

std::string objection(const verifier::Report& report) {
  return std::string(verifier::name(report.verdict)) + "; " +
         (report.counterexample ? reports::describe(*report.counterexample) : report.reason);
}

}  // namespace primitiva::checker
