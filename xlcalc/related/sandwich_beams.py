"""Simply supported sandwich beams with formed faces, after Chong.

The faces bend about their own axes as well as acting together, and the core carries shear only.
Everything is per mm of width. A positive load `q` presses on face 1, and a positive `dT` means that
face 1 is the warmer. Results are the greatest along the span, since a load and a temperature
difference together can peak away from the middle and the supports.
"""

import numpy as np

from xlcalc.related.sandwich_panel import (
    PAPER,
    PLACES,
    SandwichPanel,
    Solution,
    along,
    panel_stiffnesses,
    solve_sandwich,
)
from xlcalc.related.sources import CHONG
from xlcalc.rules import our_rule, read_in, rule
from xlcalc.working import (
    Num,
    is_recording,
    numbers,
    one_of,
    pick,
    require,
    step,
    within,
)

_TESTS = "related/test_sandwich_beams.py::"
_SOLVER = _TESTS + "test_against_the_boundary_value_solver"
_RISE_AT_MIDSPAN = "tanh(span/(2*l_d))*tanh(span/(4*l_d))"
"""1 − sech(span/(2·l_d)), in a form that cannot overflow."""


def _record_peak(values: np.ndarray, span: Num, *others: np.ndarray) -> list[Num]:
    """Record the place x of the greatest of the values. Gives x, and the `others` at x."""
    place = values.argmax(axis=-1)
    x = step("x", PLACES[place] * span / 2, "m", "From a support to the peak",
             how=f"by trying {PLACES.size} places on half the span")  # fmt: skip
    found = (np.broadcast_to(other, values.shape) for other in others)
    return [x, *(np.take_along_axis(v, place[..., None], axis=-1)[..., 0] for v in found)]


def _record_rise(solved: Solution, x: Num, eta: Num) -> None:
    step("eta", eta, "", "the hyperbolic term at x", sandwich_deflection,
         formula="(1 - exp(-x/l_d))*(1 - exp((x - span)/l_d))/(1 + exp(-span/l_d))",
         x=x, **solved.constants)  # fmt: skip


@rule(f"{PAPER} (5)", read_in(CHONG), test=_SOLVER)
def sandwich_deflection(panel: SandwichPanel, q: Num, dT: Num, span: Num) -> Num:
    """A sandwich beam's deflection is the greatest of eq. 5 along the span, either way, in mm.

    >>> flat = SandwichPanel(D=100, G_c=4, A_1=0.5, I_1=0, A_2=0.5, I_2=0)
    >>> print(f"{sandwich_deflection(flat, 0, 40, 5000):.1f} mm")
    15.0 mm
    """
    solved = solve_sandwich(panel, q, dT, span)
    size = np.abs(solved.w)
    w = size.max(axis=-1)
    if is_recording():
        cited = sandwich_deflection
        step("w_mid", solved.w[..., -1], "mm", "at midspan; + is towards face 2", cited,
             formula=f"5*q*span^4/(384*B) + kappa_0*(span^2/8 - l_d^2*{_RISE_AT_MIDSPAN})",
             **solved.constants)  # fmt: skip
        x, eta = _record_peak(size, span, solved.rise)
        _record_rise(solved, x, eta)
        step("w", w, "mm", "the greatest along the span, either way", cited,
             formula="abs(q*x*(span^3 - 2*span*x^2 + x^3)/(24*B)"
             " + kappa_0*(x*(span - x)/2 - l_d^2*eta))",
             x=x, eta=eta, **solved.constants)  # fmt: skip
    return w


@rule(f"{PAPER} (8)", read_in(CHONG), test=_SOLVER)
def sandwich_face_stress(
    panel: SandwichPanel,
    q: Num,
    dT: Num,
    span: Num,
    face: int,
    c_out: Num,
    c_in: Num,
    kind: str = "compression",
) -> Num:
    """The stress in a face is Mc/(A·D) ± E·y″·c, with Mc = M − E·Io·y″.

    This gives the greatest compression or tension in face 1 or 2, in N/mm², or 0 if it has none.
    `c_out` and `c_in` run from that face's centroid to its outermost and innermost fibres.
    """
    one_of("face", str(face), "1", "2")
    one_of("kind", kind, "compression", "tension")
    own = (panel.A_1, panel.I_1) if str(face) == "1" else (panel.A_2, panel.I_2)
    A, I_own, c_out, c_in, D, E = numbers(*own, c_out, c_in, panel.D, panel.E_mod)
    solved = solve_sandwich(panel, q, dT, span)
    within("c_out", c_out, 0.0, None, "mm")
    within("c_in", c_in, 0.0, D, "mm", "a face cannot reach beyond the other")
    # No shape has I above A·c_out·c_in. A is at least the thickness, which allows for a flat face.
    require(
        I_own <= A * (c_out + A) * (c_in + A),
        f"c_out is {{c_out:g}} mm and c_in {{c_in:g}} mm: too shallow a face for its I_{face}",
        c_out=c_out,
        c_in=c_in,
    )
    sign = 1 if (str(face) == "1") == (kind == "compression") else -1
    axial, bending = sign * solved.M_c / along(A * D), sign * along(E) * solved.kappa
    outer, inner = axial + bending * along(c_out), axial - bending * along(c_in)
    peak = np.maximum(outer, inner).max(axis=-1)
    sigma = pick(peak > 0, peak, 0.0)
    if is_recording():
        values = {"A": A, "D": D, "E": E, "c_out": c_out, "c_in": c_in}
        _record_stresses(solved, outer, inner, sigma, f"{kind} in face {face}", sign, values)
    return sigma


def _record_stresses(
    solved: Solution, outer: np.ndarray, inner: np.ndarray, sigma: Num, stress: str, sign: int,
    face: dict[str, Num],
) -> None:  # fmt: skip
    """Record a face's stresses: at midspan, and at their peak if that is not there."""
    cited, given = sandwich_face_stress, solved.constants
    if sign > 0:
        fibres = "{M}/(A*D) + E*{kappa}*c_out", "{M}/(A*D) - E*{kappa}*c_in"
    else:
        fibres = "-({M}/(A*D) + E*{kappa}*c_out)", "E*{kappa}*c_in - {M}/(A*D)"
    kappa = step("kappa", solved.kappa[..., -1], "1/m", "y″ of (9) at midspan, sagging +", cited,
                 formula=f"q*span^2/(8*B) + kappa_0*{_RISE_AT_MIDSPAN}", **given)  # fmt: skip
    M_c = step("M_c", solved.M_c[..., -1], "kNm/m", "on the faces together, at midspan", cited,
               formula="q*span^2/8 - B_o*kappa", kappa=kappa, **given)  # fmt: skip
    middle: dict[str, Num] = {"sigma_out": outer[..., -1], "sigma_in": inner[..., -1]}
    for symbol, fibre, formula in zip(middle, ("outer", "inner"), fibres, strict=True):
        step(symbol, middle[symbol], "N/mm²", f"{stress}, {fibre} fibre, at midspan", cited,
             formula=formula.format(M="M_c", kappa="kappa"),
             M_c=M_c, kappa=kappa, **face)  # fmt: skip
    worse, span, note = np.maximum(outer, inner), given["span"], f"the greatest {stress}"
    x, eta, kappa, M_c = _record_peak(worse, span, solved.rise, solved.kappa, solved.M_c)
    if np.all(x == span / 2):
        step("sigma", sigma, "N/mm²", note, cited, formula="max(sigma_out, sigma_in, 0)", **middle)
        return
    _record_rise(solved, x, eta)
    step("kappa_x", kappa, "1/m", "curvature at x", cited,
         formula="q*x*(span - x)/(2*B) + kappa_0*eta", x=x, eta=eta, **given)  # fmt: skip
    step("M_c_x", M_c, "kNm/m", "on the faces together, at x", cited,
         formula="q*x*(span - x)/2 - B_o*kappa_x", x=x, kappa_x=kappa, **given)  # fmt: skip
    step("sigma", sigma, "N/mm²", note, cited,
         formula=f"max({', '.join(fibres)}, 0)".format(M="M_c_x", kappa="kappa_x"),
         M_c_x=M_c, kappa_x=kappa, **face)  # fmt: skip


@rule(f"{PAPER} (10)", read_in(CHONG), test=_SOLVER)
def sandwich_core_shear(panel: SandwichPanel, q: Num, dT: Num, span: Num) -> Num:
    """The shear stress in the core is (V − E·Io·y‴)/(b·D). This is its greatest, in N/mm²."""
    solved, cited = solve_sandwich(panel, q, dT, span), sandwich_core_shear
    size = np.abs(solved.V_c)
    V_c = size.max(axis=-1)
    if is_recording():
        x, slope = _record_peak(size, span, solved.slope)
        step("eta_x", slope, "1/m", "slope of the hyperbolic term at x", cited,
             formula="(exp(-x/l_d) - exp((x - span)/l_d))/(l_d*(1 + exp(-span/l_d)))",
             x=x, **solved.constants)  # fmt: skip
        step("V_c", V_c, "kN/m", "shear in the core, the greatest along the span", cited,
             formula="abs(B_c/B*q*(span/2 - x) - B_o*kappa_0*eta_x)",
             x=x, eta_x=slope, **solved.constants)  # fmt: skip
    return step("tau_c", V_c / panel.D, "N/mm²", "shear stress in the core", cited,
                formula="V_c/D", V_c=V_c, D=panel.D)  # fmt: skip


def sandwich_buckling_load(panel: SandwichPanel, span: Num) -> Num:
    """The elastic critical load of a pin-ended panel, in N/mm."""
    B_c, B_o, S = panel_stiffnesses(panel, span)
    return our_sandwich_critical_load(B_c, B_o, S, span)


@our_rule(
    "The paper uses finite prisms. This is its eq. 1 with M = −N·y", CHONG,
    test=_TESTS + "test_buckling_load_is_the_solvers_eigenvalue",
)  # fmt: skip
def our_sandwich_critical_load(B_c: Num, B_o: Num, S: Num, span: Num) -> Num:
    """A pin-ended panel buckles at No + Nc/(1 + Nc/S), with No = π²·Bo/L² and Nc = π²·Bc/L²."""
    cited, L = our_sandwich_critical_load, (span, "m")
    N_c = step("N_c", np.pi**2 * B_c / span**2, "kN/m", "with a rigid core", cited,
               formula="pi^2*B_c/span^2", B_c=(B_c, "kNm²/m"), span=L)  # fmt: skip
    N_o = step("N_o", np.pi**2 * B_o / span**2, "kN/m", "with no core", cited,
               formula="pi^2*B_o/span^2", B_o=(B_o, "kNm²/m"), span=L)  # fmt: skip
    N_cr = N_o + N_c / (1 + N_c / S)
    return step("N_cr", N_cr, "kN/m", f"{PAPER} (1) for a half sine wave", cited,
                formula="N_o + N_c/(1 + N_c/S)", N_o=N_o, N_c=N_c, S=S)  # fmt: skip
