"""Laminations as people write them: the one reader of text, which every command uses.

A line holds one lamination, and runs on while a bracket is open. Titles may stand before the
first lamination. After it, a line that is no comment, header or filler must be a lamination.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import Any

from dynnikov.errors import InputError
from dynnikov.extended import Coordinates
from dynnikov.limits import MAX_LINE_LENGTH, MAX_PUNCTURES
from dynnikov.reading.headings import Headings
from dynnikov.reading.messages import error_at, located, within
from dynnikov.reading.numerals import PLAIN
from dynnikov.reading.prose import STRING, comment_in, without_comment
from dynnikov.reading.shapes import coordinates_of, could_be_two_rows, items_of, parse_value

Record = tuple[str, Coordinates]
"""A lamination after its place in the input, such as "rows.csv, line 3"."""

_LENGTH_LIMIT = f"{MAX_LINE_LENGTH:,} characters, which is the limit"
_TWO_ROWS = 'For two laminations write one a line, and for one write {"a": [...], "b": [...]}'

_LISTS = [rf"{PLAIN}(?:{separator}{PLAIN})*" for separator in (",", ", ", " +", "\t")]
_PLAIN_LINE = re.compile(
    "|".join([*(rf"{row}(?:; ?{row})?" for row in _LISTS), rf"{PLAIN}(?:;{PLAIN})*"])
)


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
    if line.startswith("(( ") and line.endswith((" ))", " ))*")):
        line = line.removesuffix("*")[2:-2].strip(" ")
    elif line[:1] + line[-1:] in ("()", "[]"):
        line = line[1:-1]
    if not _PLAIN_LINE.fullmatch(line):
        return None
    if line.count(";") > 1:
        line = line.replace(";", " ")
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
        self._following = (line for _, line in self._lines)
        self._name, self._numbered, self._warn = name, numbered, warn
        self._headings = Headings()
        self._found = 0
        self._read_a_list = False
        self._doubtful_place: str | None = None

    def records(self) -> Iterator[Record]:
        """Every lamination, in order. The first bad line raises an error that names it."""
        prefix = within(self._name, "line ")
        for number, line in self._lines:
            place = f"{prefix}{number}" if self._numbered else self._name
            try:
                content = self._read(place, line)
            except InputError as error:
                raise error_at(place, error) from None
            if isinstance(content, tuple):
                self._found += 1
                yield place, content
            else:
                yield from self._items(place, content)
        self._finish()

    def _read(self, place: str, line: str) -> Coordinates | list[Any]:
        """A lamination, or a list of items still to be read: empty if the line holds no data."""
        table = self._headings.table
        if self._found and not table and not self._read_a_list and (row := read_plain(line)):
            return row
        if len(line) > MAX_LINE_LENGTH:
            raise InputError(f"the line has more than {_LENGTH_LIMIT}")
        if self._headings.absorb(place, line, after_data=self._found > 0):
            return []
        if self._read_a_list:
            raise InputError("a list of laminations must be all that the input holds")
        if table:
            return table.read(line, self._following)
        text = _until_closed(line, self._following)
        value = parse_value(text)
        if (items := items_of(value)) is not None:
            if self._found:
                raise InputError(f"expected one lamination, but found a list of {len(items)}")
            self._read_a_list = True
            return items
        if self._name and not self._found:
            self._check_first_of_file(place, text, value)
        return coordinates_of(value)

    def _items(self, place: str, items: list[Any]) -> Iterator[Record]:
        for index, item in enumerate(items, start=1):
            with located(item_place := within(place, f"item {index}")):
                row = coordinates_of(item)
            self._found += 1
            yield item_place, row

    def _check_first_of_file(self, place: str, text: str, value: Any) -> None:
        """Catch a start that reads well as a lamination, but may mean something else."""
        if could_be_two_rows(value):
            if "\n" in text:
                raise InputError(f"two rows are ambiguous: [a, b], or two laminations? {_TWO_ROWS}")
            self._doubtful_place = place
        is_csv = self._name.lower().endswith((".csv", ".tsv")) and not self._headings.first_title
        if is_csv and re.match(r"0[,;\t]1[,;\t]2[,;\t]3", text):
            cells = re.split(r"[,;\t]", text.strip())
            if cells == list(map(str, range(len(cells)))) and text.count(";") != 1:
                raise InputError(
                    "this is ambiguous, a lamination or the column numbers that pandas writes: "
                    "start the file with a header a1, a2, ..., b1, b2, ..."
                )

    def _finish(self) -> None:
        if self._found == 1 and self._doubtful_place:
            self._warn(f"{self._doubtful_place}: read the two rows as [a, b]. {_TWO_ROWS}")
        if self._found:
            return
        if self._headings.first_title and not self._headings.table:
            # With no data under it, it was no title: say what is wrong with it as data.
            place, line = self._headings.first_title
            with located(place):
                coordinates_of(parse_value(line))
        raise error_at(self._name, "no coordinates: the input holds no lamination")


def _until_closed(first: str, following: Iterator[str]) -> str:
    """A line and as many more as it takes to close its brackets, without their comments."""
    lines: list[str] = []
    length = depth = 0
    for line in chain([first], following):
        length += len(line) + bool(lines)
        if length > MAX_LINE_LENGTH:
            raise InputError(f"a bracket is still open after {_LENGTH_LIMIT}")
        lines.append(without_comment(line) if comment_in(line) is None else "")
        bare = STRING.sub("", lines[-1])
        depth += sum(map(bare.count, "([{")) - sum(map(bare.count, ")]}"))
        if depth <= 0:
            return "\n".join(lines)
    raise InputError("a bracket is never closed")
