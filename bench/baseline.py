"""Build and call the C version of Algorithm 9."""

import ctypes
import os
import shlex
import subprocess
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from numpy.typing import NDArray

from bench.errors import BenchmarkError

Rows = NDArray[np.int64]
SOURCE = Path(__file__).with_name("algorithm9.c")


def count_in_c(rows: Rows) -> Rows:
    """The counts of nonzero rows that are small enough not to overflow."""
    punctures = rows.shape[1] // 2 + 2
    counts = np.empty(len(rows), np.int64)
    _library().count_rows(rows, len(rows), punctures, np.empty(2 * punctures, np.int64), counts)
    return counts


def compiler_version() -> str:
    return _compiler("--version").splitlines()[0]


@cache
def _library() -> ctypes.CDLL:
    with TemporaryDirectory() as folder:
        path = str(Path(folder, "algorithm9.so"))
        _compiler("-O2", "-shared", "-fPIC", str(SOURCE), "-o", path)
        library = ctypes.CDLL(path)
    array = np.ctypeslib.ndpointer(np.int64, flags="C_CONTIGUOUS")
    library.count_rows.argtypes = array, ctypes.c_int64, ctypes.c_int64, array, array
    library.count_rows.restype = None
    return library


def _compiler(*arguments: str) -> str:
    command = [*shlex.split(os.environ.get("CC", "cc")), *arguments]
    try:
        return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError) as error:
        raise BenchmarkError(f"the baseline needs a C compiler, cc or $CC: {error}") from None
