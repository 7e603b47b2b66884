"""`functools.cache` and `lru_cache`, which change nothing as long as a hit is as good as a call.

So equal arguments must be alike, which True and 1 are not, and the result must be safe to share.
"""

import gc
import inspect
from functools import cache
from types import FunctionType
from typing import Any

from dynnikov.verify.python.model.execution import Execution
from dynnikov.verify.python.model.sequences import ANY_INDEX, Sequence
from dynnikov.verify.python.model.values import (
    Instance,
    Member,
    Unsupported,
    Value,
    is_bool,
    is_int,
    is_number,
    options_of,
    unwrapped,
)

Cached: Any = type(cache(abs))


def call_cached(
    execution: Execution, callee: Any, args: tuple[Value, ...], keywords: dict[str, Value]
) -> Value:
    function = vars(callee).get("__wrapped__")
    if type(function) is not FunctionType or function not in gc.get_referents(callee):
        raise Unsupported("a cache of anything but a plain function; put @cache on a def")
    if execution.bits is not None:
        raise Unsupported(f"the cached {function.__name__}() in machine integers; remove the cache")
    # An annotation holds all the callers to the same choice between True and 1.
    kinds = inspect.get_annotations(function)
    names = function.__code__.co_varnames[: function.__code__.co_argcount]
    given = [*zip([*names, *[""] * len(args)], args, strict=False), *keywords.items()]
    for name, value in given:
        if not _all(is_bool if kinds.get(name) in (bool, "bool") else _has_no_equal, value):
            raise Unsupported(
                f"this argument of the cached {function.__name__}(); pass integers, strings and "
                "plain tuples of them, and a bool just where the parameter is annotated bool"
            )
    result = execution.call(function, args, keywords)
    if not _all(_is_frozen, result):
        raise Unsupported(f"a result that the cached {function.__name__}() shares; return a tuple")
    return result


def _all(test: Any, value: Value) -> bool:
    return all(test(option) for _, option in options_of(value))


def _has_no_equal(value: Value) -> bool:
    """Whether it can be hashed, and differs from each value of another type that passes too."""
    if type(value) is tuple or isinstance(value, Instance | Sequence):
        return all(_all(_has_no_equal, part) for part in _parts(value))
    return is_int(value) or isinstance(value, str | None) or isinstance(unwrapped(value), Member)


def _is_frozen(value: Value) -> bool:
    if isinstance(value, tuple | Instance | Sequence):
        return all(_all(_is_frozen, part) for part in _parts(value))
    return is_number(value) or isinstance(value, str | Member | FunctionType | None)


def _parts(value: Value) -> Value:
    if isinstance(value, Sequence):
        return [value.at(ANY_INDEX)]
    return value.fields.values() if isinstance(value, Instance) else value
