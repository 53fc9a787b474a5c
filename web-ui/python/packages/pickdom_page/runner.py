"""Does what `python MODEL.py -data=... -variant=...` does, in an interpreter that is used only once."""

import json
import multiprocessing
import os
import re
import runpy
import sys
from collections.abc import Callable
from pathlib import Path
from types import SimpleNamespace
from typing import Protocol

from . import faults

FOLDER = Path("/model")
# The comment in a file's first two lines that names its encoding. The page has decoded the text already.
CODING = re.compile(r"\A((?:.*\n)?[ \t]*#.*?coding[:=][ \t]*)[-\w.]+")


class Page(Protocol):
    """What worker.js offers."""

    def compiled(self, instance: str) -> None:
        """Hands over an instance. The last one is opened."""

    def finish(self, fault: str) -> None:
        """Ends the run. Takes a `Fault` or null, as JSON."""

    def solve(self, instance: str, solutions: int, seconds: float) -> str:
        """Returns the answer of web-ui/src/worker/script_solver.rs."""


page: Page


class SerialPool:
    """PyCSP3 writes large tables in several processes, and wasm has only one."""

    def __init__(self, _processes: int) -> None:
        pass

    def apply_async(self, function: Callable[..., object], args: tuple[object, ...]) -> SimpleNamespace:
        return SimpleNamespace(get=lambda: function(*args))

    def close(self) -> None:
        pass

    def join(self) -> None:
        pass


def run(script_json: str, host: Page) -> None:
    """Takes a `Script` of web-ui/src/formats/script.rs."""
    global page
    page = host
    script = json.loads(script_json)
    path = str(FOLDER / _model_name(script["name"]))
    lacks_data = not script["data"].strip() and "data" in script["text"]

    def on_unraisable(event: "sys.UnraisableHookArgs") -> None:
        """PyCSP3 patches `*` and `in` through ctypes, which drops their errors and goes on with a wrong value."""
        if event.exc_value is not None and "ctypes" in (event.err_msg or ""):
            _finish(faults.describe(event.exc_value, path, lacks_data))
        else:
            sys.__unraisablehook__(event)

    sys.unraisablehook = on_unraisable
    try:
        _lay_out(script["files"], path, script["text"])
        arguments = [f"-{name}={script[name].strip()}" for name in ("data", "variant") if script[name].strip()]
        sys.argv = [path, *arguments]
        # A slip in the text comes first, since PyCSP3 reads the data on import.
        compile(script["text"], path, "exec")
        _finish(_compile_model(path))
    except BaseException as error:
        _finish(faults.describe(error, path, lacks_data))


def _finish(fault: faults.Fault | None) -> None:
    sys.stdout.flush()
    page.finish(json.dumps(fault))


def _model_name(name: str) -> str:
    """Without this ending, PyCSP3 takes itself to be in a console."""
    return Path(name).stem + ".py"


def _lay_out(files: list[dict[str, str]], model_path: str, model_text: str) -> None:
    FOLDER.mkdir()
    os.chdir(FOLDER)
    for file in files:
        (FOLDER / Path(file["name"]).name).write_text(file["text"], encoding="utf-8")
    Path(model_path).write_text(CODING.sub(r"\1utf-8", model_text), encoding="utf-8")
    # Last, so that a model named like a module of the library does not hide it.
    sys.path = [*filter(None, sys.path), str(FOLDER)]


def _compile_model(path: str) -> faults.Fault | None:
    vars(multiprocessing).update(Pool=SerialPool, cpu_count=lambda: 1)
    try:
        import pycsp3.compiler
    except json.JSONDecodeError as error:
        return faults.plain(f"The data is not valid JSON: {error}.")
    except AssertionError as error:
        return faults.plain(f"PyCSP3 cannot use this -data. {str(error).split(' (in the')[0]}".strip())

    compile_to_file = pycsp3.compiler._compile
    has_instance = False

    def compile_and_hand_over(*arguments: object, **keywords: object) -> object:
        nonlocal has_instance
        result = compile_to_file(*arguments, **keywords)
        if result is not None and os.path.exists(result[0]):
            page.compiled(Path(result[0]).read_text(encoding="utf-8"))
            has_instance = True
        return result

    pycsp3.compiler._compile = compile_and_hand_over
    try:
        runpy.run_path(path, run_name="__main__")
    except SystemExit as error:
        if error.code:
            raise
    # As PyCSP3 does when Python exits.
    if not pycsp3.compiler.Compilation.done:
        pycsp3.compiler.Compilation.compile(disabling_opoverrider=True, verbose=0)
    return None if has_instance else faults.plain("The model declares no variable. Does it need a -variant?")
