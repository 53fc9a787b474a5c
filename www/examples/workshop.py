"""Four jobs share three workers. Each variable is the start of a job."""

from pycsp3 import *

cut = Var(1, 2)
weld = Var(range(7))
paint = Var(range(6, 11))
sweep = Var(range(11))

satisfy(
    Cumulative(origins=[cut, weld, paint, sweep], lengths=[4, 3, 2, 2], heights=[2, 2, 2, 1]) <= 3
)
