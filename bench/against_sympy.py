"""Time primitiva.integrate and sympy.integrate, from a SymPy expression to a SymPy expression.

PYTHONPATH=build/python /usr/bin/python3 bench/against_sympy.py SUITE...
"""

import argparse
import json
import signal
import statistics
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any, NoReturn

import sympy

import primitiva
from primitiva import _core
from primitiva._sympy.to_sympy import ToSymPy

PROGRAM = Path(__file__).resolve().parent.parent / "build/primitiva"


class OutOfTime(BaseException):
    """Not an Exception, which SymPy would catch here and there."""


def ring(*_: object) -> NoReturn:
    raise OutOfTime


def sample_of(suites: list[Path], count: int, seed: int) -> list[dict[str, Any]]:
    """Those problems of the program's own sample that have a closed form."""
    with tempfile.TemporaryDirectory() as out:
        subprocess.run([PROGRAM, "run", *suites, f"--sample={count}", f"--seed={seed}", "--jobs=1",
                        "--no-verify", "--no-html", "--out", out], stdout=subprocess.DEVNULL,
                       check=True)
        results = json.loads(Path(out, "results.json").read_text())["results"]
    return [result for result in results if not result.get("no_closed_form")]


def seconds_to_solve(integrate: Callable[[Any, Any], Any], problem: dict[str, Any],
                     limit: float) -> float | None:
    """Processor time, with nothing in SymPy's cache but what building the integrand puts there."""
    sympy.core.cache.clear_cache()
    integrand = ToSymPy({})(_core.parse(problem["integrand"], ()))
    variable = sympy.Symbol(problem["variable"])
    try:
        signal.setitimer(signal.ITIMER_PROF, limit)
        start = time.thread_time()
        answer = integrate(integrand, variable)
        taken = time.thread_time() - start
        signal.setitimer(signal.ITIMER_PROF, 0)
    except (OutOfTime, Exception):
        signal.setitimer(signal.ITIMER_PROF, 0)
        return None
    return None if answer.has(sympy.Integral) else taken


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suites", nargs="+", type=Path)
    parser.add_argument("--sample", type=int, default=200)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--timeout", type=float, default=10, help="seconds for each problem")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    signal.signal(signal.SIGPROF, ring)
    problems = sample_of(arguments.suites, arguments.sample, arguments.seed)

    systems = {"primitiva": primitiva.integrate, "sympy": sympy.integrate}
    times = {}
    for name, integrate in systems.items():
        # Each reads tables or imports modules when it first needs them.
        seconds_to_solve(integrate, {"integrand": "Sqrt[1 + x]*x + Sin[x]/x", "variable": "x"}, 60)
        times[name] = [seconds_to_solve(integrate, one, arguments.timeout) for one in problems]
        print(f"{name} solves {len(problems) - times[name].count(None)} of {len(problems)}")
    both = [(ours, theirs) for ours, theirs in zip(*times.values()) if ours and theirs]
    if not both:
        print("no problem is solved by both")
        return 1
    ours, theirs = (statistics.median(column) for column in zip(*both))
    ratios = [slow / fast for fast, slow in both]
    print(f"on the {len(both)} that both solve, the median times are {1000 * ours:.2f} ms and "
          f"{1000 * theirs:.0f} ms: {theirs / ours:.0f} times as long")
    print(f"the median ratio is {statistics.median(ratios):.0f}, and the least {min(ratios):.1f}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
