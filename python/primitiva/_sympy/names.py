"""The names under which a caller's symbols and functions stand in trees."""

import re
from typing import Any

# Trees give these a meaning, as they do to capitalised words such as Pi and Gamma.
_RESERVED = re.compile(r"E|I|oo|inf|minf|infinity|[A-Z][a-z][A-Za-z0-9]*")


class Names:
    """A name is kept where it can be, so that messages show it and answers keep its order."""

    def __init__(self) -> None:
        self.meanings: dict[str, Any] = {}
        self._names: dict[Any, str] = {}

    def name_for(self, meaning: Any, wanted: str) -> str:
        if meaning not in self._names:
            name = re.sub(r"[^A-Za-z0-9]+", "_", wanted).strip("_")
            if not name[:1].isalpha():
                name = "p" + name
            # Any longer word may be some system's name for a known function.
            if isinstance(meaning, type) and not re.fullmatch(r".[_0-9]*", name):
                name += "_fn"
            while _RESERVED.fullmatch(name) or name in self.meanings:
                name += "_"
            self._names[meaning] = name
            self.meanings[name] = meaning
        return self._names[meaning]
