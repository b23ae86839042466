#!/usr/bin/env python3
"""An integrator that knows only the power rule, to show the line protocol of docs/comparing.md.

primitiva run suites/data --system 'power=python3 examples/line-protocol/power_rule.py'
"""

import json
import re
import sys
import time


def integrate(integrand: str, variable: str) -> str | None:
    match = re.fullmatch(re.escape(variable) + r"(?:\^(\d+))?", integrand)
    if match is None:
        return None
    exponent = int(match[1] or 1) + 1
    return f"{variable}^{exponent}/{exponent}"


print(json.dumps({"protocol": 1, "version": "1.0"}), flush=True)
for line in sys.stdin:
    problem = json.loads(line)
    start = time.perf_counter()
    answer = integrate(problem["integrand"], problem["variable"])
    seconds = time.perf_counter() - start
    print(json.dumps({"antiderivative": answer, "seconds": seconds}), flush=True)
