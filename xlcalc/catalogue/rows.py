"""One row of a table of profiles: its cells, its thicknesses and grades, and its tests."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from xlcalc.catalogue.model import Bond, Settings
from xlcalc.catalogue.records import Faults, Record
from xlcalc.catalogue.schema import BOND, FOOT_TRAFFIC, OWN_SETTINGS, STEEL, SWITCHES, USES, Schema
from xlcalc.catalogue.settings import read_setting
from xlcalc.catalogue.shapes import Drawing, Rows, as_block
from xlcalc.catalogue.tested import COVER, Tests, read_tested
from xlcalc.catalogue.values import DASHES, quoted, read_list, read_text, read_value, text_of
from xlcalc.cells.values import Cell, CellError
from xlcalc.errors import InputError, OutOfRange


class Steel(NamedTuple):
    """One thickness and grade of a row. `t` is the core thickness.

    `foot_traffic` has the limit spans for a single span and for a continuous sheet.
    """

    t_nom: float | None
    t: float
    fyb: float
    bond: Bond | None
    foot_traffic: tuple[float | None, float | None]


@dataclass
class ProfileRow:
    """`found` lacks the cells that couldn't be read.

    `flaws` are the faults of its dimensions, which count only if its shape is needed.
    """

    record: Record
    schema: Schema
    faults: Faults
    found: dict[str, Any] = field(default_factory=dict)
    flaws: Faults = field(default_factory=Faults)

    def __post_init__(self) -> None:
        prefix = f"{quoted(self.name)}: " if self.name else ""
        for column, cell in self.record.cells.items():
            faults = self.flaws if column in self.schema.shape_labels else self.faults
            with faults.at(self.record.place(column), prefix):
                self.found[column] = self._read_cell(column, cell)

    @property
    def name(self) -> str:
        return text_of(self.record.cells.get("name"))

    def fault(self, cause: str, *columns: str, flaw: bool = False) -> None:
        """Note a fault at the first of the columns that the table has, or else at the name."""
        faults = self.flaws if flaw else self.faults
        faults.add(self.record.place(*columns, "name"), f"{quoted(self.name)}: {cause}")

    def given(self, names: Collection[str]) -> list[str]:
        """Those of the columns that have anything in this row."""
        return [name for name in self.record.cells if name in names]

    def dimensions(self) -> Rows | None:
        """Its own shape, or None if any of it is faulty."""
        names = self.given(self.schema.shape_labels)
        if all(name in self.found for name in names):
            return {name: [[self.found[name]]] for name in names}
        return None

    @property
    def thicknesses(self) -> list[float]:
        """As they are listed: nominal, or else of the core."""
        listed: list[float] = self.found.get("t_nom") or self.found.get("t_core", [])
        return listed

    def positions(self, drawing: Drawing) -> tuple[str, ...]:
        """The ways in which it is laid, if it or its drawing names any."""
        drawn = (drawing.laying["position"],) if "position" in drawing.laying else ()
        return self.found.get("position") or drawn

    def switched_on(self, drawing: Drawing) -> list[str]:
        """The methods that it or its drawing asks for."""
        return [n for n in SWITCHES if self.found.get(n, drawing.laying.get(n)) is True]

    def has_tests(self, drawing: Drawing) -> bool:
        """Whether it or its drawing gives any tested value."""
        return bool({*drawing.tests, *self.given(self.schema.tested)} - {*COVER})

    def tests(self, drawing: Drawing, steels: list[Steel]) -> Tests | None:
        """Those of its drawing, or its own, which cover its own steel. None if they are faulty."""
        names = self.given(self.schema.tested)
        if not (steels and drawing.sound and all(name in self.found for name in names)):
            return None
        own, place = {name: self.found[name] for name in names}, self.record.place("name")
        values = [name for name in names if name not in COVER]
        if values and drawing.tests.keys() - COVER:
            self.fault("its drawing has tested values too; give them all in one place", *values)
            return None
        given, grades = drawing.tests | own, self.found["fyb"]
        if values:
            cores = [steel.t for steel in steels if steel.fyb == grades[0]]
            widths = len(given.get("for_s_s", [None]))
            if "for_t" not in given and widths > 1 and len(cores) > 1:
                self.fault("give each support width of for_s_s a row of its own", "for_s_s")
                return None
            given.setdefault("for_t", cores * widths)
            if "for_fyb" not in given and len(grades) > 1:
                cause = "tested values hold for one grade; give each grade a row, or give for_fyb"
                self.fault(cause, "fyb")
                return None
            given.setdefault("for_fyb", grades)
        with self.faults.at(place if values else drawing.place, f"{quoted(self.name)}: "):
            tests = Tests.of(given)
            if len(tests.columns) > 1:  # The range refuses columns that can't be told apart.
                with suppress(OutOfRange):
                    self.schema.profile.read(as_block(tests.rows(), self.schema.tested))
            return tests
        return None

    def steels(self, settings: Settings) -> list[Steel]:
        """Each of its thicknesses in each of its grades."""
        cells, found = self.record.cells, self.found
        if not cells.keys() & {"t_nom", "t_core"}:
            self.fault("it has no thickness; give t_nom or t_core", "t_nom", "t_core")
        if "fyb" not in cells:
            self.fault("it has no grade; give fyb", "fyb")
        if any(name in cells and name not in found for name in ("t_nom", "t_core")):
            return []
        nominal, cores, grades = (found.get(name, []) for name in STEEL)
        if nominal and cores:
            pairs = list(zip(nominal, cores, strict=False))
            if len(nominal) != len(cores) or not all(0.6 * a <= b <= a for a, b in pairs):
                cause = "each t_nom needs its t_core, in the same order and no thicker"
                self.fault(cause, "t_core")
                return []
        elif nominal:
            pairs = [(t_nom, self._core(t_nom, settings)) for t_nom in nominal]
        else:
            pairs = [(None, t) for t in cores]
        single, continuous = (self._foot_traffic(name, len(pairs)) for name in FOOT_TRAFFIC)
        sheets = list(zip(pairs, self._bonds(len(pairs)), single, continuous, strict=True))
        tested = found.get("for_fyb", grades)
        return [
            Steel(t_nom, t, fyb, bond, (one, more) if fyb in tested else (None, None))
            for fyb in grades
            for (t_nom, t), bond, one, more in sheets
            if t
        ]

    def _read_cell(self, column: str, cell: Cell) -> Any:
        arg = self.schema.arguments.get(column)
        if arg is None:
            text = read_text(column, cell)
            if column == "use" and text.casefold() not in USES:
                raise InputError(f"use is {quoted(cell)}; it must be {' or '.join(USES)}")
            return text.casefold() if column == "use" else text
        if source := STEEL.get(column) or BOND.get(column):
            return read_list(column, arg, cell, source.whole)
        if column in self.schema.tested:
            return read_tested(column, arg, cell)
        if column in FOOT_TRAFFIC:
            parts = cell.strip("; ").split(";") if isinstance(cell, str) else [cell]
            return [
                span
                for part in parts
                for span in ([None] if _is_none(part) else read_list(column, arg, part))
            ]
        if column == "position" or column in OWN_SETTINGS:
            return read_setting(column, cell, self.schema)
        return read_value(column, arg, cell)

    def _foot_traffic(self, name: str, count: int) -> list[float | None]:
        """For each of the row's thicknesses. Like any test, it holds for one steel."""
        spans: list[float | None] = self.found.get(name, [])
        if spans and count and len(spans) != count:
            self.fault(f"{name} must have one value for each thickness, or the word none", name)
        elif spans and len(self.found.get("fyb", ())) > 1 and "for_fyb" not in self.found:
            self.fault(f"{name} holds for one grade; give each grade a row, or give for_fyb", name)
        return spans if len(spans) == count else [None] * count

    def _bonds(self, count: int) -> list[Bond | None]:
        """For each of the row's thicknesses. One value holds for them all."""
        given = self.given(BOND)
        lists = {name: self.found[name] for name in given if name in self.found}
        if ("m" in given) != ("k" in given):
            has, lacks = ("m", "k") if "m" in given else ("k", "m")
            self.fault(f"it has {has} without {lacks}; give both or neither", lacks, has)
        elif odd := [name for name, values in lists.items() if len(values) not in (1, count)]:
            self.fault(f"{odd[0]} must have one value, or one for each thickness", *odd)
        elif given and len(lists) == len(given):
            return [Bond(**{n: v[i % len(v)] for n, v in lists.items()}) for i in range(count)]
        return [None] * count

    def _core(self, t_nom: float, settings: Settings) -> float | None:
        t = self.schema.functions["CORE_THICKNESS"](t_nom, settings.coating, settings.tolerance)
        if isinstance(t, CellError):
            self.fault(f"t_nom {t_nom:g} mm: {t.reason}", "t_nom")
        return round(t, 12) if isinstance(t, float) else None


def _is_none(cell: Cell) -> bool:
    return text_of(cell).casefold() in ("none", *DASHES)
