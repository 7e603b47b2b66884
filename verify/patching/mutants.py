"""Inject small bugs into a function's source, one at a time."""

import ast
import copy
import difflib
import string
from collections.abc import Iterator
from dataclasses import dataclass, field
from types import CodeType, FunctionType

from dynnikov.verify.obligations import Function
from dynnikov.verify.python.admission.source import (
    nested_code,
    register,
    source_file,
)

Edit = tuple[str, ast.AST]
"""The kind of bug, and the node to put in another's place."""

_OPERATORS: dict[type, type[ast.operator]] = {
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.Mult: ast.Add,
    ast.FloorDiv: ast.Mult,
    ast.Mod: ast.FloorDiv,
    ast.BitAnd: ast.BitOr,
    ast.BitOr: ast.BitAnd,
}
_COMPARISONS: dict[type, tuple[type[ast.cmpop], ...]] = {
    ast.Lt: (ast.LtE, ast.Gt),
    ast.LtE: (ast.Lt, ast.GtE),
    ast.Gt: (ast.GtE, ast.Lt),
    ast.GtE: (ast.Gt, ast.LtE),
    ast.Eq: (ast.NotEq, ast.LtE),
    ast.NotEq: (ast.Eq, ast.Lt),
    ast.In: (ast.NotIn,),
    ast.NotIn: (ast.In,),
}
_DUALS = {"min": "max", "max": "min", "any": "all", "all": "any"}


@dataclass(frozen=True)
class Mutant:
    id: str
    original: Function
    kind: str
    line: int
    before: str
    after: str
    edit: tuple[ast.expr | ast.stmt, ast.AST] = field(compare=False, repr=False)
    """The node that is replaced, and its replacement."""

    @property
    def text(self) -> str:
        """The whole file, with the bug in it."""
        return _splice(source_file(self.original.__code__.co_filename).text, *self.edit)

    def load(self) -> Function:
        """Return the function with the bug in it, compiled from its text."""
        old = self.original
        module = register(f"<mutant {self.id}>", self.text).code
        code = next(x for x in nested_code(module) if x.co_qualname == old.__code__.co_qualname)
        new = FunctionType(code, old.__globals__, None, old.__defaults__, old.__closure__)
        new.__kwdefaults__, new.__annotations__ = old.__kwdefaults__, old.__annotations__
        return new

    def diff(self, filename: str) -> str:
        old = source_file(self.original.__code__.co_filename).text
        lines = difflib.unified_diff(
            old.splitlines(), self.text.splitlines(), filename, filename, n=2, lineterm=""
        )
        return "\n".join(lines)


def mutants_of(
    function: Function, module: str = "", answers_only: bool = False
) -> Iterator[Mutant]:
    """Yield a function's mutants. Their names begin with `module`, if that is given.

    With `answers_only`, the parts that compute nothing are left as they are.
    """
    name = ".".join(filter(None, (module, function.__code__.co_qualname)))
    definition = _definition(function.__code__)
    body = definition.body[1:] if ast.get_docstring(definition) else definition.body
    nodes = [n for s in body for n in ast.walk(s) if isinstance(n, ast.expr | ast.stmt)]
    if answers_only:
        idle = {n for node in ast.walk(definition) for part in _idle(node) for n in ast.walk(part)}
        nodes = [node for node in nodes if node not in idle]
    nodes.sort(key=lambda node: (node.lineno, node.col_offset))
    editor = _Editor(definition, nodes)
    edits = ((node, *edit) for node in nodes for edit in editor.edits(node))
    for number, (node, kind, new) in enumerate(edits, start=1):
        before, after = (ast.unparse(each).split("\n")[0] for each in (node, new))
        yield Mutant(f"{name}.{number}", function, kind, node.lineno, before, after, (node, new))


def _idle(node: ast.AST) -> list[ast.AST]:
    """Return a node's parts that are messages, annotations, or the `strict` of a `zip`."""
    match node:
        case ast.Raise() | ast.JoinedStr() | ast.keyword(arg="strict"):
            return list(ast.iter_child_nodes(node))
        case ast.AnnAssign(annotation=annotation):
            return [annotation]
    return []


def _definition(code: CodeType) -> ast.FunctionDef:
    """Return a function's syntax tree, whether or not the translator could read it."""
    nodes = ast.walk(ast.parse(source_file(code.co_filename).text))
    named = (x for x in nodes if isinstance(x, ast.FunctionDef) and x.name == code.co_name)
    return min((x for x in named if x.lineno >= code.co_firstlineno), key=lambda x: x.lineno)


class _Editor:
    def __init__(self, definition: ast.FunctionDef, nodes: list[ast.expr | ast.stmt]) -> None:
        parameters = definition.args.args
        self.types = {p.arg: p.annotation and ast.unparse(p.annotation) for p in parameters}
        names = (node for node in nodes if isinstance(node, ast.Name))
        self.variables = {*self.types, *(n.id for n in names if isinstance(n.ctx, ast.Store))}
        constants = (node.value for node in nodes if isinstance(node, ast.Constant))
        self.strings = list(dict.fromkeys(x for x in constants if isinstance(x, str)))

    def edits(self, node: ast.expr | ast.stmt) -> Iterator[Edit]:
        if isinstance(node, ast.stmt):
            yield "dropped statement", ast.Pass()
        match node:
            case ast.BinOp(op=op) | ast.AugAssign(op=op) if type(op) in _OPERATORS:
                yield "operator", _with(node, op=_OPERATORS[type(op)]())
            case ast.BoolOp(op=connective):
                yield (
                    "operator",
                    _with(node, op=ast.Or() if isinstance(connective, ast.And) else ast.And()),
                )
            case ast.Compare(ops=ops):
                for index, comparison in enumerate(ops):
                    for other in _COMPARISONS.get(type(comparison), ()):
                        yield (
                            "comparison",
                            _with(node, ops=[*ops[:index], other(), *ops[index + 1 :]]),
                        )
            case ast.Constant(bool(value)):
                yield "constant", ast.Constant(not value)
            case ast.Constant(int(number)):
                yield from (("constant", ast.Constant(number + step)) for step in (1, -1))
            case ast.Constant(str(text)) if len(self.strings) > 1:
                yield "constant", ast.Constant(self.strings[self.strings.index(text) - 1])
            case ast.Call(func=ast.Name(name)) if name in _DUALS:
                yield "min/max", _with(node, func=ast.Name(_DUALS[name], ast.Load()))
            case ast.Call(func=ast.Name("abs"), args=[operand]) | ast.UnaryOp(operand=operand):
                yield "sign", operand
            case ast.Name(name, ast.Load()) if name in self.variables:
                if sibling := self._sibling(name):
                    yield "swapped variable", ast.Name(sibling, ast.Load())

    def _sibling(self, name: str) -> str | None:
        """Return the variable most easily typed by mistake: a1 for a0, or the next of its type."""
        stem = name.rstrip(string.digits)
        numbered = sorted(v for v in self.variables if v != v.rstrip(string.digits) == stem != name)
        typed = [v for v in self.types if self.types[v] == self.types.get(name, "")]
        for family in (numbered, typed):
            if len(family) > 1:
                return family[(family.index(name) + 1) % len(family)]
        return None


def _with(node: ast.AST, **fields: object) -> ast.AST:
    changed = copy.copy(node)
    vars(changed).update(fields)
    return changed


def _splice(text: str, old: ast.expr | ast.stmt, new: ast.AST) -> str:
    """Replace one node in the text, with brackets only where the meaning needs them."""
    lines = text.encode().splitlines(keepends=True)
    assert old.end_lineno is not None
    head = b"".join(lines[: old.lineno - 1]) + lines[old.lineno - 1][: old.col_offset]
    tail = lines[old.end_lineno - 1][old.end_col_offset :] + b"".join(lines[old.end_lineno :])
    replacement = ast.unparse(new)
    plain = f"{head.decode()}{replacement}{tail.decode()}"
    if isinstance(new, ast.stmt | ast.Name | ast.Call):
        return plain
    bracketed = f"{head.decode()}({replacement}){tail.decode()}"
    return plain if ast.dump(ast.parse(plain)) == ast.dump(ast.parse(bracketed)) else bracketed
