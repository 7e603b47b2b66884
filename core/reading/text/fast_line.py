"""The commonest lines, read with one pattern and no parser."""

import re

from dynnikov.extended import Coordinates
from dynnikov.reading.common.numerals import PLAIN
from dynnikov.reading.common.options import Options
from dynnikov.support.limits import MAX_PUNCTURES
from dynnikov.support.validation import split

LONGEST_LINE = 40 * MAX_PUNCTURES
_LISTS = [rf"{PLAIN}(?:{separator}{PLAIN})*+" for separator in (",", ", ", " +", "\t")]
_PLAIN_LINE = re.compile(
    "|".join([*(rf"{row}(?:; ?{row})?" for row in _LISTS), rf"{PLAIN}(?:;{PLAIN})*+"])
)


def read_plain(line: str, options: Options) -> Coordinates | None:
    """Return the lamination of a plain line, or None to leave the line to the full parser."""
    if len(line) > LONGEST_LINE:
        return None
    line, order = line.strip(" "), options.order
    if options.columns or (";" in line and (options.rows or line[0] == "[")):
        return None
    if line.startswith("(( ") and line.endswith((" ))", " ))*")):
        line, order = line.removesuffix("*")[2:-2].strip(" "), "halves"
    elif line[:1] + line[-1:] in ("()", "[]"):
        line = line[1:-1]
    if not _PLAIN_LINE.fullmatch(line):
        return None
    if line.count(";") > 1:
        line = line.replace(";", " ")
    first, semicolon, second = line.replace(",", " ").partition(";")
    a, b = tuple(map(int, first.split())), tuple(map(int, second.split()))
    if not semicolon:
        a, b = split(a, order)
    return (a, b) if len(a) == len(b) <= MAX_PUNCTURES - 2 and (any(a) or any(b)) else None
