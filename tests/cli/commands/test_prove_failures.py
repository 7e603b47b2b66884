"""What `prove` says when a loop of the count, or its proof, has been edited."""

import json
import re
import shutil
import subprocess
import sys
import xml.etree.ElementTree as ET

import pytest

import moves_files as files
import oracle
from checkouts import append, checkout, edit, installed
from support import ENVIRONMENT, dynnikov

RARE = 10**30 + 7
SWAP = "counting/stacks.py", "(a1, b1), (a0, b0)", "(a0, b0), (a1, b1)"
MISCOUNTS = {
    "swapped pushes": ("stacks.keep", *SWAP),
    "one too many": ("strands.algorithm", "algorithm.py", "b, total))", "b, total)) + 1"),
    "hand-over": ("stacks.keep", "counting/stacks.py", "read + unread[::-1]", "read + unread"),
    "layout": (
        "bands.layout",
        "counting/band_layout.py",
        "loop if b < 0 else over + 1",
        "over + 1",
    ),
    "sweep": ("bands.sweep", "counting/sweep.py", "total += closed", "total += min(closed, 1)"),
    "spiral": ("bands.sweep", "counting/sweep.py", "x - drop if r", "x - drop + 1 if r"),
    "sum": ("count.default", "counting/default.py", "erased + count_by", "erased - count_by"),
    "method": ("count.is_right", "lamination.py", "er(self.a, self.b)", "er(self.b, self.a)"),
    "methods": ("count.is_right", "lamination.py", "algorithm.count_as_printed}", "lambda *_: 1}"),
    "endless": (
        "bands.sweep",
        "counting/sweep.py",
        "cut, one, other, closed =",
        "_, _, _, closed =",
    ),
}


class Edited:
    """A copy of the package that is found before the installed one."""

    def __init__(self, folder):
        self.folder, self.package = folder, installed(folder / "site")
        self.path = {"PYTHONPATH": str(folder / "site")}

    def edit(self, file, old, new):
        edit(self.package / file, old, new)
        shutil.rmtree((self.package / file).with_name("__pycache__"), ignore_errors=True)

    def run(self, *arguments):
        done = dynnikov(*arguments, cwd=self.folder, env=self.path)
        assert "Traceback" not in done.stderr
        return done


@pytest.fixture
def copy(tmp_path):
    return Edited(tmp_path)


def pytest_code(folder, **environment):
    command = [sys.executable, "-m", "pytest", "-qp", "no:cacheprovider", "test_bug.py"]
    environment = ENVIRONMENT | environment | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True).returncode


@pytest.mark.parametrize("fault", MISCOUNTS)
def test_a_bug_is_refuted_by_a_lamination_that_the_command_miscounts(copy, fault):
    only, *change = MISCOUNTS[fault]
    copy.edit(*change)
    done = copy.run("prove", "--only", only, "--json", "--emit-test", "test_bug.py")
    found = json.loads(done.stdout)["obligations"][-1]["counterexample"]
    assert done.returncode == 1
    assert found["count"] == oracle.count(found["a"], found["b"]) != found["faulty_count"]
    if isinstance(found["faulty_count"], int):
        call = f"Lamination({found['a']}, {found['b']}).count({found['method']!r})"
        command = [sys.executable, "-c", f"from dynnikov import *; print({call})"]
        counted = subprocess.check_output(command, cwd=copy.folder, env=ENVIRONMENT | copy.path)
        assert int(counted) == found["faulty_count"]
    else:
        assert found["faulty_count"].startswith(("raises IndexError", "does not end"))
    if fault in ("spiral", "sum"):
        assert (pytest_code(copy.folder, **copy.path), pytest_code(copy.folder)) == (1, 0)


def test_one_bug_in_a_checkout_is_shown_once_and_pinned_by_a_test(tmp_path):
    file, old, new = SWAP
    edit(checkout(tmp_path) / "core" / file, old, new)
    only = "--only=stacks.keep", "--only=count.", "--only=tested.count"
    done = dynnikov("prove", "--against=HEAD", *only, "-x", "--emit-test=test_bug.py", cwd=tmp_path)
    assert (done.returncode, done.stdout.count("\nREFUTED ")) == (1, 1)
    assert re.search(r"\n  lamination \(.*\n  count      \d+, but this code ", done.stdout)
    assert pytest_code(tmp_path) == 1


def test_an_endless_loop_hangs_no_test_and_is_shown_once(copy):
    copy.edit(*MISCOUNTS["endless"][1:])
    done = copy.run("prove", "--only", "bands.sweep", "--only", "tested.count")
    assert (done.returncode, done.stdout.count("\nREFUTED ")) == (1, 1)
    assert "\nUNDECIDED" not in done.stdout


def test_a_wrong_power_is_refuted_by_a_lamination_and_a_word(copy):
    copy.edit(
        "action/generator_powers.py",
        "remaining -= letters",
        "remaining -= min(letters + 1, remaining)",
    )
    done = copy.run("prove", "--only", "twists.loop")
    pattern = r'lamination (.*), under the braid "(.*)"\n  image +(.*), but this code gives (.*)\n$'
    lamination, word, image, faulty = re.search(pattern, done.stdout).groups()
    assert done.returncode == 1
    assert dynnikov("act", word, lamination).stdout.strip() == image != faulty
    assert copy.run("act", word, lamination).stdout.strip() == faulty


@pytest.mark.parametrize(
    ("new", "lost", "place"),
    [
        (f"total += erased + (b1 == {RARE})", "does not keep count_is_kept", "for _ in"),
        (f"total += erased; assert total != {RARE}", "may raise an exception", "assert"),
    ],
    ids=["miscounts", "raises"],
)
def test_a_bug_at_one_huge_value_names_its_loop_and_what_was_lost(copy, new, lost, place):
    copy.edit("counting/stacks.py", "total += erased", new.replace(str(RARE), "10**30 + 7"))
    done = copy.run("prove", "--only", "stacks.keep")
    pattern = rf"UNDECIDED: site/dynnikov/counting/stacks.py:(\d+): the loop in simplify_all {lost}"
    line = int(re.search(pattern, done.stdout.split("\n\n")[-1])[1])
    assert done.returncode == 3
    assert place in (copy.package / "counting/stacks.py").read_text().split("\n")[line - 1]
    assert "  tested     no input was seen to fail" in done.stdout


def test_a_weakened_lemma_leaves_the_theorem_unproved(copy):
    old = "return agree(count(a, b), closed_paths(*extend(a, b)))"
    copy.edit("proofs/main_theorem.py", old, "return count(a, b) >= closed_paths(*extend(a, b))")
    done = copy.run("prove", "--only", "count.is_right")
    assert (done.returncode, "Main theorem, not proved" in done.stdout) == (3, True)


def test_a_deleted_lemma_that_a_theorem_names_is_refused(copy):
    copy.edit("proofs/main_theorem.py", '@obligation("count.default"', "# (")
    done = copy.run("prove", "--only", "count.is_right")
    assert (done.returncode, "count.default, which is missing" in done.stderr) == (2, True)


def test_a_lemma_that_is_no_longer_an_obligation_is_not_taken_on_trust(copy):
    copy.edit("proofs/action/translation.py", '@obligation("twists.interior"', "# (")
    done = copy.run("prove", "--only", "twists.each_letter")
    assert done.returncode == 3
    assert re.search(
        r"translation.py:\d+: it rests on interior_twist, which is not an", done.stdout
    )


FALSE = "from dynnikov.verify.steps import law, opaque, use\n"
FALSE_STEPS = {
    "a namesake of a law": (
        "@law\ndef euclid(x: int) -> bool:\n    return x != 10**30 + 7",
        "euclid",
        "the proof trusts euclid, which is marked @law",
    ),
    "an opaque function": (
        "@opaque\ndef blur(x: int) -> int:\n    return x",
        None,
        "the proof trusts blur, which is marked @opaque",
    ),
    "a namesake of a lemma": (
        "def wish(x: int) -> bool:\n    return x != 10**30 + 7\n"
        "wish.__name__ = 'arithmetic.division'",
        "wish",
        "it rests on arithmetic.division, which is not an obligation",
    ),
}


@pytest.mark.parametrize("step", FALSE_STEPS)
def test_a_shipped_proof_may_rest_only_on_the_catalogue_and_the_laws(copy, step):
    definition, cited, cause = FALSE_STEPS[step]
    file = copy.package / "proofs/paper/erase.py"
    line = len(file.read_text(encoding="utf-8").splitlines()) + 3
    append(file, FALSE + definition)
    used = f"use({cited}, b1)" if cited else "blur(0)"
    if cited:  # which hides this miscount from the solver
        copy.edit("moves.py", "b1 - erased, erased", "b1 - erased, erased + (b1 == 10**30 + 7)")
    edit(file, "    assume(b0 < 0 < b1)\n", f"    assume(b0 < 0 < b1); {used}\n")
    done = copy.run("prove", "--only", "erase.decreases")
    assert (done.returncode, "Theorems not proved: termination" in done.stdout) == (3, True)
    assert f"UNDECIDED: site/dynnikov/proofs/paper/erase.py:{line}: {cause}" in done.stdout


def test_two_obligations_with_one_name_are_refused(copy):
    copy.edit("proofs/paper/erase.py", '"erase.decreases"', '"erase.keeps_central"')
    done = copy.run("prove", "--list")
    assert (done.returncode, "two obligations are named erase.keeps" in done.stderr) == (2, True)


def test_what_only_rests_on_a_refuted_move_is_not_tried_and_does_not_bury_it(tmp_path):
    (tmp_path / "bug.py").write_text(files.OFF_BY_ONE, encoding="utf-8")
    only = "--only=untwist.keeps_central", "--only=strands.move.keeps_paths", "--only=stacks.keep"
    options = "--moves=bug.py", "--junit=out.xml", *only
    done = dynnikov("prove", *options, cwd=tmp_path, env={"GITHUB_ACTIONS": "true"})
    assert (done.returncode, done.stdout.count("\nREFUTED ")) == (1, 1)
    assert "failed (--verbose shows why):\n  strands.move.keeps_paths, stacks" in done.stdout
    assert "\nUNDECIDED" not in done.stdout and "is undecided" not in done.stdout
    (case,) = ET.parse(tmp_path / "out.xml").findall(".//*[@name='stacks.keep_the_count']")
    assert "rests on untwist.keeps_central.IIb" in case.find("error").text
