"""Jobs against PyCBA, the load tables, a published roof and an independent beam model."""

from itertools import product

import numpy as np
import pytest

from tests.spans.roof_peer import PeerJob, seeded_job
from tests.udfs.functions.slip_cases import DEEP_SHEET, rows
from udfs.registry import FUNCTIONS
from xlcalc.cells.examples import DEEP_DECK, PCB_60, ROOF_DECK

SHEET = {
    "g": 0.1, "I_pos": 300, "I_neg": 300, "M_span": 12, "R_end": 10, "M_support": 10, "R_int": 24,
    "V": 42, "M_span_up": 9,
    "M_support_up": 11,
}  # fmt: skip
VALUES, EI = rows(**SHEET), 210e6 * 300e-8
CHECK = FUNCTIONS["SHEET_CHECK_DECLARED"]


def differences(seed):
    """Of each effect, the largest difference from PyCBA, as a part of its largest value."""
    job = seeded_job(seed)
    peer, found = PeerJob(job, SHEET["g"]).solve(), {}

    def compare(name, ours, theirs):
        found[name] = abs(np.array(ours) - theirs).max() / abs(np.array(theirs)).max()

    reactions = FUNCTIONS["SHEET_REACTIONS_DECLARED"](VALUES, job)
    compare(
        "reactions", np.transpose([row[2:4] for row in reactions]), peer.envelope("R", peer.design)
    )
    diagram = np.array(FUNCTIONS["SHEET_DIAGRAM_DECLARED"](VALUES, job, 150)).T
    x, mm = diagram[0], 1e3 / EI
    compare("moments", diagram[1:3], peer.envelope("M", peer.design, x))
    compare("deflections", diagram[5:], mm * peer.envelope("D", peer.service, x))
    jumps = [x[0], *x[1:][np.diff(x) < 1e-9], x[-1]]
    smooth = abs(x[:, None] - jumps).min(axis=1) > 0.02
    compare("shears", diagram[3:5, smooth], peer.envelope("V", peer.design, x[smooth]))

    M, V = peer.envelope("M", peer.design), peer.envelope("V", peer.design)
    delta = mm * peer.envelope("D", peer.service)
    table = FUNCTIONS["SHEET_CHECK_TABLE_DECLARED"](VALUES, job, True)

    def column(check, col):
        return np.array([row[col] or 0.0 for row in table if row[0] == check])

    spans = slice(peer.first, peer.first + peer.n)
    compare("largest shears", column("shear", 2), abs(np.array(V)).max(axis=(0, 2)))
    compare(
        "largest deflections", column("deflection", 2)[spans], abs(delta).max(axis=(0, 2))[spans]
    )
    # A span's moment is at least that of its middle half, and at most the largest anywhere in it.
    u = np.maximum(M[0] / SHEET["M_span"], -M[1] / SHEET["M_span_up"])[spans]
    ours, middle = column("span moment", 1)[spans], u[:, 100:301].max(axis=1)
    compare("span moments", ours, np.clip(ours, middle, u.max(axis=1)))
    if peer.n > 1:
        worst = []
        for M, F, *_ in map(peer.at_support, range(1, peer.n)):
            m, f = np.where(M < 0, -M / 10, M / 11), np.maximum(F, 0) / 24
            worst.append([m.max(), f.max(), ((m + f) / 1.25 * (F > 0)).max()])
        inner = slice(peer.first, peer.first + peer.n - 1)
        ours = [column("support moment", 1)[inner], column("internal reaction", 1)]
        compare("supports", [*ours, column("moment with reaction", 1)[inner]], np.transpose(worst))
    return found


@pytest.mark.parametrize("seed", range(204))
def test_seeded_jobs_agree_with_pycba(seed):
    assert {name: off for name, off in differences(seed).items() if not off < 0.002} == {}


@pytest.mark.parametrize("seed", range(4))
def test_the_far_spans_alternate_and_miss_next_to_nothing(seed):
    """With a resistance that changes with β_v, against all 4096 arrangements of 12 spans."""
    spans = np.random.default_rng(seed).uniform(1.5, 3.5, 12).round(2).tolist()
    job = [["spans", *spans], ["s_s", 160], ["dead", 0.5], ["imposed", 2]]
    sheet = PCB_60, 0.71, 320
    peer = PeerJob(job, FUNCTIONS["SECTION_PROP"](*sheet, "weight")).solve()
    betas = np.linspace(0.2, 0.3, 101)
    R_int = FUNCTIONS["DECK_RWRD"](*sheet, 2, 160, [betas.tolist()])[0]
    sagging, hogging = FUNCTIONS["MCRD_EFF"](*sheet, [["sagging", "hogging"]])[0]
    expected = {"internal reaction": [], "moment with reaction": []}
    for M, F, left, right in map(peer.at_support, range(1, 12)):
        beta_v = abs(abs(left) - abs(right)) / (abs(left) + abs(right))
        f = np.maximum(F, 0) / np.interp(beta_v, betas, R_int)
        m = np.where(M < 0, -M / hogging, M / sagging)
        expected["internal reaction"].append(f.max())
        expected["moment with reaction"].append(((m + f) / 1.25 * (F > 0)).max())
    table = FUNCTIONS["SHEET_CHECK_TABLE"](*sheet, job, True)
    for check, u in expected.items():
        assert [row[1] for row in table if row[0] == check] == pytest.approx(u, rel=0.002)


LAYOUTS = [
    (n, direction, pattern)
    for n, direction, pattern in product((1, 2, 3, 6), ("down", "up"), (False, True))
    if not (pattern and (n == 1 or direction == "up"))
]
TESTED = DEEP_DECK + rows(for_t=0.84, for_fyb=320, for_s_s=60, gamma_M=1.1, R_end=12, R_int=28)


@pytest.mark.parametrize(("n", "direction", "pattern"), LAYOUTS)
@pytest.mark.parametrize(
    ("sheet", "spans"),
    [
        ((PCB_60, 0.71, 320), (0.8, 2, 4.5)),
        ((ROOF_DECK, 0.59, 350), (0.5, 1.5, 3)),
        ((DEEP_DECK, 0.96, 320), (2, 5, 8)),
        ((TESTED, 0.84, 320), (2, 5, 8)),
        ((VALUES,), (1, 4, 7.5)),
        ((DEEP_SHEET,), (0.7, 4, 8)),
        ((rows(**SHEET | {"V": 14, "R_end": 14, "R_int": 40, "V_up": 11}),), (1, 2.5)),
    ],
)
def test_the_tabulated_load_gives_one(sheet, spans, n, direction, pattern):
    kind = "_DECLARED" * (len(sheet) == 1)
    names = [arg.name for arg in FUNCTIONS[f"ALLOWABLE_LOAD{kind}"].args[len(sheet) :]]
    for span, (limit, dead) in zip(spans, ((200, 0), (300, 0.2), (150, 0)), strict=False):
        case = {
            "span": span,
            "n_spans": n,
            "limit": limit,
            "direction": direction,
            "s_s": 100,
            "dead": dead,
        }
        args = *sheet, *map((case | {"pattern": pattern}).get, names)
        q = FUNCTIONS[f"ALLOWABLE_LOAD{kind}"](*args)
        load = ["wind", -q] if direction == "up" else ["imposed" if pattern else "snow", q]
        job = [["spans", *[span] * n], ["s_s", 100], ["limit", limit], ["dead", dead], load]
        assert FUNCTIONS[f"SHEET_CHECK{kind}"](*sheet, job) == pytest.approx(1, abs=5e-4)
        governing = FUNCTIONS[f"GOVERNING_CHECK{kind}"](*args)
        assert FUNCTIONS[f"SHEET_CHECK{kind}"](*sheet, job, governing) == pytest.approx(1, abs=5e-4)


def test_the_published_two_span_roof():
    """The printout of STAU 58. Its 0.35 kN/m² includes the sheet, and it takes all of the wind."""
    values = rows(g=0, M_span=26.727, M_support=30.455, R_end=32.182, R_int=77.909)
    job = [["spans", 7.35, 7.35], ["dead", 0.35], ["snow", 1.6], ["wind", 0.2], ["psi0_wind", 1]]
    checks = ["span moment", "support moment", "end reaction", "internal reaction"]
    assert CHECK(values, job, [checks])[0] == pytest.approx([0.451, 0.703, 0.272, 0.374], abs=5e-4)


def test_three_unequal_spans_with_a_drift():
    """The figures come from an independent beam model."""
    job = [
        ["spans", 5.4, 6.0, 4.8], ["limit", 200], ["dead", 0.35], ["snow", 0.9],
        ["snow", 1.2, 0, 0, 5], ["wind", -1.3],
    ]  # fmt: skip
    expected = {
        "span moment": 0.567, "end reaction": 0.692, "internal reaction": 0.604,
        "moment with reaction": 1.121, "deflection": 0.668, None: 1.121,
    }  # fmt: skip
    assert {c: CHECK(VALUES, job, c) for c in expected} == pytest.approx(expected, abs=5e-4)
    assert FUNCTIONS["SHEET_GOVERNING_DECLARED"](VALUES, job) == "moment with reaction"
