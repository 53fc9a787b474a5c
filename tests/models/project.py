"""Scheduling, with a maximum as the objective."""

from pycsp3 import *

lengths, heights = [3, 2, 4, 2, 1], [2, 1, 2, 3, 1]

s = VarArray(size=5, dom=lambda i: range(12 - lengths[i]))

satisfy(
    Cumulative(Task(s[i], lengths[i], heights[i]) for i in range(5)) <= 3,
    NoOverlap(origins=s[:2], lengths=lengths[:2]),
    s[1] + lengths[1] <= s[4],
)

minimize(Maximum(s[i] + lengths[i] for i in range(5)))
