"""The syntax that the translator knows. Anything else is refused, even where it never runs:
a `yield` or a `global` in dead code still changes what a function means."""

import ast
from collections.abc import Iterator
from functools import lru_cache

from dynnikov.verify.python.model.values import Unsupported
from dynnikov.verify.verdicts import Place

Definition = ast.FunctionDef | ast.Lambda

# fmt: off
_KNOWN = (
    ast.Assign, ast.AnnAssign, ast.AugAssign, ast.Return, ast.If, ast.For, ast.While,
    ast.Break, ast.Delete,
    ast.Continue, ast.Pass, ast.Assert, ast.Raise, ast.Expr, ast.FunctionDef, ast.Match,
    ast.Constant, ast.Name, ast.Tuple, ast.List, ast.Set, ast.Dict, ast.Starred, ast.BinOp,
    ast.UnaryOp, ast.BoolOp, ast.Compare, ast.IfExp, ast.NamedExpr, ast.Call, ast.Subscript,
    ast.Slice, ast.Attribute, ast.Lambda, ast.GeneratorExp, ast.ListComp, ast.comprehension,
    ast.match_case, ast.MatchValue, ast.MatchSingleton, ast.MatchSequence, ast.MatchStar,
    ast.MatchAs, ast.MatchOr, ast.MatchClass, ast.arguments, ast.arg, ast.keyword,
    ast.JoinedStr, ast.FormattedValue,
    ast.expr_context, ast.operator, ast.unaryop, ast.boolop, ast.cmpop,
)
# fmt: on
_NAMES: dict[type, str] = {
    ast.Try: "try, which could swallow an exception; test first with if",
    ast.TryStar: "try, which could swallow an exception; test first with if",
    ast.With: "with, which could swallow an exception; move it to the caller",
    ast.Global: "global state; pass the value in and return it",
    ast.Nonlocal: "nonlocal state; pass the value in and return it",
    ast.DictComp: "a dict comprehension; build the table at the top of the file",
    ast.SetComp: "a set comprehension; use a list comprehension",
    ast.MatchMapping: "a dict pattern; use `in` and a subscript",
    ast.ClassDef: "a class inside a function; move it to the top of the file",
    ast.AsyncFunctionDef: "an async function; use a plain def",
    ast.Yield: "yield; return a tuple",
    ast.YieldFrom: "yield from; return a tuple",
    ast.Import: "an import inside a function; move it to the top of the file",
    ast.ImportFrom: "an import inside a function; move it to the top of the file",
}
_SCOPES = ast.FunctionDef | ast.Lambda | ast.GeneratorExp | ast.ListComp


def check_subset(definition: Definition, filename: str) -> None:
    """Refuse the first construct in a function that is outside the subset."""
    parameters = (node for node in ast.iter_child_nodes(definition.args) if type(node) is ast.arg)
    for part in (*parameters, *body_of(definition)):
        for node, runs in _walk(part, True):
            if objection := _objection(node) if runs else _side_effect(node):
                line = getattr(node, "lineno", definition.lineno)
                raise Unsupported(objection, Place(filename, line))


def body_of(definition: Definition) -> list[ast.stmt]:
    if isinstance(definition, ast.FunctionDef):
        return definition.body
    return [ast.copy_location(ast.Return(definition.body), definition.body)]


@lru_cache(maxsize=4096)
def bound_names(*roots: ast.AST) -> frozenset[str]:
    """Return the names that code assigns in its own scope."""
    names: set[str] = set()
    pending = list(roots)
    for node in pending:
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            names.add(node.id)
        elif isinstance(node, ast.FunctionDef | ast.MatchAs | ast.MatchStar) and node.name:
            names.add(node.name)
        if not isinstance(node, _SCOPES):
            pending += ast.iter_child_nodes(node)
    return frozenset(names)


def _walk(node: ast.AST, runs: bool) -> Iterator[tuple[ast.AST, bool]]:
    """Yield every node, with whether it is translated. Annotations and error messages are not."""
    yield node, runs
    for field, value in ast.iter_fields(node):
        skipped = field in ("annotation", "returns", "msg", "exc", "cause")
        for child in value if isinstance(value, list) else [value]:
            if isinstance(child, ast.AST):
                yield from _walk(child, runs and not skipped)


def _side_effect(node: ast.AST) -> str | None:
    if isinstance(node, ast.Yield | ast.YieldFrom | ast.Await | ast.NamedExpr):
        return "yield, await or := in an annotation or an error message; move it out"
    return None


def _objection(node: ast.AST) -> str | None:
    if not isinstance(node, _KNOWN):
        return _NAMES.get(
            type(node), f"`{ast.unparse(node).splitlines()[0]}`; write it in simpler steps"
        )
    for field in ("id", "attr", "arg", "name"):
        if (name := getattr(node, field, None) or "").startswith("__") and name != "__name__":
            return f"the name {name}, which Python may treat specially; drop the underscores"
    if isinstance(node, _SCOPES) and any(isinstance(n, ast.NamedExpr) for n in _borders(node)):
        return ":= in a comprehension or a default argument; assign on a line of its own"
    match node:
        case ast.Constant(value) if type(value) not in (int, bool, str, type(None)):
            return f"the {type(value).__name__} {ast.unparse(node)}; use integers"
        case ast.BinOp(op=ast.Div()) | ast.AugAssign(op=ast.Div()):
            return "true division, which gives a float; use //"
        case ast.Name(ctx=ast.Del()):
            return "del on a name; leave it out"
        case ast.Attribute(ctx=ast.Store() | ast.Del()):
            return f"assignment to {ast.unparse(node)}; build a new object"
        case ast.FunctionDef() if node.decorator_list or getattr(node, "type_params", []):
            return "a decorated or generic inner function; move it to the top of the file"
        case ast.GeneratorExp(generators=loops) | ast.ListComp(generators=loops):
            if len(loops) > 1 or loops[0].is_async:
                return "a comprehension with several loops; use for statements"
    return None


def _borders(scope: _SCOPES) -> Iterator[ast.AST]:
    """Yield the parts of an inner scope from which := would assign in the outer one."""
    return ast.walk(scope.args if isinstance(scope, Definition) else scope)
