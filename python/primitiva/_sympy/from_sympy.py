"""SymPy's expressions to trees."""

from fractions import Fraction
from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from .. import _core
from .._core import Tree
from .._numbers import number_tree
from ..errors import InputError
from .functions import CONSTANTS, IN_OTHER_TERMS, SHARED
from .names import Names

_CONSTANT_NAMES = {value: name for name, value in CONSTANTS.items()}
_FUNCTION_NAMES = {(function, count): name for (name, count), function in SHARED.items()}
_BITS_IN_A_FLOAT = 53


class FromSymPy:
    """Whatever trees lack becomes a parameter, or an unknown function if it holds the variable."""

    def __init__(self, names: Names, variable: Any) -> None:
        self._names = names
        self._variable = variable
        #: The symbols of the root sums that are being converted, outermost first.
        self._roots: list[Any] = []
        self._known: dict[Any, Tree] = {}
        #: What the symbols of the trees stand for.
        self.parameters: dict[Tree, Any] = {}
        self.hides_values = False

    def __call__(self, expr: Any) -> Tree:
        if self._roots:
            return self._converted(expr)
        tree = self._known.get(expr)
        if tree is None:
            tree = self._known[expr] = self._converted(expr)
        return tree

    def _call(self, name: str, *arguments: Any) -> Tree:
        return _core.call(name, [
            self._call("List", *one) if isinstance(one, (list, tuple, sympy.Tuple)) else self(one)
            for one in arguments])

    def _converted(self, expr: Any) -> Tree:
        if expr.is_Rational:
            return _core.number(int(expr.p), int(expr.q))
        if expr.is_Float:
            return _float_tree(expr)
        if getattr(expr, "is_Matrix", False):
            raise InputError("a matrix is not integrated; use applyfunc for its entries")
        if expr.is_Add:
            return _core.sum([self(term) for term in expr.args])
        if expr.is_Mul:
            return _core.product([self(factor) for factor in expr.args])
        if expr.is_Pow:
            return _core.power(self(expr.base), self(expr.exp))
        if expr in self._roots:
            if expr != self._roots[-1]:
                raise InputError("an inner root sum cannot use the root of an outer one")
            return _core.call("Slot", [number_tree(1)])
        if expr.is_symbol:
            return self._parameter(expr)
        if expr in _CONSTANT_NAMES:
            return _core.symbol(_CONSTANT_NAMES[expr])
        if expr is sympy.S.NegativeInfinity:
            return number_tree(-float("inf"))
        return self._shared_function(expr) or self._irregular(expr) or self._stand_in(expr)

    def _shared_function(self, expr: Any) -> Tree | None:
        function = type(expr)
        name = (_FUNCTION_NAMES.get((function, len(expr.args)))
                or _FUNCTION_NAMES.get((function, None)))
        # Systems differ on the negative orders.
        if name is None or (function is sympy.polygamma and expr.args[0].is_negative):
            return None
        return self._call(name, *expr.args)

    def _irregular(self, expr: Any) -> Tree | None:
        if isinstance(expr, sympy.atan2):
            return self._call("ArcTan", *reversed(expr.args))
        if isinstance(expr, sympy.hyper):
            if len(expr.bq) == 1 and len(expr.ap) in (1, 2):
                name = f"Hypergeometric{len(expr.ap)}F1"
                return self._call(name, *expr.ap, *expr.bq, expr.argument)
            return self._call("HypergeometricPFQ", expr.ap, expr.bq, expr.argument)
        if isinstance(expr, sympy.meijerg):
            return self._call("MeijerG", *expr.args)
        if isinstance(expr, sympy.Piecewise):
            cases = [case.args for case in expr.args]
            rest = cases.pop()[0] if cases[-1][1] is sympy.true else sympy.nan
            return self._call("Piecewise", cases, rest)
        if isinstance(expr, sympy.RootSum):
            return self._root_sum(expr)
        if isinstance(expr, (sympy.ITE, sympy.Xor, sympy.Implies, sympy.Equivalent)):
            return self(expr.to_nnf())
        if isinstance(expr, sympy.UnevaluatedExpr):
            return self(expr.args[0])
        return self(expr.as_expr()) if isinstance(expr, sympy.Poly) else None

    def _root_sum(self, expr: Any) -> Tree:
        root = sympy.Dummy()
        self._roots.append(root)
        parts = [self._call("Function", part)
                 for part in (expr.poly.as_expr(root), expr.fun(root))]
        self._roots.pop()
        return _core.call("RootSum", parts)

    def _stand_in(self, expr: Any) -> Tree:
        if not isinstance(expr, sympy.Expr):
            raise InputError(f"{expr} is neither a formula nor a condition that can be read")
        if self._variable is not None and not expr.has(self._variable, *self._roots):
            self.hides_values = self.hides_values or not isinstance(expr, AppliedUndef)
            return self._parameter(expr)
        if isinstance(expr, (sympy.Derivative, sympy.Subs)):
            return self._derivative(expr)
        if isinstance(expr, sympy.Integral) and [len(one) for one in expr.limits] == [1]:
            return self._call("Int", expr.function, expr.limits[0][0])
        if not isinstance(expr, sympy.Function):
            raise InputError(f"{type(expr).__name__} is not supported, in {expr}; try doit()")
        name = type(expr).__name__
        if not isinstance(expr, AppliedUndef):
            is_sympys = type(expr) is getattr(sympy, name, None) and name in IN_OTHER_TERMS
            other_form = IN_OTHER_TERMS[name](*expr.args) if is_sympys else None
            if other_form is not None:
                return self(other_form)
            self.hides_values = True
        return self._call(self._names.name_for(type(expr), name), *expr.args)

    def _derivative(self, expr: Any) -> Tree:
        """Of an unknown function of one argument; SymPy can work out any other."""
        inner = expr.expr if isinstance(expr, sympy.Subs) else expr
        call = inner.expr if isinstance(inner, sympy.Derivative) else None
        if isinstance(call, AppliedUndef) and len(call.args) == 1 and \
                [variable for variable, _ in inner.variable_count] == [call.args[0]]:
            at = call.args[0]
            if inner is not expr:
                at = at.xreplace(dict(zip(expr.variables, expr.point)))
            name = self._names.name_for(type(call), type(call).__name__)
            return _core.call("Derivative",
                              [self(inner.variable_count[0][1]), _core.symbol(name), self(at)])
        done = expr.doit()
        if done == expr:
            raise InputError(f"only derivatives of functions of one argument are read, not {expr}")
        return self(done)

    def _parameter(self, expr: Any) -> Tree:
        if expr.is_commutative is False:
            raise InputError(f"{expr} does not commute")
        if expr != self._variable and self._variable is not None and expr.has(self._variable):
            raise InputError(f"{expr} has the variable in an index")
        wanted = expr.name if expr.is_Symbol else str(expr)
        tree = _core.symbol(self._names.name_for(expr, wanted))
        self.parameters[tree] = expr
        return tree


def _float_tree(value: Any) -> Tree:
    as_float = float(value)
    fits = value._prec == _BITS_IN_A_FLOAT and sympy.Float(as_float) == value
    return number_tree(as_float if fits else Fraction(str(value)))
