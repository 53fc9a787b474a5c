"""The shortest ruler whose marks are all at different distances."""

from pycsp3 import *

n, longest = 7, 30
pairs = list(combinations(range(n), 2))

# x[i] is where mark i stands
x = VarArray(size=n, dom=range(longest + 1))

# d[k] is the distance between the marks of pair k
d = VarArray(size=len(pairs), dom=range(1, longest + 1))

satisfy(
    x[0] == 0,
    AllDifferent(d),
    [d[k] == x[j] - x[i] for k, (i, j) in enumerate(pairs)],
)

minimize(x[-1])
