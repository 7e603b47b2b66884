"""The released command lines still give their exit codes, results, JSON fields and files."""

import json
import shlex
import shutil
import signal
import subprocess
import sys

import pytest

from released.surface import MOVES, fields, flags, items_of, without_additions
from support import COMMAND, dynnikov

RUNS = items_of("runs.json")


@pytest.mark.parametrize("run", RUNS, ids=lambda run: run["line"])
def test_a_command_line_does_what_it_did(run, tmp_path):
    shutil.copytree(MOVES, tmp_path, dirs_exist_ok=True)
    done = dynnikov(*shlex.split(run["line"]), stdin=run["stdin"], cwd=tmp_path)
    assert done.returncode == run["code"], done.stderr
    assert "Traceback" not in done.stderr
    assert [name for name in run["files"] if not (tmp_path / name).is_file()] == []
    if "text" in run:
        assert done.stdout == run["text"]
    if "values" in run:
        values = [json.loads(line) for line in done.stdout.splitlines()]
        assert without_additions(values, run["values"]) == run["values"]
    if "fields" in run:
        missing = set(run["fields"]) - set(fields(json.loads(done.stdout)))
        if "-x" in run["line"].split():  # whichever bug is found first decides which are null
            missing = {x for x in missing if ": " not in x or ".counterexample." not in x}
        assert missing == set()


@pytest.mark.parametrize(("command", "old"), items_of("flags.json"))
def test_every_flag_is_still_offered_and_is_tried_here(command, old):
    assert set(old) <= flags(dynnikov(command, "--help").stdout)
    lines = [shlex.split(run["line"]) for run in RUNS]
    tried = {word for words in lines if words[0] == command for word in words}
    assert set(old) - tried <= {"-h", "--help", "--against"}  # test_against.py has the last


@pytest.mark.parametrize("line", ["count 4 6", "count 0 0", "--help"])
def test_python_runs_the_package_as_the_command(line, tmp_path):
    command = [sys.executable, "-m", "dynnikov", *line.split()]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    same = dynnikov(*line.split())
    assert (done.returncode, done.stdout, done.stderr) == (
        same.returncode,
        same.stdout,
        same.stderr,
    )


def test_an_interrupt_gives_130():
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)

    def heed_interrupts():  # a background job inherits that they are ignored
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with subprocess.Popen([COMMAND, "count"], preexec_fn=heed_interrupts, **pipes) as process:
        process.stdin.write(b"4;6\n")
        process.stdin.flush()
        assert process.stdout.readline() == b"2\n"
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 130


def test_the_comparisons_allow_additions_and_nothing_else():
    old = {"a": [{"b": 1, "c": None}]}
    more = {"a": [{"b": 1, "c": None, "d": 2}], "e": 3}
    assert without_additions(more, old) == old
    assert set(fields(old)) <= set(fields(more))
    for broken in ({"a": [{"b": 1}]}, {"a": [{"b": "1", "c": None}]}, {"a": []}):
        assert without_additions(broken, old) != old
        assert not set(fields(old)) <= set(fields(broken))
