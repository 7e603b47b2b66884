"""The released names are still there, take the same arguments, and give the same results."""

import pkgutil
import runpy
import subprocess
import sys

import pytest

from released.surface import RECORDED, parameters, recorded


@pytest.mark.parametrize(("module", "names"), recorded("exports.json").items())
def test_a_module_still_exports_its_names(module, names):
    assert set(names) <= set(pkgutil.resolve_name(module).__all__)


@pytest.mark.parametrize(("name", "old"), recorded("signatures.json").items())
def test_a_name_still_takes_its_arguments(name, old):
    thing = pkgutil.resolve_name(name)
    if old is None:
        return
    new = parameters(thing)
    for parameter, was in old.items():
        assert was["position"] in (None, new[parameter]["position"]), parameter
        assert new[parameter]["keyword"] or not was["keyword"], parameter
    required = [{key for key, x in each.items() if x["required"]} for each in (old, new)]
    assert required[1] <= required[0]


@pytest.mark.parametrize(("expression", "shown"), recorded("expressions.json").items())
def test_an_expression_keeps_its_value(expression, shown):
    assert repr(eval(expression, runpy.run_path(str(RECORDED / "prelude.py")))) == shown


def test_the_documented_obligation_is_still_proved():
    # In its own process, since importing it registers an obligation.
    code = (
        "import lemma; from dynnikov.verify import *;"
        "print(check(Obligation('try', lemma.untwist_keeps_a_between), Settings()).status)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], cwd=RECORDED) == b"proved\n"
