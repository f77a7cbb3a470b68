"""Every plausible way to get a step from the numbers around it."""

import inspect
import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, product

from xlcalc.check.rows import symbol_key
from xlcalc.check.steps.embossments import kinds_named, kinds_shown
from xlcalc.check.steps.meanings import Number, Numbers, ancestry, plain_words
from xlcalc.check.steps.rules import AGAINST_ONE, DEFAULTS, GIVING, MIX_UPS, Formula, Rule
from xlcalc.check.steps.terms import TERMS
from xlcalc.errors import XlcalcError
from xlcalc.resistance.crippling_rules import crippling_alpha

_MOST_WAYS, _MOST_INPUT_WAYS = 96, 16
_CATEGORY = re.compile(r"\b[ck]at(?:egor(?:y|ie|ia))?\W*([12])\b")
_SUPPORTS = {
    1: re.compile(
        r"end (support|bearing|reaction)|(end|rand)auflager|appui (d.extremite|de rive)"
        r"|(apoyo|apoio|appoggio) (d[ei] |d.)?e[sx]trem|eind(opleg|steun)|andstod|podpor\w* skrajn"
    ),
    2: re.compile(
        r"(internal|inner|intermediate|interior|middle) (support|bearing)|zwischen(auflager|stutz)"
        r"|(mittel|innen)(auflager|stutz)|appui (interm|central|interieur)"
        r"|(apoyo|apoio|appoggio) (inter|central)|(tussen|midden)(opleg|steun)|mellanstod"
        r"|podpor\w* posredn"
    ),
}
_SHORT_SUPPORTS = {
    1: re.compile(r"(?<![a-z])end(?![a-z])"),
    2: re.compile(r"(?<![a-z])(int|internal|inner|intermediate)(?![a-z])"),
}
"""Enough in a cell's own label."""
_LIMIT_OF_SUM = re.compile(r"[<≤]=? ?1[.,]25")
_DECIMAL = re.compile(r"(?<![\w$.])\d*\.?\d+")
_STATED = {
    "cleats": re.compile(
        r"(?<!\bno )(?<!without )(?<!not )\b(cleat|stiffened at|with stiffening)"
        r"|mit (aus|ver)?steif|avec raidiss"
    ),
    "uniform": re.compile(r"uniform|\budl\b|gleich(last|streck|mass|flach)|repartie|l ?/ ?4"),
    "continuous": re.compile("continu|durchlauf"),
}
"""Conditions that a rule can name as an argument. It then holds only where the sheet says so."""


@dataclass(frozen=True, eq=False)
class Way:
    """A term's value: from a `number`, from a `rule` on `inputs`, or else the `constant`."""

    key: str
    number: Number | None = None
    constant: float = 1.0
    """For a number, the size of its unit."""
    rule: Rule | None = None
    inputs: tuple["Way", ...] = ()
    doubtful: bool = False
    note: str = ""

    def parts(self) -> Iterator["Way"]:
        """Itself and all that it is made from."""
        yield self
        for way in self.inputs:
            yield from way.parts()

    @cached_property
    def numbers(self) -> set[Number]:
        """The cells that it uses."""
        return {self.number} if self.number else {n for way in self.inputs for n in way.numbers}

    def value(
        self,
        cells: Mapping[Number, float] | None = None,
        terms: Mapping[str, float] | None = None,
        swap: tuple[Rule, Formula] | None = None,
    ) -> float:
        """NaN if the engine refuses. Other values of cells or terms, or a mistake, can be given."""
        if terms and self.key in terms:
            return terms[self.key]
        if self.number:
            return (cells or {}).get(self.number, self.number.item.value) * self.constant
        if not self.rule:
            return self.constant
        given = {way.key: way.value(cells, terms, swap) for way in self.inputs}
        if any(map(math.isnan, given.values())):
            return math.nan
        compute = self.rule.compute
        if swap and swap[0] is self.rule:
            compute = swap[1]
            given = {key: given[key] for key in inspect.signature(compute).parameters}
        try:
            return float(compute(**given))
        except (XlcalcError, ArithmeticError, ValueError, TypeError):  # TypeError: a complex root
            return math.nan


class Readings:
    """The ways to one `result`. `remarks` are all the texts of its worksheet, as plain words."""

    def __init__(self, result: Number, numbers: Numbers, remarks: str) -> None:
        self.result, self.numbers, self.remarks = result, numbers, remarks
        self.generations = ancestry(result)
        self.read = set(self.generations[0]) if self.generations else set()
        self._known: dict[tuple[str, str], list[Way]] = {}

    def ways(self, key: str) -> Iterator[Way]:
        """The ways to get the result as the term `key`, the usual ones first."""
        for way in self._by_rules(key, (key,), _MOST_WAYS):
            if way.rule in AGAINST_ONE and _LIMIT_OF_SUM.search(self.result.item.description):
                continue
            if (action := self.result.ratio_of) and [p.key for p in way.inputs[:-1]] != [action]:
                continue
            if self._is_not_vertical(way):
                continue
            # α and la are of one support.
            if len({part.value() for part in way.parts() if part.key == "category"}) < 2:
                yield way

    def _is_not_vertical(self, way: Way) -> bool:
        """Whether a shear that is called vertical is added up from forces along the webs."""
        if way.key != "V_Rd" or not re.search("verti[ck]a", self._texts()[0]):
            return False
        web = way.inputs[0].number
        behind = {key for number in (web.reads if web else ()) for key in number.sizes}
        return "s_w" in behind and "phi" not in behind | {part.key for part in way.inputs}

    def _by_rules(self, key: str, path: tuple[str, ...], most: int) -> Iterator[Way]:
        for rule in GIVING.get(key, ()):
            choices = []
            for need in rule.needs:
                choices.append([] if need in path else self._input(need, path))
                if not choices[-1]:
                    break
            for inputs in islice(product(*choices), most):
                yield Way(key, rule=rule, inputs=inputs, note=rule.note)

    def _input(self, key: str, path: tuple[str, ...]) -> list[Way]:
        if (key, path[0]) not in self._known:
            self._known[key, path[0]] = self._find(key, path)[:_MOST_INPUT_WAYS]
        return self._known[key, path[0]]

    def _find(self, key: str, path: tuple[str, ...]) -> list[Way]:
        if key == "category":
            return self._categories()
        if key == "conical":
            return self._kinds_of_embossment()
        if key == "z_far":
            return [replace(way, key=key) for way in self._governing_fibre()]
        if key == "z" and self._governing_fibre():
            return []
        if key in _STATED:
            return [Way(key)] if _STATED[key].search(self.remarks) else []
        if key.startswith("gamma") and self.result.is_characteristic:
            return [Way(key)]
        if read := self._in_formula(key, self.generations[:1]):
            return read + (self._less_coating(read) if key == "t" else [])
        shown = self._in_formula(key, self.generations[1:]) or self._on_sheet(key)
        if key in DEFAULTS:
            note = f"{key} was not found, and is taken as {{:g}}."
            usual = [Way(key, constant=x, note=note.format(x)) for x in DEFAULTS[key]]
            return shown or usual + self._guessed(key)
        if shown and (not self.read or key in ("alpha", "l_a", "t")):
            return shown
        if key == "M_curved" and not self.read:
            return []  # nothing shows that the sheet is curved
        derived = self._by_rules(key, (*path, key), _MOST_INPUT_WAYS)
        ways = [way for way in derived if not math.isnan(way.value())]
        ways.sort(key=lambda way: -len(way.numbers & self.read))
        return shown + ways or self._guessed(key)

    def _governing_fibre(self) -> list[Way]:
        """The farther of two fibres, where the result is the one modulus for both."""
        picks = re.search(r"(?i)\b(MIN|MAX)\(", self.result.item.formula or "")
        fibres = self._in_formula("z", self.generations[:1]) if picks else []
        if len({way.number for way in fibres}) != 2:
            fibres = sorted(self._on_sheet("z"), key=Way.value)
            # Even where the tension zone may yield, the nearer fibre's modulus is too great.
            cells = {way.number for way in fibres}
            if len(cells) != 2 or len(self.numbers.around("W_eff", self.result)) > 1:
                return []
            if symbol_key(self.result.item.symbol) not in ("weff", "wef", "weffmin"):
                return []
        return [replace(max(fibres, key=Way.value), doubtful=False)]

    def _less_coating(self, thicknesses: list[Way]) -> list[Way]:
        """A formula may take the coating off a plain t by itself."""
        coatings = self._in_formula("coating", self.generations[:1])
        if re.search(r"- ?0\.04\b", self.result.item.formula or ""):
            coatings = [Way("coating", constant=0.04)]
        return [
            Way("t", rule=GIVING["t"][0], inputs=(replace(t, key="t_nom"), coating))
            for t, coating in product(thicknesses, coatings)
            if t.number and symbol_key(t.number.item.symbol) in ("t", "e")
        ]

    def copies(self) -> Iterator[Way]:
        """The cell that the result only repeats, or the greatest of several utilisations."""
        reads, formula = self.result.reads, (self.result.item.formula or "").upper()
        if len(reads) == 1:
            for key in (key for key in self.result.sizes if key in reads[0].sizes):
                yield from (Way(key, reads[0], size) for size in reads[0].sizes[key])
        elif reads and formula.startswith("MAX(") and all("utilisation" in n.sizes for n in reads):
            yield Way("utilisation", max(reads, key=lambda number: number.item.value))

    def _in_formula(self, key: str, generations: list[list[Number]]) -> list[Way]:
        for generation in generations:
            if found := [number for number in generation if key in number.sizes]:
                return [
                    Way(key, number, size, doubtful=len(found) > 1)
                    for number in found
                    for size in number.sizes[key]
                ]
        return []

    def _on_sheet(self, key: str) -> list[Way]:
        """Labels alone are beyond doubt if there is one, or one for each such result."""
        near = [n for n in self.numbers.nearest(key, self.result) if self.result not in n.reads]
        count = len(self.numbers.around(key, self.result))
        for own in self.result.sizes if count > 1 and not self.result.is_characteristic else ():
            if own != key and self.numbers.in_column(own, self.result) == count:
                paired = self.numbers.counterpart(key, self.result, own)
                if paired.item.position < self.place and key in paired.sizes:
                    near, count = [paired], 1
                    break
        may_feed = self.numbers.may_feed
        return [
            Way(key, n, size, doubtful=count > 1 or not may_feed(n.item.sheet, self.result))
            for n in near
            for size in n.sizes[key]
        ]

    @property
    def place(self) -> tuple[int, int]:
        """Where the result stands."""
        return self.result.item.position

    def _guessed(self, key: str) -> list[Way]:
        """Unknown cells that the formula reads. They can confirm a result, but never fault it."""
        term = TERMS[key]
        return [
            Way(key, number, size, doubtful=True)
            for generation in self.generations[:1]
            for number in generation
            for size in term.dimension.usual
            if not number.sizes and term.low <= number.item.value * size <= term.high
        ]

    def _texts(self) -> list[str]:
        item = self.result.item
        return [plain_words(f"{item.description} {item.symbol}"), plain_words(item.heading)]

    def _kinds_of_embossment(self) -> list[Way]:
        """From the sheet's words, or else its coefficients. Without either, an indentation."""
        if named := kinds_named(self.remarks):
            return [Way("conical", constant=kind) for kind in named]
        cells = self.read or {
            number for key in ("A_rho", "B_rho") for number in self.numbers.around(key, self.result)
        }
        formulas = " ".join(n.item.formula or "" for n in (self.result, *self.result.reads))
        typed = map(float, _DECIMAL.findall(formulas))
        shown = kinds_shown([*typed, *(number.item.value for number in cells)])
        note = "The sheet does not name the kind of embossment, so it is taken as {}."
        names = "an indentation", "conical"
        return [Way("conical", constant=n, note=note.format(names[n])) for n in shown or (0,)]

    def _categories(self) -> list[Way]:
        """From the nearest text that names one support. A long overhang makes an end category 2."""
        if read := self._in_formula("category", self.generations):
            return read
        overhang, height = self._on_sheet("c"), self._on_sheet("h_w")
        long = bool(overhang and height and overhang[0].value() > 1.5 * height[0].value())
        own = self._texts()[0]
        short = {n for n, words in _SHORT_SUPPORTS.items() if words.search(own)}
        if len(short) == 1 and not _CATEGORY.search(own):
            return [Way("category", constant=2 if long else short.pop())]
        for text in (*self._texts(), self.remarks):
            if text is self.remarks and (cell := self._on_sheet("category")):
                return cell
            named = {int(number) for number in _CATEGORY.findall(text)}
            if len(named) != 1:
                named = {2 if long else n for n, words in _SUPPORTS.items() if words.search(text)}
            if len(named) == 1:
                return [Way("category", constant=named.pop())]
        supports = {1: "an end support (category 1)", 2: "an internal support (category 2)"}
        order: tuple[int, ...] = (2, 1) if self._on_sheet("s_s") else (1, 2)
        if alphas := self._in_formula("alpha", self.generations):
            # One formula cannot take one category's α and the other's bearing length.
            stated = {n for n in order for a in alphas if a.value() == crippling_alpha(n)}
            order = tuple(stated) if len(stated) == 1 else order
        note = "The sheet does not say which support this is, so it is taken as {}."
        return [
            Way("category", constant=n, doubtful=n != order[0], note=note.format(supports[n]))
            for n in order
        ]

    def mistaken(self, way: Way) -> Iterator[tuple[str, float, set[Number]]]:
        """Known mistakes: each one's name, its value, and any other cell that it takes."""
        parts = {part.key: part for part in way.parts()}
        for part in parts.values():
            for cause, formula in part.rule.mistakes.items() if part.rule else ():
                assert part.rule
                yield cause, way.value(swap=(part.rule, formula)), set()
            if part.key.startswith("gamma"):
                yield f"{part.key} is left out", way.value(terms={part.key: 1.0}), set()
                inverse = {part.key: 1 / part.value()}
                yield f"{part.key} multiplies", way.value(terms=inverse), set()
        for key, other, cause in MIX_UPS:
            if key in parts and key != way.key:
                for taken in self._in_formula(other, self.generations) or self._on_sheet(other):
                    yield cause, way.value(terms={key: taken.value()}), taken.numbers
        if "phi" in parts:
            radians = {"phi": math.radians(parts["phi"].value())}
            yield "φ in radians where degrees belong", way.value(terms=radians), set()
