"""Annotations as sets of values: whether a value has a type, and any value that has it."""

import inspect
from collections.abc import Callable
from typing import Any, Literal, get_args, get_origin

from dynnikov.verify.obligations import Function, normalised
from dynnikov.verify.python.model.execution import Execution
from dynnikov.verify.python.model.sequences import ANY_INDEX, Formula, Sequence
from dynnikov.verify.python.model.values import (
    Unsupported,
    Value,
    is_bool,
    is_int,
    kind_of,
    options_of,
    select,
)
from dynnikov.verify.solving import terms
from dynnikov.verify.solving.terms import Int


def annotations(function: Function) -> dict[str, Any]:
    try:
        types = inspect.get_annotations(function, eval_str=True)
    except Exception as error:
        raise Unsupported(f"the annotations of {function.__name__}: {error}") from None
    return {name: normalised(kind) for name, kind in types.items()}


def conforms(value: Value, kind: object) -> bool:
    """Whether the value has this type on every path."""

    def plain(value: Value) -> bool:
        parts = get_args(kind)
        if kind is None:
            return value is None
        if get_origin(kind) is Literal:
            return any(type(value) is type(part) and value == part for part in parts)
        if get_origin(kind) is not tuple:
            return (kind is int and is_int(value)) or (kind is bool and is_bool(value))
        if ... in parts and isinstance(value, Sequence):
            return conforms(value.at(ANY_INDEX), parts[0])
        if type(value) is not tuple:
            return False
        parts = parts[:1] * len(value) if ... in parts else parts
        return len(parts) == len(value) and all(map(conforms, value, parts))

    return all(plain(option) for _, option in options_of(value))


def arbitrary(execution: Execution, kind: object, name: str, *arguments: Int) -> Value:
    """Any value of a type, of which nothing is known but that it is a function of the arguments."""
    execution.is_exact = False
    maker = _maker(execution, kind, name, arguments)
    return maker(*arguments)


def _maker(
    execution: Execution, kind: object, name: str, arguments: tuple[Int, ...] | None
) -> Callable[..., Value]:
    parts = get_args(kind)
    if kind is int:
        return lambda *at: terms.apply(name, *at)
    if kind is bool:
        return lambda *at: terms.less(0, terms.apply(name, *at))
    if get_origin(kind) is Literal:
        return lambda *at: select(
            [(terms.equal(terms.apply(name, *at), j), part) for j, part in enumerate(parts)]
        )
    if get_origin(kind) is tuple and ... not in parts:
        makers = [_maker(execution, x, f"{name}.{j}", arguments) for j, x in enumerate(parts)]
        return lambda *at: tuple(make(*at) for make in makers)
    if get_origin(kind) is tuple and arguments is not None:
        length, item = (
            terms.apply(f"{name}.length", *arguments),
            _maker(execution, parts[0], name, None),
        )
        execution.know(terms.at_most(0, length))
        return lambda *at: Formula(length, None, lambda index: item(*at, index))
    raise Unsupported(f"an unknown value of type {kind}")


def identity(execution: Execution, sequence: Sequence) -> Int:
    """An integer that stands for all of a sequence, as the argument of an unknown function."""
    shape, numbers = _item_of(execution, sequence)
    execution.refuse_varying(sequence.length, *numbers)
    return terms.variable(execution.named((shape, sequence.length, *numbers), "tuple"))


def _item_of(execution: Execution, sequence: Sequence) -> tuple[object, list[Int]]:
    return leaves(execution, sequence.at(ANY_INDEX), is_item=True)


def leaves(execution: Execution, value: Value, is_item: bool = False) -> tuple[object, list[Int]]:
    """A value as its shape and some integers. Values that agree in both are equal."""
    if type(value) is tuple:
        parts = [leaves(execution, item, is_item) for item in value]
        return tuple(shape for shape, _ in parts), [x for _, numbers in parts for x in numbers]
    # A sequence inside another would share its index, so that only the diagonal would count.
    if isinstance(value, Sequence) and not is_item:
        return (Sequence, _item_of(execution, value)[0]), [identity(execution, value)]
    if is_int(value) or is_bool(value):
        return (int, [value]) if is_int(value) else (bool, [terms.if_int(value, 1, 0)])
    options = options_of(value)
    if len(options) > 1 and all(isinstance(option, str) for _, option in options):
        numbered = [(when, number) for number, (when, _) in enumerate(options)]
        return (str, *(option for _, option in options)), [select(numbered)]
    if isinstance(value, str) or inspect.isfunction(value):
        return value, []
    raise Unsupported(f"{kind_of(value)} here, in an argument of a function that is not read")
