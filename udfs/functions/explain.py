"""Functions that show the working of the others."""

import difflib
from collections.abc import Sequence

import numpy as np

from xlcalc.cells.arguments import Arg, Cells, Number, is_blank, quote
from xlcalc.cells.declare import Example, Function, function
from xlcalc.cells.results import refusal, to_cell
from xlcalc.cells.values import Cell, CellError, Grid, Value
from xlcalc.errors import Cause, InputError, Refusal, XlcalcError
from xlcalc.formulas import written
from xlcalc.rules import Status
from xlcalc.symbols import label, plain
from xlcalc.working import Step, recording

_CATEGORY = "Working"
_NAME = Arg("name", "The function's name in quotes. Its own arguments follow.")
_MARKS = {Status.RECALLED: "unconfirmed", Status.OURS: "ours"}


def _find(name: str) -> Function:
    from udfs.registry import FUNCTIONS

    key = name.upper()
    if key not in FUNCTIONS:
        hint = "".join(f"; did you mean {n}?" for n in difflib.get_close_matches(key, FUNCTIONS, 1))
        raise InputError(f"{quote(name)} is not a function of xlcalc{hint}")
    return FUNCTIONS[key]


def _run(target: Function, values: Sequence[Value], rows: Grid) -> Value:
    """Run one case, and add a row for each input that can be read."""
    own, further = target.split(values)
    inputs, errors = [], []
    for arg, value in zip(target.args, own, strict=True):
        try:
            inputs.append(read := arg.read(value))
        except XlcalcError as error:
            errors.append(refusal(error))
            rows.append([arg.name, "refused", arg.unit, f"Input: {error}"])
            continue
        left_out = is_blank(value[0][0] if arg.broadcasts and isinstance(value, list) else value)
        shown = "not given" if read is None else arg.describe(read)
        clause = "Input (default)" if left_out and read is not None else "Input"
        rows.append([arg.name, shown, arg.unit, f"{clause}: {arg.help}"])
    return errors[0] if errors else target.run(inputs, further)


def _recorded(
    target: Function, values: Sequence[Value], with_appendix: bool = False
) -> tuple[Value, Grid, list[Step]]:
    """The result or refusal of one case, the rows of its inputs, and its steps."""
    inputs: Grid = []
    with recording() as steps:
        try:
            result = _run(target, values, inputs)
        except Exception as error:
            result = refusal(error)
    appended = [step for step in steps if step.appended and with_appendix]
    return result, inputs, [step for step in steps if not step.appended] + appended


def _shown(step: Step) -> Cell:
    if np.size(step.value) == 1:
        return to_cell(np.ravel(step.value)[0])
    return "; ".join(quote(to_cell(value)) for value in np.ravel(step.value))


def _standing(step: Step) -> str:
    """The mark of the step's own rule, or else that of a second one which it rests on."""
    marks = (_MARKS.get(rule.status) for rule in (step.rule, step.rests_on) if rule)
    return next(filter(None, marks), "")


def _head(target: Function, result: Value) -> list[Cell]:
    """The first row of a working, as symbol, value, unit and clause."""
    if isinstance(result, CellError):
        return [target.name, "refused", "", result.reason]
    shown = f"{len(result)} rows" if isinstance(result, list) else result
    return [target.name, shown, target.unit, target.help]


@function(
    "XLCALC_EXPLAIN",
    _CATEGORY,
    "The working of one case of any function, as a table of symbol, value, unit and clause. "
    "The first row gives the result, or the reason for a refusal.",
    "",
    _NAME,
    unsafe="neither",
    example=Example(("CURVED_MCRD", 6.57), 5.91, "the example of CURVED_MCRD", at=(0, 1)),
    returns="table",
    variadic=True,
)
def explain(name: str, *values: Value) -> Grid:
    target = _find(name)
    result, inputs, steps = _recorded(target, values)
    working: Grid = [[step.symbol, _shown(step), step.unit, step.clause] for step in steps]
    return [_head(target, result), *inputs, *working]


@function(
    "XLCALC_WORKING",
    _CATEGORY,
    "The rows of XLCALC_EXPLAIN for a checker: symbol, formula, formula with numbers, value, unit, "
    'clause, and standing ("unconfirmed" or "ours" for such a rule). Lists that the steps refer '
    "to, such as a section's parts, follow.",
    "",
    _NAME,
    unsafe="neither",
    example=Example(("CURVED_MCRD", 6.57), 5.91, "the example of CURVED_MCRD", at=(0, 3)),
    returns="table",
    variadic=True,
)
def working(name: str, *values: Value) -> Grid:
    target = _find(name)
    result, inputs, steps = _recorded(target, values, with_appendix=True)
    _, value, unit, about = _head(target, result)
    # A refusal may quote the user's own text, which stays as it was typed.
    about = about if isinstance(result, CellError) else plain(target.help)
    rows: Grid = [[target.name, "", "", value, unit, about, ""]]
    for symbol, value, unit, clause in inputs:
        clause = clause if value == "refused" else plain(str(clause))
        rows.append([label(str(symbol)), "", "", value, unit, clause, ""])
    for step in steps:
        rest = _shown(step), step.unit, plain(step.clause), _standing(step)
        rows.append([label(step.symbol), *written(step), *rest])
    return rows


@function(
    "XLCALC_CODES",
    _CATEGORY,
    "For formulas that read a working: each row of XLCALC_EXPLAIN as a code and what it is about. "
    'The first code is "result", or the kind of refusal. Codes are never reworded.',
    "",
    _NAME,
    unsafe="neither",
    example=Example(("CURVED_MCRD", 6.57), "result", "the definition", at=(0, 0)),
    returns="table",
    variadic=True,
)
def codes(name: str, *values: Value) -> Grid:
    result, inputs, steps = _recorded(_find(name), values)
    head: list[Cell] = ["result", ""]
    if isinstance(result, CellError):
        cause = result.cause or Cause(Refusal.ERROR_IN_INPUT)
        head = [cause.code.value, cause.about]
    given: Grid = [["input", row[0]] for row in inputs]
    working: Grid = [[step.code.value, step.rule.name if step.rule else ""] for step in steps]
    return [head, *given, *working]


@function(
    "XLCALC_FIT",
    _CATEGORY,
    "A table padded with empty text to a fixed number of rows, for an array formula of fixed size. "
    "If the table is longer, the last row says how many rows are not shown.",
    "",
    Cells("table", "The table, such as the result of XLCALC_EXPLAIN."),
    Number("rows", "The number of rows to fill.", 1, 10_000, whole=True),
    unsafe="neither",
    example=Example(([[1], [2], [3]], 2), "2 more rows not shown", "the definition", at=(1, 0)),
    returns="table",
)
def fit(table: Grid, rows: float) -> Grid:
    count, width = int(rows), len(table[0])
    if len(table) == width == 1 and isinstance(table[0][0], CellError):
        return table
    blank: list[Cell] = [""] * width
    if len(table) <= count:
        return table + [blank] * (count - len(table))
    return [*table[: count - 1], [f"{len(table) - count + 1} more rows not shown", *blank[1:]]]
