"""A refactor of the moves that is proved also counts right, in the kernel or without it."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from dynnikov.proofs import prove

from support import ROOT

ERASE = (
    "{}\ndef erase(b0, b1):\n    erased = {}\n    return b0 + erased, b1 - erased, erased\n".format
)
HELPER = ERASE("SIGNS = (-1, 1)\ndef least(x, y): return min(SIGNS[0] * x, y)", "least(b0, b1)")
CLAMP = ERASE("from dynnikov.kernel.arithmetic import clamp", "clamp(-b0, 0, b1)")
INVERTS = ERASE("", "-b0 if ~(-b0 < b1) == -2 else b1")
SORTS = ERASE("", "sorted([-b0, b1])[0]")
MULTIPLIES = ERASE("", "min(-b0, b1)\n    assert b0 * b1 < 0")
INDEXES_BY_A_BOOL = ERASE("", "(b1, -b0)[-b0 < b1]")
OVERFLOWS = ERASE("", "min(-b0, b1) * 64 // 64")


def statuses(tmp_path, text):
    (tmp_path / "moves.py").write_text(text)
    results = prove(tmp_path / "moves.py", only="kernel.no_overflow.simplify_onto").results
    return {result.name.rsplit(".")[-1]: result for result in results}


@pytest.mark.parametrize("text", [HELPER, CLAMP, SORTS, MULTIPLIES, INDEXES_BY_A_BOOL])
def test_a_correct_refactor_proves_whether_or_not_it_is_compiled(tmp_path, text):
    assert {result.status for result in statuses(tmp_path, text).values()} == {"proved"}


def test_what_numba_misreads_is_refused(tmp_path):
    for result in statuses(tmp_path, INVERTS).values():
        assert result.status == "undecided"
        assert "moves.py:3: unsupported: ~ on a bool" in result.verdict.reason


def test_rows_of_32_bits_are_moved_in_64(tmp_path):
    results = statuses(tmp_path, OVERFLOWS)
    assert (results["int32"].status, results["int64"].status) == ("proved", "refuted")


def test_results_must_stay_small_even_if_nothing_is_compiled(tmp_path):
    wrong = SORTS.replace("b1 - erased", "b1")
    assert {result.status for result in statuses(tmp_path, wrong).values()} == {"refuted"}


COUNT = """
import json, sys, warnings
import numpy as np
from dynnikov import Lamination, count_many
small = np.random.default_rng(0).integers(1, 9, (40, 8)) - 5
with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    right = [
        count_many(rows) == [Lamination(row[:4], row[4:]).count() for row in rows.tolist()]
        for rows in (small, small * 10**15)
    ]
print(json.dumps([all(right), [str(warning.message) for warning in caught]]))
"""


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (HELPER.replace("min(SIGNS[0] * x, y)", "clamp(SIGNS[0] * x, 0, y)"), None),
        (INVERTS, "it does not compile ~ on a bool"),
        (SORTS, "it does not compile `[-b0, b1]`"),
        (MULTIPLIES, "it does not compile a product"),
        (INDEXES_BY_A_BOOL, "numba raised TypingError"),
    ],
    ids=["helpers", "inverts", "sorts", "multiplies", "numba fails"],
)
def test_count_many_stays_right(tmp_path, text, warning):
    pytest.importorskip("numba")
    package = tmp_path / "dynnikov"
    shutil.copytree(ROOT / "core", package, ignore=lambda *_: ["__pycache__"])
    with (package / "moves.py").open("a") as moves:
        moves.write(text)
    # The lanes hold this helper's variables in 32 bits, which must not narrow the move.
    share = "from dynnikov import moves; from dynnikov.kernel import arithmetic as a\n"
    output = subprocess.check_output(
        [sys.executable, "-B", "-c", f"{share}moves.clamp = a.clamp{COUNT}"],
        cwd=tmp_path,
        env={name: value for name, value in os.environ.items() if "NUMBA" not in name},
    )
    right, warnings = json.loads(output)
    assert right
    assert [warning in each for each in warnings] == [True] * bool(warning)
