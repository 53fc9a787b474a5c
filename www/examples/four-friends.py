"""a, b, c and d must all differ; e only looks on."""

from pycsp3 import *

a = Var(0, 1)
e = Var(0, 1)
b = Var(0, 1, 2)
c = Var(0, 1, 2)
d = Var(0, 1, 2)

satisfy(
    # no two friends share a colour
    [one != other for one, other in combinations([a, b, c, d], 2)],

    e <= a,
)
