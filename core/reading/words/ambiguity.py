"""Decide what brackets hold: one word, a word and its number of strands, or several words."""

from itertools import pairwise
from typing import NamedTuple

from dynnikov.action.word import Power, abridged
from dynnikov.errors import InputError

SEVERAL_WORDS = "these are several words: give one, or join them with * for their product"
NUMBERS = {"positive", "negative"}


class Listed(NamedTuple):
    """A list or a string inside other brackets, as a program would write a word."""

    largest: int
    is_band: bool
    """Whether it is a conjugate of one letter, such as [3, 2, -3]."""
    is_pair: bool = False
    """Whether it is two numbers in round brackets, such as (2, -1)."""


class Brackets:
    """A pair of brackets or quotes, or the whole text, and the factors read inside."""

    def __init__(self, opener: str = "", position: int = 0, call: str = "") -> None:
        self.opener, self.position = opener, position
        self.call = call  # the function before the brackets, as in braid([1 -2], 3)
        self.largest = 0  # generator
        self.has_strands = False
        self.factors: list[Power] = []
        self.kinds: list[str | Listed] = []
        self.marks: list[str] = []  # before each factor: one of , * / or a line end, or nothing
        self.mark = ""  # before the next factor

    def add(self, factor: Power, kind: str | Listed) -> None:
        """Append a factor."""
        self.factors.append(factor)
        self.kinds.append(kind)
        self.marks.append(self.mark)
        self.mark = ""

    def as_factor(self) -> str | Listed:
        """Return its kind as a factor of the brackets outside. (1 2) is a group, and no list."""
        if self.has_strands:
            return Listed(self.largest, False)
        if self.opener in ("'", '"'):
            return self.kinds[0] if len(self.kinds) == 1 else Listed(self.largest, False)
        if self.opener == "(" and self.kinds == ["positive"] and not self.call:
            return "bracketed number"
        is_list = "," in self.marks or (self.opener != "(" and set(self.kinds) <= NUMBERS)
        is_pair = self.opener == "(" and self.marks == ["", ","] and set(self.kinds) <= NUMBERS
        return Listed(self.largest, self._is_band(), is_pair) if is_list else "group"

    def take_strands(self) -> int | None:
        """Remove the count from {3, {1, -2}} or braid([1 -2], 3), and return it."""
        if self.call.endswith("braid") and "," in self.marks:
            count, word = 1, 0
            if self.marks[1:] != [","] or self.kinds[1] != "positive":
                raise InputError("write braid([1 -2]), or braid([1 -2], 3) for 3 strands")
        elif (
            len(self.kinds) == 2 and self.kinds[0] == "positive" and self.marks[1] not in ("*", "/")
        ):
            count, word = 0, 1
            if not isinstance(self.kinds[1], Listed):
                return None
        else:
            return None
        strands, listed, first = self.factors[count].base, self.kinds[word], self.factors[word].base
        assert isinstance(strands, int)
        if not isinstance(listed, Listed):
            listed = Listed(first if isinstance(first, int) else self.largest, False)
        is_parted = self.marks[1] == ","
        if strands <= listed.largest:
            if not self.call and (listed.is_band or not is_parted):
                return None
            raise InputError(too_few_strands(strands, listed.largest))
        if not is_parted:
            raise InputError(
                f"{abridged(strands)} may be a generator or the number of strands: "
                "write '3 (1 2)' for the one, and '{3, {1, 2}}' for the other"
            )
        self.factors, self.kinds, self.marks = [self.factors[word]], [listed], [""]
        self.has_strands = True
        self.largest = listed.largest
        return strands

    def check_one_word(self) -> str:
        """Refuse a list of words. Return the other reading, if the contents have one."""
        lists = [kind for kind in self.kinds if isinstance(kind, Listed)]
        only_lists = len(lists) == len(self.kinds) > 1
        marks = set(self.marks[1:])
        is_square = self.opener in ("[", "{")
        has_long_entry = "," in marks and not marks <= {",", "\n"}
        if is_square and has_long_entry:
            raise InputError(SEVERAL_WORDS)
        if (lists and "," in marks) or (only_lists and is_square and "*" not in marks):
            # The knot tables write a quasipositive braid as a list of bands, but also a choice
            # of two words as a list of two.
            if (only_lists and len(lists) == 2) or not all(inner.is_band for inner in lists):
                raise InputError(SEVERAL_WORDS)
            return "the lists were multiplied, as bands, not taken as several words" * only_lists
        if self.opener and not (self.call or self.has_strands) and any(x.is_pair for x in lists):
            return "(i, k) was read as two generators, not as a generator and its exponent, i^k"
        if "bracketed number" in self.kinds:
            return "a number in round brackets was read as it is, not as a spreadsheet's negative"
        if not self.opener and "\n" in marks and len(marks) + len(lists) > 1:
            pairs = zip(pairwise(self.kinds), self.marks[1:], strict=True)
            if any(mark == "\n" and set(map(type, pair)) == {Listed} for pair, mark in pairs):
                raise InputError(SEVERAL_WORDS)
        if not self.opener and "\n" in marks and not marks <= {"\n"}:
            return "the lines were joined into one word, not taken as a word each"
        if has_long_entry or ("," in marks and "group" in self.kinds and not self.opener):
            return "the parts between commas were multiplied, not taken as several words"
        if self.opener == "[" and self.marks == ["", ","] and NUMBERS.isdisjoint(self.kinds):
            return "[x, y] was read as the product x y, not as the commutator x y x^-1 y^-1"
        for (left, right), mark in zip(pairwise(self.kinds), self.marks[1:], strict=True):
            if mark == "*" and "positive" in (left, right) and not {left, right} <= NUMBERS:
                return "a number beside * was read as a generator: for a power, write ^"
        return ""

    def _is_band(self) -> bool:
        half = len(self.factors) // 2
        pairs = zip(self.factors[:half], reversed(self.factors), strict=False)
        return len(self.factors) % 2 == 1 and all(
            (x.base, x.exponent) == (y.base, -y.exponent) for x, y in pairs
        )


def too_few_strands(strands: int, generator: int) -> str:
    """Say why a stated number of strands cannot be right."""
    return f"a braid on {abridged(strands)} strands has no generator {abridged(generator)}"
