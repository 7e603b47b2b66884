"""Copies of this project on disk: the installed one, a checkout, and running from either."""

import os
import pickle
import signal
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import dynnikov
from dynnikov.errors import InputError
from dynnikov.proofs.checking.sources import bootstrap

PACKAGE = dynnikov.__name__
LAYERS = ("core", "verify", "proofs", "cli")
IS_FRESH: bool = getattr(__spec__.loader, "is_fresh", False)
"""Whether this process was started by `Tree.run`, and so has just read its code."""
_IMPORTED = time.time()


@dataclass(frozen=True)
class Tree:
    root: Path

    @classmethod
    def around(cls, folder: str | os.PathLike[str], whole: bool = False) -> "Tree | None":
        """Return the checkout that a folder lies in. Unless `whole`, a lone core/ counts as one."""
        start = Path(folder).resolve()
        for root in (start, *start.parents):
            has_core = all(os.path.isfile(root / "core" / x) for x in ("moves.py", "lamination.py"))
            if has_core or cls(root).is_project():
                return cls(root) if not whole or (root / "proofs").is_dir() else None
            if os.path.exists(root / ".git"):
                break
        return None

    @classmethod
    def running(cls, follow_links: bool = True) -> "Tree":
        """Return the tree that this process's code came from."""
        file = Path(dynnikov.__file__)
        core = (file.resolve() if follow_links else file).parent
        return cls(core.parent if core.name == "core" else core)

    def is_project(self) -> bool:
        """Return whether this is a whole checkout, even if some of its files are gone."""
        file = self.root / "pyproject.toml"
        is_named = os.path.isfile(file) and f'\nname = "{PACKAGE}"'.encode() in file.read_bytes()
        return is_named and os.path.isdir(self.root / "core")

    def folder(self, layer: str) -> Path:
        is_installed = self.root.name == PACKAGE and (self.root / "__init__.py").is_file()
        return self.root if is_installed and layer == "core" else self.root / layer

    def sources(self) -> dict[str, Path]:
        """Return the Python files, by their paths in a checkout."""
        return {
            f"{layer}/{path.as_posix()}": file
            for layer in LAYERS
            for file in sorted(self.folder(layer).rglob("[!.]*.py"))
            if (path := file.relative_to(self.folder(layer))).parts[0] not in LAYERS
            and file.is_file()
        }

    def differences(self, other: "Tree") -> list[str]:
        ours, theirs = (
            {path: text_of(file.read_bytes()) for path, file in tree.sources().items()}
            for tree in (self, other)
        )
        return sorted(path for path in ours | theirs if ours.get(path) != theirs.get(path))

    def was_edited(self) -> bool:
        """Return whether a file has changed since this process began to read the proofs."""
        return any(file.stat().st_mtime > _IMPORTED for file in self.sources().values())

    def is_running(self) -> bool:
        """Return whether this process runs the tree's code, as it now stands on the disk."""
        if IS_FRESH or self != Tree.running():
            return IS_FRESH
        imported = Tree.running(follow_links=False).sources().values()  # caches lie by these paths
        return not self.was_edited() and not any(map(bootstrap.is_stale, imported))

    def run(self, function: str, *arguments: object) -> Any:
        """Call this tree's own version of a function, such as "cli.main", in a new process."""
        folders = {}
        for layer in LAYERS:
            is_here = (self.folder(layer) / "__init__.py").is_file() or layer == "core"
            folder = (self if is_here or self.is_project() else Tree.running()).folder(layer)
            folders[PACKAGE if layer == "core" else f"{PACKAGE}.{layer}"] = str(folder)
        call = folders, list(map(str, sys.path)), f"{PACKAGE}.{function}", pickle.dumps(arguments)
        with TemporaryDirectory() as exchange:
            Path(exchange, "call").write_bytes(pickle.dumps(call))
            command = [sys.executable, "-P", bootstrap.__file__, exchange]
            code = _wait_for(command, Path(exchange, "answer"))
            try:
                answer, error = pickle.loads(Path(exchange, "answer").read_bytes())
            except (OSError, EOFError):
                answer, error = None, f"its process ended with code {code}, and no answer"
            except (ImportError, AttributeError, TypeError) as mismatch:
                answer, error = None, f"its answer is of another version ({mismatch}); install it"
        if isinstance(error, str):
            raise InputError(f"cannot run the code in {self.root}: {error}")
        if error is not None:
            raise error
        return answer


def text_of(data: bytes) -> bytes:
    """Return a file's content, whatever git did to its line ends."""
    return data.replace(b"\r\n", b"\n")


def _wait_for(command: list[str], answer: Path) -> int:
    with subprocess.Popen(command) as process:
        try:
            return process.wait()
        except KeyboardInterrupt:
            process.send_signal(signal.SIGINT if os.name == "posix" else signal.SIGTERM)
            process.wait()
            if answer.exists():  # which tells of the interruption itself
                return process.returncode
            raise
