"""Small instances, and a folder for each test."""

import tempfile
import unittest
from pathlib import Path


def instance(variables: str, constraints: list[str], objective: str = "") -> str:
    """The constraints stand on the lines from the fourth on."""
    lines = [
        f'<instance format="XCSP3" type="{"COP" if objective else "CSP"}">',
        f"<variables>{variables}</variables>",
        "<constraints>",
        *(f"<intension>{constraint}</intension>" for constraint in constraints),
        "</constraints>",
        f"<objectives>{objective}</objectives>" if objective else "",
        "</instance>",
    ]
    return "\n".join(lines)


def pigeons(count: int, holes: int, objective: str = "") -> str:
    different = [f"ne(p[{i}],p[{j}])" for j in range(count) for i in range(j)]
    return instance(f'<array id="p" size="[{count}]">1..{holes}</array>', different, objective)


PERMUTATIONS = pigeons(4, 4)
# The optimum is 6 + 5 + 4.
LARGEST_SUM = pigeons(3, 6, '<maximize type="sum">p[]</maximize>')
# Under `lex` the first solution costs 20, and the proof that it is optimal never ends.
ENDLESS = pigeons(20, 20, '<minimize type="maximum">p[]</minimize>')
CYCLE = instance('<var id="x">0..9</var><var id="y">0..9</var>', ["lt(x,y)", "ne(x,4)", "lt(y,x)"])


class TestCase(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name: str, text: str) -> Path:
        (self.folder / name).write_text(text, encoding="utf-8")
        return self.folder / name
