"""Run a text of Python both ways: on terms, and on ordinary integers."""

import textwrap
from itertools import chain, count

from dynnikov.verify import Obligation, Settings, check
from dynnikov.verify.python.admission.source import register
from dynnikov.verify.python.interpreter.calls import Interpreter
from dynnikov.verify.python.interpreter.translation import concrete
from dynnikov.verify.python.model.execution import Raised
from dynnikov.verify.solving import terms

RAISES = "raises"
_files = count()


def load(text, filename=None):
    """The namespace of a module with this source."""
    source = register(filename or f"text{next(_files)}.py", textwrap.dedent(text).lstrip("\n"))
    namespace = {"__name__": "text"}
    exec(source.code, namespace)
    return namespace


def verdict_on(text, filename=None, solver="z3"):
    """The verdict on the function `claim` of a text."""
    claim = load(text, filename)["claim"]
    return check(Obligation("claim", claim), Settings(solver, timeout=20))


def in_python(function, *args):
    """A repr, which tells True from 1 and a list from a tuple."""
    try:
        return repr(function(*args))
    except Exception:
        return RAISES


class Translated:
    """A function of x, y, z (integers) and p (a boolean), run once on unknowns."""

    unknowns = (*map(terms.variable, "xyz"), terms.variable("p", is_bool=True))

    def __init__(self, function):
        interpreter = Interpreter()
        try:
            self.value = interpreter.call(function, self.unknowns, {})
        except Raised:
            self.value = None
        self.fails = terms.or_(*chain(*interpreter.execution.failures.values()))

    def at(self, *args):
        model = dict(zip(self.unknowns, args, strict=True))
        return RAISES if terms.substitute(self.fails, model) else repr(concrete(self.value, model))
