"""Read written numbers as exact integers, and refuse any that may have been rounded."""

import re
from collections.abc import Sequence

from dynnikov.errors import InputError
from dynnikov.extended import Coordinates, Vector
from dynnikov.reading.common.typography import plain_characters
from dynnikov.support.digits import parse_integer
from dynnikov.support.limits import MAX_DIGITS, MAX_PUNCTURES
from dynnikov.support.messages import quoted
from dynnikov.support.validation import check_punctures, halves

# What `int` can take with no further thought.
PLAIN = r"(?:-?[1-9][0-9]{0,99}+|0)"
NUMERAL = re.compile(r"([-+]?)(?=\.?[0-9])([0-9]*+)(?:\.([0-9]*+))?(?:[eE]([-+]?[0-9]++))?")
# From here on, several integers round to the same double.
FIRST_INEXACT_DOUBLE = 2**53
# Stands for a spreadsheet's formula whose value is not in the file.
UNSAVED_FORMULA = "#FORMULA!"

_PLAIN_ROW = re.compile(rf"{PLAIN}(?: {PLAIN})*")


def parse_numerals(words: Sequence[str]) -> Vector:
    """The value of each word."""
    if len(words) > 2 * MAX_PUNCTURES:
        check_punctures(len(words) // 2 + 2)
    row = " ".join(words)
    if _PLAIN_ROW.fullmatch(row) and row.count(" ") < len(words):
        return tuple(map(int, words))
    return tuple(map(parse_numeral, words))


def split_row(row: Vector) -> Coordinates:
    """Split a row into a and b. Unlike `halves`, this trusts that it holds valid integers."""
    half, odd = divmod(len(row), 2)
    is_valid = not odd and any(row) and half + 2 <= MAX_PUNCTURES
    return (row[:half], row[half:]) if is_valid else halves(row)


def parse_numeral(word: str) -> int:
    """The value of `-12`, `2.0` or `-1.0000000e+00`, if it is certain."""
    word = plain_characters(word).strip()
    match = NUMERAL.fullmatch(word)
    if not match:
        raise InputError(_why_not_a_number(word))
    sign, whole, fraction, exponent = match.groups()
    if len(whole) + len(fraction or "") > MAX_DIGITS:
        raise InputError(f"{quoted(word)} has more than {MAX_DIGITS:,} digits, which is the limit")
    if len(whole) > 1 and whole[0] == "0":
        raise InputError(
            f"{quoted(word)} has a leading zero, as if it followed a thousands separator or a "
            "decimal comma: write plain integers"
        )
    if fraction is None and exponent is None:
        return parse_integer(sign + whole)
    if fraction == "000" and exponent is None and 0 < len(whole) <= 3 and whole != "0":
        raise InputError(
            f"{quoted(word)} is ambiguous: write {sign}{whole} or {sign}{whole}000 as you mean"
        )
    size = _exact_size(word, whole, fraction or "", exponent or "0")
    return -size if sign == "-" else size


def _exact_size(word: str, whole: str, fraction: str, exponent: str) -> int:
    """Return the size of a float whose digits reach the units, if a double holds them all."""
    if len(exponent) > 20:
        raise InputError(f"the exponent of {quoted(word)} is out of range")
    digits = (whole + fraction).lstrip("0")
    decimals = len(fraction) - int(exponent)
    if not digits:
        return 0
    if decimals < 0:
        raise InputError(
            f"{quoted(word)} may have been rounded: its last digits are not shown, "
            "so write the integer in full, and in a spreadsheet as text"
        )
    point = max(len(digits) - decimals, 0)
    if digits[point:].strip("0"):
        raise InputError(f"{quoted(word)} is not an integer")
    if point > len(str(FIRST_INEXACT_DOUBLE)) or int(digits[:point]) >= FIRST_INEXACT_DOUBLE:
        raise InputError(
            f"{quoted(word)} may have been rounded: floating point is exact only below 2^53, "
            "so compute and write it as an integer"
        )
    return int(digits[:point])


def _why_not_a_number(word: str) -> str:
    if not word:
        return "an empty cell stands where a coordinate should be"
    if word == UNSAVED_FORMULA:
        return "a formula has no saved value: open the workbook in a spreadsheet, and save it"
    if "\N{REPLACEMENT CHARACTER}" in word:
        return f"{quoted(word)} holds a byte that is not valid text: save the file as UTF-8"
    if re.fullmatch(r"[-+]?[0-9]++[,.' _][0-9,.' _]*+", word):
        return f"{quoted(word)} is not an integer: leave out thousands separators and decimals"
    return f"{quoted(word)} is not an integer"
