"""No two queens share a column or a diagonal."""

from pycsp3 import *

n = data or 8

# q[i] is the column of the queen in row i
q = VarArray(size=n, dom=range(n))

satisfy(
    (q[i] != q[j]) & (abs(q[i] - q[j]) != j - i)
    for i, j in combinations(range(n), 2)
)
