"""Counterexamples found by `dynnikov prove`. Each test fails until its bug is fixed."""

from pathlib import Path

import pytest

from dynnikov.proofs import holds

HERE = Path(__file__).resolve().parent

MOVES = None

OBLIGATIONS = [
    ('changed.formatting.flatten', {'a': (-1,), 'b': (0,)}, '9dfdd6c5dce749b52e8226171a93de2891db9fe7'),
    ('tested.as_before', {'a': (-1,), 'b': (0,)}, '9dfdd6c5dce749b52e8226171a93de2891db9fe7'),
]

CHECKOUT = HERE / '.'


@pytest.mark.parametrize(("name", "inputs", "against"), OBLIGATIONS)
def test_checkout(name, inputs, against):
    assert holds(name, inputs, MOVES, checkout=CHECKOUT, against=against)
