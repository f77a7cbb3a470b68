"""The figures of docs/methods/buckling.md: finite strips beside CUFSM, a finer mesh and formulas.

From the project's folder: `python -m tests.strips.comparison [DRAWINGS.csv]`. It takes a few
minutes. Without a file it uses seeded decks. A file is a catalogue's table of drawings, with rows
of name, label and values, and each of its decks is taken at two thicknesses.
"""

import csv
import statistics
import sys
from collections import defaultdict
from contextlib import suppress
from dataclasses import replace

import numpy as np

from tests.strips import peer
from tests.support.stiffened import stiffened_deck
from xlcalc.errors import OutOfRange
from xlcalc.section import Profile, compressed_section, effective_section
from xlcalc.section.modes import LENGTHS, WideSheet, wide_sheet
from xlcalc.section.numerical import BENDINGS, KINDS
from xlcalc.section.numerical_chi import our_stress_at_web_stiffener
from xlcalc.working import recording

SEEDS, THICKNESSES, FYB = 100, (0.71, 1.21), 320.0
_FULLY_EFFECTIVE = 1.0
"""A yield strength at which no flat loses any width."""


def drawn_decks(path):
    decks, name = defaultdict(list), ""
    with open(path, encoding="utf-8-sig", newline="") as file:
        for first, label, *values in csv.reader(file):
            name = first or name
            if label == "point":
                decks[name].append([float(value) for value in values if value])
    return [(name, Profile(points), t) for name, points in decks.items() for t in THICKNESSES]


def resistance(profile, t, bending, fyb=FYB):
    """W in bending and A in compression."""
    if bending == "compression":
        return compressed_section(profile, t, fyb).A
    return effective_section(profile, t, fyb, bending).W


def formula(sheet, bending, fyb):
    """Which formula gives the stiffeners' lowest critical stress, and that stress at the flange."""
    line = sheet.line
    with recording() as steps:
        resistance(line.profile, line.t, bending, fyb)
    found = {step.symbol: step.value for step in steps if step.symbol.startswith("sigma_cr_")}
    flanges = (line.shape.top, line.shape.bottom)[: 1 + (bending == "compression")]
    if any(flange.count > 2 for flange in flanges):
        return "σcr,s, three stiffeners", min(found.values())
    if "sigma_cr_mod" in found:
        return "σcr,mod", found["sigma_cr_mod"]
    if any(flange.count for flange in flanges):
        return "σcr,s", min(found.values())
    if bending == "compression":
        return "σcr,sa", min(found.values())
    return "σcr,sa", found["sigma_cr_sa"] / our_stress_at_web_stiffener(line)


def differences(profile, t, bending):
    """For each minimum from CUFSM's, and for every result from that of the halved mesh."""
    sheet, fine = wide_sheet(profile, t, bending), WideSheet(profile, t, bending, 2)
    pairs = [(sheet.lowest(kind), fine.lowest(kind)) for kind in KINDS]
    assert all(bool(one) == bool(other) for one, other in pairs), "a minimum comes and goes"
    pairs = [pair for pair in pairs if pair[0]]
    theirs = peer.curve(profile, t, bending, [one.a for one, _ in pairs]) if pairs else []
    cufsm = [one.stress / stress - 1 for (one, _), stress in zip(pairs, theirs, strict=True)]
    assert len(sheet.curve()) == len(LENGTHS)
    pairs += zip(sheet.curve(), fine.curve(), strict=False)  # rounding may cut the finer one short
    return cufsm, [one[k] / other[k] - 1 for one, other in pairs for k in (0, 1)]


def span(values):
    return f"{min(values):.2f} to {max(values):.2f}"


def main(path=None):
    seeded = ((f"seed {seed}", *stiffened_deck(seed)) for seed in range(SEEDS))
    cufsm, halved, groups, high = [], [], defaultdict(list), []
    for name, profile, t in drawn_decks(path) if path else seeded:
        for bending in BENDINGS:
            for found, more in zip((cufsm, halved), differences(profile, t, bending), strict=True):
                found += more
            sheet = wide_sheet(profile, t, bending)
            if not (mode := sheet.lowest("distortional")):
                continue
            with suppress(OutOfRange):  # of the standard's limits
                kind, stress = formula(sheet, bending, FYB)
                ratios = (
                    np.array([stress, formula(sheet, bending, _FULLY_EFFECTIVE)[1]]) / mode.stress
                )
                numerical = replace(profile, numerical_buckling=True)
                gain = resistance(numerical, t, bending) / resistance(profile, t, bending)
                loading = "Compression" if bending == "compression" else "Bending"
                groups[loading, kind].append((*ratios, gain))
                if ratios[0] > 1:
                    high.append(f"{name}, t {t}, {bending}: {kind} {stress:.0f} for "
                                f"{mode.stress:.0f}; whole flats {ratios[1]:.2f}")  # fmt: skip
    print(f"{len(cufsm)} minima differ from CUFSM's by {min(cufsm):+.1%} to {max(cufsm):+.1%}")
    print(f"Halving the mesh changes a result by at most {max(map(abs, halved)):.2%}\n")
    print("| Loading | Formula | Cases | Formula / strips | Median | With whole flats | Option |")
    print("|---" * 7 + "|")
    for (loading, kind), rows in sorted(groups.items()):
        ratio, whole, gain = zip(*rows, strict=True)
        cells = len(rows), span(ratio), f"{statistics.median(ratio):.2f}", span(whole), span(gain)
        print("|", " | ".join(map(str, (loading, kind, *cells))), "|")
    print("\nFormulas above the strips, in N/mm²:", *high, sep="\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
