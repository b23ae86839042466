"""The reports, read back by the programs that they are for."""

import csv
import json
import shutil
import unittest
from xml.etree import ElementTree

from program import SCRIPTED, ProgramTest, powers

ODD_ID = '<b id="injected">a|b</b> & [link](x)'


class ReportTest(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.suite({"id": "power", "integrand": "x^n", "reference": "x^(n+1)/(n+1)",
                    "note": "from the first lesson"},
                   {"id": ODD_ID, "integrand": "decline"},
                   {"id": "kept", "integrand": "x", "reference": "x^2/2", "origin": "recorded"},
                   name="=s.json")
        self.primitiva("run", "=s.json", "--system", "primitiva", "--system", SCRIPTED, status=1)
        self.out = self.folder / "reports/latest"


class Exports(ReportTest):
    def test_report_rebuilds_the_same_files(self) -> None:
        self.primitiva("report", "reports/latest/results.json", "--out", "again", status=1)
        for name in ("summary.md", "junit.xml", "results.csv", "report-files/details-0.js"):
            self.assertEqual((self.out / name).read_bytes(),
                             (self.folder / "again" / name).read_bytes())

    def test_csv_holds_text_and_no_formulas(self) -> None:
        with (self.out / "results.csv").open(newline="") as file:
            rows = list(csv.DictReader(file))
        self.assertEqual([row["grade"] for row in rows], self.column("grade"))
        self.assertEqual(rows[3]["id"], "'=s/" + ODD_ID)
        self.assertEqual(rows[3]["message"], self.column("message")[3])

    def test_junit_and_markdown_show_the_failures_as_text(self) -> None:
        self.primitiva("report", "--save-baseline", "base.json", status=1)
        baseline = (self.folder / "base.json").read_text()
        self.write("base.json", baseline.replace('"F","verdict":null', '"A","verdict":null'))
        self.primitiva("report", "--baseline", "base.json", status=1)
        cases = list(ElementTree.parse(self.out / "junit.xml").iter("testcase"))
        self.assertEqual(len(cases), 6)
        failed = [case.get("name") for case in cases if case.find("failure") is not None]
        self.assertIn("=s/" + ODD_ID, failed)
        self.assertIn(r'\<b id="injected"\>a\|b\</b\> \& \[link\](x)',
                      (self.out / "summary.md").read_text())


@unittest.skipUnless(shutil.which("chromium"), "needs Chromium")
class Page(ReportTest):
    def page(self, address: str) -> str:
        # Chromium's sandbox does not start as root, which is how containers run the tests.
        page, _ = self.call("chromium", "--headless", "--no-sandbox", "--disable-gpu",
                            "--disable-background-networking",
                            "--host-resolver-rules=MAP * ~NOTFOUND",
                            f"--user-data-dir={self.folder}/browser", "--virtual-time-budget=10000",
                            "--dump-dom", f"{(self.out / 'index.html').as_uri()}#{address}")
        return page

    def test_the_overview_starts_with_the_gate(self) -> None:
        self.suite("x", name="more/b.json")
        self.primitiva("run", "=s.json", "more", "--system", "primitiva", "--system", SCRIPTED,
                       status=1)
        page = self.page("overview")
        self.assertEqual(page.count('role="img"'), 3)
        self.assertRegex(page, r"(?s)\d{4}-\d\d-\d\d; primitiva \d.*scripted 1\.0.*"
                               r"The gate failed.*scripted: refuted.*counterexample: at.*"
                               r"Totals.*% solved.*Suites.*more · 1 problem")

    def test_a_problem_starts_with_all_grades(self) -> None:
        page = self.page("problem?id==s/power")
        self.assertRegex(page, r'(?s)class="strip".*primitiva.*scripted.*class="katex"')
        for part in ("Problem 1 of =s.json, line 1", "from the first lesson", "Optimal form",
                     "normalised size", "Counterexample: at", "Input", "Output",
                     "<details><summary>Steps</summary></details>", "Rules used"):
            self.assertIn(part, page)
        self.assertNotIn("Optimal", self.page("problem?id==s/kept"))

    def test_a_question_is_no_crash_and_real_only_no_alarm(self) -> None:
        self.primitiva("run", self.suite({"id": "a", "integrand": "1/x"}), "--system", "primitiva",
                       "--system", SCRIPTED)
        run = json.loads((self.out / "results.json").read_text())
        run["results"][0] = {"id": "suite/a", "system": "maxima", "grade": "F(-2)",
                             "outcome": "crashed", "message": "Maxima asks: Is x positive?"}
        self.primitiva("report", self.write("reports/latest/results.json", json.dumps(run)))
        page = self.page("problem?id=suite/a")
        self.assertIn("asked a question", page)
        self.assertIn("right wherever the problem is real", page)
        self.assertNotRegex(page, "crash|refuted|Counterexample")

    def test_text_stays_text(self) -> None:
        page = self.page("problem?id==s/" + ODD_ID.replace("&", "%26"))
        self.assertIn("&lt;img src=x", page)
        self.assertIn("&lt;b id=", page)
        self.assertNotIn("<img", page)

    def test_the_table_filters_and_sorts_and_details_load_on_demand(self) -> None:
        self.primitiva("run", self.write("s.m", powers(120)), "--system", "reference",
                       "--system", "primitiva")
        page = self.page("problems?text=x^11&sort=integrand&down=1")
        self.assertIn("11 problems", page)
        self.assertLess(page.index(">x^119<"), page.index(">x^110<"))
        self.assertEqual((page.count("<tr"), page.count('<td class="result"')), (12, 22))
        self.assertNotIn("details-", page)
        self.assertIn("x^122/122", self.page("problem?id=" + self.column("id")[-1]))
