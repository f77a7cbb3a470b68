"""Sandwich panels with a formed face, by Chong's prisms and strips."""

from udfs.functions.common import T
from udfs.functions.profile import PROFILE
from udfs.functions.related import CATEGORY
from udfs.functions.related.sandwich_beams import (
    E_FACE,
    G_C,
    sandwich_deflection,
    sandwich_face_stress,
    sandwich_ncr,
)
from xlcalc.cells.arguments import Number
from xlcalc.cells.declare import Example, function
from xlcalc.cells.values import Grid
from xlcalc.related import prism_strips as prisms
from xlcalc.section import Profile
from xlcalc.working import Num

_CHONG = "Chong's research method (1986), not a Eurocode rule."
_MEAN = f"An elastic mean value, with no factor, creep or local buckling. {_CHONG}"
_OF_BEAMS = {arg.name: arg for arg in sandwich_face_stress.args}
_ACTIONS = sandwich_deflection.args[:3]
_PANEL = (
    Number(
        "h_c", "Thickness of the core at its thinnest, under the troughs, between the midlines of "
        "the faces.", 10, 400, unit="mm",
    ),
    G_C,
    PROFILE,
    T.but(name="t_1", help="Design thickness of face 1, the profile. Its top is outside.", high=3),
    T.but(name="t_2", help="Design thickness of face 2, the flat inner one.", high=3),
)  # fmt: skip
_OPTIONS = (
    Number("nu_c", "Poisson's ratio of the core, which is isotropic.", 0, 0.45, default=0.25),
    E_FACE,
)
_RIBS: Grid = [
    ["height", 40], ["pitch", 333], ["top_width", 24], ["bottom_width", 263], ["radius", 3],
]  # fmt: skip
_ROOF = (4, 80, 3.5, _RIBS, 0.56, 0.46)
_WINTER = (1, -40, *_ROOF)
_CLOSED = "Chong's closed form, with the core's stiffness from Laplace's equation for these ribs"


@function(
    "PRISM_STRIP_DEFLECTION",
    CATEGORY,
    "Greatest deflection, either way, of a simply supported sandwich panel whose outer face is a "
    f"profile. {_MEAN}",
    "mm",
    *_ACTIONS, *_PANEL, *_OPTIONS, _OF_BEAMS["alpha"],
    unsafe="lower",
    example=Example(_WINTER, 22.8, _CLOSED),
)  # fmt: skip
def prism_strip_deflection(
    q: Num, dT: Num, span: Num, h_c: Num, G_c: Num, profile: Profile, t_1: Num, t_2: Num,
    nu_c: Num, E: Num, alpha: Num,
) -> Num:  # fmt: skip
    panel = prisms.FormedPanel(
        h_c=h_c, G_c=G_c, profile=profile, t_1=t_1, t_2=t_2, nu_c=nu_c, E_mod=E, alpha=alpha
    )
    return prisms.prism_strip_deflection(panel, q=q, dT=dT, span=span)


@function(
    "PRISM_STRIP_FACE_STRESS",
    CATEGORY,
    "Greatest compression, or tension, in one face of a sandwich panel whose outer face is a "
    f"profile; 0 if it has none. {_MEAN}",
    "N/mm²",
    *_ACTIONS, *_PANEL, _OF_BEAMS["face"], _OF_BEAMS["kind"], *_OPTIONS, _OF_BEAMS["alpha"],
    unsafe="lower",
    example=Example((*_WINTER, 1), 115.8, _CLOSED),
)  # fmt: skip
def prism_strip_face_stress(
    q: Num, dT: Num, span: Num, h_c: Num, G_c: Num, profile: Profile, t_1: Num, t_2: Num,
    face: int, kind: str, nu_c: Num, E: Num, alpha: Num,
) -> Num:  # fmt: skip
    panel = prisms.FormedPanel(
        h_c=h_c, G_c=G_c, profile=profile, t_1=t_1, t_2=t_2, nu_c=nu_c, E_mod=E, alpha=alpha
    )
    return prisms.prism_strip_face_stress(panel, q=q, dT=dT, span=span, face=face, kind=kind)


@function(
    "PRISM_STRIP_CORE_SHEAR",
    CATEGORY,
    "Greatest shear stress in the core of a sandwich panel whose outer face is a profile: the mean "
    f"through the core under the troughs. {_MEAN}",
    "N/mm²",
    *_ACTIONS, *_PANEL, *_OPTIONS, _OF_BEAMS["alpha"],
    unsafe="lower",
    example=Example(_WINTER, 0.01628, _CLOSED, tolerance=0.01),
)  # fmt: skip
def prism_strip_core_shear(
    q: Num, dT: Num, span: Num, h_c: Num, G_c: Num, profile: Profile, t_1: Num, t_2: Num,
    nu_c: Num, E: Num, alpha: Num,
) -> Num:  # fmt: skip
    panel = prisms.FormedPanel(
        h_c=h_c, G_c=G_c, profile=profile, t_1=t_1, t_2=t_2, nu_c=nu_c, E_mod=E, alpha=alpha
    )
    return prisms.our_prism_core_shear(panel, q=q, dT=dT, span=span)


@function(
    "PRISM_STRIP_NCR",
    CATEGORY,
    "Elastic critical load of a pin-ended sandwich panel whose outer face is a profile. A mean "
    f"value and no resistance: a face usually wrinkles first. {_CHONG}",
    "kN/m",
    sandwich_ncr.args[0], *_PANEL, *_OPTIONS,
    unsafe="higher",
    example=Example(_ROOF, 160.1, _CLOSED),
)  # fmt: skip
def prism_strip_ncr(
    span: Num, h_c: Num, G_c: Num, profile: Profile, t_1: Num, t_2: Num, nu_c: Num, E: Num
) -> Num:
    panel = prisms.FormedPanel(
        h_c=h_c, G_c=G_c, profile=profile, t_1=t_1, t_2=t_2, nu_c=nu_c, E_mod=E
    )
    return prisms.prism_strip_buckling_load(panel, span)
