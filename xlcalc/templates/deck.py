"""What the two GRISPE deck templates share: the element table, the steel and the bending call."""

from collections.abc import Sequence

from xlcalc.catalogue.example import by_label
from xlcalc.cells.declare import Functions
from xlcalc.cells.values import Cell, Grid
from xlcalc.pages.inputs import Input, argument
from xlcalc.resistance import crippling_rules
from xlcalc.templates.page import Panel
from xlcalc.templates.ratios import Action
from xlcalc.templates.working import FormulaCall

WIDTHS = (96, 76, 58, 200, 12, 74, 62, 58, 150, 44)
SAGGING = Action("M_Ed", "M_c_Rd", "kNm/m", "Sagging moment")
BENDING_ROWS = 90
CRIPPLING_LIMITS = (
    crippling_rules.check_crippling_height,
    crippling_rules.check_crippling_radius,
    crippling_rules.check_crippling_slope,
    crippling_rules.check_web_folds,
    crippling_rules.bearing_length,
)
"""The rules whose limits are listed under web crippling. The section's own are under bending."""
TABLE_NOTE = (
    "The profile is half a pitch, from the middle of the top flange to the middle of the bottom "
    "one. Widths b_p run between the midpoints of the corners. As in the GRISPE sheets, angles "
    "are in radians and, in bending, the radii are taken on the midline. Results per metre use the "
    "pitch as entered, though the widths may add up to a little more or less."
)
WORKING_NOTE = (
    "Red cells are inputs. Resistances are per metre of width. The Working sheet gives every "
    "step with its clause; its section values are for half a pitch. It counts the flats of a "
    "flange from the web, so its widths b_p are not numbered as they are here."
)
# Label in the table, defined name, unit, meaning and range. Excel would take a name such as R1
# or bp1 for a cell, and in German zS too.
_SHAPE = (
    ("R1", "R_1", "mm", "Bend radius, top stiffener", (0, 50)),
    ("theta1", "theta_1", "rad", "Slope of the top stiffener", (0.01, 3.1)),
    ("R2sup", "R_2sup", "mm", "Bend radius, top of the web", (0, 50)),
    ("R2inf", "R_2inf", "mm", "Bend radius, foot of the web", (0, 50)),
    ("theta2", "theta_2", "rad", "Slope of the web", (0.1, 3.1)),
    ("pitch", "pitch", "mm", "Pitch of the ribs", (20, 1500)),
    ("hw", "hw", "mm", "Height between the flanges", (5, 500)),
    ("ds", "ds", "mm", "Depth of the top stiffener", (0, 100)),
    ("di", "di", "mm", "Depth of the bottom stiffener", (0, 100)),
)


def length(name: str, label: str, example: Cell, help: str) -> Input:
    """A dimension of the element table."""
    return Input(name, example, "mm", help, (0, 1000), label=label)


def element_table(example: Grid, elements: Sequence[str]) -> list[Input]:
    """The red cells R1 to di, then the width of each of the `elements`, filled from `example`."""
    value = by_label(example)
    cells = [
        Input(name, value[label], unit, help, limits, label=label)
        for label, name, unit, help, limits in _SHAPE
    ]
    widths = enumerate(elements, 1)
    return cells + [length(f"bp_{i}", f"bp{i}", value[f"bp{i}"], help) for i, help in widths]


def profile_inputs(panel: Panel, cells: Sequence[Input]) -> None:
    """The red cells of the block `profile`. Each angle is given in degrees too."""
    panel.inputs("Profile", cells, block="profile")
    for row, cell in enumerate(cells, panel.row - len(cells)):
        if cell.unit == "rad":
            degrees = f'"= "&ROUND(DEGREES({cell.name}),1)&"°, {cell.help.lower()}"'
            text = f'IF(ISNUMBER({cell.name}),{degrees},"{cell.help}")'
            panel.sheet.formula(row, panel.col + 3, text, "help")


def steel(functions: Functions, t: float, fyb: float) -> list[Input]:
    """The red cells that `bending` needs besides the profile."""
    mcrd = functions["MCRD_EFF"]
    return [
        argument(mcrd, "t", t, "Design core thickness, without coating"),
        argument(mcrd, "fyb", fyb, "Basic yield strength"),
        argument(mcrd, "E_mod", 210000, "Modulus of elasticity"),
        argument(mcrd, "gamma_M0", 1.0, "Partial factor, cross-section"),
    ]


def bending(direction: str) -> FormulaCall:
    """The moment resistance; `direction` is a quoted word or the name of a cell."""
    return FormulaCall("MCRD_EFF", f"profile,t,fyb,{direction},gamma_M0,E_mod")
