"""What the recording and the tests share. Interfaces are described so as to allow additions."""

import inspect
import json
import os
import re
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

from support import ROOT

HERE = Path(__file__).resolve().parent
MOVES = HERE / "moves"
RELEASES = ("84a82dd", "d5dd984")
LAYERS = ("core", "verify", "proofs", "cli")
CHECK_CLAIMS = """
import json, pkgutil, sys
from dynnikov.verify import Obligation, Settings, check
sys.path.append(sys.argv[1])
claims = {name: Obligation("try", pkgutil.resolve_name(name)) for name in sys.argv[2:]}
print(json.dumps({name: check(claim, Settings()).status for name, claim in claims.items()}))
"""


def folder_of(release):
    return HERE / "recorded" / release


def recorded(release, name):
    return json.loads((folder_of(release) / name).read_text(encoding="utf-8"))


def items_of(name):
    """The items of a file in all the records. One that they have in common comes once."""
    found = {}
    for release in RELEASES:
        value = recorded(release, name)
        for item in value.items() if isinstance(value, dict) else value:
            found[json.dumps(item)] = item
    return list(found.values())


def unpack(release, folder):
    (path,) = folder_of(release).glob("*.tar.gz")
    with tarfile.open(path) as archive:
        archive.extractall(folder, filter="data")


def commit_the_release(release, folder, faulty=False):
    """Make a repository of one commit. Its hash is always the same, as emitted tests name it."""
    unpack(release, folder)
    if faulty:
        add_bug(folder / "core")
    settings = {"NAME": "test", "EMAIL": "test@example.org", "DATE": "2000-01-01T00:00:00Z"}
    env = {f"GIT_{who}_{x}": settings[x] for who in ("AUTHOR", "COMMITTER") for x in settings}
    env |= {"GIT_CONFIG_GLOBAL": os.devnull, "GIT_CONFIG_NOSYSTEM": "1", "PATH": os.environ["PATH"]}
    for step in (["init", "--object-format=sha1"], ["add", "."], ["commit", "-m", "Release"]):
        subprocess.run(["git", *step], cwd=folder, env=env, check=True, capture_output=True)


def upgrade(folder):
    """Put today's source in the place of the release's, without committing it."""
    for layer in LAYERS:
        shutil.rmtree(folder / layer, ignore_errors=True)
        shutil.copytree(ROOT / layer, folder / layer, ignore=shutil.ignore_patterns("__pycache__"))


def add_bug(core):
    """Make `erase` erase too much."""
    path = core / "moves.py"
    text = path.read_text(encoding="utf-8")
    assert "min(-b0, b1)" in text
    path.write_text(text.replace("min(-b0, b1)", "max(-b0, b1)"), encoding="utf-8")


def add_unproved_bug(core):
    """Make `flatten`, which no obligation reads, swap a and b, in whichever module it lies."""
    texts = {path: path.read_text(encoding="utf-8") for path in core.rglob("*.py")}
    (path,) = (path for path, text in texts.items() if "\ndef flatten(" in text)
    swapped = "\n\ndef flatten(a, b, order):\n    return (*b, *a)\n"
    path.write_text(texts[path] + swapped, encoding="utf-8")


def statuses(claims, folder):
    """The verdict on each claim. It takes a new process, since an import may register one."""
    command = [sys.executable, "-B", "-c", CHECK_CLAIMS, HERE, *claims]
    return json.loads(subprocess.check_output(command, cwd=folder))


def parameters(function):
    """For each name: its position if it has one, whether it may be named, and if it is needed."""
    return {
        each.name: {
            "position": position if each.kind <= each.POSITIONAL_OR_KEYWORD else None,
            "keyword": each.kind in (each.POSITIONAL_OR_KEYWORD, each.KEYWORD_ONLY),
            "required": each.default is each.empty,
        }
        for position, each in enumerate(inspect.signature(function).parameters.values())
        if each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD)
    }


def flags(help_text):
    """The options that a command's --help defines."""
    definitions = re.findall(r"^  (-\S.*?)(?:  |$)", help_text, re.MULTILINE)
    return set(re.findall(r"(?<![\w-])--?[a-z][\w-]*", " ".join(definitions)))


def fields(value, path=""):
    """The path of each field of some JSON, with its type unless it is null."""
    if value is not None:
        yield f"{path}: {'number' if type(value) in (int, float) else type(value).__name__}"
    if isinstance(value, list):
        for item in value:
            yield from fields(item, f"{path}[]")
    # The keys of these two are an obligation's parameters.
    elif isinstance(value, dict) and not path.endswith((".witness", ".inputs")):
        for key, item in value.items():
            yield f"{path}.{key}"
            yield from fields(item, f"{path}.{key}")


def without_additions(new, old):
    """The JSON value `new`, less the keys that `old` does not have."""
    if isinstance(new, dict) and isinstance(old, dict):
        return {key: without_additions(new[key], old[key]) for key in new if key in old}
    if isinstance(new, list) and isinstance(old, list) and len(new) == len(old):
        return list(map(without_additions, new, old))
    return new
