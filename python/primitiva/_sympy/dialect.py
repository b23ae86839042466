"""Integrals in SymPy's expressions. Text may stand among them."""

from collections.abc import Sequence
from typing import Any

import sympy

from .. import _core
from .._core import Tree
from .._numbers import number_tree
from .._problem import Dialect, Problem, TextDialect
from ..errors import InputError
from .assumptions import conjuncts, fact, facts_of
from .from_sympy import FromSymPy
from .names import Names
from .to_sympy import ToSymPy


class SymPyDialect(Dialect):
    def __init__(self, expressions: Sequence[Any], text: TextDialect) -> None:
        """A name in text stands for the symbol of that name in the expressions."""
        if any(isinstance(expr, sympy.MatrixBase) for expr in expressions):
            raise InputError("a matrix is not integrated; use applyfunc for its entries")
        self._expressions = expressions
        self._text = text
        self._names = Names()
        self._to_tree = FromSymPy(self._names, None)
        self._to_sympy = ToSymPy(self._names.meanings)

    def problem(self, integrand: Any, variable: Any, limits: Sequence[Any],
                assume: Sequence[Any]) -> Problem:
        assume = [self._plain(one) if isinstance(one, str) else one for one in assume]
        limits = [self._plain(one) if isinstance(one, str) else one for one in limits]
        if isinstance(variable, str):
            variable = self._plain(variable)
        if isinstance(integrand, str):
            read = self._text.problem(integrand, self._spelling(variable), [], [])
            if limits and read.limits:
                raise InputError("the integral has limits of its own")
            integrand = self._from_text(read.integrand)
            variable = self._from_text(read.variable) if variable is None else variable
            limits = limits or list(map(self._from_text, read.limits))
            assume = [*assume, *map(self._from_text, read.assumptions)]
        if variable is None:
            variable = _only_symbol(integrand)
        if not getattr(variable, "is_symbol", False):
            raise InputError(f"the variable must be a symbol, not {variable}")
        self._to_tree = FromSymPy(self._names, variable)
        variable_tree = self._to_tree(variable)
        return Problem(self.tree(integrand), variable_tree, list(map(self.tree, limits)),
                       [self._condition(part) for one in assume for part in conjuncts(one)])

    def tree(self, value: Any) -> Tree:
        if isinstance(value, str):
            value = self._from_text(self._text.tree(value))
        if not isinstance(value, sympy.Basic):
            return number_tree(value)
        if not isinstance(value, (sympy.Expr, sympy.Poly)):
            raise InputError(f"expected a formula, not {value}")
        return self._to_tree(value)

    def value(self, tree: Tree) -> Any:
        return self._to_sympy(tree)

    def latex(self, tree: Tree) -> str:
        return str(sympy.latex(self.value(tree)))

    def facts(self, problem: Problem, real: bool = False) -> list[Tree]:
        self.hides_values = self._to_tree.hides_values
        facts = list(problem.assumptions)
        parameters = dict(self._to_tree.parameters)
        variable = parameters.pop(problem.variable)
        for tree, expr in parameters.items():
            facts += facts_of(tree, expr, is_variable=False)
        # The real line takes every parameter as real.
        unreal = [expr for expr in parameters.values() if expr.is_extended_real is False]
        if unreal and (problem.limits or real or
                       _core.is_on_real_line(problem.integrand, problem.variable, facts)):
            raise InputError(f"on the real line only real parameters are taken, not {unreal[0]}")
        if problem.limits or unreal:
            return facts
        return facts + facts_of(problem.variable, variable, is_variable=True)

    def _condition(self, condition: Any) -> Tree:
        if isinstance(condition, sympy.AppliedPredicate):
            return fact(condition.function.name, self.tree(condition.arguments[0]))
        if not isinstance(condition, sympy.Basic):
            raise InputError(f"an assumption is a condition such as a > 0, not {condition!r}")
        return self._to_tree(condition)

    def _plain(self, text: str) -> Any:
        return self._from_text(self._text.plain(text))

    def _from_text(self, tree: Tree) -> Any:
        symbols = {symbol for expr in self._expressions for symbol in expr.atoms(sympy.Symbol)}
        meanings = {"E_": sympy.Symbol("E"), "I_": sympy.Symbol("I")}
        meanings |= {self._spelling(symbol) or "": symbol for symbol in sympy.ordered(symbols)}
        return ToSymPy(meanings)(tree)

    @staticmethod
    def _spelling(symbol: Any) -> str | None:
        if symbol is None:
            return None
        name = str(getattr(symbol, "name", symbol))
        return name + "_" if name in ("E", "I") else name


def _only_symbol(integrand: Any) -> Any:
    symbols: set[Any] = getattr(integrand, "free_symbols", set())
    if len(symbols) != 1:
        raise InputError(f"name the variable of integration, since {integrand} has "
                         f"{len(symbols)} symbols")
    return next(iter(symbols))
