"""The inputs on which each obligation is run, to catch a mutant before any solver is asked."""

import random
from collections.abc import Iterator
from functools import partial
from itertools import chain

from dynnikov.extended import Coordinates, extend
from dynnikov.proofs.checking.diagnosis.laminations import random_row, size_of, with_a_long_spiral
from dynnikov.verify import Obligation
from dynnikov.verify.obligations import Function
from dynnikov.verify.testing.corpus import Corpus, Inputs, samples_for

SAMPLES = 150
LAMINATIONS = 60
ON_CENTRAL_STATES = ("stacks.keep_the_count", "bands.layout", "bands.sweep")
ON_LAMINATIONS = ("strands.algorithm", "count.default", "count.is_right")

_CORPORA: dict[tuple[str, Function], Corpus] = {}


def corpus_of(obligation: Obligation) -> Corpus:
    if (key := (obligation.name, obligation.claim)) not in _CORPORA:
        _CORPORA[key] = Corpus(obligation, _candidates(obligation))
    return _CORPORA[key]


def _candidates(obligation: Obligation) -> Iterator[Inputs]:
    """A count is checked by walking every strand, so these claims get few and small inputs."""
    if obligation.name in ON_CENTRAL_STATES:
        states = [((0, 0), (-1, 1)), *(extend(a, b) for a, b in _laminations(LAMINATIONS))]
    elif obligation.name in ON_LAMINATIONS:
        states = _laminations(LAMINATIONS // 4)
        states += [with_a_long_spiral()] if obligation.name == "count.default" else []
    else:
        return samples_for(obligation, SAMPLES)
    rest = [{"budget": x} for x in (3, 50)] if "budget" in obligation.parameters else [{}]
    return ({"a": a, "b": b, **more} for a, b in states for more in rest)


def _laminations(count: int) -> list[Coordinates]:
    """Seeded, with some spirals among them, and the smallest first."""
    row = partial(random_row, random.Random(0))
    shapes = ((1 + k % 4, 1 + k // 4 % 4) for k in range(count))
    spirals = [((0, 1), (-4, 4)), ((1, 0), (-4, 4)), ((0, 2), (-7, 7)), ((2, 0), (-7, 7))]
    found = chain(spirals, ((row(*shape), row(*shape)) for shape in shapes))
    return sorted(found, key=size_of)
