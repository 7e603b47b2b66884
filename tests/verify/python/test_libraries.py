import os
import sysconfig

import pytest

from dynnikov.verify.python.libraries import is_library

STDLIB = sysconfig.get_path("stdlib")


@pytest.mark.parametrize("path", [STDLIB, os.__file__, pytest.__file__, "<frozen os>"])
def test_python_and_what_is_installed(path):
    assert is_library(path)


@pytest.mark.parametrize("path", [__file__, f"{STDLIB}-notes/m.py", "m.py", "<string>", ""])
def test_a_users_code(path):
    assert not is_library(path)


def test_a_link_counts_as_what_it_points_to(tmp_path):
    (tmp_path / "lib").symlink_to(STDLIB)
    assert is_library(str(tmp_path / "lib" / "os.py"))
