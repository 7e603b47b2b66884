"""Attributes and constructors, of modules and of the classes that `classes` admits."""

import inspect
from dataclasses import dataclass
from enum import Enum, EnumType
from types import FunctionType, MemberDescriptorType, ModuleType
from typing import Any, ClassVar

from dynnikov.verify.python.admission.caches import Cached
from dynnikov.verify.python.admission.classes import (
    FIELD,
    check_plain,
    class_attribute,
    field_names,
)
from dynnikov.verify.python.admission.constants import constant
from dynnikov.verify.python.admission.source import reassigned_in
from dynnikov.verify.python.model.execution import Execution
from dynnikov.verify.python.model.mappings import Table
from dynnikov.verify.python.model.values import (
    UNBOUND,
    Instance,
    Member,
    Record,
    Slotted,
    Unsupported,
    Value,
    kind_of,
)
from dynnikov.verify.python.operations.builtin_functions import Method, method_of
from dynnikov.verify.python.operations.operators import value_for


@dataclass(frozen=True, eq=False)
class Bound:
    """A function of a class, with its first argument."""

    function: Value
    owner: Value
    kind: ClassVar = "a method"


def slotted(args: tuple[Value, ...], fields: dict[str, Value]) -> Slotted:
    match args:
        case [type() as cls] if class_attribute(cls, "__getattribute__") is object.__getattribute__:
            slots = {name: class_attribute(cls, name) for name in fields}
            if all(type(x) is MemberDescriptorType and x.__name__ == n for n, x in slots.items()):
                return Slotted(cls, fields)
    raise Unsupported("with_slots() on anything but plain slots; list them in __slots__")


def attribute(execution: Execution, owner: Value, name: str) -> Value:
    if type(owner) is ModuleType and name in vars(owner):
        dotted = f"{vars(owner).get('__name__')}.{name}"
        if name in reassigned_in(vars(owner).get("__file__")):
            raise Unsupported(f"{dotted}, which is global state; pass it as an argument")
        return constant(vars(owner)[name], dotted)
    if isinstance(owner, EnumType) and name in owner.__members__:
        return constant(owner.__members__[name], name)
    if name == "__name__" and type(owner) in (FunctionType, Cached) and hasattr(owner, name):
        return constant(owner.__name__, name)
    if isinstance(owner, Instance | Slotted) and name in owner.fields:
        return owner.fields[name]
    if isinstance(owner, type | Record | Instance | Slotted | Member):
        if (found := _of_class(execution, owner, name)) is not UNBOUND:
            return found
    elif method := method_of(owner, name):
        return method
    raise Unsupported(
        f"the attribute or method .{name} of {kind_of(owner)}; use a field, or a name at the top "
        "of the file"
    )


def _of_class(execution: Execution, owner: Value, name: str) -> Value:
    is_class = isinstance(owner, type)
    cls = owner if is_class else type(owner.member) if isinstance(owner, Member) else owner.cls
    found = class_attribute(cls, name)
    if isinstance(owner, Member):
        if name in ("name", "value") and found is vars(Enum)[name]:
            return constant(getattr(owner.member, name), f"{cls.__name__}.{name}")
        if name in vars(owner.member):
            return UNBOUND
    if isinstance(owner, Record):
        if type(found) is FIELD:
            return found.__get__(owner)
        if name == "_replace":
            return Method(name, _replace, owner)
    if not is_class and any(found is x for x in (tuple.index, str.startswith, str.endswith)):
        return method_of(owner, name)
    if type(found) in (FunctionType, Cached):
        return found if is_class else Bound(found, owner)
    if type(found) in (staticmethod, classmethod) and type(found.__func__) is FunctionType:
        return found.__func__ if type(found) is staticmethod else Bound(found.__func__, cls)
    if type(found) is property and not is_class:
        return execution.call(constant(found.fget, name), (owner,), {})
    return UNBOUND


def construct(
    execution: Execution, cls: Any, args: tuple[Value, ...], keywords: dict[str, Value]
) -> Value:
    check_plain(cls)
    if issubclass(cls, Enum):
        if keywords or len(args) != 1:
            raise Unsupported(f"{cls.__name__}() with these arguments; give one value")
        pairs = [(key, x) for x in cls.__members__.values() for key in (x, x._value_)]
        return value_for(execution, Table(dict, list(constant(tuple(pairs), cls.__name__))), *args)
    signature = inspect.signature(cls.__new__ if issubclass(cls, tuple) else cls.__init__)
    try:
        given = signature.bind(None, *args, **keywords).arguments
    except TypeError:
        execution.fail()
    fields = {
        name: given[name] if name in given else constant(signature.parameters[name].default, name)
        for name in field_names(cls)
    }
    if issubclass(cls, tuple):
        return Record.of(cls, fields.values())
    instance = Instance(cls, fields)
    if hasattr(cls, "__post_init__"):
        execution.call(attribute(execution, instance, "__post_init__"), (), {})
    return instance


def _replace(execution: Execution, record: Record, /, **changes: Value) -> Value:
    fields = dict(zip(field_names(record.cls), record, strict=True))
    execution.fail_if(not changes.keys() <= fields.keys())
    return Record.of(record.cls, (fields | changes).values())
