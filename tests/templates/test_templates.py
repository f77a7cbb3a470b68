import io
import math
import re
import shutil
import subprocess
import zipfile
from functools import cache
from itertools import pairwise, product, zip_longest
from pathlib import Path

import openpyxl
import pytest

from tests.support.calc_host import Calc, require_calc
from udfs.functions.profile import PCB_60
from udfs.registry import FUNCTIONS
from xlcalc import InputError
from xlcalc.cells.values import CellError
from xlcalc.cli import main
from xlcalc.recalc.workbook import recalculate
from xlcalc.symbols import plain
from xlcalc.templates import TEMPLATES, build_template
from xlcalc.templates.working_lines import CLAUSE

WORKBOOKS = Path(__file__).parents[2] / "workbooks"
CALCULATIONS = [name for name in TEMPLATES if name != "selftest"]


@cache
def example(name):
    return build_template(name, FUNCTIONS)


def load(data, values=True):
    return openpyxl.load_workbook(io.BytesIO(data), data_only=values)


def changed(name, **settings):
    return load(recalculate(example(name), FUNCTIONS, settings).data)


def named(book, name):
    ((sheet, address),) = book.defined_names[name].destinations
    return book[sheet][address.replace("$", "")]


def reason(book, name):
    return named(book, name).offset(column=4).value or ""


def contents(book):
    return {
        (sheet.title, cell.coordinate): getattr(cell.value, "text", cell.value)
        for sheet in book
        for row in sheet.iter_rows()
        for cell in row
        if cell.value not in (None, "")
    }


def front_page(book):
    return [value for (sheet, _), value in contents(book).items() if sheet == "Calculation"]


def plotted(book, series, sheet="Plot"):
    """The points of a series that lie inside the axes."""
    plot = book[sheet]
    head = next(cell for row in plot for cell in row if cell.value == series)
    col = head.column
    rows = plot.iter_rows(min_row=head.row + 1, min_col=col, max_col=col + 1, values_only=True)
    return [(x, y) for x, y in rows if x is not None and x >= 0]


@pytest.mark.parametrize(
    ("template", "name", "printed", "places", "unit"),
    [
        ("embossed", "R_w_Rd", 6.89, 2, "kN/m"),
        ("embossed", "rho", 0.122, 3, None),
        ("outward", "M_c_Rd", 13.3, 1, "kNm/m"),
        ("curved", "M_curved", 5.91, 2, "kNm/m"),
        ("curved", "utilisation", 1.20, 2, None),
    ],
)
def test_shows_what_the_manual_prints(template, name, printed, places, unit):
    cell = named(load(example(template)), name)
    assert cell.number_format == "0." + "0" * places
    assert round(cell.value, places) == printed
    assert cell.offset(column=1).value == unit


def test_embossed_moments():
    book = load(example("embossed"))
    # The manual prints 4.45, with a misprint in the width of one element that is worth 0.2%.
    assert named(book, "M_c_Rd").value == pytest.approx(4.45, rel=0.005)
    # Hogging is not printed. The deck's drawing, a little narrower than its table, gives 3.703.
    assert named(book, "M_c_Rd_hog").value == pytest.approx(3.703, rel=0.03)


@pytest.mark.parametrize("name", TEMPLATES)
def test_shipped_workbook_is_current(name):
    """To renew one: xlcalc new NAME -o workbooks/NAME.xlsx --force"""
    shipped = (WORKBOOKS / f"{name}.xlsx").read_bytes()
    for values in (True, False):
        fresh = contents(load(example(name), values))
        for key, value in fresh.items():
            fresh[key] = value if isinstance(value, str | bool) else pytest.approx(value, abs=1e-4)
        assert contents(load(shipped, values)) == fresh

    def structure(data):
        with zipfile.ZipFile(io.BytesIO(data)) as file:
            parts = {part: file.read(part).decode() for part in file.namelist()}
        return {part: re.sub(r"<(c:)?v>[^<]*</(c:)?v>", "", xml) for part, xml in parts.items()}

    old, new = structure(shipped), structure(example(name))
    assert [part for part in old.keys() | new.keys() if old.get(part) != new.get(part)] == []


@pytest.mark.parametrize("name", CALCULATIONS)
def test_example_has_no_error_and_hides_nothing(name):
    book = load(example(name))
    assert not [c for sheet in book for row in sheet for c in row if c.data_type == "e"]
    assert not [text for text in contents(book).values() if "not shown" in str(text)]
    clauses = [row[CLAUSE].value or "" for row in book["Working"]]
    limits = {c.removeprefix("Range: ") for c in clauses if c.startswith("Range: ")}
    source = r"\)$" if name == "related" else "EN 199|GRISPE|tension"
    cited = {limit for limit in limits if re.search(source, limit)}
    assert cited
    # The roof's front pages list its checks. Its resistances' limits stay in the working.
    assert name == "roof" or cited <= set(front_page(book))


@pytest.mark.parametrize("name", CALCULATIONS)
def test_red_cells_are_named_and_validated(name):
    book = load(example(name))
    page = book["Calculation"]
    assert page.page_setup.paperSize == 9
    names = {ref.attr_text.replace("$", "") for ref in book.defined_names.values()}
    validated = {str(rule.sqref) for rule in page.data_validations.dataValidation}
    red = [c for row in page for c in row if c.fill.fgColor.rgb == "FFFDE4E1"]
    assert len(red) > 15
    blocks = {"profile": ["profile"], "slab": ["profile"], "roof": ["profile", "job"]}.get(name, [])
    in_blocks = {cell for block in blocks for row in named(book, block) for cell in row}
    for cell in red:
        if cell in in_blocks:
            continue
        assert f"Calculation!{cell.coordinate}" in names
        assert cell.coordinate in validated or cell.number_format == "@"
    cell_like = re.compile(r"[a-z]{1,3}\d+$|[rclzs](\d|$)|(rc|lc|zs)(\d|$)", re.IGNORECASE)
    assert not [name for name in book.defined_names if cell_like.match(name)]


@pytest.mark.parametrize(
    ("template", "settings", "result", "cause"),
    [
        ("embossed", {"t": None}, "M_c_Rd", "t"),
        ("embossed", {"t": None}, "R_w_Rd", "t"),
        ("embossed", {"t": 0.5}, "rho", "0.71"),
        ("embossed", {"R_1": None}, "M_c_Rd", "R1"),
        ("embossed", {"R_2inf": None}, "R_w_Rd", "R2inf"),
        ("embossed", {"hw": 150, "bp_5": 156.3, "pitch": 266}, "R_w_Rd", "200"),
        *(
            ("embossed", slip, result, cause)
            for slip, cause in (
                ({"pitch": 20.7}, "pitch"),
                ({"pitch": 170}, "pitch"),
                ({"hw": 63}, "hw"),
                ({"theta_2": 1.5}, "theta2"),
                ({"R_2inf": 0.005}, "R2inf"),
            )
            for result in ("M_c_Rd", "R_w_Rd")
        ),
        ("outward", {"hw": 83}, "M_c_Rd", "hw"),
        ("embossed", {"theta_2": 72}, "M_c_Rd", "theta2"),
        ("embossed", {"theta_2": None}, "R_w_Rd", "theta2"),
        ("embossed", {"t": "0,71 mm", "hw": 150}, "R_w_Rd", "hw"),
        ("outward", {"fyb": "mild"}, "M_c_Rd", "fyb"),
        ("curved", {"rise": 342}, "utilisation", "rise"),
        ("curved", {"load": None}, "utilisation", "load"),
        ("curved", {"M_support": None}, "max_load", "M_support"),
        ("curved", {"N_Ed": -5, "M_Ed": 0.4}, "utilisation", "N_Ed"),
        ("curved", {"N_Ed": 5}, "utilisation", "both"),
        ("curved", {"N_Ed": 5, "M_Ed": "-0,4"}, "utilisation", "numbers"),
        ("curved", {"N_Ed": 5, "M_Ed": 0.4, "span": None}, "utilisation", "span"),
    ],
)
def test_refusal_has_its_reason_beside_it(template, settings, result, cause):
    book = changed(template, **settings)
    assert named(book, result).value in ("#NUM!", "#VALUE!")
    assert re.match(rf"Refused: .*\b{plain(cause)}\b", plain(reason(book, result)))


@pytest.mark.parametrize(
    ("name", "fyb"),
    [
        *product(["embossed", "outward", "curved"], [None, 32000, CellError("#REF!")]),
        ("profile", None),
    ],
)
def test_nothing_reassures_after_a_refusal(name, fyb):
    assert "OK" in front_page(load(example("embossed")))
    book = load(build_template(name, FUNCTIONS, {"fyb": fyb}))
    assert not {"OK", "FAILS"} & set(front_page(book))
    assert [text for text in front_page(book) if "is not drawn" in str(text)]
    if name == "curved":
        assert named(book, "N_Rd").data_type == "e"
        assert plotted(book, "Arch", "Plot_arch") == []
    else:
        sheet = "Plot_sagging" if name == "profile" else "Plot"
        assert plotted(book, "Midline", sheet) == plotted(book, "Neutral axis", sheet) == []


def test_embossments_beyond_their_method_leave_the_reaction():
    book = changed("embossed", emboss_height=5)
    assert values(book, "M_c_Rd", "R_w_Rd") == ["#NUM!", pytest.approx(6.89, abs=0.005)]


def test_verdict_is_judged_before_rounding():
    assert named(load(example("curved")), "verdict").value == "FAILS"
    assert named(changed("curved", N_Ed=0, M_Ed=1.092), "verdict").value == "OK"
    assert named(changed("curved", N_Ed=0, M_Ed=1.094), "verdict").value == "FAILS"


@pytest.mark.parametrize(
    ("settings", "height"),
    [({}, 60), ({"drawn": "hogging"}, 60), ({"hw": 40, "bp_5": 41, "z_S": 30, "z_I": 10}, 40)],
)
def test_section_stays_to_scale(settings, height):
    run = math.cos(1.2566) * (61.7 - settings.get("bp_5", 61.7))
    book = changed("embossed", pitch=207 - 2 * run, **settings)
    x, y = zip(*plotted(book, "Midline"), strict=True)
    # The table's widths overshoot its pitch by up to 3%.
    aspect = (max(y) - min(y)) / (max(x) - min(x))
    assert aspect == pytest.approx(height / (207 - 2 * run), rel=0.04)
    assert plotted(book, "Embossment")
    chart, _sketch = book["Calculation"]._charts
    assert chart.anchor.ext.cx > 0  # Its size is fixed, whatever the columns' widths.
    assert max(x) < chart.x_axis.scaling.max
    assert max(y) < chart.y_axis.scaling.max


@pytest.mark.parametrize("L_cr", [0.3, 2.079, 4])
def test_arch_curve_is_where_the_manuals_formula_is_one(L_cr):
    curve = FUNCTIONS["ARCH_CURVE"](1.093, L_cr, 6.58, 1.218, 1.89, 1.66, 408.3)
    alpha = L_cr * 100 / (math.pi * 1.66) * math.sqrt(408.3 / 210000)
    chi = 1 if alpha <= 0.3 else 1.126 - 0.419 * alpha if alpha <= 1.85 else 1.2 / alpha**2
    N_Rd = min(chi * 40.83 * 1.89, 0.8 * math.pi**2 * 21000 * 6.58 * (1.218 / L_cr / 100) ** 2)
    assert curve[0] == pytest.approx([1.093, 0])
    assert curve[-1] == pytest.approx([0, N_Rd * min(1, 2 / alpha)], abs=1e-6)
    for M, N in curve:
        n = N / N_Rd
        assert n * (1 + 0.5 * alpha * (1 - n)) + M / 1.093 == pytest.approx(1)


def values(book, *names):
    return [named(book, name).value for name in names]


def test_arch_goes_from_geometry_to_the_manuals_figures():
    printed = {"L_cr": 2.079, "alpha": 1.758, "N_Rd": 30.05, "N_gov": 18.87, "M_gov": 0.40}
    printed |= {"R_h": 18.64, "N_max": 19.70, "f_h": 3.0, "f_v": 14.5, "x_gov": 1.5}
    got = values(load(example("curved")), *printed)
    assert got == pytest.approx(list(printed.values()), rel=0.015)


def test_largest_load_passes_as_printed():
    (most,) = values(load(example("curved")), "max_load")
    assert values(changed("curved", load=round(most, 2)), "verdict") == ["OK"]
    assert values(changed("curved", load=most + 0.01), "verdict") == ["FAILS"]


def test_typed_forces_need_no_load_and_take_the_resistance_for_their_sign():
    book = changed("curved", load=None, N_Ed=18.87, M_Ed=0.40)
    assert values(book, "utilisation", "N_Rd") == pytest.approx([1.20, 30.05], rel=0.003)
    assert not any(values(book, "R_h", "f_v"))
    assert plotted(book, "Arch", "Plot_arch") == []
    book = changed("curved", N_Ed=0, M_Ed=-0.713, beta=1.5)
    expected = [0.5, 1.426, 1.5 * 2.079 / 1.02]
    assert values(book, "utilisation", "M_Rd", "L_cr") == pytest.approx(expected, rel=0.001)


def test_typed_forces_on_yielding_supports_keep_the_factor_of_a_free_sheet():
    book = changed("curved", spring=0.05, N_Ed=0, M_Ed=0.5)
    assert values(book, "M_Rd") == pytest.approx([0.9 * 1.093])


def test_arch_is_drawn_to_scale_with_its_weight_and_its_loads_unit():
    book = changed("curved", pattern="uniform", load=2, rise=0.8, g=0.2)
    x, y = zip(*plotted(book, "Arch", "Plot_arch"), strict=True)
    assert (max(y) - min(y)) / (max(x) - min(x)) == pytest.approx(0.8 / 4)
    assert [named(book, n).offset(column=1).value for n in ("load", "max_load")] == ["kN/m²"] * 2
    nodes = book["Plot_arch"].iter_rows(min_row=10, max_row=26, max_col=4, values_only=True)
    governing = next(row for row in nodes if row[0] == pytest.approx(*values(book, "x_gov")))
    assert list(governing[2:]) == pytest.approx(values(book, "M_gov", "N_gov"))


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext")
def test_a_hogging_moment_prints_with_its_sign(tmp_path):
    require_calc()
    data = recalculate(example("curved"), FUNCTIONS, {"N_Ed": 5, "M_Ed": -0.3}).data
    with Calc() as calc, calc.open(data) as book:
        book.save(pdf := tmp_path / "curved.pdf")
    printed = subprocess.check_output(["pdftotext", "-layout", pdf, "-"], encoding="utf-8")
    assert re.search(r"M ?gov +-0[.,]300", printed)


def row_of(book, name):
    return [cell.value for cell in named(book, name)[0]]


def remarks(book):
    rows = book["Calculation"].iter_rows(max_col=2, values_only=True)
    return [text for label, text in rows if str(label).startswith("Nominal ")]


def data_sheet(rows, **settings):
    for cells, row in zip_longest(named(load(example("profile")), "profile"), rows, fillvalue=()):
        for cell, value in zip_longest(cells, row):
            settings[f"Calculation!{cell.coordinate}"] = value
    return changed("profile", **settings)


def test_data_sheet_example_leaves_its_blank_thickness_blank():
    book = load(example("profile"))
    assert row_of(book, "t_core")[:5] == pytest.approx([0.71, 0.84, 0.96, 1.21, 1.46])
    first, last = named(book, "t_core")[0][-1], named(book, "V_b_Rd")[0][-1]
    assert not any(c.value for (c,) in book["Calculation"][first.coordinate : last.coordinate])
    assert remarks(book) == ["None."] * 5


@pytest.mark.parametrize("form", ["drawing", "table"])
def test_data_sheet_gives_the_manuals_deck_in_its_other_forms(form):
    table = [[cell.value for cell in row] for row in named(load(example("embossed")), "profile")]
    book = data_sheet(PCB_60 if form == "drawing" else table)
    assert row_of(book, "M_c_Rd")[0] == pytest.approx(4.45, rel=0.03)
    assert row_of(book, "R_w_Rd")[0] == pytest.approx(6.89, rel=0.02)
    assert plotted(book, "Embossment", "Plot_sagging")
    assert not [text for text in contents(book).values() if "not shown" in str(text)]


def test_refused_thickness_gives_its_reason_and_spoils_no_other():
    book = changed("profile", t_nom_2=0.7, t_nom_3="thick", t_nom_4=None, shown=5)
    assert row_of(book, "R_w_Rd")[1:3] == ["#NUM!", "#VALUE!"]
    assert row_of(book, "M_c_Rd")[1] > 0
    assert row_of(book, "M_c_Rd")[::4] == row_of(load(example("profile")), "M_c_Rd")[::4]
    good, thin, text, _ = remarks(book)
    assert good == "None."
    assert re.match(r"Refused: Rw,Rd: [^:]*200·sin φ[^:]*tested R_?end", thin)
    assert "Mc,Rd" not in thin
    assert re.fullmatch(r"Refused: tcore: t_?nom .*thick.*", text)
    assert values(book, "t") == pytest.approx([1.46])


def test_curling_is_flagged():
    # Equation (5.3a), 2·σ²·b_s⁴/(E²·t²·z), has b_s = 150 mm here against a limit of 2 mm.
    wide = [["height", 40], ["pitch", 420], ["top_width", 60], ["bottom_width", 300], ["radius", 3]]
    assert "Curling in sagging is over 5%" in remarks(data_sheet(wide))[0]


def test_labels_have_subscripts_and_their_names_stand_beside_the_page():
    book = openpyxl.load_workbook(io.BytesIO(example("embossed")), rich_text=True)
    page = book["Calculation"]
    last = page[page.print_area.partition("!")[2].replace("$", "")][0][-1].column
    for name, base, subscript in (
        ("M_c_Rd_hog", "M", "c,Rd,hog"),
        ("gamma_M0", "γ", "M0"),
        ("theta_2", "θ", "2"),
    ):
        cell = named(book, name)
        high, low = cell.offset(column=-1).value
        assert (str(high), low.text, low.font.vertAlign) == (base, subscript, "subscript")
        assert name in [beside.value for beside in page[cell.row][last:]]


@pytest.mark.parametrize("name", CALCULATIONS)
def test_no_program_name_is_printed(name):
    book = load(example(name))
    texts = [
        cell.value
        for sheet in book
        if sheet.sheet_state == "visible"
        for row in sheet[sheet.print_area.partition("!")[2].replace("$", "")]
        for cell in row
        if isinstance(cell.value, str)
        # The help of an input may name the labels to type.
        if sheet.title != "Working" or cell.column == 1
    ]
    assert [text for text in texts if plain(text) != text and "_" in text] == []


@pytest.mark.parametrize("name", CALCULATIONS)
def test_each_page_fits_its_paper_in_arial(name):
    """A PC without Arial has wider columns, so its PDF would not show a page that overflows."""
    book = load(example(name))
    for sheet in (book["Calculation"], book["Working"]):
        cells = sheet[sheet.print_area.partition("!")[2].replace("$", "")]
        columns = [c for c in sheet.column_dimensions.values() if c.min <= len(cells[0])]
        width = sum(0.75 * 7 * c.width * (c.max - c.min + 1) for c in columns)
        heights = [
            sheet.row_dimensions[row].height or sheet.sheet_format.defaultRowHeight
            for row in range(1, len(cells) + 1)
        ]
        header = int((sheet.print_title_rows or "$0").rpartition("$")[2])
        ends = [header, *(end.id for end in sheet.row_breaks.brk), len(heights)]
        longest = max(sum(heights[:header] + heights[a:b]) for a, b in pairwise(ends))
        # A4 less the margins, in inches. A sheet without a break is shrunk to one page.
        assert len(ends) == 2 or longest / width < (11.69 - 1.2) / (8.27 - 1.15)


def test_users_text_stays_text():
    job = {"project": "=1+1", "job_number": "007", "item": "beta_2", "checked_on": "1.2.27"}
    book = load(build_template("curved", FUNCTIONS, job), False)
    assert (named(book, "item").value, named(book, "checked_on").value) == ("beta_2", "1.2.27")
    assert (named(book, "project").value, named(book, "project").data_type) == ("=1+1", "s")
    assert named(book, "job_number").value == "007"


def test_unknown_input_is_refused():
    with pytest.raises(InputError, match="no input thickness"):
        build_template("curved", FUNCTIONS, {"thickness": 1})


def test_new_writes_once(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    file = tmp_path / "curved.xlsx"
    file.write_bytes(b"mine")
    assert main(["new", "curved"]) == 2
    assert "--force" in capsys.readouterr().err
    assert file.read_bytes() == b"mine"
    assert main(["new", "curved", "--force"]) == 0
    assert file.read_bytes() == example("curved")


@pytest.mark.parametrize(
    ("argv", "cause"),
    [(["flat"], "embossed"), (["curved", "-o", "a.xls"], ".xlsx")],
)
def test_new_names_a_mistake(argv, cause, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["new", *argv]) == 2
    assert cause in capsys.readouterr().err
    assert not list(tmp_path.iterdir())
