"""Names: local variables, closures, and what a function reads from outside."""

from collections.abc import Set
from dataclasses import dataclass, field
from types import FunctionType
from typing import ClassVar

from dynnikov.verify.python.admission.constants import constant
from dynnikov.verify.python.admission.source import SourceFile
from dynnikov.verify.python.admission.subset import Definition
from dynnikov.verify.python.model.values import UNBOUND, Unsupported, Value, select
from dynnikov.verify.solving.terms import Bool

__all__ = ["Closure", "Frame", "Origin", "Variables", "constant"]

Variables = dict[str, Value]


@dataclass(frozen=True)
class Origin:
    """The real function whose text is being run, perhaps from a scope nested inside it."""

    function: FunctionType
    source: SourceFile

    def look_up(self, name: str) -> Value:
        """Return the present value of a free or global name."""
        function = self.function
        cells = dict(zip(function.__code__.co_freevars, function.__closure__ or (), strict=True))
        if name in self.source.reassigned:
            raise Unsupported(
                f"{name}, which is global state: a function reassigns it; pass it as an argument"
            )
        if name in cells:
            try:
                return constant(cells[name].cell_contents, name)
            except ValueError:
                return UNBOUND
        for namespace in (function.__globals__, function.__builtins__):  # type: ignore[attr-defined, unused-ignore]
            if type(namespace) is not dict:
                raise Unsupported(
                    "a function whose namespace is not a plain dict; define it in a module"
                )
            if name in namespace:
                return constant(namespace[name], name)
        return UNBOUND


@dataclass(eq=False)
class Frame:
    """One call. `path` is the condition for reaching the present statement, given the call."""

    origin: Origin
    local_names: Set[str]
    variables: Variables
    enclosing: "Frame | None" = None
    path: Bool = True
    returns: list[tuple[Bool, Value]] = field(default_factory=list)
    exits: list[tuple[Bool, Variables]] = field(default_factory=list)
    """The variables at each return, for inner functions that outlive the call."""
    finished: bool = False

    def leave(self, value: Value) -> None:
        self.returns.append((self.path, value))
        self.exits.append((self.path, dict(self.variables)))
        self.path = False

    def look_up(self, name: str) -> Value:
        if name not in self.local_names:
            return (self.enclosing or self.origin).look_up(name)
        if not self.finished:
            return self.variables.get(name, UNBOUND)
        if not self.exits:
            raise Unsupported(
                f"{name}, read after its iteration is over; make it a default argument"
            )
        return select([(path, variables.get(name, UNBOUND)) for path, variables in self.exits])


@dataclass(frozen=True, eq=False)
class Closure:
    """A function ready to be called: a real one, or an inner one made during the run."""

    definition: Definition
    origin: Origin
    enclosing: Frame | None
    defaults: tuple[Value, ...]
    keyword_defaults: Variables
    kind: ClassVar = "a function"
