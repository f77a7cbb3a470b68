"""Marks the slow tests, which `run.py test --quick` leaves out, and spares the user's home."""

import pytest

SLOW = (
    "tests/check/test_seeded.py",
    "tests/files/test_dxf_command.py",
    "tests/spans/test_allowable_peer.py",
    "tests/spans/test_concreting_peer.py",
    "tests/spans/test_roof_peer.py",
    "tests/templates/",
    "tests/test_packaging.py",
    "tests/test_run.py",
    "tests/test_tutorial.py",
    "tests/udfs/calc/",
    "tests/udfs/excel/",
    "tests/udfs/functions/test_slips.py",
    "tests/windows/",
)
"""These start other programs, build many workbooks, or run a peer over many cases."""


@pytest.fixture(autouse=True, scope="session")
def _receipts_in_a_scratch_folder(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_STATE_HOME", str(tmp_path_factory.getbasetemp() / "state"))
        yield


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if item.nodeid.startswith(SLOW):
            item.add_marker(pytest.mark.slow)
