"""The buckling modes of profiles, against CUFSM, a wider sheet and a finer mesh."""

import numpy as np
import pytest

from tests.strips import peer
from tests.support.profiles import embossed_example, outward_example, random_deck
from tests.support.stiffened import stiffened_deck
from udfs.functions.profile import DEEP_DECK, PCB_60, PROFILE, ROOF_DECK
from udfs.registry import FUNCTIONS
from xlcalc.errors import OutOfRange
from xlcalc.section import Profile, gross_section, modes
from xlcalc.section.mesh import sheet_mesh
from xlcalc.section.modes import WideSheet, our_wide_sheet, wide_sheet
from xlcalc.section.numerical import BENDINGS, KINDS, buckling_minimum
from xlcalc.strips.signature import Signature

PLAIN = Profile([(0, 50), (50, 50), (75, 0), (100, 0)])
GROOVED = Profile([(0, 94), (10, 100), (65, 100), (105, 0), (125, 0)])
SHALLOW = Profile([(0, 40), (14, 40), (20, 38), (26, 40), (58, 40), (72, 0), (92, 0)])
DECKS = [
    (PROFILE.read(DEEP_DECK), 0.71),
    (outward_example(), 0.86),
    (random_deck(5).profile, 0.9),
    *map(stiffened_deck, (1, 2, 7, 17, 24, 44)),
]
CASES = [(*deck, BENDINGS[i % 3]) for i, deck in enumerate(DECKS)]
STRESS, HALF_WAVE, CURVE, SHAPE = (
    FUNCTIONS[f"BUCKLING_{name}"] for name in ("STRESS", "HALF_WAVE", "CURVE", "SHAPE")
)


def minima(sheet):
    found = list(filter(None, map(sheet.lowest, KINDS)))
    assert found
    return found


@pytest.mark.parametrize(
    "profile, mode, a, stress",
    [
        (PLAIN, "local", 79, 52.9),
        (GROOVED, "local", 45, 171.8),
        (GROOVED, "distortional", 278, 172.8),
    ],
)
def test_the_stored_values_of_cufsm(profile, mode, a, stress):
    assert buckling_minimum(profile, 0.71, mode) == pytest.approx((a, stress), rel=0.01)


@pytest.mark.parametrize("profile, t, bending", CASES[2:])
def test_each_minimum_is_one_of_cufsms_curve(profile, t, bending):
    for mode in minima(wide_sheet(profile, t, bending)):
        shorter, at, longer = peer.curve(profile, t, bending, mode.a * np.array([0.93, 1, 1.07]))
        assert mode.stress == pytest.approx(at, rel=0.02)
        assert shorter > at < longer


@pytest.mark.parametrize("profile, t, bending", [*CASES, (embossed_example(), 0.71, "hogging")])
def test_halving_the_mesh_changes_nothing_by_a_hundredth(profile, t, bending):
    usual, fine = wide_sheet(profile, t, bending), WideSheet(profile, t, bending, 2)
    assert len(fine.mesh.b) == 2 * len(usual.mesh.b)
    for one, other in zip(*([*minima(s), *s.curve()] for s in (usual, fine)), strict=True):
        assert one[:2] == pytest.approx(other[:2], rel=0.01)


@pytest.mark.parametrize("profile, t, bending", [c for c in CASES if c[2] != "hogging"])
def test_no_pattern_of_a_wide_sheet_is_lower(profile, t, bending):
    """Three pitches hold every pattern that repeats within six. Their mesh is a coarser one."""
    mesh = sheet_mesh(profile, t, halves=6, fineness=2)
    stress = (mesh.z - mesh.z_G) / (profile.height - mesh.z_G) if bending == "sagging" else 1.0
    wide = Signature(mesh, stress, our_wide_sheet(len(mesh.b)))
    for mode in minima(wide_sheet(profile, t, bending)):
        assert wide.at(mode.a).factor == pytest.approx(mode.stress, rel=0.005)


@pytest.mark.parametrize("profile, t", DECKS[::2])
def test_the_mesh_has_the_gross_section(profile, t):
    mesh, gross = sheet_mesh(profile, t, halves=3, start="top"), gross_section(profile, t)
    assert mesh.x[-1] == pytest.approx(1.5 * profile.pitch)
    found = mesh.A / mesh.x[-1], mesh.z_G, mesh.I / mesh.x[-1]
    assert found == pytest.approx((gross.A, gross.z_G, gross.I), rel=0.002)


def test_a_lone_minimum_is_named_by_its_shape():
    """Shallow grooves go with their flange, in waves longer than the flange is wide."""
    assert buckling_minimum(SHALLOW, 0.71, "distortional").a > 116
    with pytest.raises(OutOfRange, match=r"no local minimum in sagging at t = 0\.71 mm"):
        buckling_minimum(SHALLOW, 0.71, "local")
    assert buckling_minimum(PLAIN, 0.71, "local").a < 100


@pytest.mark.parametrize("bending", BENDINGS)
def test_swaying_ribs_are_no_distortional_mode(bending):
    stresses = np.array([row[1] for row in CURVE(ROOF_DECK, 0.71, bending)])
    assert (np.diff(stresses[32:]) < 0).any()  # the curve does fall again
    assert "no stiffener is compressed" in STRESS(ROOF_DECK, 0.71, "distortional", bending).reason


def test_a_square_rib_in_compression_buckles_as_plates_with_k_4():
    box = [["point", 0, 80], ["point", 40, 80], ["point", 40, 0], ["point", 80, 0]]
    plate = 4 * np.pi**2 * 210_000 / (12 * 0.91) * (0.8 / 80) ** 2
    assert STRESS(box, 0.8, "local", "compression") == pytest.approx(plate, rel=0.002)
    assert HALF_WAVE(box, 0.8, "local", "compression") == pytest.approx(80, rel=0.005)
    x, z, _, buckled = np.array(SHAPE(box, 0.8, "local", "compression")).T
    top = z > 79.99
    assert abs(buckled - z)[top] == pytest.approx(6.4 * np.cos(np.pi * (x[top] / 80 - 1)), abs=0.01)


def test_hogging_is_sagging_of_the_sheet_turned_over():
    negative = [*DEEP_DECK, ["position", "negative"]]
    for mode in KINDS:
        assert STRESS(negative, 0.71, mode) == pytest.approx(
            STRESS(DEEP_DECK, 0.71, mode, "hogging")
        )


def test_stresses_go_with_the_modulus_and_a_refusal_spoils_only_its_own_cell():
    thin, thick, again = STRESS(
        DEEP_DECK, [[0.71, 6, 0.71]], "local", "sagging", [[21e4, 2e5, 2e5]]
    )[0]
    assert (thin, again) == pytest.approx((STRESS(DEEP_DECK, 0.71, "local"), thin / 1.05))
    assert thick.code == "#NUM!" and "t = 6 mm" in thick.reason


def test_embossments_are_left_out_and_the_working_says_so():
    assert STRESS(PCB_60, 0.71, "distortional") == STRESS(PCB_60[:9], 0.71, "distortional")
    codes = FUNCTIONS["XLCALC_CODES"]
    assert "warning" in [row[0] for row in codes("BUCKLING_STRESS", PCB_60, 0.71, "distortional")]
    assert "warning" not in [row[0] for row in codes("BUCKLING_CURVE", PCB_60[:9], 0.71)]


def test_a_lower_shoulder_of_the_same_kind_is_named_in_the_working():
    profile, t = stiffened_deck(70)
    cells = [["point", *point] for point in profile.points]
    rows = FUNCTIONS["XLCALC_EXPLAIN"]("BUCKLING_STRESS", cells, t, "distortional", "compression")
    (shoulder,) = (row[1] for row in rows if row[0] == "sigma_shoulder")
    assert shoulder < STRESS(cells, t, "distortional", "compression")


@pytest.mark.parametrize(
    "height, radius, t, whole",
    [(18, 0.5, 0.71, True), (18, 0.5, 3, True), (8, 1, 0.71, False), (5, 0.3, 0.5, False),
     (1, 0.5, 0.6, False)],
)  # fmt: skip
def test_a_shallow_sheet_with_tight_bends_ends_on_eulers_curve(height, radius, t, whole):
    """Strips far narrower than they are thick would leave only rounding errors there."""
    points = [(0, height), (15, height, radius), (35, 0, radius), (50, 0)]
    curve = CURVE([["point", *p, None][:4] for p in points], t, "compression")
    assert len(curve) == 67 if whole else 50 < len(curve) <= 67
    mesh = sheet_mesh(Profile(points), t, halves=1)
    for a, stress, _ in curve[-3:]:
        euler = (np.pi / a) ** 2 * 210_000 * mesh.I / mesh.A
        # A nearly flat sheet bends as a plate, which is stiffer by up to 1/(1 − ν²).
        assert 0.99 < stress / euler < (1.01 if height > 1 else 1.1)


def test_a_rounded_bend_too_small_for_strips_is_as_a_sharp_one():
    sharp, rounded = (Profile([(0, 5), (15, 5, r), (35, 0, r), (50, 0)]) for r in (0, 0.3))
    stress = buckling_minimum(rounded, 0.5, "local").stress
    assert stress == pytest.approx(buckling_minimum(sharp, 0.5, "local").stress, rel=0.002)


def test_a_mesh_beyond_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(modes, "MOST_STRIPS", 20)
    assert "the limit is 20" in STRESS(ROOF_DECK, [[0.777, 0.778]], "local")[0][1].reason


def test_the_curve_passes_through_the_minima():
    curve = CURVE(DEEP_DECK, 0.71)
    for mode in KINDS:
        a = HALF_WAVE(DEEP_DECK, 0.71, mode)
        _, stress, kind = min(curve, key=lambda row: abs(np.log(row[0] / a)))
        assert kind == mode and 1 <= stress / STRESS(DEEP_DECK, 0.71, mode) < 1.01


@pytest.mark.parametrize("bending, z", [("sagging", 40), ("hogging", 0)])
def test_the_local_shape_bows_the_compressed_flange_between_its_corners(bending, z):
    rows = np.array(SHAPE(ROOF_DECK, 0.71, "local", bending))
    moved = np.hypot(*(rows[:, 2:] - rows[:, :2]).T)
    assert rows[[0, 100, -1], :2] == pytest.approx(np.array([[0, 0], [100, 40], [200, 0]]))
    assert moved.max() == pytest.approx(8) and rows[moved.argmax(), 1] == pytest.approx(z)
    assert moved[abs(rows[:, 1] - (40 - z)) < 1e-6].max() < 0.8


def test_a_shape_is_mirrored_as_its_mode_is():
    cells = [["point", *point] for point in GROOVED.points]
    for mode, sign in (("local", -1), ("distortional", 1)):
        rows = np.array(SHAPE(cells, 0.71, mode))
        up = rows[:, 3] - rows[:, 1]
        assert up == pytest.approx(sign * up[::-1], abs=1e-9)
        assert abs(up[100]) == pytest.approx(abs(up).max() * (sign > 0), abs=0.2)
