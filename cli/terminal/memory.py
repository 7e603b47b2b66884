"""Keep native libraries from ending the process, as they do when memory is refused."""

import os
import sys

# NumPy, LLVM and a compilation need less than this, with room to spare.
BYTES_FOR_THE_KERNEL = 2**30


def spare_memory(needs_numpy: bool) -> None:
    """Switch off the extra `fast` under a tight cap on memory, where OpenBLAS would exit with 1."""
    # Each of its threads reserves memory, for algebra that is never used here.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if sys.platform != "win32" and not needs_numpy:
        import resource

        caps = [resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA)]
        if any(0 <= cap < BYTES_FOR_THE_KERNEL for cap in caps):
            for name in ("numpy", "numba"):
                sys.modules.setdefault(name, None)  # type: ignore[arg-type]  # as if not installed
