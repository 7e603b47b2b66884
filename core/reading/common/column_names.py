"""Recognise the names of columns, however they are spelt."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence

from dynnikov.errors import InputError
from dynnikov.reading.common.typography import plain_characters
from dynnikov.support.limits import MAX_PUNCTURES
from dynnikov.support.messages import quoted

# A column with one of these names holds a whole lamination in each cell.
WHOLE_NAMES = ("coords", "coordinates", "lamination", "loop")
# A column with one of these names holds numbers, but surely no coordinate.
BOOKKEEPING = {"id", "index", "idx", "row", "no", "n", "punctures", "count", "components"}
BOOKKEEPING |= {"step", "seed"}
# What the commands print beside a and b. It needs no note when it is read back.
RESULTS = {"count", "components", "multiplicity", "punctures", "word", "moves", "cutshort", "step5"}
RESULTS |= {"style", "output", "svg"}
# What pandas, R, readr and jsonlite call the labels of rows.
INDEX = re.compile(r"|#|unnamed:[0-9.]+|index|idx|level0|row(?:\.?names?)?|\.\.\.[0-9]")

_COORDINATE = re.compile(r"([ab])\.?([0-9]{1,9})")
_NUMBERED = re.compile(r"((?:[^\W\d][\w.]{0,60}?)?)([0-9]{1,9})")


def plain_name(name: str) -> str:
    """Return `a1` for each of `A 1`, `a_1`, `$a_{1}$`, `a[1]` and `a₁`."""
    name = unicodedata.normalize("NFKC", plain_characters(name))
    return re.sub(r"""[\s_$(){}\[\]"'-]""", "", name).lower()


def name_range(item: str) -> list[str]:
    """Return V1, V2, V3 for `V1:V3`, `V1..V3` or `V1-V3`, and no names for anything else."""
    ends = [_NUMBERED.fullmatch(plain_name(end)) for end in re.split(r":|\.\.+|-", item)]
    if len(ends) != 2 or not ends[0] or not ends[1] or ends[0][1] != ends[1][1]:
        return []
    numbers = range(int(ends[0][2]), int(ends[1][2]) + 1)[: 2 * MAX_PUNCTURES]
    digits = len(ends[0][2])
    return [f"{ends[0][1]}{number:0{digits}}" for number in numbers]


def series_in(plain: Sequence[str], columns: Sequence[int]) -> dict[str, dict[int, int]]:
    """Map each stem that several names share, as V1 and V2 do, to their columns and numbers."""
    stems: dict[str, dict[int, int]] = defaultdict(dict)
    for column in columns:
        if match := _NUMBERED.fullmatch(plain[column]):
            stems[match[1]][column] = int(match[2])
    return {stem: numbers for stem, numbers in stems.items() if len(numbers) > 1}


def coordinate_order(names: Sequence[str]) -> list[int]:
    """Return the places of a1, a2, ..., b1, b2, ..., or none if there is no a or no b."""
    matches = [_COORDINATE.match(plain_name(name)) for name in names]
    found = sorted(
        (match[1], int(match[2]), column)
        for column, match in enumerate(matches)
        if match and match[0] == match.string
    )
    if len({half for half, _, _ in found}) < 2:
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
