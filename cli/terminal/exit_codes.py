"""The exit codes that every command shares."""

FINE = 0
REFUTED = 1
BAD_INPUT = 2
"""Also bad usage, and output that cannot be written."""
UNDECIDED = 3
UNFINISHED = 4
"""Out of memory, or a fault in this program."""
INTERRUPTED = 130
