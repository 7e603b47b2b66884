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
# Each layer's groups, from the bottom up. A module may import from its own group and from those
# before it. "name/" stands for the modules that lie directly in that folder.
GROUPS = {
    "core": [
        "errors extended moves braid algorithm arcs axis",
        "support/",
        "counting/",
        "kernel/dialect/",
        "kernel/",
        "action/",
        "geometry/",
        "display/",
        "reading/common/",
        "reading/words/",
        "reading/notation/",
        "reading/text/",
        "reading/",
        "curver_bridge lamination batch equality __init__",
    ],
    "verify": [
        "obligations primitives steps verdicts theorems",
        "testing/",
        "solving/",
        "python/__init__ python/libraries",
        "python/model/",
        "python/operations/",
        "python/admission/",
        "python/interpreter/ python/frames guessing",
        "explaining checking __init__",
        "patching/",
    ],
    "proofs": [
        "laws picture specification registry arithmetic",
        "paper/",
        "strands/",
        "bands/",
        "action/",
        "fast/",
        "main_theorem",
        "kernel/",
        "geometry/",
        "operations/",
        "preconditions theorems catalogue",
        "checking/sources/",
        "checking/diagnosis/",
        "checking/checks",
        "checking/spot_checks/",
        "checking/conclusions checking/load",
        "checking/plan",
        "checking/decide checking/schedule checking/results",
        "checking/run",
        "checking/proving checking/coverage checking/emit_test checking/__init__",
        "checking/tested_mutants checking/mutation_testing",
        "__init__",
    ],
    "cli": ["terminal/", "reports/", "./", "commands/"],
}
MOST_MODULES = 14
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


def layer(name):
    """`python -m dynnikov` has to lie in core/, but it is only a way into the command."""
    return "cli" if name == "dynnikov.__main__" else FILES[name].relative_to(ROOT).parts[0]


def test_each_layer_imports_only_those_below_it():
    for name in FILES:
        assert {layer(other) for other in GRAPH[name]} <= LAYERS[layer(name)], name
        libraries = {other.split(".")[0] for other in imports(name)}
        assert layer(name) == "verify" or SOLVERS.isdisjoint(libraries), name


def ranks(folder):
    """Yield each module that a layer's groups name, with its group's place among them."""
    for rank, group in enumerate(GROUPS[folder]):
        for entry in group.split():
            files = list(
                (ROOT / folder).glob(f"{entry}*.py" if entry[-1] == "/" else f"{entry}.py")
            )
            assert files, f"GROUPS names {folder}/{entry}, which is gone"
            yield from ((module_name(file), rank) for file in files)


@pytest.mark.parametrize("folder", GROUPS)
def test_each_module_is_in_one_group(folder):
    grouped = [name for name, _ in ranks(folder)] + ["dynnikov.__main__"] * (folder == "cli")
    assert sorted(grouped) == sorted(name for name in FILES if layer(name) == folder)


@pytest.mark.parametrize("folder", GROUPS)
def test_imports_run_one_way_inside_a_layer(folder):
    rank = dict(ranks(folder))
    assert [(x, y) for x in rank for y in GRAPH[x] if rank.get(y, 0) > rank[x]] == []


def test_the_folders_are_small_and_say_what_they_are_for():
    for folder in {path.parent for path in FILES.values()}:
        assert len(list(folder.glob("*.py"))) - 1 <= MOST_MODULES, folder
        assert ast.get_docstring(ast.parse((folder / "__init__.py").read_bytes())), folder


def test_few_modules_load_others_by_name():
    """The rules above cannot see such a load, so each is listed with what it loads."""
    loaders = {
        "cli.dispatch": "the command that was asked for",
        "proofs.catalogue": "the files of obligations",
        "proofs.operations.claims": "the files of specifications, and optional libraries",
        "proofs.operations.text": "cli, to test what the commands print",
        "proofs.checking.tested_mutants": "each module of core",
        "proofs.checking.sources.bootstrap": "a checkout's own code",
        "proofs.checking.sources.isolated_import": "what a user's file or a revision imports",
        "reading.unpacking": "the standard library's decompressors",
    }
    found = {name for name in FILES if "import import_module" in FILES[name].read_text("utf-8")}
    found |= {name for name in FILES if "import importlib\n" in FILES[name].read_text("utf-8")}
    assert found == {f"dynnikov.{name}" for name in loaders}


def test_the_code_that_says_proved_imports_little():
    """`verify.checking` gives a verdict, and `conclusions` makes it final."""
    reached = routes("dynnikov.proofs.checking.conclusions").keys()
    inside = ("dynnikov.verify.python.", "dynnikov.verify.solving")
    others = {name.removeprefix("dynnikov.") for name in reached if not name.startswith(inside)}
    assert others - {"verify.python"} == {
        *("proofs.checking.conclusions", "proofs.laws", "proofs.theorems", "verify"),
        *("verify.checking", "verify.verdicts", "verify.theorems"),
        *("verify.obligations", "verify.primitives", "verify.steps"),
        *("verify.guessing", "verify.explaining"),
        *(f"verify.testing.{x}" for x in ("budget", "falsify", "replay", "samples", "workers")),
    }


def test_there_is_no_cycle():
    assert set(TopologicalSorter(GRAPH).static_order()) == FILES.keys()


def test_counting_loads_nothing_heavy():
    code = "import sys; from dynnikov.cli import main; main(['count', '1;2']); print(*sys.modules)"
    output = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert output[0] == "1"
    heavy = SOLVERS | {"numpy", "numba", "dynnikov.verify", "dynnikov.geometry"}
    assert heavy & set(output) == set()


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
