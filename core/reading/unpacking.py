"""Unpack compressed files and zip archives in memory, within the limit on their size."""

import io
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import Any

from dynnikov.errors import InputError
from dynnikov.support.limits import MAX_UNPACKED_BYTES
from dynnikov.support.messages import quoted

STEP_BYTES = 1 << 20
# The signatures of gzip, bzip2 and xz. An xz header says how much memory to reserve.
DECOMPRESSORS: dict[bytes, Callable[[], Any]] = {
    b"\x1f\x8b": lambda: import_module("zlib").decompressobj(wbits=31),
    b"BZh": lambda: import_module("bz2").BZ2Decompressor(),
    b"\xfd7zXZ": lambda: import_module("lzma").LZMADecompressor(memlimit=MAX_UNPACKED_BYTES),
}


class Allowance:
    """The bytes that may still be unpacked from a file."""

    left = MAX_UNPACKED_BYTES

    def spend(self, size: int) -> None:
        """Count some more bytes, and refuse the file if they are too many."""
        self.left -= size
        if self.left < 0:
            raise InputError(
                f"this file unpacks to more than {MAX_UNPACKED_BYTES:,} bytes, which is the limit: "
                "use plain text or .npy, which may be of any size"
            )

    def decompress(self, chunks: Iterable[bytes], start: Callable[[], Any]) -> bytes:
        """Return all that the chunks hold, so that damage shows before any row is read."""
        result, decompressor = io.BytesIO(), start()
        for chunk in chunks:
            while chunk or not decompressor.eof:
                if decompressor.eof:  # another stream follows, as after `cat a.gz b.gz`
                    decompressor = start()
                self.spend(size := result.write(decompressor.decompress(chunk, STEP_BYTES)))
                chunk = decompressor.unused_data or getattr(decompressor, "unconsumed_tail", b"")
                if not chunk and not size:
                    break
        if not decompressor.eof:
            raise EOFError("the compressed data ends too soon")
        return result.getvalue()

    def unzip(self, data: bytes) -> dict[str, bytes]:
        """Return the members of a zip archive by their names."""
        from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

        with ZipFile(io.BytesIO(data)) as archive:
            members = archive.infolist()
            self.spend(sum(member.file_size for member in members))
            # zipfile bounds only these two methods, and only if `read` is given a size.
            if any(each.compress_type not in (ZIP_STORED, ZIP_DEFLATED) for each in members):
                raise InputError("this zip archive has an unusual compression: unpack it first")
            if len(set(archive.namelist())) < len(members):
                raise ValueError("two members have the same name")
            return {each.filename: archive.open(each).read(each.file_size) for each in members}


@contextmanager
def by_library(kind: str) -> Iterator[None]:
    """Turn a library's absence, or any of its many errors on a damaged file, into an InputError."""
    try:
        yield
    except (InputError, MemoryError):
        raise
    except ImportError as error:
        raise InputError(
            f"{error.name} is needed for this {kind}: run `pip install '.[files]'` in a clone, "
            "and allow 1 GiB if memory is capped"
        ) from None
    except Exception as error:
        raise InputError(f"this {kind} is damaged or cut short: {quoted(str(error))}") from None
