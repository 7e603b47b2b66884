"""Counterexamples found by `dynnikov prove`. Each test fails until its bug is fixed."""

import runpy
from pathlib import Path

import pytest

HERE = Path(__file__).resolve().parent

CALLS = [
    ('my_moves.py', 'erase', (-1, 2), (0, 1, 1)),
    ('my_moves.py', 'fill', ((0, 0, 0), (-1, 0, 1), 1), ((0, 0), (-1, 1))),
    ('my_moves.py', 'untwist', (0, 1, -1, 1), (0, 1, 0, 0)),
    ('my_moves.py', 'sigma', (0, 0, 0, 0), (0, 0, 0, 0)),
    ('my_moves.py', 'sigma_first', (0, 0), (0, 0)),
    ('my_moves.py', 'sigma_first_inverse', (0, 0), (0, 0)),
    ('my_moves.py', 'sigma_inverse', (0, 0, 0, 0), (0, 0, 0, 0)),
    ('my_moves.py', 'sigma_last', (0, 0), (0, 0)),
    ('my_moves.py', 'sigma_last_inverse', (0, 0), (0, 0)),
]


@pytest.mark.parametrize(("file", "name", "arguments", "expected"), CALLS)
def test_call(file, name, arguments, expected, monkeypatch):
    monkeypatch.syspath_prepend((HERE / file).parent)
    function = runpy.run_path(str(HERE / file))[name]
    assert function(*arguments) == expected
