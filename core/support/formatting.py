"""Coordinates and JSON as text, at any size."""

import json
from collections.abc import Mapping

from dynnikov.extended import Vector
from dynnikov.support.digits import format_integer
from dynnikov.support.validation import check_order


def flatten(a: Vector, b: Vector, order: str = "halves") -> Vector:
    """a1, a2, ..., b1, b2, ..., or a1, b1, a2, b2, ... if the order is "interleaved"."""
    check_order(order)
    return a + b if order == "halves" else tuple(x for pair in zip(a, b, strict=True) for x in pair)


def format_coordinates(a: Vector, b: Vector, order: str = "halves") -> str:
    """The paper's `(a1,a2; b1,b2)`, or `(a1,b1,a2,b2)`. Commands read it back in that order."""
    if order != "halves":
        return f"({','.join(map(format_integer, flatten(a, b, order)))})"
    return f"({','.join(map(format_integer, a))}; {','.join(map(format_integer, b))})"


def format_json(value: object) -> str:
    """One line of JSON. Unlike `json.dumps`, this writes integers of any length."""
    if type(value) is int:
        return format_integer(value)
    if isinstance(value, Mapping):
        pairs = (f"{json.dumps(key)}: {format_json(item)}" for key, item in value.items())
        return "{" + ", ".join(pairs) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(format_json, value)) + "]"
    return json.dumps(value)
