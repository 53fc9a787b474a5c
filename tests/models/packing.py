"""Bins, a knapsack, rectangles, and a count of values as the objective."""

from pycsp3 import *

sizes = [4, 3, 3, 2, 2]

b = VarArray(size=5, dom=range(4))
take = VarArray(size=5, dom={0, 1})
x = VarArray(size=3, dom=range(4))
y = VarArray(size=3, dom=range(3))

satisfy(
    BinPacking(b, sizes=sizes) <= 6,
    Precedence(b),
    Knapsack(take, weights=sizes, wlimit=7, profits=[5, 4, 3, 2, 1]) >= 8,
    NoOverlap(origins=list(zip(x, y)), lengths=[(2, 1), (1, 2), (2, 2)]),
)

minimize(NValues(b))
