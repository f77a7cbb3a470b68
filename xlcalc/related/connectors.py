"""Push-out strengths of unwelded shear connectors, after Jolly, Moy and El-Shihy."""

from xlcalc.related.sources import JOLLY
from xlcalc.rules import our_rule, read_in, reproduced, rule
from xlcalc.working import Num, least, numbers, one_of, positive, require, step, within

PAPER = JOLLY.name
_TESTS = "related/test_connectors.py::"
_TESTED = f"the tests of {PAPER}"
_FIXINGS = {
    "stud": (19_250.0, "the mean for a shot-fired threaded stud"),
    "nail": (11_800.0, "a shot-fired nail; the higher of the two tests in Table 2"),
    "bracket": (20_250.0, "the mean for each of an angle bracket's two nails"),
    "screw": (14_380.0, "the mean for a self-drilling, self-tapping screw"),
}
_SHEETS = {"Holorib": ("concrete shear", 0.92, 0.59), "CF46": ("separation", 0.49, 0.42)}
"""How the slab fails, and from what shear stress in structural and in pumice concrete."""
_WEAKEST = {"normal": 35.5, "lightweight": 35.5, "pumice": 23.6}


def unwelded_test_strength(
    fixing: str, n: Num, sheet: str, A_v: Num, f_cu: Num, concrete: str = "normal"
) -> Num:
    """The push-out strength of `n` fixings in one slab, in N: a test value, not a design one.

    `A_v` is the area of concrete that shears with them. For brackets, `n` counts the nails.

    >>> print(f"{unwelded_test_strength('stud', 2, 'Holorib', 68_000, 40) / 1e3:.1f} kN")
    38.5 kN
    """
    one_of("fixing", fixing, *_FIXINGS)
    one_of("sheet", sheet, *_SHEETS)
    one_of("concrete", concrete, *_WEAKEST)
    n, A_v, f_cu = numbers(n, A_v, f_cu)
    positive(A_v=A_v)
    our_connector_range(fixing, n, sheet, f_cu, concrete)
    P_fixings, P_slab = unwelded_fixings_load(fixing, n), unwelded_slab_load(sheet, concrete, A_v)
    loads: dict[str, Num] = {"P_fixings": (P_fixings, "kN"), "P_slab": (P_slab, "kN")}
    step("fixings/slab", P_fixings / P_slab, "", f"Above 1, {_SHEETS[sheet][0]} governs",
         formula="P_fixings/P_slab", **loads)  # fmt: skip
    return step("P_test", least(P_fixings, P_slab), "kN", "A test value, unfactored",
                formula="min(P_fixings, P_slab)", **loads)  # fmt: skip


@rule(
    f"{PAPER} 3.1", reproduced(JOLLY, at="the means of Table 2, but for nails"),
    test=_TESTS + "test_loads_are_the_means_of_table_2",
)  # fmt: skip
def unwelded_fixings_load(fixing: str, n: Num) -> Num:
    """Each fixing carries 19.25 kN if a stud, 11.8 if a nail, 20.25 if a bracket's nail, and 14.38
    if a screw."""
    P_1, meaning = _FIXINGS[fixing]
    step("P_1", P_1, "kN", meaning, unwelded_fixings_load, how="from the paper's tests")
    return step("P_fixings", n * P_1, "kN", "the fixings shear off", unwelded_fixings_load,
                formula="n*P_1", n=n, P_1=(P_1, "kN"))  # fmt: skip


@rule(f"{PAPER} 3.2", read_in(JOLLY), test=_TESTS + "test_slab_limits_of_section_3_2")
def unwelded_slab_load(sheet: str, concrete: str, A_v: Num) -> Num:
    """The slab fails from τ·Av. τ is 0.92 N/mm² with Holorib and 0.49 with CF46, or 0.59 and 0.42
    in pumice concrete."""
    mode, structural, pumice = _SHEETS[sheet]
    tau = pumice if concrete == "pumice" else structural
    note = f"the stress from which {mode} occurred with {sheet}"
    step("tau", tau, "N/mm²", note, unwelded_slab_load, how="from the paper's tests")
    return step("P_slab", tau * A_v, "kN", "the slab fails", unwelded_slab_load,
                formula="tau*A_v", tau=tau, A_v=A_v)  # fmt: skip


@our_rule("The paper states no range", JOLLY, test=_TESTS + "test_refusals")
def our_connector_range(fixing: str, n: Num, sheet: str, f_cu: Num, concrete: str) -> None:
    """A group has 2 to 8 fixings, in concrete no weaker than that tested. Plain nails are only for
    Holorib in structural concrete."""
    within("n", n, 2.0, 8.0, "", f"the groups in {_TESTED}")
    require(n % 1 == 0, "n is {n:g}; it must be a whole number", n=n)
    require(
        (n % 2 == 0) | (fixing != "bracket"),
        "n is {n:g}; it must be even, since it counts the nails and each bracket has two",
        n=n,
    )
    require(
        fixing != "nail" or (sheet == "Holorib" and concrete != "pumice"),
        "plain nails tear through the sheet, and were not tested in CF46 or in pumice concrete",
    )
    within("f_cu", f_cu, _WEAKEST[concrete], None, "N/mm²", f"the weakest concrete in {_TESTED}")
