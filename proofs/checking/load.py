"""Load the code that a run is about: the package, other moves, and a revision to compare with."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field

from dynnikov.errors import InputError
from dynnikov.proofs.checking.sources.baseline import Past
from dynnikov.proofs.checking.sources.checkout import Tree
from dynnikov.proofs.checking.sources.moves_file import (
    Candidates,
    from_file,
    from_mapping,
    from_package,
)
from dynnikov.verify.obligations import Function

Moves = str | os.PathLike[str] | Mapping[str, Function] | None


@dataclass
class Source:
    """Where a run's code came from."""

    folder: str = ""
    revision: str | None = None
    """The object that git gave for the revision of `against`."""
    is_checkout: bool = False
    """Whether a working tree was asked for, and not the installed code."""
    unchecked: list[str] = field(default_factory=list)
    """Files and functions that differ from the revision, and that this run does not judge."""
    other_checkout: str | None = None
    """The checkout that the run was started in, if that is not the code that was read."""
    differing: list[str] = field(default_factory=list)
    """The files in which it differs."""


@dataclass
class Code:
    source: Source
    candidates: Candidates
    has_moves: bool
    """Whether the candidates are the user's, and not the package's own."""
    references: dict[Function, Function] = field(default_factory=dict)
    """What to compare each move with, where that is not the shipped function."""
    revision: str | None = None
    past: Past | None = None
    """The revision, if the whole working tree is compared with it."""


def load(moves: Moves = None, against: str | None = None, in_checkout: bool = False) -> Code:
    """Load the moves and the revision. With `against`, this must run in the code of `home`."""
    file, candidates = _file_of(moves), Candidates()
    if isinstance(moves, Mapping):
        candidates = from_mapping(moves)
    elif file is not None:
        candidates = from_file(file)
    running, here, tree = Tree.running(), Tree.around(os.curdir), home(moves, against)
    if tree and tree != running:
        raise InputError(f"the code in {tree.root} was asked for, but {running.root} is running")
    source = Source(str(running.root), is_checkout=in_checkout or tree is not None)
    if here and here != running and (differing := here.differences(running)):
        source.other_checkout, source.differing = str(here.root), differing
    if against is None:
        return Code(source, candidates, moves is not None)
    past = Past(_folder_of(moves), against)
    source.revision, references = past.revision.id, past.moves(file, tree is not None)
    if moves is None and tree is None:
        raise InputError("this checkout has no core/moves.py and core/lamination.py to prove")
    candidates = from_package() if moves is None else candidates
    return Code(source, candidates, moves is not None, references, against, past if tree else None)


def home(moves: Moves, against: str | None) -> Tree | None:
    """Return the checkout that `against` asks to compare with a revision, if there is one."""
    if against is None or isinstance(moves, Mapping):
        return None
    # Beside a file of moves, a lone core/ is only something to compare with.
    return Tree.around(_folder_of(moves), whole=moves is not None)


def _file_of(moves: Moves) -> str | None:
    return None if moves is None or isinstance(moves, Mapping) else os.fspath(moves)


def _folder_of(moves: Moves) -> str:
    return os.path.dirname(_file_of(moves) or "") or os.curdir
