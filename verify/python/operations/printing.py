"""`print`, logging and f-strings. What they write is not modelled, only that they are harmless.

Writing is taken to succeed, as allocating is. Showing a value runs nothing of the user's, since
`classes` admits no `__repr__`, `__str__` or `__format__` but Python's own.
"""

import logging
import re
import sys

from dynnikov.verify.python.libraries import is_library
from dynnikov.verify.python.model.execution import Execution
from dynnikov.verify.python.model.mappings import contents
from dynnikov.verify.python.model.values import Slotted, Text, Unsupported, Value, is_number

LEVELS = ("debug", "info", "warning", "error", "critical")
_SPECS = {
    int: re.compile(r"[<>^]?[-+ ]?\d{0,3}(,?d?|[box])", re.ASCII),
    str: re.compile(r"([<>^]?[1-9]\d{0,2})?", re.ASCII),
}


def is_logger(value: object) -> bool:
    return type(value) is logging.Logger or type(value) is logging.RootLogger


def _check_shown(*values: Value) -> None:
    for value in contents(*values):
        # A bound method shows its owner.
        if isinstance(value, Slotted) or hasattr(value, "owner"):
            raise Unsupported("showing a method or an instance of a class; show its fields")


def formatted(execution: Execution, value: Value, is_verbatim: bool, spec: Value = "") -> Value:
    """Return a value as text. A label that is shown verbatim is still that label."""

    def plain(value: Value) -> Value:
        if spec == "":
            return value if is_verbatim and isinstance(value, str) else Text()
        allowed = _SPECS.get(
            int if is_number(value) else str if type(value) is Text else type(value)
        )
        if not (allowed and isinstance(spec, str) and allowed.fullmatch(spec)):
            raise Unsupported("this format; give only an alignment, a sign and a width")
        return Text()

    _check_shown(value)
    return execution.distribute(plain, value)


def print_(
    execution: Execution,
    /,
    *values: Value,
    sep: Value = None,
    end: Value = None,
    file: Value = None,
    flush: Value = False,
) -> None:
    _check_shown(*values)
    are_strings = all(isinstance(each, str | Text | None) for each in (sep, end))
    is_standard = any(file is each for each in (None, sys.stdout, sys.stderr))
    if not (are_strings and is_standard and is_number(flush)):
        raise Unsupported("print() with these keywords; give strings, and sys.stderr as the file")


def log(execution: Execution, logger: logging.Logger, message: Value, /, *values: Value) -> None:
    """Check that a logger runs no user code. Logging itself catches a badly formatted message."""
    _check_shown(message, *values)
    current: logging.Logger | None = logger
    while current:
        handlers = current.handlers
        parts = [*handlers, *(handler.formatter for handler in handlers if handler.formatter)]
        modules = (sys.modules.get(type(part).__module__) for part in parts)
        are_usual = all(is_library(getattr(each, "__file__", None) or "") for each in modules)
        if not are_usual or any(each.filters for each in (current, *handlers)):
            raise Unsupported(
                "a logger with a filter, or with a handler or formatter of your own; set those up "
                "in the program that runs the moves"
            )
        current = current.parent if current.propagate else None


def log_to_root(execution: Execution, message: Value, /, *values: Value) -> None:
    log(execution, logging.root, message, *values)
