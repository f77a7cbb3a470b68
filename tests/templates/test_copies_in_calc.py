"""Copies with fixed values, in a LibreOffice that has no add-in."""

import re
import shutil
import subprocess
from functools import cache

import openpyxl
import pytest

from tests.support import tables
from tests.support.calc_host import Calc, require_calc
from tests.templates.test_templates import example, load
from udfs.calc import office
from udfs.registry import FUNCTIONS
from xlcalc.cells.values import CellError
from xlcalc.cli import main
from xlcalc.recalc.copies import with_values
from xlcalc.recalc.printing import for_printing
from xlcalc.recalc.workbook import recalculate
from xlcalc.templates import TEMPLATES


@pytest.fixture(scope="module")
def bare_calc(tmp_path_factory):
    require_calc()
    profile = tmp_path_factory.mktemp("bare") / "profile"
    office.make_profile(profile)
    with Calc(profile) as calc:
        yield calc


def test_this_calc_has_no_add_in(bare_calc):
    with bare_calc.open(example("embossed")) as book:
        book.recalculate()
        assert book["M_c_Rd"] == CellError("#NAME?")


@cache
def copied(name):
    data = example(name) if name in TEMPLATES else tables.workbook(tables.CATALOGUE, live=True)
    result = recalculate(data, FUNCTIONS)
    return result, with_values(result, FUNCTIONS)


@pytest.mark.parametrize("name", [*TEMPLATES, "live table"])
def test_a_copy_gives_the_same_values_without_the_add_in(bare_calc, name):
    result, copy = copied(name)
    assert copy.fixed and not copy.losses
    expected = {
        cell: pytest.approx(float(value), 1e-12, 1e-12) if isinstance(value, int | float) else value
        for cell, value in result.values.items()
        if value != ""
    }
    if name in TEMPLATES:
        front = load(copy.data).worksheets[0]
        assert "needs the xlcalc add-in" in expected[front.title, "A2"]
        assert "fixed results" in front["A2"].value
        expected[front.title, "A2"] = front["A2"].value
    with bare_calc.open(copy.data) as book:
        assert book.values() == expected
        book.recalculate()
        assert book.values() == expected


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext")
@pytest.mark.parametrize("name", TEMPLATES)
def test_no_page_is_nearly_empty(bare_calc, name, tmp_path):
    with bare_calc.open(for_printing(copied(name)[1].data, "deck.xlsx")) as book:
        book.save(pdf := tmp_path / "deck.pdf")
    boxes = subprocess.check_output(["pdftotext", "-bbox", pdf, "-"], encoding="utf-8")
    pages = boxes.split("<page ")[1:]
    assert pages
    for number, page in enumerate(pages, 1):
        # In points from the top of an A4 page, whose footer is below 795.
        feet = [y for y in map(float, re.findall(r'yMax="([\d.]+)"', page)) if y < 795]
        assert max(feet, default=0) > 842 / 3, f"page {number} is under a third full"


def test_a_pdf_has_the_calculation_and_the_working_only(tmp_path, monkeypatch):
    require_calc()
    monkeypatch.chdir(tmp_path)
    (tmp_path / "2 & deck.xlsx").write_bytes(example("slab"))
    for _ in ("written", "replaced"):
        assert main(["recalc", "2 & deck.xlsx", "-o", "deck.pdf"]) == 0
    if not shutil.which("pdftotext"):
        pytest.skip("pdftotext is not installed")
    read = subprocess.run(["pdftotext", "deck.pdf", "-"], capture_output=True, check=True)
    text = read.stdout.decode()
    assert not read.stderr
    assert "fixed results" in text and "2 & deck.xlsx" in text
    assert "points of a chart" not in text and "#NAME?" not in text
    assert all(len(page.split()) > 50 for page in text.split("\f")[:-1])


def test_a_copy_with_values_hides_the_workings_spare_rows(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "deck.xlsx").write_bytes(example("outward"))
    assert main(["recalc", "deck.xlsx", "--values", "-o", "copy.xlsx"]) == 0
    sheet = openpyxl.load_workbook("copy.xlsx", data_only=True)["Working"]
    rows = {row[0].row: any(c.value for c in row) for row in sheet.iter_rows(max_col=4)}
    hidden = {number for number in rows if sheet.row_dimensions[number].hidden}
    assert len(hidden) > 50 and not any(rows[number] for number in hidden)
