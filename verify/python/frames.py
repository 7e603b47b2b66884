"""Names: local variables, closures, and the constants that a function reads from outside."""

from dataclasses import dataclass, field
from types import FunctionType, ModuleType
from typing import ClassVar

from dynnikov.verify.python.library import is_builtin, method_of
from dynnikov.verify.python.source import SourceFile, reassigned_in
from dynnikov.verify.python.subset import Definition
from dynnikov.verify.python.values import UNBOUND, Unsupported, Value, select
from dynnikov.verify.solving.terms import Bool

Variables = dict[str, Value]


@dataclass(frozen=True)
class Origin:
    """The real function whose text is being run, perhaps from a scope nested inside it."""

    function: FunctionType
    source: SourceFile

    def look_up(self, name: str) -> Value:
        """A free or global name, as Python finds it now."""
        function = self.function
        cells = dict(zip(function.__code__.co_freevars, function.__closure__ or (), strict=True))
        if name in self.source.reassigned:
            raise Unsupported(f"{name}, which is global state: a function reassigns it")
        if name in cells:
            try:
                return constant(cells[name].cell_contents, name)
            except ValueError:
                return UNBOUND
        for namespace in (function.__globals__, function.__builtins__):  # type: ignore[attr-defined, unused-ignore]
            if type(namespace) is not dict:
                raise Unsupported("a function whose namespace is not a plain dict")
            if name in namespace:
                return constant(namespace[name], name)
        return UNBOUND


@dataclass(eq=False)
class Frame:
    """One call. `path` is the condition for reaching the present statement, given the call."""

    origin: Origin
    local_names: set[str]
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
            raise Unsupported(f"{name}, read after its turn of the comprehension is over")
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


def attribute(owner: Value, name: str) -> Value:
    if method := method_of(owner, name):
        return method
    if type(owner) is not ModuleType or name not in vars(owner):
        raise Unsupported(f"the attribute or method .{name}")
    dotted = f"{vars(owner).get('__name__')}.{name}"
    if name in reassigned_in(vars(owner).get("__file__")):
        raise Unsupported(f"{dotted}, which is global state: a function reassigns it")
    return constant(vars(owner)[name], dotted)


def constant(value: object, name: str) -> Value:
    """An object from outside, if it cannot change and its operators are Python's own."""
    if type(value) is tuple:
        return tuple(constant(item, name) for item in value)
    plain = (int, bool, str, type(None), range, FunctionType, ModuleType)
    if any(type(value) is kind for kind in plain) or is_builtin(value):
        return value
    if type(value) in (list, dict, set):
        raise Unsupported(f"{name}, a {type(value).__name__} that could change; use a tuple")
    if any(value is test for test in (type, isinstance, issubclass)):
        raise Unsupported(f"{name}, a type test")
    if isinstance(value, type):
        raise Unsupported(f"{name}, which is a class")
    if callable(value):
        raise Unsupported(f"{name}, which is not a plain function or a supported built-in")
    raise Unsupported(f"{name}, of type {type(value).__name__}")
