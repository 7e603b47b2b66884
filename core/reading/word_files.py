"""Take a braid word out of a file, past its titles, its header and its index column."""

import re
from collections.abc import Iterable
from string import ascii_lowercase

from dynnikov.errors import InputError, warn
from dynnikov.reading.common.column_names import BOOKKEEPING, INDEX, plain_name, series_in
from dynnikov.reading.text.header_detection import MAX_HEADER_LENGTH, default_names
from dynnikov.reading.text.line_kinds import holds_cells, is_title
from dynnikov.reading.text.rows import cells_of, delimiter_of
from dynnikov.reading.words.parser import EMPTY_ENTRY, NO_WORD
from dynnikov.reading.words.plausibility import is_prose
from dynnikov.support.limits import MAX_LINE_LENGTH
from dynnikov.support.messages import listed, located, quoted

_WORD_COLUMN = re.compile("(?:braid|word|notation)+s?")
_SIGN_OF_A_WORD = re.compile(
    r"^>>|[σ𝜎^]|=\s*$|\\sigma|(?<![a-z])s_?[0-9]|[(\[{<]\s*+-?[0-9]", re.IGNORECASE
)
_NOT_LETTERS = re.compile(r"^[^^#%\n]*?[0-9σ]", re.MULTILINE)
_UNNAMED_INDEX = re.compile('(?:"")?[,;\t]')
# The label of a first row, from pandas or from R.
_FIRST_LABEL = re.compile(r'\s*+(?:0|"(1)")[,;\t ]')


def word_text(batches: Iterable[list[str]], name: str) -> str:
    """Return the text of the word in a file's lines. Lines keep their numbers, for messages."""
    parts, length = [], -1
    for lines in filter(None, batches):
        parts.append("\n".join(lines))
        if (length := length + len(parts[-1]) + 1) > MAX_LINE_LENGTH:
            raise InputError(f"more than {MAX_LINE_LENGTH:,} characters, which is the limit")
    text = "\n".join(parts).rstrip()
    if not text:  # more likely a failed step than a braid
        raise InputError(NO_WORD)
    start, header = 0, ""
    while (end := text.find("\n", start, start + MAX_HEADER_LENGTH)) >= 0:
        line = text[start:end]
        if holds_cells(line) or line.startswith(">>"):  # a word may follow a prompt
            if not _is_heading(header, line, text[end + 1 : end + 1000], name):
                break
            header = line
        elif line == '""':
            warn(EMPTY_ENTRY)
        start = end + 1
    above = text.count("\n", 0, start)
    return "\n" * above + _word_columns(header, text[start:], name, above + 1)


def _is_heading(above: str, line: str, below: str, name: str) -> bool:
    """Return whether a line is a title or a header. Warn if it might have begun the word."""
    cells = re.split("[,;|\t]", re.sub(r"(?<=[0-9])(?:\.0*+)?(?:[eE]\+0++)?(?![0-9])", "", line))
    names = [x for x in map(plain_name, cells) if not INDEX.fullmatch(x)]
    if names == ["0"] or (default_names(",".join(names)) and "\n" not in below):
        if _UNNAMED_INDEX.match(line):
            return True
        if not re.search(r"[,;|\t]\W*\w", above):  # under a header, it is a row
            warn(f"{name}: read {quoted(line)} as pandas' header, since 0 is no generator")
            return True
    if not is_title(line) or _SIGN_OF_A_WORD.search(line):
        return False
    has_names = any(map(_WORD_COLUMN.fullmatch, names)) or series_in(names, range(len(names)))
    letters = {ascii_lowercase.find(x) + 1 for x in line.rpartition("=")[2].lower()} - {0}
    signs = [is_prose(line, letters), _NOT_LETTERS.search(below)]
    is_sure = has_names or _UNNAMED_INDEX.match(line) or all(signs)
    if not (is_sure or any(signs)):
        return False
    if not is_sure or re.search(r"(?<![\w.:/-])-?[0-9]++(?![\w.:/-])", line):
        warn(f"{name}: read {quoted(line)} as a title, and not as part of the word")
    return True


def _word_columns(header: str, body: str, name: str, first_number: int) -> str:
    """Return the rows under a header, less the columns that hold no part of the word."""
    first, label = body.partition("\n")[0], _FIRST_LABEL.match(body)
    if not (delimiter_of(header) or (label and "\n" in body)):
        return body
    delimiter = delimiter_of(header) or delimiter_of(first)
    try:
        names = cells_of(header, delimiter)
        width = len(cells_of(first, delimiter, len(names)))
    except InputError:  # stray quotes, so it is no table
        return body
    labels = (row.split(delimiter or None, 1)[0] for row in body.split("\n") if row.strip())
    if delimiter_of(header) and width == len(names) > 1:
        chosen = _word_among(names)
    elif label and (names or not label[1]) and _is_index(labels):
        warn(f"{name}: read the first column, which has no name, as an index")
        names, chosen = [""] * width, list(range(1, width))
    else:
        return body
    rows = []
    for number, row in enumerate(body.split("\n"), first_number):
        with located(f"line {number}"):
            rows.append(
                cells_of(row, delimiter, width) if holds_cells(row) and row != header else []
            )
            if len(rows[-1]) not in (0, width):
                raise InputError(f"the table has {width} columns, but this row has {len(rows[-1])}")
    for column in sorted(set(range(width)).difference(chosen)):
        is_unnamed = INDEX.fullmatch(plain_name(names[column]))
        if not (is_unnamed and _is_index(row[column] for row in rows if row)):
            warn(f"{name}: ignored column {column + 1}, {quoted(names[column])}")
    separator = "," if delimiter else " "
    return "\n".join(separator.join(row[x] or '""' for x in chosen if row) for row in rows)


def _is_index(cells: Iterable[str]) -> bool:
    """Return whether the cells of a column count its rows, from 0 or 1, or are all empty."""
    labels = [label for cell in cells if (label := cell.strip(' "'))]
    return labels == [str(k + (labels[0] == "1")) for k in range(len(labels))]


def _word_among(names: list[str]) -> list[int]:
    """Return the column that is named for a word, or else the only numbered series or column."""
    plain = list(map(plain_name, names))
    kept = [k for k, x in enumerate(plain) if not INDEX.fullmatch(x) and x not in BOOKKEEPING]
    named = [[column] for column in kept if _WORD_COLUMN.fullmatch(plain[column])]
    series = [sorted(each, key=each.__getitem__) for each in series_in(plain, kept).values()]
    choices = named or series or [[column] for column in kept]
    if len(choices) != 1:
        raise InputError(
            f"any of the columns {listed(names)} could hold the word: name just one of them "
            "'word', or put # before a title"
        )
    return choices[0]
