"""Where a command's braid words come from: its arguments, a file, or standard input."""

import argparse
import os
import re
import sys

from dynnikov.cli.inputs import STANDARD_INPUT, opened
from dynnikov.errors import InputError, warn
from dynnikov.reading.common.options import Options
from dynnikov.reading.files import read_batches
from dynnikov.reading.word_files import word_text
from dynnikov.reading.words.conventions import CONVENTIONS
from dynnikov.support.messages import located


def add_convention_argument(parser: argparse.ArgumentParser) -> None:
    """Add --convention. Left out, it is None, so that another program's spelling gets a note."""
    parser.add_argument(
        "--convention",
        choices=CONVENTIONS,
        help="paper (the default) turns counterclockwise; braidlab turns the other way; "
        "sage names the generators from s0; curver acts from right to left",
    )


def word_argument(text: str) -> str:
    """Return a word that was typed as an argument. A file's name would pass for letters."""
    if os.path.isfile(text):
        if re.search("[./]", text):
            raise InputError(f"{text} is a file: to read a word from it, put --word-file before it")
        warn(f"read {text} as a word: to read the file of that name, put --word-file before it")
    return text.lstrip(" ")


def word_file(path: str, table: str | None) -> tuple[str, str]:
    """Return the name of a --word-file, and the text of its word. `table` names a sheet."""
    if path == STANDARD_INPUT and sys.stdin is None:
        raise InputError("standard input is closed")
    if not path:
        raise InputError("--word-file needs the name of a file, but it is empty")
    with opened(re.sub(r"^ (?=-)", "", path)) as (stream, name), located(name):
        return name, word_text(read_batches(stream, Options(table=table or "")), name)
