"""CSV and TSV under a header, whose names decide which cell is which coordinate."""

import csv
import re
from collections.abc import Iterable
from itertools import chain
from typing import NamedTuple

from dynnikov.errors import InputError
from dynnikov.extended import Coordinates
from dynnikov.limits import MAX_LINE_LENGTH, MAX_PUNCTURES
from dynnikov.reading.brackets import parse_brackets
from dynnikov.reading.columns import WHOLE_NAMES, coordinate_order, plain_name
from dynnikov.reading.messages import quoted
from dynnikov.reading.numerals import parse_numerals, split_row
from dynnikov.reading.prose import without_comment
from dynnikov.reading.shapes import coordinates_of, vector_of
from dynnikov.validation import checked, halves

DELIMITERS = "\t;,|"
MAX_HEADER_LENGTH = 30 * MAX_PUNCTURES
# Numbers in columns with these names would pass for coordinates.
BOOKKEEPING = {"id", "index", "idx", "row", "no", "n", "punctures", "count", "components", "step"}

_TOTAL = re.compile(r" *+(?:(?:grand |sub)?totals?|sum):? *+", re.IGNORECASE)
_BRACKETED = re.compile(r" *+[(\[][^()\[\]]*+[)\]] *+")


class Table(NamedTuple):
    """The layout that a header announces."""

    delimiter: str
    """Empty when the rows are ordinary written lists."""
    width: int
    columns: list[int]
    """The cells that hold coordinates, in the order a1, a2, ..., b1, b2, ..."""
    holds_lists: bool
    """Whether those cells hold a and b, or the whole lamination, and not a number each."""

    def changes_nothing(self) -> bool:
        """Whether the rows would mean the same without the header."""
        return self.columns == list(range(self.width))

    def read(self, line: str, following: Iterable[str]) -> Coordinates:
        """One row. It takes lines from `following` only to finish a quoted cell."""
        has_other_columns = self.width > len(self.columns)
        if not has_other_columns:  # otherwise a # may belong to a name or a note
            line = without_comment(line)
        is_delimited = bool(self.delimiter) and (self.delimiter in line or line.count('"') == 1)
        if not has_other_columns and (not is_delimited or _BRACKETED.fullmatch(line)):
            return self._reorder(line)
        cells = _cells(line, self.delimiter, following) if is_delimited else line.split()
        while len(cells) > self.width and not cells[-1].strip():
            cells.pop()
        self._check_width(len(cells))
        if has_other_columns and _TOTAL.fullmatch(cells[0]):
            raise InputError("a row of totals is not a lamination: remove it")
        cells = [cells[column] for column in self.columns]
        if not self.holds_lists:
            return split_row(parse_numerals(cells))
        if len(cells) == 1:
            return coordinates_of(parse_brackets(cells[0]))
        return checked(*(vector_of(parse_brackets(cell)) for cell in cells))

    def fits(self, line: str) -> bool:
        """Whether a line would do as a row."""
        try:
            self.read(line, ())
        except InputError:
            return False
        return True

    def _reorder(self, line: str) -> Coordinates:
        """A row that is an ordinary written list."""
        value = parse_brackets(line)
        a, b = coordinates_of(value)
        if self.holds_lists:
            return (a, b) if self.changes_nothing() else (b, a)
        row = a + b
        self._check_width(len(row))
        is_halved = isinstance(value, dict) or not isinstance(value[0], str)
        if is_halved and max(self.columns[: len(a)]) - min(self.columns[: len(a)]) >= len(a):
            raise InputError("this row is ambiguous: it has two halves, but the header mixes them")
        return halves([row[column] for column in self.columns])

    def _check_width(self, cells: int) -> None:
        if cells != self.width:
            raise InputError(f"the header has {self.width} columns, but this row has {cells}")


def parse_header(line: str) -> Table | None:
    """The table that a line announces, or None if it names no coordinates."""
    if len(line) > MAX_HEADER_LENGTH or "..." in line or "…" in line:
        return None
    if not re.search("[ab]|coord|loop", line, re.IGNORECASE):
        return None
    line = re.sub(r"^[\w ]{1,40}: ", "", line)  # "columns: a1 b1"
    return _table(line, _delimiter(line))


def check_unnamed_columns(line: str) -> None:
    """Refuse a header that names no coordinates, if the rows under it are not simply a, b."""
    cells = re.split(f"[{DELIMITERS}]", line)
    words = line.split()
    names = [plain_name(name) for name in (cells if len(cells) > 1 else words)]
    stems = [name.rstrip("0123456789") for name in names]
    numbered = sum(stem != name and bool(stem) for stem, name in zip(stems, names, strict=True))
    hints = [
        (hint[1], int(hint[2]))
        for name in names
        if (hint := re.search(r"([ab])([0-9]{1,9})", name))
    ]
    if len(cells) == 1 and numbered < 2:
        return
    advice = "name the columns of the coordinates a1, a2, ..., b1, b2, ..."
    if extra := next((name for name in names if name in BOOKKEEPING), None):
        raise InputError(f"the column {quoted(extra)} would pass for a coordinate: {advice}")
    alternates = numbered == len(names) >= 4 and stems[0] != stems[1]
    if alternates or hints != sorted(hints):
        raise InputError(f"the order of these columns is ambiguous: {advice}")


def _delimiter(line: str) -> str:
    bare = re.sub(r'"[^"]*+"', "", line)
    words = re.split(r"[\s,;]++", line.strip())
    if bare.count(";") == 1 and len(words) > 2 and all(re.match(r"\(?[ab]", w) for w in words):
        return ""  # the paper's notation: a1,a2;b1,b2
    delimiter = max(DELIMITERS, key=bare.count)
    return delimiter if delimiter in bare else ""


def _table(line: str, delimiter: str) -> Table | None:
    try:
        cells = _cells(line, delimiter, ()) if delimiter else re.findall(r"[^\s,;]+", line)
    except InputError:
        return None
    while cells and not cells[-1].strip():
        cells.pop()
    names = [plain_name(cell) for cell in cells]
    if any(re.fullmatch(r"[0-9.][0-9.,;e+]*+", name) for name in names):
        return None
    if order := coordinate_order(cells):
        is_prose = not delimiter and 2 * len(order) < len(names)
        return None if is_prose else Table(delimiter, len(names), order, holds_lists=False)
    if "a" in names and "b" in names and (delimiter or len(names) == 2):
        if names.count("a") + names.count("b") > 2:
            raise InputError("a or b is named twice: number the columns a1, a2, ..., b1, b2, ...")
        return Table(delimiter, len(names), [names.index("a"), names.index("b")], holds_lists=True)
    whole = [column for column, name in enumerate(names) if name in WHOLE_NAMES]
    if delimiter and len(whole) == 1 and len(names) > 1:
        return Table(delimiter, len(names), whole, holds_lists=True)
    return None


def _cells(line: str, delimiter: str, following: Iterable[str]) -> list[str]:
    if '"' not in line:
        return line.split(delimiter)
    lines = (f"{text}\n" for text in chain([line.strip(" ")], following))
    usual_limit = csv.field_size_limit(MAX_LINE_LENGTH)
    try:
        return next(csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error as error:
        raise InputError(f"the quotes of this row do not match: {error}") from None
    finally:
        csv.field_size_limit(usual_limit)
