"""`prove --against` works between a release and today's tree, whichever of them is installed."""

import shutil

import pytest

from released.surface import LAYERS, MOVES, RELEASES, commit_the_release, unpack, upgrade
from support import dynnikov

each_release = pytest.mark.parametrize("release", RELEASES)
either_revision = pytest.mark.parametrize(
    ("faulty", "verdict"), [(False, (0, False)), (True, (1, True))]
)


def compare(folder, *options, env=None):
    done = dynnikov("prove", "--against", "HEAD", "--only", "same", *options, cwd=folder, env=env)
    return done.returncode, "REFUTED same.erase" in done.stdout


@each_release
@either_revision
def test_todays_tree_is_compared_with_a_release(release, faulty, verdict, tmp_path):
    commit_the_release(release, tmp_path, faulty)
    upgrade(tmp_path)
    assert compare(tmp_path) == verdict


@each_release
@either_revision
def test_a_moves_file_is_compared_with_a_release(release, faulty, verdict, tmp_path):
    """In the second release's checkout, today's command hands the run to that release's code."""
    commit_the_release(release, tmp_path, faulty)
    shutil.copy(MOVES / "right.py", tmp_path)
    assert compare(tmp_path, "--moves", "right.py") == verdict


@either_revision
def test_the_released_command_runs_todays_tree(faulty, verdict, tmp_path):
    site, checkout = tmp_path / "site", tmp_path / "checkout"
    unpack(RELEASES[1], site)
    (site / "core").rename(site / "dynnikov")
    for layer in LAYERS[1:]:
        (site / layer).rename(site / "dynnikov" / layer)
    commit_the_release(RELEASES[1], checkout, faulty)
    upgrade(checkout)
    assert compare(checkout, env={"PYTHONPATH": str(site)}) == verdict
