"""The extension module, built from `python/src/`."""

from typing import final

from ._solving import Request

VERSION: str

@final
class Job:
    """Work on another thread. Each piece of news is a JSON object: see `_jobs.py`."""

    def wait(self, seconds: float) -> list[str]:
        """Gives the news as soon as there is any. After a solution, the work goes on only at the next call."""

    def stop(self) -> list[str]:
        """Fixes the answer, and gives the news that is left. The thread ends after its present step."""

    def answer(self, seconds: float) -> str:
        """The answer so far, as JSON."""

def solve(instance: bytes, start: bytes | None, request: Request) -> Job: ...
def find_conflict(instance: bytes, why_not: list[str], better_than: int | None, why_optimal: bool) -> Job: ...
