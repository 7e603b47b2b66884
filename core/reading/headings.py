"""The lines around the data: which to pass over, and what they say about the rows."""

import re

from dynnikov.errors import InputError
from dynnikov.reading.prose import comment_in, is_filler, is_title, without_comment
from dynnikov.reading.tables import Table, check_unnamed_columns, parse_header

_ONLY_NUMBERS = re.compile(r"-?[0-9][-+0-9.e,;\t ]*+")


class Headings:
    """What the titles, headers and comments so far have said."""

    def __init__(self) -> None:
        self.table: Table | None = None
        self.first_title: tuple[str, str] | None = None
        """Its place and its text."""

    def absorb(self, place: str, line: str, after_data: bool) -> bool:
        """Take in a line that holds no data. False leaves it to be read as a lamination."""
        if _ONLY_NUMBERS.fullmatch(line):
            return False
        if (comment := comment_in(line)) is not None:
            return self._absorb_comment(line, comment, after_data)
        line = without_comment(line)
        if is_filler(line):
            return True
        table = None if line.lstrip().startswith(("[", "{")) else parse_header(line)
        # Joined files repeat their headers. Among rows, a mere word like "loop" starts no table.
        if table and (not after_data or not table.holds_lists or table == self.table):
            self.table = table
            return True
        if after_data or self.table or not is_title(line):
            return False
        check_unnamed_columns(line)
        self.first_title = self.first_title or (place, line)
        return True

    def _absorb_comment(self, line: str, comment: str, after_data: bool) -> bool:
        if self.table and 0 not in self.table.columns and self.table.fits(line):
            if line.startswith('"'):
                return False
            raise InputError(
                "this is ambiguous, a comment or a row: put its first cell in quotes, or remove it"
            )
        # NumPy writes its header as a comment, and a first column may be called #.
        try:
            table = None if after_data or self.table else parse_header(comment)
        except InputError:
            return True
        if table and not table.changes_nothing() and 2 * len(table.columns) >= table.width:
            self.table = table
        return True
