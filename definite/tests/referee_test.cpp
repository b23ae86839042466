#include "definite/tests/referee.h"

#include <gtest/gtest.h>

namespace primitiva::definite::referee {
namespace {

Opinion opinion_of(const char* integrand, long double from, long double to) {
  return judge(syntax::parse(integrand), symbol("x"), from, to);
}

TEST(Referee, SeesJumpsAndIntegrableEnds) {
  const Opinion sawtooth = opinion_of("ArcTan[Tan[2*x - 3/2]]", -3, 0);
  EXPECT_EQ(sawtooth.kind, Opinion::Kind::converges);
  EXPECT_LE(std::abs(sawtooth.value - 0.19234050083409L), sawtooth.error);
  const Opinion root = opinion_of("1/Sqrt[x]", 0, 1);
  EXPECT_LE(std::abs(root.value - 2.0L), root.error);
  EXPECT_LT(sawtooth.error + root.error, 1e-3);
}

TEST(Referee, SeesPolesOnEitherSide) {
  EXPECT_EQ(opinion_of("Sech[x]/(7/3 + Coth[x])", -2, 1).kind, Opinion::Kind::diverges);
  EXPECT_EQ(opinion_of("(1 + Sign[x])/x", -1, 2).kind, Opinion::Kind::diverges);
  EXPECT_EQ(opinion_of("1/Sqrt[Csc[x] - Sin[x]]", -3, 0.5).kind, Opinion::Kind::diverges);
}

TEST(Referee, DoesNotGuess) {
  EXPECT_EQ(opinion_of("1/(x*Sqrt[1 + Log[x]^2])", 0, 1).kind, Opinion::Kind::unsure);
  EXPECT_EQ(opinion_of("Sin[3/x^2 - 7/3]/x^2", -2, 4).kind, Opinion::Kind::unsure);
}

}  // namespace
}  // namespace primitiva::definite::referee
