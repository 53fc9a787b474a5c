"""The options of the search, as keywords."""

import difflib
from collections.abc import Iterable, Mapping
from typing import Literal, TypedDict

# Begin heuristics, written from solver-core/src/options/ by cli/tests/it/derived.rs.
Heuristic = Literal[
    "lex",
    "dom",
    "wdeg",
    "wdeg-dom",
    "cacd",
    "chs",
    "frba",
    "pick0",
    "pick1",
    "pick2",
    "pick3",
    "impact",
    "activity",
    "counting",
    "belief",
    "vsids",
    "vsids-dom",
    "auto",
]
# End heuristics.


class SearchOptions(TypedDict, total=False):
    """Named as in the command's JSON and in links. None leaves an option as it is by default."""

    # Begin settings, written from solver-core/src/options/ by cli/tests/it/derived.rs.
    heuristic: Heuristic | None
    """Which variable to branch on. Default: auto."""
    value: Literal["min", "max", "random", "bivs", "belief"] | None
    """Which value to try first. Default: min."""
    restarts: Literal["geometric", "luby", "none"] | None
    """When to restart. Default: geometric."""
    learning: bool | None
    """Whether a clause is learned from each conflict. Default: on under auto, vsids and vsids-dom."""
    presolve: bool | None
    """Whether the model is simplified and strengthened before search. Default: on under auto."""
    nogoods: bool | None
    """Whether a restart records the refuted part of its branch. Default: on."""
    last_conflict: int | None
    """How many variables of recent conflicts come before the heuristic's choice. Default: 2."""
    solution_saving: bool | None
    """Whether optimisation tries the values of the best solution first. Default: on."""
    propagation: Literal["variable", "constraint"] | None
    """What the propagation queue holds. Default: variable."""
    seed: int | None
    """Break ties at random, from this seed."""
    enumeration: Literal["first", "all", "count"] | None
    """How many solutions are wanted. Default: first."""
    node_limit: int | None
    """Stop after this many decisions. Unlike a time limit, it gives the same result on any machine."""
    # End settings.


def as_text(options: Mapping[str, object], other_keywords: Iterable[str]) -> list[tuple[str, str]]:
    """Each value as the command line has it, for the solver's own table to check."""
    known = SearchOptions.__annotations__
    settings = []
    for key, value in options.items():
        if key not in known:
            close = difflib.get_close_matches(key, [*known, *other_keywords], n=1)
            advice = f"Did you mean '{close[0]}'?" if close else f"The search takes {', '.join(known)}."
            raise TypeError(f"solve() has no option '{key}'. {advice}")
        if isinstance(value, bool):
            settings.append((key, "on" if value else "off"))
        elif value is not None:
            settings.append((key, str(value)))
    return settings
