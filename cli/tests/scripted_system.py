"""A system of the line protocol that misbehaves as the integrand says, and else answers x^2/2."""

import json
import subprocess
import sys
from pathlib import Path

MARKUP = "<img src=x onerror=\"document.title='run'+'ning'\"></script>]]> | \x01 =1+1"

REPLIES = {
    "decline": {"antiderivative": None, "message": MARKUP},
    "complain": {"error": "division by zero"},
    "garble": {"antiderivative": "x +* ("},
    "mystify": {"antiderivative": "Mystery[x]"},
    "misspell": {"answer": "x"},
    "x^m": {"antiderivative": "Piecewise((x**(m + 1)/(m + 1), Ne(m, -1) & (m < oo)), (1, True))"},
    "E^(-x)/x": {"antiderivative": "Ei(x*exp_polar(I*pi))"},
    "1/x": {"antiderivative": "Log[Abs[x]]"},
    "cases": {"antiderivative": "{x, cases*x + 1, cases*x}"},
}


def next_time() -> float:
    """Takes the first of the seconds in times.txt, or 1 if there are none."""
    file = Path("times.txt")
    first, *rest = (file.read_text().split() if file.exists() else []) or ["1"]
    file.write_text(" ".join(rest))
    return float(first)


version = Path("version.txt").read_text() if Path("version.txt").exists() else "1.0"
print(json.dumps({"protocol": 1, "version": version}), flush=True)
for line in sys.stdin:
    integrand = json.loads(line)["integrand"]
    with Path("asked.txt").open("a") as log:
        print(integrand, file=log)
    if integrand == "hang" and not Path("released").exists():
        subprocess.run(["sleep", "200"])
    if integrand == "timed":
        print(json.dumps({"antiderivative": "timed*x", "seconds": next_time()}), flush=True)
        continue
    if integrand == "crash":
        sys.exit(3)
    if integrand == "flood":
        sys.stdout.write("x" * 9_000_000)
    if integrand == "hoard":
        try:
            bytearray(600_000_000)
        except MemoryError:
            sys.exit(4)
    print(json.dumps(REPLIES.get(integrand, {"antiderivative": "x^2/2"})), flush=True)
