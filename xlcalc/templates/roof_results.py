"""The tables of a roof's front page: its checks, reactions, remarks and thicknesses."""

from collections.abc import Sequence

from xlsxwriter.utility import xl_rowcol_to_cell

from xlcalc.pages.book import WorksheetWriter
from xlcalc.pages.inputs import Input
from xlcalc.pages.style import GREY, RED, RULE
from xlcalc.pages.symbol_sheet import unprinted_sheet
from xlcalc.spans.roof.findings import JOB_CHECKS
from xlcalc.spans.roof.job import MOST_SPANS
from xlcalc.templates.page import Page
from xlcalc.working import StepCode

_CHECKS_TOP, _REACTIONS_TOP, _STEPS_TOP = 2, 13, 28
_SUPPORTS, _STEPS, _COLUMNS = MOST_SPANS + 1, 130, 10
_CHECK_HEADS = ("Check", "E_d", "R_d", "", "with E_d", "R_d", "Utilisation", "")
_NEEDED = "Screws needed a metre"
_REACTIONS = (
    ("Support", "0"),
    ("x (m)", "0.00"),
    ("Largest F_Ed (kN/m)", "0.00"),
    ("Least F_Ed (kN/m)", "0.00"),
    ("One screw, F_t,Rd (kN)", "0.00"),
    (_NEEDED, "0.0"),
    ("Screws needed a rib", "0"),
    ("Utilisation of the screws", "0.00"),
)


def _judged(u: str) -> str:
    return f'IF(ISNUMBER({u}),IF({u}<=1,"OK","FAILS"),"")'


class RoofResults:
    """Calls the functions that give tables, on a hidden sheet, and lays their results out."""

    def __init__(self, page: Page, arguments: str) -> None:
        self.page, self.arguments = page, arguments
        caption = "The tables that the front page quotes. Nothing here needs changing or printing."
        self.data: WorksheetWriter = unprinted_sheet(page.book, "Tables", (110,) * 10, caption)
        for top, rows, call in (
            (_CHECKS_TOP, len(JOB_CHECKS), "SHEET_CHECK_TABLE"),
            (_REACTIONS_TOP, _SUPPORTS, "SHEET_REACTIONS"),
        ):
            table = f'IFERROR(XLCALC_FIT({call}({arguments}),{rows}),"refused")'
            self.data.array(top, 0, rows, ("plain",) * _COLUMNS, table)
        styles = page.book.styles
        page.book.styles = {
            "over numbers": {**styles["label"], "align": "right", "shrink": True},
            "words": {**styles["help"], "align": "right"},
            "over places": {**styles["label"], "indent": 2},
            "where": {"indent": 2, "shrink": True},
            "combination": {
                "font_color": GREY, "indent": 1, "shrink": True, "bottom": 1, "bottom_color": RULE,
            },
            **styles,
        }  # fmt: skip

    @property
    def any_fails(self) -> str:
        """A formula: whether any check that could be made fails."""
        return f"MAX({self.data.ref(_CHECKS_TOP, 1, len(JOB_CHECKS))})>1"

    @property
    def without_fasteners(self) -> str:
        """A formula: whether the job leaves the fasteners unchecked."""
        return f'{self.data.ref(_CHECKS_TOP + len(JOB_CHECKS) - 1, 1)}="not checked"'

    @property
    def lifts(self) -> str:
        """A formula: whether the sheet lifts off any support."""
        return f"MIN({self.data.ref(_REACTIONS_TOP, 3, _SUPPORTS)})<0"

    def checks(self) -> None:
        """Each check at its worst place. Below it stands its combination, or why it is refused."""
        page = self.page
        page.heading("Checks")
        top, words = page.row, len(_CHECK_HEADS)
        for col, text in enumerate(_CHECK_HEADS):
            page.symbols(top, col, text, "over numbers" if col else "label")
        page.put(top, words, "Worst place", "over places", page.columns - words)
        for i, check in enumerate(JOB_CHECKS):
            row = top + 1 + 2 * i
            _, u, Ed, Rd, unit, Ed_2, Rd_2, place, x, text = (
                self.data.ref(_CHECKS_TOP + i, col) for col in range(_COLUMNS)
            )
            page.put(row, 0, check.capitalize(), "symbol")
            for col, cell in ((1, Ed), (2, Rd), (4, Ed_2), (5, Rd_2)):
                page.formula(row, col, f'IF(ISNUMBER({cell}),{cell},"")', "value", number="0.00")
            page.formula(row, 3, f'IF(ISNUMBER({Ed}),{unit},"")', "unit")
            page.formula(row, 6, u, "value", number="0.00")
            page.formula(row, 7, f'IF(N({u})>0,{_judged(u)},"")', "ok")
            where = f'IF(ISNUMBER({x}),{place}&", at "&ROUND({x},2)&" m","")'
            page.formula(row, words, where, "where", page.columns - words)
            page.height(row + 1, 0.85)
            page.formula(row + 1, 0, f'IF({text}="refused","",{text})', "combination", page.columns)
            page.define(f"u_{check.replace(' ', '_')}", row, 6)
        page.row = top + 1 + 2 * len(JOB_CHECKS)
        first = f"$G{top + 2}"
        bad = f"IF(ISNUMBER({first}),{first}>1,TRUE)"
        page.highlight((top + 1, 6, page.row - 1, 7), bad, bold=True, font_color=RED)
        page.caption(
            '"Below each check is its combination. In an interaction, the moment acts with the '
            'reaction or the shear that follows it, in kN/m."'
        )
        page.caption(
            '"Moment with shear counts only at supports where it would govern before the moment '
            'alone. The Working sheet has the formulas."'
        )

    def reactions(self) -> None:
        """A column for each support."""
        page = self.page
        page.heading("Reactions and fasteners")
        for field, (label, number) in enumerate(_REACTIONS):
            row = page.row
            page.symbols(row, 0, label, "symbol" if field else "group")
            for i in range(_SUPPORTS):
                support, cell = (self.data.ref(_REACTIONS_TOP + i, col) for col in (0, field))
                style = "value" if field else "group column"
                if label == _NEEDED:  # Rounded down, the printed number would not pass.
                    cell = f"IF(ISNUMBER({cell}),ROUNDUP({cell},1),{cell})"
                page.formula(row, 1 + i, f'IF(ISNUMBER({support}),{cell},"")', style, number=number)
            page.row += 1
        first = f"B{page.row}"
        bad = f'IF(ISNUMBER({first}),{first}>1,{first}<>"")'
        page.highlight((page.row - 1, 1, page.row - 1, _SUPPORTS), bad, bold=True, font_color=RED)
        page.define("reactions", page.row - len(_REACTIONS), 1, len(_REACTIONS), _SUPPORTS)
        page.caption('"Design reactions. A negative one lifts the sheet, and the screws carry it."')

    def remarks(self, lines: float) -> None:
        """The working's warnings and assumptions, each once, in a box so many lines high."""
        data, page = self.data, self.page
        for col, columns, call in ((0, 4, "XLCALC_EXPLAIN"), (4, 2, "XLCALC_CODES")):
            table = f'XLCALC_FIT({call}("SHEET_CHECK",{self.arguments}),{_STEPS})'
            table = f'IF(ISNUMBER(t),{table},"")'
            data.array(_STEPS_TOP, col, _STEPS, ("plain",) * columns, table)
        so_far = '""'
        for row in range(_STEPS_TOP, _STEPS_TOP + _STEPS):
            text, code, before = (
                xl_rowcol_to_cell(*at) for at in ((row, 3), (row, 4), (row - 1, 6))
            )
            wanted = f'OR({code}="{StepCode.WARNING}",{code}="{StepCode.ASSUMED}")'
            is_new = f"AND({wanted},ISERROR(FIND({text},{before})))"
            so_far = data.formula(row, 6, f'{before}&IF({is_new},{text}&". ","")')
        tested = f'COUNTIF({data.ref(_STEPS_TOP, 4, _STEPS)},"{StepCode.TESTED}")>0'
        text = f'{so_far}&IF({tested},"Tested values are used: see the Working sheet.","")'
        page.height(page.row, lines)
        page.formula(page.row, 0, text, "note", page.columns)
        page.define("remarks", page.row, 0)
        page.row += 1

    def thicknesses(self, cells: Sequence[Input]) -> None:
        """The job on each of some thicknesses. Defines `passing`, the core of those that pass."""
        page, top = self.page, self.page.row
        labels = "t_nom (mm)", "t (mm)", "Utilisation", "Governing check", "Verdict"
        for row, label in enumerate(labels, top):
            page.put(row, 0, label, "symbol")
        for i, cell in enumerate(cells):
            col = 1 + 2 * i
            t, u = (page.ref(top + down, col) for down in (1, 2))
            arguments = self.arguments.replace(",t,", f",{t},")
            page.put(top, col, None, "input thickness", 2)
            page.red_cell(top, col, cell, "input thickness")
            for row, (formula, style, number) in enumerate((
                (f"CORE_THICKNESS({cell.name},coating,tolerance)", "value", "0.000"),
                (f'IFERROR(SHEET_CHECK({arguments}),"refused")', "value", "0.00"),
                (f'IFERROR(SHEET_GOVERNING({arguments}),"")', "words", ""),
                (f'IF(ISNUMBER({u}),{_judged(u)},"none")', "ok", ""),
            ), top + 1):  # fmt: skip
                shown = f'IF(IFERROR(TRIM({cell.name})="",FALSE),"",{formula})'
                page.formula(row, col, shown, style, 2, number)
            self.data.formula(0, col + 10, f'IF({page.ref(top + 4, col)}="OK",{t},"")')
        last = 2 * len(cells)
        page.highlight((top + 4, 1, top + 4, last), f'B{top + 5}<>"OK"', font_color=RED)
        self.data.define("passing", 0, 11, 1, last)
        page.define("tried", top, 1, 1, last)
        page.define("verdicts", top + 4, 1, 1, last)
        page.row = top + len(labels)
