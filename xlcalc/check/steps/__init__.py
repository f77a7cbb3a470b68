"""Checking the single steps of a home-made sheet, each by one rule of ours."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from xlcalc.cells.declare import Functions
from xlcalc.check.model import Calculation
from xlcalc.check.rows import Item, items_of
from xlcalc.check.steps.doubts import reconsidered
from xlcalc.check.steps.judging import Step, judge, placed
from xlcalc.check.steps.meanings import Number, Numbers, plain_words
from xlcalc.check.steps.readings import Readings
from xlcalc.check.steps.rules import GIVING
from xlcalc.check.steps.tracing import calculations_of
from xlcalc.files.book import Workbook
from xlcalc.working import silent

__all__ = ["check_steps"]

_MOST_TRIES = 12
"""A label that could not be compared so often, and never could, is not tried again."""


def check_steps(
    book: Workbook, functions: Functions, items: Sequence[Item] | None = None
) -> list[Calculation]:
    """One calculation for each worksheet on which a step could be compared."""
    numbers = Numbers(items_of(book) if items is None else items)
    remarks = {
        name: plain_words("\n".join({v: None for v in sheet.values.values() if isinstance(v, str)}))
        for name, sheet in book.sheets.items()
    }
    steps: list[Step] = []
    misses: Counter[tuple[str, ...]] = Counter()
    compared: dict[tuple[str, ...], bool] = defaultdict(bool)
    done: set[Number] = set()

    def judged(number: Number) -> Step | None:
        return judge(Readings(number, numbers, remarks[number.item.sheet]))

    with silent():
        for number in numbers.all:
            item = number.item
            label = item.sheet, item.symbol, item.description, item.unit
            is_step = number.sizes.keys() & GIVING.keys() if number.sizes else number.reads
            if not is_step or (misses[label] >= _MOST_TRIES and not compared[label]):
                continue
            if (step := judged(number)) and (step := reconsidered(step, judged, done)):
                done.add(number)
                steps += placed(step)
                compared[label] = True
                # A formula with an unknown label is what it has just proved to be.
                number.sizes = number.sizes or {step.way.key: (step.size,)}
            else:
                misses[label] += 1
        return calculations_of(steps)
