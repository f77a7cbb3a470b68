"""The lab workbook, when its tables are changed."""

from functools import cache

import pytest

from udfs.registry import FUNCTIONS
from xlcalc.files.address import a1
from xlcalc.recalc.workbook import recalculate
from xlcalc.symbols import plain
from xlcalc.templates import build_template


@cache
def example():
    data = build_template("lab", FUNCTIONS)
    return data, recalculate(data, FUNCTIONS).book


def place(name, row=0, col=0):
    book = example()[1]
    area = book.area_of(book.name_seen_from(None, name).text)
    return area.sheet, a1(area.corner[0] + row, area.corner[1] + col)


def changed(settings, **columns):
    for name, cells in columns.items():
        settings |= {"!".join(place(name, row)): value for row, value in cells.items()}
    return recalculate(example()[0], FUNCTIONS, settings).values


def test_example_and_a_test_in_a_spare_row():
    values = changed({}, R_obs={6: 4.0}, fyb_obs={6: 320}, t_obs={6: 0.71})
    y_A, y_B = (0.9 * 500 * W_t / (1035 * 104) for W_t in (56.7, 106.8))
    assert values[place("m")] == pytest.approx((y_B - y_A) / (1 / 500 - 1 / 1100))
    assert values[place("R_p")] == pytest.approx(342, rel=0.001)
    assert values[place("emboss_rho")] == pytest.approx(0.0650, abs=0.0004)
    assert values[place("R_adj", 6)] == 4
    assert values[place("R_k")] < 4.1
    assert values[place("crisinel_table", 1)] == "m_eq1"
    assert values[place("gamma_all", -5, -1)] == "meq1"


def test_each_refusal_has_its_reason():
    settings = {"strain_unit": "ratio", "equation": 3}
    values = changed(settings, W_t={0: 45}, t_obs={5: None}, K_ea={1: 1900})
    for name, words in {
        "m": "scatter", "k": "scatter", "R_k": "t_obs 5", "R_d": "t_obs 5",
        "R_p": "unit of the strain", "emboss_rho": "Data sheet",
    }.items():  # fmt: skip
        assert plain(words) in plain(values[place(name, col=4)])
    assert "half of Kf" in plain(values[place("coupon_rho", 1, 1)])
    assert "degenerate" in values[place("gamma_all", -7, -1)]
    assert "OK" not in values.values()


def test_cleared_tables_give_neither_results_nor_errors():
    names = "W_t W_slip b d_p A_p L_s V_u f_c t_slab P_max P_slip delta_max delta_slip R_obs "
    names += "fyb_obs t_obs K_f K_ea"
    cleared = {name: dict.fromkeys(range(6)) for name in names.split()}
    values = changed({}, **cleared, strain=(rows := dict.fromkeys(range(80))), stress=rows)
    assert not [key for key, value in values.items() if hasattr(value, "code")]
    assert not any(values[place(name)] for name in ("m", "R_d", "emboss_rho", "R_p", "gamma_all"))
    assert not [value for value in values.values() if "refused" in str(value).lower()]
