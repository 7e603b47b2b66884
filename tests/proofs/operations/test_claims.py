"""Every public operation has a specification, and the shipped code meets each."""

import inspect
import sys
from collections import defaultdict
from itertools import islice

import pytest

import dynnikov
from dynnikov import Lamination, cli
from dynnikov.cli.summaries import COMMANDS
from dynnikov.lamination import METHODS
from dynnikov.proofs.operations.claims import is_installed, specifications
from dynnikov.proofs.theorems import OPERATIONS
from dynnikov.reading.words.conventions import CONVENTIONS
from dynnikov.support.validation import ORDERS


def public_functions():
    members = {name: getattr(dynnikov, name) for name in dynnikov.__all__} | dict(vars(Lamination))
    for member in members.values():
        function = member.fget if isinstance(member, property) else inspect.unwrap(member)
        if inspect.isfunction(function):
            yield function


def test_the_specifications_call_every_public_operation_with_each_option():
    pytest.importorskip("curver")
    codes = {function.__code__ for function in (*public_functions(), cli.main)}
    called, given = set(), defaultdict(list)

    def note(frame, *_):
        caller = frame.f_back.f_globals.get("__package__")
        if frame.f_code in codes and caller == "dynnikov.proofs.operations":
            called.add(frame.f_code)
            for name, value in frame.f_locals.items():
                given[frame.f_code.co_name, name].append(value)

    is_installed("numba")
    previous = sys.gettrace()
    sys.settrace(note)
    try:
        for each in specifications():
            for inputs in islice(each.inputs(), 2 if each.needs else 12):
                assert each.obligation.claim(**inputs)
    finally:
        sys.settrace(previous)
    assert [code.co_qualname for code in codes - called] == []
    assert set(given["act", "convention"]) >= set(CONVENTIONS)
    assert all(method in given["count", "method"] for method in METHODS)
    for name in ("flat", "parse", "count_many"):
        assert set(given[name, "order"]) >= set(ORDERS)
    assert any(given["count_many", "threads"]) and any(given["count_many", "columns"])
    assert any(given["braids_equal", "strands"])
    commands = {words[0] for words in given["main", "argv"]}
    assert COMMANDS.keys() - commands == {"draw", "explain", "prove", "mutate"}


def test_they_speak_of_just_the_operations_that_are_reported():
    assert {each.operation for each in specifications()} == OPERATIONS.keys()


def test_the_released_tests_take_a_lamination():
    parameters = {x.obligation.name: list(x.obligation.parameters) for x in specifications()}
    for name in ("tested.count", "tested.components", "tested.count_many"):
        assert parameters[name] == ["a", "b"]
