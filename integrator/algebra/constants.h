// What the variables of the ring stand for: parameters, and constants that are not rational.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "integrator/algebra/base.h"
#include "integrator/algebra/scoped.h"

namespace primitiva::integrator {

class Constants : public Scoped<Constants> {
 public:
  Constants();

  /// A parameter, `Pi` or `E`.
  Scalar symbol(const std::string& name);
  /// A value free of the variable as a scalar. Each radical and call in it becomes a variable.
  Scalar to_scalar(const Sum& value);
  Scalar to_scalar(const Term& value);

  /// The name of a variable of the ring; empty for one that stands for a factor.
  [[nodiscard]] const std::string& name(int variable) const { return entries_[variable].name; }
  [[nodiscard]] const Factor& meaning(int variable) const { return entries_[variable].meaning; }

 private:
  struct Entry {
    std::string name;
    Factor meaning{nullptr, 0};
  };

  Scalar variable_for(const Factor& factor);

  std::vector<Entry> entries_;
};

template <class Value>
Scalar to_scalar(const Value& value) {
  return Constants::current().to_scalar(value);
}

}  // namespace primitiva::integrator
