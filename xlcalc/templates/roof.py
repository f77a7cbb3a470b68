"""A roof over any spans under any loads, filled with an invented job and deck."""

from xlcalc.cells.declare import Functions
from xlcalc.cells.examples import DEEP_DECK
from xlcalc.pages.book import WorkbookWriter
from xlcalc.pages.inputs import Input, argument
from xlcalc.pages.style import RED
from xlcalc.templates.page import Page
from xlcalc.templates.roof_charts import roof_charts
from xlcalc.templates.roof_job import job_cells
from xlcalc.templates.roof_results import RoofResults
from xlcalc.templates.roof_working import explain_resistances, range_checks
from xlcalc.templates.section_chart import section_chart
from xlcalc.templates.working import FormulaCall, Working, WorkingSheet

TITLE = "Roof sheeting over any spans: EN 1993-1-3 and EN 1990"

_WIDTHS = (136, *(56,) * 7, 70, *(52,) * 5)
_RIGHT = 8
_ARGUMENTS = "profile,t,fyb,job"
_THICKNESSES = (0.75, 0.88, 1.0, 1.25, 1.5, None)
_PROFILE_ROWS, _SPARE_ROWS = 32, 10
_BASIS = (
    "The sheet is an elastic beam of one stiffness on point supports, and bears on its bottom "
    "flange. No moment is redistributed. Each variable action leads in turn, and the others take "
    "ψ_0 or are left out. Deflection is under the characteristic combinations.",
    "The Working sheet has each check at its worst place, and then the working of the moment, "
    "crippling and shear resistances. For the weight and the stiffness, see xlcalc new profile.",
    "The sheet must run 40 mm beyond an end bearing. Not checked: foot traffic, ponding, side "
    "laps, diaphragm action, fire, and the supports themselves.",
    "The profile is given in mm, by its dimensions as in the example, by rows of point, x, z and "
    "radius along half a pitch, or by a GRISPE table. Clear it before changing form. Tested "
    'values go below it, with "for_t" and "for_fyb". If they are complete, no shape is needed.',
    "Red cells are inputs. Forces are per metre of width. To try a whole range of profiles on "
    "this job, give the workbook and a catalogue to xlcalc choose.",
)


def _steel(functions: Functions) -> list[Input]:
    core = functions["CORE_THICKNESS"]
    return [
        argument(core, "t_nom", 0.88, "Nominal thickness to check"),
        argument(functions["SHEET_CHECK"], "fyb", 320, "Basic yield strength"),
        argument(core, "coating", 0.04, "Metallic coating, both faces"),
        argument(core, "tolerance", 5, "Minus tolerance, in percent"),
    ]


def _results(page: Page, results: RoofResults, working: Working) -> None:
    def beside(help: str, formula: str, style: str) -> None:
        row = page.row - 1
        page.put(row, 3, help, "help", 3)
        page.formula(row, 6, formula, style, page.columns - 6)

    page.heading("Results")
    page.named("utilisation", working.call.formula, "", "")
    page.height(page.row - 1, 2.3)
    governs = f'"Governed by "&SHEET_GOVERNING({_ARGUMENTS})'
    steel = (
        '", in a sheet of "&t_nom&" mm with a yield strength of "&'
        + working.value("fyb")
        + '&" N/mm²."'
    )
    core = 'INDEX(XLCALC_EXPLAIN("CORE_THICKNESS",t_nom,coating,tolerance),1,4)'
    refused = f'"Refused: "&IF(ISERROR(t),{core},{working.reason})'
    beside(
        "The largest of all checks",
        f"IF(ISERROR(utilisation),{refused},{governs}&{steel})",
        "remark",
    )
    page.highlight((page.row - 1, 6, page.row - 1, 6), "ISERROR(utilisation)", font_color=RED)
    page.verdict("utilisation", results.any_fails)
    lifts = f'IF({results.lifts},", and the sheet lifts off a support.",".")'
    warning = f'IF({results.without_fasteners},"Fasteners are not checked"&{lifts},"")'
    beside("The utilisation may not exceed 1", warning, "warning")
    thinnest = 'IF(COUNT(passing)>0,INDEX(tried,1,MATCH(MIN(passing),passing,0)),"none")'
    page.named("thinnest", thinnest, "mm", "", "0.00#")
    unknown = 'COUNTIF(verdicts,"none")'
    told = f'IF({unknown}>0," Of those, "&{unknown}&" could not be judged.","")'
    beside(
        "The thinnest t_nom that passes",
        f'"Of the thicknesses on the third page."&{told}',
        "remark",
    )
    results.remarks(3.1)


def lay_out(book: WorkbookWriter) -> None:
    """Write the sheets."""
    book.styles = {"warning": {"bold": True, "font_color": RED}, **book.styles}
    page = Page(book, "Invented roof with a drift and an overhang", _WIDTHS, _RIGHT)
    call = FormulaCall("SHEET_CHECK", _ARGUMENTS, "ISNUMBER(t)", "t is refused")
    sheet = WorkingSheet(book)
    working = sheet.explain("Each check at its worst place", call, 68)
    results = RoofResults(page, _ARGUMENTS)
    resistances = explain_resistances(sheet, working)

    _results(page, results, working)
    results.checks()
    roof_charts(page, _ARGUMENTS, 9)

    page.new_page()
    job_cells(page)
    results.reactions()

    page.new_page()
    page.heading("Thicknesses")
    core = book.functions["CORE_THICKNESS"]
    results.thicknesses([
        argument(core, "t_nom", t, "A nominal thickness to try", f"t_nom_{i}")
        for i, t in enumerate(_THICKNESSES, 1)
    ])  # fmt: skip
    left, right = page.panels()
    forms = "A label, then its values: dimensions, the points of a drawing or a GRISPE table."
    given = book.profile or DEEP_DECK
    left.block("Profile", "profile", given, max(_PROFILE_ROWS, len(given) + _SPARE_ROWS), forms)
    right.inputs("Steel", _steel(book.functions))
    right.value("t", "CORE_THICKNESS(t_nom,coating,tolerance)", "mm", "Design core thickness")
    right.heading("Gross section")
    effective = ("reduced", "embossment", "ineffective", "axis")
    section_chart(right, '"sagging"', 8, effective, '"One pitch, to scale."', "Plot_section", 2)
    right.notes("Basis", 15, *_BASIS)
    range_checks(page, working, resistances)
    page.finish()
