"""The working of the resistances that a roof's checks use, below that of the checks."""

from typing import NamedTuple

from xlcalc.pages.symbol_sheet import unprinted_sheet
from xlcalc.templates.deck import CRIPPLING_LIMITS
from xlcalc.templates.page import Page
from xlcalc.templates.working import FormulaCall, Working, WorkingSheet

_SHEET = "profile,t,fyb"
_SUPPORTS = {
    "end": "Web crippling at the worst end support",
    "int": "Web crippling at the worst internal support",
    "MR": "Web crippling at the worst support for moment with reaction",
}
"""By the suffix that a check's steps have in the working of SHEET_CHECK."""


class Resistances(NamedTuple):
    """The workings whose range checks are listed."""

    end: Working
    internal: Working
    sagging: Working


def _crippling(sheet: WorkingSheet, checks: Working) -> list[Working]:
    """Each support has its own width and β_v. A case that is shown already is not repeated."""
    caption = "The supports whose web crippling is worked. Nothing here needs changing or printing."
    data = unprinted_sheet(sheet.book, "Supports", (110,) * 5, caption)
    shown: dict[str, Working] = {}
    for row, (suffix, heading) in enumerate(_SUPPORTS.items(), 2):
        category, s_s, beta_v = (
            data.formula(row, col, f'IFERROR({checks.value(f"{symbol}_{suffix}")},"")')
            for col, symbol in enumerate(("category", "s_s", "beta_v"))
        )
        # The resistance changes with β_v only from 0.2 to 0.3.
        case = data.formula(row, 3, f'{category}&" "&{s_s}&" "&MAX(0.2,MIN(0.3,N({beta_v})))')
        is_new = ",".join([f"ISNUMBER({category})", *(f"{case}<>{other}" for other in shown)])
        used = data.formula(row, 4, f"IF(AND({is_new}),1,0)")
        arguments = f'{_SHEET},{category},{s_s},{beta_v},"bottom",gamma_M1,E_mod'
        call = FormulaCall("DECK_RWRD", arguments, used=f"{used}=1")
        shown[case] = sheet.explain(heading, call, 36, CRIPPLING_LIMITS)
    return list(shown.values())


def explain_resistances(sheet: WorkingSheet, checks: Working) -> Resistances:
    """Web crippling at the supports that `checks` names, then shear, then the two moments."""
    end, internal, _ = _crippling(sheet, checks)
    known = "ISNUMBER(t)"
    call = FormulaCall("VBRD", f"{_SHEET},gamma_M0,E_mod", used=known)
    sheet.explain("Shear resistance", call, 30)
    moments = []
    for bending in ("sagging", "hogging"):
        call = FormulaCall("MCRD_EFF", f'{_SHEET},"{bending}",gamma_M0,E_mod', used=known)
        moments.append(sheet.explain(f"Moment resistance in {bending}", call))
    return Resistances(end, internal, moments[0])


def range_checks(page: Page, checks: Working, resistances: Resistances) -> None:
    """The limits that the sheet and its screws meet. None is listed while the job is refused."""
    end, internal, sagging = resistances
    page.heading("Range checks")
    page.checks("Screws, where they are calculated", checks, 5)
    for caption, first, otherwise, count in (
        ("Web crippling", internal, end, 5),
        ("Section", sagging, sagging, 7),
    ):
        page.caption(f'IF({checks.accepted},"{caption}, where it is calculated","")')
        for number in range(1, count + 1):
            cells = zip(first.check(number), otherwise.check(number), strict=True)
            either = (a if a == b else f"IF({first.accepted},{a},{b})" for a, b in cells)
            page.check([f'IF({checks.accepted},{cell},"")' for cell in either])
