"""Put other functions in place of the shipped ones, without changing any module.

Whatever can reach a replaced function is copied, with its references redirected. The copies are
ordinary Python values, so the translator reads and a replay runs one and the same thing.
"""

import builtins
import sys
from abc import ABCMeta
from collections import defaultdict
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import Field, replace
from functools import WRAPPER_ASSIGNMENTS, cached_property, lru_cache, partial
from types import (
    CellType,
    FunctionType,
    MappingProxyType,
    MemberDescriptorType,
    MethodType,
    ModuleType,
    SimpleNamespace,
)
from typing import Any, TypeVar, cast

from dynnikov.verify.obligations import Function, Obligation
from dynnikov.verify.patching.call_graph import (
    claimed,
    is_a,
    is_own,
    members,
    names_in,
    parts,
    reached,
)
from dynnikov.verify.python.admission.caches import Cached
from dynnikov.verify.python.model.values import Unsupported

Item = TypeVar("Item")


class _Stuck:
    """Stands for a value that cannot be copied, so that the shipped one is never used."""

    def __init__(self, value: object) -> None:
        self.kind = type(value).__name__


class Substitution:
    def __init__(self, replacements: Mapping[Function, Function], package: str) -> None:
        self.replacements, self.package = replacements, package
        self._copies: dict[int, Any] = {id(old): new for old, new in replacements.items()}
        self._seen: dict[int, object] = {id(old): old for old in replacements}
        self._affected = set(self._seen)
        self._unfilled: list[Callable[[], object]] = []

    def __call__(self, value: Item) -> Item:
        """Return the value, as it would be if the replacements had been shipped."""
        if not self.replacements:
            return value
        self._survey(value)
        copy = self._copy(value)
        # Mutable values are made empty and filled afterwards, since they may hold each other.
        while self._unfilled:
            self._unfilled.pop()()
        return cast(Item, copy)

    def obligation(self, obligation: Obligation) -> Obligation:
        """Return the obligation's copy. Raises `Unsupported` if a replacement cannot be made."""
        copy = self(obligation)
        if copy is not obligation:
            for value in reached(copy, self.package, operators=True):
                if is_a(value, _Stuck):
                    what = f"a replaced function held in a {value.kind}; use a tuple or a dict"
                    raise Unsupported(what, obligation.name)
        return copy

    def _survey(self, root: object) -> None:
        """Find which of the values under a root can reach a replaced function."""
        holders: defaultdict[int, list[int]] = defaultdict(list)
        queue, affected = [root], []
        for value in queue:
            if id(value) not in self._seen:
                self._seen[id(value)] = value
                if self._imports(value):
                    affected.append(id(value))
                for part in parts(value, self.package):
                    holders[id(part)].append(id(value))
                    queue.append(part)
        affected += self._affected & holders.keys()
        for key in affected:
            self._affected.add(key)
            affected += holders.pop(key, ())

    def _imports(self, value: object) -> bool:
        """Return whether this is a function that imports a non-standard module as it runs."""
        if not (is_a(value, FunctionType) and is_own(value, self.package)):
            return False
        tops = {name.partition(".")[0] for name in names_in(value.__code__).imports}
        return not tops <= sys.stdlib_module_names

    def _copy(self, value: Any) -> Any:
        if id(value) not in self._affected:
            return value
        if id(value) not in self._copies:
            self._copies.setdefault(id(value), self._build(value))
        return self._copies[id(value)]

    def _build(self, value: Any) -> Any:
        copy, kind, later = self._copy, type(value), self._unfilled.append
        new: Any
        if kind is FunctionType:
            return self._function(value)
        if kind in (tuple, frozenset, set):
            return kind(map(copy, value))
        if kind is list:
            new = []
            later(lambda: new.extend(map(copy, value)))
        elif kind in (dict, MappingProxyType):
            new = {}
            later(lambda: new.update({copy(key): copy(x) for key, x in value.items()}))
            return new if kind is dict else kind(new)
        elif kind is CellType:
            new = CellType()
            later(lambda: setattr(new, "cell_contents", copy(value.cell_contents)))
        elif kind is ModuleType:
            new = ModuleType(value.__name__)
            later(lambda: vars(new).update(self._values(members(value))))
        elif kind in (type, ABCMeta):
            return self._class(value)
        elif kind is partial:
            return partial(copy(value.func), *map(copy, value.args), **self._values(value.keywords))
        elif kind is Cached:
            return lru_cache(**value.cache_parameters())(copy(value.__wrapped__))
        elif kind is MethodType:
            return MethodType(copy(value.__func__), copy(value.__self__))
        elif kind in (staticmethod, classmethod):
            return kind(copy(value.__func__))
        elif kind is property:
            return property(copy(value.fget), copy(value.fset), copy(value.fdel))
        elif kind is Obligation:
            return replace(value, **self._values(claimed(value)))
        else:
            return self._instance(value)
        return new

    def _values(self, mapping: Mapping[str, Any]) -> dict[str, Any]:
        return {name: self._copy(value) for name, value in mapping.items()}

    def _function(self, function: FunctionType) -> FunctionType:
        namespace = dict(function.__globals__)
        if self._imports(function):
            known = vars(builtins) | cast(Any, function).__builtins__
            namespace["__builtins__"] = known | {
                "__import__": lambda *arguments: self(known["__import__"](*arguments))
            }
        cells = tuple(map(self._copy, function.__closure__ or ()))
        new = FunctionType(function.__code__, namespace, None, None, cells)
        for name in WRAPPER_ASSIGNMENTS:
            setattr(new, name, getattr(function, name))

        def fill() -> None:
            new.__defaults__ = self._copy(function.__defaults__)
            new.__kwdefaults__ = self._copy(function.__kwdefaults__)
            vars(new).update(self._values(vars(function)))
            named = namespace.keys() & names_in(function.__code__).variables
            namespace.update({name: self._copy(namespace[name]) for name in named})

        self._unfilled.append(fill)
        return new

    def _class(self, kind: type) -> type:
        content = members(kind)
        content = {x: y for x, y in content.items() if not is_a(y, MemberDescriptorType)}
        shape = {name: content.pop(name) for name in ("__slots__", "__module__") if name in content}
        bases = tuple(map(self._copy, kind.__bases__))
        new: type = type(kind)(kind.__name__, bases, shape | {"__qualname__": kind.__qualname__})

        def fill() -> None:
            for name, member in self._values(content).items():
                setattr(new, name, member)

        self._unfilled.append(fill)
        return new

    def _instance(self, value: Any) -> Any:
        """Copy a record, whose whole state is in its items, its slots and its `__dict__`."""
        records = (object, tuple, SimpleNamespace, Field, cached_property)
        foreign = [x for x in type(value).__mro__ if not is_own(x, self.package)]
        plain = all(x in records or x.__module__ in ("abc", "typing") for x in foreign)
        if not plain or isinstance(kind := self._copy(type(value)), _Stuck):
            return _Stuck(value)
        items = [map(self._copy, value)] if is_a(value, tuple) else []
        new = cast(Any, tuple if items else foreign[0]).__new__(kind, *items)

        def fill() -> None:
            if hasattr(value, "__dict__"):
                vars(new).update(self._values(vars(value)))
            for old, copied in zip(type(value).__mro__, kind.__mro__, strict=True):
                for name, slot in members(old).items():
                    if is_a(slot, MemberDescriptorType):
                        with suppress(AttributeError):  # an empty slot
                            vars(copied)[name].__set__(new, self._copy(slot.__get__(value)))

        self._unfilled.append(fill)
        return new
