"""A caller's integral as trees, whether it came as text or as SymPy's expressions."""

import sys
import warnings
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from . import _core
from ._core import Tree
from ._numbers import number_tree
from .errors import InputError, ReadingNote

# Stands for no limit, and is within the range of every clock.
_YEAR = 365 * 24 * 3600.0


@dataclass
class Problem:
    integrand: Tree
    variable: Tree
    #: None, or the lower and the upper one.
    limits: list[Tree]
    assumptions: list[Tree]

    def unevaluated(self) -> Tree:
        over = _core.call("List", [self.variable, *self.limits]) if self.limits else self.variable
        return _core.call("Int", [self.integrand, over])


class Dialect(ABC):
    """Converts between trees and the caller's expressions, for one integral."""

    #: Whether a tree has a mere name for something that has a value, such as airyai(1).
    hides_values = False

    @abstractmethod
    def problem(self, integrand: Any, variable: Any, limits: Sequence[Any],
                assume: Sequence[Any]) -> Problem:
        """The variable may be None."""

    @abstractmethod
    def tree(self, value: Any) -> Tree:
        """Any further expression, after the problem."""

    @abstractmethod
    def value(self, tree: Tree) -> Any: ...

    @abstractmethod
    def latex(self, tree: Tree) -> str: ...

    def facts(self, problem: Problem, real: bool = False) -> list[Tree]:
        """The assumptions of the problem, and those that the symbols met so far carry."""
        return problem.assumptions


class TextDialect(Dialect):
    def __init__(self, format: str, parameters: Sequence[str]) -> None:
        self.format = format
        self.parameters = parameters

    def problem(self, integrand: Any, variable: Any, limits: Sequence[Any],
                assume: Sequence[Any]) -> Problem:
        if not isinstance(integrand, str):
            integrand = number_tree(integrand).text("wolfram")
        if variable is not None and not isinstance(variable, str):
            raise InputError(f"the variable must be a symbol or a name, not {variable!r}")
        read = _core.read_integral(integrand, variable, self.parameters)
        _tell(read.notes)
        if limits and read.limits:
            raise InputError("the integral has limits of its own")
        assert read.variable is not None
        return Problem(read.formula, read.variable, read.limits or list(map(self.plain, limits)),
                       read.assumptions + list(map(self.plain, assume)))

    def plain(self, value: Any) -> Tree:
        """A limit or a condition."""
        return _core.parse(value, self.parameters) if isinstance(value, str) else number_tree(value)

    def tree(self, value: Any) -> Tree:
        if not isinstance(value, str):
            return number_tree(value)
        read = _core.read_formula(value, self.parameters)
        _tell(read.notes)
        return _core.call("Int", [read.formula, read.variable]) if read.variable else read.formula

    def value(self, tree: Tree) -> str:
        return tree.text(self.format)

    def latex(self, tree: Tree) -> str:
        return tree.text("latex")


def dialect_for(values: Iterable[Any], format: str, parameters: Sequence[str]) -> Dialect:
    """SymPy's if any of the values is. It is imported only by a caller who uses it."""
    text = TextDialect(format, as_list(parameters))
    sympy = sys.modules.get("sympy")
    if sympy is None:
        return text
    expressions = [value for value in values if isinstance(value, (sympy.Basic, sympy.MatrixBase))]
    if not expressions:
        return text
    from ._sympy.dialect import SymPyDialect
    return SymPyDialect(expressions, text)


def as_list(values: Any) -> list[Any]:
    """One value, or a collection of them."""
    return list(values) if isinstance(values, (list, tuple, set, frozenset)) else [values]


def variable_and_limits(over: Any) -> tuple[Any, list[Any]]:
    """Of `x`, `(x,)` or `(x, a, b)`."""
    if not isinstance(over, (list, tuple)) and type(over).__name__ != "Tuple":
        return over, []
    if len(over) not in (1, 3):
        raise InputError(f"expected a variable, or one with two limits as in (x, 0, 1), not {over}")
    return over[0], list(over[1:])


def seconds(timeout: float | None) -> float:
    if timeout is not None and not timeout > 0:
        raise InputError(f"the timeout must be above zero or None, not {timeout}")
    return _YEAR if timeout is None else min(timeout, _YEAR)


def warn(message: str, category: type[Warning]) -> None:
    """Blames the first line outside this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("primitiva."):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, category, stacklevel=level)


def _tell(notes: list[str]) -> None:
    for note in notes:
        text = note.partition(": ")[2]
        advice, option, letters = text.partition("--parameter ")
        warn(f'{advice}parameters="{letters}"' if option else text, ReadingNote)
