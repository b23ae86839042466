"""Primitiva's C++ libraries, on trees. Bad input raises InputError."""

from collections.abc import Sequence
from typing import Literal

version: str
_Assignment = list[tuple[str, str]]

class Tree:
    @property
    def kind(self) -> Literal["number", "symbol", "sum", "product", "power", "call"]: ...
    @property
    def name(self) -> str: ...
    @property
    def operands(self) -> list[Tree]: ...
    @property
    def ratio(self) -> tuple[int, int]: ...
    def text(self, format: str, /) -> str: ...

def number(numerator: int, denominator: int, /) -> Tree: ...
def symbol(name: str, /) -> Tree: ...
def sum(terms: Sequence[Tree], /) -> Tree: ...
def product(factors: Sequence[Tree], /) -> Tree: ...
def power(base: Tree, exponent: Tree, /) -> Tree: ...
def call(name: str, arguments: Sequence[Tree], /) -> Tree: ...
def leaf_size(tree: Tree, /) -> int: ...
def sympy_spellings() -> list[tuple[str, int | None, str]]: ...

class Input:
    formula: Tree
    variable: Tree | None
    limits: list[Tree]
    assumptions: list[Tree]
    notes: list[str]

def parse(text: str, parameters: Sequence[str], /) -> Tree: ...
def read_formula(text: str, parameters: Sequence[str], /) -> Input: ...
def read_integral(text: str, variable: str | None, parameters: Sequence[str], /) -> Input: ...

class Indefinite:
    status: Literal["solved", "no_rule", "too_large", "out_of_time", "bad_input"]
    antiderivative: Tree | None
    partial: Tree | None
    nonzero: list[Tree]
    message: str
    rules: list[str]
    explanations: list[str]
    caveats: list[str]
    steps: list[tuple[str, Tree]]

def is_on_real_line(integrand: Tree, variable: Tree, assumptions: Sequence[Tree], /) -> bool: ...
def indefinite(integrand: Tree, variable: Tree, assumptions: Sequence[Tree], style: str,
               real: bool, steps: bool, timeout: float, /) -> Indefinite: ...

class Definite:
    status: Literal["exact", "numeric", "diverges", "unknown"]
    value: Tree | None
    conditions: list[Tree]
    numeric: str | None
    message: str

def definite(integrand: Tree, variable: Tree, lower: Tree, upper: Tree,
             assumptions: Sequence[Tree], timeout: float, /) -> Definite: ...

class Report:
    verdict: Literal["verified", "real-only", "partial", "wrong", "undecided"]
    reason: str
    counterexample: tuple[_Assignment, str, str] | None
    jumps: list[tuple[_Assignment, float, str]]

def verify(integrand: Tree, antiderivative: Tree, variable: Tree, assumptions: Sequence[Tree],
           real: bool, jumps: bool, timeout: float, /) -> Report: ...
def verify_value(integrand: Tree, value: Tree, variable: Tree, lower: Tree, upper: Tree,
                 assumptions: Sequence[Tree], timeout: float, /) -> Report: ...
