"""Whatever is proved of a random claim must hold on running it."""

from collections import Counter
from random import Random

import pytest

from dynnikov.verify import Status

from claims import decide, module
from conjectures import call, loop, quantified, run


def judged(text, inputs):
    namespace = module(text)
    verdict = decide(namespace["claim"])
    # The checker's own spot check must not be what saves it.
    assert "disagree" not in (verdict.reason or ""), text
    holds = all(run(namespace, each) for each in inputs)
    if verdict.status is Status.PROVED:
        assert holds, text
        return "proved"
    return "unproved" if holds else "false"


@pytest.mark.parametrize("write", [loop, call, quantified])
def test_only_true_conjectures_are_proved(write):
    seen = Counter(judged(*write(Random(seed))) for seed in range(100))
    assert seen["proved"] > seen.total() / 8
    assert seen["false"] > seen.total() / 8
