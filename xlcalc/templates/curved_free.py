"""Part B of the curved template: a sheet whose supports are free to spread."""

from xlcalc.pages.inputs import Input, argument
from xlcalc.pages.style import GREEN, RED
from xlcalc.templates.curved_sketches import free_sketch
from xlcalc.templates.page import Page
from xlcalc.templates.ratios import Action
from xlcalc.templates.working import FormulaCall, WorkingSheet

_M_FLAT = 6.57
_SPREADING = FormulaCall("CURVED_MCRD", "M_flat", used="COUNTA(M_flat)=1")
_MOMENT = Action("M_Ed_free", "(M_curved/gamma_M)", "kNm/m", "Design moment, sagging")
_FACTOR = Input("gamma_M", None, "", "On M_flat; 1 for a design value", (1, 2))
_HAS_FACTOR = "IF(ISNUMBER(gamma_M),AND(gamma_M>=1,gamma_M<=2),FALSE)"
_EXAMPLE = (
    f"The manual works its {_M_FLAT} kNm/m out from the arch's failure load, to show the rule. It "
    "is not the flat resistance of the sheet in part A."
)
_BASIS = (
    "Without thrust there is no arch. The curved sheet resists 0.9 of its moment when flat "
    "(GRISPE). M_curved has no partial factor of its own: it is a characteristic value if M_flat "
    "is one, and a design value if M_flat is one.\n"
    "Not checked: the reactions, shear, deflection and how far the supports slide."
)


def part(page: Page, title: str) -> None:
    """Start one of the template's two calculations."""
    row = page.whole().row + 1
    page.height(row, 1.4)
    page.book.styles = {"part": {**page.book.styles["title"], "font_size": 11}, **page.book.styles}
    page.put(row, 0, title, "part", page.columns)
    page.row = row + 1


def _verdict(page: Page, name: str, utilisation: str) -> None:
    """A verdict under a name of its own, since `verdict` is the arch's."""
    judged = f'IF({utilisation}<=1,"OK","FAILS")'
    text = f'IF(ISNUMBER({utilisation}),{judged},IF(ISERROR({utilisation}),"none",""))'
    page.named(name, text, "", "Its verdict: u_free may not exceed 1", "")
    row = page.row - 1
    page.put(row, 0, "part B", "result symbol")  # A second "verdict" would be read as the arch's.
    page.highlight((row, 1, row, 1), f'$B${row + 1}="OK"', font_color=GREEN)
    page.highlight((row, 1, row, 1), f'$B${row + 1}<>"OK"', font_color=RED)


def free_to_spread(page: Page, sheet: WorkingSheet) -> None:
    """Its inputs, results and working, which share nothing with the arch's."""
    free = sheet.explain("B. Sheet free to spread", _SPREADING, 6)
    part(page, "B. A sheet free to spread: a separate calculation")
    page.caption(
        '"This part shares no input with part A, and its results are not those of an arch."'
    )

    page.heading("Results")
    page.result("M_curved", "Moment resistance, free to spread", free)
    ratio = f"IF({_HAS_FACTOR},{_MOMENT.ratio},#VALUE!)"
    help = "Utilisation, M_Ed_free/(M_curved/gamma_M)"
    page.named("u_free", f'IF({_MOMENT.given},{ratio},"")', "", help)
    factor = "give gamma_M, from 1 to 2. It is 1 if M_flat is a design value"
    page.refusal(
        "u_free",
        f'IF({_MOMENT.valid},IF({_HAS_FACTOR},"it needs M_curved, from M_flat","{factor}"),'
        '"M_Ed_free must be a number, 0 or more")',
    )
    _verdict(page, "verdict_free", "u_free")
    told = f'IF({_MOMENT.given},"","No design moment is given, so there is no verdict.")'
    page.formula(page.row - 1, page.right, told, "caption", page.columns - page.right)

    left, right = page.panels()
    flat = argument(page.book.functions["CURVED_MCRD"], "M_flat", _M_FLAT, "Resistance when flat")
    left.inputs("Sheet free to spread", [flat])
    right.inputs("Design action (optional)", [_MOMENT.cell, _FACTOR])
    example = f'IF(ISNUMBER(M_flat),IF(M_flat={_M_FLAT},"{_EXAMPLE}",""),"")'
    row = page.whole().row
    page.formula(row, 0, example, "reason", page.columns)
    page.row = row + 1
    page.heading("How it is supported")
    free_sketch(page.whole(), 10)
    page.whole().notes("Basis of the sheet free to spread", 4, _BASIS)
