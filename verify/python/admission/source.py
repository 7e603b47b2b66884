"""From a function object to the syntax tree of the code that Python would really run."""

import ast
import linecache
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from types import CodeType

from dynnikov.verify.python.admission.subset import Definition, check_subset
from dynnikov.verify.python.model.values import Unsupported
from dynnikov.verify.verdicts import Place


@dataclass(frozen=True)
class SourceFile:
    text: str
    tree: ast.Module
    code: CodeType
    reassigned: frozenset[str]
    """Names that some function in the file declares global or nonlocal."""
    definitions: list[Definition | ast.AsyncFunctionDef]


def nested_code(code: CodeType) -> Iterator[CodeType]:
    """Yield a code object and all those defined inside it."""
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from nested_code(constant)


def register(filename: str, text: str) -> SourceFile:
    """Compile a text, and keep it as the source of `filename` whatever is on disk."""
    linecache.cache[filename] = (
        len(text),
        None,
        [f"{line}\n" for line in text.split("\n")],
        filename,
    )
    return source_file(filename)


def source_file(filename: str) -> SourceFile:
    return _parsed(filename, "".join(linecache.getlines(filename)))


def reassigned_in(filename: object) -> frozenset[str]:
    """Return the names that a module's functions reassign, given its `__file__`."""
    is_python = isinstance(filename, str) and filename.endswith(".py")
    try:
        return source_file(str(filename)).reassigned if is_python else frozenset()
    except SyntaxError:
        raise Unsupported(f"{filename}, which no longer parses; mend it and run again") from None


@lru_cache(maxsize=128)
def _parsed(filename: str, text: str) -> SourceFile:
    tree = ast.parse(text, filename)
    nodes = list(ast.walk(tree))
    declarations = (n for n in nodes if isinstance(n, ast.Global | ast.Nonlocal))
    names = frozenset(name for declaration in declarations for name in declaration.names)
    defined = [n for n in nodes if isinstance(n, Definition | ast.AsyncFunctionDef)]
    code = compile(tree, filename, "exec", dont_inherit=True)
    return SourceFile(text, tree, code, names, defined)


def definition_of(code: CodeType) -> tuple[Definition, SourceFile]:
    """Return the definition that compiles to this code. Refuse it if it is outside the subset."""
    return _definition(code, code.co_filename)


# Code objects from different files can be equal, so the file's name is part of the key.
@lru_cache(maxsize=1024)
def _definition(code: CodeType, filename: str) -> tuple[Definition, SourceFile]:
    place = Place(filename, code.co_firstlineno)
    try:
        source = source_file(filename)
    except SyntaxError:
        raise Unsupported(
            f"{code.co_name}, whose source no longer parses; mend it", place
        ) from None
    if code not in nested_code(source.code):
        raise Unsupported(
            f"{code.co_name}, whose source is missing or not what runs; write it with def in a "
            "file, and import that afresh",
            place,
        )
    candidates = definitions_at(code, source)
    if len(candidates) != 1:
        raise Unsupported("several functions that begin on one line; give each its own line", place)
    if isinstance(candidates[0], ast.AsyncFunctionDef):
        raise Unsupported("an async function; use a plain def", place)
    check_subset(candidates[0], filename)
    return candidates[0], source


def has_loop(function: Callable[..., object]) -> bool:
    """Return whether a function is in the subset, and has a `for` or `while` statement."""
    try:
        definition, _ = definition_of(function.__code__)
    except Unsupported:
        return False
    return any(isinstance(node, ast.For | ast.While) for node in ast.walk(definition))


def definitions_at(code: CodeType, source: SourceFile) -> list[Definition | ast.AsyncFunctionDef]:
    """Return the definitions with the name and the first line of this code."""
    return [
        node
        for node in source.definitions
        if getattr(node, "name", "<lambda>") == code.co_name
        and [*getattr(node, "decorator_list", ()), node][0].lineno == code.co_firstlineno
    ]
