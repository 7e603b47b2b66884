"""Terms as standard SMT-LIB 2.6. Both solvers are given this very text."""

import re
from collections.abc import Sequence
from decimal import Decimal

from dynnikov.verify.solving.terms import Bool, Int, Term, and_, in_range, linear, subterms

_SHAPES = {
    "max": "(ite (>= {0} {1}) {0} {1})",
    "min": "(ite (<= {0} {1}) {0} {1})",
    "nonpositive": "(<= {0} 0)",
    "zero": "(= {0} 0)",
    "mul": "(* {0} {1})",
}


class Script:
    """One satisfiability query, and the command that reads the wanted variables from its model."""

    def __init__(self, formula: Bool, wanted: Sequence[Term] = ()) -> None:
        self._names: dict[Term, str] = {}
        # A quotient by a constant is an unknown between two bounds, which keeps the query linear.
        divisions = (x for x in subterms(formula) if x.op == "div")
        quotients = [x for x in divisions if isinstance(x.args[1], int) and x.args[1] > 0]
        bounds = (
            in_range(linear([(1, q.args[0]), (-q.args[1], q)]), 0, q.args[1]) for q in quotients
        )
        formula = and_(formula, *bounds)
        declarations: dict[str, str] = {}
        definitions: list[str] = []
        ops: set[str] = set()
        for term in subterms(formula, *wanted):
            sort = "Bool" if term.is_bool else "Int"
            if term in quotients:
                self._names[term] = name = f"q{quotients.index(term)}"
                declarations[name] = f"(declare-fun {name} () Int)"
                continue
            ops.add(term.op)
            if term.op in ("var", "apply"):
                symbol, domain = _symbol(term), " ".join(["Int"] * len(term.args))
                declarations[symbol] = f"(declare-fun {symbol} ({domain}) {sort})"
            if term.op == "var":
                self._names[term] = _symbol(term)
            else:
                self._names[term] = name = f"t{len(definitions)}"
                definitions.append(f"(let (({name} {self._body(term)}))")
        self.is_linear = ops.isdisjoint(("mul", "div", "mod"))
        logic = "QF_" + "UF" * ("apply" in ops) + ("LIA" if self.is_linear else "NIA")
        # Shared nodes are bound by `let`. As macros, Z3 can take exponential time to read them.
        assertion = ["(assert", *definitions, self._name(formula) + ")" * (len(definitions) + 1)]
        lines = [f"(set-logic {logic})", *declarations.values(), *assertion, "(check-sat)"]
        self.text = "\n".join(lines) + "\n"
        self.get_value = f"(get-value ({' '.join(map(_symbol, wanted))}))"

    def _name(self, term: Int) -> str:
        if isinstance(term, Term):
            return self._names[term]
        if isinstance(term, bool):
            return "true" if term else "false"
        # Decimal is exact, and unlike int it converts to and from text at any length.
        return str(Decimal(term)) if term >= 0 else f"(- {Decimal(-term)})"

    def _body(self, term: Term) -> str:
        args = [self._name(arg) for arg in term.args]
        if term.op == "sum":
            constant, *weights = term.label
            parts = [
                arg if weight == 1 else f"(* {self._name(weight)} {arg})"
                for weight, arg in zip(weights, args, strict=True)
            ] + [self._name(constant)] * (constant != 0)
            return parts[0] if len(parts) == 1 else f"(+ {' '.join(parts)})"
        if term.op in _SHAPES:
            return _SHAPES[term.op].format(*args)
        return f"({_symbol(term) if term.op == 'apply' else term.op} {' '.join(args)})"


def _symbol(term: Term) -> str:
    """Return a term's name, marked so that it cannot be one of SMT-LIB's or of t0, t1, ..."""
    return f"|${term.label}|"


def read_values(reply: str) -> list[int]:
    """Return the values in a reply to get-value, which is a list of (term value) pairs."""
    stack: list[list[object]] = [[]]
    for token in re.findall(r"\|[^|]*\||[()]|[^\s()]+", reply):
        if token == "(":
            stack.append([])
        else:
            item = stack.pop() if token == ")" else token
            stack[-1].append(item)
    match stack:
        case [[list(pairs)]]:
            return [_value(pair[-1]) for pair in pairs]
    raise ValueError(f"unexpected reply: {reply}")


def _value(expression: object) -> int:
    match expression:
        case "true" | "false":
            return expression == "true"
        case ["-", str(digits)]:
            return -_value(digits)
    return int(Decimal(str(expression)))
