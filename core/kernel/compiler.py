"""Hand the proved functions to numba, and cache the machine code safely."""

import hashlib
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

import numba
from numba.extending import register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])

_inlined: list[Callable[..., Any]] = []


def inlined(function: Function, integers: Any = None) -> Function:
    """Let compiled code call this very function, with its variables of type `integers` if given."""
    variables = function.__code__.co_varnames if integers else ()
    register_jitable(forceinline=True, locals=dict.fromkeys(variables, integers))(function)
    _inlined.append(function)
    return function


def compiled(*signatures: Any) -> Callable[[Function], Function]:
    """Compile a function now, or load it from the cache. It runs without the GIL."""

    def decorate(function: Function) -> Function:
        # numba names its cache after the function, and notices changes in that one file only.
        function.__qualname__ += "_" + _fingerprint([function, inlined, *_inlined])
        machine_code: Function
        try:
            machine_code = numba.njit(list(signatures), nogil=True, cache=True)(function)
        except Exception:  # the cache is unwritable or damaged; any other error comes again
            machine_code = numba.njit(list(signatures), nogil=True)(function)
        return machine_code

    return decorate


def _fingerprint(functions: Iterable[Callable[..., Any]]) -> str:
    """A digest of the code as loaded, which the files may no longer hold."""
    digest = hashlib.sha256()
    for function in functions:
        code = function.__code__
        used = [function.__globals__.get(name) for name in code.co_names]
        constants = [value for value in used if isinstance(value, int)]
        digest.update(repr((code.co_code, code.co_consts, code.co_names, constants)).encode())
    return digest.hexdigest()[:16]
