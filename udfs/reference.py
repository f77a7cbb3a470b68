"""The function reference: `python -m udfs.reference docs/using/functions.md`."""

import argparse
from collections.abc import Iterable, Iterator
from pathlib import Path

from udfs.registry import FUNCTIONS
from xlcalc.cells.arguments import Arg, quote, suffix
from xlcalc.cells.blocks import Block
from xlcalc.cells.declare import Function
from xlcalc.cells.examples import PCB_60
from xlcalc.cells.values import Value

_HEAD = """\
# Worksheet functions

<!-- Generated from the declarations by `python -m udfs.reference docs/using/functions.md`. -->

Arguments in square brackets may be left out. The ranges below catch slips of units; a method's own
limits are narrower, and `XLCALC_EXPLAIN` shows them. [Cells](cells.md) has the rules that every
function follows. In the examples, `deck` is the [PCB 60 drawing](profiles.md#a-drawing).
"""


def _table(head: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    head = list(head)
    lines = (head, ["---"] * len(head), *rows)
    return "".join("| " + " | ".join(c.replace("|", r"\|") for c in row) + " |\n" for row in lines)


def _default(arg: Arg) -> str:
    return "" if arg.default is None else quote(arg.default)


def _literal(value: Value) -> str:
    if isinstance(value, list):
        return "{" + "; ".join(", ".join(map(_literal, row)) for row in value) + "}"
    return '""' if value is None else f'"{value}"' if isinstance(value, str) else quote(value)


def _example(function: Function) -> str:
    example = function.example
    args = ", ".join("deck" if value == PCB_60 else _literal(value) for value in example.args)
    result = _literal(example.expected) + suffix(function.unit)
    if function.returns == "table":
        row, column = example.at
        result += f" in column {column + 1} of {'the last row' if row == -1 else f'row {row + 1}'}"
    return f"Example: `={function.name}({args})` gives {result}. Source: {example.source}.\n"


def _section(function: Function) -> Iterator[str]:
    names = [arg.name if arg.required else f"[{arg.name}]" for arg in function.args]
    yield f"### {function.name}\n"
    yield f"`{function.name}({', '.join(names + ['arguments…'] * function.variadic)})`\n"
    yield function.help + (f" The result is in {function.unit}." if function.unit else "") + "\n"
    yield _table(
        ("Argument", "Meaning", "Takes", "Default"),
        ((f"`{arg.name}`", arg.help, arg.allowed, _default(arg)) for arg in function.args),
    )
    yield _example(function)


def _labels(block: Block, function: Function) -> Iterator[str]:
    where = "" if block.name == "profile" else f" in {function.name}"
    yield f"## Labels of `{block.name}`{where}\n"
    yield _table(
        ("Label", "Meaning", "Takes"),
        (
            (f"`{label.name}`" + f": {v.name}" * (len(label.values) > 1), v.help, v.allowed)
            for label in block.labels
            for v in label.values
        ),
    )


def reference() -> str:
    """The whole page, as Markdown."""
    functions = FUNCTIONS.values()
    groups = {f.category: [g for g in functions if g.category == f.category] for f in functions}
    index = (
        (category, ", ".join(f"[{f.name}](#{f.name.lower()})" for f in members))
        for category, members in groups.items()
    )
    parts = [_HEAD, _table(("Category", "Functions"), index)]
    for category, members in groups.items():
        parts.append(f"## {category}\n")
        parts.extend(part for f in members for part in _section(f))
    blocks: dict[object, tuple[Block, Function]] = {}
    for function in functions:
        for arg in function.args:
            if isinstance(arg, Block):
                blocks.setdefault(arg.labels, (arg, function))
    parts.extend(part for first in blocks.values() for part in _labels(*first))
    return "\n".join(parts)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Rewrite the function reference.")
    parser.add_argument("page", type=Path)
    parser.parse_args().page.write_text(reference(), encoding="utf-8", newline="\n")
