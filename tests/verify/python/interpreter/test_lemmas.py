"""Lemmas, laws, contracts and hidden functions. A false claim fails only where 77 is involved."""

import pytest

from dynnikov.verify import Obligation, Status
from dynnikov.verify.python.interpreter.translation import translate
from dynnikov.verify.steps import lemma

from claims import decide, module, outcome

LOST = "do not give the claim"
OUTSIDE = "is used outside its assumptions"
MISTYPED = "with values of other types than it declares"
LIBRARY = '''
def f(x: int) -> int: return x + 1 if x != -77 else x
def grows(x: int): assume(x >= 0); return f(x) > x
def gently(x: int): return f(x) <= x + 1
def false(x: int): return f(x) > x
def level(a: Ints, b: Ints): return len(a) == len(b)
def small(x: int, *, bound: int): assume(x < bound); return x != 77
def integer(x: int): return x is not True
def usual(x): return x != 77
def cheat(x): assume(x != 77); return x != 77
def first(a: Ints) -> int: return a[0] if a else 0
def partial(x: int) -> int: return 1 // (x - 77)
def defined(x: int): assume(x != 77); return partial(x) <= 1 and x != 77
def mistyped(x: int) -> int: return None if x == 77 else x
def returns(x: int): mistyped(x); return True
@opaque
def size(x) -> int: return 0 if x == 77 else 1
@law
def positive(x: int):
    """Sizes are positive."""
    assume(x != 77)
    return size(x) > 0
'''


def claiming(body, *texts):
    return outcome(LIBRARY, *texts, f"def claim(x: int, a: Ints):\n    {body}")


TRUE = {
    "a lemma": "hide(f); use(grows, abs(x)); return f(abs(x)) > 0",
    "a lemma in a branch": "hide(f); x < 0 or use(grows, x); return x < 0 or f(x) > 0",
    "a lemma on tuples": "use(level, a, a[::-1]); return True",
    "a variant": "assume(x < 5); use(small, x, bound=5); return True",
    "a step": "assume(x < 5); show(usual, x); return x != 77",
    "equal arguments": "hide(f); return x != 1 or f(x) == f(1)",
    "identified tuples": "hide(first); b = a[:len(a) // 2] + a[len(a) // 2:]; identify(a, b); "
    "return first(a) == first(b)",
    "a contract": "by_contract(f, grows); return f(abs(x)) > 0",
    "a contract and a lemma": "by_contract(f, grows, gently); return x < 0 or f(x) == x + 1",
    "a contract for each item": "by_contract(f, grows); return all(f(abs(k)) > 0 for k in a)",
    "a law": "assume(x < 5); use(positive, x); return size(x) > 0",
}


@pytest.mark.parametrize("name", TRUE)
def test_true_claims(name):
    assert claiming(TRUE[name]) == "proved"


# Where `size` is called the solver gives no counterexample, so that the lost step is named.
FALSE = {
    "outside a lemma": ("hide(f); use(grows, x); return f(x) > x", f"grows {OUTSIDE}"),
    "assumed too late": ("hide(f); use(grows, x); assume(x >= 0); return True", OUTSIDE),
    "beyond its branch": ("hide(f); x < 0 or use(grows, x); return f(x) > x", LOST),
    "a false lemma": ("use(false, x); return f(x) > x", "rests on false, which is refuted"),
    "unequal lengths": (
        "size(0); use(level, a, (0,) * min(len(a), 77)); return len(a) < 78",
        OUTSIDE,
    ),
    "a false variant": ("assume(x < 99); use(small, x, bound=99); return x != 77", "is refuted"),
    "a variant by an unknown": ("use(small, x, bound=x + 1); return x != 77", "by constants"),
    "a bool for an int": ("x != 77 or use(integer, True); return x != 77", MISTYPED),
    "too few arguments": ("use(level, a); return True", MISTYPED),
    "not a function": ("use(x); return True", "not a function at the top of a file"),
    "a false step": ("size(0); show(usual, x); return x != 77", "step usual does not follow"),
    "a step that assumes": ("size(0); show(cheat, x); return x != 77", "cheat does not follow"),
    "a step that changes a list": (
        "b = []; x != 77 or show(lambda: b.append(1) is None); return x != 77 or b == [1]",
        "changing a list",
    ),
    "hidden, and raises": ("hide(partial); partial(x); return True", "hidden, but may raise"),
    "hidden, and mistyped": ("hide(mistyped); return mistyped(x) is not None", MISTYPED),
    "hidden, at another type": ("hide(f); f(None if x == 77 else x); return True", MISTYPED),
    "hidden in a branch": ("x == 77 or hide(f); return True", "inside a branch"),
    "hidden, at other arguments": ("hide(f); return x != 77 or f(x) == f(0)", LOST),
    "hidden, at other items": (
        "hide(first); return first(a) == first(tuple(k + (k == 77) for k in a))",
        LOST,
    ),
    "hidden, at another length": (
        "hide(first); return x != 77 or first(a) == first(a[:x - 77])",
        LOST,
    ),
    "hidden, and overflows": (
        "assume(0 <= x < 128); hide(f); return within_bits(8, f, x) == f(x)",
        "in machine integers",
    ),
    "tuples that differ": (
        "hide(first); b = tuple(k + (k == 77) for k in a); identify(a, b); "
        "return first(a) == first(b)",
        "that the proof identifies may differ",
    ),
    "equal tuples of other types": (
        "b, c = (1, 1)[:x], (True, True)[:x]; identify(b, c); return size(b) == size(c)",
        LOST,
    ),
    "tables with one diagonal": (
        "rows, row = [(0,) * x] * x, [0] * x; assume(x > 77); rows[0], row[0] = (1,) * x, 1; "
        "return size(tuple(rows)) == size((tuple(row),) * x)",
        "in an argument of a function that is not read",
    ),
    "outside a contract": ("by_contract(f, grows); return f(x) > x", OUTSIDE),
    "outside it for one item": ("by_contract(f, grows); return all(f(k) > k for k in a)", OUTSIDE),
    "outside it in a search": (
        "by_contract(partial, defined); "
        "next((k for k in a if all(partial(j) <= 1 for j in a)), 0); return True",
        OUTSIDE,
    ),
    "more than it says": ("by_contract(f, gently); return f(x) > x", LOST),
    "a false contract": ("by_contract(f, false); return f(x) > x", "which is refuted"),
    "a false second lemma": ("by_contract(f, gently, false); return f(x) > x", "which is refuted"),
    "a mistyped contract": (
        "by_contract(mistyped, returns); return mistyped(x) is not None",
        "rests on returns as a contract, which is undecided",
    ),
    "another's contract": ("by_contract(partial, gently); partial(x); return True", "not call"),
    "outside a law": ("use(positive, x); return size(x) > 0", "the law positive is not met"),
    "without its law": ("return size(x) > 0", LOST),
}


@pytest.mark.parametrize("name", FALSE)
def test_false_claims(name):
    body, reason = FALSE[name]
    assert reason in claiming(body)


@pytest.mark.parametrize(
    ("contract", "reason"),
    [
        ("return x == 77 or partial(x) <= 1", "does not call partial"),
        ("return partial(x * 2) <= 1", "makes another call"),
        ("return (lambda: x == 77 or partial(x) <= 1)()", "makes another call"),
        ("by_contract(partial, contract); partial(x); return True", "which uses itself"),
    ],
)
def test_a_contract_must_itself_show_that_the_call_returns(contract, reason):
    body = "by_contract(partial, contract); partial(x); return True"
    assert reason in claiming(body, f"def contract(x: int) -> bool: {contract}")


def test_a_contract_that_raises_on_a_dead_path_excuses_no_later_call():
    assert OUTSIDE in outcome("""
    def f(x: int) -> int: return 1 // x
    def contract(x: int): assume(x != 0); return 1 // x == f(x)
    def claim(x: int):
        by_contract(f, contract)
        if 0 < x < 0: f(0)
        if x == 77: (lambda: f(0))()
        return True
    """)


def test_a_contract_hides_no_assumption_in_its_function():
    assert "rests on contract as a contract" in outcome("""
    def f(x: int) -> int: assume(x != 77); return x
    def contract(x: int): return f(x) == x != 77
    def claim(x: int):
        by_contract(f, contract)
        show(contract, x)
        return x != 77
    """)


def test_a_misused_lemma_is_named_though_the_claim_holds():
    assert f"grows {OUTSIDE}" in outcome(LIBRARY, "def claim(x: int): use(grows, x); return True")


@pytest.mark.parametrize("cited", ["one", "two"])
def test_lemmas_in_a_circle_prove_nothing(cited):
    lemmas = f"""
    def one(x: int): use({cited}, x); return f(x) > x
    def two(x: int): use(one, x); return f(x) > x
    """
    assert "which uses itself" in claiming("use(one, x); return f(x) > x", lemmas)


def test_a_false_lemma_cannot_pass_under_the_name_of_a_true_one():
    twins = "true = gently\ndef gently(x: int): return f(x) > x"
    body = "use(true, x); use(gently, x); return f(x) > x"
    assert "two obligations are named gently" in claiming(body, twins)


def test_one_variant_does_not_stand_for_another():
    texts = module(LIBRARY, "def claim(x: int): use(small, x % 99, bound=99); return x % 99 != 77")
    lemma(Obligation("small.5", texts["small"], fixed={"bound": 5}))
    assert "small{'bound': 99}, which is refuted" in decide(texts["claim"]).reason


def test_a_lemma_proved_at_one_length_is_not_used():
    texts = module("""
    def short(a: Ints): return len(a) < 77
    def claim(a: Ints): use(short, a); return len(a) < 77
    """)
    lemma(Obligation("short", texts["short"], length=3))
    assert "beyond its length" in decide(texts["claim"]).reason


@pytest.mark.parametrize(("contract", "reason"), [(False, "as a contract"), (True, "rests on")])
def test_a_registered_contract_has_its_types_checked(contract, reason):
    body = "by_contract(mistyped, returns); return mistyped(x) is not None"
    texts = module(LIBRARY, f"def claim(x: int): {body}")
    lemma(Obligation("returns", texts["returns"], contract=contract))
    assert reason in decide(texts["claim"]).reason


def test_a_verdict_lists_its_lemmas_and_every_law_beneath_them():
    text = """
    def unit(x: int): assume(x < 5); use(positive, x); return size(x) > 0
    def claim(x: int): use(unit, -abs(x)); return size(-abs(x)) > 0
    """
    verdict = decide(module(LIBRARY, text)["claim"])
    assert (verdict.status, verdict.lemmas) == (Status.PROVED, ["unit"])
    assert verdict.laws == {"positive": "Sizes are positive."}


def test_a_wrapper_of_a_law_is_no_law():
    wrapper = "import functools\n@functools.wraps(positive)\ndef wrapper(x: int): return x != 77"
    assert "which is refuted" in claiming("use(wrapper, x); return x != 77", wrapper)


CODE = """
@law
def wish(x: int): return x != 77
def uses(x): use(wish, x)
def hides(x): hide(wish)
@opaque
def raises(x: int) -> int: return 1 // (x - 77)
"""


@pytest.mark.parametrize("call", ["uses(x)", "hides(x)", "use(wish, x)"])
def test_the_code_under_proof_brings_no_law_and_takes_no_step(call):
    texts = module(f"def claim(x: int): {call}; return x != 77")
    texts |= module(CODE)
    assert "outside an obligation, or with a lemma from elsewhere" in decide(texts["claim"]).reason


def test_the_code_under_proof_cannot_make_itself_opaque():
    texts = module("def claim(x: int): raises(x); return True")
    texts |= module(CODE)
    assert decide(texts["claim"]).inputs == {"x": 77}


def test_a_true_lemma_lends_its_mark_to_no_other_closure():
    text = """
    def below(limit):
        def bound(x: int): return x % 77 < limit
        return bound
    true, false = below(77), below(76)
    def claim(x: int): use(false, x); return x % 77 < 76
    """
    texts = module(text)
    lemma(Obligation("true", texts["true"]))
    vars(texts["false"]).update(vars(texts["true"]))
    assert translate(Obligation("claim", texts["claim"]), None).lemmas[0].name != "true"


def test_a_judge_cannot_tell_a_lemma_one_thing_and_its_user_another():
    text = """
    from dynnikov.verify.primitives import inspected
    def judge(function): return True
    def wish(x: int): return inspected(judge, judge) or x != 77
    def claim(x: int): use(wish, x); return True
    """
    assert "inspected() in a lemma" in outcome(text)


PASSING = """
from collections.abc import Callable
Pair = tuple[int, bool]
Maker = tuple[Callable[..., tuple[Callable[[int], Pair], int]], tuple]
def good(x: int) -> Pair: return x, x > 0
def bad(x: int) -> Pair: return x, (2 if x == 77 else x > 0)
def make(k): return (bad if k == 77 else good), 0
@opaque
def successor(x: int) -> int: return x + 1
@opaque
def flag(g: Callable[[int], Pair], x: int) -> bool: return g(x)[1]
@opaque
def made(maker: Maker, x: int) -> bool: return maker[0](*maker[1])[0](x)[1]
@law
def binary(pair: Pair, *, other: bool = True): return max(pair[1], other) <= 1
@law
def result(g: Callable[[int], Pair], x: int): return g(x)[1] <= 1
@law
def nested(maker: Maker, x: int): return maker[0](*maker[1])[0](x)[1] <= 1
@law
def total(a: Ints): return all(k is not None for k in a)
"""
# Each is well typed with the first value. With the second it is not, and would prove x != 77.
TYPED = {
    "a law's argument": ("use(binary, (x, {}))", "x > 0", "2 * (x == 77)"),
    "on one path": ("use(binary, (x, {} if x == 77 else True))", "False", "2"),
    "a keyword": ("use(binary, (x, True), other={})", "x > 0", "2 * (x == 77)"),
    "a list for a tuple": ("use(binary, {})", "(x, True)", "[x, True]"),
    "an item": ("use(total, (*a, {}))", "x", "None if x == 77 else x"),
    "a function's result": ("use(result, {}, x)", "good", "bad"),
    "a lambda's result": ("use(result, lambda k: {}(k), x)", "good", "bad"),
    "a chosen function's": ("use(result, {} if x > 0 else good, x)", "good", "bad"),
    "a returned function's": ("use(nested, (make, ({},)), x)", "0", "x"),
    "no function": ("use(result, {}, x)", "good", "x"),
    "an opaque function's argument": ("successor({})", "x", "None if x == 77 else x"),
    "a bool for its int": ("successor({})", "x", "x > 0"),
    "a missing argument": ("successor({})", "x", ""),
    "a function passed to it": ("flag({}, x)", "good", "bad"),
    "a function made for it": ("made((make, ({},)), x)", "0", "x"),
}


@pytest.mark.parametrize("name", TYPED)
def test_what_is_trusted_is_used_only_at_its_declared_types(name):
    step, right, wrong = TYPED[name]
    text = f"def claim(x: int, a: Ints): {step}; return True"
    assert outcome(PASSING, text.format(right)) == "proved"
    assert MISTYPED in outcome(PASSING, text.format(wrong))


def test_a_verdict_lists_the_opaque_functions_beneath_it():
    text = """
    def same(x: int): return size(x) == size(x + 0)
    def claim(x: int): use(same, x); return True
    def direct(x: int): return size(x) == size(x + 0)
    """
    texts = module(LIBRARY, text)
    for name in ("claim", "direct"):
        assert [(x.kind, x.name) for x in decide(texts[name]).trusts] == [("opaque", "size")]


def test_an_opaque_function_cannot_be_made_a_law():
    """The verdict would list it only as opaque, and so hide that its result is taken as true."""
    body = "use(zero, x); return zero(x) != 0"
    assert claiming(body, "@law\n@opaque\ndef zero(x: int) -> int: return int(x != 77)") != "proved"


def test_passing_a_function_to_an_opaque_one_is_no_call_for_a_contract():
    text = """
    from collections.abc import Callable
    @opaque
    def ignores(call: tuple[Callable[..., int], tuple]) -> int: return 0
    def contract(x: int): ignores((partial, (x,))); return True
    """
    assert "does not call partial" in claiming(
        "by_contract(partial, contract); partial(x); return True", text
    )
