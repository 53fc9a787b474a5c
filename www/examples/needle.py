"""The rope is easy to satisfy; the knot, five different values out of four, is impossible."""

from pycsp3 import *

# the rope
r = VarArray(size=8, dom=range(3))

# the knot
k = VarArray(size=5, dom=range(4))

satisfy(
    [r[i] != r[i + 1] for i in range(7)],
    [one != other for one, other in combinations(k, 2)],

    # the knot hangs on the rope's end
    r[7] <= k[0] + 2,
)
