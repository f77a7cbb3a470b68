"""What `xlcalc recalc` prints of a workbook: its results, its errors and what it kept."""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING

from xlcalc.cells.values import Cell
from xlcalc.cli.console import say, say_table, shown
from xlcalc.files.address import Area, one_cell

if TYPE_CHECKING:
    from xlcalc.recalc.outcomes import Outcome
    from xlcalc.recalc.workbook import Recalculation

_MAX_UNIT_LENGTH = 16
_MAX_ROW_LENGTH = 12
_MOST_ROWS = 20
_WORKING = {"XLCALC_EXPLAIN", "XLCALC_CODES", "XLCALC_WORKING"}


def _names(result: Recalculation) -> dict[Area, str]:
    """The defined names of single formula cells, in the order of the sheets."""
    names = [name for name in result.book.names.values() if not name.name.startswith("_xl")]
    uses = Counter(name.name.lower() for name in names)
    found = {
        result.book.area_of(name.text): (
            f"{name.scope}!{name.name}" if name.scope and uses[name.name.lower()] > 1 else name.name
        )
        for name in names
    }
    order = list(result.book.sheets)
    cells = [cell for cell in found if cell and cell in result.outcomes]
    return {cell: found[cell] for cell in sorted(cells, key=lambda c: (order.index(c.sheet), c))}


def _say_named_rows(result: Recalculation) -> set[Area]:
    """Print each named row of formulas with the unit before it, and give the cells printed."""
    from xlcalc.cells.unit_text import is_unit

    rows: list[tuple[Area, list[Cell]]] = []
    printed: set[Area] = set()
    for name in result.book.names.values():
        area = result.book.area_of(name.text)
        if area and area.height == 1 and 1 < area.width <= _MAX_ROW_LENGTH:
            cells = [one_cell(area.sheet, position) for position in area.positions()]
            outcomes = [result.outcomes.get(cell) for cell in cells]
            values = [o.grid[0][0] for o in outcomes if o and not o.unevaluated]
            if len(values) == len(cells):
                leftwards = ((area.top, column) for column in range(area.left - 1, 0, -1))
                before = next(filter(None, map(result.cells[area.sheet].get, leftwards)), None)
                unit = before if isinstance(before, str) and is_unit(before) else ""
                spare = [""] * (_MAX_ROW_LENGTH - len(values))
                rows.append((area, [name.name, *values, unit.strip("-–"), *spare]))
                printed.update(cells)
    say_table([row for _, row in sorted(rows, key=lambda pair: pair[0])])
    return printed


def _is_backstage(result: Recalculation, outcome: Outcome) -> bool:
    """Whether a formula is no result: it gives a working, or it serves a template's pages.

    A template's front page has names for its results.
    """
    from xlcalc.recalc.notices import NEEDS_ADD_IN, NOT_PRINTED

    values = result.book.sheets[outcome.area.sheet].values
    is_front_page = outcome.area.sheet == "Calculation" and values.get((2, 1)) == NEEDS_ADD_IN
    is_unprinted = str(values.get((1, 1))).endswith(NOT_PRINTED)
    return is_front_page or is_unprinted or not _WORKING.isdisjoint(outcome.calls)


def _say_array(outcome: Outcome) -> None:
    rows = [row for row in outcome.grid if any(cell not in ("", None) for cell in row)]
    if rows:
        say(f"{outcome.area}:")
        say_table(rows[:_MOST_ROWS], "  ")
    if len(rows) > _MOST_ROWS:
        say(f"  and {len(rows) - _MOST_ROWS} more rows")


def say_results(result: Recalculation, verbose: bool) -> None:
    """Print the named results, then the other formulas that call our functions."""
    names = _names(result)
    rows: list[list[Cell]] = []
    for cell, name in names.items():
        outcome = result.outcomes[cell]
        unit = result.cells[cell.sheet].get((cell.top, cell.left + 1))
        if not isinstance(unit, str) or len(unit) > _MAX_UNIT_LENGTH or unit in ("-", "–"):
            unit = ""
        value = "not evaluated" if outcome.unevaluated else outcome.grid[0][0]
        if verbose or value != "":
            rows.append([name, f"{shown(value):<8}  {unit}"])
    say_table(rows)

    printed = {*names, *_say_named_rows(result)}
    calls = [o for o in result.outcomes.notable.values() if o.calls and not o.unevaluated]
    arrays = [outcome for outcome in calls if outcome.area.size > 1]
    say_table(
        [
            [str(outcome.area), outcome.grid[0][0], ", ".join(outcome.calls)]
            for outcome in calls
            if outcome.area.size == 1 and outcome.area not in printed and outcome.grid[0][0] != ""
            if verbose or not _is_backstage(result, outcome)
        ]
    )
    for outcome in arrays:
        if not _is_backstage(result, outcome):
            _say_array(outcome)
    if verbose and arrays:
        say(f"Array formulas: {', '.join(str(outcome.area) for outcome in arrays)}")


def say_faults(result: Recalculation) -> bool:
    """Print each error with its cause and the cells that it spreads to. Gives whether any was."""
    names = _names(result)
    followers: dict[Area, list[str]] = {}
    for cell, outcome in result.outcomes.notable.items():
        if outcome.errors and not outcome.kept:
            group = followers.setdefault(outcome.source or cell, [])
            if outcome.source:
                group.append(names.get(cell, str(outcome.area)))
    for cell, group in followers.items():
        outcome = result.outcomes[cell]
        where = f"{outcome.area} ({names[cell]})" if cell in names else str(outcome.area)
        if outcome.unevaluated:
            say(f"Not evaluated: {where}: {outcome.unevaluated}")
        else:
            causes = list(dict.fromkeys(f"{e.code} {e.reason}".strip() for e in outcome.errors))
            say(f"Error: {where}: {_some(causes, 3, '; ')}")
        if group:
            say(f"  and so: {', '.join(group) if outcome.unevaluated else _some(group)}")
    return bool(followers)


def say_kept(result: Recalculation) -> int:
    """List the formulas that keep their stored results, by the reason, and count them."""
    kept: dict[str, list[str]] = {}
    for outcome in result.outcomes.notable.values():
        if outcome.kept:
            kept.setdefault(outcome.kept, []).append(str(outcome.area))
    for why, cells in kept.items():
        say(f"Kept as stored: {', '.join(cells)}: {why}")
    return sum(map(len, kept.values()))


def _some(items: list[str], most: int = 8, separator: str = ", ") -> str:
    more = f" and {len(items) - most} more" if len(items) > most else ""
    return separator.join(items[:most]) + more
