"""The Working sheet: one XLCALC_WORKING table for each result, which the front page quotes.

The tables stand in hidden columns, one below another. `working_lines` lists them for printing.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from xlsxwriter.utility import xl_rowcol_to_cell

from xlcalc.pages.book import WorkbookWriter, WorksheetWriter, at
from xlcalc.pages.style import RED
from xlcalc.rules import RULES, RuleFunction
from xlcalc.symbols import label, plain
from xlcalc.templates import working_lines as lines
from xlcalc.templates.working_lines import CLAUSE, KIND, MARKS, STANDING, SYMBOL, UNIT, VALUE
from xlcalc.working import StepCode

_CHECK_NUMBER, _CODE, _ABOUT = range(lines.NEXT_COLUMN, lines.NEXT_COLUMN + 3)
_ROOM, _SPARE_ROWS = 1.5, 8
"""A table has room for so many times the rows that are expected, and so many more."""
_LEAST_ROWS = {"MCRD_EFF": 170}
"""The rows to expect where they depend much on the deck: each stiffener adds its own."""
_LINES_A_ROW = 2.2
_KEY = (
    f"{MARKS['unconfirmed']}: rests on an unconfirmed rule, which was not read in its own "
    f"text.   {MARKS['ours']}: rests on a rule of xlcalc's own."
)
_CUT = "THE WORKING IS TOO LONG FOR ITS SHEET, AND IS CUT SHORT. The results are not affected."
_JOB = (
    '"Project: "&project&"    Item: "&item&"    Job no.: "&job_number&"    Revision: "&revision',
    '"Made by: "&made_by&"   Made on: "&made_on&"    Checked by: "&checked_by&"   Checked on: "'
    "&checked_on",
)
_IS_CUT = (2, STANDING)


@dataclass(frozen=True)
class FormulaCall:
    """A call of one of our functions, with its arguments as they stand in a formula.

    `only_if` is a limit that the function cannot check from its arguments. Where it is false,
    the result is #NUM! and `otherwise` is the reason. Where `used` is false, the result and
    its working are blank.
    """

    function: str
    arguments: str
    only_if: str = ""
    otherwise: str = ""
    used: str = ""

    def guarded(self, formula: str, refusal: str) -> str:
        """`formula`, or `refusal` where the call's own limit is not met."""
        formula = f"IF({self.only_if},{formula},{refusal})" if self.only_if else formula
        return f'IF({self.used},{formula},"")' if self.used else formula

    @property
    def formula(self) -> str:
        """The formula of the result."""
        return self.guarded(f"{self.function}({self.arguments})", "#NUM!")

    def table(self, function: str, rows: int) -> str:
        """The array formula of its XLCALC_WORKING or XLCALC_CODES, in so many rows."""
        table = f'XLCALC_FIT({function}("{self.function}",{self.arguments}),{rows})'
        return self.guarded(table, '""')


@dataclass(frozen=True)
class Working:
    """Where the working of a call stands. Its methods give formulas that read it.

    Its range checks are the limits of the `rules`, or of any rule if there are none, but for
    those on the symbols that are `unlisted`.
    """

    call: FormulaCall
    sheet: WorksheetWriter
    top: int
    rows: int
    rules: Sequence[RuleFunction] = ()
    unlisted: Sequence[str] = ()

    def _column(self, col: int) -> str:
        return self.sheet.ref(self.top, col, self.rows)

    @property
    def accepted(self) -> str:
        """True if the call gave a number."""
        return f"ISNUMBER({self.sheet.ref(self.top, VALUE)})"

    @property
    def refused(self) -> str:
        """True if the call was made, and refused."""
        return f'{self.sheet.ref(self.top, VALUE)}="refused"'

    @property
    def reason(self) -> str:
        """Why the call was refused."""
        return self.call.guarded(self.sheet.ref(self.top, CLAUSE), f'"{self.call.otherwise}"')

    @cached_property
    def code(self) -> str:
        """The code of the refusal, or "result".

        The codes cost a second calculation, so they are written only when a formula asks for one.
        """
        codes = self.call.table("XLCALC_CODES", self.rows)
        self.sheet.array(self.top, _CODE, self.rows, ("plain", "plain"), codes)
        return self.sheet.ref(self.top, _CODE)

    @cached_property
    def _check_numbers(self) -> str:
        """A column that counts the range checks, down to each row."""
        _, unlisted = self.code, [label(name) for name in self.unlisted]
        for row in range(self.top, self.top + self.rows):
            symbol, code, about = (xl_rowcol_to_cell(row, c) for c in (SYMBOL, _CODE, _ABOUT))
            tests = [f'{code}="{StepCode.RANGE}"', *(f'{symbol}<>"{s}"' for s in unlisted)]
            if self.rules:
                named = (f'{about}="{RULES[rule].name}"' for rule in self.rules)
                tests.append(f"OR({','.join(named)})")
            above = xl_rowcol_to_cell(row - 1, _CHECK_NUMBER)
            self.sheet.formula(row, _CHECK_NUMBER, f"N({above})+IF(AND({','.join(tests)}),1,0)")
        return self._column(_CHECK_NUMBER)

    def value(self, symbol: str) -> str:
        """The value of an input as it was read, or of a step, by its name in XLCALC_EXPLAIN."""
        place = f'MATCH("{label(symbol)}",{self._column(SYMBOL)},0)'
        return f"INDEX({self._column(VALUE)},{place})"

    def check(self, number: int) -> list[str]:
        """Symbol, value, unit and limit of the nth range check; blank after a refusal."""
        numbers = self._check_numbers
        symbol, value, unit, clause = (
            f"INDEX({self._column(col)},MATCH({number},{numbers},0))"
            for col in (SYMBOL, VALUE, UNIT, CLAUSE)
        )
        shown = f"AND({self.accepted},MAX({numbers})>={number})"
        parts = (symbol, value, f'{unit}&""', f"MID({clause},{len('Range: ') + 1},200)")
        return [f'IF({shown},{part},"")' for part in parts]


class WorkingSheet(WorksheetWriter):
    """The pages of working, under a copy of the job header."""

    def __init__(self, book: WorkbookWriter) -> None:
        super().__init__(book, "Working", lines.WIDTHS, row_pixels=lines.LINE_PIXELS)
        self.title_row(book.title)
        job_lines(self)
        self.cells.repeat_rows(0, lines.HEADER_ROWS - 1)
        self.cells.freeze_panes(lines.HEADER_ROWS, 0)
        self.cells.set_column(SYMBOL, _ABOUT, None, None, {"hidden": True})
        self._row = lines.HEADER_ROWS
        self._expected = 0
        self._last_rows: list[str] = []
        book.last_jobs.append(self._finish)

    def hold(self, symbol: str, formula: str, unit: str, clause: str) -> str:
        """Add a row with one value, left out if it is an error, and give its address.

        It keeps an array formula within the 255 characters that a macro can enter.
        """
        row = self._row
        value = self.formula(row, VALUE, f'IFERROR({formula},"")')
        self.put(row, UNIT, unit)
        for col, text in ((SYMBOL, label(symbol)), (CLAUSE, clause)):
            self.formula(row, col, f'IF({value}="","",{_quoted(text)})')
        self._row += 1
        self._expected += 1
        return value

    def explain(
        self, heading: str, call: FormulaCall, rows: int = 0, rules: Sequence[RuleFunction] = (),
        unlisted: Sequence[str] = (),
    ) -> Working:  # fmt: skip
        """Add the working of a call, which is expected to have about `rows` rows.

        It has room for half as many again. See Working for the rest.
        """
        rows = max(rows, _LEAST_ROWS.get(call.function, 0))
        top, room = self._row + 1, round(_ROOM * rows) + _SPARE_ROWS
        is_used = f'IFERROR({self.ref(top, CLAUSE)}<>"",TRUE)'
        self.formula(self._row, CLAUSE, f'IF({is_used},{_quoted(heading)},"")')
        for col in (SYMBOL, VALUE):
            self.formula(self._row, col, '""')
        self.put(self._row, KIND, "heading")
        self.put(top, KIND, "result")
        self.array(top, SYMBOL, room, ("plain",) * 7, call.table("XLCALC_WORKING", room))
        self._row = top + room
        self._expected += 1 + rows
        self._last_rows.append(self.ref(self._row - 1, SYMBOL))
        return Working(call, self, top, room, rules, unlisted)

    def _finish(self) -> None:
        """List the steps, count the marked ones, and write the key."""
        steps = self._row - lines.HEADER_ROWS
        pages = math.ceil(_LINES_A_ROW * self._expected / lines.PAGE_LINES)
        # A first pass, which has no stored values, only finds the points of the charts.
        needed = lines.list_steps(self, steps, pages) if self.book.stored else "0"
        full = [f'ISNUMBER(FIND("not shown",{cell}))' for cell in self._last_rows]
        cut = self.formula(*_IS_CUT, f"IF(OR({','.join([f'{needed}>{pages}', *full])}),1,0)")
        row = lines.HEADER_ROWS - 1
        key = f'"{_KEY}   Pages of working: "&{needed}&"."'
        self.formula(row, 0, f'IF({cut}=1,"{_CUT}",{key})', "key", len(self.widths))
        self.highlight((row, 0, row, 0), f"{at(*_IS_CUT)}=1", bold=True, font_color=RED)
        standings = self.ref(lines.HEADER_ROWS, STANDING, steps)
        for row, word in enumerate(MARKS):
            self.formula(row, STANDING, f'SUMPRODUCT(--({standings}="{word}"))')
            self.define(f"steps_{word}", row, STANDING)


def job_lines(sheet: WorksheetWriter) -> None:
    """Repeat the front page's title block in the second and third rows of another sheet."""
    for row, formula in enumerate(_JOB, 1):
        sheet.formula(row, 0, formula, "help", len(sheet.widths))


def standing_line() -> str:
    """The front page's formula that says how many steps are marked."""
    counts = (
        f'"Steps of the working that rest on an unconfirmed rule (marked {MARKS["unconfirmed"]} '
        f'there): "&steps_unconfirmed&". On a rule of xlcalc\'s own (marked {MARKS["ours"]}): "'
        '&steps_ours&"."'
    )
    cut = f'IF(Working!{at(*_IS_CUT)}=1," The working is cut short.","")'
    return f'IFERROR({counts}&{cut},"The steps of the working are not counted: it has an error.")'


def _quoted(text: str) -> str:
    return '"' + plain(text).replace('"', '""') + '"'
