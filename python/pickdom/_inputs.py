"""Instances and starting solutions, in each form that a caller may have them."""

import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Any, Literal

from . import _pycsp3
from ._errors import Error
from ._result import Result

Source = str | bytes | os.PathLike[str]
Start = Result | Mapping[str, Any] | Source

LONGEST_QUOTE = 200


@dataclass(frozen=True)
class Input:
    name: str
    content: bytes
    # PyCSP3 wrote a model's text, and this module a dictionary's. The caller has seen neither.
    origin: Literal["file", "text", "model", "dictionary"]

    def error(self, fault: dict[str, Any]) -> Error:
        """Takes a `Fault` of `python/src/fault.rs`."""
        line, column, cause = fault["line"], fault["column"], fault["message"]
        if line is None or self.origin == "dictionary":
            return Error(f"{self.name}: {cause}", fault["kind"])
        message = f"{self.name}: line {line}, column {column}: {cause}"
        if self.origin == "model":
            quote = b"".join(self.content.splitlines()[line - 1 : line]).decode().strip()
            message += f"\n    {quote[:LONGEST_QUOTE]}"
        return Error(message, fault["kind"], line, column)


def instance(source: Source | None) -> Input:
    if source is None:
        return Input("the model's XCSP3", _pycsp3.compile_model().encode(), "model")
    found = _read(source, "the instance")
    if found.origin == "file" and found.name.endswith(".py"):
        raise Error(f"{found.name} is Python, not XCSP3. Call pickdom at the end of that model, with no file.")
    return found


def start(given: Start | None) -> Input | None:
    if isinstance(given, Result):
        given = given.solution
    if given is None:
        return None
    if isinstance(given, Mapping):
        return Input("start", _instantiation(given).encode(), "dictionary")
    return _read(given, "start")


def _read(source: Source, role: str) -> Input:
    if isinstance(source, bytes | bytearray | memoryview):
        return Input(role, bytes(source), "text")
    if isinstance(source, str) and _is_text(source):
        return Input(role, source.encode(), "text")
    if isinstance(source, str | os.PathLike):
        return Input(os.fspath(source), Path(source).read_bytes(), "file")
    raise TypeError(f"{role} must be a path, or XCSP3 as str or bytes, not {type(source).__name__}")


def _is_text(source: str) -> bool:
    return not source or (("<" in source or "\n" in source) and not os.path.exists(source))


def _instantiation(solution: Mapping[str, Any]) -> str:
    cells = [cell for name, value in solution.items() for cell in _cells(str(name), value)]
    names = escape(" ".join(name for name, _ in cells))
    values = escape(" ".join(value for _, value in cells))
    return f"<instantiation><list> {names} </list><values> {values} </values></instantiation>"


def _cells(name: str, value: Any) -> Iterator[tuple[str, str]]:
    if hasattr(value, "tolist"):  # NumPy's arrays and numbers
        value = value.tolist()
    if isinstance(value, list | tuple):
        for index, part in enumerate(value):
            yield from _cells(f"{name}[{index}]", part)
    elif value is not None:
        yield name, str(int(value) if isinstance(value, bool) else value)
