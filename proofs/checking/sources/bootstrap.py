"""A script that imports the package from given folders, and makes one call for `Tree.run`."""

import gc
import os
import pickle
import signal
import sys
import traceback
from importlib import import_module
from importlib.abc import MetaPathFinder
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import cache_from_source, spec_from_file_location
from pathlib import Path


def is_stale(source: str | Path) -> bool:
    """Return whether Python might take an old compilation of a file for its present one.

    Python compares only the file's size and its time to the second, which a quick edit keeps.
    """
    file, cache = os.stat(source), cache_from_source(source)
    written = os.path.getmtime(cache) if os.path.exists(cache) else -1
    return int(file.st_mtime) <= written <= max(file.st_mtime, file.st_ctime)


class Loader(SourceFileLoader):
    is_fresh = True

    def get_data(self, path: str) -> bytes:
        if path == cache_from_source(self.path) and is_stale(self.path):
            raise FileNotFoundError(path)  # so Python compiles the file again
        return super().get_data(path)


class Finder(MetaPathFinder):
    def __init__(self, folders: dict[str, str]) -> None:
        self.folders = folders

    def find_spec(self, name: str, *_: object, **__: object) -> ModuleSpec | None:
        homes = [home for home in self.folders if f"{name}.".startswith(f"{home}.")]
        if not homes:
            return None
        home = max(homes, key=len)
        stem = Path(self.folders[home], *name.removeprefix(home).split("."))
        for file in (stem / "__init__.py", stem.with_suffix(".py")):
            if file.is_file():
                return spec_from_file_location(name, file, loader=Loader(name, str(file)))
        # Otherwise the installed copy would stand in for a file that was deleted.
        raise ModuleNotFoundError(f"there is no {stem}.py", name=name)


def interrupt(*_: object) -> None:
    """Heed only the first Ctrl-C, since the terminal and the caller each send one."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    raise KeyboardInterrupt


def outcome(exchange: Path) -> tuple[object, BaseException | str | None]:
    """Return the call's result and what it raised. An unforeseen error is only described."""
    folders, sys.path[:], function, arguments = pickle.loads((exchange / "call").read_bytes())
    sys.meta_path.insert(0, Finder(folders))
    try:
        signal.signal(signal.SIGINT, interrupt)
        module, _, name = function.rpartition(".")
        return getattr(import_module(module), name)(*pickle.loads(arguments)), None
    except BaseException as error:
        if isinstance(error, OSError | KeyboardInterrupt) or type(error).__name__ == "InputError":
            return None, error
        if isinstance(error, SyntaxError):
            return None, f"{error.filename}:{error.lineno}: {error.msg}"
        last = traceback.extract_tb(error.__traceback__)
        frame = [x for x in last if x.filename != __file__ and "importlib" not in x.filename][-1:]
        place = "".join(f"{x.filename}:{x.lineno}: " for x in frame)
        return None, f"{place}{type(error).__name__}: {error}"
    finally:
        signal.signal(signal.SIGINT, signal.SIG_IGN)


if __name__ == "__main__":
    gc.set_threshold(100_000)  # syntax trees are many, and hold no cycles
    answer = outcome(Path(sys.argv[1]))
    Path(sys.argv[1], "answer").write_bytes(pickle.dumps(answer))
    gc.freeze()  # or Python would search them all again on its way out
