"""The labelled numbers of a workbook, from reading each row as a whole."""

import re
import weakref
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby, pairwise
from typing import NamedTuple

from xlcalc.cells.unit_text import is_unit
from xlcalc.check.reads import Place, reads_of
from xlcalc.check.row_text import Parts, parts_of, symbol_key
from xlcalc.check.values import is_lost_text
from xlcalc.files.address import Position
from xlcalc.files.book import Workbook
from xlcalc.files.sheet import Entry, Worksheet

__all__ = ["Item", "items_of", "symbol_key"]

_REACH = 60
"""The rows for which a column's heading holds, and the values for which a row's label does."""
_IN_FORMAT = re.compile(r'"([^"]*)"|((?:\\.)+)')
_ONE_WORD = re.compile(r"[a-z]{4,7}")
_NUMBER = Parts(value=0.0)


@dataclass(frozen=True)
class Item:
    """A labelled number, with the texts of its row as they are written."""

    sheet: str
    position: Position
    value: float
    decimals: int | None
    symbol: str
    description: str
    unit: str
    """Without its brackets. A number formatted as a percentage is a plain ratio, with no unit."""
    formula: str | None
    reads: tuple[Place, ...]
    """The cells that its formula reads."""
    heading: str
    """The nearest heading or remark above it."""


class _Cell(NamedTuple):
    column: int
    parts: Parts
    entry: Entry


@dataclass
class _Block:
    """Values that share a label, the texts before and after them, and each value's own unit."""

    before: list[_Cell]
    values: list[_Cell]
    after: list[_Cell] = field(default_factory=list)
    units: dict[int, str] = field(default_factory=dict)


_latest: list[tuple[weakref.ref[Workbook], list[Item]]] = []


def items_of(book: Workbook) -> list[Item]:
    """Every number that has a symbol or a description, in reading order."""
    for known, items in _latest:
        if known() is book:
            return list(items)
    names = {
        (area.sheet, area.corner): name.name
        for name in book.names.values()
        if (area := book.area_of(name.text)) and area.size == 1 and name.name[:1] != "_"
    }
    items = [item for sheet in book.sheets.values() for item in _items(book, sheet, names)]
    _latest[:] = [(weakref.ref(book, lambda _: _latest.clear()), items)]
    return list(items)


def _columns(sheet: Worksheet) -> dict[int, str]:
    """Whether most texts of each column are symbols, units or words."""
    counts: dict[int, Counter[str]] = defaultdict(Counter)
    for (_, column), entry in sheet.cells.items():
        if type(entry.value) is not str or (parts := parts_of(entry.value)).either:
            continue
        if parts.description or parts.symbol or (parts.unit and parts.value is None):
            kind = "words" if parts.description else "symbols" if parts.symbol else "units"
            counts[column][kind] += 1
    return {column: count.most_common(1)[0][0] for column, count in counts.items()}


def _settled(text: str, holds: str, before: list[_Cell]) -> Parts:
    """A text's parts, where the column that `holds` it tells what "m" or "tzinc" is."""
    parts = parts_of(text)
    if parts.either:
        follows = bool(before) and before[-1].parts.value is not None
        named = any(cell.parts.symbol for cell in before[-3:])
        unit = (
            holds == "units" or (follows and named) or (holds != "symbols" and (follows or named))
        )
        return Parts(unit=text) if unit and text != "M" else Parts(symbol=text)
    if holds == "symbols" and not parts.symbol and _ONE_WORD.fullmatch(parts.description):
        return parts._replace(symbol=parts.description, description="")
    return parts


def _rows(sheet: Worksheet) -> Iterator[tuple[int, list[_Cell]]]:
    """The numbers and texts of each row."""
    columns = _columns(sheet)
    for row, entries in groupby(sheet.cells.items(), lambda item: item[0][0]):
        cells: list[_Cell] = []
        for (_, column), entry in entries:
            if type(entry.value) is str:
                parts = _settled(entry.value, columns.get(column, ""), cells)
                if any(parts) or parts.value is not None:
                    cells.append(_Cell(column, parts, entry))
            elif type(entry.value) in (float, int) and not is_lost_text(entry):
                cells.append(_Cell(column, _NUMBER, entry))
        yield row, cells


def _heads_table(block: _Block) -> bool:
    """Whether its texts head columns of their own, and its numbers too, as spans do."""
    return len(block.values) > 1 and sum(_names(c) and bool(c.parts.unit) for c in block.before) > 1


def _names(cell: _Cell) -> bool:
    return bool(cell.parts.symbol or cell.parts.description)


def _blocks(cells: list[_Cell]) -> list[_Block]:
    blocks: list[_Block] = []
    texts: list[_Cell] = []
    for cell in cells:
        if cell.parts.value is None:
            last = blocks[-1] if blocks and not texts else None
            if last and cell.parts.unit and not _names(cell):
                last.units.setdefault(last.values[-1].column, cell.parts.unit)
            else:
                texts.append(cell)
        elif cell.parts is not _NUMBER and _names(cell):
            blocks.append(_Block([*texts, cell], [cell]))
            texts = []
        elif blocks and not texts and not _names(blocks[-1].values[-1]):
            blocks[-1].values.append(cell)
        else:
            blocks.append(_Block(texts, [cell]))
            texts = []
    if blocks:
        blocks[-1].after = texts
        _share(blocks)
    return blocks


def _share(blocks: list[_Block]) -> None:
    """Give each block those texts after it that are not the label of the next."""
    last = blocks[-1].after
    if not blocks[0].before and any(cell.parts.symbol for cell in last):
        for block, following in pairwise(blocks):
            block.after, following.before = following.before, []
        return
    for block, following in pairwise(blocks):
        texts = following.before
        if not texts:
            continue
        columns = [block.values[-1].column + bool(block.units), *(cell.column for cell in texts)]
        gaps = [i for i, (a, b) in enumerate(pairwise(columns)) if b - a > 1]
        if not block.before and not gaps:
            continue
        relations = [i for i, cell in enumerate(texts) if cell.parts.relation]
        described = [i for i, cell in enumerate(texts[:-1]) if not cell.parts.symbol]
        cut = 0
        if relations:
            cut = relations[-1]
        elif gaps:
            cut = gaps[0]
        elif described[:1] == [0] and not any(cell.parts.description for cell in block.before):
            cut = 1
        block.after, following.before = texts[:cut], texts[cut:]


def _label(block: _Block) -> Parts:
    texts = [cell.parts for cell in (*reversed(block.before), *block.after)]
    before = texts[: len(block.before)]
    bare = [p for p in before if p.symbol and p.description[:1] in ("", "=")]
    named = bare or [p for p in before if p.symbol]
    # After the value, a symbol within a remark is not the value's.
    named = named or [p for p in texts if p.symbol and not (p.description and before)]
    symbol = named[0].symbol if named else ""
    ordered = [cell for cell in (*block.before, *block.after) if _names(cell)]
    words = [
        cell.parts.description if cell.parts.symbol in ("", symbol) else str(cell.entry.value)
        for cell in ordered
    ]
    unit = next((p.unit for p in before if p.unit), "")
    unit = unit or next((p.unit for p in texts if p.unit and not p.description), "")
    unit = unit or next((p.unit for p in texts if p.unit), "")
    return Parts("; ".join(filter(None, words)), symbol, unit)


def _unit_in_format(code: str) -> str:
    text = "".join(a or b.replace("\\", "") for a, b in _IN_FORMAT.findall(code.split(";")[0]))
    return text.strip(" []()") if is_unit(text) else ""


class _Above:
    """What the rows without numbers say of the rows below them."""

    def __init__(self) -> None:
        self.columns: dict[int, tuple[int, Parts]] = {}
        self.headings: list[_Cell] = []
        self.used_in = 0
        """The last row whose numbers had no label but that of their columns."""

    def reach(self, row: int) -> None:
        """A blank row ends a table."""
        if 0 < self.used_in < row - 1:
            self.columns, self.used_in = {}, 0

    def note(self, row: int, cells: list[_Cell]) -> None:
        fresh = {}
        for column, parts, _ in cells:
            at, over = self.columns.get(column, (0, Parts()))
            if at == row - 1 and (len(cells) > 1 or not parts.description):
                description = " ".join(filter(None, (over.description, parts.description)))
                parts = Parts(description, parts.symbol or over.symbol, parts.unit or over.unit)
            fresh[column] = row, parts
        self.columns, self.used_in = fresh, 0
        if len(cells) <= 2 and any(map(_names, cells)):
            self.headings = cells

    def label(self, row: int, column: int) -> Parts:
        at, parts = self.columns.get(column, (-_REACH, Parts()))
        # A lone text above is a title, unless the number is right under it.
        return parts if row - at <= (_REACH if len(self.columns) > 1 else 1) else Parts()

    def heading(self, column: int) -> str:
        cells = self.headings
        if len(cells) == 2 and cells[1].column - cells[0].column > 3:
            cells = [cells[column >= cells[1].column]]
        return " ".join(str(cell.entry.value) for cell in cells)


def _items(book: Workbook, sheet: Worksheet, names: dict[Place, str]) -> Iterator[Item]:
    above, name = _Above(), sheet.name
    for row, cells in _rows(sheet):
        blocks = _blocks(cells)
        above.reach(row)
        if cells and not blocks:
            above.note(row, cells)
        if len(blocks) == 1 and _heads_table(blocks[0]):
            above.note(row, blocks.pop().before)
        for block in blocks:
            label, values = _label(block), block.values[:_REACH]
            overs = [above.label(row, cell.column) for cell in values]
            if not (label.symbol or label.description or names or any(map(any, overs))):
                continue
            # Under several different symbols, the row's own text only names a case.
            tabular = len({over.symbol for over in overs if len(over.symbol) > 1}) > 1 and (
                not label.symbol or (not label.unit and any(over.unit for over in overs))
            )
            shared = block.units.get(values[-1].column, "") if len(block.units) == 1 else ""
            heading = above.heading(values[0].column)
            for (column, parts, entry), over in zip(values, overs, strict=True):
                at, own = (row, column), label
                if tabular or not (label.symbol or label.description):
                    words = filter(None, (over.description, label.description))
                    own = Parts("; ".join(words), over.symbol)
                    above.used_in = row if any(over) else above.used_in
                symbol = own.symbol or names.get((name, at), "")
                if not symbol and not own.description:
                    continue
                code = sheet.formats.get(at, "")
                unit = parts.unit or block.units.get(column) or (code and _unit_in_format(code))
                unit = unit or own.unit or shared or over.unit
                typed = parts is not _NUMBER
                value = parts.value if typed else entry.value
                assert isinstance(value, int | float)
                yield Item(
                    name,
                    at,
                    float(value),
                    parts.decimals if typed else entry.decimals,
                    symbol,
                    own.description,
                    "" if unit == "%" and "%" in code and '"' not in code else unit,
                    entry.formula,
                    reads_of(book, name, entry.formula) if entry.formula else (),
                    heading,
                )
