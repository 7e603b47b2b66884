"""Laminations as people write them: the one reader of text, which every command uses.

A line holds one lamination, and runs on while a bracket is open. Titles may stand before the
first lamination. After it, a line that is no comment, header or filler must be a lamination.
"""

import re
from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any, cast

from dynnikov.errors import InputError
from dynnikov.extended import Coordinates
from dynnikov.reading.common.options import Options
from dynnikov.reading.notation.brackets import TWO_ROWS, Rows
from dynnikov.reading.notation.json_tables import Frame, frame_of
from dynnikov.reading.notation.nested_values import coordinates_of, is_pair, parse_value
from dynnikov.reading.text.decoding import Lines
from dynnikov.reading.text.fast_line import read_plain
from dynnikov.reading.text.header_detection import default_names
from dynnikov.reading.text.labelled_rows import read_labelled_rows
from dynnikov.reading.text.long_values import LONG, check_size, until_closed
from dynnikov.reading.text.preamble import Preamble
from dynnikov.support.messages import error_at, located, within

Record = tuple[str, Coordinates]
"""A lamination after its place in the input, such as "rows.csv, line 3"."""
Block = Any
"""Valid laminations as a NumPy array of integers, with a1, a2, ..., b1, b2, ... in each row."""

SMALLEST_BLOCK = 4

_SIZE = re.compile(r"\s*+([0-9]{1,15})[\s,]++([0-9]{1,15})\s*+")
_OCTAVE_TYPE = re.compile(r"[#%] type: [\w ]*(?:matrix|scalar|string|range|bool|cell|struct)\s*+")


def parse_coordinates(text: str, order: str = "halves") -> Coordinates:
    """The one lamination that a text holds, in any notation."""
    if not isinstance(text, str):
        raise InputError(f"expected text, not a value of type {type(text).__name__}")
    return only(read_text(text, Options(order)))


def only(records: Iterator[Record]) -> Coordinates:
    """Return the one lamination of an input, and refuse a second."""
    (_, coordinates), *others = islice(records, 2)
    if others:
        raise error_at(others[0][0], "expected one lamination, but here is a second")
    return coordinates


def read_text(text: str, options: Options) -> Iterator[Record]:
    """Every lamination in a string."""
    lines = re.split(r"\r\n?|\n", text.rstrip("\r\n"))
    reader = TextReader(Lines([lines], "line " if lines[1:] else ""), "", options)
    return cast(Iterator[Record], reader.records(wants_blocks=lambda: False))


class TextReader:
    """Reads lines one by one, and answers each row before it waits for the next."""

    def __init__(self, lines: Lines, name: str, options: Options) -> None:
        self._lines, self._name, self._options = lines, name, options
        self._preamble = Preamble(lines, options)
        self._found = 0
        self._read_a_list = False
        # Warnings about the first lamination, with their place: one if it stays alone, one if not.
        self._if_alone: tuple[str, str] | None = None
        self._if_followed: tuple[str, str] | None = None
        self._size: tuple[int, int, str] | None = None
        """The first line and its place, if it is two numbers that may count rows and columns."""
        self._width = self._careful_until = 0

    def records(self, wants_blocks: Callable[[], bool]) -> Iterator[Record | Block]:
        """Every lamination, in order. The first bad line raises an error that names it."""
        prefix = within(self._name, self._lines.prefix)
        for line in self._lines:
            place = f"{prefix}{self._lines.number}" if self._lines.prefix else self._name
            self._options.place = place
            if line[1:8] == " name: " and _starts_octave(line, self._lines):
                from dynnikov.reading.text.octave import read_octave

                for record in read_octave(line, self._lines, self._name, self._options):
                    self._found += 1
                    yield record
                continue
            try:
                content = self._read(line)
            except InputError as error:
                raise error_at(place, error) from None
            if isinstance(content, Frame):
                yield from self._items(place, content)
            elif content:
                self._admit(content)
                yield place, content
                is_due = self._lines.number > self._careful_until and self._found > 1
                if is_due and wants_blocks() and (block := self._block()) is not None:
                    self._found += len(block)
                    yield block
        self._finish()

    def _read(self, line: str) -> Coordinates | Frame | None:
        """Return a lamination, some items still to be read, or None for a line with no data."""
        options, preamble = self._options, self._preamble
        is_free = self._found and not preamble.table and not self._read_a_list
        if is_free and (row := read_plain(line, options)):
            return row
        if len(line) > LONG:
            check_size(line, bool(preamble.table and preamble.table.has_other_columns))
        is_at_top = not self._found and not preamble.header
        if is_at_top and (frame := read_labelled_rows(line, self._lines, options)):
            return frame
        if preamble.absorb(line, after_data=self._found > 0):
            return None
        if self._read_a_list:
            raise InputError("a list of laminations must be all that the input holds")
        if preamble.table:
            return preamble.table.read(line, self._lines, options)
        if len(text := until_closed(line, self._lines)) > max(len(line), LONG):
            check_size(text)
        value = parse_value(text, options)
        if not (frame := frame_of(value, options)):
            if not self._found:
                self._weigh_the_first(text, value)
            return coordinates_of(value, options)
        if type(frame.items) is not Rows and not options.rows:
            if self._found:
                raise InputError(f"expected one lamination, but found a list of {len(frame.items)}")
            self._read_a_list = True
        return frame

    def _weigh_the_first(self, text: str, value: Any) -> None:
        """Prepare a warning if the first lamination may be a header, a size or two rows."""
        if is_pair(value) and len(value[0]) == len(value[1]) and len(value[0]) % 2 == 0:
            if self._name and "\n" in text and text.lstrip().startswith("["):
                raise InputError(
                    'two rows are ambiguous: for one lamination write {"a": [...], "b": [...]}, '
                    "and for two use --rows"
                )
            self._if_alone = TWO_ROWS, self._options.place
        if not self._preamble.header and (width := default_names(text)):
            advice = f"if it is pandas' header, use --columns 0:{width - 1}"
            self._if_followed = f"read this line as a lamination; {advice}", self._options.place
        elif not self._preamble.header and (size := _SIZE.fullmatch(text)):
            self._size = int(size[1]), int(size[2]), self._options.place

    def _admit(self, row: Coordinates) -> None:
        self._found += 1
        self._width = 2 * len(row[0])
        if self._found == 2 and self._if_followed:
            self._options.warn(*self._if_followed)
        if self._preamble.width not in (0, self._width):
            self._options.warn("read a row that does not fit the header as a whole lamination")

    def _items(self, place: str, frame: Frame) -> Iterator[Record]:
        for index, item in enumerate(frame.items, start=1):
            with located(item_place := within(place, f"{frame.unit} {index}")):
                row = frame.read(item)
            self._found, self._width = self._found + 1, 2 * len(row[0])
            yield item_place, row

    def _block(self) -> Block | None:
        """Take all the lines that have arrived as one array, if they are clean."""
        from dynnikov.reading.text.fast_block import parse_block

        lines, preamble = self._lines, self._preamble
        self._careful_until = lines.number + len(lines.arrived)
        if len(lines.arrived) < SMALLEST_BLOCK or preamble.header in lines.arrived:
            return None
        if self._options.columns and not preamble.table:
            return None
        block = parse_block(lines.arrived, preamble.table, self._options)
        if block is None or (not preamble.table and preamble.width not in (0, block.shape[1])):
            return None
        lines.skip_arrived()
        return block

    def _finish(self) -> None:
        if self._found == 1 and self._if_alone:
            self._options.warn(*self._if_alone)
        if self._size and _is_size(self._size[:2], self._found - 1, self._width):
            advice = "if it gives the size of the table, start it with #"
            self._options.warn(f"read this line as a lamination; {advice}", self._size[2])
        if self._found:
            return
        if self._preamble.first_title and not self._preamble.table:
            # With no data under it, it was no title: say what is wrong with it as data.
            place, line = self._preamble.first_title
            with located(place):
                coordinates_of(parse_value(line, self._options), self._options)
        raise error_at(self._name, "no coordinates: the input holds no lamination")


def _is_size(numbers: tuple[int, int], rows: int, width: int) -> bool:
    """Whether two numbers count the rows under them, and their coordinates or punctures."""
    sizes = [sorted([rows, width]), sorted([rows, width // 2 + 2])]
    return rows * width > 2 and sorted(numbers) in sizes


def _starts_octave(line: str, lines: Lines) -> bool:
    return line[0] in "#%" and bool(_OCTAVE_TYPE.fullmatch(next(lines.ahead(), "")))
