"""Symbolic integration of SymPy expressions and of text.

>>> import primitiva
>>> primitiva.integrate("x*exp(x^2)")
'exp(x^2)/2'
"""

from . import _core
from ._integration import integrate, solve, steps
from ._verification import leaf_size, verify
from .errors import (Caveat, Diverges, Error, InputError, NotIntegrated, ReadingNote, Timeout,
                     TooLarge)
from .results import Counterexample, Jump, Solution, Step, Steps, Verification

__version__ = _core.version

__all__ = [
    "integrate", "solve", "steps", "verify", "leaf_size",
    "Solution", "Step", "Steps", "Verification", "Counterexample", "Jump",
    "Error", "InputError", "NotIntegrated", "Diverges", "TooLarge", "Timeout",
    "Caveat", "ReadingNote",
]
