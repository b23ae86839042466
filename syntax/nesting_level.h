// Keeps the recursion of a parser within `max_nesting`.
#pragma once

#include <string>

#include "syntax/bounds.h"

namespace primitiva::syntax {

/// Counts one level for as long as it lives.
class NestingLevel {
 public:
  /// Past the limit it calls `fail` with the cause, and that must throw.
  template <class Fail>
  NestingLevel(int& depth, const Fail& fail) : depth_(depth) {
    if (depth_++ > max_nesting) {
      fail("the expression is nested more than " + std::to_string(max_nesting) + " deep");
    }
  }
  NestingLevel(const NestingLevel&) = delete;
  NestingLevel& operator=(const NestingLevel&) = delete;
  ~NestingLevel() { --depth_; }

 private:
  int& depth_;
};

}  // namespace primitiva::syntax
