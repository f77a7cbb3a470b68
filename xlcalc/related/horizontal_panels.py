"""Horizontal sandwich panels next to a band of windows, after Höglund.

`sandwich_walls` has the conventions.
"""

from dataclasses import dataclass

import numpy as np

from xlcalc.related.sandwich_walls import (
    PAPER,
    WallForces,
    require_whole_panels,
    torsional_stiffness,
)
from xlcalc.related.sources import HOGLUND
from xlcalc.rules import our_rule, read_in, rule
from xlcalc.working import (
    Num,
    is_recording,
    numbers,
    one_of,
    positive,
    require,
    step,
    within,
)

_TESTS = "related/test_sandwich_walls.py::"
_READ = read_in(HOGLUND)
_HORIZONTAL = _TESTS + "test_horizontal_panels_follow_the_printed_equations"
_HINGED = _TESTS + "test_horizontal_panels_against_hinged_beams"
_REFUSALS = _TESTS + "test_refusals"


@dataclass(frozen=True)
class HorizontalForces(WallForces):
    """`V` includes the effect of torsion. `v` is the deflection of the edge at the windows."""

    v: Num


def horizontal_panel_forces(
    q: Num,
    span: Num,
    b_s: Num,
    h: Num,
    t: Num,
    G_c: Num,
    h_w: Num,
    side: str,
    n: Num,
    GK_v: Num = None,
    E_mod: Num = 210_000.0,
) -> HorizontalForces:
    """The forces in the horizontal panel next to a band of windows `h_w` high (the paper's b_w).

    "below" is one panel whose lower edge is held. "above" is the first of `n` with a free top edge.
    """
    one_of("side", side, "below", "above")
    q, L, b_s, h, t, G_c, h_w, n, E = numbers(q, span, b_s, h, t, G_c, h_w, n, E_mod)
    positive(span=L, b_s=b_s, h=h, t=t, G_c=G_c, h_w=h_w, E_mod=E)
    within("q", q, 0.0, None, "kN/m²", "give suction as a positive load")
    our_shortest_wall_panel(L, b_s)
    require_whole_panels(n)
    if GK_v is None:
        G_f = step("G_f", E / 2.6, "N/mm²", "Shear modulus of the faces, with ν = 0.3",
                   formula="E/2.6", E=E)  # fmt: skip
        GK_v = torsional_stiffness(b_s, h, t, G_c, G_f)
    (GK_v,) = numbers(GK_v)
    positive(GK_v=GK_v)
    B, S = panel_bending_flexibility(L, E, b_s, t, h), panel_shear_flexibility(L, G_c, b_s, h)
    T = our_panel_twist_flexibility(L, b_s, GK_v)
    beta = panel_twist_share(B, S, T)
    q_s = step("q_s", q * b_s, "kN/m", f"{PAPER} 3.1: the wind on the panel",
               formula="q*b_s", q=(q, "kN/m²"), b_s=(b_s, "m"))  # fmt: skip
    q_w = step("q_w", q * h_w / 2, "kN/m", f"{PAPER} 3.1: the wind on half the windows",
               formula="q*h_w/2", q=(q, "kN/m²"), h_w=(h_w, "m"))  # fmt: skip
    if side == "below":
        require(n == 1, "n is {n:g}; the method has only one panel below the windows", n=n)
        q_r = lower_edge_reaction(q_s, q_w, beta)
    else:
        q_r = load_to_next_panel(q_w, beta, n)
    net, twisting = q_s + q_w - q_r, q_w + q_r
    if is_recording():
        passed = "q_r" if side == "below" else "q_1"
        values: dict[str, Num] = {"q_s": q_s, "q_w": q_w, passed: q_r}
        step("q_net", net, "kN/m", f"{PAPER} (4): the load that bends the panel",
             formula=f"q_s + q_w - {passed}", **values)  # fmt: skip
        step("q_t", twisting, "kN/m", f"{PAPER} (6): the edge loads, which twist it",
             formula=f"q_w + {passed}", **values)  # fmt: skip
    M = horizontal_panel_moment(net, L, b_s)
    V_max, T_max = horizontal_panel_shear(net, L), horizontal_panel_torque(twisting, L, b_s)
    V = panel_shear_with_torsion(V_max, T_max, b_s)
    return HorizontalForces(M, V, window_edge_deflection(net, twisting, B, S, T))


@our_rule("Each panel acts as a beam", test=_REFUSALS)
def our_shortest_wall_panel(L: Num, b_s: Num) -> None:
    """A horizontal panel spans at least twice its width."""
    within("span/b_s", L / b_s, 2.0, None, "", "each panel acts as a beam")


@rule(f"{PAPER} (4)", _READ, test=_HORIZONTAL)
def panel_bending_flexibility(L: Num, E: Num, b_s: Num, t: Num, h: Num) -> Num:
    """In bending, a unit line load deflects a panel by B = 5·l⁴/(384·EI), with I = bs·t·h²/2."""
    B = 5 * L**4 / (192 * E * b_s * t * h**2)
    if is_recording():
        step("B", B, "mm²/N", "flexibility in bending", panel_bending_flexibility,
             formula="5*span^4/(384*E*b_s*t*h^2/2)", span=L, E=E, b_s=b_s, t=t, h=h)  # fmt: skip
    return B


@rule(f"{PAPER} (5)", _READ, test=_HORIZONTAL)
def panel_shear_flexibility(L: Num, G_c: Num, b_s: Num, h: Num) -> Num:
    """In shear, a unit line load deflects a panel by S = l²/(8·Gc·bs·h)."""
    S = L**2 / (8 * G_c * b_s * h)
    if is_recording():
        step("S", S, "mm²/N", "flexibility in shear", panel_shear_flexibility,
             formula="span^2/(8*G_c*b_s*h)", span=L, G_c=G_c, b_s=b_s, h=h)  # fmt: skip
    return S


@our_rule("Eq. 6 prints l²·bw/(16·GKv), against the torque of eq. 12", HOGLUND, test=_HINGED)
def our_panel_twist_flexibility(L: Num, b_s: Num, GK_v: Num) -> Num:
    """In torsion, a unit line load on a panel's edge deflects it by T = l²·bs²/(32·GKv)."""
    note = f"flexibility in torsion; {PAPER} (6), corrected"
    T = (L * b_s) ** 2 / (32 * GK_v)
    if is_recording():
        step("T", T, "mm²/N", note, our_panel_twist_flexibility,
             formula="span^2*b_s^2/(32*GK_v)", span=L, b_s=b_s, GK_v=GK_v)  # fmt: skip
    return T


@rule(f"{PAPER} (8)", _READ, test=_HORIZONTAL)
def panel_twist_share(B: Num, S: Num, T: Num) -> Num:
    """Twisting gives the share β = T/(B + S + T) of an edge's deflection."""
    beta = T / (B + S + T)
    if is_recording():
        step("beta", beta, "", "the share of twisting", panel_twist_share,
             formula="T/(B + S + T)", T=T, B=B, S=S)  # fmt: skip
    return beta


@rule(f"{PAPER} (7)", _READ, test=_HORIZONTAL)
def lower_edge_reaction(q_s: Num, q_w: Num, beta: Num) -> Num:
    """The held edge of the panel below the windows takes qr = qw·(1 − 2·β) + qs·(1 − β)."""
    q_r = q_w * (1 - 2 * beta) + q_s * (1 - beta)
    if is_recording():
        step("q_r", q_r, "kN/m", "the reaction along the lower edge", lower_edge_reaction,
             formula="q_w*(1 - 2*beta) + q_s*(1 - beta)", q_w=q_w, beta=beta, q_s=q_s)  # fmt: skip
    return q_r


@rule(
    f"{PAPER} (16), (17)",
    read_in(HOGLUND, at="solved exactly; the scan lacks Fig. 10"),
    test=_HINGED,
)
def load_to_next_panel(q_w: Num, beta: Num, n: Num) -> Num:
    """The first of n panels above the windows passes on q1 = qw·r·(1 − r²ⁿ⁻²)/(1 − r²ⁿ), with
    r = (1 − 2·β)/(1 + 2·√(β·(1 − β)))."""
    r = (1 - 2 * beta) / (1 + 2 * np.sqrt(beta * (1 - beta)))
    if is_recording():
        step("r", r, "", "from one joint to the next, in a wall without end", load_to_next_panel,
             formula="(1 - 2*beta)/(1 + 2*sqrt(beta*(1 - beta)))", beta=beta)  # fmt: skip
    q_1 = q_w * r * (1 - (r**2) ** (n - 1)) / (1 - (r**2) ** n)
    if is_recording():
        step("q_1", q_1, "kN/m", "passed on to the next panel", load_to_next_panel,
             formula="q_w*r*(1 - r^(2*n - 2))/(1 - r^(2*n))", q_w=q_w, r=r, n=n)  # fmt: skip
    return q_1


@rule(f"{PAPER} (10)", _READ, test=_HORIZONTAL)
def horizontal_panel_moment(net: Num, L: Num, b_s: Num) -> Num:
    """A horizontal panel's moment is its net line load times l²/8, spread over bs."""
    M = net * L**2 / (8 * b_s)
    if is_recording():
        step("M", M, "kNm/m", "moment per metre of width", horizontal_panel_moment,
             formula="q_net*span^2/(8*b_s)", q_net=net, span=(L, "m"), b_s=(b_s, "m"))  # fmt: skip
    return M


@rule(f"{PAPER} (11)", _READ, test=_HORIZONTAL)
def horizontal_panel_shear(net: Num, L: Num) -> Num:
    """A horizontal panel's shear force is its net line load times l/2."""
    V_max = net * L / 2
    if is_recording():
        step("V_max", V_max, "kN", "shear force", horizontal_panel_shear,
             formula="q_net*span/2", q_net=net, span=(L, "m"))  # fmt: skip
    return V_max


@rule(f"{PAPER} (12)", _READ, test=_HORIZONTAL)
def horizontal_panel_torque(twisting: Num, L: Num, b_s: Num) -> Num:
    """A horizontal panel's torque is the sum of its two edge loads times bs·l/4."""
    T_max = twisting * b_s * L / 4
    if is_recording():
        step("T_max", T_max, "kNm", "torque", horizontal_panel_torque,
             formula="q_t*b_s*span/4", q_t=twisting, b_s=(b_s, "m"), span=(L, "m"))  # fmt: skip
    return T_max


@rule(f"{PAPER} (14)", read_in(HOGLUND, at="bs² as in eq. 13; the scan has h·bs"), test=_HORIZONTAL)
def panel_shear_with_torsion(V_max: Num, T_max: Num, b_s: Num) -> Num:
    """Shear and torsion act as a shear force of Vmax + Tmax/(0.30·bs), spread over bs."""
    V = (V_max + T_max / (0.30 * b_s)) / b_s
    if is_recording():
        step("V", V, "kN/m", "shear with torsion, per metre of width", panel_shear_with_torsion,
             formula="(V_max + T_max/(0.3*b_s))/b_s",
             V_max=(V_max, "kN"), T_max=(T_max, "kNm"), b_s=(b_s, "m"))  # fmt: skip
    return V


@rule(f"{PAPER} (4) to (6)", _READ, test=_HINGED)
def window_edge_deflection(net: Num, twisting: Num, B: Num, S: Num, T: Num) -> Num:
    """The edge at the windows deflects by the net load times B + S, and the edge loads times T."""
    v = net * (B + S) + twisting * T
    if is_recording():
        step("v", v, "mm", "deflection of the edge at the windows", window_edge_deflection,
             formula="q_net*(B + S) + q_t*T", q_net=net, B=B, S=S, q_t=twisting, T=T)  # fmt: skip
    return v
