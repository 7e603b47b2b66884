"""Annotations as sets of values: whether a value has a type, and any value that has it."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from types import GenericAlias
from typing import Any, ClassVar, Literal, TypeVar, get_args, get_origin

from dynnikov.verify.obligations import Function, normalised
from dynnikov.verify.python.model.execution import Execution
from dynnikov.verify.python.model.iteration import sequence_of
from dynnikov.verify.python.model.sequences import ANY_INDEX, LENGTH, Either, Formula, Sequence
from dynnikov.verify.python.model.values import (
    Choice,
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


@dataclass(frozen=True, eq=False)
class Typed:
    """A function passed to a law or an opaque function. Each of its results is type-checked."""

    function: Value
    parameters: list[object]
    result: object
    receiver: Function
    kind: ClassVar = "a function"


def annotations(function: Function) -> dict[str, Any]:
    try:
        types = inspect.get_annotations(function, eval_str=True)
    except Exception as error:
        raise Unsupported(f"the annotations of {function.__name__}: {error}") from None
    return {name: normalised(kind) for name, kind in types.items()}


def declared_types(function: Function, arguments: dict[str, Value]) -> dict[str, Any]:
    """Return the annotations of a function for one call, with its type variables filled in.

    A type variable gets its meaning from the annotations of a function that is passed.
    """
    kinds, meanings = annotations(function), dict[object, object]()
    for name, value in arguments.items():
        passed = value.function if isinstance(value, Typed) else value
        if get_origin(kinds.get(name)) is Callable and inspect.isfunction(passed):
            meanings |= zip(kinds[name].__args__, annotations(passed).values(), strict=False)

    def filled(kind: Any) -> object:
        if get_origin(kind) is Callable:
            return GenericAlias(get_origin(kind), tuple(map(filled, kind.__args__)))
        return meanings.get(kind, kind) if isinstance(kind, TypeVar) else kind

    return {name: filled(kind) for name, kind in kinds.items()}


def typed(receiver: Function, value: Value, kind: Any) -> Value:
    """Check a value against a type that the receiver declares, and wrap the functions in it."""
    if conforms(value, kind := normalised(kind)):
        return value
    if isinstance(value, Choice):
        return select([(when, typed(receiver, option, kind)) for when, option in value.options])
    if get_origin(kind) is Callable and kind_of(value) == Typed.kind:
        *parameters, result = kind.__args__
        return Typed(value, parameters, result, receiver)
    if get_origin(kind) is tuple and (items := _typed_items(value, kind)):
        return tuple(typed(receiver, *item) for item in items)
    raise mistyped(receiver)


def mistyped(function: Function) -> Unsupported:
    return Unsupported(f"{function.__name__}() with values of other types than it declares")


def conforms(value: Value, kind: object) -> bool:
    """Return whether the value has this type on every path."""

    def plain(value: Value) -> bool:
        parts = get_args(kind)
        if kind in (None, type(None), str):
            return type(value) is (kind or type(None))
        if get_origin(kind) is Literal:
            return any(type(value) is type(part) and value == part for part in parts)
        if get_origin(kind) is not tuple:
            return (kind is int and is_int(value)) or (kind is bool and is_bool(value))
        if ... in parts and isinstance(value, Sequence):
            return conforms(value.at(ANY_INDEX), parts[0])
        items = _typed_items(value, kind)
        return items is not None and all(conforms(*item) for item in items)

    return kind in (Any, object) or all(plain(option) for _, option in options_of(value))


def _typed_items(value: Value, kind: object) -> list[tuple[Value, object]] | None:
    """Pair each item of a plain tuple with its type. Return None if the value has another shape."""
    if type(value) is not tuple:
        return None
    parts = get_args(kind)[:1] * len(value) if ... in get_args(kind) else get_args(kind)
    return list(zip(value, parts, strict=True)) if len(parts) == len(value) else None


def arbitrary(execution: Execution, kind: object, name: str, *arguments: Int) -> Value:
    """Return an unknown value of a type, which depends only on the arguments."""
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
        length = terms.apply(f"{name}.{LENGTH.label}", *arguments)
        item = _maker(execution, parts[0], name, None)
        execution.know(terms.at_most(0, length))
        return lambda *at: Formula(length, None, lambda index: item(*at, index))
    raise Unsupported(f"an unknown value of type {kind}")


def identity(execution: Execution, sequence: Sequence) -> Int:
    """Return an integer that stands for a whole sequence, as an unknown function's argument."""
    shape, numbers = _item_of(execution, sequence)
    execution.refuse_varying(sequence.length, *numbers)
    name = execution.named((shape, sequence.length, *numbers), "tuple")
    if isinstance(sequence, Either):  # as when a function has two returns
        arms = (identity(execution, arm) for arm in (sequence.yes, sequence.no))
        chosen = terms.if_int(sequence.condition, *arms)
        execution.definitions.setdefault(name, terms.equal(terms.variable(name), chosen))
    return terms.variable(name)


def _item_of(execution: Execution, sequence: Sequence) -> tuple[object, list[Int]]:
    return leaves(execution, sequence.at(ANY_INDEX), is_item=True)


def leaves(execution: Execution, value: Value, is_item: bool = False) -> tuple[object, list[Int]]:
    """Split a value into its shape and its integers. Values that agree in both are equal."""
    if isinstance(value, Typed):
        return leaves(execution, value.function)
    if type(value) is tuple:
        parts = [leaves(execution, item, is_item) for item in value]
        return tuple(shape for shape, _ in parts), [x for _, numbers in parts for x in numbers]
    if isinstance(value, Choice) and conforms(value, tuple[int, ...]) and not is_item:
        value = select([(when, sequence_of(execution, x)) for when, x in value.options])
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
