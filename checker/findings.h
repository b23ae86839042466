// What the check of one rule found.
#pragma once

#include <primitiva/verify.h>

#include <string>
#include <vector>

namespace primitiva::checker {

struct Findings {
  /// Empty for a sound rule.
  std::vector<std::string> faults;
  /// How many instances of the formula, and how many rewritten integrals, were verified.
  int instances = 0;
  int rewrites = 0;
};

/// A verdict other than `verified`, with its counterexample or its reason.
std::string objection(const verifier::Report& report);

}  // namespace primitiva::checker
