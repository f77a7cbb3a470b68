"""The registry, the working and the generated reference."""

import subprocess
import sys
from pathlib import Path

import pytest

from udfs.reference import reference
from udfs.registry import FUNCTIONS
from xlcalc.cells.values import CellError

ROOT = Path(__file__).parents[2]
EXPLAIN, FIT = FUNCTIONS["XLCALC_EXPLAIN"], FUNCTIONS["XLCALC_FIT"]


def test_registry_imports_nothing_heavy():
    code = "import sys, udfs.registry; print({'xlwings', 'scipy', 'openpyxl'} & set(sys.modules))"
    out = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True, timeout=60)
    assert out.strip() == "set()"


def test_reference_is_current():
    page = (ROOT / "docs" / "using" / "functions.md").read_text(encoding="utf-8")
    assert page == reference(), "run: python -m udfs.reference docs/using/functions.md"


@pytest.mark.parametrize("name", [n for n, f in FUNCTIONS.items() if f.returns != "table"])
def test_working_has_the_result_the_inputs_and_steps(name):
    f = FUNCTIONS[name]
    head, *rows = EXPLAIN(name.lower(), *f.example.args)
    assert head == [name, f(*f.example.args), f.unit, f.help]
    assert [row[0] for row in rows if row[3].startswith("Input")] == [arg.name for arg in f.args]
    assert len(rows) > len(f.args)
    assert all(len(row) == 4 and isinstance(row[1], float | str) for row in rows)


def test_working_shows_inputs_as_read():
    rows = {row[0]: row[1:] for row in EXPLAIN("RWRD", "0,71", "S320GD", 5, 72, 207)[1:11]}
    assert rows["t"][:2] == [0.71, "mm"]
    assert rows["fyb"][0] == 320
    assert rows["s_s"][0] == "not given"
    assert rows["E_mod"][0] == 210000 and rows["E_mod"][2].startswith("Input (default)")


@pytest.mark.parametrize(
    ("args", "words"),
    [
        (("RHO_EMBOSS", 0.5, 2.2), "0.71"),
        (("RWRD", 0.71, 320, 5, 1.26, 207), "phi is 1.26°; it must be a number from 10 to 170°"),
        (("RWRD", 0.71, 320, 5, 72, 207, 2), "s_s"),
        (("ARCH_INTERACTION", -18.87), "N_Ed is -18.87 kN/m"),
        (("CURVED_MCRD", 1, 2), "given 2 arguments"),
    ],
)
def test_working_gives_the_reason_of_the_refusal(args, words):
    reason = FUNCTIONS[args[0]](*args[1:]).reason
    assert EXPLAIN(*args)[0] == [args[0], "refused", "", reason]
    assert words in reason


def test_working_is_of_one_case_of_a_known_function():
    assert "single value" in EXPLAIN("CURVED_MCRD", [[1, 2]])[0][3]
    assert "did you mean MCRD_EFF?" in EXPLAIN("MCRD_EF").reason


def test_fit():
    table = [["a", 1], ["b", None], ["c", CellError("#N/A")]]
    assert FIT(table, 4) == [["a", 1], ["b", ""], ["c", CellError("#N/A")], ["", ""]]
    assert FIT(table, 2) == [["a", 1], ["2 more rows not shown", ""]]
    assert FIT(CellError("#NUM!"), 5) == CellError("#NUM!")
