"""Starred, negative and hybrid tables, and one large enough for PyCSP3 to write it in parallel."""

from pycsp3 import *

x = VarArray(size=4, dom=range(320))

satisfy(
    (x[0], x[1]) in {(0, ANY), (3, 4), (ANY, 7)},
    (x[2], x[3]) not in {(v, v) for v in range(9)},
    (x[0], x[3]) in [(lt(5), gt(2)), (9, ne(9))],
    x[1:3] in [(a, b) for a in range(317) for b in range(317)],
)
