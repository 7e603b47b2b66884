import re

import pytest

from dynnikov.cli.dispatch import COMMANDS

from support import dynnikov


@pytest.mark.parametrize("command", COMMANDS)
def test_help_gives_an_example_of_each_command(command):
    assert f"  dynnikov {command} " in dynnikov("--help").stdout
    own = dynnikov(command, "--help").stdout
    assert f"dynnikov {command} " in own.split("examples:")[1]
    assert "--json" in own


def test_help_lists_the_commands_in_groups_and_in_one_column():
    overview = dynnikov("--help").stdout.split("examples:")[0]
    rows = re.findall(r"^(  (\w+|--version) +)\w", overview, re.MULTILINE)
    assert [name for _, name in rows] == [*COMMANDS, "--version"]
    assert len({len(start) for start, _ in rows}) == 1
    assert "\ncheck the code:\n  prove " in overview


@pytest.mark.parametrize("arguments", [[], ["cuont"], ["count", "--nope"], ["--", "count"]])
def test_bad_usage_exits_2(arguments):
    done = dynnikov(*arguments)
    assert done.returncode == 2
    assert done.stderr.startswith("usage:")


def test_version():
    assert dynnikov("--version").stdout.startswith("dynnikov 0.")
