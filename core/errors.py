"""The error that bad input raises, and the warning that doubtful input gives."""

import os
import sys
import warnings


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and, where known, the place."""


class InputWarning(UserWarning):
    """Input with two ordinary readings. The message names the one that was not taken."""


def warn(message: str) -> None:
    """Give an InputWarning, at the line that called this package. A command prints it as a note."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_code.co_filename.startswith(os.path.dirname(__file__) + os.sep):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, InputWarning, stacklevel=level)
