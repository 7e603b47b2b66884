"""`prove --against` reads a revision that has the release's layout."""

import shutil
import subprocess
import tarfile

import pytest

from released.surface import MOVES, RECORDED, add_bug
from support import ROOT, dynnikov


def commit_the_release(folder, faulty):
    with tarfile.open(RECORDED / "core.tar.gz") as archive:
        archive.extractall(folder, filter="data")
    if faulty:
        add_bug(folder / "core" / "moves.py")
    git = ["git", "-C", folder, "-c", "user.name=test", "-c", "user.email=test@example.org"]
    for step in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Release"]):
        subprocess.run([*git, *step], check=True, capture_output=True)


def compare(folder, *options):
    done = dynnikov("prove", "--against", "HEAD", "--only", "same", *options, cwd=folder)
    return done.returncode, "REFUTED same.erase" in done.stdout


either_revision = pytest.mark.parametrize(
    ("faulty", "verdict"), [(False, (0, False)), (True, (1, True))]
)


@either_revision
def test_todays_tree_is_compared_with_the_release(faulty, verdict, tmp_path):
    commit_the_release(tmp_path, faulty)
    shutil.rmtree(tmp_path / "core")
    for name in ("core", "verify", "proofs", "cli"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    assert compare(tmp_path) == verdict


@either_revision
def test_a_moves_file_is_compared_with_the_release(faulty, verdict, tmp_path):
    commit_the_release(tmp_path, faulty)
    shutil.copy(MOVES / "right.py", tmp_path)
    assert compare(tmp_path, "--moves", "right.py") == verdict
