"""Loops by their invariants. A false claim here fails only on inputs that no spot check reaches."""

import pytest

from claims import outcome

FACTS = '''
def counted(i: int, n: int):
    """The count stays in range."""
    return 0 <= i <= n
def doubled(i: int, s: int): return s == 2 * i
def left(i: int, n: int): return n - i
def anything(i: int): return True
def never(i: int): return i < i
def short(i: int): return i <= 77
'''
COUNT = """
def claim(n: int):
    assume(n >= 0)
    invariant({facts}, measure={measure})
    i, s, other = 0, {start}, {other}
    while {test}:
        {first}
        i += 1
        s += 2
        {last}
    else:
        {otherwise}
    return {result}
"""
PARTS = {"facts": "counted, doubled", "measure": "left", "start": "0", "other": "0"}
PARTS |= {"test": "i < n", "result": "s == 2 * n"} | dict.fromkeys(("first", "last"), "pass")


def counting(*texts, **parts):
    """The outcome for a loop that counts to n, with some of its parts replaced."""
    return outcome(FACTS, *texts, COUNT.format_map(PARTS | {"otherwise": "pass"} | parts))


STOPS = {"facts": "counted, doubled, short", "first": "if i == 77: break"}
TRUE = {
    "plain": {},
    "an unchanged variable is remembered": {"other": "5", "result": "other == 5"},
    "a scratch variable": {"last": "pair = i, s"},
    "break": STOPS | {"result": "s == 2 * min(n, 77)"},
    "break skips else": STOPS | {"otherwise": "other = 1", "result": "n > 77 or other == 1"},
    "while True": {"test": "True", "first": "if i == n: break"},
    "continue": {"first": "if i == 77: i += 1; s += 2; continue"},
    "return": {"first": "if i == 77: return s == 154"},
    "a true assertion": {"last": "assert s > 0"},
    "a test that assigns": {"test": "(other := n - i) > 0", "result": "other == 0"},
}


@pytest.mark.parametrize("name", TRUE)
def test_true_claims_about_a_while_loop(name):
    assert counting(**TRUE[name]) == "proved"


LOST = "do not give the claim"
FALSE = {
    "wrong result": ({"result": "s == 2 * n and n != 77"}, LOST),
    "fails at entry": ({"start": "int(n == 77)"}, "does not establish doubled"),
    "not kept": ({"last": "s += i == 77"}, "does not keep doubled"),
    "unsatisfiable": ({"facts": "counted, never", "result": "n != 77"}, "not establish never"),
    "omitted integer": ({"last": "other += i == 77", "result": "other == 0"}, LOST),
    "omitted in the test": (
        {"test": "(other := i // 77) < 0 or i < n", "result": "other < 1"},
        LOST,
    ),
    "omitted in a pattern": (
        {"last": "match i:\n            case 77 as other: pass", "result": "other == 0"},
        LOST,
    ),
    "omitted boolean": (
        {"other": "True", "last": "other = i < 77", "result": "other"},
        "other, which a loop changes but its invariant does not name",
    ),
    "omitted, and read by a closure": (
        {"other": "0; read = lambda: other", "last": "other = i // 77", "result": "read() == 0"},
        LOST,
    ),
    "an integer that changes type": (
        {"first": "other + 1", "last": "if i == 77: other = None"},
        "other does not keep the type",
    ),
    "set on no turn": ({"last": "late = 1", "result": "n == 0 or late == 1 and n != 77"}, "late,"),
    "break": ({"first": "if i == 77: break"}, LOST),
    "break skips else": (STOPS | {"otherwise": "other = 1", "result": "other == 1"}, LOST),
    "else runs": ({"otherwise": "s += n == 77"}, LOST),
    "continue": ({"first": "if i == 77: i += 1; continue"}, "does not keep doubled"),
    "return": ({"first": "if i == 77: return False"}, LOST),
    "raises in a turn": ({"last": "1 // (i - 77)"}, "may raise an exception"),
    "raises in the last test": ({"test": "i < n or 1 // (i - 77) > 1"}, "may raise an exception"),
    "stands still": ({"first": "if i == 77: continue"}, "does not lower left"),
    "descends for ever": (
        {"facts": "doubled", "test": "i < n or n == 77", "result": "n != 77"},
        "does not lower left",
    ),
    "a measure that is a bool": ({"measure": "anything"}, "a measure that is not an integer"),
    "assumes its way out": ({"first": "assume(i != 77)"}, "assume() inside"),
    "an iterator from before": (
        {"other": "(k for k in (1,))", "first": "if i >= 77: next(other)"},
        "read twice",
    ),
}


@pytest.mark.parametrize("name", FALSE)
def test_false_claims_about_a_while_loop(name):
    parts, reason = FALSE[name]
    assert reason in counting(**parts)


def test_a_lost_fact_is_named_with_its_loop_and_line():
    expected = 'the loop in claim does not keep counted ("The count stays in range")'
    assert f".py:21: {expected}" in counting(test="i <= n")


def test_a_fact_cannot_assume_itself():
    cheat = "def cheat(n: int): assume(n != 77); return n != 77"
    assert "not establish cheat" in counting(cheat, facts="counted, cheat", result="n != 77")


def test_a_variable_that_is_gone_gets_a_message_that_says_what_to_update():
    reason = counting("def stale(i: int, total: Ints): return len(total) == i", facts="stale")
    assert "speaks of `total`, which is not set before the loop" in reason
    assert "rename it in stale (text" in reason


@pytest.mark.parametrize(
    ("parts", "reason"),
    [
        ({"measure": "0"}, "not a function at the top of a file"),
        ({"measure": "n"}, "not a function at the top of a file"),
        ({"facts": "lambda i: True"}, "not a function at the top of a file"),
        ({"measure": "left, hints=left"}, "hints that are not a tuple"),
        ({"measure": "left, hint=left"}, "invariant() with these arguments"),
        ({"facts": "ahead"}, "'new_i' in ahead, which is not a hint"),
        ({"facts": "bare"}, "s does not keep the type"),
        ({"facts": "misspelt"}, "the annotations of misspelt"),
    ],
)
def test_a_malformed_invariant_is_refused(parts, reason):
    functions = """
    def ahead(new_i: int): return True
    def bare(s): return True
    def misspelt(s: "Int"): return True
    """
    assert reason in counting(functions, **parts)


@pytest.mark.parametrize(
    ("measure", "expected"),
    [("x, y", "proved"), ("y, x", "does not lower"), ("x, y - 2", "does not lower")],
)
def test_a_measure_of_several_numbers_is_lexicographic_and_natural(measure, expected):
    assert expected in outcome(f"""
    def natural(x: int, y: int): return x >= 0 and y >= 0
    def rank(x: int, y: int): return {measure}
    def claim(x: int, y: int):
        assume(natural(x, y))
        invariant(natural, measure=rank)
        while x or y:
            x, y = (x, y - 1) if y else (x - 1, 77)
        return x == y
    """)


def test_a_while_loop_needs_a_measure():
    reason = counting(facts="doubled, of=claim", measure="None", test="i != n - 78 * (n == 77)")
    assert "has no measure" in reason


@pytest.mark.parametrize(
    ("kind", "start", "change"),
    [
        ("int", "0", "True"),
        ("bool", "False", "2"),
        ("Literal[0, 1]", "0", "2"),
        ("Literal[0, 1]", "0", "True"),
        ("Ints", "()", "(None,)"),
        ("Ints", "()", "[1]"),
        ("tuple[int, int]", "(0, 0)", "(0, 0, 0)"),
        ("tuple[bool, ...]", "()", "(2,)"),
        ("object", "0", "None"),
    ],
)
def test_a_variable_must_keep_the_type_that_it_is_forgotten_as(kind, start, change):
    fact = f"def typed(other: {kind}): return True"
    parts = {"other": start, "last": f"if i == 77: other = {change}"}
    reason = counting(fact, facts="counted, doubled, typed", **parts)
    assert "other does not keep the type" in reason or "an unknown value of type" in reason


SUM = """
def summed(xs: Ints, s: int, initial_s: int, turns: int): return s == initial_s + sum(xs[:turns])
def claim(xs: Ints, s: int):
    invariant(summed)
    before, x = s, 0
    for x in xs:
        {}
    return {}
"""


@pytest.mark.parametrize(
    ("body", "result", "expected"),
    [
        ("s += x", "s == before + sum(xs)", "proved"),
        ("s += x", "s == before + sum(xs) and len(xs) != 77", LOST),
        ("s += x", "s == before or len(xs) < 77", LOST),
        ("s += x", "x != 77", LOST),
        ("s += x", "len(xs) > 0 or s != 77", LOST),
        ("s += x + (x == 77)", "s == before + sum(xs)", "does not keep summed"),
        ("s += x\n        if x == 77: break", "s == before + sum(xs)", LOST),
    ],
)
def test_a_for_loop_turns_once_for_each_item(body, result, expected):
    assert expected in outcome(SUM.format(body, result))


@pytest.mark.parametrize(
    ("result", "expected"), [("n < 0 or i == n", "proved"), ("n != -77", LOST)]
)
def test_a_loop_in_a_branch_says_nothing_of_the_other(result, expected):
    text = f"""
    def claim(n: int):
        invariant(counted, measure=left)
        i = 0
        if n >= 0:
            while i < n: i += 1
        return {result}
    """
    assert expected in outcome(FACTS, text)


@pytest.mark.parametrize(("extra", "expected"), [("0", "proved"), ("j == 77", "not keep inner")])
def test_nested_loops(extra, expected):
    text = f"""
    def inner(s: int, initial_s: int, j: int, n: int): return 0 <= j <= n and s == initial_s
    def rest(j: int, n: int): return n - j
    def outer(s: int, turns: int): return s == turns
    def claim(n: int):
        invariant(inner, measure=rest)
        invariant(outer)
        s = 0
        for _ in range(n):
            j = 0
            while True:
                if j == n: break
                j += 1
                s += {extra}
            s += j - n + 1
        return s == max(n, 0)
    """
    assert expected in outcome(text)


@pytest.mark.parametrize(
    ("result", "expected"),
    [
        ("all(up_to(abs(x)) == abs(x) for x in xs)", "proved"),
        ("all(up_to(abs(x)) != 77 for x in xs)", LOST),
        ("len(xs) < 77 or any(up_to(abs(x)) < 0 for x in xs) or xs[0] in (xs[1], -xs[1])", LOST),
        ("len(xs) < 77 or (ys := [up_to(abs(x)) for x in xs])[0] == ys[1]", LOST),
    ],
)
def test_a_loop_ends_differently_for_each_item_of_a_generator(result, expected):
    text = f"""
    def up_to(n):
        i = 0
        while i < n: i += 1
        return i
    def claim(xs: Ints):
        invariant(counted, measure=left)
        return {result}
    """
    assert expected in outcome(FACTS, text)


LISTS = """
def grown(ys: list[int], turns: int): return len(ys) == turns and all(y > 0 for y in ys)
def untouched(ys: list[int], initial_ys: list[int]): return len(ys) == len(initial_ys)
def loose(ys: list[int]): return True
def claim(xs: Ints):
    invariant({fact})
    ys, zs = [], []
    alias = ys
    for x in xs:
        {body}
    return {result}
"""
OMITTED = "in a loop whose invariant does not name it"


@pytest.mark.parametrize(
    ("fact", "body", "result", "expected"),
    [
        ("grown", "ys.append(abs(x) + 1)", "all(y > 0 for y in ys)", "proved"),
        ("grown", "ys += [1]", "len(alias) == len(xs)", "proved"),
        ("grown", "alias.append(1)", "len(ys) == len(xs) and not zs", "proved"),
        ("grown", "ys.append(1)", "len(alias) < 77", LOST),
        ("grown", "alias.append(int(x != 77))", "True", "does not keep grown"),
        ("loose", "if x == 77: ys.append(1)", "not ys", LOST),
        ("loose", "if x == 77: zs.append(1)", "not zs", OMITTED),
        ("loose", "(zs if x == 77 else ys).append(1)", "not zs", OMITTED),
        ("loose", "if x == 77: (lambda: zs.append(1))()", "not zs", OMITTED),
        ("loose", "if x == 77: ys = [1]", "ys == alias", "makes ys another list"),
        ("loose", "if x == 77: ys.append(None)", "not ys or ys[0] is not None", "keep the type"),
        ("untouched", "if x == 77: ys.append(1)", "True", "does not keep untouched"),
    ],
)
def test_lists_that_a_loop_changes(fact, body, result, expected):
    assert expected in outcome(LISTS.format(fact=fact, body=body, result=result))


def test_a_fact_cannot_change_a_list():
    assert "changing a list" in outcome("""
    def meddles(ys: list[int]): ys.append(1); return True
    def claim(n: int):
        invariant(meddles)
        ys = []
        for _ in range(n): ys.append(0)
        return True
    """)


def test_a_list_cannot_change_under_its_own_loop():
    assert "while iterating over it" in outcome("""
    def loose(ys: list[int]): return True
    def claim(xs: Ints):
        invariant(loose)
        ys = list(xs)
        for y in ys:
            if y == 77: ys.append(y)
        return True
    """)


@pytest.mark.parametrize(
    ("hint", "expected"),
    [
        ("def hint(i: int): use(step, i)", "proved"),
        ("def hint(new_i: int): use(step, new_i - 1)", "proved"),
        ("def hint(i: int): use(step, i + 1)", "does not keep grows"),
        ("def hint(i: int): use(step, i - 1)", "does not fit hint: step is used outside"),
        ("def hint(i: int): assume(f(i + 1) > f(i))", "does not fit hint"),
    ],
)
def test_hints_cite_lemmas_and_assume_nothing(hint, expected):
    text = """
    def f(i: int) -> int: return abs(i)
    def step(i: int): assume(i >= 0); return f(i + 1) > f(i)
    def grows(i: int): return f(i) >= f(0) + i
    def claim(n: int):
        assume(n >= 0)
        hide(f)
        invariant(counted, grows, measure=left, hints=(hint,))
        i = 0
        while i < n: i += 1
        return f(n) >= f(0) + n
    """
    assert expected in outcome(FACTS, hint, text)


IN_A_HELPER = """
def adds_up(i: int, n: int, s: int, start: int): return 0 <= i <= n and s == start + 2 * i
def climb(n, s):
    i = 0
    while i < n:
        i, s = i + 1, s + 2
        {last}
    return s
def outer(n, start):
    return climb(n, start)
def claim(n: int, x: int):
    assume(n >= 0)
    invariant(adds_up, measure=left)
    return outer(n, x) == x + 2 * n
"""


@pytest.mark.parametrize(
    ("last", "expected"),
    [
        ("pass", "proved"),
        ("s += i == 77", "the loop in climb does not keep adds_up"),
        ("start = s - 2 * i", "speaks of `start`"),  # the helper's own, which hides the caller's
    ],
)
def test_a_loop_in_a_helper_sees_its_callers_variables(last, expected):
    assert expected in outcome(FACTS, IN_A_HELPER.format(last=last))


def test_a_list_of_the_caller_that_the_loop_changes_is_not_remembered():
    text = """
    def anything(xs: list[int], i: int, n: int): return 0 <= i <= n
    def spoil(ys, n):
        i = 0
        while i < n:
            i += 1
            if i == 77: ys.append(1)
    def outer(n):
        xs = [0]
        spoil(xs, n)
        return len(xs)
    def claim(n: int):
        assume(n >= 0)
        invariant(anything, measure=left)
        return outer(n) == 1
    """
    assert "do not give the claim" in outcome(FACTS, text)
