"""Every research method of 1986, laid out from its functions' declarations and examples."""

import math
from dataclasses import dataclass, field, replace

from xlcalc.cells.blocks import Block
from xlcalc.cells.declare import Function, Functions
from xlcalc.cells.values import Grid
from xlcalc.pages.book import WorkbookWriter
from xlcalc.pages.inputs import Input, argument
from xlcalc.templates.folded_chart import CHART_LINES, folded_chart
from xlcalc.templates.page import Page
from xlcalc.templates.working import FormulaCall, Working, WorkingSheet
from xlcalc.working import StepCode

TITLE = "Research methods of 1986: not Eurocode rules"
CATEGORY = "Research methods of 1986"

_WIDTHS = (128, 84, 60, 156, 12, 74, 62, 58, 156, 28)
_LINE, _WIDE_LINE = 110, 140
"""Characters of small print in a line beside an input, and in one under a result."""
_MESSAGE = 180
"""What a red cell's prompt has left for the help, of Excel's 255 characters."""
_PLAIN_BOUNDS = ("I_1", "I_2", "c_out", "v_0", "w", "nu")
"""Limits that only keep an input plausible, and are no part of a method."""
_STIFFENERS = tuple(
    f"{side}_stiffener{part}" for side in ("top", "bottom") for part in ("s", "_width", "_depth")
)
"""The labels that a profile has blank red cells for, below those of its example."""
_SHAPE = "FOLDED_PLATE_SHAPE"
_SYMBOLS = {
    "FOLDED_PLATE_DEFLECTION": "delta",
    "WRINKLING_FLAT": "sigma_w_flat",
    "WRINKLING_PROFILED": "sigma_w_profiled",
}
"""For the results whose working does not end in a symbol that tells them apart."""
_SUBJECTS = {
    "FOLDED_PLATE_DEFLECTION": ("folded", "Sheet under wet concrete, as folded plates"),
    "PRISM_STRIP_DEFLECTION": (
        "prism",
        "Sandwich panel with a profiled face, as prisms and strips",
    ),
    "TUBE_NRK": ("tube", "Concrete-filled square tube"),
    "CHANNEL_COLUMN_NU": ("column", "Column of concrete and lipped channels"),
    "UNWELDED_PTEST": ("group", "Group of unwelded shear connectors"),
    "SANDWICH_DEFLECTION": ("beam", "Sandwich panel with formed faces"),
    "SANDWICH_GKV": ("torsion", "Torsional stiffness of a sandwich panel"),
    "SANDWICH_VERTICAL_M": ("vertical", "Wall of vertical sandwich panels, with windows"),
    "SANDWICH_HORIZONTAL_M": ("horizontal", "Wall of horizontal sandwich panels, with windows"),
    "WRINKLING_FLAT": ("face", "Wrinkling of a sandwich panel's face"),
    "FACADE_DEFLECTION": ("strip", "Flat facade plate, spanning one way"),
    "FACADE_DEFLECTION_4SIDES": ("plate", "Flat facade plate, supported on four sides"),
    "ROOF_UPLIFT": ("roof", "Roof fasteners under wind uplift"),
}
"""The key and heading of the case that a function opens. Any other takes the function's name."""
_BASIS = (
    "These methods come from papers in IABSE Reports volume 49 (1986). They are not Eurocode "
    "rules. The text under each result says whether it is a mean, a characteristic or a design "
    "value: a mean value has no margin of safety.",
    "Each case has its own red cells, filled with an example, and is refused outside its method's "
    "range. The Working sheet gives every step and range check.",
)


@dataclass
class _Case:
    """Functions that share red cells, whose defined names start with `key`."""

    key: str
    heading: str
    functions: list[Function] = field(default_factory=list)
    inputs: dict[str, Input] = field(default_factory=dict)
    profile: list[Input] = field(default_factory=list)

    def add(self, function: Function) -> None:
        self.functions.append(function)
        for label, cell in self.cells(function).items():
            self.inputs.setdefault(label, cell)
        for arg, value in zip(function.args, function.example.args, strict=False):
            if isinstance(arg, Block) and isinstance(value, list):
                self.profile = self.profile or self._dimensions(arg, value)

    def _dimensions(self, block: Block, example: Grid) -> list[Input]:
        """A red cell for each label of a profile that is given by its dimensions."""
        declared = {label.name: label.values[0] for label in block.labels}
        values = {str(name): value for name, value in example} | dict.fromkeys(_STIFFENERS)
        return [
            Input(f"{self.key}_{name}", value, arg.unit, arg.help, arg.limits, label=name)
            for name, value in values.items()
            for arg in [declared[name]]
        ]

    def cells(self, function: Function) -> dict[str, Input]:
        """A red cell for each single argument, holding the example's value or the default."""
        given = dict(enumerate(function.example.args))
        cells = {}
        for i, arg in enumerate(function.args):
            value = arg.default if given.get(i) is None else given[i]
            if not isinstance(value, list):
                cell = argument(function, arg.name, value, arg.help)
                if isinstance(value, bool):
                    cell = replace(cell, example="yes" if value else "no", choices=("yes", "no"))
                name = f"{self.key}_{arg.name}"
                cells[arg.name.lower()] = replace(cell, name=name, label=arg.name)
        return cells

    def admits(self, function: Function) -> bool:
        """Whether a function has the last one's arguments, or an example that agrees with ours."""
        if function.args == self.functions[-1].args:
            return True
        own = self.cells(function)
        pairs = [(cell, self.inputs[name]) for name, cell in own.items() if name in self.inputs]
        agree = all((a.example, a.unit) == (b.example, b.unit) for a, b in pairs)
        return agree and 2 * len(pairs) >= len(own)

    def call(self, function: Function) -> FormulaCall:
        return FormulaCall(function.name, ",".join(f"{self.key}_{a.name}" for a in function.args))


def _cases(functions: Functions) -> list[_Case]:
    cases: list[_Case] = []
    for name, function in functions.items():
        if function.category != CATEGORY or function.returns == "table":
            continue
        if name in _SUBJECTS or not (cases and cases[-1].admits(function)):
            cases.append(_Case(*_SUBJECTS.get(name, (name.lower(), name))))
        cases[-1].add(function)
    return cases


def _lines(text: str, width: int) -> float:
    """The height of small print, in ordinary rows, with `width` characters to a line."""
    return max(1, 0.2 + 0.75 * math.ceil(len(text) / width))


def _inputs(page: Page, case: _Case) -> None:
    if case.profile:
        page.define(f"{case.key}_profile", page.row, 0, len(case.profile), 2)
    cells = [*case.profile, *case.inputs.values()]
    for row, cell in enumerate(cells, page.row):
        prompt = cell.help.rstrip(".") if len(cell.help) <= _MESSAGE else cell.label
        page.height(row, _lines(cell.help, _LINE))
        page.put(row, 0, cell.label, "symbol")
        page.red_cell(row, 1, replace(cell, help=prompt))
        page.put(row, 2, cell.unit, "unit")
        page.put(row, 3, cell.help, "remark", page.columns - 3)
    page.row += len(cells)


def _example_table(book: WorkbookWriter, function: Function, name: str) -> Grid:
    steps = book.functions[name](function.name, *function.example.args)
    assert isinstance(steps, list)
    return steps


def _checked(book: WorkbookWriter, case: _Case) -> dict[str, int]:
    """How many range checks to quote for each function, leaving out those with no new limit."""
    counts: dict[str, int] = {}
    seen: set[str] = set()
    for function in case.functions:
        tables = (_example_table(book, function, f"XLCALC_{n}") for n in ("EXPLAIN", "CODES"))
        rows = zip(*tables, strict=True)
        limits = [
            str(clause)
            for (symbol, _, _, clause), (code, _) in rows
            if code == StepCode.RANGE and symbol not in _PLAIN_BOUNDS
        ]
        if not seen.issuperset(limits):
            counts[function.name] = len(limits)
        seen.update(limits)
    return counts


def _working(sheet: WorkingSheet, case: _Case, function: Function) -> Working:
    steps = _example_table(sheet.book, function, "XLCALC_EXPLAIN")
    unlisted = [name for name in _PLAIN_BOUNDS if any(row[0] == name for row in steps)]
    return sheet.explain(case.heading, case.call(function), len(steps), unlisted=unlisted)


def _symbol(book: WorkbookWriter, function: Function) -> str:
    """The symbol of a result, which is that of the last step of its working."""
    last = _example_table(book, function, "XLCALC_EXPLAIN")[-1]
    return _SYMBOLS.get(function.name, str(last[0]))


def _result(page: Page, function: Function, working: Working) -> None:
    row, name = page.row, f"result_{function.name.lower()}"
    page.height(row, 1.7)
    page.put(row, 0, _symbol(page.book, function), "result symbol")
    page.formula(row, 1, working.call.formula, "result", number="[<0.1]0.0000;[<100]0.00;0.0")
    page.define(name, row, 1)
    page.put(row, 2, function.unit, "unit")
    page.put(row, page.columns + 2, f"Function {function.name}", "name")
    page.row += 1
    page.refusal(name, working.reason)
    page.height(row + 1, _lines(function.help, _WIDE_LINE))
    page.put(row + 1, 1, function.help, "remark", page.columns - 1)
    page.row += 1


def _height(case: _Case, checks: dict[str, int]) -> float:
    inputs = sum(_lines(cell.help, _LINE) for cell in (*case.profile, *case.inputs.values()))
    results = sum(1.7 + _lines(function.help, _WIDE_LINE) for function in case.functions)
    chart = (CHART_LINES + 1) * (case.key == "folded")
    return 2.4 + inputs + results + chart + len(checks) + sum(checks.values())


def lay_out(book: WorkbookWriter) -> None:
    """Write the sheets."""
    page, sheet = Page(book, "One example of each method", _WIDTHS), WorkingSheet(book)
    page.keep_together(5)
    page.whole().notes("Basis", 3, *_BASIS)
    for case in _cases(book.functions):
        checks = _checked(book, case)
        page.keep_together(_height(case, checks))
        page.heading(case.heading)
        _inputs(page, case)
        page.height(page.row, 0.4)
        page.row += 1
        workings = {function.name: _working(sheet, case, function) for function in case.functions}
        for function in case.functions:
            _result(page, function, workings[function.name])
        if case.key == "folded":
            panel = page.whole()
            folded_chart(panel, case.call(book.functions[_SHAPE]).formula)
            page.row = panel.row
        for name, count in checks.items():
            symbol = _symbol(book, book.functions[name])
            page.checks(f"Range checks for {symbol}", workings[name], count)
    page.finish()
