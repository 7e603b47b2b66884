"""From bytes to lines, whatever the encoding and the line ends."""

import codecs
import io
from collections import deque
from collections.abc import Iterable, Iterator

from dynnikov.errors import InputError
from dynnikov.support.limits import MAX_LINE_LENGTH

# UTF-32 comes first, because its little-endian mark begins like that of UTF-16.
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
NOT_TEXT = {
    b"\xd0\xcf\x11\xe0": "an .xls or a locked workbook: save the table as CSV or .xlsx",
    b"%PDF-": "a PDF: paste the coordinates into a text file",
}


def encoding_of(head: bytes) -> str:
    """The encoding of a text that starts with these bytes."""
    for signature, kind in NOT_TEXT.items():
        if head.startswith(signature):
            raise InputError(f"this file is {kind}")
    for mark, encoding in MARKS.items():
        if head.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero that is half of every ASCII character.
    even, odd = head[0:200:2].count(0), head[1:200:2].count(0)
    if max(even, odd) > 4 * min(even, odd) + len(head[:200]) // 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    if 0 in head[:200]:
        raise InputError(
            "this file is neither text nor .npy, .npz, .xlsx or a .mat of version 5 to 7"
        )
    return "utf-8-sig"


def batches_of(chunks: Iterable[bytes], encoding: str) -> Iterator[list[str]]:
    """The lines that each chunk completes. A line past the limit is cut just beyond it.

    Bytes that do not decode become U+FFFD: harmless in a title, and refused in a number.
    """
    decoder = io.IncrementalNewlineDecoder(
        codecs.getincrementaldecoder(encoding)("replace"), translate=True
    )
    unfinished: list[str] = []
    length = 0
    for chunk in chunks:
        first, *others = decoder.decode(chunk).split("\n")
        unfinished.append(first)
        length += len(first)
        if length > MAX_LINE_LENGTH:
            break
        if others:
            yield ["".join(unfinished), *others[:-1]]
            unfinished, length = others[-1:], len(others[-1])
    else:
        unfinished.append(decoder.decode(b"", final=True).removesuffix("\n"))
    yield ["".join(unfinished)]


class Lines:
    """Lines one by one, with a view of those to come."""

    def __init__(self, batches: Iterable[list[str]], prefix: str = "line ") -> None:
        self.batches = iter(batches)
        self.prefix = prefix
        """What stands before a line's number in a message. If it is empty, no number is given."""
        self.number = 0
        """That of the last line taken."""
        self.arrived: deque[str] = deque()
        """The lines that can be had with no more reading."""

    def __iter__(self) -> "Lines":
        return self

    def __next__(self) -> str:
        if not self.arrived:
            self.arrived.extend(next(self.batches))
        self.number += 1
        return self.arrived.popleft()

    def ahead(self) -> Iterator[str]:
        """The lines to come, without taking them."""
        yield from self.arrived
        for batch in self.batches:
            self.arrived.extend(batch)
            yield from batch

    def skip_arrived(self) -> None:
        """Take all the lines that have arrived."""
        self.number += len(self.arrived)
        self.arrived.clear()
