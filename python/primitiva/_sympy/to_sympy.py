"""Trees to SymPy's expressions."""

from typing import Any

import sympy

from .._core import Tree
from .functions import CONSTANTS, IN_SYMPY_TERMS, SHARED

_BUILDERS = SHARED | IN_SYMPY_TERMS


class ToSymPy:
    def __init__(self, meanings: dict[str, Any]) -> None:
        """A name that has no meaning gets a new symbol or function."""
        self._meanings = meanings
        self._root = sympy.Dummy("r")
        self._known: dict[Tree, Any] = {}

    def __call__(self, tree: Tree) -> Any:
        value = self._known.get(tree)
        if value is None:
            value = self._known[tree] = self._converted(tree)
        return value

    def _converted(self, tree: Tree) -> Any:
        kind = tree.kind
        if kind == "number":
            return sympy.Rational(*tree.ratio)
        if kind == "symbol":
            if tree.name in CONSTANTS:
                return CONSTANTS[tree.name]
            meaning = self._meanings.get(tree.name)
            return sympy.Symbol(tree.name) if meaning is None else meaning
        operands = [self(operand) for operand in tree.operands]
        if kind == "sum":
            return sympy.Add(*operands)
        if kind == "product":
            return sympy.Mul(*operands)
        if kind == "power":
            base, exponent = operands
            return sympy.exp(exponent) if base is sympy.E else sympy.Pow(base, exponent)
        return self._call(tree.name, operands)

    def _call(self, name: str, arguments: list[Any]) -> Any:
        if name == "Slot":
            return self._root
        if name == "Function":
            return sympy.Lambda(self._root, arguments[-1])
        if name == "Derivative" and len(arguments) == 3 and arguments[1].is_Symbol is True:
            arguments[1] = sympy.Function(arguments[1].name)
        builder = _BUILDERS.get((name, len(arguments))) or _BUILDERS.get((name, None))
        if builder is None:
            meaning = self._meanings.get(name)
            builder = meaning if isinstance(meaning, type) else sympy.Function(name)
        return builder(*arguments)
