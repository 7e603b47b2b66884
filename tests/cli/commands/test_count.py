import json
import os
import re
import select
import subprocess
import sys

import pytest
from hypothesis import given

from dynnikov import InputError
from dynnikov.cli.commands.count import _check_moves

import oracle
from strategies import box, laminations
from support import COMMAND, ENVIRONMENT, dynnikov

EXAMPLE = "-1,-2,-2,1;-1,2,-2,2"
PATIENCE = 120


def start(*arguments, **streams):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    environment = {name: value for name, value in ENVIRONMENT.items() if "UNBUFFERED" not in name}
    return subprocess.Popen([COMMAND, *arguments], env=environment, **pipes | streams)


def answer(process, line):
    process.stdin.write(line)
    process.stdin.flush()
    assert select.select([process.stdout], [], [], PATIENCE)[0]
    return process.stdout.readline()


@pytest.mark.parametrize(
    ("arguments", "stdin"),
    [
        ([EXAMPLE], ""),
        (["--method", "paper", EXAMPLE], ""),
        (re.split("[,;]", EXAMPLE), ""),
        (["-"], EXAMPLE),
        (["--file", "-"], EXAMPLE),
        ([], EXAMPLE),
    ],
)
def test_the_papers_example(arguments, stdin):
    result = dynnikov("count", *arguments, stdin=stdin)
    assert (result.returncode, result.stdout, result.stderr) == (0, "3\n", "")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["1,2,3"], "odd length"),
        (["1,2;3"], "unequal halves"),
        (["1,2;3,x"], "'x' is not an integer"),
        (["0;0"], "the zero vector"),
        ([""], "no coordinates"),
        ([], "standard input: no coordinates"),
        (["1 2", "3 4"], "2 lists are ambiguous"),
        (["1;2", "--file", "rows.txt"], "not both"),
        (["--file", "missing.txt"], "missing.txt: No such file"),
        (["--file", "."], "Is a directory"),
        (["rows.txt"], "put --file before it"),
        (["--method", "paper", "--max-moves", "9", "1,0;-99,99"], "cut short after 9 moves"),
    ],
)
def test_bad_input(arguments, message, tmp_path):
    (tmp_path / "rows.txt").write_text("1;2\n")
    result = dynnikov("count", *arguments, cwd=tmp_path)
    assert (result.returncode, result.stdout) == (2, "")
    assert re.fullmatch(f"dynnikov: .*{message}.*\n", result.stderr)


@pytest.mark.parametrize("method", ["auto", "paper"])
def test_a_bad_line_ends_the_results(method, tmp_path):
    rows = list(box(4, 2))
    padding = " " * 1000  # so that the file takes several reads
    lines = [*(f"{row}{padding}" for row in rows), "1,2,x,4", "1;2"]
    (tmp_path / "-1.txt").write_text("\n".join(lines))
    result = dynnikov("count", "--method", method, "--file", "-1.txt", cwd=tmp_path)
    assert result.stdout.split() == [str(oracle.count(row.a, row.b)) for row in rows]
    assert result.stderr == f"dynnikov: -1.txt, line {len(rows) + 1}: 'x' is not an integer\n"
    assert result.returncode == 2


def test_json_lines_read_back():
    output = dynnikov("count", "--json", stdin="0;2\n3;6\n").stdout
    assert list(map(json.loads, output.splitlines())) == [
        {"a": [0], "b": [2], "count": 2},
        {"a": [3], "b": [6], "count": 3},
    ]
    assert dynnikov("count", stdin=output).stdout == "2\n3\n"


def test_a_count_of_many_digits():
    copies = "7" * 9000
    assert dynnikov("count", f"0;{copies}").stdout == f"{copies}\n"


def test_npy_through_a_pipe(tmp_path):
    np = pytest.importorskip("numpy")
    np.save(tmp_path / "rows.npy", [[0, 2], [3, 6]])
    with start("count") as process:
        assert process.communicate((tmp_path / "rows.npy").read_bytes()) == (b"2\n3\n", b"")


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["count"], b"2\n"),
        (["count", "--method", "paper"], b"2\n"),
        (["act", ""], b"(0; 2)\n"),
        (["components"], b"2 x (0; 1) around punctures 1, 2\n"),
    ],
)
def test_a_slow_pipe_is_answered_line_by_line(arguments, expected):
    with start(*arguments) as process:
        assert answer(process, b"0;2\n") == expected


@pytest.mark.parametrize("arguments", [["count"], ["act", "1"], ["components"]])
def test_a_closed_pipe_ends_quietly(arguments):
    with start(*arguments) as process:
        process.stdout.close()
        process.stdin.write(b"0;2\n" * 100)
        process.stdin.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_a_terminal_is_not_waited_for():
    master, terminal = os.openpty()
    with open(master), open(terminal), start("count", stdin=terminal) as process:
        assert b"no coordinates" in process.communicate(timeout=PATIENCE)[1]


def test_progress_shows_on_a_terminal():
    termios = pytest.importorskip("termios")
    master, terminal = os.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    with open(master), open(terminal), start("count", stderr=terminal) as process:
        shown = b""
        for _ in range(10 * PATIENCE):
            assert answer(process, b"0;2\n") == b"2\n"
            if select.select([master], [], [], 0.1)[0]:
                shown += os.read(master, 1000)
            if b"counted" in shown:
                break
        assert re.search(rb"[0-9] counted", shown)


def test_one_count_imports_nothing_heavy():
    script = "import sys, dynnikov.cli as c; c.main(['count', '0;1']); print(*sys.modules)"
    count, *modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert count == "1"
    assert not {"z3", "sympy", "cvc5", "numpy", "numba", "tqdm"} & set(modules)


@given(laminations(bound=12))
def test_the_limit_on_moves_is_exact_whether_or_not_a_run_is_rehearsed(lamination):
    moves = len(list(lamination.trace())) - 1
    _check_moves(lamination.a, lamination.b, moves)
    if moves:
        with pytest.raises(InputError, match="cut short"):
            _check_moves(lamination.a, lamination.b, moves - 1)
