import doctest
import re
import runpy
from importlib import import_module
from pkgutil import walk_packages

import pytest

import dynnikov
from dynnikov.proofs import laws, theorems
from dynnikov.proofs.catalogue import obligations
from dynnikov.verify.steps import LAW

from checkouts import checkout, edit
from documents import BLOCK, PAGES, matches, shell_examples
from support import ROOT
from support import dynnikov as run_command

GUIDE = ROOT / "docs/writing-proofs.md"
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def read(page):
    return page.read_text(encoding="utf-8")


def test_the_comparison_can_fail():
    assert matches("a 1.0 s\n...\nd\n", "a  22.50 s\nb\nc\nd\n")
    assert not matches("a\n...\nd\n", "a\nb\ndd\n")
    assert not matches("", "a\n")


@each_page
def test_the_examples_are_true(page, tmp_path, monkeypatch):
    for command, shown, real in shell_examples(read(page), tmp_path):
        assert matches(shown, real), f"$ {command}\n{real}"
    monkeypatch.chdir(tmp_path)
    session = "\n".join(block for kind, block in BLOCK.findall(read(page)) if kind == "pycon")
    examples = doctest.DocTestParser().get_doctest(session, {}, page.name, str(page), 0)
    assert doctest.DocTestRunner().run(examples).failed == 0


@each_page
def test_the_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", BLOCK.sub("", read(page))):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", read(target), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", x.lower()).replace(" ", "-") for x in headings]


def test_the_guide_shows_the_real_message_of_a_lost_proof(tmp_path):
    file = checkout(tmp_path) / "core/counting/stacks.py"
    edit(file, "total += erased", "total -= erased")
    edit(file, "in strips), total", "in strips), -total")
    real = run_command("prove", "--only", "stacks.keep_the_count", cwd=tmp_path).stdout
    (shown,) = (x for kind, x in BLOCK.findall(read(GUIDE)) if kind == "text")
    assert matches(*(re.sub(r"py:\d+", "py", x) for x in (f"...\n{shown}", real)))


def test_the_docstrings_examples_are_true():
    modules = ["dynnikov", "dynnikov.proofs", "dynnikov.verify"]
    for package in map(import_module, modules[:]):
        modules += (x.name for x in walk_packages(package.__path__, f"{package.__name__}."))
    results = [doctest.testmod(import_module(x)) for x in modules if "__main__" not in x]
    assert sum(x.failed for x in results) == 0 < sum(x.attempted for x in results)


def test_each_public_operation_has_an_example():
    public = {**vars(dynnikov.Lamination), **{x: getattr(dynnikov, x) for x in dynnikov.__all__}}
    exempt = {"a", "b", "InputWarning"}
    names = [name for name in public if not name.startswith("_") and name not in exempt]
    assert [name for name in names if ">>>" not in (public[name].__doc__ or "")] == []


def test_the_figures_are_those_that_the_script_draws():
    for name, text in runpy.run_path(str(ROOT / "docs/figures.py"))["figures"]().items():
        assert read(ROOT / "docs" / name) == text, "run python docs/figures.py"


def test_the_readme_lists_every_page():
    assert all(f"(docs/{page.name})" in read(PAGES[0]) for page in PAGES[1:])


def test_the_proofs_page_names_every_obligation_and_no_other():
    text = read(ROOT / "docs/proofs.md")
    names = [each.name for each in obligations()]
    cited = re.findall(r"`([a-z]+\.[\w.]*?)\*?`(?<!\.py`)", BLOCK.sub("", text))
    assert [x for x in cited if not any(name.startswith(x) for name in names)] == []
    assert [name for name in names if not name.startswith(tuple(cited))] == []
    for theorem in theorems.THEOREMS:
        assert f"| {theorem.name} |" in text


TRUSTED = {
    "picture": "proofs/picture.py",
    "statement": "proofs/main_theorem.py proofs/theorems.py proofs/catalogue.py proofs/registry.py",
    "laws": "proofs/laws.py",
    "translator": "verify/python/**/*.py verify/checking.py verify/obligations.py verify/steps.py "
    "verify/primitives.py verify/verdicts.py verify/testing/replay.py",
    "solver": "verify/solving/*.py",
    "runner": "proofs/checking/sources/*.py verify/theorems.py verify/testing/workers.py "
    "verify/patching/call_graph.py verify/patching/substitution.py cli/commands/prove.py "
    "cli/reports/publish.py cli/reports/text.py proofs/checking/checks.py proofs/checking/load.py "
    "proofs/checking/plan.py proofs/checking/schedule.py proofs/checking/decide.py "
    "proofs/checking/conclusions.py proofs/checking/results.py proofs/checking/run.py "
    "proofs/checking/proving.py",
}


def lines_in(patterns):
    files = [list(ROOT.glob(pattern)) for pattern in patterns.split()]
    assert all(files), patterns
    return sum(read(file).count("\n") for each in files for file in each)


def test_the_whole_trusted_base_is_stated_with_its_size():
    text = read(ROOT / "docs/proofs.md").partition("## What is trusted")[2].partition("\n## ")[0]
    for name in (name for name, value in vars(laws).items() if hasattr(value, LAW)):
        assert f"`{name}`" in text
    assert {step.name for step in theorems.MAIN.trusted_base()} <= TRUSTED.keys()
    for step in (step for theorem in theorems.THEOREMS for step in theorem.trusted_base()):
        assert step.name in TRUSTED or f"**{step.name}**" in text
    stated = dict(re.findall(r"^\| (\w+) \|.*\| (\d+) \|$", text.replace(",", ""), re.MULTILINE))
    sizes = {name: lines_in(patterns) for name, patterns in TRUSTED.items()}
    assert {name: int(size) for name, size in stated.items()} == pytest.approx(sizes, rel=0.1)
    total = re.search(r"about (\d+) lines", text.replace(",", ""))[1]
    assert int(total) == pytest.approx(sum(sizes.values()), rel=0.1)
    assert all(name in read(PAGES[0]).partition("The theorem trusts")[2] for name in TRUSTED)
