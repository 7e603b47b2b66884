"""Find the functions that a value can call, however the calls are spelt.

The walk meets objects of any library, such as lazy or dead proxies, so it runs none of their code.
"""

import dis
import gc
import sys
from collections.abc import Iterable, Iterator
from dataclasses import fields
from functools import lru_cache
from itertools import pairwise
from types import (
    BuiltinFunctionType,
    CodeType,
    FunctionType,
    GenericAlias,
    MemberDescriptorType,
    ModuleType,
    UnionType,
)
from typing import Any, NamedTuple, TypeGuard, TypeVar

from dynnikov.verify.obligations import Function, Obligation
from dynnikov.verify.python.admission.caches import Cached
from dynnikov.verify.python.admission.source import nested_code
from dynnikov.verify.python.libraries import is_library

Kind = TypeVar("Kind")
_VERIFIER = "dynnikov.verify"
_CONSTRUCTORS = ("__new__", "__init__", "__post_init__")
_LEAVES = (int, str, type(None), CodeType, GenericAlias, MemberDescriptorType, UnionType)


class Names(NamedTuple):
    """The names that a function's code mentions, by their use."""

    variables: tuple[str, ...]
    whole: frozenset[str]
    """Those that are used for more than taking an attribute."""
    attributes: frozenset[str]
    imports: tuple[str, ...]


@lru_cache(maxsize=4096)
def names_in(code: CodeType) -> Names:
    steps = [x for inner in nested_code(code) for x in dis.get_instructions(inner)]
    dotted = ("LOAD_ATTR", "LOAD_METHOD", "LOAD_SUPER_ATTR", "IMPORT_FROM")
    named = [pair for pair in pairwise(steps) if pair[0].opcode in dis.hasname]
    return Names(
        tuple({x.argval: None for x, _ in named if x.opname in ("LOAD_GLOBAL", "LOAD_NAME")}),
        frozenset(x.argval for x, following in named if following.opname not in dotted),
        frozenset(x.argval for x, _ in named if x.opname in dotted),
        tuple(x.argval for x, _ in named if x.opname == "IMPORT_NAME"),
    )


def is_a(value: object, *kinds: type[Kind]) -> TypeGuard[Kind]:
    """Do what `isinstance` does, without asking the value for its `__class__`."""
    return issubclass(type(value), kinds)


def is_own(value: FunctionType | ModuleType | type, package: str) -> bool:
    """Return whether this is the package's or a user's code, not a library's or the verifier's."""
    name: object
    if isinstance(value, type):
        name, file = value.__module__, getattr(sys.modules.get(value.__module__), "__file__", None)
    else:
        namespace = vars(value) if isinstance(value, ModuleType) else value.__globals__
        name, file = namespace.get("__name__"), namespace.get("__file__")
    top = str(name).partition(".")[0]
    if f"{name}.".startswith(f"{_VERIFIER}.") or top in sys.stdlib_module_names:
        return False
    return top == package or not (isinstance(file, str) and is_library(file))


def _is_namespace(value: object) -> TypeGuard[ModuleType | type]:
    return is_a(value, ModuleType, type)


def members(value: ModuleType | type) -> dict[str, Any]:
    """Return the attributes that hold a module's or a class's own content."""
    machinery = ("__builtins__", "__loader__", "__spec__", "__dict__", "__weakref__", "_abc_impl")
    return {name: member for name, member in vars(value).copy().items() if name not in machinery}


def claimed(obligation: Obligation) -> dict[str, Any]:
    """Return the fields of an obligation that take part in its claim."""
    names = (each.name for each in fields(obligation) if each.name not in ("covers", "signature"))
    return {name: getattr(obligation, name) for name in names}


def parts(value: Any, package: str) -> Iterable[Any]:
    """Return everything that a value holds or names directly."""
    if type(value) in _LEAVES or type(value).__module__ == "typing":
        return ()
    if is_a(value, FunctionType):
        held = [*(value.__closure__ or ()), value.__defaults__, value.__kwdefaults__, vars(value)]
        if not is_own(value, package):
            return held
        names, namespace = names_in(value.__code__), value.__globals__
        named = [namespace[name] for name in names.variables if name in namespace]
        return [*named, *held, *map(sys.modules.get, names.imports)]
    if _is_namespace(value):
        bases = value.__bases__ if isinstance(value, type) else ()
        return [*members(value).values(), *bases] if is_own(value, package) else ()
    if is_a(value, BuiltinFunctionType):
        return [value.__self__]
    if type(value) is Cached:
        return [value.__wrapped__]
    if is_a(value, Obligation):
        return claimed(value).values()
    if is_a(value, dict):
        return [*dict.values(value), *dict.keys(value), *gc.get_referents(value), type(value)]
    return value if type(value) in (tuple, list) else [*gc.get_referents(value), type(value)]


def reached(root: object, package: str, *, operators: bool = False) -> Iterator[Any]:
    """Yield the values that can be reached from a root, nearest first.

    An attribute of a module or a class counts once some function that was reached mentions its
    name. Special methods are called without a mention, and count only with `operators`.
    """
    seen: dict[int, object] = {}
    mentioned = {"__call__"}
    waiting: dict[str, list[object]] = {}
    queue: list[Any] = [root]
    for value in queue:
        if id(value) in seen:
            continue
        seen[id(value)] = value
        yield value
        if _is_namespace(value) and is_own(value, package):
            queue += value.__bases__ if isinstance(value, type) else ()
            for name, member in members(value).items():
                is_due = name in mentioned or (operators and name.startswith("__"))
                (queue if is_due else waiting.setdefault(name, [])).append(member)
            continue
        queue += parts(value, package)
        if is_a(value, FunctionType) and is_own(value, package):
            names = names_in(value.__code__)
            mentioned |= names.attributes
            queue += [x for name in sorted(names.attributes) for x in waiting.pop(name, ())]
            for name in sorted(names.whole):
                if is_a(kind := value.__globals__.get(name), type):
                    queue += [getattr(kind, method, None) for method in _CONSTRUCTORS]


def functions_under(root: object, package: str) -> dict[Function, None]:
    """Return the package's functions, and a user's, that a value can call, nearest first."""
    return {
        value: None
        for value in reached(root, package)
        if is_a(value, FunctionType)
        and is_own(value, package)
        and value.__code__.co_filename != "<string>"  # a method that `dataclass` wrote
    }


def functions_in(obligation: Obligation, package: str) -> dict[Function, None]:
    return functions_under(obligation, package)
