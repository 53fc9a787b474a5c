"""The installed package on PyCSP3 models. Each has a process of its own, since PyCSP3 patches built-in types."""

import os
import re
import subprocess
import sys
import textwrap
from pathlib import Path

from support import TestCase

ROOT = Path(__file__).parents[2]


class Models(TestCase):
    def run_model(self, text: str) -> list[str]:
        """With nothing on PATH there is no Java. The model must leave no file behind."""
        self.write("model.py", "from pycsp3 import *\nimport pickdom\n" + textwrap.dedent(text))
        environment = {**os.environ, "PATH": "", "PYTHONUTF8": "1"}
        done = subprocess.run(
            [sys.executable, "model.py"], cwd=self.folder, env=environment, capture_output=True, encoding="utf-8"
        )
        self.assertEqual((done.returncode, done.stderr), (0, ""), done.stdout)
        self.assertEqual(os.listdir(self.folder), ["model.py"])
        return done.stdout.splitlines()

    def test_the_manuals_models(self) -> None:
        for page, printed in [
            ("docs/python.md", r"optimum 11 \[0, .*, 11\]"),
            ("python/README.md", r"\[(\d, ){7}\d\]"),
        ]:
            model = re.search(r"```python\n([^`]*)```", (ROOT / page).read_text(encoding="utf-8"))[1]
            self.assertRegex(self.run_model(model)[0], printed)

    def test_values_of_symbols_and_holes_and_large_numbers(self) -> None:
        printed = self.run_model("""
            paint = VarArray(size=2, dom={"red", "green"})
            cell = VarArray(size=[2, 2], dom=lambda i, j: range(3) if i <= j else None)
            big = Var(0, 2**40)
            satisfy(paint[0] != paint[1], paint[0] == "red", cell[0][0] > cell[0][1], cell[0][1] > cell[1][1], big > 0)
            result = pickdom.solve()
            print(values(paint), cell.values, value(big), status() is SAT)
            print(pickdom.solve(start=result).solution == result.solution, len(solution().variables))
        """)
        self.assertEqual(printed, [f"['red', 'green'] [[2, 1], [None, 0]] {2**40} True", "True 7"])

    def test_a_model_changes_between_solves(self) -> None:
        printed = self.run_model("""
            x = VarArray(size=3, dom=range(3))
            satisfy(AllDifferent(x))
            pickdom.solve(enumeration="all", heuristic="lex", on_solution=lambda *_: print(*values(x), end=", "))
            print(n_solutions(), values(x, sol=0))
            rounds = 0
            while pickdom.solve():
                rounds += 1
                satisfy(x != values(x))
            print(rounds, status() is UNSAT)
            unpost(ALL)
            satisfy(x[i] < x[i + 1] for i in range(2))
            maximize(x * [1, 10, 100])
            print(pickdom.solve().cost, bound(), status() is OPTIMUM)
            clear()
            x = Var(range(5, 9))
            satisfy(x > 7)
            pickdom.solve()
            print(value(x))
        """)
        listed = "0 1 2, 0 2 1, 1 0 2, 1 2 0, 2 0 1, 2 1 0, 6 [0, 1, 2]"
        self.assertEqual(printed, [listed, "6 True", "210 210 True", "8"])

    def test_a_conflict_has_the_models_comments(self) -> None:
        printed = self.run_model("""
            x = VarArray(size=3, dom=range(9))
            satisfy(
                # early
                x[0] < x[1],

                x[2] != 4,

                # late
                x[1] + 1 < x[0],
            )
            print([it.note for it in pickdom.explain().constraints])
        """)
        self.assertEqual(printed, ["['early', 'late']"])
