"""Read a table of text whose rows are labelled a1, a2, ..., with a lamination in each column."""

import re
from itertools import islice, takewhile

from dynnikov.errors import InputError
from dynnikov.reading.common.column_names import WHOLE_NAMES, plain_name
from dynnikov.reading.common.columns import Evidence, evidence_of
from dynnikov.reading.common.options import Options
from dynnikov.reading.notation.brackets import LABEL
from dynnikov.reading.notation.json_tables import Frame, by_row_labels
from dynnikov.reading.text.decoding import Lines
from dynnikov.reading.text.header_detection import default_names
from dynnikov.reading.text.line_kinds import holds_cells, is_title, without_comment
from dynnikov.reading.text.rows import cells_of, delimiter_of
from dynnikov.support.limits import MAX_LINE_LENGTH, MAX_PUNCTURES

# How many rows may stand above the first one that is labelled as a coordinate.
LOOK_AHEAD = 20
MAX_ROWS = 3 * MAX_PUNCTURES

_NAME = r"Unnamed: 0|\$?[^\W\d][\w.-]*+(?:[(\[{][0-9]++[)\]}])?\$?"
_LABELLED = re.compile(rf'[ |]*+"?(?:{_NAME})?"?(?:[,;\t|]|(?<=\S) ++(?![=:]))')
_COORDINATE = re.compile("|".join([r"[ab]\.?[0-9]*+", *WHOLE_NAMES]))


def read_labelled_rows(line: str, lines: Lines, options: Options) -> Frame | None:
    """Return the columns if such a table starts at this line, and take its lines. Else None."""
    may_start = _is_labelled(line) or (line[:1] == " " and default_names(line))
    if not may_start or not (first := _cells(line, delimiter := delimiter_of(line))):
        return None
    # The more a header says, the less its first result waits for the rows under it.
    evidence = evidence_of(first, options)
    patience = LOOK_AHEAD if evidence < Evidence.WHOLE else int(evidence < Evidence.EACH)
    below = islice(takewhile(_is_labelled, filter(holds_cells, lines.ahead())), patience)
    labels = (plain_name(label) for text in below for label in _cells(text, delimiter)[:1])
    if not any(options.columns or _COORDINATE.fullmatch(label) for label in labels):
        return None
    length = 0
    for number, text in enumerate(lines.ahead()):
        if (length := length + len(text)) > MAX_LINE_LENGTH or number > MAX_ROWS:
            return None
    rows = [row for text in lines.arrived if (row := _cells(text, delimiter))]
    if len(first) != len(rows[0]) and not _COORDINATE.fullmatch(plain_name(first[0])):
        if is_title(line) or len(first) + 1 != len(rows[0]):
            return None
        first = ["", *first]  # as pandas prints it, a header has no cell above the labels
    table = [first, *rows]
    frame = by_row_labels([row[0] for row in table], first, [row[1:] for row in table], options)
    if frame:
        lines.skip_arrived()
    return frame


def _is_labelled(line: str) -> bool:
    return bool(_LABELLED.match(line)) and (line.startswith("Unnamed") or not LABEL.match(line))


def _cells(line: str, delimiter: str) -> list[str]:
    line = without_comment(line).strip("| ") if holds_cells(line) else ""
    delimiter = delimiter if delimiter and delimiter in line else delimiter_of(line)
    try:
        return cells_of(line, delimiter)
    except InputError:  # a stray quote, which is then refused or named as a part of its cell
        return line.split(delimiter)
