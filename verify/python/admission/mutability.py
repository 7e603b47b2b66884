"""Whether a list, dict or set from outside may be taken to stay as it is.

Only a function that is still alive can change it. So each one that can name it, or something that
holds it, must do no more than read it: to alias it or to hand it on is already too much.
"""

import ast
import gc
import os
from collections.abc import Iterator
from contextlib import suppress
from types import FunctionType, MappingProxyType, ModuleType

from dynnikov.verify import obligations
from dynnikov.verify.python.admission.source import definitions_at, nested_code, source_file
from dynnikov.verify.python.libraries import is_library
from dynnikov.verify.python.model.values import Unsupported

MAX_NESTING = 5
_VERIFIER = os.path.dirname(obligations.__file__) + os.sep
_METHODS = ("get", "keys", "values", "items", "index")
_READERS = (len, tuple, list, sorted, reversed, enumerate, zip, sum, min, max, any, all)
_OPAQUE = {FunctionType, ModuleType, MappingProxyType}
_only_read: dict[int, object] = {}


def check_only_read(table: object, name: str) -> None:
    if id(table) in _only_read:
        return
    last_name, depths = name.rpartition(".")[2], dict[int, int]()
    for function in [each for each in gc.get_objects() if type(each) is FunctionType]:
        code, file = function.__code__, function.__code__.co_filename
        if is_library(file) or file.startswith(_VERIFIER) or code.co_name == "<module>":
            continue
        names = {x: n for x, value in _named(function) if (n := _depth(value, table, depths))}
        is_concerned = names or any(last_name in inner.co_names for inner in nested_code(code))
        if is_concerned and (line := _other_use(function, names, last_name)):
            raise Unsupported(
                f"{name}, a {type(table).__name__} that could change, since {file}:"
                f"{line} does more than read it; use a tuple, or only look things up in it"
            )
    _only_read[id(table)] = table


def _named(function: FunctionType) -> Iterator[tuple[str, object]]:
    """Yield the objects that a function has names for, when it starts."""
    code, namespace = function.__code__, function.__globals__
    mentioned = {name for inner in nested_code(code) for name in inner.co_names}
    for name in mentioned & namespace.keys():
        yield name, (value := namespace[name])
        if type(value) is ModuleType:
            yield from ((f"{name}.{x}", vars(value)[x]) for x in mentioned & vars(value).keys())
    for name, cell in zip(code.co_freevars, function.__closure__ or (), strict=True):
        with suppress(ValueError):  # an empty cell
            yield name, cell.cell_contents
    positional = reversed(code.co_varnames[: code.co_argcount])
    yield from zip(positional, reversed(function.__defaults__ or ()), strict=False)
    yield from (function.__kwdefaults__ or {}).items()


def _depth(holder: object, table: object, known: dict[int, int]) -> int:
    """Return 1 for the table itself, 2 for what holds it, and so on; 0 if it is not inside."""
    if id(holder) not in known:
        known[id(holder)], level = 0, [holder]
        for depth in range(1, MAX_NESTING + 1):
            if any(each is table for each in level):
                known[id(holder)] = depth
            # A proxy protects its own dict, but not what that holds.
            level += gc.get_referents(*(x for x in level if type(x) is MappingProxyType))
            level = gc.get_referents(*(x for x in level if type(x) not in _OPAQUE))
    return known[id(holder)]


def _other_use(function: FunctionType, depths: dict[str, int], attribute: str) -> int | None:
    """Return a line on which the function does more than read the table, if there is one."""
    code = function.__code__
    try:
        definitions = definitions_at(code, source_file(code.co_filename))
    except SyntaxError:
        definitions = []
    if depths and not definitions:
        return code.co_firstlineno
    for definition in definitions:
        parents = {x: node for node in ast.walk(definition) for x in ast.iter_child_nodes(node)}
        imports = (x.asname or x.name for x in parents if isinstance(x, ast.alias))
        modules = {*function.__globals__, *(name.partition(".")[0] for name in imports)}
        body = definition.body if isinstance(definition.body, list) else [definition.body]
        for node in (node for statement in body for node in ast.walk(statement)):
            match node:
                case ast.Name() | ast.Attribute() if ast.unparse(node) in depths:
                    depth = depths[ast.unparse(node)]
                case ast.alias(name) if name == attribute:
                    return node.lineno
                case ast.Attribute(owner, name) if name == attribute:
                    if ast.unparse(owner).partition(".")[0] not in modules:
                        continue
                    depth = 1
                case _:
                    continue
            if not _is_read(node, depth, parents, function):
                return node.lineno
    return None


def _is_read(
    node: ast.AST, depth: int, parents: dict[ast.AST, ast.AST], function: FunctionType
) -> bool:
    match parent := parents[node]:
        case ast.Subscript(value, key, ast.Load()) if value is node:
            left = depth if isinstance(key, ast.Slice) and depth > 1 else depth - 1
            return left == 0 or _is_read(parent, left, parents, function)
        case ast.Compare() | ast.FormattedValue():
            return True
        case _ if depth > 1:
            return False
        case ast.Attribute(attr=method):
            return method in _METHODS
        case ast.Call(ast.Name(name), args) if node in args:
            return name not in function.__globals__ and any(x.__name__ == name for x in _READERS)
        case ast.Call(ast.Attribute(ast.Constant(str()), "join")):
            return True
        case ast.Assign([ast.Tuple()]) | ast.keyword(None | "choices") | ast.BinOp():
            return True
    return isinstance(parent, ast.For | ast.comprehension | ast.Starred)
