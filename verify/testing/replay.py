"""Run a claim on ordinary integers, and watch what the code under proof does."""

import gc
import inspect
import linecache
import sys
import traceback
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from itertools import takewhile
from types import CodeType, FrameType
from typing import Any

from dynnikov.verify.obligations import Function, Obligation
from dynnikov.verify.primitives import AssumptionFailed, agree
from dynnikov.verify.testing.budget import Budget

Inputs = Mapping[str, Any]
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
    disagreement: tuple[Any, Any] | None = None
    """The last (actual, expected) given to `agree` that differed."""
    calls: list[Call] = field(default_factory=list)


def describe_error(error: BaseException) -> str:
    """One printable line, so that a message cannot pass for other output."""
    text = f"{type(error).__name__}: {error}".removesuffix(": ")
    return "".join(x if x.isprintable() else ascii(x)[1:-1] for x in text)


def attempt(function: Function, *arguments: Any) -> tuple[Any, str | None]:
    """Call code that may be faulty. Gives its result, or what it raised, SystemExit included."""
    budget = Budget()
    result, error = _traced(lambda: function(*arguments), budget, budget.trace)
    return result, None if error is None else describe_error(error)


def run(
    obligation: Obligation, inputs: Inputs, budget: Budget, tracer: Function | None = None
) -> Replay:
    """Only the outcome of a claim. A `tracer` must pass its events on to the budget."""
    tracer = tracer or budget.trace
    args, keywords = obligation.arguments(inputs)
    result, error = _traced(lambda: obligation.claim(*args, **keywords), budget, tracer)
    if error is None or isinstance(error, AssumptionFailed):
        # NumPy has a bool of its own.
        return Replay(bool(result) if type(result).__name__ in ("bool", "bool_") else None)
    is_small = _size(tuple(inputs.values())) <= SMALL
    if overrun := budget.overrun:
        fails, line = overrun.runaway and is_small, Line.at(overrun.file, overrun.line)
    else:
        fails = is_small if isinstance(error, RecursionError) else not _is_too_large(error)
        frames = traceback.walk_tb(error.__traceback__)
        # The stack may have run out in the trace function, which is not at fault.
        *_, (frame, number) = takewhile(lambda x: x[0].f_code is not tracer.__code__, frames)
        line = Line.at(frame.f_code.co_filename, number or 0)
    return Replay(False if fails else None, describe_error(error), line)


def replay(obligation: Obligation, inputs: Inputs, watched: Collection[Function] = ()) -> Replay:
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
    record.calls, record.disagreement = seen.calls, seen.disagreement
    return record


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
    """Whether Python lacked the room for a value, as for `[0] * x` or `1 << x` with a huge x."""
    signs = ("index-sized", "too many digits")
    is_overflow = isinstance(error, OverflowError) and any(x in str(error) for x in signs)
    return is_overflow or isinstance(error, MemoryError)


def _size(value: object) -> int:
    if isinstance(value, tuple):
        return sum(map(_size, value))
    return abs(value) if isinstance(value, int) else 0


def unshared(values: tuple[Any, ...]) -> tuple[Any, ...]:
    """Arguments that no call can change, since their lists are copies."""
    copied = (list(x) if type(x) is list else x for x in values)
    return tuple(unshared(x) if type(x) is tuple else x for x in copied)


def _arguments(frame: FrameType) -> tuple[Any, ...]:
    code, variables = frame.f_code, frame.f_locals
    named = unshared(tuple(variables[name] for name in code.co_varnames[: code.co_argcount]))
    if code.co_flags & inspect.CO_VARARGS:
        return (*named, *variables[code.co_varnames[code.co_argcount + code.co_kwonlyargcount]])
    return named
