"""What the recording and the tests share. Interfaces are described so as to allow additions."""

import inspect
import json
import re
from pathlib import Path

HERE = Path(__file__).resolve().parent
RECORDED = HERE / "recorded"
MOVES = HERE / "moves"


def recorded(name):
    return json.loads((RECORDED / name).read_text(encoding="utf-8"))


def add_bug(path):
    """Make the `erase` of this file erase too much."""
    text = path.read_text(encoding="utf-8")
    assert "min(-b0, b1)" in text
    path.write_text(text.replace("min(-b0, b1)", "max(-b0, b1)"), encoding="utf-8")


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
