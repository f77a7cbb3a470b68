"""Second thoughts on a step that seems wrong: a label may have been misread."""

from collections.abc import Callable, Container

from xlcalc.check.steps.judging import Step
from xlcalc.check.steps.meanings import Number
from xlcalc.check.steps.rules import GIVING

Judge = Callable[[Number], Step | None]
_MOST_CELLS = 12


def _agrees(step: Step | None) -> bool:
    return bool(step and step.agrees and step.way.rule)


def _without(label: Number, result: Number, judge: Judge) -> Step | None:
    """The result's step if it is right once a cell counts as mere working, which it then stays."""
    sizes, label.sizes = label.sizes, {}
    if _agrees(step := judge(result)):
        return step
    label.sizes = sizes
    return None


def reconsidered(step: Step, judge: Judge, compared: Container[Number]) -> Step | None:
    """The step as it stands, or as it agrees under a better reading, or None if it is no step.

    A formula is not what its label suggests if a later step is right only without that label,
    or is itself the right value of that quantity.
    """
    number = step.number
    if step.agrees or not number.reads:
        return step
    for read in number.reads[:_MOST_CELLS]:
        is_unproven = read.reads and read.sizes and read not in compared
        if is_unproven and (better := _without(read, number, judge)):
            return better
    for later in number.read_by[:_MOST_CELLS]:
        if not later.sizes.keys() & GIVING.keys():
            continue
        other = judge(later)
        if not other or not _agrees(other):
            if _without(number, later, judge):
                return None
        elif other.way.key == step.way.key and number not in other.way.numbers:
            number.sizes = {}
            return None
    return step
