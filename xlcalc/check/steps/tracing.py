"""From judged steps to findings: the first wrong cells, and what they lead to."""

import math
from collections import defaultdict
from collections.abc import Sequence

from xlcalc.check.model import Calculation, Finding, Quantity, Side
from xlcalc.check.steps.judging import Step, matches
from xlcalc.check.steps.meanings import Number
from xlcalc.check.steps.rules import KIND_OF
from xlcalc.check.steps.terms import TERMS
from xlcalc.files.address import a1

_TABLE_VALUES = ("alpha", "l_a")
"""Constants of the standard. That they are right is not yet a checked calculation."""


class _Trace:
    """The right value of each step, once the wrong ones before it are put right."""

    def __init__(self, steps: Sequence[Step]) -> None:
        self.steps = {step.number: step for step in steps}
        self.right: dict[Number, float] = {}
        self.origins: dict[Number, set[Number]] = {}
        self.users: dict[Number, list[Step]] = defaultdict(list)
        for step in self._in_order():
            self._follow(step)
        self.ends: dict[Number, list[Step]] = defaultdict(list)
        for step in steps:
            if self.differs(step) and not any(map(self.differs, self.users[step.number])):
                for origin in self.origins[step.number]:
                    self.ends[origin].append(step)

    def _in_order(self) -> list[Step]:
        """Each step after those that it uses."""
        ordered, seen = [], set()
        stack = [(step, False) for step in reversed(self.steps.values())]
        while stack:
            step, ready = stack.pop()
            if ready:
                ordered.append(step)
            elif step.number not in seen:
                seen.add(step.number)
                stack.append((step, True))
                stack += [(self.steps[n], False) for n in step.way.numbers if n in self.steps]
        return ordered

    def _follow(self, step: Step) -> None:
        origins = set() if step.agrees else {step.number}
        for number in step.way.numbers:
            self.users[number].append(step)
            origins |= self.origins.get(number, set())
        self.origins[step.number] = origins
        if origins and not math.isnan(value := step.way.value(self.right)):
            self.right[step.number] = value / step.size

    def expected(self, step: Step) -> float:
        if step.number in self.right:
            return self.right[step.number]
        return step.way.value() / step.size

    def differs(self, step: Step) -> bool:
        changed = step.number in self.right and not matches(step.number, self.expected(step))
        return changed or not step.agrees

    def _own_side(self, step: Step) -> Side:
        unsafe_if = TERMS[step.way.key].unsafe_if
        if not unsafe_if:
            return "unknown"
        high = step.number.item.value > self.expected(step)
        return "unsafe" if high == (unsafe_if == "high") else "safe"

    def side(self, step: Step) -> Side:
        """A step takes the side of the last results that it spoils."""
        origins = self.origins[step.number]
        if not any(self.steps[origin].sure for origin in origins):
            return "unknown"
        sides = {self._own_side(end) for origin in origins for end in self.ends[origin]}
        if len(sides) != 1:
            return self._own_side(step)
        return sides.pop()

    def finding(self, step: Step) -> Finding:
        item, expected = step.number.item, self.expected(step)
        symbol, unit = item.symbol or step.way.key, f" {item.unit}".rstrip(" -–")
        earlier = sorted(origin.item.position for origin in self.origins[step.number])
        first = self.origins[step.number] == {step.number}
        source = "the sheet's own inputs give"
        if not first:
            source = f"with {', '.join(a1(*at) for at in earlier[:4])} put right, it is"
        message = f"{symbol} is {item.value:.4g}{unit}; {source} {expected:.4g}{unit}."
        return Finding(
            "differs", item.sheet, a1(*item.position), symbol, item.value, expected, item.unit,
            self.side(step), message, step.cause, first,
        )  # fmt: skip

    def calculation(self, steps: Sequence[Step]) -> Calculation:
        parts = [part for step in steps for part in step.way.parts()]
        inputs = {p.number: p.key for p in parts if p.number and p.number not in self.steps}
        quantities = [
            Quantity("input", key, n.item.sheet, a1(*n.item.position), n.item.value, n.item.unit)
            for n, key in inputs.items()
        ]
        for step in steps:
            item = step.number.item
            quantities.append(
                Quantity(
                    "step" if self.users[step.number] else "result", step.way.key, item.sheet,
                    a1(*item.position), item.value, item.unit, self.expected(step),
                )
            )  # fmt: skip
        kinds = dict.fromkeys(KIND_OF[step.way.rule] for step in steps if step.way.rule)
        return Calculation(
            ", ".join(kinds),
            steps[0].number.item.sheet,
            quantities,
            [self.finding(step) for step in steps if self.differs(step)],
            list(dict.fromkeys(part.note for part in parts if part.note)),
        )


def calculations_of(steps: Sequence[Step]) -> list[Calculation]:
    """The steps of each worksheet as one calculation."""
    trace = _Trace(steps)
    by_sheet: dict[str, list[Step]] = defaultdict(list)
    for step in steps:
        copies_input = step.way.number and step.way.number not in trace.steps
        if trace.users[step.number] or not (step.way.key in _TABLE_VALUES or copies_input):
            by_sheet[step.number.item.sheet].append(step)
    return [trace.calculation(own) for own in by_sheet.values() if any(s.way.rule for s in own)]
