import pytest

from xlcalc.symbols import in_symbols, label, plain, symbol


@pytest.mark.parametrize(
    ("name", "base", "subscript"),
    [
        ("M_c_Rd_hog", "M", "c,Rd,hog"), ("gamma_M0", "γ", "M0"), ("q_m_k", "q", "m-k"),
        ("fyb", "f", "yb"), ("fyb_obs", "f", "yb,obs"), ("bp1", "b", "p1"), ("bp_1", "b", "p1"),
        ("sigma_cr_s", "σ", "cr,s"), ("lambda_p", "λ\u0304", "p"), ("lambda_V", "λ", "V"),
        ("theta2", "θ", "2"), ("R2sup", "R", "2sup"), ("E_mod", "E", ""), ("C_f,1", "C", "f,1"),
        ("k_tau", "k", "τ"), ("δ_max", "δ", "max"), ("rho", "ρ", ""), ("dT", "ΔT", ""),
    ],
)  # fmt: skip
def test_symbols(name, base, subscript):
    assert symbol(name) == (base, subscript)


@pytest.mark.parametrize(
    "text",
    ["pitch", "dead", "fixing", "for_fyb", "MR_INTERACTION", "I_SERVICE",
     "It is a deck, to EN 1993-1-3", "",
     "6.1.7.3(2), eq. (6.18)", "Type 'gamma_M0'", "philosophy of metal in detail"],
)  # fmt: skip
def test_words_stay_words(text):
    assert plain(text) == text
    assert in_symbols(text) == [(text, "")]


def test_names_in_formulas_and_sentences():
    assert plain("min(b_1,b_2) + R_h·f_v/M_0") == "min(b1,b2) + Rh·fv/M0"
    assert in_symbols("If M_c,Rd, then t_nom.") == [
        ("If M", "c,Rd"),
        (", then t", "nom"),
        (".", ""),
    ]
    assert (label("max_load"), label("u_deflection")) == ("max load", "u,deflection")
