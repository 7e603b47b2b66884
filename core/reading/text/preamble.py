"""Pass over titles and comments, and remember what a header says about the rows."""

import re
from contextlib import suppress
from itertools import islice

from dynnikov.errors import InputError
from dynnikov.reading.common.columns import Evidence, select
from dynnikov.reading.common.options import Options
from dynnikov.reading.common.typography import plain_characters
from dynnikov.reading.notation.brackets import LABEL
from dynnikov.reading.text.decoding import Lines
from dynnikov.reading.text.header_detection import parse_header
from dynnikov.reading.text.line_kinds import (
    comment_in,
    holds_cells,
    is_filler,
    is_title,
    without_comment,
)
from dynnikov.reading.text.rows import Table, cells_of, delimiter_of
from dynnikov.support.messages import quoted

# How far below a header its first row is looked for.
LOOK_AHEAD = 100

_ONLY_NUMBERS = re.compile(r"-?[0-9][-+0-9.e,;\t ]*+")
_MAY_NAME_COORDINATES = re.compile("[ab]|coord|loop", re.IGNORECASE)


class Preamble:
    """What the titles, headers and comments so far have said."""

    def __init__(self, lines: Lines, options: Options) -> None:
        self._lines, self._options = lines, options
        self.header: str | None = None
        self.table: Table | None = None
        """None if the rows are read just as they would be with no header."""
        self.width = 0
        """How many coordinates a header promises, if it makes no table."""
        self.first_title: tuple[str, str] | None = None
        """Its place and its text."""
        self._title_with_number: tuple[str, str] | None = None

    def absorb(self, line: str, after_data: bool) -> bool:
        """Take in a line that holds no data. False leaves it to be read as a lamination."""
        if line.lstrip("\ufeff") == self.header:  # joined files repeat their headers
            return True
        if after_data and _ONLY_NUMBERS.fullmatch(line):
            return False
        if (comment := comment_in(line)) is not None:
            return self._absorb_comment(line, comment, after_data)
        line = without_comment(line)
        if is_filler(line):
            return True
        if LABEL.fullmatch(plain_characters(line).strip()):
            if after_data and LABEL.match(self._first_row() or line):
                self._options.warn("ignored a label that has no lamination")
            return True
        if not line.lstrip().startswith(("[", "{")) and self._absorb_header(line, after_data):
            return True
        if after_data or self.table:
            return False
        if is_title(line):
            self.first_title = self.first_title or (self._options.place, line)
            if re.search(r"\b[0-9]", line):
                self._title_with_number = self._title_with_number or (self._options.place, line)
            return True
        if self._title_with_number and not self.header:  # it may be a row with a slip in it
            place, title = self._title_with_number
            self._options.warn(f"read {quoted(title)} as a title; if so, start it with #", place)
        if self._options.columns and not re.match(r"\s*+[\w. =]*+[(\[{]", line):
            unnamed = ("",) * len(cells_of(line, delimiter := delimiter_of(line)))
            selection = select(unnamed, self._options).accepted(self._options)
            self.table = Table(delimiter, len(unnamed), selection)
        return False

    def _absorb_header(self, line: str, after_data: bool) -> bool:
        is_settled = after_data or self.table is not None
        if is_settled and not (self._options.columns or _MAY_NAME_COORDINATES.search(line)):
            return False
        table = parse_header(line, self._first_row, self._options, only_named=is_settled)
        if not table:
            return False
        # Among rows, a mere word like "loop" starts no table.
        if after_data and table.selection.evidence < Evidence.EACH and table != self.table:
            return False
        self._adopt(line, table)
        return True

    def _absorb_comment(self, line: str, comment: str, after_data: bool) -> bool:
        table = self.table
        if table and 0 not in table.selection.columns and table.fits(line, self._options):
            if line.startswith('"'):
                return False
            raise InputError(
                "this is ambiguous, a comment or a row: put its first cell in quotes, or remove it"
            )
        if after_data or self.table:
            return True
        # NumPy writes its header as a comment, and a first column may be called #.
        with suppress(InputError):
            table = parse_header(comment, self._first_row, self._options, is_comment=True)
        is_default = self._options.order == "halves" and not self._options.columns
        if table and is_default and table.changes_nothing() and not table.selection.warning:
            return True
        if table:
            self._adopt(line, table)
        return True

    def _adopt(self, line: str, table: Table) -> None:
        selection = table.selection.accepted(self._options)
        self.header = line
        if table.has_other_columns or selection.evidence >= Evidence.WHOLE:
            self.table = table
        else:
            self.width = table.width

    def _first_row(self) -> str:
        rows = filter(holds_cells, islice(self._lines.ahead(), LOOK_AHEAD))
        return without_comment(next(rows, ""))
