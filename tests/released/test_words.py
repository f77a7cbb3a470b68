"""The words that users type keep their meaning: labels, choices, defined names and options.

`python -m tests.released.test_words` adds today's to the lists, and removes none.
"""

import argparse
from importlib import import_module
from pathlib import Path

import pytest

from udfs.registry import FUNCTIONS
from xlcalc.cells.blocks import Block
from xlcalc.cli import COMMANDS
from xlcalc.files.reading import read_workbook

HERE = Path(__file__).parent


def labels():
    """Each value of each label with its unit, and each word that an argument or label takes."""
    for function in FUNCTIONS.values():
        for arg in function.args:
            yield from (f"{arg.name} | {choice}" for choice in arg.choices or ())
            for label in arg.labels if isinstance(arg, Block) else ():
                for place, value in enumerate(label.values, 1):
                    for name in filter(None, (label.name, label.alias)):
                        yield f"{arg.name} | {name} | value {place} [{value.unit}]"
                    yield from (f"{arg.name} | {label.name} | {c}" for c in value.choices or ())


def names():
    for path in (HERE.parents[1] / "workbooks").glob("*.xlsx"):
        for name in read_workbook(path).names.values():
            if not name.name.startswith("_"):
                yield f"{path.stem} | {name.name}"


def commands():
    subparsers = argparse.ArgumentParser().add_subparsers()
    for command in COMMANDS:
        import_module(f"xlcalc.cli.{command}").add_parser(subparsers)
    for command, parser in subparsers.choices.items():
        for action in parser._actions:
            yield from (f"{command} | {option}" for option in action.option_strings)


LISTS = {"labels.txt": labels, "names.txt": names, "commands.txt": commands}


def released(name):
    return set((HERE / name).read_text(encoding="utf-8").splitlines())


@pytest.mark.parametrize("name", LISTS)
def test_every_released_word_is_still_there(name):
    assert released(name) and released(name) - set(LISTS[name]()) == set()


if __name__ == "__main__":
    for name, words in LISTS.items():
        lines = sorted(released(name) | set(words()))
        (HERE / name).write_text("\n".join(lines) + "\n", encoding="utf-8", newline="\n")
