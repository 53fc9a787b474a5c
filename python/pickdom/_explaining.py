from collections.abc import Iterable
from dataclasses import dataclass, field, fields

from . import _inputs, _native
from ._jobs import Clock, Follower
from ._result import Status


@dataclass(frozen=True)
class Constraint:
    """A member of the conflicting set. For a PyCSP3 model, the place is in the XCSP3 that it compiles to."""

    text: str
    note: str | None
    """In PyCSP3, the comment above it."""
    id: str | None
    line: int
    column: int
    index: int
    """Its position among the instance's constraints, from 0."""
    needed: bool
    """Whether it is proved that the rest of the set has a solution."""


@dataclass(frozen=True, repr=False)
class Explanation:
    """The fields of `pickdom explain --json`. It prints as the command's lines."""

    status: Status
    """Whether there is a solution of the kind asked for."""
    minimal: bool
    """Whether it is proved that none of the constraints can be dropped."""
    constraints: list[Constraint]
    supposed: list[str]
    """What the question takes for granted."""
    instantiation: str | None
    """If there is a solution after all, that as XCSP3."""
    summary: str
    xcsp3: str | None
    """The conflicting set as an instance."""
    interrupted: bool
    """Whether Ctrl+C ended the work."""
    _text: str = field(compare=False)

    def __repr__(self) -> str:
        return self._text


def explain(
    source: _inputs.Source | None = None,
    *,
    time_limit: float | None = None,
    why_not: str | Iterable[str] = (),
    better_than: int | None = None,
    why_optimal: bool = False,
) -> Explanation:
    """Finds constraints of the PyCSP3 model built so far that have no solution, and of which none can be dropped.

    At the time limit or Ctrl+C it returns the smallest set so far.

    Args:
        source: An XCSP3 instance to explain instead, as for `solve`.
        time_limit: In seconds from this call.
        why_not: Asks why no solution has this, such as `"x[2] = 5"` or `"x <= y"`, or all of several.
        better_than: Asks why no solution is better than this value of the objective.
        why_optimal: Finds the optimum, and asks why no solution is better.

    Raises:
        Error: If the instance is invalid or unsupported, or the question does not fit it.
    """
    clock = Clock(time_limit)
    if why_optimal and better_than is not None:
        raise ValueError("give better_than or why_optimal, not both")
    comparisons = list(why_not) if isinstance(why_not, Iterable) and not isinstance(why_not, str) else [why_not]
    if not all(isinstance(comparison, str) for comparison in comparisons):
        raise TypeError("why_not takes comparisons as text, such as 'x[2] = 5'")
    instance = _inputs.instance(source)
    follower = Follower(clock, instance)
    answer = follower.follow(_native.find_conflict(instance.content, comparisons, better_than, bool(why_optimal)))
    report = answer["report"]
    names = [it.name for it in fields(Constraint)]
    return Explanation(
        status=report["status"],
        minimal=report["minimal"],
        constraints=[Constraint(**{name: member.get(name) for name in names}) for member in report["constraints"]],
        supposed=report["supposed"],
        instantiation=report["instantiation"],
        summary=report["summary"],
        xcsp3=answer["xcsp3"],
        interrupted=follower.interrupted,
        _text=answer["text"].rstrip(),
    )
