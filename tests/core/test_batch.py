import importlib.util
import subprocess
import sys
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dynnikov import InputError, Lamination, batch, count_many
from dynnikov.batch import BatchCounter

import oracle
from strategies import PAPER_EXAMPLE, laminations

ROW = [-1, -2, -2, 1, -1, 2, -2, 2]
ANY_SIZE = st.sampled_from([3, 20, 29, 59, 63, 64, 200]).flatmap(lambda bits: laminations(2**bits))
needs_numba = pytest.mark.skipif(not importlib.util.find_spec("numba"), reason="needs numba")


@pytest.fixture(params=[pytest.param("kernel", marks=needs_numba), "exact"])
def path(request, monkeypatch):
    if request.param == "kernel":
        monkeypatch.setattr(batch, "MOVES_WORTH_THE_KERNEL", 0)
    else:
        monkeypatch.setitem(sys.modules, "dynnikov.kernel.arrays", None)
    batch._kernel.cache_clear()
    assert bool(batch._kernel()) == (request.param == "kernel")
    yield
    batch._kernel.cache_clear()


@pytest.fixture
def np(path):
    return pytest.importorskip("numpy")


def exact(rows):
    return [Lamination(row[: len(row) // 2], row[len(row) // 2 :]).count() for row in rows]


def python(script):
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert result.stderr == ""
    return result.stdout.split()


@given(st.lists(laminations(), max_size=20))
def test_rows_of_mixed_lengths_agree_with_the_oracle(path, items):
    expected = [oracle.count(item.a, item.b) for item in items]
    assert count_many(items) == expected
    assert count_many(item.a + item.b for item in items) == expected


@given(st.lists(ANY_SIZE, max_size=8))
def test_rows_of_mixed_sizes_keep_their_order(path, items):
    assert count_many(items) == [item.count() for item in items]


def test_every_kind_of_row(path):
    like = SimpleNamespace(a=ROW[:4], b=iter(ROW[4:]))
    rows = [ROW, tuple(ROW), iter(ROW), PAPER_EXAMPLE, like, range(4, 7, 2)]
    assert count_many(rows) == [3, 3, 3, 3, 3, 2]
    assert count_many([]) == []


def test_a_generator_may_reuse_its_row_across_chunks(path, monkeypatch):
    def rows():
        row = [0, 0]
        for row[1] in range(1, 50):
            yield row

    monkeypatch.setattr(batch, "CHUNK_COORDINATES", 14)
    assert count_many(rows()) == list(range(1, 50))


@pytest.mark.parametrize("order", "<>")
@pytest.mark.parametrize("kind", ["i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8"])
def test_every_integer_type_up_to_its_extremes(np, order, kind):
    least, most = int(np.iinfo(kind).min), int(np.iinfo(kind).max)
    values = [least, least + 1, 6, most - 1, most]
    rows = [[x, y, z, 4] for x in values for y in values for z in values]
    counts = count_many(np.array(rows, order + kind))
    assert counts == exact(rows)
    assert {type(count) for count in counts} == {int}


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
def test_every_layout(np):
    rows = np.random.default_rng(0).integers(-99, 99, (40, 12))
    before = rows.copy()
    unaligned = np.frombuffer(b"x" + rows.tobytes(), rows.dtype, offset=1).reshape(rows.shape)
    read_only = np.frombuffer(rows.tobytes(), rows.dtype).reshape(rows.shape)
    views = [rows, rows[::-2, ::-3], rows.T, np.broadcast_to(rows[0], (20, 12)), unaligned]
    views += [read_only, rows.astype(object) * 10**30, np.ma.array(rows), np.matrix(rows)]
    for view in views:
        assert count_many(view) == exact(view.tolist())
    assert count_many(list(rows)) == exact(rows.tolist())
    assert (rows == before).all()


def test_empty_and_ragged_arrays(np):
    assert count_many(np.empty((0, 4), int)) == count_many(np.array([])) == []
    assert count_many(np.array([ROW, [4, 6], PAPER_EXAMPLE], object)) == [3, 2, 3]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([ROW, [1, 2.0]], r"rows\[1\]: coordinate 2 is not an integer: 2.0"),
        ([[True, 1]], r"rows\[0\]: coordinate 1 is not an integer: True"),
        ([ROW, ROW, [0, 0]], r"rows\[2\]: the zero vector"),
        ([[1, 2, 3]], r"rows\[0\]: odd length"),
        ([[]], r"rows\[0\]: .* at least 3 punctures"),
        ([[1] * 199_998], r"rows\[0\]: more than 100,000 punctures"),
        ([SimpleNamespace(a=[1], b=[1, 2])], r"rows\[0\]: unequal halves"),
        (ROW, r"rows\[0\]: this is one number"),
        (["1,2"], r"rows\[0\]: .* not a sequence of integers"),
        ("12", "not one str"),
        (PAPER_EXAMPLE, "not one Lamination"),
    ],
)
def test_bad_rows_are_named(rows, message):
    with pytest.raises(InputError, match=message):
        count_many(rows)


def test_bad_arrays_are_named(np):
    for rows, message in [
        (np.array([[1, 2], [0, 0]]), r"rows\[1\]: the zero vector"),
        (np.ones((2, 2)), r"rows\[0\]: coordinate 1 is not an integer"),
        (np.ones((2, 2), bool), r"rows\[0\]: coordinate 1 is not an integer"),
        (np.ones((2, 2), "m8[s]"), r"rows\[0\]: coordinate 1 is not an integer"),
        (np.array([[1, 2], [3, None]]), r"rows\[1\]: coordinate 2 is not an integer"),
        (np.ma.masked_equal([[1, 2], [3, 4]], 4), r"rows\[1\]: coordinate 2 .* masked"),
        (np.ones((2, 3), int), r"rows\[0\]: odd length"),
        (np.ones((2, 0), int), r"rows\[0\]: .* at least 3 punctures"),
        (np.ones((1, 199_998), int), r"rows\[0\]: more than 100,000 punctures"),
        (np.ones(4, int), r"rows\[0\]: this is one number"),
        (np.ones((2, 2, 2), int), r"rows\[0\]: coordinate 1 is not an integer"),
        (np.array(5), "expected an iterable of rows"),
    ]:
        with pytest.raises(InputError, match=message):
            count_many(rows)


@pytest.mark.parametrize("threads", [0, -1, 1.5, True])
def test_bad_threads(threads):
    with pytest.raises(InputError, match="threads"):
        count_many([ROW], threads=threads)


def test_a_counter_takes_chunk_after_chunk(path):
    counter = BatchCounter()
    assert counter.count([((4,), (6,)), ((1, 0), (-(10**15), 10**15))]) == [2, 1]
    assert counter.count([]) == []
    assert counter.count([((0,), (10**30,))]) == [10**30]


def test_numpy_is_not_needed():
    script = """
import sys
sys.modules["numpy"] = sys.modules["numba"] = None
from dynnikov import batch
batch.MOVES_WORTH_THE_KERNEL = 0
print(*batch.count_many([[4, 6], [0, 5]]))
"""
    assert python(script) == ["2", "5"]


@needs_numba
def test_the_kernel_is_loaded_only_when_it_pays():
    script = """
import sys
from dynnikov.batch import BatchCounter
counter = BatchCounter()
counter.count([((4,), (6,))] * 100 + [((0,), (10**900,))] * 100)
print("numpy" in sys.modules)
for _ in range(100):
    counter.count([((0,), (10**9,))] * 100)
print("numba" in sys.modules)
"""
    assert python(script) == ["False", "True"]
