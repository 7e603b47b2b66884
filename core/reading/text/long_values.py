"""Gather a value that runs over several lines, and refuse early one that is past a limit."""

import re
from itertools import accumulate, chain

from dynnikov.errors import InputError
from dynnikov.reading.text.decoding import Lines
from dynnikov.reading.text.line_kinds import STRING, comment_in, without_comment
from dynnikov.support.limits import MAX_DIGITS, MAX_LINE_LENGTH
from dynnikov.support.validation import check_punctures

# Shorter text is quick enough to read line by line, and to refuse by parsing it.
LONG = 100_000

_LENGTH_LIMIT = f"{MAX_LINE_LENGTH:,} characters, which is the limit"
_BRACKETS = b"([{)]}"
_STEPS = bytes.maketrans(_BRACKETS, b"\x01\x01\x01\xff\xff\xff")  # 1 or -1, as signed bytes
_NO_BRACKETS = bytes(set(range(256)) - set(_BRACKETS))
_DIGITS = bytes(b"x0"[byte in b"0123456789"] for byte in range(256))
_WORDS = bytes(b"x "[byte in b" \t\n,;"] for byte in range(256))


def check_size(text: str, has_other_columns: bool = False) -> None:
    """Refuse a text that is plainly past a limit, without the cost of parsing it."""
    if len(text) > MAX_LINE_LENGTH:
        raise InputError(f"the line has more than {_LENGTH_LIMIT}")
    if comment_in(text) is not None:
        return
    if b"0" * (MAX_DIGITS + 1) in text.encode(errors="replace").translate(_DIGITS):
        raise InputError(f"a number has more than {MAX_DIGITS:,} digits, which is the limit")
    # Other objects of JSON may hold whole columns, which are as long as the table.
    if not has_other_columns and ("{" not in text or re.match(r'\{\s*+"a": ?\[', text)):
        rows = sum(map(text.count, "];\n")) if "[" in text else 0
        words = _outside_quotes(text).translate(_WORDS).count(b" x")
        check_punctures(max(words // (4 * max(rows, 1)), 3))  # with room for columns to ignore


def until_closed(first: str, following: Lines) -> str:
    """Return a line and as many more as it takes to close its brackets, without comments."""
    parts: list[str] = []
    length = depth = careful_until = 0
    for line in chain([first], following):
        length += len(line) + bool(parts)
        if length > MAX_LINE_LENGTH:
            raise InputError(f"a bracket is still open after {_LENGTH_LIMIT}")
        line = without_comment(line) if comment_in(line) is None else ""
        bare = STRING.sub("", line)
        depth += sum(map(bare.count, "([{")) - sum(map(bare.count, ")]}"))
        if re.fullmatch(r"[-0-9]\\", line[-2:]):  # GAP and bc break a long number so
            parts.append(line[:-1])
        elif depth > 0:
            parts.append(f"{line}\n")
            if following.number > careful_until and length > LONG:
                careful_until = following.number + len(following.arrived)
                if depth_after := _stays_open(text := "\n".join([*following.arrived, ""]), depth):
                    parts.append(text)
                    length, depth = length + len(text), depth_after
                    following.skip_arrived()
        elif line or not parts:
            return "".join([*parts, line])
        else:
            break
    cut = "a number ends in a backslash, but does not go on"
    raise InputError("a bracket is never closed" if depth > 0 else cut)


def _stays_open(text: str, depth: int) -> int:
    """Return the depth of brackets after many lines, or 0 if they must be read one by one."""
    if any(mark in text for mark in ("#", "%", "//", ">>", "\\")) or text.count('"') % 2:
        return 0
    steps = memoryview(_outside_quotes(text).translate(_STEPS, _NO_BRACKETS)).cast("b")
    depths = list(accumulate(steps, initial=depth))
    return depths[-1] if min(depths) > 0 else 0


def _outside_quotes(text: str) -> bytes:
    return b"".join(text.encode(errors="replace").split(b'"')[::2])
