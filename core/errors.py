"""The error for input that cannot be used, and the warning for input that is ambiguous."""

import os
import sys
import warnings


class InputError(ValueError):
    """Raised for input that cannot be used. The message names the cause and the place, if known.

    >>> from dynnikov import Lamination
    >>> Lamination([0], [0])
    Traceback (most recent call last):
    dynnikov.errors.InputError: the zero vector is not a lamination: it has no curves
    """


class InputWarning(UserWarning):
    """Given for input that can be read in two ways. The message names the reading not taken."""


def warn(message: str) -> None:
    """Give an InputWarning, at the line that called this package. A command prints it as a note."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_code.co_filename.startswith(os.path.dirname(__file__) + os.sep):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, InputWarning, stacklevel=level)
