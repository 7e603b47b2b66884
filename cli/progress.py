"""A progress bar for long inputs, on a terminal only."""

import os
import sys
import time
from typing import Any

from dynnikov.cli.inputs import STANDARD_INPUT

# Shorter runs show nothing, and do not pay for importing tqdm.
DELAY_SECONDS = 0.5


class Progress:
    """How many bytes of the input are done."""

    def __init__(self, path: str | None) -> None:
        self._path = path
        typed = path is None or (path == STANDARD_INPUT and sys.stdin.isatty())
        self._wanted = not typed and sys.stderr is not None and sys.stderr.isatty()
        self._started = time.monotonic()
        self._bar: Any = None

    def show(self, position: int, laminations: int) -> None:
        """Draw the bar, once the run has proved long."""
        if not self._wanted or time.monotonic() - self._started < DELAY_SECONDS:
            return
        if self._bar is None:
            from tqdm import tqdm

            self._bar = tqdm(
                total=self._size(), initial=position, unit="B", unit_scale=True, leave=False
            )
        self._bar.update(position - self._bar.n)
        self._bar.set_postfix_str(f"{laminations:,} counted")

    def hide(self) -> None:
        """Make way for results that go to the same terminal."""
        if self._bar is not None and sys.stdout.isatty():
            self._bar.clear()

    def close(self) -> None:
        """Remove the bar."""
        if self._bar is not None:
            self._bar.close()

    def _size(self) -> int | None:
        """None for a pipe, which has no size."""
        is_named = self._path is not None and self._path != STANDARD_INPUT
        return os.stat(self._path if is_named and self._path else 0).st_size or None
