from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

Status = Literal["satisfiable", "unsatisfiable", "optimum", "unknown"]
# An entry for each variable and array: a number, a symbol's name, or nested lists with None for an undefined cell.
Solution = dict[str, Any]


class Improvement(NamedTuple):
    cost: int
    nodes: int
    seconds: float


@dataclass(frozen=True)
class Result:
    """The fields of `pickdom solve --json`. It is true if it has a solution."""

    status: Status
    cost: int | None
    bound: int | None
    """Under an objective, the value that no solution can beat, as proved so far."""
    solution: Solution | None
    instantiation: str | None = field(repr=False)
    """The solution as XCSP3."""
    solutions: list[Solution] | None = field(repr=False)
    """Every solution, with `enumeration="all"`."""
    improvements: list[Improvement] = field(repr=False)
    statistics: dict[str, int] = field(repr=False)
    profile: dict[str, Any] | None = field(repr=False)
    seconds: float = field(repr=False)
    interrupted: bool = field(repr=False)
    """Whether Ctrl+C ended the search."""

    def __bool__(self) -> bool:
        return self.solution is not None


def result_of(answer: dict[str, Any], interrupted: bool) -> Result:
    return Result(
        status=answer["status"],
        cost=answer["cost"],
        bound=answer.get("bound"),
        solution=answer["solution"],
        instantiation=answer["instantiation"],
        solutions=answer.get("solutions"),
        improvements=[Improvement(it["cost"], it["nodes"], it["seconds"]) for it in answer["improvements"]],
        statistics={"clauses": 0, **answer["statistics"]},
        profile=answer.get("profile"),
        seconds=answer["seconds"],
        interrupted=interrupted,
    )
