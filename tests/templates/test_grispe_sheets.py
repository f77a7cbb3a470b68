"""The GRISPE templates' sketches, dimensions and design actions, and the two parts of `curved`."""

import io
import math
import re
import zipfile

import pytest

from tests.templates.test_templates import changed, example, load, named, reason, values
from udfs.registry import FUNCTIONS
from xlcalc.cells.examples import DEEP_DECK, PCB_60
from xlcalc.cells.values import CellError
from xlcalc.check.run import check_file
from xlcalc.recalc.workbook import recalculate
from xlcalc.templates import build_template


def texts(book, sheet):
    """The texts on a chart, each with its place."""
    head = next(cell for cell in book[sheet][2] if cell.value == "Texts")
    rows = book[sheet].iter_rows(3, None, head.column, head.column + 2, values_only=True)
    return {text: (x, y) for x, y, text in rows if text and text.strip()}


@pytest.mark.parametrize("name", ["embossed", "outward"])
def test_the_sketch_quotes_every_measure_of_the_profile(name):
    book = load(example(name))
    shown = texts(book, "Plot_sketch")
    for label, cell in named(book, "profile"):
        unit, symbol = cell.offset(column=1).value, label.value
        if unit == "rad":
            assert f"{symbol} = {round(math.degrees(cell.value), 1):g}°" in shown
        elif symbol == "pitch":
            assert f"pitch/2 = {cell.value / 2:g}" in shown
        elif unit == "mm":
            assert f"{symbol} = {cell.value:g}" in shown
    widths = sorted((text, x) for text, (x, _) in shown.items() if text.startswith("bp"))
    assert len(widths) == {"embossed": 8, "outward": 9}[name]
    assert widths == sorted(widths, key=lambda width: width[1])


def test_the_sketch_stays_when_the_section_is_refused():
    book = changed("outward", bp_4=None, hw=83, theta_1="steep")
    assert {"bp4", "hw = 83", "θ1"} <= texts(book, "Plot_sketch").keys()
    assert texts(book, "Plot") == {}
    helps = [named(book, name).offset(column=2).value for name in ("theta_1", "theta_2")]
    assert helps == ["Slope of the top stiffener", "= 79.6°, slope of the web"]


def test_a_sections_dimensions_follow_its_inputs():
    book = changed("embossed", hw=40, bp_5=41, z_S=30, z_I=10, pitch=194.2)
    # Between sharp corners, the top flange is 2·(8.5 + 2·12.5 + 20 + 0.69) mm.
    assert {"hw = 40", "pitch = 194.2", "φ = 72°", "108.4"} <= texts(book, "Plot").keys()


@pytest.mark.parametrize(
    ("profile", "expected"),
    [
        (PCB_60, [60, 207, 107, 61, math.degrees(math.atan(60 / 19.5))]),
        (
            [*DEEP_DECK, ["position", "negative"]],
            [135, 280, 50, 150, math.degrees(math.atan(135 / 40))],
        ),
    ],
)
def test_main_dimensions(profile, expected):
    names, found = zip(*FUNCTIONS["SECTION_DIMENSIONS"](profile), strict=True)
    assert names == ("height", "pitch", "top_width", "bottom_width", "phi")
    assert found == pytest.approx(expected)


def test_a_charts_texts_are_stored_for_previews_and_not_wrapped():
    with zipfile.ZipFile(io.BytesIO(example("outward"))) as file:
        chart = file.read("xl/charts/chart2.xml").decode()
    assert "<c:v>bp9 = 25</c:v>" in chart
    assert set(re.findall("<a:bodyPr[^>]*>", chart)) == {'<a:bodyPr wrap="none"/>'}


@pytest.mark.parametrize(
    ("settings", "utilisation", "verdict"),
    [
        ({"M_Ed": " "}, None, None),
        ({"M_Ed": 2, "M_Ed_hog": 0, "F_Ed": 6}, 6 / 6.89, "OK"),
        ({"M_Ed": 4.6, "M_Ed_hog": 1, "F_Ed": 1}, 4.6 / 4.45, "FAILS"),
        ({"M_Ed_hog": 4}, None, "FAILS"),
        # Embossments 5 mm high refuse the moments, but not the reaction.
        ({"emboss_height": 5, "F_Ed": 6}, 6 / 6.89, "OK"),
        ({"emboss_height": 5, "F_Ed": 6, "M_Ed": 0}, "see Mc,Rd", "none"),
        ({"emboss_height": 5, "F_Ed": 7, "M_Ed": 1}, "see Mc,Rd", "FAILS"),
        ({"M_Ed": 1, "F_Ed": -20}, "FEd must be a number, 0 or more", "none"),
        ({"M_Ed": "9 kNm", "F_Ed": 1}, "MEd must be a number", "none"),
    ],
)
def test_design_actions(settings, utilisation, verdict):
    book = changed("embossed", **settings)
    assert (named(book, "verdict").value or None) == verdict
    if isinstance(utilisation, str):
        assert named(book, "utilisation").data_type == "e"
        assert utilisation in reason(book, "utilisation")
    elif utilisation is not None:
        assert values(book, "utilisation") == pytest.approx([utilisation], rel=0.005)


def test_an_action_that_is_an_error_gives_no_pass():
    book = load(build_template("outward", FUNCTIONS, {"M_Ed": CellError("#REF!")}))
    assert values(book, "verdict") == ["none"]
    assert not any(values(load(example("outward")), "utilisation", "verdict"))


def test_the_two_parts_of_curved_stand_on_different_pages():
    book = load(example("curved"))
    (last,) = (page.id for page in book["Calculation"].row_breaks.brk)
    assert all(named(book, name).row <= last for name in ("M_span", "utilisation", "verdict"))
    assert all(named(book, name).row > last for name in ("M_flat", "M_curved", "verdict_free"))
    assert not any(values(book, "u_free", "verdict_free"))
    assert {"span = 4 m", "rise = 0.342 m"} == texts(book, "Plot_arch").keys()


@pytest.mark.parametrize(
    ("settings", "found", "verdict"),
    [
        ({"M_Ed_free": 5.9, "gamma_M": 1}, 5.9 / (0.9 * 6.57), "OK"),
        ({"M_Ed_free": 5.9, "gamma_M": 1.1}, 5.9 * 1.1 / (0.9 * 6.57), "FAILS"),
        ({"M_Ed_free": 1}, "give γM", "none"),
        ({"M_Ed_free": 1, "gamma_M": 1, "M_flat": None}, "Mflat", "none"),
    ],
)
def test_a_sheet_free_to_spread_has_its_own_verdict(settings, found, verdict):
    book = changed("curved", **settings)
    assert values(book, "verdict_free", "verdict") == [verdict, "FAILS"]
    if isinstance(found, str):
        assert found in reason(book, "u_free")
    else:
        assert values(book, "u_free") == pytest.approx([found])


@pytest.mark.parametrize(
    ("name", "settings"),
    [("embossed", {"M_Ed": 3, "F_Ed": 5}), ("curved", {"M_Ed_free": 3, "gamma_M": 1.1})],
)
def test_the_checker_finds_no_fault_in_a_sheet_with_design_actions(name, settings, tmp_path):
    path = tmp_path / "sheet.xlsx"
    path.write_bytes(recalculate(example(name), FUNCTIONS, settings).data)
    calculations = check_file(str(path), FUNCTIONS).calculations
    assert name in [calculation.kind for calculation in calculations]
    assert [finding for calculation in calculations for finding in calculation.findings] == []


@pytest.mark.parametrize("name", ["embossed", "outward", "curved", "slab"])
def test_each_front_page_fits_a4_and_is_half_full(name):
    page = load(example(name))["Calculation"]
    bottom = int(page.print_area.rpartition("$")[2])
    (last,) = (cut.id for cut in page.row_breaks.brk)
    header = int(page.print_title_rows.rpartition("$")[2])

    def points(first, end):
        default = page.sheet_format.defaultRowHeight
        return sum(page.row_dimensions[row].height or default for row in range(first, end + 1))

    # At least 820 pixels, which are 615 points, are scaled to 7.12 inches. A page has 10.49.
    room = 615 * 10.49 / 7.12 * (866 / 820 if name == "slab" else 1)
    for height in (points(1, last), points(1, header) + points(last + 1, bottom)):
        assert room / 2 < height < room
