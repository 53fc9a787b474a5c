"""Six cells with the clue 2 2: two blocks of two ones, with a gap between them."""

from pycsp3 import *

transitions = [
    ("start", 0, "start"),
    ("start", 1, "one"),
    ("one", 1, "two"),
    ("two", 0, "gap"),
    ("gap", 0, "gap"),
    ("gap", 1, "three"),
    ("three", 1, "done"),
    ("done", 0, "done"),
]

x = VarArray(size=6, dom={0, 1})

satisfy(
    x in Automaton(start="start", transitions=transitions, final="done")
)
