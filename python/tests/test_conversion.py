"""A tree and its SymPy expression have one value: mpmath computes it on one side, and Arb on the
other."""

import unittest

import sympy
from sympy import Lambda, Piecewise, Rational, RootSum, S, hyper, meijerg, symbols

import primitiva
from primitiva import _core
from primitiva._sympy.from_sympy import FromSymPy
from primitiva._sympy.functions import IN_OTHER_TERMS, SHARED
from primitiva._sympy.names import Names
from primitiva._sympy.to_sympy import ToSymPy

x, a, r = symbols("x a r")
NOT_NUMBERS = {"Equal", "Unequal", "Less", "LessEqual", "Greater", "GreaterEqual", "And", "Or",
               "Not", "Element"}


def there_and_back(expr: sympy.Expr) -> sympy.Expr:
    names = Names()
    return ToSymPy(names.meanings)(FromSymPy(names, x)(expr))


class Conversion(unittest.TestCase):
    def assert_close(self, left: sympy.Expr, right: sympy.Expr) -> None:
        self.assertAlmostEqual(complex(left.doit().evalf(20)), complex(right.evalf(20)), places=11)

    def test_every_shared_function_goes_both_ways(self) -> None:
        for (name, count), function in SHARED.items():
            if name not in NOT_NUMBERS:
                with self.subTest(name):
                    expr = function(*symbols(f"a:{(count or 3) - 1}"), x)
                    self.assertEqual(there_and_back(expr), expr)

    def test_structures_go_both_ways(self) -> None:
        f = sympy.Function("f")
        for expr in (Piecewise((x, (x > 0) & (x < a)), (1, sympy.Eq(a, 0) | (x >= 5)), (a, True)),
                     Piecewise((x, x <= 0)), sympy.atan2(x, a), sympy.polylog(3, a * x),
                     RootSum(r**5 + a * r + 3, Lambda(r, r * sympy.log(x - r)), r),
                     hyper([a], [2], x), hyper([a, 1], [3], x), hyper([1, a, a], [3, 4], x),
                     hyper([], [a], x), meijerg([[a], []], [[0], [S.Half]], x),
                     f(x).diff(x, 2), sympy.Integral(f(x), x), sympy.GoldenRatio * x - sympy.oo):
            with self.subTest(expr):
                self.assertTrue(there_and_back(expr).dummy_eq(expr), there_and_back(expr))

    def test_every_function_of_trees_has_its_value_in_sympy(self) -> None:
        arguments = ["2/7", "3/5", "5/4", "4/3", "1/5", "1/3"]
        irregular = {"HypergeometricPFQ": ["{1/3, 1, 2}", "{3/2, 4}", "2/7"],
                     "MeijerG": ["{{}, {}}", "{{1/3}, {}}", "2/7", "1/2"],
                     "RootSum": ["#^3 + # + 3 &", "Exp[#] &"], "Gamma": ["3/5", "2/7"],
                     "Hypergeometric2F1": ["2/7", "3/5", "5/4", "-1/3"]}
        texts = ["PolyGamma[-2, 3/5]", "PolyGamma[-3, 3/5]", "ArcCot[-2]", "ArcCosh[-3]",
                 "ArcSech[-1/3]", "ArcTan[-1, -2]", "ArcCoth[-1/3]"]
        for name, count, _ in _core.sympy_spellings():
            given = irregular.get(name, ["2", "3/5"] if name[:4] in ("Poly", "Zeta") else arguments)
            if name != "Int":
                texts.append(f"{name}[{', '.join(given[:count])}]")
        for text in texts:
            with self.subTest(text):
                # The verifier gives the value of the integrand where it refutes an answer.
                value = primitiva.verify(f"7 + {text}", "x").counterexample.integrand
                self.assert_close(*(ToSymPy({})(_core.parse(one, ()))
                                    for one in (f"7 + {text}", value)))

    def test_a_function_that_trees_lack_keeps_its_value(self) -> None:
        third = Rational(1, 3)
        before = {"lowergamma": [third], "beta": [third], "binomial": [third], "erf2": [third],
                  "RisingFactorial": [third], "FallingFactorial": [third], "jn": [2], "yn": [2],
                  "hankel1": [third], "hankel2": [third]}
        after = {"log": [3], "Mod": [third], "SingularityFunction": [1, 2]}
        for name in IN_OTHER_TERMS:
            with self.subTest(name):
                function = getattr(sympy, name)
                expr = function(*before.get(name, []), x, *after.get(name, []), evaluate=False)
                other = there_and_back(expr)
                self.assertFalse(name != "log" and other.has(function))
                # SymPy has no values for erf2.
                expr = expr.rewrite(sympy.erf2, sympy.erf)
                for point in (Rational(7, 5), Rational(2, 7)):
                    self.assert_close(other.subs(x, point), expr.subs(x, point).doit())

    def test_answers_differentiate_to_their_integrands(self) -> None:
        point = {x: Rational(3, 7), a: Rational(5, 4)}
        for integrand in (1 / (x**5 + x + 3), sympy.exp(-a * x**2), sympy.sin(x**2),
                          sympy.log(1 + a * x) / x, 1 / sympy.sqrt(1 - x**4), x**a / (1 + x),
                          x**a * sympy.exp(-x), sympy.sin(x) / x, sympy.LambertW(x),
                          sympy.besselj(1, x), x / sympy.cos(x), sympy.lowergamma(a, x)):
            with self.subTest(integrand):
                answer = primitiva.integrate(integrand, x)
                self.assertTrue(primitiva.verify(integrand, answer, x))
                step = Rational(1, 10**15)
                rise = [answer.subs(point | {x: point[x] + sign * step}).doit().evalf(40)
                        for sign in (1, -1)]
                self.assert_close((rise[0] - rise[1]) / (2 * step), integrand.subs(point))
