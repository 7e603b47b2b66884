"""Prove claims about Python functions on integers. This package knows nothing of laminations.

Start at `checking`. Every "proved" depends on this package, apart from `guessing`, whose guesses
are checked, and `explaining`, which only words a failure.
"""

from dynnikov.verify.checking import Settings, check
from dynnikov.verify.obligations import Obligation
from dynnikov.verify.primitives import agree, assume
from dynnikov.verify.verdicts import Status, Verdict

__all__ = ["Obligation", "Settings", "Status", "Verdict", "agree", "assume", "check"]
