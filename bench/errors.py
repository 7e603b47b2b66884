"""The error that stops a benchmark before it writes a figure."""


class BenchmarkError(Exception):
    """A wrong count, or a tool that failed."""
