"""Claims about tuples of any length: nothing false is proved."""

from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dynnikov.verify import Obligation, Status
from dynnikov.verify.python.interpreter.translation import LENGTH, translate
from dynnikov.verify.python.model.values import Unsupported
from dynnikov.verify.solving import terms
from dynnikov.verify.solving.solvers import SMT_SOLVERS

from symbolic import RAISES, in_python, load, verdict_on

HEADER = """
from itertools import accumulate
from dynnikov.verify import assume

def claim(a: tuple[int, ...], b: tuple[int, ...], k: int):
    """
GRAMMAR = {
    "tuple": [
        "a",
        "b",
        "a",
        "b",
        "(1, 2, *{tuple})",
        "(*{tuple}, {number})",
        "{tuple} + {tuple}",
        "({tuple})[1:]",
        "({tuple})[:-1]",
        "({tuple})[:k]",
        "tuple({items})",
        "({tuple} if {test} else {tuple})",
    ],
    "items": [
        "a",
        "b",
        "{tuple}",
        "reversed({tuple})",
        "accumulate({tuple}, initial={number})",
        "({item} for x in {tuple})",
        "({item} - y for x, y in zip({tuple}, {tuple}))",
        "({item} + j for j, x in enumerate({tuple}))",
        "(a[j] for j in range(len({tuple})))",
    ],
    "item": ["x", "abs(x)", "x - k", "max(x, 0)", "x % 2", "(2, 0, 1)[x % 3]", "(0, 1)[x]"],
    "number": [
        "k",
        "0",
        "1",
        "len({tuple})",
        "sum({items})",
        "sum({items})",
        "max({items})",
        "min({items})",
        "({tuple})[0]",
        "({tuple})[-1]",
        "({tuple})[k]",
        "({tuple}).index(k)",
        "next((x for x in {tuple} if {item} > 0), 5)",
    ],
    "test": [
        "k > 0",
        "{number} <= {number}",
        "{number} == {number}",
        "{number} in {items}",
        "{tuple} == {tuple}",
        "{tuple} < {tuple}",
        "any({items})",
        "all({items})",
        "all({item} < 2 for x in {tuple} if x)",
        "({test} or {test})",
        "(not {test})",
    ],
}


class Phrases:
    def __init__(self, random, depth=0):
        self.random, self.depth = random, depth

    def __getitem__(self, kind):
        options = [x for x in GRAMMAR[kind] if self.depth < 3 or "{" not in x]
        return self.random.choice(options).format_map(Phrases(self.random, self.depth + 1))


def fails_somewhere(translation, a, b, k):
    """Whether the query for every length has a model with these very inputs."""
    pins = [terms.equal(LENGTH, len(a)), terms.equal(terms.variable("k"), k)]
    for name, items in (("a", a), ("b", b)):
        pins += [terms.equal(terms.apply(name, j), item) for j, item in enumerate(items)]
    return SMT_SOLVERS["z3"].solve(terms.and_(translation.failure, *pins), (), 20) is not None


def check_random_claim(seed):
    """One of a test and its negation fails on any input, and its query must admit that input.

    So the facts that define the loops cannot contradict each other, or the truth.
    """
    random = Random(seed)
    test = Phrases(random)["test"]
    claims = [load(f"{HEADER}return {sign}({test})")["claim"] for sign in ("", "not ")]
    try:
        translations = [translate(Obligation("claim", claim), None) for claim in claims]
    except Unsupported:
        return False
    for length in (0, 1, 2, random.randint(3, 9)):
        a, b = (tuple(random.choices(range(-2, 3), k=length)) for _ in "ab")
        k = random.randint(-1, 2)
        for claim, translation in zip(claims, translations, strict=True):
            if in_python(claim, a, b, k) in ("False", RAISES):
                assert fails_somewhere(translation, a, b, k), (test, a, b, k)
    return True


def test_every_real_failure_is_a_model_of_the_query():
    translated = []

    @settings(max_examples=100)
    @given(st.integers(0, 2**64))
    def sound(seed):
        translated.append(check_random_claim(seed))

    sound()
    assert sum(translated) > 0.8 * len(translated)


@pytest.mark.parametrize(
    "body",
    [
        "return sum((1, *a)) == sum(a) + 1",
        "return all(abs(x) >= 0 for x in a)",
        "assume(0 <= k < len(a)); return min(a) <= a[k] <= max(a)",
        "assume(0 in a); return a[a.index(0)] == 0",
        "assume(0 <= k <= len(a)); return a[:k] + a[k:] == a",
        "return tuple(accumulate(a, initial=0))[-1] == sum(a)",
        "return all(any(x == y for y in (0, x)) for x in a)",
    ],
)
def test_true_claims_are_proved(body):
    assert verdict_on(HEADER + body).status is Status.PROVED


@pytest.mark.parametrize(
    ("body", "length"),
    [
        ("return len(a) > 0", 0),
        ("return max(a) >= min(a)", 0),
        ("return a[0] == a[0]", 0),
        ("return any(x == x for x in a)", 0),
        ("return len(a) != 40", 40),
        ("return len(a) <= 30 or a[30] <= a[0]", 31),
        ("return sum(1 for _ in a) != 3", 3),
        ("return all(j != 17 for j, _ in enumerate(a))", 18),
        ("return all(6 // (j - 12) < 7 for j in range(len(a)))", 13),
    ],
)
def test_a_claim_false_only_at_some_lengths_is_refuted_at_the_least(body, length):
    verdict = verdict_on(HEADER + body)
    assert (verdict.status, len(verdict.inputs["a"])) == (Status.REFUTED, length)


@pytest.mark.parametrize(
    "body",
    [
        "return len(a) < 1000",
        "return sum(1 for _ in a) != 1000",
        "return sum(a, True) is not True",
        "return tuple(x for x in a if x) == a or len(a) < 20",
        "g = (y for y in (1,)); return all(j < 20 or sum(g) == 1 for j in range(len(a)))",
    ],
)
def test_a_false_claim_out_of_reach_is_not_proved(body):
    assert verdict_on(HEADER + body).status is not Status.PROVED


def test_an_iterator_from_outside_a_loop_is_not_read_afresh_on_each_turn():
    claim = load(HEADER + "g = (y for y in (1,)); return all(sum(g) == 1 for _ in a)")["claim"]
    with pytest.raises(Unsupported, match="read twice"):
        translate(Obligation("claim", claim), None)


def test_facts_about_an_index_out_of_range_do_not_contradict_each_other():
    body = """sum(reversed((1, 2, *a)))
    t = a if k < 0 else (*a, 0, 0, 0)
    return k != len(a) + 2 or t[len(a) + 2] != t[k]"""
    verdict = verdict_on(HEADER + body)
    assert (verdict.status, verdict.inputs) == (Status.REFUTED, {"a": (), "b": (), "k": 2})
