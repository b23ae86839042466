// The short cuts under the arithmetic, each against the plain way.
#include <gtest/gtest.h>

#include <random>

#include "integrator/algebra/short_vector.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/tests/in_workspace.h"

namespace primitiva::integrator {
namespace {

TEST(ShortVector, BehavesAsAVectorOnBothSidesOfItsRoom) {
  std::mt19937 dice(1);
  ShortVector<int, 4> ours;
  std::vector<int> plain;
  for (int round = 0; round < 3000; ++round) {
    const auto place = static_cast<long>(dice() % (plain.size() + 1));
    ShortVector<int, 4> other(dice() % 9, -1);
    switch (dice() % 5) {
      case 0:
        ours.insert(ours.begin() + place, round);
        plain.insert(plain.begin() + place, round);
        break;
      case 1:
        ours.erase(ours.begin() + place / 2, ours.begin() + place);
        plain.erase(plain.begin() + place / 2, plain.begin() + place);
        break;
      case 2:
        ours.resize(place + 3, round);
        plain.resize(place + 3, round);
        break;
      case 3:
        other = ours;
        ours = std::move(other);
        break;
      default:
        other = std::move(ours);
        ours = ShortVector<int, 4>(other);
    }
    ASSERT_EQ(std::vector(ours.begin(), ours.end()), plain) << round;
  }
}

using ShortCuts = InWorkspace;

TEST_F(ShortCuts, ALongSumMergesAndCancelsItsTerms) {
  const auto power_of_x = [](long k) { return Term(variable_base(), k); };
  Sum all;
  Sum odd;
  for (long k = 0; k < 200; ++k) all.add(power_of_x(k));
  for (long k = 0; k < 200; ++k) all.add(power_of_x(k) * Scalar(k % 2 == 0 ? -1 : 1));
  for (long k = 1; k < 200; k += 2) odd.add(power_of_x(k) * Scalar(2));
  EXPECT_TRUE(all.terms() == odd.terms());
}

TEST_F(ShortCuts, EachWayOfFactoringFindsAllFactors) {
  for (const auto& [text, count] : {std::pair{"a + b*x^4", 1},
                                    {"a*x + a + b*x + b", 1},
                                    {"a*x^2 + b*x + a*x + b", 2},
                                    {"6*x^2 + 5*x + 1", 2},
                                    {"x^4 + 1", 1},
                                    {"1 - c^2*x^2", 2},
                                    {"a^6 - b^6*x^6", 4},
                                    {"a^2 - 2*a*b*x^3 + b^2*x^6", 2},
                                    {"a^2*x + b^2*x^3", 2},
                                    {"a^2 + b^2 + x^2", 1},
                                    {"a^2 + 2*a*b + b^2 - x^2", 2}}) {
    const Polynomial whole = as_polynomial(read(text)).value();
    const PolynomialFactors found = factor(whole);
    Polynomial product{found.constant};
    long factors = 0;
    for (const auto& [part, multiplicity] : found.factors) {
      product = product * part.pow(multiplicity);
      factors += multiplicity;
    }
    EXPECT_TRUE(product == whole) << text;
    EXPECT_EQ(factors, count) << text;
  }
}

}  // namespace
}  // namespace primitiva::integrator
