"""Counterexamples found by `dynnikov prove`. Each test fails until its bug is fixed."""

from pathlib import Path

import pytest

from dynnikov.proofs import holds

HERE = Path(__file__).resolve().parent

MOVES = HERE / 'my_moves.py'

OBLIGATIONS = [
    ('erase.decreases', {'b0': -1, 'b1': 2}),
]


@pytest.mark.parametrize(("name", "inputs"), OBLIGATIONS)
def test_obligation(name, inputs):
    assert holds(name, inputs, MOVES)
