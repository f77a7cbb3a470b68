"""The red cells of a roof's job. With their labels they are the range `job`."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict
from itertools import count

from xlcalc.cells.arguments import Arg, Number
from xlcalc.cells.blocks import Block, Label, block_of
from xlcalc.cells.declare import Functions
from xlcalc.cells.values import Cell, Grid
from xlcalc.errors import InputError
from xlcalc.pages.inputs import Input
from xlcalc.spans.roof.job import ACTION, BEARING, MOST_SPANS, Factors, Job
from xlcalc.symbols import in_words
from xlcalc.templates.page import Page
from xlcalc.units import SIZE

LOAD_ROWS = 12
_LOAD_CELLS = {
    "load": ("", "The load case"),
    "q": ("kN/m²", "The load, or the load at its start. Of a line load, its size in kN/m"),
    "q_end": ("kN/m²", "The load at its end, if it differs. Of a line load, its place in m"),
    "from": ("m", "Where the load starts, from the first support. Blank for the whole sheet"),
    "to": ("m", "Where the load ends, from the first support. Blank for the whole sheet"),
}
_LISTS = {
    "spans": MOST_SPANS,
    **dict.fromkeys(("s_s", "screws_per_rib", "screws_per_m"), MOST_SPANS + 1),
    **dict.fromkeys(("screw_Rd", "screw_for_t"), 6),
}
"""The labels that take a row of values, and the number of their cells."""
_GEOMETRY = {
    "spans": "Span",
    "s_s": "Bearing width",
    "overhang_left": "From the centre of the first support to the sheet's end",
    "overhang_right": "From the centre of the last support to the sheet's end",
    "limit": "Of a span's deflection: 200 means span/200. The word none leaves it unchecked",
    "limit_overhang": "The same of an overhang. If blank, it is half of the limit above",
}
_FACTORS = {
    "gamma_G": "On dead load and the sheet's weight",
    "gamma_G_inf": "The same where they help, as against uplift",
    "gamma_Q": "On snow, wind and imposed load",
    "psi0_imposed": "Combination factor. A roof that is walked on only for repair may take 0",
    "psi0_snow": "Combination factor. It is 0.7 above 1000 m, and in the Nordic countries",
    "psi0_wind": "Combination factor",
    "gamma_M0": "On calculated moment and shear resistances",
    "gamma_M1": "On calculated web crippling",
    "gamma_M2": "On the screws' calculated resistances",
    "E_mod": "Modulus of elasticity",
}
_SCREWS = {
    "screws_per_rib": "Screws in each rib",
    "screws_per_m": "Screws to a metre of support",
    "screw_d_w": "Diameter of the washer, for pull-through",
    "screw_position": "In the flange. If blank: centre, or both quarters with over one to a rib",
    "fu": "Tensile strength of the sheet. If blank, that of its grade",
    "screw_d": "Diameter of the screw, for pull-out",
    "screw_thread_pitch": "Pitch of its thread. If blank, the lower pull-out is taken",
    "t_sup": "Thickness of the steel support",
    "fu_sup": "Tensile strength of the support",
    "screw_Rd": "Declared design resistance, as for timber. The least of all holds",
    "screw_for_t": "The sheet's core thickness for which each R_d holds",
}
_ABOUT_LOADS = (
    "Characteristic loads in kN/m², downward positive, so suction is negative. The sheet's own "
    "weight is added for you.\n"
    "• One value lies on the whole sheet. With from and to, in m from the first support, it runs "
    "from q to q_end. On the left overhang these are negative.\n"
    "• Rows of one kind add up. Cases that never act together, such as wind pressure and suction, "
    'take separate labels: "wind", "wind 2" and "wind 3", and likewise for snow.\n'
    "• Imposed load takes its worst arrangement of spans.\n"
    '• A label such as "dead line" is a line load across the ribs: F in kN/m, then its place x.'
)
EXAMPLE: Grid = [
    ["spans", 4.2, 5.4, 3.6], ["s_s", 160], ["overhang_right", 1.0],
    ["dead", 0.35], ["snow", 0.75], ["snow", 1.2, 0, 0, 5], ["wind", -1.1],
    ["wind", -0.5, None, 0, 3], ["wind_2", 0.2],
    ["screws_per_rib", 1], ["screw_d_w", 19], ["screw_d", 6.3], ["screw_thread_pitch", 1.8],
    ["t_sup", 6], ["fu_sup", 360],
]  # fmt: skip
"""An invented roof with a drift, an overhang and a stronger suction at its edge."""
_PRINTED = {"screw_d_w": "screw d_w", "screw_Rd": "screw R_d"}


def _block(functions: Functions) -> Block:
    return block_of(functions["SHEET_CHECK"].args, "job")


def _names(label: str) -> list[str]:
    """The defined names of a label's red cells."""
    if label not in _LISTS:
        return [label]
    return [f"{'span' if label == 'spans' else label}_{i + 1}" for i in range(_LISTS[label])]


def _load_names(number: int) -> list[str]:
    return [f"{name}_{number}" for name in _LOAD_CELLS]


def _shown(arg: Arg, value: Cell) -> Cell:
    """A value that was read, back in the unit of its cell."""
    return float(f"{value / SIZE[arg.unit]:.12g}") if isinstance(value, float) else value


def _cells(rows: Grid, functions: Functions) -> dict[str, Cell]:
    """The red cells that the rows of a job fill."""
    block, numbers = _block(functions), count(1)
    labels = {label.name: label for label in block.labels}
    cells: dict[str, Cell] = {}
    for name, found in block.labelled(rows).items():
        label = labels[name]
        if label.repeats:
            for load in (load for load in found if load[0] is not None):
                if (number := next(numbers)) > LOAD_ROWS:
                    raise InputError(f"the job has more than the sheet's {LOAD_ROWS} rows of loads")
                values = in_words(name), *map(_shown, label.values, load)
                cells |= zip(_load_names(number), values, strict=False)
            continue
        names, values = _names(name), found if label.listed else (found,)
        if len(values) > len(names):
            raise InputError(f"the job has more than the sheet's {len(names)} values of {name}")
        cells |= {n: _shown(label.values[0], v) for n, v in zip(names, values, strict=False)}
    return cells


def job_inputs(rows: Grid, functions: Functions) -> dict[str, Cell]:
    """Every red cell of the job, for the rows of a sound job. Its defaults are written out."""
    names = [name for label in (*_GEOMETRY, *_FACTORS, *_SCREWS) for name in _names(label)]
    names += [name for number in range(LOAD_ROWS) for name in _load_names(number + 1)]
    defaults = {"s_s_1": BEARING, "limit": Job.limit, **asdict(Factors())}
    defaults["E_mod"] = defaults.pop("E")
    return dict.fromkeys(names) | defaults | _cells(rows, functions)


class _JobCells:
    """Writes the rows of the job."""

    def __init__(self, page: Page) -> None:
        self.page, functions = page, page.book.functions
        self.labels = {label.name: label for label in _block(functions).labels}
        self.example = job_inputs(EXAMPLE, functions)

    def group(self, heading: str, about: str, columns: Iterable[str] = ()) -> None:
        page, texts = self.page, [heading, *columns]
        for col, text in enumerate(texts):
            page.symbols(page.row, col, text, "group column" if col else "group")
        page.put(page.row, len(texts), about, "group note", page.columns - len(texts))
        page.row += 1

    def _cell(self, name: str, label: Label, help: str) -> Input:
        (arg,) = label.values
        takes_word = isinstance(arg, Number) and arg.word
        limits = None if takes_word else arg.limits
        return Input(name, self.example[name], arg.unit, help, limits, arg.choices)

    def rows(self, helps: Mapping[str, str]) -> None:
        page = self.page
        for name, help in helps.items():
            label, row, cells = self.labels[name], page.row, _names(name)
            unit, used = label.values[0].unit, 1 + len(cells)
            page.put(row, 0, _PRINTED.get(name, name), "symbol")
            for col, cell in enumerate(cells, 1):
                page.red_cell(row, col, self._cell(cell, label, help), "input small")
            if used < page.columns:
                page.put(row, used, unit, "unit")
            if used + 3 < page.columns:
                page.put(row, used + 1, help, "help", page.columns - used - 1)
            page.row += 1

    def loads(self) -> None:
        page, top = self.page, self.page.row
        kinds = tuple(in_words(label) for case in ACTION for label in (case, f"{case}_line"))
        for number in range(1, LOAD_ROWS + 1):
            cells = zip(_load_names(number), _LOAD_CELLS.values(), strict=True)
            for col, (name, (_, help)) in enumerate(cells):
                limits, choices = ((-400, 400), ()) if col else (None, kinds)
                cell = Input(name, self.example[name], "", help, limits, choices)
                page.red_cell(page.row, col, cell, "input small" if col else "input label")
            page.row += 1
        first = len(_LOAD_CELLS)
        look = page.book.format("beside loads")
        page.cells.merge_range(top, first, page.row - 1, page.columns - 1, "", look)
        page.symbols(top, first, _ABOUT_LOADS, "beside loads")


def job_cells(page: Page) -> None:
    """The job, as wide as the page."""
    styles = page.book.styles
    page.book.styles = {
        "group column": {**styles["group"], "align": "right", "shrink": True},
        "group note": {**styles["group"], "bold": False, "font_size": 8, "indent": 1},
        "input small": {**styles["input"], "shrink": True},
        "beside loads": {**styles["note"], "indent": 1, "align": "left"},
        **styles,
    }
    page.heading("Job")
    cells, top = _JobCells(page), page.row
    about = "Spans from the left. Bearing widths in mm: one for all supports, or one for each."
    cells.group("Geometry", about)
    cells.rows(_GEOMETRY)
    cells.group("Loads", "", ("q or F", "q_end or x", "from", "to"))
    cells.loads()
    cells.group("Factors", "EN 1990 (6.10). Take them from the national annex.")
    cells.rows(_FACTORS)
    about = "Per rib or per metre: one number for all supports, or one for each. "
    cells.group("Screws", about + "With all these cells blank, fasteners are not checked.")
    cells.rows(_SCREWS)
    page.define("job", top, 0, page.row - top, page.columns)
