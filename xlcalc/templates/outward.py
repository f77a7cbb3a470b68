"""A deck with an outward stiffener, filled with the example of its GRISPE manual."""

from xlcalc.cells.examples import OUTWARD_80
from xlcalc.pages.book import WorkbookWriter
from xlcalc.templates import deck
from xlcalc.templates.deck_sketches import outward_sketch
from xlcalc.templates.page import Page
from xlcalc.templates.ratios import judge, ratio_table
from xlcalc.templates.section_chart import section_chart
from xlcalc.templates.working import WorkingSheet

TITLE = "Steel deck with an outward stiffener: EN 1993-1-3 and GRISPE"

_ELEMENTS = (
    "Top stiffener, half its crest",
    "Top stiffener, side",
    "Top flange, flat beside the web",
    "Web",
    "Bottom flange, flat beside the web",
    "Bottom stiffener, outer side",
    "Bottom stiffener, flat",
    "Bottom stiffener, inner side",
    "Bottom flange, half the middle flat",
)


def lay_out(book: WorkbookWriter) -> None:
    """Write the sheets."""
    page = Page(book, "Deck with an outward stiffener, 80 mm deep", deck.WIDTHS)
    call = deck.bending('"sagging"')
    sagging = WorkingSheet(book).explain("Sagging moment", call, deck.BENDING_ROWS)

    page.heading("Results")
    page.result("M_c_Rd", "Moment resistance, sagging", sagging, "0.0")
    judge(page, [deck.SAGGING])
    ratio_table(page, "Check", [deck.SAGGING.row])
    page.caption('"Not checked: hogging, the reactions, shear and deflection."')
    left, right = page.panels()
    left.inputs("Design action (optional)", [deck.SAGGING.cell])
    right.inputs("Steel and factor", deck.steel(book.functions, 0.86, 450))
    page.heading("Effective section")
    section_chart(page.whole(), '"sagging"', 18, without=("embossment",))
    page.heading("Range checks")
    page.checks("Sagging moment", sagging, 5)

    page.new_page()
    page.heading("Where the inputs are")
    outward_sketch(page.whole())
    left, right = page.panels()
    deck.profile_inputs(left, deck.element_table(OUTWARD_80, _ELEMENTS))
    right.notes(
        "Basis",
        16,
        "Effective section to EN 1993-1-3:2006. The stress in the outward stiffener is taken as "
        "that in the top flange (GRISPE). With theta1 above 1.571 rad, or 90°, the stiffener is a "
        "dovetail, as sketched.",
        deck.TABLE_NOTE,
        deck.WORKING_NOTE,
    )
    page.finish()
