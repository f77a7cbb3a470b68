"""The resistance of sheeting from a series of like tests, to EN 1993-1-3 A.6."""

import numpy as np

from xlcalc.errors import OutOfRange
from xlcalc.lab.samples import as_a_whole, columns, each, our_variation_limit, within_a_tenth
from xlcalc.rules import our_rule, read_in, recalled, rule
from xlcalc.sources import DSTU, PRESTANDARD
from xlcalc.working import Num, is_recording, numbers, one_of, pick, positive, silent, step, within

CLAUSE = "EN 1993-1-3 A.6"
_K = {4: 2.63, 5: 2.33, 6: 2.18, 8: 2.00, 10: 1.92, 20: 1.76, 30: 1.73}
# The standard allows 0.8 to 0.9 for local buckling.
_ETA_K = {"yielding": 0.9, "deformation": 0.9, "local buckling": 0.8, "instability": 0.7}
_TEST = "lab/test_series.py::"
_ADJUST = _TEST + "test_adjustment"
_MU_R = "(fyb_obs/fyb)^alpha*(t_obs/t)^beta"
_PAGE_29 = read_in(DSTU, at="Page 29")


@rule(
    f"{CLAUSE}.2",
    read_in(DSTU, at="Page 29. It puts the 12% on the nominal thickness, and xlcalc on the core"),
    test=_TEST + "test_refusals",
)
def specimen_limits(strength: Num, thickness: Num) -> None:
    """A specimen has at least 0.75 of f_yb, and at most 1.12 of the design thickness."""
    within("fyb_obs/fyb", strength, 0.75, None, rule=specimen_limits)
    within("t_obs/t", thickness, None, 1.12, rule=specimen_limits)


@our_rule("A thinner specimen's result would be scaled up too far", test=_TEST + "test_refusals")
def our_thinnest_specimen(thickness: Num) -> None:
    """A specimen has at least 0.88 of the design thickness."""
    within("t_obs/t", thickness, 0.88, None, "", "xlcalc's own limit")


@rule(f"{CLAUSE}.2", _PAGE_29, test=_ADJUST)
def strength_exponent(strength: Num, failure: str | None) -> Num:
    """α is 0 up to f_yb. Above it α is 1, or 0.5 where local buckling governs."""
    alpha = pick(strength > 1, 0.5 if failure == "local buckling" else 1.0, 0.0)
    how = "0 if fyb_obs ≤ fyb; else 1, or 0.5 in local buckling"
    return step("alpha", alpha, "", "exponent on the strength", strength_exponent, how=how)


@rule(f"{CLAUSE}.2", recalled(), test=_ADJUST)
def thickness_exponent(thickness: Num) -> Num:
    """For sheeting, β is 1 up to the design thickness and 2 above it."""
    beta = pick(thickness > 1, 2.0, 1.0)
    how = "1 if t_obs ≤ t; else 2"
    return step("beta", beta, "", "exponent on the thickness", thickness_exponent, how=how)


@rule(f"{CLAUSE}.2", _PAGE_29, test=_ADJUST)
def adjustment_factor(fyb_obs: Num, fyb: Num, t_obs: Num, t: Num, failure: str | None) -> Num:
    """μ_R = (f_yb,obs/f_yb)^α·(t_obs/t)^β."""
    strength, thickness = fyb_obs / fyb, t_obs / t
    alpha, beta = strength_exponent(strength, failure), thickness_exponent(thickness)
    mu_R = strength**alpha * thickness**beta
    return step("mu_R", mu_R, "", "adjustment factor", adjustment_factor, formula=_MU_R,
                fyb_obs=fyb_obs, fyb=fyb, alpha=alpha, t_obs=t_obs, t=t, beta=beta)  # fmt: skip


@rule(f"{CLAUSE}.2", _PAGE_29, test=_ADJUST)
def adjusted_resistance(
    R_obs: Num, fyb_obs: Num, t_obs: Num, fyb: Num, t: Num, failure: str | None = None
) -> Num:
    """R_adj = R_obs/μ_R is a test's result for the nominal f_yb and the design core thickness."""
    R_obs, fyb_obs, t_obs, fyb, t = numbers(R_obs, fyb_obs, t_obs, fyb, t)
    positive(R_obs=R_obs, fyb_obs=fyb_obs, t_obs=t_obs, fyb=fyb, t=t)
    if failure is not None:
        one_of("failure", failure, *_ETA_K)
    thickness = t_obs / t
    specimen_limits(fyb_obs / fyb, thickness)
    our_thinnest_specimen(thickness)
    mu_R = adjustment_factor(fyb_obs, fyb, t_obs, t, failure)
    return step("R_adj", R_obs / mu_R, "", "adjusted result", adjusted_resistance,
                formula="R_obs/mu_R", R_obs=R_obs, mu_R=mu_R)  # fmt: skip


@rule(f"{CLAUSE}.3.1", read_in(PRESTANDARD), test=_TEST + "test_few_tests")
def enough_for_statistics(n: int) -> bool:
    """The statistics need at least four tests."""
    return n >= 4


@rule(
    "EN 1993-1-3 Table A.2",
    recalled(remark="Each k is within 0.012 of Student's t·√(1 + 1/n) at 5%"),
    test=_TEST + "test_factor_is_students_where_tabulated_and_never_less",
)
def fractile_factor(n: int) -> float:
    """k falls from 2.63 for 4 tests to 1.73 for 30. Between two columns the larger k holds."""
    column = max(count for count in _K if count <= n)
    return step("k", _K[column], "", "fractile factor", fractile_factor,
                how=f"from the table, for {column} tests")  # fmt: skip


@rule(f"{CLAUSE}.3.1", recalled(), test=_TEST + "test_each_test_is_adjusted_before_the_statistics")
def characteristic_of_series(R_m: float, k: float, s: float) -> float:
    """R_k = R_m − k·s, from the mean and the standard deviation of the adjusted results."""
    return step("R_k", R_m - k * s, "", "characteristic value", characteristic_of_series,
                formula="R_m - k*s", R_m=R_m, k=k, s=s)  # fmt: skip


@rule(f"{CLAUSE}.3.3", recalled(), test=_TEST + "test_few_tests")
def characteristic_of_few(R_adj: np.ndarray, failure: str | None) -> float:
    """One test gives 0.9·η_k·R_adj. Two or three, within 10% of their mean, give η_k·R_m.
    η_k is 0.9, 0.8 or 0.7, by the mode of failure.
    """
    if failure is None:
        raise OutOfRange(
            f"too few tests: {R_adj.size}; the statistics need 4 ({CLAUSE}.3.1). "
            "Name the mode of failure to use the reduced values of A.6.3.3"
        )
    eta_k = step("eta_k", _ETA_K[failure], "", "reduction for few tests", characteristic_of_few,
                 how=f"from the clause, for {failure}")  # fmt: skip
    R_m = R_adj.mean()
    if R_adj.size == 1:
        R_k, note, formula = 0.9 * eta_k * R_m, "from one test", "0.9*eta_k*R_m"
    else:
        within_a_tenth(R_adj, R_m, "the mean", f"{CLAUSE}.3.3")
        R_k, note, formula = eta_k * R_m, "from two or three tests", "eta_k*R_m"
    return step("R_k", R_k, "", f"characteristic value {note}", characteristic_of_few,
                formula=formula, eta_k=eta_k, R_m=R_m)  # fmt: skip


def characteristic_resistance(
    R_obs: Num, fyb_obs: Num, t_obs: Num, fyb: float, t: float, failure: str | None = None
) -> float:
    """R_k of a series, in the unit of `R_obs`. Fewer than four tests need their `failure`."""
    R_obs, fyb_obs, t_obs = columns(R_obs=R_obs, fyb_obs=fyb_obs, t_obs=t_obs)
    if not R_obs.size:
        raise OutOfRange("too few tests: there are none")
    with silent(), as_a_whole():
        R_adj = adjusted_resistance(R_obs, fyb_obs, t_obs, fyb, t, failure)
    specimen_limits(fyb_obs.min() / fyb, t_obs.max() / t)
    our_thinnest_specimen(t_obs.min() / t)
    n, R_m = R_adj.size, R_adj.mean()
    if is_recording():
        with silent():
            alpha, beta = strength_exponent(fyb_obs / fyb, failure), thickness_exponent(t_obs / t)
        above = 0.5 if failure == "local buckling" else 1
        note = f"adjustment factor; α = {above} above fyb, else 0; β = 2 above t, else 1"
        mu_R = each("mu_R", R_obs / R_adj, "", note, adjustment_factor, _MU_R, thickness_exponent,
                    fyb_obs=fyb_obs, fyb=fyb, alpha=alpha, t_obs=t_obs, t=t, beta=beta)  # fmt: skip
        each("R_adj", R_adj, "", "adjusted result", adjusted_resistance, "R_obs/mu_R",
             R_obs=R_obs, mu_R=mu_R)  # fmt: skip
        step("n", n, "", "The number of tests", how="counted")
        step("R_m", R_m, "", f"{CLAUSE}.3: the mean of the adjusted results",
             formula="sum(R_adj)/n", R_adj=list(R_adj), n=n)  # fmt: skip
    if not enough_for_statistics(n):
        return float(characteristic_of_few(R_adj, failure))
    s = R_adj.std(ddof=1)
    if is_recording():
        step("s", s, "", "their standard deviation", characteristic_of_series,
             formula="sqrt(S_RR/(n - 1))", how="with S_RR = Σ(R_adj − R_m)²",
             S_RR=np.sum((R_adj - R_m) ** 2), n=n)  # fmt: skip
    our_variation_limit(s / R_m)
    return float(characteristic_of_series(R_m, fractile_factor(n), s))


@rule(f"{CLAUSE}.4", recalled(), test="lab/test_lists.py::test_design_resistance")
def design_resistance(R_k: Num, gamma_M: Num = 1.0, eta_sys: Num = 1.0) -> Num:
    """R_d = η_sys·R_k/γ_M."""
    R_k, gamma_M, eta_sys = numbers(R_k, gamma_M, eta_sys)
    positive(R_k=R_k, gamma_M=gamma_M, eta_sys=eta_sys)
    return step("R_d", eta_sys * R_k / gamma_M, "", "design value", design_resistance,
                formula="eta_sys*R_k/gamma_M",
                eta_sys=eta_sys, R_k=R_k, gamma_M=gamma_M)  # fmt: skip
