"""A profile block of four columns, with their headings and the units of each row."""

from xlsxwriter.utility import xl_rowcol_to_cell

from xlcalc.cells.blocks import Block, Label
from xlcalc.cells.values import Grid
from xlcalc.pages.symbol_sheet import unprinted_sheet
from xlcalc.templates.page import Page, Panel

_FORMS = "A label, then its values: dimensions, the points of a drawing or a GRISPE table."
_HEADINGS = ("Label", "x, or the value", "z, length", "r, or the number of a cut")


def _units(label: Label) -> str:
    """The unit of a label's values, and their names if it has several."""
    measures = [value for value in label.values if value.unit]
    names = ", ".join(value.name for value in measures) + ": " if len(measures) > 1 else ""
    return names + measures[0].unit if measures else ""


def profile_block(page: Page, panel: Panel, example: Grid, rows: int) -> None:
    """The red cells `profile` in the left panel. The column at its right gives each row's unit."""
    panel.block("Profile", "profile", example, rows, _FORMS, _HEADINGS)
    top = panel.row - rows
    block = page.book.functions["MCRD_EFF"].args[0]
    assert isinstance(block, Block)
    known = [(label.name, units) for label in block.labels if (units := _units(label))]
    table = unprinted_sheet(page.book, "Data", (200, 120), "The units of a profile's labels.")
    for row, (name, units) in enumerate(known, 2):
        table.put(row, 0, f"Units of {name.replace('_', '')}")
        table.put(row, 1, units)
    page.put(top - 2, page.right, "Units", "heading")
    for row in range(top, panel.row):
        typed = f"TRIM({xl_rowcol_to_cell(row, panel.col)})"
        for old, new in ((" ", ""), ("_", ""), ("θ", "theta")):
            typed = f'SUBSTITUTE({typed},"{old}","{new}")'
        found = f'VLOOKUP("Units of "&{typed},{table.ref(2, 0, len(known), 2)},2,FALSE)'
        page.formula(row, page.right, f'IFERROR({found},"")', "name")
