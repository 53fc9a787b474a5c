"""Rows, columns and diagonals of 1 to 16 all add up to 34."""

from pycsp3 import *

n = 4
total = n * (n * n + 1) // 2

x = VarArray(size=[n, n], dom=range(1, n * n + 1))

falling = [x[i][i] for i in range(n)]
rising = [x[i][n - 1 - i] for i in range(n)]

satisfy(
    AllDifferent(x),
    [Sum(line) == total for line in [*x, *columns(x), falling, rising]],
)
