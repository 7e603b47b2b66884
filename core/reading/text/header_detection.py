"""Decide whether a line of text names the columns of the rows under it.

Names such as a1 and b1 are enough by themselves. Any others must also fit the first row.
"""

import re
from collections.abc import Callable
from contextlib import suppress

from dynnikov.errors import InputError
from dynnikov.reading.common.column_names import BOOKKEEPING, INDEX, plain_name
from dynnikov.reading.common.columns import Evidence, select
from dynnikov.reading.common.numerals import NUMERAL, parse_numeral
from dynnikov.reading.common.options import Options
from dynnikov.reading.text.line_kinds import MISSING, is_title
from dynnikov.reading.text.rows import Table, cells_of, delimiter_of
from dynnikov.support.limits import MAX_PUNCTURES
from dynnikov.support.messages import listed

MAX_HEADER_LENGTH = 30 * MAX_PUNCTURES

_NUMBER = re.compile(r"\.?[0-9][0-9.,;e+]*+")
_ELLIPSIS_OR_HALF = re.compile(r"\.\.\.(?![0-9])|…|^ *+\(?[ab] ?[=:] ?[-(\[0-9]")
_MAY_BE_NAMES = re.compile(r"[^\W\d]|\b1[.0]*+\W++2[.0]*+\W++3\b")
_WORD = re.compile(r"[^\W\d][\w .-]*+")


def parse_header(
    line: str,
    first_row: Callable[[], str],
    options: Options,
    *,
    is_comment: bool = False,
    only_named: bool = False,
) -> Table | None:
    """Return the table that a header describes, even a faulty one, or None for any other line."""
    if len(line) > MAX_HEADER_LENGTH or _ELLIPSIS_OR_HALF.search(line):
        return None
    if len(line) > 1000 and not _MAY_BE_NAMES.search(line, 0, 1000):  # spare a long row the rest
        return None
    line = re.sub(r"^(?!Unnamed)[\w ]{1,40}: ", "", line)  # "columns: a1 b1"
    delimiter = delimiter_of(line)
    try:
        names = tuple(cells_of(line if delimiter else re.sub("[,;]", " ", line), delimiter))
    except InputError:
        return None
    has_numbers = any(_NUMBER.fullmatch(plain_name(name)) for name in names)
    if has_numbers and only_named:
        return None
    if has_numbers and not _counts_columns(line, names := _plain(names), first_row, options):
        return None
    table = Table(delimiter, len(names), select(names, options))
    # A delimiter at the end of a header may be idle, or stand before a column with no name.
    if delimiter and line.endswith((delimiter, f'{delimiter}""')) and table.selection.evidence:
        wider = Table(delimiter, len(names) + 1, select((*names, ""), options))
        with suppress(InputError):
            if all(map(str.strip, names)) and len(cells_of(first_row(), delimiter)) == wider.width:
                table = wider
    if _is_surely_header(table, options, is_comment):
        return _fitted(table, first_row()) or table
    row = "" if only_named else first_row()
    if not row or is_title(row) or sum(bool(name.strip()) for name in names) < 2:
        return None
    fitted = _fitted(table, row)
    is_set_out = has_numbers or (bool(delimiter) and not is_comment)
    if has_numbers or table.selection.evidence in (Evidence.NUMBERS, Evidence.SERIES):
        if fitted and (is_set_out or _is_mostly_chosen(table)):
            return fitted
        if is_set_out and (has_numbers or _is_mostly_chosen(table)):
            return _fitted(_without_its_tail(table), row) or table
    elif is_set_out and is_title(line):
        return fitted or (table if _has_bookkeeping(names) else None)
    elif fitted and is_title(line) and not options.columns:
        return _from_a_sentence(fitted, names, options, is_comment)
    return None


def _from_a_sentence(
    table: Table, words: tuple[str, ...], options: Options, is_comment: bool
) -> Table | None:
    """Judge words in a comment, or with only spaces between them: they may fit by chance."""
    evidence, has_row_names = table.selection.evidence, table.width > len(words)
    is_numbered = all(word[-1:].isdigit() for word in words)
    if evidence == Evidence.EACH and table.delimiter and not has_row_names:
        return table
    if not evidence and not is_comment and (has_row_names or is_numbered):
        return table
    if not has_row_names and (not is_comment or evidence or is_numbered or _has_bookkeeping(words)):
        options.warn(f"read all of {listed(words)} as coordinates; if not, use --columns")
    return None


def _has_bookkeeping(names: tuple[str, ...]) -> bool:
    return not BOOKKEEPING.isdisjoint(map(plain_name, names))


def default_names(line: str) -> int:
    """How many cells a line has, if they are 0, 1, 2, ... as in pandas' default header."""
    if not re.match(r'\s*+"?0"?[,;\t ]++"?1', line) or line.count(";") == 1:
        return 0
    cells = re.findall(r'[^\s,;"]++', line)
    return len(cells) if cells == list(map(str, range(len(cells)))) else 0


def _is_surely_header(table: Table, options: Options, is_comment: bool) -> bool:
    if options.columns:
        by_place = all(re.fullmatch(r"[-0-9:. ]+", item) for item in options.columns)
        return bool(table.selection.columns) and not by_place
    if table.selection.evidence < Evidence.WHOLE or table.width == 1:
        return False
    if not table.delimiter and table.selection.holds_lists:
        return not table.has_other_columns
    return _is_mostly_chosen(table) or (bool(table.delimiter) and not is_comment)


def _is_mostly_chosen(table: Table) -> bool:
    return 2 * len(table.selection.columns) >= table.width


def _plain(names: tuple[str, ...]) -> tuple[str, ...]:
    """The names, with 1 for 1.0 and the like: a spreadsheet formats a header as any other row."""

    def plain(name: str) -> str:
        with suppress(InputError):
            return str(parse_numeral(name)) if len(name) < 30 else name
        return name

    return tuple(map(plain, names))


def _without_its_tail(table: Table) -> Table:
    """Return the table cut off after its coordinates if they come first, as its rows may be."""
    columns = table.selection.columns
    return table._replace(width=len(columns)) if max(columns, default=0) < len(columns) else table


def _counts_columns(
    line: str, names: tuple[str, ...], first_row: Callable[[], str], options: Options
) -> bool:
    """Whether a line is the numbers 0, 1, 2, ... and otherwise words, and could not be data."""
    places = [column for column, name in enumerate(names) if NUMERAL.fullmatch(name.strip())]
    if len(places) < 2:
        return False
    numbers = [name.strip() for name in names[places[0] : places[-1] + 1]]
    others = [name.strip().lower() for name in names[: places[0]] + names[places[-1] + 1 :]]
    words = [name for name in others if not INDEX.fullmatch(plain_name(name))]
    starts = (0, 1) if others and not words else (0,)
    counts = [list(map(str, range(start, start + len(numbers)))) for start in starts]
    if numbers not in counts or any(word in MISSING or not _WORD.fullmatch(word) for word in words):
        return False
    if not others and options.columns:
        if 0 not in select(names, options).columns:
            options.warn("read this line as pandas' header; if it is a row, put a header above it")
        return True
    if not others:  # as pandas prints a table: indented, over an index that has no name
        row = first_row().split() if line[0] == " " else []
        return len(row) == len(names) + 1 and row[0].isalnum() and all(map(NUMERAL.match, row[1:]))
    with suppress(InputError):
        cells = cells_of(first_row(), delimiter := delimiter_of(line), len(names))
        is_indexed = any(cell.strip() for cell in cells[: places[0]])
        return bool(delimiter) and len(cells) == len(names) and (is_indexed or any(others))
    return False


def _fitted(table: Table, row: str) -> Table | None:
    """Return the table if a row fits it. As in R and pandas, one more cell is the row's name."""
    with suppress(InputError):
        delimiter = table.delimiter if table.delimiter in row else ""
        cells = cells_of(row, delimiter, table.width)
        if len(cells) == table.width:
            return table
        if not table.delimiter and len(cells_of(row, delimiter_of(row))) == table.width:
            return table._replace(delimiter=delimiter_of(row)) if table.has_other_columns else table
        if len(cells) == table.width + 1 and delimiter == table.delimiter:
            return _with_row_names(table, row, cells)
    return None


def _with_row_names(table: Table, row: str, cells: list[str]) -> Table | None:
    selection, first = table.selection, cells[0].strip()
    columns = [column + 1 for column in selection.columns]
    if not all(NUMERAL.fullmatch(cells[column].strip()) for column in columns):
        return None
    is_word = first[:1].isalpha() and first.lower() not in MISSING
    is_quoted = row.startswith('"') and row.count('"') < 2 * len(cells)
    if not is_word and not is_quoted:
        # An index starts at 0 or 1, but before a comma that could be the thousands of a number.
        if first not in ("0", "1") or table.delimiter not in ("", "\t") or not selection.evidence:
            return None
        selection = selection.with_warning("read the first column, which has no name, as an index")
    return Table(table.delimiter, len(cells), selection._replace(columns=columns))
