"""The shortest round trip through five towns."""

from pycsp3 import *

distances = cp_array([
    [0, 2, 5, 7, 4],
    [2, 0, 3, 8, 6],
    [5, 3, 0, 4, 7],
    [7, 8, 4, 0, 3],
    [4, 6, 7, 3, 0],
])
towns = range(5)

# next[i] is the town after town i
next = VarArray(size=5, dom=lambda i: {j for j in towns if j != i})

# leg[i] is the distance to it
leg = VarArray(size=5, dom=range(2, 9))

satisfy(
    Circuit(next),
    [distances[i][next[i]] == leg[i] for i in towns],
)

minimize(Sum(leg))
