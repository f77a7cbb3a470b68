"""A load table against its sound readings, and the one finding that explains a difference."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from xlcalc.cells.values import Cell
from xlcalc.check.load_tables.loads import NEEDS, Reading, allowed, loads_by_check
from xlcalc.check.load_tables.mistakes import Mistake, fitted, mistakes, system
from xlcalc.check.load_tables.tables import Table
from xlcalc.check.model import Calculation, Finding, Quantity, Side
from xlcalc.files.address import a1

KIND = "load table"
_COEFFICIENTS = 0.008
"""Rounded beam coefficients, such as 0.07 and 1/185, are within this share of the exact ones."""
_TRIED = 12
"""Mistakes are tried on so many of the readings that come closest."""


class _Judge:
    def __init__(self, table: Table) -> None:
        self.table = table
        steps = (10.0, 5.0, 1.0, 0.5, 0.25, 0.1, 0.05, 0.01)
        whole = ((s, abs(table.loads / s - (table.loads / s).round()) < 1e-6) for s in steps)
        self.step = next((s for s, fits in whole if fits.mean() > 0.9), 0.001)

    def fits(self, loads: np.ndarray) -> np.ndarray:
        """Which cells are these loads, rounded or rounded down. A table may stop at a ceiling."""
        found = self.table.loads
        if (found == found.max()).sum() > 2:
            loads = np.minimum(loads, found.max())
        high, low = loads * (1 + _COEFFICIENTS), loads * (1 - _COEFFICIENTS)
        return np.asarray((found <= high + 0.51 * self.step) & (found >= low - self.step))

    def calculation(self) -> Calculation:
        table, tried = self.table, []
        for reading in table.readings:
            loads = allowed(table.values[reading.values], reading)
            if self.fits(loads).all():
                return self._result(reading, loads)
            tried.append((reading, loads))
        if table.partial:
            for reading, _ in tried:
                for check, loads in loads_by_check(table.values[reading.values], reading).items():
                    if self.fits(loads).all():
                        return self._result(reading, loads, note=f"It holds the {check} alone.")
            return self._undecided()
        tried = [pair for pair in tried if np.isfinite(pair[1]).all()]
        if not tried:
            return self._undecided()
        highest = np.max([loads for _, loads in tried], axis=0)
        usual = tried[:3]
        tried.sort(key=lambda pair: -self.fits(pair[1]).sum())
        reading, loads = tried[0]
        wrong = ~self.fits(loads)
        odd = np.array(table.typed) & (np.mean(table.typed) < 0.5)
        if odd[wrong].all():
            return self._differs(
                reading, loads, highest, "a number is typed over the formula", True
            )
        likely = usual[:1] + tried[:_TRIED] + usual[1:]
        for source, (sound, right) in product((mistakes, fitted), likely):
            if mistake := self._closest(source(table, sound)):
                # A table of design loads may hold the deflection's load times a factor.
                factored = sound.gamma_Q == 1 and "deflection" in mistake.cause
                certain = mistake.certain and not factored
                return self._differs(sound, right, highest, mistake.cause, certain, mistake.loads)
        if wrong.sum() <= max(1, 0.1 * len(wrong)) or self._one_line(wrong):
            return self._differs(reading, loads, highest, "", True)
        if self._whole_lines(wrong) and "n_spans" not in table.unstated:
            return self._differs(reading, loads, highest, "", True)
        if wrong.mean() <= 0.7 and (~wrong).sum() > 3 and "n_spans" not in table.unstated:
            return self._differs(reading, loads, highest, "", False)
        return self._undecided()

    def _whole_lines(self, wrong: np.ndarray) -> bool:
        """Whether one thickness or more agrees throughout, which proves the reading."""
        moments = self.table.values[0].get("M_span", wrong)
        return any(not wrong[moments == M].any() for M in set(moments) if (moments == M).sum() > 3)

    def _one_line(self, wrong: np.ndarray) -> bool:
        """Whether the few wrong loads stand in one row or column. The rest prove the reading."""
        places = [at for (_, at), bad in zip(self.table.places, wrong, strict=True) if bad]
        in_line = any(len(set(line)) == 1 for line in zip(*places, strict=True))
        return in_line and wrong.mean() <= 0.25

    def _closest(self, tried: Iterator[Mistake]) -> Mistake | None:
        """The mistake that reproduces the table best, and the first of equally good ones."""
        fitting = [mistake for mistake in tried if self.fits(mistake.loads).all()]
        return min(fitting, key=lambda m: abs(m.loads - self.table.loads).sum(), default=None)

    def _differs(
        self,
        reading: Reading,
        loads: np.ndarray,
        highest: np.ndarray,
        cause: str,
        certain: bool,
        mistaken: np.ndarray | None = None,
    ) -> Calculation:
        table, unit = self.table, reading.unit[0]
        wrong = ~self.fits(loads)
        if mistaken is not None:  # Once the mistake is known, its smaller effects count too.
            wrong |= (abs(mistaken - loads) > self.step) & (abs(table.loads - loads) > self.step)
        high = wrong & (table.loads > loads)
        first = int(np.argmax(high if high.any() else wrong))
        beyond = (high & (table.loads > highest * (1 + _COEFFICIENTS) + 0.51 * self.step)).any()
        settled = wrong.sum() == 1 or (not table.unstated - {"factors"} and len(table.values) == 1)
        settled = settled or self._one_line(wrong)
        sure = certain and not table.doubts and (beyond or settled)
        side: Side = "unsafe" if sure else "unknown"
        if not high.any():
            side = "safe" if wrong.sum() == 1 or "n_spans" not in table.unstated else "unknown"
        found, expected = float(table.loads[first]), float(loads[first])
        message = (
            f"The load is {found:.4g} {unit}; the sheet's own values give {expected:.4g} {unit}."
        )
        if wrong.sum() > 1:
            message += f" {wrong.sum()} of the table's {len(wrong)} loads differ."
        sheet, at = table.places[first]
        typed = table.typed[first] and np.mean(table.typed) < 0.5
        finding = Finding(
            "constant" if typed else "differs", sheet, a1(*at), "q", found, expected, unit, side,
            message, cause, first=True,
        )  # fmt: skip
        return self._result(reading, loads, finding)

    def _undecided(self) -> Calculation:
        note = "No usual reading of this load table gives its loads, so they were not compared."
        return self._calculation([None] * len(self.table.loads), "", [], [note])

    def _result(
        self, reading: Reading, loads: np.ndarray, finding: Finding | None = None, note: str = ""
    ) -> Calculation:
        notes = [*self._notes(reading), *[note] * bool(note)]
        calculation = self._calculation(
            loads.tolist(), reading.unit[0], [finding] if finding else [], notes
        )
        return replace(calculation, inputs=self._inputs(reading))

    def _inputs(self, reading: Reading) -> dict[str, Cell]:
        """The reading as arguments of ALLOWABLE_LOAD_DECLARED that hold for the whole table."""
        inputs: dict[str, Cell] = {"n_spans": reading.n_spans, "limit": reading.limit or "none"}
        if reading.strength:
            inputs |= {"gamma_G": reading.gamma_G, "gamma_Q": reading.gamma_Q}
        if reading.uplift:
            inputs["direction"] = "up"
        if not reading.weight:
            inputs["g"] = 0.0
        return inputs

    def _calculation(
        self, expected: list[float | None], unit: str, findings: list[Finding], notes: list[str]
    ) -> Calculation:
        table = self.table
        results = [
            Quantity("result", "q", sheet, a1(*at), float(found), unit, load)
            for (sheet, at), found, load in zip(table.places, table.loads, expected, strict=True)
        ]
        return Calculation(KIND, table.places[0][0], [*table.inputs, *results], findings, notes)

    def _notes(self, reading: Reading) -> Iterator[str]:
        table, values = self.table, self.table.values[reading.values]
        limit = (
            f"a deflection limit of L/{reading.limit:g}" if reading.limit else "no deflection limit"
        )
        factors = f"load factors of {reading.gamma_G:g} and {reading.gamma_Q:g}"
        taken = {"n_spans": system(reading.n_spans), "limit": limit, "factors": factors}
        weight = "deducted" if reading.weight else "not deducted"
        yield (
            f"The table from {a1(*table.places[0][1])} is read as {system(reading.n_spans)} under "
            f"{'uplift' if reading.uplift else 'downward load'}, with {limit}, "
            f"{factors if reading.strength else 'no check of strength'}, and own weight {weight}."
        )
        if assumed := [text for name, text in taken.items() if name in table.unstated]:
            yield f"Not stated on the sheet, and so assumed: {'; '.join(assumed)}."
        inner = ("M_support", "R_int") if reading.n_spans == 1 else ()
        if lacking := [c.value for c, name in NEEDS.items() if name not in (*values, *inner)]:
            yield f"Not checked, for lack of values: {', '.join(lacking)}."
        if reading.n_spans > 1:
            yield "Moment with shear at the internal supports is not checked."
        for doubt in dict.fromkeys(table.doubts):
            yield f"The reading is in doubt: {doubt}."


def judge(table: Table) -> Calculation:
    """The table agrees if a sound reading reproduces every load."""
    return _Judge(table).calculation()
