// What the tests of the integrator ask of an integrand given as text.
#pragma once

#include <gtest/gtest.h>
#include <primitiva/integrate.h>

#include <string>
#include <string_view>

#include "integrator/integrate_with.h"
#include "verifier/identity.h"

namespace primitiva::integrator {

using syntax::Expr;
using syntax::parse;

inline Expr variable() { return syntax::symbol("x"); }

inline Result run(std::string_view text, const Options& options = {}) {
  return integrate(parse(text), variable(), options);
}

inline std::string answer(std::string_view text) {
  const Result result = run(text);
  return result.antiderivative ? print(*result.antiderivative) : result.message;
}

inline void expect_verified(std::string_view text, std::size_t most_leaves) {
  const Result result = run(text);
  ASSERT_EQ(result.status, Status::solved) << text << ": " << result.message;
  const Expr& found = result.antiderivative.value();
  EXPECT_EQ(name(verifier::verify(parse(text), found, variable()).verdict), "verified") << text;
  EXPECT_LE(leaf_size(found), most_leaves) << text << " gives " << print(found);
}

inline Result run_rules(std::string_view rules, std::string_view integrand) {
  const std::array files = {RuleFile{"test.rules", rules}};
  const RuleSet set(files);
  DispatchTable table(set);
  return integrate_with(table, parse(integrand), variable(), {});
}

}  // namespace primitiva::integrator
