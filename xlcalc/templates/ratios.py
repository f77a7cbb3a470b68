"""Checks on a front page: a table of effect, resistance and ratio, and optional design actions."""

from collections.abc import Sequence
from typing import NamedTuple

from xlsxwriter.utility import xl_rowcol_to_cell

from xlcalc.pages.inputs import Input
from xlcalc.pages.style import RED
from xlcalc.templates.page import Page

_NONE = '"No design action is given, so there is no verdict."'


class Ratio(NamedTuple):
    """A row of the table. `effect`, `resistance` and `ratio` are formulas, or "" for none.

    Each gives "" where the check is not made.
    """

    check: str
    symbols: str
    unit: str
    effect: str
    resistance: str
    ratio: str
    name: str = ""
    """The defined name of the ratio."""


def ratio_table(page: Page, heading: str, ratios: Sequence[Ratio]) -> None:
    """The checks, each with its own verdict, on a page of ten columns."""
    page.heading(heading)
    top = page.row
    page.put(top, 0, "Check", "label", 3)
    page.put(top, 3, "Effect over resistance", "label")
    for col, text in ((5, "E_d"), (6, "R_d"), (8, "E_d/R_d")):
        page.symbols(top, col, text, "column")
    for row, one in enumerate(ratios, top + 1):
        page.put(row, 0, one.check, "symbol", 3)
        page.put(row, 3, one.symbols, "symbol")
        for col, formula in ((5, one.effect), (6, one.resistance), (8, one.ratio)):
            if formula:
                page.formula(row, col, formula, "value")
        page.put(row, 7, one.unit, "unit")
        u = xl_rowcol_to_cell(row, 8)
        page.formula(row, 9, f'IF(ISNUMBER({u}),IF({u}<=1,"OK","FAILS"),"")', "ok")
        if one.name:
            page.define(one.name, row, 8)
    page.row = top + 1 + len(ratios)
    page.highlight((top + 1, 8, page.row - 1, 9), f'$J{top + 2}="FAILS"', font_color=RED)


class Action(NamedTuple):
    """A design action that may be left blank, and the named result that resists it."""

    name: str
    resistance: str
    unit: str
    check: str
    hint: str = ""
    """Said beside its red cell only."""

    @property
    def cell(self) -> Input:
        """Its red cell."""
        return Input(self.name, None, self.unit, self.check + self.hint, (0, 2000))

    @property
    def given(self) -> str:
        """A formula: whether the cell holds anything but blanks."""
        return f'IF(ISERROR({self.name}),TRUE,TRIM({self.name})<>"")'

    @property
    def valid(self) -> str:
        """A formula: whether it holds a number that is not negative."""
        return f"IF(ISNUMBER({self.name}),{self.name}>=0,FALSE)"

    @property
    def ratio(self) -> str:
        """The formula of its utilisation. A refused resistance gives an error."""
        return f'IF({self.given},IF({self.valid},{self.name}/{self.resistance},#VALUE!),"")'

    @property
    def row(self) -> Ratio:
        """Its row in the table. Its ratio is named after it."""
        effect = f'IF({self.valid},{self.name},"")'
        symbols = f"{self.name}/{self.resistance}"
        ratio = f"u_{self.name}"
        return Ratio(self.check, symbols, self.unit, effect, self.resistance, self.ratio, ratio)


def judge(page: Page, actions: Sequence[Action]) -> None:
    """The results `utilisation` and `verdict`, from the actions' rows in a `ratio_table`.

    Both are blank without an action. A check that fails decides the verdict even if another
    is refused.
    """
    ratios = [action.row.name for action in actions]
    given = ",".join(action.given for action in actions)
    largest = ",".join(f"N({u})" for u in ratios)
    page.named("utilisation", f'IF(OR({given}),MAX({largest}),"")', "", "The largest E_d/R_d")
    why = '""'
    for action, u in zip(actions[::-1], ratios[::-1], strict=True):
        own = f'"see {action.resistance} above","{action.name} must be a number, 0 or more"'
        why = f"IF(ISERROR({u}),IF({action.valid},{own}),{why})"
    page.refusal("utilisation", why)
    page.verdict("utilisation", f"OR({','.join(f'IFERROR(N({u})>1,FALSE)' for u in ratios)})")
    told = f'IF(OR({given}),"For the design actions that are given, and no others.",{_NONE})'
    page.formula(page.row - 1, page.right, told, "caption", page.columns - page.right)
