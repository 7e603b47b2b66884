"""The hardware and software that the figures come from."""

import os
import platform
import re
from importlib.metadata import version
from pathlib import Path

from llvmlite.binding import get_host_cpu_features, get_host_cpu_name

from bench import baseline
from bench.page import table

PACKAGES = "numba", "numpy", "curver", "z3-solver", "cvc5", "sympy"
VECTORS = {"avx512f": "AVX-512", "avx2": "AVX2", "neon": "NEON"}


def describe() -> str:
    features = get_host_cpu_features()
    vectors = [name for feature, name in VECTORS.items() if features.get(feature)][:1]
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    processor = [f"{_model()} ({get_host_cpu_name()})", f"{os.cpu_count()} cores", *vectors]
    rows = [
        ("processor", ", ".join(processor)),
        ("system", f"{platform.system()} {platform.machine()}, {memory / 2**30:.0f} GiB"),
        ("Python", f"{platform.python_implementation()} {platform.python_version()}"),
        ("C compiler", baseline.compiler_version()),
        ("packages", ", ".join(f"{name} {version(name)}" for name in PACKAGES)),
    ]
    return table(("part", "measured with"), rows, labels=2)


def _model() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.*)", cpuinfo.read_text()) if cpuinfo.exists() else None
    return named[1] if named else platform.processor()
