"""SEND + MORE = MONEY, where each letter is a different digit."""

from pycsp3 import *

S = Var(range(1, 10))
E = Var(range(10))
N = Var(range(10))
D = Var(range(10))
M = Var(range(1, 10))
O = Var(range(10))
R = Var(range(10))
Y = Var(range(10))

letters = [S, E, N, D, M, O, R, Y]


def worth(letter, word):
    return sum(10**place for place, other in enumerate(reversed(word)) if other == letter)


weights = [worth(k, "SEND") + worth(k, "MORE") - worth(k, "MONEY") for k in "SENDMORY"]

satisfy(
    AllDifferent(letters),
    letters * weights == 0,
)
