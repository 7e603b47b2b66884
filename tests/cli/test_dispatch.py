import pytest

from dynnikov.cli.dispatch import COMMANDS

from support import dynnikov


@pytest.mark.parametrize("command", COMMANDS)
def test_help_gives_an_example_of_each_command(command):
    assert f"  dynnikov {command} " in dynnikov("--help").stdout
    own = dynnikov(command, "--help").stdout
    assert f"dynnikov {command} " in own.split("examples:")[1]
    assert "--json" in own


@pytest.mark.parametrize("arguments", [[], ["cuont"], ["count", "--nope"], ["--", "count"]])
def test_bad_usage_exits_2(arguments):
    done = dynnikov(*arguments)
    assert done.returncode == 2
    assert done.stderr.startswith("usage:")


def test_version():
    assert dynnikov("--version").stdout.startswith("dynnikov 0.")
