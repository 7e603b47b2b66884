import pytest

from dynnikov.proofs.checking.sources.diff import changes

BEFORE = {
    "core/__init__.py": "from dynnikov.outer import whole\n",
    "core/limits.py": "BASE = 2\nMOST = BASE + 1\nIDLE = 0\nOTHER = 5\n",
    "core/outer.py": '''
from dynnikov import limits
from dynnikov.limits import MOST
from math import gcd

Pair = tuple[int, int]

def make(k):
    def scaled(x):
        return k * x
    return scaled

double = make(2)

def _half(x):
    return x // 2

def whole(x: int) -> Pair:
    """Words."""
    return _half(x), MOST  # more words

def dotted():
    return limits.OTHER

def late():
    from .limits import OTHER
    return OTHER

def common(x):
    return min(gcd(x, 4), double(x))

TABLE = {"whole": whole}

class Thing:
    size = 1
    def look(self, key):
        return TABLE[key]
''',
}
CASES = {
    "comment": ("more words", "others", []),
    "docstring": ("Words.", "Other words.", []),
    "annotation": ("x: int", "x", []),
    "type alias": ("tuple[int, int]", "tuple[int, ...]", []),
    "body, and not its callers": ("x // 2", "x // 3", ["changed outer._half"]),
    "constant of a constant": ("BASE = 2", "BASE = 3", ["changed outer.whole"]),
    "dotted and late": ("OTHER = 5", "OTHER = 6", ["changed outer.dotted", "changed outer.late"]),
    "unused constant": ("IDLE = 0", "IDLE = 1", ["changed limits.IDLE"]),
    "import": ("import gcd", "import lcm as gcd", ["changed outer.common"]),
    "own import": ("import MOST", "import BASE as MOST", ["changed outer.whole"]),
    "shadowed built-in": ("double =", "min = max\ndouble =", ["changed outer.common"]),
    "factory": ("k * x", "k + x", ["changed outer.make", "changed outer.common"]),
    "table": ('"whole": whole', '"whole": late', ["changed outer.Thing.look"]),
    "class": ("size = 1", "size = 2", ["changed outer.Thing"]),
    "default": ("def dotted()", "def dotted(x=1)", ["changed outer.dotted"]),
    "decorator": ("def late", "@double\ndef late", ["changed outer.late"]),
    "statement": ("class Thing", "TABLE.clear()\nclass Thing", ["added outer.<module>"]),
    "patch": ("class Thing", "limits.OTHER = 9\nclass Thing", ["added outer.<module>"]),
    "export": ("import whole", "import late as whole", ["changed <module>"]),
    "renamed": ("def dotted", "def spotted", ["added outer.spotted", "removed outer.dotted"]),
    "renamed helper": ("_half", "_part", ["added outer._part", "changed outer.whole"]),
    "method": ("def look", "def see", ["added outer.Thing.see", "removed outer.Thing.look"]),
}


@pytest.mark.parametrize(("old", "new", "expected"), CASES.values(), ids=CASES)
def test_a_change_is_laid_to_the_code_whose_meaning_it_changes(old, new, expected):
    before = {path: text.encode() for path, text in BEFORE.items()}
    after = {path: text.replace(old, new).encode() for path, text in BEFORE.items()}
    assert before != after
    assert [f"{x.how} {x.name}" for x in changes(before, after)] == expected
