import re
import shutil
import sys
from random import Random

import pytest

import oracle
from strategies import box
from support import ROOT

# bench is not installed, and the checkout must not stay on the path.
with pytest.MonkeyPatch.context() as patch:
    patch.syspath_prepend(ROOT)
    from bench import inputs, page, processes
    from bench.errors import BenchmarkError


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
@pytest.mark.parametrize(("punctures", "bound"), [(3, 9), (4, 3), (6, 1)])
def test_the_c_baseline_agrees_with_the_oracle(punctures, bound):
    np = pytest.importorskip("numpy")
    from bench.baseline import count_in_c

    items = list(box(punctures, bound))
    counts = count_in_c(np.array([item.a + item.b for item in items]))
    assert counts.tolist() == [oracle.count(item.a, item.b) for item in items]


@pytest.mark.parametrize("kind", inputs.KINDS)
@pytest.mark.parametrize(("punctures", "digits"), [(4, 50), (30, 18)])
def test_inputs_have_the_stated_size_and_count(kind, punctures, digits):
    lamination, count = inputs.KINDS[kind](Random(0), punctures, digits)
    assert lamination.punctures == punctures
    assert 10 ** (digits - 2) < max(map(abs, lamination.a + lamination.b)) < 10**digits
    assert count == (lamination.count() if "twisted" in kind else None)


@pytest.mark.parametrize(("punctures", "digits"), [(10, 100), (20, 3)])
def test_nested_twists_reach_the_stated_size(punctures, digits):
    lamination, count = inputs.nested(Random(0), punctures, digits)
    assert 10 ** (digits - 1) <= max(map(abs, lamination.flat())) < 10 ** (1.2 * digits + 2)
    assert count == lamination.count()


def test_only_the_marked_part_of_a_page_is_rewritten(tmp_path):
    path = tmp_path / "page.md"
    path.write_text("a <!-- bench:x -->old<!-- /bench --> b")
    page.rewrite({"x": "new"}, path)
    with pytest.raises(BenchmarkError, match="'y'"):
        page.rewrite({"x": "newer", "y": "newer"}, path)
    assert path.read_text() == "a <!-- bench:x -->\n\nnew\n\n<!-- /bench --> b"


def test_a_failed_command_gives_no_figure():
    with pytest.raises(BenchmarkError, match="exited with 1:\nrefuted"):
        processes.run([sys.executable, "-c", "raise SystemExit('refuted')"])


def test_a_bug_that_is_not_refuted_gives_no_figure():
    with pytest.raises(BenchmarkError, match="exited with 0"):
        processes.run([sys.executable, "-c", "pass"], codes=[1])


def test_every_section_has_its_place_on_the_page():
    source = (ROOT / "bench/__main__.py").read_text(encoding="utf-8")
    sections = re.findall(r'^    "(\w+)": [\w.]+,$', source, re.MULTILINE)
    markers = re.findall(r"<!-- bench:(\w+) -->", page.PAGE.read_text(encoding="utf-8"))
    assert markers == ["machine", *sections]


@pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")
def test_memory_includes_a_grandchild():
    worker = "import time; held = b'x' * 10**8; time.sleep(1)"
    parent = f"import subprocess, sys; subprocess.run([sys.executable, '-c', {worker!r}])"
    assert 10**8 < processes.run([sys.executable, "-c", parent]).memory < 2 * 10**8
