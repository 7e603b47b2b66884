"""The patterns of a `match` statement."""

import ast
from collections.abc import Callable

from dynnikov.verify.python.admission.classes import field_names
from dynnikov.verify.python.interpreter.attributes import attribute
from dynnikov.verify.python.interpreter.frames import Variables
from dynnikov.verify.python.model.execution import Execution
from dynnikov.verify.python.model.iteration import without_effects
from dynnikov.verify.python.model.values import (
    Instance,
    ListValue,
    Record,
    Unsupported,
    Value,
    kind_of,
    merge_variables,
    options_of,
)
from dynnikov.verify.python.operations import operators
from dynnikov.verify.python.operations.type_tests import is_instance
from dynnikov.verify.solving.terms import Bool, Term, and_, or_

Match = tuple[Bool, Variables]
"""When a pattern matches, and what it captures then."""


class Matcher:
    def __init__(self, execution: Execution, evaluate: Callable[[ast.expr], Value]) -> None:
        self.execution, self.evaluate = execution, evaluate

    def match(self, pattern: ast.pattern, subject: Value) -> Match:
        match pattern:
            case ast.MatchValue(value):
                with without_effects(self.execution):  # Python may never reach this property
                    return operators.equal(self.execution, subject, self.evaluate(value)), {}
            case ast.MatchSingleton(value):
                return operators.compare(self.execution, ast.Is(), subject, value), {}
            case ast.MatchOr(patterns):
                return _first([self.match(each, subject) for each in patterns])
            case ast.MatchSequence(patterns):
                options = options_of(subject)
                return _first([self._sequence(patterns, *option) for option in options])
            case ast.MatchClass(name):
                with without_effects(self.execution):
                    cls = self.evaluate(name)
                return _first([self._class(pattern, cls, *each) for each in options_of(subject)])
            case ast.MatchAs() | ast.MatchStar():
                inner = getattr(pattern, "pattern", None)
                matched, captured = self.match(inner, subject) if inner else (True, {})
                return matched, captured | ({pattern.name: subject} if pattern.name else {})
        raise Unsupported("this pattern; use if")

    def _sequence(self, patterns: list[ast.pattern], matched: Bool, subject: Value) -> Match:
        if subject is None or isinstance(subject, Term | int | str):
            return False, {}
        if isinstance(subject, ListValue):
            options = options_of(subject.items(self.execution.guard))
            return _first([self._sequence(patterns, and_(matched, when), x) for when, x in options])
        if not isinstance(subject, tuple):
            raise Unsupported(f"a sequence pattern on {kind_of(subject)}; use len() and subscripts")
        parts = split([isinstance(each, ast.MatchStar) for each in patterns], subject)
        if parts is None:
            return False, {}
        return self._all(patterns, matched, parts)

    def _class(self, pattern: ast.MatchClass, cls: Value, matched: Bool, subject: Value) -> Match:
        if not isinstance(cls, type):
            raise Unsupported(f"a class pattern with {kind_of(cls)}; name a class")
        if not is_instance(self.execution, subject, cls):
            return False, {}
        patterns = [*pattern.patterns, *pattern.kwd_patterns]
        if not patterns or (
            cls in (int, bool, str) and len(patterns) == len(pattern.patterns) == 1
        ):
            return self._all(patterns, matched, (subject,) * len(patterns))
        names = (*getattr(cls, "__match_args__", ())[: len(pattern.patterns)], *pattern.kwd_attrs)
        fields = field_names(subject.cls) if isinstance(subject, Record | Instance) else ()
        # A property would run code, and a name that is missing or repeated may raise.
        if not len(patterns) == len(names) == len(set(names) & set(fields)):
            raise Unsupported("this class pattern; match each field at most once, and only fields")
        parts = tuple(attribute(self.execution, subject, name) for name in names)
        return self._all(patterns, matched, parts)

    def _all(self, patterns: list[ast.pattern], matched: Bool, parts: tuple[Value, ...]) -> Match:
        captured: Variables = {}
        for pattern, part in zip(patterns, parts, strict=True):
            also, more = self.match(pattern, part)
            matched, captured = and_(matched, also), captured | more
        return matched, captured


def split(starred: list[bool], items: tuple[Value, ...]) -> tuple[Value, ...] | None:
    """Return one value for each target (a list for a starred one), or None if they do not fit."""
    if True not in starred:
        return items if len(items) == len(starred) else None
    start = starred.index(True)
    stop = start + len(items) - len(starred) + 1
    return (*items[:start], ListValue(items[start:stop]), *items[stop:]) if stop >= start else None


def _first(matches: list[Match]) -> Match:
    possible = [each for each in matches if each[0] is not False] or [(False, {})]
    matched, captured = possible[-1]
    for earlier, variables in reversed(possible[:-1]):
        matched, captured = or_(earlier, matched), merge_variables(earlier, variables, captured)
    return matched, captured
