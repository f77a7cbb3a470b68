"""The red tables of the lab template: the sheets Data and Curve."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from xlsxwriter.utility import xl_range, xl_rowcol_to_cell

from xlcalc.cells.values import Cell
from xlcalc.pages.book import WorkbookWriter
from xlcalc.pages.inputs import Input, argument
from xlcalc.pages.symbol_sheet import SymbolSheet
from xlcalc.templates.working import job_lines

SLAB_ROWS, SERIES_ROWS, COUPON_ROWS, CURVE_ROWS = 12, 20, 6, 2000
_WIDTHS = (30, *(60,) * 9, 250)
_REMARK = len(_WIDTHS) - 1

# Invented, but for the coupons: those are of 2.5 mm in the background report's Table 2.2.2.1.
_SLABS = (
    (58.4, 36.1, 1035, 105, 10, 1.1), (61.9, 38.0, 1035, 106, 10, 1.1),
    (56.7, 35.2, 1035, 104, 10, 1.1), (112.5, 66.3, 1035, 105, 10, 0.5),
    (106.8, 64.9, 1035, 104, 10, 0.5), (117.2, 80.4, 1035, 106, 10, 0.5),
)  # fmt: skip
_CRISINEL = (
    (27.5, 31, 0.71, 22.6, 11.5, 38, 8.1), (29.3, 33, 0.71, 24.4, 12.4, 41, 8.6),
    (26.7, 30, 0.71, 21.8, 11.0, 36, 7.7), (55.5, 32, 0.71, 53.3, 30.2, 18, 3.9),
    (52.6, 31, 0.71, 50.4, 29.5, 17, 3.7), (57.8, 33, 0.71, 55.6, 37.2, 16, 4.6),
)  # fmt: skip
_SERIES = (
    (4.92, 341, 0.702), (5.08, 346, 0.714), (4.81, 338, 0.698),
    (5.15, 352, 0.716), (4.87, 343, 0.705), (5.02, 340, 0.709),
)  # fmt: skip
_COUPONS = ((1892, 199), (1892, 115))


@dataclass(frozen=True)
class Computed:
    """A column beside the red ones. In `arguments`, {name} is the same row's red cell."""

    name: str
    label: str
    function: str
    arguments: str


def _invented_curve() -> list[tuple[float, float]]:
    """A Ramberg-Osgood curve for 342 N/mm², with a toe and a loop of unloading."""

    def strain(stress: float) -> float:
        toe = 0.03 * (1 - math.exp(-stress / 15))
        return round(toe + stress / 2050 + 0.2 * (stress / 342) ** 22, 4)

    stresses = [*range(0, 300, 10), *range(300, 371, 2)]
    curve: list[tuple[float, float]] = [(strain(stress), stress) for stress in stresses]
    turn = stresses.index(358) + 1
    loop = [(round(strain(358) - drop / 2050, 4), 358.0 - drop) for drop in (90, 180, 270, 150, 30)]
    return curve[:turn] + loop + curve[turn:]


def _red_columns(
    sheet: SymbolSheet,
    top: int,
    inputs: Sequence[Input],
    example: Sequence[Sequence[Cell]],
    rows: int,
) -> None:
    """Named columns from the second on, under two rows of headings."""
    example = example if sheet.book.is_example else ()
    for col, cell in enumerate(inputs, 1):
        sheet.put(top - 2, col, cell.label or cell.name, "head")
        sheet.put(top - 1, col, cell.unit, "column")
        for i in range(rows):
            sheet.put(top + i, col, example[i][col - 1] if i < len(example) else None, "input")
        sheet.define(cell.name, top, col, rows)
        sheet.validate((top, col, top + rows - 1, col), cell)


class _Data(SymbolSheet):
    def __init__(self, book: WorkbookWriter) -> None:
        super().__init__(book, "Data", _WIDTHS, row_pixels=16)
        self.title_row("Test data")
        job_lines(self)
        self.cells.fit_to_pages(1, 1)
        self.row = 3

    def table(
        self,
        heading: str,
        source: str,
        key: str,
        inputs: Sequence[Input],
        example: Sequence[Sequence[Cell]],
        rows: int,
        *computed: Computed,
    ) -> None:
        self.height(self.row, 1.5)
        self.formula(self.row, 0, f'"{heading}: "&{source}', "heading", len(_WIDTHS))
        self.put(self.row + 1, 0, key, "help", len(_WIDTHS))
        top = self.row + 4
        _red_columns(self, top, inputs, example, rows)
        for col, column in enumerate(computed, len(inputs) + 1):
            self.put(top - 2, col, column.label, "head")
            self.define(column.name, top, col, rows)
        for row in range(top, top + rows):
            self.put(row, 0, row - top + 1, "label")
            self._results(row, inputs, computed)
        self.row = top + rows

    def _results(self, row: int, inputs: Sequence[Input], computed: Sequence[Computed]) -> None:
        cells = {cell.name: xl_rowcol_to_cell(row, col) for col, cell in enumerate(inputs, 1)}
        first = computed[0]
        read = [col for col, cell in enumerate(inputs, 1) if f"{{{cell.name}}}" in first.arguments]
        blank = f"COUNTA({xl_range(row, read[0], row, read[-1])})=0"
        for col, column in enumerate(computed, len(inputs) + 1):
            call = f"{column.function}({column.arguments.format(**cells)})"
            self.formula(row, col, f'IF({blank},"",{call})', "value")
        why = reason(first.function, first.arguments.format(**cells))
        refused = f"ISERROR({xl_rowcol_to_cell(row, len(inputs) + 1)})"
        col = len(inputs) + len(computed) + 1
        self.formula(row, col, f'IF({refused}," "&{why},"")', "help", _REMARK + 1 - col)


def reason(function: str, arguments: str) -> str:
    """A formula for the cause of a refusal."""
    return f'INDEX(XLCALC_WORKING("{function}",{arguments}),1,6)'


def _inputs(book: WorkbookWriter, function: str, *names: str, label: str = "") -> list[Input]:
    declared = book.functions[function]
    helps = {arg.name: arg.help.rstrip(".") for arg in declared.args}
    return [argument(declared, name, None, helps[name], label) for name in names]


def data_sheet(book: WorkbookWriter) -> None:
    """The results of each test, with spare rows."""
    sheet = _Data(book)
    loads, ratios = "{W_t},{W_slip}", "{P_max},{P_slip},{delta_max},{delta_slip}"
    sheet.table(
        "Slabs", "slab_source",
        "Total load with self-weight at failure and at 0.1 mm of slip; width; depth to the sheet's "
        "centroid; its area; shear span. Fill each row, and leave no gap.",
        _inputs(book, "TEST_MK", "W_t", "W_slip", "b", "d_p", "A_p", "L_s"), _SLABS, SLAB_ROWS,
        Computed("slab_class", "Class", "TEST_DUCTILITY", loads),
        Computed("slab_factor", "On V_t", "TEST_DUCTILITY_FACTOR", loads),
    )  # fmt: skip
    sheet.table(
        "The same slabs, for Crisinel's method only", "slab_source",
        "Shear at failure; cylinder strength; sheet thickness; jack load and midspan deflection at "
        "the peak and at first slip. Leave blank if not wanted.",
        _inputs(book, "CRISINEL_FIT", "V_u", "f_c")
        + _inputs(book, "CRISINEL_FIT", "t", label="t_slab")
        + _inputs(book, "CRISINEL_GAMMA", "P_max", "P_slip", "delta_max", "delta_slip"),
        _CRISINEL, SLAB_ROWS,
        Computed("crisinel_class", "Class", "CRISINEL_DUCTILITY", ratios),
        Computed("crisinel_factor", "γ", "CRISINEL_GAMMA", ratios),
    )  # fmt: skip
    sheet.table(
        "Sheeting", "series_source",
        "Measured resistance per metre of width, yield strength and core thickness of like "
        "specimens; the resistance adjusted to fyb and t.",
        _inputs(book, "TEST_RK", "R_obs", "fyb_obs", "t_obs"), _SERIES, SERIES_ROWS,
        Computed("R_adj", "R_adj", "TEST_RADJ", "{R_obs},{fyb_obs},{t_obs},fyb,t,failure"),
    )  # fmt: skip
    sheet.table(
        "Embossed coupons", "coupon_source",
        "Stiffness of the flat and of the embossed coupon at the limit of proportionality, in one "
        "unit, for one thickness and one height of embossment.",
        _inputs(book, "TEST_RHO", "K_f", "K_ea"), _COUPONS, COUPON_ROWS,
        Computed("coupon_rho", "ρ", "TEST_RHO", "{K_f},{K_ea}"),
    )  # fmt: skip
    sheet.cells.print_area(0, 0, sheet.row - 1, _REMARK)


def curve_sheet(book: WorkbookWriter) -> None:
    """Room to paste a stress-strain curve. Only its first page is printed."""
    sheet = SymbolSheet(book, "Curve", (30, 90, 90, 610), row_pixels=16)
    sheet.height(0, 1.8)
    sheet.formula(0, 0, '"Stress-strain curve: "&curve_source', "title", 4)
    told = f"Clear both columns, then paste up to {CURVE_ROWS} points in the order recorded."
    job_lines(sheet)
    sheet.put(3, 0, told + " Only the first page is printed.", "caption", 4)
    inputs = _inputs(book, "TEST_PROOF_STRESS", "strain", "stress")
    _red_columns(sheet, 6, inputs, _invented_curve(), CURVE_ROWS)
    sheet.formula(5, 1, 'strain_unit&""', "column")
    sheet.cells.freeze_panes(6, 0)
    sheet.cells.print_area(0, 0, 76, 3)
    sheet.cells.fit_to_pages(1, 1)
