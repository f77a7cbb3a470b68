"""A buckling curve beside CUFSM's, on the same mesh and half-wavelengths, in one run.

From the project's folder: `python -m benchmarks.buckling`. Exits with 1 if a target is missed.
"""

import platform
import statistics
import subprocess
import sys
import time
from importlib.metadata import version

import cufsm_rs
import numpy as np

from tests.strips import peer
from udfs.functions.profile import DEEP_DECK, PCB_60, PROFILE, ROOF_DECK
from xlcalc.section.modes import LENGTHS, WideSheet
from xlcalc.strips import SYMMETRIC, Mesh, freedoms
from xlcalc.strips.signature import Signature

ROUNDS, T, MOST_MB = 5, 0.71, 300
DECKS = {"Plain": ROOF_DECK, "PCB 60": PCB_60, "Stiffened webs": DEEP_DECK}
MEMORY = """
from udfs.functions.profile import DEEP_DECK
from udfs.registry import FUNCTIONS
for i in range(40):  # more sheets than are kept
    assert len(FUNCTIONS["BUCKLING_CURVE"](DEEP_DECK, 0.7 + i / 100)) > 1
print(next(line.split()[1] for line in open("/proc/self/status") if line.startswith("VmHWM")))
"""


def timed(function):
    start = time.perf_counter()
    result = function()
    return time.perf_counter() - start, result


def one_round(profile):
    """The strips, and the seconds for CUFSM, for the same curve and for all that a cell does.

    The curve is that of half a pitch between planes of symmetry. A cell solves four patterns, and
    finds the minima too.
    """
    whole, sheet = timed(lambda: WideSheet(profile, T, "sagging"))
    nodes, stress = sheet.mesh.nodes, sheet.compression
    model = peer.model(nodes, T, stress, peer.SYMMETRIC, peer.SYMMETRIC)
    held = freedoms([0, len(nodes) - 1], SYMMETRIC)
    theirs, wanted = timed(lambda: cufsm_rs.strip(model, LENGTHS, neigs=1).curve)
    ours, found = timed(lambda: Signature(Mesh(nodes, T), stress, [held]).curve(LENGTHS))
    if not np.allclose([buckle.factor for buckle in found], wanted, rtol=0.005):
        sys.exit("the stresses differ from CUFSM's")
    return len(nodes) - 1, theirs, ours, whole


def main():
    packages = ", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy", "cufsm-rs-py"))
    print(f"{platform.platform(terse=True)}, Python {platform.python_version()}, {packages}")
    print(f"\n{len(LENGTHS)} half-wavelengths; ms, and the part of CUFSM's time\n")
    print(
        "| Deck | Strips | CUFSM | The same curve | Four patterns and minima |\n" + "|---" * 5 + "|"
    )
    worst = 0.0
    for name, cells in DECKS.items():
        rounds = [one_round(PROFILE.read(cells)) for _ in range(ROUNDS + 1)][1:]
        ms = [1e3 * statistics.median(each[k] for each in rounds) for k in (1, 2, 3)]
        same, whole = (statistics.median(each[k] / each[1] for each in rounds) for k in (2, 3))
        worst = max(worst, same)
        ours = f"{ms[1]:.0f} ({same:.2f}) | {ms[2]:.0f} ({whole:.2f})"
        print(f"| {name} | {rounds[0][0]} | {ms[0]:.0f} | {ours} |")
    run = subprocess.run([sys.executable, "-c", MEMORY], capture_output=True, text=True, check=True)
    megabytes = int(run.stdout) / 1024
    print(f"\nPeak memory of a process that draws 40 curves: {megabytes:.0f} MB")
    print(f"Targets: the same curve in CUFSM's time or less, and {MOST_MB} MB")
    return 0 if worst <= 1 and megabytes <= MOST_MB else 1


if __name__ == "__main__":
    sys.exit(main())
