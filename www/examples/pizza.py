"""Choose the toppings of a pizza: 1 is on, and 0 is off."""

from pycsp3 import *

anchovy = Var(0, 1)
basil = Var(0, 1)
chilli = Var(0, 1)
dill = Var(0, 1)
egg = Var(0, 1)
feta = Var(0, 1)
garlic = Var(0, 1)
ham = Var(0, 1)
olive = Var(0, 1)

satisfy(
    anchovy | garlic,
    basil | olive,
    chilli | dill,
    imply(dill, egg),
    imply(dill & garlic, feta),
    imply(egg & feta, ham),
    ~(feta & ham),
)
