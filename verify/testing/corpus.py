"""Small inputs on which a claim holds, found once and then tried on many faulty versions of it."""

import time
from collections.abc import Iterable, Iterator
from copy import copy
from itertools import chain, islice, tee
from typing import Any

from dynnikov.verify.obligations import Obligation
from dynnikov.verify.testing.budget import Budget
from dynnikov.verify.testing.replay import Replay, run
from dynnikov.verify.testing.samples import Space, scattered, smallest

Inputs = dict[str, Any]

SPARE_STEPS = 2000
"""A run is put aside when it has taken this many steps more than twice the original's."""
MOST_PUT_ASIDE = 5


def samples_for(obligation: Obligation, count: int) -> Iterator[Inputs]:
    """This many of the smallest inputs, its examples, and this many seeded ones."""
    parameters, space = obligation.parameters, Space.of(obligation)
    least, seeded = (
        (space.inputs(parameters, point) for point in islice(points, count))
        for points in (smallest(space), scattered(space, ()))
    )
    return chain(least, obligation.example_inputs, seeded)


class Corpus:
    """Those of some candidates on which the claim holds, each with the steps that it takes."""

    def __init__(self, obligation: Obligation, candidates: Iterable[Inputs]) -> None:
        # A copy of a tee starts again, so each input is found when first needed, and only once.
        (self._entries,) = tee(_holding(obligation, candidates), 1)

    def failure_of(self, faulty: Obligation, seconds: float) -> tuple[Inputs, Replay] | None:
        """The first inputs on which another version of the claim fails, and how it does."""
        deadline, put_aside = time.monotonic() + seconds, []
        for inputs, steps in copy(self._entries):
            if time.monotonic() > deadline:
                return None
            record = run(faulty, inputs, Budget(2 * steps + SPARE_STEPS))
            if record.holds is False:
                return inputs, record
            put_aside += [inputs] if record.error else []
            if len(put_aside) == MOST_PUT_ASIDE:
                break
        # It takes long to tell an endless loop from a slow one, so a wrong result is sought first.
        if put_aside and (record := run(faulty, put_aside[0], Budget())).holds is False:
            return put_aside[0], record
        return None


def _holding(obligation: Obligation, candidates: Iterable[Inputs]) -> Iterator[tuple[Inputs, int]]:
    seen = set()
    for inputs in candidates:
        if (values := tuple(inputs.values())) not in seen:
            seen.add(values)
            if run(obligation, inputs, budget := Budget()).holds:
                yield inputs, budget.spent
