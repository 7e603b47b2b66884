"""Run a claim on ordinary integers, and watch what the code under proof does."""

import inspect
import linecache
import sys
import traceback
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from types import CodeType, FrameType
from typing import Any

from dynnikov.verify.obligations import Function, Obligation
from dynnikov.verify.primitives import AssumptionFailed, agree

Inputs = Mapping[str, Any]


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
    """None if the inputs do not meet the assumptions."""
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
    try:
        return function(*arguments), None
    except KeyboardInterrupt:
        raise
    except BaseException as error:
        return None, describe_error(error)


def replay(obligation: Obligation, inputs: Inputs, watched: Collection[Function] = ()) -> Replay:
    record = Replay()
    functions: dict[int, Function] = {id(function.__code__): function for function in watched}
    active: list[tuple[FrameType, Call]] = []

    def observe(frame: FrameType, event: str, result: object) -> Any:
        code: CodeType = frame.f_code
        if event == "call" and id(code) in functions:
            record.calls.append(Call(functions[id(code)], _arguments(frame)))
            active.append((frame, record.calls[-1]))
        elif event == "return":
            if code is agree.__code__ and not result:
                record.disagreement = frame.f_locals["actual"], frame.f_locals["expected"]
            for _, call in active:
                call.lines.append(Line.at(code.co_filename, frame.f_lineno))
            if active and active[-1][0] is frame:
                active.pop()
        frame.f_trace_lines = False
        return observe

    previous = sys.gettrace()
    sys.settrace(observe)
    try:
        record.holds = obligation.claim(*inputs.values(), **obligation.fixed)
    except AssumptionFailed:
        record.holds = None
    except KeyboardInterrupt:
        raise
    except BaseException as error:
        last = traceback.extract_tb(error.__traceback__)[-1]
        record.holds, record.error = False, describe_error(error)
        record.error_line = Line.at(last.filename, last.lineno or 0)
    finally:
        sys.settrace(previous)
    return record


def _arguments(frame: FrameType) -> tuple[Any, ...]:
    code, variables = frame.f_code, frame.f_locals
    named = tuple(variables[name] for name in code.co_varnames[: code.co_argcount])
    if code.co_flags & inspect.CO_VARARGS:
        return (*named, *variables[code.co_varnames[code.co_argcount + code.co_kwonlyargcount]])
    return named
