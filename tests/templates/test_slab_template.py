"""The slab template: its two stages, its verdict and its drawing."""

from itertools import takewhile

import pytest

from tests.templates.test_grispe_sheets import texts
from tests.templates.test_templates import (
    changed,
    example,
    front_page,
    load,
    named,
    plotted,
    reason,
    values,
)
from udfs.functions.profile import PCB_60
from udfs.registry import FUNCTIONS


def says(book, words):
    return any(words in str(text) for text in front_page(book))


def test_the_example_follows_from_the_m_k_rule_and_is_marked_as_invented():
    book = load(example("slab"))
    # The drawing has 14.1 mm of sheet in 10 mm, its centroid 35 mm up, and 92.6 mm of concrete.
    A_p, d_p = 1.41 * 0.84, 130 - 35
    V = d_p * (155 * A_p / 875 + 0.045) / 1.25
    q = (2 * V / 3.5 - 1.35 * (0.0926 * 25 + 0.0785 * A_p + 1)) / 1.5
    anchored = changed("slab", anchored="yes")
    u = 1 - 1.5 * (q - 3) * 3.5 / 2 / V
    assert values(anchored, "max_load", "utilisation") == pytest.approx([q, u], rel=0.005)
    # Without anchorage the ribs, 80.5 mm wide in 207, have only v_min.
    V_v = 0.035 * 2**1.5 * 25**0.5 * d_p * 80.5 / 207
    assert values(book, "max_load") == pytest.approx([q - 2 * (V - V_v) / 3.5 / 1.5], rel=0.005)
    assert values(book, "props", "verdict") == [1, "OK"]
    for words in ("not the maker's", "fire, vibration and point loads", "with 1 row of props"):
        assert says(book, words)


def checks(book, heading):
    """Effect, resistance, ratio and verdict of each check in a table."""
    rows = book["Calculation"].iter_rows(max_col=10, values_only=True)
    next(row for row in rows if str(row[0]).startswith(heading))
    next(rows)
    found = takewhile(lambda row: row[0], rows)
    return {row[0]: [row[col] or None for col in (5, 6, 8, 9)] for row in found}


def test_the_headline_is_the_largest_ratio_however_small_the_imposed_load():
    book = changed("slab", load=0.2, finishes=3.8, tau_u=None)
    q_d = 1.35 * (0.0926 * 25 + 0.0785 * 1.41 * 0.84 + 3.8) + 1.5 * 0.2
    V_Ed, V_Rd = q_d * 3.5 / 2, 0.035 * 2**1.5 * 25**0.5 * 95 * 80.5 / 207
    found = checks(book, "Checks of the composite slab")
    assert found["Vertical shear"][:2] == pytest.approx([V_Ed, V_Rd], rel=0.002)
    assert found["Span moment"][0] == pytest.approx(q_d * 3.5**2 / 8, rel=0.002)
    assert found.pop("Longitudinal shear, by partial connection") == [None] * 4
    assert [E_d / R_d for E_d, R_d, *_ in found.values()] == pytest.approx(
        [row[2] for row in found.values()]
    )
    assert values(book, "utilisation") == [max(row[2] for row in found.values())]
    assert round(named(book, "utilisation").value, 2) == 0.83


@pytest.mark.parametrize("span", [2, 3.5])
def test_the_deck_in_concreting_shows_its_own_resistances(span):
    book, sheet = changed("slab", span=span), (PCB_60, 0.84, 320)
    found = checks(book, "Checks of the deck")
    expected = {
        "Span moment": FUNCTIONS["MCRD_EFF"](*sheet),
        "Support moment": FUNCTIONS["MCRD_EFF"](*sheet, "hogging") if span > 2 else None,
        "End reaction": FUNCTIONS["DECK_RWRD"](*sheet),
        "Shear": FUNCTIONS["VBRD"](*sheet),
        "Deflection": 1000 * named(book, "bay").value / 180,
    }
    assert {check: found[check][1] for check in expected} == pytest.approx(expected)
    assert values(book, "u_concreting") == [max(row[2] or 0 for row in found.values())]
    if span == 2:  # One bay, all under the fresh concrete and twice 0.75 kN/m².
        q_d = 1.35 * 0.0785 * 1.41 * 0.84 + 1.5 * (0.0926 * 26 + 1.5)
        effects = [found[check][0] for check in ("Span moment", "End reaction")]
        assert effects == pytest.approx([q_d / 2, q_d], rel=0.002)


def test_without_a_load_there_is_a_largest_load_and_no_ratio():
    book = changed("slab", load=None)
    names = "max_load", "q_vertical"
    assert values(book, *names) == values(load(example("slab")), *names)
    assert not any(map(any, checks(book, "Checks of the composite slab").values()))
    assert values(changed("slab", load=None, finishes=15), "verdict") == ["FAILS"]


def test_each_row_of_the_profile_has_its_units():
    rows = [row[0].row for row in named(load(example("slab")), "profile")]
    book = changed("slab", **{f"Calculation!A{rows[-1]}": "emboss_angle"})
    units = [book["Calculation"].cell(row, 6).value or "" for row in rows]
    assert units[8:14] == ["x, z, r: mm", "mm", "", *["centre, length: mm"] * 2, ""]
    assert units[-1] == "°"
    # The look-up ignores letter case, so I_g must have no i_g beside it.
    keys = [row[0].lower() for row in book["Data"].iter_rows(min_row=3, values_only=True)]
    assert len(keys) == len(set(keys))


@pytest.mark.parametrize(("span", "props"), [(2.5, 0), (4.5, 1)])
def test_both_stages_have_one_concrete_and_the_same_props(span, props):
    book = changed("slab", span=span, fck=25, density=19, m=None, k=None, tau_u=0.6, slab_limit=500)
    deck = PCB_60, 0.84, 320, 130
    u = FUNCTIONS["CONCRETING_CHECK"](*deck, span, 1, 20, *[None] * 7, props)
    q = FUNCTIONS["SLAB_LOAD"](*deck, 25, span, None, None, 0.6, props, 500, 19, 1)
    if props:  # Only the removal of the props leaves this slab without a load.
        assert FUNCTIONS["SLAB_LOAD"](*deck, 25, span, None, None, 0.6, 0, 500, 19, 1) > 0
        assert "no load is allowed" in q.reason
        assert q.reason in reason(book, "max_load")
        assert values(book, "verdict") == ["FAILS"]
    else:
        assert values(book, "max_load") == pytest.approx([q], abs=0.01)
        assert not says(book, "not the maker's")
    assert values(book, "props", "u_concreting") == pytest.approx([props, u])


def test_the_largest_load_passes_as_printed():
    (most,) = values(load(example("slab")), "max_load")
    verdicts = [values(changed("slab", load=q), "verdict") for q in (most, most + 0.01)]
    assert verdicts == [["OK"], ["FAILS"]]


@pytest.mark.parametrize(
    ("settings", "result", "cause"),
    [
        ({"m": None, "k": None, "tau_u": None}, "max_load", "needs m and k, or tau_u"),
        ({"depth": 95}, "max_load", "at least 100 mm"),
        ({"density": "19 kN/m³"}, "props", "density must be a number"),
        ({"s_s": 1}, "max_load", "its props"),
        ({"load": None}, "utilisation", "load must be a number"),
    ],
)
def test_a_refusal_has_its_reason_and_no_verdict(settings, result, cause):
    book = changed("slab", **settings)
    assert cause in reason(book, result)
    assert values(book, "verdict") == ["none"]


@pytest.mark.parametrize(("t", "fyb", "depth"), [(0.84, 320, 200), (1.21, 450, 101)])
def test_the_drawing_is_to_scale(t, fyb, depth):
    book = changed("slab", t=t, fyb=fyb, depth=depth, fck=20)
    x, y = zip(*plotted(book, "Deck"), strict=True)
    scale = (max(x) - min(x)) / (3 * 207)
    top = max(z for _, z in plotted(book, "Concrete"))
    assert [max(y) - min(y), top - min(y)] == pytest.approx([60 * scale, (depth - t / 2) * scale])
    assert {f"h = {depth}", "hw = 60", "bs = 207", "br = 107"} <= texts(book, "Plot").keys()
    block = FUNCTIONS["SLAB_PROP"](PCB_60, t, depth, 20, "A_pe") / 10 * fyb / (0.85 * 20 / 1.5)
    above = block < depth - 60 - t
    axis = [(top - z) / scale for _, z in plotted(book, "Plastic axis")]
    assert axis == pytest.approx([block] * 2 * above)
    assert says(book, "in the sheet (not drawn)") == (depth == 101) != above
