"""Text in and text out, which needs no SymPy."""

import os
import pickle
import subprocess
import sys
import unittest
import warnings
from fractions import Fraction

import primitiva
from primitiva import integrate, verify


class Text(unittest.TestCase):
    def test_an_antiderivative(self) -> None:
        self.assertEqual(integrate("t^2", "t"), "t^3/3")
        self.assertEqual(integrate("1/(1+x^2)", format="wolfram"), "ArcTan[x]")
        self.assertEqual(integrate(r"\int \cos u \,du", format="latex"), r"\sin\left(u\right)")
        self.assertEqual(integrate(Fraction(1, 2), "y"), "y/2")

    def test_a_definite_integral(self) -> None:
        self.assertEqual(integrate("exp(-x)", ("x", 0, float("inf"))), "1")
        self.assertEqual(integrate("x", ("x", 0.1, "1/2")), "3/25")
        self.assertEqual(integrate("Integrate[Exp[-a*x], {x, 0, Infinity}]", assume="a > 0"), "1/a")
        self.assertEqual(integrate("x*y", ("y", 0, "x"), ("x", 0, 1), format="latex"),
                         r"\frac{1}{8}")

    def test_a_solution_has_its_conditions(self) -> None:
        solution = primitiva.solve("x^m")
        self.assertEqual(solution.conditions, ("m + 1 != 0",))
        self.assertTrue(solution.rules)
        self.assertEqual(primitiva.solve("x^m", ("x", 0, 1)).conditions, ("m > -1",))
        self.assertEqual(primitiva.solve("x", ("x", 0, 1)).numeric, "0.5")

    def test_verdicts_and_sizes(self) -> None:
        self.assertTrue(verify("1/x", "log(x)"))
        self.assertFalse(verify("1/x", "log(abs(x))"))
        self.assertTrue(verify("1/x", "log(abs(x))", real=True))
        self.assertIn("x", verify("x", "x").counterexample.point)
        self.assertEqual([jump.at for jump in verify("1/(1+x^2)", "-atan(1/x)").jumps], [0])
        self.assertEqual(verify("x", "1/3", ("x", 0, 1)).verdict, "wrong")
        self.assertEqual(primitiva.leaf_size("2*(1+x)^(3/2)/3"), 11)

    def test_a_failure_says_why(self) -> None:
        for kind, cause, call in [
            (primitiva.InputError, "never closed", lambda: integrate("(x")),
            (primitiva.InputError, "zero", lambda: integrate("1/0")),
            (primitiva.InputError, "unknown style", lambda: integrate("x", style="short")),
            (primitiva.InputError, "unknown format", lambda: integrate("x", format="tex")),
            (primitiva.InputError, "two limits", lambda: integrate("x", ("x", 1))),
            (primitiva.InputError, "not NoneType", lambda: integrate(None)),
            (primitiva.InputError, "above zero", lambda: integrate("x", timeout=0)),
            (primitiva.InputError, "a < 0", lambda: integrate("a*x", assume=["a>0", "a<0"])),
            (primitiva.InputError, "no steps", lambda: primitiva.steps("x", ("x", 0, 1))),
            (primitiva.NotIntegrated, r"no rule for x\^x", lambda: integrate("x^x")),
            (primitiva.NotIntegrated, "0.78343", lambda: integrate("x^x", ("x", 0, 1))),
            (primitiva.TooLarge, "limit", lambda: integrate("1/((1+x)*(2+x))^1000000000000")),
            (primitiva.Diverges, "0", lambda: integrate("1/x", ("x", -1, 1))),
        ]:
            with self.subTest(cause), self.assertRaisesRegex(kind, cause):
                call()

    def test_a_failure_keeps_what_was_found_across_processes(self) -> None:
        with self.assertRaises(primitiva.NotIntegrated) as caught:
            integrate("x^x + 2*x")
        self.assertEqual(pickle.loads(pickle.dumps(caught.exception)).partial, "x^2 + Int(x^x, x)")

    def test_a_doubtful_reading_is_a_warning(self) -> None:
        with self.assertWarnsRegex(primitiva.ReadingNote, 'parameters="E,I"') as caught:
            integrate("P/(E*I)*x")
        self.assertEqual(caught.filename, __file__)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            self.assertEqual(integrate("2*x/(E*I)", parameters="E,I"), "x^2/(E_*I_)")

    def test_text_is_never_run_and_sympy_is_never_imported(self) -> None:
        program = """import sys, primitiva
try:
    primitiva.integrate("print('ran') or x")
except primitiva.InputError:
    print(primitiva.integrate("x"), "sympy" in sys.modules)"""
        output = subprocess.check_output([sys.executable, "-c", program], env=os.environ, text=True)
        self.assertEqual(output, "x^2/2 False\n")
