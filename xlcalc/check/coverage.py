"""The labelled results that nothing compared, for which a file is only partly checked."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

from xlcalc.cells.declare import Functions
from xlcalc.cells.unit_text import factor
from xlcalc.check.joining import Cells, cells_compared, cells_read
from xlcalc.check.model import Calculation, Quantity
from xlcalc.check.reads import Place, reads_of
from xlcalc.check.rows import Item, items_of, symbol_key
from xlcalc.check.steps.judging import UTILISATION_LIMITS
from xlcalc.files.address import a1, parse_area
from xlcalc.files.book import Workbook

_FORCES = ("kN", "kN/m", "kNm")
_PRESSURE = re.compile(r"(?i)/ ?m\^?[2²]|kpa")
_RESISTANCE = re.compile(r"[mnrvfqt][a-z]{0,3}r[dk].{0,5}")
_UTILISATION = re.compile(r"eta\d?|uc|util.*|.+/.*r[dk].*")
_RESULT = re.compile(
    rf"{_UTILISATION.pattern}|ur?|ratio|[abiw]eff?.?.?.?|chid?|rho|tred|sigmacr.?.?"
)
_REDUCTION = re.compile("rho|chid?|sigmacr.?.?")
_RESULT_WORDS = re.compile(
    r"(?i)utili[sz]|unity|intera[ck]tion|taux de|ausnutz|auslast|r[eé]sistan|capacit|tragf[äa]"
    r"|beanspruchbar|deflection|fl[èe]che|durchbieg|\bcheck\b|nachweis|v[eé]rifica"
)
_INTERACTION = re.compile(r"(?i)utili[sz]ation|unity|intera[ckz]|ausnutz|auslast|[<≤]=? ?1\b")
_CALL = re.compile(r"([A-Za-z_][\w.]*)\(")
_CHOICE = re.compile(r"(?i)\+?(?:(?:MIN|MAX|ABS|ROUND\w*)\()*[^-+*/^(]*")


def uncompared(
    book: Workbook, calculations: Sequence[Calculation], functions: Functions
) -> list[Quantity]:
    """The resistances, utilisations and loads that are calculated, and that nothing vouches for.

    A value on the way to one that was compared is vouched for by it. An input is taken as given,
    and so is what leads to it, unless the sheet works it out as a resistance, a reduction factor
    or a critical stress.
    """
    findings = {(f.sheet, f.cell) for c in calculations for f in c.findings}
    compared = _places(cells_compared(calculations) | findings)
    inputs = _places(
        {(q.sheet, q.cell) for c in calculations for q in c.quantities if q.role == "input"}
    )
    read = _places(cells_read(calculations))
    known = {(item.sheet, item.position): item for item in items_of(book)}
    results = [
        item
        for item in known.values()
        if (item.sheet, item.position) not in compared
        and (_is_result(item) or _is_verdict(item, known))
    ]
    if not results:
        return []
    vouched = _leading_to(book, compared, stop=inputs) - (inputs - compared)
    given = _leading_to(book, inputs, stop=set())
    typed = {name for name, sheet in book.sheets.items() if not sheet.formulas}
    typed &= {calculation.sheet for calculation in calculations}

    def is_left(item: Item) -> bool:
        place = item.sheet, item.position
        if place in vouched:
            return False
        if item.formula is None:
            # A typed number is a result on a sheet of values, or where it ends a run of formulas.
            sheet, (row, column) = book.sheets[item.sheet], item.position
            among_results = item.sheet in typed or (row - 1, column) in sheet.formulas
            return among_results and place not in read and place not in given
        if _only_repeats(book, item) or _calls_engine(item.formula, functions):
            return False
        is_reduction = _REDUCTION.fullmatch(symbol_key(item.symbol))
        return place not in given or _is_resistance(item) or bool(is_reduction)

    return [
        Quantity(
            "result", i.symbol or i.description[:60], i.sheet, a1(*i.position), i.value, i.unit
        )
        for i in results
        if is_left(i)
    ]


def _places(cells: Cells) -> set[Place]:
    areas = ((sheet, parse_area(cell)) for sheet, cell in cells)
    return {(sheet, at) for sheet, area in areas if area for at in area.positions()}


def _leading_to(book: Workbook, ends: Iterable[Place], stop: set[Place]) -> set[Place]:
    """`ends` and the cells that their formulas read, as far back as `stop`."""
    waiting = list(ends)
    seen = set(waiting)
    while waiting:
        sheet, position = waiting.pop()
        entry = book.sheets[sheet].cells.get(position) if sheet in book.sheets else None
        for place in reads_of(book, sheet, entry.formula) if entry and entry.formula else ():
            if place not in seen:
                seen.add(place)
                if place not in stop:
                    waiting.append(place)
    return seen


@lru_cache(maxsize=1024)
def _is_force(unit: str) -> bool:
    """Whether it is the unit of a force, a moment or a load, and not of a stress."""
    load = _PRESSURE.search(unit) and factor(unit, "kN/m²")
    return bool(load) or any(factor(unit, force) for force in _FORCES)


def _is_resistance(item: Item) -> bool:
    return bool(_RESISTANCE.fullmatch(symbol_key(item.symbol))) and "/" not in item.symbol


def _is_result(item: Item) -> bool:
    if _is_resistance(item):
        return True
    if item.formula is None:
        told = _INTERACTION.search(item.description) and item.value not in UTILISATION_LIMITS
        return bool(told or _UTILISATION.fullmatch(symbol_key(item.symbol)))
    return bool(
        _is_force(item.unit)
        or _RESULT.fullmatch(symbol_key(item.symbol))
        or _RESULT_WORDS.search(item.description)
    )


def _is_verdict(item: Item, known: Mapping[Place, Item]) -> bool:
    """Whether it is a plain number worked out from forces, as a utilisation is under any name."""
    if item.unit.strip("[]()-– %"):
        return False
    first = [known[place] for place in item.reads if place in known]
    second = [known[p] for read in first if not read.unit for p in read.reads if p in known]
    return sum(_is_force(read.unit) for read in first + second) > 1


def _only_repeats(book: Workbook, item: Item) -> bool:
    """Whether it only picks or rounds other cells, or gives one in another unit."""
    if item.reads and _CHOICE.fullmatch(item.formula or ""):
        return True
    if len(item.reads) != 1:
        return False
    sheet, position = item.reads[0]
    source = book.sheets[sheet].values.get(position)
    if not isinstance(source, float) or not 0 < abs(item.value / (source or math.inf)) < math.inf:
        return False
    power = math.log10(abs(item.value / source))
    return abs(power - round(power)) < 1e-9


def _calls_engine(formula: str, functions: Functions) -> bool:
    """Such a cell is xlcalc's own result, and is looked at for being stale."""
    return any(name.rpartition(".")[2].upper() in functions for name in _CALL.findall(formula))
