"""The files that `xlcalc import` reads, writes and refuses."""

import io
import random
from pathlib import Path

import ezdxf
import openpyxl
import pytest

from tests.support import dxf_files as dxf
from udfs.registry import FUNCTIONS
from xlcalc.cli import main
from xlcalc.files.dxf import reading
from xlcalc.recalc.workbook import evaluate
from xlcalc.templates import build_template

DECK = [(0, 40, 0), (50.5, 40, 4), (75, 0, 4), (100, 0, 0)]
CSV = b"point,0,40,\r\npoint,50.5,40,4\r\npoint,75,0,4\r\npoint,100,0,\r\n"


@pytest.fixture(autouse=True)
def deck(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    document = dxf.draw(DECK, random.Random(0), "faces")
    document.saveas("deck.dxf")
    return document


def refusal(capsys, *words):
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert main(["import", *words]) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert {path: path.read_bytes() for path in Path().iterdir()} == before
    return err


def named(book, name):
    [(sheet, area)] = book.defined_names[name].destinations
    return [[cell.value for cell in row] for row in book[sheet][area]]


@pytest.mark.parametrize("form", ["asc", "bin"])
def test_a_csv_has_plain_rows(form, deck):
    deck.saveas("deck.dxf", fmt=form)
    assert main(["import", "deck.dxf", "-o", "deck.csv"]) == 0
    assert Path("deck.csv").read_bytes() == CSV


def test_a_drawing_saved_by_a_windows_editor():
    text = Path("deck.dxf").read_text(encoding="utf-8")
    Path("deck.dxf").write_text(text, encoding="utf-8-sig", newline="\r\n")
    assert main(["import", "deck.dxf", "-o", "deck.csv"]) == 0
    assert Path("deck.csv").read_bytes() == CSV


def test_a_workbook_has_the_points_and_their_results():
    assert main(["import", "deck.dxf", "-o", "deck.xlsx"]) == 0
    book = openpyxl.load_workbook("deck.xlsx", data_only=True)
    rows = [row[:4] for row in named(book, "profile") if any(row)]
    assert rows == [["point", x, z, r or None] for x, z, r in DECK]
    profile = "{" + ";".join(f'"point",{x},{z},{r}' for x, z, r in DECK) + "}"
    [[moment]] = evaluate(f"MCRD_EFF({profile},0.71,320)", FUNCTIONS)
    assert named(book, "M_c_Rd")[0][0] == pytest.approx(moment)
    texts = str(list(book["Calculation"].values))
    assert "Imported from deck.dxf" in texts
    assert not any(text in texts for text in ("Worked example", "From the tested", "No radius"))


def test_the_data_sheet_takes_many_points_and_names_what_is_not_calculated():
    flat = [["point", x, 40] for x in range(46)]
    tested = [["for_t", 0.71, 0.84, 0.96, 1.21, 1.46], ["for_fyb", 320], ["R_end", 5, 6, 7, 8, 9]]
    rows = [*flat, *(["point", x, z] for x, z, _ in DECK[1:]), *tested]
    data = build_template("profile", FUNCTIONS, profile=rows)
    book = openpyxl.load_workbook(io.BytesIO(data), data_only=True)
    assert named(book, "R_w_Rd")[0][:5] == pytest.approx([5, 6, 7, 8, 9])
    lines = [row[0] for row in book["Calculation"].values]
    assert "From the tested values in the profile, not calculated: Rw,Rd." in lines
    assert any(str(line).endswith("10·t, is taken in Rw,Rd,int.") for line in lines)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda data: b"AC1032" + bytes(200), "DWG"),
        (lambda data: b"", "empty"),
        (lambda data: data[: len(data) // 2], "damaged"),
        (lambda data: b"%PDF-1.7\n\xff\xfe", "no DXF"),
        (lambda data: data.replace(b"\n 42\n", b"\n 42\nx"), "damaged"),
    ],
)
def test_a_bad_file(spoil, cause, capsys):
    Path("deck.dxf").write_bytes(spoil(Path("deck.dxf").read_bytes()))
    assert cause in refusal(capsys, "deck.dxf", "-o", "deck.csv")


def test_the_limits(deck, capsys):
    Path("large.dxf").write_bytes(bytes(reading.MAX_BYTES + 100_000))
    assert "20.1 MB, and the limit is 20 MB" in refusal(capsys, "large.dxf", "-o", "deck.csv")
    deck.blocks.new("LINE").add_line((0, 0), (1, 0))
    deck.modelspace().add_blockref("LINE", (0, 0)).grid((30_000, 30_000), (1, 1))
    deck.saveas("deck.dxf")
    assert "limit of 50,000 entities" in refusal(capsys, "deck.dxf", "-o", "deck.csv")


def test_a_block_that_holds_itself(deck, capsys):
    deck.blocks.new("A").add_blockref("A", (0, 0))
    deck.modelspace().add_blockref("A", (0, 0))
    deck.saveas("deck.dxf")
    assert "holds itself" in refusal(capsys, "deck.dxf", "-o", "deck.csv")


def test_an_empty_drawing(capsys):
    ezdxf.new().saveas("deck.dxf")
    assert "no rib" in refusal(capsys, "deck.dxf", "-o", "deck.csv")


def test_names_and_existing_files(capsys):
    Path("mine.csv").write_text("point,1,2")
    Path("drawing.csv").write_bytes(Path("deck.dxf").read_bytes())
    assert "--force" in refusal(capsys, "deck.dxf", "-o", "mine.csv")
    assert "is the input" in refusal(capsys, "drawing.csv", "-o", "drawing.csv", "--force")
    assert "must end in" in refusal(capsys, "deck.dxf", "-o", "deck.dxf", "--force")
    assert "did you mean deck.dxf" in refusal(capsys, "deck", "-o", "deck.csv")
    assert main(["import", "deck.dxf", "-o", "mine.csv", "--force"]) == 0
    assert Path("mine.csv").read_bytes() == CSV
