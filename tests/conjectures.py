"""Random claims with random proofs. Each text defines `claim`.

A conjecture is picked from those that hold on a few small inputs, so many are true and the rest
are nearly so. A loop calls `turn`, which does nothing until a test replaces it.
"""

from contextlib import suppress
from itertools import product

from dynnikov.verify.primitives import AssumptionFailed

from claims import module
from programs import Writer

FUEL = 60
RELATIONS = ("<=", ">=", "==", "!=")


class Endless(Exception):
    pass


def run(namespace, inputs, states=None):
    """Whether the claim holds or does not apply. The loop's states are added to a list."""
    turns = iter(range(FUEL))

    def turn(**state):
        if next(turns, None) is None:
            raise Endless
        if states is not None:
            states.append(state)
        return True

    namespace["turn"] = turn
    try:
        return namespace["claim"](*inputs)
    except AssumptionFailed:
        return True
    except (Endless, ArithmeticError, IndexError):
        return False


def plausible(random, candidates, states, most):
    """Some of the candidates that hold in all these states."""

    def holds(candidate):
        code = compile(candidate, "candidate", "eval")
        with suppress(ArithmeticError, IndexError):
            return all(eval(code, dict(state)) for state in states)

    survivors = list(filter(holds, candidates))
    return random.sample(survivors, min(most, len(survivors))) or ["True"]


def comparisons(lefts, rights):
    return [f"{x} {op} {y}" for x, op, y in product(lefts, RELATIONS, rights) if x != y]


class LoopWriter(Writer):
    def step(self):
        return self.pick(
            *("s += 1", "s += k", "s += i", "s = max(s, k)", "t = s", "t = i", "s, t = t, s"),
            *("ys.append(i)", "zs.append(s)", "zs += [k]", "if ys: ys.pop()", "if ys: zs[0] += 1"),
        )

    def surprise(self):
        return self.pick(
            *("break", "continue", "return s >= 0", "i -= 1", "s = -1", "t -= 9", "ys.append(-1)"),
            *("n += 1", "s //= k", "zs.pop()", "i += 1"),
        )

    def test(self):
        return self.pick("i == 3", "s > 3", "k == 3", "k < 0", "len(ys) == 3", "t > i", "n == 4")


LOOP = """
def turn(i, n, k, s, t, ys): return True
def fact(i: int, n: int, k: int, s: int, t: int, ys: list[int]{turns}): return {facts}
def measure(i: int, n: int): return n - i
def claim(n: int, k: int):
    assume(n >= 0)
    invariant(fact{measure})
    i, s, t, ys = 0, 0, 0, []
    zs = ys
    {header}:
        turn(i=i, n=n, k=k, s=s, t=t, ys=ys[:])
        i += 1
        {body}
    else:
        {otherwise}
    turn(i=i, n=n, k=k, s=s, t=t, ys=ys[:])
    return {result}
"""
ABOUT_LOOPS = [
    *comparisons(("s", "t", "i", "len(ys)"), ("0", "i", "n", "s")),
    *(f"all({x} for y in ys)" for x in comparisons(["y"], ("0", "i", "k"))),
]
LOOP_INPUTS = list(product(range(7), range(-2, 5)))


def loop(random):
    writer = LoopWriter(random)
    body = [writer.line("{step}"), writer.line("{step}"), writer.line("if {test}: {surprise}")]
    is_for = random.random() < 0.5
    parts = {
        "header": "for _ in range(n)" if is_for else writer.line("while i < n", "while i != n"),
        "turns": ", turns: int" * is_for,
        "measure": ", measure=measure" * (not is_for),
        "body": "\n        ".join(random.sample(body, 3)),
        "otherwise": writer.line("pass", "pass", "{step}"),
    }
    draft, states = module(LOOP.format(**parts, facts="True", result="True")), []
    for inputs in product(range(3), range(3)):
        run(draft, inputs, states)
    facts = plausible(random, ABOUT_LOOPS, states, 12)
    result = random.choice([random.choice(facts), *plausible(random, ABOUT_LOOPS, states, 1)])
    facts += ["0 <= i <= n"] + ["i == turns"] * is_for
    return LOOP.format(**parts, facts=" and ".join(facts), result=result), LOOP_INPUTS


class CallWriter(Writer):
    def term(self):
        return self.pick("x", "y", "x + 1", "y - 1", "abs(x)", "max(x, y)", "-y", "2")

    def test(self):
        return self.pick("x >= 0", "x <= y", "y > 0", "x != 3", "x + y < 4", "True")


CALLS = """
def f(x: int, y: int) -> int: return {body}
def lemma(x: int, y: int) -> bool:
    assume({premise})
    r = f(x, y)
    return {conclusion}
def claim(x: int, y: int):
    assume({assumption})
    {step}
    x, y = {arguments}
    {citation}
    r = f(x, y)
    return {result}
"""
ABOUT_CALLS = comparisons(["r"], ("0", "x", "y", "x + 1", "x + y", "abs(x)", "-y"))
CALL_INPUTS = list(product(range(-6, 7), repeat=2))


def call(random):
    writer = CallWriter(random)
    premise = writer.line("{test}")
    body = writer.line("{term}", "{term} if {test} else {term}", "{term} + 0 * (1 // (x - 3))")
    points = ({"x": x, "y": y} for x, y in product(range(-2, 3), repeat=2))
    states = [
        point | {"r": eval(body, dict(point))} for point in points if eval(premise, dict(point))
    ]
    conclusions = plausible(random, ABOUT_CALLS, states, 3)
    citations = (
        "use(lemma, x, y)",
        "use(lemma, x, y)",
        "use(lemma, y, x)",
        "if {test}: use(lemma, x, y)",
    )
    is_hidden = random.random() < 0.5
    text = CALLS.format(
        body=body,
        premise=premise,
        conclusion=" and ".join(conclusions),
        assumption=writer.line(premise, premise, "{test}"),
        step="hide(f)" if is_hidden else "by_contract(f, lemma)",
        arguments=writer.line("x, y", "x, y", "{term}, {term}"),
        citation=writer.line(*citations) if is_hidden else "pass",
        result=random.choice(conclusions + plausible(random, ABOUT_CALLS, states, 1)),
    )
    return text, CALL_INPUTS


def formula(random, names, depth):
    """A statement about the items of a and b, in which these names are bound."""
    if depth == 0:
        x, y = names[-1], random.choice([*names[:-1] * 2, "0"])
        return f"{x} {random.choice(RELATIONS)} {y}"
    name = f"x{depth}"
    item, source = random.choice(
        [(name, "a"), (name, "b"), (name, "a[::-1]"), (f"a[{name}]", "range(len(a))")]
    )
    body = formula(random, [*names, item], depth - 1)
    if random.random() < 0.3:
        other = formula(random, [*names, item], 0)
        body = f"({other}) {random.choice(('and', 'or', '=='))} ({body})"
    condition = f" if {formula(random, [*names, item], 0)}" * (random.random() < 0.2)
    quantifier = random.choice(("all", "any", "not all", "not any"))
    return f"{quantifier}({body} for {name} in {source}{condition})"


CHANGES = [("all", "any"), ("any", "all"), ("==", "<="), ("<=", "!="), (" and ", " or ")]
CHANGES += [(" in a", " in b"), ("[::-1]", ""), (">=", "=="), (" in b", " in (*b, 0)")]
TUPLE_INPUTS = [x for n in range(4) for x in product(product((-1, 0, 1), repeat=n), repeat=2)]


def quantified(random):
    """One statement implies another that is much like it."""
    premise = formula(random, [], random.choice((1, 2, 2)))
    conclusion = premise.replace(*random.choice([x for x in CHANGES if x[0] in premise]), 1)
    return f"def claim(a: Ints, b: Ints): return not ({premise}) or {conclusion}", TUPLE_INPUTS
