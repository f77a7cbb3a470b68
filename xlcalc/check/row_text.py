"""One cell's text, taken apart into description, symbol, unit and number, in any language."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from xlcalc.cells.label_text import GREEK
from xlcalc.cells.number_text import readings
from xlcalc.cells.unit_text import is_unit

_LONGEST = 200
_SPELLED = str.maketrans(GREEK | {"ƒ": "f", "ø": "phi", "ɛ": "epsilon", "÷": "/", "⁄": "/"})
_UNSPOKEN = re.compile(r"[\s_,.:;=*$\\{}()\[\]^'’¯‾\u0300-\u036f-]")
_DECIMAL = re.compile(r"(?<=\d)[.,](?=\d)")
_GREEK_NAME = "|".join(sorted({*GREEK.values(), "lam", "eps", "sig"}, key=len, reverse=True))
_SUBSCRIPT = (
    r"(?:eff?|nom|cor|core|red|max|min|crit|cr|ult|tot|com|lim|ser|rd|ed|rk|sd|ek|zul|adm|mod"
    r"|bar|rel|req|net|gross|sup|inf|web|top|bot|emb)"
)
_LETTERS_SYMBOL = re.compile(
    rf".{{1,3}}|(?i:(?:{_GREEK_NAME})(?:.{{0,2}}|{_SUBSCRIPT}|sigma|tau)|.{{1,2}}(?:{_SUBSCRIPT})+"
    rf"|.(?:{_GREEK_NAME}))|[^aeiouyäöüéè]{{4,5}}"
)
_MARKED = re.compile(r"[\d_,\u0370-\u03ff\u1d62-\u1d6a\u2080-\u209c]|[a-z][A-Z]|\w[./;]\w")
_GRADE_OR_CLAUSE = re.compile(r"S ?\d{3}.*|[(§]?\d[\d.\-/]*[a-z]?\)?|(?:EN|DIN|EC|NF)\d*|OK|ok")
_BRACKET = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_LAST_UNIT = re.compile(r"(.*?\S)(,\s*|\s+(?:in|en|w|/)\s+|\s+)([^\s,]+)")
_EITHER = re.compile(r"[MNmnK]|M[nN]|N[mM]|M[mM]|[Rr]d|Pa|[Pp]si|[Mm]l|[Dd]m|kn")
_SHORT_WORD = re.compile(
    "web|rib|end|top|of|to|at|in|on|per|the|and|for|use|net|low|mid|gap|max|min|all|one|two|no"
    "|de|du|des|le|les|et|en|par|sur|âme|axe|une|un|au|nu|der|die|das|je|pro|im|am|zu|mit|und|für"
    "|van|het|del|di|el|da|do|na"
)
_SIGNS = re.compile(r"[\s=:≈→⇒]*")
_RELATION = re.compile(r"[<>≤≥]=?")


class Parts(NamedTuple):
    """`either` marks a text such as "m", which only its place shows to be a unit or a symbol."""

    description: str = ""
    symbol: str = ""
    unit: str = ""
    value: float | None = None
    decimals: int | None = None
    either: bool = False
    relation: bool = False


@lru_cache(maxsize=8192)
def symbol_key(text: str) -> str:
    """A symbol's plain spelling.

    >>> symbol_key("R_w,Rd"), symbol_key("Rw.Rd ="), symbol_key("λ̄p"), symbol_key("0,8 Ncr")
    ('rwrd', 'rwrd', 'lambdap', '08ncr')
    """
    plain = unicodedata.normalize("NFKD", text.replace("¯", "").replace("‾", ""))
    return _UNSPOKEN.sub("", plain.casefold().translate(_SPELLED))


def is_symbol(word: str) -> bool:
    """Whether a text without spaces is written as symbols are, and not as words are."""
    if not 0 < len(word) <= 22 or _GRADE_OR_CLAUSE.fullmatch(word) or word[-1] in ",.;":
        return False
    if not any(map(str.isalpha, word)):
        return False
    if re.search(r"[^\W\d_]{8}", word) and not re.search(f"(?i){_GREEK_NAME}|_", word):
        return False
    return bool(_MARKED.search(word) or _LETTERS_SYMBOL.fullmatch(word))


@lru_cache(maxsize=16384)
def parts_of(text: str) -> Parts:
    """
    >>> parts_of("Core thickness t [mm] =")[:3], parts_of("fyb = 320 N/mm²")[:4]
    (('Core thickness', 't', 'mm'), ('', 'fyb', 'N/mm²', 320.0))
    """
    text = " ".join(text[:_LONGEST].split())
    if _SIGNS.fullmatch(text):
        return Parts()
    if _RELATION.match(text):
        return Parts(relation=True)
    if number := _number(text):
        return number
    if _EITHER.fullmatch(text):
        return Parts(symbol=text, unit=text, either=True)
    if unit := _unit(text):
        return Parts(unit=unit)
    head, equals, tail = text.partition("=")
    if not head:
        return Parts()
    label = _label(head.strip(" :"), bool(equals))
    if equals and (number := _number(tail.rpartition("=")[2].strip())):
        return number._replace(
            description=label.description, symbol=label.symbol, unit=number.unit or label.unit
        )
    if tail.strip():
        described = f"{label.description} = {tail.strip(' =:')}".strip()
        return label._replace(description=described, unit=label.unit or _without_unit(tail)[1])
    return label


def _unit(text: str) -> str:
    bare = re.sub(r"^(in|en) ", "", text[1:-1].strip() if _BRACKET.fullmatch(text) else text)
    # What is left of "kN/m per web" or "kN/Steg" is the unit.
    for unit in (bare, re.sub(r"(?: ?/ ?| per | je | pro | par )[^\W\d_]{3,}$", "", bare)):
        if is_unit(unit) and (unit is bare or len(unit) > 1):
            return unit
    return ""


def _number(text: str) -> Parts | None:
    numbers, rest = readings(text) if len(text) < 40 else ([], "")
    unit = _unit(rest) if rest else ""
    if not numbers or (rest and not unit) or not abs(numbers[0].value) < 1e300:
        return None
    # "210,000" is a whole number, where "1,250" is more often a decimal.
    number = numbers[-1] if re.match(r"\d{3}[.,]000", text) else numbers[0]
    places = -int(f"{2 * number.rounding:e}".partition("e")[2])
    return Parts(unit=unit, value=number.value, decimals=max(places, 0))


def _without_unit(text: str) -> tuple[str, str]:
    for match in reversed(list(_BRACKET.finditer(text))):
        if (unit := _unit(match[0])) and (match[0][0] == "[" or unit not in ("M", "n", "Rd")):
            return f"{text[: match.start()]} {text[match.end() :]}".strip(" :,"), unit
    last = _LAST_UNIT.fullmatch(text)
    if last and is_unit(last[3]) and last[3] != "-":
        placed = last[3] == "m" and (last[2] != " " or is_symbol(last[1]))
        if placed or not _EITHER.fullmatch(last[3]):
            return last[1], last[3]
    return text, ""


def _label(text: str, before_equals: bool) -> Parts:
    name, unit = _without_unit(text)
    words = name.split()
    if not words:
        return Parts(unit=unit)
    if len(words) == 1:
        if is_symbol(name) or (before_equals and len(name) < 7):
            return Parts("", name, unit)
        return Parts(name, "", unit)
    pieces = [word.rstrip(",") for word in words]
    if len(words) <= 3 and all(_is_piece(piece) for piece in pieces) and _is_spaced_symbol(pieces):
        return Parts("", name, unit)
    for match in _BRACKET.finditer(name):
        rest = f"{name[: match.start()]}{name[match.end() :]}".strip()
        if " " not in rest and is_symbol(rest):
            return Parts(match[1], rest, unit)
        if " " not in match[1] and is_symbol(match[1]) and _stands_out(match[1]):
            return Parts(rest, match[1], unit)
    if (outside := " ".join(_BRACKET.sub(" ", name).split())) != name and outside:
        inner = _label(outside, before_equals)
        remarks = " ".join(match[0] for match in _BRACKET.finditer(name))
        return Parts(f"{inner.description} {remarks}".strip(), inner.symbol, unit)
    return _among_words(words, unit, before_equals)


def _among_words(words: list[str], unit: str, before_equals: bool) -> Parts:
    last, first = words[-1], words[0].rstrip(":,")
    if is_symbol(last) and (before_equals or _stands_out(last) or words[-2][-1] in ",:"):
        # A factor belongs to its symbol: "0,8 Ncr" is not Ncr.
        start = -2 if _DECIMAL.search(words[-2]) and words[-2][0] == "0" else -1
        return Parts(" ".join(words[:start]).strip(" ,:-–"), " ".join(words[start:]), unit)
    if is_symbol(first) and (_stands_out(first) or words[1] in "-–:" or words[0][-1] == ":"):
        return Parts(" ".join(words[1:]).strip(" ,:-–"), first, unit)
    for word in words[1:-1]:
        word = word.rstrip(",:")
        if is_symbol(word) and _MARKED.search(word) and word[0].isalpha():
            return Parts(" ".join(words), word, unit)
    return Parts(" ".join(words), "", unit)


def _is_piece(word: str) -> bool:
    return is_symbol(word) or bool(re.fullmatch(r"[\d.,]+|[/·*×+]", word))


def _is_spaced_symbol(pieces: list[str]) -> bool:
    """As "γ M0" and "0,8 Ncr" are, and "Web t" is not."""
    return not re.fullmatch(r"[A-Z][a-z]{2}", pieces[0]) or _stands_out(pieces[0])


def _stands_out(word: str) -> bool:
    """Whether a symbol is one even beside words."""
    return not _SHORT_WORD.fullmatch(word.lower())
