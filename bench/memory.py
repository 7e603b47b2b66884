"""Resident memory in bytes, from Linux's /proc. Elsewhere it is unknown.

`getrusage` will not do: a child's figure starts from its parent's, and leaves out its siblings.
"""

from collections import defaultdict
from pathlib import Path

PROC = Path("/proc")


def peak_memory(pid: int) -> int | None:
    """The most that one process has held so far."""
    return _bytes(_status(pid), "VmHWM") or None


def tree_memory(pid: int) -> int | None:
    """What a process and all its descendants hold now. A shared page counts once for each."""
    statuses = {int(entry.name): _status(int(entry.name)) for entry in PROC.glob("[0-9]*")}
    children = defaultdict(list)
    for child, status in statuses.items():
        children[int(status.get("PPid", -1))].append(child)

    def total(parent: int) -> int:
        return _bytes(statuses.get(parent, {}), "VmRSS") + sum(map(total, children[parent]))

    return total(pid) or None


def _status(pid: int) -> dict[str, str]:
    try:
        lines = (PROC / str(pid) / "status").read_text(errors="replace").splitlines()
    except OSError:  # it has ended
        return {}
    return {name: value for name, _, value in (line.partition(":") for line in lines)}


def _bytes(status: dict[str, str], field: str) -> int:
    return 1024 * int(status.get(field, "0 kB").split()[0])
