"""Moves that print and log as they go."""

import logging
import sys

logger = logging.getLogger(__name__)


def fill(a, b, i):
    logger.info("filling strip %d of %s", i, (a, b))
    return a[:i] + a[i + 1 :], b[:i] + b[i + 1 :]


def erase(b0, b1):
    print("erase", b0, b1, sep=" | ")
    erased = min(-b0, b1)
    logger.debug(f"{erased=}, leaving {b0 + erased:+d} and {b1 - erased:>5}")
    if erased > 10**6:
        print("many curves: " + str(erased), file=sys.stderr, flush=True)
    return b0 + erased, b1 - erased, erased
