"""The moves as they are in a git checkout, and as they were at one of its revisions."""

import importlib
import os
import subprocess
import sys
from collections.abc import Callable
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from importlib.util import decode_source
from pathlib import Path
from types import ModuleType

from dynnikov.errors import InputError
from dynnikov.proofs.checking.candidates import SHIPPED, Candidates, from_source
from dynnikov.proofs.checking.catalogue import PACKAGE
from dynnikov.verify.python.source import register
from dynnikov.verify.replay import describe_error

Reader = Callable[[str], tuple[str, bytes] | None]
"""From a path in the repository to a name for the file and its content, if it exists."""


class Checkout:
    def __init__(self, folder: str | os.PathLike[str], revision: str) -> None:
        top = _git(folder, "rev-parse", "--show-toplevel")
        if top is None:
            raise InputError(f"--against needs a git checkout, and {folder} is not in one")
        self.root, self.revision = Path(os.fsdecode(top.rstrip(b"\n"))), revision
        commit = _git(folder, "rev-parse", "--verify", "--end-of-options", f"{revision}^{{commit}}")
        if commit is None:
            raise InputError(f"git knows no revision {revision!r}")
        self.commit = commit.decode().strip()

    def moves_now(self) -> Candidates:
        def read(path: str) -> tuple[str, bytes] | None:
            file = self.root / path
            return (os.path.relpath(file), file.read_bytes()) if file.is_file() else None

        return _moves_in(read, "this checkout")

    def moves_then(self, file: str | None) -> Candidates:
        """The revision's version of a file, if it has one, and otherwise its core/."""
        path = Path(file).resolve() if file else None
        if path and path.is_relative_to(self.root):
            old = self._read_then(path.relative_to(self.root).as_posix())
            if old:
                return from_source(*old)
        return _moves_in(self._read_then, f"revision {self.revision}")

    def _read_then(self, path: str) -> tuple[str, bytes] | None:
        content = _git(self.root, "cat-file", "blob", f"{self.commit}:{path}")
        return None if content is None else (f"{self.revision}:{path}", content)


def _git(folder: str | os.PathLike[str], *arguments: str) -> bytes | None:
    try:
        done = subprocess.run(["git", "-C", folder, *arguments], capture_output=True, check=False)
    except FileNotFoundError:
        raise InputError("--against needs git, which is not installed") from None
    return None if done.returncode else done.stdout


class _Core(MetaPathFinder, Loader):
    """Imports `dynnikov.x` from core/x.py, so that old moves get their own old helpers."""

    def __init__(self, read: Reader) -> None:
        self.read = read

    def find_spec(self, name: str, *_: object, **__: object) -> ModuleSpec | None:
        if name == PACKAGE:
            return ModuleSpec(name, self, is_package=True)
        if not name.startswith(f"{PACKAGE}."):
            return None
        found = self.read(f"core{name.removeprefix(PACKAGE).replace('.', '/')}.py")
        if found is None:
            raise ModuleNotFoundError(f"no file in core/ for {name}")
        return ModuleSpec(name, self, loader_state=found)

    def exec_module(self, module: ModuleType) -> None:
        if module.__spec__ and module.__spec__.loader_state:
            filename, content = module.__spec__.loader_state
            exec(register(filename, decode_source(content)).code, vars(module))


def _moves_in(read: Reader, origin: str) -> Candidates:
    if read("core/moves.py") is None:
        raise InputError(f"{origin} has no core/moves.py to take the moves from")
    ours = _forget_modules()
    sys.meta_path.insert(0, finder := _Core(read))
    try:
        modules = {name: importlib.import_module(old.__module__) for name, old in SHIPPED.items()}
    except Exception as error:
        raise InputError(f"cannot import the moves of {origin}: {describe_error(error)}") from None
    finally:
        sys.meta_path.remove(finder)
        _forget_modules()
        sys.modules.update(ours)
    if lacking := [name for name, module in modules.items() if not hasattr(module, name)]:
        raise InputError(f"{origin} does not define {', '.join(lacking)}")
    return Candidates(
        functions={name: getattr(module, name) for name, module in modules.items()},
        files={name: m.__spec__.loader_state[0] for name, m in modules.items() if m.__spec__},
    )


def _forget_modules() -> dict[str, ModuleType]:
    names = [name for name in sys.modules if name.split(".")[0] == PACKAGE]
    return {name: sys.modules.pop(name) for name in names}
