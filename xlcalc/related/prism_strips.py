"""Simply supported sandwich panels with a formed face, by Chong's finite prism-strip method.

Face 1 is a profile whose top flange points outward, and face 2 is flat. The signs are those of
`sandwich_beams`: a positive `q` presses on face 1, and a positive `dT` means that face 1 is the
warmer. Results are the greatest in the panel.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from xlcalc.related.numerical import (
    Measured,
    each_case,
    our_mesh,
    our_small_deflection,
    record_count,
    warn_of_embossments,
)
from xlcalc.related.prism_model import PLACES, Model, Section, last_harmonic, model_of, response
from xlcalc.related.sources import CHONG
from xlcalc.rules import RuleFunction, our_rule, read_in, rule
from xlcalc.section import Profile
from xlcalc.working import Num, StepCode, numbers, one_of, positive, require, step, within

PAPER = CHONG.name
_TESTS = "related/test_prism_strips.py::"
_CLOSED_FORM = _TESTS + "test_deep_ribs_agree_with_the_closed_form"
_NO_STRESS = 0.01
"""A stress below this share of the panel's greatest is not resolved, and counts as 0."""
_SMALL_SHARE, _SMALL_STRESS, _SMALL_STRAIN = 0.05, 1.0, 1e-3
"""The mesh is judged on at least this share of the faces' greatest stress, this stress in N/mm²,
and this strain of the core."""


@dataclass(frozen=True)
class FormedPanel:
    """A core that is `h_c` thick at its thinnest, between the midlines of two faces.

    The core is isotropic, and fills the ribs.
    """

    h_c: Num
    G_c: Num
    profile: Profile
    t_1: Num
    t_2: Num
    nu_c: Num = 0.25
    E_mod: Num = 210_000.0
    alpha: Num = 1.2e-5


class _Solved(NamedTuple):
    """One case on one mesh. Each result is (points across, `PLACES`)."""

    model: Model
    w: np.ndarray
    sigma: np.ndarray
    tau: np.ndarray


@our_rule("The paper states no range", test=_TESTS + "test_refusals")
def our_prism_strip_range(s: Section, span: float) -> None:
    """A panel of prisms and strips spans 5 to 200 times its depth. Its core is at least 5 times as
    thick as a face, with Poisson's ratio from 0 to 0.45, and the pitch is 0.1 to 100 times h_c."""
    positive(span=span, h_c=s.h_c, G_c=s.G_c, t_1=s.t_1, t_2=s.t_2, E_mod=s.E)
    warn_of_embossments(s.profile)
    cited = our_prism_strip_range
    depth = s.h_c + np.ptp([point.z for point in s.profile._shape.points])
    within("span/h", span / depth, 5.0, 200.0, "", "h is the overall depth", cited)
    within("h_c/t", s.h_c / max(s.t_1, s.t_2), 5.0, None, "", "thin faces", cited)
    within("pitch/h_c", s.profile.pitch / s.h_c, 0.1, 100.0, "", "the size of the mesh", cited)
    within("nu_c", s.nu_c, 0.0, 0.45, "", "", cited)


def _for_each(panel: FormedPanel, one: Callable[..., float], span: Num, *actions: Num) -> Num:
    """`one(section, span, *actions)` for each case that is within the range."""

    def checked(
        h_c: float, G_c: float, t_1: float, t_2: float, nu_c: float, E: float, span: float,
        *actions: float,
    ) -> float:  # fmt: skip
        section = Section(panel.profile, h_c, t_1, t_2, G_c, nu_c, E)
        our_prism_strip_range(section, span)
        return one(section, span, *actions)

    p = panel
    return each_case(checked, p.h_c, p.G_c, p.t_1, p.t_2, p.nu_c, p.E_mod, span, *actions)


@our_rule(
    "The paper's six-node quadrilaterals cannot fill a dovetail", CHONG,
    test="strips/test_prism.py::test_a_thick_slab_has_the_elastic_solution",
)  # fmt: skip
def our_prisms(model: Model) -> None:
    """The core is isotropic, and its prisms are triangles of six nodes. Half a pitch stands for
    the panel, whose faces are free to widen."""
    s = model.section
    step("E_c", 2 * (1 + s.nu_c) * s.G_c, "N/mm²", "elastic modulus of the core", our_prisms,
         formula="2*(1 + nu_c)*G_c", nu_c=s.nu_c, G_c=s.G_c)  # fmt: skip
    step("A_1", model.A_1, "cm²/m", "Gross area of face 1", how="from the profile")
    step("A_2", model.A_2, "cm²/m", "Area of face 2", formula="t_2", t_2=s.t_2)
    record_count("n_strips", len(model.faces.b), "Strips in the faces of half a pitch")
    record_count("n_prisms", len(model.core.areas), "Prisms in the core of half a pitch")


@rule(f"{PAPER} (24)", read_in(CHONG), test=_CLOSED_FORM)
def solve_prism_strip(
    panel: FormedPanel, q: Num, dT: Num, span: Num, measure: Callable[[_Solved], Measured],
    record: Callable[[_Solved, float], float],
) -> Num:  # fmt: skip
    """The faces are shell strips and the core is prisms, joined at their nodes. Each harmonic of
    the span is solved on its own."""
    q, dT, alpha = numbers(q, dT, panel.alpha)
    require(np.isfinite(q) & np.isfinite(dT), "q and dT must be finite")
    positive(alpha=alpha)

    def one(section: Section, span: float, q: float, strain: float) -> float:
        def solve(fineness: int) -> _Solved:
            meshed = replace(section, fineness=fineness)
            units = response(meshed, span)
            return _Solved(model_of(meshed), *(q * load + strain * heat for load, heat in units))

        solved = our_mesh(solve, measure)
        our_prisms(solved.model)
        last = last_harmonic(solved.model.section, span)
        record_count("m_max", last, "The highest harmonic of the span")
        our_small_deflection(np.abs(solved.w).max(), span)
        return record(solved, span)

    return _for_each(panel, one, span, q, alpha * dT)


def _peak(
    symbol: str, values: np.ndarray, span: float, unit: str, note: str,
    cited: RuleFunction = solve_prism_strip,
) -> float:  # fmt: skip
    """The greatest of the values; its place along the span goes into the working."""
    x = PLACES[values.max(0).argmax()] * span / 2
    step("x", x, "m", "From a support to the peak", how="by search along the span")
    how = "the sum of the harmonics"
    return float(step(symbol, values.max(), unit, note, cited, how=how))


def prism_strip_deflection(panel: FormedPanel, q: Num, dT: Num, span: Num) -> Num:
    """The greatest deflection of either face, either way, in mm."""

    def record(solved: _Solved, span: float) -> float:
        middle = solved.w[0, -1]
        note = "A rib at midspan; + is towards face 2"
        step("w_mid", middle, "mm", note, how="the sum of the harmonics")
        return _peak("w", np.abs(solved.w), span, "mm", "the greatest deflection, either way")

    return solve_prism_strip(panel, q, dT, span, lambda s: Measured(np.abs(s.w).max()), record)


def prism_strip_face_stress(
    panel: FormedPanel, q: Num, dT: Num, span: Num, face: int, kind: str = "compression"
) -> Num:
    """The greatest compression or tension along the span in face 1 or 2, or 0 if it has none.

    It is the stress at the middle of the sheet's thickness, in N/mm².
    """
    one_of("face", str(face), "1", "2")
    one_of("kind", kind, "compression", "tension")

    def wanted(solved: _Solved) -> np.ndarray:
        own = solved.sigma[np.repeat(solved.model.formed == (str(face) == "1"), 2)]
        return own if kind == "tension" else -own

    def measure(solved: _Solved) -> Measured:
        greatest = np.abs(solved.sigma).max()
        # What counts as 0 need not settle.
        found = max(wanted(solved).max(), _NO_STRESS * greatest)
        return Measured(found, max(_SMALL_SHARE * greatest, _SMALL_STRESS))

    def record(solved: _Solved, span: float) -> float:
        sigma = wanted(solved)
        sigma = np.where(sigma > _NO_STRESS * np.abs(solved.sigma).max(), sigma, 0.0)
        note = f"the greatest {kind} in face {face}"
        if not sigma.any():
            note += "; none reaches 1% of the panel's greatest stress"
        return _peak("sigma", sigma, span, "N/mm²", note)

    return solve_prism_strip(panel, q, dT, span, measure, record)


@our_rule(
    "At a point the stress has no limit: it is infinite at a sharp corner of a trough",
    test=_CLOSED_FORM,
)
def our_prism_core_shear(panel: FormedPanel, q: Num, dT: Num, span: Num) -> Num:
    """The core's shear stress is the mean through its thickness under the troughs, where it is
    thinnest. This is its greatest, in N/mm²."""

    def measure(solved: _Solved) -> Measured:
        return Measured(np.abs(solved.tau).max(), _SMALL_STRAIN * solved.model.section.G_c)

    def record(solved: _Solved, span: float) -> float:
        note = "the greatest shear stress, as a mean through the core under the troughs"
        return _peak("tau_c", np.abs(solved.tau), span, "N/mm²", note, our_prism_core_shear)

    return solve_prism_strip(panel, q, dT, span, measure, record)


@rule(f"{PAPER} (34)", read_in(CHONG), test=_CLOSED_FORM)
def prism_strip_buckling_load(panel: FormedPanel, span: Num) -> Num:
    """A pin-ended panel with one stress in both faces buckles at the lowest eigenvalue of its
    strips and prisms. This is the load for one half-wave over the span, in N/mm."""
    cited = prism_strip_buckling_load

    def one(section: Section, span: float) -> float:
        def solve(fineness: int) -> tuple[Model, float]:
            model = model_of(replace(section, fineness=fineness))
            return model, model.buckling_stress(span)

        model, sigma = our_mesh(solve, lambda solved: Measured(solved[1]))
        our_prisms(model)
        note = "stress in both faces when the panel buckles as a whole"
        step("sigma_cr", sigma, "N/mm²", note, cited, how="the lowest eigenvalue")
        note = "A face may wrinkle or yield at a lower stress"
        step("wrinkling", "not checked", "", note, code=StepCode.WARNING)
        A_1, A_2 = model.A_1, model.A_2
        return float(
            step("N_cr", sigma * (A_1 + A_2), "kN/m", "elastic critical load", cited,
                 formula="sigma_cr*(A_1 + A_2)/10", sigma_cr=(sigma, "N/mm²"), A_1=(A_1, "cm²/m"),
                 A_2=(A_2, "cm²/m"))
        )  # fmt: skip

    return _for_each(panel, one, span)
