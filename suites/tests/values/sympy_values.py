"""For each line `N;Z;FORMULA`, prints the numeric value of the formula at z = Z."""

import sys

import sympy

for line in sys.stdin:
    number, point, formula = line.split(";")
    exact = sympy.sympify(point, rational=True)
    try:
        print(f"@{number} {sympy.sympify(formula, locals={'z': exact}).evalf(12)}")
    except (TypeError, ValueError):
        continue  # as for the maximum of complex numbers
