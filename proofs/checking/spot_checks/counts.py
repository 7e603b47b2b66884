"""Tests of the code that counts but is not proved, against the count that is."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from dynnikov import Lamination, algorithm
from dynnikov.counting import default
from dynnikov.counting.sweep import count_by_bands
from dynnikov.extended import Coordinates, extend
from dynnikov.proofs.checking.diagnosis.counterexamples import Counterexample, plain
from dynnikov.proofs.checking.diagnosis.search import Lifted, Lifter
from dynnikov.proofs.checking.spot_checks.batches import batches
from dynnikov.proofs.checking.spot_checks.harness import (
    Finding,
    Samples,
    Trial,
    inputs_of,
    is_small,
    observe,
)
from dynnikov.proofs.operations.samples import many_punctures
from dynnikov.verify.testing.replay import describe_error

Comparisons = Iterator[tuple[str, object, object]]
"""What was asked, the answer, and the right answer."""
Multiples = Iterator[tuple[Coordinates, int]]
CITES = "Spot check"
TURNS = 10**6
HUGE_POWERS = (200, 1400, 10_000)
"""Of 3. They pass the largest float, our short integers, and Python's limit on digits."""


def _proved_count(coordinates: Coordinates) -> int:
    return (algorithm.count_as_printed if is_small(coordinates) else default.count)(*coordinates)


def _counts(coordinates: Coordinates) -> Comparisons:
    lamination, count = Lamination(*coordinates), _proved_count(coordinates)
    yield "count()", lamination.count(), count
    yield "Lamination(list(a), list(b))", Lamination(*map(list, coordinates)), coordinates
    yield "Lamination.parse(str(lamination))", Lamination.parse(str(lamination)), coordinates
    yield "count_by_bands(*extend(a, b))", count_by_bands(*extend(*coordinates)), count
    if is_small(coordinates):
        yield "count('paper')", lamination.count("paper"), count
    if 4 <= lamination.punctures <= 5 and sum(coordinates[0]) % 4 == 1:
        # So many turns outlast the budget of moves, and the bands finish the count.
        word = f"2^{TURNS} 1^-{TURNS}"
        yield f"act({word!r}).count()", lamination.act(word).count(), count


def _components(coordinates: Coordinates) -> Comparisons:
    curves, (a, b) = Lamination(*coordinates).components(), coordinates
    yield "the total of components()", sum(curves.values()), _proved_count(coordinates)
    rows = ([copies * x for x in curve.a + curve.b] for curve, copies in curves.items())
    yield "the sum of components()", tuple(map(sum, zip(*rows, strict=True))), a + b
    for curve in curves:
        yield f"the count of the component {curve}", default.count(curve.a, curve.b), 1


def _each(comparisons: Callable[[Coordinates], Comparisons], samples: Samples) -> Finding:
    def first_wrong(coordinates: Coordinates) -> tuple[str, object, object] | None:
        return next((x for x in comparisons(coordinates) if plain(x[1]) != x[2]), None)

    huge = (_multiple(*each) for each in _huge(samples))
    samples = [*samples[:10], *samples[10::3], *huge]  # not all, since a traced run is slow
    for held, coordinates in enumerate(samples):
        seen = observe(partial(first_wrong, coordinates), coordinates)
        if seen.was_stopped:
            return Finding(held, doubt=f"on {coordinates}: {seen.record.error}")
        if seen.value or seen.record.error:
            question, actual, expected = seen.value or (None, None, None)
            found = _failure(coordinates, question, actual, expected, seen.record.error)
            found.lines = [*filter(None, [seen.record.error_line])]
            return Finding(held, found)
    return Finding(len(samples))


def _batches(samples: Samples) -> Finding:
    """No trace function runs on a batch, since numba may have to compile."""
    known = {}
    for each in (*samples, *many_punctures()):  # so a count that never ends must show here
        seen = observe(partial(default.count, *each), each)
        if seen.was_stopped:
            return Finding(0, doubt=f"on {each}: {seen.record.error}")
        if seen.record.error:
            return Finding(0, _failure(each, "count()", None, None, seen.record.error))
        known[each] = seen.value
    known |= {_multiple(x, k): k * known[x] for x, k in _near_machine_words(samples)}
    huge = {_multiple(x, k): k * known[x] for x, k in _huge(samples)}
    # Apart and last, so that a report holds such long numbers only if the fault needs them.
    found = _first_miscount(known) or _first_miscount(huge)
    return Finding(0, found) if found else Finding(len(known | huge))


def _first_miscount(known: dict[Coordinates, int]) -> Counterexample | None:
    for question, rows, ask in batches(list(known)):
        try:
            answers, error = plain(ask()), None
        except MemoryError:  # which says nothing of the code
            raise
        except Exception as problem:
            answers, error = [], describe_error(problem)
        answers += [None] * (len(rows) - len(answers))
        for row, answer in zip(rows, answers, strict=False):
            if answer != known[row]:
                return _failure(row, question, answer, known[row], error)
        if len(answers) > len(rows):
            return _failure(rows[0], f"len({question})", len(answers), len(rows))
    return None


def _multiple(coordinates: Coordinates, copies: int) -> Coordinates:
    """Parallel copies make the same moves, so they are quick to count at any size."""
    a, b = coordinates
    return tuple(copies * x for x in a), tuple(copies * x for x in b)


def _near_machine_words(samples: Samples) -> Multiples:
    """These test each guard against overflow."""
    return ((each, 2**bits - 1) for bits in range(20, 68) for each in samples[bits::24])


def _huge(samples: Samples) -> Multiples:
    # Powers of 3 have no pattern in binary or in decimal, in which a lost digit could hide.
    return ((each, 3**power) for power in HUGE_POWERS for each in samples[50::40])


def _failure(
    coordinates: Coordinates, question: Any, actual: Any, expected: Any, error: str | None = None
) -> Counterexample:
    """If the count that should be proved is itself wrong here, that is the failure to show."""
    lifted = Lifter({}).run(coordinates)
    if not lifted.miscounts:
        lifted = Lifted(coordinates)
    else:
        question, actual, expected, error = f"count({lifted.method!r})", None, None, None
    found = Counterexample(inputs_of(coordinates), error=error, question=question, lifted=lifted)
    found.actual, found.expected = plain(actual), plain(expected)
    return found


SPOT_CHECKS = [
    Trial(
        "tested.count", "Each way to count gives the proved count.", CITES, partial(_each, _counts)
    ),
    Trial(
        "tested.components",
        "The components are single curves, as many as the proved count, and add up to the whole.",
        CITES,
        partial(_each, _components),
    ),
    Trial(
        "tested.count_many",
        "Each row gets the proved count, from count_many and from the command.",
        CITES,
        _batches,
    ),
]
