"""Runs the built program in a folder of its own, as a user would."""

import json
import os
import shlex
import subprocess
import sys
import tempfile
import time
import unittest
from collections.abc import Callable
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("PRIMITIVA_PROGRAM", str(ROOT / "build/primitiva"))
# Does what the integrand names: see scripted_system.py.
SCRIPTED = "scripted=" + shlex.join([sys.executable, str(ROOT / "cli/tests/scripted_system.py")])

Result = dict[str, Any]


def powers(count: int) -> str:
    """A Rubi file with this many problems."""
    return "".join(f"{{x^{n}, x, 1, x^{n + 1}/{n + 1}}}\n" for n in range(2, count + 2))


class ProgramTest(unittest.TestCase):
    def setUp(self) -> None:
        temporary = tempfile.TemporaryDirectory(prefix="primitiva é ")
        self.addCleanup(temporary.cleanup)
        self.folder = Path(temporary.name)

    def call(self, *command: str, status: int = 0, **options: Any) -> tuple[str, str]:
        done = subprocess.run(command, cwd=self.folder, capture_output=True, **options)
        output, messages = done.stdout.decode(), done.stderr.decode()
        self.assertEqual(done.returncode, status, f"{command}\n{output}\n{messages}")
        return output, messages

    def primitiva(self, *words: str, status: int = 0, **options: Any) -> tuple[str, str]:
        return self.call(PROGRAM, *words, status=status, **options)

    def write(self, name: str, text: str, encoding: str = "utf-8") -> str:
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_bytes(text.encode(encoding))
        return name

    def suite(self, *problems: str | Result, name: str = "suite.json") -> str:
        items = [{"integrand": item} if isinstance(item, str) else item for item in problems]
        return self.write(name, json.dumps({"format": 1, "origin": "derived", "problems": items}))

    def results(self, out: str = "reports/latest") -> list[Result]:
        return list(json.loads((self.folder / out / "results.json").read_text())["results"])

    def column(self, key: str, out: str = "reports/latest") -> list[Any]:
        return [result.get(key) for result in self.results(out)]

    def untimed(self, out: str = "reports/latest") -> Any:
        run = json.loads((self.folder / out / "results.json").read_text())
        del run["date"]
        for result in run["results"]:
            del result["seconds"]
        return run

    def substance(self, out: str = "reports/latest") -> list[Result]:
        """The results without their times and without the places of their problems."""
        return [{key: value for key, value in result.items()
                 if key not in ("seconds", "file", "line", "number")}
                for result in self.results(out)]

    def processes(self) -> list[str]:
        """The ids of the living processes that work in this test's folder."""
        found = []
        for link in Path("/proc").glob("[0-9]*/cwd"):
            try:
                if link.readlink() == self.folder.resolve():
                    found.append(link.parent.name)
            except OSError:
                continue
        return found

    def wait_until(self, condition: Callable[[], bool]) -> None:
        for _ in range(3000):
            if condition():
                return
            time.sleep(0.02)
        self.fail("the condition never came true")
