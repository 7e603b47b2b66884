"""`prove` in a checkout whose code is not the installed code."""

import json
import subprocess
import sys

import pytest

import moves_files as files
from checkouts import append, checkout, edit
from support import ENVIRONMENT, dynnikov


@pytest.fixture
def tree(tmp_path):
    return checkout(tmp_path)


def against(folder, *arguments, **options):
    done = dynnikov("prove", "--against", "HEAD", *arguments, cwd=folder, **options)
    assert "Traceback" not in done.stderr
    return done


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


def test_a_change_that_no_obligation_reads_is_refuted_or_undecided_by_name(tree):
    edit(tree / "core/counting/components.py", "+= copies", "+= 1")
    edit(tree / "core/lamination.py", "len(self.a) + 2", "2 + len(self.a)")
    append(tree / "core/reading/text/line_kinds.py", "EXTRA = 1")
    done = against(tree, "--only", "changed", "--json")
    assert done.returncode == 1
    assert statuses(done) == {
        "changed.counting.components.components": "refuted",
        "changed.lamination.Lamination.punctures": "undecided",
    }
    report = json.loads(done.stdout)
    refuted, undecided = report["obligations"]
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
    [("moves.py", "def broken(:", "moves.py:"), ("stacks.py", "raise SystemExit(0)", "SystemExit")],
)
def test_a_tree_that_cannot_be_imported_is_bad_input(tree, file, text, message):
    append(tree / "core" / file, text)
    done = against(tree)
    assert (done.returncode, message in done.stderr) == (2, True)


def test_a_deleted_file_is_not_made_good_by_the_installed_one(tree):
    (tree / "core/counting/stacks.py").unlink()
    assert "there is no" in against(tree).stderr


def test_a_plain_run_says_when_the_checkout_is_not_what_it_read(tree):
    assert "NOT the checkout" not in dynnikov("prove", "--only", "erase.dec", cwd=tree).stdout
    append(tree / "core/algorithm.py", "step = None")
    output = dynnikov("prove", "--only", "erase.dec", cwd=tree).stdout
    assert f"NOT the checkout in {tree}" in output
    assert output.endswith("They differ in:\n  core/algorithm.py\n")


@pytest.mark.parametrize("revision", ["HEAD", None])
def test_python_reads_the_files_afresh_each_time(tree, revision):
    site = tree / "site"
    site.mkdir()
    if revision is None:  # as if installed in editable mode
        (site / "dynnikov").symlink_to(tree / "core")
        for layer in ("verify", "proofs", "cli"):
            (tree / "core" / layer).symlink_to(tree / layer)
    script = f"""
import sys
sys.path.insert(0, {str(site)!r})
from pathlib import Path
from dynnikov.proofs import prove
file = Path("core/moves.py")
for _ in range(2):
    print(prove(against={revision!r}, only="erase.decreases").status)
    file.write_bytes(file.read_bytes().replace(b"min(-b0, b1)", b"max(-b0, b1)"))
"""
    output = subprocess.check_output([sys.executable, "-c", script], cwd=tree, text=True)
    assert output == "proved\nrefuted\n"


@pytest.mark.parametrize(
    ("file", "fault", "test"),
    [
        ("lamination.py", "Lamination.count = lambda self, method='auto': 1", "count"),
        (
            "counting/components.py",
            "_f = components\ncomponents = lambda a, b: dict.fromkeys(_f(a, b), 1)",
            "components",
        ),
        ("batch.py", "_f = count_many\ncount_many = lambda rows: _f(rows)[::-1]", "count_many"),
    ],
)
def test_a_spot_check_refutes_unproved_code_that_miscounts(tree, file, fault, test):
    append(tree / "core" / file, fault)
    done = against(tree, "--only", f"tested.{test}", "-x", "--json")
    assert (done.returncode, statuses(done).get(f"tested.{test}")) == (1, "refuted")


def test_a_spot_check_runs_the_command_of_the_checkout(tree):
    edit(tree / "cli/commands/count.py", "integers(counts)", "integers([n + 1 for n in counts])")
    done = against(tree, "--only", "tested.count_many")
    assert done.returncode == 1
    assert 'asked      dynnikov count "a;b"\n  expected   1\n  actual     2\n' in done.stdout


def test_a_spot_check_that_passes_is_never_called_proved(tmp_path):
    done = dynnikov("prove", "--only", "tested.components", "--json", cwd=tmp_path)
    report = json.loads(done.stdout)
    assert (done.returncode, report["obligations"]) == (3, [])
    assert [each["name"] for each in report["tested"]] == ["tested.components"]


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
    assert (done.returncode, "count_many(an array)" in done.stdout) == (1, True)


def test_a_change_that_an_obligation_leads_to_but_does_not_read_is_not_passed(tree):
    append(tree / "core/moves.py", "def _never(b0):\n    return b0")
    edit(tree / "core/moves.py", "min(-b0, b1)", "min(-b0, b1) if True else _never(b0)")
    done = against(tree, "--only", "changed", "--json")
    assert (done.returncode, statuses(done)) == (3, {"changed.moves._never": "undecided"})
