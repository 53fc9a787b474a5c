"""Follows the solver's thread until it ends, time runs out, or the user stops it."""

import json
import math
import numbers
import time
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ._errors import Error
from ._inputs import Input
from ._native import Job
from ._result import Solution

OnSolution = Callable[[Solution, int | None], object]

# Python sees a signal only between two waits.
LONGEST_WAIT = 0.05
# From `Follower._hear` up to whoever called `solve` or `explain`.
CALLER = 4


class Clock:
    def __init__(self, time_limit: float | None) -> None:
        given: object = time_limit
        if given is not None and (isinstance(given, bool) or not isinstance(given, numbers.Real)):
            raise TypeError(f"time_limit must be a number of seconds, not {given!r}")
        self._limit = math.inf if time_limit is None else float(time_limit)
        if not self._limit >= 0:
            raise ValueError(f"time_limit must be 0 or more, not {time_limit!r}")
        self._start = time.monotonic()

    def elapsed(self) -> float:
        return time.monotonic() - self._start

    def left(self) -> float:
        return self._limit - self.elapsed()


@dataclass
class Follower:
    clock: Clock
    instance: Input
    start: Input | None = None
    on_solution: OnSolution | None = None
    interrupted: bool = False
    _is_over: bool = False

    def follow(self, job: Job) -> dict[str, Any]:
        """Gives the job's answer."""
        try:
            while not self._is_over and (left := self.clock.left()) > 0:
                self._hear(job.wait(min(left, LONGEST_WAIT)))
        except KeyboardInterrupt:
            self.interrupted = True
        finally:
            last_news = job.stop()
        self._hear(last_news)
        answer: dict[str, Any] = json.loads(job.answer(self.clock.elapsed()))
        return answer

    def _hear(self, all_news: list[str]) -> None:
        for text in all_news:
            news = json.loads(text)
            if "solution" in news:
                if self.on_solution and self.on_solution(news["solution"], news["cost"]) is True:
                    self._is_over = True
            elif "remark" in news:
                warnings.warn(news["remark"], stacklevel=CALLER)
            elif "doubt" in news:
                warnings.warn(str(self.instance.error(news["doubt"])), stacklevel=CALLER)
            elif "fault" in news:
                raise self._error(news["fault"])
            else:
                self._is_over = True

    def _error(self, fault: dict[str, Any]) -> Error:
        if fault["kind"] == "usage":
            return Error(fault["message"])
        return (self.start if self.start and fault["is_in_start"] else self.instance).error(fault)
