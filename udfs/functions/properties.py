"""Properties of a profile, as a data sheet prints them."""

from dataclasses import dataclass
from typing import Any

from udfs.functions.common import BENDING, E_MOD, FYB, GAMMA_M0, T
from udfs.functions.profile import PROFILE
from xlcalc import section
from xlcalc.arch.sheet import section_value
from xlcalc.cells.arguments import Choice, Number, quote
from xlcalc.cells.declare import Example, function
from xlcalc.cells.examples import PCB_60
from xlcalc.cells.values import Cell, Outcome
from xlcalc.errors import InputError
from xlcalc.section import Profile
from xlcalc.section.gross import listed_gross_section, weight_formula, weight_note
from xlcalc.section.midline import DRAWN
from xlcalc.units import SIZE
from xlcalc.working import Num, step

_CATEGORY = "Sheeting"
# For each name: the section it belongs to, its attribute there, its unit and its meaning.
_PROPERTIES = {
    "h": ("profile", "height", "mm", "Height between the midlines of the flanges"),
    "pitch": ("profile", "pitch", "mm", "From one rib to the next"),
    "phi": ("profile", "phi", "°", "Acute angle between the web and the flanges"),
    "weight": ("gross", "weight", "kN/m²", "Weight of the steel core, at 78.5 kN/m³"),
    "A_g": ("gross", "A", "cm²/m", "Gross area"),
    "z_G": ("gross", "z_G", "mm", "Gross centroid above the bottom flange"),
    "I_g": ("gross", "I", "cm⁴/m", "Gross second moment of area"),
    "i_g": ("gross", "i", "cm", "Gross radius of gyration"),
    "A_ef": ("compressed", "A", "cm²/m", "Effective area in compression"),
    "z_ef": ("compressed", "z", "mm", "Its centroid above the bottom flange"),
    "I_ef": ("compressed", "I", "cm⁴/m", "Second moment of the section in compression"),
    "i_ef": ("compressed", "i", "cm", "Radius of gyration of the section in compression"),
    **{
        f"{symbol}_{bending}": (bending, attribute, unit, f"{meaning} at M_c,Rd, {bending}")
        for bending in ("sagging", "hogging")
        for symbol, attribute, unit, meaning in (
            ("I", "I", "cm⁴/m", "Effective second moment"),
            ("W", "W", "cm³/m", "Effective modulus"),
            ("z", "z_c", "mm", "Neutral axis above the bottom flange"),
        )
    },
    "z_pl": ("plastic", "z", "mm", "Plastic axis of the gross section, above the bottom flange"),
    "M_pl": ("plastic", "W", "kNm/m", "W_pl·f_yb/γM0, with no buckling: not a design resistance"),
}


@dataclass(frozen=True)
class _Symbol(Choice):
    """A choice whose first letter's case counts where it tells I from i."""

    def find(self, cell: Cell) -> str | int | None:
        word = cell.strip() if isinstance(cell, str) else quote(cell)
        alike = [o for o in self.choices if o.casefold() == word.casefold()]
        if len(alike) > 1 and word not in alike:
            raise InputError(f"{self.name} is {quote(cell)}, which could be {' or '.join(alike)}")
        return word if word in alike else next(iter(alike), None)


@function(
    "CORE_THICKNESS",
    _CATEGORY,
    "Design core thickness t from the nominal thickness (EN 1993-1-3, 3.2.4).",
    "mm",
    T.but(name="t_nom", help="Nominal thickness, with the metal coating and without paint."),
    Number("coating", "Metal coating of both faces together; 0.04 for Z275.", 0, 0.15,
           unit="mm", default=0.04, smallest=0.005),
    Number("tolerance", "Minus tolerance on the thickness, in percent: type 8 for 8%. Up to 5 "
           "costs nothing.", 1, 30, default=5.0),
    unsafe="higher",
    example=Example((0.75,), 0.71, "the GRISPE design manual for decks with embossments"),
)  # fmt: skip
def core_thickness(t_nom: Num, coating: Num, tolerance: Num) -> Num:
    return section.core_thickness(t_nom=t_nom, coating=coating, tolerance=tolerance)


@function(
    "SECTION_PROP",
    _CATEGORY,
    "A property of a profile, per metre of width. Units: h, pitch and z in mm above the bottom "
    "flange; A in cm²/m; I in cm⁴/m; W in cm³/m; i in cm; weight in kN/m²; M_pl in kNm/m.",
    "",
    PROFILE, T, FYB,
    _Symbol(
        "name",
        "The property: _g is gross, _ef effective in compression, _sagging and _hogging effective "
        "at Mc,Rd, _pl gross and plastic. I is a second moment and i a radius of gyration.",
        tuple(_PROPERTIES),
    ),
    GAMMA_M0, E_MOD,
    unsafe="neither",
    outcomes={
        name: Outcome(unit, "higher" if name[0] in "AIiWM" else "neither")
        for name, (_, _, unit, _) in _PROPERTIES.items()
    },
    example=Example((PCB_60, 0.71, 320, "I_g"), 60.2, "an independent recomputation"),
)  # fmt: skip
def section_prop(profile: Profile, t: Num, fyb: Num, name: str, gamma_M0: Num, E: Num) -> Num:
    kind, attribute, unit, meaning = _PROPERTIES[name]
    declared = "g" if name == "weight" else name
    if profile.tested and declared in profile.tested.names:
        return section_value(profile, declared, t=t, fyb=fyb, gamma_M0=gamma_M0, E=E) / SIZE[unit]
    meaning = weight_note(profile) if name == "weight" else meaning
    source: Any = profile
    if kind == "gross":
        source = listed_gross_section(profile, t)
    elif kind == "plastic":
        source = section.plastic_section(profile, t)
    elif kind == "compressed":
        source = section.compressed_section(profile, t=t, fyb=fyb, gamma_M0=gamma_M0, E=E)
    elif kind != "profile":
        source = section.effective_section(
            profile, t=t, fyb=fyb, bending=kind, gamma_M0=gamma_M0, E=E
        )
    value = getattr(source, attribute) * (fyb / gamma_M0 if name == "M_pl" else 1.0)
    formula = _formula(name, source, profile, t, f_yb=fyb, gamma_M0=gamma_M0)
    return step(name, value, unit, meaning, **formula) / SIZE[unit]


def _formula(name: str, source: Any, profile: Profile, t: Num, **steel: Num) -> dict[str, Any]:
    """For `step`, how a property follows from the working of its section, the `source`."""
    kind, attribute, *_ = _PROPERTIES[name]
    if kind == "profile":
        return {"how": DRAWN}
    if name == "weight":
        return weight_formula(profile, t, source.A)
    if name == "M_pl":
        return {"formula": "W_pl*f_yb/gamma_M0", "W_pl": source.W, **steel}
    if attribute not in ("A", "I", "i"):
        return {"how": "as found above"}
    half, of = profile.pitch / 2, "g" if kind == "gross" else "eff"
    formula = f"sqrt(I_{of}/A_{of})" if attribute == "i" else f"{attribute}_{of}/(pitch/2)"
    values = {f"A_{of}": source.A * half, f"I_{of}": source.I * half}
    return {"formula": formula, "pitch": profile.pitch, **values}


@function(
    "I_SERVICE",
    _CATEGORY,
    "Second moment of area for deflections, at the stress of a service moment (EN 1993-1-3, 7.1).",
    "cm⁴/m",
    PROFILE, T, FYB,
    Number("M_ser", "Largest service moment in the span. Its sign is ignored: bending decides.",
           -200, 200, unit="kNm/m"),
    BENDING, E_MOD,
    unsafe="higher",
    example=Example(
        (PCB_60[:9], 0.71, 320, 0.1), 60.2, "the gross value, since nothing buckles at 5 N/mm²"
    ),
)  # fmt: skip
def i_service(profile: Profile, t: Num, fyb: Num, M_ser: Num, bending: str, E: Num) -> Num:
    return section.service_inertia(profile, t=t, fyb=fyb, M=M_ser, bending=bending, E=E)


@function(
    "FLANGE_CURLING",
    _CATEGORY,
    "How far a flange bows towards the neutral axis at Mc,Rd (EN 1993-1-3, 5.4). Over 5% of the "
    "depth it lowers the resistance, which MCRD_EFF does not allow for.",
    "mm",
    PROFILE, T, FYB, BENDING,
    Number("radius", "Radius of a curved sheet.", 0.3, 200, unit="m", optional=True),
    GAMMA_M0, E_MOD,
    unsafe="lower",
    example=Example(
        ([["point", 0, 40], ["point", 30, 40], ["point", 60, 0], ["point", 90, 0]], 2, 235),
        0.02536,
        "equation (5.3a) for a stocky symmetric sheet: 2·235²·30⁴/(210000²·2²·20)",
    ),
)  # fmt: skip
def flange_curling(
    profile: Profile, t: Num, fyb: Num, bending: str, radius: Num, gamma_M0: Num, E: Num
) -> Num:
    return section.flange_curling(
        profile, t=t, fyb=fyb, bending=bending, radius=radius, gamma_M0=gamma_M0, E=E
    )
