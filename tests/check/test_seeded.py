"""The checker on generated workbooks: docs/using/check-accuracy.md has the method."""

import os
import subprocess
from dataclasses import replace

import pytest

from tests.check.generated import generate
from tests.check.generated_score import false_alarm, trace
from tests.support.calc_host import TIME_LIMIT, require_calc
from udfs.calc import office


def test_95_percent_of_200_faults_are_traced_to_their_cell(tmp_path):
    counts, misses = trace(generate(tmp_path, seed, True) for seed in range(200))
    assert counts["cell"] >= 190, "\n".join(misses)


def test_200_sound_workbooks_are_compared_and_raise_no_finding(tmp_path):
    alarms = [a for seed in range(200) if (a := false_alarm(generate(tmp_path, seed, False)))]
    assert not alarms, "\n".join(alarms)


@pytest.mark.parametrize(("suffix", "start"), [("xls", 200), ("ods", 210)])
def test_workbooks_saved_again_by_libreoffice(tmp_path, suffix, start):
    require_calc()
    seeds = range(start, start + 10)
    sound = [generate(tmp_path, seed, False, ".xlsx") for seed in seeds]
    faulty = [generate(tmp_path, seed, True, ".xlsx") for seed in seeds]
    # Calc recalculates on loading, which mends a stale formula.
    faulty = [b for b in faulty if not (b.habits["live"] and b.faulty[0].fault == "stale")]
    command = office.command(office.find_soffice(), tmp_path / "profile")
    subprocess.run(
        [*command, "--convert-to", suffix, "--outdir", tmp_path, *(b.path for b in sound + faulty)],
        env=os.environ | {"PATH": os.defpath + os.pathsep + os.environ["PATH"]},
        capture_output=True,
        check=True,
        timeout=TIME_LIMIT,
    )

    def saved(books):
        return [replace(book, path=book.path.with_suffix(f".{suffix}")) for book in books]

    assert not "\n".join(filter(None, map(false_alarm, saved(sound))))
    counts, misses = trace(saved(faulty))
    assert counts["cell"] == len(faulty), "\n".join(misses)
