"""The exit codes that every command shares."""

FINE = 0
REFUTED = 1
BAD_INPUT = 2
UNDECIDED = 3
INTERRUPTED = 130
