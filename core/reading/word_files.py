"""Take a braid word out of a file, past its titles, its header and its index column."""

import re
from collections.abc import Iterable, Sequence
from itertools import dropwhile
from string import ascii_lowercase

from dynnikov.errors import InputError, warn
from dynnikov.reading.common.column_names import BOOKKEEPING, INDEX, plain_name, series_in
from dynnikov.reading.text.header_detection import MAX_HEADER_LENGTH, default_names
from dynnikov.reading.text.line_kinds import holds_cells, is_title
from dynnikov.reading.text.rows import cells_of, delimiter_of
from dynnikov.reading.words.parser import NO_WORD
from dynnikov.reading.words.plausibility import is_prose
from dynnikov.support.limits import MAX_LINE_LENGTH
from dynnikov.support.messages import listed, located, quoted

_WORD_COLUMN = re.compile("(?:braid|word|notation)+s?")
_SIGN_OF_A_WORD = re.compile(
    r"[σ𝜎^]|=\s*$|\\sigma|(?<![a-z])s_?[0-9]|[(\[{<]\s*+-?[0-9]", re.IGNORECASE
)
_NOT_LETTERS = re.compile(r"^[^^#%\n]*?[0-9σ]", re.MULTILINE)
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
        if holds_cells(line):
            if not _is_heading(header, line, text[end + 1 : end + 1000], name):
                break
            header = line
        start = end + 1
    above = text.count("\n", 0, start)
    return "\n" * above + _word_columns(header, text[start:], name, above + 1)


def _is_heading(above: str, line: str, below: str, name: str) -> bool:
    """Return whether a line is a title or a header. Warn if it might have begun the word."""
    names = [x for x in map(plain_name, re.split("[,;|\t]", line)) if not INDEX.fullmatch(x)]
    if names == ["0"] or (default_names(",".join(names)) and "\n" not in below):
        if not line.startswith(("0", '"0')):
            return True
        if not re.search(r"[,;|\t]\W*\w", above):  # under a header, it is a row with an index
            warn(f"{name}: read {quoted(line)} as pandas' header, since 0 is no generator")
            return True
    if not is_title(line) or _SIGN_OF_A_WORD.search(line):
        return False
    if any(map(_WORD_COLUMN.fullmatch, names)) or line.startswith((",", '"",')):
        return True
    letters = {ascii_lowercase.find(x) + 1 for x in line.rpartition("=")[2].lower()} - {0}
    signs = is_prose(line, letters), _NOT_LETTERS.search(below)
    if any(signs) and not all(signs):
        warn(f"{name}: read {quoted(line)} as a title, and not as letters of the word")
    return any(signs)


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
    if delimiter_of(header) and width == len(names) > 1:
        chosen = _chosen(names, name)
    elif label and _is_indexed(body, delimiter, bool(label[1])) and (names or not label[1]):
        warn(f"{name}: read the first column, which has no name, as an index")
        chosen = range(1, width)
    else:
        return body
    rows = body.split("\n")
    for index, row in enumerate(rows):
        is_data = holds_cells(row) and row != header
        with located(f"line {first_number + index}"):
            cells = cells_of(row, delimiter, width) if is_data else []
            if is_data and len(cells) != width:
                raise InputError(f"the table has {width} columns, but this row has {len(cells)}")
        rows[index] = ("," if delimiter else " ").join(cells[x] or '""' for x in chosen if cells)
    return "\n".join(rows)


def _is_indexed(body: str, delimiter: str, start: int) -> bool:
    labels = (row.split(delimiter or None, 1)[0] for row in body.split("\n") if row.strip())
    return all(label.strip(' "') == str(k) for k, label in enumerate(labels, start))


def _chosen(names: list[str], name: str) -> Sequence[int]:
    """Return the column that is named for a word, or else the only column or numbered series."""
    plain = list(map(plain_name, names))
    kept = list(dropwhile(lambda column: INDEX.fullmatch(plain[column]), range(len(names))))
    others = [column for column in kept if plain[column] not in BOOKKEEPING]
    choices = [[column] for column in kept if _WORD_COLUMN.fullmatch(plain[column])]
    choices = choices or list(map(list, series_in(plain, kept).values())) or [[x] for x in others]
    if len(choices) != 1:
        raise InputError(
            f"any of the columns {listed(names)} could hold the word: name just one of them "
            "'word', or put # before a title"
        )
    if ignored := [names[column] for column in sorted(set(kept).difference(choices[0]))]:
        warn(f"{name}: ignored {listed(ignored)} as no part of the word")
    return choices[0]
