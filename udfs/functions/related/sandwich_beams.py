"""Sandwich beams with formed faces, by Chong."""

from collections.abc import Callable

from udfs.functions.common import E_MOD
from udfs.functions.related import CATEGORY
from xlcalc.cells.arguments import Choice, Number
from xlcalc.cells.declare import Example, function
from xlcalc.related import sandwich_beams as beams
from xlcalc.related.sandwich_panel import SandwichPanel
from xlcalc.working import Num

SPAN = Number("span", "Between the two simple supports.", 0.3, 20, unit="m")
G_C = Number("G_c", "Shear modulus of the core.", 0.3, 200, unit="N/mm²")
E_FACE = E_MOD.but(help="Elastic modulus of the faces, steel or aluminium.", low=60_000)

_CHONG = "Chong's research method (1986), not a Eurocode rule."
_MEAN = f"An elastic mean value, with no factor, creep or local buckling. {_CHONG}"
_ACTIONS = (
    Number("q", "Uniform load: + presses on face 1, − is suction.", -50, 50, unit="kN/m²"),
    Number(
        "dT", "Temperature of face 1 less that of face 2. It can relieve the load, so try summer, "
        "winter and 0.", -150, 150, unit="K",
    ),
    SPAN,
)  # fmt: skip
_PANEL = (
    Number("D", "Distance between the centroids of the two faces.", 10, 500, unit="mm"),
    G_C,
    Number("A_1", "Area of face 1, the outer one.", 2, 35, unit="cm²/m"),
    Number("I_1", "Second moment of area of face 1 alone; 0 if flat.", 0, 1000, unit="cm⁴/m"),
    Number("A_2", "Area of face 2, the inner one.", 2, 35, unit="cm²/m"),
    Number("I_2", "Second moment of area of face 2 alone; 0 if flat.", 0, 1000, unit="cm⁴/m"),
)
_OPTIONS = (
    Number("d_c", "Mean thickness of the core; D if left out.", 5, 500, unit="mm", optional=True),
    E_FACE,
)
_ALPHA = Number(
    "alpha", "Thermal expansion of the faces: 1.2E-5 for steel, 2.3E-5 for aluminium.", 5e-6, 3e-5,
    unit="1/K", default=1.2e-5,
)  # fmt: skip
_ROOF = (4, 88, 3.5, 5.8, 11, 4.5, 0)
_WINTER = (1, -40, *_ROOF)
_SOLVER = "a boundary-value solution of two beams joined by a shear layer"


def _of_beam(result: Callable[[SandwichPanel, Num, Num, Num], Num]) -> Callable[..., Num]:
    """A function of a beam's arguments in a cell, from one of its panel, q, dT and span."""

    def compute(
        q: Num, dT: Num, span: Num, D: Num, G_c: Num, A_1: Num, I_1: Num, A_2: Num, I_2: Num,
        d_c: Num, E: Num, alpha: Num,
    ) -> Num:  # fmt: skip
        panel = SandwichPanel(
            D=D, G_c=G_c, A_1=A_1, I_1=I_1, A_2=A_2, I_2=I_2, d_c=d_c, E_mod=E, alpha=alpha
        )
        return result(panel, q, dT, span)

    return compute


@function(
    "SANDWICH_DEFLECTION",
    CATEGORY,
    f"Greatest deflection, either way, of a simply supported sandwich panel. {_MEAN}",
    "mm",
    *_ACTIONS, *_PANEL, *_OPTIONS, _ALPHA,
    unsafe="lower",
    example=Example(_WINTER, 23.24, _SOLVER),
)  # fmt: skip
@_of_beam
def sandwich_deflection(panel: SandwichPanel, q: Num, dT: Num, span: Num) -> Num:
    return beams.sandwich_deflection(panel, q=q, dT=dT, span=span)


@function(
    "SANDWICH_FACE_STRESS",
    CATEGORY,
    "Greatest compression, or tension, in one face of a simply supported sandwich panel; 0 if it "
    f"has none. {_MEAN}",
    "N/mm²",
    *_ACTIONS, *_PANEL,
    Choice("face", "The face to check: 1 is the outer one, 2 the inner.", (1, 2)),
    Number("c_out", "From that face's centroid to its outermost fibre; 0 if flat.", 0, 200,
           unit="mm", smallest=0.1),
    Number("c_in", "From that face's centroid to its fibre deepest in the core; 0 if flat.", 0, 200,
           unit="mm", smallest=0.1),
    Choice("kind", "The stress wanted. Both are given as positive.", ("compression", "tension"),
           default="compression"),
    *_OPTIONS, _ALPHA,
    unsafe="lower",
    example=Example((*_WINTER, 1, 31, 9), 115.9, _SOLVER),
)  # fmt: skip
def sandwich_face_stress(
    q: Num, dT: Num, span: Num, D: Num, G_c: Num, A_1: Num, I_1: Num, A_2: Num, I_2: Num, face: int,
    c_out: Num, c_in: Num, kind: str, d_c: Num, E: Num, alpha: Num,
) -> Num:  # fmt: skip
    panel = SandwichPanel(
        D=D, G_c=G_c, A_1=A_1, I_1=I_1, A_2=A_2, I_2=I_2, d_c=d_c, E_mod=E, alpha=alpha
    )
    return beams.sandwich_face_stress(
        panel, q=q, dT=dT, span=span, face=face, c_out=c_out, c_in=c_in, kind=kind
    )


@function(
    "SANDWICH_CORE_SHEAR",
    CATEGORY,
    f"Greatest shear stress in the core of a simply supported sandwich panel. {_MEAN}",
    "N/mm²",
    *_ACTIONS, *_PANEL, *_OPTIONS, _ALPHA,
    unsafe="lower",
    example=Example(_WINTER, 0.01573, _SOLVER),
)  # fmt: skip
@_of_beam
def sandwich_core_shear(panel: SandwichPanel, q: Num, dT: Num, span: Num) -> Num:
    return beams.sandwich_core_shear(panel, q=q, dT=dT, span=span)


@function(
    "SANDWICH_NCR",
    CATEGORY,
    "Elastic critical load of a straight, pin-ended sandwich panel. A mean value and no "
    f"resistance: a face usually wrinkles first. {_CHONG}",
    "kN/m",
    SPAN.but(help="Length between the pinned ends."), *_PANEL, *_OPTIONS,
    unsafe="higher",
    example=Example(_ROOF, 153.5, _SOLVER),
)  # fmt: skip
def sandwich_ncr(
    span: Num, D: Num, G_c: Num, A_1: Num, I_1: Num, A_2: Num, I_2: Num, d_c: Num, E: Num
) -> Num:
    panel = SandwichPanel(D=D, G_c=G_c, A_1=A_1, I_1=I_1, A_2=A_2, I_2=I_2, d_c=d_c, E_mod=E)
    return beams.sandwich_buckling_load(panel, span)
