import re

import pytest

from tests.related.exact_plates import deflections
from tests.templates.test_templates import (
    changed,
    example,
    front_page,
    load,
    named,
    plotted,
    reason,
)
from udfs.functions.related import CATEGORY
from udfs.registry import FUNCTIONS
from xlcalc.symbols import in_symbols

RELATED = [f for f in FUNCTIONS.values() if f.category == CATEGORY and f.returns != "table"]


def test_every_function_shows_its_example_and_says_what_kind_of_value_it_is():
    book = load(example("related"))
    # One function's example is the other side of the wall that it shares with two more.
    below = changed("related", horizontal_side="below", horizontal_n=1)
    page = front_page(book)
    assert "not Eurocode rules" in page[0]
    for f in RELATED:
        case = below if f.name == "SANDWICH_HORIZONTAL_V" else book
        shown = named(case, f"result_{f.name.lower()}").value
        assert shown == pytest.approx(f.example.expected, rel=f.example.tolerance), f.name
        assert "".join(map("".join, in_symbols(f.help))) in page
        assert any(kind in f.help.lower() for kind in ("mean", "characteristic", "design")), f.name


def test_a_change_reaches_its_own_case_and_a_refusal_has_its_reason():
    book = changed(
        "related", roof_a=0.8, strip_w=5, tube_t=None, folded_span=6, prism_top_stiffeners=1
    )
    assert named(book, "result_roof_uplift").value == pytest.approx(1.2 / 0.64)
    assert named(book, "result_roof_fastener_capacity").value == pytest.approx(1.2)
    assert named(book, "result_facade_tension").value == "#NUM!"
    assert reason(book, "result_facade_tension").startswith("Refused: f/h is")
    assert reason(book, "result_tube_nrk").startswith("Refused: t is blank")
    assert reason(book, "result_facade_deflection_4sides") == ""
    assert "Range checks for f: refused, see Results" in front_page(book)
    assert "lacks top_stiffener_width" in reason(book, "result_prism_strip_ncr")
    assert "ponding does not converge" in reason(book, "result_folded_plate_deflection")
    assert "The cross-section is not drawn: see the refusal above." in front_page(book)
    assert not plotted(book, "Deflected")


def test_the_deflected_sheet_is_drawn_to_scale():
    book = load(example("related"))
    unloaded, deflected = plotted(book, "Unloaded"), plotted(book, "Deflected")
    scale = (unloaded[-1][0] - unloaded[0][0]) / 800
    assert (unloaded[3][1] - unloaded[0][1]) / scale == pytest.approx(55)
    half = [(0, 55), (40, 55, 4), (65, 0, 4), (100, 0)]
    centre, edge = deflections(half, 0.96, 3000, 2.6e-3, 4, "free", "liquid", True, pieces=2)
    for point, expected in ((0, edge), (12, centre)):
        drop = unloaded[point][1] - deflected[point][1]
        assert drop / scale == pytest.approx(expected, rel=0.002)


def test_no_name_from_the_program_is_printed():
    book = load(example("related"))
    for sheet, columns in (("Calculation", 10), ("Working", 5)):
        texts = (cell.value for row in book[sheet].iter_rows(max_col=columns) for cell in row)
        assert not [text for text in texts if re.search(r"\w_\w", str(text))]
