"""Load someone's own versions of the moves. Their file is imported, so it is trusted code."""

import ast
import difflib
import os
import sys
import traceback
from collections.abc import Mapping
from contextlib import redirect_stdout
from dataclasses import dataclass, field
from pathlib import Path
from types import FunctionType, ModuleType
from typing import Any

from dynnikov import braid, moves
from dynnikov.errors import InputError
from dynnikov.proofs.checking.sources.isolated_import import Disk, Importer, compiled
from dynnikov.verify.obligations import Function
from dynnikov.verify.python.admission.caches import Cached
from dynnikov.verify.python.admission.subset import bound_names
from dynnikov.verify.testing.replay import describe_error
from dynnikov.verify.verdicts import Place, Reason

SHIPPED: dict[str, Function] = {
    name: getattr(module, name) for module in (moves, braid) for name in module.__all__
}
MODULE_NAME = "dynnikov_moves_under_proof"


@dataclass
class Candidates:
    """Functions to use in place of the shipped ones of the same names."""

    functions: dict[str, Function] = field(default_factory=dict)
    files: dict[str, str] = field(default_factory=dict)
    """The file that defines each, if one does."""
    refusals: dict[str, Reason] = field(default_factory=dict)
    """Why one cannot be translated at all. It can still be run, and refuted."""
    notes: list[str] = field(default_factory=list)

    @property
    def replacements(self) -> dict[Function, Function]:
        return {SHIPPED[name]: function for name, function in self.functions.items()}

    def __getstate__(self) -> dict[str, Any]:
        """Leave out the functions, which exist only in this process."""
        return vars(self) | {"functions": dict.fromkeys(self.functions)}


def from_package() -> Candidates:
    """Return the shipped functions themselves, to be compared with a revision's."""
    files = {
        name: getattr(sys.modules[x.__module__], "__file__", "") for name, x in SHIPPED.items()
    }
    return Candidates(dict(SHIPPED), files)


def from_mapping(functions: Mapping[str, Function]) -> Candidates:
    if not functions or not functions.keys() <= SHIPPED.keys():
        raise InputError(_wrong_names("moves", [x for x in functions if x not in SHIPPED]))
    return _collect(functions, {})


def from_file(path: str | os.PathLike[str]) -> Candidates:
    filename = os.fspath(path)
    try:
        data = Path(filename).read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {filename}: {error.strerror}") from None
    return from_source(filename, data, Importer(Disk(), Path(filename).absolute().parent))


def from_source(filename: str, data: bytes, importer: Importer) -> Candidates:
    namespace, tree = _execute(filename, data, importer)
    defined = {
        name: namespace[name]
        for name, shipped in SHIPPED.items()
        if name in namespace and not _is_shipped(namespace[name], shipped, importer)
    }
    others = [name for name in sorted(bound_names(*tree.body)) if name not in SHIPPED]
    if not defined:
        raise InputError(_wrong_names(filename, others))
    lines = {name: node.lineno for node in tree.body for name in bound_names(node)}
    candidates = _collect(defined, {name: Place(filename, lines.get(name, 1)) for name in defined})
    candidates.files = dict.fromkeys(defined, filename)
    read = {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}
    for node in tree.body:
        if isinstance(node, ast.FunctionDef) and node.name not in read | SHIPPED.keys():
            near = difflib.get_close_matches(node.name, SHIPPED.keys() - defined.keys(), n=1)
            hint = f"Did you mean {near[0]}?" if near else "Nothing in the file calls it."
            candidates.notes.append(f"{node.name} is not checked. {hint}")
    return candidates


def _is_shipped(function: object, shipped: Function, importer: Importer) -> bool:
    """Return whether the file merely imported it from the package, as that is now or was then."""
    if getattr(function, "__module__", None) != shipped.__module__:
        return False
    return function is vars(importer.import_module(shipped.__module__)).get(shipped.__name__)


def _collect(functions: Mapping[str, Function], places: Mapping[str, Place]) -> Candidates:
    candidates = Candidates(dict(functions))
    for name, function in functions.items():
        kind, place = type(function).__name__, places.get(name)
        if not callable(function):
            raise InputError(
                f"{place or 'moves'}: {name} must be a function, but is of type {kind}"
            )
        if type(function) not in (FunctionType, Cached):
            cause = f"unsupported: {name} is wrapped in {kind}, not a plain function"
            remedy = "write it with def (see docs/subset.md)"
            candidates.refusals[name] = Reason(cause, place, remedy=remedy)
    return candidates


def _wrong_names(origin: str, others: list[str]) -> str:
    message = f"{origin} must define some of: {', '.join(SHIPPED)}"
    pairs = [(other, name) for other in others for name in SHIPPED]
    if not pairs:
        return message
    other, name = max(pairs, key=lambda pair: difflib.SequenceMatcher(None, *pair).ratio())
    return f"{message}. It has {other}: did you mean {name}?"


def _execute(filename: str, data: bytes, importer: Importer) -> tuple[dict[str, Any], ast.Module]:
    module = ModuleType(MODULE_NAME)
    module.__file__ = filename
    try:
        source = compiled(filename, data)
    except SyntaxError as error:
        raise InputError(f"{filename}:{error.lineno or 1}: {error.msg}") from None
    except (ValueError, RecursionError, MemoryError) as error:
        raise InputError(f"{filename} cannot be read as Python: {describe_error(error)}") from None
    path = list(sys.path)
    try:
        with redirect_stdout(sys.stderr):  # its prints are no part of our output
            importer.execute(module, source)
    except KeyboardInterrupt:
        raise
    except BaseException as error:
        frames = traceback.extract_tb(error.__traceback__)
        line = [frame.lineno for frame in frames if frame.filename == filename][-1]
        raise InputError(
            f"{filename}:{line}: importing it raised {describe_error(error)}"
        ) from None
    finally:
        # A folder that it put on the path must not serve the next file.
        importer.added += [entry for entry in sys.path if entry not in path]
        sys.path[:] = path
    return vars(module), source.tree
