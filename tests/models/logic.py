"""Conditions on global constraints, which PyCSP3 gives auxiliary variables."""

from pycsp3 import *

x = VarArray(size=5, dom=range(-3, 6))
flag = VarArray(size=3, dom={0, 1})

satisfy(
    If(Sum(x) > 4, Then=flag[0] == 1, Else=x[0] % 2 == 0),
    (Count(x, value=2) == 1) | (Minimum(x) < 0),
    iff(flag[1], x[1] // 2 > abs(x[2])),
    x[3] in {-1, 2, 5},
    ExactlyOne(flag),
    Clause(flag[0], ~flag[2]),
)
