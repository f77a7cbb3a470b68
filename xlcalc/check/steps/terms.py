"""The quantities that rules read and give: their symbols, dimensions and plausible ranges."""

from dataclasses import dataclass

from xlcalc.check.kind import UnsafeIf
from xlcalc.check.steps import units as u


@dataclass(frozen=True)
class Term:
    """A quantity, from `low` to `high` in N and mm. The texts are regular expressions.

    `spellings` match a whole plain symbol. `words` occur in a description, without accents.
    """

    key: str
    dimension: u.Dimension
    low: float
    high: float
    spellings: str
    words: str = ""
    unsafe_if: UnsafeIf = ""
    vague: str = ""
    """Spellings that name it only together with its words."""


_CRIPPLING = (
    "crippl|kruppel|local transverse|ecrasement|enfoncement|resistance.*(reaction|appui)"
    "|(support|reaction|bearing) (resist|capac)|auflagertrag|aufnehmbare auflager"
)
_SHEAR = "shear (buckling )?(resist|capac)|querkrafttrag|schubtrag|resist.*(cisaillement|tranchant)"
_REDUCED = "reduced thick|reduzierte.*dicke|epaisseur reduite"
_R_W = "(rw|r|rwb|rwa|fw|f|ra|rb)rd(w|web|steg|ame|1)?|rw|pw"
_V_B = "(vb|vw|v|vbw)rd(w|web|steg|ame|1|v|vert)?|vb|vw"
RATIO = "([mfrvn])[cyzw]?(?:[es]d)?/[mfrvn][a-z]{0,5}"
"""A symbol such as MEd/Mc,Rd. Its first letter names the action."""
_PER_METRE = "(m|perm|prom|ml|tot|total)?"

# fmt: off
TERMS = {term.key: term for term in (
    Term("t_nom", u.LENGTH, 0.3, 6, "tnom|tn|tnominal|enom|tnenn",
         "nomin|nenn|gauge", vague="t|e"),
    Term("t", u.LENGTH, 0.3, 6, "t|tcore?|tk|tc|td|tkern|tdes|tcalc|tnet|e|ecalc",
         "core|kern|design thick|epaisseur (de calcul|d.acier|nue)|bemessungsdicke", "high"),
    Term("coating", u.LENGTH, 0, 0.12,
         "t(zinc|zn|z|zink|coat|coating|mc|met|metal|metallic|galv|rev|m|c)|zinc|coating",
         "zin[ck]|coating|galva|revetement"),
    Term("tolerance", u.PERCENT, 0, 20, "tol", "toleran"),
    Term("f_yb", u.STRESS, 150, 750, "fy[bk]?|fybk|re|reh|rp02|py|betas",
         "yield|streckgrenze|limite (d.)?elasti"),
    Term("f_u", u.STRESS, 250, 900, "fu|rm", "tensile strength|zugfestigkeit"),
    Term("f_yd", u.STRESS, 130, 750, "fyb?d", "design yield", "high"),
    Term("E", u.STRESS, 6e4, 2.2e5, "e|es|ea|emod|emodul", "young|elasti|e-modul"),
    Term("gamma_M0", u.NUMBER, 0.8, 1.6, "(gamma|g|y|gam)m[0o]?|gamma", "partial|teilsich"),
    Term("gamma_M1", u.NUMBER, 0.8, 1.6, "(gamma|g|y|gam)m1?|gamma", "partial|teilsich"),
    Term("h_e", u.LENGTH, 0, 6, "he|hi|hind|hemb|hemboss|h|hs|hn|hb|de|hp",
         "(height|depth|hohe|tiefe|hauteur|profondeur).*(emboss|indent|nopp|bossage)"
         "|(emboss|indent|nopp|prag).*(height|depth|hohe|tiefe)"),
    Term("A_rho", u.NUMBER, -0.6, -0.005, "a"),
    Term("B_rho", u.NUMBER, 0.1, 1, "b"),
    Term("rho_emboss", u.NUMBER, 0, 1.5, "rho(e|t|emb|emboss|inf|sup|lo|hi|low|high|\\d+)?",
         "emboss|indent|nopp|bossage|prag|thickness (reduction )?(factor|ratio)|dickenfaktor"
         "|diktefactor|(facteur|coefficient|fattore|factor).*(epaisseur|spessore|espesor)", "high"),
    Term("rho_row", u.NUMBER, 0, 0, "(?!)", "", "high"),  # known by the ρ that is made from it
    Term("t_emboss", u.LENGTH, 0, 6, "t(eq|eff?|red|emb|e)|rhot",
         _REDUCED, "high"),
    Term("b_p", u.LENGTH, 5, 700, "bp1?|b|bflat|bbar|bf|bo",
         "(flat|flange|notional|plate) width|gurtbreite|largeur.*(semelle|plage|paroi)"),
    Term("epsilon", u.NUMBER, 0.3, 2, "eps(ilon)?", "", "high"),
    Term("k_sigma", u.NUMBER, 0.3, 30, "k(sigma|sig|s)?",
         "buckling (factor|coeff)|beulwert|coefficient de voilement"),
    Term("psi", u.NUMBER, -3, 1, "psi", "stress ratio|spannungsverh"),
    Term("sigma_com", u.STRESS, 10, 750, "sig(ma)?(com|c)?(ed|ser|edser)?",
         "(?<!limiting )compressive stress"),
    Term("lambda_p", u.NUMBER, 0.02, 20, "(lambda|lam|l)(bar)?p(bar)?|lambda(bar)?",
         "(?<!reduced )plate slender|plattenschlank|beulschlank", "low"),
    Term("lambda_p_red", u.NUMBER, 0.02, 20, "(lambda|lam|l)(bar)?pred",
         "reduced (plate )?slender|reduzierte.*schlank", "low"),
    Term("rho", u.NUMBER, 0, 2, "rhop?",
         "winter|plate|width|breite|largeur|beul|voilement", "high"),
    Term("b_eff", u.LENGTH, 1, 700, "beff?|be",
         "effective width|(wirksame|mittragende|effektive) breite|largeur efficace", "high"),
    Term("s_eff_0", u.LENGTH, 3, 200, "seff?[0o]", "", "high"),
    Term("s_eff_1", u.LENGTH, 3, 200, "seff?1", "", "high"),
    Term("s_eff_n", u.LENGTH, 3, 400, "seff?n", "", "high"),
    Term("b_half", u.LENGTH, 1, 400, "beff?[12]|be[12]|05beff?", "", "high"),
    Term("A_s", u.AREA, 3, 500, "as", "stiffener area|area of.*stiffener"),
    Term("I_s", u.INERTIA, 1, 1e5, "[ij]s",
         "(second moment|inertia).*stiffener|stiffener.*inertia"),
    Term("b_s", u.LENGTH, 3, 150, "bs", "stiffener.*(width|length)|developed.*stiffener"),
    Term("b_e", u.LENGTH, 30, 900, "be"),
    Term("b_1", u.LENGTH, 5, 300, "b1"),
    Term("l_b", u.LENGTH, 30, 5000, "lb", "wavelength|half.wave", "high"),
    Term("k_wo", u.NUMBER, 0.5, 4, "kw[o0]", "", "high"),
    Term("k_w", u.NUMBER, 0.5, 4, "kw", "", "high"),
    Term("sigma_cr", u.STRESS, 5, 2e4, "(sigma|sig|s)cr(s|it|sa)?",
         "critical.*stress|kritische.*spannung|contrainte critique", "high"),
    Term("lambda_d", u.NUMBER, 0.05, 8, "(lambda|lam|l)(bar)?d(bar)?|lambda(bar)?",
         "(distort|distors|stiffener).*slender|slender.*(distort|stiffener)", "low"),
    Term("chi_d", u.NUMBER, 0.02, 2, "(chi|x|kappa)d|chi",
         "(reduction|factor).*distort|distort.*(reduction|factor)", "high"),
    Term("t_red", u.LENGTH, 0.02, 6, "t(s?red|eff?)",
         _REDUCED, "high"),
    Term("A_s_red", u.AREA, 0.5, 500, "asred", "", "high"),
    Term("W_eff", u.MODULUS, 0.5, 500, "w(y)?eff?(y|min|c|com)?|w|zeff",
         "effective (section )?modulus|wirksames widerstandsm|module.*efficace", "high"),
    Term("W_el", u.MODULUS, 0.5, 500, "w(el|g|gross|br|pl)y?", "gross.*modulus", vague="w"),
    Term("I_eff", u.INERTIA_PER_WIDTH, 10, 5e4, "[ij](y)?eff?"),
    Term("z", u.LENGTH, 5, 250, "z(c|max|t|eff|o|u|top|bot)?|[evy][ctou]|[evy]max|v",
         "neutral axis to|to.*neutral axis|randabstand|randfaser"),
    Term("M_Rd", u.MOMENT, 100, 2e5, "m[cyb]?rd|mc|md|mr",
         "(moment|bending) (resist|capac)|momententrag|moment resistant|aufnehmbares.*moment",
         "high"),
    Term("M_flat", u.MOMENT, 100, 2e5, "m(c?rd)?(flat|straight|eben|gerade|plan|plat|droit)",
         "flat|straight|eben|gerade|droit|plane?\\b", vague="m[cy]?r[dk]0?|md"),
    Term("M_curved", u.MOMENT, 100, 2e5,
         "m(c?rd)?(curved?|curv|bent|geb|gebogen|bomb|cintre|arc|arch|bogen)",
         "curved|curva[td]|gebogen|bombiert|cintr|gekrummt", "high",
         vague="m[cy]?r[dk](red|c)?|md"),
    Term("r", u.LENGTH, 0, 25, "r|ri|rint", "(bend|inner|internal|corner) radius|biegeradius"),
    Term("phi", u.ANGLE, 20, 135, "phi|theta|varphi|fi|alpha|phiw",
         "web (angle|slope|incl)|angle.*(web|ame)|stegneigung|stegwinkel|inclinaison"),
    Term("pitch", u.LENGTH, 60, 1000, "br|p|pitch|bs|pas|bm|e|d|wr|bpitch|brib",
         "pitch|rippenbreite|rippenabstand|\\bpas\\b|rib (spacing|centres)|entraxe"),
    Term("webs", u.COUNT, 2.01, 40, "n|nw|nwebs?|nsteg|ns", "webs|stege|ames"),
    Term("h_w", u.LENGTH, 10, 350, "hw|h|hp",
         "(web|profile) (height|depth)|steghohe|profilhohe|hauteur d.*(ame|profil)"),
    Term("category", u.NUMBER, 1, 2, "[ck]at|category|[ck]ategorie", "^[ck]ategor"),
    Term("c", u.LENGTH, 0, 2000, "c", "overhang|uberstand|free end"),
    Term("s_s", u.LENGTH, 10, 500, "ss|ba|bb|bsup|lb",
         "(?<!effective )(bearing|support) (width|length)|auflagerbreite|largeur d.appui"),
    Term("beta_V", u.NUMBER, 0, 1, "betav"),
    Term("alpha", u.NUMBER, 0.03, 0.25, "alpha|alfa|a", "categor|kategor", "high"),
    Term("l_a", u.LENGTH, 5, 500, "la|laeff",
         "effective bearing|wirksame auflager|longueur.*appui", "high"),
    Term("crippling_factor", u.NUMBER, 0, 0, "(?!)", "", "high"),  # known by its effect alone
    Term("R_w", u.FORCE, 50, 2e5, _R_W, _CRIPPLING, "high"),
    Term("R_Rd", u.LINE_FORCE, 0.5, 900, f"({_R_W}){_PER_METRE}", _CRIPPLING, "high"),
    Term("s_w", u.LENGTH, 10, 450, "sw", "slant|steglange|longueur.*ame", ""),
    Term("lambda_w", u.NUMBER, 0.05, 10, "(lambda|lam|l)(bar)?w(bar)?|lambda(bar)?",
         "web slender|stegschlank|elancement.*ame", "low"),
    Term("f_bv", u.STRESS, 3, 750, "fbv|taub[av]?",
         "shear (buckling )?strength|schubbeul(fest|spann)", "high"),
    Term("V_w", u.FORCE, 100, 3e5, _V_B, _SHEAR, "high"),
    Term("V_Rd", u.LINE_FORCE, 1, 2000, f"({_V_B}){_PER_METRE}", _SHEAR, "high"),
    Term("M_Ed", u.MOMENT, -2e5, 2e5, "m[yc]?[es]d|m",
         "(design|applied|bending|support) moment(?! (res|cap))|biegemoment|stutzmoment"
         "|moment (flech|soll)"),
    Term("F_Ed", u.LINE_FORCE, -900, 900, "(f|r|rw|rb|fb)[es]d|f|r", "reaction$|auflagerkraft$"),
    Term("V_Ed", u.LINE_FORCE, -900, 900, "vz?[es]d|v", "shear force|querkraft$|effort tranchant$"),
    Term("M_f", u.MOMENT, 0, 2e5, "mf(rd)?"),
    Term("M_pl", u.MOMENT, 100, 2e5, "mpl(rd)?"),
    Term("N_Ed", u.LINE_FORCE, -2000, 2000, "nc?[es]?d|n",
         "axial (force|compr)|^druckkraft|normalkraft|effort normal\\W*$"),
    Term("span", u.LENGTH, 500, 4e4, "l|span", "^span|stutzweite|spannweite|portee"),
    Term("rise", u.LENGTH, 50, 1e4, "f|h|rise", "rise|stich|fleche"),
    Term("radius", u.LENGTH, 1e3, 3e5, "r", "radius|rayon"),
    Term("s", u.LENGTH, 500, 3e4, "s|[bsl]/2", "half.*arc|halbe bogen|demi"),
    Term("beta", u.NUMBER, 0.5, 2.5, "beta"),
    Term("L_cr", u.LENGTH, 300, 3e4, "lcr|sk|lk|lf|le|lfl",
         "buckling length|knicklange|longueur de flamb", "low"),
    Term("A_g", u.AREA_PER_WIDTH, 0.3, 6, "ag|a|abr|agross", "gross area|section brute|bruttoq"),
    Term("i_g", u.LENGTH, 3, 150, "ig|i|rg|ibr", "gyration.*gross|gross.*gyration"),
    Term("I_g", u.INERTIA_PER_WIDTH, 10, 5e4, "[ij]g?|iy|ibr"),
    Term("A_ef", u.AREA_PER_WIDTH, 0.05, 6, "aeff?", "effective area|wirksame flache"),
    Term("i_ef", u.LENGTH, 3, 150, "[ir]eff?", "gyration.*effective|effective.*gyration"),
    Term("alpha_arch", u.NUMBER, 0.1, 8, "alpha|alfa|lambda(bar)?",
         "^(relative )?slenderness$|^schlankheit(sgrad)?$", "low"),
    Term("chi", u.NUMBER, 0.01, 1.5, "chi|kappa|sigmacdfy[bk]?", "", "high"),
    Term("sigma_cd", u.STRESS, 3, 900, "(sigma|sig|s)cd",
         "^buckling stress|limiting compressive|grenzdruckspannung|contrainte de flamb", "high"),
    Term("N_ult", u.LINE_FORCE, 1, 3000, "nult|nbrd|ndd1|nu|n1|nrd1",
         "^buckling resist|resistance au flamb|^drucktragf", "high"),
    Term("N_euler", u.LINE_FORCE, 1, 2e4, "08n(cr|e|ki)|neuler|ndd2|n2|nrd2|ncr|ne|nki",
         "euler", "high"),
    Term("N_cr", u.LINE_FORCE, 1, 2e4, "neuler|ncr|ne|nki", "euler", "high"),
    Term("N_Rd", u.LINE_FORCE, 1, 3000, "nc?rd|ndd|nbrd",
         "(axial|compressi\\w+) (capac|resist)|resistance (en|a la) compression", "high"),
    Term("m", u.STRESS, 10, 700, "m"),
    Term("k", u.STRESS, -0.5, 1.5, "k"),
    Term("b", u.LENGTH, 200, 3000, "b", "slab width|width of.*slab|plattenbreite"),
    Term("A_p", u.AREA, 200, 8000, "ape?"),
    Term("A_p_per_width", u.AREA_PER_WIDTH, 0.3, 6, "ape?"),
    Term("d_p", u.LENGTH, 40, 400, "dp|d", "effective depth|nutzhohe|hauteur utile", "high"),
    Term("L_s", u.LENGTH, 100, 5000, "ls|lv", "shear span|schublange|portee de cisail", "low"),
    Term("gamma_VS", u.NUMBER, 0.8, 1.6, "(gamma|g|y)(vs|v|l)|gamma"),
    Term("v_l", u.STRESS, 0.005, 3, "vl|tau(u|l)?(r[dk])?", "", "high"),
    Term("V_l_Rd", u.LINE_FORCE, 1, 900, "v[l1i]rd",
         "longitudinal shear|langsschub|cisaillement longitudinal", "high"),
    Term("utilisation", u.NUMBER, 0, 20,
         "eta.{0,4}|u|uc|ur|uf|util.*|ratio|ir|taux|m[es]dm.*rd.*[frv][es]d.*"
         f"|[nm]\\+[mrfv]|{RATIO}",
         "utili[sz]|ausnutz|auslast|taux|intera[ckz]+[tcj]?i[oe]|unity|combined"
         "|\\b[nm] ?\\+ ?[mrfv]\\b|[<≤]=? ?1([.,](0+|25))?(?![.,]?\\d)", "low"),
)}
# fmt: on
