"""`functools.cache` and `lru_cache`, which change nothing as long as a hit is as good as a call.

So equal arguments must be alike, which True and 1 are not, and the result must be safe to share.
"""

import gc
import inspect
from functools import cache
from types import FunctionType
from typing import Any

from dynnikov.verify.python.model.execution import Execution
from dynnikov.verify.python.model.mappings import contents
from dynnikov.verify.python.model.sequences import Sequence
from dynnikov.verify.python.model.values import (
    Instance,
    Member,
    Unsupported,
    Value,
    is_bool,
    is_int,
    unwrapped,
)
from dynnikov.verify.solving.terms import Term

Cached: Any = type(cache(abs))
_FROZEN = (Term, int, str, type(None), Member, FunctionType, tuple, Instance, Sequence)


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
        is_admitted = is_bool if kinds.get(name) in (bool, "bool") else _has_no_twin
        if not all(map(is_admitted, contents(value))):
            raise Unsupported(
                f"this argument of the cached {function.__name__}(); pass integers, strings and "
                "plain tuples of them, and a bool just where the parameter is annotated bool"
            )
    result = execution.call(function, args, keywords)
    if not all(isinstance(part, _FROZEN) for part in contents(result)):
        raise Unsupported(f"a result that the cached {function.__name__}() shares; return a tuple")
    return result


def _has_no_twin(value: Value) -> bool:
    """Return whether a value can be hashed, and equals no admitted value of another type."""
    is_simple = is_int(value) or isinstance(unwrapped(value), Member) or type(value) is tuple
    return is_simple or isinstance(value, str | Instance | Sequence | None)
