"""Serves the harness, which sends one call of primitiva_run or primitiva_end a line."""

import sys
import time

import sympy
from sympy.core.cache import clear_cache
from sympy.parsing.sympy_parser import parse_expr


def primitiva_run(call: str) -> None:
    # No problem may profit from an earlier one.
    clear_cache()
    # A definite integral has its limits with the variable, and then symbols with assumptions.
    integrand, variable, *symbols = parse_expr(call)
    if symbols:
        integrand, variable, *_ = parse_expr(call, {symbol.name: symbol for symbol in symbols})
    start = time.perf_counter()
    answer = sympy.integrate(integrand, variable)
    seconds = time.perf_counter() - start
    print(f"@answer {seconds:.6f} {answer}")


print(f"@version {sympy.__version__}")
for line in sys.stdin:
    if line.startswith("primitiva_run"):
        try:
            primitiva_run(line.removeprefix("primitiva_run"))
        except Exception as error:
            print(f"{type(error).__name__}: {error}")
    else:
        print("@end", flush=True)
