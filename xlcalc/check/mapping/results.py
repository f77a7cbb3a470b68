"""Our own results for the cases of a mapped check."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from xlcalc.cells.declare import Function
from xlcalc.cells.unit_text import is_unit
from xlcalc.cells.values import Cell, CellError, Grid, Outcome, Value
from xlcalc.check.mapping.model import MappedCheck
from xlcalc.check.mapping.text import hint
from xlcalc.files.address import Position

Cases = Mapping[Position, Sequence[Value]]
"""The arguments of each result, by its offset in the range of results."""


class Answer(NamedTuple):
    symbol: str
    value: Cell
    outcome: Outcome


def evaluate(check: MappedCheck, cases: Cases, varying: bool) -> dict[Position, Answer]:
    """Our result for each case. Those that share their labelled blocks take one call.

    Unless an argument is `varying`, a range of results is a part of the function's table.
    """
    function = check.function
    if function.returns == "table":
        if varying or not cases:
            return {p: _in_table(check, function(*args), (0, 0)) for p, args in cases.items()}
        table = function(*next(iter(cases.values())))
        return {offset: _in_table(check, table, offset) for offset in cases}
    groups: dict[str, list[Position]] = {}
    for offset, args in cases.items():
        groups.setdefault(repr([a for a in args if isinstance(a, list)]), []).append(offset)
    answers = {}
    for offsets in groups.values():
        columns: list[Any] = list(zip(*(cases[offset] for offset in offsets), strict=True))
        result = function(*(c[0] if c.count(c[0]) == len(c) else [[x] for x in c] for c in columns))
        for i, offset in enumerate(offsets):
            value = result[i][0] if isinstance(result, list) else result
            answers[offset] = Answer(function.name, value, _outcome(function, cases[offset]))
    return answers


def _outcome(function: Function, args: Sequence[Value]) -> Outcome:
    for arg, value in zip(function.args, args, strict=True):
        if (
            function.outcomes
            and arg.choices
            and (word := str(arg.read(value))) in function.outcomes
        ):
            return function.outcomes[word]
    return Outcome(function.unit, function.unsafe)


def _in_table(check: MappedCheck, result: Value, offset: Position) -> Answer:
    function, column = check.function, check.column + offset[1]
    outcome = function.outcomes.get(column, Outcome(function.unit, function.unsafe))
    if isinstance(result, CellError):
        return Answer(function.name, result, outcome)
    table: Grid = result if isinstance(result, list) else [[result]]
    if function.variadic and "refused" in table[0]:
        reason = table[0][table[0].index("refused") + 2]  # after the unit
        return Answer(function.name, CellError("#NUM!", str(reason)), outcome)
    first = _first_row(check, table)
    if isinstance(first, str):
        return Answer(function.name, CellError("#REF!", first), outcome)
    if first + offset[0] >= len(table) or column > len(table[0]):
        cause = (
            f"the table of {function.name} has only {len(table)} rows of {len(table[0])} columns"
        )
        return Answer(function.name, CellError("#REF!", cause), outcome)
    row = table[first + offset[0]]
    if column < len(row) and isinstance(unit := row[column], str) and is_unit(unit):
        outcome = outcome._replace(unit=unit)
    return Answer(row[0] if isinstance(row[0], str) else function.name, row[column - 1], outcome)


def _first_row(check: MappedCheck, table: Grid) -> int | str:
    """The index of the row that the mapping names, or else the reason why there is none."""
    if isinstance(check.row, int):
        return check.row - 1 if check.row > 0 else len(table) - 1
    rows = [i for i, row in enumerate(table) if row[0] == check.row]
    if len({tuple(table[i][:2]) for i in rows}) == 1 and (check.column == 2 or len(rows) == 1):
        return rows[0]
    about = f"the table of {check.function.name} has"
    if rows:
        numbers = ", ".join(str(i + 1) for i in rows)
        return f"{about} {check.row} in rows {numbers}; give result row and column as numbers"
    return f"{about} no row {check.row}" + hint(check.row, (str(row[0]) for row in table))
