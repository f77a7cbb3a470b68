"""The screws of a job, against Table 8.2 and statics."""

import pytest

from tests.support.working import check_working
from tests.udfs.functions.slip_cases import DEEP_SHEET, rows
from udfs.registry import FUNCTIONS
from xlcalc.cells.examples import ROOF_DECK

SHEET = ROOF_DECK + rows(for_t=0.71, for_fyb=320, g=0.1), 0.71, 320
JOB = [["spans", 1.5, 1.5], ["wind", -2]]
LIFT = 3 / 8 * 2.9 * 1.5, 10 / 8 * 2.9 * 1.5
SCREWS = {"screw_d_w": 16, "screw_d": 5.5, "screw_thread_pitch": 1.8, "t_sup": 3, "fu_sup": 360}
THROUGH = 0.5 * 16 * 0.71 * 0.39 / 1.25
CHECK, REACTIONS = FUNCTIONS["SHEET_CHECK"], FUNCTIONS["SHEET_REACTIONS"]


def fasteners(sheet=SHEET, **labels):
    return CHECK(*sheet, JOB + rows(**labels), "fasteners")


def test_the_uplift_of_each_support_meets_the_weaker_of_pull_through_and_pull_out():
    """The pitch is 200 mm."""
    assert fasteners(**SCREWS, screws_per_rib=1) == pytest.approx(LIFT[1] / (5 * THROUGH))
    assert fasteners(**SCREWS, screws_per_m=2.5, fu=360, gamma_M2=1.33) == pytest.approx(
        LIFT[1] / (2.5 * 0.5 * 16 * 0.71 * 0.36 / 1.33)
    )
    thin = SCREWS | {"t_sup": 1.5}
    out = 0.45 * 5.5 * 1.5 * 0.36 / 1.25
    assert fasteners(**thin, screws_per_rib=1) == pytest.approx(LIFT[1] / (5 * out))
    job = [*JOB, *rows(**SCREWS), ["screws_per_rib", 0.25, 1, 0.5]]
    expected = [LIFT[0] / 1.25, LIFT[1] / 5, LIFT[0] / 2.5]
    assert [row[7] * THROUGH for row in REACTIONS(*SHEET, job)] == pytest.approx(expected)
    check_working("SHEET_CHECK", *SHEET, job)


def test_screws_that_fail_fail_the_job():
    job = JOB + rows(**SCREWS, screws_per_rib=0.5)
    assert CHECK(*SHEET, JOB) < 1 < CHECK(*SHEET, job)
    assert FUNCTIONS["SHEET_GOVERNING"](*SHEET, job) == "fasteners"


def test_two_screws_to_a_rib_resist_less_each():
    assert fasteners(**SCREWS, screws_per_rib=2) == pytest.approx(LIFT[1] / (7 * THROUGH))
    central = fasteners(**SCREWS, screws_per_rib=2, screw_position="centre")
    assert central == pytest.approx(LIFT[1] / (10 * THROUGH))


def test_screws_in_a_sheet_of_unknown_pitch_may_share_a_rib():
    sheet = rows(for_t=0.71, for_fyb=320, g=0.1), 0.71, 320
    assert fasteners(sheet, **SCREWS, screws_per_m=10) == pytest.approx(LIFT[1] / (7 * THROUGH))
    central = fasteners(sheet, **SCREWS, screws_per_m=4, screw_position="centre")
    assert central == pytest.approx(LIFT[1] / (4 * THROUGH))


@pytest.mark.parametrize("suction", [0.05, 1, 3, 3.5, 5, 7])
def test_the_screws_needed_just_pass(suction):
    job = [["spans", 1.5, 1.5], ["wind", -suction], *rows(**SCREWS)]
    _, _, _, least, _, per_m, per_rib, u, *_ = REACTIONS(*SHEET, job)[1]
    assert u == "not checked" and (per_rib == 0) == (least >= 0)
    if per_rib:
        assert CHECK(*SHEET, [*job, ["screws_per_m", per_m]], "fasteners") == pytest.approx(1)
        assert CHECK(*SHEET, [*job, ["screws_per_rib", per_rib]], "fasteners") <= 1
    if per_rib > 1:
        assert CHECK(*SHEET, [*job, ["screws_per_rib", per_rib - 1]], "fasteners") > 1


def test_a_declared_resistance_holds_from_its_thickness_up():
    job = [*JOB, ["screws_per_m", 5], ["screw_Rd", 2, 1], ["screw_for_t", 0.84, 0.59]]
    thicknesses = [[0.5, 0.59, 0.8, 0.84, 1.7]]
    thin, *rest = CHECK(ROOF_DECK, thicknesses, 320, job, "fasteners")[0]
    assert "at least 0.59 mm" in thin.reason
    g = FUNCTIONS["SECTION_PROP"](ROOF_DECK, thicknesses, 320, "weight")[0][1:]
    expected = [1.875 * (3 - w) / (5 * F) for w, F in zip(g, (1, 1, 2, 2), strict=True)]
    assert rest == pytest.approx(expected)
    both = fasteners(screw_Rd=5, screw_d_w=16, screws_per_m=5)
    assert both == pytest.approx(LIFT[1] / (5 * THROUGH))


def test_a_screw_beyond_the_table_spoils_the_headline_only_if_the_sheet_lifts():
    job = JOB + rows(**SCREWS, screws_per_rib=1)
    assert "fasteners cannot be checked: t is 0.46" in CHECK(ROOF_DECK, 0.46, 320, job).reason
    assert CHECK(ROOF_DECK, 0.46, 320, job, "shear") > 0
    down = [job[0], ["snow", 1], *job[2:]]
    assert CHECK(ROOF_DECK, 0.46, 320, down, "fasteners") == 0


@pytest.mark.parametrize(
    ("labels", "words"),
    [
        ({}, "not checked, since the job has no screws"),
        (SCREWS, "does not say how many"),
        ({"screws_per_rib": 1}, "lacks screw_d_w, screw_d, t_sup, fu_sup"),
        ({"screw_Rd": 2, "t_sup": 3}, "lacks screw_d, fu_sup"),
        ({"screw_Rd": 2, "screws_per_rib": 1, "screws_per_m": 4}, "give one of them"),
    ],
)
def test_fasteners_that_are_not_checked_give_no_number(labels, words):
    assert words in fasteners(**labels).reason


def test_declared_values_need_a_declared_screw_and_a_number_to_the_metre():
    def check(**labels):
        return FUNCTIONS["SHEET_CHECK_DECLARED"](DEEP_SHEET, JOB + rows(**labels), "fasteners")

    assert check(screw_Rd=2, screws_per_m=4) == pytest.approx(1.875 * (3 - 0.114) / 8)
    assert "give screws_per_m" in check(screw_Rd=2, screws_per_rib=1).reason
    assert "no thickness" in check(**SCREWS, screws_per_m=4).reason
