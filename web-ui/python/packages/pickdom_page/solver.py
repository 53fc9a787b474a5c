"""PyCSP3's `solve()`, with pickdom in the place of ACE and Choco."""

import json
import math
import re
from pathlib import Path
from typing import Any

from lxml import etree
from pycsp3.classes.auxiliary.enums import TypeStatus
from pycsp3.classes.entities import EVar, VarEntities
from pycsp3.classes.main.variables import Variable, VariableInteger
from pycsp3.solvers.solver import Instantiation
from pycsp3.tools.utilities import flatten

from . import runner

STATUSES = {
    "satisfiable": TypeStatus.SAT,
    "unsatisfiable": TypeStatus.UNSAT,
    "optimum": TypeStatus.OPTIMUM,
    "unknown": TypeStatus.UNKNOWN,
}
# The limits that `page.solve` takes on the number of solutions, besides a positive one.
FIRST_OR_BEST, EVERY_SOLUTION = 0, -1
ACE_TIME_LIMIT = re.compile(r"-t=(\d+)s")
# `solve(sols=...)` adds these by itself.
LISTING_OPTIONS = {"-xe", "-xc=false", "-a"}


class Pickdom:
    """Has what PyCSP3 uses of its `SolverProcess`."""

    name = "pickdom"

    def __init__(self) -> None:
        self.seconds = math.inf
        self.status: TypeStatus | None = None
        self.last_solution: Instantiation | None = None
        self.n_solutions: int | None = None
        self.bound: int | None = None
        self.core = None

    def setting(self, options: str | None) -> None:
        for option in (options or "").split():
            if limit := ACE_TIME_LIMIT.fullmatch(option):
                self.seconds = float(limit[1])
            elif option not in LISTING_OPTIONS:
                print(f"pickdom ignores the option {option}.")

    def solve(
        self,
        instance: tuple[str, bool],
        string_options: str = "",
        dict_options: dict[str, Any] | None = None,
        dict_simplified_options: dict[str, Any] | None = None,
        *,
        verbose: int = 0,
        extraction: bool = False,
    ) -> TypeStatus | None:
        if extraction:
            raise NotImplementedError("for the conflicting constraints, press Solve and then Explain")
        if not VarEntities.items:
            return None
        limits = dict_simplified_options or {}
        solutions = EVERY_SOLUTION if "nolimit" in limits else int(limits.get("limit_sols", FIRST_OR_BEST))
        seconds = float(limits.get("limit_time", self.seconds))
        text = Path(instance[0]).read_text(encoding="utf-8")
        answer = json.loads(runner.page.solve(text, solutions, seconds))
        if "error" in answer:
            raise ValueError(f"pickdom cannot solve the generated XCSP3: {answer['error']}")

        self.status = STATUSES[answer["status"]]
        self.n_solutions = answer["count"]
        self.bound = answer["cost"]
        if answer["instantiations"]:
            self.last_solution = _record(answer["instantiations"])
        return self.status


def _record(instantiations: list[str]) -> Instantiation:
    """Gives each variable its `value` and `values`, and returns the last solution."""
    roots = [etree.fromstring(text) for text in instantiations]
    variables = _variables(roots[0].findtext("list", "").split())
    rows = [root.findtext("values", "").split() for root in roots]
    last_values: list[object] = []
    for position, variable in enumerate(variables):
        if variable is None:
            last_values.append("*")
            continue
        convert = int if isinstance(variable, VariableInteger) else str
        variable.values = [convert(row[position]) for row in rows]
        variable.value = variable.values[-1]
        last_values.append(variable.value)
    for array in Variable.arrays:
        _set_values(array)
    return Instantiation(roots[-1], variables, last_values, instantiations[-1])


def _variables(names: list[str]) -> list[Variable | None]:
    """An undefined cell of an array is None."""
    variables = []
    for name in names:
        item = VarEntities.get_item_with_name(name)
        if isinstance(item, EVar):
            variables.append(item.variable)
        else:
            variables.extend(flatten(item.variables, keep_none=True))
    return variables


def _set_values(cells: Any) -> object:
    if cells is None:
        return None
    if isinstance(cells, Variable):
        return cells.value
    cells.values = [_set_values(cell) for cell in cells]
    return cells.values
