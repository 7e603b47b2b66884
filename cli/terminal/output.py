"""Write a user's output file whole, or not at all."""

import os
import stat
import sys
from contextlib import suppress
from typing import TextIO

from dynnikov.errors import InputError


def write_text(path: str | os.PathLike[str], text: str) -> None:
    """Write UTF-8 text to a file, through any links. The path "-" is standard output."""
    name = os.fspath(path)
    if not name:
        raise InputError("the output file's name is empty")
    data = text.encode("utf-8", errors="backslashreplace")
    try:
        if stream := _standard_stream(name):
            stream.flush()
            stream.buffer.write(data)
            stream.flush()
        elif os.path.exists(name) and not os.path.isfile(name):
            with open(name, "wb") as file:  # a device or a pipe cannot be replaced
                file.write(data)
        else:
            _replace(name, data)
    except BrokenPipeError:
        return  # as on standard output, a reader may stop early
    except OSError as error:
        raise InputError(f"cannot write {name}: {error.strerror or error}") from None


def note(text: str, end: str = "\n") -> None:
    """Write to standard error, at once."""
    print(text, end=end, file=sys.stderr, flush=True)


def check_suffix(path: str, suffix: str) -> None:
    """Refuse a name that promises another format, such as out.png for a picture in SVG."""
    from mimetypes import MimeTypes  # slow, so not on every start

    formats = MimeTypes().types_map[True]
    promised = formats.get(os.path.splitext(path)[1].lower())
    if promised not in (None, formats[suffix]):
        raise InputError(
            f"cannot write {path}: the output is {suffix[1:].upper()}, so end its name in {suffix}"
        )


def _standard_stream(name: str) -> TextIO | None:
    """Return the stream that this name stands for. Replacing its file would lose its other text."""
    if name == "-":
        return sys.stdout
    for stream in (sys.stdout, sys.stderr):
        with suppress(OSError, ValueError):
            if os.path.samestat(os.stat(name), os.fstat(stream.fileno())):
                return stream
    return None


def _replace(name: str, data: bytes) -> None:
    """Write a draft beside the file, and move it into place in one step."""
    target = os.path.realpath(name)
    for folder in (os.path.dirname(name) or os.curdir, os.path.dirname(target)):
        if not os.path.isdir(folder):
            raise InputError(f"cannot write {name}: there is no folder {folder}")
    try:
        mode = stat.S_IMODE(os.stat(target).st_mode)
    except FileNotFoundError:
        mode = None
    if mode is not None and not os.access(target, os.W_OK):
        raise InputError(f"cannot write {name}: the file is read-only")
    draft = os.path.join(os.path.dirname(target), f".dynnikov-{os.urandom(8).hex()}")
    try:
        with open(draft, "xb") as file:
            if mode is not None:
                os.chmod(draft, mode)
            file.write(data)
        os.replace(draft, target)
    finally:
        with suppress(FileNotFoundError):
            os.remove(draft)
