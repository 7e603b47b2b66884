"""Run a claim on ordinary integers, and watch what the code under proof does."""

import ast
import gc
import inspect
import linecache
import math
import sys
import time
import traceback
from collections.abc import Callable, Collection, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice, takewhile
from types import CodeType, FrameType
from typing import Any, Generic, TypeVar

from dynnikov.verify.obligations import Function, Obligation
from dynnikov.verify.primitives import AssumptionFailed, agree
from dynnikov.verify.testing.budget import Budget, Timer

Inputs = Mapping[str, Any]
Item = TypeVar("Item")
SMALL = 24
"""An input is small if Σ|x| is at most this. Only then does a runaway loop count as a failure."""
MAX_CALLS = 300
"""How many calls a replay keeps. An endless loop makes very many."""


@dataclass(frozen=True)
class Line:
    file: str
    number: int
    text: str

    @classmethod
    def at(cls, file: str, number: int) -> "Line":
        return cls(file, number, linecache.getline(file, number).strip())


@dataclass
class Call:
    """One call of a watched function."""

    function: Function
    arguments: tuple[Any, ...]
    lines: list[Line] = field(default_factory=list)
    """Where it, and the functions that it called, returned or raised: innermost first."""


@dataclass
class Replay:
    holds: bool | None = None
    """None if the inputs do not meet the assumptions, or, with an `error`, if the claim was stopped
    and might yet have held."""
    error: str | None = None
    error_line: Line | None = None
    raised: BaseException | None = None
    """The exception that `error` describes."""
    disagreement: tuple[Any, Any] | None = None
    """The last (actual, expected) given to `agree` that differed."""
    compared: tuple[str, str] | None = None
    """The source text of those two arguments."""
    calls: list[Call] = field(default_factory=list)
    steps: int = 0
    """How much of its budget the run took."""


@dataclass
class Search(Generic[Item]):
    """What came of running a claim on a series of candidates."""

    held: int = 0
    failure: tuple[Item, Replay] | None = None
    stopped: list[tuple[Item, Replay]] = field(default_factory=list)
    """The candidates on which the claim was stopped, with no conclusion."""


def first_failure(
    test: Callable[[Item], Replay],
    candidates: Iterable[Item],
    *,
    steps: float = math.inf,
    seconds: float = math.inf,
    stops: float = math.inf,
) -> Search[Item]:
    """Test candidates in order, up to the first that fails.

    The search also ends once it has used this many steps or seconds, or has been stopped on this
    many candidates.
    """
    search, deadline = Search[Item](), time.monotonic() + seconds
    for candidate in candidates:
        if steps < 0 or time.monotonic() > deadline or len(search.stopped) >= stops:
            break
        record = test(candidate)
        if record.holds is False:
            search.failure = candidate, record
            break
        search.held += bool(record.holds)
        search.stopped += [(candidate, record)] if record.error else []
        steps -= record.steps
    return search


def describe_error(error: BaseException) -> str:
    """Return an error as one printable line, so that it cannot pass for other output."""
    text = f"{type(error).__name__}: {error}".removesuffix(": ")
    return "".join(x if x.isprintable() else ascii(x)[1:-1] for x in text)


def call_guarded(function: Function, *arguments: Any) -> tuple[Any, BaseException | None]:
    """Call code that may be faulty. Return its result, and what it raised, SystemExit included.

    If the code does not end, the error is an `Overrun`.
    """
    budget = Budget()
    return _traced(lambda: function(*arguments), budget, budget.trace)


def attempt(function: Function, *arguments: Any) -> tuple[Any, str | None]:
    """Do as `call_guarded` does, but return the error as text."""
    result, error = call_guarded(function, *arguments)
    return result, None if error is None else describe_error(error)


def run(
    obligation: Obligation, inputs: Inputs, budget: Budget, tracer: Function | None = None
) -> Replay:
    """Run a claim within a budget. A `tracer` must pass its events on to the budget."""
    tracer = tracer or budget.trace
    args, keywords = obligation.arguments(inputs)
    result, error = _traced(lambda: obligation.claim(*args, **keywords), budget, tracer)
    if error is None or isinstance(error, AssumptionFailed):
        # NumPy has a bool of its own.
        is_bool = type(result).__name__ in ("bool", "bool_")
        return Replay(bool(result) if is_bool else None, steps=budget.spent)
    is_small = _size(tuple(inputs.values())) <= SMALL
    if overrun := budget.overrun:
        fails, line = overrun.runaway and is_small, Line.at(overrun.file, overrun.line)
    else:
        fails = is_small if isinstance(error, RecursionError) else not _is_too_large(error)
        frames, tracer_code = (
            traceback.walk_tb(error.__traceback__),
            getattr(tracer, "__code__", None),
        )
        # The stack may have run out in the trace function, which is not at fault.
        *_, (frame, number) = takewhile(lambda x: x[0].f_code is not tracer_code, frames)
        line = Line.at(frame.f_code.co_filename, number or 0)
    return Replay(False if fails else None, describe_error(error), line, error, steps=budget.spent)


def run_quickly(
    obligation: Obligation, inputs: Inputs, seconds: float, retry: bool = True
) -> Replay:
    """Run a claim at full speed, and stop it after this much processor time.

    With `retry`, it is then run again within a budget of steps, so that the outcome does not
    depend on the speed of the machine.
    """
    if Timer.is_available():
        record = Replay(error="it was stopped")
        with (timer := Timer()).limiting(seconds):
            record = run(obligation, inputs, timer)
        if not (timer.overrun and retry):
            return record
    return run(obligation, inputs, Budget())


def replay(obligation: Obligation, inputs: Inputs, watched: Collection[Function] = ()) -> Replay:
    """Run a claim, and record what it compared and each call of a watched function."""
    functions: dict[int, Function] = {id(function.__code__): function for function in watched}
    active: list[tuple[FrameType, Call]] = []
    budget, seen = Budget(), Replay()

    def observe(frame: FrameType, event: str, result: object) -> Any:
        code: CodeType = frame.f_code
        if event == "call" and id(code) in functions and len(seen.calls) < MAX_CALLS:
            seen.calls.append(Call(functions[id(code)], _arguments(frame)))
            active.append((frame, seen.calls[-1]))
        elif event == "return":
            if code is agree.__code__ and not result:
                seen.disagreement = frame.f_locals["actual"], frame.f_locals["expected"]
                source = frame.f_back and call_at(frame.f_back.f_code, frame.f_back.f_lasti)
                texts = [ast.unparse(x) for x in source.args] if source else []
                seen.compared = (texts[0], texts[1]) if len(texts) == 2 else None
            for _, call in active:
                call.lines.append(Line.at(code.co_filename, frame.f_lineno))
                del call.lines[:-MAX_CALLS]
            if active and active[-1][0] is frame:
                active.pop()
        budget.trace(frame, event, result)
        return observe

    record = run(obligation, inputs, budget, observe)
    # Tracing ends when the code is stopped, so these calls were not seen to return.
    for _, call in active:
        call.lines += filter(None, [record.error_line])
    record.calls, record.disagreement, record.compared = (
        seen.calls,
        seen.disagreement,
        seen.compared,
    )
    return record


def call_at(code: CodeType, offset: int) -> ast.Call | None:
    """Return the source of the call that an instruction makes, or None if it cannot be read."""
    first, last, start, stop = next(islice(code.co_positions(), offset // 2, None))
    lines = linecache.getlines(code.co_filename)[(first or 1) - 1 : last]
    with suppress(SyntaxError, ValueError, IndexError):  # the file has changed, or is gone
        text = "".join(lines[:-1]).encode() + lines[-1].encode()[:stop]
        if isinstance(node := ast.parse(b"(%b)" % text[start:], mode="eval").body, ast.Call):
            return node
    return None


def _traced(
    call: Callable[[], Any], budget: Budget, tracer: Function
) -> tuple[Any, BaseException | None]:
    previous, collects = sys.gettrace(), gc.isenabled()
    gc.disable()  # An overrun in one of the collector's callbacks would be lost, and end the trace.
    sys.settrace(tracer)
    try:
        result = call()
    except KeyboardInterrupt:
        raise
    except BaseException as error:
        return None, budget.overrun or error
    finally:
        sys.settrace(previous)
        if collects:
            gc.enable()
    return None if budget.overrun else result, budget.overrun


def _is_too_large(error: BaseException) -> bool:
    """Return whether Python had no room for a value, as for `[0] * x` or `1 << x` with a huge x."""
    signs = ("index-sized", "too many digits")
    is_overflow = isinstance(error, OverflowError) and any(x in str(error) for x in signs)
    return is_overflow or isinstance(error, MemoryError)


def _size(value: object) -> int:
    if isinstance(value, tuple):
        return sum(map(_size, value))
    return abs(value) if isinstance(value, int) else 0


def unshared(values: tuple[Any, ...]) -> tuple[Any, ...]:
    """Return the arguments with their lists copied, so that no call can change the originals."""
    copied = (list(x) if type(x) is list else x for x in values)
    return tuple(unshared(x) if type(x) is tuple else x for x in copied)


def _arguments(frame: FrameType) -> tuple[Any, ...]:
    code, variables = frame.f_code, frame.f_locals
    named = unshared(tuple(variables[name] for name in code.co_varnames[: code.co_argcount]))
    if code.co_flags & inspect.CO_VARARGS:
        return (*named, *variables[code.co_varnames[code.co_argcount + code.co_kwonlyargcount]])
    return named
