"""Suites of definite integrals: their formats, their grades, and the systems that take them."""

import json
import shlex
import shutil
import subprocess
import sys

from program import ROOT, SCRIPTED, ProgramTest

# Takes definite integrals, and answers each with the text of its upper limit, or by this table.
ECHO = """
import json, sys
print(json.dumps({"protocol": 1, "definite": True}), flush=True)
for line in sys.stdin:
    problem = json.loads(line)
    table = {"1/x": "oo", "1/x^2": "diverges", "x^x": "0.78", "x^3": None,
             "Cos[n*x]": "Piecewise((0, Ne(n, 0)), (pi, True))"}
    print(json.dumps({"value": table.get(problem["integrand"], problem["upper"])}), flush=True)
"""
HEADER = "integrand\tlower\tupper\tassume\tvalue\n"


class DefiniteSuites(ProgramTest):
    def test_every_format_holds_the_same_problem(self) -> None:
        fields = {"integrand": "E^(-a*t)", "variable": "t", "lower": 0, "upper": "oo",
                  "assume": "a>0"}
        files = [self.suite(fields), self.write("lines.jsonl", json.dumps(fields)),
                 self.write("table.csv", "Function,Var,From,To,Assumptions\nE^(-a*t),t,0,inf,a>0"),
                 self.write("text.txt",
                            "Integrate[E^(-a*t), {t, 0, Infinity}, Assumptions -> a>0]")]
        files.append(self.write("imported.json", self.primitiva("import", files[2])[0]
                                .replace('"table"', '"imported"')))
        self.primitiva("run", *files)
        for result in self.results():
            self.assertEqual([result[key] for key in ("lower", "upper", "assume", "value")],
                             ["0", "Infinity", ["a > 0"], "1/a"])
            self.assertEqual((result["verdict"], result["antiderivative"]), ("verified", None))
        before = self.untimed()
        self.primitiva("merge", "reports/latest", "--out", "again")
        self.assertEqual(self.untimed("again"), before)

    def test_names_of_limits_mean_nothing_alone(self) -> None:
        self.primitiva("run", self.write("s.csv", "integrand,from,value\nx,a book,5"))
        self.assertEqual(self.column("antiderivative"), ["x^2/2"])

    def test_a_value_is_judged_by_the_reference(self) -> None:
        rows = [("x\t0\t1\t\t1/2", "verified"), ("x\t0\t1\t\t1/2+10^-30", "wrong"),
                ("x^2\t0\t1\t\t0.333333333333", "verified"), ("x^2\t0\t1\t\t0.33", "verified"),
                ("x^2\t0\t1\t\t0.333333433333", "wrong"), ("x\t0\t1\t\tdiverges", "wrong"),
                ("1/x\t0\t1\t\tInfinity", "verified"), ("1/x\t-1\t1\t\t0", "wrong"),
                ("x^n\t0\t1\t\t1/(n+1)", "verified"), ("x^n\t0\t1\t\t1/(1+Abs[n])", "wrong")]
        suite = self.write("s.tsv", HEADER + "\n".join(row for row, _ in rows))
        output, messages = self.primitiva("run", suite, status=1)
        self.assertEqual(self.column("verdict"), [verdict for _, verdict in rows])
        self.assertIn("1/x from -1 to 1", output + messages)
        self.assertEqual(self.column("conditions")[-1], ["n > -1"])
        self.primitiva("run", suite, "--system", "reference", status=1)
        self.assertEqual(self.column("verdict"),
                         [None if "0.3" in row else verdict for row, verdict in rows])

    def test_the_references_of_the_project_hold(self) -> None:
        self.primitiva("run", str(ROOT / "suites/data/definite.json"), "--system", "reference",
                       "--no-html")
        self.assertEqual(set(self.column("verdict")), {"verified", None})
        self.assertEqual(set(self.column("grade")), {"A"})

    def test_a_program_gets_limits_only_if_it_asks_for_them(self) -> None:
        suite = self.write("s.tsv", HEADER + "1\t0\t2\nx\t0\t1\n1/x\t0\t1\n1/x^2\t1\t2\n"
                           "x^x\t0\t1\nx^3\t0\t1\nCos[n*x]\t0\tPi\tElement[n,Integers]&&n^2<2")
        self.primitiva("run", suite, "--system", SCRIPTED)
        self.assertEqual(set(self.column("outcome")), {"untranslatable"})
        echo = "echo=" + shlex.join([sys.executable, self.write("echo.py", ECHO)])
        self.primitiva("run", suite, "--system", echo, status=1)
        self.assertEqual(self.column("verdict"),
                         ["verified", "wrong", "verified", "wrong", None, None, "verified"])

    def check(self, system: str, rows: dict[str, str]) -> None:
        """Each row must get this verdict or, without an answer, this outcome."""
        if system != "sympy" and not shutil.which(system):
            self.skipTest(f"needs {system}")
        rows |= {"1/(1+x^2)\t-Infinity\tInfinity\t\tPi": "verified",
                 "N*x\ta\tb\t\tN*(b^2-a^2)/2": "verified",
                 "1/x\t0\t1\t\tdiverges": "verified", "x^x\t0\t1": "gave-up"}
        self.primitiva("run", self.write("s.tsv", HEADER + "\n".join(rows)), "--system", system,
                       "--jobs", "1", "--timeout", "100", "--no-html")
        for result, wanted in zip(self.results(), rows.values(), strict=True):
            self.assertEqual(result["verdict"] or result["outcome"], wanted, result)

    def test_maxima(self) -> None:
        self.check("maxima", {"E^(-a*x)\t0\tInfinity\ta>0\t1/a": "verified",
                              "E^(a*x)\t0\tInfinity\ta<0\t-1/a": "verified",
                              "E^(-a*x)\t0\tInfinity": "crashed",
                              "1/x\t-1\t1\t\tdiverges": "verified"})

    def test_fricas(self) -> None:
        self.check("fricas", {"x\t1\tInfinity\t\tdiverges": "verified"})

    def test_giac(self) -> None:
        self.check("giac", {"E^(-a*x)\t0\tInfinity\ta>0\t1/a": "verified",
                            "E^(a*x)\t0\tInfinity\ta<0\t-1/a": "verified",
                            "1/x\t-1\t1\t\tdiverges": "wrong"})

    def test_sympy(self) -> None:
        probe = subprocess.run(["/usr/bin/python3", "-c", "import sympy"], capture_output=True)
        if probe.returncode != 0:
            self.skipTest("needs python3-sympy")
        self.check("sympy", {"E^(-a*x)\t0\tInfinity\ta>0\t1/a": "verified",
                             "E^(-a*x)\t0\tInfinity\t\t1/a": "verified",
                             "Cos[n*x]\t0\tPi\tElement[n,Integers]": "verified"})
