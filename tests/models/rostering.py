"""An automaton, a decision diagram, cardinality, and a slide."""

from pycsp3 import *

shift = VarArray(size=[3, 6], dom=range(3))

rest = Automaton(start="a", final=["a", "b"], transitions=[("a", 0, "a"), ("a", 1, "a"), ("a", 2, "b"), ("b", 0, "a")])
weekend = MDD([("r", 0, "n"), ("r", 1, "m"), ("n", 1, "t"), ("m", 0, "t"), ("m", 2, "t")])

satisfy(
    [row in rest for row in shift],
    shift[0][-2:] in weekend,
    [Cardinality(day, occurrences={1: range(1, 3), 2: range(2)}) for day in columns(shift)],
    Slide(shift[1][i] + shift[1][i + 1] <= 3 for i in range(5)),
    LexIncreasing(shift[1:]),
)
