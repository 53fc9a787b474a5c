"""Three dice. The second beats the first, and with the third it makes 10 or more."""

from pycsp3 import *

a = Var(range(1, 7))
b = Var(range(1, 7))
c = Var(range(1, 7))

satisfy(
    a < b,
    b + c >= 10,
)
