"""The functions and constants that trees and SymPy both have, and what stands for the others."""

from collections.abc import Callable
from typing import Any

import sympy
from sympy import S, besselj, bessely, gamma, hyper, pi, sqrt

from .. import _core

CONSTANTS = {
    "Pi": pi, "E": S.Exp1, "I": S.ImaginaryUnit, "EulerGamma": S.EulerGamma, "Catalan": S.Catalan,
    "GoldenRatio": S.GoldenRatio, "Infinity": S.Infinity, "ComplexInfinity": S.ComplexInfinity,
    "Indeterminate": S.NaN, "True": S.true, "False": S.false, "Reals": S.Reals,
    "Integers": S.Integers,
}

# These take lists or functions, or are no class of SymPy's.
_IRREGULAR = {"HypergeometricPFQ", "MeijerG", "RootSum", "Int", "Sqrt"}

#: By Wolfram name and number of arguments, which is None if any will do. The arguments agree.
SHARED: dict[tuple[str, int | None], Any] = {
    **{(name, count): getattr(sympy, spelling) for name, count, spelling in _core.sympy_spellings()
       if name not in _IRREGULAR and spelling.isidentifier()},
    ("Equal", 2): sympy.Eq, ("Unequal", 2): sympy.Ne, ("Less", 2): sympy.Lt,
    ("LessEqual", 2): sympy.Le, ("Greater", 2): sympy.Gt, ("GreaterEqual", 2): sympy.Ge,
    ("And", None): sympy.And, ("Or", None): sympy.Or, ("Not", 1): sympy.Not,
    ("Element", 2): sympy.Contains,
}


def _airy(z: Any, even: Any, odd: Any) -> Any:
    """The solution of y'' = z*y that has this value and this slope at zero."""
    return even * hyper([], [S(2) / 3], z**3 / 9) + odd * z * hyper([], [S(4) / 3], z**3 / 9)


def _airy_ai(z: Any) -> Any:
    third = S(1) / 3
    return _airy(z, 3**(-2 * third) / gamma(2 * third), -3**-third / gamma(third))


def _airy_bi(z: Any) -> Any:
    sixth = S(1) / 6
    return _airy(z, 3**-sixth / gamma(4 * sixth), 3**sixth / gamma(2 * sixth))


def _singularity(x: Any, start: Any, order: Any) -> Any:
    """Those of negative order are distributions."""
    return sympy.Piecewise(((x - start)**order, x > start), (0, True)) if order.is_nonnegative \
        else None


#: SymPy's functions that trees lack, by the name of their class. None stands for no other form.
IN_OTHER_TERMS: dict[str, Callable[..., Any]] = {
    "log": lambda z, base: sympy.log(z) / sympy.log(base),
    "exp_polar": sympy.exp,
    "sinc": lambda z: sympy.sin(z) / z,
    "frac": lambda z: z - sympy.floor(z),
    "Mod": lambda z, modulus: z - modulus * sympy.floor(z / modulus),
    "Heaviside": lambda z, *_: sympy.Piecewise((1, z > 0), (0, True)),
    "SingularityFunction": _singularity,
    "lowergamma": lambda a, z: gamma(a) - sympy.uppergamma(a, z),
    "beta": lambda a, b: gamma(a) * gamma(b) / gamma(a + b),
    "binomial": lambda n, k: gamma(n + 1) / (gamma(k + 1) * gamma(n - k + 1)),
    "RisingFactorial": lambda z, k: gamma(z + k) / gamma(z),
    "FallingFactorial": lambda z, k: gamma(z + 1) / gamma(z - k + 1),
    "harmonic": lambda z, m=1: (sympy.polygamma(0, z + 1) + S.EulerGamma if m == 1
                                else sympy.zeta(m) - sympy.zeta(m, z + 1)),
    "dirichlet_eta": lambda s: (1 - 2**(1 - s)) * sympy.zeta(s),
    "Li": lambda z: sympy.li(z) - sympy.li(2),
    "erf2": lambda lower, upper: sympy.erf(upper) - sympy.erf(lower),
    "jn": lambda n, z: sqrt(pi / 2) * besselj(n + S.Half, z) / sqrt(z),
    "yn": lambda n, z: sqrt(pi / 2) * bessely(n + S.Half, z) / sqrt(z),
    "hankel1": lambda n, z: besselj(n, z) + sympy.I * bessely(n, z),
    "hankel2": lambda n, z: besselj(n, z) - sympy.I * bessely(n, z),
    "airyai": _airy_ai,
    "airybi": _airy_bi,
}


def _struve(n: Any, z: Any, sign: int) -> Any:
    lower = [S(3) / 2, n + S(3) / 2]
    return 2 * (z / 2)**(n + 1) * hyper([1], lower, sign * z**2 / 4) / (sqrt(pi) * gamma(lower[1]))


def _polygamma(order: Any, z: Any) -> Any:
    """Negative orders are Wolfram's integrals of LogGamma from zero, which SymPy's are not."""
    if not (order.is_Integer and order < 0):
        return sympy.polygamma(order, z)
    if order == -1:
        return sympy.loggamma(z)
    t = sympy.Dummy("t")
    kernel = (z - t)**(-order - 2) / sympy.factorial(-order - 2)
    return sympy.Integral(kernel * sympy.loggamma(t), (t, 0, z))


def _polylog(order: Any, z: Any) -> Any:
    """To see whether z is 1, SymPy would simplify it, which takes far longer than the integral."""
    return sympy.polylog(order, z, evaluate=z.is_number or not (order.is_Integer and order > 1))


def _meijer(upper: Any, lower: Any, z: Any, r: Any = 1) -> Any:
    return sympy.meijerg(upper, lower, z if r == 1 else sympy.exp_polar(sympy.log(z) / r))


def _derivative(order: Any, function: Any, argument: Any) -> Any:
    t = argument if argument.is_Symbol else sympy.Dummy("t")
    if order.is_Integer and order < 0:
        inner = sympy.Integral(function(t), *[t] * int(-order))
    else:
        inner = sympy.Derivative(function(t), (t, order))
    return inner if t == argument else sympy.Subs(inner, t, argument)


def _piecewise(cases: list[list[Any]], rest: Any = 0) -> Any:
    return sympy.Piecewise(*map(tuple, cases), *([] if rest is S.NaN else [(rest, True)]))


def _root_sum(polynomial: Any, summand: Any) -> Any:
    return sympy.RootSum(polynomial.expr, summand, polynomial.variables[0])


#: Calls in trees that SymPy spells in another way. A list comes as a Python list.
IN_SYMPY_TERMS: dict[tuple[str, int | None], Callable[..., Any]] = {
    ("List", None): lambda *items: list(items),
    ("ArcTan", 2): lambda x, y: sympy.atan2(y, x),
    ("ProductLog", 2): lambda branch, z: sympy.LambertW(z, branch),
    ("PolyGamma", 2): _polygamma,
    ("PolyLog", 2): _polylog,
    ("Beta", 2): sympy.beta,
    ("Mod", 2): sympy.Mod,
    ("UnitStep", 1): lambda z: sympy.Heaviside(z, 1),
    ("HeavisideTheta", 1): sympy.Heaviside,
    ("StruveH", 2): lambda n, z: _struve(n, z, -1),
    ("StruveL", 2): lambda n, z: _struve(n, z, 1),
    ("Hypergeometric1F1", 3): lambda a, b, z: hyper([a], [b], z),
    ("Hypergeometric2F1", 4): lambda a, b, c, z: hyper([a, b], [c], z),
    ("HypergeometricPFQ", 3): hyper,
    ("MeijerG", 3): _meijer,
    ("MeijerG", 4): _meijer,
    ("RootSum", 2): _root_sum,
    ("Piecewise", None): _piecewise,
    ("If", 3): lambda test, then, otherwise: sympy.Piecewise((then, test), (otherwise, True)),
    ("Derivative", 3): _derivative,
    ("Int", 2): lambda integrand, over: sympy.Integral(integrand, over),
    ("Subst", 3): sympy.Subs,
    ("Expand", 1): sympy.expand,
}
