import collections
import contextlib
import enum
import functools
import types
import weakref
from dataclasses import dataclass
from typing import NamedTuple

import pytest

import dynnikov
from dynnikov import Lamination, moves
from dynnikov.moves import erase
from dynnikov.verify import Obligation, Settings, check
from dynnikov.verify.patching.call_graph import functions_in, functions_under
from dynnikov.verify.patching.substitution import Substitution
from dynnikov.verify.python.model.values import Unsupported


def wrong(b0, b1):
    return 0, 0, 99


def substitution():
    return Substitution({erase: wrong}, "dynnikov")


def calls(b0, b1):
    return erase(b0, b1)


def wrapped(function):
    @functools.wraps(function)
    def wrapper(*arguments, **keywords):
        return function(*arguments, **keywords)

    return wrapper


class Pair(NamedTuple):
    move: object

    def run(self):
        return erase(-1, 1)


@dataclass(frozen=True)
class Record:
    move: object = erase


@dataclass(frozen=True, slots=True)
class Slotted:
    move: object


class Base:
    def method(self):
        return erase(-1, 1)


class Derived(Base):
    static = staticmethod(erase)

    def method(self):
        return super().method()

    @property
    def value(self):
        return erase(-1, 1)

    @functools.cached_property
    def kept(self):
        return erase(-1, 1)

    @classmethod
    def make(cls):
        return erase(-1, 1)


class Constructed:
    def __init__(self):
        self.result = erase(-1, 1)


@contextlib.contextmanager
def managed():
    yield erase(-1, 1)


def through_a_manager():
    with managed() as result:
        return result


def imports_late():
    from dynnikov.moves import erase

    return erase(-1, 1)


def recursive_closure():
    def inner(depth=1):
        return inner(0) if depth else erase(-1, 1)

    return inner


TABLE = {"x": (0, [calls])}
FROZEN = types.MappingProxyType({"x": erase})
SPACE = types.SimpleNamespace(move=erase)
PAIR, RECORD, SLOTTED, BOUND = Pair(erase), Record(), Slotted(erase), Derived().method
PARTIAL, CACHED, WRAPPED = functools.partial(erase, -1), functools.cache(calls), wrapped(calls)
SPELLINGS = {
    "module": lambda: moves.erase(-1, 1),
    "package": lambda: dynnikov.moves.erase(-1, 1),
    "module as a value": lambda module=moves: module.erase(-1, 1),
    "table": lambda: TABLE["x"][1][0](-1, 1),
    "proxy": lambda: FROZEN["x"](-1, 1),
    "namespace": lambda: SPACE.move(-1, 1),
    "named tuple": lambda: PAIR.move(-1, 1),
    "named tuple's method": lambda: Pair(0).run(),
    "dataclass": lambda: RECORD.move(-1, 1),
    "dataclass default": lambda: Record().move(-1, 1),
    "slots": lambda: SLOTTED.move(-1, 1),
    "super": lambda: Derived().method(),
    "bound": lambda: BOUND(),
    "static": lambda: Derived.static(-1, 1),
    "class method": lambda: Derived.make(),
    "property": lambda: Derived().value,
    "cached property": lambda: Derived().kept,
    "constructor": lambda: Constructed().result,
    "default": lambda move=erase: move(-1, 1),
    "keyword default": lambda *, move=erase: move(-1, 1),
    "closure": recursive_closure(),
    "partial": lambda: PARTIAL(1),
    "cache": lambda: CACHED(-1, 1),
    "wraps": lambda: WRAPPED(-1, 1),
    "library wrapper": through_a_manager,
    "late import": imports_late,
}


@pytest.mark.parametrize("call", SPELLINGS.values(), ids=SPELLINGS)
def test_a_call_is_found_and_redirected_however_it_is_spelt(call):
    assert call() == (0, 0, 1)
    assert erase in functions_under(call, "dynnikov")
    assert substitution()(call)() == (0, 0, 99)
    assert call() == (0, 0, 1)


@pytest.mark.parametrize("method", ["auto", "paper"])
def test_the_entry_point_counts_with_the_replacement(method):
    def count():
        return Lamination((0, 0, 0, 0), (-1, 1, -1, 1)).count(method)

    assert (count(), substitution()(count)() >= 99) == (2, True)


def test_only_the_attributes_that_are_named_are_reached():
    found = functions_under(lambda x: Lamination.count(x) + moves.erase(-1, 1), "dynnikov")
    assert {Lamination.count, moves.untwist} <= found.keys()
    assert found.keys().isdisjoint({Lamination.components, Lamination.__init__})
    assert moves.fill not in functions_under(SPELLINGS["module"], "dynnikov")


def test_a_copy_keeps_its_code_and_attributes_and_the_rest_is_not_copied():
    def claim():
        return erase(-1, 1)

    claim.mark = "kept"
    copy = substitution()(claim)
    assert (copy.__code__, copy.mark, copy.__qualname__) == (
        claim.__code__,
        "kept",
        claim.__qualname__,
    )
    assert substitution()(moves.fill) is moves.fill


def erases_no_more_than_there_is(b0: int, b1: int) -> bool:
    return moves.erase(b0, b1)[2] <= b1


def test_a_claim_through_a_module_is_refuted_with_the_wrong_move():
    obligation = Obligation("x", erases_no_more_than_there_is)
    assert erase in functions_in(obligation, "dynnikov")
    assert check(obligation, Settings()).status == "proved"
    assert check(substitution().obligation(obligation), Settings()).status == "refuted"


class Choice(enum.Enum):
    ERASE = (erase,)


@pytest.mark.parametrize("holder", [collections.deque([erase]), Choice, {0: erase}.get])
def test_what_cannot_be_redirected_is_refused(holder):
    with pytest.raises(Unsupported, match="a replaced function held in"):
        substitution().obligation(Obligation("x", lambda: bool(holder)))


def touched(*_):
    raise RuntimeError("the walk ran an object's own code")


class Lazy:
    """As a framework's proxy for the current request is, outside a request."""

    __getattribute__ = __eq__ = __bool__ = touched


class LazyDict(dict):
    __getattribute__ = __iter__ = touched


class Impostor:
    __class__ = types.FunctionType


BYSTANDERS = {
    "dead proxy": lambda: weakref.proxy(Derived()),  # numba leaves some after compiling
    "lazy object": Lazy,
    "lazy dict": lambda: LazyDict(x=1),
    "impostor": Impostor,
}


@pytest.mark.parametrize("make", BYSTANDERS.values(), ids=BYSTANDERS)
def test_an_object_on_the_way_is_asked_nothing(make, monkeypatch):
    class Holder:
        bystander, move = make(), staticmethod(erase)

    monkeypatch.setitem(globals(), "TABLE", make())
    enclosed = make()

    def call(ask=False):
        return (TABLE, enclosed, Holder.bystander) if ask else Holder.move(-1, 1)

    assert erase in functions_under(call, "dynnikov")
    assert substitution()(call)() == (0, 0, 99)
    assert substitution().obligation(Obligation("x", lambda: call()[2] == 99)).claim()
