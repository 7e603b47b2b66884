"""A script that imports the package from given folders, and makes one call. See `trees`.

It imports nothing of the package until then, and never reads a cached compilation, which Python
would trust after a quick edit that kept the file's size.
"""

import gc
import json
import pickle
import signal
import sys
import traceback
from importlib import import_module
from importlib.abc import MetaPathFinder
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import spec_from_file_location
from pathlib import Path
from types import CodeType, FunctionType, SimpleNamespace
from typing import Any


class Loader(SourceFileLoader):
    is_fresh = True

    def get_code(self, fullname: str) -> CodeType:
        return compile(self.get_data(self.path), self.path, "exec", dont_inherit=True)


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


class Pickler(pickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        """Our functions exist only here, so the caller gets their descriptions."""
        is_function = isinstance(value, FunctionType) or hasattr(value, "__wrapped__")
        if is_function and str(value.__module__).split(".")[0] not in sys.stdlib_module_names:
            return SimpleNamespace, (), {"__name__": value.__name__, "__doc__": value.__doc__}
        return NotImplemented


def interrupt(*_: object) -> None:
    """Ctrl-C comes from the terminal and from the caller, and must not stop the cleaning up."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    raise KeyboardInterrupt


def outcome(exchange: Path) -> tuple[object, BaseException | str | None]:
    """The call's result, or else what it raised: a description, if that was unforeseen."""
    folders, sys.path[:], module, name = json.loads((exchange / "call").read_bytes())
    sys.meta_path.insert(0, Finder(folders))
    try:
        signal.signal(signal.SIGINT, interrupt)
        import_module("dynnikov.proofs")  # here, so that a file that is broken is named
        function = getattr(import_module(module), name)
        arguments, keywords = pickle.loads((exchange / "arguments").read_bytes())
        return function(*arguments, **keywords), None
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
    with open(Path(sys.argv[1], "answer"), "wb") as stream:
        Pickler(stream).dump(answer)
    gc.freeze()  # or Python would search them all again on its way out
