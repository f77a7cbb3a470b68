"""Flat facade plates in bending and membrane action, after Völkel and Schiebl.

A plate is `h` thick, with two equal faces that are `t_faces` thick together. Its core is rigid in
shear and carries nothing else. A solid plate has `t_faces` = `h`. Forces are per mm of width.
"""

from dataclasses import dataclass

import numpy as np

from xlcalc.related.sources import VOLKEL_SCHIEBL
from xlcalc.rules import our_rule, read_in, reproduced, rule
from xlcalc.solve import bisect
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

PAPER = VOLKEL_SCHIEBL.name
_TESTS = "related/test_facade_plates.py::"
_SMALL_XI = 0.2
"""Below this, the closed forms lose their digits, and their expansions are good to 1e-7."""
_HALVINGS = 60
_SOLVER = _TESTS + "test_one_way_against_the_boundary_value_solver"
_EQ_8 = _TESTS + "test_a_sandwich_satisfies_eq_8_as_printed_with_its_sides_in_either_order"
_REFUSALS = _TESTS + "test_refusals"


@dataclass(frozen=True)
class OneWayPlate:
    """A strip between two lines of fasteners."""

    f: Num
    """Deflection at midspan."""
    H: Num
    """Membrane force, which shears each line of fasteners."""
    sigma: Num
    """Greatest stress, at the surface at midspan."""


def one_way_plate(
    w: Num, span: Num, h: Num, t_faces: Num, E: Num, spring: Num, v_0: Num = 0.0, nu: Num = 0.3
) -> OneWayPlate:
    """A simply supported strip, each end of which slips by `v_0` and then meets a `spring`."""
    w, span, h, t_faces, E, spring, v_0, nu = numbers(w, span, h, t_faces, E, spring, v_0, nu)
    positive(spring=spring)
    within("v_0", v_0, 0.0, None, "mm")
    our_thin_plate(w, span, h, t_faces, E, nu, "span/h")
    D = facade_rigidity(h, t_faces, E, nu)
    C = our_spring_with_plate(spring, span, t_faces, E, nu)
    scale = w**2 * span**7 / D**2
    H = membrane_force(scale, span**2 / D, C, v_0)
    xi = span * np.sqrt(H / D)
    if is_recording():
        _record_membrane(w, span, D, C, v_0, xi, scale * end_slip(xi), H)
    f = strip_midspan_deflection(w, span, D, xi)
    our_one_way_limits(f, h, span)
    return OneWayPlate(f, H, our_strip_stress(w, span, h, t_faces, H, f))


def _record_membrane(w: Num, span: Num, D: Num, C: Num, v_0: Num, xi: Num, v: Num, H: Num) -> None:
    """Put the solution of eq. 6 into the working: the force, and the slip that gives it back."""
    step("xi", xi, "", "", membrane_force, formula="span*sqrt(H/D)",
         how="with H by bisection, until the rows below give it back",
         span=span, H=H, D=D)  # fmt: skip
    gamma = step("gamma", -np.tanh(xi / 2), "", "", end_slip, formula="-tanh(xi/2)", xi=xi)
    step("v", v, "mm", "each end's slip, before stretch", end_slip,
         formula="17*w^2*span^7/(80640*D^2*(1 + 31*xi^2/306)^2) if xi < 0.2 else "
         "w^2*span^7/(4*D^2*xi^7)*(xi^3/12 + (gamma^2 - 5)*xi/2 - 5*gamma)",
         w=w, span=span, D=D, xi=xi, gamma=gamma)  # fmt: skip
    step("H", H, "kN/m", "membrane force; 0 while the holes still have play", membrane_force,
         formula="C*max(v - v_0, 0)", C=C, v=v, v_0=v_0)  # fmt: skip


def four_sided_deflection(
    w: Num, a: Num, b: Num, h: Num, t_faces: Num, E: Num, nu: Num = 0.3
) -> Num:
    """The central deflection of a plate whose edges turn and slide. The sides come in any order."""
    w, a, b, h, t_faces, E, nu = numbers(w, a, b, h, t_faces, E, nu)
    positive(a=a, b=b)
    a, b = least(a, b), greatest(a, b)
    our_longest_plate(a, b)
    our_thin_plate(w, a, h, t_faces, E, nu, "short/h")
    D = facade_rigidity(h, t_faces, E, nu)
    cited = four_sided_ratio
    gamma = step("gamma", a / b, "", "from here on, a is the short side and b the long one", cited,
                 formula="a/b", a=a, b=b)  # fmt: skip
    h_eq = np.sqrt((h**3 - (h - t_faces) ** 3) / t_faces)
    step("h_eq", h_eq, "mm", "thickness of the solid plate that behaves alike", cited,
         formula="sqrt((h^3 - (h - t_faces)^3)/t_faces)", h=h, t_faces=t_faces)  # fmt: skip
    load = 16 * w * a**4 / (np.pi**6 * D * h_eq)
    x = four_sided_ratio(load, gamma, nu)
    if is_recording():
        step("p", load, "", "the load, as a pure number", cited,
             formula="16*w*a^4/(pi^6*D*h_eq)", w=w, a=a, D=D, h_eq=h_eq)  # fmt: skip
        _record_cubic(gamma, nu, x)
    our_four_sided_limits(x, gamma, h_eq, a)
    plate_bending_share(x, gamma, nu)
    return step("f", x * h_eq, "mm", "central deflection", cited, formula="x*h_eq", x=x, h_eq=h_eq)


def _record_cubic(gamma: Num, nu: Num, x: Num) -> None:
    """Put the two factors of eq. 8 into the working, and its root."""
    cited = four_sided_ratio
    k_B, k_M = _bending_and_membrane(gamma, nu)
    step("k_B", k_B, "", "for bending", cited, formula="(gamma^2 + 1)^2", gamma=gamma)
    step("k_M", k_M, "", "for membrane action", cited,
         formula="2*gamma^2*(1 - nu^2)/(gamma^2 + 0.6 + 1/gamma^2)",
         gamma=gamma, nu=nu)  # fmt: skip
    step("x", x, "", "the deflection over h_eq", cited, how="the real root of k_B·x + k_M·x³ = p")


@rule(
    f"{PAPER} (8)", reproduced(VOLKEL_SCHIEBL, at="the 4 and 6 mm plates, with 0.5 mm faces"),
    test=_TESTS + "test_rigidity_of_the_papers_plates_with_aluminium_faces_of_half_a_millimetre",
)  # fmt: skip
def facade_rigidity(h: Num, t_faces: Num, E: Num, nu: Num) -> Num:
    """A plate's rigidity is D = E·(h³ − (h − t)³)/(12·(1 − ν²))."""
    D = E * (h**3 - (h - t_faces) ** 3) / (12 * (1 - nu**2))
    return step("D", D, "kNm²/m", "rigidity of the plate", facade_rigidity,
                formula="E*(h^3 - (h - t_faces)^3)/(12*(1 - nu^2))",
                E=E, h=h, t_faces=t_faces, nu=nu)  # fmt: skip


@rule(
    f"{PAPER} (3) at midspan, with γ on the sinh term",
    read_in(VOLKEL_SCHIEBL, at="the scan has γ on cosh, which would move the supports"),
    test=_SOLVER,
)
def strip_midspan_deflection(w: Num, span: Num, D: Num, xi: Num) -> Num:
    """A strip in tension deflects by (ξ²/8 − 1 + sech(ξ/2))/ξ⁴ · w·l⁴/D, with ξ = l·√(H/D)."""
    big = greatest(xi, _SMALL_XI)
    bent = np.tanh(big / 2) * np.tanh(big / 4)  # 1 - sech(ξ/2), which cannot overflow.
    f = pick(xi < _SMALL_XI, 5 / 384 / (1 + 61 / 600 * xi**2), (big**2 / 8 - bent) / big**4)
    return step("f", f * w * span**4 / D, "mm", "deflection", strip_midspan_deflection,
                formula="5*w*span^4/(384*D*(1 + 61*xi^2/600)) if xi < 0.2 else "
                "w*span^4/(D*xi^4)*(xi^2/8 - tanh(xi/2)*tanh(xi/4))",
                w=w, span=span, D=D, xi=xi)  # fmt: skip


@rule(
    f"{PAPER} (5), with ξ⁷",
    read_in(VOLKEL_SCHIEBL, at="the scan has ξ²; a Fourier series gives ξ⁷"),
    test=_TESTS + "test_eq_5_with_the_seventh_power_is_the_slip_of_each_end",
)  # fmt: skip
def end_slip(xi: Num) -> Num:
    """Each end slips by (ξ³/12 + (γ² − 5)·ξ/2 − 5·γ)/(4·ξ⁷) times w²·l⁷/D². γ is −tanh(ξ/2)."""
    big = greatest(xi, _SMALL_XI)
    gamma = -np.tanh(big / 2)
    closed = (big**3 / 12 + (gamma**2 - 5) * big / 2 - 5 * gamma) / (4 * big**7)
    return pick(xi < _SMALL_XI, 17 / 80640 / (1 + 31 / 306 * xi**2) ** 2, closed)


@rule(f"{PAPER} (6)", read_in(VOLKEL_SCHIEBL), test=_SOLVER)
def membrane_force(scale: Num, xi2_per_H: Num, C: Num, v_0: Num) -> Num:
    """The membrane force is H = C·(v − v0), where the slip v itself depends on H.

    `scale` is w²·l⁷/D². The slip falls as H rises, so the free slip bounds H.
    """

    def too_low(H: Num) -> Num:
        return C * (scale * end_slip(np.sqrt(H * xi2_per_H)) - v_0) > H

    most = C * greatest(scale * end_slip(0.0) - v_0, 0.0)
    return bisect(too_low, 0 * most, most, _HALVINGS)[1][()]


def _bending_and_membrane(gamma: Num, nu: Num) -> tuple[Num, Num]:
    """The factors on x and on x³ in eq. 8."""
    return (gamma**2 + 1) ** 2, 2 * gamma**2 * (1 - nu**2) / (gamma**2 + 0.6 + gamma**-2)


@rule(f"{PAPER} (8)", read_in(VOLKEL_SCHIEBL), test=_EQ_8)
def four_sided_ratio(load: Num, gamma: Num, nu: Num) -> Num:
    """On four sides, x = f/h_eq solves (γ² + 1)²·x + 2·γ²·(1 − ν²)/(γ² + 0.6 + γ⁻²)·x³ = load,
    where load = 16·w·a⁴/(π⁶·D·h_eq)."""
    bending, membrane = _bending_and_membrane(gamma, nu)
    r = np.sqrt(bending / (3 * membrane))
    return 2 * r * np.sinh(np.arcsinh(1.5 * load / (bending * r)) / 3)  # The one real root.


@rule(
    f"{PAPER} (9)", read_in(VOLKEL_SCHIEBL),
    test=_TESTS + "test_bending_share_is_the_deflection_over_that_of_bending_alone",
)  # fmt: skip
def plate_bending_share(x: Num, gamma: Num, nu: Num) -> Num:
    """Bending carries the share of the load that the linear term of eq. 8 has."""
    bending, membrane = _bending_and_membrane(gamma, nu)
    share = bending / (bending + membrane * x**2)
    note = "the share of the load that bending carries"
    return step("w_B", share, "%", note, plate_bending_share,
                formula="k_B/(k_B + k_M*x^2)", k_B=bending, k_M=membrane, x=x)  # fmt: skip


@our_rule("The paper's plate does not stretch, so stiff springs would hold it flat", test=_SOLVER)
def our_spring_with_plate(spring: Num, span: Num, t_faces: Num, E: Num, nu: Num) -> Num:
    """Half the plate stretches in series with each spring: 1/C = 1/spring + l·(1 − ν²)/(2·E·t)."""
    C = 1 / (1 / spring + span * (1 - nu**2) / (2 * E * t_faces))
    note = "one spring and half the plate in series"
    return step("C", C, "kN/m/cm", note, our_spring_with_plate,
                formula="1/(1/spring + span*(1 - nu^2)/(2*E*t_faces))",
                spring=spring, span=span, nu=nu, E=E, t_faces=t_faces)  # fmt: skip


@our_rule("It follows from equilibrium of the deflected strip", test=_SOLVER)
def our_strip_stress(w: Num, span: Num, h: Num, t_faces: Num, H: Num, f: Num) -> Num:
    """The stress at a strip's surface is H/t + M·h/(2·I), with M = w·l²/8 − H·f."""
    M = w * span**2 / 8 - H * f
    step("M", M, "kNm/m", "at midspan, on the deflected plate", our_strip_stress,
         formula="w*span^2/8 - H*f", w=w, span=span, H=H, f=f)  # fmt: skip
    sigma = H / t_faces + 6 * M * h / (h**3 - (h - t_faces) ** 3)
    return step("sigma", sigma, "N/mm²", "at the surface", our_strip_stress,
                formula="H/t_faces + 6*M*h/(h^3 - (h - t_faces)^3)",
                H=H, t_faces=t_faces, M=M, h=h)  # fmt: skip


@our_rule("The theory is of thin plates, without shear in the core", test=_REFUSALS)
def our_thin_plate(w: Num, span: Num, h: Num, t_faces: Num, E: Num, nu: Num, ratio: str) -> None:
    """A plate spans at least 50·h, ν is 0.2 to 0.35, and a sandwich is at most 6 mm thick."""
    positive(span=span, h=h, t_faces=t_faces, E=E)
    within("w", w, 0.0, None, "kN/m²")
    within("nu", nu, 0.2, 0.35)
    within("t_faces", t_faces, None, h, "mm", "both faces lie within h")
    require(
        (t_faces >= h) | (h <= 6.0),
        "h is {h:g} mm; a sandwich must be at most 6 mm thick, as tested: core shear is ignored",
        h=h,
    )
    within(ratio, span / h, 50.0, None, "", "our limit for a thin plate")


@our_rule("The paper's comparison goes no further", VOLKEL_SCHIEBL, test=_REFUSALS)
def our_one_way_limits(f: Num, h: Num, span: Num) -> None:
    """A strip deflects by at most 9.2·h and span/20."""
    within("f/h", f / h, None, 9.2, "", f"as far as {PAPER} compared with finite elements")
    within("f/span", f / span, None, 0.05, "", "our limit for the small slopes of eq. 4")


@our_rule("No longer plate was tested", VOLKEL_SCHIEBL, test=_REFUSALS)
def our_longest_plate(a: Num, b: Num) -> None:
    """The long side of a plate on four edges is at most 3 times the short one."""
    within("long/short", b / a, None, 3.0, "", f"the plates tested by {PAPER}")


@our_rule(
    "Beyond this, eq. 8 is more than 5% below von Kármán's equations",
    test=_TESTS + "test_four_sides_against_von_karman_up_to_the_limit",
)
def our_four_sided_limits(x: Num, gamma: Num, h_eq: Num, a: Num) -> None:
    """On four sides, f/h_eq is at most 2.5 + 0.5/γ², and f at most 1/20 of the short side."""
    note = "our limit, 2.5 + 0.5/γ²: beyond it eq. 8 is too stiff"
    within("f/h_eq", x, None, 2.5 + 0.5 / gamma**2, "", note)
    within("f/short", x * h_eq / a, None, 0.05, "", "our limit for small slopes")
