"""Flat facade plates with membrane action, after Völkel and Schiebl (1986)."""

from collections.abc import Callable

from udfs.functions.related import CATEGORY
from xlcalc.cells.arguments import Number
from xlcalc.cells.declare import Example, function
from xlcalc.related import facade_plates
from xlcalc.related.facade_plates import OneWayPlate
from xlcalc.working import Num, step

_BASIS = "Völkel and Schiebl's 1986 research method, not a Eurocode rule."
_W = Number(
    "w", "Wind pressure or suction, as a positive number. Any load factor goes here, not on the "
    "result.", 0, 20, unit="kN/m²",
)  # fmt: skip
_PLATE = (
    Number("h", "Overall thickness of the plate; at most 6 for a sandwich.", 0.3, 30, unit="mm"),
    Number("t_faces", "Both faces together; h for a solid plate.", 0.2, 30, unit="mm"),
    Number("E_mod", "Elastic modulus of the faces or solid plate.", 1000, 250_000, unit="N/mm²"),
)
_NU = Number("nu", "Poisson's ratio.", 0.2, 0.35, default=0.3)
_ONE_WAY = (
    _W,
    Number("span", "Between the two lines of fasteners.", 0.1, 6, unit="m"),
    *_PLATE,
    Number(
        "spring", "In-plane stiffness of each line of fasteners, with its support. Too stiff a one "
        "understates the deflection, too soft a one the force.", 0.001, 1e7, unit="kN/m/cm",
    ),
    Number("v_0", "Slip at each end, before the holes bear.", 0, 20, unit="mm", default=0.0,
           smallest=0.03),
    _NU,
)  # fmt: skip
_STRIP = (1.0, 1.0, 4, 1, 70_000, 20, 0.5)
_SOLVED = "the strip's differential equation, by a boundary-value solver"


def _of_strip(result: Callable[[OneWayPlate], Num]) -> Callable[..., Num]:
    """A function of the arguments _ONE_WAY, from one that picks its result from the strip."""

    def compute(
        w: Num, span: Num, h: Num, t_faces: Num, E: Num, spring: Num, v_0: Num, nu: Num
    ) -> Num:
        plate = facade_plates.one_way_plate(
            w=w, span=span, h=h, t_faces=t_faces, E=E, spring=spring, v_0=v_0, nu=nu
        )
        return result(plate)

    return compute


@function(
    "FACADE_DEFLECTION",
    CATEGORY,
    "Midspan deflection of a flat plate spanning one way between springs. An elastic mean value, "
    f"with no factor. {_BASIS}",
    "mm",
    *_ONE_WAY,
    unsafe="lower",
    example=Example(_STRIP, 32.45, _SOLVED),
)
@_of_strip
def facade_deflection(plate: OneWayPlate) -> Num:
    return step("f", plate.f, "mm", "The result: the deflection", how="as above")


@function(
    "FACADE_TENSION",
    CATEGORY,
    "Membrane force on each line of fasteners of a flat plate spanning one way. An elastic mean "
    f"value, with no factor: a design effect only if w is a design load. {_BASIS}",
    "kN/m",
    *_ONE_WAY,
    unsafe="lower",
    example=Example(_STRIP, 1.61, _SOLVED),
)
@_of_strip
def facade_tension(plate: OneWayPlate) -> Num:
    return step("H", plate.H, "kN/m", "The result: the membrane force", how="as above")


@function(
    "FACADE_STRESS",
    CATEGORY,
    "Bending plus membrane stress in a flat plate spanning one way; yield is not checked. An "
    f"elastic mean value: a design effect only if w is a design load. {_BASIS}",
    "N/mm²",
    *_ONE_WAY,
    unsafe="lower",
    example=Example(_STRIP, 48.79, _SOLVED),
)
@_of_strip
def facade_stress(plate: OneWayPlate) -> Num:
    return plate.sigma


@function(
    "FACADE_DEFLECTION_4SIDES",
    CATEGORY,
    "Central deflection of a flat plate on four edges that can turn and slide, corners held down. "
    f"An elastic mean value, from 5% low to 11% high. {_BASIS}",
    "mm",
    _W,
    Number("a", "One side of the plate.", 0.1, 6, unit="m"),
    Number("b", "The other side. The longer is at most 3 times the shorter.", 0.1, 6, unit="m"),
    *_PLATE,
    _NU,
    unsafe="lower",
    example=Example(
        (0.8, 1.22, 1.22, 4, 1, 70_000), 15.03,
        "eq. 8 for the paper's square 4 mm plate: 124.4 = 4·f + 0.7·f³/37",
    ),
)  # fmt: skip
def facade_deflection_4sides(w: Num, a: Num, b: Num, h: Num, t_faces: Num, E: Num, nu: Num) -> Num:
    return facade_plates.four_sided_deflection(w=w, a=a, b=b, h=h, t_faces=t_faces, E=E, nu=nu)
