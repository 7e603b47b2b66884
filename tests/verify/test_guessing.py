"""A correct edit of a shipped loop keeps its proof, and the same edit with a bug loses it.

Each bug shows only at a value that no test reaches, so it is the proof that must catch it.
"""

import inspect
import linecache
from pathlib import Path
from unittest.mock import patch

import pytest

from dynnikov import algorithm, moves
from dynnikov.counting import default, stacks, sweep
from dynnikov.proofs.catalogue import obligations
from dynnikov.proofs.checking.sources.checkout import PACKAGE
from dynnikov.verify import Obligation, Settings, Status, check, checking
from dynnikov.verify.patching.substitution import Substitution
from dynnikov.verify.testing.falsify import Tally
from dynnikov.verify.verdicts import Place

from claims import decide, module, outcome
from symbolic import load

COUNT = "count.default", default.count
STACKS = "stacks.keep_the_count", stacks.simplify_all
SWEEP = "bands.sweep", sweep.count_by_bands
PAPER = "strands.algorithm", algorithm.count_as_printed

RARE = "10**30 + 7"
STACKS_LOOP = "    for _ in range(budget):\n        if not unread:\n            break\n"
STACKS_BUG = "+= erased", f"+= erased + (b1 == {RARE})"
SWEEP_LOOP = "    for strip in range(len(b) - 1):\n"
SWEEP_BUG = "+= closed", f"+= closed + (cut == {RARE})"
ONE_ARC = """\
        one, other = highest(ends, arc, LEFT_SIDE), highest(ends, arc, RIGHT_SIDE)
        cut = top[one]
        while cut:
            cut, one, other, closed = lower_cut(ends, cut, one, other)
            total += closed
"""
EAT = f"def eat(ends, top, arc):\n        total = 0\n{ONE_ARC}        return total\n"

# For each edit: the proof and its function, the replacements, and one more that plants a bug.
EDITS = {
    "a return before the sweep": (
        COUNT,
        {"    return erased +": "    if not b:\n        return erased\n    return erased +"},
        ("if not b:", f"if not b or len(b) > 2 and b[1] == {RARE}:"),
    ),
    "a return at the start of the sweep": (
        SWEEP,
        {"    _, top,": "    if not b:\n        return 0\n    _, top,"},
        ("if not b:", f"if not b or b[0] == -({RARE}):"),
    ),
    "a return at the start of the moves": (
        STACKS,
        {"    total = 0\n": "    if not b:\n        return a, b, 0\n    total = 0\n"},
        ("a, b, 0", f"a, b, int(budget == {RARE})"),
    ),
    "a return when the stack is empty": (
        STACKS,
        {"            break\n": "            return (), (), total\n"},
        ("(), (), total", f"(), (), total + (total == {RARE})"),
    ),
    "a loop before": (
        STACKS,
        {STACKS_LOOP: f"    size = 0\n    for x in b:\n        size += abs(x)\n{STACKS_LOOP}"},
        ("size += abs(x)", f"size += 1 // (x - ({RARE}))"),
    ),
    "a loop after": (
        STACKS,
        {"    strips =": "    size = 0\n    for _, x in read:\n        size -= x\n    strips ="},
        ("size -= x", f"total += x == -({RARE})"),
    ),
    "a while loop before": (
        STACKS,
        {"    total = 0\n": "    total = k = 0\n    while k < len(b) and b[k]:\n        k += 1\n"},
        ("k += 1", f"k += b[k] != {RARE}"),
    ),
    "a loop that reuses a name": (
        PAPER,
        {"    while": "    size = 0\n    for i in range(len(b)):\n        size += b[i]\n    while"},
        ("size += b[i]", f"total += b[i] == {RARE}"),
    ),
    "a renamed integer": (STACKS, {"total": "so_far"}, STACKS_BUG),
    "two renamed lists": (STACKS, {"unread": "todo", "read": "seen"}, STACKS_BUG),
    "a while loop that counts down": (
        STACKS,
        {STACKS_LOOP: "    while unread and budget > 0:\n        budget -= 1\n"},
        ("budget -= 1", f"budget -= budget != {RARE}"),
    ),
    "a while loop that counts up": (
        SWEEP,
        {
            SWEEP_LOOP: "    strip = 0\n    while strip < len(b) - 1:\n",
            "    return total": "        strip += 1\n    return total",
        },
        ("strip < len(b) - 1", f"strip < len(b) - 1 and total != {RARE}"),
    ),
    "while True for a for": (
        STACKS,
        {
            STACKS_LOOP: "    steps = 0\n    while True:\n"
            "        if not unread or steps >= budget:\n            break\n        steps += 1\n"
        },
        STACKS_BUG,
    ),
    "while True for a while": (
        PAPER,
        {"while not is_finished(b):\n": "while True:\n        if is_finished(b): break\n"},
        ("if is_finished(b):", f"if is_finished(b) or total == {RARE}:"),
    ),
    "continue for elif": (
        STACKS,
        {"        elif b1 > 0:": "            continue\n        if b1 > 0:"},
        ("if b1 > 0:", f"if b1 > 0 and b1 != {RARE}:"),
    ),
    "a helper with its own total": (
        SWEEP,
        {ONE_ARC: "        total += eat(ends, top, arc)\n", "def count_by": f"{EAT}def count_by"},
        SWEEP_BUG,
    ),
}


def verdict_after(subject, *replacements):
    name, function = subject
    text = inspect.getsource(function)
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new)
    names = ", ".join(x for x in function.__globals__ if not x.startswith("_"))
    edited = load(f"from {function.__module__} import {names}\n{text}")[function.__name__]
    (obligation,) = (each for each in obligations() if each.name == name)
    substituted = Substitution({function: edited}, PACKAGE).obligation(obligation)
    with patch.object(checking, "falsify", lambda *_: Tally()):
        return checking.check_given_lemmas(substituted, Settings(timeout=300))


@pytest.mark.parametrize("name", EDITS)
def test_a_correct_edit_keeps_its_proof(name):
    subject, edits, _ = EDITS[name]
    verdict = verdict_after(subject, *edits.items())
    assert verdict.status == Status.PROVED, verdict.reason
    assert any(file.startswith("text") for file, _ in verdict.read)


@pytest.mark.parametrize("name", EDITS)
def test_its_buggy_twin_is_not_proved_and_is_told_where(name, monkeypatch):
    monkeypatch.setattr(checking, "EXPLAINING_SECONDS", 0)
    subject, edits, bug = EDITS[name]
    why = verdict_after(subject, *edits.items(), bug).why
    assert "proofs" not in Path(why.place.file).parts
    assert "proofs" in Path(why.step.file).parts
    assert why.remedy or why.unreadable
    assert "timed out" not in why.cause


def test_the_branches_of_a_function_with_a_forgetful_loop_are_still_reached():
    names = module("""
    def longer(xs):
        for x in xs: pass
        return 1 if len(xs) > 1 and xs[1] > 0 else 0
    def claim(xs: Ints): return longer(xs) < 2
    """)
    verdict = check(Obligation("claim", names["claim"], covers=(names["longer"],)), Settings())
    assert (verdict.status, verdict.branches) == (Status.PROVED, 2)


def test_the_solver_finds_a_witness_where_no_small_input_is_one():
    text = """
    def claim(n: int):
        assume(n > 10**6)
        while n > 77: n //= 2
        return n <= 77
    """
    assert outcome(text) == "proved"


def test_a_missing_measure_is_reported_as_that():
    why = verdict_after(STACKS, (STACKS_LOOP, "    while unread:\n")).why
    assert why.cause == "the loop in simplify_all has no measure"
    assert "measure=" in why.remedy


ERASE_BY_A_LOOP = """\
    erased = 0
    while b0 + erased < 0 < b1 - erased:
        erased += 1
"""


@pytest.mark.parametrize("name", ["erase.keeps_central", "stacks.keep_the_count"])
def test_a_move_that_needs_an_invariant_is_named_as_unreadable(name):
    why = verdict_after((name, moves.erase), ("    erased = min(-b0, b1)\n", ERASE_BY_A_LOOP)).why
    assert why.unreadable == (why.place.file, "erase")
    assert linecache.getline(*why.place).startswith("    while")
    assert "write a closed form" in why.cause


NO_INVARIANT = """
def claim(xs: Ints, n: int):
    kept, changed, i, ys = n, 0, 0, [0]
    {}
    return {}
"""


@pytest.mark.parametrize(
    ("loop", "result", "is_true"),
    [
        ("for x in xs: changed += x", "kept == n", True),
        ("for x in xs: changed += x == 77", "changed == 0", False),
        ("for x in xs: 1 // (x - 77)", "True", False),
        ("for x in xs: ys.append(x)", "len(ys) >= 0", True),
        ("seen = False\n    for x in xs: seen = seen or x == 77", "seen or not seen", True),
        ("seen = False\n    for x in xs: seen = seen or x == 77", "not seen", False),
        ("zs = ys\n    for x in xs: ys.append(x)", "len(zs) < 77", False),
        ("for x in xs: (lambda: ys.append(x))()", "len(ys) < 77", False),
        ("for x in xs: ys[0] = x", "ys[0] != 77", False),
        ("for x in xs: kept = None if x == 77 else 0", "kept is not None", False),
        ("for x in xs: late = 1", "late == 1", False),
        ("for i in range(n):\n        if i == 77: return False", "True", False),
        ("for i in range(n):\n        if i == 2: break", "0 <= i <= 2", True),
        ("while i < len(xs): changed += xs[i]; i += 1", "i >= len(xs)", True),
        ("while i <= len(xs): changed += xs[i]; i = i + 1", "True", False),
        ("while n > 0: n //= 2", "n <= 0", True),
        ("while n > 0: n -= n != 77", "True", False),
        ("while n: n -= 1", "True", False),
        ("n = abs(n)\n    while n: n -= 1", "n == 0", True),
        ("while i != len(xs): i += 1", "i == len(xs)", True),
        ("while i != len(xs): i += 2", "True", False),
        ("while i < n:\n        i += 1\n        if i == 77: i += 1", "i >= n", True),
        ("while i < n:\n        i += 1\n        if i == 77: i -= 1", "True", False),
        ("while i < n:\n        i += 2\n        if i == 76: i += 1", "i % 2 == 0", False),
        ("while i < n: i += 1; n += i > 77", "True", False),
    ],
)
def test_a_loop_with_no_invariant_must_end_and_forgets_what_it_assigns(loop, result, is_true):
    assert (outcome(NO_INVARIANT.format(loop, result)) == "proved") == is_true


DOUBLING = """
def doubled(s: int, initial_s: int, turns: int): return s == initial_s + 2 * turns
def twice(n, {s}):
    other = 0
    for _ in range(n): {s} += {step}; other += 1
    return {s}
def outer(n):
    s = 0
    return s + twice(n, 0)
def unrelated(n):
    s = 0
    for _ in range(n): s += 3
    return n
def claim(n: int):
    invariant(doubled, of={of})
    return outer(unrelated(n)) == 2 * max(n, 0)
"""


@pytest.mark.parametrize(
    ("parts", "is_proved"),
    [
        ({}, True),
        ({"of": "outer"}, True),
        ({"of": "None"}, True),
        ({"s": "renamed"}, True),
        ({"of": "unrelated"}, False),
        ({"s": "renamed", "step": "2 + (other == 77)"}, False),
    ],
)
def test_an_invariant_finds_its_loop_and_its_variables(parts, is_proved):
    text = DOUBLING.format_map({"s": "s", "step": "2", "of": "twice"} | parts)
    assert (outcome(text) == "proved") == is_proved


def test_a_lost_fact_comes_with_its_places_values_and_remedy():
    text = DOUBLING.format(s="s", step="2 + (s == 76)", of="twice")
    claim = (names := module(text))["claim"]
    why = decide(claim).why
    assert why.cause == "the loop in twice does not keep doubled"
    assert why.place.line == Place.of(names["twice"]).line + 2
    assert why.step.line == Place.of(names["doubled"]).line
    assert why.values == {"s": 76, "turns": 38, "initial_s": 0}
    assert "change the fact" in why.remedy
    assert "no input was seen to fail" in str(why)
