"""What real jobs do, against statics: overhangs, lifting, drifts, combinations and refusals."""

import pytest

from tests.support.working import check_working
from tests.udfs.functions.slip_cases import DEEP_SHEET, rows
from udfs.registry import FUNCTIONS
from xlcalc.cells.examples import DEEP_DECK, PCB_60
from xlcalc.cells.values import CellError
from xlcalc.spans.roof.findings import JOB_CHECKS

SHEET = {
    "g": 0, "I_pos": 300, "I_neg": 200, "M_span": 12, "R_end": 10, "M_support": 10, "R_int": 24,
    "V": 42, "M_span_up": 9,
    "M_support_up": 11,
}  # fmt: skip
EI_POS, EI_NEG = 630, 420
CHECK = FUNCTIONS["SHEET_CHECK"]


def values(**changes):
    return rows(**{k: v for k, v in (SHEET | changes).items() if v is not None})


def declared(job, check=None, **changes):
    return FUNCTIONS["SHEET_CHECK_DECLARED"](values(**changes), job, check)


def row(job, check, **changes):
    """Utilisation, Ed, Rd, unit, the second Ed and Rd, place, x and combination."""
    table = FUNCTIONS["SHEET_CHECK_TABLE_DECLARED"](values(**changes), job)
    return next(cells[1:] for cells in table if cells[0] == check)


def reactions(job, **changes):
    return FUNCTIONS["SHEET_REACTIONS_DECLARED"](values(**changes), job)


def test_the_functions_name_the_engines_checks():
    assert CHECK.args[-1].choices == JOB_CHECKS


def test_each_action_leads_in_turn_and_one_that_helps_is_left_out():
    job = rows(spans=2, dead=0.4, snow=1, imposed=0.8, wind=-2, wind_2=1.2, psi0_imposed=0.3)
    (_, _, largest, least, *_, down, up), _ = reactions(job)
    # With wind leading the sum would be 1.94, and with snow 1.96.
    assert largest == pytest.approx(1.35 * 0.4 + 1.5 * (0.8 + 0.5 * 1 + 0.6 * 1.2))
    assert down == "1.35 dead + 1.5 imposed + 0.75 snow + 0.9 wind 2"
    assert (least, up) == (pytest.approx(0.4 - 1.5 * 2), "1.0 dead + 1.5 wind")


def test_every_factor_is_an_input():
    job = rows(spans=2, dead=1, snow=2, wind=1, wind_2=-3, gamma_G=1.2, gamma_G_inf=0.9)
    job += rows(gamma_Q=1.6, psi0_snow=0.9, psi0_wind=0.2, E_mod=200_000)
    assert reactions(job)[0][2:4] == pytest.approx([1.2 + 1.6 * (1 + 1.8), 0.9 - 1.6 * 3])
    assert row(job, "deflection")[1] == pytest.approx(5 * 3.8 * 16 / 384 / 600 * 1e3)
    snow = rows(spans=3, snow=1)
    for factor, check in (("gamma_M0", "span moment"), ("gamma_M1", "end reaction")):
        plain, factored = (CHECK(PCB_60, 0.71, 320, [*snow, [factor, f]], check) for f in (1, 1.1))
        assert factored == pytest.approx(plain * 1.1, rel=0.01)


def test_a_single_span_with_two_overhangs():
    job = rows(spans=4, overhang_left=1, overhang_right=1.5, imposed=2)
    assert row(job, "span moment")[1] == pytest.approx(3 * 4**2 / 8)
    assert row(job, "support moment")[1::5] == [pytest.approx(3 * 1.5**2 / 2), "support 2"]
    assert row(job, "internal reaction")[0] == 0
    left, _ = reactions(job)
    assert left[2:4] == pytest.approx([3 * 5 * 2.5 / 4, -3 * 1.5**2 / 2 / 4])
    assert left[-1].endswith("1.5 imposed on right overhang")


def test_a_drift_that_runs_onto_the_left_overhang():
    job = [["spans", 4], ["overhang_left", 1], ["snow", 3, 0, -1, 2]]
    # The triangle weighs 4.5 and its centroid is over the first support.
    assert [r[2] for r in reactions(job)] == pytest.approx([1.5 * 4.5, 0], abs=1e-9)
    assert row(job, "support moment")[1] == pytest.approx(1.5 * (2 / 2 + 1 / 3))


def test_a_short_end_span_lifts_off_its_support():
    job = [["spans", 1.5, 6], ["snow", 2]]
    M = 3 * (1.5**3 + 6**3) / 8 / 7.5
    lift = M / 1.5 - 3 * 1.5 / 2
    assert reactions(job)[0][3] == pytest.approx(-lift)
    assert declared(job, "end reaction", R_end_up=4) == pytest.approx(lift / 4)


def test_a_line_load_on_a_support_is_in_its_reaction_and_in_no_shear():
    job = [["spans", 3, 3], ["dead_line", 8, 3], ["imposed_line", 2, 6]]
    assert row(job, "internal reaction")[1] == pytest.approx(1.35 * 8)
    assert row(job, "end reaction")[1] == pytest.approx(3)
    assert row(job, "shear")[0] == pytest.approx(0, abs=1e-9)


def test_a_peak_beside_a_support_is_a_span_moment():
    assert row([["spans", 5], ["snow_line", 4, 0.5]], "span moment")[1::6] == pytest.approx(
        [6 * 0.5 * 4.5 / 5, 0.5]
    )
    # The hogging beside an internal support belongs to that support.
    assert declared([["spans", 4, 4], ["snow", 1]], "span moment", M_span_up=1) == pytest.approx(
        9 / 128 * 1.5 * 16 / 12, rel=1e-3
    )


def test_under_uplift_spans_hog_and_supports_sag():
    job = [["spans", 4, 4], ["wind", -2]]
    assert declared(job, "span moment") == pytest.approx(9 / 128 * 3 * 16 / 9, rel=1e-3)
    assert declared(job, "support moment") == pytest.approx(3 * 16 / 8 / 11)
    assert declared(job, "internal reaction") == declared(job, "moment with reaction") == 0
    assert declared(job, "moment with reaction", R_int_up=30) == pytest.approx(
        (6 / 11 + 0.5) / 1.25
    )
    # Suction on one span makes the next sag.
    local = [["spans", 4, 4], ["wind", -2, None, 0, 4]]
    assert declared(local, "span moment", M_span=1) == pytest.approx(0.75 * 3 * 16 / 16)


def test_shear_takes_the_resistance_for_its_sense():
    job = rows(spans=4, snow=2, wind=-1)
    assert declared(job, "shear", V_up=30) == pytest.approx(6 / 42)
    assert declared(job, "shear", V_up=10) == pytest.approx(3 / 10)
    assert declared(rows(spans=4, wind=-1), "shear", V_up=60) == pytest.approx(3 / 60)


@pytest.mark.parametrize(("overhang", "category"), [(0.1, 1), (0.15, 2), (0.9, 2), (1.3, 2)])
def test_a_support_beside_a_long_overhang_is_in_category_2(overhang, category):
    """The sheet is 60 mm deep, so it must run 90 mm beyond the edge of the bearing."""
    job = rows(spans=3, overhang_left=overhang, s_s=100, snow=4)
    w = 1.35 * FUNCTIONS["SECTION_PROP"](PCB_60, 0.71, 320, "weight") + 6
    outer, inner = w * overhang, w * (1.5 + overhang**2 / 6)
    beta_v = (inner - outer) / (inner + outer)
    R_Rd = FUNCTIONS["DECK_RWRD"](PCB_60, 0.71, 320, category, 100, beta_v)
    f = (inner + outer) / R_Rd
    m = w * overhang**2 / 2 / FUNCTIONS["MCRD_EFF"](PCB_60, 0.71, 320, "hogging")
    table = FUNCTIONS["SHEET_CHECK_TABLE"](PCB_60, 0.71, 320, job, True)
    found = {cells[0]: cells[1] for cells in table if cells[7] == "support 1"}
    assert found["end reaction"] == pytest.approx(f, rel=1e-3)
    assert found["moment with reaction"] == pytest.approx((m + f) / 1.25, rel=1e-3)
    check_working("SHEET_CHECK", PCB_60, 0.71, 320, job)


@pytest.mark.parametrize(("overhang", "R_Rd"), [(2, 24), (1.2, 17), (0.8, 10)])
def test_a_declared_internal_reaction_needs_balanced_shears_at_an_overhang(overhang, R_Rd):
    """Between two equal overhangs on a span of 4 m, β_v is 0, 0.25 and 0.43."""
    job = rows(spans=4, overhang_left=overhang, overhang_right=overhang, dead=2)
    assert row(job, "end reaction")[1:3] == pytest.approx([2.7 * (2 + overhang), R_Rd])
    assert row(job, "end reaction", R_int=None)[2] == 10
    check_working("SHEET_CHECK_DECLARED", values(), job)


def test_beside_an_overhang_the_declared_limit_does_not_replace_the_sum_of_ratios():
    job = rows(spans=4, overhang_left=0.8, overhang_right=0.8, dead=2)
    M, F = 2.7 * 0.32, 2.7 * 2.8
    got = declared(job, "moment with reaction", M0=12, R0=30)
    assert got == pytest.approx((M / 10 + F / 10) / 1.25)
    job = rows(spans=4, overhang_left=2, overhang_right=2, dead=2)
    got = declared(job, "moment with reaction", M0=10, R0=24)
    assert got == pytest.approx(5.4 / 10 + 10.8 / 24)


def test_an_overhang_takes_the_lower_stiffness():
    job = [["spans", 4], ["overhang_right", 1.5], ["snow_line", 2, 5.5]]
    tip = 2 * 1.5**2 * 5.5 / 3 / EI_NEG * 1e3
    assert row(job, "deflection")[1:3] == pytest.approx([tip, 2 * 1500 / 200])
    assert declared([*job, ["limit_overhang", 150]], "deflection") == pytest.approx(tip / 10)


def test_an_overhang_that_only_tilts_takes_the_limit_of_its_span():
    job = rows(spans=6, overhang_right=0.1, snow=1)
    table = FUNCTIONS["SHEET_CHECK_TABLE_DECLARED"](values(), job, True)
    span, overhang = (cells[1:4] for cells in table if cells[0] == "deflection")
    assert span[1:] == pytest.approx([5 * 6**4 / 384 / EI_POS * 1e3, 30], rel=1e-3)
    assert overhang[1:] == pytest.approx([0.1 * 6**3 / 24 / EI_NEG * 1e3, 30], rel=2e-3)


def test_a_profile_is_as_stiff_as_at_its_largest_service_moment():
    sheet = PCB_60, 0.71, 320
    w = FUNCTIONS["SECTION_PROP"](*sheet, "weight") + 2.5
    EI = 2.1 * FUNCTIONS["I_SERVICE"](*sheet, w * 9 / 8)
    got = CHECK(*sheet, rows(spans=3, snow=2.5), "deflection")
    assert got == pytest.approx(5 * w * 81 / 384 / EI / (3 / 200), rel=0.002)


def test_each_support_has_its_own_width_and_the_test_that_holds_for_it():
    tests = [["for_t", 0.84, 0.84], ["for_fyb", 320], ["for_s_s", 60, 160], ["R_int", 20, 30]]
    job = [["spans", 4, 4, 4, 4], ["s_s", 40, 100, 160, 50, 40], ["snow", 1]]

    def resistances(profile):
        table = FUNCTIONS["SHEET_CHECK_TABLE"](profile, 0.84, 320, job, True)
        return [cells[3] or cells[1] for cells in table if cells[0] == "internal reaction"]

    calculated = FUNCTIONS["DECK_RWRD"](DEEP_DECK, 0.84, 320, 2, [[100, 160, 50]])[0]
    assert resistances(DEEP_DECK) == pytest.approx(calculated)
    *tested, narrow = resistances(DEEP_DECK + tests)
    assert tested == [20, 30] and "at least 60 mm wide, not 50" in narrow.reason
    assert "not 50 mm" in CHECK(DEEP_DECK + tests, 0.84, 320, job).reason


def test_an_overhang_on_a_support_narrower_than_the_tests_takes_the_spans_moment():
    tests = rows(for_t=0.84, for_fyb=320, for_s_s=60, g=0.1, M_support=8, M_span_up=11, R_end=9)
    tests += rows(R_int=30, M0=12, R0=50)
    job = [["spans", 3], ["overhang_left", 1], ["s_s", 40], ["dead", 1.9]]
    sheet, M, F = (DEEP_DECK + tests, 0.84, 320), 2.7 / 2, 2.7 * 4**2 / 2 / 3
    assert CHECK(*sheet, job, "support moment") == pytest.approx(M / 11)
    assert CHECK(*sheet, job, "moment with reaction") == pytest.approx((M / 11 + F / 9) / 1.25)
    working = check_working("SHEET_CHECK", *sheet, job)
    assert [r[6] for r in working if r[0] == "MRd,sup"] == ["ours"]
    job[2] = ["s_s", 60]
    assert CHECK(*sheet, job, "support moment") == pytest.approx(M / 8)
    internal = [["spans", 3, 3], ["s_s", 40], ["dead", 1.9]]
    assert "at least 60 mm wide" in CHECK(*sheet, internal, "support moment").reason


@pytest.mark.parametrize(("end", "places"), [(8, []), (4, ["support 2"])])
def test_a_tested_internal_reaction_with_unequal_shears_has_a_warning(end, places):
    """With one of two spans loaded, the shears are as 9 to 1."""
    job = [["spans", 4, 4], ["snow", 1, 1, 0, end]]
    explain = FUNCTIONS["XLCALC_EXPLAIN"]
    notes = [s[3] for s in explain("SHEET_CHECK_DECLARED", values(), job) if "in full" in s[3]]
    assert [note.partition(" at ")[2][:9] for note in notes] == places
    assert not [s for s in explain("SHEET_CHECK", DEEP_DECK, 0.84, 320, job) if "in full" in s[3]]


@pytest.mark.parametrize("overhang", [0, 2.2])
def test_the_working_has_what_is_needed_to_find_each_resistance_again(overhang):
    sheet = DEEP_DECK, 0.84, 320
    job = [["spans", 2, 4.5], ["overhang_right", overhang], ["s_s", 40, 90, 150], ["snow", 2]]
    found = {s[0]: s[1] for s in FUNCTIONS["XLCALC_EXPLAIN"]("SHEET_CHECK", *sheet, job)}
    for check in ("end", "int", "MR"):
        support = (found.get(f"{name}_{check}") for name in ("category", "s_s", "beta_v"))
        R_Rd = FUNCTIONS["DECK_RWRD"](*sheet, *support)
        assert found[f"R_Rd_{check}"] == pytest.approx(R_Rd, rel=1e-3)
    assert found["category_end"] == (2 if overhang else 1)
    stiffness = [
        FUNCTIONS["I_SERVICE"](*sheet, found[f"M_ser_{way[:3]}"], way)
        for way in ("sagging", "hogging")[: 2 if overhang else 1]
    ]
    assert found["I_fic"] == pytest.approx(min(stiffness), rel=2e-3)
    check_working("SHEET_CHECK", *sheet, job)


def test_a_refused_resistance_spoils_its_own_checks_and_the_headline():
    job = [["spans", 3, 3], ["snow", 0.5]]
    table = FUNCTIONS["SHEET_CHECK_TABLE"](DEEP_DECK, 0.6, 320, job)
    refused = {cells[0] for cells in table if isinstance(cells[1], CellError)}
    assert refused == {"end reaction", "internal reaction", "moment with reaction"}
    assert 0 < CHECK(DEEP_DECK, 0.6, 320, job, "span moment") < 1
    for name in ("SHEET_CHECK", "SHEET_GOVERNING"):
        thin, thick = FUNCTIONS[name](DEEP_DECK, [[0.6, 0.84]], 320, job)[0]
        assert "end reaction cannot be checked: h_w/t" in thin.reason
        assert thick == FUNCTIONS[name](DEEP_DECK, 0.84, 320, job)
    tested = DEEP_DECK + rows(for_t=0.6, for_fyb=320, R_end=5, R_int=12)
    assert CHECK(tested, 0.6, 320, job) < 1
    assert "does not cover" in CHECK(tested, 0.84, 320, job).reason


def test_a_missing_value_is_named_only_where_the_job_needs_it():
    down = {"I_neg": None, "M_span_up": None, "M_support_up": None}
    three = [["spans", 4, 4, 4], ["snow", 1]]
    assert declared(three, **down) == declared(three)
    assert "lacks M_span_up" in declared([*three, ["wind", -1]], **down).reason
    assert "lacks I_neg" in declared([["spans", 6, 1.5, 6], ["snow", 1]], **down).reason
    single = down | {"M_support": None, "R_int": None}
    assert declared(rows(spans=4, snow=1), **single) > 0
    assert "lacks M_support" in declared(rows(spans=4, snow=1, overhang_left=1), **single).reason
    assert "lacks g" in declared(three, "shear", g=None).reason
    assert "lacks R0" in declared(three, M0=12).reason
    assert declared([*three, ["limit", "none"]], I_pos=None, I_neg=None) > 0
    assert "no limit" in declared([*three, ["limit", "none"]], "deflection").reason


def test_tested_values_without_a_shape_are_declared_values():
    job = [["spans", 5, 6.5, 4], ["overhang_left", 2], ["imposed", 1], ["wind", -1.5]]
    profile = rows(for_t=0.84, for_fyb=350) + DEEP_SHEET
    checks = [list(JOB_CHECKS[:-1])]
    expected = FUNCTIONS["SHEET_CHECK_DECLARED"](DEEP_SHEET, job, checks)[0]
    assert CHECK(profile, 0.84, 350, job, checks)[0] == pytest.approx(expected)
    check_working("SHEET_CHECK", profile, 0.84, 350, job)
    assert ["tested", ""] in FUNCTIONS["XLCALC_CODES"]("SHEET_CHECK", profile, 0.84, 350, job)


def test_many_thicknesses_give_what_each_gives_alone():
    job = [["spans", *[3, 4] * 6], ["s_s", *[60, 100] * 6, 80], ["imposed", 1], ["wind", -1]]
    thicknesses = [0.5, 0.71, 1.21, 0.6, 0.96]
    alone = [CHECK(DEEP_DECK, t, 320, job) for t in thicknesses]
    assert CHECK(DEEP_DECK, [thicknesses], 320, job) == [alone]
    assert [isinstance(u, float) for u in alone] == [False, True, True, False, True]


def test_the_diagram_has_both_sides_of_a_jump():
    job = [["spans", 4], ["overhang_left", 0.3], ["snow_line", 2, 1]]
    diagram = FUNCTIONS["SHEET_DIAGRAM_DECLARED"](values(), job, 30)
    assert len(diagram) == 30 and (diagram[0][0], diagram[-1][0]) == (-0.3, 4)
    before, after = (cells for cells in diagram if cells[0] == 1)
    assert [before[1], before[3], after[4]] == pytest.approx([2.25, 2.25, -0.75])


def test_the_drawing_adds_the_rows_of_a_case():
    job = [["spans", 4], ["snow", 1], ["snow", 2, 0, 0, 2], ["wind_line", -3, 1]]
    points = [(kind, x, q) for kind, _, x, q in FUNCTIONS["SHEET_LOADS"](job)]
    assert [p[1:] for p in points if p[0] == "snow"] == [(0, 0), (0, 3), (2, 1), (4, 1), (4, 0)]
    assert ("wind", 1, -3) in points


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ([], "Fasteners are not checked"),
        ([["wind", 0.2], ["wind", -1]], "wind, wind_2 or wind_3"),
        ([["dead_line", 1, 2]], "under a line load"),
        ([["dead_line", 1, 4]], "under a line load"),
        ([["imposed", None, "roof garden"]], "A row of imposed has no value"),
        ([["wind_line", ""]], "A row of wind_line has no value"),
        ([["wind", 1.3, "suction"]], "All the wind presses down"),
    ],
)
def test_the_working_warns(more, words):
    job = [["spans", 4], ["snow", 1], *more]
    steps = FUNCTIONS["XLCALC_EXPLAIN"]("SHEET_CHECK_DECLARED", values(), job)
    codes = FUNCTIONS["XLCALC_CODES"]("SHEET_CHECK_DECLARED", values(), job)
    assert [code[0] for s, code in zip(steps, codes, strict=True) if words in s[3]] == ["warning"]


@pytest.mark.parametrize("n_spans", [1, 3])
@pytest.mark.parametrize("direction", ["down", "up"])
def test_the_load_tables_working_has_its_formulas(n_spans, direction):
    for pattern in (False, True):
        tail = 1.35, 1.5, 1, 1, pattern, 210_000, 0.2
        check_working("ALLOWABLE_LOAD", PCB_60, 0.71, 320, 2, n_spans, 200, direction, 60, *tail)
        check_working(
            "MAX_SPAN_DECLARED", DEEP_SHEET, 2, n_spans, 200, direction, 1.35, 1.5, pattern
        )
