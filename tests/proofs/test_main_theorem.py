"""The main theorem is about a real `Lamination`, and its proof can use no law to prove False."""

import pytest

from dynnikov.lamination import Lamination
from dynnikov.proofs import laws
from dynnikov.proofs.catalogue import obligations
from dynnikov.verify import Obligation, Status
from dynnikov.verify.python.interpreter import calls
from dynnikov.verify.python.interpreter.translation import translate
from dynnikov.verify.python.model.values import Unsupported

from claims import decide
from symbolic import load

COUNT = """
from dataclasses import astuple, replace
from dynnikov.counting.default import count as counter
from dynnikov.lamination import Lamination
def count(self, method="auto"): return {}
"""


def translated_with(body, monkeypatch):
    monkeypatch.setattr(Lamination, "count", load(COUNT.format(body))["count"])
    return translate(next(x for x in obligations() if x.name == "count.is_right"), None)


@pytest.mark.parametrize(
    "use",
    [
        *("counter(*self)", "self[0]", "len(self)", "self._replace(a=self.a)", "self.index(0)"),
        *("self == (self.a, self.b)", "self != self", "self.a in self", "tuple(self)", "not self"),
        *("isinstance(self, Lamination)", "isinstance(self, tuple)", "type(self)", "self + ()"),
        *("replace(self)", "astuple(self)", "{self: 0}", "print([self])", "f'{(self,)}'"),
        "[x for x in self]",
    ],
)
def test_count_may_use_a_lamination_only_through_its_attributes(use, monkeypatch):
    with pytest.raises(Unsupported, match=r"instance of a class|but a dataclass"):
        translated_with(f"({use}, counter(self.a, self.b))[1]", monkeypatch)


def test_count_may_call_the_other_methods(monkeypatch):
    body = "counter(self.a, self.b) if self.punctures > 2 else self.extended()"
    assert Lamination.punctures.fget in translated_with(body, monkeypatch).read


def test_a_slot_that_reads_another_is_refused(monkeypatch):
    monkeypatch.setattr(Lamination, "a", Lamination.b)
    with pytest.raises(Unsupported, match="plain slots"):
        translated_with("counter(self.a, self.b)", monkeypatch)


# Four points are matched with two circles. They are not matched with one, unless a flag can be 2.
PACKING = """
from dynnikov.proofs.laws import CIRCLE, matching, no_hint
from dynnikov.verify.steps import use
def dots(n): return (1, lambda row: (0, n)), (0, lambda row: (0, 0)), lambda p: (p, p)
def claim(x: int):
    there, back = (lambda p: {}, no_hint, no_hint), (lambda p: {}, no_hint, no_hint)
    use(matching, (dots, (2,)), (dots, (0,)), {}, there, back)
    return True
"""


def test_matching_takes_no_map_to_what_is_not_a_point(monkeypatch):
    monkeypatch.setattr(calls, "package_of", lambda _: laws.__package__)
    honest = PACKING.format("(CIRCLE, p[1], p[2])", "(0, p[1], p[2])", 2)
    assert decide(load(honest)["claim"]).status is Status.PROVED
    packed = PACKING.format("(CIRCLE, 0, 2 * p[1] + p[2])", "(0, p[2] // 2, p[2] % 2 == 1)", 1)
    with pytest.raises(Unsupported, match=r"matching\(\) with values of other types"):
        translate(Obligation("claim", load(packed)["claim"]), None)
