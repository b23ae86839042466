"""What Primitiva returns. An expression in these is SymPy's if the input was, and else text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal

Verdict = Literal["verified", "real-only", "partial", "wrong", "undecided"]


@dataclass(frozen=True)
class Solution:
    """An antiderivative or the value of a definite integral, with what is known about it."""

    value: Any
    #: Where all of these hold, the value is right. Elsewhere nothing is claimed.
    conditions: tuple[Any, ...] = ()
    #: Where an antiderivative is not as real or continuous as was asked.
    caveats: tuple[str, ...] = ()
    #: The names of the rules that gave an antiderivative.
    rules: tuple[str, ...] = ()
    #: A definite integral without parameters, as decimal text.
    numeric: str | None = None


@dataclass(frozen=True)
class Step:
    rule: str
    explanation: str
    #: The whole integral after this step.
    state: Any
    latex: str = field(repr=False)


@dataclass(frozen=True, repr=False)
class Steps:
    """A derivation: a sequence of steps, which a notebook typesets."""

    integral: Any
    latex: str
    steps: tuple[Step, ...]
    answer: Any

    def __len__(self) -> int:
        return len(self.steps)

    def __getitem__(self, index: int) -> Step:
        return self.steps[index]

    def __iter__(self) -> Iterator[Step]:
        return iter(self.steps)

    def __repr__(self) -> str:
        lines = [f"{number}. {step.explanation}\n   = {step.state}"
                 for number, step in enumerate(self, 1)]
        return "\n".join([str(self.integral), *lines])

    def _repr_markdown_(self) -> str:
        blocks = [f"**{number}.** {_escaped(step.explanation)}\n\n$$= {step.latex}$$"
                  for number, step in enumerate(self, 1)]
        return "\n\n".join([f"$${self.latex}$$", *blocks])

    def _repr_latex_(self) -> str:
        rows = [rf"&= {step.latex} && \text{{{step.rule}}}" for step in self]
        body = r" \\ ".join([f"& {self.latex}", *rows])
        return rf"$$\begin{{aligned}} {body} \end{{aligned}}$$"


def _escaped(prose: str) -> str:
    """As character references, since a notebook takes some backslashes for LaTeX's."""
    return re.sub(r"[\\`*_\[\]<>$&~]", lambda sign: f"&#{ord(sign[0])};", prose)


@dataclass(frozen=True)
class Counterexample:
    """A point at which the derivative is not the integrand, with both as decimal text."""

    point: dict[Any, Any]
    integrand: str
    derivative: str


@dataclass(frozen=True)
class Jump:
    """A step in the antiderivative at a real point where the integrand is continuous."""

    parameters: dict[Any, Any]
    at: float
    size: str


@dataclass(frozen=True)
class Verification:
    """True only if the verdict is `verified`."""

    verdict: Verdict
    reason: str = ""
    counterexample: Counterexample | None = None
    jumps: tuple[Jump, ...] = ()

    def __bool__(self) -> bool:
        return self.verdict == "verified"
