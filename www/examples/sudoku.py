"""Each row, column and box holds 1 to 9."""

from pycsp3 import *

clues = [
    "..3......",
    "425....7.",
    ".8....1.6",
    "...5..8..",
    "...683...",
    "9....4...",
    ".....2..4",
    ".....93..",
    "1....729.",
]

x = VarArray(size=[9, 9], dom=range(1, 10))

satisfy(
    # the clues
    [x[i][j] == int(clues[i][j]) for i in range(9) for j in range(9) if clues[i][j] != "."],

    # the rows and the columns
    AllDifferent(x, matrix=True),

    # the boxes
    [AllDifferent(x[i:i + 3, j:j + 3]) for i in (0, 3, 6) for j in (0, 3, 6)],
)
