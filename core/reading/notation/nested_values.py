"""The lamination that a nested value holds, whether it was written as JSON or with brackets."""

import json
import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from dynnikov.errors import InputError
from dynnikov.extended import Coordinates, Vector
from dynnikov.reading.common.columns import Selection, check_label, select, select_unnamed
from dynnikov.reading.common.numerals import parse_numeral, parse_numerals, split_row
from dynnikov.reading.common.options import Options
from dynnikov.reading.common.typography import plain_characters
from dynnikov.reading.notation.brackets import LABEL, Rows, parse_brackets
from dynnikov.support.messages import quoted
from dynnikov.support.validation import checked, halves, integers

_OBJECT = re.compile(r"""\s*+[\[\s]*+\{\s*+["']""")


def parse_value(text: str, options: Options) -> Any:
    """The lists and objects of a text. Numbers stay text, so that none passes through a float."""
    if (label := LABEL.match(text)) and _OBJECT.match(text, label.end()):
        text = text[label.end() :]
    if text.startswith("[") and '"' not in text:
        with suppress(json.JSONDecodeError, RecursionError):  # much the faster, where it fits
            return _JSON.decode(text)
    if not _OBJECT.match(plain_characters(text[:1000])):
        return parse_brackets(text, options)
    text = plain_characters(text).rstrip().removesuffix(",")
    try:
        return _JSON.decode(text if '"' in text else text.replace("'", '"'))
    except json.JSONDecodeError as error:
        near = text[max(error.pos - 20, 0) : error.pos + 20]
        raise InputError(f"not valid JSON near {quoted(near)}: {error.msg}") from None
    except RecursionError:
        raise InputError("the brackets are nested too deeply") from None


def coordinates_of(value: Any, options: Options) -> Coordinates:
    """The one lamination that a value holds."""
    if hasattr(value, "a") and hasattr(value, "b"):
        return checked(value.a, value.b)
    while isinstance(value, list) and len(value) == 1 and not is_row(value):
        (value,) = value
    if is_pair(value):
        value = dict(zip("ab", value, strict=True))
    if not isinstance(value, dict):
        if options.columns and is_row(value):
            value = [value[column] for column in select_unnamed(len(value), options)]
        return halves(vector_of(value), "halves" if options.columns else options.order)
    has_halves = type(value.get("a")) is type(value.get("b")) is list
    selection = select(tuple(value), options, False, has_halves).accepted(options)
    return coordinates_in(list(value.values()), selection, options)


def coordinates_in(row: Sequence[Any], selection: Selection, options: Options) -> Coordinates:
    """The lamination in one row of any table. Its cells may be text or Python's values."""
    cells = [row[column] for column in selection.columns]
    if not selection.holds_lists:
        if isinstance(row[0], str) and 0 not in selection.columns:
            check_label(row[0], selection.evidence, options)
        return split_row(vector_of(cells))
    if options.columns or options.rows:  # they apply to the table, and not to its cells
        options = options.but(columns=(), rows=False)
    values = [parse_brackets(cell, options) if isinstance(cell, str) else cell for cell in cells]
    if len(values) == 2:
        a, b = map(vector_of, values)
        return split_row(a + b) if len(a) == len(b) else checked(a, b)
    try:
        return coordinates_of(values[0], options)
    except RecursionError:
        raise InputError("the brackets are nested too deeply") from None


def vector_of(value: Any) -> Vector:
    """The integers of a flat list."""
    row = value if hasattr(value, "__iter__") and not isinstance(value, (str, dict)) else [value]
    if isinstance(row, list):
        if set(map(type, row)) <= {str}:
            return parse_numerals(row)
        if not is_row(row):
            raise InputError("expected a list of integers, but found further lists inside it")
        row = [json.dumps(item) if isinstance(item, bool | None) else item for item in row]
        row = [parse_numeral(item) if isinstance(item, str) else item for item in row]
    return integers(row, "coordinate ")


def is_row(value: Any) -> bool:
    """Whether a value is a list with no further lists or objects in it."""
    return isinstance(value, list) and {list, dict, Rows}.isdisjoint(map(type, value))


def is_pair(value: Any) -> bool:
    """Whether a value has the form [a, b]."""
    return type(value) is list and len(value) == 2 and all(map(is_row, value))


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    value = {key.strip().lower(): item for key, item in pairs}
    if len(value) < len(pairs):
        ((key, _),) = Counter(key.strip().lower() for key, _ in pairs).most_common(1)
        raise InputError(f"the key {quoted(key)} appears twice")
    return value


_JSON = json.JSONDecoder(
    parse_int=str, parse_float=str, parse_constant=str, object_pairs_hook=_object
)
