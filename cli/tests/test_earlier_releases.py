"""Files that an earlier release stored open whole, and its line protocol is still spoken."""

import json
import shlex
import sys
from typing import Any

from program import ROOT, ProgramTest

STORED = ROOT / "cli/tests/release-0.1.0"
SUITE = str(STORED / "suite.json")
# Keeps each request, and gives the recorded replies in turn.
REPLAY = """import sys
replies = open(sys.argv[1])
print(next(replies), end="", flush=True)
for request in sys.stdin:
    with open("requests.jsonl", "a") as kept:
        kept.write(request)
    print(next(replies), end="", flush=True)
"""


def stored(name: str) -> Any:
    return json.loads((STORED / name).read_text())


class FirstRelease(ProgramTest):
    def assert_holds(self, new: Any, old: Any, place: str = "") -> None:
        """All that is in `old` is in `new`, which may have more keys."""
        if isinstance(old, dict):
            for key, value in old.items():
                self.assertIn(key, new, place)
                self.assert_holds(new[key], value, f"{place}/{key}")
        elif isinstance(old, list):
            self.assertEqual(len(new), len(old), place)
            for index, (one, value) in enumerate(zip(new, old)):
                self.assert_holds(one, value, f"{place}/{index}")
        else:
            self.assertEqual(new, old, place)

    def run_both_systems(self, *options: str, status: int = 0) -> None:
        replay = shlex.join([sys.executable, "-c", REPLAY, str(STORED / "replies.jsonl")])
        self.primitiva("run", SUITE, "--jobs", "1", "--system", "primitiva", "--system",
                       f"power={replay}", *options, status=status)

    def test_its_suite_opens_whole(self) -> None:
        output, messages = self.primitiva("import", SUITE)
        self.assertEqual(messages, "")
        self.assert_holds(json.loads(output), stored("suite.json"))

    def test_its_results_open_whole(self) -> None:
        self.primitiva("merge", str(STORED / "results.json"), "--out", "again")
        self.assert_holds(self.results("again"), stored("results.json")["results"])
        self.primitiva("report", str(STORED / "results.json"), "--out", "report")
        self.assertIn("p/205effa26f", (self.folder / "report/results.csv").read_text())

    def test_its_baseline_and_results_still_gate(self) -> None:
        for name in ("baseline.json", "results.json"):
            self.run_both_systems("--baseline", str(STORED / name))
            smaller = stored(name)
            smaller["results"][0]["leaf_size"] -= 1
            self.run_both_systems("--baseline", self.write(name, json.dumps(smaller)), status=1)

    def test_its_line_protocol_is_spoken(self) -> None:
        self.run_both_systems()
        new, old = ([json.loads(line)
                     for line in (folder / "requests.jsonl").read_text().splitlines()]
                    for folder in (self.folder, STORED))
        self.assert_holds(new, old)
        keys = ("id", "antiderivative", "grade", "verdict", "seconds")
        new, old = ([{key: result[key] for key in keys} for result in results
                     if result["system"] == "power"]
                    for results in (self.results(), stored("results.json")["results"]))
        self.assertEqual(new, old)
