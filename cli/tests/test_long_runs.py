"""Runs that are stopped and resumed, or spread over shards."""

import resource
import shlex
import shutil
import signal
import subprocess
import sys
import unittest

from program import PROGRAM, ROOT, SCRIPTED, ProgramTest, powers


class Resume(ProgramTest):
    def stop_and_resume(self, number: signal.Signals) -> None:
        run = ["run", self.suite("x", "2*x", "hang", "3*x"), "--system", SCRIPTED, "--jobs", "1",
               "--timeout", "100", "--no-verify"]
        asked = self.folder / "asked.txt"
        journal = self.folder / "reports/latest/journal.jsonl"
        with subprocess.Popen([PROGRAM, *run], cwd=self.folder, stderr=subprocess.DEVNULL) as first:
            try:
                self.wait_until(lambda: asked.exists() and "hang" in asked.read_text()
                                and journal.read_text().count("\n") == 4)
                self.assertIn("another run is writing", self.primitiva(*run, status=2)[1])
            finally:
                first.send_signal(number)
        self.assertEqual(first.returncode, -number)
        self.wait_until(lambda: not self.processes())
        self.assertFalse((self.folder / "reports/latest/results.json").exists())

        self.write("released", "")
        self.assertIn("other settings", self.primitiva(*run, "--resume", "--profile", status=2)[1])
        self.primitiva(*run, "--resume")
        self.assertEqual(asked.read_text().split(), ["x", "2*x", "hang", "hang", "3*x"])
        self.primitiva(*run, "--out", "whole")
        self.assertEqual(self.untimed(), self.untimed("whole"))

    def test_after_an_interrupt(self) -> None:
        self.stop_and_resume(signal.SIGINT)

    def test_after_a_kill(self) -> None:
        self.stop_and_resume(signal.SIGKILL)

    def test_after_the_room_on_disk_ran_out(self) -> None:
        def limit_files() -> None:
            resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000))

        run = ["run", self.write("s.m", powers(20)), "--no-html"]
        self.assertIn("--resume", self.primitiva(*run, status=2, preexec_fn=limit_files)[1])
        self.assertRegex(self.primitiva(*run, "--resume")[1], r"Resuming with [1-9] of 20")
        self.primitiva(*run, "--out", "whole")
        self.assertEqual(self.untimed(), self.untimed("whole"))

    def test_a_changed_problem_runs_again(self) -> None:
        self.primitiva("run", self.suite("x", {"id": "a", "integrand": "x^2"}))
        self.suite("x", {"id": "a", "integrand": "x^3"})
        self.assertIn("Resuming with 1 of 2", self.primitiva("run", "suite.json", "--resume")[1])
        self.assertEqual(self.column("antiderivative"), ["x^2/2", "x^4/4"])

    def test_a_changed_system_is_named_and_runs_again(self) -> None:
        def resume(*systems: str) -> str:
            options = [word for system in systems for word in ("--system", system)]
            return self.primitiva("run", "suite.json", "--resume", "--no-html", *options)[1]

        self.suite("x")
        script = self.write("mine.py", (ROOT / "cli/tests/scripted_system.py").read_text())
        mine = "mine=" + shlex.join([sys.executable, script])
        resume("primitiva", mine)
        self.assertRegex(resume("primitiva", mine), r"^Resuming with 2 of 2")
        self.write("version.txt", "2.0")
        self.assertRegex(resume("primitiva", mine),
                         r"mine has changed from version 1.0 to 2.0.*\nResuming with 1 of 2")
        self.write(script, (self.folder / script).read_text() + "# edited")
        self.assertIn("mine has changed", resume("primitiva", mine))
        self.assertIn("mine has changed", resume("primitiva", mine + " --fast"))
        self.assertIn("mine is no longer among the systems", resume("primitiva"))


@unittest.skipUnless(shutil.which("parallel"), "needs GNU Parallel")
class Shards(ProgramTest):
    def test_merged_shards_equal_the_whole_run(self) -> None:
        run = ["run", self.write("s.m", powers(11)), "--system", "primitiva", "--system",
               "reference", "--sample", "8"]
        self.primitiva(*run, "--save-baseline", "base.json")
        self.call("parallel", "--quote", PROGRAM, *run, "--baseline", "base.json", "--shard",
                  "{}/3", "--out", "shard-{}", ":::", "1", "2", "3", stdin=subprocess.DEVNULL)
        self.assertEqual(len(self.results("shard-3")), 4)
        self.primitiva("merge", "shard-3", "shard-1/results.json", "shard-2", "--out", "merged",
                       "--baseline", "base.json")
        self.assertEqual(self.untimed("merged"), self.untimed())
        self.assertIn("2/3 is missing", self.primitiva("merge", "shard-1", "shard-3", status=2)[1])
