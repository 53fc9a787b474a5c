"""A circuit, a matrix indexed by two variables, and an annotation."""

from pycsp3 import *

distances = cp_array([[0, 3, 9, 4], [3, 0, 2, 8], [9, 2, 0, 5], [4, 8, 5, 0]])

after = VarArray(size=4, dom=range(4))
detour = Var(range(10))

satisfy(
    Circuit(after, no_self_looping=True),
    distances[after[0]][after[2]] == detour,
)

maximize(detour - after[1])

annotate(decision=after)
