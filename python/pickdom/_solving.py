import operator
import os
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from . import _inputs, _native, _options, _pycsp3
from ._jobs import Clock, Follower, OnSolution
from ._options import SearchOptions
from ._result import Result, Solution, result_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

MOST_THREADS = 1024


@dataclass(frozen=True)
class Request:
    """Read by `python/src/search.rs`."""

    settings: list[tuple[str, str]]
    threads: int | None
    trace: str | None
    reasons: bool
    profile: bool
    tells_solutions: bool


def solve(
    source: _inputs.Source | None = None,
    *,
    time_limit: float | None = None,
    threads: int | Literal["all"] = 1,
    start: _inputs.Start | None = None,
    on_solution: OnSolution | None = None,
    trace: str | os.PathLike[str] | None = None,
    reasons: bool = False,
    profile: bool = False,
    **options: "Unpack[SearchOptions]",
) -> Result:
    """Solves the PyCSP3 model built so far, after which PyCSP3's `value` and `values` work.

    Other Python threads run meanwhile. Ctrl+C ends the search, and the best answer so far is returned.

    Args:
        source: An XCSP3 instance to solve instead: a path, its text, or bytes that may be packed with lzma, xz or gzip.
        time_limit: In seconds from this call.
        threads: How many workers search. Only one gives the same search every time.
        start: A solution to go on from: a `Result`, a dictionary like its `solution`, or an `<instantiation>`.
        on_solution: Called with each solution and its cost, while the search waits. It returns True to stop.
        trace: A file for every event of the search, as JSON lines.
        reasons: Whether the trace gives the facts that force each removal and conflict.
        profile: Whether the result tells where the effort went.
        options: The command's options of the search, such as `heuristic="pick3"`: see `SearchOptions`.

    Raises:
        Error: If the instance or the starting solution is invalid or unsupported.
    """
    clock = Clock(time_limit)
    request = Request(
        settings=_options.as_text(options, solve.__annotations__),
        threads=_thread_count(threads),
        trace=None if trace is None else os.fspath(trace),
        reasons=bool(reasons),
        profile=bool(profile),
        tells_solutions=on_solution is not None,
    )
    if on_solution is not None and not callable(on_solution):
        raise TypeError("on_solution must be a function of a solution and its cost")
    instance, first = _inputs.instance(source), _inputs.start(start)
    _check_watching(request, [instance, first])
    if source is None and on_solution is not None:
        on_solution = _with_values(on_solution)

    follower = Follower(clock, instance, first, on_solution)
    answer = follower.follow(_native.solve(instance.content, first.content if first else None, request))
    result = result_of(answer, follower.interrupted)
    if source is None:
        _pycsp3.record(result)
    return result


def _thread_count(threads: int | str) -> int | None:
    if threads == "all":
        return None
    if isinstance(threads, str | bool) or not hasattr(threads, "__index__") or not 1 <= threads <= MOST_THREADS:
        raise ValueError(f"threads must be a number from 1 to {MOST_THREADS}, or 'all', not {threads!r}")
    return operator.index(threads)


def _check_watching(request: Request, inputs: list[_inputs.Input | None]) -> None:
    if request.reasons and request.trace is None:
        raise ValueError("reasons go into a trace: give trace too")
    if request.threads != 1 and (request.trace is not None or request.profile):
        raise ValueError("a trace or a profile follows one search: use threads=1")
    if request.trace is not None and os.path.exists(request.trace):
        for given in inputs:
            if given and given.origin == "file" and os.path.samefile(given.name, request.trace):
                raise ValueError(f"the trace would overwrite {given.name}")


def _with_values(on_solution: OnSolution) -> OnSolution:
    """Lets the callback use PyCSP3's `value` and `values`."""

    def assign_and_call(solution: Solution, cost: int | None) -> object:
        _pycsp3.assign([solution])
        return on_solution(solution, cost)

    return assign_and_call
