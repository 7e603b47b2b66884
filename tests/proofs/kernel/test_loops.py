"""A bug in one of the kernel's loops fails the theorem "kernel"."""

import inspect
from functools import update_wrapper
from types import FunctionType

import pytest

from dynnikov.kernel import lanes, one_row
from dynnikov.proofs import theorems
from dynnikov.proofs.catalogue import obligations
from dynnikov.proofs.checking.sources.checkout import PACKAGE
from dynnikov.verify import Settings, checking
from dynnikov.verify.patching.substitution import Substitution

from symbolic import load

CATALOGUE = {each.name: each for each in obligations()}


@pytest.fixture(autouse=True)
def brief_search(monkeypatch):
    monkeypatch.setattr(checking, "SECONDS", 0.1)


def verdict(name, function, right, wrong):
    assert name in theorems.KERNEL.obligations(CATALOGUE)
    source = inspect.getsource(function)
    assert source.count(right) == 1
    edited = load(f"Array = list\n{source.replace(right, wrong)}")[function.__name__]
    faulty = update_wrapper(FunctionType(edited.__code__, function.__globals__), function)
    del faulty.__wrapped__
    obligation = Substitution({function: faulty}, PACKAGE).obligation(CATALOGUE[name])
    return checking.check_given_lemmas(obligation, Settings(timeout=20))


def test_a_harmless_edit_is_proved():
    edit = "unread += 1", "unread = 1 + unread"
    assert verdict("kernel.row.finish", one_row.finish_row, *edit).status == "proved"


@pytest.mark.parametrize(
    ("name", "function", "right", "wrong"),
    [
        ("finish", one_row.finish_row, "and moves <= budget", "and moves < budget"),
        ("extend", one_row.passes_guard, "range(len(row))", "range(len(row) - 1)"),
        ("extend", one_row.extend_row, "coordinate_limit(punctures", "coordinate_limit(strips"),
    ],
    ids=["a budget off by one", "a guard that skips a coordinate", "a guard given the wrong n"],
)
def test_a_bug_that_miscounts_rarely_is_refuted(name, function, right, wrong):
    assert verdict(f"kernel.row.{name}", function, right, wrong).status == "refuted"


@pytest.mark.parametrize(
    ("name", "function", "right", "wrong"),
    [
        ("row.finish", one_row.finish_row, "return total if", "return total * 8 // 8 if"),
        ("lanes.load", lanes.load, "= total", "= total * 8 // 8"),
        ("lanes.unload", lanes.unload, "erased[lane]", "erased[unsigned(lane - 64)]"),
        ("lanes.unload", lanes.unload, "len(tile) // STRIP", "len(erased) // STRIP"),
    ],
    ids=["64 bits", "32 bits", "a negative index", "the wrong list"],
)
def test_what_only_large_numbers_or_long_lists_show_is_not_proved(name, function, right, wrong):
    assert verdict(f"kernel.{name}", function, right, wrong).status != "proved"
