"""The options of the shared reader reach every command."""

import gzip

import pytest

from dynnikov import batch

from readers import COUNTS, FLAT, MIXED, as_npz, saved
from support import dynnikov

COMMANDS = [
    ["count"],
    ["count", "--method", "paper"],
    ["components"],
    ["explain"],
    ["draw"],
    ["act", "1"],
    ["relax"],
    ["intersect"],
    ["twist", "(0,0;-1,1)"],
]


@pytest.mark.parametrize("command", COMMANDS, ids=" ".join)
def test_every_command_takes_the_options(command):
    command = [*command, "--json", "--order", "interleaved"]
    expected = dynnikov(*command, stdin="3,-6;3,6")
    result = dynnikov(*command, "--columns", "2:5", "--rows", stdin="[9 3 3 -6 6;]")
    assert (expected.returncode, result.stdout, result.stderr) == (0, expected.stdout, "")


def test_table_chooses_an_array(tmp_path):
    (path := tmp_path / "rows").write_bytes(gzip.compress(as_npz(old=MIXED, new=FLAT)))
    refused = dynnikov("count", "--file", path)
    assert (refused.returncode, refused.stdout, "--table" in refused.stderr) == (2, "", True)
    result = dynnikov("count", "--file", path, "--table", "new")
    assert (list(map(int, result.stdout.split())), result.stderr) == (COUNTS, "")


def test_interleaved_is_printed_too():
    assert dynnikov("act", "", "--order", "interleaved", "3,-6;3,6").stdout == "(3,3,-6,6)\n"


def test_a_note_goes_to_standard_error():
    result = dynnikov("count", "[2 2 -6 6;0 0 3 0]")
    assert (result.returncode, len(result.stdout.split())) == (0, 1)
    assert result.stderr.startswith("dynnikov: note: read the two rows as a and b")
    result = dynnikov("count", "--rows", "[2 2 -6 6;0 0 3 0]")
    assert (list(map(int, result.stdout.split())), result.stderr) == (COUNTS[:2], "")


@pytest.mark.parametrize("suffix", ["csv", "npy"])
def test_a_long_file_keeps_its_results_and_names_its_bad_line(suffix, tmp_path):
    np = pytest.importorskip("numpy")
    pytest.importorskip("numba")
    rows = np.zeros((40_000, 2), int)
    rows[:, 1] = np.arange(10**12, 10**12 + len(rows))  # that many copies of one curve
    rows[20_000, 1], rows[-2, 1] = 2**63 - 1, 0
    path = tmp_path / f"rows.{suffix}"
    text = "".join(f"{a},{b}\n" for a, b in rows.tolist())
    path.write_bytes(saved(rows) if suffix == "npy" else text.encode())
    result = dynnikov("count", "--json", "--file", path)
    lines = [f'{{"a": [0], "b": [{b}], "count": {b}}}' for b in rows[:-2, 1].tolist()]
    assert (result.returncode, result.stdout.splitlines()) == (2, lines)
    assert " 39999: the zero vector" in result.stderr


def test_ready_counts_do_not_wait_for_a_slow_row(monkeypatch):
    counted = []
    monkeypatch.setattr(batch, "count", lambda a, b: counted.append(b) or b[0])
    huge = 10**300
    runs = batch.BatchCounter().count_rows([((0,), (b,)) for b in (2, 3, huge, huge + 1)])
    first = next(runs)
    assert (first[:2], (huge + 1,) in counted) == ([2, 3], False)
    assert (first, *runs) == ([2, 3], [huge], [huge + 1])


@pytest.mark.parametrize("command", ["count", "components", "explain", "relax", "draw"])
def test_what_a_command_prints_is_read_back_without_a_note(command, tmp_path):
    printed = dynnikov(command, "1,2,3,4", "--json", cwd=tmp_path).stdout
    again = dynnikov("count", stdin=printed)
    assert (again.stdout, again.stderr) == ("2\n", "")
