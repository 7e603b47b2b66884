"""Scratch git repositories, and scratch checkouts of this project."""

import shutil
import subprocess

from support import ROOT


def git(folder, *arguments):
    identity = "-c", "user.name=test", "-c", "user.email=test@example.invalid"
    command = ["git", *identity, "-c", "commit.gpgsign=false", "-c", "tag.gpgsign=false"]
    subprocess.run([*command, *arguments], cwd=folder, check=True, capture_output=True)


def commit_all(folder, message="moves"):
    for arguments in (["init", "-q"], ["add", "."], ["commit", "-qm", message]):
        git(folder, *arguments)


def checkout(folder):
    """A copy that is not the installed code, as after `pip install .`."""
    for layer in ("core", "verify", "proofs", "cli"):
        shutil.copytree(ROOT / layer, folder / layer, ignore=shutil.ignore_patterns("__pycache__"))
    commit_all(folder)
    return folder


def installed(folder):
    """A copy laid out as by `pip install .`, to be found through PYTHONPATH."""
    caches = shutil.ignore_patterns("__pycache__")
    package = shutil.copytree(ROOT / "core", folder / "dynnikov", ignore=caches)
    for layer in ("verify", "proofs", "cli"):
        shutil.copytree(ROOT / layer, package / layer, ignore=caches)
    return package


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), encoding="utf-8")


def append(path, text):
    path.write_text(f"{path.read_text(encoding='utf-8')}\n{text}\n", encoding="utf-8")
