"""The released names are still there, take the same arguments, and give the same results."""

import pkgutil
import runpy

import pytest

from dynnikov.proofs import prove

from released.surface import RELEASES, folder_of, items_of, parameters, recorded, statuses


@pytest.mark.parametrize(("module", "names"), items_of("exports.json"))
def test_a_module_still_exports_its_names(module, names):
    assert set(names) <= set(pkgutil.resolve_name(module).__all__)


@pytest.mark.parametrize(("name", "old"), items_of("signatures.json"))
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


@pytest.mark.parametrize(("expression", "shown"), items_of("expressions.json"))
def test_an_expression_keeps_its_value(expression, shown):
    names = runpy.run_path(str(folder_of(RELEASES[-1]) / "prelude.py"))
    assert repr(eval(expression, names)) == shown


@pytest.mark.parametrize("release", RELEASES)
def test_a_users_own_claims_keep_their_verdicts(release):
    old = recorded(release, "claims.json")
    assert statuses(old, folder_of(release)) == old


def test_every_theorem_keeps_its_name():
    theorems = prove(only="erase.decreases").to_json()["theorems"]
    assert set(items_of("theorems.json")) - {each["name"] for each in theorems} == set()
    assert theorems[-1]["name"] == "main"
