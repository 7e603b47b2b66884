"""The files of a git repository, as they were at one of its revisions."""

import os
import subprocess
from pathlib import Path

from dynnikov.errors import InputError
from dynnikov.proofs.checking.sources.isolated_import import Disk


class Revision(Disk):
    """One revision's files. Those outside the repository are read from the disk."""

    def __init__(self, folder: str | os.PathLike[str], name: str) -> None:
        self.name, self.root = name, Path(folder)
        top = self._git("--against needs a git checkout", "rev-parse", "--show-toplevel")
        self.root = Path(os.fsdecode(top.rstrip(b"\n"))).resolve()
        self.id = self._resolve(name)
        self._objects: dict[Path, bytes | None] = {}
        listing = self._git(f"cannot list revision {name!r}", "ls-tree", "-rz", self.id)
        entries = [entry.partition(b"\t") for entry in listing.split(b"\0")[:-1]]
        self.paths = {self.root / os.fsdecode(path) for _, _, path in entries}
        self._folders = {folder for path in self.paths for folder in path.parents}

    def read(self, path: Path) -> tuple[str, bytes] | None:
        """Return a file's name, with the revision before its suffix, and its content."""
        path = path.resolve()
        if not path.is_relative_to(self.root):
            return super().read(path)
        content = self.contents([path])[path] if path in self.paths else None
        name = str(path.with_stem(f"{path.stem}@{self.id[:7]}"))
        return None if content is None else (name, content)

    def is_folder(self, path: Path) -> bool:
        path = path.resolve()
        return path in self._folders if path.is_relative_to(self.root) else path.is_dir()

    def contents(self, paths: list[Path]) -> dict[Path, bytes | None]:
        """Read many files at once. None stands for one that is missing, or is no file."""
        if wanted := [path for path in paths if path not in self._objects]:
            names = (f"{self.id}:{path.relative_to(self.root).as_posix()}\n" for path in wanted)
            failure, given = f"cannot read revision {self.name!r}", os.fsencode("".join(names))
            rest = self._git(failure, "cat-file", "--batch", "--follow-symlinks", given=given)
            for path in wanted:
                header, _, rest = rest.partition(b"\n")
                *_, kind, size = header.split()
                self._objects[path] = rest[: int(size)] if kind == b"blob" else None
                rest = rest[int(size) + 1 :] if size.isdigit() else rest
        return {path: self._objects[path] for path in paths}

    def _resolve(self, name: str) -> str:
        failure, verify = f"git knows no revision {name!r}", ("rev-parse", "--verify")
        if "..." in name and not name.startswith(":/"):  # where two branches part, as in checkout
            ends = [end or "HEAD" for end in name.split("...", 1)]
            found = self._git(failure, "merge-base", "--end-of-options", *ends)
        else:
            found = self._git(failure, *verify, "--end-of-options", name)
        # In a step of its own, since a suffix would become part of a search such as ":/fix".
        self._git(failure, "cat-file", "-e", f"{found.decode().strip()}^{{tree}}")
        return found.decode().strip()

    def _git(self, failure: str, *arguments: str, given: bytes = b"") -> bytes:
        command = ["git", "-C", str(self.root), *arguments]
        try:
            done = subprocess.run(command, input=given, capture_output=True, check=False)
        except FileNotFoundError:
            raise InputError("--against needs git, which is not installed") from None
        except ValueError as error:
            raise InputError(f"{failure}: {error}") from None
        if done.returncode:
            complaint = done.stderr.decode(errors="replace").strip()
            raise InputError(f"{failure}. git says: {complaint}" if complaint else failure)
        return done.stdout
