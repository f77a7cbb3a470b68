"""Elastic properties in steel units, and deflection (EN 1994-1-1 9.8.2)."""

from dataclasses import dataclass

import numpy as np

from xlcalc.errors import Cause, Refusal
from xlcalc.rules import our_rule, recalled, rule
from xlcalc.slab.composite import EC4, Slab
from xlcalc.slab.concrete import concrete_secant_modulus, concrete_tensile_strength
from xlcalc.slab.sheeting import SUMMED
from xlcalc.solve import repeat
from xlcalc.working import Num, greatest, least, numbers, positive, require, step, within

_TEST = "slab/test_eurocode.py::test_stiffness_against_fibres"


@dataclass(frozen=True)
class Stiffness:
    """Elastic properties per mm of width, at the modular ratio `n`. Each x is below the top."""

    E_cm: Num
    n: Num
    x_uncracked: Num
    I_uncracked: Num
    x_cracked: Num
    I_cracked: Num
    I_mean: Num
    M_cr: Num


@our_rule("Embossed widths carry no tension, as in the plastic moment", test=_TEST)
def our_elastic_slab(slab: Slab, n: Num, reach: Num) -> tuple[Num, Num]:
    """The elastic section has the sheet's A_pe, and each concrete rib is a trapezium.

    Gives the centroid's depth and I, counting the concrete down to `reach`.
    """
    shape, pitch = slab.profile._shape, slab.profile.pitch
    taper = 2 * (shape.points[shape.web.stop].x - shape.points[shape.web.start].x) / pitch
    top, slope = slab.ribs.b_mean / pitch + taper / 2, -taper / shape.height
    h_c, net = slab.h_c, slab.net
    a, u, d = least(reach, h_c), greatest(reach - h_c, 0.0), slab.depth - net.e
    A_r, S_r, J_r = (top * u**i / i + slope * u ** (i + 1) / (i + 1) for i in (1, 2, 3))
    A = (a + A_r) / n + net.A_pe
    S = (a**2 / 2 + S_r + A_r * h_c) / n + net.A_pe * d
    J = (a**3 / 3 + J_r + 2 * S_r * h_c + A_r * h_c**2) / n + net.A_pe * d**2 + net.I_pe
    return S / A, J - S * S / A


@rule(f"{EC4} 5.4.2.2(11)", recalled(), test=_TEST)
def creep_modular_ratio(E: Num, E_cm: Num) -> Num:
    """n = 2·E/E_cm, for short-term and long-term loads alike."""
    return step("n", 2 * E / E_cm, "", "modular ratio, with creep", creep_modular_ratio,
                formula="2*E/E_cm", E=E, E_cm=E_cm)  # fmt: skip


@rule(f"{EC4} 9.8.2(5)", recalled(), test=_TEST)
def mean_slab_inertia(I_uncracked: Num, I_cracked: Num) -> Num:
    """Deflections use the mean of the uncracked and the cracked second moment of area."""
    I_mean = (I_uncracked + I_cracked) / 2
    return step("I_mean", I_mean, "cm⁴/m", "for deflections", mean_slab_inertia,
                formula="(I_uncracked + I_cracked)/2",
                I_uncracked=(I_uncracked, "cm⁴/m"), I_cracked=(I_cracked, "cm⁴/m"))  # fmt: skip


@our_rule("It is for information; no check uses it", test=_TEST)
def our_slab_cracking_moment(slab: Slab, n_0: Num) -> Num:
    """M_cr brings the foot of the ribs to f_ctm, with n_0 = E/E_cm and no shrinkage."""
    foot = slab.depth - slab.t
    x_0, I_0 = our_elastic_slab(slab, n_0, foot)
    concrete = slab.concrete
    f_ctm = step("f_ctm", concrete.f_ctm, "N/mm²", "tensile strength", concrete_tensile_strength,
                 formula="eta_1*(0.3*f_ck^(2/3) if f_ck <= 50 else 2.12*ln(1 + (f_ck + 8)/10))",
                 eta_1=concrete.eta_1, f_ck=concrete.fck)  # fmt: skip
    note = "f_ctm at the foot of the ribs; I_0 and x_0 are uncracked, with n_0 = E/E_cm"
    return step("M_cr", f_ctm * n_0 * I_0 / (foot - x_0), "kNm/m", note, our_slab_cracking_moment,
                formula="f_ctm*n_0*I_0/(h - t - x_0)",
                f_ctm=f_ctm, n_0=n_0, I_0=I_0, h=slab.depth, t=slab.t, x_0=x_0)  # fmt: skip


@our_rule(
    "EN 1992-1-1 5.3.1 calls a shorter one a deep beam", test="slab/test_rules.py::test_limits"
)
def our_shortest_slab(span: Num, depth: Num) -> None:
    """The span is at least three times the depth."""
    within("span/depth", span / depth, 3.0, None, "", "no deep beam, EN 1992-1-1 5.3.1")


def stiffness(slab: Slab, E: Num = 210000.0) -> Stiffness:
    """The slab's elastic properties. All but `M_cr` allow for creep."""
    (E,) = numbers(E)
    positive(E=E)
    concrete = slab.concrete
    E_cm = step("E_cm", concrete.E_cm, "N/mm²", "with η_E of (11.2)", concrete_secant_modulus,
                formula="22000*((f_ck + 8)/10)^0.3*(rho/2200)^2",
                f_ck=concrete.fck, rho=concrete.rho)  # fmt: skip
    n = creep_modular_ratio(E, E_cm)
    step("A_pe", slab.net.A_pe, "cm²/m", "The sheet without its embossed widths", how=SUMMED)
    x_u, I_u = our_elastic_slab(slab, n, slab.depth - slab.t)
    # Newton's method on the first moment about the axis.
    reach = repeat(lambda x: our_elastic_slab(slab, n, x)[0], x_u, passes=9)
    x_c, I_c = our_elastic_slab(slab, n, reach)
    for state, x, inertia, part in (
        ("uncracked", x_u, I_u, "all the concrete"),
        ("cracked", x_c, I_c, "the concrete above the axis"),
    ):
        step(f"x_{state}", x, "mm", "neutral axis below the top", our_elastic_slab,
             how=f"centroid of the sheet and 1/n of {part}")  # fmt: skip
        step(f"I_{state}", inertia, "cm⁴/m", "in steel units", our_elastic_slab,
             how="second moment of the same, about that axis")  # fmt: skip
    I_mean, M_cr = mean_slab_inertia(I_u, I_c), our_slab_cracking_moment(slab, n / 2)
    return Stiffness(E_cm, n, x_u, I_u, x_c, I_c, I_mean, M_cr)


@dataclass(frozen=True)
class ElasticSpan:
    """A simple span of the hardened slab. `g_props` stands for the removal of its props."""

    L: Num
    E: Num
    I_mean: Num
    g_props: Num

    @property
    def flexibility(self) -> Num:
        """The deflection under a uniform load of 1 N/mm²."""
        return 5 * self.L**4 / (384 * self.E * self.I_mean)

    def deflection(self, q: Num) -> Num:
        """Under the uniform load `q` and the removal of the props."""
        delta = self.flexibility * (q + self.g_props)
        return step("delta", delta, "mm", "Deflection, without end slip",
                    formula="5*(q + g_props)*L^4/(384*E*I_mean)",
                    q=q, g_props=self.g_props, L=self.L, E=self.E, I_mean=self.I_mean)  # fmt: skip


def elastic_span(slab: Slab, span: Num, props: Num, E: Num) -> ElasticSpan:
    """The slab on a simple span, which had so many rows of props."""
    our_shortest_slab(span, slab.depth)
    return ElasticSpan(span, E, stiffness(slab, E).I_mean, released_weight(slab, props))


def released_weight(slab: Slab, props: Num) -> Num:
    """The uniform load that deflects the slab as the removal of its props does.

    The props' reactions are those that undo the sag of a simple span under its weight, so taking
    them away gives that sag, however many rows there are.
    """
    (props,) = numbers(props)
    message = "props is {got:g}; it must be a whole number, 0 or more"
    require(
        (props >= 0) & (np.floor(props) == props), message, Cause(Refusal.INPUT, "props"), got=props
    )
    note = "The slab's weight if it was propped; otherwise the sheet alone has carried it"
    return step("g_props", slab.weight * (props > 0), "kN/m²", note,
                formula="g_slab if props > 0 else 0",
                g_slab=(slab.weight, "kN/m²"), props=props)  # fmt: skip


def deflection(slab: Slab, span: Num, load: Num, props: Num = 0, E: Num = 210000.0) -> Num:
    """The deflection of the hardened slab under the uniform `load` and the removal of any props."""
    span, load, E = numbers(span, load, E)
    within("load", load, 0.0, None, "kN/m²")
    return elastic_span(slab, span, props, E).deflection(load)
