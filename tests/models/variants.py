"""Numbers from -data, a -variant, and a channel."""

from pycsp3 import *

n, first = data

q = VarArray(size=n, dom=range(n))

if variant("dual"):
    r = VarArray(size=n, dom=range(n))

    satisfy(Channel(q, r))

satisfy(
    q[0] == first,
    AllDifferent(q[i] + i for i in range(n)),
    AllDifferent(q[i] - i for i in range(n)),
)
