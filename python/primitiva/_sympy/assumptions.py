"""What SymPy knows of a symbol, as conditions on trees."""

from typing import Any

import sympy

from .. import _core
from .._core import Tree
from ..errors import InputError

# The strongest first. Each implies that the symbol is real.
_SIGNS = {"zero": "Equal", "positive": "Greater", "negative": "Less",
          "nonnegative": "GreaterEqual", "nonpositive": "LessEqual", "nonzero": "Unequal"}


def facts_of(tree: Tree, expr: Any, is_variable: bool) -> list[Tree]:
    """A variable ranges over an interval, whatever else is known of it."""
    if not expr.is_extended_real:
        return []
    known = [name for name in _SIGNS if getattr(expr, f"is_extended_{name}", expr.is_zero)]
    if is_variable:
        known = [name for name in known if name not in ("zero", "nonzero")]
    facts = [fact(name, tree) for name in known[:1]]
    if expr.is_integer and not is_variable:
        facts.append(fact("integer", tree))
    return facts or [fact("real", tree)]


def fact(name: str, tree: Tree) -> Tree:
    """The condition that SymPy calls `is_name` or `Q.name`."""
    if name in _SIGNS:
        return _core.call(_SIGNS[name], [tree, _core.number(0, 1)])
    if name not in ("real", "integer"):
        raise InputError(f"the assumption Q.{name} is not read")
    return _core.call("Element", [tree, _core.symbol("Reals" if name == "real" else "Integers")])


def conjuncts(condition: Any) -> list[Any]:
    """Without those that SymPy has already found to be true."""
    if condition is False or condition is sympy.false:
        raise InputError("an assumption is false")
    if isinstance(condition, sympy.And):
        return list(sympy.ordered(condition.args))
    return [] if condition is True or condition is sympy.true else [condition]
