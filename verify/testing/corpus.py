"""Small inputs on which a claim holds, found once and then tried on many faulty versions of it."""

from collections.abc import Iterable, Iterator
from copy import copy
from itertools import chain, islice, tee
from typing import Any

from dynnikov.verify.obligations import Obligation
from dynnikov.verify.testing.budget import Budget
from dynnikov.verify.testing.replay import Replay, first_failure, run
from dynnikov.verify.testing.samples import Space, scattered, smallest

Inputs = dict[str, Any]

SPARE_STEPS = 2000
"""A run is put aside when it has taken this many steps more than twice the original's."""
MOST_PUT_ASIDE = 5


def samples_for(obligation: Obligation, count: int) -> Iterator[Inputs]:
    """Return this many of the smallest inputs, its examples, and this many seeded ones."""
    parameters, space = obligation.parameters, Space.of(obligation)
    least, seeded = (
        (space.inputs(parameters, point) for point in islice(points, count))
        for points in (smallest(space), scattered(space, ()))
    )
    return chain(least, obligation.example_inputs, seeded)


class Corpus:
    """The candidates on which a claim holds, each with the number of steps that it takes."""

    def __init__(self, obligation: Obligation, candidates: Iterable[Inputs]) -> None:
        # A copy of a tee starts again, so each input is found when first needed, and only once.
        (self._entries,) = tee(_holding(obligation, candidates), 1)

    def failure_of(self, faulty: Obligation, seconds: float) -> tuple[Inputs, Replay] | None:
        """Return the first inputs on which another version of the claim fails, and that run."""

        def test(entry: tuple[Inputs, int]) -> Replay:
            return run(faulty, entry[0], Budget(2 * entry[1] + SPARE_STEPS))

        search = first_failure(test, copy(self._entries), seconds=seconds, stops=MOST_PUT_ASIDE)
        # It takes long to tell an endless loop from a slow one, so a wrong result is sought first.
        if not search.failure:
            aside = (entry for entry, _ in search.stopped[:1])
            search = first_failure(lambda entry: run(faulty, entry[0], Budget()), aside)
        return search.failure and (search.failure[0][0], search.failure[1])


def _holding(obligation: Obligation, candidates: Iterable[Inputs]) -> Iterator[tuple[Inputs, int]]:
    seen = set()
    for inputs in candidates:
        if (values := tuple(inputs.values())) not in seen:
            seen.add(values)
            if run(obligation, inputs, budget := Budget()).holds:
                yield inputs, budget.spent
