"""Three tasks take turns on one machine. Each variable is the start of a task."""

from pycsp3 import *

a = Var(range(1, 5))
b = Var(range(1, 6))
c = Var(range(10))

satisfy(
    NoOverlap(origins=[a, b, c], lengths=[3, 2, 3])
)
