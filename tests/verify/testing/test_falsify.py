import gc
import itertools
import json
from concurrent.futures import ThreadPoolExecutor
from typing import Literal

import pytest

from dynnikov.algorithm import count_as_printed
from dynnikov.counting.sweep import count_by_bands
from dynnikov.extended import extend
from dynnikov.proofs import prove
from dynnikov.verify import Obligation, Settings, Status, assume, check, steps
from dynnikov.verify.testing.falsify import falsify
from dynnikov.verify.testing.replay import attempt, replay


def trial(claim, **options):
    return falsify(Obligation("test", claim, **options), seconds=60)


def opaque(x):
    """The identity, in a form that no translator will take."""
    return json.loads(json.dumps(x))


def true_claim(x: int, y: int) -> bool:
    return opaque(max(x, y)) >= x


def false_when_small(x: int, y: int) -> bool:
    return opaque(x) - y != 3 or y == 0


def false_at_a_constant(x: int, y: int) -> bool:
    return x != 123_456_789 or y < 0


def false_past_a_float(x: int) -> bool:
    assume(x > 0)
    return int(x / 1) == x


def false_when_huge_and_equal(x: int, y: int) -> bool:
    assume(x == y)
    return x.bit_length() < 40 or x < 0


def false_of_tuples(a: tuple[int, ...], kind: Literal["x", "y"], b: tuple[int, ...]) -> bool:
    assert len(a) == len(b)
    return len(a) < 5 or kind == "x" or b[4] < 2


def false_of_a_pair(pair: tuple[int, bool]) -> bool:
    return pair != (-2, True)


def false_with_no_inputs() -> bool:
    return False


@pytest.mark.parametrize(
    ("claim", "inputs"),
    [
        (false_when_small, {"x": 0, "y": -3}),
        (false_at_a_constant, {"x": 123_456_789, "y": 0}),
        (false_when_huge_and_equal, {"x": 2**39, "y": 2**39}),
        (false_of_tuples, {"a": (0,) * 5, "kind": "y", "b": (0, 0, 0, 0, 2)}),
        (false_of_a_pair, {"pair": (-2, True)}),
        (false_with_no_inputs, {}),
    ],
)
def test_a_failure_is_found_and_shrunk(claim, inputs):
    assert trial(claim).inputs == inputs


def test_a_float_is_found_out():
    assert 2**53 < trial(false_past_a_float).inputs["x"] < 2**55


def test_a_given_length_is_kept():
    assert trial(false_of_tuples, length=4).inputs is None
    assert trial(false_of_tuples, length=6).inputs["b"] == (0, 0, 0, 0, 2, 0)


def test_testing_refutes_but_never_proves():
    held = trial(true_claim).held
    verdict = check(Obligation("test", true_claim), Settings())
    assert verdict.status == Status.UNDECIDED
    assert held > 700
    assert verdict.reason.endswith(f"in testing, {held:,} inputs held")
    verdict = check(Obligation("test", false_when_small), Settings())
    assert (verdict.status, verdict.inputs) == (Status.REFUTED, {"x": 0, "y": -3})


def spins(x: int) -> bool:
    while x != 0:
        x -= 1
    return True


def spins_and_catches(x: int) -> bool:
    while x < 0:
        try:  # noqa: SIM105
            x -= 1
        except BaseException:
            pass
    return True


def squares(x: int) -> bool:
    while x < 0:
        x = -x * x - 1
    return True


def recurses(x: int) -> bool:
    return x >= 0 or recurses(x)


@pytest.mark.parametrize(
    ("claim", "seen"),
    [
        (spins, "had run 100,000 times"),
        (spins_and_catches, "had run 100,000 times"),
        (squares, "over 1,000,000 bits"),
        (recurses, "RecursionError"),
    ],
)
def test_an_endless_run_on_a_small_input_is_a_failure(claim, seen):
    assert trial(claim).inputs == {"x": -1}
    with ThreadPoolExecutor() as thread:
        record = thread.submit(replay, Obligation("test", claim), {"x": -1}, [claim]).result()
    assert record.holds is False
    assert seen in record.error
    assert record.error_line.file == record.calls[0].lines[-1].file == __file__
    assert seen in attempt(claim, -1)[1]


def counts_down(x: int) -> bool:
    return spins(abs(x))


def recurses_down(x: int) -> bool:
    return x <= 0 or recurses_down(x - 1)


def sums_in_one_operation(x: int) -> bool:
    return sum(range(x)) >= 0


def allocates(x: int) -> bool:
    return len([0] * x) >= x


def shifts(x: int) -> bool:
    return 1 << abs(x) > 0


def has_a_long_finite_loop(x: int) -> bool:
    return all(k >= 0 for k in itertools.repeat(1, 10**9))


def algorithm_9_is_right(a: tuple[int, ...], b: tuple[int, ...]) -> bool:
    assume(any(a + b))
    return count_as_printed(a, b) == count_by_bands(*extend(a, b))


@pytest.mark.parametrize(
    "claim",
    [
        counts_down,
        recurses_down,
        sums_in_one_operation,
        allocates,
        shifts,
        has_a_long_finite_loop,
        algorithm_9_is_right,
    ],
)
def test_slow_code_is_not_refuted(claim):
    result = trial(claim)
    assert result.inputs is None
    assert result.summary.endswith("did not finish")


def hoards(x: int) -> bool:
    kept = []
    while True:
        kept.append([x] * 100_000)


def test_a_replay_does_not_take_all_the_memory():
    record = replay(Obligation("test", hoards), {"x": 0})
    assert (record.holds, record.error) == (None, "Overrun: stopped when it had taken 256 MB")


@pytest.mark.parametrize(
    ("body", "harm"),
    [
        ("erased = json.loads(str(max(-b0, b1)))", ""),
        (
            "erased = json.loads('2')\n    while erased != min(-b0, b1): erased += 1",
            "100,000 times",
        ),
    ],
)
def test_a_bug_in_a_move_that_cannot_be_translated_is_lifted(tmp_path, body, harm):
    moves = tmp_path / "moves.py"
    result = "return b0 + erased, b1 - erased, erased"
    moves.write_text(f"import json\ndef erase(b0, b1):\n    {body}\n    {result}\n")
    (result,) = prove(moves, only="same.erase").results
    assert result.status == Status.REFUTED
    assert result.counterexample.function == "erase"
    assert result.counterexample.evidence.is_wrong
    assert harm in (result.counterexample.error or "")


def false_near_its_example(a: tuple[int, ...], pair: tuple[int, bool], b: tuple[int, ...]) -> bool:
    assume(a[:2] == (41, 97) and b[:2] == (-53, 11) and pair[1])
    return abs(pair[0]) > 60


def test_testing_starts_from_the_examples():
    assert trial(false_near_its_example).inputs is None
    found = trial(false_near_its_example, examples=(((41, 97), (61, True), (-53, 11)),)).inputs
    assert found == {"a": (41, 97), "pair": (0, True), "b": (-53, 11)}


@steps.opaque
def by_counting(x: int) -> int:
    return sum(1 for _ in range(x))


def agrees_with_a_definition(x: int) -> bool:
    return by_counting(x) == max(x, 0)


def test_a_definition_that_is_slow_on_huge_inputs_is_not_reported():
    result = trial(agrees_with_a_definition)
    assert (result.inputs, result.unfinished) == (None, None)
    assert result.held > 20


def test_no_callback_of_the_collector_can_swallow_an_overrun():
    assert attempt(gc.isenabled) == (False, None)
    assert gc.isenabled()
