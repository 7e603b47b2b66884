import json
import xml.etree.ElementTree as ET

import pytest

from support import dynnikov


def test_every_mutant_of_erasing_is_killed_by_a_specification(tmp_path):
    done = dynnikov("mutate", "--only", "erase.", "--json", "--junit", tmp_path / "out.xml")
    report = json.loads(done.stdout)
    assert done.returncode == 0
    assert report["totals"]["killed"] == len(report["mutants"]) > 5
    for each in report["mutants"]:
        assert each["killed_by"].startswith("erase.")
        assert each["counterexample"]["move"] >= 1
    assert len(ET.parse(tmp_path / "out.xml").findall("*/testcase")) == len(report["mutants"])


def test_show_gives_the_diff_and_the_counterexample():
    listed = json.loads(dynnikov("mutate", "--list", "--json").stdout)["mutants"]
    chosen = next(each for each in listed if each["after"] == "max(-b0, b1)")
    output = dynnikov("mutate", "--show", chosen["id"]).stdout
    assert "\n-    erased = min(-b0, b1)\n+    erased = max(-b0, b1)\n" in output
    assert "killed by erase." in output


def test_a_time_out_is_undecided():
    assert dynnikov("mutate", "--only", "erase.1", "--timeout", "1e-9").returncode == 3


@pytest.mark.parametrize("option", ["--show", "--only"])
def test_an_unknown_mutant_is_an_error(option):
    done = dynnikov("mutate", option, "nothing")
    assert done.returncode == 2
    assert "--list" in done.stderr


def test_a_harmless_mutant_is_not_called_the_same():
    done = dynnikov("mutate", "--only", "power.")
    assert done.returncode == 0
    assert "of the equivalent may work differently, but are proved harmless" in done.stdout
