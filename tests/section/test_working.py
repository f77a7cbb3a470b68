"""The printed working of a section: every line holds, and the lines alone give the moment."""

import re

import pytest

from tests.support.profiles import random_deck
from tests.support.working import calculate, check_working
from udfs.registry import FUNCTIONS
from xlcalc.cells.examples import DEEP_DECK, OUTWARD_80, PCB_60, ROOF_DECK, STOCKY_DECK


def drawn(points, *more):
    rows = [*(["point", *point] for point in points), *more]
    return [row + [None] * (4 - len(row)) for row in rows]


def changed(deck, **values):
    return [[label, value] for label, value in (dict(deck) | values).items()]


def with_web(*folds):
    return drawn([(0, 120), (60, 120, 4), *folds, (110, 0, 4), (135, 0)])


DECKS = {
    "embossed": PCB_60,
    "outward": OUTWARD_80,
    "deep": DEEP_DECK,
    "plain": ROOF_DECK,
    "stocky": STOCKY_DECK,
    "negative": [*DEEP_DECK, ["position", "negative"], ["coating_in_weight", 0.04]],
    "one web stiffener": with_web((70, 85), (82, 78)),
    "faint web stiffener": with_web((72.3, 90), (74, 87)),
    "slender fold": with_web((62, 105), (100, 80)),
    "three web stiffeners": with_web((65, 98), (73, 93), (78, 68), (86, 63), (92, 35), (100, 30)),
    "many flange stiffeners": changed(DEEP_DECK, top_stiffeners=4, top_stiffener_width=16),
    "wide stiffener": drawn([(0, 52), (32, 52, 2), (40, 60, 2), (60, 60, 4), (85, 0), (110, 0)]),
    "rounded V": drawn([(0, 52, 3), (12, 60, 3), (70, 60, 4), (95, 0, 4), (120, 0)]),
    "re-entrant": drawn([(0, 51), (20, 51, 3), (7, 0, 3), (75, 0)]),
    "embossed into a bend": [*PCB_60[:11], ["emboss", 52, 15, None]],
    "two cuts": [*PCB_60[:11], ["emboss", 45, 17, 1], ["emboss", 20, 17, 2]],
    "coupons": [*PCB_60, ["emboss_basis", "coupon", None, None]],
}


def accepted(name, *arguments):
    rows = check_working(name, *arguments)
    assert rows[0][3] != "refused", rows[0][5]
    return rows


@pytest.mark.parametrize("deck", DECKS.values(), ids=DECKS)
def test_every_line_gives_its_value(deck):
    accepted("MCRD_EFF", deck, 0.71, 390, "sagging")
    accepted("MCRD_EFF", deck, 1.1, 280, "hogging", 1.1, 200000)
    accepted("I_SERVICE", deck, 0.8, 320, 1.2)
    accepted("FLANGE_CURLING", deck, 0.8, 320, "hogging", 12)
    for name in ("i_ef", "weight", "M_pl"):
        accepted("SECTION_PROP", deck, 0.75, 350, name)


@pytest.mark.parametrize("name", FUNCTIONS["SECTION_PROP"].args[3].choices)
def test_every_property_has_its_line(name):
    accepted("SECTION_PROP", ROOF_DECK, 0.71, 320, name)


@pytest.mark.parametrize("seed", range(12))
def test_random_decks(seed):
    deck, more = random_deck(seed), []
    if found := deck.embossments:
        more = [["emboss_height", found.height], ["emboss_kind", found.kind]]
        more += [["emboss", band.centre, band.length] for band in found.bands]
    for bending in ("sagging", "hogging"):
        accepted("MCRD_EFF", drawn(deck.points, *more), deck.t, deck.fyb, bending)


@pytest.mark.parametrize("t", [0.71, 0.8, 0.96, 1.1, 1.21, 1.5])
@pytest.mark.parametrize("basis", ["manual", "coupon"])
def test_rho_is_ours_between_and_beyond_the_rows_of_its_table(t, basis):
    on_a_row = t in (0.71, 0.96, 1.21)[: 3 if basis == "manual" else 2]
    for h in (0, 1.5, 2.2, 2.75, 4):
        assert accepted("RHO_EMBOSS", t, h, "conical", basis)[-1][6] == "ours" * (not on_a_row)


@pytest.mark.parametrize(
    ("deck", "t", "fyb", "published"), [(PCB_60, 0.71, 320, 4.45), (OUTWARD_80, 0.86, 450, 13.3)]
)
def test_the_moment_follows_from_the_printed_rows_alone(deck, t, fyb, published):
    """A checker takes each part's length, thickness, level and depth from the page, and no sum."""
    rows = FUNCTIONS["XLCALC_WORKING"]("MCRD_EFF", deck, t, fyb)
    numbers = {row[0]: row[2] for row in rows}
    value = {row[0]: row[3] for row in rows}

    def figures(symbol):
        return [float(x.replace("−", "-")) for x in re.findall(r"−?[\d.]+", numbers[symbol])]

    parts = []
    while f"A{len(parts) + 1}" in numbers:
        n = len(parts) + 1
        *_, z = figures(f"S{n}")
        own = re.search(r"\+ ([\d.]+)²(/12)?\)$", numbers[f"I{n}"])
        parts.append((*calculate(numbers[f"A{n}"]), z, float(own[1]) ** 2 / (12 if own[2] else 1)))
    z_c = sum(A * z for A, z, _ in parts) / sum(A for A, _, _ in parts)
    I_eff = sum(A * ((z - z_c) ** 2 + own) for A, z, own in parts)
    h_w, pitch = value["hw"], figures("Weff")[2]
    M = I_eff / max(z_c, h_w - z_c) / (pitch / 2) * value["fyb"] / value["γM0"] / 1000
    assert h_w - z_c == pytest.approx(value["ec"], rel=1e-4), "the iteration has settled"
    assert M == pytest.approx(rows[0][3], rel=1e-4)
    assert M == pytest.approx(published, rel=0.01)


def test_the_embossed_decks_thinning_follows_from_its_printed_rows():
    """Each formula is worked from its symbols, with the checker's own results and no others."""
    rows = FUNCTIONS["XLCALC_WORKING"]("MCRD_EFF", PCB_60, 0.71, 320)
    formula = {row[0]: row[1].partition(" [")[0] for row in rows}
    value = {row[0]: row[3] for row in rows}
    known = {s: value[s] for s in ("t", "fyb", "E", "γM0", "hw", "ec", "bs", "Is", "sw")}
    known |= {"bp,1": value["bp,1"], "bp,2": value["bp,2"], "br": 25}
    known |= {"beff,1": known["bp,1"], "beff,2": known["bp,2"]}  # ρ is 1 for both
    for symbol in ("et", "σcom", "As", "be", "b1", "lb", "kwo", "kw", "σcr,s", "λ̄d", "χd", "tred"):
        known["σcr"] = known.get("σcr,s")
        names = "|".join(sorted(map(re.escape, known), key=len, reverse=True))
        text = re.sub(f"min|{names}", lambda m: str(known.get(m[0], "min")), formula[symbol])
        (known[symbol],) = calculate(text.replace("·", "×"))
    stiffener = next(row for row in rows if row[1] == "l·tred")
    assert float(stiffener[2].split("×")[1]) == pytest.approx(known["tred"], rel=1e-4)


def test_steps_are_marked_by_the_rules_that_they_rest_on():
    standing = {row[0]: row[6] for row in check_working("MCRD_EFF", PCB_60, 0.71, 320)}
    assert [standing[s] for s in ("fyb", "σcr,s", "kw", "Is")] == ["", "", "unconfirmed", "ours"]


def test_the_list_of_parts_stays_out_of_the_four_columns():
    """Released workbooks have 74 rows for this deck."""
    explained = FUNCTIONS["XLCALC_EXPLAIN"]("MCRD_EFF", PCB_60, 0.71, 320)
    assert explained[-1][0] == "M_c_Rd"
    assert len(explained) <= 74
