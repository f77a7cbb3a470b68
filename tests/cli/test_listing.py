"""What `xlcalc functions` lists, and what `xlcalc recalc` keeps for --verbose."""

from pathlib import Path

import pytest
import xlsxwriter

from udfs.registry import FUNCTIONS
from xlcalc.cli import main

WORKBOOKS = Path(__file__).parents[2] / "workbooks"


def listed(capsys, *words):
    assert main(["functions", *words]) == 0
    lines = capsys.readouterr().out.splitlines()
    return [line.split()[0] for line in lines if line[:2] == "  " and line[2] != " "], lines


def test_every_function_stands_once_under_its_category(capsys):
    names, lines = listed(capsys)
    assert sorted(names) == sorted(FUNCTIONS)
    category = None
    for line in filter(None, lines):
        if line[0] != " ":
            category = line
        elif line[2] != " ":
            assert FUNCTIONS[line.split()[0]].category == category


@pytest.mark.parametrize(
    ("words", "wanted"),
    [
        (["crippling"], "RWRD"),
        (["Mc,Rd"], "MCRD_EFF"),
        (["rwrd"], "DECK_RWRD"),
        (["arch", "utilisation"], "ARCH_INTERACTION"),
        (["embossments"], "RHO_EMBOSS"),
        (["χd"], "STIFFENER_CHI"),
    ],
)
def test_a_search_finds_a_function_and_leaves_out_the_rest(capsys, words, wanted):
    names, _ = listed(capsys, *words)
    assert wanted in names and "TUBE_NRK" not in names


def test_a_search_without_a_find_says_so(capsys):
    assert main(["functions", "MCRD_EFFF"]) == 1
    assert "Did you mean MCRD_EFF?" in capsys.readouterr().out


def test_plots_and_addresses_of_arrays_are_for_verbose(capsys):
    book = str(WORKBOOKS / "slab.xlsx")
    assert main(["recalc", book]) == 0
    plain = capsys.readouterr().out
    assert "max_load" in plain
    assert not any(word in plain for word in ("Array formulas", "Plot!", "Working!"))
    assert main(["recalc", book, "--verbose"]) == 0
    verbose = capsys.readouterr().out
    assert "Array formulas: " in verbose and "Plot!" in verbose


def test_a_users_own_array_is_a_result(tmp_path, capsys):
    with xlsxwriter.Workbook(tmp_path / "own.xlsx") as book:
        sheet = book.add_worksheet("S")
        sheet.write_column("A1", [10, 20])
        sheet.write_array_formula("B1:B2", "=CURVED_MCRD(A1:A2)")
    assert main(["recalc", str(tmp_path / "own.xlsx")]) == 0
    assert capsys.readouterr().out.splitlines()[:3] == ["S!B1:B2:", "  9", "  18"]


def test_a_named_row_has_its_unit(capsys):
    assert main(["recalc", str(WORKBOOKS / "profile.xlsx")]) == 0
    rows = {row[0]: row[1:] for row in map(str.split, capsys.readouterr().out.splitlines())}
    assert (rows["M_c_Rd"][5:], rows["R_w_Rd"][5:]) == (["kNm/m"], ["kN/m"])


def test_an_empty_place_in_braces_is_named(capsys):
    assert main(["eval", "SUM({1,;2,3})"]) == 2
    assert 'must be written ""' in capsys.readouterr().err
