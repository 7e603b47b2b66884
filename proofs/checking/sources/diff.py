"""Which definitions in core/ differ between two versions, from their text alone.

A function has changed if its own code has, or what one of its names stands for: a constant's
value, or the definition that an import names. Comments, docstrings and the annotations of
functions are not code. Calling a changed function is no change, since that one is judged itself.
"""

import ast
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from importlib.util import resolve_name
from typing import NamedTuple

from dynnikov.errors import InputError
from dynnikov.proofs.checking.sources.checkout import PACKAGE

TOP_LEVEL = "<module>"
"""Stands for the statements of a module that define nothing."""
NOT_COMPUTING = ("core/reading/", "core/display/", "core/support/messages.py")
COMPUTING_READERS = ("core/reading/words/pairs.py",)
"""It chooses what `braids_equal` compares."""

Key = tuple[str, str]
"""A module's name, and a qualified name in it."""
Def = ast.FunctionDef | ast.AsyncFunctionDef


@dataclass(frozen=True)
class Change:
    module: str
    qualname: str
    path: str
    lines: range
    how: str
    """"changed", "added" or "removed"."""

    @property
    def name(self) -> str:
        return f"{self.module}.{self.qualname}".removeprefix(f"{PACKAGE}.")


def computes(path: str) -> bool:
    """Return whether a change to this file must be proved. Any other is listed as not checked."""
    is_core = path.startswith("core/")
    return path in COMPUTING_READERS or (is_core and not path.startswith(NOT_COMPUTING))


def module_name(path: str) -> str:
    parts = path.removesuffix(".py").removesuffix("/__init__").split("/")
    return ".".join([PACKAGE, *parts[1:]])


def changes(before: Mapping[str, bytes], after: Mapping[str, bytes]) -> list[Change]:
    """Return what differs between two versions of the Python files of core/, given by path."""
    edited = {module_name(x) for x in {*before, *after} if before.get(x) != after.get(x)}
    old, new = _Version(before, edited), _Version(after, edited)
    found = []
    for key in new.definitions | old.definitions:
        if old.prints.get(key) == new.prints.get(key):
            continue
        version = new if key in new.definitions else old
        node = version.definitions[key][0]
        how = "removed" if version is old else "changed" if key in old.definitions else "added"
        # A value, or a function that is gone, shows as a change in whatever uses it.
        if key not in version.used or (isinstance(node, Def) and version is new):
            lines = range(node.lineno, (node.end_lineno or 0) + 1) if version is new else range(0)
            found.append(Change(*key, version.paths[key[0]], lines, how))
    return found


class _Version:
    def __init__(self, files: Mapping[str, bytes], edited: set[str]) -> None:
        self.edited = edited
        self.paths = {module_name(path): path for path in files}
        self.definitions: defaultdict[Key, list[ast.stmt]] = defaultdict(list)
        self.imports: dict[Key, str] = {}
        self.used: set[Key] = set()
        annotations: list[tuple[str, ast.AST]] = []
        for module, path in self.paths.items():
            source = _source(path, files[path])
            annotations += ((module, note) for note in source.annotations)
            for node in source.statements:
                for name, method in source.methods.get(node, ()):
                    self.definitions[module, name].append(method)
                self._define(module, node)
        for module, note in annotations:
            self._print(module, [note], ())
        self.prints = {
            key: self._print(key[0], nodes, (key,)) for key, nodes in self.definitions.items()
        }
        statements = (node for nodes in self.definitions.values() for node in nodes)
        attributes = {name for node in statements for name in _mentions(node).private}
        self.used |= {key for key in self.definitions if key[1].partition(".")[2] in attributes}

    def _define(self, module: str, node: ast.stmt) -> None:
        match node:
            case ast.ClassDef(name) | ast.FunctionDef(name) | ast.AsyncFunctionDef(name):
                names = [name]
            case ast.Assign(targets) if all(map(_is_names, targets)):
                names = [x.id for each in targets for x in ast.walk(each) if type(x) is ast.Name]
            case ast.AnnAssign(ast.Name(name)):
                names = [name]
            case ast.Import() | ast.ImportFrom():
                bound = dict(self._imported(module, node))
                self.imports.update({(module, name): x for name, x in bound.items()})
                is_offered = "*" in bound or self.paths[module].endswith("__init__.py")
                names = [TOP_LEVEL] * is_offered
            case _:
                names = [TOP_LEVEL]
        for name in names:
            self.definitions[module, name].append(node)

    def _imported(self, module: str, node: ast.AST) -> Iterator[tuple[str, str]]:
        """Yield the names that a statement imports, each with the dotted name of what it gets."""
        if isinstance(node, ast.Import):
            for alias in node.names:
                top = alias.name.partition(".")[0]
                yield (alias.asname, alias.name) if alias.asname else (top, top)
        elif isinstance(node, ast.ImportFrom):
            is_package = self.paths[module].endswith("__init__.py")
            package = module if is_package else module.rpartition(".")[0]
            origin = resolve_name("." * node.level + (node.module or ""), package)
            yield from ((x.asname or x.name, f"{origin}.{x.name}") for x in node.names)

    def _print(
        self, module: str, nodes: list[ast.stmt] | list[ast.AST], within: tuple[Key, ...]
    ) -> object:
        """Return a value that differs whenever the code does, or the meaning of a name in it."""
        found = [_mentions(node) for node in nodes]
        imports = (node for each in found for node in each.imports)
        local = dict(pair for node in imports for pair in self._imported(module, node))
        meanings = [
            self._meaning(local.get(name, f"{module}.{name}") + dot + rest, is_called, within)
            for each in found
            for dotted, is_called in each.names
            for name, dot, rest in [dotted.partition(".")]
        ]
        return [ast.dump(node) for node in nodes if module in self.edited], meanings

    def _meaning(self, dotted: str, is_called: bool, within: tuple[Key, ...]) -> object:
        module, _, name = dotted.rpartition(".")
        key = module, name
        if module not in self.paths:  # a library's, or an attribute of something else
            owner = self._meaning(module, False, within) if module else None
            is_alias = isinstance(owner, str) and owner in self.paths
            return self._meaning(f"{owner}.{name}", is_called, within) if is_alias else dotted
        if key in within:
            return None
        within = (*within, key)
        origin = self.imports.get(key)
        if key not in self.definitions:
            if (
                not origin
                and dotted not in self.paths
                and (star := self.imports.get((module, "*")))
            ):
                origin = star.removesuffix("*") + name
            return (
                self._meaning(origin, is_called, within) if origin and origin != dotted else dotted
            )
        self.used.add(key)
        nodes = self.definitions[key]
        if not is_called and all(isinstance(node, Def) for node in nodes):
            return key, origin
        return key, origin, self._print(module, nodes, within)


class _Source(NamedTuple):
    statements: list[ast.stmt]
    methods: dict[ast.stmt, list[tuple[str, Def]]]
    """What was taken out of each class, with its qualified name."""
    annotations: list[ast.AST]


class _Mentions(NamedTuple):
    names: list[tuple[str, bool]]
    """Each dotted name, and whether it is called while the module is imported."""
    imports: list[ast.AST]
    private: set[str]
    """The attributes that begin with an underscore."""


# Most files are the same in both versions, so these two remember their answers.
@lru_cache(maxsize=256)
def _source(path: str, data: bytes) -> _Source:
    try:
        tree = ast.parse(data, path)
    except (SyntaxError, ValueError) as error:
        raise InputError(f"{path} cannot be read as Python: {error}") from None
    source = _Source(tree.body, {}, list(_strip(tree)))
    for cls in (node for node in tree.body if isinstance(node, ast.ClassDef)):
        source.methods[cls] = [(f"{cls.name}.{x.name}", x) for x in cls.body if isinstance(x, Def)]
        cls.body = [x for x in cls.body if not isinstance(x, Def)]
    return source


@lru_cache(maxsize=8192)
def _mentions(node: ast.AST) -> _Mentions:
    inside = list(ast.walk(node))
    # What is called while the module is imported takes part in making the value.
    at_import = [*node.decorator_list, node.args] if isinstance(node, Def) else [node]
    eager = (x for part in at_import for x in ast.walk(part))
    called = {x.func for x in eager if isinstance(x, ast.Call)}
    called.update(getattr(node, "decorator_list", ()))
    return _Mentions(
        [(dotted, x in called) for x in inside if (dotted := _dotted(x))],
        [x for x in inside if isinstance(x, ast.Import | ast.ImportFrom)],
        {x.attr for x in inside if isinstance(x, ast.Attribute) and x.attr.startswith("_")},
    )


def _strip(tree: ast.Module) -> Iterator[ast.AST]:
    """Remove docstrings and the annotations of functions, and yield the annotations."""
    for node in ast.walk(tree):
        if isinstance(body := getattr(node, "body", None), list):
            body[:] = [
                x
                for x in body
                if not isinstance(getattr(x, "value", x), ast.Constant) or type(x) is not ast.Expr
            ]
        field = "annotation" if isinstance(node, ast.arg) else "returns"
        if note := getattr(node, field, None):
            setattr(node, field, None)
            yield note


def _is_names(target: ast.AST) -> bool:
    return not any(isinstance(x, ast.Attribute | ast.Subscript) for x in ast.walk(target))


def _dotted(node: ast.AST) -> str | None:
    if isinstance(node, ast.Attribute):
        owner = _dotted(node.value)
        return owner and f"{owner}.{node.attr}"
    return node.id if isinstance(node, ast.Name) else None
