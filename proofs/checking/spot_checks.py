"""Tests of the code that counts but is not proved, against the count that is."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import Any

from dynnikov import Lamination, algorithm, count_many, counting
from dynnikov.extended import Coordinates, extend
from dynnikov.proofs.checking.counterexamples import Counterexample, plain
from dynnikov.proofs.checking.lifting import Lifted, Lifter
from dynnikov.proofs.checking.trials import Finding, Samples, Trial, inputs_of, is_small, observe
from dynnikov.sweep import count_by_bands
from dynnikov.verify.replay import describe_error

Comparisons = Iterator[tuple[str, object, object]]
"""What was asked, the answer, and the right answer."""
CITES = "Spot check"
TURNS = 10**6
COPIES = 40
"""Of each row, so that the kernel fills its vector lanes."""


def _proved_count(coordinates: Coordinates) -> int:
    return (algorithm.count_as_printed if is_small(coordinates) else counting.count)(*coordinates)


def _counts(coordinates: Coordinates) -> Comparisons:
    lamination, count = Lamination(*coordinates), _proved_count(coordinates)
    yield "count()", lamination.count(), count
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
        yield f"the count of the component {curve}", counting.count(curve.a, curve.b), 1


def _each(comparisons: Callable[[Coordinates], Comparisons], samples: Samples) -> Finding:
    def first_wrong(coordinates: Coordinates) -> tuple[str, object, object] | None:
        return next((x for x in comparisons(coordinates) if plain(x[1]) != x[2]), None)

    samples = [*samples[:10], *samples[10::3]]  # since a traced run is slow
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
    known = []
    for each in samples:  # so a count that never ends must show here
        seen = observe(partial(counting.count, *each), each)
        if seen.was_stopped:
            return Finding(0, doubt=f"on {each}: {seen.record.error}")
        if seen.record.error:
            return Finding(0, _failure(each, "count()", None, None, seen.record.error))
        known.append((each, seen.value))
    # Parallel copies make the same moves, on numbers that test each guard against overflow.
    for bits in range(20, 68):
        for (a, b), count in known[bits : len(samples) : 24]:
            k = 2**bits - 1
            known.append(((tuple(k * x for x in a), tuple(k * x for x in b)), k * count))
    for question, rows, batch in _forms(known):
        try:
            answers, error = plain(count_many(batch)), None
        except Exception as problem:
            answers, error = [], describe_error(problem)
        answers += [None] * (len(rows) - len(answers))
        for (coordinates, count), answer in zip(rows, answers, strict=False):
            if answer != count:
                return Finding(0, _failure(coordinates, question, answer, count, error))
        if len(answers) > len(rows):
            return Finding(0, _failure(rows[0][0], f"len({question})", len(answers), len(rows)))
    return Finding(len(known))


def _forms(known: list[Any]) -> Iterator[tuple[str, list[Any], Any]]:
    flat = [list(a + b) for (a, b), _ in known]
    yield "count_many(a list)", known, flat
    with suppress(ImportError):
        import numpy as np

        by_length = defaultdict(list)
        for row, each in zip(flat, known, strict=True):
            if max(map(abs, row)) < 2**63:
                by_length[len(row)].append((row, each))
        for group in by_length.values():
            rows, entries = map(list, zip(*group * COPIES, strict=True))
            yield "count_many(an array)", entries, np.array(rows, np.int64)
    # Once an array has loaded the kernel, it takes other rows too.
    yield "count_many(laminations)", known, [Lamination(*each) for each, _ in known]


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
    Trial("tested.count_many", "Each row of a batch gets the proved count.", CITES, _batches),
]
