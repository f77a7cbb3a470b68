"""Vertical sandwich panels beside windows, after Höglund. `sandwich_walls` has the conventions."""

import numpy as np

from xlcalc.related.sandwich_walls import (
    PAPER,
    WallForces,
    require_whole_panels,
)
from xlcalc.related.sources import HOGLUND
from xlcalc.rules import our_rule, read_in, rule
from xlcalc.working import (
    Num,
    greatest,
    is_recording,
    least,
    numbers,
    pick,
    positive,
    require,
    step,
    within,
)

_TESTS = "related/test_sandwich_walls.py::"
_READ = read_in(HOGLUND)
_RULES = f"{PAPER} Fig. 8"
_VERTICAL = _TESTS + "test_vertical_panels_follow_the_printed_rules"
_STATICS = _TESTS + "test_one_panel_between_wide_windows_carries_what_statics_needs"
_REFUSALS = _TESTS + "test_refusals"


def vertical_panel_forces(
    q: Num, span: Num, b_s: Num, t_s: Num, b_w: Num, h_w: Num, g: Num, a: Num, n: Num
) -> WallForces:
    """The forces in a vertical panel beside a window, `b_w` wide and `h_w` high.

    The window's head is `g` above the lower support. The wall between two windows is `a` wide and
    has `n` whole panels, `b_s` wide and `t_s` thick.
    """
    q, L, b_s, t_s, b_w, h_w, g, a, n = numbers(q, span, b_s, t_s, b_w, h_w, g, a, n)
    positive(span=L, b_s=b_s, t_s=t_s, b_w=b_w, h_w=h_w)
    within("q", q, 0.0, None, "kN/m²", "give suction as a positive load")
    require_whole_panels(n)
    widest_window(b_w, b_s)
    our_vertical_wall_range(L, b_s, t_s, h_w, g, a, n)
    k_rule = our_kappa_on_the_window(window_kappa(n), b_s, t_s, b_w, n)
    k = our_least_window_factor(k_rule, b_w, a)
    M_0 = moment_at_window_head(q, L, g)
    M_w = our_worst_window_moment(q, L, h_w, g, k, M_0)
    M = greatest(M_w, q * L**2 / 8)
    step("M", M, "kNm/m", "the moment to design for", moment_at_window_head,
         formula="max(M_w, q*span^2/8)",
         M_w=(M_w, "kNm/m"), q=(q, "kN/m²"), span=(L, "m"))  # fmt: skip
    return WallForces(M, shear_beside_window(q, L, b_w, a, our_worst_shear_arm(L, h_w, g)))


@rule(_RULES, _READ, test=_REFUSALS)
def widest_window(b_w: Num, b_s: Num) -> None:
    """A window in a wall of vertical panels is at most 1.2 panels wide."""
    within("b_w", b_w, None, 1.2 * b_s, "m", f"{_RULES}: 1.2·bs")


@our_rule("The limits of Fig. 8 on u and v cannot be read in the scan", HOGLUND, test=_REFUSALS)
def our_vertical_wall_range(L: Num, b_s: Num, t_s: Num, h_w: Num, g: Num, a: Num, n: Num) -> None:
    """A window has 2·ts of panel above and below it. κ is only for panels 55 to 85 mm thick."""
    within("a", a, n * b_s, None, "m", "the wall between two windows holds n whole panels")
    within("g", g, h_w + 2 * t_s, L - 2 * t_s, "m", "2·ts of panel above and below the window")
    require(
        (n <= 2) | ((t_s >= 55) & (t_s <= 85)),
        "t_s is {t_s:g} mm; the reduction for n above 2 is for panels like those tested, 55 to "
        "85 mm thick. Give n = 2, which takes no reduction",
        t_s=t_s,
    )


@rule(f"{PAPER} (3)", _READ, test=_TESTS + "test_kappa_belongs_on_the_windows_share")
def window_kappa(n: Num) -> Num:
    """With n panels between the windows, the reduction is κ = 0.6 + 1.6/n², at most 1."""
    return step("kappa", least(0.6 + 1.6 / n**2, 1.0), "", "reduction for n panels", window_kappa,
                formula="min(0.6 + 1.6/n^2, 1)", n=n)  # fmt: skip


@rule(_RULES, read_in(HOGLUND, at="the scan has bf for bw"), test=_VERTICAL)
def window_moment_share(b_s: Num, t_s: Num, b_w: Num, n: Num) -> Num:
    """A window adds 0.58·bw/(bs + ts) of M0 to the panel beside it, or all of M0 if n = 1."""
    return pick(n == 1, 1.0, 0.58 * b_w / (b_s + t_s))


@our_rule(
    "Fig. 8 has κ on the whole moment, which from n = 3 is less than equilibrium needs", HOGLUND,
    test=_TESTS + "test_kappa_belongs_on_the_windows_share",
)  # fmt: skip
def our_kappa_on_the_window(kappa: Num, b_s: Num, t_s: Num, b_w: Num, n: Num) -> Num:
    """κ reduces only the window's share of the moment: k = 1 + κ·share."""
    k = 1 + kappa * window_moment_share(b_s, t_s, b_w, n)
    note = f"{_RULES}, with κ on the window's share alone"
    return step("k_rule", k, "", note, our_kappa_on_the_window,
                formula="2 if n == 1 else 1 + kappa*0.58*b_w/(b_s + t_s)",
                n=n, kappa=kappa, b_w=b_w, b_s=b_s, t_s=t_s)  # fmt: skip


@our_rule("Equilibrium needs it", test=_STATICS)
def our_least_window_factor(k: Num, b_w: Num, a: Num) -> Num:
    """The wall between windows carries at least 1 + bw/a times its own moment."""
    note = "factor on the moment, at least what equilibrium needs"
    return step("k", greatest(k, 1 + b_w / a), "", note, our_least_window_factor,
                formula="max(k_rule, 1 + b_w/a)", k_rule=k, b_w=(b_w, "m"), a=(a, "m"))  # fmt: skip


@rule(_RULES, _READ, test=_VERTICAL)
def moment_at_window_head(q: Num, L: Num, g: Num) -> Num:
    """With no window, a panel has M0 = q·g·(l − g)/2 at the head. It is designed for k·M0, and for
    at least q·l²/8."""
    note = "a panel with no window, at g"
    return step("M_0", q * g * (L - g) / 2, "kNm/m", note, moment_at_window_head,
                formula="q*g*(span - g)/2", q=(q, "kN/m²"), g=(g, "m"), span=(L, "m"))  # fmt: skip


def _offset(L: Num, h_w: Num, g: Num) -> Num:
    """From the middle of the window up to midspan."""
    return L / 2 - (g - h_w / 2)


@our_rule("The paper checks only the head, which can be less", HOGLUND, test=_STATICS)
def our_worst_window_moment(q: Num, L: Num, h_w: Num, g: Num, k: Num, M_0: Num) -> Num:
    """The moment beside a window is the greatest between its sill and its head.

    The window spans between its corners, so what it adds is linear from sill to head.
    """
    offset = _offset(L, h_w, g)
    x = least(greatest(L / 2 + (k - 1) * offset, g - h_w), g)
    M_w = q * x * (L - x) / 2 + (k - 1) * (M_0 + q * offset * (x - g))
    if is_recording():
        cited = our_worst_window_moment
        metres = {"span": L, "g": g, "h_w": h_w, "e": offset, "x": x}
        values: dict[str, Num] = {name: (length, "m") for name, length in metres.items()}
        step("e", offset, "m", "from the middle of the window up to midspan", cited,
             formula="span/2 - (g - h_w/2)", **values)  # fmt: skip
        step("x", x, "m", "from the lower support to the greatest moment beside the window", cited,
             formula="min(max(span/2 + (k - 1)*e, g - h_w), g)", k=k, **values)  # fmt: skip
        step("M_w", M_w, "kNm/m", f"the moment at x; if x = g it is k·M0, as in {_RULES}", cited,
             formula="q*x*(span - x)/2 + (k - 1)*(M_0 + q*e*(x - g))",
             q=(q, "kN/m²"), k=k, M_0=(M_0, "kNm/m"), **values)  # fmt: skip
    return M_w


@our_rule("The paper checks only the sill, which can be less", HOGLUND, test=_STATICS)
def our_worst_shear_arm(L: Num, h_w: Num, g: Num) -> Num:
    """The shear beside a window is taken at the sill or the head, whichever is further from
    midspan. This is that distance."""
    offset = _offset(L, h_w, g)
    note = "from midspan to the sill or the head, whichever is further"
    return step("z", np.abs(offset) + h_w / 2, "m", note, our_worst_shear_arm,
                formula="abs(e) + h_w/2", e=(offset, "m"), h_w=(h_w, "m"))  # fmt: skip


@rule(_RULES, read_in(HOGLUND, at="the scan has q·l²/2"), test=_VERTICAL)
def shear_beside_window(q: Num, L: Num, b_w: Num, a: Num, arm: Num) -> Num:
    """The shear is the greatest of 5·q·bw, q·l/2, and q·arm·(1 + 1.2·bw/a), `arm` from midspan."""
    cited = shear_beside_window
    V_j, V_w = 5 * q * b_w, q * arm * (1 + 1.2 * b_w / a)
    V = greatest(greatest(V_j, V_w), q * L / 2)
    if is_recording():
        values: dict[str, Num] = {"q": (q, "kN/m²"), "b_w": (b_w, "m")}
        step("V_j", V_j, "kN/m", "for a joint of half the strength", cited,
             formula="5*q*b_w", **values)  # fmt: skip
        step("V_w", V_w, "kN/m", "at the sill or the head, whichever is nearer a support", cited,
             formula="q*z*(1 + 1.2*b_w/a)", z=(arm, "m"), a=(a, "m"), **values)  # fmt: skip
        step("V", V, "kN/m", "the shear force to design for", cited,
             formula="max(V_j, V_w, q*span/2)",
             V_j=V_j, V_w=V_w, span=(L, "m"), **values)  # fmt: skip
    return V
