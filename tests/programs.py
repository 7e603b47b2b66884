"""Random programs in the subset. Each defines f(x, y, z, p)."""

VARIABLES = ["x", "y", "z", "u", "v"]
PATTERNS = [
    "0",
    "1 | 2",
    "True",
    "None",
    "(0, u)",
    "(u, v)",
    "[u, *_]",
    "(u, 1) | (1, u)",
    "-1 as v",
]
LATER = """
def later(k):
    inner = lambda j: j + k if j else unset
    if k > 1:
        k = unset = 3
        return inner
    k -= 1
    return inner
"""


class Writer:
    def __init__(self, random):
        self.random = random
        self.functions = []
        self.may_bind = True

    def pick(self, *options):
        """Fill in one of some templates. A field is the name of the method that writes it."""
        return self.random.choice(options).format_map(self)

    def __getitem__(self, field):
        self.depth += 1
        text = getattr(self, field)()
        self.depth -= 1
        return text

    def name(self):
        return self.random.choice(VARIABLES)

    def number(self):
        if self.random.random() < self.depth / 3:
            return self.pick(*["{name}"] * 12, "p", "0", "1", "2", "(-3)", "K", "K", "{rarity}")
        return self.pick(
            *(f"({{number}} {op} {{number}})" for op in ("+", "-", "+", "-", "*", "and", "or")),
            "({number} // ({number} or 2))",
            "({number} % -3)",
            "({number} if {test} else {number})",
            "(-{number})",
            "abs({number})",
            "max({number}, {number})",
            "min({items}, default=0)",
            "sum({items})",
            "len(tuple({items}))",
            "{pair}[{test}]",
            "{test}",
            "{walrus}",
            "later({number})({name})",
            "{call}",
            "{call}",
        )

    def rarity(self):
        """Something that often raises."""
        return self.pick("w", "(x // y)", "(1, 2)[z]", "(None if x > 1 else x)", "x", "y")

    def test(self):
        if self.random.random() < self.depth / 4:
            return self.pick("p", "({name} < {name})", "({name} > 0)", "({name} == 1)")
        return self.pick(
            *(f"({{number}} {op} {{number}})" for op in ("<", "<=", "==", "!=")),
            "({number} < {number} <= {number})",
            "({test} and {test})",
            "({test} or {test})",
            "(not {number})",
            "({number} in {items})",
            "({pair} < {pair})",
            "any({items})",
            "all({items})",
        )

    def pair(self):
        return self.pick("({number}, {number})", "({name}, {name})", "divmod({number}, 2)")

    def items(self):
        return self.pick("{pair}", "[{number}, *{pair}]", "range(3)", "{comprehension}")

    def comprehension(self):
        outer, self.may_bind = self.may_bind, False
        text = self.pick(
            "[{number} for {name} in {pair}]",
            "({number} for {name} in {pair})",
            "({number} for {name} in {pair} if {test})",
            "({number} for u, v in enumerate({pair}) if {test} if {test})",
        )
        self.may_bind = outer
        return text

    def walrus(self):
        return self.pick("({name} := {number})" if self.may_bind else "{name}")

    def call(self):
        function = self.random.choice([*self.functions, "(lambda x, y=1, *, z=2: x - y * u + z)"])
        return function + self.pick(
            *["({number})", "({number}, {number})", "(*{pair})", "({name}, z={number})"] * 4,
            *["(y={number}, x={number})"] * 4,
            "({name}, x=1)",
        )

    def line(self, *options):
        self.depth = 0
        return self.pick(*options)

    def block(self, level, in_loop=False):
        count = self.random.randint(1, 3)
        return [f"    {line}" for _ in range(count) for line in self.statement(level, in_loop)]

    def statement(self, level, in_loop):
        kinds = ["simple"] * 4 + ["exit"] * (level > 0)
        kind = self.random.choice(kinds + ["if", "if", "for", "match", "def"] * (level < 3))
        if kind == "simple":
            return [
                self.line(
                    *["{name} = {number}", "{name} += {number}", "{name}, {name} = {pair}"] * 3,
                    *("{name} = w = {number}", "{name}: int = {test}", "{name}, *_ = {items}"),
                    *("{name} %= 5", "{number}", "assert {test} or {test}, 'no'"),
                )
            ]
        if kind == "exit":
            exits = ["return {number}"] * 5 + ["return {pair}", "return", "raise ValueError(x)"]
            return [self.line(*exits, *["break", "continue"] * 6 * in_loop)]
        if kind == "def":
            return self.function(
                f"inner{level}", self.line("x, y={name}, *, z=1"), level + 1, "v = y"
            )
        if kind == "match":
            lines = [self.line("match {number}:", "match {pair}:", "match {pair} if p else x:")]
            for pattern in [*self.random.sample(PATTERNS, 2), "v"][: self.random.randint(1, 3)]:
                case = self.line(f"case {pattern}:", f"case {pattern} if {{test}}:")
                lines += [f"    {line}" for line in (case, *self.block(level + 1, in_loop))]
            return lines
        loops = (
            "for {name} in range(3):",
            "for {name} in {pair}:",
            "for u, v in zip({pair}, (1, 2)):",
        )
        lines = [self.line(*loops) if kind == "for" else self.line("if {test}:", "if {number}:")]
        lines += self.block(level + 1, in_loop or kind == "for")
        if self.random.random() < 0.5:
            lines += ["else:", *self.block(level + 1, in_loop)]
        return lines

    def function(self, name, parameters, level, start):
        known = [each for each in self.functions if each != name]
        self.functions = list(known)
        lines = [
            f"def {name}({parameters}):",
            f"    {start}",
            *self.block(level),
            *self.block(level),
        ]
        if self.random.random() < 0.95:
            result = "x, y, z, u, v" if name == "f" else "{number}"
            lines.append(self.line(f"    return {result}"))
        self.functions = [*known, name]
        return lines


def program(random):
    writer = Writer(random)
    lines = ["K, u = 4, -1", LATER]
    lines += writer.function("helper", "x, y=K, *, z=-1", 2, "u, v, p = 1, x, y > 0")
    lines += writer.function("f", "x, y, z, p", 0, "u, v = 2, y")
    return "\n".join(lines)


class ListWriter(Writer):
    """Loops whose length depends on the input, and lists a, b and c that may be one another.

    The arithmetic is linear, so that the translator can see where a loop must end.
    """

    def list(self):
        return self.pick(*"aaabbcc", "(a if {test} else b)", "both[p]")

    def index(self):
        return self.pick("0", "0", "-1", "-1", "1", "2", "p", "{name}")

    def end(self):
        return self.pick("", "", "1", "-1", "{name}")

    def number(self):
        if self.random.random() < self.depth / 3:
            return self.pick("{name}", "{name}", "{name}", "1", "len({list})")
        return self.pick(
            "({number} - {number})", "{list}[{index}]", "sum({list})", "push({list}, {name})"
        )

    def test(self):
        return self.pick("p", "{name} < {name}", "{name} > 0", "len(a) > 2", "{name} in b")

    def statement(self, level, in_loop):
        kinds = ["simple"] * 5 + ["exit"] * (level > 0) + ["if", "if", "for", "while"] * (level < 2)
        kind = self.random.choice(kinds)
        if kind == "simple":
            return [
                self.line(
                    *("{name} = {number}", "{name} += {number}", "{name} = {list}.pop()"),
                    *("{list}.append({number})", "{list}.insert({name}, {number})"),
                    *("{list}.extend({list})", "b += ({number},)", "del {list}[{index}]"),
                    *("{list}[{index}] = {number}", "{list}[{index}] -= {number}"),
                    *("{list}[{end}:{end}] = {number}, x", "del {list}[{end}:{end}]"),
                    *("a[0], b[-1] = b[-1], a[0]", "a, b = b, a", "c = {list}", "c = {list}[:]"),
                    "b = b + [{number}]",
                )
            ]
        if kind == "exit":
            return [self.line("return {number}, a, b", *["break", "continue"] * 2 * in_loop)]
        if kind == "while":
            left = f"left{level}"
            lines = [
                self.line(f"{left} = min({{name}}, 2)"),
                self.line(f"while {left} > 0:", f"while {left} > 0 and {{test}}:"),
                f"    {left} -= 1",
            ]
        elif kind == "for":
            sources = "range(min({name}, 2))", "{list}[:2]", "(x, y)[{name}:]"
            lines = [self.line(*(f"for {{name}} in {source}:" for source in sources))]
        else:
            lines = [self.line("if {test}:")]
        lines += self.block(level + 1, in_loop or kind != "if")
        if self.random.random() < 0.3:
            lines += ["else:", *self.block(level + 1, in_loop)]
        return lines


def program_with_lists(random):
    body = []
    # Each change to a list on some paths makes every later read of it larger.
    while not 5 <= len(body) <= 9:
        body = [line for _ in range(2) for line in ListWriter(random).block(0)]
    lines = [
        "def push(items, item): items.append(item); return len(items)",
        "def f(x, y, z, p):",
        "    u, v, a, b = 2, y, [x, 1], [y, z]",
        "    c, both = a, (a, b)",
        *body,
        "    return x, y, z, u, v, a, b, c, both",
    ]
    return "\n".join(lines)


class OrderWriter(Writer):
    """One statement whose parts all read and change the list `s`, so that their order shows."""

    def number(self):
        if self.random.random() < self.depth / 3:
            return self.pick("s.pop()", "s.pop(0)", "s[-1]", "len(s)", "x", "(x := s.pop())")
        return self.pick(
            *("mix(*s, k={number})", "mix(k={number}, *s)", "mix(*s, **{{'k': {number}}})"),
            *("mix({number}, *s, k={number})", "mix(*s, *s, {number})", "mix(*{items})"),
            *("mix(*{items}, k={number})", "max(s, default={number})", "sum({items}, {number})"),
            *("({number} - {number})", "({number} < {number} <= {number})", "({number} in s)"),
            *("{{{number}: {number}}}.get({number}, {number})", "s[{number} * 0]"),
            *("(lambda j={number}, *, k={number}: j - k)()", "(s == s + [{number}][1:])"),
            "(mix if {number} else max)({number}, {number})",
        )

    def items(self):
        return self.pick("s", "[*s, {number}, *s]", "(s + [{number}])", "(j + x for j in (y, z))")

    def statement(self):
        return self.pick(
            *["y = {number}"] * 6,
            *("s[-len(s) + 1] = s[0] = {number}", "s[-1] -= {number}", "x += {number}"),
            *("s[len(s) - 1], y, s[len(s) - 3] = {number}, {number}, {number}", "s += [{number}]"),
            *("s[len(s) - 2 :] = {items}", "del s[0], s[len(s) - 1]", "y, *z = {items}"),
        )


ORDER = """
def mix(*items, k=0): return sum(j * item for j, item in enumerate(items, 2)) + k
def f(x, y, z, p):
    s = [x, 1, y, 2, z, 3, x + y, 4, 5, y - z, 6, 7]
    {statement}
    return x, y, z, s
"""


def program_in_order(random):
    return OrderWriter(random).line(ORDER)


class LazyWriter(Writer):
    """Iterators over items that may be unfit for them, of which few or none are then read."""

    def item(self):
        return self.pick("x", "y", "p", "None", "(x, 1)", "'a'", "(None if p else x)")

    def row(self):
        return self.pick("({item}, {item})", "({item},) * min(z, 3)", "(x, {item}, y)[z:]")

    def lazy(self):
        return self.pick(
            *["accumulate({source}, initial=0)"] * 3,
            *("zip({source}, {row})", "enumerate({source})", "reversed({row})", "map(abs, {row})"),
            *("(k + 1 for k in {row})", "zip({row}, {row}, strict=True)"),
        )

    def source(self):
        return self.pick("{row}", "{row}", "{lazy}" if self.depth < 4 else "{row}")

    def use(self):
        return self.pick(
            *["len(list({lazy}))"] * 3,
            *("len([0 for _ in {lazy}])", "len(tuple({lazy})[:0])", "len((*{lazy}, 0))"),
            *("next({lazy}, 0) is None", "[{lazy}, 0][1]"),
        )


def lazy_program(random):
    return LazyWriter(random).line(
        "from itertools import accumulate\ndef f(x, y, z, p): return {use}"
    )


class WordWriter(Writer):
    """Code that runs in machine words, and then uses what it gave with larger numbers."""

    def number(self):
        if self.random.random() < self.depth / 3:
            return self.pick("u", "u", "v", "v", "2")
        return self.pick(
            *("({number} + {number})", "({number} * 40)", "(-{number})", "max({number}, {number})"),
            *("len((0,) * min({number}, 2))", "len(min({number}, 1) * [0])", "{number}"),
            *("isinstance({number}, int)", "(type({number}) is int)", "sum(({number}, {number}))"),
        )

    def call(self):
        return self.pick(*["within_bits(8, g, x, y)"] * 5, "within_bits(8, g, x, p)")


WORDS = """
from dynnikov.verify.primitives import within_bits
def g(u, v): return {number}, {number}
def f(x, y, z, p): return [k * 100 for k in {call}]
"""


def program_in_words(random):
    return WordWriter(random).line(WORDS)


class SizeWriter(Writer):
    """Sequences whose size is small, or else too large for a machine word."""

    def size(self):
        return self.pick("x", "y", "abs(x)", "(x if p else 2)", "max(x, z)", "(2 * y)")

    def sized(self):
        return self.pick(
            *("(0,) * {size}", "{size} * [z]", "range({size})", "tuple(range({size}))"),
            *("list(range(1, {size}))", "[*range({size})]", "tuple(reversed(range({size})))"),
        )


def program_with_sizes(random):
    return SizeWriter(random).line("def f(x, y, z, p): return len({sized}), len({sized}) > 1")
