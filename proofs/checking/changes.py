"""Which definitions in core/ differ between two versions, from their text alone.

A function has changed if its own code has, or what one of its names stands for: a constant's
value, or the definition that an import leads to. Comments, docstrings and the annotations of
functions are not code. Calling a changed function is no change, since that one is judged itself.
"""

import ast
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from importlib.util import resolve_name

from dynnikov.errors import InputError
from dynnikov.proofs.checking.trees import PACKAGE

TOP_LEVEL = "<module>"
"""Stands for the statements of a module that define nothing."""
NOT_COMPUTING = ("core/reading/", "core/display/")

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

    @property
    def computes(self) -> bool:
        return not self.path.startswith(NOT_COMPUTING)


def module_name(path: str) -> str:
    parts = path.removesuffix(".py").removesuffix("/__init__").split("/")
    return ".".join([PACKAGE, *parts[1:]])


def changes(before: Mapping[str, bytes], after: Mapping[str, bytes]) -> list[Change]:
    """Each argument holds the Python files of core/, by their paths."""
    old, new = _Version(before), _Version(after)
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
    def __init__(self, files: Mapping[str, bytes]) -> None:
        self.paths = {module_name(path): path for path in files}
        self.definitions: defaultdict[Key, list[ast.stmt]] = defaultdict(list)
        self.imports: dict[Key, str] = {}
        self.used: set[Key] = set()
        annotations = [
            (module, note)
            for module, path in self.paths.items()
            for note in self._read(module, path, files[path])
        ]
        for module, note in annotations:
            self._print(module, [note], ())
        self.prints = {
            key: self._print(key[0], nodes, (key,)) for key, nodes in self.definitions.items()
        }
        attributes = {
            node.attr
            for nodes in self.definitions.values()
            for statement in nodes
            for node in ast.walk(statement)
            if isinstance(node, ast.Attribute) and node.attr.startswith("_")
        }
        self.used |= {key for key in self.definitions if key[1].partition(".")[2] in attributes}

    def _read(self, module: str, path: str, data: bytes) -> list[ast.AST]:
        try:
            tree = ast.parse(data, path)
        except (SyntaxError, ValueError) as error:
            raise InputError(f"{path} cannot be read as Python: {error}") from None
        annotations = list(_strip(tree))
        for node in tree.body:
            self._define(module, node)
        return annotations

    def _define(self, module: str, node: ast.stmt) -> None:
        match node:
            case ast.ClassDef():
                for method in (x for x in node.body if isinstance(x, Def)):
                    self.definitions[module, f"{node.name}.{method.name}"].append(method)
                node.body = [x for x in node.body if not isinstance(x, Def)]
                names = [node.name]
            case ast.FunctionDef(name) | ast.AsyncFunctionDef(name):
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
        """The names that a statement imports, each with the dotted name of what it gets."""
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
        """A value that differs whenever the code does, or the meaning of a name in it."""
        inside = [x for node in nodes for x in ast.walk(node)]
        local = dict(pair for node in inside for pair in self._imported(module, node))
        # What is called while the module is imported takes part in making the value.
        eager = [x for node in nodes for y in _at_import(node) for x in ast.walk(y)]
        called = {x.func for x in eager if isinstance(x, ast.Call)}
        called.update(x for node in nodes for x in getattr(node, "decorator_list", ()))
        meanings = [
            self._meaning(local.get(name, f"{module}.{name}") + dot + rest, x in called, within)
            for x in inside
            if (dotted := _dotted(x))
            for name, dot, rest in [dotted.partition(".")]
        ]
        return list(map(ast.dump, nodes)), meanings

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


def _at_import(node: ast.AST) -> list[ast.AST]:
    return [*node.decorator_list, node.args] if isinstance(node, Def) else [node]


def _is_names(target: ast.AST) -> bool:
    return not any(isinstance(x, ast.Attribute | ast.Subscript) for x in ast.walk(target))


def _dotted(node: ast.AST) -> str | None:
    if isinstance(node, ast.Attribute):
        owner = _dotted(node.value)
        return owner and f"{owner}.{node.attr}"
    return node.id if isinstance(node, ast.Name) else None
