"""Run lines `check(F, f)` as Python, and say for each whether F' = f at one point."""

import sys

import sympy

x, m, r = sympy.symbols("x m r")


def value(expr: sympy.Expr, at: sympy.Expr) -> sympy.Expr:
    point = {name: sympy.Rational(3, 7) for name in expr.free_symbols} | {x: at}
    return expr.subs(point).doit().evalf(30)


def check(function: sympy.Expr, derivative: sympy.Expr) -> None:
    at, step = sympy.Rational(3, 10), sympy.Rational(1, 10**8)
    slope = (value(function, at + step) - value(function, at - step)) / (2 * step)
    exact = not function.has(sympy.Float) and not derivative.has(sympy.Float)
    agrees = exact and abs(complex(slope - value(derivative, at))) < 1e-10
    print("agrees" if agrees else f"differs: {function}")


for line in sys.stdin:
    exec(line, vars(sympy) | {"x": x, "m": m, "r": r, "check": check})
