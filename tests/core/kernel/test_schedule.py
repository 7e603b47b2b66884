"""The kernel's scheduling is only tested, so the tests of a plain `prove` must reach all of it."""

import ast
import inspect
from functools import partial

import pytest

from dynnikov import batch
from dynnikov.proofs.operations.claims import specifications

numba = pytest.importorskip("numba")
np = pytest.importorskip("numpy")
arrays = pytest.importorskip("dynnikov.kernel.arrays")
schedule = pytest.importorskip("dynnikov.kernel.schedule")


@numba.extending.register_jitable
def note(seen, number, outcome):
    seen[number, 1 if outcome else 0] = True
    return bool(outcome)


class Watcher(ast.NodeTransformer):
    """Wraps each condition, and each operand of `and` and `or`, in a call of `note`."""

    def __init__(self):
        self.conditions = []

    def watched(self, node):
        if isinstance(node, ast.BoolOp):
            return node
        self.conditions.append(text := ast.unparse(node))
        return ast.parse(f"note(seen, {len(self.conditions) - 1}, {text})", mode="eval").body

    def visit(self, node):
        self.generic_visit(node)
        if isinstance(node, ast.BoolOp):
            node.values = list(map(self.watched, node.values))
        elif isinstance(node, ast.If | ast.IfExp | ast.While):
            node.test = self.watched(node.test)
        return node

    def run(self, tree, namespace):
        exec(ast.unparse(self.visit(tree)), namespace)
        return namespace


def test_prove_takes_every_branch_of_the_scheduling(monkeypatch):
    watcher, seen, handed_on = Watcher(), np.zeros((100, 2), bool), []
    (lanes,) = ast.parse(inspect.getsource(schedule.shorten_rows.py_func)).body
    lanes.decorator_list = []
    lanes.args.args.append(ast.arg("seen"))
    shorten_rows = watcher.run(lanes, vars(schedule) | {"note": note})["shorten_rows"]

    def finish_rows(a, b, sizes, totals, budget):
        schedule.finish_rows(a, b, sizes, totals, budget)
        handed_on.extend(np.flatnonzero((sizes > 0) & (totals == 0)))

    kernel = watcher.run(ast.parse(inspect.getsource(arrays)), {"note": note, "seen": seen})
    kernel["shorten_rows"] = partial(numba.njit(shorten_rows), seen=seen)
    kernel["finish_rows"] = finish_rows
    loaded = partial(kernel.get, "count_array")
    loaded.cache_info = batch._kernel.cache_info
    monkeypatch.setattr(batch, "_kernel", loaded)

    (test,) = (x for x in specifications() if x.obligation.name == "tested.count_many")
    assert all(test.obligation.claim(**inputs) for inputs in test.inputs())
    missed = [
        (condition, outcome)
        for condition, outcomes in zip(watcher.conditions, seen, strict=False)
        for outcome in (False, True)
        if not outcomes[int(outcome)]
    ]
    assert {"rounds[lane] < last", "not giving_up", "width > NARROWEST_TILE"} < {
        *watcher.conditions
    }
    assert missed == [("stop.is_set()", True)]  # only Ctrl-C sets it
    assert handed_on, "no row used up its budget of moves"
