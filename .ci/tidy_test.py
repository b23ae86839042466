"""Batching must lose no finding and invent none."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

CLEAN = "namespace { int local() { return 1; } }\n"
FAULT = "double half{0}(int n) {{ return 1.5 * (n / 2); }}\n"


def tidy(sources: dict[str, str]) -> subprocess.CompletedProcess[str]:
    with tempfile.TemporaryDirectory() as folder:
        for name, text in {**sources, "database.json": "[]"}.items():
            Path(folder, name).write_text(text)
        return subprocess.run(
            [sys.executable, Path(__file__).resolve().with_name("tidy.py"), "--database",
             "database.json", *(name for name in sources if name.endswith(".cpp"))],
            cwd=folder, capture_output=True, text=True, check=False)


class BatchTest(unittest.TestCase):
    def test_equal_local_names_are_no_finding(self) -> None:
        self.assertEqual(tidy({"a.cpp": CLEAN, "b.cpp": CLEAN, "c.cpp": CLEAN}).returncode, 0)

    def test_every_file_is_checked(self) -> None:
        result = tidy({
            "a.cpp": CLEAN + FAULT.format("a"),
            "b.cpp": CLEAN + FAULT.format("a"),
            "c.cpp": '#include "d.h"\n' + FAULT.format("c"),
            "d.h": "inline " + FAULT.format("d"),
        })
        self.assertEqual(result.returncode, 1)
        for place in ("a.cpp:2", "b.cpp:2", "c.cpp:2", "d.h:1"):
            self.assertRegex(result.stdout, place + ".*integer-division")

    def test_a_broken_file_hides_no_other(self) -> None:
        result = tidy({"a.cpp": '#include "absent.h"\n', "b.cpp": FAULT.format("b")})
        self.assertRegex(result.stdout, "a.cpp:1.*not found")
        self.assertRegex(result.stdout, "b.cpp:1.*integer-division")


if __name__ == "__main__":
    unittest.main()
