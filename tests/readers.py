"""Three laminations to write in many ways, and a reader that also hears the notes."""

import io
import warnings
import zipfile

import pytest

from dynnikov import InputWarning, Lamination
from dynnikov.reading.common.options import Options, asked_columns
from dynnikov.reading.files import read_blocks

FLAT = [[2, 2, -6, 6], [0, 0, 3, 0], [10, 15, -5, 20]]
ROWS = [(tuple(row[:2]), tuple(row[2:])) for row in FLAT]
COUNTS = [Lamination(*row).count("paper") for row in ROWS]
MIXED = [[a1, b1, a2, b2] for a1, a2, b1, b2 in FLAT]


def heard(action):
    """What an action returns, and the warnings that it gives, one a line."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        result = action()
    assert {each.category for each in caught} <= {InputWarning}
    return result, "\n".join(str(each.message) for each in caught)


def read_stream(stream, name, pause=int, options=None):
    """Each lamination after its place, and none in blocks."""
    return read_blocks(stream, name, pause, options or Options(), takes_blocks=lambda: False)


def read(data, name="f", columns=None, **settings):
    options = Options(columns=asked_columns(columns), **settings)
    stream = io.BytesIO(data.encode() if isinstance(data, str) else data)
    return heard(lambda: [row for _, row in read_stream(stream, name, options=options)])


def saved(array):
    import numpy as np

    np.save(stream := io.BytesIO(), array)
    return stream.getvalue()


def zipped(members, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", method) as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return stream.getvalue()


def as_npz(**arrays):
    pytest.importorskip("numpy").savez_compressed(stream := io.BytesIO(), **arrays)
    return stream.getvalue()


def as_mat(compressed=True, **arrays):
    savemat = pytest.importorskip("scipy.io").savemat
    savemat(stream := io.BytesIO(), arrays, do_compression=compressed)
    return stream.getvalue()


def as_xlsx(edit=(b"", b""), hidden=(), **sheets):
    """A workbook, in whose XML the first bytes of `edit` are then replaced by the second."""
    book = pytest.importorskip("openpyxl").Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in rows:
            sheet.append(row)
    book.save(stream := io.BytesIO())
    with zipfile.ZipFile(stream) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    assert any(edit[0] in content for content in members.values())
    return zipped({name: content.replace(*edit) for name, content in members.items()})
