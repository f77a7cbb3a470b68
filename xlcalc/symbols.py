"""The standard's symbol for a program's name: M_c_Rd is M with the subscript c,Rd.

A name is a symbol if it starts with one letter, or with the name of a Greek letter, and any
underscore follows that. Other names are words, and stay words.
"""

import re
from functools import lru_cache
from typing import NamedTuple

_GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "eps": "ε", "epsilon": "ε",
    "zeta": "ζ", "eta": "η", "theta": "θ", "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν",
    "xi": "ξ", "pi": "π", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ", "chi": "χ",
    "psi": "ψ", "omega": "ω", "Delta": "Δ", "Sigma": "Σ", "Phi": "Φ",
}  # fmt: skip
_BASES = _GREEK | {"GK": "GK", "EI": "EI", "EA": "EA", "dT": "ΔT"}
_RUN_TOGETHER = re.compile(
    rf"(f(?=(?:yb|ya|yp|y|ck|c|u)(?:_|$))|h(?=w$)|d(?=[si]$)|l(?=rs$)|[Lz](?=[SI]$)|b(?=p(?:_?\d|$))"
    rf"|R(?=[12](?:sup|inf)?$)|(?:{'|'.join(_GREEK)})(?=\d))(.+)"
)
"""Names with no underscore before the subscript: strengths, and the GRISPE sheets' labels."""
_RELATIVE_SLENDERNESS = re.compile(r"lambda_[pdw](?![a-z])")
_NAME = re.compile(r"(?<![\w'\"])[^\W\d_]\w*(?:(?<=\w),(?=\w)\w+)*")
_SHORTEST_WORD = 5


class Symbol(NamedTuple):
    """A base, and its subscript or ""."""

    base: str
    subscript: str = ""

    def __str__(self) -> str:
        """On one line. A comma parts a Latin letter from a subscript that is a whole word."""
        first = self.subscript.partition(",")[0]
        is_word = len(first) >= _SHORTEST_WORD and first.isalpha() and first.islower()
        return self.base + "," * (is_word and self.base.isascii()) + self.subscript


_IRREGULAR = {"E_mod": Symbol("E"), "q_m_k": Symbol("q", "m-k")}


@lru_cache(maxsize=2048)
def symbol(name: str) -> Symbol | None:
    """The symbol of one name, or None if the name is a word.

    >>> symbol("M_c_Rd_hog"), symbol("fyb"), symbol("max_load")
    (Symbol(base='M', subscript='c,Rd,hog'), Symbol(base='f', subscript='yb'), None)
    """
    if name in _IRREGULAR:
        return _IRREGULAR[name]
    if joined := _RUN_TOGETHER.fullmatch(name):
        base, rest = joined[1], re.sub(r"^p_(?=\d)", "p", joined[2])
    else:
        base, _, rest = name.partition("_")
    if base not in _BASES and not (len(base) == 1 and base.isalpha()):
        return None
    if rest.isalpha() and rest.isupper() and len(rest) >= _SHORTEST_WORD:
        return None  # A function, such as I_SERVICE.
    bar = "\u0304" if _RELATIVE_SLENDERNESS.match(name) else ""
    parts = (_GREEK.get(part, part) for part in rest.split("_") if part)
    return Symbol(_BASES.get(base, base) + bar, ",".join(parts))


def in_symbols(text: str) -> list[Symbol]:
    """A name, a formula or a sentence, as runs of text that each end in a subscript or in none.

    A name that follows a quotation mark is something to type, and is left as it is. So are the
    names of functions.

    >>> [tuple(run) for run in in_symbols("b_p/t, with gamma_M0 from MCRD_EFF")]
    [('b', 'p'), ('/t, with γ', 'M0'), (' from MCRD_EFF', '')]
    """
    runs, before, done = [], "", 0
    for match in _NAME.finditer(text):
        for start, name in _names(match):
            if found := symbol(name):
                before += text[done:start] + found.base
                done = start + len(name)
                if found.subscript:
                    runs.append(Symbol(before, found.subscript))
                    before = ""
    rest = before + text[done:]
    return [*runs, Symbol(rest)] if rest or not runs else runs


def _names(match: re.Match[str]) -> list[tuple[int, str]]:
    """Commas go on with a subscript, as in M_c,Rd, unless they part names, as in min(b_1,b_2)."""
    first, *others = match[0].split(",")
    if "_" in first and not any("_" in other for other in others):
        return [(match.start(), match[0])]
    return [(match.start() + part.start(), part[0]) for part in re.finditer("[^,]+", match[0])]


def plain(text: str) -> str:
    """A name, a formula or a sentence with its symbols on one line, as a formula must give them.

    >>> plain("M_c_Rd_hog"), plain("W_eff·fyb/gamma_M0"), plain("I_cracked"), plain("pitch")
    ('Mc,Rd,hog', 'Weff·fyb/γM0', 'I,cracked', 'pitch')
    """
    return "".join(_on_one_line(run) for run in in_symbols(text))


def _on_one_line(run: Symbol) -> str:
    """A run on one line. Only the end of its text is the base of the subscript."""
    return run.base[:-1] + str(Symbol(run.base[-1:], run.subscript))


def in_words(name: str) -> str:
    """A name that is no symbol, with spaces for its underscores. Any other text is unchanged.

    >>> in_words("max_load"), in_words("M_Rd"), plain(in_words("emboss_rho"))
    ('max load', 'M_Rd', 'emboss ρ')
    """
    is_words = name.isidentifier() and not symbol(name) and not name.isupper()
    return name.replace("_", " ") if is_words else name


def label(name: str) -> str:
    """What stands for a name at the head of a row: its symbol on one line, or its words.

    >>> label("sigma_cr_s"), label("self_weight"), label("h_w/t")
    ('σcr,s', 'self weight', 'hw/t')
    """
    return plain(in_words(name))
