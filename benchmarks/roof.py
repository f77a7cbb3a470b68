"""A roof's job beside PyCBA, and `xlcalc choose` beside `xlcalc table`, in one run.

From the project's folder: `python -m benchmarks.roof`. Exits with 1 if a target is missed.
"""

import platform
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from importlib.metadata import version
from pathlib import Path

from benchmarks.tables import catalogue
from tests.spans.roof_peer import PeerJob
from udfs.registry import FUNCTIONS

ROUNDS, REPEATS, PROFILES = 3, 10, 30
VALUES = [
    ["g", 0.1], ["I_pos", 300], ["I_neg", 300], ["M_span", 12], ["R_end", 10], ["M_support", 10],
    ["R_int", 24], ["V", 42], ["M_span_up", 9], ["M_support_up", 11],
]  # fmt: skip
_LOADS = [["dead", 0.35], ["snow", 0.9], ["snow", 1.2, 0, 0, 5], ["wind", -1.3]]
_THREE = [["spans", 5.4, 6.0, 4.8], ["overhang_right", 1.2], *_LOADS]
_TWELVE = [
    ["spans", *[3.6, 4.2, 3.0] * 4],
    ["overhang_left", 0.8],
    ["overhang_right", 1.2],
    *_LOADS,
]
JOBS = {
    "One span, with dead load and snow": [["spans", 5.4], *_LOADS[:2]],
    "Three spans and an overhang, with dead load, a drift and wind": _THREE,
    "The same with imposed load": [*_THREE, ["imposed", 0.75]],
    "Twelve spans and two overhangs, with dead load, a drift and wind": _TWELVE,
    "The same twelve with imposed load": [*_TWELVE, ["imposed", 0.75]],
}
_SCREWS = [
    ["screws_per_rib", 2],
    ["screw_d_w", 22],
    ["screw_d", 5.5],
    ["t_sup", 5],
    ["fu_sup", 360],
]


def ours(job, number):
    """Seconds for a job that was never seen, from its cells to its utilisation."""
    start = time.process_time()
    for i in range(REPEATS):
        fresh = [*job, ["limit", 200 + (number * REPEATS + i) * 1e-3]]
        assert isinstance(FUNCTIONS["SHEET_CHECK_DECLARED"](VALUES, fresh), float)
    return (time.process_time() - start) / REPEATS


def peer(job):
    """The number of combinations, and the seconds to analyse each once.

    PyCBA makes no check, and takes the imposed load on all spans alone.
    """
    beam, cases = PeerJob(job, 0.1), []
    for factors in (*beam.design, *beam.service):
        rows = [(row, factor) for case, factor in factors.items() for row in beam.loads[case]]
        cases.append([_scaled(row, factor) for row, factor in rows])
    start = time.process_time()
    for rows in cases:
        beam.analysis(rows)
    return len(cases), time.process_time() - start


def _scaled(row, factor):
    sizes = 2 if row[1] == 5 else 1
    return [*row[:2], *(factor * size for size in row[2 : 2 + sizes]), *row[2 + sizes :]]


def command(*words):
    """Seconds of processor time for a whole command, in a new process."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run([sys.executable, "-m", "xlcalc", *map(str, words)], capture_output=True)
    if done.returncode:
        sys.exit(done.stdout.decode() + done.stderr.decode())
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def jobs_beside_pycba():
    print("\n| Job | Combinations | PyCBA, ms | xlcalc, ms | Ratio |\n" + "|---" * 5 + "|")
    for name, job in JOBS.items():
        rounds = [(*peer(job), ours(job, number)) for number in range(1 + 4 * ROUNDS)][1:]
        count, theirs, own = map(statistics.median, zip(*rounds, strict=True))
        ratio = statistics.median(own / theirs for _, theirs, own in rounds)
        print(f"| {name} | {count:.0f} | {1e3 * theirs:.1f} | {1e3 * own:.1f} | {ratio:.2f} |")
        yield ratio


def choose_beside_table(folder):
    products, roofs = Path(folder, "catalogue.csv"), []
    products.write_text(catalogue(PROFILES))
    for number, job in enumerate(JOBS.values()):
        roofs.append(Path(folder, f"{number}.xlsx"))
        rows = [*job, ["s_s", 160], *_SCREWS]
        Path(folder, "job.csv").write_text("".join(",".join(map(str, r)) + "\n" for r in rows))
        command("new", "roof", "--job", Path(folder, "job.csv"), "-o", roofs[-1])
    rounds = [
        [command("table", products, "-o", Path(folder, "tables.xlsx"))]
        + [command("choose", roof, products) for roof in roofs]
        for _ in range(ROUNDS)
    ]
    table, *times = map(statistics.median, zip(*rounds, strict=True))
    print(f"\n| Command, for {PROFILES} profiles | Seconds | Ratio |\n|---|---|---|")
    print(f"| `table` | {table:.2f} | 1 |")
    for k, (name, seconds) in enumerate(zip(JOBS, times, strict=True), 1):
        ratio = statistics.median(r[k] / r[0] for r in rounds)
        print(f"| `choose`: {name[0].lower()}{name[1:]} | {seconds:.2f} | {ratio:.2f} |")
        yield ratio


def main():
    packages = ", ".join(f"{name} {version(name)}" for name in ("numpy", "pycba"))
    print(f"{platform.platform(terse=True)}, Python {platform.python_version()}, {packages}")
    with tempfile.TemporaryDirectory() as folder:
        ratios = [*jobs_beside_pycba(), *choose_beside_table(folder)]
    print("\nThe target for every ratio is 1 or less.")
    return 0 if max(ratios) <= 1 else 1


if __name__ == "__main__":
    sys.exit(main())
