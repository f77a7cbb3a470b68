"""The job block: the spans, loads, factors and screws of one sheet."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from udfs.functions import screws
from udfs.functions.common import E_MOD, GAMMA_G, GAMMA_M0, GAMMA_M1, GAMMA_Q, T
from udfs.functions.loads import LIMIT_OR_NONE, S_S, SPAN
from xlcalc.cells.arguments import Arg, Number
from xlcalc.cells.blocks import Block, Label, need
from xlcalc.errors import InputError

if TYPE_CHECKING:
    from xlcalc.spans.roof.job import AreaLoad, CrossLoad, Job, Screws

_CASES = "dead", "imposed", "snow", "snow_2", "snow_3", "wind", "wind_2", "wind_3"


def _optional(value: Arg, **changes: Any) -> Arg:
    """A blank leaves the job's own default."""
    return value.but(default=None, optional=True, **changes)


def _one(value: Arg, **changes: Any) -> Label:
    return Label.of(_optional(value, **changes))


def _list(value: Arg, **changes: Any) -> Label:
    value = _optional(value, **changes)
    return Label(value.name, (value,), listed=True, strict=True)


def _loads(case: str) -> tuple[Label, Label]:
    most = 20 if case == "dead" else 200
    least = -most if case.startswith("wind") else 0
    q = Number(
        "q", "Characteristic load, downward positive.", least, most, unit="kN/m²", optional=True
    )
    x = Number("x", "Distance from the first support.", -6, 370, unit="m", optional=True)
    F = q.but(name="F", help="Characteristic line load, downward positive.", unit="kN/m")
    stretch = q, q.but(name="q_end"), x.but(name="from"), x.but(name="to")
    return Label(case, stretch, repeats=True), Label(f"{case}_line", (F, x), repeats=True)


_OVERHANG = Number("overhang", "From the centre of the end support.", 0, 6, unit="m", smallest=0.01)
_PSI0 = Number("psi0", "Combination factor ψ0.", 0, 1)
_FACTORS = (
    _one(GAMMA_G),
    _one(
        GAMMA_G, name="gamma_G_inf", help="Partial factor on dead load that helps.", low=0.5, high=1
    ),
    _one(GAMMA_Q),
    *(_one(_PSI0, name=f"psi0_{action}") for action in ("imposed", "snow", "wind")),
    *map(_one, (GAMMA_M0, GAMMA_M1, screws.GAMMA_M2)),
    replace(_one(E_MOD), alias="E"),
)
_SCREWS = (
    _list(Number("screws_per_rib", "Screws in each rib; 0.5 for every second rib.", 0.2, 4)),
    _list(Number("screws_per_m", "Screws to a metre of support.", 0.5, 25)),
    _list(
        Number("screw_Rd", "Declared design resistance of a screw to uplift.", 0.1, 20, unit="kN")
    ),
    _list(T, name="screw_for_t", help="The core thickness of the sheet for each screw_Rd."),
    *(
        _one(value, name=f"screw_{value.name}")
        for value in (screws.D_W, screws.POSITION, screws.D, screws.THREAD_PITCH)
    ),
    *map(_one, (screws.T_SUP, screws.FU_SUP, screws.FU)),
)
LABELS = (
    _list(SPAN, name="spans"),
    _one(_OVERHANG, name="overhang_left"),
    _one(_OVERHANG, name="overhang_right"),
    _list(S_S, help="Bearing width: one for all supports, or one for each."),
    _one(LIMIT_OR_NONE),
    _one(LIMIT_OR_NONE, name="limit_overhang", low=10),
    *(label for case in _CASES for label in _loads(case)),
    *_FACTORS,
    *_SCREWS,
)


def _for_each_support(name: str, values: tuple[float, ...], supports: int) -> tuple[float, ...]:
    if len(values) not in (1, supports):
        raise InputError(
            f"{name} has {len(values)} values; give one for all supports, or one for each of the "
            f"{supports}"
        )
    return values * (supports // len(values))


def _area_loads(found: dict[str, Any], first: float, last: float) -> list["AreaLoad"]:
    from xlcalc.spans.roof.job import AreaLoad

    loads = []
    for case in _CASES:
        for q, q_end, start, end in found.get(case, ()):
            if q is q_end is start is end is None:
                continue
            if q is None or (start is None) != (end is None) or (q_end is not None and end is None):
                raise InputError(
                    f"a row of {case} is incomplete; give one load for the whole sheet, or four "
                    "values: the load at its start, the load at its end, from and to"
                )
            stretch = (first, last) if start is None else (start, end)
            loads.append(AreaLoad(case, q, q if q_end is None else q_end, *stretch))
    return loads


def _cross_loads(found: dict[str, Any]) -> list["CrossLoad"]:
    from xlcalc.spans.roof.job import CrossLoad

    loads = []
    for case in _CASES:
        for F, x in found.get(f"{case}_line", ()):
            if (F is None) != (x is None):
                raise InputError(
                    f"a row of {case}_line is incomplete; give the load, then its place"
                )
            loads += [] if F is None else [CrossLoad(case, F, x)]
    return loads


def _screws(found: dict[str, Any], supports: int) -> "Screws | None":
    from xlcalc.spans.roof.job import Screws

    if not any(label.name in found for label in _SCREWS if label.name != "fu"):
        return None
    declared, for_t = found.get("screw_Rd", ()), found.get("screw_for_t", ())
    pull_out = ["screw_d", "t_sup", "fu_sup"]
    if not declared:
        need(found, ["screw_d_w", *pull_out], "the job has screws but no screw_Rd, and")
    if any(name in found for name in pull_out):
        need(found, pull_out, "the job describes the screws' pull-out but")
    if (for_t or len(declared) > 1) and (
        len(declared) != len(for_t) or len(set(for_t)) < len(for_t)
    ):
        raise InputError("give one screw_Rd, or one for each different thickness of screw_for_t")
    counts = [name for name in ("screws_per_rib", "screws_per_m") if name in found]
    if len(counts) > 1:
        raise InputError("the job has both screws_per_rib and screws_per_m; give one of them")
    per_rib = counts == ["screws_per_rib"]
    count = _for_each_support(counts[0], found[counts[0]], supports) if counts else ()
    return Screws(
        declared, for_t, count=count if per_rib else tuple(n / 1e3 for n in count), per_rib=per_rib,
        **{name: found.get(f"screw_{name}") for name in ("d_w", "position", "d", "thread_pitch")},
        **{name: found.get(name) for name in ("t_sup", "fu_sup", "fu")},
    )  # fmt: skip


def _build(found: dict[str, Any]) -> "Job":
    from xlcalc.spans.roof.job import BEARING, Factors, Job

    need(found, ["spans"], "the job")
    spans, overhangs = (
        found["spans"],
        (found.get("overhang_left", 0.0), found.get("overhang_right", 0.0)),
    )
    limit = found.get("limit", Job.limit)
    limit = 0.0 if isinstance(limit, str) else limit
    limit_overhang = found.get("limit_overhang", limit / 2)
    factors = {
        label.name.removesuffix("_mod"): found[label.name]
        for label in _FACTORS
        if label.name in found
    }
    return Job(
        spans=spans,
        s_s=_for_each_support("s_s", found.get("s_s", (BEARING,)), len(spans) + 1),
        area_loads=tuple(_area_loads(found, 0.0 - overhangs[0], sum(spans) + overhangs[1])),
        cross_loads=tuple(_cross_loads(found)),
        overhangs=overhangs,
        limit=limit,
        limit_overhang=0.0 if isinstance(limit_overhang, str) else limit_overhang,
        factors=Factors(**factors),
        screws=_screws(found, len(spans) + 1),
        blank_loads=tuple(
            label.name
            for label in LABELS
            if label.repeats and any(row[0] is None for row in found.get(label.name, ()))
        ),
    )


def _summary(job: "Job") -> str:
    return f"{len(job.spans)} span{'s' * (len(job.spans) > 1)}"


JOB = Block(
    "job",
    "The spans in m, then rows of dead, imposed, snow and wind in kN/m², downward positive: one "
    "value for the whole sheet, or q, q_end, from and to. Overhangs, bearing widths, line loads, "
    "limits, factors and screws may follow.",
    LABELS,
    _build,
    summary=_summary,
    headings=("geometry", "loads", "limits", "factors", "screws", "fasteners"),
)
