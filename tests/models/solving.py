"""A model that solves itself and prints its values. Its one optimum is 0 1 4 6, with the cost 6."""

from pycsp3 import *

x = VarArray(size=4, dom=range(10))

satisfy(
    x[0] == 0,
    Increasing(x, strict=True),
    AllDifferent(b - a for a, b in combinations(x, 2)),
    x[1] - x[0] < x[3] - x[2],
)

minimize(x[-1])

if variant("run") and solve() is OPTIMUM:
    print("Marks:", *values(x), "with the cost", bound(), "and last", value(x[3]))
