"""Expressions, evaluated in Python's order and with its short circuits."""

import ast
from collections.abc import Callable
from functools import partial, reduce

from dynnikov.verify.python.admission.subset import Definition, bound_names
from dynnikov.verify.python.interpreter.attributes import attribute
from dynnikov.verify.python.interpreter.frames import Closure, Frame, Variables
from dynnikov.verify.python.interpreter.patterns import split
from dynnikov.verify.python.model.execution import Execution
from dynnikov.verify.python.model.iteration import Stream, collect, passive, sequence_of
from dynnikov.verify.python.model.mappings import Table, as_keywords
from dynnikov.verify.python.model.sequences import Sequence, as_tuple, concatenate
from dynnikov.verify.python.model.values import (
    FORGOTTEN,
    UNBOUND,
    ListValue,
    Unsupported,
    Value,
    merge_variables,
    options_of,
    select,
)
from dynnikov.verify.python.operations import lists, operators, printing
from dynnikov.verify.solving.terms import Bool, equal, not_
from dynnikov.verify.verdicts import Place


class Evaluator:
    """Evaluates expressions, and assigns to targets, in one frame."""

    def __init__(self, execution: Execution, frame: Frame) -> None:
        self.execution, self.frame = execution, frame

    def place(self, node: ast.expr | ast.stmt) -> Place:
        return Place(self.frame.origin.function.__code__.co_filename, node.lineno)

    def evaluate(self, node: ast.expr) -> Value:
        try:
            self.execution.tick()
            return self._evaluate(node)
        except Unsupported as refusal:
            refusal.place = refusal.place or self.place(node)
            raise

    def test(self, node: ast.expr) -> Bool:
        return operators.truth(self.execution, self.evaluate(node))

    def branching_test(self, node: ast.expr) -> Bool:
        """Evaluate the test of an `if`, and note both outcomes for the check of coverage."""
        condition = self.test(node)
        code, place = self.frame.origin.function.__code__, f"{self.place(node)}:{node.col_offset}"
        self.execution.note_branch(code, f"{place} (true)", condition)
        self.execution.note_branch(code, f"{place} (false)", not_(condition))
        return condition

    def _evaluate(self, node: ast.expr) -> Value:
        execution, evaluate = self.execution, self.evaluate
        match node:
            case ast.Constant(value):
                return value
            case ast.Name(name):
                return self.read(name)
            case ast.Tuple(elements):
                return self._display(elements)
            case ast.List(elements):
                return ListValue(self._display(elements))
            case ast.UnaryOp(sign, operand):
                return operators.unary(execution, sign, evaluate(operand))
            case ast.BinOp(left, op, right):
                return operators.binary(execution, op, evaluate(left), evaluate(right))
            case ast.BoolOp(connective, operands):
                return self._short_circuit(isinstance(connective, ast.And), operands)
            case ast.Compare(left, ops, rights):
                return self._chain(evaluate(left), ops, rights)
            case ast.IfExp(test, body, orelse):
                arms = partial(evaluate, body), partial(evaluate, orelse)
                return self.either(self.branching_test(test), *arms)
            case ast.NamedExpr(target, source):
                self.assign(target, assigned := evaluate(source))
                return assigned
            case ast.Subscript(container, ast.Slice(start, stop, step)):
                parts = [part and evaluate(part) for part in (container, start, stop, step)]
                return operators.items_between(execution, *parts)
            case ast.Subscript(container, key):
                return operators.item_at(execution, evaluate(container), evaluate(key))
            case ast.Attribute(owner, name):
                return execution.distribute(
                    partial(attribute, execution, name=name), evaluate(owner)
                )
            case ast.Call():
                return self._call(node)
            case ast.JoinedStr(parts):
                return reduce(
                    partial(operators.binary, execution, ast.Add()), map(evaluate, parts), ""
                )
            case ast.FormattedValue(inner, conversion, spec):
                shown = evaluate(inner)
                if conversion != -1:
                    shown = printing.formatted(execution, shown, is_verbatim=conversion == ord("s"))
                return printing.formatted(execution, shown, True, evaluate(spec) if spec else "")
            case ast.Lambda():
                return self.closure(node)
            case ast.GeneratorExp(element, [loop]):
                return self._generator(element, loop)
            case ast.ListComp(element, [loop]):
                generator = self._generator(element, loop)
                return ListValue(execution.distribute(partial(collect, execution), generator))
            case ast.Dict(keys, values) if None not in keys:
                pairs = zip(filter(None, keys), values, strict=True)
                return Table(dict, [(evaluate(key), evaluate(value)) for key, value in pairs])
            case ast.Set(elements):
                return Table(set, [(evaluate(element), None) for element in elements])
        raise Unsupported(f"`{ast.unparse(node)}` here; write it in simpler steps")

    def read(self, name: str) -> Value:
        options = options_of(found := self.frame.look_up(name))
        for condition, value in options:
            if value is FORGOTTEN:
                raise Unsupported(
                    f"{name}, which a loop changes but its invariant does not name; name it there"
                )
            if value is UNBOUND:
                self.execution.fail_if(condition)
                found = select([option for option in options if option[1] is not UNBOUND])
        return found

    def assign(self, target: ast.expr, value: Value) -> None:
        if isinstance(target, ast.Starred):
            self.assign(target.value, value)
        elif isinstance(target, ast.Name):
            self.frame.variables[target.id] = value
        elif isinstance(target, ast.Tuple | ast.List):
            starred = [isinstance(each, ast.Starred) for each in target.elts]
            items = self.execution.distribute(partial(collect, self.execution), value)
            parts = self.execution.distribute(partial(self._unpack, starred), items)
            for each, part in zip(target.elts, parts, strict=True):
                self.assign(each, part)
        elif isinstance(target, ast.Subscript):
            lists.store(self.execution, *self.subscripted(target), value)
        else:
            raise Unsupported(f"assignment to {ast.unparse(target)}; assign to a name")

    def subscripted(self, target: ast.Subscript) -> tuple[Value, Value]:
        """Evaluate the container that is to change, and its key or slice."""
        container, key = self.evaluate(target.value), target.slice
        if not isinstance(key, ast.Slice):
            return container, self.evaluate(key)
        if key.step:
            raise Unsupported("changing a slice that has a step; change the items one by one")
        return container, slice(*(end and self.evaluate(end) for end in (key.lower, key.upper)))

    def _unpack(self, starred: list[bool], items: Value) -> Value:
        if isinstance(items, Sequence):
            if True in starred:
                raise Unsupported(
                    "a starred target for a sequence whose length is not constant; use slices"
                )
            self.execution.fail_if(not_(equal(items.length, len(starred))))
            return tuple(items.at(index) for index in range(len(starred)))
        parts = split(starred, items)
        self.execution.fail_if(parts is None)
        return parts

    def either(self, test: Bool, yes: Callable[[], Value], no: Callable[[], Value]) -> Value:
        """Evaluate both arms, each with its own copy of the variables, which := can change."""
        before, after = self.frame.variables, []

        def arm(run: Callable[[], Value]) -> Value:
            self.frame.variables = dict(before)
            value = run()
            after.append(self.frame.variables)
            return value

        value = self.execution.branch([(test, partial(arm, yes)), (not_(test), partial(arm, no))])
        self.frame.variables = merge_variables(test, *after) if len(after) == 2 else after[0]
        return value

    def _short_circuit(self, is_and: bool, operands: list[ast.expr]) -> Value:
        first = self.evaluate(operands[0])
        if len(operands) == 1:
            return first
        true = operators.truth(self.execution, first)
        decided = (not is_and) if first is true else first
        rest = partial(self._short_circuit, is_and, operands[1:])
        return self.either(true if is_and else not_(true), rest, lambda: decided)

    def _chain(self, left: Value, ops: list[ast.cmpop], rights: list[ast.expr]) -> Value:
        right = self.evaluate(rights[0])
        holds = operators.compare(self.execution, ops[0], left, right)
        if len(ops) == 1:
            return holds
        return self.either(holds, partial(self._chain, right, ops[1:], rights[1:]), bool)

    def _display(self, elements: list[ast.expr]) -> Value:
        execution = self.execution
        if not any(isinstance(element, ast.Starred) for element in elements):
            return tuple(map(self.evaluate, elements))

        def join(head: Value, tail: Value) -> Value:
            return as_tuple(concatenate(sequence_of(execution, head), sequence_of(execution, tail)))

        items: Value = ()
        for element in elements:
            if isinstance(element, ast.Starred):
                more = execution.distribute(
                    partial(collect, execution), self.evaluate(element.value)
                )
            else:
                more = (self.evaluate(element),)
            items = execution.distribute(join, items, more)
        return items

    def _call(self, node: ast.Call) -> Value:
        execution = self.execution
        callee = self.evaluate(node.func)
        lone = [x.value for x in node.args if isinstance(x, ast.Starred) and len(node.args) == 1]
        args = self.evaluate(*lone) if lone else self._display(node.args)
        keywords: Variables = {}
        for keyword in node.keywords:
            given = self.evaluate(keyword.value)
            more = {keyword.arg: given} if keyword.arg else as_keywords(given)
            execution.fail_if(not keywords.keys().isdisjoint(more))
            keywords |= more
        if lone:  # Python unpacks a lone * argument only after it has evaluated the keywords.
            args = execution.distribute(partial(collect, execution), args)

        def call(callee: Value, args: Value) -> Value:
            if not isinstance(args, tuple):
                raise Unsupported("* arguments whose number is not constant; pass the tuple whole")
            return execution.call(callee, args, keywords)

        return execution.distribute(call, callee, args)

    def closure(self, definition: Definition) -> Closure:
        arguments = definition.args
        defaults = tuple(map(self.evaluate, arguments.defaults))
        keyword_only = zip(arguments.kwonlyargs, arguments.kw_defaults, strict=True)
        keywords = {name.arg: self.evaluate(default) for name, default in keyword_only if default}
        return Closure(definition, self.frame.origin, self.frame, defaults, keywords)

    def _generator(self, element: ast.expr, loop: ast.comprehension) -> Value:
        names = bound_names(loop.target)

        def produce(item: Value) -> tuple[Bool, Value]:
            inner = Evaluator(self.execution, Frame(self.frame.origin, names, {}, self.frame))
            inner.assign(loop.target, item)
            passes = (
                inner.test(ast.copy_location(ast.BoolOp(ast.And(), loop.ifs), element))
                if loop.ifs
                else True
            )
            kept = self.execution.outcomes([(passes, partial(inner.evaluate, element))])
            # All items share one variable in Python, so a closure must not outlive its item.
            inner.frame.finished = True
            return kept[0] if kept else (False, None)

        def start(iterable: Value) -> Stream:
            return Stream(passive(self.execution, iterable), produce).reading(iterable)

        return self.execution.distribute(start, self.evaluate(loop.iter))
