"""Imports run one way, and the tests mirror the source."""

import ast
import subprocess
import sys
from graphlib import TopologicalSorter
from importlib.util import resolve_name

import pytest

from support import ROOT

LAYERS = {
    "core": {"core"},
    "verify": {"verify"},
    "proofs": {"core", "verify", "proofs"},
    "cli": {"core", "verify", "proofs", "cli"},
}
# Inside a layer, from the bottom up: nothing may reach a later row, directly or not. So a file
# that is in no row is still bound by the lowest row that imports it.
ORDERS = {
    "core": [
        "extended moves algorithm counting/ kernel/",
        "geometry/",
    ],
    "verify": [
        "obligations primitives steps verdicts theorems testing/",
        "solving/",
        "python/",
        "checking",
        "patching/",
    ],
    "proofs": [
        "laws picture specification registry",
        "paper/",
        "strands/",
        "bands/ action/ fast/ kernel/",
        "theorems",
        "checking/",
    ],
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
            package = module_name(FILES[name].with_name("__init__.py"))
            module = resolve_name("." * node.level + (node.module or ""), package)
            for alias in node.names:
                submodule = f"{module}.{alias.name}"
                yield submodule if submodule in FILES else module


GRAPH = {name: set(imports(name)) & FILES.keys() for name in FILES}


def routes(start):
    """A shortest chain of imports to each module that `start` reaches."""
    found, queue = {start: start}, [start]
    for name in queue:
        for other in sorted(GRAPH[name] - found.keys()):
            found[other] = f"{found[name]} -> {other}"
            queue.append(other)
    return found


def modules_in(folder, entry):
    path = ROOT / folder / entry
    files = list(path.rglob("*.py")) if entry.endswith("/") else [path.with_suffix(".py")]
    assert files and files[0].exists(), f"ORDERS names {folder}/{entry}, which is gone"
    return map(module_name, files)


def layer(name):
    return FILES[name].relative_to(ROOT).parts[0]


def test_each_layer_imports_only_those_below_it():
    for name in FILES:
        assert {layer(other) for other in GRAPH[name]} <= LAYERS[layer(name)], name
        libraries = {other.split(".")[0] for other in imports(name)}
        assert layer(name) == "verify" or SOLVERS.isdisjoint(libraries), name


@pytest.mark.parametrize("folder", ORDERS)
def test_imports_run_one_way_inside_a_layer(folder):
    rank = {
        name: height
        for height, row in enumerate(ORDERS[folder])
        for entry in row.split()
        for name in modules_in(folder, entry)
    }
    upward = [
        route
        for name in rank
        for other, route in routes(name).items()
        if rank.get(other, 0) > rank[name]
    ]
    assert not upward, min(upward, key=len)


def test_there_is_no_cycle():
    assert set(TopologicalSorter(GRAPH).static_order()) == FILES.keys()


def test_counting_loads_nothing_heavy():
    code = "import sys; from dynnikov.cli import main; main(['count', '1;2']); print(*sys.modules)"
    output = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert output[0] == "1"
    heavy = SOLVERS | {"numpy", "numba", "tqdm", "dynnikov.verify", "dynnikov.geometry"}
    assert heavy & set(output) == set()


def test_every_source_folder_is_a_package():
    assert {
        path.parent for path in FILES.values() if not path.with_name("__init__.py").exists()
    } == set()


@pytest.mark.parametrize("folder", LAYERS)
def test_the_tests_mirror_the_source(folder):
    """A test lies in its subject's folder. One that is named after a module lies in that one's."""
    tests = list((ROOT / "tests" / folder).rglob("test_*.py"))
    assert tests
    for test in tests:
        mirror = ROOT / test.parent.relative_to(ROOT / "tests")
        homes = {x.parent for x in (ROOT / folder).rglob(test.name.removeprefix("test_"))}
        assert mirror.is_dir(), f"{test} mirrors no folder"
        assert not homes or mirror in homes, f"{test} is not beside its subject"
