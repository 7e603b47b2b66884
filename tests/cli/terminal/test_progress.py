import os
import re
import select
import subprocess
import sys
from contextlib import suppress

import pytest

from support import COMMAND, ENVIRONMENT

PATIENCE = 120
# A command that works until it has been shown to, whatever the speed of the machine.
BUSY = """
import os, sys, time
from dynnikov.cli import main
from dynnikov.cli.commands import count
from dynnikov.cli.terminal import progress

def until_shown():
    while not progress.status_line._width:
        sum(range(1000))

def run(_):
{}
    return 0

progress.DELAY_SECONDS = 0
count.run = run
sys.exit(main(["count"]))
"""


def on_a_terminal(line, until=None):
    """All that a command writes to a terminal, or as much as matches `until`."""
    master, terminal = os.openpty()
    shown = ""
    with subprocess.Popen(line, stdout=terminal, stderr=terminal, env=ENVIRONMENT) as process:
        os.close(terminal)
        with suppress(OSError):  # the command has ended
            while select.select([master], [], [], PATIENCE)[0] and (data := os.read(master, 4096)):
                shown += data.decode()
                if until and re.search(until, shown):
                    break
        process.kill()
    os.close(master)
    return shown


def busy(*lines):
    body = "\n".join(f"    {line}" for line in lines)
    return on_a_terminal([sys.executable, "-c", BUSY.format(body)])


def screen(shown):
    """What is left to see, after each carriage return has had its line written over."""
    lines = []
    for line in shown.split("\n"):
        visible = ""
        for part in line.split("\r"):
            visible = part + visible[len(part) :]
        lines.append(visible.rstrip())
    return lines


def test_work_on_one_lamination_shows_its_time():
    line = [COMMAND, "count", "--method=paper", f"--max-moves={10**12}", f"1,0;-{10**12},{10**12}"]
    assert "\rdynnikov count: 0:02" in on_a_terminal(line, until="0:02")


def test_the_line_gives_way_to_results_and_leaves_nothing():
    shown = busy("until_shown()", "print(1)", "until_shown()", "print(2, file=sys.stderr)")
    assert shown.count("\rdynnikov count: 0:") >= 2
    assert screen(shown) == ["1", "2", ""]
    assert screen(busy("until_shown()", "raise MemoryError")) == ["dynnikov: out of memory", ""]


def test_a_begun_line_is_left_alone():
    work = "while time.process_time() < 0.7: pass"
    shown = busy("print('begun', end='', flush=True)", work, "print(', ended')")
    assert shown == "begun, ended\r\n"


def test_waiting_is_not_work():
    assert busy("time.sleep(0.7)") == ""


def test_a_file_shows_how_much_is_done():
    shown = busy("progress.status_line.input = 250, 1000, 1234", "until_shown()")
    assert "1,234 counted, 25%, about 0:0" in shown


def test_compiling_is_named():
    pytest.importorskip("numba")
    shown = busy(
        "import numba",
        "said = []",
        "draw = progress.status_line.draw",
        "progress.status_line.draw = lambda text: (said.append(text), draw(text))",
        "while not any('compiling' in text for text in said): numba.njit(lambda x: x + 1)(1)",
    )
    assert "compiling the kernel" in shown


def test_the_thread_ends_before_a_fork():
    shown = busy(
        "until_shown()",
        "if not os.fork(): print('child', flush=True); os._exit(0)",
        "os.wait()",
        "while len(sys._current_frames()) > 1: time.sleep(0.01)",
        "print('alone')",
    )
    assert screen(shown) == ["child", "alone", ""]
