"""Call a function as the kernel would: in machine words, or exactly if it is not compiled."""

import sys
from collections.abc import Callable, Sequence
from typing import TypeVar

from dynnikov.kernel.dialect.definitions import Declined
from dynnikov.kernel.dialect.kinds import Misread
from dynnikov.kernel.dialect.survey import Survey
from dynnikov.verify.primitives import AssumptionFailed, inspected, within_bits
from dynnikov.verify.python.model.values import Unsupported

Result = TypeVar("Result")
Row = list[int]
"""In an invariant, a list that the loop changes."""
Given = Sequence[int]
"""In an invariant, a list that the loop only reads."""


class Refused(Unsupported, AssumptionFailed):
    """The translator gives up, and a run in Python neither holds nor fails."""


def is_compiled(function: Callable[..., object]) -> bool:
    """Return whether the kernel compiles a function, by the survey that it acts on itself."""
    tracer = sys.gettrace()
    sys.settrace(None)  # the survey must not use up the steps that a test allows the claim
    try:
        Survey.of(function)
    except Misread as misread:
        raise Refused(misread.what, misread.place) from None
    except Declined:
        return False
    finally:
        sys.settrace(tracer)
    return True


def in_words(bits: int, function: Callable[..., Result], *args: int | list[int]) -> Result:
    if inspected(is_compiled, function):
        return within_bits(bits, function, *args)
    return function(*args)
