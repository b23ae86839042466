"""Other systems: the real programs, and programs of the line protocol."""

import os
import shlex
import shutil
import subprocess
import sys

from program import ROOT, SCRIPTED, ProgramTest, powers


class LineProtocol(ProgramTest):
    def test_the_example(self) -> None:
        command = shlex.join([sys.executable, str(ROOT / "examples/line-protocol/power_rule.py")])
        self.write("s.m", powers(2) + "{1/x, x, 1, Log[x]}")
        self.primitiva("run", "s.m", "--system", f"power={command}")
        self.assertEqual(self.column("grade"), ["A", "A", "F"])
        self.assertEqual(self.column("verdict"), ["verified", "verified", None])

    def test_each_misbehaviour_costs_one_result(self) -> None:
        expected = [("crash", "F(-2)", "ended with status 3"),
                    ("flood", "F(-2)", "more than 8 MB"),
                    ("hoard", "F(-2)", "ended with status 4"),
                    ("complain", "F(-2)", "division by zero"),
                    ("misspell", "F(-2)", 'unknown key "answer"'),
                    ("garble", "?", "cannot read the answer"),
                    ("mystify", "?", "unknown function Mystery"),
                    ("y", "F", "refuted"),
                    ("cases", "A", "")]
        self.primitiva("run", self.suite(*(row[0] for row in expected)), "--system", SCRIPTED,
                       "--memory", "400", "--jobs", "1", "--timeout", "100", status=1)
        for result, (_, grade, message) in zip(self.results(), expected, strict=True):
            self.assertEqual(result["grade"], grade, result)
            self.assertIn(message, result.get("message", ""))
        self.assertIn("x +* (", self.column("output")[5])
        self.assertEqual(self.column("antiderivative")[-1], "cases*x")

    def test_a_reply_may_be_what_sympy_prints(self) -> None:
        self.primitiva("run", self.suite("x^m", "E^(-x)/x"), "--system", SCRIPTED)
        self.assertEqual(self.column("verdict"), ["verified", "verified"])

    def test_a_hang_is_out_of_time_and_leaves_no_process(self) -> None:
        self.primitiva("run", self.suite("hang"), "--system", SCRIPTED, "--timeout", "0.2")
        self.assertEqual(self.column("grade"), ["F(-1)"])
        self.assertEqual(self.processes(), [])

    def test_a_system_that_cannot_start_is_named_before_any_work(self) -> None:
        self.suite("x")
        _, messages = self.primitiva("run", "suite.json", "--system", "mine=echo hello", status=2)
        self.assertIn('mine must first write the line {"protocol": 1}', messages)
        bare = os.environ | {"PATH": str(self.folder), "PRIMITIVA_PYTHON": "absent"}
        for system, package in (("maxima", "maxima-share"), ("fricas", "install fricas"),
                                ("giac", "install xcas"), ("sympy", "python3-sympy")):
            run = ("run", "suite.json", "--system", system)
            self.assertIn(package, self.primitiva(*run, status=2, env=bare)[1])
        self.assertFalse((self.folder / "reports").exists())


class RealSystem(ProgramTest):
    def check(self, system: str, expected: dict[str, str]) -> None:
        """Each integrand must get this verdict or, without an answer, this outcome."""
        if system != "sympy" and not shutil.which(system):
            self.skipTest(f"needs {system}")
        expected |= {"e*i + D*N*x + for*x^2 + lambda*x^3": "verified",
                     "Pi*E^(I*x) + E": "verified",
                     "x^x": "gave-up",
                     "quit[x]": "untranslatable"}
        self.primitiva("run", self.suite(*expected), "--system", system, "--jobs", "1",
                       "--timeout", "100", "--no-html")
        for result, wanted in zip(self.results(), expected.values(), strict=True):
            self.assertEqual(result["verdict"] or result["outcome"], wanted, result)
        releases = self.untimed()["systems"]
        self.assertRegex(releases[system]["version"], r"^\d+\.\d+[.\d]*$")
        self.assertGreater(self.results()[-3]["seconds"], 0)
        self.assertEqual(self.processes(), [])


class Maxima(RealSystem):
    def test_answers(self) -> None:
        self.check("maxima", {"1/(a+x^2)": "crashed", "Log[1+x]/x": "verified",
                              "E^x/x": "verified", "PolyGamma[2, x]": "verified",
                              "FresnelS[x]*Sin[Pi*x^2/2]": "verified",
                              "EulerGamma*Zeta[a]*LogGamma[a]": "verified"})
        self.assertEqual(self.column("message")[0], "Maxima asks: Is a positive or negative?")


class FriCAS(RealSystem):
    def test_answers(self) -> None:
        self.check("fricas", {"1/(a+b*x^2)": "verified", "Log[1+x]/x": "verified",
                              "1/Sqrt[(1-x^2)*(2-x^2)]": "partial",
                              "1/Sqrt[x^3+x+1]": "verified", "x*ArcCot[-1]": "verified",
                              "Sqrt[2]*x": "verified", "FresnelS[x]": "verified",
                              "Gamma[a, x]": "verified", "PolyGamma[2, a]*Zeta[a]": "verified"})
        self.assertTrue(self.column("output")[0].startswith("["))


class Giac(RealSystem):
    def test_answers(self) -> None:
        self.check("giac", {"1/x": "real-only", "1/(a+b*x^2)": "verified", "Sech[x]": "verified",
                            "E^(x^3)": "real-only", "Gamma[x]*PolyGamma[x]": "verified"})


class SymPy(RealSystem):
    def test_answers(self) -> None:
        probe = subprocess.run(["/usr/bin/python3", "-c", "import sympy"], capture_output=True)
        if probe.returncode != 0:
            self.skipTest("needs python3-sympy")
        self.check("sympy", {"x^m": "verified", "1/(x^5+x+3)": "verified",
                             "(1+x^3)^(1/5)": "verified", "ExpIntegralE[2, x]": "verified",
                             "Gamma[-1, x]": "verified", "ExpIntegralE[1, x]/x": "verified",
                             "BesselK[0, x]/x": "real-only"})
        for output, form in zip(self.column("output"), ("Piecewise", "RootSum", "hyper")):
            self.assertIn(form, output)
