"""An obligation is a Python function that must return True wherever its assumptions hold."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

Function = Callable[..., Any]


@dataclass(frozen=True)
class Obligation:
    """The claim's parameters range over all values of their annotated types: `int`, `bool`, a
    `Literal`, a tuple of these, or `tuple[int, ...]`. Tuples of that kind share one length."""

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

    @property
    def statement(self) -> str:
        return " ".join((self.claim.__doc__ or "").split())

    @property
    def parameters(self) -> dict[str, object]:
        """The quantified parameters, with their types."""
        function = self.signature or self.claim
        types, code = inspect.get_annotations(function, eval_str=True), function.__code__
        names = code.co_varnames[: code.co_argcount]
        return {name: types.get(name) for name in names if name not in self.fixed}
