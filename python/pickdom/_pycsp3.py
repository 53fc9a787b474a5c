"""All that pickdom knows of PyCSP3. Importing PyCSP3 patches built-in types, so that is left to the caller."""

import sys
import tempfile
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from ._errors import Error
from ._result import Result, Solution

STATUSES = {"satisfiable": "SAT", "unsatisfiable": "UNSAT", "optimum": "OPTIMUM", "unknown": "UNKNOWN"}


def compile_model() -> str:
    """The model built so far, as XCSP3."""
    if "pycsp3" not in sys.modules:
        raise Error("There is no model: give an XCSP3 file, or build one with PyCSP3 first (pip install pycsp3).")
    from pycsp3.classes.entities import VarEntities
    from pycsp3.compiler import Compilation
    from pycsp3.tools import utilities
    from pycsp3.tools.curser import OpOverrider

    if not VarEntities.items:
        raise Error("The PyCSP3 model has no variable. Does it need a -variant?")
    # After one error PyCSP3 compiles nothing more, but in a notebook the user mends the cell and goes on.
    utilities.Error.errorOccurrence = False
    was_overriding = OpOverrider.activated
    with tempfile.TemporaryDirectory(prefix="pickdom-") as folder:
        try:
            # As PyCSP3 does when Python exits.
            path, _ = Compilation.compile(str(Path(folder, "model.xml")), disabling_opoverrider=True, verbose=0)
        finally:
            Compilation.set_path_file_name(None)
            if was_overriding:
                OpOverrider.enable()
        if not Path(path).exists():
            raise Error("PyCSP3 has written no instance. Run the model without -display and -callback.")
        # PyCSP3 writes in the locale's encoding.
        return Path(path).read_text()


def record(result: Result) -> None:
    """Leaves PyCSP3 as its own `solve()` would: without a solution, the variables keep the last that was found."""
    import pycsp3

    last_solution = None
    if result.solution is not None and result.instantiation is not None:
        from lxml import etree
        from pycsp3.solvers.solver import Instantiation

        variables = assign(result.solutions or [result.solution])
        values = ["*" if variable is None else variable.value for variable in variables]
        last_solution = Instantiation(etree.fromstring(result.instantiation), variables, values, result.instantiation)
    # `status()`, `bound()`, `solution()` and `n_solutions()` read this.
    pycsp3._solver = SimpleNamespace(
        name="pickdom",
        status=pycsp3.TypeStatus[STATUSES[result.status]],
        bound=result.cost,
        last_solution=last_solution,
        n_solutions=result.statistics["solutions"],
        core=None,
    )


def assign(solutions: list[Solution]) -> list[Any]:
    """Gives each variable its `value` and `values`, and returns them in order. An undefined cell is None."""
    from pycsp3.classes.entities import EVar, VarEntities
    from pycsp3.classes.main.variables import Variable

    variables: list[Any] = []
    for item in VarEntities.items:
        if item.id in solutions[0]:
            cells = item.variable if isinstance(item, EVar) else item.variables
            _assign(cells, [solution[item.id] for solution in solutions], variables)
    for array in Variable.arrays:
        _set_array_values(array)
    return variables


def _assign(cells: Any, history: list[Any], variables: list[Any]) -> None:
    if isinstance(cells, list):
        for cell, values in zip(cells, zip(*history, strict=True), strict=False):
            _assign(cell, list(values), variables)
        return
    variables.append(cells)
    if cells is not None:
        cells.values, cells.value = history, history[-1]


def _set_array_values(cells: Any) -> object:
    if not isinstance(cells, list):
        return None if cells is None else cells.value
    values = [_set_array_values(cell) for cell in cells]
    if hasattr(cells, "values"):
        cells.values = values
    return values
