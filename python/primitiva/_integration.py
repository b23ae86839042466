"""Antiderivatives, definite integrals and derivations."""

import time
from collections.abc import Sequence
from itertools import zip_longest
from typing import Any, Literal, overload

from . import _core
from ._core import Tree
from ._problem import Dialect, Problem, as_list, dialect_for, seconds, variable_and_limits, warn
from .errors import Caveat, Diverges, InputError, NotIntegrated, Timeout, TooLarge
from .results import Solution, Step, Steps

Style = Literal["readable", "small"]
Format = Literal["infix", "wolfram", "latex", "sympy", "maxima", "fricas", "giac"]


@overload
def integrate(integrand: str, *over: str | tuple[str, str | float, str | float],
              assume: str | Sequence[str] = ..., real: bool = ..., style: Style = ...,
              timeout: float | None = ..., format: Format = ...,
              parameters: Sequence[str] = ...) -> str: ...


@overload
def integrate(integrand: Any, *over: Any, assume: Any = ..., real: bool = ..., style: Style = ...,
              timeout: float | None = ..., format: Format = ...,
              parameters: Sequence[str] = ...) -> Any: ...


def integrate(integrand: Any, *over: Any, assume: Any = (), real: bool = False,
              style: Style = "readable", timeout: float | None = 10, format: Format = "infix",
              parameters: Sequence[str] = ()) -> Any:
    """The antiderivative in `x`, or the definite integral over `(x, a, b)`.

    Several of these give a repeated integral, innermost first. The result is a SymPy expression in
    the caller's symbols if any argument is one, and else text. An antiderivative holds for generic
    parameters; `solve` says for which. A definite integral that needs conditions is a Piecewise.

    assume: Facts such as `a > b`, beyond those that SymPy's symbols carry.
    real: Ask for an antiderivative that is real and continuous where the integrand is.
    style: "readable", as a textbook writes it, or "small", with the fewest leaves.
    timeout: Seconds for each integral, or None.
    format: The syntax of a result that is text.
    parameters: Those of the letters E and I in text that are no constants.

    Raises InputError, NotIntegrated, Diverges or Timeout.
    """
    if not over and type(integrand).__name__ == "Integral":
        integrand, over = integrand.function, integrand.limits
    everything = [integrand, *(part for one in over for part in as_list(one)), *as_list(assume)]
    for remaining, one in zip(range(max(len(over), 1), 0, -1), over or [None]):
        # Wolfram syntax reads back as the same tree.
        dialect = dialect_for(everything, format if remaining == 1 else "wolfram", parameters)
        problem = dialect.problem(integrand, *variable_and_limits(one), as_list(assume))
        if problem.limits:
            integrand = dialect.value(_value_where_it_holds(dialect, problem, timeout))
            continue
        antiderivative, result = _indefinite(dialect, problem, style, real, False, timeout)
        for caveat in result.caveats:
            warn(caveat, Caveat)
        integrand = dialect.value(antiderivative)
    return integrand


def solve(integrand: Any, over: Any = None, *, assume: Any = (), real: bool = False,
          style: Style = "readable", timeout: float | None = 10, format: Format = "infix",
          parameters: Sequence[str] = ()) -> Solution:
    """As `integrate`, but with the conditions, the caveats and the rules beside the value."""
    dialect, problem = _read(integrand, over, assume, format, parameters)
    if problem.limits:
        value, found = _definite(dialect, problem, timeout)
        return Solution(dialect.value(value), tuple(map(dialect.value, found.conditions)),
                        numeric=found.numeric)
    value, result = _indefinite(dialect, problem, style, real, False, timeout)
    conditions = [_core.call("Unequal", [tree, _core.number(0, 1)]) for tree in result.nonzero]
    return Solution(dialect.value(value), tuple(map(dialect.value, conditions)),
                    tuple(result.caveats), tuple(result.rules))


def steps(integrand: Any, variable: Any = None, *, assume: Any = (), real: bool = False,
          style: Style = "readable", timeout: float | None = 10, format: Format = "infix",
          parameters: Sequence[str] = ()) -> Steps:
    """How the antiderivative is found. The arguments are those of `integrate`."""
    dialect, problem = _read(integrand, variable, assume, format, parameters)
    if problem.limits:
        raise InputError("a definite integral has no steps to show; drop the limits")
    answer, result = _indefinite(dialect, problem, style, real, True, timeout)
    found = tuple(
        Step(rule, explanation or rule, dialect.value(state), dialect.latex(state))
        for (rule, state), explanation in zip_longest(result.steps, result.explanations))
    start = problem.unevaluated()
    return Steps(dialect.value(start), dialect.latex(start), found, dialect.value(answer))


def _read(integrand: Any, over: Any, assume: Any, format: str,
          parameters: Sequence[str]) -> tuple[Dialect, Problem]:
    variable, limits = variable_and_limits(over)
    dialect = dialect_for([integrand, variable, *limits, *as_list(assume)], format, parameters)
    return dialect, dialect.problem(integrand, variable, limits, as_list(assume))


def _indefinite(dialect: Dialect, problem: Problem, style: str, real: bool, with_steps: bool,
                timeout: float | None) -> tuple[Tree, _core.Indefinite]:
    result = _core.indefinite(problem.integrand, problem.variable, dialect.facts(problem, real),
                              style, real, with_steps, seconds(timeout))
    if result.antiderivative is not None:
        return result.antiderivative, result
    if result.status == "no_rule":
        raise NotIntegrated(result.message, result.partial and dialect.value(result.partial))
    failures = {"too_large": TooLarge, "out_of_time": Timeout, "bad_input": InputError}
    raise failures[result.status](result.message)


def _definite(dialect: Dialect, problem: Problem,
              timeout: float | None) -> tuple[Tree, _core.Definite]:
    lower, upper = problem.limits
    start = time.monotonic()
    result = _core.definite(problem.integrand, problem.variable, lower, upper,
                            dialect.facts(problem), seconds(timeout))
    if result.value is not None:
        return result.value, result
    if result.status == "diverges":
        raise Diverges(result.message)
    if result.numeric is not None:
        message = f"no exact value: {result.message}; the integral is about {result.numeric}"
        raise NotIntegrated(message, numeric=result.numeric)
    if time.monotonic() - start >= seconds(timeout):
        raise Timeout(result.message)
    raise NotIntegrated(result.message)


def _value_where_it_holds(dialect: Dialect, problem: Problem, timeout: float | None) -> Tree:
    """As SymPy has it: outside its conditions the integral is left unevaluated."""
    value, result = _definite(dialect, problem, timeout)
    conditions = result.conditions
    if not conditions:
        return value
    condition = conditions[0] if len(conditions) == 1 else _core.call("And", conditions)
    cases = _core.call("List", [_core.call("List", [value, condition])])
    return _core.call("Piecewise", [cases, problem.unevaluated()])
