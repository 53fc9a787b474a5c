"""Six talks in six slots. Each speaker can make only some of them."""

from pycsp3 import *

a = Var(1, 2)
b = Var(1, 2)
c = Var(2, 3, 4)
d = Var(3, 4, 5)
e = Var(3, 4, 5)
f = Var(4, 5, 6)

satisfy(
    AllDifferent(a, b, c, d, e, f)
)
