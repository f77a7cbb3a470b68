"""A job by PyCBA, in kN and m, with every combination and arrangement listed one by one.

Nothing here comes from xlcalc.
"""

from itertools import pairwise, permutations, product

import numpy as np
from pycba import BeamAnalysis

STEPS = 400
PSI0 = {"imposed": 0.7, "snow": 0.5, "wind": 0.6}


def seeded_job(seed):
    """1 to 12 spans, with or without overhangs, and loads of every kind and shape."""
    rng = np.random.default_rng(seed)
    spans = rng.uniform(1.5, 7, 1 + seed % 12).round(2)
    left, right = rng.uniform(0.2, 1.8, 2).round(2) * rng.integers(0, 2, 2)
    rows = [["spans", *spans], ["overhang_left", left], ["overhang_right", right]]
    edges = np.unique([-left, 0, *spans.cumsum(), spans.sum() + right])
    cases = ["dead", "imposed", "snow", "wind", "wind_2"]
    for case in [c for c in cases if rng.random() < 0.6] or ["snow"]:
        low = -2 if case.startswith("wind") else 0
        start, end = np.sort(rng.uniform(edges[0], edges[-1], 2))
        q, q_end, F = rng.uniform(low, 2, 3)
        bay = rng.integers(len(edges) - 1)
        # On one of PyCBA's points, or it would miss the peak.
        x = edges[bay] + np.diff(edges)[bay] * rng.integers(1, 40) / 40
        more = [case, q, q_end, start, end], [case, q, None, start, end], [f"{case}_line", F, x]
        rows += [[case, rng.uniform(low, 1.5)], *(row for row in more if rng.random() < 0.4)]
    return [[c if c is None or isinstance(c, str) else float(c) for c in row] for row in rows]


def combinations(cases, permanent, gamma_Q, psi0=PSI0):
    """The factor of each case, for every order of every choice of actions."""
    variable, found = [case for case in cases if case != "dead"], set()
    for count in range(4):
        for chosen in permutations(variable, count):
            actions = [case.partition("_")[0] for case in chosen]
            if len(set(actions)) == count:
                psi = [1.0, *(psi0[action] for action in actions[1:])]
                found.add(frozenset((c, gamma_Q * p) for c, p in zip(chosen, psi, strict=False)))
    return [{"dead": G, **dict(own)} for G in permanent for own in found]


class PeerJob:
    """Effects are by bay and point. `g` is the sheet's weight."""

    def __init__(self, rows, g):
        given = {row[0]: row[1:] for row in rows}
        spans = given["spans"]
        left, right = (given.get(f"overhang_{side}", [0])[0] for side in ("left", "right"))
        self.lengths = [*[left] * (left > 0), *spans, *[right] * (right > 0)]
        self.edges = np.cumsum([-left, *self.lengths])
        self.first, self.n = int(left > 0), len(spans)
        self.held = [0, 0] * (left > 0) + [-1, 0] * (self.n + 1) + [0, 0] * (right > 0)
        self.loads = {"dead": self.on_bays("dead", g)}
        for label, *values in rows:
            if label.partition("_")[0] in ("dead", *PSI0):
                case = label.removesuffix("_line")
                self.loads.setdefault(case, []).extend(self.on_bays(label, *values))
        self.design = combinations(self.loads, (1.35, 1.0), 1.5)
        self.service = combinations(self.loads, (1.0,), 1.0)

    def on_bays(self, label, q, q_end=None, start=None, end=None):
        """PyCBA's rows for one load."""
        if label.endswith("_line"):
            bay = np.searchsorted(self.edges, q_end)
            return [[bay, 2, q, q_end - self.edges[bay - 1]]]
        start, end = self.edges[[0, -1]] if start is None else (start, end)
        rows = []
        for bay, (a, b) in enumerate(pairwise(self.edges), 1):
            low, high = max(a, start), min(b, end)
            if high > low:
                w = np.interp([low, high], [start, end], [q, q if q_end is None else q_end])
                partial = [bay, 5, *w, low - a, high - low]
                whole = (low, high) == (a, b) and w[0] == w[1]
                rows.append([bay, 1, w[0]] if whole else partial)
        return rows

    def analysis(self, rows, steps=None):
        beam = BeamAnalysis(self.lengths, 1.0, self.held, rows)
        beam.analyze(steps)
        return beam.beam_results

    def _effects(self, rows):
        found = self.analysis(rows, STEPS)
        # The first and the last point only close each diagram.
        M, V, D = (np.array([getattr(bay, n)[1:-1] for bay in found.vRes]) for n in "MVD")
        return {"M": M, "V": V, "D": -D, "R": found.R}

    def solve(self):
        """Each case's effects. The imposed load has those of each bay."""
        self.x = np.array([np.linspace(a, b, STEPS + 1) for a, b in pairwise(self.edges)])
        loads = dict(self.loads)
        imposed = loads.pop("imposed", [])
        self.fixed = {case: self._effects(rows) for case, rows in loads.items()}
        bays = sorted({row[0] for row in imposed})
        self.imposed = [self._effects([row for row in imposed if row[0] == bay]) for bay in bays]
        return self

    def envelope(self, name, combinations, x=None):
        """The largest and the least of an effect, at PyCBA's own points or at the places `x`."""

        def of(effects):
            own = effects[name]
            return own if x is None else np.interp(x, self.x.ravel(), own.ravel())

        fixed, imposed = {c: of(e) for c, e in self.fixed.items()}, [*map(of, self.imposed)]
        more, less = (sum(side(bay, 0) for bay in imposed) for side in (np.maximum, np.minimum))
        pairs = [
            (sum(c.get(case, 0) * own for case, own in fixed.items()), c.get("imposed", 0))
            for c in combinations
        ]
        return np.array([
            np.max([base + factor * more for base, factor in pairs], axis=0),
            np.min([base + factor * less for base, factor in pairs], axis=0),
        ])  # fmt: skip

    def at_support(self, number):
        """M, F and the shears on each side, in every combination and arrangement."""
        after = self.first + number

        def forces(effects):
            M, V = effects["M"], effects["V"]
            left = V[after - 1, -1] if after else 0.0
            right = V[after, 0] if after < len(V) else 0.0
            return M[after - 1, -1] if after else 0.0, effects["R"][number], left, right

        on = np.array(list(product((0, 1), repeat=len(self.imposed))))
        imposed = on @ np.array([forces(bay) for bay in self.imposed]).reshape(-1, 4)
        fixed = {case: np.array(forces(effects)) for case, effects in self.fixed.items()}
        return np.vstack([
            sum(c.get(case, 0) * own for case, own in fixed.items()) + c.get("imposed", 0) * imposed
            for c in self.design
        ]).T  # fmt: skip
