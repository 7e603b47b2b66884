"""Faults in the code that is only tested, which `prove` must not pass."""

import inspect
import pkgutil
import sys
import textwrap

import pytest

from dynnikov import InputError, Lamination, moves
from dynnikov.proofs import holds
from dynnikov.proofs.checking.spot_checks.specifications import specification_checks
from dynnikov.proofs.operations import claims

CHECKS = {check.name.removeprefix("tested."): check for check in specification_checks()}


def outcome(name):
    return CHECKS[name].claim(CHECKS[name].inputs())


def refutation(name, patch):
    """The counterexample, which must fail until the patch is undone."""
    found = outcome(name).counterexample
    assert found.error or found.actual != found.expected or found.evidence.miscounts
    assert not holds(f"tested.{name}", found.inputs)
    patch.undo()
    assert holds(f"tested.{name}", found.inputs)
    return found


@pytest.mark.filterwarnings("error::dynnikov.InputWarning")
@pytest.mark.parametrize("name", CHECKS)
def test_the_shipped_code_passes_in_silence(name, capfd):
    result = outcome(name)
    assert result.verdict is None
    assert result.missing or result.held == len(list(CHECKS[name].inputs())) > 0
    assert capfd.readouterr() == ("", "")


LAST = "in pending[-2:]:"
# The test, a function, an edit of its source, and the question that shows the bug.
EDITS = [
    ("count_many", "kernel.one_row.passes_guard", "len(row)", "len(row) - 1", "count_many(an"),
    ("act", "action.twist_roots.runs", "power.base[::sign]", "power.base", "act("),
    ("braids_equal", "action.comparison.same_braid", "default=1) + 1", "default=1)", "equal("),
    ("intersection", "geometry.region.intersection_with", "copies * ", "", "intersection("),
    ("twist", "action.braid_steps.inverse", "-step.power", "step.power", "twist("),
    ("commands", "support.formatting.flatten", "zip(a, b", "zip(b, a", "--order=interleaved"),
    ("text", "support.formatting.flatten", "zip(a, b", "zip(b, a", "flat('interleaved')"),
    ("relax", "geometry.punctures.Punctures.spiral", "cut - alone", "cut + alone", "relax()"),
    ("relax", "action.braid_steps.format_braid", "exponent * i", "i", "relax()"),
    ("text", "support.formatting.format_json", "format_integer(value)", "str(value)", "repr("),
    ("count_many", "batch._chunks", "yield chunk\n            chunk", "chunk", "a long list"),
    ("count_many", "batch._arrays", "<= WORD_BITS", ">= WORD_BITS", "count_many"),
    ("count_many", "kernel.arrays._States.finish", "range(0,", "range(1,", "count_many("),
    ("count_many", "batch.count_many", "= Options()", "= Options(order)", "columns=..., order="),
    ("twist", "lamination.Lamination.twist", 'integer(power, "power")', "int(power)", "twist("),
    ("commands.files", "cli.answers.print_answers", "sys.stdout.flush()", "break", "act"),
    ("commands.files", "cli.commands.equal.run", "arguments.convention", "None", "equal"),
    ("commands.files", "geometry.intersection.intersection_matrix", "in pending:", LAST, "inter"),
    ("act.powers", "action.twist_powers.wind", "shift, turns)", "shift, turns % 2**64)", "act("),
]


@pytest.mark.filterwarnings("ignore:overflow encountered")
@pytest.mark.parametrize(("name", "target", "old", "new", "question"), EDITS)
def test_a_bug_is_refuted_on_a_small_input(name, target, old, new, question, monkeypatch):
    if name == "count_many":
        arrays = pytest.importorskip("dynnikov.kernel.arrays", exc_type=ImportError)
    if "guard" in target:  # The loop around it runs in Python, so that nothing is compiled again.
        monkeypatch.setattr(arrays, "extend_rows", arrays.extend_rows.py_func)
    function = pkgutil.resolve_name(f"dynnikov.{target}")
    source, names = textwrap.dedent(inspect.getsource(function)), dict(function.__globals__)
    assert old in source
    exec(source.replace(old, new), names)
    monkeypatch.setattr(function, "__code__", names[function.__name__].__code__)
    found = refutation(name, monkeypatch)
    assert question in found.question
    assert len(found.inputs.get("a", ())) <= 4 or "long" in question


def test_a_specification_is_not_run_as_if_it_had_the_users_moves():
    with pytest.raises(InputError, match="takes no moves"):
        holds("tested.count", {"a": (0,), "b": (1,)}, {"erase": moves.erase})


def one_more(counts):
    return [str(int(count) + 1) for count in counts]


def cut_to(bits):
    return lambda row: tuple(tuple(x % 2**bits if x > 0 else x for x in half) for half in row)


def swapped(array):
    return None if array is None else array[:, ::-1]


def fail(_):
    raise RuntimeError("broken")


def regrouped(curves):
    """Single curves, as many as there should be, that add up to the whole. Yet they are wrong."""
    wrong = {((-1, 0), (0, 0)): 1, ((-1, 0), (-2, 0)): 1}
    return wrong if curves == {((-1, 0), (-1, 0)): 2} else curves


COUNT, LISTS = "cli.commands.count", "count_many.lists"
# The test, the question that shows the fault, and a function with what is done to its result.
FAULTS = {
    "printing": (LISTS, 'dynnikov count "a;b"', f"{COUNT}.format_integers", one_more),
    "crash": (LISTS, "printed(", f"{COUNT}.format_json", fail),
    "json": (LISTS, "--json", f"{COUNT}.format_json", lambda x: x.replace('nt": 3', 'nt": 4')),
    "paper": (LISTS, "--method paper", f"{COUNT}.read_records", lambda rows: list(rows)[:-1]),
    "long count": (LISTS, "dynnikov count", "support.digits._as_decimal", lambda x: x + 1),
    "blocks": ("count_many", "--file rows.csv", "reading.text.fast_block._numbers", swapped),
    "long coordinate": ("text", "str(", "support.digits._as_decimal", lambda x: x + 1),
    "200 bits": ("count", "", "lamination.checked", cut_to(200)),
    "15,000 bits": ("count", "", "lamination.checked", cut_to(15_000)),
    "huge components": ("components", "the ", "lamination.checked", cut_to(2000)),
    "many punctures": ("lamination", "", "lamination.checked", lambda x: (x[0][:255], x[1][:255])),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_spoilt_result_is_refuted(fault, monkeypatch):
    name, question, target, spoil = FAULTS[fault]
    if name == "count_many":
        pytest.importorskip("numba")
    right = pkgutil.resolve_name(f"dynnikov.{target}")
    monkeypatch.setattr(f"dynnikov.{target}", lambda *given: spoil(right(*given)))
    found = refutation(name, monkeypatch)
    assert question in found.question
    if fault in ("json", "blocks"):  # of a whole batch, it names the row that is wrong
        assert found.expected == Lamination(*found.evidence.coordinates).count()


def test_curves_that_merely_add_up_are_not_the_components(monkeypatch):
    right = pkgutil.resolve_name("dynnikov.lamination.components")
    monkeypatch.setattr("dynnikov.lamination.components", lambda a, b: regrouped(right(a, b)))
    assert not holds("tested.components", {"a": (-2, 0), "b": (-2, 0)})


@pytest.mark.parametrize(
    ("target", "error"),
    [
        ("dynnikov.proofs.operations.batches.TemporaryDirectory", OSError),
        ("dynnikov.proofs.operations.batches.count_many", MemoryError),
        ("dynnikov.cli.commands.count.format_integers", MemoryError),
    ],
)
def test_a_full_disk_or_memory_refutes_nothing(target, error, monkeypatch):
    def exhausted(*_):
        raise error

    monkeypatch.setattr(target, exhausted)
    verdict = outcome(LISTS).verdict
    assert (verdict.status, error.__name__ in verdict.reason) == ("undecided", True)


@pytest.mark.parametrize(("name", "library"), [("curver", "curver"), ("count_many", "numba")])
def test_without_its_library_an_operation_is_not_tested(name, library, monkeypatch):
    monkeypatch.setitem(sys.modules, "curver", None)
    monkeypatch.setattr(claims, "has_kernel", lambda: False)
    result = outcome(name)
    assert (result.verdict, result.missing) == (None, library)
