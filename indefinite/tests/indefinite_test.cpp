#include <gtest/gtest.h>
#include <primitiva/indefinite.h>

#include "indefinite/assumed.h"

namespace primitiva::indefinite {
namespace {

using syntax::parse;

TEST(Assumed, OnlyProvedSignsSimplify) {
  const Assumed assumed({parse("a > 0"), parse("b < a"), parse("c < 0")});
  EXPECT_EQ(assumed.simplified(parse("Sqrt[a^2] + Sqrt[b^2] + Abs[c] + Sqrt[d^4]")),
            parse("a + Sqrt[b^2] - c + Sqrt[d^4]"));
  EXPECT_EQ(assumed.integrate(parse("(a*x+1)^n"), symbol("x"), {}).nonzero,
            std::vector{parse("n+1")});
}

}  // namespace
}  // namespace primitiva::indefinite
