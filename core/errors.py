"""The error that bad input raises."""

__all__ = ["InputError"]


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and, where known, the place."""
