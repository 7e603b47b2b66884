"""Which classes are plain: named tuples, frozen dataclasses and enums with no tricks.

A class is compared with a twin that Python makes from the same fields. If their special methods
have the same code, then no operator, constructor or conversion runs anything of the user's.
"""

import dataclasses
from collections import namedtuple
from enum import Enum, EnumType, IntEnum, StrEnum
from functools import lru_cache
from types import FunctionType, MemberDescriptorType
from typing import Any

from dynnikov.verify.python.model.values import UNBOUND, Unsupported

# fmt: off
_INERT = {
    "__module__", "__qualname__", "__doc__", "__dict__", "__weakref__", "__slots__",
    "__annotations__", "__annotate_func__", "__annotations_cache__", "__firstlineno__",
    "__static_attributes__", "__classdictcell__", "__orig_bases__", "__match_args__",
    "__dataclass_fields__", "__dataclass_params__", "__getstate__", "__setstate__", "__slotnames__",
    "__post_init__",
}
# fmt: on
FIELD = type(vars(namedtuple("Sample", "field"))["field"])
_HOOKS = ("_make", "_replace", "_fields", "_missing_")


def check_plain(cls: type) -> None:
    twin = _twin(cls)
    if twin is None or type(cls) is not type(twin):
        raise Unsupported(
            f"the class {cls.__name__}; use integers, tuples, a NamedTuple, an Enum or a "
            "dataclass with frozen=True"
        )
    if issubclass(cls, tuple):
        fields = (class_attribute(cls, name) for name in field_names(cls))
        if any(type(field) is not FIELD for field in fields):
            raise Unsupported(f"the class {cls.__name__}, which overrides a field; rename that")
    own, usual = _special_methods(cls), _special_methods(twin)
    for name in sorted(own.keys() | usual.keys()):
        if own.get(name) != usual.get(name):
            raise Unsupported(
                f"the class {cls.__name__}, whose {name} is not the usual one; keep to plain "
                "fields, and methods with ordinary names"
            )


def class_attribute(cls: type, name: str) -> Any:
    """Return what the class or a base holds under a name, before any descriptor has run."""
    return next((vars(base)[name] for base in cls.__mro__ if name in vars(base)), UNBOUND)


def field_names(cls: Any) -> tuple[str, ...]:
    return cls._fields if issubclass(cls, tuple) else tuple(x.name for x in dataclasses.fields(cls))


@lru_cache(maxsize=256)
def _twin(cls: Any) -> Any:
    if type(cls) is EnumType and (mixed := class_attribute(cls, "_member_type_")) in (
        object,
        int,
        str,
    ):
        base: Any = next(each for each in (IntEnum, StrEnum, Enum) if issubclass(cls, each))
        return base(
            "Twin", {"A": mixed()}, type=mixed if base is Enum and mixed is not object else None
        )
    if issubclass(cls, tuple) and hasattr(cls, "_fields"):
        return namedtuple("Twin", cls._fields, rename=True)
    options = class_attribute(cls, "__dataclass_params__")
    if options is UNBOUND or not options.frozen:
        return None
    fields = dataclasses.fields(cls)
    held = (class_attribute(cls, each.name) for each in fields)
    if any(hasattr(x, "__set__") and type(x) is not MemberDescriptorType for x in held):
        return None
    return dataclasses.make_dataclass(
        "Twin",
        [(x.name, object, dataclasses.field(kw_only=x.kw_only, repr=x.repr)) for x in fields],
        namespace={"__post_init__": None} if hasattr(cls, "__post_init__") else {},
        frozen=True,
        order=options.order,
    )


def _special_methods(cls: type) -> dict[str, object]:
    names = {name for base in cls.__mro__ for name in vars(base)} - _INERT
    special = (name for name in names if name.startswith("__") or name in _HOOKS)
    return {name: (_behaviour(class_attribute(cls, name)),) for name in special}


def _behaviour(member: Any) -> object:
    if type(member) in (staticmethod, classmethod):
        return type(member), _behaviour(member.__func__)
    if type(member) is not FunctionType:
        return member
    code, wrapped = member.__code__, _behaviour(vars(member).get("__wrapped__"))
    return code.co_code, code.co_consts, code.co_names, code.co_varnames, wrapped
