"""Whatever happens to the output, the exit code is a documented one, and 1 only if refuted."""

import os
import subprocess
import sys

import pytest

from dynnikov.cli import main
from dynnikov.cli.commands import count

from support import COMMAND, ENVIRONMENT, dynnikov

needs_full = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="no /dev/full")
WRONG_MOVES = "def untwist(a0, a1, b0, b1):\n    return a0, a1, b0 + 1, b1\n"
PROVE = "prove --only untwist.keeps_sum"


def shell(line, cwd=None, unbuffered=""):
    return subprocess.run(
        ["bash", "-c", f'exec "$0" {line}', COMMAND],
        capture_output=True,
        text=True,
        cwd=cwd,
        env=ENVIRONMENT | {"PYTHONUNBUFFERED": unbuffered},
        check=False,
        timeout=600,
    )


@needs_full
@pytest.mark.parametrize("unbuffered", ["", "1"])
@pytest.mark.parametrize("line", ["count '0;1'", "act 1 '0;1'", "draw '0;1'", "--help"])
@pytest.mark.parametrize(
    ("redirection", "cause"), [(">/dev/full", "No space left on device"), (">&-", "it is closed")]
)
def test_lost_results_are_an_error(line, redirection, cause, unbuffered):
    result = shell(f"{line} {redirection}", unbuffered=unbuffered)
    assert result.returncode == 2
    assert result.stderr == f"dynnikov: cannot write standard output: {cause}\n"


def test_an_unused_standard_output_may_be_closed(tmp_path):
    assert shell("draw '0;1' -o out.svg <&- >&- 2>&-", tmp_path).returncode == 0
    assert (tmp_path / "out.svg").read_text(encoding="utf-8").endswith("</svg>\n")


@needs_full
@pytest.mark.parametrize("redirection", ["2>/dev/full", "2>&-"])
@pytest.mark.parametrize(
    ("line", "code", "output"),
    [("act '< 1 >' '0;-1'", 0, "(-1; 0)\n"), ("count x", 2, ""), ("count --nope", 2, "")],
)
def test_lost_messages_change_nothing(line, code, output, redirection):
    result = shell(f"{line} {redirection}")
    assert (result.returncode, result.stdout) == (code, output)


@needs_full
@pytest.mark.parametrize(
    ("line", "code"),
    [
        ("2>/dev/full", 0),
        (">/dev/full", 2),
        ("--moves wrong.py 2>&-", 1),
        ("--moves wrong.py >/dev/full 2>/dev/full", 1),
    ],
)
def test_a_verdict_outlives_its_streams(line, code, tmp_path):
    (tmp_path / "wrong.py").write_text(WRONG_MOVES)
    assert shell(f"{PROVE} --junit out.xml {line}", tmp_path).returncode == code
    assert "untwist.keeps_sum" in (tmp_path / "out.xml").read_text(encoding="utf-8")


def test_a_full_pipe_that_does_not_block_loses_nothing():
    reader, writer = os.pipe()
    os.set_blocking(writer, False)
    line = [COMMAND, "act", "1^1" + "0" * 100_000, "0;-1"]
    with subprocess.Popen(line, stdout=writer) as process, open(reader) as output:
        os.close(writer)
        assert output.read() == f"(-1; {'9' * 100_000})\n"
    assert process.returncode == 0


@pytest.mark.parametrize(
    ("error", "code", "message"),
    [
        (MemoryError(), 4, "out of memory"),
        (ZeroDivisionError("oops"), 4, "internal error: ZeroDivisionError: oops"),
        (SystemExit(0), 4, "stopped by sys.exit(0)"),
        (SystemExit(1), 4, "stopped by sys.exit(1)"),
        (BrokenPipeError(32, "Broken pipe"), 2, "Broken pipe"),  # not that of standard output
    ],
)
def test_no_exception_passes_for_a_verdict(error, code, message, monkeypatch, capsys):
    def fail(_):
        raise error

    monkeypatch.setattr(count, "run", fail)
    assert main(["count", "0;1"]) == code
    shown = capsys.readouterr().err
    assert message in shown
    assert shown.count("\n") == 1


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
def test_running_out_of_memory(tmp_path):
    (tmp_path / "word").write_text("aB" * 20_000_000)
    line = f"ulimit -v 70000; exec {COMMAND} act --word-file word '0;1'"
    result = subprocess.run(["bash", "-c", line], capture_output=True, cwd=tmp_path, check=False)
    assert (result.returncode, result.stderr) == (4, b"dynnikov: out of memory\n")


@pytest.mark.parametrize("encoding", ["ascii", "latin-1"])
def test_without_unicode_the_text_is_readable(encoding):
    result = dynnikov("explain", "-1,-2,-2,1;-1,2,-2,2", env={"PYTHONIOENCODING": encoding})
    assert "sigma_" in result.stdout
    assert "^-1 (case" in result.stdout
    assert "b_1^+" in result.stdout
    assert "\\" not in result.stdout
    error = dynnikov("act", "σ₁ ? ≤", "0;1", env={"PYTHONIOENCODING": encoding}).stderr
    assert "cannot read '? <='" in error


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
def test_with_no_room_for_numpy_a_large_file_is_still_counted(tmp_path):
    (tmp_path / "rows.csv").write_text(f"{2**60},{3 * 2**59}\n" * 20_000)
    line = f"ulimit -v 80000; exec {COMMAND} count --file rows.csv"
    result = subprocess.run(["bash", "-c", line], capture_output=True, cwd=tmp_path, check=False)
    assert (result.returncode, result.stderr) == (0, b"")
    assert result.stdout == f"{2**59}\n".encode() * 20_000
