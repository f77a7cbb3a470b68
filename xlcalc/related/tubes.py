"""Short square tubes filled with concrete, after Rondal and Mouty."""

import numpy as np

from xlcalc.related.sources import RONDAL_MOUTY
from xlcalc.rules import our_rule, reproduced, rule
from xlcalc.working import (
    Num,
    greatest,
    is_recording,
    least,
    numbers,
    one_of,
    positive,
    step,
    within,
)

PAPER = RONDAL_MOUTY.name
_E = 210_000.0
_BETA = {"cold": 0.67, "hot": 0.35}
_LAMBDA_0 = 0.8
_B_OVER_A = 0.866
_TESTS = "related/test_tubes.py::"
_TABLES = _TESTS + "test_tables_1_and_2"
_TABLE_1, _TABLE_2 = (reproduced(RONDAL_MOUTY, at=f"Table {n}") for n in (1, 2))


def tube_stub_load(a: Num, t: Num, r_int: Num, fy: Num, fck: Num, finish: str = "cold") -> Num:
    """The characteristic axial resistance of a short filled square tube of side `a`, in N.

    >>> print(f"{tube_stub_load(331, 10.1, 15.15, 390, 30.4) / 1e3:.0f} kN")
    7834 kN
    """
    one_of("finish", finish, *_BETA)
    a, t, r_int, fy, fck = numbers(a, t, r_int, fy, fck)
    positive(a=a, t=t)
    our_tube_range(a, t, r_int, fy, fck)
    a_m = step("a_m", a - t, "mm", "Width of a wall between midlines", formula="a - t", a=a, t=t)
    lambda_V = tube_wall_slenderness(a_m, t, fy)
    our_thinnest_tube(lambda_V)
    A, B = tube_steel_area(a_m, t, r_int), tube_concrete_area(a, t, r_int)
    beta = step("beta", _BETA[finish], "", "imperfection factor", tube_wall_factor,
                how=f"from eq. 7, for a {finish}-finished tube")  # fmt: skip
    lambda_a = outward_wall_slenderness(lambda_V, our_tube_mu())
    lambda_b = bearing_wall_slenderness(lambda_V)
    N_Va, N_Vb = our_tube_wall_factor(lambda_a, beta), our_tube_wall_factor(lambda_b, beta)
    if is_recording():
        _record_walls("a", lambda_a, beta, N_Va)
        _record_walls("b", lambda_b, beta, N_Vb)
    return tube_squash_load(tube_buckling_factor(N_Va, N_Vb), A, fy, B, fck)


def _record_walls(pair: str, slenderness: Num, beta: Num, N_V: Num) -> None:
    """Put the buckling factor of the walls "a" or "b" into the working."""
    lam, phi = f"lambda_V{pair}", f"phi_{pair}"
    values: dict[str, Num] = {lam: slenderness, "beta": beta, phi: _phi(slenderness, beta)}
    stocky = slenderness <= _LAMBDA_0
    if not np.all(stocky):
        step(phi, values[phi], "", "", tube_wall_factor,
             formula=f"1 + beta*({lam} - 0.8) + {lam}", **values)  # fmt: skip
    step(f"N_V{pair}", N_V, "", "buckling factor of these walls",
         our_tube_wall_factor if np.any(stocky) else tube_wall_factor,
         formula=f"1 if {lam} <= 0.8 else ({phi} - sqrt({phi}^2 - 4*{lam}))/(2*{lam})",
         **values)  # fmt: skip


@our_rule("The paper states no range", test=_TESTS + "test_refusals")
def our_tube_range(a: Num, t: Num, r_int: Num, fy: Num, fck: Num) -> None:
    """A filled tube has the materials of EN 1994-1-1, a/t ≥ 10 and r_int ≤ 3·t."""
    materials = "the materials of EN 1994-1-1 6.7.1"
    within("fy", fy, 235.0, 460.0, "N/mm²", materials)
    within("fck", fck, 20.0, 50.0, "N/mm²", materials)
    within("a/t", a / t, 10.0, None, "", "a thin-walled tube")
    within("r_int/t", r_int / t, 0.0, 3.0, "", "the corners of a structural hollow section")


@our_rule("No thinner tube was tested", RONDAL_MOUTY, test=_TESTS + "test_refusals")
def our_thinnest_tube(lambda_V: Num) -> None:
    """The slenderness of a filled tube's wall is at most 1.61."""
    note = f"(a − t)/(1.9·t)·√(fy/210000), up to the thinnest tube in {PAPER}"
    within("lambda_V", lambda_V, None, 1.61, "", note)


@rule(f"{PAPER} (9)", _TABLE_2, test=_TABLES)
def tube_wall_slenderness(a_m: Num, t: Num, fy: Num) -> Num:
    """The slenderness of an empty tube's wall is λV = am/(1.9·t)·√(fy/E)."""
    lambda_V = a_m / (1.9 * t) * np.sqrt(fy / _E)
    return step("lambda_V", lambda_V, "", "slenderness of a wall, unfilled", tube_wall_slenderness,
                formula="a_m/(1.9*t)*sqrt(fy/E)", a_m=a_m, t=t, fy=fy, E=_E)  # fmt: skip


@rule(f"{PAPER} (4)", _TABLE_1, test=_TABLES)
def tube_steel_area(a_m: Num, t: Num, r: Num) -> Num:
    """The area of the tube is A = 4·am·t − (4 − π)·((r + t)² − r²)."""
    A = 4 * a_m * t - (4 - np.pi) * ((r + t) ** 2 - r**2)
    return step("A", A, "mm²", "area of steel", tube_steel_area,
                formula="4*a_m*t - (4 - pi)*((r_int + t)^2 - r_int^2)",
                a_m=a_m, t=t, r_int=r)  # fmt: skip


@rule(f"{PAPER} (5) as printed", _TABLE_1, test=_TABLES)
def tube_concrete_area(a: Num, t: Num, r: Num) -> Num:
    """The area of the fill is B = (a − 2·t)² − π·r².

    The corners take only (4 − π)·r², but the paper's results are those of its own, lower, area.
    """
    return step("B", (a - 2 * t) ** 2 - np.pi * r**2, "mm²", "area of concrete", tube_concrete_area,
                formula="(a - 2*t)^2 - pi*r_int^2", a=a, t=t, r_int=r)  # fmt: skip


@our_rule("Eq. 12 prints 7.8 − 3·(bm/am)², which misses Table 2", RONDAL_MOUTY, test=_TABLES)
def our_tube_mu() -> Num:
    """μ = (6.8 − 3·(bm/am)²)/(7.8 − 4·(bm/am)²), which is 1 for a square. bm/am is 0.866."""
    mu = (6.8 - 3 * _B_OVER_A**2) / (7.8 - 4 * _B_OVER_A**2)
    note = f"{PAPER} (12), with 7.8 − 4·(bm/am)² below the line; the ratio is bm/am of (11)"
    return step("mu", mu, "", note, our_tube_mu,
                formula="(6.8 - 3*ratio^2)/(7.8 - 4*ratio^2)", ratio=_B_OVER_A)  # fmt: skip


@rule(f"{PAPER} (13)", _TABLE_2, test=_TABLES)
def outward_wall_slenderness(lambda_V: Num, mu: Num) -> Num:
    """The two walls that buckle outward have the slenderness μ·λV."""
    note = "walls that buckle outward"
    return step("lambda_Va", mu * lambda_V, "", note, outward_wall_slenderness,
                formula="mu*lambda_V", mu=mu, lambda_V=lambda_V)  # fmt: skip


@rule(f"{PAPER} (11), (14)", _TABLE_2, test=_TABLES)
def bearing_wall_slenderness(lambda_V: Num) -> Num:
    """The two walls that bear on the concrete have the slenderness 0.866·λV."""
    note = "walls that bear on the concrete"
    return step("lambda_Vb", _B_OVER_A * lambda_V, "", note, bearing_wall_slenderness,
                formula="0.866*lambda_V", lambda_V=lambda_V)  # fmt: skip


def _phi(slenderness: Num, beta: Num) -> Num:
    return 1 + beta * (slenderness - _LAMBDA_0) + slenderness


@rule(f"{PAPER} (8)", _TABLE_2, test=_TABLES)
def tube_wall_factor(slenderness: Num, beta: Num) -> Num:
    """A wall's buckling factor is (φ − √(φ² − 4·λ))/(2·λ), with φ = 1 + β·(λ − 0.8) + λ.

    β is 0.67 for a cold-finished tube and 0.35 for a hot-finished one.
    """
    phi = _phi(slenderness, beta)
    return (phi - np.sqrt(phi**2 - 4 * slenderness)) / (2 * slenderness)


@our_rule(
    "Eq. 8 has no upper limit, but tube C needs one", RONDAL_MOUTY,
    test=_TESTS + "test_stocky_tube_is_squashed",
)  # fmt: skip
def our_tube_wall_factor(slenderness: Num, beta: Num) -> Num:
    """A wall's buckling factor is 1 up to a slenderness of 0.8."""
    return least(tube_wall_factor(greatest(slenderness, _LAMBDA_0), beta), 1.0)


@rule(f"{PAPER} (15)", _TABLE_2, test=_TABLES)
def tube_buckling_factor(N_Va: Num, N_Vb: Num) -> Num:
    """The tube's factor NV is the mean of those of its two pairs of walls."""
    return step("N_V", (N_Va + N_Vb) / 2, "", "the factor for local buckling", tube_buckling_factor,
                formula="(N_Va + N_Vb)/2", N_Va=N_Va, N_Vb=N_Vb)  # fmt: skip


@rule(f"{PAPER} (1) to (3)", _TABLE_2, test=_TABLES)
def tube_squash_load(N_V: Num, A: Num, fy: Num, B: Num, fck: Num) -> Num:
    """A short filled tube carries NV·A·fy + B·fck."""
    N_A = step("N_A", N_V * A * fy, "kN", "carried by the steel", tube_squash_load,
               formula="N_V*A*fy", N_V=N_V, A=A, fy=fy)  # fmt: skip
    N_B = step("N_B", B * fck, "kN", "carried by the concrete", tube_squash_load,
               formula="B*fck", B=B, fck=fck)  # fmt: skip
    note = "characteristic, without column buckling"
    return step("N_Rk", N_A + N_B, "kN", note, tube_squash_load,
                formula="N_A + N_B", N_A=(N_A, "kN"), N_B=(N_B, "kN"))  # fmt: skip
