"""What users stored with a release still opens whole."""

import json
import pickle
import shutil
import subprocess
import sys
from itertools import product

import pytest

from dynnikov import Lamination, Move
from dynnikov.proofs import holds

from released.surface import (
    MOVES,
    RELEASES,
    add_bug,
    add_unproved_bug,
    commit_the_release,
    folder_of,
    items_of,
    recorded,
    unpack,
    upgrade,
)
from support import dynnikov

EXAMPLE = Lamination([-1, -2, -2, 1], [-1, 2, -2, 2])
SECOND = RELEASES[1]
each_release = pytest.mark.parametrize("release", RELEASES)


def lines(release, name):
    return (folder_of(release) / name).read_text(encoding="utf-8").splitlines()


def given(release):
    return [Lamination.parse(line) for line in lines(release, "given.txt")]


@pytest.mark.parametrize(
    ("release", "name", "rows"),
    [
        *product(RELEASES, ["str.txt", "act.txt", "act.jsonl", "count.jsonl"], [5]),
        *product(RELEASES, ["components.jsonl"], [5]),
        *product(RELEASES, ["explain.jsonl", "draw.jsonl"], [1]),
        *product([SECOND], ["twist.txt", "twist.jsonl"], [1]),
    ],
)
def test_printed_laminations_are_read_back(release, name, rows):
    meant = given(release)[:rows]
    assert (len(meant), meant[0]) == (rows, EXAMPLE)
    assert [Lamination.parse(line) for line in lines(release, name)] == meant
    done = dynnikov("act", "1 -1", "--file", folder_of(release) / name)
    assert (done.returncode, done.stdout.splitlines()) == (0, lines(release, "act.txt")[:rows])


def test_interleaved_output_is_read_back():
    printed = lines(SECOND, "interleaved.txt")
    assert [Lamination.parse(line, "interleaved") for line in printed] == given(SECOND)
    done = dynnikov("act", "1 -1", "--order", "interleaved", stdin="\n".join(printed))
    assert (done.returncode, done.stdout.splitlines(), done.stderr) == (0, printed, "")


@pytest.mark.filterwarnings("error")
def test_a_relaxing_word_still_gives_its_round_curves():
    text, rows = lines(SECOND, "relax.txt"), lines(SECOND, "relax.jsonl")
    words = [line.removeprefix("word: ") for line in text[::2]]
    images = [Lamination.parse(line.removeprefix("relaxed: ")) for line in text[1::2]]
    for start, word, image, row in zip(given(SECOND), words, images, rows, strict=True):
        assert start.act(word) == start.act(json.loads(row, parse_int=str)["word"]) == image
        assert Lamination.parse(row) == image


@each_release
@pytest.mark.parametrize("protocol", [0, 2, 4, 5])
def test_pickles_load(release, protocol):
    stored = pickle.loads((folder_of(release) / f"protocol{protocol}.pickle").read_bytes())
    assert stored == {"lamination": EXAMPLE, "moves": list(EXAMPLE.trace())}
    assert {type(move) for move in stored["moves"]} == {Move}
    assert stored["lamination"].count() == 3


def as_python(value):
    """An emitted test has tuples where JSON has lists."""
    if isinstance(value, dict):
        return {key: as_python(item) for key, item in value.items()}
    return tuple(map(as_python, value)) if isinstance(value, list) else value


def test_all_the_released_obligations_are_recorded():
    assert [len(recorded(release, "witnesses.json")) for release in RELEASES] == [151, 203]


@pytest.mark.parametrize(("name", "inputs"), items_of("witnesses.json") + items_of("tests.json"))
def test_holds_takes_an_obligation_or_a_test_with_its_parameters(name, inputs):
    assert holds(name, as_python(inputs)) is True


@pytest.mark.parametrize(("name", "inputs"), items_of("counterexamples.json"))
def test_a_counterexample_still_tells_a_wrong_move_from_a_right_one(name, inputs):
    assert holds(name, as_python(inputs), MOVES / "wrong.py") is False
    assert holds(name, as_python(inputs), MOVES / "right.py") is True


@each_release
@pytest.mark.parametrize("name", ["moves.py", "braid.py"])
def test_a_copy_of_the_released_moves_is_still_a_file_of_moves(release, name, tmp_path):
    unpack(release, tmp_path / "release")
    shutil.copy(tmp_path / "release" / "core" / name, tmp_path / "my_moves.py")
    done = dynnikov("prove", "--moves", "my_moves.py", "--only", "same", cwd=tmp_path)
    assert done.returncode == 0, done.stdout + done.stderr


def run_emitted(release, kind, folder):
    """The outcomes in pytest's last line, and all that it printed."""
    shutil.copy(folder_of(release) / f"emitted_{kind}.py", folder / "test_bug.py")
    command = [sys.executable, "-m", "pytest", "-q", "--tb=line", "test_bug.py"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    return done.stdout.splitlines()[-1].split()[1:-2:2], done.stdout


@each_release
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
def test_emitted_tests_fail_until_the_bug_is_fixed(release, kind, moves, outcome, tmp_path):
    shutil.copy(MOVES / moves, tmp_path / "my_moves.py")
    outcomes, report = run_emitted(release, kind, tmp_path)
    assert outcomes == [outcome], report


@pytest.mark.parametrize("faulty", [False, True])
@pytest.mark.parametrize(
    ("kind", "spoil", "is_upgraded"),
    [
        ("checkout", add_bug, False),
        ("checkout", add_bug, True),
        ("changed", add_unproved_bug, True),
    ],
)
def test_emitted_tests_ask_their_checkout(kind, spoil, is_upgraded, faulty, tmp_path):
    """The function that `changed.formatting.flatten` names lies elsewhere in today's tree."""
    commit_the_release(SECOND, tmp_path)
    if is_upgraded:
        upgrade(tmp_path)
    if faulty:
        spoil(tmp_path / "core")
    outcomes, report = run_emitted(SECOND, kind, tmp_path)
    assert outcomes == ["failed" if faulty else "passed"], report
    assert "InputError" not in report


@each_release
def test_an_emitted_file_is_recognised_and_may_be_written_over(release, tmp_path):
    emitted = list(folder_of(release).glob("emitted_*.py"))
    assert len({path.read_bytes().partition(b"\n")[0] for path in emitted}) == 1
    path = shutil.copy(emitted[0], tmp_path / "test_bug.py")
    options = "--moves", MOVES / "wrong.py", "--only=same.erase", "--emit-test", path
    done = dynnikov("prove", *options, cwd=tmp_path)
    assert done.returncode == 1, done.stderr
    assert "wrong.py" in path.read_text(encoding="utf-8")
