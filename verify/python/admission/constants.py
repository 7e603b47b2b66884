"""Objects from outside a function, admitted if nothing changes them and they have no tricks."""

import gc
import sys
from dataclasses import is_dataclass
from enum import Enum, EnumType
from numbers import Integral
from types import FunctionType, MappingProxyType, ModuleType
from typing import Any

from dynnikov.verify.python.admission.caches import Cached
from dynnikov.verify.python.admission.classes import check_plain, field_names
from dynnikov.verify.python.admission.mutability import check_only_read
from dynnikov.verify.python.model.mappings import Table
from dynnikov.verify.python.model.values import (
    Instance,
    ListValue,
    Member,
    Record,
    Unsupported,
    Value,
)
from dynnikov.verify.python.operations.builtin_functions import is_builtin
from dynnikov.verify.python.operations.printing import is_logger

_THEMSELVES = (int, bool, str, type(None), range, FunctionType, ModuleType, Cached, type, EnumType)


def constant(value: Any, name: str) -> Value:
    cls = type(value)
    if any(cls is each for each in _THEMSELVES) or is_builtin(value) or value is Integral:
        return value
    if is_logger(value) or value is sys.stdout or value is sys.stderr:
        return value
    if cls is tuple:
        return tuple(constant(item, name) for item in value)
    if any(cls is each for each in (list, dict, set, frozenset, MappingProxyType)):
        return _table(value, name)
    if issubclass(cls, Enum):
        check_plain(cls)
        return Member(value)
    if is_dataclass(cls) or (issubclass(cls, tuple) and hasattr(cls, "_fields")):
        return _record(value, name)
    if callable(value):
        raise Unsupported(
            f"{name}, which is not a plain function or a supported built-in; write it with def"
        )
    raise Unsupported(f"{name}, of type {cls.__name__}; use integers, strings and tuples")


def _record(value: Any, name: str) -> Value:
    check_plain(cls := type(value))
    fields = field_names(cls)
    if not getattr(value, "__dict__", {}).keys() <= set(fields):
        raise Unsupported(f"{name}, which has attributes besides its fields; make them fields")
    if issubclass(cls, tuple):
        return Record.of(cls, constant(tuple(value), name))
    return Instance(cls, {field: constant(getattr(value, field), name) for field in fields})


def _table(value: Any, name: str) -> Value:
    cls = type(value)
    if cls is MappingProxyType:
        (value,) = gc.get_referents(value)
        if type(value) is not dict:
            raise Unsupported(f"{name}, a proxy of a {type(value).__name__}; use a dict")
    if cls is not frozenset:
        check_only_read(value, name)
    if cls is list:
        return ListValue(constant(tuple(value), name), is_shared=True)
    entries = value if type(value) is dict else dict.fromkeys(value)
    return Table(cls, list(constant(tuple(entries.items()), name)))
