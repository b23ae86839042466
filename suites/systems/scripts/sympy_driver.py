"""Serves the harness, which sends one call of primitiva_run or primitiva_end a line."""

import sys
import time
from typing import Any

import sympy
from sympy.core.cache import clear_cache
from sympy.parsing.sympy_parser import parse_expr
from sympy.printing.str import StrPrinter


class Printer(StrPrinter):  # type: ignore[misc]
    """SymPy's own text, with calls in place of &, | and ~, and lists in place of tuples."""

    def _print_And(self, expr: Any) -> str:
        return f"{type(expr).__name__}({self.stringify(expr.args, ', ')})"

    _print_Or = _print_Not = _print_And

    def _print_tuple(self, expr: Any) -> str:
        return f"[{self.stringify(expr, ', ')}]"

    _print_Tuple = _print_TupleArg = _print_ExprCondPair = _print_tuple


def primitiva_run(call: str) -> None:
    # No problem may profit from an earlier one.
    clear_cache()
    integrand, variable = parse_expr(call)
    start = time.perf_counter()
    answer = sympy.integrate(integrand, variable)
    seconds = time.perf_counter() - start
    print(f"@answer {seconds:.6f} {Printer().doprint(answer)}")


print(f"@version {sympy.__version__}")
for line in sys.stdin:
    if line.startswith("primitiva_run"):
        try:
            primitiva_run(line.removeprefix("primitiva_run"))
        except Exception as error:
            print(f"{type(error).__name__}: {error}")
    else:
        print("@end", flush=True)
