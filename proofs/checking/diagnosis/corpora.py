"""The inputs on which each obligation is run, to catch a mutant before any solver is asked."""

from collections.abc import Iterator

from dynnikov.extended import extend
from dynnikov.proofs import kernel
from dynnikov.proofs.operations.samples import with_a_long_spiral, with_spirals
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
    """Return inputs for a claim. One that walks every strand gets only a few small ones."""
    if obligation.examples and obligation.claim.__module__.rpartition(".")[0] == kernel.__name__:
        return iter(obligation.example_inputs)  # their integers are also lengths of lists
    if obligation.name in ON_CENTRAL_STATES:
        states = [((0, 0), (-1, 1)), *(extend(a, b) for a, b in with_spirals(LAMINATIONS))]
    elif obligation.name in ON_LAMINATIONS:
        states = with_spirals(LAMINATIONS // 4)
        states += [with_a_long_spiral()] if obligation.name == "count.default" else []
    else:
        return samples_for(obligation, SAMPLES)
    rest = [{"budget": x} for x in (3, 50)] if "budget" in obligation.parameters else [{}]
    return ({"a": a, "b": b, **more} for a, b in states for more in rest)
