"""The commands on single expressions, and usage."""

import json
import re
import shlex

from program import ROOT, ProgramTest


class Commands(ProgramTest):
    def test_the_examples_of_the_manual(self) -> None:
        pages = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
        manual = "".join(page.read_text() for page in pages)
        examples = re.findall(r"^\$ primitiva (.*)\n((?:[^$`].*\n)*)", manual, re.MULTILINE)
        self.assertGreater(len(examples), 4)
        for words, shown in examples:
            output, messages = self.primitiva(*shlex.split(words))
            self.assertEqual(output + messages, shown)

    def test_an_expression_may_begin_with_a_minus_sign(self) -> None:
        answer = json.loads(self.primitiva("integrate", "--json", "-h*t^2", "t")[0])
        self.assertEqual((answer["variable"], answer["verdict"]), ("t", "verified"))
        self.assertEqual(self.primitiva("verify", "-1", "-x")[0], "verified\n")
        self.assertEqual(self.primitiva("leaf-size", "-x")[0], "3\n")

    def test_a_definite_integral_has_a_value_or_status_one(self) -> None:
        keys = ["value", "numeric", "diverges", "conditions"]
        for words, status, expected in [
            (["x", "--from", "-1", "--to", "2"], 0, ["3/2", "1.5", False, []]),
            (["integrate(t^n, (t, 0, 1))"], 0, ["1/(n + 1)", None, False, ["n > -1"]]),
            (["Integrate[1/x, {x, -1, 1}]"], 1, [None, None, True, []]),
            (["integrate(x^x, x, 0, 1)"], 1, [None, "0.7834305107", False, []]),
        ]:
            answer = json.loads(self.primitiva("integrate", *words, "--json", status=status)[0])
            self.assertEqual([answer[key] for key in keys], expected)
        lines = b"f[x]\n1/x\n\n(\n2\n"
        output = self.primitiva("integrate", "-", "--from=0", "--to=1", input=lines, status=2)[0]
        self.assertEqual(output, "\ndiverges\n\n\n2\n")
        self.assertIn("--to", self.primitiva("integrate", "x", "--from", "0", status=2)[1])
        self.assertIn("'a>'", self.primitiva("integrate", "x", "--assume", "a>", status=2)[1])

    def test_constants_made_parameters_read_back(self) -> None:
        beam = "P*(L-x)*exp(x)/(E*I)"
        self.assertIn("--parameter E,I", self.primitiva("integrate", beam)[1])
        for name in ("wolfram", "infix", "latex"):
            answer = self.primitiva("integrate", beam, "--parameter", "E,I", "--format", name)[0]
            self.primitiva("verify", beam, answer, "--parameter", "E", "--parameter", "I")
            self.primitiva("verify", beam, answer, status=1)
        self.assertEqual(self.primitiva("integrate", "1", "--from=0", "--to=I", "--parameter=I")[0],
                         "I_\n")

    def test_the_catalogue_has_every_rule_whole_or_in_pages(self) -> None:
        names = [line.split()[0] for line in self.primitiva("rules", "list")[0].splitlines()]
        whole = self.primitiva("rules", "catalogue")[0]
        self.primitiva("rules", "catalogue", "--out", "manual")
        pages = "".join(page.read_text() for page in self.folder.glob("manual/rules/*.md"))
        self.assertEqual(re.findall(r"^### (.*)", whole, re.MULTILINE), names)
        self.assertCountEqual(re.findall(r"^### (.*)", pages, re.MULTILINE), names)

    def test_no_antiderivative_is_status_one(self) -> None:
        output, messages = self.primitiva("integrate", "x^x", "--json", status=1)
        self.assertIsNone(json.loads(output)["antiderivative"])
        self.assertIn("no rule for", messages)

    def test_a_bad_line_costs_only_that_line(self) -> None:
        for encoding in ("utf-8", "utf-8-sig", "utf-16"):
            lines = "x\r\n(x\r\n\r\nx^x\r\nx^2".encode(encoding)
            output, messages = self.primitiva("integrate", "-", input=lines, status=2)
            self.assertEqual(output, "x^2/2\n\n\n\nx^3/3\n")
            self.assertRegex(messages, r"(?s)^line 2: error: .*line 4: no rule for")
        output, _ = self.primitiva("integrate", "-", "--json", input=lines, status=2)
        answers = [json.loads(line)["antiderivative"] for line in output.splitlines()]
        self.assertEqual(answers, ["x^2/2", None, None, "x^3/3"])

    def test_verify_gives_a_counterexample_and_jumps(self) -> None:
        report = json.loads(self.primitiva("verify", "x", "x", "--json", status=1)[0])
        self.assertEqual(report["verdict"], "wrong")
        self.assertIn("x", report["counterexample"]["point"])
        report = json.loads(self.primitiva("verify", "1/(1+x^2)", "-atan(1/x)", "--json")[0])
        self.assertEqual([jump["at"] for jump in report["jumps"]], [0])
        self.assertIsNone(report["counterexample"])

    def test_verify_keeps_to_assumptions_and_to_the_real_line(self) -> None:
        claim = ["verify", "1/sqrt(a^2-x^2)", "asin(x/a)"]
        self.assertIn("partial", self.primitiva(*claim, status=1)[0])
        self.assertEqual(self.primitiva(*claim, "--assume", "a>0")[0], "verified\n")
        self.assertEqual(self.primitiva("verify", "1/x", "log(abs(x))", "--real")[0], "verified\n")
        messages = self.primitiva(*claim, "--assume", "a>1", "--assume", "a<0", status=2)[1]
        self.assertIn("'a < 0' is contradictory", messages)

    def test_every_rule_that_fires_can_be_shown(self) -> None:
        names = [line.split()[0] for line in self.primitiva("rules", "list")[0].splitlines()]
        fired = json.loads(self.primitiva("integrate", "x^m", "--json")[0])["rules"]
        self.assertIn(fired[0], names)
        self.assertIn("  form  ", self.primitiva("rules", "show", *fired)[0])

    def test_every_command_has_help_with_examples(self) -> None:
        commands = re.findall(r"^  ([a-z -]+?)  +[A-Z]", self.primitiva("--help")[0], re.MULTILINE)
        self.assertIn("rules show", commands)
        for command in commands:
            output, _ = self.primitiva(*command.split(), "--help")
            self.assertIn(f"Examples:\n  primitiva {command}", output)
        self.assertRegex(self.primitiva("--version")[0], r"^primitiva \d+\.\d+\.\d+\n$")

    def test_bad_input_and_usage_are_status_two(self) -> None:
        self.suite("x")
        for words, message in [
            ("integrat x", 'did you mean "integrate"'),
            ("integrate", "EXPR is required"),
            ("integrate x + 1", "one argument too many"),
            ("integrate x --step", 'did you mean "--steps"'),
            ("integrate x --format tex", "unknown format"),
            ("integrate 1/0", "zero"),
            ("integrate x Pi", "the variable must be a name"),
            ("rules show nothing-like-it", "unknown rule"),
            ("run absent.json", "absent.json: no such file"),
            ("run suite.json --jobs 0", "--jobs takes a whole number above 0"),
            ("run suite.json --timeout -1", "--timeout takes a number above 0"),
            ("run suite.json --system maxma", 'did you mean "maxima"'),
            ("run suite.json --id nothing", "no problem passes"),
            ("run suite.json --baseline suite.json", '"results"'),
        ]:
            output, messages = self.primitiva(*words.split(), status=2)
            self.assertEqual(output, "")
            self.assertIn(message, messages)
