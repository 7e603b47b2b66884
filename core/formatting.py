"""Coordinates and JSON as text, at any size."""

import json
from collections.abc import Mapping

from dynnikov.digits import format_integer
from dynnikov.extended import Vector


def format_coordinates(a: Vector, b: Vector) -> str:
    """The paper's notation, `(a1,a2; b1,b2)`, which every command reads back."""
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
