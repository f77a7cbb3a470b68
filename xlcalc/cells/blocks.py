"""Labelled blocks: a range with labels in its first column and their values beside them."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import chain, zip_longest
from typing import Any, ClassVar

from xlcalc.cells.arguments import Arg, Choice, ErrorInArgument, as_grid, is_blank, quote
from xlcalc.cells.label_text import Labels, spelling
from xlcalc.cells.number_text import readings
from xlcalc.cells.unit_text import is_unit, same_unit
from xlcalc.cells.values import Cell, CellError, Value
from xlcalc.errors import InputError, XlcalcError
from xlcalc.working import is_recording

_GRADE = re.compile(r"\s*[Ss]\s*\d")
_MOST_ROWS_CACHED = 500


@dataclass(frozen=True)
class Label:
    """A label, and the values in its row. Those that are not required come last."""

    name: str
    values: tuple[Arg, ...]
    repeats: bool = False
    twin: str = ""
    """What the label means with its first letter in the other case, as I and i differ."""
    listed: bool = False
    """Its one kind of value may fill any number of columns, and is read as a tuple."""
    gap: str = ""
    """The word that may stand in a list for no value, and is read as None."""
    alias: str = ""
    """Another way to write it."""
    strict: bool = False
    """Text with a digit in it, just after the list, is a mistyped value and no note."""

    @classmethod
    def of(cls, value: Arg) -> "Label":
        """A label with one value, whose name it takes."""
        return cls(value.name, (value,))


def _is_number(cell: Cell) -> bool:
    """Whether a cell that is not blank holds anything but a note, such as "= 6 cm"."""
    if not isinstance(cell, str):
        return cell is not None
    numbers, rest = readings(cell)
    return bool(numbers) and "=" not in cell and (not rest or is_unit(rest))


def _is_words(cell: Cell) -> bool:
    if not isinstance(cell, str) or is_blank(cell):
        return False
    return not re.search(r"\d", cell) or is_unit(cell)


def _check_unit(label: Label, unit: str) -> None:
    if not any(same_unit(unit, value.unit) for value in label.values):
        wanted = f"be in {label.values[0].unit}" if label.values[0].unit else "have no unit"
        raise InputError(f"{label.name} is marked {quote(unit)}; it must {wanted}")


def _check_rest(label: Label, cells: list[Cell]) -> None:
    """After the values, only a unit and notes may follow."""
    for cell in cells:
        if _is_number(cell):
            raise InputError(f"{label.name} has a value too many or out of place, {quote(cell)}")
        if isinstance(cell, str) and is_unit(cell) and not same_unit(cell, ""):
            _check_unit(label, cell.strip("()[] "))


def _read_list(label: Label, cells: list[Cell]) -> tuple[Any, ...] | None:
    (arg,) = label.values

    def is_gap(cell: Cell) -> bool:
        return bool(label.gap) and isinstance(cell, str) and cell.strip().casefold() == label.gap

    def is_value(cell: Cell) -> bool:
        if getattr(arg, "grade", False) and isinstance(cell, str) and _GRADE.match(cell):
            return True
        return not is_blank(cell) and (is_gap(cell) or _is_number(cell))

    count = max((i + 1 for i, cell in enumerate(cells) if is_value(cell)), default=0)
    count = count or int(not is_blank(cells[0]))
    after = cells[count] if label.strict and count < len(cells) else None
    if not is_blank(after) and not _is_words(after):
        count += 1
    if any(map(is_blank, cells[:count])):
        instead = f', or "{label.gap}" where there is no test' if label.gap else ""
        raise InputError(f"{label.name} has a blank among its values; give a number{instead}")
    _check_rest(label, cells[count:])
    return tuple(None if is_gap(c) else arg.to_engine(arg.read(c)) for c in cells[:count]) or None


def _read_values(label: Label, cells: list[Cell]) -> Any:
    if label.listed:
        return _read_list(label, cells)
    count = len(label.values)
    for i, (value, cell) in enumerate(zip(label.values, cells, strict=False)):
        # Where a further number is optional, a unit or words without a digit begin the notes.
        if i and _is_words(cell) and value.limits and not value.required:
            count = i
            break
    values = [v.to_engine(v.read(cell)) for v, cell in zip_longest(label.values, cells[:count])]
    _check_rest(label, cells[count:])
    return values[0] if len(values) == 1 else tuple(values)


def need(found: Mapping[str, Any], names: Iterable[str], what: str) -> None:
    """Refuse a block that lacks any of the labels, naming them all."""
    if missing := [name for name in names if name not in found]:
        raise InputError(f"{what} lacks {', '.join(missing)}")


@dataclass(frozen=True)
class Block(Arg):
    """A labelled range, passed whole.

    `build` receives the labels that have values, in the engine's units: a value, a tuple where
    the label has several, and a list of those where it repeats. It says which labels it `need`s.
    Its result is cached, so nobody may change it.
    """

    labels: tuple[Label, ...]
    build: Callable[[dict[str, Any]], Any]
    summary: Callable[[Any], str] = field(default=lambda _: "labelled block", kw_only=True)
    headings: tuple[str, ...] = field(default=(), kw_only=True)
    """Words that may head a group of rows, in a row that holds no value."""

    broadcasts: ClassVar[bool] = False

    @property
    def allowed(self) -> str:
        return "a range with labels in its first column"

    def describe(self, value: Any) -> Cell:
        return self.summary(value)

    def read(self, value: Value) -> Any:
        rows = tuple(map(tuple, as_grid(value)))
        # Building may record steps, which a cached result would leave out of the working.
        if is_recording() or len(rows) > _MOST_ROWS_CACHED:
            return self._read_rows(rows)
        # The types are part of the key because True == 1.
        return self._cached(rows, tuple(map(type, chain.from_iterable(rows))))

    @cached_property
    def _cached(self) -> Callable[..., Any]:
        return lru_cache(maxsize=256)(lambda rows, _types: self._read_rows(rows))

    @cached_property
    def _known(self) -> Labels:
        aliases = {label.alias: label.name for label in self.labels if label.alias}
        return Labels((label.name for label in self.labels), **aliases)

    def label_in(self, text: str) -> tuple[Label | None, str]:
        """The label that a text names, if any, and the unit that it states."""
        name, unit = self._known.read(text)
        return next((label for label in self.labels if label.name == name), None), unit

    def _read_rows(self, rows: Sequence[Sequence[Cell]]) -> Any:
        if all(is_blank(cell) for row in rows for cell in row):
            return self._missing()
        return self.build(self.labelled(rows))

    def labelled(self, rows: Sequence[Sequence[Cell]]) -> dict[str, Any]:
        """The labels of a range that have values, as `build` receives them."""
        filled = [(i, row) for i, row in enumerate(rows, 1) if not all(map(is_blank, row))]
        for i, row in filled:
            for cell in row:
                if isinstance(cell, CellError):
                    raise ErrorInArgument.of(f"{self.name}, row {i},", cell)
        if max(map(len, rows)) < 2:
            raise InputError(f"{self.name} must be {self.allowed} and values beside them")
        found: dict[str, Any] = {}
        for i, (first, *cells) in filled:
            try:
                self._read_row(first, cells, found)
            except XlcalcError as error:
                raise error.but(f"{self.name}, row {i}: {error}") from None
        return {name: value for name, value in found.items() if value is not None}

    def _read_row(self, first: Cell, cells: list[Cell], found: dict[str, Any]) -> None:
        text = first if isinstance(first, str) else "" if first is None else quote(first)
        label, unit = self.label_in(text)
        if label is None:
            close = self._known.nearest(text)
            given = [cell for cell in cells if not is_blank(cell)]
            only_words = not any(map(self._is_value, (first, *given)))
            is_title = not found and not (close and given)
            is_note = is_blank(first) and is_blank(cells[0])
            is_heading = spelling(text) in self.headings
            if only_words and (is_title or is_note or is_heading):
                return
            if is_blank(first):
                raise InputError(f"{quote(given[0])} has no label")
            hint = f"; did you mean {close}?" if close else "; the function reference lists them"
            raise InputError(f"{quote(first)} is not a known label{hint}")
        if unit:
            _check_unit(label, unit)
        elif label.twin and text.strip()[0] != label.name[0]:
            raise InputError(
                f"{quote(first)} would be {label.twin}; give {label.name}, "
                f"in {label.values[0].unit}"
            )
        if label.repeats:
            found.setdefault(label.name, []).append(_read_values(label, cells))
        elif label.name in found:
            raise InputError(f"{label.name} is given twice")
        else:
            found[label.name] = _read_values(label, cells)

    def _is_value(self, cell: Cell) -> bool:
        return _is_number(cell) or any(
            isinstance(value, Choice) and value.find(cell) is not None
            for label in self.labels
            for value in label.values
        )


def block_of(args: Iterable[Arg], name: str) -> Block:
    """The block of that name among a function's arguments."""
    return next(arg for arg in args if isinstance(arg, Block) and arg.name == name)
