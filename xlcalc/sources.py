"""The publications and programs in which rules were read."""

from typing import NamedTuple


class Source(NamedTuple):
    """A short name to cite, and the title by which the source can be found."""

    name: str
    title: str


def iabse_paper(authors: str, title: str) -> Source:
    """A paper of the IABSE colloquium on thin-walled metal structures in buildings."""
    return Source(authors, f"*{title}*, IABSE Reports, volume 49 (1986)")


EMBOSSMENTS = Source(
    "Embossments",
    "GRISPE PLUS D3.1, *Steel decks with embossments*, design manual and worked example (French "
    "edition, 2018)",
)
OUTWARD = Source(
    "Outward stiffeners",
    "GRISPE PLUS D3.1, *Steel decks with outwards stiffeners*, design manual and worked example "
    "(2018)",
)
CURVED = Source("Curved profiles", "GRISPE PLUS D3.1 (4), design manual for curved profiles (2018)")
BACKGROUND = Source(
    "Background",
    "GRISPE D1.5, *Background guidance for EN 1993-1-3 to design of sheeting with embossments and "
    "indentations*",
)
DSTU = Source(
    "DSTU",
    "The bilingual Ukrainian adoption of EN 1993-1-3, scanned. Its page N is at "
    "`https://dnaop.com/html/62960_N.html`",
)
DSTU_COMPOSITE = Source(
    "DSTU 1994",
    "Pages of the bilingual Ukrainian adoption of EN 1994-1-1: "
    "<https://dnaop.com/html/62927_26.html>, <https://dnaop.com/html/62972_27.html> and "
    "<https://dnaop.com/html/62972_31.html>",
)
PRESTANDARD = Source(
    "Prestandard",
    "The text of ENV 1993-1-3, at <https://www.eurocode.us/structural-members/is-1.html>",
)
PRESTANDARD_SCREWS = Source(
    "Prestandard, screws",
    "The table for screws in ENV 1993-1-3, at "
    "<https://www.eurocode.us/structural-members/info-ddx.html>",
)
STAU = Source("STAU 58", "A printout of the program STAU 58 (Scribd document 269016198)")
HOESCH = Source("Hoesch", "Hoesch's type approval T12-157 (Scribd document 413137021)")
FISCHER = Source(
    "Fischer", "*FischerTRAPEZ Querschnitts- und Bemessungswerte* (yumpu.com document 8389800)"
)
METKU = Source(
    "Metku",
    "Metku, `metku/eurocodes/en1993/en1993_1_3/en1993_1_3.py`, <https://github.com/kuisidu/metku>. "
    "It is a program of the standard, so it confirms a rule at second hand",
)
STRUCTURES_KIT = Source(
    "StructuresKit",
    "StructuresKit.jl, `src/Eurocode1993.jl`, <https://github.com/runtosolve/StructuresKit.jl>. "
    "It is a program of the standard, so it confirms a rule at second hand",
)
SCIA = Source(
    "SCIA",
    "SCIA Engineer 21 help, *Combined Shear Force, Axial Force and Bending Moment*, "
    "<https://help.scia.net/21.0/en/steel/code_checks_inc_fire_resistance/tb_steel_uls/en/"
    "combined_shear_force_axial.htm>",
)
PLAY_DECK = Source(
    "PLAY Deck",
    "The source of PlayCAD's *PLAY Deck* 0.5, read in a copy with no address. It follows the "
    "Russian SP 260.1325800.2023, so it supports a rule but does not confirm it",
)
AD_346 = Source(
    "AD 346",
    "The Steel Construction Institute's Advisory Desk note *Design actions during concreting for "
    "beams and decking in composite floors*",
)
SMD = Source(
    "SMD",
    "*Deflection of composite steel deck slabs*, "
    "<https://smdltd.co.uk/deflection-of-composite-steel-deck-slabs/>",
)
TNO = Source("TNO", "`EC2_new.m` in <https://github.com/TNO/shear_calibration>")
WRIGHT_EVANS = iabse_paper(
    "Wright and Evans", "Behaviour of Profiled Sheeting during Composite Floor Construction"
)
STARK = iabse_paper("Stark", "Long Span Composite Slabs")
CRISINEL = iabse_paper("Crisinel", "Behaviour of Steel Deck Reinforced Composite Floors")
