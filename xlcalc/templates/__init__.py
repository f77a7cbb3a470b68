"""The live workbooks that `xlcalc new` writes."""

from collections.abc import Mapping
from importlib import import_module

from xlcalc.cells.declare import Functions
from xlcalc.cells.values import Cell, Grid
from xlcalc.errors import InputError

TEMPLATES: dict[str, str] = {
    "embossed": "Bending and end-support resistance of a deck with embossed webs",
    "outward": "Bending resistance of a deck with an outward stiffener",
    "profile": "Data sheet of any deck: its sections and resistances for several thicknesses",
    "roof": "A roof over any spans under any loads: its checks, screws and thinnest sheet",
    "curved": "Curved sheeting, free to spread or acting as an arch",
    "slab": "A composite slab: its props in concreting, then its imposed load",
    "lab": "Evaluation of tests: m and k, resistances of sheeting, ρ and the proof stress",
    "related": "An example of each research method of 1986, which are not Eurocode rules",
    "selftest": "Shows whether every function gives its reference value in your spreadsheet",
}
"""Each name is a module of this package, with a TITLE and a function `lay_out(book)`."""
WITH_PROFILE = ("profile", "roof")
"""The templates that can start from another deck than their example's."""


def build_template(
    name: str,
    functions: Functions,
    inputs: Mapping[str, Cell] | None = None,
    mark: str = "",
    profile: Grid | None = None,
) -> bytes:
    """An .xlsx file with stored values. `inputs` replace the example's, by defined name.

    With a `mark`, the workbook is no example: the other inputs are blank, and it has a defined
    name `mark` by which it can be known. The rows of `profile` replace the deck of a template
    in WITH_PROFILE.
    """
    from xlcalc.pages.book import Stored, WorkbookWriter
    from xlcalc.recalc.workbook import recalculate

    if name not in TEMPLATES:
        raise InputError(f"there is no template {name!r}; choose from {', '.join(TEMPLATES)}")
    template = import_module(f"{__name__}.{name}")

    def write(stored: Stored) -> bytes:
        book = WorkbookWriter(template.TITLE, functions, inputs or {}, stored)
        book.is_example = not mark
        book.profile = profile
        template.lay_out(book)
        if mark:
            book.workbook.define_name(mark, "=Calculation!$A$1")
        return book.close()

    if not getattr(template, "STORES_VALUES", True):
        return write({})
    # A chart keeps its own copy of its points, for previews, so the first pass finds them.
    values = recalculate(write({}), functions).values
    return recalculate(write(values), functions).data
