"""Tables of points for charts."""

from functools import partial

import numpy as np

from udfs.functions.common import BENDING, E_MOD, FYB, GAMMA_M0, T
from udfs.functions.curved import arch_interaction
from udfs.functions.profile import PROFILE
from xlcalc import arch
from xlcalc.cells.declare import Example, function
from xlcalc.cells.examples import STOCKY_DECK
from xlcalc.cells.values import Grid, Outcome
from xlcalc.section import Profile
from xlcalc.section.drawing import draw_section, main_dimensions
from xlcalc.solve import bisect
from xlcalc.units import SIZE
from xlcalc.working import Num, silent

_CATEGORY = "Charts"
_POINTS = 41


@function(
    "SECTION_DRAWING",
    _CATEGORY,
    "One pitch of the effective section as straight strokes, in rows of kind, x1, z1, x2, z2 (mm). "
    'The kinds come in this order: "gross" (the whole midline, left to right), "reduced" '
    '(thickness), "embossment", "ineffective" and the neutral "axis".',
    "",
    PROFILE, T, FYB, BENDING, GAMMA_M0, E_MOD,
    unsafe="neither",
    outcomes=dict.fromkeys((2, 3, 4, 5), Outcome("mm", "neither")),
    example=Example(
        (STOCKY_DECK, 1.5, 320), 20, "the symmetry of a fully effective section", at=(-1, 2)
    ),
    returns="table",
)  # fmt: skip
def section_drawing(
    profile: Profile, t: Num, fyb: Num, bending: str, gamma_M0: Num, E: Num
) -> Grid:
    order = ("gross", "reduced", "embossment", "ineffective", "axis")
    strokes = draw_section(profile, t=t, fyb=fyb, bending=bending, gamma_M0=gamma_M0, E=E)
    strokes = sorted(strokes, key=lambda stroke: order.index(stroke.kind))
    return [[s.kind, s.x1, s.z1, s.x2, s.z2] for s in strokes]


@function(
    "SECTION_DIMENSIONS",
    _CATEGORY,
    "The main dimensions of a profile as it is laid, in rows of name and value: height, pitch, "
    "top_width and bottom_width, in mm between the sharp corners of the midline, then the acute "
    "angle phi of the web in degrees.",
    "",
    PROFILE,
    unsafe="neither",
    example=Example((STOCKY_DECK,), 120, "twice the half pitch that is drawn", at=(1, 1)),
    returns="table",
)
def section_dimensions(profile: Profile) -> Grid:
    return [[name, value] for name, value in main_dimensions(profile).items()]


@function(
    "ARCH_CURVE",
    _CATEGORY,
    f"The curve on which ARCH_INTERACTION is 1, as {_POINTS} rows of M (kNm/m) and N (kN/m), from "
    "bending alone to compression alone.",
    "",
    *arch_interaction.args[2:],
    unsafe="higher",
    outcomes={1: Outcome("kNm/m", "higher"), 2: Outcome("kN/m", "higher")},
    example=Example(
        (1.093, 2.079, 6.58, 1.218, 1.89, 1.66, 408.3),
        30.05,
        arch_interaction.example.source,
        at=(_POINTS - 1, 1),
    ),
    returns="table",
)
def arch_curve(
    M_Rd: Num, L_cr: Num, A_g: Num, i_g: Num, A_ef: Num, i_ef: Num, fyb: Num, gamma_M1: Num, E: Num
) -> Grid:
    check = partial(
        arch.arch_interaction, M_Ed=0.0, M_Rd=M_Rd, L_cr=L_cr, A_g=A_g, i_g=i_g, A_ef=A_ef,
        i_ef=i_ef, fyb=fyb, gamma_M1=gamma_M1, E=E,
    )  # fmt: skip

    def spare(N: Num) -> Num:
        return 1 - check(N).utilisation

    N_Rd = check(0.0).N_Rd
    with silent():
        # A slender arch reaches 1 before N_Rd.
        _, highest = bisect(lambda N: spare(N) > 0, 0.0, N_Rd, halvings=40)
        N = np.linspace(0, highest, _POINTS)
        M = np.append(M_Rd * spare(N[:-1]), 0.0)
    return np.column_stack([M / SIZE["kNm/m"], N / SIZE["kN/m"]]).tolist()
