import os
import shutil
import subprocess
import sys
from concurrent.futures import CancelledError, ThreadPoolExecutor
from itertools import product
from threading import Event

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dynnikov import Lamination, count_many
from dynnikov.kernel import lanes, one_row
from dynnikov.kernel.arithmetic import coordinate_limit

import oracle
from strategies import box
from support import ROOT

pytest.importorskip("numba")
np = pytest.importorskip("numpy")
kernel = pytest.importorskip("dynnikov.kernel.arrays")


def exact(rows):
    return [Lamination(*np.split(row, 2)).count() for row in np.asarray(rows)]


def random_rows(size, punctures, bound, seed=0):
    rows = np.random.default_rng(seed).integers(-bound, bound + 1, (size, 2 * punctures - 4))
    return rows[rows.any(axis=1)]


@pytest.mark.parametrize(("punctures", "bound"), [(3, 12), (4, 4), (5, 2), (6, 1)])
def test_the_kernel_alone_agrees_with_the_oracle_on_a_box(punctures, bound):
    items = list(box(punctures, bound))
    counts = kernel.count_array(np.array([item.a + item.b for item in items]), 1)
    assert counts.tolist() == [oracle.count(item.a, item.b) for item in items]


@given(st.integers(5, 150), st.integers(4, 30), st.sampled_from([1, 3, 20, 300]), st.integers(0))
def test_the_kernel_alone_agrees_with_the_exact_path(size, punctures, bound, seed):
    rows = random_rows(size, punctures, bound, seed)
    assert kernel.count_array(rows, 1).tolist() == exact(rows)


def test_the_lanes_do_nearly_all_the_work():
    states = kernel._States(random_rows(1000, 60, 100), lanes.MOST)
    states.shorten()
    assert np.count_nonzero(states.sizes) < 100


@pytest.mark.parametrize("word", [np.int32, np.int64])
@pytest.mark.parametrize("punctures", [3, 4, 5])
def test_rows_at_the_edge_of_a_guard(word, punctures):
    most = {np.int32: lanes.MOST, np.int64: one_row.MOST}[word]
    limit = coordinate_limit(punctures, np.iinfo(word).max)
    signs = np.array([row for row in product((-1, 0, 1), repeat=2 * punctures - 4) if any(row)])
    expected = [limit * count for count in exact(signs)]
    assert kernel.count_array(signs * limit, 1).tolist() == expected
    assert kernel._States(signs * limit, most).sizes.all()
    assert not kernel._States(signs * (limit + 1), most).sizes.any()


@pytest.mark.parametrize("twist", [10**8, 10**17])
def test_twisted_rows_are_handed_back_in_their_places(twist):
    rows = random_rows(100, 4, 50)
    rows[::3] = 1, 0, -twist, twist
    assert np.flatnonzero(kernel.count_array(rows, 1) == 0).tolist() == list(range(0, 100, 3))
    assert count_many(rows) == exact(rows)


@pytest.mark.parametrize(("sweeps", "moves"), [(0, 1000), (8, 1000), (8, 5)])
def test_a_row_can_leave_each_stage_at_any_point(monkeypatch, sweeps, moves):
    monkeypatch.setattr(kernel, "ROUNDS_PER_TILE", sweeps // 4)
    monkeypatch.setattr(kernel, "MOVES_PER_PUNCTURE", moves)
    rows = random_rows(200, 30, 50)
    assert count_many(rows) == exact(rows)


def test_threads_and_concurrent_callers_agree():
    few = random_rows(101, 10, 1000)
    rows = np.tile(few, (400, 1))
    with ThreadPoolExecutor(4) as pool:
        for counts in pool.map(lambda threads: count_many(rows, threads), [1, 2, 7, None]):
            assert counts == exact(few) * 400


def test_a_thread_stops_when_told():
    stop = Event()
    stop.set()
    with pytest.raises(CancelledError):
        kernel._count_block(random_rows(5, 4, 9), stop)


@pytest.fixture
def package(tmp_path):
    """A copy of the package, with no cache."""
    shutil.copytree(ROOT / "core", tmp_path / "dynnikov", ignore=lambda *_: ["__pycache__"])
    return tmp_path / "dynnikov"


def run_beside(package, script, **variables):
    environment = {name: value for name, value in os.environ.items() if "NUMBA" not in name}
    result = subprocess.run(
        [sys.executable, "-B", "-c", script],
        cwd=package.parent,
        env=environment | variables,
        capture_output=True,
        text=True,
    )
    assert result.stderr == ""
    return result.stdout.split()


# The real kernel takes seconds to compile, so the cache is tried on one small caller of `erase`.
PROBE = """
from dynnikov.kernel.compiler import compiled, inline
from dynnikov.moves import erase

inline(erase)

@compiled("int64(int64)")
def probe(b):
    return erase(-b, b)[2]
"""
ASK = "from dynnikov.probe import probe; print(probe(5), len(probe.stats.cache_hits))"


def test_the_cache_is_used_until_a_move_changes_or_it_is_damaged(package):
    (package / "probe.py").write_text(PROBE)
    assert run_beside(package, ASK) == ["5", "0"]
    assert run_beside(package, ASK) == ["5", "1"]
    with (package / "moves.py").open("a") as moves:
        moves.write("def helper(): return K[0]\ndef erase(b0, b1): return 0, 0, helper()\n")
    for constant in "6", "7":
        with (package / "moves.py").open("a") as moves:
            moves.write(f"K = ({constant}, 0)\n")
        assert run_beside(package, ASK) == [constant, "0"]
    for index in package.glob("__pycache__/*.nbi"):
        index.write_text("damaged")
    assert run_beside(package, ASK) == ["7", "0"]


def test_no_place_for_a_cache_is_no_error(package):
    (package / "probe.py").write_text(PROBE)
    blocked = package / "__pycache__"
    blocked.write_text("a file, where a folder would have to go")
    assert run_beside(package, ASK, HOME=str(blocked), XDG_CACHE_HOME=str(blocked)) == ["5", "0"]


def test_the_loops_stay_in_their_arrays_and_in_their_words(package):
    """Uncompiled, NumPy checks each index, and warns of each overflow."""
    script = """
import numpy as np
from dynnikov.counting.default import count
from dynnikov.kernel.arrays import count_array
from dynnikov.kernel.arithmetic import coordinate_limit
rows = np.random.default_rng(0).integers(-2, 3, (80, 24))
for largest in 2**31 - 1, 2**63 - 1:
    scaled = rows * (coordinate_limit(14, largest) // 2)
    expected = [count(row[:12], row[12:]) for row in scaled.tolist()]
    print(count_array(scaled, 1).tolist() == expected)
"""
    assert run_beside(package, script, NUMBA_DISABLE_JIT="1") == ["True", "True"]
