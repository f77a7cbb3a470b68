"""Sandwich walls with windows, by Höglund."""

from collections.abc import Callable

from udfs.functions.common import T
from udfs.functions.related import CATEGORY
from udfs.functions.related.sandwich_beams import E_FACE, G_C, SPAN
from xlcalc.cells.arguments import Choice, Number
from xlcalc.cells.declare import Example, function
from xlcalc.related.horizontal_panels import HorizontalForces, horizontal_panel_forces
from xlcalc.related.sandwich_walls import WallForces, torsional_stiffness
from xlcalc.related.vertical_panels import vertical_panel_forces
from xlcalc.working import Num, step

_HOGLUND = "Höglund's research method (1986), not a Eurocode rule."
_DESIGN = f"A design value if q is one. {_HOGLUND}"
_B_S = Number("b_s", "Width of one panel.", 200, 2500, unit="mm")
_H_W = Number("h_w", "Height of the windows.", 0.1, 6, unit="m")
_WALL = (
    Number("q", "Wind load, positive for both pressure and suction.", 0, 20, unit="kN/m²"),
    SPAN,
    _B_S,
)
_SECTION = (
    Number("h", "Distance between the centroids of the two faces.", 20, 400, unit="mm"),
    T.but(help="Design thickness of each face, flat or lightly profiled.", high=3),
    G_C,
)
_VERTICAL = (
    *_WALL,
    Number("t_s", "Thickness of the panel.", 20, 400, unit="mm"),
    Number("b_w", "Width of a window, at most 1.2 panels.", 0.1, 3, unit="m"),
    _H_W,
    Number("g", "From the lower support to the top of the windows.", 0.1, 20, unit="m"),
    Number("a", "Clear width of wall between two windows.", 0.2, 100, unit="m"),
    Number("n", "Number of whole panels between two windows.", 1, 100, whole=True),
)
_HORIZONTAL = (
    *_WALL,
    *_SECTION,
    _H_W,
    Choice(
        "side", "Below the windows, with its lower edge held; or above, with the wall's top edge "
        "free.", ("below", "above"),
    ),
    Number("n", "Number of panels on that side of the windows; 1 if below.", 1, 50, whole=True),
    Number("GK_v", "Tested torsional stiffness of one panel; by Höglund's formula if left out.", 1,
           10_000, unit="kNm²", optional=True),
    E_FACE,
)  # fmt: skip
_PIER = (1, 6, 1083, 85, 1, 1.2, 2.2, 2.2, 2)
_LINTEL = (1, 4, 1083, 85, 0.42, 8, 1.2, "above", 3)
_SERIES = "a Fourier series for three hinged beams that bend, shear and twist"


def _of_vertical(result: Callable[[WallForces], Num]) -> Callable[..., Num]:
    """A function of the arguments _VERTICAL, from one that picks its result from the forces."""

    def compute(
        q: Num, span: Num, b_s: Num, t_s: Num, b_w: Num, h_w: Num, g: Num, a: Num, n: Num
    ) -> Num:
        return result(
            vertical_panel_forces(q=q, span=span, b_s=b_s, t_s=t_s, b_w=b_w, h_w=h_w, g=g, a=a, n=n)
        )

    return compute


def _of_horizontal(result: Callable[[HorizontalForces], Num]) -> Callable[..., Num]:
    """The same for the arguments _HORIZONTAL."""

    def compute(
        q: Num, span: Num, b_s: Num, h: Num, t: Num, G_c: Num, h_w: Num, side: str, n: Num,
        GK_v: Num, E: Num,
    ) -> Num:  # fmt: skip
        forces = horizontal_panel_forces(
            q=q, span=span, b_s=b_s, h=h, t=t, G_c=G_c, h_w=h_w, side=side, n=n, GK_v=GK_v, E_mod=E
        )
        return result(forces)

    return compute


@function(
    "SANDWICH_GKV",
    CATEGORY,
    "Torsional stiffness of one sandwich panel with equal flat faces. A mean value, within 7% of "
    f"two tests. {_HOGLUND}",
    "kNm²",
    _B_S, *_SECTION,
    Number("G_f", "Shear modulus of the faces.", 20_000, 100_000, unit="N/mm²", default=81_000.0),
    unsafe="higher",
    example=Example((1083, 55, 0.42, 8), 78, "Höglund, eq. 1"),
)  # fmt: skip
def sandwich_gkv(b_s: Num, h: Num, t: Num, G_c: Num, G_f: Num) -> Num:
    return torsional_stiffness(b_s=b_s, h=h, t=t, G_c=G_c, G_f=G_f)


@function(
    "SANDWICH_VERTICAL_M",
    CATEGORY,
    f"Bending moment in a vertical wall panel beside a window fixed at its corners. {_DESIGN}",
    "kNm/m",
    *_VERTICAL,
    unsafe="lower",
    example=Example(_PIER, 6.256, "Höglund, Fig. 8: M0 = 4.18 kNm/m, times 1 + 0.58·1000/1168"),
)
@_of_vertical
def sandwich_vertical_m(forces: WallForces) -> Num:
    return step("M", forces.M, "kNm/m", "The result: the moment", how="as above")


@function(
    "SANDWICH_VERTICAL_V",
    CATEGORY,
    "Shear force that a vertical wall panel beside a window must resist, allowing for joints of "
    f"half its strength by a rough rule. {_DESIGN}",
    "kN/m",
    *_VERTICAL,
    unsafe="lower",
    example=Example(_PIER, 5, "Höglund, Fig. 8: 5·q·bw governs"),
)
@_of_vertical
def sandwich_vertical_v(forces: WallForces) -> Num:
    return forces.V


@function(
    "SANDWICH_HORIZONTAL_M",
    CATEGORY,
    f"Bending moment in the horizontal wall panel next to a band of windows. {_DESIGN}",
    "kNm/m",
    *_HORIZONTAL,
    unsafe="lower",
    example=Example(_LINTEL, 2.797, _SERIES),
)
@_of_horizontal
def sandwich_horizontal_m(forces: HorizontalForces) -> Num:
    return step("M", forces.M, "kNm/m", "The result: the moment", how="as above")


@function(
    "SANDWICH_HORIZONTAL_V",
    CATEGORY,
    "Equivalent shear force, torsion included, in the horizontal wall panel next to a band of "
    f"windows. {_DESIGN}",
    "kN/m",
    *_HORIZONTAL,
    unsafe="lower",
    example=Example(
        (1, 4, 1083, 85, 0.42, 8, 1.2, "below", 1), 6.347,
        "Höglund, after eq. 14: q·l·(1 + bw/bs)·(5/6 − β/3), with β = 0.242",
    ),
)  # fmt: skip
@_of_horizontal
def sandwich_horizontal_v(forces: HorizontalForces) -> Num:
    return step("V", forces.V, "kN/m", "The result: the shear force", how="as above")


@function(
    "SANDWICH_HORIZONTAL_DEFLECTION",
    CATEGORY,
    "Deflection under wind of a horizontal wall panel's edge along a band of windows. An elastic "
    f"mean value. {_HOGLUND}",
    "mm",
    *_HORIZONTAL,
    unsafe="lower",
    example=Example(_LINTEL, 21.82, _SERIES),
)
@_of_horizontal
def sandwich_horizontal_deflection(forces: HorizontalForces) -> Num:
    return forces.v
