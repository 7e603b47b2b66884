"""An obligation is a Python function that must return True wherever its assumptions hold."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from types import GenericAlias
from typing import Any, Tuple, get_args, get_origin  # noqa: UP035

Function = Callable[..., Any]


@dataclass(frozen=True)
class Obligation:
    """A claim for the solver. Its parameters range over all values of their types: `int`, `bool`,
    a `Literal`, a tuple of these, or `tuple[int, ...]`. Tuples of that kind share one length."""

    name: str
    claim: Function
    cites: str = ""
    scope: str = "all integers"
    fixed: Mapping[str, object] = field(default_factory=dict)
    """Keyword arguments that are given, not quantified over."""
    algebraic: bool = False
    """Settled by SymPy, with no SMT solver."""
    covers: tuple[Function, ...] = ()
    """Functions whose every branch must be reachable under the assumptions."""
    length: int | None = None
    """If given, only tuples of this length."""
    signature: Function | None = None
    """For a claim that takes *arguments, the function whose parameters they are."""
    contract: bool = False
    """Whether it may replace a function that it calls. Their results must then be as annotated."""
    examples: tuple[tuple[Any, ...], ...] = ()
    """Inputs that meet the assumptions, for a claim of which the solver cannot find any."""

    @property
    def statement(self) -> str:
        return statement_of(self.claim)

    @property
    def parameters(self) -> dict[str, object]:
        """The quantified parameters, with their types. A default does not exempt one."""
        function = self.signature or self.claim
        types = inspect.get_annotations(function, eval_str=True)
        quantified = {}
        for name, parameter in _parameters_of(function).items():
            if parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
                raise TypeError(f"cannot quantify over {parameter}: name each parameter")
            if name not in self.fixed:
                quantified[name] = normalised(types.get(name))
        return quantified

    @property
    def same_length(self) -> list[str]:
        """The tuple parameters, if there are several: nothing is claimed of unequal lengths."""
        names = [name for name, kind in self.parameters.items() if kind == tuple[int, ...]]
        return names if len(names) > 1 else []

    @property
    def example_inputs(self) -> list[dict[str, Any]]:
        """The examples, by the names of the parameters."""
        return [dict(zip(self.parameters, values, strict=True)) for values in self.examples]

    def arguments(
        self, inputs: Mapping[str, Any], fixed: Mapping[str, Any] | None = None
    ) -> tuple[tuple[Any, ...], dict[str, Any]]:
        """Return the positional and keyword arguments that give the claim these inputs."""
        given = {**inputs, **(self.fixed if fixed is None else fixed)}
        parameters = _parameters_of(self.signature or self.claim).items()
        positional = [given.pop(name) for name, x in parameters if x.kind < x.VAR_POSITIONAL]
        return tuple(positional), given


def statement_of(function: Function) -> str:
    """Return the first paragraph of a function's docstring, on one line."""
    return " ".join((function.__doc__ or "").split("\n\n")[0].split())


@lru_cache(maxsize=1024)  # testing calls one claim many times
def _parameters_of(function: Function) -> Mapping[str, inspect.Parameter]:
    return inspect.signature(function).parameters


def normalised(kind: object) -> object:
    """Return a type in its standard spelling. A bare `tuple` means a tuple of integers."""
    if kind is tuple or kind is Tuple:  # noqa: UP006
        return tuple[int, ...]
    if get_origin(kind) is tuple and not getattr(kind, "__unpacked__", False):
        return GenericAlias(tuple, tuple(map(normalised, get_args(kind))))
    return kind
