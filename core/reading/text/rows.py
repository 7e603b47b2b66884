"""The rows of CSV, TSV and columns set out with spaces, once their layout is known."""

import csv
import re
from collections.abc import Iterable
from itertools import chain
from typing import NamedTuple

from dynnikov.errors import InputError
from dynnikov.extended import Coordinates
from dynnikov.reading.common.columns import Selection
from dynnikov.reading.common.options import Options
from dynnikov.reading.notation.brackets import parse_brackets
from dynnikov.reading.notation.nested_values import coordinates_in, coordinates_of
from dynnikov.reading.text.line_kinds import without_comment
from dynnikov.support.limits import MAX_LINE_LENGTH
from dynnikov.support.validation import halves

DELIMITERS = "\t;,|"

_TOTAL = re.compile(r" *+(?:(?:grand |sub)?totals?|sum):? *+", re.IGNORECASE)
_BRACKETED = re.compile(r" *+[(\[][^()\[\]]*+[)\]] *+")


class Table(NamedTuple):
    """Which cells of a line hold the coordinates."""

    delimiter: str
    """Empty when the rows are ordinary written lists."""
    width: int
    selection: Selection

    @property
    def has_other_columns(self) -> bool:
        """Whether some cells hold no coordinate."""
        return self.width > len(self.selection.columns)

    def changes_nothing(self) -> bool:
        """Whether the rows are just the a's and then the b's."""
        return self.selection.columns == list(range(self.width))

    def read(self, line: str, following: Iterable[str], options: Options) -> Coordinates:
        """Read one row. Lines are taken from `following` only to finish a quoted cell."""
        has_other_columns = self.has_other_columns
        if not has_other_columns:  # otherwise a # may belong to a name or a note
            line = without_comment(line)
        is_delimited = bool(self.delimiter) and (self.delimiter in line or line.count('"') == 1)
        if not has_other_columns and (not is_delimited or _BRACKETED.fullmatch(line)):
            return self._reorder(line, options)
        cells = cells_of(line, self.delimiter if is_delimited else "", self.width, following)
        self._check_width(len(cells))
        if has_other_columns and _TOTAL.fullmatch(cells[0]):
            raise InputError("a row of totals is not a lamination: remove it")
        return coordinates_in(cells, self.selection, options)

    def fits(self, line: str, options: Options) -> bool:
        """Whether a line would do as a row."""
        try:
            self.read(line, (), options)
        except InputError:
            return False
        return True

    def _reorder(self, line: str, options: Options) -> Coordinates:
        """Read a row that is an ordinary written list, in the order of the header."""
        columns, holds_lists = self.selection.columns, self.selection.holds_lists
        order = options.order if self.width == 1 else "halves"
        options = options.but(order=order, rows=False, columns=())
        value = parse_brackets(line, options)
        a, b = coordinates_of(value, options)
        if holds_lists:
            return (a, b) if self.changes_nothing() else (b, a)
        row = a + b
        self._check_width(len(row))
        is_halved = isinstance(value, dict) or not isinstance(value[0], str)
        if is_halved and max(columns[: len(a)]) - min(columns[: len(a)]) >= len(a):
            raise InputError("this row is ambiguous: it has two halves, but the header mixes them")
        return halves([row[column] for column in columns])

    def _check_width(self, cells: int) -> None:
        if cells != self.width:
            raise InputError(f"the header has {self.width} columns, but this row has {cells}")


def delimiter_of(line: str) -> str:
    """The commonest delimiter outside quotes. Empty if there are only spaces."""
    bare = re.sub(r'"[^"]*+"', "", line)
    words = re.split(r"[\s,;]++", line.strip())
    if bare.count(";") == 1 and len(words) > 2 and all(re.match(r"\(?[ab]", w) for w in words):
        return ""  # the paper's notation: a1,a2;b1,b2
    delimiter = max(DELIMITERS, key=bare.count)
    return delimiter if delimiter in bare else ""


def cells_of(line: str, delimiter: str, width: int = 0, following: Iterable[str] = ()) -> list[str]:
    """The cells of a line, without the empty ones that trail beyond `width`."""
    if '"' not in line:
        cells = line.split(delimiter or None)
    elif not delimiter:
        cells = [cell.strip('"') for cell in re.findall(r'"(?:[^"\\]|\\.)*+"(?!\S)|\S++', line)]
    else:
        cells = _quoted_cells(line, delimiter, following)
    while len(cells) > width and not cells[-1].strip():
        cells.pop()
    return cells


def _quoted_cells(line: str, delimiter: str, following: Iterable[str]) -> list[str]:
    lines = (f"{text}\n" for text in chain([line.strip(" ")], following))
    usual_limit = csv.field_size_limit(MAX_LINE_LENGTH)
    try:
        return next(csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error as error:
        raise InputError(f"the quotes of this row do not match: {error}") from None
    finally:
        csv.field_size_limit(usual_limit)
