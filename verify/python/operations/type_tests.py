"""`type` and `isinstance`. Each option of a value has one class, so both give constants."""

from dynnikov.verify.python.model.execution import Execution
from dynnikov.verify.python.model.mappings import Table
from dynnikov.verify.python.model.sequences import Sequence
from dynnikov.verify.python.model.values import (
    Instance,
    ListValue,
    Member,
    Record,
    Text,
    Unsupported,
    Value,
    is_bool,
    is_number,
    kind_of,
)

_STANDS_FOR = {tuple: tuple, Sequence: tuple, ListValue: list, str: str, Text: str, range: range}


def type_of(value: Value) -> type:
    if is_number(value):
        return bool if is_bool(value) else int
    if isinstance(value, Record | Instance | Table):
        return value.cls
    if isinstance(value, Member):
        return type(value.member)
    if value is None:
        return type(None)
    for model, cls in _STANDS_FOR.items():
        if isinstance(value, model):
            return cls
    raise Unsupported(f"the type of {kind_of(value)}; test the type of data only")


def is_instance(execution: Execution, value: Value, classes: Value, /) -> bool:
    """Python's isinstance. Only classes whose metaclass is Python's own get this far."""
    if type(classes) is tuple:
        return any(is_instance(execution, value, each) for each in classes)
    if not isinstance(classes, type):
        raise Unsupported(f"isinstance() with {kind_of(classes)}; give a class or a tuple of them")
    return issubclass(type_of(value), classes)
