// The arithmetic under the rules. Each test gets one value in two ways, on seeded input.
#include <gtest/gtest.h>

#include <map>
#include <random>

#include "integrator/algebra/terms/from_tree.h"
#include "integrator/algebra/terms/power.h"
#include "integrator/algebra/terms/substitution.h"
#include "integrator/algebra/workspace.h"
#include "integrator/writer/writer.h"
#include "verifier/identity.h"

namespace primitiva::integrator {
namespace {

using syntax::Expr;
using syntax::parse;
using verifier::Verdict;

class Algebra : public testing::Test {
 protected:
  long between(long low, long high) { return low + static_cast<long>(engine() % (high - low + 1)); }

  // Each # becomes a constant, each @ an exponent, and each $ a base.
  Expr random_tree(std::string_view pattern) {
    const std::map<char, std::vector<std::string>> choices = {
        {'#', {"1", "2", "-1", "-3", "4/9", "a", "-a", "b", "a-b", "b-a", "2*a*b", "Sqrt[2]", "I"}},
        {'@', {"1", "2", "-1", "-2", "1/2", "-1/2", "3/2", "1/3", "-2/3", "m", "1-m"}},
        {'$', {"x", "-x", "1+x", "1-x", "2*x-2", "a+b*x", "-a-b*x", "1-x^2", "a*x^2", "1/x"}}};
    std::string text;
    for (const char letter : pattern) {
      const auto found = choices.find(letter);
      text += found == choices.end() ? std::string(1, letter)
                                     : "(" + found->second[engine() % found->second.size()] + ")";
    }
    return parse(text);
  }

  Sum read(const Expr& tree) const { return from_tree(tree, x); }
  Scalar scalar(const Expr& tree) const { return to_scalar(read(tree)); }
  static Expr tree_of(const Sum& value) { return to_tree(Writer("x").write_plainly(value)); }

  Scalar random_scalar() {
    const Scalar above = a * between(-3, 3) + b * b * between(-2, 2) + between(1, 4);
    return between(0, 2) == 0 ? above / (a + b * between(-1, 1)) : above;
  }

  Polynomial random_polynomial(long degree) {
    std::vector<Scalar> coefficients;
    for (long k = 0; k < degree; ++k) coefficients.push_back(a * between(-1, 1) + between(-4, 4));
    coefficients.push_back(b * between(0, 1) + between(1, 3));
    return Polynomial(coefficients);
  }

  testing::AssertionResult same_value(const Expr& expected, const Sum& actual) const {
    const Expr tree = tree_of(actual);
    if (verifier::check_equal(expected, tree, x).verdict == Verdict::verified) {
      return testing::AssertionSuccess();
    }
    return testing::AssertionFailure() << print(expected) << " became " << print(tree);
  }

  Workspace workspace{64, std::chrono::steady_clock::now(), std::chrono::minutes(5)};
  std::mt19937 engine{1};
  const Expr x = syntax::symbol("x");
  const Scalar a = Constants::current().symbol("a");
  const Scalar b = Constants::current().symbol("b");
};

TEST_F(Algebra, RationalsAgreeWithGmpAcrossTheWordBoundaries) {
  const auto draw = [&] {
    const mpz_class above = (mpz_class(1) << between(0, 70)) + between(-2, 2);
    mpq_class value(
        between(0, 1) == 0 ? above : mpz_class(-above),
        between(0, 1) == 0 ? mpz_class(1) : mpz_class((mpz_class(1) << between(0, 64)) + 1));
    value.canonicalize();
    return value;
  };
  for (int round = 0; round < 3000; ++round) {
    const mpq_class p = draw();
    const mpq_class q = draw();
    SCOPED_TRACE(p.get_str() + " and " + q.get_str());
    ASSERT_EQ((Rational(p) + Rational(q)).to_mpq(), mpq_class(p + q));
    ASSERT_EQ((Rational(p) * Rational(q)).to_mpq(), mpq_class(p * q));
    ASSERT_EQ(Rational(p) < Rational(q), p < q);
    ASSERT_TRUE(Rational(p) + Rational(q) - Rational(q) == Rational(p));
    const mpq_class floor = Rational(p).floor().to_mpq();
    ASSERT_TRUE(floor.get_den() == 1 && floor <= p && p < floor + 1);
  }
}

TEST_F(Algebra, ScalarsFormAField) {
  for (int round = 0; round < 200; ++round) {
    const Scalar p = random_scalar();
    const Scalar q = random_scalar();
    const Scalar r = random_scalar();
    SCOPED_TRACE(print(tree_of(p)) + ", " + print(tree_of(q)) + ", " + print(tree_of(r)));
    const Scalar spread = p * q + p * r;
    ASSERT_TRUE(spread == p * (q + r));
    ASSERT_EQ(spread.hash(), (p * (q + r)).hash());
    ASSERT_TRUE(spread / p - q == r);
    ASSERT_TRUE(total(std::array{p, q, r}) == r + q + p);
    ASSERT_TRUE(p.pow(-3) * p * p == p.inverse());
    ASSERT_TRUE(spread.factored() == spread && expanded(spread) == spread);
    ASSERT_TRUE(numerator_of(spread) / denominator_of(spread) == spread);
    ASSERT_FALSE(spread + 1 == spread);
  }
}

TEST_F(Algebra, ScalarsKeepTheirValues) {
  for (int round = 0; round < 60; ++round) {
    const Expr tree = random_tree("(# + #^@)^2/(5 + #) + #^@*#^@");
    run_in_workspace(tree, x, std::chrono::minutes(5),
                     [&] { EXPECT_TRUE(same_value(tree, scalar(tree))); });
  }
}

TEST_F(Algebra, ScalarsSeeZeroThroughRadicals) {
  for (const char* zero : {"(1+I)^2 - 2*I", "(1+Sqrt[2])*(1-Sqrt[2]) + 1", "Sqrt[12] - 2*Sqrt[3]",
                           "Sqrt[2]*Sqrt[3] - Sqrt[6]", "(Sqrt[a]+1)*(Sqrt[a]-1) - a + 1"}) {
    EXPECT_TRUE(expanded(scalar(parse(zero))).is_zero()) << zero;
  }
  EXPECT_FALSE(expanded(scalar(parse("Sqrt[a^2] - a"))).is_zero());
}

TEST_F(Algebra, PolynomialsDivideAndFactor) {
  for (int round = 0; round < 40; ++round) {
    const Polynomial p = random_polynomial(between(1, 4));
    const Polynomial q = random_polynomial(between(1, 2));
    SCOPED_TRACE(print(tree_of(as_sum(p))) + " and " + print(tree_of(as_sum(q))));
    const auto [quotient, remainder] = divide(p, q);
    ASSERT_TRUE(quotient * q + remainder == p);
    ASSERT_LT(remainder.degree(), q.degree());
    ASSERT_TRUE(exact_quotient(p * q, q) == p);
    ASSERT_EQ(gcd(p * q, (p + Polynomial{1}) * q).degree(), q.degree());
    ASSERT_TRUE(divide(divide_modulo(q, p + Polynomial{1}, p).value() * (p + Polynomial{1}) - q, p)
                    .remainder.is_zero());

    const PolynomialFactors factors = factor(p * q * q);
    Polynomial product{factors.constant};
    long count = 0;
    for (const auto& [base, exponent] : factors.factors) {
      product = product * base.pow(exponent);
      count += exponent;
    }
    ASSERT_TRUE(product == p * q * q);
    ASSERT_GE(count, 3);
  }
}

TEST_F(Algebra, PolynomialsChangeTheirVariable) {
  for (int round = 0; round < 40; ++round) {
    const Polynomial p = random_polynomial(between(1, 4));
    const Polynomial u = random_polynomial(1);
    const Polynomial v = random_polynomial(1);
    const Scalar point = a * 5 + b * between(1, 9);
    SCOPED_TRACE(print(tree_of(as_sum(p))) + " and " + print(tree_of(as_sum(u))));
    ASSERT_TRUE(p.in_powers_of(u).at(u.at(point)) == p.at(point));
    ASSERT_TRUE(p.at_quotient(u, v).at(point) ==
                p.at(u.at(point) / v.at(point)) * v.at(point).pow(p.degree()));
    ASSERT_TRUE((p * u).derivative() == p.derivative() * u + p * u.derivative());
    const Polynomial unit = p.shifted(1) + Polynomial{b};
    ASSERT_TRUE(truncated_product(power_series(unit, -2, 4), unit * unit, 4) == Polynomial{1});
  }
}

TEST_F(Algebra, PowersMergeOnlyWhereTheBranchesAgree) {
  for (const char* pattern :
       {"$^@*$^@*$^@", "(#*$^@)^@*$^@", "($*$)^@*$^@", "(#*$)^@*#^@", "($/$)^@"}) {
    for (int round = 0; round < 30; ++round) {
      const Expr tree = random_tree(pattern);
      EXPECT_TRUE(same_value(tree, read(tree)));
    }
  }
}

TEST_F(Algebra, ExpandingKeepsTheValue) {
  for (int round = 0; round < 30; ++round) {
    const Expr tree = random_tree("(7 + $^@)^2*$^3*$^@");
    EXPECT_TRUE(same_value(tree, expand(as_term(read(tree)))));
  }
}

TEST_F(Algebra, AnyRootIsARoot) {
  for (int round = 0; round < 40; ++round) {
    const Expr tree = random_tree("#*#^2/#");
    const long degree = between(2, 4);
    EXPECT_TRUE(same_value(tree, any_root(scalar(tree), degree).pow(degree)));
  }
}

TEST_F(Algebra, SubstitutionsAgreeWithThoseOnTrees) {
  for (int round = 0; round < 40; ++round) {
    const Expr inner = random_tree("$^@*$^@ + #*Log[$]");
    const Expr value = random_tree("#*(3+x)^@");
    EXPECT_TRUE(
        same_value(substitute(inner, x, value), Substitution(read(value)).undo(read(inner))));
    const Substitution quotient({a, 2}, {3, b});
    EXPECT_TRUE(
        same_value(substitute(inner, x, parse("(a+2*x)/(3+b*x)")), quotient.undo(read(inner))));
  }
}

// The writer may add a piecewise constant, so what it wrote less what it got must have slope zero.
TEST_F(Algebra, TheWriterKeepsTheDerivative) {
  for (const char* pattern :
       {"#*x*Sqrt[a+b*x] + #*(a+b*x)^(3/2) + #/Sqrt[a+b*x]", "#*$^@*$^@ + #*$^@ + #*x",
        "#*Log[$] + #*Log[$] + #/$", "a*(Log[1+x] - Log[1-x]) + #*ArcTan[#*x] + #*x^2",
        "#*(1-x)^m*(1+x)^(-m) + #*(1-x)^(m+1)*(1+x)^(-m-1)", "#/$ + #/$^2 + #*x + #*x^3"}) {
    for (int round = 0; round < 15; ++round) {
      const Expr tree = random_tree(pattern);
      const Expr written = to_tree(Writer("x").write(read(tree)));
      EXPECT_EQ(name(verifier::verify(syntax::number(1), x + written - tree, x).verdict),
                "verified")
          << print(tree) << " became " << print(written);
    }
  }
}

TEST_F(Algebra, TheWriterFindsASmallerShape) {
  const Expr tree = parse("2*a*x*Sqrt[1+x]/7 + 2*a*Sqrt[1+x]/7");
  EXPECT_LE(leaf_size(to_tree(Writer("x").write(read(tree)))),
            leaf_size(parse("2*a*(1+x)^(3/2)/7")));
}

}  // namespace
}  // namespace primitiva::integrator
