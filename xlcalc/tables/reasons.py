"""Why a value was refused, as a page says it. The engine's own messages are in English."""

import re

from xlcalc.errors import Cause, Refusal
from xlcalc.tables.properties import printed_name
from xlcalc.tables.words import N_, Words

# A cause has no figures, so they come from the message of `working.within`. Any other message
# gives a sentence without them.
_FIGURE = r"-?\d+(?:\.\d+)?(?:e[-+]\d+)?"
_LIMITS = re.compile(
    rf" is (?P<got>{_FIGURE})(?P<unit>°| [^\s;]+|); it must be (?:at most (?P<most>{_FIGURE})"
    rf"|at least (?P<least>{_FIGURE})|(?P<low>{_FIGURE}) to (?P<high>{_FIGURE}))"
)
_CLAUSE = re.compile(r"EN \d{4}(?:-\d+)*(?:,? (?:\(\d[\d.]*\w?\)|\d+(?:\.\d+)*))?|GRISPE")
_LABEL = re.compile(r"\b[RMIV]_(?:end|int|span|support|pos|neg|up)(?:_up)?\b")
_PROGRAM_NAME = re.compile(r"\b(?:s_s|n_spans|h_emboss|emboss_|for_)")
_NAMES = {
    "t": N_("The core thickness"),
    "r": N_("The bend radius"),
    "phi": N_("The slope of the web"),
    "depth": N_("The depth of the slab"),
    "span": N_("The span"),
    "span/depth": N_("The span over the depth"),
    "props": N_("The number of rows of props"),
    "s_s": N_("The support width"),
    "h_emboss": N_("The height of the embossments"),
    "emboss_angle": N_("The angle of the embossments"),
    "folds": N_("The shape of the web"),
    "stiffeners": N_("The number of stiffeners"),
    "plastic": N_("The use of the plastic reserve"),
    "numerical_buckling": N_("The use of numerical buckling stresses"),
    "density": N_("The unit weight of the concrete"),
}


def explained(reason: str, cause: Cause | None, _: Words) -> str:
    """On an English page the reason itself, with tested values named as they are printed. In
    other languages, or where it has another of the program's names, a sentence from its cause."""
    if _.language == "en":
        plain = _LABEL.sub(lambda label: printed_name(label[0], _), reason)
        if not _PROGRAM_NAME.search(plain):
            return plain
    code, about, tested = cause or Cause(Refusal.INPUT)
    name = _(_NAMES[about]) if about in _NAMES else printed_name(about, _)
    if code is Refusal.NOT_TESTED:
        if about == "s_s":
            return _("The tests do not cover so narrow a support.")
        return _("The tests do not cover this thickness, grade or support width.")
    if code is Refusal.RANGE and about:
        clause = _CLAUSE.search(reason)
        sentence = _out_of_range(name, reason, _)
        return f"{sentence.removesuffix('.')} ({clause[0]})." if clause else sentence
    if code is Refusal.RANGE:
        return _("The case is outside the range of the method.")
    if tested:
        return _("A tested value is missing: {name}.", name=printed_name(tested, _))
    if about:
        return _("A value is missing or not plausible: {name}.", name=name)
    return _("The values could not be calculated from the profile's data.")


def _out_of_range(name: str, reason: str, _: Words) -> str:
    match = _LIMITS.search(reason)
    if not match:
        return _("{name} is outside the range of the method.", name=name)
    figures = {
        key: _.number(float(text)) + match["unit"]
        for key, text in match.groupdict().items()
        if text and key != "unit"
    }
    if "most" in figures:
        return _("{name} is {got}; the method allows at most {most}.", name=name, **figures)
    if "least" in figures:
        return _("{name} is {got}; the method needs at least {least}.", name=name, **figures)
    return _("{name} is {got}; the method covers {low} to {high}.", name=name, **figures)
