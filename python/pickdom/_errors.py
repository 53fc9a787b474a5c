from typing import Literal

Kind = Literal["invalid", "unsupported", "usage", "internal"]


class Error(Exception):
    """Why there is no answer. The message names the place and the cause.

    `line` and `column` count from 1, and are None where the cause has no place.
    """

    __module__ = "pickdom"

    def __init__(self, message: str, kind: Kind = "usage", line: int | None = None, column: int | None = None) -> None:
        super().__init__(message)
        self.kind = kind
        self.line = line
        self.column = column
