"""What the translator reads, against what a count runs and what `prove` says of it."""

import sys
from functools import cache
from pathlib import Path

import pytest

from dynnikov import Lamination, moves
from dynnikov.cli import main
from dynnikov.proofs import theorems
from dynnikov.proofs.catalogue import obligations
from dynnikov.proofs.checking.checks import Check
from dynnikov.proofs.checking.coverage import core_functions, coverage
from dynnikov.proofs.checking.load import Source
from dynnikov.proofs.checking.results import Report, Result
from dynnikov.proofs.checking.sources.baseline import changes_read, functions_called, place_of
from dynnikov.proofs.checking.sources.moves_file import Candidates
from dynnikov.proofs.operations.samples import with_a_long_spiral
from dynnikov.verify import Status, Verdict
from dynnikov.verify.python.interpreter.translation import translate

from strategies import PAPER_EXAMPLE

ALL = {each.name: each for each in obligations() if each.length is None}
CORE = {place: path for path, place in core_functions()}
INPUT_AND_OUTPUT = (
    *(
        "core/reading/",
        "core/support/validation.py",
        "core/support/formatting.py",
        "core/support/digits.py",
        "core/support/messages.py",
    ),
    *("core/lamination.py:Lamination.__init__", "core/errors.py"),
)
COUNTS = "count", "count_as_printed"
LAMINATIONS = [
    PAPER_EXAMPLE,
    Lamination([4], [6]),
    Lamination(*with_a_long_spiral(after=PAPER_EXAMPLE.extended())),
]


@cache
def translated(name):
    """What it reads, and its lemmas. That it is proved too is tested with the obligations."""
    translation = translate(ALL[name], None)
    return set(map(place_of, translation.read)), [each.name for each in translation.lemmas]


def read_by_the_main_theorem():
    needed = theorems.MAIN.obligations(ALL)
    for name in needed:
        needed += [lemma for lemma in translated(name)[1] if lemma not in needed]
    return set().union(*(translated(name)[0] for name in needed))


def traced(action):
    """The functions of core/ that ran, and what the proved counts returned."""
    ran, counts = set(), []

    def watch(frame, event, result):
        code = frame.f_code
        if event == "call":
            ran.add((code.co_filename, code.co_qualname.partition(".<locals>")[0]))
        elif event == "return" and code.co_qualname in COUNTS:
            counts.append(result)

    sys.setprofile(watch)
    try:
        action()
    finally:
        sys.setprofile(None)
    return {(Path(file).resolve(), name) for file, name in ran} & CORE.keys(), counts


def unproved(ran):
    names = (f"{CORE[place]}:{place[1]}" for place in ran - read_by_the_main_theorem())
    return {name for name in names if not name.startswith(INPUT_AND_OUTPUT)}


def test_a_count_runs_only_what_the_main_theorem_reads():
    def count():
        return [Lamination(x.a, x.b).count(way) for x in LAMINATIONS for way in ("auto", "paper")]

    ran, _ = traced(count)
    assert {name for _, name in ran} >= {"unwind", "slide", "three_puncture_count", "erase", "fill"}
    assert unproved(ran) == set()
    assert "core/counting/components.py:components" in unproved(traced(PAPER_EXAMPLE.components)[0])


@pytest.mark.parametrize("method", ["auto", "paper"])
def test_the_command_prints_just_what_the_proved_count_returns(
    method, monkeypatch, tmp_path, capfd
):
    monkeypatch.setattr("dynnikov.batch.BatchCounter._kernel_pays", lambda *_: False)
    (file := tmp_path / "rows.txt").write_text("".join(f"{each}\n" for each in LAMINATIONS))
    ran, counts = traced(lambda: main(["count", "--method", method, "--file", str(file)]))
    assert capfd.readouterr().out.split() == list(map(str, counts)) == ["3", "2", "4"]
    # These only queue the rows, and so are held to the line above.
    queueing = (
        "BatchCounter.__init__ BatchCounter.count_rows _available_cores _bits _completed _moves"
    )
    assert unproved(ran) <= {f"core/batch.py:{name}" for name in queueing.split()}


def test_a_change_counts_as_read_just_where_the_translator_reads_it():
    """`--against` gives any other change a test of its own."""
    read = set().union(*(translated(name)[0] for name in ALL)) & CORE.keys()
    reached = set().union(*map(functions_called, ALL.values())) & CORE.keys()
    assert read < reached
    changed = {*(reached - read), place_of(moves.erase)}
    assert set().union(*changes_read(list(ALL.values()), changed).values()) == changed & read


def report_with(**statuses):
    results = []
    for name, obligation in ALL.items():
        read = {(str(file), function) for file, function in translated(name)[0]}
        if status := statuses.get(name, Status.PROVED):
            results.append(Result(Check.of(obligation), Verdict(status, read=read)))
    return Report(results, [], [], {}, Candidates(), Source(), 0)


def standings(report):
    return {(x.file.removeprefix("core/"), x.function): x.status for x in coverage(report)}


def test_each_function_is_proved_or_only_tested():
    found = standings(report_with())
    assert set(found.values()) == {"proved", "only tested"}
    assert (
        found["counting/sweep.py", "lower_cut"]
        == found["lamination.py", "Lamination.count"]
        == "proved"
    )
    assert found["counting/components.py", "components"] == "only tested"
    assert {file for file, _ in found} >= {"batch.py", "display/svg.py", "geometry/relaxation.py"}


@pytest.mark.parametrize(
    ("status", "expected"),
    [(Status.REFUTED, "not proved"), (Status.UNDECIDED, "not proved"), (None, "not checked")],
)
def test_a_function_is_proved_only_if_all_its_obligations_are(status, expected):
    found = standings(report_with(**{"erase.decreases": status}))
    assert (found["moves.py", "erase"], found["moves.py", "fill"]) == (expected, "proved")
