"""The plastic formula beside the strain analysis, over a grid of slabs.

`python -m tests.slab.stark_comparison` renews the tables in docs/methods/slab-research.md.
"""

import re
from functools import cache
from pathlib import Path

import numpy as np

from tests.support.profiles import pcb60
from udfs.functions.profile import DEEP_DECK, PROFILE, ROOF_DECK
from xlcalc.section import Profile
from xlcalc.slab.bending import sagging_resistance, stress_blocks
from xlcalc.slab.composite import composite_slab
from xlcalc.slab.curvature import ultimate_moment

PAGE = Path(__file__).parents[2] / "docs" / "methods" / "slab-research.md"
DECKS = {
    "40 mm trapezoid": PROFILE.read(ROOF_DECK),
    "51 mm re-entrant": Profile([(0, 51), (19, 51, 3), (6, 0, 3), (75, 0)]),
    "PCB 60, embossed": pcb60(),
    "80 mm trapezoid": Profile([(0, 80), (70, 80, 5), (95, 0, 5), (150, 0)]),
    "135 mm, stiffened": PROFILE.read(DEEP_DECK),
}
T, FYB, COVER, FCK = np.meshgrid(
    [0.71, 0.96, 1.21, 1.46], [280, 350, 420, 550], [40, 50, 70, 100, 150], [20, 25, 35, 50]
)


@cache
def measured(gamma_C=1.5, peak=1.0, block=0.85):
    """For each deck and slab: the plastic moment's excess in %, and whether its axis is in the
    sheet. `peak` and `block` are the concrete's stress over fck/γC in each method."""
    excess, inside = [], []
    for deck in DECKS.values():
        depth, factor = deck.height + COVER, gamma_C * 0.85 / block
        slab = composite_slab(deck, T, depth, FCK)
        strained = ultimate_moment(deck, T, FYB, depth, FCK, gamma_C / peak)
        excess.append(100 * (sagging_resistance(slab, FYB, factor) / strained - 1))
        (cut,) = stress_blocks(slab, FYB, factor, 1.0)
        inside.append(cut.N_cf < cut.N_p)
    return np.array(excess), np.array(inside)


def _row(name, excess):
    figures = (f"{value:+.1f}%" for value in (excess.mean(), excess.min(), excess.max()))
    return [name, str(excess.size), *figures, f"{excess.std():.1f}%", str((excess > 0).sum())]


def _table(rows):
    head = ["Slabs", "Count", "Mean", "Least", "Greatest", "Deviation", "Plastic higher"]
    return "".join(f"| {' | '.join(row)} |\n" for row in (head, ["---"] * len(head), *rows))


def tables():
    excess, inside = measured()
    groups = [_row("All", excess)]
    groups += [_row("Axis above the sheet", excess[~inside])]
    groups += [_row("Axis in the sheet", excess[inside])]
    groups += [_row(name, own) for name, own in zip(DECKS, excess, strict=True)]
    groups += [_row(f"fyb {fyb}", excess[:, FYB == fyb]) for fyb in np.unique(FYB)]
    groups += [_row(f"fck {fck}", excess[:, FCK == fck]) for fck in np.unique(FCK)]
    groups += [_row(f"{h} mm above the deck", excess[:, COVER == h]) for h in np.unique(COVER)]
    like_stark = (COVER >= 50) & (FCK <= 25)
    others = [
        _row("Stark's terms", measured(1.0, block=0.8)[0][:, like_stark]),
        _row("Both at 0.85·fck/1.5", measured(peak=0.85)[0]),
    ]
    return {"design": _table(groups), "other": _table(others)}


def refreshed(text):
    """The page with its marked tables made anew."""
    made = tables()
    return re.sub(
        r"(<!-- comparison: (\w+) -->\n).*?(<!-- end -->)",
        lambda found: f"{found[1]}\n{made[found[2]]}\n{found[3]}",
        text,
        flags=re.DOTALL,
    )


if __name__ == "__main__":
    PAGE.write_text(refreshed(PAGE.read_text(encoding="utf-8")), encoding="utf-8", newline="\n")
