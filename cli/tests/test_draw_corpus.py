"""scripts/draw-corpus, on a small suite that is laid out as Rubi's is."""

import hashlib
import json
import sys

from program import ROOT, ProgramTest

SCRIPT = str(ROOT / "scripts/draw-corpus")
INTEGRANDS = [f"Log[x + {n}]*f[x, {{{n}}}]" for n in range(1, 40)]


class DrawCorpus(ProgramTest):
    def test_three_quarters_go_to_the_folders_of_their_sections(self) -> None:
        text = "(* {x, x, 1, (* nested *) x^2/2}\n*)\n" + "".join(
            f"{{{integrand}, x, 1,\n  Unintegrable[{integrand}, x]}}\n" for integrand in INTEGRANDS)
        places = {
            "0 Independent test suites/Apostol Problems.m": "textbook/apostol.m",
            "1 Algebraic functions/1.2 Trinomial/1.2.1.9 P(x) (d+e x)^m.m": "quadratic/1.2.1.9.m",
            "1 Algebraic functions/1.2 Trinomial/1.2.1.4 (d+e x)^m.m": "trinomial/1.2.1.4.m",
            "5 Inverse trig functions/5.1.4a (f x)^m.m": "inverse-trig/5.1.4a.m",
        }
        for name in places:
            self.write(f"rubi/{name}", text.replace("\n", "\r\n"))
        counts = self.call(sys.executable, SCRIPT, "rubi", "out", "--blake",
                           self.write("blake.m", text))[0]
        expected = [one for one in INTEGRANDS if 64 <= hashlib.sha256(
            b"primitiva" + one.replace(" ", "").encode()).digest()[0]]
        self.assertLess(len(expected), len(INTEGRANDS))
        self.assertIn(f"textbook\t{len(expected)}\n", counts)
        for place in [*places.values(), "pseudo-elliptic/blake.m"]:
            suite = json.loads(self.primitiva("import", f"out/{place}")[0])
            self.assertEqual([problem["integrand"] for problem in suite["problems"]], expected)

    def test_a_wrong_folder_is_named(self) -> None:
        self.assertIn("absent holds no file",
                      self.call(sys.executable, SCRIPT, "absent", "out", status=2)[1])
