"""Parse braid words, such as `(1 -2)^50`, `{3, {1, -2}}`, `aB` or `σ₁σ₂⁻¹`."""

import re

from dynnikov.action.word import Power, Word, product, raised
from dynnikov.errors import InputError, warn
from dynnikov.reading.words.ambiguity import NUMBERS, Brackets, too_few_strands
from dynnikov.reading.words.conventions import advice, convention_named
from dynnikov.reading.words.tokens import WordText
from dynnikov.support.messages import quoted

CLOSERS = {"(": ")", "[": "]", "{": "}", "<": ">", "'": "'", '"': '"'}
MAX_NESTING = 100
MARKS = {"comma": ",", "times": "*", "over": "/"}
NO_WORD = "there is no word in it, or only a comment or a label: for the identity, write ()"
ONE_AS_IDENTITY = "'1' was read as σ1, not as the identity, which is the empty word"
EMPTY_ENTRY = "an empty entry was skipped, not taken for a missing generator"
# The kinds of generator that curver would read too.
CURVER_NAMES = ("s_", "letter")
# Whole texts that parse as a word, with what else they often mean.
LOOKALIKES = {
    r"(?i:e|i|id)": "the identity, which is the empty word",
    r"D(?:\^.{1,30})?": "the half twist Δ",
    r"\(?-?[0-9]++; ?-?[0-9]++\)?": "coordinates",
}


class ParsedWord:
    """A text, its `word` in the paper's convention, and how each generator was spelt in it."""

    def __init__(self, text: str, convention: str | None) -> None:
        self.source, self.convention = WordText(text), convention
        self.rules = convention_named(convention)
        self.stack = [Brackets(position=self.source.start)]
        self.call = ""
        self.strands: int | None = None
        self.places: dict[int, int] = {}
        self.spellings: dict[str, int] = {}  # where each kind of generator first appears
        self.known: dict[str, tuple[Power, str]] = {}  # the meaning of each distinct token
        self.warnings: dict[str, None] = {}
        self.word = self._parse()
        for warning in self.warnings:
            warn(warning)

    def _parse(self) -> Word:
        can_raise = False
        for token in self.source.tokens():
            kind, inside = token.lastgroup, self.stack[-1]
            if kind in ("number", "named", "letter"):
                self._generator(token)
                can_raise = True
            elif kind == "newline":
                inside.mark = inside.mark or "\n"
            elif kind != "space":
                if kind == "power" and not can_raise:
                    raise self.source.error(
                        token.start(), "a power must follow a generator or a bracket"
                    )
                self._punctuation(token)
                can_raise = kind == "close"
        if (inside := self.stack.pop()).opener:
            cause = f"the bracket {inside.opener!r} is never closed"
            raise self.source.error(inside.position, cause)
        if not (inside.factors or self.warnings) and self.source.text.strip():
            raise InputError(NO_WORD)
        body = self._contents(inside)
        self._warn_of_spellings()
        places = {i: self.source.place(position) for i, position in self.places.items()}
        return Word(body, places, self.strands)

    def _generator(self, token: re.Match[str]) -> None:
        if token[0] not in self.known:
            self.known[token[0]] = self._meaning(token)
        (power, kind), inside = self.known[token[0]], self.stack[-1]
        assert isinstance(power.base, int)
        self.places.setdefault(power.base, token.start())
        self.spellings.setdefault(kind, token.start())
        inside.largest = max(inside.largest, power.base)
        inside.add(power, kind)

    def _meaning(self, token: re.Match[str]) -> tuple[Power, str]:
        """Return a generator, and the kind of its spelling."""
        turn = self.rules.turn
        if token["number"]:
            number = self.source.integer(token, "number")
            if number < 0:
                return Power(-number, -turn, 1), "negative"
            return Power(number, turn, 1), "positive"
        if letter := token["letter"]:
            if letter == "s" and self.rules.first_name == 0:  # Sage's one generator on 2 strands
                return Power(1, turn, 1), "s"
            i = ord(letter.lower()) - ord("a") + 1
            return Power(i, turn if letter.islower() else -turn, 1), "letter"
        i, stem, kind = self.source.integer(token, "index"), token["stem"], "sigma"
        if stem in ("s", "S"):
            kind = "s_" if re.fullmatch("_[0-9]+", token["index"]) else "s"
            if stem == "S" and kind == "s":
                raise self.source.unreadable(token.start(), "write s1, or S_1 for its inverse")
            i += 1 - self.rules.first_name
            if i == 0:
                why = f"Sage names them from s0: {advice('sage')}"
                if kind == "s_":
                    why = "curver's s_0 moves the boundary, so it is no braid of the disk"
                raise self.source.error(token.start(), f"generator 0 is out of range. {why}")
        exponent = self.source.integer(token, "early") if token["early"] else 1
        sign = -turn if (stem == "S") != bool(token["minus"]) else turn
        return Power(i, sign * exponent, 1), kind

    def _punctuation(self, token: re.Match[str]) -> None:
        kind, inside, position = token.lastgroup, self.stack[-1], token.start()
        if inside.mark == "/" and kind not in ("open", "call"):
            raise self.source.error(position, "a generator or a bracket must follow /")
        if kind in MARKS:
            if kind == "over" and (not inside.factors or inside.kinds[-1] in NUMBERS):
                raise self.source.unreadable(position)
            if kind == "comma" and (inside.mark == "," or not inside.factors):
                self.warnings[EMPTY_ENTRY] = None
            inside.mark = MARKS[kind] if inside.mark != "," or kind == "over" else ","
        elif kind == "empty":
            self.warnings[EMPTY_ENTRY] = None
        elif kind == "power":
            self._raise(inside, self.source.integer(token, "power"))
        elif kind == "call":
            self.call = token[0]
            if token["strands"]:
                self.strands = max(self.strands or 0, self.source.integer(token, "strands"))
        elif kind == "open":
            self.stack.append(Brackets(token[0][-1], position, self.call))
            if self.call.endswith("braid") or token[0] == "<":
                self.spellings.setdefault("braidlab", position)
            self.call = ""
            if len(self.stack) > MAX_NESTING + 1:
                cause = f"brackets are nested more than {MAX_NESTING} deep"
                raise self.source.error(position, cause)
        elif kind == "close":
            if CLOSERS.get(self.stack.pop().opener) != token[0][-1]:
                raise self.source.error(position, f"the bracket {token[0]!r} has no partner")
            outside = self.stack[-1]
            outside.add(self._contents(inside), inside.as_factor())
            outside.largest = max(outside.largest, inside.largest)

    def _raise(self, inside: Brackets, exponent: int) -> None:
        """Raise the last factor to a power. In curver, raise the whole run of names before it."""
        first = last = len(inside.factors) - 1
        while (
            self.rules.composes
            and first
            and inside.marks[first] in ("", "\n")
            and all(kind in CURVER_NAMES for kind in inside.kinds[first - 1 : first + 1])
        ):
            first -= 1
        if first < last:
            self.warnings["as in curver, s_1.s_2^k was read as (s_1.s_2)^k, not s_1.(s_2)^k"] = None
        inside.factors[first:] = [raised(self._product(inside.factors[first:]), exponent)]
        inside.kinds[first:] = ["power"]
        del inside.marks[first + 1 :]

    def _contents(self, inside: Brackets) -> Power:
        self._check_spellings()
        try:
            if inside.mark == "/":
                raise InputError("a generator or a bracket must follow /")
            if inside.mark == "," and not inside.opener:
                self.warnings[EMPTY_ENTRY] = None
            if strands := inside.take_strands():
                self.strands = max(self.strands or 0, strands)
                if self.places.get(strands, -1) >= inside.position:
                    del self.places[strands]
            if warning := inside.check_one_word():
                self.warnings[warning] = None
        except InputError as error:
            raise self.source.error(inside.position, str(error)) from None
        pairs = zip(inside.factors, inside.marks, strict=True)
        return self._product([raised(x, -1) if mark == "/" else x for x, mark in pairs])

    def _product(self, factors: list[Power]) -> Power:
        return product(reversed(factors) if self.rules.composes else factors)

    def _check_spellings(self) -> None:
        """Refuse letters beside another spelling, since any stray text would pass for them."""
        if "letter" not in self.spellings:
            return
        if len(self.spellings) > 1:
            raise self.source.unreadable(self.spellings["letter"])
        variable = self.source.variable.lower()
        if len(variable) > 1 and set(variable) <= {name.lower() for name in self.known}:
            raise InputError("this is an equation between two words: give one of them")

    def _warn_of_spellings(self) -> None:
        kinds, whole = self.spellings.keys(), self.source.text[self.source.start :].strip()
        if self.strands is not None and (i := max(self.places, default=0)) >= self.strands:
            raise self.source.error(self.places.get(i, 0), too_few_strands(self.strands, i))
        if kinds & NUMBERS and kinds & {"s", "s_", "sigma"}:
            self.warnings["a plain number was read as a generator: for a power, write ^"] = None
        if whole == "1" and self.convention == "sage":
            self.warnings[ONE_AS_IDENTITY] = None
        for pattern, meaning in LOOKALIKES.items():
            if re.fullmatch(pattern, whole):
                self.warnings[f"{quoted(whole)} was read as generators, not as {meaning}"] = None
        if self.convention is not None:
            return
        if "braidlab" in kinds and self.places:
            other = "the generators turn as in the paper. braidlab's turn the other way"
            self.warnings[f"{other}: {advice('braidlab')}"] = None
        if "s" in kinds:
            other = "s1 was read as the first generator. In Sage it is the second"
            self.warnings[f"{other}: {advice('sage')}"] = None
        if "s_" in kinds and len(self.places) > 1:
            other = "the word acts from left to right. In curver it acts from right to left"
            self.warnings[f"{other}: {advice('curver')}"] = None
