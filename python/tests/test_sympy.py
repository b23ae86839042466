"""SymPy in and SymPy out."""

import unittest

import sympy
from sympy import (Abs, Dummy, Function, Integral, Max, Piecewise, Rational, Symbol, cos, exp,
                   log, oo, pi, sin, sqrt, symbols)

import primitiva
from primitiva import integrate, verify

x, y, a, b, n = symbols("x y a b n")


class Symbols(unittest.TestCase):
    def test_any_name_stays_the_callers_own(self) -> None:
        names = ["E", "I", "Pi", "pi", "Infinity", "oo", "True", "Sin", "lambda", "x", "t", "r",
                 r"\alpha_{1}", "a b", "", "1", "温度", "__import__('os').abort()", "Degree"]
        others = [Dummy("x"), Symbol("x", positive=True), sympy.IndexedBase("A")[n]]
        for s in [*map(Symbol, names), *others]:
            with self.subTest(s):
                self.assertEqual(integrate(cos(s), s), sin(s))
                if s != x:
                    self.assertEqual(integrate(cos(s * x), x), sin(s * x) / s)
                    self.assertEqual(integrate(2 * x, (x, 0, s)), s**2)

    def test_symbols_of_one_name_stay_apart(self) -> None:
        first, second = Dummy("a"), Dummy("a")
        self.assertEqual(integrate(first / second * cos(x), x), first / second * sin(x))

    def test_what_is_free_of_the_variable_comes_back_as_it_was(self) -> None:
        for constant in (sympy.binomial(n, 3), sympy.Sum(1 / a**3, (a, 1, n)), Function("g")(y),
                         sympy.CRootOf(y**5 + y + 3, 0), sympy.airyai(a), sympy.acosh(a)):
            self.assertEqual(integrate(constant * cos(x), x), constant * sin(x))

    def test_unknown_functions(self) -> None:
        for f in (Function("f"), Function("Sin"), Function("x")):
            self.assertEqual(integrate(f(x).diff(x) / f(x), x), log(f(x)))
            self.assertEqual(integrate(f(x**2).diff(x), x), f(x**2))

    def test_the_variable_may_go_without_saying(self) -> None:
        self.assertEqual(integrate(y**2), y**3 / 3)
        self.assertEqual(integrate(Integral(x * y, (y, 0, x), (x, 0, 1))), Rational(1, 8))
        self.assertEqual(integrate(1, x, y), x * y)
        self.assertRaisesRegex(primitiva.InputError, "name the variable", integrate, x * y)

    def test_text_may_stand_among_expressions(self) -> None:
        p = Symbol("p", positive=True)
        self.assertEqual(integrate("2*p*q", p), p**2 * Symbol("q"))
        self.assertEqual(integrate(2 * p, ("p", 0, "pi")), pi**2)

    def test_numbers_are_exact(self) -> None:
        self.assertEqual(integrate(0.1 * x**(1 / 3), x), 3 * x**Rational(4, 3) / 40)
        self.assertEqual(integrate(10**5000 * cos(x), x), 10**5000 * sin(x))

    def test_what_is_no_formula_is_refused(self) -> None:
        for bad in (sympy.Matrix([x]), sympy.Eq(x, 1), Symbol("A", commutative=False) * x,
                    sympy.Sum(x**n, (n, 1, a)), sympy.IndexedBase("A")[x], [x]):
            with self.subTest(bad):
                self.assertRaises(primitiva.InputError, integrate, bad, x)
        self.assertRaisesRegex(primitiva.InputError, "must be a symbol", integrate, x, x**2)


class Assumptions(unittest.TestCase):
    def test_those_of_parameters(self) -> None:
        p, k = Symbol("p", positive=True), Symbol("k", integer=True, positive=True)
        self.assertEqual(integrate(exp(-p * x), (x, 0, oo)), 1 / p)
        self.assertEqual(integrate(cos(k * x)**2, (x, 0, pi)), pi / 2)
        self.assertEqual(primitiva.solve(x**p, x).conditions, ())
        self.assertEqual(primitiva.solve(x**n, x).conditions, (sympy.Ne(n + 1, 0),))

    def test_those_that_are_given(self) -> None:
        for fact in (a > b, "a > b", sympy.Q.positive(a - b), [(a > 1) & (b < 0), True]):
            value = integrate(exp((b - a) * x), (x, 0, oo), assume=fact)
            self.assertEqual(sympy.simplify(value - 1 / (a - b)), 0)
        with self.assertRaisesRegex(primitiva.InputError, "false"):
            integrate(x, x, assume=Symbol("p", positive=True) < 0)

    def test_outside_its_conditions_an_integral_is_left(self) -> None:
        self.assertEqual(integrate(x**n, (x, 0, 1)),
                         Piecewise((1 / (n + 1), n > -1), (Integral(x**n, (x, 0, 1)), True)))

    def test_those_of_the_variable(self) -> None:
        p, t = Symbol("p", positive=True), Symbol("t", real=True)
        self.assertEqual(integrate(1 / p, p), log(p))
        self.assertEqual(integrate(1 / t, t), log(Abs(t)))
        self.assertEqual(integrate(1 / x, x, real=True), log(Abs(x)))
        for integrand in (Abs(sin(t)), Max(t, 1), sympy.floor(t), Piecewise((t, t > 1), (2, True))):
            verification = verify(integrand, integrate(integrand, t), t)
            self.assertEqual((verification.verdict, verification.jumps), ("verified", ()))
        self.assertEqual(integrate(p, (p, 0, 2)), 2)
        self.assertEqual(integrate(Abs(t) + Max(t, 0) + sympy.floor(t), (t, -1, 2)), Rational(9, 2))
        self.assertTrue(verify(1 / t, log(Abs(t)), t))
        self.assertFalse(verify(1 / x, log(Abs(x)), x))

    def test_an_answer_that_falls_short_comes_with_a_warning(self) -> None:
        with self.assertWarnsRegex(primitiva.Caveat, "jump"):
            integrate(Abs(cos(x) - x), x)

    def test_a_definite_integral_takes_no_imaginary_parameter(self) -> None:
        with self.assertRaisesRegex(primitiva.InputError, "real parameters"):
            integrate(Abs(Symbol("q", imaginary=True) + x), (x, 0, 1))

    def test_nor_is_one_taken_for_real_beside_a_real_variable(self) -> None:
        q, t = Symbol("q", imaginary=True), Symbol("t", real=True)
        self.assertEqual(integrate(1 / (t + q), t), log(t + q))
        with self.assertRaisesRegex(primitiva.InputError, "real parameters"):
            integrate(Abs(t) / (t + q), t)


class Verdicts(unittest.TestCase):
    def test_a_counterexample_is_in_the_callers_symbols(self) -> None:
        e = Symbol("E")
        point = verify(e * x, e * x**2, x).counterexample.point
        self.assertEqual(set(point), {e, x})
        self.assertNotEqual((e * x).subs(point), 0)

    def test_an_unknown_value_refutes_nothing(self) -> None:
        self.assertEqual(verify(sympy.binomial(n, 2), x * n * (n - 1) / 2, x).verdict, "undecided")

    def test_sizes(self) -> None:
        self.assertEqual(primitiva.leaf_size(sqrt(1 + x) * sympy.atan(x)), 10)


class Derivations(unittest.TestCase):
    def test_every_step_is_the_same_integral(self) -> None:
        theta = Symbol(r"\theta")
        integrand = theta**2 * exp(theta)
        derivation = primitiva.steps(integrand, theta)
        self.assertEqual(derivation.integral, Integral(integrand, theta))
        self.assertEqual(derivation.answer, integrate(integrand, theta))
        self.assertGreater(len(derivation), 0)
        for step in derivation:
            self.assertEqual(sympy.simplify(step.state.doit().diff(theta) - integrand), 0)
            self.assertIn(step.explanation, str(derivation))

    def test_a_notebook_typesets_them(self) -> None:
        derivation = primitiva.steps(x * sin(x), x)
        for shown in (derivation._repr_markdown_(), derivation._repr_latex_()):
            self.assertIn(r"\int x \sin{\left(x \right)}\, dx", shown)
            self.assertIn(sympy.latex(derivation[-1].state), shown)
