"""Counterexamples found by `dynnikov prove`. Each test fails until its bug is fixed."""

from pathlib import Path

import pytest

from dynnikov.proofs import holds

HERE = Path(__file__).resolve().parent

MOVES = None

OBLIGATIONS = [
    ('same.erase', {'b0': -1, 'b1': 2}, '9dfdd6c5dce749b52e8226171a93de2891db9fe7'),
    ('erase.decreases', {'b0': -1, 'b1': 2}, None),
]

CHECKOUT = HERE / '.'


@pytest.mark.parametrize(("name", "inputs", "against"), OBLIGATIONS)
def test_checkout(name, inputs, against):
    assert holds(name, inputs, MOVES, checkout=CHECKOUT, against=against)
