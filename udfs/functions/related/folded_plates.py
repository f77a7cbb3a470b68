"""A sheet under wet concrete as folded plates, by Wright and Evans."""

from udfs.functions.common import E_MOD, T
from udfs.functions.profile import PROFILE
from udfs.functions.related import CATEGORY
from xlcalc.cells.arguments import Choice, Flag, Number
from xlcalc.cells.declare import Example, function
from xlcalc.cells.values import Grid, Outcome
from xlcalc.related import folded_plates as plates
from xlcalc.related.folded_model import EDGES
from xlcalc.section import Profile
from xlcalc.working import Num

_MEAN = (
    "An elastic mean value for the gross section. Wright and Evans' research method (1986), not a "
    "Eurocode rule."
)
_SHEET = (
    PROFILE,
    T,
    Number("span", "Between the two simple supports.", 0.3, 15, unit="m"),
    Number("load", "Weight of the wet concrete and the sheet, on plan.", 0, 20, unit="kN/m²"),
    Number(
        "n_pitches", "Pitches in the width of the sheet, which ends in the middle of its bottom "
        "flanges.", 1, plates.MOST_PITCHES, whole=True,
    ),
)  # fmt: skip
_OPTIONS = (
    Choice(
        "edge", "Both edges: free; lapped over the next sheet; riveted in that lap; crimped to the "
        "next sheet; or hinged, as in a poor crimp.", EDGES, default="free",
    ),
    Choice(
        "loading", "Vertical; a uniform pressure on each plate; or liquid, a pressure that grows "
        "with depth as wet concrete's does. Vertical bends a loose edge least.",
        plates.LOADINGS, default="vertical",
    ),
    Flag("ponding", "Add the concrete that fills the deflection, up to a level surface."),
    Number(
        "density", "Unit weight of the wet concrete, for ponding and for a liquid.", 8, 50,
        unit="kN/m³", default=26.0,
    ),
    E_MOD,
)  # fmt: skip
_DECK: Grid = [
    ["height", 55], ["pitch", 200], ["top_width", 80], ["bottom_width", 70], ["radius", 4],
]  # fmt: skip
_FLOOR = (_DECK, 0.96, 3, 2.6, 4)
_POURED = ("free", "liquid", True)
_EXACT = "the exact solution of each plate's differential equations"


@function(
    "FOLDED_PLATE_DEFLECTION",
    CATEGORY,
    "Midspan deflection at the centre or edge of a simply supported sheet. For wet concrete at a "
    f'loose edge, give the loading "liquid". {_MEAN}',
    "mm",
    *_SHEET,
    Choice(
        "where", "The centre of the sheet; its edge; or the greatest anywhere across it.",
        plates.PLACES, aliases={"center": "centre"},
    ),
    *_OPTIONS,
    unsafe="lower",
    example=Example((*_FLOOR, "edge", *_POURED), 35.35, _EXACT),
)  # fmt: skip
def folded_plate_deflection(
    profile: Profile, t: Num, span: Num, load: Num, n_pitches: Num, where: str, edge: str,
    loading: str, ponding: bool, density: Num, E: Num,
) -> Num:  # fmt: skip
    return plates.folded_plate_deflection(
        profile, t=t, span=span, load=load, n_pitches=n_pitches, where=where, edge=edge,
        loading=loading, ponding=ponding, density=density, E=E,
    )  # fmt: skip


@function(
    "FOLDED_PLATE_SHAPE",
    CATEGORY,
    "The cross-section at midspan: for each fold and each flange's middle, a row of x, z, the "
    f"deflection and the movement along x. {_MEAN}",
    "mm",
    *_SHEET, *_OPTIONS,
    unsafe="lower",
    outcomes={c: Outcome("mm", "lower" if c == 3 else "neither") for c in (1, 2, 3, 4)},
    example=Example((*_FLOOR, *_POURED), 35.35, _EXACT, at=(-1, 2)),
    returns="table",
)  # fmt: skip
def folded_plate_shape(
    profile: Profile, t: float, span: float, load: float, n_pitches: float, edge: str,
    loading: str, ponding: bool, density: float, E: float,
) -> Grid:  # fmt: skip
    rows = plates.folded_plate_shape(
        profile, t=t, span=span, load=load, n_pitches=n_pitches, edge=edge, loading=loading,
        ponding=ponding, density=density, E=E,
    )  # fmt: skip
    return [list(row) for row in rows]
