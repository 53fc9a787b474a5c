"""Puts what a model raised into one sentence, at the model's own line."""

import traceback
from typing import TypedDict

NO_DATA = " The model has been given no data: open its JSON file, or fill in -data."


class Fault(TypedDict):
    message: str
    # Both count from 1, and are 0 where they are not known.
    line: int
    column: int


def plain(message: str) -> Fault:
    return {"message": message, "line": 0, "column": 0}


def describe(error: BaseException, model_path: str, lacks_data: bool) -> Fault:
    line, column = _place(error, model_path)
    message = _cause(error)
    if lacks_data and "NoneType" in message:
        message = message.rstrip(".") + "." + NO_DATA
    return {"message": f"line {line}: {message}" if line else message, "line": line, "column": column}


def _place(error: BaseException, model_path: str) -> tuple[int, int]:
    if isinstance(error, SyntaxError) and error.filename == model_path:
        return error.lineno or 0, max(error.offset or 0, 0)
    # An error that has not been passed up has the model's frames above its own.
    for frame in reversed(traceback.extract_stack() + traceback.extract_tb(error.__traceback__)):
        if frame.filename == model_path:
            return frame.lineno or 0, 0
    return 0, 0


def _cause(error: BaseException) -> str:
    if isinstance(error, MemoryError):
        return "The model ran out of memory."
    if isinstance(error, SyntaxError):
        return f"{type(error).__name__}: {error.msg}"
    if isinstance(error, ModuleNotFoundError):
        return f"There is no module named '{error.name}'. The page has only PyCSP3 and Python's own library."
    frame, _ = list(traceback.walk_tb(error.__traceback__))[-1]
    is_from_pycsp3 = "/pycsp3/" in frame.f_code.co_filename
    if isinstance(error, SystemExit):
        # PyCSP3's `error(message)` prints the message and exits.
        if is_from_pycsp3 and "message" in frame.f_locals:
            return str(frame.f_locals["message"]).strip()
        return f"The model exited with {error.code!r}."
    if isinstance(error, AssertionError) and is_from_pycsp3 and not str(error):
        if frame.f_code.co_name == "value" and getattr(frame.f_locals["model_variable"], "values", None) == []:
            return "There are no values, since solve() has not found a solution."
        failed = traceback.extract_tb(error.__traceback__)[-1]
        return f"PyCSP3's {failed.name}() refused this, at `{failed.line}`"
    # Given the traceback, Python adds its own "Did you mean".
    return "".join(traceback.TracebackException.from_exception(error).format_exception_only()).strip()
