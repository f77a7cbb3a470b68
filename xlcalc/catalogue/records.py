"""The records of a catalogue: the rows under each header, so that no row of data goes unread."""

import math
import re
import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from xlcalc.catalogue.model import Fault, Place
from xlcalc.catalogue.remarks import Row, continues, is_data, is_number, is_remark
from xlcalc.catalogue.schema import STEEL, Schema
from xlcalc.catalogue.values import DASHES, UNWRITABLE, Vocabulary, check_unit, quoted, text_of
from xlcalc.cells.unit_text import is_unit
from xlcalc.cells.values import Cell, CellError, visible
from xlcalc.errors import XlcalcError
from xlcalc.files.book import Workbook
from xlcalc.files.sheet import Worksheet

_NOT_STORED = CellError("a formula with no stored value", "open the workbook and save it again")
_EITHER_THICKNESS = Vocabulary(["t", "thickness", "thicknesses"])


class Faults(list[Fault]):
    """The faults found so far."""

    def add(self, place: Place | None, cause: str) -> None:
        self.append(Fault(place, cause))

    @contextmanager
    def at(self, place: Place, prefix: str = "") -> Iterator[None]:
        """Note a refusal, and carry on after the block."""
        try:
            yield
        except XlcalcError as error:
            self.add(place, f"{prefix}{error}")


@dataclass(frozen=True)
class Record:
    """A row of a table: its filled cells, by the name of their column."""

    sheet: str
    row: int
    columns: dict[str, int]
    cells: dict[str, Cell]

    def place(self, *names: str) -> Place:
        """The cell in the first of these columns that the table has, or else in its first."""
        known = (self.columns[name] for name in names if name in self.columns)
        return Place(self.sheet, self.row, next(known, min(self.columns.values())))


@dataclass
class _Table:
    kind: str
    top: int
    header: Row
    rows: dict[int, Row] = field(default_factory=dict)


def read_records(
    book: Workbook, schema: Schema, faults: Faults, passed_over: list[str] | None = None
) -> dict[str, list[Record]]:
    """The rows of every table, by its kind: settings, drawings or profiles.

    `passed_over` gets a line for each title, heading or footer. On a sheet of notes, with no
    table, only the rows that hold a number get one.
    """
    records: dict[str, list[Record]] = {kind: [] for kind in schema.columns}
    sheets = [sheet for sheet in book.sheets.values() if not sheet.name.startswith("#")]
    found = [_tables(sheet, schema, faults) for sheet in sheets]
    every = [table for tables, _ in found for table in tables]
    names, drawn = _names(every, "profiles", schema), _names(every, "drawings", schema)
    for sheet, (tables, remarks) in zip(sheets, found, strict=True):
        for table in tables:
            _unmerge(sheet, table)
            remarks |= _take_remarks(table, names, drawn, schema)
            _check_widths(sheet, table, faults)
            for record in _records(sheet.name, table, schema, faults):
                _check_characters(sheet, record, faults)
                records[table.kind].append(record)
            _check_notes(sheet, table, schema, faults)
        if passed_over is not None:
            # As in the example: the sheet's own name, and a line of advice under it.
            is_titled = sheet.values.get((1, 1)) == sheet.name
            passed_over += [
                _passed(sheet.name, number, row)
                for number, row in sorted(remarks.items())
                if tables or any(map(is_number, row.values()))
                if not (is_titled and number <= 2 and len(row) == 1)
            ]
    return records


def _rows(sheet: Worksheet) -> dict[int, Row]:
    """The rows that show anything, in order."""
    rows: dict[int, Row] = {}
    cells = dict.fromkeys(sheet.formulas, _NOT_STORED) | sheet.values
    for (row, column), cell in sorted(cells.items()):
        if isinstance(cell, str):
            cell = unicodedata.normalize("NFC", visible(cell)).strip()
        if cell is not None and cell != "":
            rows.setdefault(row, {})[column] = cell
    return rows


def _kind(row: Row, schema: Schema) -> str | None:
    """The kind of table whose header this row is."""
    if len(row) < 2 or sum(map(is_number, row.values())) > 1:
        return None
    found = {kind: set(map(names.find, row.values())) for kind, names in schema.columns.items()}
    if {"setting", "value"} <= found["settings"]:
        return "settings"
    if {"name", "label"} <= found["drawings"]:
        return "drawings"
    known = found["profiles"] - {None}
    return "profiles" if len(known) > 2 or ("name" in known and known & STEEL.keys()) else None


def _tables(
    sheet: Worksheet, schema: Schema, faults: Faults
) -> tuple[list[_Table], dict[int, Row]]:
    """A sheet's tables, and the titles above their headers."""
    tables: list[_Table] = []
    titles: dict[int, Row] = {}
    rows = _rows(sheet)
    kinds = {number: _kind(row, schema) for number, row in rows.items()}
    has_strays = False
    for number, row in rows.items():
        column, first = next(iter(row.items()))
        if kind := kinds[number]:
            tables.append(_Table(kind, number, row))
        elif isinstance(first, str) and re.match(r"#(\s|$)" if len(row) > 1 else "#", first):
            if sum(map(is_number, row.values())) > 1 and tables:
                tables[-1].rows[number] = row
        elif tables:
            is_title = len(row) == 1 and kinds.get(number + 1) and number - 1 not in rows
            (titles if is_title else tables[-1].rows)[number] = row
        elif not is_data([*row.values()], schema):
            titles[number] = row
        elif not has_strays:
            has_strays = True
            hint = ", or begin the sheet's name with # to leave it out" if sheet.name else ""
            cause = f"{quoted(first)} has no header above it; add one as in the example{hint}"
            faults.add(Place(sheet.name, number, column), cause)
    return tables, titles


def _names(tables: list[_Table], kind: str, schema: Schema) -> set[str]:
    """The names in the tables of one kind, in lower case. In profiles, a name alone is none."""
    return {
        text_of(row[column]).casefold()
        for table in tables
        if table.kind == kind
        for column, heading in table.header.items()
        if schema.columns[kind].find(heading) == "name"
        for row in table.rows.values()
        if column in row and (len(row) > 1 or kind == "drawings")
    }


def _take_remarks(
    table: _Table, names: set[str], drawn: set[str], schema: Schema
) -> dict[int, Row]:
    """Take the group headings and footers out of a table. It is read from the bottom."""
    columns = {column: schema.columns[table.kind].find(h) for column, h in table.header.items()}
    name = next((column for column in columns if columns[column] == "name"), 0)
    gaps = (n for n in table.rows if n - 1 not in table.rows and n - 1 != table.top)
    gap, undescribed = min(gaps, default=math.inf), drawn - names
    taken: dict[int, Row] = {}
    below: Row | None = None
    for number, row in reversed(table.rows.items()):
        apart = below is None and number >= gap
        first = text_of(next(iter(row.values())))
        # A word or two that end a table may be a row that was begun, or cut short.
        begun = below is None and not apart and len(first.split()) < 3 and first[-1] not in ".:"
        if table.kind == "drawings":
            needed = name in row and below is not None and name not in below
        else:
            needed = text_of(row.get(name)).casefold() in undescribed
        if not (begun or needed) and is_remark(row, columns, apart, names, schema):
            taken[number] = row
        else:
            below = row
    table.rows = {number: row for number, row in table.rows.items() if number not in taken}
    return taken


def _passed(sheet: str, number: int, row: Row) -> str:
    text = quoted(" ".join(map(text_of, row.values())))
    return f"{Place(sheet, number, min(row))}: passed over {text} as a title, heading or footer"


def _check_widths(sheet: Worksheet, table: _Table, faults: Faults) -> None:
    """A CSV row that is out of step with the others would put values in the wrong columns."""
    if not (csv := sheet.csv):
        return
    full, widths = csv.widths[table.top], {row: csv.widths[row] for row in table.rows}
    usual = min(widths.values(), default=full)
    for row, width in widths.items():
        if csv.separator == "," and width > max(full, usual):
            place = Place(sheet.name, row, 1)
            cause = "put quotation marks round a cell that holds a comma"
            faults.add(place, f"the row has {width} cells and its header {full}; {cause}")
    if csv.unfinished in widths and len(widths) > 1:
        last = widths.pop(csv.unfinished)
        if last < full <= min(widths.values()):
            cause = "the file seems cut short here; if it isn't, end the line"
            faults.add(Place(sheet.name, csv.unfinished, 1), cause)


def _unmerge(sheet: Worksheet, table: _Table) -> None:
    """Give each cell of a merged area the value that it shows."""
    numbers = list(table.rows)
    for area in sheet.merged:
        row = table.rows.get(area.top, {})
        if area.left in row and (len(row) > 1 or area.width == 1):
            columns = [column for column in table.header if area.left <= column <= area.right]
            start, end = bisect_left(numbers, area.top), bisect_right(numbers, area.bottom)
            for number in numbers[start:end]:
                table.rows[number].update(dict.fromkeys(columns, row[area.left]))


def _columns(sheet: str, table: _Table, schema: Schema, faults: Faults) -> dict[str, int]:
    vocabulary, columns = schema.columns[table.kind], {}
    unknown = {}
    for column, cell in table.header.items():
        place, name = Place(sheet, table.top, column), vocabulary.find(cell)
        if name in columns:
            if name != "note":
                faults.add(place, f"the column {name} is given twice")
        elif name:
            columns[name] = column
            if name in schema.arguments:
                with faults.at(place):
                    check_unit(name, schema.arguments[name], vocabulary.unit(cell))
        elif _EITHER_THICKNESS.find(cell):
            cause = "name it t_nom if it includes the metal coating, or t_core if it doesn't"
            faults.add(place, f"{quoted(cell)} could be either thickness; {cause}")
            unknown[column] = "t_nom"
        elif not (isinstance(cell, str) and cell.startswith("#")):
            near = vocabulary.nearest(text_of(cell))
            hint = "" if near else "; begin its heading with # to leave it out"
            faults.add(place, vocabulary.unknown(cell, "column") + hint)
            unknown[column] = near or ""
    # A misspelt column is read as what it seems to be, so that it is one fault and not one a row.
    return {name: column for column, name in unknown.items() if name} | columns


def _records(sheet: str, table: _Table, schema: Schema, faults: Faults) -> Iterator[Record]:
    columns = _columns(sheet, table, schema, faults)
    headed = set(table.header)
    for number, row in table.rows.items():
        row = {column: cell for column, cell in row.items() if cell not in DASHES}
        for column in row.keys() - headed:
            faults.add(Place(sheet, number, column), f"{quoted(row[column])} has no heading")
            headed.add(column)
        cells = {name: row[column] for name, column in columns.items() if column in row}
        record = Record(sheet, number, columns, cells)
        if all(is_unit(text_of(cell)) for cell in cells.values()):
            for name, cell in cells.items():
                with faults.at(record.place(name)):
                    check_unit(name, schema.arguments.get(name), text_of(cell))
        else:
            yield record


def _check_characters(sheet: Worksheet, record: Record, faults: Faults) -> None:
    for name, column in record.columns.items():
        cell = sheet.values.get((record.row, column))
        if isinstance(cell, str) and (found := UNWRITABLE.search(cell)):
            cause = f"holds the character U+{ord(found[0]):04X}, which a workbook can't; retype it"
            faults.add(record.place(name), f"{quoted(cell)} {cause}")


def _check_notes(sheet: Worksheet, table: _Table, schema: Schema, faults: Faults) -> None:
    """A separator inside a number or a list puts the rest of it into the note."""
    find = schema.columns[table.kind].find
    columns = {column: find(heading) for column, heading in table.header.items()}
    notes = [
        c for c, heading in table.header.items() if find(text_of(heading).strip("# ")) == "note"
    ]
    shifts = table.kind == "drawings" or (table.kind == "profiles" and bool(sheet.csv))
    for number, row in table.rows.items():
        cells = {columns.get(column): cell for column, cell in row.items()}
        for column in (c for c in notes if c in row and c - 1 in row):
            name = columns.get(column - 1)
            if name and name.startswith("value"):
                label = schema.labels.find(cells.get("label"))
                name = label or schema.settings.find(cells.get("setting"))
            if continues(name, row[column - 1], row[column], shifts, schema):
                faults.add(
                    Place(sheet.name, number, column),
                    f"the note {quoted(row[column])} could be the rest of "
                    f"{quoted(row[column - 1])}; put the whole value in one cell (in CSV, within "
                    "quotation marks), or begin the note with a word",
                )
