"""What each labelled number may mean, and which numbers a step may have been made from."""

import re
import unicodedata
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from xlcalc.check.rows import Item, symbol_key
from xlcalc.check.steps.terms import RATIO, TERMS, Term
from xlcalc.check.steps.units import LENGTH, NUMBER, plain_unit
from xlcalc.files.address import Position

_SUFFIX = re.compile(
    r"(\d|[abfs]|end|int|ext|mid|span|sup|supp|support|feld|stutze|sag|hog|pos|neg|top|bot|[ck]at\d)$"
)
_FACTOR = re.compile(r"\b(term|terme|factor|facteur|fattore|ratio)\b|faktor\b|beiwert\b")
_ACTIONS = {"N_Ed", "M_Ed", "F_Ed", "V_Ed"}
_NO_PLAIN_SUM = re.compile(r"(?i)MAX|MIN|IF|^[\d.]+ ?[-/]")
_SUM = re.compile(r"(?i)intera[ckz]|combin|1[.,]25")
_MOST_ANCESTORS = 80
_RESISTANCES = {"M_Rd", "R_w", "R_Rd", "V_w", "V_Rd", "V_l_Rd"}


@dataclass(eq=False)
class Number:
    """A labelled number. `sizes` has, for each term that it may be, its unit's possible sizes."""

    item: Item
    sizes: dict[str, tuple[float, ...]]
    by_symbol: bool
    reads: list["Number"] = field(default_factory=list)
    read_by: list["Number"] = field(default_factory=list)

    @property
    def is_passed_through(self) -> bool:
        """Whether it is only working, so that the cells behind it are the inputs."""
        is_working = self.sizes.keys() <= {"utilisation", "rho_row"} or self.is_characteristic
        return bool(self.reads) and is_working

    @cached_property
    def ratio_of(self) -> str:
        """The action that its symbol divides by a resistance, as M/Mc does, if any."""
        symbol = symbol_key(self.item.symbol)
        match = re.fullmatch(RATIO, symbol)
        if not match or symbol.endswith(("ed", "sd")) or _SUM.search(self.item.description):
            return ""
        return f"{match[1].replace('r', 'f').upper()}_Ed"

    @cached_property
    def is_characteristic(self) -> bool:
        """Whether it is a resistance before its partial factor."""
        if not self.sizes.keys() & _RESISTANCES:
            return False
        symbol, words = symbol_key(self.item.symbol), plain_words(self.item.description)
        told = re.search("ch?ara[ck]ter|unfactored", words)
        return "rk" in symbol or bool(told and "rd" not in symbol)


@lru_cache(maxsize=4096)
def plain_words(text: str) -> str:
    """In lower case, without accents."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(c for c in letters if not unicodedata.combining(c)).strip(" :=")


def _fits(term: Term, unit: str) -> bool:
    return not unit or unit in term.dimension.sizes


def _may_be_plain(term: Term) -> bool:
    return term.dimension is NUMBER or term.key in ("webs", "m", "k", "phi", "tolerance")


@lru_cache(maxsize=4096)
def _labelled(symbol: str, description: str, unit: str) -> tuple[list[Term], list[Term], set[str]]:
    """The terms that the symbol names, those that the words name, and the keys of vague ones."""
    terms = [term for term in TERMS.values() if _fits(term, unit)]
    words = plain_words(description)
    described = [term for term in terms if term.words and re.search(term.words, words)]
    if not unit and _FACTOR.search(words):  # a "radius term" is no radius
        described = [term for term in described if term.dimension is not LENGTH]
    key = symbol_key(symbol or description).replace("rk", "rd")
    for spelling in (key, _SUFFIX.sub("", key) if len(key) > 2 else key):
        named = [term for term in terms if re.fullmatch(term.spellings, spelling)]
        vague = [term for term in described if term.vague and re.fullmatch(term.vague, spelling)]
        if named or vague:
            return named + vague, described, {term.key for term in vague}
    return [], described, set()


def _sizes(terms: Sequence[Term], value: float, unit: str) -> dict[str, tuple[float, ...]]:
    found = {}
    for term in terms:
        sizes = (term.dimension.sizes[unit],) if unit else term.dimension.usual
        if unit == "%" and term.key != "tolerance":
            sizes = (0.01, 1.0) if value > 3 else (1.0,)
        if fitting := tuple(size for size in sizes if term.low <= value * size <= term.high):
            found[term.key] = fitting
    return found


def by_unit_alone(number: Number) -> dict[str, tuple[float, ...]]:
    """What a formula with an unknown label may be, if all that it reads is known."""
    unit = plain_unit(number.item.unit)
    if not all(read.sizes or read.reads for read in number.reads):
        return {}
    terms = [term for term in TERMS.values() if _fits(term, unit)]
    return {"utilisation": (1.0,)} | _sizes(terms, number.item.value, unit)


def _number(item: Item) -> Number:
    """Symbol, unit and range decide. Words break ties, and stand in for an unknown symbol."""
    unit = plain_unit(item.unit)
    symbol, description = item.symbol, item.description
    if description.endswith("+"):  # the M of "Check N + M" is not the row's symbol
        symbol, description = "", f"{description} {symbol}"
    named, described, vague = _labelled(symbol, description, unit)
    if item.unit and not unit:  # a dash: it is a plain number
        named, described = ([t for t in terms if _may_be_plain(t)] for terms in (named, described))
    sizes = _sizes(named, item.value, unit)
    if not unit and TERMS["utilisation"] in described and _SUM.search(description):
        return Number(item, _sizes([TERMS["utilisation"]], item.value, unit), bool(sizes))
    if not sizes and unit and item.formula and len(named) == 1 and len(symbol_key(symbol)) > 1:
        # Symbol and unit agree, so a formula's implausible result is wrong and not something else.
        sizes = {named[0].key: (named[0].dimension.sizes[unit],)} if item.value > 0 else {}
    if not sizes:
        return Number(item, _sizes(described, item.value, unit), by_symbol=False)
    told = {term.key for term in described} & sizes.keys()
    if "t" in told or len(told & vague) > 1:
        told -= vague
    elif told & vague:
        told &= vague
    if told == {"M_curved"} or told == {"M_flat"}:
        sizes["M_Rd"] = sizes[next(iter(told))]
        told.add("M_Rd")
    return Number(item, {key: sizes[key] for key in sizes if key in told or not told}, True)


class Numbers:
    """The labelled numbers of a workbook, found by term and by place."""

    def __init__(self, items: Sequence[Item]) -> None:
        self.all = [_number(item) for item in items]
        at = {(n.item.sheet, n.item.position): n for n in self.all}
        for number in self.all:
            number.reads = [at[place] for place in number.item.reads if place in at]
            for read in number.reads:
                read.read_by.append(number)
            if number.is_characteristic and not number.reads:
                number.sizes = {k: v for k, v in number.sizes.items() if k not in _RESISTANCES}
        self._links: dict[str, set[str]] = defaultdict(set)
        for number in self.all:
            self._links[number.item.sheet].update(read.item.sheet for read in number.reads)
        self._settle_thicknesses()
        self._settle_forces()
        self._settle_ratios()
        self._settle_interactions()
        self._settle_chains()
        self._lists: dict[tuple[object, ...], list[Number]] = defaultdict(list)
        for number in sorted(self.all, key=_position):
            sheet, (row, column) = number.item.sheet, number.item.position
            for key in () if number.is_characteristic and number.reads else number.sizes:
                self._lists[_column_of(key, number)].append(number)
                for place in ((), (sheet,), (sheet, "row", row), (sheet, "column", column)):
                    self._lists[key, *place].append(number)

    def _settle_forces(self) -> None:
        """Beside a resistance in kN/m, one in kN is that of a web."""
        for web, metre in (("R_w", "R_Rd"), ("V_w", "V_Rd")):
            numbers = [n for n in self.all if metre in n.sizes and n.item.unit]
            sheets = {n.item.sheet for n in numbers if "/" in n.item.unit and web not in n.sizes}
            for number in numbers:
                if web in number.sizes and number.item.sheet in sheets:
                    del number.sizes[metre]

    def _settle_ratios(self) -> None:
        """A bare n or m beside NEd or MEd is a ratio, and not the action itself."""
        actions = [(n, key) for n in self.all for key in _ACTIONS & n.sizes.keys()]
        with_unit = {(n.item.sheet, key) for n, key in actions if plain_unit(n.item.unit)}
        for number, key in actions:
            item = number.item
            if plain_unit(item.unit) or len(symbol_key(item.symbol)) != 1:
                continue
            divides = "/" in (item.formula or "") and any(key in n.sizes for n in number.reads)
            if divides or (item.sheet, key) in with_unit:
                del number.sizes[key]

    def _settle_interactions(self) -> None:
        """Whatever its label, a sum made from just two actions and their resistances is one."""
        for number in self.all:
            formula = number.item.formula or ""
            if number.sizes or "+" not in formula or plain_unit(number.item.unit):
                continue
            if _NO_PLAIN_SUM.search(formula) or not number.reads:
                continue
            behind = [n for n in ancestry(number, 1)[0] if "alpha_arch" not in n.sizes]
            actions = sum(bool(n.sizes.keys() & _ACTIONS) for n in behind)
            resistances = sum(bool(n.sizes.keys() & {*_RESISTANCES, "N_Rd"}) for n in behind)
            if (actions, resistances, len(behind)) == (2, 2, 4):
                number.sizes = _sizes([TERMS["utilisation"]], number.item.value, "")

    def _settle_chains(self) -> None:
        """A formula tells what some of its inputs are.

        Two ρ that a third is made from are rows of the table. The moment that a curved sheet's
        is worked out from is the flat sheet's.
        """
        for number in self.all:
            rows = [n for n in number.reads if "rho_emboss" in n.sizes]
            interpolates = any(n.sizes.keys() & {"t", "t_nom"} for n in number.reads)
            if len(rows) > 1 and interpolates and not plain_unit(number.item.unit):
                number.sizes = {"rho_emboss": (1.0,)}
                for row in rows:
                    row.sizes = {"rho_row": (1.0,)} if row.reads else {}
            if "M_curved" in number.sizes and len(number.reads) == 1:
                flat = number.reads[0]
                is_calculated = any("W_eff" in n.sizes for n in flat.reads)
                if "M_Rd" in flat.sizes and "M_curved" not in flat.sizes and is_calculated:
                    flat.sizes["M_flat"] = flat.sizes["M_Rd"]
                    number.sizes = {"M_curved": number.sizes["M_curved"]}

    def _settle_thicknesses(self) -> None:
        """Beside a core thickness, a greater plain t that is typed in is the nominal one."""
        cores: dict[str, set[float]] = defaultdict(set)
        plain = []
        for number in (n for n in self.all if "t" in n.sizes):
            item = number.item
            if symbol_key(item.symbol) in ("t", "e") and not number.reads:
                plain.append(number)
            else:
                cores[item.sheet].add(round(item.value * number.sizes["t"][0], 2))
        for number in plain:
            item = number.item
            is_core = re.search(TERMS["t"].words, plain_words(item.description))
            mm = item.value * number.sizes["t"][0]
            if not is_core and any(0.01 < mm - core < 0.09 for core in cores[item.sheet]):
                number.sizes = {"t_nom": number.sizes["t"]}

    def around(self, key: str, result: Number) -> list[Number]:
        """All that may be `key` in the result's row, or else its column, worksheet or workbook."""
        sheet, (row, column) = result.item.sheet, result.item.position
        for place in ((sheet, "row", row), (sheet, "column", column), (sheet,), ()):
            found = self._lists.get((key, *place))
            if found and found != [result]:
                return found
        return []

    def in_column(self, key: str, result: Number) -> int:
        """How many numbers in the result's column and unit may be `key`."""
        return len(self._lists.get(_column_of(key, result), ()))

    def may_feed(self, sheet: str, result: Number) -> bool:
        """Whether the inputs of a result that reads none can be taken from this worksheet.

        It must be the result's own, or one that the formulas there read. Pasted results may take
        any, unless another worksheet has such results too.
        """
        here = result.item.sheet
        if sheet == here or self._links[here]:
            return sheet == here or sheet in self._links[here]
        count = self._lists.get
        return all(len(count((key,), ())) == len(count((key, here), ())) for key in result.sizes)

    def counterpart(self, key: str, result: Number, own_key: str) -> Number:
        """Of as many inputs as there are results, the one that has the result's rank."""
        results = self._lists[_column_of(own_key, result)]
        rank = bisect_left(results, _position(result), key=_position)
        return self.around(key, result)[min(rank, len(results) - 1)]

    def nearest(self, key: str, result: Number) -> list[Number]:
        """The nearest that may be `key`: two above the result, then one below."""
        found = self.around(key, result)
        i = bisect_left(found, _position(result), key=_position)
        near = [*reversed(found[max(i - 2, 0) : i]), *found[i : i + 2]]
        return [number for number in near if number is not result and key in number.sizes][:3]


def _column_of(key: str, number: Number) -> tuple[object, ...]:
    item = number.item
    return key, item.sheet, "unit", item.position[1], item.unit, number.ratio_of


def _position(number: Number) -> Position:
    return number.item.position


def ancestry(result: Number, depth: int = _MOST_ANCESTORS) -> list[list[Number]]:
    """The numbers behind a formula, by generation. The first is what it takes as its inputs."""
    generations: list[list[Number]] = []
    seen, waiting = {result}, list(result.reads)
    while waiting and len(seen) < _MOST_ANCESTORS and len(generations) < depth:
        generation = []
        while waiting and len(seen) < _MOST_ANCESTORS:
            number = waiting.pop(0)
            if number not in seen:
                seen.add(number)
                if number.is_passed_through:
                    waiting += number.reads
                else:
                    generation.append(number)
        generations.append(generation)
        waiting = [read for number in generation for read in number.reads]
    return generations
