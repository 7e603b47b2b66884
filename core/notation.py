"""Laminations as people write them: the one reader of text, which every command uses.

A line holds one lamination, and runs on while a bracket is open. Titles may stand before the
first lamination. After it, a line that is no comment, header or filler must be a lamination.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import islice

from dynnikov.errors import InputError
from dynnikov.extended import Coordinates
from dynnikov.limits import MAX_LINE_LENGTH, MAX_PUNCTURES
from dynnikov.messages import error_at, located, within
from dynnikov.numerals import PLAIN
from dynnikov.prose import comment_in, is_filler, is_title, without_comment
from dynnikov.shapes import coordinates_of, could_be_two_rows, items_of, parse_value
from dynnikov.tables import Table, check_unnamed_columns, parse_header

__all__ = ["parse_coordinates"]

Record = tuple[str, Coordinates]
"""A lamination after its place in the input, such as "rows.csv, line 3"."""

NO_COORDINATES = "no coordinates: the input holds no lamination"
TWO_ROWS = 'For two laminations write one a line, and for one write {"a": [...], "b": [...]}'

_LISTS = [rf"{PLAIN}(?:{separator}{PLAIN})*" for separator in (",", ", ", " +", "\t")]
_PLAIN_LINE = re.compile("|".join(rf"{row}(?:; ?{row})?" for row in _LISTS))
_STRING = re.compile(r'"(?:[^"\\]|\\.)*+"')


def parse_coordinates(text: str) -> Coordinates:
    """The one lamination that a text holds, in any notation."""
    if not isinstance(text, str):
        raise InputError(f"expected text, not a value of type {type(text).__name__}")
    return only(read_text(text))


def only(records: Iterator[Record]) -> Coordinates:
    """The lamination of an input that must not hold a second."""
    (_, coordinates), *others = islice(records, 2)
    if others:
        raise error_at(others[0][0], "expected one lamination, but here is a second")
    return coordinates


def read_text(text: str) -> Iterator[Record]:
    """Every lamination in a string."""
    lines = re.split(r"\r\n?|\n", text.rstrip("\r\n"))
    return TextReader(lines, numbered=len(lines) > 1).records()


def read_plain(line: str) -> Coordinates | None:
    """A short cut for the commonest lines. None leaves the line, and its faults, to the rest."""
    if len(line) > 2 * MAX_PUNCTURES:
        return None
    line = line.strip(" ")
    if line[:1] + line[-1:] in ("()", "[]"):
        line = line[1:-1]
    if not _PLAIN_LINE.fullmatch(line):
        return None
    first, semicolon, second = line.replace(",", " ").partition(";")
    a, b = tuple(map(int, first.split())), tuple(map(int, second.split()))
    if not semicolon:
        a, b = a[: len(a) // 2], a[len(a) // 2 :]
    return (a, b) if len(a) == len(b) and (any(a) or any(b)) else None


class TextReader:
    """Reads lines one by one, and never further than the lamination that it is asked for."""

    def __init__(
        self,
        lines: Iterable[str],
        name: str = "",
        *,
        numbered: bool = True,
        warn: Callable[[str], None] = lambda message: None,
    ) -> None:
        self._lines = enumerate(lines, start=1)
        self._name, self._numbered, self._warn = name, numbered, warn
        self._table: Table | None = None
        self._first_title: tuple[str, str] | None = None
        self._found = 0
        self._read_a_list = False
        self._doubtful_place: str | None = None

    def records(self) -> Iterator[Record]:
        """Every lamination, in order. The first bad line raises an error that names it."""
        prefix = within(self._name, "line ")
        for number, line in self._lines:
            place = f"{prefix}{number}" if self._numbered else self._name
            if self._found and not (self._table or self._read_a_list) and (row := read_plain(line)):
                self._found += 1
                yield place, row
            else:
                yield from self._read_line(place, line)
        if not self._found:
            if self._first_title and not self._table:
                # With no data under it, it was no title: say what is wrong with it as data.
                place, line = self._first_title
                with located(place):
                    coordinates_of(parse_value(line))
            raise error_at(self._name, NO_COORDINATES)
        if self._found == 1 and self._doubtful_place:
            self._warn(f"{self._doubtful_place}: read the two rows as [a, b]. {TWO_ROWS}")

    def _read_line(self, place: str, line: str) -> Iterator[Record]:
        try:
            _check_length(len(line))
            if self._skips(place, line):
                return
            if self._read_a_list:
                raise InputError("a list of laminations must be all that the input holds")
            if self._table:
                items, row = None, self._table.read(self._bare(line), self._following())
            else:
                text = self._until_closed(without_comment(line))
                value = parse_value(text)
                if (items := items_of(value)) is None:
                    row = coordinates_of(value)
                    self._check_meaning(place, text, could_be_two_rows(value))
                elif self._found:
                    raise InputError(f"expected one lamination, but found a list of {len(items)}")
        except InputError as error:
            raise error_at(place, error) from None
        if items is None:
            self._found += 1
            yield place, row
            return
        self._read_a_list = True
        for index, item in enumerate(items, start=1):
            with located(item_place := within(place, f"item {index}")):
                row = coordinates_of(item)
            self._found += 1
            yield item_place, row

    def _skips(self, place: str, line: str) -> bool:
        """Whether a line holds no data. If it is a header, it takes effect."""
        if self._found and line[:1].isdigit() and line[-1].isdigit() and self._table:
            return False
        if (comment := comment_in(line)) is not None:
            self._heed_comment(comment)
            return True
        line = without_comment(line)
        if is_filler(line):
            return True
        could_be_header = re.search(r"[^\W\deE_]", line) and not re.match(r"\s*[\[{]", line)
        if could_be_header and (table := parse_header(line)):
            self._table = table
            return True
        if self._found or self._table or not is_title(line):
            return False
        check_unnamed_columns(line)
        self._first_title = self._first_title or (place, line)
        return True

    def _heed_comment(self, comment: str) -> None:
        """NumPy writes its header as a comment, and a table's first column may be called #."""
        try:
            table = None if self._found or self._table else parse_header(comment)
        except InputError:
            return
        if table and not table.changes_nothing() and 2 * len(table.columns) >= table.width:
            self._table = table

    def _bare(self, line: str) -> str:
        """A row without its comment. In a column of notes, # is just a character."""
        has_notes = self._table and self._table.width > len(self._table.columns)
        return line if has_notes else without_comment(line)

    def _following(self) -> Iterator[str]:
        return (line for _, line in self._lines)

    def _until_closed(self, line: str) -> str:
        """This line, with as many more as it takes to close its brackets."""
        lines, length, depth = [line], len(line), _depth(line)
        while depth > 0 and (more := next(self._lines, None)):
            line = "" if comment_in(more[1]) is not None else without_comment(more[1])
            lines.append(line)
            length += len(line) + 1
            depth += _depth(line)
            if length > MAX_LINE_LENGTH:
                raise InputError(
                    f"a bracket is still open after {MAX_LINE_LENGTH:,} characters, "
                    "which is the limit"
                )
        if depth > 0:
            raise InputError("a bracket is never closed")
        return "\n".join(lines)

    def _check_meaning(self, place: str, text: str, two_rows: bool) -> None:
        """Catch the first line of a file that reads well, but may mean something else."""
        if self._found or not self._name:
            return
        if two_rows and "\n" in text:
            raise InputError(f"two rows are ambiguous: [a, b], or two laminations? {TWO_ROWS}")
        if two_rows:
            self._doubtful_place = place
        cells = re.split(r"[,;\t]", text.strip())
        is_spreadsheet = self._name.lower().endswith((".csv", ".tsv")) and not self._first_title
        if is_spreadsheet and len(cells) >= 4 and cells == list(map(str, range(len(cells)))):
            raise InputError(
                "this is ambiguous, a lamination or the column numbers that pandas writes: "
                "start the file with a header a1, a2, ..., b1, b2, ..."
            )


def _check_length(length: int) -> None:
    if length > MAX_LINE_LENGTH:
        raise InputError(
            f"the line has more than {MAX_LINE_LENGTH:,} characters, which is the limit"
        )


def _depth(line: str) -> int:
    """How many more brackets a line opens than it closes."""
    bare = _STRING.sub("", line)
    return sum(map(bare.count, "([{")) - sum(map(bare.count, ")]}"))
