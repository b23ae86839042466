"""The gate, as the author of another integrator uses it in CI."""

import json
import shutil
import subprocess
import unittest
from typing import Any
from xml.etree import ElementTree

from program import PROGRAM, SCRIPTED, ProgramTest, powers


class GateTest(ProgramTest):
    def mine(self, *words: str, status: int = 0) -> str:
        return "".join(self.primitiva("run", *words, "--system", SCRIPTED, "--no-html",
                                      "--jobs", "1", status=status))

    def report(self, name: str) -> str:
        return (self.folder / "reports/latest" / name).read_text()

    def baseline(self) -> list[dict[str, Any]]:
        return list(json.loads((self.folder / "base.json").read_text())["results"])

    def asked(self, integrand: str) -> int:
        return (self.folder / "asked.txt").read_text().split().count(integrand)


class Failures(GateTest):
    def test_each_fault_fails_and_shows_its_cause_everywhere(self) -> None:
        causes = {"y": "counterexample", "complain": "division by zero",
                  "misspell": "breaks the protocol", "crash": "ended with status 3",
                  "garble": "cannot read the answer"}
        output = self.mine(self.suite("x", "decline", *causes), status=1)
        summary = self.report("summary.md")
        self.assertIn("The gate **failed**", summary)
        self.assertLess(summary.index("## Failures"), summary.index("## Totals"))
        suite = ElementTree.fromstring(self.report("junit.xml"))[0]
        self.assertEqual((suite.get("failures"), suite.get("skipped")), ("5", "1"))
        self.assertAlmostEqual(float(suite.attrib["time"]), sum(self.column("seconds")), places=4)
        texts = [failure.text or "" for failure in suite.iter("failure")]
        for cause, text in zip(causes.values(), texts, strict=True):
            for shown in (output, summary, text):
                self.assertIn(cause, shown)
        for shown in (output, summary, texts[0]):
            self.assertRegex(shown, r"(?s)answer\\?: x\^2/2.*the derivative is.*suite.json\\?:1")

    def test_a_new_problem_that_is_answered_wrongly_fails(self) -> None:
        self.mine(self.suite("x"), "--save-baseline", "base.json")
        self.assertIn("refuted", self.mine(self.suite("x", "y"), "--baseline", "base.json",
                                           status=1))

    @unittest.skipUnless(shutil.which("maxima"), "needs Maxima")
    def test_maxima_watches_unless_it_is_named_or_in_the_baseline(self) -> None:
        run = ["run", self.suite("x"), "--system", "maxima", "--no-html", "--jobs", "1"]
        self.primitiva(*run, "--save-baseline", "base.json")
        self.assertIn("--gate names giac", self.primitiva(*run, "--gate", "giac", status=2)[1])
        self.suite("x", "1/(a+x^2)")
        self.primitiva(*run)
        self.assertIn("It judged no system", self.report("summary.md"))
        self.primitiva("report", "--no-html", "--baseline", "base.json", status=1)
        output, _ = self.primitiva(*run, "--gate", "maxima", status=1)
        self.assertIn("asked a question", output)
        self.assertNotIn("crash", output)


class Baselines(GateTest):
    def test_saving_a_part_keeps_the_rest(self) -> None:
        run = ["run", self.write("s.m", powers(6)), "--no-html", "--jobs", "1"]
        save = ["--save-baseline", "base.json"]
        self.primitiva(*run, "--system", "primitiva", "--system", "reference", *save)
        whole = self.baseline()
        for part in ("--sample 2", "--shard 2/3", "--no-verify", ""):
            self.primitiva(*run, *part.split(), *save)
            self.assertEqual(self.baseline(), whole, part)
            self.primitiva("report", "--no-html", "--baseline", "base.json", *save)
            self.assertEqual(self.baseline(), whole, part)
        self.primitiva("report", "--no-html", "--sample", "1", *save)
        self.assertEqual(self.baseline(), whole)

    def test_shards_may_save_at_once(self) -> None:
        run = [PROGRAM, "run", self.write("s.m", powers(8)), "--no-html", "--jobs", "1"]
        shards = [subprocess.Popen([*run, "--shard", f"{i}/4", "--out", str(i), "--save-baseline",
                                    "base.json"], cwd=self.folder, stdout=subprocess.DEVNULL,
                                   stderr=subprocess.DEVNULL) for i in range(1, 5)]
        self.assertEqual([shard.wait() for shard in shards], [0] * 4)
        self.assertEqual(len(self.baseline()), 8)

    def test_a_damaged_baseline_is_replaced_only_by_a_whole_run(self) -> None:
        self.suite("x", "decline")
        self.write("base.json", "<<<<<<< HEAD")
        self.mine("suite.json", "--sample", "1", "--save-baseline", "base.json", status=2)
        self.mine("suite.json", "--save-baseline", "base.json")
        self.assertEqual(len(self.baseline()), 2)

    def test_without_verification_no_verdict_is_lost_or_won(self) -> None:
        self.mine(self.suite("x", "y", "garble"), "--save-baseline", "base.json", status=1)
        output = self.mine("suite.json", "--baseline", "base.json", "--no-verify")
        self.assertNotRegex(output, "Failures|Improvements")


class SecondMeasurement(GateTest):
    """The scripted system reports its own times, so these tests do not depend on the machine."""

    def test_slowness_fails_only_if_it_lasts(self) -> None:
        self.mine(self.suite("timed"), "--out", "before")
        gate = ["suite.json", "--baseline", "before", "--max-slowdown", "1.5"]
        self.write("times.txt", "3 3 3")
        self.assertIn("Measuring again", self.mine(*gate))
        self.assertEqual(self.column("seconds"), [1])
        self.write("times.txt", "3 " * 20)
        self.assertRegex(self.mine(*gate, status=1), "slower +1.00 s +3.00 s")

    def test_a_timeout_fails_only_if_it_lasts(self) -> None:
        self.mine(self.suite("timed", "x"), "--save-baseline", "base.json")
        self.write("times.txt", "99")
        self.mine("suite.json", "--baseline", "base.json")
        self.assertEqual(self.column("verdict"), ["verified", "verified"])
        self.assertEqual((self.asked("timed"), self.asked("x")), (3, 2))
        self.write("times.txt", "99 " * 20)
        self.assertIn("out of time", self.mine("suite.json", "--baseline", "base.json", status=1))
