"""`within_bits`: run a function, and require that each integer that it computes fits a word.

In Python that is done with a subclass of int. So `type` and caches, which could tell it from int or
keep it, are refused there, and nothing may come out that the subclass could hide in.
"""

from types import FunctionType

from dynnikov.verify.python.model.annotations import conforms
from dynnikov.verify.python.model.execution import Execution
from dynnikov.verify.python.model.values import (
    ListValue,
    Unsupported,
    Value,
    is_int,
    is_number,
    options_of,
)


def call_within_bits(execution: Execution, bits: Value, function: Value, *args: Value) -> Value:
    if type(bits) is not int or bits < 1 or type(function) is not FunctionType:
        raise Unsupported(
            "this within_bits(); give a constant such as 64, and a top-level function"
        )

    def check(result: Value = None) -> Value:
        lists = (x.items(execution.guard) if isinstance(x, ListValue) else (x,) for x in args)
        if not (_is_plain(result) and all(conforms(x, tuple[int, ...]) for x in lists)):
            raise Unsupported(
                "within_bits() on other types; pass ints or lists of ints, return ints"
            )
        return result

    check()
    with execution.setting(bits=bits):
        for number in filter(is_int, args):
            execution.computed(number)
        return check(execution.call(function, args, {}))


def _is_plain(value: Value) -> bool:
    return all(
        all(map(_is_plain, x)) if type(x) is tuple else x is None or is_number(x)
        for _, x in options_of(value)
    )
