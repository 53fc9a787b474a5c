"""The installed package on XCSP3, which needs neither PyCSP3 nor the page."""

import gzip
import json
import lzma
import pickle
import signal
import sys
import threading
import typing
from importlib import resources

import pickdom
from support import CYCLE, ENDLESS, LARGEST_SUM, PERMUTATIONS, TestCase, instance, pigeons


class Solving(TestCase):
    def test_an_instance_may_be_a_path_or_text_or_bytes(self) -> None:
        path, data = self.write("modèle.xml", LARGEST_SUM), LARGEST_SUM.encode()
        for source in [path, str(path), LARGEST_SUM, "\ufeff" + LARGEST_SUM, gzip.compress(data), lzma.compress(data)]:
            result = pickdom.solve(source, time_limit=60)
            self.assertEqual((result.status, result.cost, result.bound), ("optimum", 15, 15))
            self.assertEqual(sorted(result.solution["p"]), [4, 5, 6])
            self.assertTrue(result and not result.interrupted)
        self.assertEqual(pickle.loads(pickle.dumps(result)), result)
        self.assertNotIn("pycsp3", sys.modules)

    def test_a_result_without_a_solution_is_false(self) -> None:
        result = pickdom.solve(CYCLE)
        self.assertEqual((result.status, result.solution, bool(result)), ("unsatisfiable", None, False))

    def test_the_solver_takes_every_option_that_the_types_offer(self) -> None:
        for key, hint in typing.get_type_hints(pickdom.SearchOptions).items():
            kind = typing.get_args(hint)[0]
            for value in [None, *{bool: [True, False], int: [1000]}.get(kind, typing.get_args(kind))]:
                with self.subTest(key=key, value=value):
                    self.assertEqual(pickdom.solve(PERMUTATIONS, **{key: value}).status, "satisfiable")

    def test_options_change_the_search(self) -> None:
        self.assertEqual(pickdom.solve(PERMUTATIONS, heuristic="lex", value="max").solution, {"p": [4, 3, 2, 1]})
        self.assertEqual(pickdom.solve(PERMUTATIONS, enumeration="count").statistics["solutions"], 24)
        self.assertEqual(pickdom.solve(ENDLESS, heuristic="lex", node_limit=100).statistics["nodes"], 100)

    def test_the_callback_hears_every_solution_and_may_stop(self) -> None:
        heard = []
        result = pickdom.solve(PERMUTATIONS, enumeration="all", on_solution=lambda solution, _: heard.append(solution))
        self.assertEqual((len(heard), heard), (24, result.solutions))
        result = pickdom.solve(PERMUTATIONS, enumeration="all", on_solution=lambda solution, _: solution == heard[2])
        self.assertEqual(result.solutions, heard[:3])
        with self.assertRaises(ZeroDivisionError):
            pickdom.solve(ENDLESS, heuristic="lex", on_solution=lambda _, cost: cost / 0)

    def test_several_threads(self) -> None:
        costs = []
        result = pickdom.solve(LARGEST_SUM, threads=2, on_solution=lambda _, cost: costs.append(cost))
        self.assertEqual((result.status, costs[-1]), ("optimum", 15))
        self.assertEqual(costs, [improvement.cost for improvement in result.improvements])
        self.assertEqual(pickdom.solve(LARGEST_SUM, threads="all").cost, 15)
        with self.assertWarnsRegex(UserWarning, "enumeration cannot be shared") as warned:
            self.assertEqual(pickdom.solve(PERMUTATIONS, threads=2, enumeration="count").statistics["solutions"], 24)
        self.assertEqual(warned.filename, __file__)

    def test_a_start_is_the_first_solution(self) -> None:
        first = pickdom.solve(LARGEST_SUM, start={"p": [6, 1, 5]}, on_solution=lambda *_: True)
        self.assertEqual((first.solution, first.cost), ({"p": [6, 1, 5]}, 12))
        for start in [first, first.instantiation, self.write("start.xml", first.instantiation)]:
            result = pickdom.solve(LARGEST_SUM, start=start)
            self.assertEqual((result.improvements[0].cost, result.cost), (12, 15))

    def test_a_trace_and_a_profile(self) -> None:
        trace = self.folder / "trace.jsonl"
        result = pickdom.solve(pigeons(4, 3), heuristic="dom", trace=trace, reasons=True, profile=True)
        events = [json.loads(line) for line in trace.read_text().splitlines()]
        conflicts = [event for event in events if event["event"] == "conflict"]
        self.assertEqual(len(conflicts), result.statistics["conflicts"])
        self.assertTrue(conflicts[0]["because"])
        self.assertEqual(result.profile["total"]["conflicts"], len(conflicts))

    def test_the_time_limit_ends_the_search(self) -> None:
        result = pickdom.solve(pigeons(21, 20), heuristic="lex", time_limit=0.1)
        self.assertEqual((result.status, result.interrupted), ("unknown", False))

    def test_ctrl_c_from_another_thread_gives_the_best_so_far(self) -> None:
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        timer = threading.Timer(0.1, signal.raise_signal, [signal.SIGINT])
        result = pickdom.solve(ENDLESS, heuristic="lex", time_limit=60, on_solution=lambda *_: timer.start())
        self.assertEqual((result.status, result.cost, result.interrupted), ("satisfiable", 20, True))

    def test_the_package_is_typed(self) -> None:
        for name in ["py.typed", "_native.pyi"]:
            self.assertTrue(resources.files("pickdom").joinpath(name).is_file())


class Refusing(TestCase):
    def test_a_bad_file_is_named_with_the_place(self) -> None:
        path = self.write("slip.xml", instance('<var id="x">0..9</var>', ["lt(x,3)", "lt(x,z)"]))
        for function in [pickdom.solve, pickdom.explain]:
            with self.assertRaisesRegex(pickdom.Error, r"slip\.xml: line 5, column \d+: .*z") as raised:
                function(path)
            copy = pickle.loads(pickle.dumps(raised.exception))
            self.assertEqual((copy.kind, copy.line), ("invalid", 5))

    def test_bad_arguments(self) -> None:
        path = self.write("model.xml", LARGEST_SUM)
        for arguments, error, message in [
            ({"source": None}, pickdom.Error, "There is no model"),
            ({"source": "absent.xml"}, FileNotFoundError, "absent.xml"),
            ({"source": self.write("model.py", "")}, pickdom.Error, "is Python, not XCSP3"),
            ({"source": 3}, TypeError, "not int"),
            ({"timelimit": 1}, TypeError, "Did you mean 'time_limit'"),
            ({"heuristic": "best"}, ValueError, "heuristic=best: .* not one of lex, dom"),
            ({"seed": -1}, ValueError, "seed=-1"),
            ({"heuristic": "vsids", "learning": False}, ValueError, "learning"),
            ({"time_limit": float("nan")}, ValueError, "0 or more"),
            ({"time_limit": "1"}, TypeError, "number of seconds"),
            ({"threads": 0}, ValueError, "from 1 to 1024"),
            ({"threads": 2, "profile": True}, ValueError, "threads=1"),
            ({"trace": path}, ValueError, "would overwrite"),
            ({"trace": self.folder}, pickdom.Error, "cannot write the trace"),
            ({"start": {"p": [1, 1, 2]}}, pickdom.Error, "^start: "),
            ({"start": {"p": [1, 2]}}, pickdom.Error, r"^start: .*p\[2\] has no value"),
        ]:
            with self.subTest(arguments), self.assertRaisesRegex(error, message):
                pickdom.solve(**{"source": path, **arguments})


class Explaining(TestCase):
    def test_the_conflict_is_minimal_and_has_no_solution(self) -> None:
        found = pickdom.explain(CYCLE)
        self.assertEqual((found.status, found.minimal), ("unsatisfiable", True))
        self.assertEqual([(it.line, it.text) for it in found.constraints], [(4, "x < y"), (6, "y < x")])
        self.assertIn("line 6: y < x", str(found))
        self.assertEqual(pickdom.solve(found.xcsp3).status, "unsatisfiable")

    def test_questions(self) -> None:
        self.assertEqual(pickdom.explain(PERMUTATIONS).status, "satisfiable")
        self.assertEqual([it.line for it in pickdom.explain(PERMUTATIONS, why_not="p[0] = p[1]").constraints], [4])
        self.assertEqual(pickdom.explain(LARGEST_SUM, better_than=14).status, "satisfiable")
        self.assertEqual(len(pickdom.explain(LARGEST_SUM, why_optimal=True).constraints), 3)
        with self.assertRaisesRegex(pickdom.Error, "nobody"):
            pickdom.explain(PERMUTATIONS, why_not="nobody = 1")
