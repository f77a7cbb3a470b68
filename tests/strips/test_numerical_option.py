"""The label `numerical_buckling`, from χd to the load tables."""

from dataclasses import replace

import numpy as np
import pytest

from tests.strips import peer
from tests.support.catalogues import read
from tests.support.profiles import pcb60_points
from tests.support.stiffened import stiffened_deck
from tests.support.tables import csv_rows
from tests.support.working import check_working
from udfs.functions.profile import DEEP_DECK, PCB_60, PROFILE, ROOF_DECK
from udfs.registry import FUNCTIONS
from xlcalc.cells.examples import OUTWARD_80
from xlcalc.section import Profile, compressed_section, effective_section, gross_section
from xlcalc.section.modes import wide_sheet
from xlcalc.tables.notes import NUMERICAL
from xlcalc.working import recording

ON = [["numerical_buckling", "yes"]]
GROOVED = [["point", 0, 94], ["point", 10, 100], ["point", 65, 100, 0], ["point", 105, 0, 0],
           ["point", 125, 0]]  # fmt: skip
STEPPED = [["height", 150], ["pitch", 200], ["top_width", 50], ["bottom_width", 50], ["radius", 4],
           ["web_stiffener_z1", 110], ["web_stiffener_width", 8],
           ["web_stiffener_rise", 6]]  # fmt: skip
THREE = [*ROOF_DECK, ["top_stiffeners", 3], ["top_stiffener_width", 10], ["top_stiffener_depth", 3]]
MCRD = FUNCTIONS["MCRD_EFF"]


def steps_of(calculate, cells, *arguments):
    with recording() as steps:
        calculate(PROFILE.read(cells + ON), *arguments)
    return {step.symbol: step.value for step in steps}


def lowest(profile, t, bending):
    """Of the minima that are not local."""
    modes = map(wide_sheet(profile, t, bending).lowest, ("distortional", "rib"))
    return min(mode.stress for mode in modes if mode)


def test_chi_d_takes_the_numerical_stress():
    """CUFSM gives 172.8 N/mm², so λd is 1.361 and χd is 0.486."""
    found = steps_of(effective_section, GROOVED, 0.71, 320)
    assert found["chi_d"] == pytest.approx(1.47 - 0.723 * (320 / 172.8) ** 0.5, rel=0.005)
    softer = steps_of(effective_section, GROOVED, 0.71, 320, "sagging", 1.0, 200_000)
    assert softer["sigma_cr_num"] == pytest.approx(172.8 / 1.05, rel=0.005)


@pytest.mark.parametrize("bending", ["sagging", "hogging", "compression"])
def test_every_stiffener_takes_the_stress_of_its_own_loading(bending):
    if bending == "compression":
        found = steps_of(compressed_section, DEEP_DECK, 0.71, 320)
    else:
        found = steps_of(effective_section, DEEP_DECK, 0.71, 320, bending)
    stress = lowest(PROFILE.read(DEEP_DECK), 0.71, bending)
    slenderness = [value for symbol, value in found.items() if symbol.startswith("lambda_d")]
    assert slenderness == pytest.approx([(320 / stress) ** 0.5] * (3 + (bending == "compression")))


def test_web_stiffeners_alone_take_the_stress_at_the_highest():
    profile = PROFILE.read(STEPPED)
    z_G = gross_section(profile, 1.0).z_G
    stress = lowest(profile, 1.0, "sagging") * (110 - z_G) / (150 - z_G)
    found = steps_of(effective_section, STEPPED, 1.0, 320)
    assert found["lambda_d_sa"] == pytest.approx((320 / stress) ** 0.5)


def test_a_lower_minimum_of_swaying_ribs_holds():
    """CUFSM's curve has a dip at 360 mm, and a deeper one at 1020 mm."""
    profile, t = stiffened_deck(235)
    cells = [["point", *point] for point in profile.points]
    first, second = peer.curve(profile, t, "compression", [360, 1020])
    assert second < 0.7 * first
    found = steps_of(compressed_section, cells, t, 320)
    assert found["sigma_cr_num"] == pytest.approx(second, rel=0.02)
    rows = FUNCTIONS["XLCALC_EXPLAIN"]("BUCKLING_STRESS", cells, t, "distortional", "compression")
    shown = {row[0]: row[1] for row in rows}
    assert (shown["sigma_cr"], shown["sigma_rib"]) == pytest.approx((first, second), rel=0.02)


def test_without_a_minimum_the_formula_holds_and_the_working_says_so():
    assert FUNCTIONS["BUCKLING_STRESS"](STEPPED, 1.0, "distortional", "hogging").code == "#NUM!"
    assert MCRD(STEPPED + ON, 1.0, 320, "hogging") == MCRD(STEPPED, 1.0, 320, "hogging")
    assert (
        steps_of(effective_section, STEPPED, 1.0, 320, "hogging")["numerical_buckling"]
        == "not used"
    )


def test_a_flange_with_three_stiffeners_keeps_its_formula():
    assert FUNCTIONS["BUCKLING_STRESS"](THREE, 0.71, "distortional") > 0
    assert MCRD(THREE + ON, 0.71, 320) == MCRD(THREE, 0.71, 320)


def test_it_is_refused_where_the_method_was_calibrated_with_the_formulas():
    for cells in (PCB_60, OUTWARD_80):
        assert "calibrated" in MCRD(cells + ON, 0.86, 320).reason
        assert FUNCTIONS["VBRD"](cells + ON, 0.86, 320) == FUNCTIONS["VBRD"](cells, 0.86, 320)
    assert MCRD(OUTWARD_80 + ON, 0.86, 320, "hogging") > 0


@pytest.mark.parametrize("t, fyb, tested", [(0.698, 341, 5.03), (0.932, 364, 7.40)])
def test_it_gives_more_than_the_tests_of_the_plain_pcb_60_as_the_manual_warns(t, fyb, tested):
    """The GRISPE background report's Table 3.1.1.1, in kNm/m."""
    profile = Profile(pcb60_points(6.0), numerical_buckling=True)
    assert 1 < effective_section(profile, t, fyb).W * fyb / 1e3 / tested < 1.1


def test_it_is_off_unless_asked_for_and_changes_no_plain_deck():
    assert MCRD([*GROOVED, ["numerical_buckling", "no"]], 0.71, 320) == MCRD(GROOVED, 0.71, 320)
    assert MCRD(ROOF_DECK + ON, 0.71, 320) == MCRD(ROOF_DECK, 0.71, 320)


@pytest.mark.parametrize(
    "name, arguments",
    [
        ("MCRD_EFF", ()),
        ("MCRD_EFF", ("hogging",)),
        ("MCRD_EFF", ("sagging", 1, None, True)),
        ("SECTION_PROP", ("A_ef",)),
        ("I_SERVICE", (10,)),
        ("FLANGE_CURLING", ()),
        ("ALLOWABLE_LOAD", (7, 2)),
        ("CONCRETING_CHECK", (160, 6, 2)),
        ("ARCH_MAX_LOAD", (12, 1.5)),
    ],
)
def test_it_reaches_every_result_that_depends_on_chi_d(name, arguments):
    """The plain profile is asked for first and last, so that a cache would show."""
    off, on, again = (
        FUNCTIONS[name](DEEP_DECK + label, 0.71, 320, *arguments) for label in ([], ON, [])
    )
    assert off == again and abs(on / off - 1) > 0.002


def test_arrays_of_cases_equal_the_single_calls():
    profile = replace(stiffened_deck(17)[0], numerical_buckling=True)
    t, fyb = np.array([[0.71], [0.96], [0.71]]), np.array([280.0, 350.0])
    singly = [[effective_section(profile, a, b).W for b in fyb] for a in t[:, 0]]
    assert effective_section(profile, t, fyb).W == pytest.approx(np.array(singly))


def test_the_working_shows_it():
    check_working("MCRD_EFF", STEPPED + ON, 1.0, 320)
    check_working("BUCKLING_STRESS", DEEP_DECK, 0.71, "local")
    rows = FUNCTIONS["XLCALC_EXPLAIN"]("ALLOWABLE_LOAD", DEEP_DECK + ON, 0.71, 320, 6)
    assert ["numerical_buckling", "used"] in [row[:2] for row in rows]


def test_a_catalogue_takes_it_as_a_column_and_its_tables_say_so():
    labels, values = (",".join(map(str, column)) for column in zip(*DEEP_DECK, strict=True))

    def catalogue(answer):
        settings = "setting,value\nspans,7\nn_spans,2\ndirections,down\nlimits,50\n"
        return read(
            f"name,t_core,fyb,numerical_buckling,{labels}\nP,0.71,320,{answer},{values}\n{settings}"
        )

    on, off = catalogue("yes"), catalogue("")
    assert on.fingerprint != off.fingerprint
    with_it, without = csv_rows(on)[0], csv_rows(off)[0]
    wanted = FUNCTIONS["ALLOWABLE_LOAD"](DEEP_DECK + ON, 0.71, 320, 7, 2, 50)
    assert float(without["value"]) < float(with_it["value"]) == pytest.approx(wanted, abs=0.01)
    assert NUMERICAL in with_it["notes"] and NUMERICAL not in without["notes"]
