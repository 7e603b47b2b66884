"""Whether a line of text names the columns of the rows under it.

Names such as a1 and b1 speak for themselves. Any others must also fit the first row.
"""

import re
from collections.abc import Callable
from contextlib import suppress

from dynnikov.errors import InputError
from dynnikov.limits import MAX_PUNCTURES
from dynnikov.reading.columns import BOOKKEEPING, INDEX, Evidence, plain_name, select
from dynnikov.reading.messages import listed
from dynnikov.reading.numerals import NUMERAL
from dynnikov.reading.options import Options
from dynnikov.reading.prose import MISSING, is_title
from dynnikov.reading.tables import Table, cells_of, delimiter_of

MAX_HEADER_LENGTH = 30 * MAX_PUNCTURES

_NUMBER = re.compile(r"\.?[0-9][0-9.,;e+]*+")


def parse_header(
    line: str,
    first_row: Callable[[], str],
    options: Options,
    *,
    is_comment: bool = False,
    only_named: bool = False,
) -> Table | None:
    """The table that a line announces, which may be one to refuse. None for a title or a row."""
    if len(line) > MAX_HEADER_LENGTH or re.search(r"\.\.\.(?![0-9])|…", line):
        return None
    line = re.sub(r"^(?!Unnamed)[\w ]{1,40}: ", "", line)  # "columns: a1 b1"
    delimiter = delimiter_of(line)
    try:
        names = tuple(cells_of(line if delimiter else re.sub("[,;]", " ", line), delimiter))
    except InputError:
        return None
    plain = [plain_name(name) for name in names]
    has_numbers = any(map(_NUMBER.fullmatch, plain))
    if has_numbers and (
        only_named or not _counts_the_columns(line, names, delimiter, first_row, options)
    ):
        return None
    selection = select(names, options)
    table = Table(delimiter, len(names), selection)
    is_mostly_chosen = 2 * len(selection.columns) >= len(names)
    if selection.evidence >= Evidence.WHOLE and not options.columns:
        is_prose = not delimiter and (table.has_other_columns or len(names) == 1)
        if is_prose and (selection.holds_lists or not is_mostly_chosen):
            return None
        if len(names) == 1 or (is_comment and not is_mostly_chosen):
            return None
        return _fitted(table, first_row()) or table
    if selection.columns and not all(map(_is_place, options.columns)):  # asked for by name
        return _fitted(table, first_row()) or table

    row = "" if only_named else first_row()
    if sum(map(bool, plain)) < 2 or not row or is_title(row):
        return None
    fitted = _fitted(table, row)
    if has_numbers or selection.evidence in (Evidence.NUMBERS, Evidence.SERIES):
        is_plain = is_mostly_chosen or (bool(delimiter) and not is_comment)
        is_sure = has_numbers or (is_mostly_chosen and bool(delimiter) and not is_comment)
        return (fitted if is_plain else None) or (table if is_sure else None)
    if not is_title(line):
        return None
    is_suspect = not BOOKKEEPING.isdisjoint(plain)
    if delimiter and not is_comment:
        return fitted or (table if is_suspect else None)
    # Words with only spaces between them, or in a comment, may just as well be a sentence.
    if fitted and not options.columns:
        if fitted.width > len(names) or (not is_comment and all(n[-1:].isdigit() for n in plain)):
            return fitted
        if is_suspect or not is_comment:
            options.doubt(
                f"read every column under {listed(names)} as a coordinate; "
                "to choose the columns, use --columns"
            )
    return None


def unnamed_table(row: str, options: Options) -> Table:
    """The layout of rows with no header, whose columns the user has given by their places."""
    delimiter = delimiter_of(row)
    width = len(cells_of(row, delimiter))
    return Table(delimiter, width, select(("",) * width, options).accepted(options))


def default_names(line: str) -> int:
    """How many cells a line has, if they are 0, 1, 2, ... as in pandas' default header."""
    if not re.match(r'\s*+"?0"?[,;\t ]++"?1', line) or line.count(";") == 1:
        return 0
    cells = re.findall(r'[^\s,;"]++', line)
    return len(cells) if cells == list(map(str, range(len(cells)))) else 0


def _counts_the_columns(
    line: str,
    names: tuple[str, ...],
    delimiter: str,
    first_row: Callable[[], str],
    options: Options,
) -> bool:
    """Whether numbers in a line are the names 0, 1, 2, ..., and could not be data."""
    places = [c for c, name in enumerate(names) if NUMERAL.fullmatch(name.strip())]
    others = [plain_name(name) for name in names if not NUMERAL.fullmatch(name.strip())]
    numbers = [names[column].strip() for column in places]
    starts = (0, 1) if others and all(map(INDEX.fullmatch, others)) else (0,)
    counts = [list(map(str, range(start, start + len(numbers)))) for start in starts]
    if len(numbers) < 2 or numbers not in counts or not MISSING.isdisjoint(others):
        return False
    if not others and options.columns:
        if 0 not in select(names, options).columns:
            options.doubt("read this line as pandas' header; if it is a row, put a header above it")
        return True
    if not others:  # as pandas prints a table: indented, over an index that has no name
        return line[0] == " " and len(first_row().split()) == len(names) + 1
    with suppress(InputError):
        cells = cells_of(first_row(), delimiter, len(names))
        is_indexed = any(cell.strip() for cell in cells[: places[0]])
        return bool(delimiter) and len(cells) == len(names) and (is_indexed or any(others))
    return False


def _fitted(table: Table, row: str) -> Table | None:
    """The table, if a row fits it. As in R and pandas, one more cell is the name of the row."""
    with suppress(InputError):
        delimiter = table.delimiter if table.delimiter in row else ""
        cells = cells_of(row, delimiter, table.width)
        if len(cells) == table.width:
            return table
        if not table.delimiter and len(cells_of(row, delimiter_of(row))) == table.width:
            return table._replace(delimiter=delimiter_of(row)) if table.has_other_columns else table
        if len(cells) == table.width + 1 and _starts_with_a_name(row, cells, delimiter, table):
            selection = table.selection
            shifted = [column + 1 for column in selection.columns]
            return Table(table.delimiter, len(cells), selection._replace(columns=shifted))
    return None


def _starts_with_a_name(row: str, cells: list[str], delimiter: str, table: Table) -> bool:
    first = cells[0].strip()
    if not all(NUMERAL.fullmatch(cells[c + 1].strip()) for c in table.selection.columns):
        return False
    if not NUMERAL.fullmatch(first):
        return first[:1].isalpha() and first.lower() not in MISSING
    if row.startswith('"') and row.count('"') < 2 * len(cells):
        return True
    # A comma after a bare number could be a thousands separator.
    return first in ("0", "1") and delimiter in ("", "\t") and bool(table.selection.evidence)


def _is_place(item: str) -> bool:
    return bool(re.fullmatch(r"[-0-9:. ]+", item))
