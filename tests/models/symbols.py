"""Symbolic values, an array with holes, and large numbers."""

from pycsp3 import *

paint = VarArray(size=3, dom={"red", "green", "blue"})
cell = VarArray(size=[3, 3], dom=lambda i, j: range(i + j + 1) if i < j else None)
big = Var(0, 2**31, 2**40)

satisfy(
    paint[0] != paint[1],
    (paint[1], paint[2]) in {("red", "blue"), ("green", "red")},
    AllDifferent(cell),
    big > cell[0][1] * 2**33,
)
