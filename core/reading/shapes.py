"""Which laminations a nested value holds, whether it was written as JSON or with brackets."""

import json
import re
from collections import Counter
from contextlib import suppress
from typing import Any

from dynnikov.errors import InputError
from dynnikov.extended import Coordinates, Vector
from dynnikov.reading.brackets import parse_brackets
from dynnikov.reading.columns import WHOLE_NAMES, coordinate_order
from dynnikov.reading.messages import quoted
from dynnikov.reading.numerals import parse_numerals
from dynnikov.reading.typography import plain_characters
from dynnikov.validation import checked, halves

LIST_NAMES = ("laminations", "loops", "data", "rows", "items", "records")

_OBJECT = re.compile(r"""\s*+[\[\s]*+\{\s*+["']""")


def parse_value(text: str) -> Any:
    """The lists and objects of a text. Numbers stay text, so that none passes through a float."""
    if text.startswith("[") and '"' not in text:
        with suppress(json.JSONDecodeError, RecursionError):  # much the faster, where it fits
            return _JSON.decode(text)
    if not _OBJECT.match(plain_characters(text[:1000])):
        return parse_brackets(text)
    text = plain_characters(text).rstrip().removesuffix(",")
    try:
        return _JSON.decode(text if '"' in text else text.replace("'", '"'))
    except json.JSONDecodeError as error:
        near = text[max(error.pos - 20, 0) : error.pos + 20]
        raise InputError(f"not valid JSON near {quoted(near)}: {error.msg}") from None
    except RecursionError:
        raise InputError("the brackets are nested too deeply") from None


def items_of(value: Any) -> list[Any] | None:
    """The items of a list of laminations, or None if the value is meant as a single one."""
    if isinstance(value, dict):
        lists = [value[key] for key in LIST_NAMES if isinstance(value.get(key), list)]
        if len(lists) == 1 and "a" not in value and not _is_row(lists[0]):
            return lists[0]  # type: ignore[no-any-return]
    elif isinstance(value, list) and len(value) > 1 and not _is_row(value) and not _is_pair(value):
        return value
    return None


def could_be_two_rows(value: Any) -> bool:
    """Whether [a, b] would also make sense as two flat laminations."""
    return _is_pair(value) and len(value[0]) == len(value[1]) and len(value[0]) % 2 == 0


def coordinates_of(value: Any) -> Coordinates:
    """The one lamination that a value holds."""
    while isinstance(value, list) and len(value) == 1 and not _is_row(value):
        (value,) = value
    if isinstance(value, dict):
        return _from_keys(value)
    if _is_pair(value):
        return checked(*map(vector_of, value))
    return halves(vector_of(value))


def vector_of(value: Any) -> Vector:
    """The integers of a flat list."""
    row = value if isinstance(value, list) else [value]
    if not _is_row(row):
        raise InputError("expected a list of integers, but found further lists inside it")
    return parse_numerals([item if isinstance(item, str) else json.dumps(item) for item in row])


def _from_keys(value: dict[str, Any]) -> Coordinates:
    if "a" in value and "b" in value:
        return checked(vector_of(value["a"]), vector_of(value["b"]))
    items = list(value.values())
    if order := coordinate_order(list(value)):
        return halves(vector_of([items[column] for column in order]))
    for key in WHOLE_NAMES:
        if isinstance(whole := value.get(key), str):
            return coordinates_of(parse_brackets(whole))
        if isinstance(whole, list):
            return coordinates_of(whole) if _is_pair(whole) else halves(vector_of(whole))
    raise InputError('a JSON object needs the keys "a" and "b"')


def _is_row(value: Any) -> bool:
    return isinstance(value, list) and {list, dict}.isdisjoint(map(type, value))


def _is_pair(value: Any) -> bool:
    return isinstance(value, list) and len(value) == 2 and all(map(_is_row, value))


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    value = {key.strip().lower(): item for key, item in pairs}
    if len(value) < len(pairs):
        ((key, _),) = Counter(key.strip().lower() for key, _ in pairs).most_common(1)
        raise InputError(f"the key {quoted(key)} appears twice")
    return value


_JSON = json.JSONDecoder(
    parse_int=str, parse_float=str, parse_constant=str, object_pairs_hook=_object
)
