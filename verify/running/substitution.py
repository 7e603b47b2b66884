"""Put other functions in place of the shipped ones, without changing any module.

The package's functions are copied, with their references redirected. The copies are ordinary
Python functions, so the translator reads and a replay runs one and the same thing.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from types import CellType, FunctionType
from typing import Any, TypeVar, cast

from dynnikov.verify.obligations import Function, Obligation
from dynnikov.verify.python.source import nested_code

Item = TypeVar("Item")


class Substitution:
    def __init__(self, replacements: Mapping[Function, Function], package: str) -> None:
        self.replacements, self.package = replacements, package
        self._copies: dict[Function, Any] = dict(replacements)

    def __call__(self, value: Item) -> Item:
        """The value, as it would be if the replacements had been shipped."""
        if isinstance(value, tuple) and type(value) is tuple:
            return cast(Item, tuple(map(self, value)))
        if not isinstance(value, FunctionType):
            return value
        if value not in self._copies:
            self._copy(value)
        return cast(Item, self._copies[value])

    def obligation(self, obligation: Obligation) -> Obligation:
        fixed = {name: self(value) for name, value in obligation.fixed.items()}
        return replace(obligation, claim=self(obligation.claim), fixed=fixed)

    def _copy(self, function: FunctionType) -> None:
        if self.replacements.keys().isdisjoint(functions_under(function, self.package)):
            self._copies[function] = function
            return
        namespace = dict(function.__globals__)
        cells = tuple(CellType(self(cell.cell_contents)) for cell in function.__closure__ or ())
        copy = FunctionType(function.__code__, namespace, None, self(function.__defaults__), cells)
        copy.__annotations__, copy.__kwdefaults__ = (
            function.__annotations__,
            function.__kwdefaults__,
        )
        self._copies[function] = copy
        namespace.update((name, self(namespace[name])) for name in _global_names(function))


def functions_under(root: object, package: str) -> dict[Function, None]:
    """The package's functions that can be reached from a value by name, nearest first."""
    found: dict[Function, None] = {}
    queue = [root]
    for value in queue:
        if type(value) is tuple:
            queue += value
        elif isinstance(value, FunctionType) and value not in found and _within(value, package):
            found[value] = None
            queue += [value.__globals__[name] for name in _global_names(value)]
            queue += [cell.cell_contents for cell in value.__closure__ or ()]
            queue.append(value.__defaults__)
    return found


def functions_in(obligation: Obligation, package: str) -> dict[Function, None]:
    return functions_under((obligation.claim, *obligation.fixed.values()), package)


def _within(function: FunctionType, package: str) -> bool:
    return f"{function.__module__}.".startswith(f"{package}.")


def _global_names(function: FunctionType) -> Iterator[str]:
    for code in nested_code(function.__code__):
        yield from (name for name in code.co_names if name in function.__globals__)
