"""Hand the proved functions to numba, and cache the machine code safely."""

import hashlib
import warnings
from collections.abc import Callable
from typing import Any, NoReturn, TypeVar

import numba
from numba.extending import register_jitable

from dynnikov.kernel.dialect.definitions import Declined
from dynnikov.kernel.dialect.kinds import Array
from dynnikov.kernel.dialect.survey import Survey

Function = TypeVar("Function", bound=Callable[..., Any])

_inlined: set[Callable[..., Any]] = set()
_facts: list[object] = []
"""What the inlined functions are, as loaded. The files may no longer say."""


def inline(*functions: Callable[..., Any], integers: Any = None) -> None:
    """Let compiled code call these very functions, if numba reads them as Python does.

    Their variables get the type `integers`, if it is given. Those of their helpers do not.
    """
    for function in functions:
        try:
            survey = Survey.of(function)
        except Declined as declined:
            _give_up(f"{declined.place}: it does not compile {declined.what}")
        _facts.append((survey.facts, str(integers)))
        for reached in survey.functions.keys() - _inlined:
            variables = reached.__code__.co_varnames if integers and reached in functions else ()
            register_jitable(
                forceinline=True,
                locals=dict.fromkeys(variables, integers),
                # To count the references to an array would cost more than a short row does.
                _nrt=Array not in reached.__annotations__.values(),
            )(reached)
            _inlined.add(reached)


def compiled(signature: Any) -> Callable[[Function], Function]:
    """Compile a function now, or load it from the cache. It runs without the GIL."""

    def decorate(function: Function) -> Function:
        # numba names its cache after the function, and notices changes in that one file only.
        facts = repr((_code_of(function), _code_of(inline), _facts))
        function.__qualname__ += "_" + hashlib.sha256(facts.encode()).hexdigest()[:16]
        for cache in True, False:  # the cache may be unwritable or damaged
            try:
                compiler = numba.njit([signature], nogil=True, cache=cache, _nrt=False)
                machine_code: Function = compiler(function)
            except Exception as error:
                failure = type(error).__name__
            else:
                return machine_code
        _give_up(f"numba raised {failure} on {function.__name__} or a function that it calls")

    return decorate


def _give_up(reason: str) -> NoReturn:
    """Warn, and fail the import, so that rows are counted as if numba were not installed."""
    message = f"counting exactly, without the faster kernel: {reason} (see docs/counting.md)"
    warnings.warn(message, RuntimeWarning, stacklevel=3)
    raise ImportError(message) from None


def _code_of(function: Callable[..., Any]) -> object:
    code = function.__code__
    used = [function.__globals__.get(name) for name in code.co_names]
    return code.co_code, code.co_consts, code.co_names, [x for x in used if isinstance(x, int)]
