"""A harmless edit of a loop still proves."""

import inspect
import re

import pytest

from dynnikov import algorithm
from dynnikov.counting import stacks, sweep
from dynnikov.proofs.catalogue import obligations
from dynnikov.proofs.checking.sources.checkout import PACKAGE
from dynnikov.verify import Settings, Status
from dynnikov.verify.checking import check_given_lemmas
from dynnikov.verify.patching.substitution import Substitution

from symbolic import load

LOOPS = {
    "stacks.keep_the_count": stacks.simplify_all,
    "strands.algorithm": algorithm.count_as_printed,
    "bands.sweep": sweep.count_by_bands,
}
MOVE = r"( +a0, b0 = read\.pop\(\)\n.*?\(a0, b0\)\n)"
HARMLESS = {
    "a helper inside the loop": (
        "stacks.keep_the_count",
        rf"{MOVE}(.*)",
        r"            erased = move(read, unread, a1, b1)\n\2"
        r"def move(read, unread, a1, b1):\n\1            return erased\n",
    ),
    "a helper that holds the loop": (
        "stacks.keep_the_count",
        r"(    total = 0\n.*?)(    strips = .*)",
        r"    total = drain(read, unread, budget)\n\2"
        r"def drain(read, unread, budget):\n\1    return total\n",
    ),
    "a helper that holds the inner loop": (
        "bands.sweep",
        r"(        one, other = highest.*?closed\n)(.*)",
        r"        total = eat(ends, top, arc, total)\n\2"
        r"def eat(ends, top, arc, total):\n\1        return total\n",
    ),
    "a true assertion": ("stacks.keep_the_count", MOVE, r"\1            assert erased >= 0\n"),
    "a counter": (
        "strands.algorithm",
        r"(    while not is_finished\(b\):\n)",
        r"    moves = 0\n\1        moves += 1\n",
    ),
}


def verdict_after(name, pattern, replacement):
    loop = LOOPS[name]
    text, edits = re.subn(pattern, replacement, inspect.getsource(loop), flags=re.DOTALL)
    assert edits
    edited = load(f"from {loop.__module__} import *\n{text}")[loop.__name__]
    (obligation,) = (each for each in obligations() if each.name == name)
    substituted = Substitution({loop: edited}, PACKAGE).obligation(obligation)
    return check_given_lemmas(substituted, Settings(timeout=300))


@pytest.mark.parametrize("change", HARMLESS)
def test_a_harmless_edit_still_proves(change):
    verdict = verdict_after(*HARMLESS[change])
    assert verdict.status == Status.PROVED, verdict.reason
    assert any(file.startswith("text") for file, _ in verdict.read)
