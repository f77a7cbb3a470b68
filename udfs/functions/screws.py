"""Screws that fix sheeting to its supports."""

from udfs.functions.common import T
from xlcalc.cells.arguments import Choice, Number
from xlcalc.cells.declare import Example, function
from xlcalc.resistance import screws
from xlcalc.working import Num

_CATEGORY = "Screws"
_TABLE = "(EN 1993-1-3, Table 8.2)"

FU = Number("fu", "Ultimate tensile strength of the sheet.", 200, 900, unit="N/mm²")
FU_SUP = FU.but(name="fu_sup", help="Ultimate tensile strength of the support.")
D = Number("d", "Nominal diameter of the screw.", 2, 12, unit="mm")
D_W = Number("d_w", "Diameter of the washer, or of the screw's head.", 6, 40, unit="mm")
T_SUP = Number("t_sup", "Thickness of the steel that the screw is set in.", 0.4, 25, unit="mm")
THREAD_PITCH = Number(
    "thread_pitch", "Pitch of the thread. Without it, the lower resistance is taken.", 0.5, 4,
    unit="mm", optional=True,
)  # fmt: skip
POSITION = Choice(
    "position",
    "Where the screw stands across the flange: at its centre, at a quarter point, or as one of two "
    "at both quarter points.",
    tuple(screws.POSITIONS),
    aliases={"center": "centre", "middle": "centre", "both": "both quarters"},
    default="centre",
)
GAMMA_M2 = Number("gamma_M2", "Partial factor γM2 for fasteners.", 1, 2, default=1.25)


@function(
    "SCREW_PULL_THROUGH", _CATEGORY,
    f"Design resistance of one screw to pulling through a sheet of 0.5 to 1.5 mm {_TABLE}.", "kN",
    T, FU, D_W,
    Choice("loading", "Repeated wind load, or static load, which resists twice as much.",
           ("wind", "static"), aliases={"repeated": "wind"}, default="wind"),
    POSITION, GAMMA_M2,
    unsafe="higher",
    example=Example((0.71, 390, 16), 1.772, "the table's equation: 0.5·16·0.71·390/1.25"),
)  # fmt: skip
def screw_pull_through(
    t: Num, fu: Num, d_w: Num, loading: str, position: str, gamma_M2: Num
) -> Num:
    return screws.pull_through(
        t=t, fu=fu, d_w=d_w, loading=loading, position=position, gamma_M2=gamma_M2
    )


@function(
    "SCREW_PULL_OUT", _CATEGORY,
    f"Design resistance of one screw to pulling out of a steel support of 0.9 mm or more {_TABLE}.",
    "kN",
    T_SUP, FU_SUP, D, THREAD_PITCH, GAMMA_M2,
    unsafe="higher",
    example=Example((2, 420, 5.5, 1.8), 2.402, "the table's equation: 0.65·5.5·2·420/1.25"),
)  # fmt: skip
def screw_pull_out(t_sup: Num, fu_sup: Num, d: Num, thread_pitch: Num, gamma_M2: Num) -> Num:
    return screws.pull_out(
        t_sup=t_sup, fu_sup=fu_sup, d=d, thread_pitch=thread_pitch, gamma_M2=gamma_M2
    )


@function(
    "SCREW_BEARING", _CATEGORY,
    f"Design resistance of a sheet to bearing on one screw in shear {_TABLE}. The screw's own "
    "shear strength, the net section and the edge distances are not checked.",
    "kN",
    T, FU, D,
    T_SUP.but(name="t_1", help="Thickness of the thicker part: the support, or the other sheet."),
    GAMMA_M2,
    unsafe="higher",
    example=Example(
        (0.71, 390, 5.5, 2), 1.401, "the table's equation: 3.2·√(0.71/5.5)·390·5.5·0.71/1.25"
    ),
)  # fmt: skip
def screw_bearing(t: Num, fu: Num, d: Num, t_1: Num, gamma_M2: Num) -> Num:
    return screws.bearing(t=t, fu=fu, d=d, t_1=t_1, gamma_M2=gamma_M2)
