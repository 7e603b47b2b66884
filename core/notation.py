"""One lamination, as people write it."""

import re

from dynnikov.digits import parse_integer
from dynnikov.errors import InputError
from dynnikov.extended import Coordinates
from dynnikov.validation import checked, halves


def parse_coordinates(text: str) -> Coordinates:
    """Read `a;b` or a flat list."""
    parts = [_numbers(part) for part in text.strip().strip("()[]").split(";")]
    if len(parts) > 2:
        raise InputError("more than one semicolon")
    return checked(*parts) if len(parts) == 2 else halves(parts[0])


def _numbers(text: str) -> list[int]:
    words = text.replace(",", " ").split()
    for word in words:
        if not re.fullmatch(r"[-+]?[0-9]+", word):
            raise InputError(f"{word!r} is not an integer")
    return [parse_integer(word) for word in words]
