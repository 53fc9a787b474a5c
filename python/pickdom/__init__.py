"""An XCSP3 constraint solver for PyCSP3 that needs no Java, and shows its reasoning."""

from ._errors import Error
from ._explaining import Constraint, Explanation, explain
from ._exploring import explore
from ._native import VERSION
from ._options import Heuristic, SearchOptions
from ._result import Improvement, Result, Solution, Status
from ._solving import solve

__version__ = VERSION
__all__ = [
    "Constraint",
    "Error",
    "Explanation",
    "Heuristic",
    "Improvement",
    "Result",
    "SearchOptions",
    "Solution",
    "Status",
    "explain",
    "explore",
    "solve",
]
