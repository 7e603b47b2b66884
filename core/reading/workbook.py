"""Read a sheet of an .xlsx workbook through openpyxl, as the lines of a CSV file."""

import io
import re
import warnings
from collections.abc import Iterator, Sequence
from itertools import repeat
from typing import Any
from zipfile import ZipFile

from dynnikov.reading.common.numerals import UNSAVED_FORMULA
from dynnikov.reading.common.options import Options
from dynnikov.reading.common.variables import choose_table
from dynnikov.reading.text.decoding import Lines
from dynnikov.reading.text.line_kinds import is_title
from dynnikov.reading.unpacking import Allowance
from dynnikov.support.messages import quoted

# Empty cells and rows take no room in the file, but each counts as this much of the limit.
CELL_BYTES = 20
# A spreadsheet keeps 15 digits of a number.
FIRST_ROUNDED = 10**15


def sheet_lines(members: dict[str, bytes], options: Options) -> Lines:
    """Return the sheet that holds the data, given the members of the workbook's archive."""
    warnings.filterwarnings("ignore", module="openpyxl")  # they concern what it would not save
    book, allowance = _Workbook(members), Allowance()

    def has_data(name: str) -> bool:
        return any(row and not is_title(",".join(row)) for row in book.rows(name, allowance))

    sheets = {sheet.title: sheet.sheet_state == "visible" for sheet in book.values.worksheets}
    likely = [name for name in sheets if sheets[name] and not options.table and has_data(name)]
    name = choose_table(list(sheets), likely, options)
    rows = list(book.rows(name, Allowance()))
    width = max(map(len, rows), default=0)
    allowance.spend(width * len(rows))
    margin = min((row.index(next(filter(None, row))) for row in rows if row), default=0)
    lines = [",".join(row[margin:] + [""] * (width - len(row))) if row else "" for row in rows]
    if width == margin + 1:  # a lone column is read as the lines of a text, with no quotes
        lines = [line[1:-1].replace('""', '"') if line[:1] == '"' else line for line in lines]
    return Lines([lines or [""]], f"sheet {quoted(name)}, row ")


class _Workbook:
    """openpyxl gives either the formulas or their saved values, so a workbook may open twice."""

    def __init__(self, members: dict[str, bytes]) -> None:
        def holds(pattern: bytes) -> bool:
            return any(re.search(pattern, content) for content in members.values())

        if holds(b"<!ENTITY"):
            raise ValueError("it defines XML entities, which grow as they are read")
        with ZipFile(file := io.BytesIO(), "w") as archive:  # with sizes that are known to be true
            for member in members.items():
                archive.writestr(*member)
        from openpyxl import load_workbook

        self.values = load_workbook(file, read_only=True, data_only=True)
        self._formulas = load_workbook(file, read_only=True) if holds(rb"[<:]f[ >]") else None
        # XlsxWriter saves 0 for every formula, and asks for a calculation on opening.
        self._unsaved = (None, 0) if holds(b'fullCalcOnLoad="1"') else (None,)

    def rows(self, name: str, allowance: Allowance) -> Iterator[list[str]]:
        """Yield the cells of each row as CSV writes them, without the empty ones at its end."""
        formulas = _cells(self._formulas[name]) if self._formulas else repeat(())
        for cells, written in zip(_cells(self.values[name]), formulas, strict=False):
            row = self._texts(cells, written) if cells else []
            allowance.spend(CELL_BYTES * (len(cells) + 4) + sum(map(len, row)))
            yield row

    def _texts(self, cells: Sequence[Any], written: Sequence[Any]) -> list[str]:
        row = ["" if cell.value is None else _text(cell.value) for cell in cells]
        for column in [k for k, cell in enumerate(written) if cell.data_type == "f"]:
            if cells[column].value in self._unsaved and cells[column].data_type == "n":
                row[column] = UNSAVED_FORMULA
        while row and not row[-1]:
            row.pop()
        return row


def _cells(sheet: Any) -> Iterator[Any]:
    sheet.reset_dimensions()  # the size that a sheet claims may be huge, or hide some cells
    yield from sheet.rows


def _text(value: Any) -> str:
    if type(value) in (int, float):
        return f"{value:.14e}" if abs(value) >= FIRST_ROUNDED else repr(value).removesuffix(".0")
    value = value.isoformat() if hasattr(value, "isoformat") else value
    text = " ".join(str(value).split()).replace('"', '""')
    return f'"{text}"' if re.search(r'[ ,;|"]', text) else text
