"""`run` and `import` on suites as people save them, and the gates."""

import importlib.util
import json
import os
import re
import shutil
import unittest

from program import ROOT, ProgramTest, powers


class Run(ProgramTest):
    def test_a_folder_gives_results_in_suite_order(self) -> None:
        self.write("suites/b.m", "{x^x, x, 0, Unintegrable[x^x, x]}")
        self.suite({"id": "one", "integrand": "x^m", "reference": "x^(m+1)/(m+1)"}, "Sin[x^x]",
                   name="suites/a.json")
        output, _ = self.primitiva("run", "suites", "--jobs", "3", "--profile")
        first = self.results()[0]
        self.assertEqual(
            [first[key] for key in ("id", "system", "verdict", "leaf_size", "optimal_leaf_size")],
            ["a/one", "primitiva", "verified", 11, 11])
        self.assertEqual(first["steps"][0]["rule"], first["rules"][0])
        self.assertEqual(self.column("grade"), ["A", "F", "A"])
        self.assertEqual(self.column("antiderivative")[1:], [None, None])
        self.assertRegex(output, r"\(all\) +3 +1 +1 +50\.0% +50\.0% +1 +0 +0 +1 +1 +1\.000 ")
        self.assertRegex(output, r"no known closed form.*\n.*\nprimitiva +1 +1 +0 +0 +0\n")
        self.assertRegex(output, rf"(?s)tried +fired +time.*\n{first['rules'][0]} +\d+ +\d+ +[1-9]")

    def test_a_crash_within_a_round_is_laid_to_its_own_problem(self) -> None:
        self.write("s.m", powers(3) + "{x^9000*E^x, x, -1, 0}\n{1/x, x, 1, Log[x]}\n")
        self.primitiva("run", "s.m", "--jobs", "1", "--memory", "80", status=1)
        self.assertEqual(self.column("grade"), ["A", "A", "A", "F(-2)", "A"])
        self.assertEqual(self.column("antiderivative"),
                         ["x^3/3", "x^4/4", "x^5/5", None, "Log[x]"])

    def test_an_integrand_with_steps_is_taken_on_the_real_line(self) -> None:
        self.write("steps.txt", "Abs[x^2-1]\nMax[x,1]\n")
        self.primitiva("run", "steps.txt")
        self.assertEqual(self.column("verdict"), ["verified", "verified"])

    def test_a_wrong_reference_is_refuted_unless_nothing_is_verified(self) -> None:
        self.write("s.m", "{x, x, 1, x^2}")
        self.primitiva("run", "s.m", "--system", "reference", status=1)
        self.assertEqual((self.column("grade"), self.column("verdict")), (["F"], ["wrong"]))
        self.primitiva("run", "s.m", "--system", "reference", "--no-verify", "--no-html")
        self.assertEqual((self.column("grade"), self.column("verdict")), (["A"], [None]))
        self.assertFalse((self.folder / "reports/latest/index.html").exists())

    def test_a_bad_problem_is_named_and_the_rest_run(self) -> None:
        _, messages = self.primitiva("run", self.write("s.m", "{x +, x, 1, x}\n" + powers(2)),
                                     status=2)
        self.assertIn("s.m:1: in the integrand", messages)
        self.assertEqual(self.column("grade"), ["A", "A"])

    def test_files_as_editors_save_them_and_imports_give_the_same_results(self) -> None:
        text = "(* Fourier é *)\n" + powers(3)
        self.primitiva("run", self.write("s.m", text), "--out", "clean", "--no-html")
        baseline = (self.folder / "clean/results.json").read_text()
        imported, _ = self.primitiva("import", "s.m")
        for encoding in ("utf-8-sig", "utf-16", "cp1252"):
            self.write("base.json", baseline.replace('"leaf_size":7', '"Leaf Size":7.0'), encoding)
            for name, saved in (("dé jà/s.m", text.replace(", ", ",\r\n")), ("s.json", imported)):
                self.write(name, saved, encoding)
                self.primitiva("run", name, "--baseline", "base.json", "--no-html")
                self.assertEqual(self.substance(), self.substance("clean"))

    def test_the_gate_fails_on_losses_until_the_baseline_is_renewed(self) -> None:
        self.primitiva("run", self.write("s.m", powers(3)), "--save-baseline", "base.json")
        self.primitiva("run", "s.m", "--baseline", "base.json", "--sample", "1")
        baseline = json.loads((self.folder / "base.json").read_text())
        baseline["results"][0]["leaf_size"] = 6
        baseline["results"][1]["grade"] = "B"
        self.write("base.json", json.dumps(baseline))
        self.primitiva("run", "s.m", "--baseline", "base.json", "--grade", "B")
        self.assertEqual(self.column("integrand"), ["x^3"])
        output, _ = self.primitiva("run", self.write("s.m", powers(2)), "--baseline", "base.json",
                                   status=1)
        self.assertRegex(output, r"Improvements:\n.*\n.*better grade .*\n\nFailures:\n.*\n"
                                 r".*grew +A, verified, 6 leaves +A, verified, 7 leaves.*\n"
                                 r" +answer: x\^3/3\n +in s.m:1\n.*missing")
        self.primitiva("report", "--save-baseline", "base.json")
        self.primitiva("run", "s.m", "--baseline", "base.json")
        self.primitiva("run", "s.m", "--baseline", "base.json", "--system", "reference", status=2)


@unittest.skipUnless(importlib.util.find_spec("jsonschema"), "needs python3-jsonschema")
class Schema(ProgramTest):
    def test_the_schema_agrees_with_the_reader(self) -> None:
        schema = json.loads((ROOT / "suites/suite.schema.json").read_text())
        validator = importlib.import_module("jsonschema").Draft202012Validator(schema)
        files = [ROOT / "suites/tests/fixtures/format-1.json", *ROOT.glob("suites/data/**/*.json")]
        manual = re.findall(r"(?s)```json\n(.*?)```", (ROOT / "docs/suites.md").read_text())[0]
        imported, _ = self.primitiva("import", self.write("s.m", powers(2)))
        for text in [manual, imported, *(file.read_text() for file in files)]:
            validator.validate(json.loads(text))
            self.primitiva("import", self.write("good.json", text))
        for problem in ({}, {"integrand": "x", "optimal": "x"},
                        {"integrand": "x", "reference": "x"},
                        {"integrand": "x", "origin": "guessed"}):
            suite = {"format": 1, "problems": [problem]}
            self.assertFalse(validator.is_valid(suite))
            self.primitiva("import", self.write("bad.json", json.dumps(suite)), status=2)


@unittest.skipUnless(shutil.which("jq"), "needs jq")
class GateScript(ProgramTest):
    def gate(self, *words: str, status: int = 0) -> str:
        folders = {"SUITES_DIR": "data", "CORPUS_DIR": "corpus", "BASELINES_DIR": "baselines",
                   "GATE_OUT": "out"}
        environment = os.environ | {f"PRIMITIVA_{name}": path for name, path in folders.items()}
        script = str(ROOT / "scripts/gate")
        return "".join(self.call(script, *words, status=status, env=environment))

    def test_gates_the_suites_and_the_figures_of_the_corpus(self) -> None:
        self.suite("x", "x^2", name="data/own.json")
        self.gate(status=1)
        self.assertIn("SKIPPED the corpus", self.gate("--renew"))
        self.write("corpus/powers/a.m", powers(2))
        self.gate(status=1)
        self.gate("--renew")
        self.assertIn("gate: passed", self.gate())

        figures = (self.folder / "baselines/corpus.tsv").read_text()
        self.assertTrue(figures.endswith("\t2\t2\t2\t1\t1\n"), figures)
        for recorded, status, change in [("2\t3\t2\t1\t1", 1, "grade_a 3 -> 2 (WORSE)"),
                                         ("2\t2\t2\t0.9\t1", 1, "mean_size_ratio 0.9 -> 1 (WORSE)"),
                                         ("2\t2\t1\t1.1\t1", 0, "verified 1 -> 2 (better)")]:
            self.write("baselines/corpus.tsv", figures.replace("2\t2\t2\t1\t1", recorded))
            self.assertIn(change, self.gate(status=status))
        self.suite("x", name="data/own.json")
        self.assertIn("missing", self.gate(status=1))
