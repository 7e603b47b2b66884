"""A file of moves gets its own helpers: from its folder, as they are now or were then."""

import os
import sys

import pytest

from dynnikov import InputError
from dynnikov.proofs import prove
from dynnikov.proofs.checking.sources.git import Revision

from checkouts import commit_all, git

RIGHT, WRONG = (f"def pairs(b0, b1):\n    return {f}(-b0, b1)\n" for f in ("min", "max"))
ERASE = "\ndef erase(b0, b1):\n    k = pairs(b0, b1)\n    return b0 + k, b1 - k, k\n"
LAYOUTS = {
    "neighbour": ("helper.py", "from helper import pairs"),
    "folder": ("lib/helper.py", "import lib.helper\npairs = lib.helper.pairs"),
    "by name": ("helper.py", "import importlib\npairs = importlib.import_module('helper').pairs"),
    "on the path": (
        "lib/helper.py",
        "import os, sys\nsys.path.append(os.path.dirname(__file__) + '/lib')\n"
        "from helper import pairs",
    ),
}
each_layout = pytest.mark.parametrize("layout", LAYOUTS.values(), ids=LAYOUTS)


def write(folder, layout, helper):
    path = folder / layout[0]
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(helper)
    os.utime(path, (0, 0))  # the same size and time, as after a quick edit
    (folder / "m.py").write_text(layout[1] + ERASE)
    return folder / "m.py"


@each_layout
def test_each_call_reads_its_own_helper(tmp_path, layout):
    path = list(sys.path)
    runs = [("one", RIGHT), ("two", WRONG), ("one", WRONG), ("one", RIGHT)]
    found = [prove(write(tmp_path / x, layout, helper), only="same").status for x, helper in runs]
    assert found == ["proved", "refuted", "refuted", "proved"]
    assert ("helper" in sys.modules, sys.path) == (False, path)


@each_layout
def test_the_old_file_runs_with_its_old_helper(tmp_path, layout):
    write(tmp_path, layout, RIGHT)
    commit_all(tmp_path)
    (result,) = prove(write(tmp_path, layout, WRONG), against="HEAD", only="same").results
    assert "return max(-b0, b1)" in [line.text for line in result.counterexample.lines]


def test_a_helper_may_change_along_with_its_caller_or_go(tmp_path):
    file = write(tmp_path, LAYOUTS["neighbour"], RIGHT)
    commit_all(tmp_path)
    write(tmp_path, LAYOUTS["neighbour"], RIGHT.replace("min(", "-min("))
    file.write_text(file.read_text().replace("k = ", "k = -"))
    assert prove(file, against="HEAD", only="same").status == "proved"
    (tmp_path / "helper.py").unlink()
    file.write_text(RIGHT + ERASE)
    assert prove(file, against="HEAD", only="same").status == "proved"


def test_any_revision_that_git_accepts_is_read(tmp_path):
    for text in ("first", "second"):
        (tmp_path / "a file").write_text(text)
        commit_all(tmp_path, f"the {text} words")
    git(tmp_path, "tag", "-am", "tag", "v1", "HEAD~")
    for name in (
        "HEAD~",
        "@^",
        "v1",
        ":/first w",
        "HEAD^{/first}",
        "HEAD@{1}",
        "v1^{tree}",
        "v1...",
    ):
        assert Revision(tmp_path, name).read(tmp_path / "a file")[1] == b"first", name
    for name in ("", "nothing", "HEAD:a file", "--all", "\0"):
        with pytest.raises(InputError, match="git knows no revision"):
            Revision(tmp_path, name)


def test_gits_own_complaint_is_passed_on(tmp_path, monkeypatch):
    git(tmp_path, "init")
    (tmp_path / ".git/config").write_text("[broken")
    monkeypatch.setenv("LC_ALL", "C")
    with pytest.raises(InputError, match="git says: fatal: bad config line"):
        Revision(tmp_path, "HEAD")
