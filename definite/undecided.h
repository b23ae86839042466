// How every part of this component gives up.
#pragma once

#include <primitiva/expr.h>

#include <optional>
#include <stdexcept>
#include <string>

namespace primitiva::definite {

/// A method does not apply. Another one may.
class Undecided : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Ends all methods.
struct OutOfTime {};

/// The result of `method`, or nothing if it gives up, divides by zero or meets an unknown function.
template <typename Method>
auto attempt(const Method& method) -> std::optional<decltype(method())> {
  try {
    return method();
  } catch (const std::runtime_error&) {
    return std::nullopt;
  }
}

}  // namespace primitiva::definite
