"""Faults in the unproved code around the count, which `prove` must not pass."""

import pkgutil

import pytest

from dynnikov import Lamination
from dynnikov.proofs import holds
from dynnikov.proofs.checking.plan import plan
from dynnikov.proofs.checking.schedule import carry_out
from dynnikov.proofs.checking.spot_checks.counts import SPOT_CHECKS
from dynnikov.proofs.checking.spot_checks.harness import samples
from dynnikov.verify import Settings

CHECKS = {trial.name.removeprefix("tested."): trial for trial in SPOT_CHECKS}


def one_more(counts):
    return [str(int(count) + 1) for count in counts]


def cut_to(bits):
    return lambda row: tuple(tuple(x % 2**bits if x > 0 else x for x in half) for half in row)


def swapped(array):
    return None if array is None else array[:, ::-1]


def fail(_):
    raise RuntimeError("broken")


# The test, the question that shows the fault, and a function with what is done to its result.
FAULTS = {
    "printing": ("count_many", 'dynnikov count "a;b"', "cli.count.format_integers", one_more),
    "crash": ("count_many", 'dynnikov count "a;b"', "cli.count.format_integers", fail),
    "json": (
        "count_many",
        "dynnikov count --file rows.txt --json",
        "cli.count.format_json",
        lambda line: line.replace('"count": 3', '"count": 4'),
    ),
    "paper": (
        "count_many",
        "dynnikov count --file rows.txt --method paper",
        "cli.count.read_records",
        lambda records: list(records)[:-1],
    ),
    "long count": ("count_many", "dynnikov count", "digits._as_decimal", lambda x: x + 1),
    "blocks": ("count_many", "dynnikov count --file rows.csv", "reading.blocks._numbers", swapped),
    "long coordinate": ("count", "Lamination.parse", "digits._as_decimal", lambda x: x + 1),
    "200 bits": ("count", "", "lamination.checked", cut_to(200)),
    "15,000 bits": ("count", "", "lamination.checked", cut_to(15_000)),
    "huge components": ("components", "the ", "lamination.checked", cut_to(2000)),
    "many punctures": (
        "count_many",
        "count('auto')",
        "lamination.checked",
        lambda row: (row[0][:255], row[1][:255]),
    ),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_is_refuted_and_its_counterexample_fails_until_it_is_mended(fault, monkeypatch):
    name, question, target, spoil = FAULTS[fault]
    if fault == "blocks":
        pytest.importorskip("numba")
    right = pkgutil.resolve_name(f"dynnikov.{target}")
    with monkeypatch.context() as patch:
        patch.setattr(f"dynnikov.{target}", lambda *given: spoil(right(*given)))
        found = CHECKS[name].run(samples()).counterexample
        assert found.question.startswith(question)
        assert found.actual != found.expected or found.lifted.miscounts
        assert not holds(f"tested.{name}", found.inputs)
    assert holds(f"tested.{name}", found.inputs)
    if name == "count_many":
        assert (found.expected or found.lifted.count) == Lamination(**found.inputs).count()


@pytest.mark.parametrize(
    ("target", "error"),
    [
        ("dynnikov.proofs.checking.spot_checks.batches.TemporaryDirectory", OSError),
        ("dynnikov.proofs.checking.spot_checks.batches.count_many", MemoryError),
        ("dynnikov.cli.commands.count.format_integers", MemoryError),
    ],
)
def test_a_full_disk_or_memory_refutes_nothing(target, error, monkeypatch):
    def exhausted(*_):
        raise error

    monkeypatch.setattr(target, exhausted)
    # Beside other threads, `prove` would start a new process, without the patch.
    report = carry_out(plan(only="tested.count_many"), Settings())
    assert [each.status for each in report.results] == ["undecided"]
    assert error.__name__ in report.results[0].verdict.reason


@pytest.mark.parametrize("name", CHECKS)
def test_the_shipped_code_passes_in_silence(name, capfd):
    finding = CHECKS[name].run(samples())
    assert (finding.counterexample, finding.doubt) == (None, None)
    assert finding.held > 0
    assert capfd.readouterr() == ("", "")
