"""Three numbers, each well below the next."""

from pycsp3 import *

x = Var(range(1, 6))
y = Var(range(1, 6))
z = Var(range(1, 6))

satisfy(
    x < y,
    y + 2 <= z,
)
