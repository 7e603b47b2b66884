"""Verdicts on texts that may use the steps of a proof, with no help from testing."""

import textwrap
from unittest.mock import patch

from dynnikov.verify import Obligation, Settings, Status, check, checking
from dynnikov.verify.testing.falsify import Tally

from symbolic import load

IMPORTS = """\
from typing import Literal
from dynnikov.verify import assume
from dynnikov.verify.primitives import within_bits
from dynnikov.verify.steps import by_contract, hide, identify, invariant, law, opaque, show, use
Ints = tuple[int, ...]
"""


def module(*texts):
    return load(IMPORTS + "\n".join(map(textwrap.dedent, texts)))


def decide(claim, solver="z3"):
    """Testing would refute many a false claim, and so hide a rule that is wrong."""
    with patch.object(checking, "falsify", lambda *_: Tally()):
        return check(Obligation("claim", claim), Settings(solver, timeout=20))


def outcome(*texts):
    """ "proved", "refuted", or why the texts' `claim` is undecided."""
    verdict = decide(module(*texts)["claim"])
    return verdict.reason if verdict.status is Status.UNDECIDED else str(verdict.status)
