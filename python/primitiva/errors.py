"""What Primitiva raises, and what it warns of."""

from typing import Any


class Error(Exception):
    """Any failure. Its text says why."""


class InputError(Error, ValueError):
    """The input cannot be read, divides by zero, or has contradictory assumptions."""


class NotIntegrated(Error):
    """No closed form was found. One may still exist."""

    def __init__(self, message: str, partial: Any = None, numeric: str | None = None) -> None:
        super().__init__(message)
        #: The integral of the terms that could be done, plus the others unevaluated.
        self.partial = partial
        #: The decimal value of a definite integral, as text.
        self.numeric = numeric


class TooLarge(NotIntegrated):
    """The work met a limit on memory, degree or depth."""


class Diverges(Error):
    """The definite integral is known to diverge."""


class Timeout(Error, TimeoutError):
    """The time limit was reached."""


class ReadingNote(UserWarning):
    """Text could be read in two ways. This says which was taken."""


class Caveat(UserWarning):
    """The answer is right, but not everywhere as real or continuous as was asked."""
