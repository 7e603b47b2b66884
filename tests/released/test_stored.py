"""What users stored with the release still opens whole."""

import pickle
import shutil
import subprocess
import sys

import pytest

from dynnikov import Lamination, Move
from dynnikov.proofs import holds

from released.surface import MOVES, RECORDED, recorded
from support import dynnikov

EXAMPLE = Lamination([-1, -2, -2, 1], [-1, 2, -2, 2])
WITNESSES = recorded("witnesses.json")


def lines(name):
    return (RECORDED / name).read_text(encoding="utf-8").splitlines()


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        *((x, 5) for x in ("str.txt", "act.txt", "act.jsonl", "count.jsonl", "components.jsonl")),
        *((x, 1) for x in ("explain.jsonl", "draw.jsonl")),
    ],
)
def test_printed_laminations_are_read_back(name, rows):
    given = [Lamination.parse(line) for line in lines("given.txt")[:rows]]
    assert (len(given), given[0]) == (rows, EXAMPLE)
    assert [Lamination.parse(line) for line in lines(name)] == given
    done = dynnikov("act", "1 -1", "--file", RECORDED / name)
    assert (done.returncode, done.stdout.splitlines()) == (0, lines("act.txt")[:rows])


@pytest.mark.parametrize("protocol", [0, 2, 4, 5])
def test_pickles_load(protocol):
    stored = pickle.loads((RECORDED / f"protocol{protocol}.pickle").read_bytes())
    assert stored == {"lamination": EXAMPLE, "moves": list(EXAMPLE.trace())}
    assert {type(move) for move in stored["moves"]} == {Move}
    assert stored["lamination"].count() == 3


def as_python(value):
    """An emitted test has tuples where JSON has lists."""
    if isinstance(value, dict):
        return {key: as_python(item) for key, item in value.items()}
    return tuple(map(as_python, value)) if isinstance(value, list) else value


def test_all_the_released_obligations_are_recorded():
    assert len(WITNESSES) == 151


@pytest.mark.parametrize("name", WITNESSES)
def test_holds_takes_an_obligation_with_its_parameters(name):
    assert holds(name, as_python(WITNESSES[name])) is True


@pytest.mark.parametrize(("name", "inputs"), recorded("counterexamples.json").items())
def test_a_counterexample_still_tells_a_wrong_move_from_a_right_one(name, inputs):
    assert holds(name, as_python(inputs), MOVES / "wrong.py") is False
    assert holds(name, as_python(inputs), MOVES / "right.py") is True


@pytest.mark.parametrize(
    ("kind", "moves", "outcome"),
    [
        ("calls", "right.py", "passed"),
        ("calls", "wrong.py", "failed"),
        ("obligations", "right.py", "passed"),
        ("obligations_with_moves", "right.py", "passed"),
        ("obligations_with_moves", "wrong.py", "failed"),
    ],
)
def test_emitted_tests_fail_until_the_bug_is_fixed(kind, moves, outcome, tmp_path):
    shutil.copy(RECORDED / f"emitted_{kind}.py", tmp_path / "test_bug.py")
    shutil.copy(MOVES / moves, tmp_path / "my_moves.py")
    command = [sys.executable, "-m", "pytest", "-q", "--tb=line", "test_bug.py"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.stdout.splitlines()[-1].split()[1:3] == [outcome, "in"], done.stdout


@pytest.mark.parametrize("kind", ["calls", "obligations"])
def test_an_emitted_file_is_recognised_and_may_be_written_over(kind, tmp_path):
    path = shutil.copy(RECORDED / f"emitted_{kind}.py", tmp_path / "test_bug.py")
    done = dynnikov(
        "prove", "--moves", MOVES / "wrong.py", "--only=same.erase", "--emit-test", path
    )
    assert done.returncode == 1, done.stderr
    assert "wrong.py" in path.read_text(encoding="utf-8")
