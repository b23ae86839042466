// Changes to a result that keep its steps in line with its antiderivative.
#pragma once

#include <primitiva/integrate.h>

#include "indefinite/trees.h"

namespace primitiva::indefinite {

inline integrator::Result failure(integrator::Status status, std::string message) {
  integrator::Result result;
  result.status = status;
  result.message = std::move(message);
  return result;
}

/// Another way of writing the antiderivative, which needs no step of its own.
inline void restate(integrator::Result& result, const Expr& antiderivative) {
  result.antiderivative = antiderivative;
  if (!result.steps.empty()) result.steps.back().state = antiderivative;
}

/// Does nothing if the antiderivative is the same.
inline void take_step(integrator::Result& result, const std::string& name, const std::string& words,
                      const Expr& antiderivative) {
  if (result.antiderivative == antiderivative) return;
  result.antiderivative = antiderivative;
  if (result.steps.empty()) return;
  result.steps.push_back({name, antiderivative});
  result.explanations.push_back(words);
}

template <typename Value>
void add_new(std::vector<Value>& known, const std::vector<Value>& more) {
  for (const Value& value : more) {
    if (std::ranges::count(known, value) == 0) known.push_back(value);
  }
}

/// Counts one more integral towards an antiderivative that is put together in a single step.
inline void take_part(integrator::Result& result, const integrator::Result& part,
                      const std::string& name, const std::string& words, const Expr& total) {
  result.status = integrator::Status::solved;
  result.antiderivative = total;
  add_new(result.nonzero, part.nonzero);
  add_new(result.rules, part.rules);
  if (!part.steps.empty() || !result.steps.empty()) {
    result.steps = {{name, total}};
    result.explanations = {words};
  }
}

/// Puts a rewriting of the integrand before the steps that integrated it.
inline void begin_with(integrator::Result& result, const std::string& name,
                       const std::string& words, const Expr& integrand, const Expr& x) {
  const Expr state = call("Int", {integrand, x});
  if (result.steps.empty() || result.steps[0].state == state) return;
  result.steps.insert(result.steps.begin(), {name, state});
  result.explanations.insert(result.explanations.begin(), words);
}

}  // namespace primitiva::indefinite
