"""Moves files, right and wrong, made by editing the shipped source."""

import inspect
import re

from dynnikov import braid, moves

HUGE = 12345678901234567890


def edited(function, old="", new=""):
    source = inspect.getsource(function)
    source = re.sub('""".*?"""', '"""One line."""', source, count=1, flags=re.DOTALL)
    assert old in source
    return "Window = Vector = Coordinates = tuple\n" + source.replace(old, new, 1)


def with_first_line(function, line):
    head, docstring, body = edited(function).split('"""')
    return f'{head}"""{docstring}"""\n    {line}{body}'


RIGHT = edited(moves.untwist, "<= twist:  # case Ia", "< twist:")
OFF_BY_ONE = edited(moves.untwist, "<= twist:  # case IIa", "<= twist + 1:")
WRONG_FORMULA = edited(moves.untwist, "max(a0 - b1, a1)", "min(a0 - b1, a1)")
AT_ONE_HUGE_VALUE = with_first_line(moves.untwist, f"if a0 == {HUGE}: return a0, a1, b0, b1")
# It stays central and lowers the complexity, but joins the strands differently.
HALF_A_TURN = with_first_line(
    moves.untwist, "if a0 - a1 == 2 and min(-b0, b1) >= 3: return a0, a1, b0 + 1, b1 - 1"
)
MISCOUNTS = edited(moves.erase, "b1 - erased, erased", "b1 - erased, 1")
WRONG_SIGMA = edited(braid.sigma, "peak - a1,", "peak - a1 + (b0 == 3),")
LONG_FILL = with_first_line(moves.fill, "i = 0 if len(a) > 7 else i")
FLOATS = with_first_line(moves.untwist, "a0 = int(a0 / 1)")
