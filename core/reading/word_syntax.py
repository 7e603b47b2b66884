"""Braid words as people write them: `1 -2`, `(1 -2)^50`, `[1, -2]` or `\\sigma_1\\sigma_2^{-1}`."""

import re

from dynnikov.digits import parse_integer
from dynnikov.limits import MAX_DIGITS
from dynnikov.reading.conventions import convention_named
from dynnikov.reading.messages import error_at, quoted
from dynnikov.reading.typography import plain_characters
from dynnikov.reading.word_tree import Power, Word, product, raised

CLOSERS = {"(": ")", "[": "]", "{": "}", "<": ">"}
MAX_NESTING = 100

_SIGNED = r"[-+]?[0-9]++"
_TOKEN = re.compile(
    rf"""(?P<gap>(?:[\s,*·$]|\\[,;!]|\\cdot|\\left|\\right|(?<=<\ )e(?=\ >))++)
    | (?:(?<![0-9])(?P<number>{_SIGNED})(?![-+.])
        | (?:s|σ|\\?sigma)_?(?:(?P<index>[0-9]++)|\{{(?P<braced>[0-9]++)\}}))
    | \^\s*+(?P<exponent>{_SIGNED}(?![-+.])|\{{\s*+{_SIGNED}\s*+\}}|\(\s*+{_SIGNED}\s*+\))
    | (?P<open>[(\[{{<]) | (?P<close>[)\]}}>])""",
    re.VERBOSE,
)


def parse_word(text: str, convention: str | None = None) -> Word:
    """Read a word. The empty word is the identity."""
    rules = convention_named(convention)
    step = -1 if rules.composes else 1
    text = plain_characters(text)
    places: dict[int, str] = {}
    # For each open bracket: itself, its place, and the factors read inside it.
    stack: list[tuple[str, str, list[Power]]] = [("", "", [])]
    position, can_raise = 0, False
    while position < len(text):
        place = f"character {position + 1} of the word"
        token = _TOKEN.match(text, position)
        if not token:
            rest = quoted(text[position:])
            raise error_at(place, f"cannot read {rest}: write a word like '1 -2 (1 2)^3'")
        position, kind, factors = token.end(), token.lastgroup, stack[-1][2]
        if kind == "gap":
            can_raise = can_raise and token[0].isspace()
            continue
        if kind == "open":
            stack.append((token[0], place, []))
            if len(stack) > MAX_NESTING + 1:
                raise error_at(place, f"brackets are nested more than {MAX_NESTING} deep")
        elif kind == "close":
            if CLOSERS.get(stack.pop()[0]) != token[0]:
                raise error_at(place, f"the bracket {token[0]!r} has no partner")
            stack[-1][2].append(product(factors[::step]))
        elif kind == "exponent":
            if not can_raise:
                raise error_at(place, "a power must follow a generator or a bracket")
            factors[-1] = raised(factors[-1], _integer(token[kind].strip("{}()").strip(), place))
        else:
            letter = _integer(token["number"] or token["index"] or token["braced"], place)
            if token["index"] and re.match(r"s[0-9]", token[0]):
                letter += 1 - rules.first_name
            places.setdefault(abs(letter), place)
            factors.append(Power(abs(letter), -rules.turn if letter < 0 else rules.turn, 1))
        can_raise = kind not in ("open", "exponent")
    opener, place, factors = stack[-1]
    if opener:
        raise error_at(place, f"the bracket {opener!r} is never closed")
    return Word(product(factors[::step]), places)


def _integer(digits: str, place: str) -> int:
    if len(digits.lstrip("+-")) > MAX_DIGITS:
        raise error_at(place, f"a number has more than {MAX_DIGITS:,} digits, which is the limit")
    return parse_integer(digits)
