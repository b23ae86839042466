"""Checking and measuring answers, from any source."""

from collections.abc import Sequence
from typing import Any

from . import _core
from ._problem import Dialect, as_list, dialect_for, seconds, variable_and_limits
from .results import Counterexample, Jump, Verification


def verify(integrand: Any, answer: Any, over: Any = None, *, assume: Any = (), real: bool = False,
           jumps: bool = True, timeout: float | None = 60,
           parameters: Sequence[str] = ()) -> Verification:
    """Whether `answer` is an antiderivative in `x`, or the integral over `(x, a, b)`.

    The verdict rests on sampled points that meet the assumptions, and not on the integrator.

    real: Only real points count, at which the integrand is real.
    jumps: Also look for steps in the antiderivative where the integrand is continuous.
    """
    variable, limits = variable_and_limits(over)
    dialect = dialect_for([integrand, answer, variable, *limits, *as_list(assume)], "infix",
                          parameters)
    problem = dialect.problem(integrand, variable, limits, as_list(assume))
    claim = dialect.tree(answer)
    facts = dialect.facts(problem, real)
    if problem.limits:
        lower, upper = problem.limits
        report = _core.verify_value(problem.integrand, claim, problem.variable, lower, upper, facts,
                                    seconds(timeout))
    else:
        report = _core.verify(problem.integrand, claim, problem.variable, facts, real, jumps,
                              seconds(timeout))
    if dialect.hides_values and report.verdict not in ("verified", "undecided"):
        return Verification("undecided", "the answer depends on the values of a SymPy function "
                                         "that the verifier does not know")
    counterexample = None
    if report.counterexample is not None:
        point, expected, found = report.counterexample
        counterexample = Counterexample(_point(dialect, point), expected, found)
    steps = tuple(Jump(_point(dialect, values), at, size) for values, at, size in report.jumps)
    return Verification(report.verdict, report.reason, counterexample, steps)


def leaf_size(expression: Any) -> int:
    """Mathematica's LeafCount, by which answers are graded."""
    return _core.leaf_size(dialect_for([expression], "infix", ()).tree(expression))


def _point(dialect: Dialect, assignment: list[tuple[str, str]]) -> dict[Any, Any]:
    return {dialect.value(_core.symbol(name)): dialect.value(_core.parse(value, ()))
            for name, value in assignment}
