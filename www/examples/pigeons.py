"""No two pigeons share a hole."""

from pycsp3 import *

pigeons, holes = 6, 5

# p[i] is the hole of pigeon i
p = VarArray(size=pigeons, dom=range(1, holes + 1))

satisfy(
    one != other for one, other in combinations(p, 2)
)
