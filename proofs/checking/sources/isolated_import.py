"""Import a user's files, or a revision's, apart from every other import.

Python keeps one module a name. Here each `Importer` has its own, so two folders or two revisions
can each have a `helper`, and a file that was edited is read again.
"""

import builtins
import importlib
import os
import sys
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from importlib.util import decode_source, find_spec, resolve_name
from pathlib import Path
from types import ModuleType
from typing import Any

from dynnikov.proofs.checking.sources.checkout import PACKAGE
from dynnikov.verify.python.admission.source import SourceFile, register
from dynnikov.verify.python.libraries import is_library


class Disk:
    def read(self, path: Path) -> tuple[str, bytes] | None:
        """Return a name for the file and its content, if there is such a file."""
        return (str(path), path.read_bytes()) if os.path.isfile(path) else None

    def is_folder(self, path: Path) -> bool:
        return os.path.isdir(path)


def compiled(filename: str, data: bytes) -> SourceFile:
    """Compile the very text that will be translated, and never use a cached compilation."""
    utf16 = data.startswith((b"\xff\xfe", b"\xfe\xff"))
    return register(filename, decode_source(data.decode("utf-16").encode() if utf16 else data))


class Importer:
    """Keeps its own modules. It shares libraries, and this package unless `core` is given."""

    def __init__(self, files: Disk, folder: Path | None = None, core: Path | None = None) -> None:
        self.files, self.folder, self.core = files, folder, core
        self.added: list[str] = []
        """Folders that its files put on `sys.path`."""
        self._modules: dict[str, ModuleType] = {}
        self._stems: dict[str, Path | None] = {}
        self._importlib = ModuleType("importlib")
        vars(self._importlib).update(
            __getattr__=lambda name: getattr(importlib, name), import_module=self.import_module
        )

    def execute(self, module: ModuleType, source: SourceFile) -> None:
        vars(module)["__builtins__"] = vars(builtins) | {"__import__": self._import}
        # `dataclass` looks for the module that it is in.
        is_listed = sys.modules.setdefault(module.__name__, module) is module
        try:
            exec(source.code, vars(module))
        finally:
            if is_listed:
                sys.modules.pop(module.__name__, None)

    def import_module(self, name: str, package: str | None = None) -> ModuleType:
        name = resolve_name(name, package)
        if name in self._modules:
            return self._modules[name]
        if (stem := self._stem(name)) is None:
            return importlib.import_module(name)
        parent, _, last = name.rpartition(".")
        owner = self.import_module(parent) if parent else None
        if name not in self._modules:
            self._load(name, stem)
        if owner:
            setattr(owner, last, self._modules[name])
        return self._modules[name]

    def _load(self, name: str, stem: Path) -> None:
        package = self.files.read(stem / "__init__.py")
        found = package or self.files.read(stem.with_suffix(".py"))
        if not found and not self.files.is_folder(stem):
            raise ModuleNotFoundError(f"No module named {name!r}", name=name)
        module = self._modules[name] = ModuleType(name)
        module.__package__ = name.rpartition(".")[0]
        if package or not found:
            module.__package__, module.__path__ = name, [str(stem)]
        try:
            if found:
                module.__file__ = found[0]
                self.execute(module, compiled(*found))
        except BaseException:
            del self._modules[name]
            raise

    def _import(
        self,
        name: str,
        globals: Mapping[str, Any] | None = None,
        locals: object = None,
        fromlist: Sequence[str] | None = (),
        level: int = 0,
    ) -> ModuleType:
        name = resolve_name("." * level + name, (globals or {}).get("__package__"))
        if self._stem(name) is None:
            shared = builtins.__import__(name, fromlist=fromlist or ())
            return self._importlib if shared is importlib else shared
        module = self.import_module(name)
        for item in fromlist or ():
            if item != "*" and not hasattr(module, item):
                try:
                    self.import_module(f"{name}.{item}")
                except ModuleNotFoundError as error:
                    # Left to itself, Python would now try the shared module of that name.
                    if error.name == f"{name}.{item}":
                        raise ImportError(f"cannot import name {item!r} from {name!r}") from None
                    raise
        return module if fromlist else self.import_module(name.partition(".")[0])

    def _stem(self, name: str) -> Path | None:
        """Return where a module is, without the .py, unless it is a shared one."""
        top, *rest = name.split(".")
        if top == PACKAGE:
            is_tool = bool(rest) and rest[0] in ("verify", "proofs", "cli")
            return self.core.joinpath(*rest) if self.core and not is_tool else None
        if top not in sys.stdlib_module_names and not self._stems.get(top):
            self._stems[top] = self._search(top)
        stem = self._stems.get(top)
        return stem and stem.joinpath(*rest)

    def _search(self, name: str) -> Path | None:
        installed = None
        with suppress(ImportError, ValueError):
            installed = getattr(find_spec(name), "origin", None)
        folders = [Path(os.path.abspath(entry)) for entry in (*self.added, *sys.path)]
        if installed:  # perhaps in editable mode, from a folder that is not on the path
            folders.append(Path(installed).parents[installed.endswith("__init__.py")])
        own = [self.folder] if self.folder else []
        stems = [folder / name for folder in (*own, *filter(_is_a_users, folders))]
        tests: list[Callable[[Path], object]] = [
            lambda x: self.files.read(x / "__init__.py") or self.files.read(x.with_suffix(".py")),
            # Today's file must not stand in for one that a revision lacks.
            lambda x: Disk().read(x / "__init__.py") or Disk().read(x.with_suffix(".py")),
            lambda x: not installed and self.files.is_folder(x),
        ]
        return next((stem for test in tests for stem in stems if test(stem)), None)


def _is_a_users(folder: Path) -> bool:
    return not is_library(str(folder)) and not any(folder.glob("*.dist-info"))
