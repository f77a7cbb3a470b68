"""docs/methods/clauses.md, from the rules declared in the code: `python -m tests.clauses`."""

import inspect
import pkgutil
from collections import Counter
from importlib import import_module
from pathlib import Path

from xlcalc.rules import RULES, Status

ROOT = Path(__file__).resolve().parents[1]
PAGE = ROOT / "docs" / "methods" / "clauses.md"
TOPICS = {
    "section": "Sections",
    "resistance": "Resistances",
    "spans": "Spans and concreting",
    "slab": "Composite slabs",
    "arch": "Arches",
    "lab": "Evaluating tests",
    "strips": "Finite strips",
    "related": "Research methods of 1986",
    "check": "Judging old spreadsheets",
}
_MEANINGS = {
    Status.REPRODUCED: "A test gets the numbers of a published example that uses the rule",
    Status.READ: "The rule was read in the public source named. No published number checks it",
    Status.RECALLED: "The rule was not read in its own text. Its test shows that the code follows "
    "it as stated here, not that the standard says so",
    Status.OURS: "The rule is xlcalc's own, and is in no standard or manual",
}
_HEAD = """\
# Clauses and their evidence

Every rule that the engine uses, and how far it has been checked. The editions are \
EN 1993-1-3:2006 and EN 1994-1-1:2004. **The standards' own text was mostly not available, \
so check the recalled rules against your copy.** [Validation](validation.md) has the published \
numbers.

The limits that catch a [slip of units](../using/unit-slips.md) are all ours, and are listed there.

Each rule is declared in the code, above the function that applies it. `python -m tests.clauses` \
writes this page from those declarations.
"""


def rules():
    """Every rule of the engine with its function, by topic and then as they stand in the code."""
    for topic in TOPICS:
        package = import_module(f"xlcalc.{topic}")
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            import_module(module.name)

    def place(function):
        order = list(TOPICS).index(topic_of(function))
        return order, function.__module__, inspect.unwrap(function).__code__.co_firstlineno

    own = (function for function in RULES if function.__module__.startswith("xlcalc."))
    return [(function, RULES[function]) for function in sorted(own, key=place)]


def topic_of(function):
    return function.__module__.split(".")[1]


def statement(function):
    """The first paragraph of the docstring."""
    return " ".join((inspect.getdoc(function) or "").split("\n\n")[0].split())


def _table(heads, rows):
    lines = [heads, ["---"] * len(heads), *rows]
    return "".join("| " + " | ".join(c.replace("|", "\\|") for c in row) + " |\n" for row in lines)


def _row(function, rule):
    evidence = rule.evidence
    named = ", ".join(source.name for source in evidence.sources)
    code = f"[{rule.name}](../../{function.__module__.replace('.', '/')}.py)"
    file, _, test = rule.test.partition("::")
    return [
        "" if rule.status is Status.OURS else rule.clause,
        statement(function),
        rule.status.capitalize(),
        ": ".join(filter(None, (named, evidence.remark))),
        f'{code}, [test](../../tests/{file} "{test}")',
    ]


def page():
    """The whole page, as Markdown."""
    found = rules()
    counts = Counter(rule.status for _, rule in found)
    statuses = [[s.capitalize(), meaning, str(counts[s])] for s, meaning in _MEANINGS.items()]
    parts = [_HEAD, _table(["Status", "Meaning", "Rules"], statuses)]
    for topic, title in TOPICS.items():
        rows = [_row(function, rule) for function, rule in found if topic_of(function) == topic]
        parts += [f"## {title}\n", _table(["Clause", "Rule", "Status", "Evidence", "Code"], rows)]
    sources = sorted({source for _, rule in found for source in rule.evidence.sources})
    return "\n".join([*parts, "## Sources\n", _table(["Short name", "Source"], sources)])


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
