"""The labels on a worksheet, each with the cells that could hold its value."""

import re
from collections.abc import Container, Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from xlcalc.cells.unit_text import factor, is_unit
from xlcalc.cells.values import CellError
from xlcalc.check.kind import OTHER
from xlcalc.check.labels import Label, read_label
from xlcalc.check.values import Number, is_lost_text, read_number
from xlcalc.check.vocabulary import BY_UNIT, LETTERS, LISTS
from xlcalc.files.address import Position, a1
from xlcalc.files.sheet import Entry, Worksheet

_RIGHT, _DOWN = (0, 1), (1, 0)
_MOST_BLANKS = {_RIGHT: 4, _DOWN: 1}
_MOST_TEXTS = 4
_WORKING_COLUMNS = {"XLCALC_EXPLAIN": 4, "XLCALC_WORKING": 7}
_VERDICT_AFTER = re.compile(r"(?<=[0-9]) *[<>≤≥].*")


class Reading(NamedTuple):
    """A cell that holds a value. `number` is None for an error, or a formula with no result."""

    sheet: Worksheet
    position: Position
    entry: Entry
    number: Number | None
    unit: str

    @property
    def cell(self) -> str:
        return a1(*self.position)


@dataclass(frozen=True)
class Sighting:
    """A label and the unbroken run of values that follows it, which is empty if it has none.

    `rival` is a cell in the other direction that could be meant just as well. A sighting is
    `distant` if blanks or other text lie between the label and the value.
    """

    key: str
    sheet: Worksheet
    position: Position
    run: tuple[Reading, ...] = ()
    rival: Reading | None = None
    distant: bool = False


@dataclass
class _Way:
    """The values in one direction from a label, and the labels passed on the way to them."""

    direction: Position
    run: list[Position]
    unit: str
    distant: bool
    passed: list[Position] = field(default_factory=list)


def find_sightings(sheet: Worksheet, no_labels: Container[str] = ()) -> list[Sighting]:
    """Every label on the sheet that we know, in reading order."""
    return list(_Search(sheet, no_labels).sightings())


def _top_of_working(sheet: Worksheet, position: Position, formula: str) -> list[Position]:
    """The first row of the working that a formula gives, if any.

    A template's Working sheet repeats it in other columns, so all of that sheet counts.
    """
    row, column = position
    count = next((count for name, count in _WORKING_COLUMNS.items() if name in formula), 0)
    if count and sheet.name == "Working" and "XLCALC_WORKING" in formula:
        row, column, count = 0, 0, 1 + max(col for _, col in sheet.cells)
    return [(row, column + i) for i in range(count)]


class _Search:
    def __init__(self, sheet: Worksheet, no_labels: Container[str]) -> None:
        self.sheet = sheet
        self.ends = {area.corner: (area.bottom, area.right) for area in sheet.merged}
        self.texts: dict[Position, str] = {}
        self.labels: dict[Position, Label] = {}
        workings: list[Position] = []
        for position, entry in sheet.cells.items():
            if entry.formula:
                workings += _top_of_working(sheet, position, entry.formula.upper())
            if isinstance(entry.value, str) and not self._number(entry):
                self.texts[position] = entry.value.strip()
        # xlcalc's own working repeats every symbol, for cases that the sheet need not show.
        tops = {column: row for row, column in sorted(workings, reverse=True)}
        for (row, column), text in sorted(self.texts.items()):
            if row >= tops.get(column, row + 1):
                continue
            if text in LETTERS:
                before = [(row, column - i) for i in range(1, _MOST_BLANKS[_RIGHT] + 2)]
                first = not any(position in sheet.cells for position in before)
                if first and self._holds_value((row, column + 1)):
                    self.labels[row, column] = Label(LETTERS[text], vague=True)
            elif text not in no_labels and not is_unit(text) and (label := read_label(text)).key:
                self.labels[row, column] = label

    @staticmethod
    def _number(entry: Entry) -> Number | None:
        if isinstance(entry.value, str):
            entry = entry._replace(value=_VERDICT_AFTER.sub("", entry.value[:80]))
        return read_number(entry)

    def _holds_value(self, position: Position) -> bool:
        entry = self.sheet.cells.get(position)
        if entry is None or position in self.texts or isinstance(entry.value, bool):
            return False
        return (entry.value is not None or entry.formula is not None) and not is_lost_text(entry)

    def _next(self, position: Position, direction: Position) -> Position:
        bottom, right = self.ends.get(position, position)
        return (position[0], right + 1) if direction == _RIGHT else (bottom + 1, position[1])

    def _unit_at(self, position: Position) -> str:
        text = self.texts.get(position, "")
        return text.strip("()[] ") if position not in self.labels and is_unit(text) else ""

    def _way(self, start: Position, direction: Position) -> _Way | None:
        label, at = self.labels[start], self._next(start, direction)
        way, blanks, texts = _Way(direction, [], label.unit, False), 0, 0
        while not self._holds_value(at):
            text, other = self.texts.get(at, ""), self.labels.get(at)
            if not text:
                blanks += 1
            elif other:
                if blanks or not (other.key == label.key or other.vague != label.vague):
                    return None
                if other.key != label.key and label.vague:
                    return None
                way.passed.append(at)
                way.unit = other.unit or way.unit
            elif unit := self._unit_at(at):
                way.unit = unit
            elif text not in ("=", ":", "→", "⇒"):
                if blanks or way.distant:
                    return None
                way.distant, way.unit = True, way.unit or read_label(text).unit
            texts += bool(text)
            if blanks > _MOST_BLANKS[direction] or texts > _MOST_TEXTS:
                return None
            at = self._next(at, direction)
        way.distant |= blanks > 0
        while self._holds_value(at):
            way.run.append(at)
            at = self._next(at, direction)
        after = self._unit_at(at) or self._unit_at(self._next(way.run[0], _RIGHT))
        way.unit = way.unit or after
        return way

    def _ways(self) -> dict[Position, list[_Way]]:
        """Each label's ways, less those to a cell that another label has a better claim to."""
        ways = {}
        for start in self.labels:
            found = [way for d in (_RIGHT, _DOWN) if (way := self._way(start, d))]
            ways[start] = [way for way in found if not way.distant] or found
        owners: dict[Position, set[Position]] = {}
        for start, found in ways.items():
            if len(found) == 1 and not found[0].distant:
                owners.setdefault(found[0].run[0], set()).update((start, *found[0].passed))
        beside = {at for at, found in ways.items() if any(w.direction == _RIGHT for w in found)}
        for start, found in ways.items():
            if self.labels[start].key in LISTS:
                continue
            if self._next(start, _RIGHT) in beside:  # it only describes the label after it
                found = [way for way in found if not way.distant]
            free = [way for way in found if start in owners.get(way.run[0], (start,))]
            ways[start] = free if free or (found and found[0].distant) else found
            for way in ways[start]:
                taken = [i for i, at in enumerate(way.run) if i and at in owners]
                del way.run[min(taken, default=len(way.run)) :]
        return ways

    def _readings(self, way: _Way) -> tuple[Reading, ...]:
        entries = [(at, self.sheet.cells[at]) for at in way.run]
        numbers = [None if isinstance(e.value, CellError) else self._number(e) for _, e in entries]
        return tuple(
            Reading(self.sheet, at, entry, number, (number and number.unit) or way.unit)
            for (at, entry), number in zip(entries, numbers, strict=True)
        )

    def sightings(self) -> Iterator[Sighting]:
        ways = self._ways()
        passed = {at for found in ways.values() for way in found for at in way.passed}
        seen = set()
        for start, label in self.labels.items():
            if start in passed or label.key == OTHER:
                continue
            for sighting in self._of(start, label, ways[start]):
                mark = (sighting.key, sighting.run[0].position if sighting.run else start)
                if mark not in seen:
                    seen.add(mark)
                    yield sighting

    def _of(self, start: Position, label: Label, ways: list[_Way]) -> list[Sighting]:
        sighting = Sighting(label.key, self.sheet, start)
        if all(way.distant for way in ways) and (own := read_number(Entry(label.value))):
            entry = self.sheet.cells[start]
            run: tuple[Reading, ...] = (
                Reading(self.sheet, start, entry, own, own.unit or label.unit),
            )
            return [replace(sighting, key=_by_unit(label.key, run[0].unit), run=run)]
        if not ways:
            return [sighting]
        if label.key in LISTS:
            return self._elements(label.key, max(ways, key=lambda way: len(way.run)))
        run, *rivals = map(self._readings, ways)
        rival = next((r[0] for r in rivals if r[0].entry.value != run[0].entry.value), None)
        key = _by_unit(label.key, run[0].unit)
        return [Sighting(key, self.sheet, start, run, rival, ways[0].distant)]

    def _elements(self, key: str, way: _Way) -> list[Sighting]:
        """A list of values, numbered as in the column or row before it, or else in order."""
        readings, (down, right) = self._readings(way)[: LISTS[key]], way.direction
        before = [(r.position[0] - right, r.position[1] - down) for r in readings]
        shown = [read_number(self.sheet.cells.get(at, Entry(None))) for at in before]
        indices = [int(n.value) for n in shown if n and n.value in range(1, LISTS[key] + 1)]
        if len(set(indices)) != len(readings):
            indices = list(range(1, len(readings) + 1))
        return [
            Sighting(f"{key}{i}", self.sheet, reading.position, (reading,))
            for i, reading in zip(indices, readings, strict=True)
        ]


def _by_unit(key: str, unit: str) -> str:
    """Tell a radius of gyration from a second moment, and a force a web from one a metre."""
    if not unit or key not in BY_UNIT:
        return key
    first, unit_of_first, second = BY_UNIT[key]
    return first if factor(unit, unit_of_first) else second
