"""Which files are Python's own or an installed distribution's, and not a user's."""

import os
import site
import sysconfig
from functools import lru_cache

_FOLDERS = (sysconfig.get_path("stdlib"), *site.getsitepackages(), site.getusersitepackages())
_PREFIXES = tuple(os.path.realpath(folder) + os.sep for folder in _FOLDERS)


@lru_cache(maxsize=4096)
def is_library(path: str) -> bool:
    """Return whether a file, a folder or a code object's file name belongs to a library."""
    if not os.path.isabs(path):
        return path.startswith("<frozen ")
    return (os.path.realpath(path) + os.sep).startswith(_PREFIXES)
