"""Elastic buckling by finite strips."""

from udfs.functions.common import E_MOD, T
from udfs.functions.profile import PROFILE
from xlcalc.cells.arguments import Choice
from xlcalc.cells.declare import Example, function
from xlcalc.cells.values import Grid, Outcome
from xlcalc.section import Profile, numerical
from xlcalc.section.modes import LENGTHS, SHAPE_POINTS
from xlcalc.working import Num

_MODE = Choice(
    "mode",
    "Local: the flats buckle between their folds. Distortional: a stiffener moves with them.",
    numerical.KINDS,
)
_BENDING = Choice(
    "bending",
    "Sagging compresses the top flange, hogging the bottom one, and compression the whole sheet.",
    numerical.BENDINGS,
    default="sagging",
)
_GROOVED: Grid = [
    ["point", 0, 94], ["point", 10, 100], ["point", 65, 100], ["point", 105, 0], ["point", 125, 0],
]  # fmt: skip
_PLAIN: Grid = [["point", 0, 50], ["point", 50, 50], ["point", 75, 0], ["point", 100, 0]]
_CUFSM = "CUFSM, as cufsm-rs-py 0.1.1"
_DRAWN = 0.04
"""The largest displacement of a drawn mode, as a part of the pitch."""


@function(
    "BUCKLING_STRESS",
    "Sheeting",
    "Elastic critical stress at the compressed flange of a sheet of many pitches, by finite "
    "strips. It is a minimum of BUCKLING_CURVE, and no design resistance. A mode that has no "
    "minimum is refused. Embossments are left out.",
    "N/mm²",
    PROFILE, T, _MODE, _BENDING, E_MOD,
    unsafe="higher",
    example=Example((_GROOVED, 0.71, "distortional"), 172.8, _CUFSM),
)  # fmt: skip
def buckling_stress(profile: Profile, t: Num, mode: str, bending: str, E: Num) -> Num:
    return numerical.buckling_minimum(profile, t=t, mode=mode, bending=bending, E=E).stress


@function(
    "BUCKLING_HALF_WAVE",
    "Sheeting",
    "The half-wavelength along the span at which BUCKLING_STRESS is found.",
    "mm",
    PROFILE, T, _MODE, _BENDING,
    unsafe="neither",
    example=Example((_GROOVED, 0.71, "distortional"), 278, _CUFSM, 0.02),
)  # fmt: skip
def buckling_half_wave(profile: Profile, t: Num, mode: str, bending: str) -> Num:
    return numerical.buckling_minimum(profile, t=t, mode=mode, bending=bending).a


@function(
    "BUCKLING_CURVE",
    "Charts",
    f"The lowest elastic critical stress by finite strips, as {len(LENGTHS)} rows of "
    f"half-wavelength ({LENGTHS[0]:g} to {LENGTHS[-1]:g} mm), stress at the compressed flange "
    '(N/mm²) and kind of mode: "local", "distortional" or "rib", where whole ribs sway. '
    "A nearly flat sheet has fewer rows.",
    "",
    PROFILE, T, _BENDING, E_MOD,
    unsafe="higher",
    outcomes={1: Outcome("mm", "neither"), 2: Outcome("N/mm²", "higher")},
    example=Example((_PLAIN, 0.71), 52.9, f"{_CUFSM}, at 79 mm", at=(24, 1)),
    returns="table",
)  # fmt: skip
def buckling_curve(profile: Profile, t: Num, bending: str, E: Num) -> Grid:
    return [list(mode) for mode in numerical.buckling_curve(profile, t=t, bending=bending, E=E)]


@function(
    "BUCKLING_SHAPE",
    "Charts",
    f"The mode of BUCKLING_STRESS across one pitch, as {SHAPE_POINTS} rows of x and z of the "
    "midline, then x and z when buckled (mm). A mode has no size of its own: its largest "
    f"displacement is drawn as {_DRAWN:.0%} of the pitch.",
    "",
    PROFILE, T, _MODE, _BENDING,
    unsafe="neither",
    outcomes=dict.fromkeys((1, 2, 3, 4), Outcome("mm", "neither")),
    example=Example(
        (_PLAIN, 0.71, "local"), 58, "symmetry: the middle of the top flange moves most, by 8 mm",
        at=(SHAPE_POINTS // 2, 3),
    ),
    returns="table",
)  # fmt: skip
def buckling_shape(profile: Profile, t: Num, mode: str, bending: str) -> Grid:
    x, z, dx, dz = numerical.buckled_shape(profile, t=t, mode=mode, bending=bending).T
    size = _DRAWN * profile.pitch
    return [list(row) for row in zip(x, z, x + size * dx, z + size * dz, strict=True)]
