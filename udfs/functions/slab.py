"""The finished composite slab, simply supported (EN 1994-1-1 section 9)."""

from functools import partial
from operator import attrgetter
from typing import Any

from udfs.functions.common import DEPTH, E_MOD, FYB, GAMMA_G, GAMMA_M0, GAMMA_Q, T
from udfs.functions.loads import LIMIT
from udfs.functions.profile import PROFILE
from udfs.functions.slab_arguments import (
    ANCHORED,
    DENSITY,
    FCK,
    FINISHES,
    GAMMA_C,
    GAMMA_VS,
    PROPS,
    SPAN,
    TAU_U,
    K,
    M,
    strength,
)
from xlcalc.cells.arguments import Choice, Number
from xlcalc.cells.broadcast import rated
from xlcalc.cells.declare import Example, function
from xlcalc.cells.values import Grid, Outcome
from xlcalc.section import Profile
from xlcalc.slab.allowable import CHECKS, NO_LOAD, rate_slab, require_bond, slab_span
from xlcalc.slab.bending import partial_resistance, sagging_resistance
from xlcalc.slab.composite import Slab, composite_slab
from xlcalc.slab.shear import longitudinal_shear, vertical_shear
from xlcalc.slab.stiffness import deflection, stiffness
from xlcalc.slab.utilisation import slab_utilisation
from xlcalc.units import SIZE
from xlcalc.working import Num, step

CATEGORY = "Composite slabs"

PLAIN_DECK: Grid = [["point", 0, 40], ["point", 20, 40], ["point", 50, 0], ["point", 70, 0]]
"""An invented deck for the examples: 90 mm of sheet in 70 mm, symmetric about mid-height."""


def _slab(profile: Profile, t: Num, depth: Num, fck: Num, density: Num) -> Slab:
    fck, normal = strength(fck, density)
    return composite_slab(profile, t=t, depth=depth, fck=fck, density=density, normal=normal)


@function(
    "SLAB_MRD", CATEGORY,
    "Sagging resistance of a composite slab with full shear connection, with the neutral axis "
    "above or in the sheet (EN 1994-1-1, 9.7.2). Check longitudinal shear as well.",
    "kNm/m",
    PROFILE, T, FYB, DEPTH, FCK, DENSITY, GAMMA_C, GAMMA_M0,
    unsafe="higher",
    example=Example(
        (PLAIN_DECK, 1, 350, 120, "C30/37"), 38.82, "450 kN/m on a lever of 99.5 − 26.47/2 mm"
    ),
)  # fmt: skip
def slab_mrd(
    profile: Profile, t: Num, fyb: Num, depth: Num, fck: Num, density: Num, gamma_C: Num,
    gamma_M0: Num,
) -> Num:  # fmt: skip
    slab = _slab(profile, t=t, depth=depth, fck=fck, density=density)
    return sagging_resistance(slab, fyb=fyb, gamma_C=gamma_C, gamma_M0=gamma_M0)


@function(
    "SLAB_MRD_PARTIAL", CATEGORY,
    "Sagging resistance of a ductile composite slab at a distance from its support, by partial "
    "shear connection (EN 1994-1-1, 9.7.3). No end anchorage or friction is counted.",
    "kNm/m",
    PROFILE, T, FYB, DEPTH, FCK, TAU_U,
    Number("L_x", "From the section to the nearer support.", 0, 15, unit="m"),
    DENSITY, GAMMA_VS, GAMMA_C, GAMMA_M0,
    unsafe="higher",
    example=Example(
        (PLAIN_DECK, 1, 350, 120, 30, 0.25, 1), 23.24,
        "200 kN/m on a lever of 93.62 mm, and 1.25·6.5·(1 − 200/450) kNm/m in the sheet",
    ),
)  # fmt: skip
def slab_mrd_partial(
    profile: Profile, t: Num, fyb: Num, depth: Num, fck: Num, tau_u: Num, L_x: Num, density: Num,
    gamma_VS: Num, gamma_C: Num, gamma_M0: Num,
) -> Num:  # fmt: skip
    slab = _slab(profile, t=t, depth=depth, fck=fck, density=density)
    return partial_resistance(
        slab, fyb=fyb, tau_u=tau_u, L_x=L_x, gamma_VS=gamma_VS, gamma_C=gamma_C, gamma_M0=gamma_M0
    )


@function(
    "SLAB_VLRD", CATEGORY,
    "Longitudinal shear resistance of a composite slab by the m-k method, as a vertical shear at "
    "the support (EN 1994-1-1, 9.7.3).",
    "kN/m",
    M, K,
    Number("A_p", "Nominal area of the sheet.", 2, 60, unit="cm²/m"),
    Number("d_p", "From the top of the slab to the sheet's centroid.", 20, 600, unit="mm"),
    Number("L_s", "Shear span: a quarter of the span under a uniform load.", 0.05, 15, unit="m"),
    GAMMA_VS,
    unsafe="higher",
    example=Example((150, 0.05, 10, 100, 1), 16.0, "equation (9.7): 100·(150·0.001 + 0.05)/1.25"),
)  # fmt: skip
def slab_vlrd(m: Num, k: Num, A_p: Num, d_p: Num, L_s: Num, gamma_VS: Num) -> Num:
    return longitudinal_shear(m=m, k=k, A_p=A_p, d_p=d_p, L_s=L_s, gamma_VS=gamma_VS)


@function(
    "SLAB_VVRD", CATEGORY,
    "Vertical shear resistance of a composite slab's concrete ribs (EN 1994-1-1, 9.7.5; "
    "EN 1992-1-1, 6.2.2).",
    "kN/m",
    PROFILE, T, DEPTH, FCK, DENSITY, GAMMA_C, ANCHORED,
    unsafe="higher",
    example=Example((PLAIN_DECK, 1, 120, 30), 26.98, "0.035·√(2³·30) N/mm² on half of 99.5 mm"),
)  # fmt: skip
def slab_vvrd(
    profile: Profile, t: Num, depth: Num, fck: Num, density: Num, gamma_C: Num, anchored: bool
) -> Num:
    slab = _slab(profile, t=t, depth=depth, fck=fck, density=density)
    return vertical_shear(slab, gamma_C=gamma_C, anchored=anchored)


# For each name: its attribute of the slab, or None if it is elastic; its unit and its meaning.
_PROPERTIES = {
    "weight": ("weight", "kN/m²", "Sheet and hardened concrete, without ponding"),
    "h_mean": ("h_mean", "mm", "Mean depth of the concrete, which is its volume in litres/m²"),
    "volume": ("h_mean", "m³/m²", "Volume of the concrete, without ponding"),
    "h_c": ("h_c", "mm", "Concrete above the top flange"),
    "d_p": ("d_p", "mm", "From the top to the gross sheet's centroid"),
    "b_0": ("b_0", "mm", "Mean width of a concrete rib; the least if re-entrant"),
    "A_p": ("A_p", "cm²/m", "Gross area of the sheet"),
    "A_pe": ("net.A_pe", "cm²/m", "The sheet without its embossed widths"),
    "e": ("net.e", "mm", "Centroid of A_pe above the underside"),
    "E_cm": (None, "N/mm²", "Secant modulus of the concrete"),
    "n": (None, "", "Modular ratio, with creep"),
    "x_cracked": (None, "mm", "Cracked neutral axis below the top"),
    "x_uncracked": (None, "mm", "Uncracked neutral axis below the top"),
    "I_cracked": (None, "cm⁴/m", "Cracked second moment, in steel units"),
    "I_uncracked": (None, "cm⁴/m", "Uncracked second moment, in steel units"),
    "I_mean": (None, "cm⁴/m", "Second moment for deflections, in steel units"),
    "M_cr": (None, "kNm/m", "Sagging moment that cracks the ribs"),
}


@function(
    "SLAB_PROP", CATEGORY,
    "A property of a composite slab, per metre of width. Units: weight in kN/m²; volume in m³/m²; "
    "h, d, b, e and x in mm; A in cm²/m; E_cm in N/mm²; I in cm⁴/m of steel; M_cr in kNm/m.",
    "",
    PROFILE, T, DEPTH, FCK,
    Choice(
        "name",
        "The property. A_pe leaves out the embossed widths, n is the modular ratio, x a neutral "
        "axis below the top, and I_mean is for deflections.",
        tuple(_PROPERTIES),
    ),
    DENSITY, E_MOD,
    unsafe="neither",
    outcomes={
        name: Outcome(
            unit, "lower" if name == "weight" else "higher" if name[0] in "AIM" else "neither"
        )
        for name, (_, unit, _) in _PROPERTIES.items()
    },
    example=Example((PLAIN_DECK, 1, 120, 30, "d_p"), 99.5, "120 mm less half of a 41 mm sheet"),
)  # fmt: skip
def slab_prop(
    profile: Profile, t: Num, depth: Num, fck: Num, name: str, density: Num, E: Num
) -> Num:
    attribute, unit, meaning = _PROPERTIES[name]
    slab = _slab(profile, t=t, depth=depth, fck=fck, density=density)
    value = attrgetter(attribute)(slab) if attribute else getattr(stiffness(slab, E), name)
    how = "from the profile and the depth" if attribute else "as above"
    return step(name, value, unit, meaning, how=how) / SIZE[unit]


@function(
    "SLAB_DEFLECTION", CATEGORY,
    "Deflection of a simply supported composite slab under a uniform load and the removal of any "
    "props (EN 1994-1-1, 9.8.2). The sheet's sag during concreting and end slip are left out.",
    "mm",
    PROFILE, T, DEPTH, FCK, SPAN,
    Number("load", "Characteristic finishes and imposed load, without the slab's weight.", 0, 200,
           unit="kN/m²"),
    PROPS, DENSITY, E_MOD,
    unsafe="lower",
    example=Example(
        (PLAIN_DECK, 1, 120, 30, 3, 5), 2.983,
        "5·q·L⁴/(384·E·I) with the mean of 1033 and 650 cm⁴/m, from a sum over fibres",
    ),
)  # fmt: skip
def slab_deflection(
    profile: Profile, t: Num, depth: Num, fck: Num, span: Num, load: Num, props: Num, density: Num,
    E: Num,
) -> Num:  # fmt: skip
    slab = _slab(profile, t=t, depth=depth, fck=fck, density=density)
    return deflection(slab, span=span, load=load, props=props, E=E)


def _rated(
    profile: Profile, t: Num, fyb: Num, depth: Num, fck: Num, span: Num, m: Num, k: Num, tau_u: Num,
    props: Num, limit: Num, density: Num, finishes: Num, gamma_G: Num, gamma_Q: Num, gamma_C: Num,
    gamma_VS: Num, gamma_M0: Num, E: Num, anchored: bool, *, words: bool,
) -> Any:  # fmt: skip
    """The allowable load, or with `words` the check that limits it."""
    require_bond(m=m, k=k, tau_u=tau_u)
    slab = _slab(profile, t=t, depth=depth, fck=fck, density=density)
    rating = rate_slab(
        slab, fyb=fyb, span=span, m=m, k=k, tau_u=tau_u, props=props, limit=limit,
        finishes=finishes, gamma_G=gamma_G, gamma_Q=gamma_Q, gamma_C=gamma_C, gamma_VS=gamma_VS,
        gamma_M0=gamma_M0, E=E, anchored=anchored,
    )  # fmt: skip
    return rated(rating.load, rating.check, CHECKS, NO_LOAD, words)


_RATED = PLAIN_DECK, 1, 350, 120, 30, 3, 150, 0.05
_M_K = "V_l,Rd = 24.45 kN/m by equation (9.7), and a weight of 2.572 kN/m²"


slab_load = function(
    "SLAB_LOAD", CATEGORY,
    "Largest characteristic imposed load on a simply supported composite slab, on top of its "
    "weight and finishes (EN 1994-1-1, 9.7 and 9.8). Needs m and k, or tau_u; with both, the "
    "lower load holds. Fire, vibration and point loads are not checked.",
    "kN/m²",
    PROFILE, T, FYB, DEPTH, FCK, SPAN,
    M.but(optional=True), K.but(optional=True), TAU_U.but(optional=True), PROPS,
    LIMIT.but(
        help="250 means span/250, under the imposed load, finishes and the removal of props.",
        default=250.0,
    ),
    DENSITY, FINISHES, GAMMA_G.but(help="Partial factor γG on the slab's weight and finishes."),
    GAMMA_Q, GAMMA_C, GAMMA_VS, GAMMA_M0, E_MOD, ANCHORED,
    unsafe="higher",
    example=Example(_RATED, 8.55, _M_K),
)(partial(_rated, words=False))  # fmt: skip


slab_governing = function(
    "SLAB_GOVERNING", CATEGORY,
    "The check that limits SLAB_LOAD: span moment, longitudinal shear, vertical shear or "
    "deflection.",
    "",
    *slab_load.args,
    unsafe="neither",
    example=Example(_RATED, "longitudinal shear", _M_K),
    returns="word",
)(partial(_rated, words=True))  # fmt: skip


@function(
    "SLAB_CHECK", CATEGORY,
    "Utilisation of a simply supported composite slab: the largest Ed/Rd of span moment, "
    "longitudinal shear, vertical shear and deflection; 1 is the limit. Its working gives each, "
    "and the imposed load that each allows.",
    "",
    *slab_load.args[:6],
    Number("load", "Characteristic imposed load, without the finishes.", 0, 200, unit="kN/m²"),
    *slab_load.args[6:],
    unsafe="lower",
    example=Example(
        (*_RATED[:6], 5, *_RATED[6:]), 0.673,
        "V_Ed = (1.35·2.572 + 1.5·5)·3/2 kN/m, over V_l,Rd = 24.45 kN/m by equation (9.7)",
    ),
)  # fmt: skip
def slab_check(
    profile: Profile, t: Num, fyb: Num, depth: Num, fck: Num, span: Num, load: Num, m: Num, k: Num,
    tau_u: Num, props: Num, limit: Num, density: Num, finishes: Num, gamma_G: Num, gamma_Q: Num,
    gamma_C: Num, gamma_VS: Num, gamma_M0: Num, E: Num, anchored: bool,
) -> Num:  # fmt: skip
    require_bond(m=m, k=k, tau_u=tau_u)
    slab = _slab(profile, t=t, depth=depth, fck=fck, density=density)
    found = slab_span(
        slab, fyb=fyb, span=span, m=m, k=k, tau_u=tau_u, props=props, limit=limit,
        finishes=finishes, gamma_G=gamma_G, gamma_Q=gamma_Q, gamma_C=gamma_C, gamma_VS=gamma_VS,
        gamma_M0=gamma_M0, E=E, anchored=anchored,
    )  # fmt: skip
    return slab_utilisation(found, load=load)
