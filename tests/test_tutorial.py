"""The tutorial runs as it is written, and shows what its commands print."""

import csv
import os
import re
import shlex
import shutil
from pathlib import Path

import openpyxl
import pytest

from udfs.registry import FUNCTIONS
from xlcalc.cli import main
from xlcalc.recalc.workbook import recalculate

DOCS = Path(__file__).resolve().parent.parent / "docs"
TEXT = (DOCS / "tutorial.md").read_text(encoding="utf-8")
BLOCKS = re.findall(r"^```(\w+)\n(.*?)^```", TEXT, re.DOTALL | re.MULTILINE)


def lines(text):
    return [" ".join(line.split()) for line in text.splitlines()]


@pytest.fixture(autouse=True)
def _in_a_copy_of_its_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(DOCS / "tutorial", tmp_path / "tutorial"))


@pytest.mark.skipif(
    not (shutil.which("soffice") or os.environ.get("CI")), reason="PDFs need LibreOffice"
)
def test_the_commands_run_in_order_and_print_what_is_shown(capsys):
    printed = []
    for kind, block in BLOCKS:
        if kind == "sh":
            for command in map(shlex.split, block.splitlines()):
                assert command[0] == "xlcalc"
                assert main(command[1:]) == (command[1] == "check"), command
                if "-o" in command:
                    assert Path(command[command.index("-o") + 1]).stat().st_size
            printed = lines(capsys.readouterr().out)
        elif kind == "text":
            assert [line for line in lines(block) if line not in printed] == []
        else:
            assert block in [file.read_text(encoding="utf-8-sig") for file in Path().glob("*.csv")]


def test_the_formulas_give_what_is_shown():
    assert main(["import", "roof85.dxf", "-o", "roof85.csv"]) == 0
    book = openpyxl.Workbook()
    for label, *values in csv.reader(Path("roof85.csv").read_text("utf-8-sig").splitlines()):
        book.active.append([label, *(float(value) for value in values if value)])
    shown = re.findall(r"(?m)^\| `(=[^`]+)` \| (\S+)", TEXT)
    book.active.append([formula for formula, _ in shown])
    book.save("own.xlsx")
    values = recalculate(Path("own.xlsx").read_bytes(), FUNCTIONS).values
    assert len(shown) == 4
    for column, (formula, result) in zip("ABCD", shown, strict=True):
        found = values["Sheet", f"{column}6"]
        assert (found.code if result[0] == "#" else f"{found:.2f}") == result, formula
