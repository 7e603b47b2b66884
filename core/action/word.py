"""A braid word, with its powers left unexpanded."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from dynnikov.errors import InputError
from dynnikov.support.digits import format_integer
from dynnikov.support.limits import MAX_PUNCTURES, MAX_WORD_LENGTH
from dynnikov.support.messages import error_at, quoted


class Power(NamedTuple):
    """A generator, or a sequence of powers, raised to a power."""

    base: "int | tuple[Power, ...]"
    exponent: int
    letters: int
    """The length when written out. A power of one generator is a single letter."""

    @property
    def is_flat(self) -> bool:
        """Whether its base is a sequence with no brackets. Each would be two letters or more."""
        return type(self.base) is tuple and self.letters == len(self.base) * abs(self.exponent)


class Word(NamedTuple):
    """A braid word in the paper's convention, which acts from left to right."""

    body: Power
    places: dict[int, str]
    """Where each generator first appears, for the error if a disk has no such generator."""
    strands: int | None = None
    """The number of strands, if the text states it, as `{3, {1, -2}}` does."""

    def check_fits(self, punctures: int) -> None:
        """Refuse a word that needs more punctures. One on fewer strands moves the first ones."""
        if self.strands is not None and self.strands > punctures:
            raise InputError(
                f"the braid has {abridged(self.strands)} strands, but the disk has only "
                f"{punctures} punctures"
            )
        for i, place in self.places.items():
            if not 1 <= i < punctures:
                raise error_at(
                    place,
                    f"generator {abridged(i)} is out of range: {punctures} punctures have "
                    f"generators 1 to {punctures - 1}, and inverses -1 to -{punctures - 1}",
                )


def product(factors: Iterable[Power]) -> Power:
    """Return the product of the factors, with neighbouring powers of one generator merged."""
    merged: list[Power] = []
    for factor in factors:
        if merged and isinstance(factor.base, int) and merged[-1].base == factor.base:
            factor = Power(factor.base, merged.pop().exponent + factor.exponent, 1)
        if factor.exponent and factor.letters:
            merged.append(factor)
    if len(merged) == 1:
        return merged[0]
    return Power(tuple(merged), 1, sum(factor.letters for factor in merged))


def product_of_letters(letters: Iterable[int]) -> Power:
    """Return the product of signed generators, with neighbouring inverses cancelled.

    This is several times as quick as `product`, and so is the action of the result: a square takes
    longer than two letters do, so none is formed.
    """
    kept: list[int] = []
    for letter in letters:
        if kept and kept[-1] == -letter:
            kept.pop()
        else:
            kept.append(letter)
    factors = tuple(map(_letter, kept))
    return factors[0] if len(factors) == 1 else Power(factors, 1, len(factors))


@lru_cache(maxsize=2 * MAX_PUNCTURES)
def _letter(letter: int) -> Power:
    return Power(abs(letter), 1 if letter > 0 else -1, 1)


def raised(power: Power, exponent: int) -> Power:
    """Return a power of a power."""
    letters = 1 if isinstance(power.base, int) else power.letters * abs(exponent)
    return Power(power.base, power.exponent * exponent, letters)


def check_word_length(letters: int) -> None:
    """Refuse a word that would take too long."""
    if letters > MAX_WORD_LENGTH:
        raise InputError(
            f"written out, the word has more than {MAX_WORD_LENGTH:,} letters, which is the limit"
        )


def abridged(number: int) -> str:
    """Return a number as text that is short enough for a message."""
    return quoted(format_integer(number)).strip("'")
