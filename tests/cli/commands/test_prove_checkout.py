"""`prove` and `mutate` in a checkout, whose code need not be the installed code."""

import json
import os
import re
import runpy
import shutil
import subprocess
import sys

import pytest

from dynnikov import InputError, moves
from dynnikov.proofs import holds

import moves_files as files
from checkouts import append, checkout, edit, installed
from released.surface import RELEASES, unpack
from support import ENVIRONMENT, ROOT, dynnikov


@pytest.fixture
def tree(tmp_path):
    return checkout(tmp_path)


def against(folder, *arguments, **options):
    done = dynnikov("prove", "--against", "HEAD", *arguments, cwd=folder, **options)
    assert "Traceback" not in done.stderr
    return done


def first_line(done):
    return done.stdout.partition("\n")[0]


def statuses(done):
    return {each["name"]: each["status"] for each in json.loads(done.stdout)["obligations"]}


def test_a_bug_in_step_is_refuted_from_any_folder_and_pinned_by_a_test(tree):
    edit(tree / "core/algorithm.py", "total + erased", "total + erased + 1")
    options = "--only", "step.does_only_that", "--emit-test", "../test_bug.py"
    done = against(tree / "cli", *options, env={"GITHUB_ACTIONS": "true"})
    assert done.returncode == 1
    assert f"Reading the working tree in {tree}" in done.stdout
    assert "::error file=core/algorithm.py,line=" in done.stdout
    assert done.stdout.split("\n\n")[-1].startswith("REFUTED step.does_only_that")
    command = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", "test_bug.py"]
    run = {"cwd": tree, "env": ENVIRONMENT, "capture_output": True}
    assert subprocess.run(command, check=False, **run).returncode == 1
    edit(tree / "core/algorithm.py", "erased + 1", "erased")
    assert subprocess.run(command, check=False, **run).returncode == 0


def test_a_checkout_is_known_by_its_project_file_when_its_modules_have_moved(tree):
    shutil.copy(ROOT / "pyproject.toml", tree)
    (tree / "core/moves").mkdir()
    moved = (tree / "core/moves.py").rename(tree / "core/moves/__init__.py")
    edit(moved, "min(-b0, b1)", "max(-b0, b1)")
    assert dynnikov("prove", "--only", "erase.decreases", cwd=tree).returncode == 1
    (tree / "cli/__init__.py").unlink()
    done = dynnikov("prove", "--only", "fill.decreases", cwd=tree)
    assert (done.returncode, "cli" in done.stderr) == (2, True)


@pytest.mark.parametrize(
    ("name", "file", "old", "new"),
    [
        ("count.is_right", "lamination.py", "as_printed}", 'as_printed, "new": lambda a, b: 1}'),
        # `act` passes an iterator, which a second reader would use up.
        ("words.loop", "action/word_loop.py", "len(a) + 1", "len(a) + 1 + 0 * len(list(powers))"),
    ],
)
def test_a_theorem_speaks_of_every_way_in_which_its_code_is_called(name, file, old, new, tree):
    edit(tree / "core" / file, old, new)
    assert dynnikov("prove", "--only", name, "-x", cwd=tree).returncode == 1


def test_a_change_that_no_obligation_reads_is_refuted_or_undecided_by_name(tree):
    edit(tree / "core/counting/components.py", "+= copies", "+= 1")
    edit(tree / "core/lamination.py", "len(self.a) + 2", "2 + len(self.a)")
    append(tree / "core/reading/text/line_kinds.py", "EXTRA = 1")
    edit(tree / "core/reading/words/pairs.py", "words[0], words[1],", "words[0], words[0],")
    done = against(tree, "--only", "changed", "--json")
    assert done.returncode == 1
    assert statuses(done) == {
        "changed.counting.components.components": "refuted",
        "changed.lamination.Lamination.punctures": "undecided",
        "changed.reading.words.pairs.read_pair": "undecided",
    }
    report = json.loads(done.stdout)
    refuted, undecided, _ = report["obligations"]
    assert refuted["counterexample"]["question"] == "components()"
    assert "laminations that run it held" in undecided["reason"]
    assert report["source"]["unchecked"] == ["core/reading/text/line_kinds.py"]


def test_a_helper_extracted_from_a_move_needs_no_test_and_a_picture_is_only_listed(tree):
    edit(tree / "core/moves.py", "erased = min(-b0, b1)", "erased = _pairs(b0, b1)")
    append(tree / "core/moves.py", "def _pairs(b0, b1):\n    return min(b1, -b0)")
    append(tree / "core/display/svg.py", "def extra():\n    return 1")
    done = against(tree, "--only", "changed", "--only", "same.erase")
    assert done.returncode == 0
    assert done.stdout.endswith("not checked by this run:\n  core/display/svg.py\n")


@pytest.mark.parametrize(
    ("file", "text", "message"),
    [
        ("core/moves.py", "def broken(:", "moves.py:"),
        ("core/counting/stacks.py", "raise SystemExit(0)", "SystemExit"),
        ("proofs/laws.py", "raise SystemExit(0)", "laws.py:"),
    ],
)
def test_a_tree_that_cannot_be_imported_is_bad_input(tree, file, text, message):
    append(tree / file, text)
    done = against(tree)
    assert (done.returncode, message in done.stderr) == (2, True)


def test_a_deleted_file_is_not_made_good_by_the_installed_one(tree):
    (tree / "core/counting/stacks.py").unlink()
    assert "there is no" in against(tree).stderr


def test_the_checkout_is_checked_from_any_folder_and_not_an_installed_copy(tree):
    package = installed(tree / ".venv")
    options = {"cwd": tree / "core/counting", "env": {"PYTHONPATH": str(package.parent)}}
    edit(tree / "core/moves.py", "min(-b0, b1)", "max(-b0, b1)")
    done = dynnikov("prove", "--only=erase.dec", "--emit-test", tree / "test_bug.py", **options)
    assert (done.returncode, first_line(done)) == (1, f"Reading the working tree in {tree}")
    assert (tree / "test_bug.py").read_text().count("CHECKOUT = HERE / '.'") == 1
    done = dynnikov("prove", "--only=erase.dec", "--installed", **options)
    assert (done.returncode, first_line(done)) == (0, f"Reading the installed copy in {package}")
    assert done.stdout.endswith(f"NOT the checkout in {tree}. They differ in:\n  core/moves.py\n")
    script = "from dynnikov.proofs import prove; print(prove(only='erase.dec').status)"
    python = {"cwd": tree, "env": ENVIRONMENT | options["env"], "text": True}
    assert subprocess.check_output([sys.executable, "-c", script], **python) == "proved\n"


def test_mutate_injects_its_bugs_into_the_checkout(tree):
    edit(tree / "core/moves.py", "min(-b0, b1)", "min(b1, -b0)")
    done = dynnikov("mutate", "--show", "erase.1", cwd=tree / "proofs")
    assert (done.returncode, first_line(done)) == (0, f"Reading the working tree in {tree}")
    assert "min(b1, -b0)" in done.stdout


def as_editable(tree):
    """The environment in which the tree is the installed code."""
    (site := tree / "site").mkdir()
    (site / "dynnikov").symlink_to(tree / "core")
    for layer in ("verify", "proofs", "cli"):
        (tree / "core" / layer).symlink_to(tree / layer)
    return {"PYTHONPATH": str(site), "PYTHONDONTWRITEBYTECODE": ""}


def test_a_second_process_is_started_only_if_a_cached_compilation_may_be_stale(tree):
    for file in tree.rglob("*.py"):
        os.utime(file, (1000, 1000))
    spy = (
        "from dynnikov.proofs.checking.sources import checkout\nprint('new:', checkout.IS_FRESH)\n"
    )
    (tree / "mine.py").write_text(spy + files.edited(moves.erase), encoding="utf-8")
    command, env = ("prove", "--moves=mine.py", "--only=same"), as_editable(tree)
    done = dynnikov(*command, cwd=tree, env=env)
    assert (done.returncode, "new: False" in done.stderr) == (0, True)
    edit(tree / "core/moves.py", "min(-b0, b1)", "max(-b0, b1)")
    os.utime(tree / "core/moves.py", (1000, 1000))  # Python sees the same size and time
    done = dynnikov(*command, cwd=tree, env=env)
    assert (done.returncode, "new: True" in done.stderr) == (1, True)


@pytest.mark.parametrize("command", ["prove", "mutate"])
def test_a_renamed_function_is_undecided_and_names_the_file_that_imports_it(tree, command):
    for file in (tree / "core/counting").glob("*.py"):
        file.write_bytes(file.read_bytes().replace(b"lower_cut", b"lower_the_cut"))
    done = dynnikov(command, cwd=tree)
    assert (done.returncode, "internal error" in done.stderr) == (3, False)
    assert re.search(rf"{re.escape(str(tree))}/proofs/\S+\.py:\d+: .*lower_cut", done.stderr)


@pytest.mark.parametrize("revision", ["HEAD", None])
def test_python_reads_the_files_afresh_each_time(tree, revision):
    env = ENVIRONMENT | (as_editable(tree) if revision is None else {})
    script = f"""
from pathlib import Path
from dynnikov.proofs import prove
file = Path("core/moves.py")
for _ in range(2):
    print(prove(against={revision!r}, only="erase.decreases").status)
    file.write_bytes(file.read_bytes().replace(b"min(-b0, b1)", b"max(-b0, b1)"))
"""
    output = subprocess.check_output([sys.executable, "-c", script], cwd=tree, env=env, text=True)
    assert output == "proved\nrefuted\n"


def test_a_failed_test_takes_down_only_the_theorems_about_its_operation(tree):
    append(tree / "core/lamination.py", "Lamination.minimal_length = lambda self: 2")
    only = [f"--only={x}" for x in ("coordinates", "central", "untwist.is", "untwist.formula")]
    done = dynnikov("prove", *only, "--only=tested.measures", "--emit-test=test_bug.py", cwd=tree)
    assert (done.returncode, "\nTheorems not proved: coordinates.\n" in done.stdout) == (1, True)
    assert done.stdout.split("\n\n")[-1].startswith("REFUTED tested.measures")
    ((name, inputs, _),) = runpy.run_path(str(tree / "test_bug.py"))["OBLIGATIONS"]
    assert (holds(name, inputs, checkout=tree), holds(name, inputs)) == (False, True)


def test_a_stored_test_of_a_function_that_has_moved_runs_its_inputs(tree):
    stored = "changed.components.components", {"a": (0,), "b": (2,)}
    assert holds(*stored, checkout=tree, against="HEAD")
    edit(tree / "core/counting/components.py", "+= copies", "+= 1")
    assert not holds(*stored, checkout=tree, against="HEAD")
    with pytest.raises(InputError, match="compares a checkout with a revision"):
        holds(*stored)


def test_a_spot_check_runs_the_command_of_the_checkout(tree):
    edit(tree / "cli/commands/count.py", "integers(counts)", "integers([n + 1 for n in counts])")
    done = against(tree, "--only", "tested.count_many", "-x")
    assert (done.returncode, "  asked      dynnikov count" in done.stdout) == (1, True)


def test_a_spot_check_that_passes_is_never_called_proved(tmp_path):
    done = dynnikov("prove", "--only", "tested.act.published", "--json", cwd=tmp_path)
    report = json.loads(done.stdout)
    assert (done.returncode, report["obligations"]) == (3, [])
    assert [each["name"] for each in report["tested"]] == ["tested.act.published"]


def test_exit_first_stops_at_one_refutation_and_ends_with_it(tmp_path):
    (tmp_path / "bug.py").write_text(files.OFF_BY_ONE, encoding="utf-8")
    done = dynnikov("prove", "--moves", "bug.py", "-x", cwd=tmp_path)
    assert done.returncode == 1
    assert " 1 refuted, 0 undecided" in done.stdout
    assert "Stopped at the first refutation" in done.stdout
    assert "Main theorem, proved" not in done.stdout
    assert done.stdout.split("\n\n")[-1].startswith("REFUTED ")


def test_a_spot_check_runs_the_compiled_kernel(tree):
    pytest.importorskip("numba")
    fault = "_f = count_array\ncount_array = lambda *given: (x := _f(*given)) + (x == 3)"
    append(tree / "core/kernel/arrays.py", fault)
    done = against(tree, "--only", "tested.count_many", "--timeout", "0.1")
    assert (done.returncode, "asked      count_many(" in done.stdout) == (1, True)


def test_a_change_that_an_obligation_leads_to_but_does_not_read_is_not_passed(tree):
    append(tree / "core/moves.py", "def _never(b0):\n    return b0")
    edit(tree / "core/moves.py", "min(-b0, b1)", "min(-b0, b1) if True else _never(b0)")
    done = against(tree, "--only", "changed", "--json")
    assert (done.returncode, statuses(done)) == (3, {"changed.moves._never": "undecided"})


def test_the_python_functions_of_the_last_release_can_ask_this_tree(tree):
    unpack(RELEASES[1], site := tree / "site")
    (site / "core").rename(site / "dynnikov")
    for layer in ("verify", "proofs", "cli"):
        (site / layer).rename(site / "dynnikov" / layer)
    edit(tree / "core/moves.py", "min(-b0, b1)", "max(-b0, b1)")
    script = """
from dynnikov.proofs import Report, holds, prove
report = prove(against="HEAD", only="same.erase")
inputs = report.to_json()["obligations"][0]["counterexample"]["inputs"]
print(type(report) is Report, report.status, holds("same.erase", inputs, against="HEAD"))
"""
    options = {"cwd": tree, "env": ENVIRONMENT | {"PYTHONPATH": str(site)}, "text": True}
    output = subprocess.check_output([sys.executable, "-c", script], **options)
    assert output == "True refuted False\n"
