"""Comparing one step with the ways to get it."""

import math
import re
from dataclasses import dataclass
from itertools import product

from xlcalc.check.steps.embossments import kinds_shown
from xlcalc.check.steps.meanings import Number, by_unit_alone, plain_words
from xlcalc.check.steps.ratios import with_own_ratio
from xlcalc.check.steps.readings import Readings, Way
from xlcalc.check.steps.rules import AS_CONICAL, CRIPPLING_FACTORS, GIVING, WITH_OWN_FACTOR
from xlcalc.check.steps.units import plain_unit

TOLERANCE = 0.005
"""The relative difference that two sound calculations may show."""
_MOST_ROUNDING = 0.03
UTILISATION_LIMITS = (1.0, 1.25, 100.0, 125.0)
"""Typed beside a utilisation, these are its limit."""
_DECLARED = re.compile(
    r"\btest|declared|measured|manufacturer|datasheet|versuch|zulassung|hersteller|essai|fabricant"
)


@dataclass(frozen=True)
class Step:
    """A cell and the way to its value. `size` is that of its unit."""

    number: Number
    way: Way
    size: float
    agrees: bool
    cause: str = ""
    sure: bool = True
    """Whether every sound way lies on the same side of the sheet's value."""


def rounding(number: Number) -> float:
    """How far a value that is typed in, or rounded by its formula, may be from the exact one."""
    item = number.item
    formula = (item.formula or "").upper()
    if number.reads and not re.search("ROUND|TRUNC|FLOOR|CEILING|INT\\(", formula):
        return 0.0
    decimals = len(f"{item.value:.10f}".rstrip("0").partition(".")[2])
    half = 0.5 * 10.0 ** -max(decimals, 0 if number.reads else item.decimals or 0)
    cut = re.search("DOWN|UP|TRUNC|FLOOR|CEILING|INT\\(", formula)
    return min(2 * half if cut else half, _MOST_ROUNDING * abs(item.value))


def matches(number: Number, value: float, slack: float = 0.0) -> bool:
    """Whether `value`, in the cell's unit, is the cell's."""
    return abs(number.item.value - value) <= rounding(number) + slack + TOLERANCE * abs(value)


def _drift(way: Way, value: float) -> float:
    """How far a pasted value may have moved through the rounding of the steps before it."""
    earlier = {part.number for part in way.parts() if part.number and part.key in GIVING}
    earlier = {n for n in earlier if not n.sizes.keys() & {"t", "alpha", "l_a"}}
    moved = sum(abs(way.value({n: n.item.value + rounding(n)}) - value) for n in earlier)
    return 0.0 if math.isnan(moved) else min(moved, _MOST_ROUNDING * abs(value))


def judge(readings: Readings) -> Step | None:
    """The step agrees if any sound way gives it. None if nothing can be said beyond doubt."""
    number, read = readings.result, readings.read
    missed: list[tuple[Way, float, float]] = []
    for way in readings.copies():
        for size in number.sizes.get(way.key, (1.0,)):
            if math.isclose(number.item.value * size, way.value()):
                return Step(number, way, size, agrees=True)
    for key, sizes in (number.sizes or by_unit_alone(number)).items():
        for way in readings.ways(key):
            if (read and not way.numbers & read and way.numbers) or (
                not number.sizes and not (read and read <= way.numbers)
            ):
                continue
            if math.isnan(value := way.value()):
                continue
            slack = 0.0 if read else _drift(way, value)
            for size in sizes:
                if matches(number, value / size, slack / size):
                    return Step(number, way, size, agrees=True)
                missed.append((way, size, value / size))
    return _fault(readings, missed) if number.sizes else None


def _fault(readings: Readings, missed: list[tuple[Way, float, float]]) -> Step | None:
    number, read = readings.result, readings.read
    if not read and _DECLARED.search(plain_words(number.item.description)):
        return None
    if not read and "utilisation" in number.sizes and number.item.value in UTILISATION_LIMITS:
        return None
    clear = [
        (way, size, value)
        for way, size, value in missed
        if way.rule
        and (not way.rule.confirms_only or _is_named_ratio(number, way))
        and not any(part.doubtful for part in way.parts())
        and value
    ]
    if not clear:
        return None

    def fit(miss: tuple[Way, float, float]) -> tuple[int, bool, int]:
        """Those that use what the formula reads come first, then those in the likeliest unit."""
        way, _, value = miss
        far = not 0.2 < number.item.value / value < 5
        return len(read - way.numbers), far, 0 if read else -len(way.numbers)

    clear.sort(key=fit)
    best = [miss for miss in clear if fit(miss) == fit(clear[0])]
    sure = len({number.item.value > value for _, _, value in best}) == 1
    if assumed := {p.constant for p in best[0][0].parts() if p.key == "category" and p.note}:
        # The support was only assumed, and α or la may be the sheet's way of stating it.
        if best[0][0].key in ("alpha", "l_a"):
            return None
        # Category 2 gives the most, so a resistance above it is too high at any support.
        is_resistance = best[0][0].key in ("R_w", "R_Rd")
        sure = sure and is_resistance and assumed == {2} and number.item.value > best[0][2]
    for way, size, _ in best[:8]:
        for cause, value, taken in readings.mistaken(way):
            if matches(number, value / size) and read <= way.numbers | taken:
                # A sheet that does not name its embossments may well have conical ones.
                unnamed = any(part.key == "conical" and part.note for part in way.parts())
                sure = sure and not (unnamed and cause == AS_CONICAL)
                return Step(number, way, size, False, cause, sure)
        # The sum itself is right, so it shows which sound way the sheet means.
        for _, _, own in with_own_ratio(way, number):
            if matches(number, own.value() / size) and read <= way.numbers:
                return Step(number, way, size, False)
    way, size, _ = best[0]
    behind = {n for generation in readings.generations for n in generation}
    extra = read - way.numbers - _table_coefficients(way, read)
    if any(part.key.startswith("gamma") for part in way.parts()):
        extra = {n for n in extra if not n.sizes.keys() & {"gamma_M0", "gamma_M1"}}
    if any(part.key == "z_far" for part in way.parts()):
        extra = {n for n in extra if "z" not in n.sizes}
    # A formula that reads something else may be a rule that we do not have.
    if extra:
        return None
    # Words alone do not prove what a typed number is.
    if not number.by_symbol and not read:
        if fit(best[0])[1] or way.key in ("utilisation", "t", "alpha", "l_a"):
            return None
        sure = False
    if read and 2 * len(way.numbers & behind) < len(way.numbers):
        return None
    # Far from its rule, a typed number with no unit may be in one that we did not think of.
    unit_in_doubt = fit(best[0])[1] and not number.item.unit
    if not read and (unit_in_doubt or _is_one_of_several(readings, way)):
        return None
    is_near = not fit(best[0])[1] or _is_slip_of_units(number, way, best[0][2])
    return Step(number, way, size, False, "", sure and is_near)


def _is_slip_of_units(number: Number, way: Way, right: float) -> bool:
    """Whether a formula is out by a power of ten, though it and all its inputs have units."""
    power = math.log10(abs(number.item.value / right)) if number.item.value else 0.5
    has_units = all(plain_unit(n.item.unit) for n in (number, *way.numbers))
    return bool(number.reads) and has_units and abs(power - round(power)) < 0.002


def _is_named_ratio(number: Number, way: Way) -> bool:
    """Whether the symbol itself says that the cell is this action over this resistance."""
    return bool(number.ratio_of) and way.inputs[-1].key not in ("R_w", "M_curved")


def _table_coefficients(way: Way, read: set[Number]) -> set[Number]:
    """The two cells that hold A and B of an embossment's ρ = A·h + B, if they are the table's."""
    depth = next((part.value() for part in way.inputs if part.key == "h_e"), None)
    others = read - way.numbers
    if depth is None or len(others) != 2:
        return set()
    slope, constant = sorted(abs(number.item.value) for number in others)
    fits = math.isclose(constant - slope * depth, way.value(), rel_tol=0.02)
    named = all(number.sizes.keys() & {"A_rho", "B_rho"} for number in others)
    return others if fits or named or kinds_shown((slope, constant)) else set()


def placed(step: Step) -> list[Step]:
    """The step, after the one ratio, or the one bracket of (6.18), that alone makes it wrong."""
    if not step.agrees and step.way.key == "utilisation":
        for cell, right, way in with_own_ratio(step.way, step.number):
            if matches(step.number, way.value() / step.size):
                ratio = Step(cell, right, 1.0, False, step.cause, step.sure)
                return [ratio, Step(step.number, way, step.size, agrees=True)]
    if step.agrees or step.way.key != "R_w":
        return [step]
    given = {way.key: way for way in step.way.inputs}
    for rule, number in product(CRIPPLING_FACTORS, step.number.reads):
        right = Way(rule.gives, rule=rule, inputs=tuple(given[key] for key in rule.needs))
        if number.sizes or not number.reads or not set(number.reads) <= right.numbers:
            continue
        way = Way("R_w", rule=WITH_OWN_FACTOR, inputs=(step.way, right, Way("own", number)))
        if matches(step.number, way.value() / step.size):
            factor = Step(number, right, 1.0, False, step.cause, step.sure)
            return [factor, Step(step.number, way, step.size, agrees=True)]
    return [step]


def _is_one_of_several(readings: Readings, way: Way) -> bool:
    """Whether there are more such results than sets of inputs, so some come from elsewhere."""
    if way.key in ("alpha", "l_a"):
        return False
    count, result = readings.numbers.in_column, readings.result
    inputs = [count(part.key, part.number) for part in way.parts() if part.number]
    return count(way.key, result) > max(inputs, default=1)
