import math
from dataclasses import replace

import numpy as np
import pytest

from tests.related.laplace_core import ClosedForm
from tests.support.profiles import outward_example, random_deck
from tests.support.working import check_working
from udfs.registry import FUNCTIONS
from xlcalc.related import numerical, prism_model
from xlcalc.related.prism_strips import FormedPanel
from xlcalc.related.prism_strips import our_prism_core_shear as shear
from xlcalc.related.prism_strips import prism_strip_buckling_load as buckling_load
from xlcalc.related.prism_strips import prism_strip_deflection as deflection
from xlcalc.related.prism_strips import prism_strip_face_stress as stress
from xlcalc.section import Profile, gross_section

E = 210_000.0
RIBS = Profile([(0, 40), (12, 40, 3), (35, 0, 3), (166.5, 0)])
ROOF = Profile([(0, 40), (50, 40, 4), (75, 0, 4), (100, 0)])
DOVETAIL = Profile([(0, 51), (19, 51, 3), (6, 0, 3), (76, 0)])
NAMES = [f"PRISM_STRIP_{name}" for name in ("DEFLECTION", "FACE_STRESS", "CORE_SHEAR", "NCR")]


def test_light_ribs_agree_with_the_sandwich_functions():
    """Through the cells, with the mean thickness of the core as the paper takes it."""
    points = [(0, 5), (20, 5), (25, 0), (60, 0)]
    block, gross = [["point", *p] for p in points], gross_section(Profile(points), 0.6)
    D, d_c = 120 + gross.z_G, 120 + 5 * 22.5 / 60
    closed, formed = (5, D, 4, gross.A * 10, gross.I / 10, 5, 0), (5, 120, 4, block, 0.6, 0.5)
    fibres = {1: (5 - gross.z_G, gross.z_G), 2: (0, 0)}

    def agree(name, actions, own=(), theirs=()):
        expected = FUNCTIONS[f"SANDWICH_{name}"](*actions, *closed, *theirs, d_c)
        found = FUNCTIONS[f"PRISM_STRIP_{name}"](*actions, *formed, *own)
        assert found == pytest.approx(expected, rel=0.03), (name, actions)

    agree("NCR", ())
    agree("DEFLECTION", (0, 50))
    for actions, kinds in (
        ((1, -40), ("compression", "tension")),
        ((-1, -40), ("tension", "compression")),
    ):
        agree("DEFLECTION", actions)
        agree("CORE_SHEAR", actions)
        for face, kind in enumerate(kinds, 1):
            agree("FACE_STRESS", actions, (face, kind), (face, *fibres[face], kind))


@pytest.mark.parametrize(
    "profile", [RIBS, ROOF, DOVETAIL, outward_example(), random_deck(1).profile]
)
def test_deep_ribs_agree_with_the_closed_form(profile):
    panel, span = FormedPanel(60, 2, profile, 0.6, 0.5), 8000
    closed = ClosedForm(panel)
    for q, dT, in_face_2 in ((5e-4, 0, "tension"), (0, -40, "compression")):
        case = q, dT, span
        assert deflection(panel, *case) == pytest.approx(closed.deflection(*case), rel=0.03)
        for part in ((1, "compression"), (2, in_face_2)):
            expected = closed.stress(*case, *part)
            assert stress(panel, *case, *part) == pytest.approx(expected, rel=0.03)
    assert shear(panel, 5e-4, 0, span) == pytest.approx(closed.shear(5e-4, 0, span), rel=0.03)
    assert buckling_load(panel, span) == pytest.approx(closed.buckling_load(span), rel=0.03)


def test_thermal_shear_agrees_where_the_core_keeps_its_thickness():
    """The closed form's peak at the support must be much longer than the core is thick."""
    panel = FormedPanel(30, 0.5, ROOF, 0.6, 0.5)
    assert shear(panel, 0, 40, 5000) == pytest.approx(
        ClosedForm(panel).shear(0, 40, 5000), rel=0.03
    )


def test_the_examples_are_the_closed_forms():
    closed, case = ClosedForm(FormedPanel(80, 3.5, RIBS, 0.56, 0.46)), (1e-3, -40, 4000)
    expected = [
        closed.deflection(*case),
        closed.stress(*case, 1, "compression"),
        closed.shear(*case),
        closed.buckling_load(4000),
    ]
    assert [FUNCTIONS[name].example.expected for name in NAMES] == pytest.approx(expected, rel=5e-4)


def test_without_a_core_the_profile_is_a_beam():
    gross, q, span = gross_section(ROOF, 0.6), 3e-4, 4000
    panel = FormedPanel(80, 1e-3, ROOF, 0.6, 0.5)
    bare = 5 * q * span**4 / (384 * E * gross.I)
    found = deflection(replace(panel, G_c=np.array([1, 0.1, 1e-3])), q, 0, span)
    assert found[0] < found[1] < found[2] == pytest.approx(bare, rel=0.01)
    per_mm = q * span**2 / 8 / gross.I
    assert stress(panel, q, 0, span, 1) == pytest.approx(per_mm * (40 - gross.z_G), rel=0.01)
    assert stress(panel, q, 0, span, 1, "tension") == pytest.approx(per_mm * gross.z_G, rel=0.01)
    assert stress(panel, q, 0, span, 2, "tension") < 0.01 * per_mm * gross.z_G
    free_bow = 1.2e-5 * 40 * span**2 / (8 * (80 + gross.z_G))
    assert deflection(panel, 0, 40, span) < 0.01 * free_bow


def test_without_a_core_the_faces_buckle_alone():
    """A weak core still ties the flat face to the profile. With none, that face buckles first."""
    gross, k = gross_section(ROOF, 0.6), math.pi / 8000
    tied = buckling_load(FormedPanel(20, 3e-4, ROOF, 0.6, 0.5), 8000)
    assert tied == pytest.approx(k * k * E * gross.I, rel=0.02)
    loose = buckling_load(FormedPanel(80, 1e-8, ROOF, 0.6, 1.5), 1000)
    plate = (math.pi / 1000) ** 2 * E * 1.5**2 / (12 * 0.91)
    assert loose == pytest.approx(plate * (gross.A + 1.5), rel=0.01)


@pytest.mark.parametrize(("profile", "h_c", "G_c"), [(DOVETAIL, 100, 8), (RIBS, 40, 3)])
def test_halving_the_chosen_mesh_changes_under_one_percent(profile, h_c, G_c, monkeypatch):
    panel = FormedPanel(h_c, G_c, profile, 0.6, 0.5)

    def results():
        found = [buckling_load(panel, 3000)]
        for case in ((1e-3, 0, 3000), (0, -40, 3000), (1e-3, 40, 3000)):
            found += [deflection(panel, *case), shear(panel, *case), stress(panel, *case, 1)]
            found += [stress(panel, *case, face, "tension") for face in (1, 2)]
        return found

    chosen = results()
    monkeypatch.setattr(numerical, "_FINENESS", (4,))
    monkeypatch.setattr(numerical, "_CHANGE", math.inf)
    assert chosen == pytest.approx(results(), rel=0.01)


def test_a_nearly_flat_wall_panel_in_winter_settles(monkeypatch):
    """Face 1 has tension only where it bends at a support. Far shorter waves give the same."""
    panel = FormedPanel(200, 2.5, Profile([(0, 1.5), (20, 1.5), (24, 0), (50, 0)]), 0.56, 0.46)
    found = stress(panel, 6e-4, -40, 4000, 1, "tension")
    assert 0 < shear(panel, 0, -40, 4000) < 0.1 * shear(panel, 6e-4, 0, 4000)
    monkeypatch.setattr(prism_model, "_WAVES_IN_CORE", 128)
    unsolved = replace(panel, G_c=2.5 + 1e-9)
    assert found == pytest.approx(stress(unsolved, 6e-4, -40, 4000, 1, "tension"), rel=0.01)
    assert found > 0


@pytest.mark.parametrize(
    "profile, h_c", [(RIBS, 40), (Profile([(0, 12), (50, 12), (61, 0), (76, 0)]), 50)]
)
def test_the_papers_deflection_and_buckling_load_belong_together(profile, h_c):
    """Their product hardly depends on the lost section. We take the 53.71 kN to be for a foot."""
    panel = FormedPanel(h_c, 4.685 / (2 * 1.177), profile, 0.51, 0.51, 0.177, 203_550)
    product = deflection(panel, 4.79e-3, 0, 1143) * buckling_load(panel, 1143)
    assert product == pytest.approx(4.47 * 53_710 / 304.8, rel=0.03)


def called(name, **changes):
    f = FUNCTIONS[name]
    given = dict(zip((arg.name for arg in f.args), f.example.args, strict=False)) | changes
    return f(*(given.get(arg.name) for arg in f.args))


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"span": 0.5}, "span/h is"),
        ({"span": 20, "h_c": 40}, "5 to 200"),
        ({"span": 4000}, "Is it in mm?"),
        ({"h_c": 0.08}, "Is it in m?"),
        ({"G_c": 3500}, "kN/m²"),
        ({"h_c": 10, "t_2": 3}, "h_c/t is"),
        ({"nu_c": 0.5}, "nu_c is"),
        ({"q": 40}, "span/20"),
    ],
)
def test_refusals(changes, reason):
    refusal = called(NAMES[0], **changes)
    assert refusal.code == "#NUM!" and reason in refusal.reason


def test_a_refusal_spoils_only_its_own_case():
    ((short, sound),) = called(NAMES[0], span=[[0.5, 4]])
    assert short.code == "#NUM!" and sound == pytest.approx(22.8, rel=0.005)


def test_no_action_gives_nothing_and_a_face_in_tension_has_no_compression():
    assert [called(name, q=0, dT=0) for name in NAMES[:3]] == [0, 0, 0]
    assert called(NAMES[1], dT=0, face=2) == 0


@pytest.mark.parametrize("name", NAMES)
def test_the_working(name):
    check_working(name, *FUNCTIONS[name].example.args)
