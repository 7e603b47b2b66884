"""A function as numba finds it: the definition of its code, and the values that it names."""

import ast
import builtins
import linecache
from collections.abc import Iterator
from functools import lru_cache
from types import CodeType, FunctionType


class Declined(Exception):
    """Code that the kernel does not compile."""

    def __init__(self, what: str, place: str = "") -> None:
        self.what, self.place = what, place


def body_of(function: FunctionType) -> list[ast.stmt]:
    """Return the statements that compile to this very code."""
    code = function.__code__
    return _body(code, "".join(linecache.getlines(code.co_filename, function.__globals__)))


@lru_cache(maxsize=256)
def _body(code: CodeType, text: str) -> list[ast.stmt]:
    try:
        tree = ast.parse(text)
        runs = code in _nested(compile(tree, code.co_filename, "exec", dont_inherit=True))
    except SyntaxError:
        runs = False
    found = [
        node
        for node in (ast.walk(tree) if runs else ())
        if isinstance(node, ast.FunctionDef | ast.Lambda)
        and [*getattr(node, "decorator_list", ()), node][0].lineno == code.co_firstlineno
    ]
    if len(found) != 1:
        raise Declined(f"{code.co_name}, whose source is missing or not what runs")
    body = found[0].body
    return body if isinstance(body, list) else [ast.copy_location(ast.Return(body), body)]


def outer_names(function: FunctionType) -> dict[str, object]:
    """Return the built-ins, globals and closure. numba freezes the values that it reads there."""
    names: dict[str, object] = vars(builtins) | function.__globals__
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or (), strict=True):
        names[name] = cell.cell_contents
    return names


def _nested(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _nested(constant)
