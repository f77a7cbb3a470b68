"""Reading a job as people type it."""

import pytest

from udfs.registry import FUNCTIONS
from xlcalc.cells.examples import DECLARED_DECK

SPANS = ["spans", 2.4, 3]
JOB = [SPANS, ["overhang_left", 0.5], ["dead", 0.35], ["snow", 1.2, 0, -0.5, 2], ["wind", -1.3]]


def table(job):
    width = max(map(len, job))
    return FUNCTIONS["SHEET_CHECK_TABLE_DECLARED"](
        DECLARED_DECK, [[*row, *[None] * (width - len(row))] for row in job]
    )


@pytest.mark.parametrize(
    "job",
    [
        [
            ["Roof over the store"], ["Spans [m]", "2,4", "3 m", None, "measured"], [None],
            ["Overhang left", "0,5"], ["Loads", "q", "q end", "from", "to"],
            ["DEAD", 0.35, "kN/m2", "on top of the sheet"], ["snow"], ["imposed", 0],
            ["Snow (kN/m²)", "1,2", 0, "−0,5", 2, "from 1.2 to 0, between -0.5 and 2 m"],
            ["wind", -1.3, "suction"], ["γG", 1.35], ["ψ0 wind", 0.6], ["E", 210000], ["limit"],
        ],
        [*JOB[:2], ["dead", 0.2], ["dead", 0.15, None, -0.5, 2.4], ["dead", 0.15, 0.15, 2.4, 5.4],
         *JOB[3:]],
        JOB[::-1],
    ],
)  # fmt: skip
def test_the_same_job_in_other_words(job):
    assert table(job) == [[pytest.approx(cell) for cell in row] for row in table(JOB)]


@pytest.mark.parametrize(
    ("job", "words"),
    [
        ([SPANS], "the job has no load"),
        ([SPANS, ["snow", 0], ["wind"]], "the job has no load"),
        ([["snow", 1]], "the job lacks spans"),
        ([SPANS, ["snwo", 1]], '"snwo" is not a known label; did you mean snow?'),
        ([SPANS, ["snow", 1], ["rain", 1]], 'row 3: "rain" is not a known label'),
        ([SPANS, ["snow", 1], [None, 2]], "has no label"),
        ([SPANS, ["snow", 1, 0, 0, 5.5]], "snow to 5.5 m is beyond the sheet's end"),
        ([SPANS, ["wind", 1, 0, -0.5, 2]], "wind from -0.5 m is beyond the sheet's end"),
        ([SPANS, ["dead_line", 1, 6]], "dead_line at 6 m is beyond"),
        ([SPANS, ["dead_line", 1]], "dead_line is incomplete"),
        ([SPANS, ["snow", 1, 0, 3, 2]], "must end to the right of its start"),
        ([SPANS, ["snow", 1, 0]], "snow is incomplete"),
        ([SPANS, ["snow", 1, 0, 2]], "snow is incomplete"),
        ([SPANS, ["snow", None, 1, 0, 2]], "snow is incomplete"),
        ([SPANS, ["snow", -1]], "from 0 to 200"),
        ([SPANS, ["snow", 1, 0, 0, 2000]], "Is it in mm"),
        ([SPANS, ["dead", 35]], "Is it in kg/m²"),
        ([["spans", 2400, 3000], ["snow", 1]], "Is it in mm"),
        ([["spans", 2.4, None, 3], ["snow", 1]], "a blank among its values"),
        ([["spans", 2.4, "3.O"], ["snow", 1]], '"3.O"'),
        ([["spans", 2.4, "about 3"], ["snow", 1]], '"about 3"'),
        ([["spans", *[2] * 13], ["snow", 1]], "13 spans"),
        ([*JOB, ["overhang_right", 600]], "Is it in mm"),
        ([*JOB, ["s_s", 0.06]], "Is it in m?"),
        ([*JOB, ["s_s", 60, 100]], "one for each of the 3"),
        ([*JOB, SPANS], "spans is given twice"),
        ([*JOB, ["psi0_snow", 1.5]], "from 0 to 1"),
    ],
)
def test_a_faulty_job_is_refused_by_name(job, words):
    assert words in table(job).reason
