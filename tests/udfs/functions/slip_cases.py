"""Realistic calls for the sweep of unit slips, besides each function's own example.

The values that no manual gives are invented.
"""

from udfs.functions.profile import DEEP_DECK, PCB_60, ROOF_DECK


def rows(**values):
    return [[label, value] for label, value in values.items()]


def _widths(*widths):
    return {f"bp{i}": width for i, width in enumerate(widths, 1)}


EMBOSSED_TABLE = rows(
    R1=0, theta1=0.2, R2sup=5, R2inf=5, theta2=1.26, pitch=207, hw=60, ds=2.5, di=1, lrs=25,
    LS=16.97, LI=16.97, zS=41.25, zI=18.75, emboss_height=2.2,
    **_widths(8.5, 12.75, 12.75, 20, 61.7, 20.5, 1.41, 9),
)  # fmt: skip
OUTWARD_TABLE = rows(
    R1=0, theta1=1.89, R2sup=15, R2inf=5, theta2=1.39, pitch=300, hw=80, ds=15, di=6,
    **_widths(12, 15.81, 68, 77.57, 15, 8.49, 8, 8.49, 25),
)  # fmt: skip
_FLOOR = rows(
    height=60, pitch=300, top_width=130, bottom_width=120, top_radius=5, bottom_radius=4,
    top_stiffeners=2, top_stiffener_width=16, top_stiffener_depth=4, top_stiffener_spacing=50,
    bottom_stiffeners=2, bottom_stiffener_width=16, bottom_stiffener_depth=4,
    bottom_stiffener_crest=5, bottom_stiffener_spacing=44,
    emboss_z1=20, emboss_length1=12, emboss_z2=40, emboss_length2=12,
    emboss_top_x=48, emboss_top_length=10, emboss_bottom_x=45, emboss_bottom_length=10,
)  # fmt: skip
PROFILES = [
    (PCB_60, 0.71),
    ([*PCB_60, ["emboss_top", 43, 8, None], ["emboss_bottom", 20, 8, None]], 0.96),
    (DEEP_DECK, 0.84),
    (ROOF_DECK, 0.59),
    (rows(height=18, pitch=100, top_width=35, bottom_width=35, radius=2), 0.46),
    (rows(height=160, pitch=420, top_width=220, bottom_width=80, radius=8), 1.46),
    (_FLOOR + rows(emboss_height=2, emboss_angle=45), 0.96),
    (_FLOOR + rows(emboss_rho=0.15), 0.96),
    (EMBOSSED_TABLE, 0.71),
    (OUTWARD_TABLE, 0.86),
    (rows(**dict(OUTWARD_TABLE) | {"R1": 2, "bp2": 13.5, "bp1": 11, "bp3": 67}), 0.86),
]
"""Each with its thickness."""

SMALL_SHEET = rows(
    g=0.05, I_pos=3.2, I_neg=2.9, M_span=0.62, M_support=0.58, M_span_up=0.58, M_support_up=0.62,
    R_end=5.1, R_int=14.2, V=21, V_up=21, R_end_up=4.3, R_int_up=8.6, M0=0.73, R0=17.8, epsilon=1,
)  # fmt: skip
DEEP_SHEET = rows(
    g=0.114, I_pos=344, I_neg=330, M_span=13.83, M_support=10.4, M_span_up=11.59,
    M_support_up=12.2, R_end=11.56, R_int=25.99, V=45.75, V_up=45.75, R_end_up=22.9, R_int_up=45.8,
    M0=13.1, R0=32.5, epsilon=2,
)  # fmt: skip
_ARCH_SHEET = rows(
    A_g=10.0, I_g=60.2, A_ef=3.6, i_ef=2.6, fyb=320, M_span=4.42, M_support=3.7, g=0.08,
    gamma_M=1.1,
)  # fmt: skip
_LAYOUTS = [{"n_spans": n, "direction": way} for n in (1, 2) for way in ("down", "up")]
_SPANS = [
    layout | {"values": sheet, "span": span}
    for sheet, spans in ((SMALL_SHEET, (0.5, 2)), (DEEP_SHEET + rows(gamma_M=1.1), (2, 5, 8)))
    for span in spans
    for layout in _LAYOUTS
]
_TESTS = DEEP_DECK + rows(for_t=0.84, for_fyb=320, gamma_M=1.1)
_SECTION = rows(A_g=13.26, I_g=350, A_ef=5.5, i_ef=5.8)
TESTED = [
    *(
        ("ALLOWABLE_LOAD", layout | {"profile": _TESTS + DEEP_SHEET, "t": 0.84, "span": span})
        for span in (2, 8)
        for layout in _LAYOUTS
    ),
    ("ALLOWABLE_LOAD", {"profile": _TESTS + rows(R_end=11.56), "t": 0.84}),
    ("ALLOWABLE_LOAD", {"profile": _TESTS + rows(M_span=13.83), "t": 0.84, "span": 5}),
    (
        "ALLOWABLE_LOAD",
        {
            "profile": _TESTS + rows(for_s_s=60, R_end=11.56, R_int=28, coating_in_weight=0.04),
            "t": 0.84,
            "n_spans": 2,
        },
    ),
    ("ARCH_CHECK", {"profile": _TESTS + _SECTION, "t": 0.84, "span": 12, "rise": 1.2}),
]
"""Calls whose profile has tested values."""
_OF_PROFILE = [{"n_spans": 2}, {"n_spans": 3, "t": 1.21, "s_s": 160, "limit": 300}]
_ROOF = [
    ["spans", 4.2, 5.4, 3.6], ["overhang_left", 0.6], ["overhang_right", 1.2], ["s_s", 100],
    ["limit", 200], ["limit_overhang", 100], ["dead", 0.35], ["dead", 0.3, 0.2, 1, 3],
    ["dead_line", 0.5, 2], ["imposed", 0.75, 0.5, 1, 9], ["imposed_line", 1, 7],
    *([case, 1.6, 0.8, 0.5, 6] for case in ("snow", "snow_2", "snow_3")),
    *([case, -1.3, -0.9, 0.5, 12] for case in ("wind", "wind_2", "wind_3")),
    *([f"{case}_line", 0.8, 1.5] for case in ("snow", "snow_2", "snow_3")),
    *([f"{case}_line", -0.8, 1.5] for case in ("wind", "wind_2", "wind_3")),
]  # fmt: skip
_FACTORS = rows(
    gamma_G=1.35, gamma_G_inf=1, gamma_Q=1.5, psi0_imposed=0.7, psi0_snow=0.5, psi0_wind=0.6,
    gamma_M0=1, gamma_M1=1, gamma_M2=1.25, E_mod=210_000,
)  # fmt: skip
_SUCTION = rows(spans=3, wind=-2.5)
_SCREWS = rows(
    screws_per_rib=1, screw_d_w=16, fu=390, screw_d=5.5, screw_thread_pitch=1.8, t_sup=2, fu_sup=420
)
_JOBS = [
    {"profile": DEEP_DECK, "t": 0.96, "job": job}
    for job in (
        _ROOF,
        rows(spans=8, dead=0.35, snow=1, wind=0.3, imposed=0.4, limit=200) + _FACTORS,
        _SUCTION + _SCREWS,
        _SUCTION + rows(screws_per_m=3, screw_Rd=1.5, screw_for_t=0.84),
    )
]
_CONCRETING = [{"n_spans": 2, "depth": 130, "t": 0.96}]

OPTIONAL = {
    "s_s": 100, "beta_v": 0.25, "M_f": 3, "M_pl": 6, "radius": 8, "tau_u": 0.25, "finishes": 1.5,
    "M_sheet": 2, "self_weight": 0.08, "beta": 1.1, "E_c": 30_000, "d_c": 80, "GK_v": 148,
    "A_p": 10, "f_c": 30, "t": 0.96, "dead": 0.25, "sigma_com": 200, "s_w": 61.6,
}  # fmt: skip
"""By name, for the arguments that an example leaves out and that have no default, or one of 0."""

FURTHER = {
    "FOLDED_PLATE_DEFLECTION": [{"loading": "vertical", "ponding": False}],
    "RWRD": [
        {"pitch": 150, "t": 0.46, "r": 2},
        {"pitch": 280, "t": 0.96, "r": 6, "category": 2, "s_s": 60},
        {"pitch": 420, "t": 1.46, "r": 8, "category": 2, "s_s": 160, "beta_v": 0.25},
    ],
    "DECK_RWRD": [{"category": 2, "s_s": 60}, {"category": 2, "s_s": 160, "beta_v": 0.25}],
    "MCRD_EFF": [{"profile": ROOF_DECK, "t": t} for t in (0.46, 1.46)],
    "VBRD": [{"profile": ROOF_DECK, "t": t} for t in (0.46, 1.46)],
    "CORE_THICKNESS": [{"t_nom": 1.5, "coating": 0.02, "tolerance": 8}],
    "MR_INTERACTION": [{"M_Ed": 0.6, "F_Ed": 4, "M_Rd": 1.1, "R_Rd": 12, "M_Rd_plain": None}],
    "ALLOWABLE_LOAD": [*_OF_PROFILE, {"profile": DEEP_DECK, "span": 6}],
    "MAX_SPAN": _OF_PROFILE,
    "ALLOWABLE_LOAD_DECLARED": _SPANS,
    "SHEET_CHECK": _JOBS,
    "SHEET_CHECK_DECLARED": [{"values": DEEP_SHEET + rows(gamma_M=1.1), "job": _ROOF[:7]}],
    "UNPROPPED_SPAN": _CONCRETING,
    "CONCRETING_CHECK": [case | {"span": 3} for case in _CONCRETING],
    "SLAB_MRD": [{"fck": 25}],
    "SLAB_LOAD": [{"m": None, "k": None, "tau_u": 0.18, "span": 4.5, "depth": 160}],
    "ARCH_INTERACTION": [
        {"M_Rd": 4.42, "L_cr": 3.2, "A_g": 10, "i_g": 2.45, "A_ef": 3.6, "i_ef": 2.6, "fyb": 320}
    ],
    "ARCH_CHECK_DECLARED": [
        {"values": _ARCH_SHEET, "span": 6, "rise": 0.6, "load": 3, "pattern": "uniform"}
    ],
    "CHANNEL_COLUMN_NU": [{"e": 15}],
    "SANDWICH_DEFLECTION": [{"I_2": 2}],
    "SANDWICH_FACE_STRESS": [{"I_2": 2}],
    "SANDWICH_CORE_SHEAR": [{"I_2": 2}],
    "SANDWICH_NCR": [{"I_2": 2}],
    "FACADE_DEFLECTION": [{"v_0": 2, "w": 0.4}],
}
"""For each function, changes to its example."""
