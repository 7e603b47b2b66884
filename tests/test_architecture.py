"""Imports run one way."""

import ast
import subprocess
import sys
from graphlib import TopologicalSorter

from support import ROOT

LAYERS = {
    "core": {"core"},
    "verify": {"verify"},
    "proofs": {"core", "verify", "proofs"},
    "cli": {"core", "verify", "proofs", "cli"},
}
SOLVERS = {"z3", "cvc5", "sympy"}


def module_name(path):
    parts = path.relative_to(ROOT).with_suffix("").parts
    return ".".join(["dynnikov", *(part for part in parts if part not in ("core", "__init__"))])


FILES = {module_name(path): path for layer in LAYERS for path in (ROOT / layer).rglob("*.py")}


def imports(name):
    for node in ast.walk(ast.parse(FILES[name].read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            for alias in node.names:
                submodule = f"{node.module}.{alias.name}"
                yield submodule if submodule in FILES else node.module


def layer(name):
    return FILES[name].relative_to(ROOT).parts[0]


def test_each_layer_imports_only_those_below_it():
    for name in FILES:
        assert {layer(other) for other in imports(name) if other in FILES} <= LAYERS[layer(name)], (
            name
        )
        assert layer(name) == "verify" or SOLVERS.isdisjoint(imports(name)), name


def test_there_is_no_cycle():
    graph = {name: set(imports(name)) & FILES.keys() for name in FILES}
    assert set(TopologicalSorter(graph).static_order()) == FILES.keys()


def test_counting_loads_nothing_heavy():
    code = "import sys; from dynnikov.cli import main; main(['count', '1;2']); print(*sys.modules)"
    output = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert output[0] == "1"
    assert (SOLVERS | {"numpy", "numba", "tqdm", "dynnikov.verify"}).isdisjoint(output)
