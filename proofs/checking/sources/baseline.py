"""What `--against` compares with: the moves as they were, and all else that has changed since."""

from collections.abc import Iterable
from functools import cached_property, lru_cache
from pathlib import Path
from types import FunctionType

from dynnikov.errors import InputError
from dynnikov.proofs.checking.sources.checkout import LAYERS, PACKAGE, Tree, text_of
from dynnikov.proofs.checking.sources.diff import Change, changes
from dynnikov.proofs.checking.sources.git import Revision
from dynnikov.proofs.checking.sources.isolated_import import Importer
from dynnikov.proofs.checking.sources.moves_file import SHIPPED, from_source
from dynnikov.verify import Obligation
from dynnikov.verify.obligations import Function
from dynnikov.verify.patching.call_graph import functions_under
from dynnikov.verify.python.interpreter.translation import translate
from dynnikov.verify.testing.replay import describe_error
from dynnikov.verify.testing.workers import run_jobs

Place = tuple[Path, str]
"""A function's file and qualified name."""
TRANSLATION_SECONDS = 120


def functions_called(obligation: Obligation) -> set[Place]:
    """Return the functions that an obligation can call. The translator may read fewer."""
    return set(map(place_of, functions_under(obligation, PACKAGE)))


def changes_read(obligations: list[Obligation], changed: Iterable[Place]) -> dict[str, set[Place]]:
    """Return the changed functions that each obligation can call, less those that none reads.

    A function is not read if it lies on a path that no input takes, or if it is only run.
    """
    places = set(changed)
    reached = {x.name: functions_called(x) & places for x in obligations} if places else {}
    called = sorted(set().union(*reached.values()))
    quick_first = sorted(obligations, key=lambda x: (bool(x.examples), bool(x.same_length)))

    def is_read(index: int) -> bool:
        readers = (x for x in quick_first if called[index] in reached[x.name])
        return any(called[index] in map(place_of, translate(x, x.length).read) for x in readers)

    # If a translation fails, its obligation will be undecided, and say why.
    outcomes = run_jobs(is_read, len(called), TRANSLATION_SECONDS)
    unread = {called[index] for index, outcome in outcomes if outcome is False}
    return {name: each - unread for name, each in reached.items()}


@lru_cache(maxsize=4096)
def place_of(function: Function) -> Place:
    """Return a function's place. An inner function counts as part of the one around it."""
    code = function.__code__
    return Path(code.co_filename).resolve(), code.co_qualname.partition(".<locals>")[0]


class Past:
    """A revision of the repository that holds a folder."""

    def __init__(self, folder: str, revision: str) -> None:
        self.revision, tree = Revision(folder, revision), Tree.around(folder)
        self.root = tree.root if tree else self.revision.root
        self.importer = Importer(self.revision, core=self.root / "core")

    def moves(self, file: str | None, with_core: bool) -> dict[Function, Function]:
        """Return the revision's version of each move: from the file if it had one, or from core/.

        The file gets its own old helpers, and `with_core`, the old package too.
        """
        path = Path(file).resolve() if file else None
        if path in self.revision.paths and path and (old := self.revision.read(path)):
            core = self.root / "core" if with_core and self._has_core else None
            return from_source(*old, Importer(self.revision, path.parent, core)).replacements
        origin = f"revision {self.revision.name}"
        if not self._has_core:
            raise InputError(f"{origin} has no core/moves.py to take the moves from")
        found: dict[str, Function] = {}
        try:
            for module in ("moves", "braid"):
                namespace = vars(self.importer.import_module(f"{PACKAGE}.{module}"))
                found |= {name: namespace[name] for name in SHIPPED if name in namespace}
        except (Exception, SystemExit) as error:
            problem = describe_error(error)
            raise InputError(f"cannot import the moves of {origin}: {problem}") from None
        return {SHIPPED[name]: function for name, function in found.items()}

    def twin(self, function: Function) -> Function | None:
        """Return the revision's function of the same module and name."""
        try:
            old = getattr(self.importer.import_module(function.__module__), function.__name__)
        except Exception:
            return None
        return old if isinstance(old, FunctionType) else None

    @property
    def _has_core(self) -> bool:
        return self.root / "core" / "moves.py" in self.revision.paths

    @cached_property
    def _files(self) -> tuple[dict[str, bytes], dict[str, bytes]]:
        """The package's files, then and now."""
        folders = [self.root / layer for layer in LAYERS]
        paths = sorted(x for x in self.revision.paths if any(map(x.is_relative_to, folders)))
        paths = [path for path in paths if "__pycache__" not in path.parts]
        now = {*filter(Path.is_file, paths), *Tree(self.root).sources().values()}
        before, after = (
            {x.relative_to(self.root).as_posix(): text_of(y) for x, y in files if y is not None}
            for files in (
                self.revision.contents(paths).items(),
                [(path, path.read_bytes()) for path in sorted(now)],
            )
        )
        return before, after

    @cached_property
    def changed_files(self) -> list[str]:
        before, after = self._files
        return sorted(path for path in before | after if before.get(path) != after.get(path))

    @cached_property
    def changes(self) -> list[Change]:
        """The changes to core/. A file that is not Python is one change, as a whole."""
        paths = [path for path in self.changed_files if path.startswith("core/")]
        data = [
            Change(PACKAGE, x.removeprefix("core/"), x, range(0), "changed")
            for x in paths
            if not x.endswith(".py")
        ]
        sources = (
            {x: text for x, text in files.items() if x.startswith("core/") and x.endswith(".py")}
            for files in self._files
        )
        return [*changes(*sources), *data] if paths else []

    def place_of(self, change: Change) -> Place:
        return (self.root / change.path).resolve(), change.qualname
