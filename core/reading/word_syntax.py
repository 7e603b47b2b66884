"""Braid words as people write them: `1 -2`, `(1 -2)^50`, `[1, -2]` or `\\sigma_1\\sigma_2^{-1}`."""

import re
from typing import NamedTuple

from dynnikov.digits import parse_integer
from dynnikov.errors import InputError
from dynnikov.limits import MAX_DIGITS, MAX_WORD_LENGTH
from dynnikov.reading.messages import error_at, quoted
from dynnikov.reading.typography import plain_characters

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


class Power(NamedTuple):
    """A generator, or a sequence of powers, raised to a power."""

    base: "int | tuple[Power, ...]"
    exponent: int
    letters: int
    """The length when written out. A power of one generator is a single letter."""


class Word(NamedTuple):
    """A braid word, with its powers left unexpanded."""

    body: Power
    places: dict[int, str]
    """Where each generator first appears, for the error if a disk has no such generator."""


def parse_word(text: str) -> Word:
    """Read a word. The empty word is the identity."""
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
            stack[-1][2].append(_product(factors))
        elif kind == "exponent":
            if not can_raise:
                raise error_at(place, "a power must follow a generator or a bracket")
            factors[-1] = _raised(factors[-1], _integer(token[kind].strip("{}()").strip(), place))
        else:
            letter = _integer(token["number"] or token["index"] or token["braced"], place)
            places.setdefault(abs(letter), place)
            factors.append(Power(abs(letter), -1 if letter < 0 else 1, 1))
        can_raise = kind not in ("open", "exponent")
    opener, place, factors = stack[-1]
    if opener:
        raise error_at(place, f"the bracket {opener!r} is never closed")
    body = _product(factors)
    check_word_length(body.letters)
    return Word(body, places)


def check_word_length(letters: int) -> None:
    """Refuse a word that would take too long."""
    if letters > MAX_WORD_LENGTH:
        raise InputError(
            f"written out, the word has more than {MAX_WORD_LENGTH:,} letters, which is the limit"
        )


def _product(factors: list[Power]) -> Power:
    merged: list[Power] = []
    for factor in factors:
        if merged and isinstance(factor.base, int) and merged[-1].base == factor.base:
            factor = Power(factor.base, merged.pop().exponent + factor.exponent, 1)
        if factor.exponent and factor.letters:
            merged.append(factor)
    if len(merged) == 1:
        return merged[0]
    return Power(tuple(merged), 1, sum(factor.letters for factor in merged))


def _raised(power: Power, exponent: int) -> Power:
    letters = 1 if isinstance(power.base, int) else power.letters * abs(exponent)
    return Power(power.base, power.exponent * exponent, letters)


def _integer(digits: str, place: str) -> int:
    if len(digits.lstrip("+-")) > MAX_DIGITS:
        raise error_at(place, f"a number has more than {MAX_DIGITS:,} digits, which is the limit")
    return parse_integer(digits)
