"""Python's numbers as trees. Every number in a tree is exact."""

import math
import numbers
from fractions import Fraction

from . import _core
from .errors import InputError

# A float that is this simple a fraction was most likely typed as one, as in x**(1/3).
_LARGEST_LIKELY_DENOMINATOR = 10_000


def number_tree(value: object) -> _core.Tree:
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return _core.number(int(value.numerator), int(value.denominator))
    if isinstance(value, float):
        return _float_tree(float(value))
    if isinstance(value, complex):
        imaginary = _core.product([_float_tree(value.imag), _core.symbol("I")])
        return _core.sum([_float_tree(value.real), imaginary])
    raise InputError(f"expected a SymPy expression, text or a number, not {type(value).__name__}")


def _float_tree(value: float) -> _core.Tree:
    if math.isnan(value):
        raise InputError("nan is not a number")
    if math.isinf(value):
        return _core.product([number_tree(1 if value > 0 else -1), _core.symbol("Infinity")])
    simple = Fraction(value).limit_denominator(_LARGEST_LIKELY_DENOMINATOR)
    return number_tree(simple if float(simple) == value else Fraction(repr(value)))
