"""A deck with embossed webs, filled with the example of the GRISPE manual on embossments."""

from xlcalc.cells.values import Grid
from xlcalc.pages.book import WorkbookWriter
from xlcalc.pages.inputs import argument
from xlcalc.templates import deck
from xlcalc.templates.deck_sketches import embossed_sketch
from xlcalc.templates.page import Page
from xlcalc.templates.ratios import Action, judge, ratio_table
from xlcalc.templates.section_chart import section_chart
from xlcalc.templates.working import FormulaCall, WorkingSheet

TITLE = "Steel deck with embossments: EN 1993-1-3 and GRISPE"

# The manual's web is at 72°, which its table rounds to 1.26 rad.
_TABLE: Grid = [
    ["R1", 0], ["theta1", 0.2], ["R2sup", 5], ["R2inf", 5], ["theta2", 1.2566],
    ["pitch", 207], ["hw", 60], ["ds", 2.5], ["di", 1],
    ["bp1", 8.5], ["bp2", 12.75], ["bp3", 12.75], ["bp4", 20], ["bp5", 61.7],
    ["bp6", 20.5], ["bp7", 1.41], ["bp8", 9],
]  # fmt: skip
_ELEMENTS = (
    "Top flange, half the middle flat",
    "Top stiffener, inner side",
    "Top stiffener, outer side",
    "Top flange, flat beside the web",
    "Web",
    "Bottom flange, flat beside the web",
    "Bottom stiffener, side",
    "Bottom stiffener, half its flat",
)
# From the whole profile, so that a table which contradicts itself gives no reaction either.
_CRIPPLING = FormulaCall("DECK_RWRD", 'profile,t,fyb,1,"","","bottom",gamma_M1,E_mod')
_ACTIONS = (
    deck.SAGGING,
    Action("M_Ed_hog", "M_c_Rd_hog", "kNm/m", "Hogging moment", ", as a positive number"),
    Action("F_Ed", "R_w_Rd", "kN/m", "Reaction at an end support"),
)
_NOT_CHECKED = (
    "Not checked: shear, deflection, and an internal support's reaction, alone or with its moment."
)


def lay_out(book: WorkbookWriter) -> None:
    """Write the sheets."""
    functions, rho_emboss = book.functions, book.functions["RHO_EMBOSS"]
    page, sheet = Page(book, "Embossed deck, 60 mm deep", deck.WIDTHS), WorkingSheet(book)
    factor = FormulaCall("RHO_EMBOSS", "t,emboss_height,emboss_kind,emboss_basis")
    sagging = sheet.explain("Sagging moment", deck.bending('"sagging"'), deck.BENDING_ROWS)
    hogging = sheet.explain("Hogging moment", deck.bending('"hogging"'), deck.BENDING_ROWS)
    rho = sheet.explain("Thickness factor of the embossments", factor, 14)
    support = sheet.explain(
        "Web crippling at an end support", _CRIPPLING, 30, rules=deck.CRIPPLING_LIMITS
    )

    page.heading("Results")
    page.result("M_c_Rd", "Moment resistance, sagging", sagging)
    page.result("M_c_Rd_hog", "Moment resistance, hogging", hogging)
    page.result("R_w_Rd", "Web crippling, end support", support)
    page.result("rho", "Thickness factor ρ of embossments", rho, "0.000")
    judge(page, _ACTIONS)
    ratio_table(page, "Checks", [action.row for action in _ACTIONS])
    page.caption(f'"{_NOT_CHECKED}"')
    left, right = page.panels()
    left.inputs("Design actions (optional)", [action.cell for action in _ACTIONS])
    drawn = argument(functions["MCRD_EFF"], "bending", "sagging", "The case that is drawn", "drawn")
    left.inputs("Drawing", [drawn])
    gamma_M1 = argument(functions["RWRD"], "gamma_M1", 1.0, "Partial factor, web crippling")
    right.inputs("Steel and factors", [*deck.steel(functions, 0.71, 320), gamma_M1])
    page.heading("Effective section")
    section_chart(page.whole(), "drawn", 14)
    page.heading("Range checks")
    page.checks("Sagging moment", sagging, 7)
    page.checks("Web crippling", support, 3)

    page.new_page()
    page.heading("Where the inputs are")
    embossed_sketch(page.whole())
    left, right = page.panels()
    table = [
        *deck.element_table(_TABLE, _ELEMENTS),
        deck.length("lrs", "lrs", 25, "Width of the top stiffener"),
        deck.length("L_S", "LS", 16.97, "Upper embossment, length"),
        deck.length("L_I", "LI", 16.97, "Lower embossment, length"),
        deck.length("z_S", "zS", 41.25, "Upper centre, above bottom flange"),
        deck.length("z_I", "zI", 18.75, "Lower centre, above bottom flange"),
        argument(rho_emboss, "h", 2.2, "Height of the embossments", "emboss_height"),
        argument(rho_emboss, "kind", "indentation", "Their shape", "emboss_kind"),
        argument(rho_emboss, "basis", "manual", "Source of ρ", "emboss_basis"),
    ]
    deck.profile_inputs(left, table)
    right.notes(
        "Basis",
        20,
        "Effective section to EN 1993-1-3:2006, with each embossment as a band of thickness ρ·t "
        "(GRISPE), valid where its own flanks slope at 30° to 60°, which is not checked.",
        "Web crippling is for category 1 and ignores the embossments. Its radius is R2inf, or "
        "10·t if R2inf is 0.",
        deck.TABLE_NOTE,
        deck.WORKING_NOTE,
    )
    page.finish()
