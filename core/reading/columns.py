"""What the names of columns, or of JSON keys, say about the order of the coordinates."""

import re
import unicodedata
from collections.abc import Sequence

from dynnikov.errors import InputError
from dynnikov.reading.messages import quoted
from dynnikov.reading.typography import plain_characters

# A column with one of these names holds a whole lamination in each cell.
WHOLE_NAMES = ("coords", "coordinates", "lamination", "loop")

_COORDINATE = re.compile(r"([ab])([0-9]{1,9})")


def plain_name(name: str) -> str:
    """`a1` for each of `A 1`, `a_1`, `$a_{1}$`, `a[1]` and `a₁`."""
    name = unicodedata.normalize("NFKC", plain_characters(name))
    return re.sub(r"""[\s_$(){}\[\]"'-]""", "", name).lower()


def coordinate_order(names: Sequence[str]) -> list[int]:
    """Where a1, a2, ..., b1, b2, ... stand. Empty unless several names are of that kind."""
    matches = [_COORDINATE.match(plain_name(name)) for name in names]
    found = sorted(
        (match[1], int(match[2]), column)
        for column, match in enumerate(matches)
        if match and match[0] == match.string
    )
    if len(found) < 2:
        return []
    columns: dict[tuple[str, int], int] = {}
    for half, index, column in found:
        if columns.setdefault((half, index), column) != column:
            raise InputError(f"{half}{index} is named twice")
    for name, match in zip(names, matches, strict=True):
        if match and (match[1], int(match[2])) not in columns:
            raise InputError(f"the name {quoted(name)} is unclear: is it {match[0]}?")
    indices = [index for _, index in columns]
    for index in range(min(1, *indices), max(indices) + 1):
        for half in "ab":
            if (half, index) not in columns:
                raise InputError(f"{half}{index} is missing from the names")
    return list(columns.values())
