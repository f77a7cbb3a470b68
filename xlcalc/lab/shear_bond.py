"""m and k of a composite slab from tests, to EN 1994-1-1 B.3.5."""

from dataclasses import dataclass

import numpy as np

from xlcalc.errors import Cause, OutOfRange, Refusal
from xlcalc.lab.samples import (
    as_a_whole,
    columns,
    each,
    enough_slabs,
    our_least_spread,
    our_variation_limit,
    within_a_tenth,
)
from xlcalc.plausible import at_most
from xlcalc.rules import our_rule, read_in, recalled, rule
from xlcalc.sources import DSTU_COMPOSITE
from xlcalc.working import Num, is_recording, numbers, one_of, pick, positive, require, silent, step

CLAUSE = "EN 1994-1-1 B.3.5"
LEAST_SPREAD = 1.25
_TEST = "lab/test_slabs.py::"
_BRITTLE = _TEST + "test_brittle_tests_count_at_eight_tenths_each"
_GROUPS = _TEST + "test_slab_vlrd_gives_back_nine_tenths_of_the_weakest_test"
_FRACTILE = _TEST + "test_fractile_is_the_prediction_limit_at_both_ends_and_below_it_between"


@dataclass(frozen=True)
class Ductility:
    """The class of a test, and the factor that its rule attaches to that class."""

    ductile: Num
    factor: Num

    @property
    def word(self) -> Num:
        """The class by name."""
        return np.where(self.ductile, "ductile", "brittle")[()]


@dataclass(frozen=True)
class SlabPoints:
    """Tests on the standard's axes: x = A_p/(b·L_s), and y = V_t/(b·d_p) in N/mm²."""

    x: np.ndarray
    y: np.ndarray
    ductility: Ductility


@dataclass(frozen=True)
class Line:
    """y = m·x + k on those axes, both in N/mm²."""

    m: float
    k: float


def exceeds(ratio: Num, limit: float) -> Num:
    """Whether a ratio is above a limit by more than rounding."""
    return ratio > limit * (1 + 1e-9)


@rule(f"{CLAUSE}(1)", recalled(), test=_BRITTLE)
def brittleness_factor(ductile: Num) -> Num:
    """The shear force of a brittle test is multiplied by 0.8."""
    return step("factor", pick(ductile, 1.0, 0.8), "", "factor on V_t", brittleness_factor,
                how="1 if ductile, 0.8 if brittle")  # fmt: skip


@rule(f"{CLAUSE}(1)", read_in(DSTU_COMPOSITE, at="B.3.4 and B.3.5"), test=_BRITTLE)
def specimen_shear(W_t: Num) -> Num:
    """A ductile test has V_t = 0.5·W_t, where W_t includes the slab and the spreaders."""
    return 0.5 * W_t


@rule("EN 1994-1-1 9.7.3(3)", recalled(), test=_TEST + "test_ductility_needs_more_than_the_limit")
def ductility(W_t: Num, W_slip: Num) -> Ductility:
    """A test is ductile if its failure load W_t is over 1.1 times the load at 0.1 mm of slip.
    W_t is taken no later than at a deflection of span/50.
    """
    W_t, W_slip = numbers(W_t, W_slip)
    positive(W_t=W_t, W_slip=W_slip)
    require(
        W_slip <= W_t,
        "W_slip is {slip:g} kN, above the failure load W_t of {most:g} kN",
        Cause(Refusal.RANGE, "W_slip"), slip=W_slip / 1e3, most=W_t / 1e3,
    )  # fmt: skip
    at_most("W_t", W_t, 9 * W_slip, "kN", "this W_slip", "Are both in kN?")
    ratio = step("W_t/W_slip", W_t / W_slip, "", "ductile above 1.1", ductility,
                 formula="W_t/W_slip", W_t=(W_t, "kN"), W_slip=(W_slip, "kN"))  # fmt: skip
    ductile = exceeds(ratio, 1.1)
    return Ductility(ductile, brittleness_factor(ductile))


@rule(CLAUSE, recalled(), test=_TEST + "test_mean_line_is_scipys")
def slab_points(W_t: Num, W_slip: Num, b: Num, d_p: Num, A_p: Num, L_s: Num) -> SlabPoints:
    """Each test is plotted at x = A_p/(b·L_s) and y = V_t/(b·d_p).

    The loads are the totals on a specimen `b` wide, and `A_p` is per mm of width.
    """
    W_t, W_slip, b, d_p, A_p, L_s = columns(W_t=W_t, W_slip=W_slip, b=b, d_p=d_p, A_p=A_p, L_s=L_s)
    with silent(), as_a_whole():
        kind = ductility(W_t, W_slip)
    V_t = kind.factor * specimen_shear(W_t)
    x, y = A_p / L_s, V_t / (b * d_p)
    if is_recording():
        _record_shear_forces(V_t, W_t, W_slip, kind)
        note = "x = A_p/(b·L_s), with the area in mm² in the width b"
        each("1000·x", 1000 * x, "", note, slab_points, "1000*A_p/(b*L_s)",
             A_p=A_p * b, b=b, L_s=L_s)  # fmt: skip
        each("y", y, "N/mm²", "shear stress", slab_points, "V_t/(b*d_p)", V_t=V_t, b=b, d_p=d_p)
    return SlabPoints(x, y, kind)


def _record_shear_forces(V_t: Num, W_t: Num, W_slip: Num, kind: Ductility) -> None:
    for i, ductile in enumerate(kind.ductile):
        found = f"{kind.word[i]}, as W_t/W_slip = {W_t[i] / W_slip[i]:.4g} is"
        note = f"{found} {'above' if ductile else 'not above'} 1.1"
        step(f"V_t,{i + 1}", V_t[i], "kN", note, specimen_shear if ductile else brittleness_factor,
             formula="0.5*W_t" if ductile else "0.8*0.5*W_t", rests_on=ductility,
             W_t=(W_t[i], "kN"))  # fmt: skip


def _least_squares(points: SlabPoints) -> Line:
    enough_slabs(points.x.size, CLAUSE)
    our_least_spread("A_p/L_s", points.x, LEAST_SPREAD)
    m, k = np.polyfit(points.x, points.y, 1)
    if is_recording():
        x_m, y_m = points.x.mean(), points.y.mean()
        dx, dy = points.x - x_m, points.y - y_m
        step("m_mean", m, "N/mm²", "Least squares of y on x; not for design",
             formula="S_xy/S_xx", how="with S_xy = Σ(x − x_m)·(y − y_m), S_xx = Σ(x − x_m)²",
             S_xy=dx @ dy, S_xx=dx @ dx)  # fmt: skip
        step("k_mean", k, "N/mm²", "Its intercept; not for design",
             formula="y_m - m_mean*x_m", how="with x_m and y_m the means",
             y_m=y_m, m_mean=m, x_m=x_m)  # fmt: skip
    return our_rising_line(Line(float(m), float(k)), points, "mean")


@our_rule("Any other line contradicts the method", test=_TEST + "test_refusals")
def our_rising_line(line: Line, points: SlabPoints, name: str) -> Line:
    """An m-k line must rise, and leave some resistance at the longest shear span tested."""
    require(
        line.m * np.ptp(points.x) > 1e-9 * points.y.max(),
        f"the regression is degenerate: the {name} line does not rise, so the shorter shear spans "
        "were no stronger",
    )
    require(
        line.m * points.x.min() + line.k > 0,
        f"too much scatter: the {name} line leaves no resistance at the longest shear span",
    )
    return line


def mean_line(points: SlabPoints) -> Line:
    """The least-squares line, which is not for design."""
    line = _least_squares(points)
    relative = points.y / (line.m * points.x + line.k) - 1
    our_variation_limit(float(np.sqrt(relative @ relative / (relative.size - 2))))
    return line


@our_rule("The standard does not say how alike a group must be", test=_TEST + "test_refusals")
def our_two_groups(x: np.ndarray) -> dict[str, np.ndarray]:
    """The tests of one group agree in A_p/L_s within 10%, and the group lies at its largest."""
    short = x > np.sqrt(x.min() * x.max())
    groups = {"A": ~short, "B": short}
    if any(g.sum() < 3 or exceeds(x[g].max() / x[g].min(), 1.1) for g in groups.values()):
        raise OutOfRange(
            "the tests are not two groups of three or more, each with one A_p/L_s to within 10% "
            f'({CLAUSE}(3)); the method "fractile" takes any shear spans'
        )
    return groups


@rule(
    f"{CLAUSE}(3)", recalled(DSTU_COMPOSITE, remark="B.2.5 has the same rule for push tests"),
    test=_GROUPS,
)  # fmt: skip
def weakest_of_groups(points: SlabPoints) -> list[tuple[float, float]]:
    """With two groups of three tests, each within 10% of its group's mean, the line goes through
    0.9 of the weakest in each.
    """
    _least_squares(points)
    x = points.x
    groups = our_two_groups(x)
    short = groups["B"]
    measured = points.y / points.ductility.factor
    means = np.where(short, measured[short].mean(), measured[~short].mean())
    within_a_tenth(measured, means, "the mean of its group", f"{CLAUSE}(3)")
    ends = []
    for name, group in groups.items():
        end, y_min = x[group].max(), points.y[group].min()
        step(f"x_{name}", end, "‰", f"where group {name} is plotted", our_two_groups,
             how="the largest x of the group")  # fmt: skip
        y_k = step(f"y_k,{name}", 0.9 * y_min, "N/mm²", f"from the least y of group {name}",
                   weakest_of_groups, formula="0.9*y_min", y_min=y_min)  # fmt: skip
        ends.append((end, y_k))
    return ends


@our_rule("B.3.5(2) leaves the statistical model to the user", test=_FRACTILE)
def our_prediction_limit(points: SlabPoints) -> list[tuple[float, float]]:
    """The 5% fractile is the chord of the regression's 5% prediction limit, from end to end.

    The limit is concave, so its chord is below it.
    """
    from scipy.special import stdtrit

    line, x, n = mean_line(points), points.x, points.x.size
    residuals = points.y - (line.m * x + line.k)
    S_rr, x_m, S_xx = residuals @ residuals, x.mean(), n * x.var()
    cited = our_prediction_limit
    s = step("s", np.sqrt(S_rr / (n - 2)), "N/mm²", "standard deviation about the mean line", cited,
             formula="sqrt(S_rr/(n - 2))", how="with S_rr = Σ(y − m_mean·x − k_mean)²",
             S_rr=S_rr, n=n)  # fmt: skip
    t = step("t_95", stdtrit(n - 2, 0.95), "", "Student's t", cited,
             how=f"from its table: 95%, one-sided, {n - 2} degrees of freedom")  # fmt: skip
    ends = []
    for name, end, how in (("A", x.min(), "the least x"), ("B", x.max(), "the largest x")):
        step(f"x_{name}", end, "‰", "one end of the tests", cited, how=how)
        leverage = 1 / n + (end - x_m) ** 2 / S_xx
        y_k = line.m * end + line.k - t * s * np.sqrt(1 + leverage)
        step(f"y_k,{name}", y_k, "N/mm²", f"5% prediction limit at x_{name}, for {CLAUSE}(2)",
             cited, formula="m_mean*x + k_mean - t_95*s*sqrt(1 + 1/n + (x - x_m)^2/S_xx)",
             m_mean=line.m, x=end, k_mean=line.k, t_95=t, s=s, n=n, x_m=x_m, S_xx=S_xx)  # fmt: skip
        ends.append((end, y_k))
    return ends


@rule(CLAUSE, recalled(), test=_FRACTILE)
def characteristic_line(points: SlabPoints, method: str = "groups") -> Line:
    """m and k are those of the characteristic line: from two "groups", or a 5% "fractile"."""
    one_of("method", method, "groups", "fractile")
    ends = weakest_of_groups if method == "groups" else our_prediction_limit
    (x_A, y_A), (x_B, y_B) = ends(points)
    m = step("m", (y_B - y_A) / (x_B - x_A), "N/mm²", "slope of the line from A to B",
             characteristic_line, formula="(y_k_B - y_k_A)/(x_B - x_A)",
             y_k_B=y_B, y_k_A=y_A, x_B=x_B, x_A=x_A)  # fmt: skip
    k = step("k", y_A - m * x_A, "N/mm²", "its intercept. Use it only from A to B",
             characteristic_line, formula="y_k_A - m*x_A", y_k_A=y_A, m=m, x_A=x_A)  # fmt: skip
    return our_rising_line(Line(float(m), float(k)), points, "characteristic")
