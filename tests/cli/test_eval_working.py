"""`xlcalc eval` of XLCALC_WORKING."""

import io
import sys

import pytest

from xlcalc.cli import main


@pytest.mark.parametrize(("encoding", "power"), [("utf-8", "10⁻³"), ("cp1252", "10^-3")])
def test_a_step_is_followed_by_its_formula_and_its_numbers(monkeypatch, encoding, power):
    console = io.TextIOWrapper(io.BytesIO(), encoding)
    monkeypatch.setattr(sys, "stdout", console)
    assert main(["eval", 'XLCALC_WORKING("MCRD_EFF", {"point",0,40;"point",20,40;'
                 '"point",40,0;"point",60,0}, 2, 235)']) == 0  # fmt: skip
    lines = console.buffer.getvalue().decode(encoding).splitlines()
    at = next(i for i, line in enumerate(lines) if line.startswith("Mc,Rd = "))
    assert lines[at + 1].startswith("    = Weff·fyb/")
    assert lines[at + 2].endswith(f" × 235/1) × {power}")
