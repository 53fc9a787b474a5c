"""Take the items worth most that weigh 10 at most."""

from pycsp3 import *

weights = [5, 4, 6, 3, 2]
worth = [8, 7, 12, 4, 3]

# take[i] is 1 if item i is taken
take = VarArray(size=5, dom={0, 1})

satisfy(
    take * weights <= 10
)

maximize(take * worth)
