"""The examples in Python of the README and the manual."""

import doctest
import re
import unittest
from pathlib import Path

import primitiva

ROOT = Path(__file__).resolve().parents[2]


class Manual(unittest.TestCase):
    def test_the_examples_give_what_they_show(self) -> None:
        runner = doctest.DocTestRunner(verbose=False)
        for page in (ROOT / "README.md", ROOT / "docs/python.md"):
            text = re.sub(r"(?m)^```.*", "", page.read_text())
            runner.run(doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0))
        runner.run(doctest.DocTestFinder().find(primitiva)[0])
        self.assertGreater(runner.tries, 10)
        self.assertEqual(runner.failures, 0)
