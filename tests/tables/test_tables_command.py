"""`xlcalc table`, and the progress that it shows."""

import io
import threading
import zipfile

import openpyxl
import pytest

from xlcalc.cli import main
from xlcalc.cli.progress import Progress

HEADER = "name,t_nom,fyb,height,pitch,top_width,bottom_width,radius\n"
SOUND = HEADER + "=A1,0.75,320,40,200,100,50,4\n\nsetting,value\nspans,2;3\nn_spans,1\n"


@pytest.fixture
def source(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (path := tmp_path / "decks.csv").write_text(SOUND)
    return path


def test_writes_each_kind_of_file(source, capsys):
    for options in (["a.xlsx"], ["a.CSV"], ["b.xlsx", "--live"], ["b.xlsm", "--live"]):
        assert main(["table", "decks.csv", "-o", *options]) == 0
        assert capsys.readouterr().out == f"Wrote {options[0]}: 1 profile, 4 cases\n"
    assert openpyxl.load_workbook("a.xlsx").sheetnames[2:] == ["Basis", "=A1"]
    assert len(source.with_name("a.CSV").read_text("utf-8").splitlines()) == 5
    assert "gamma_Q" in openpyxl.load_workbook("b.xlsx").defined_names
    assert "xl/vbaProject.bin" in zipfile.ZipFile("b.xlsm").namelist()
    assert source.read_text() == SOUND


@pytest.mark.parametrize("ending", [".xlsx", ".csv"])
def test_earlier_tables_are_replaced_and_no_other_file(source, capsys, ending):
    for _ in range(2):
        assert main(["table", "decks.csv", "-o", f"tables{ending}"]) == 0
    assert main(["new", "catalogue", "-o", f"mine{ending}"]) == 0
    before = source.with_name(f"mine{ending}").read_bytes()
    assert main(["table", "decks.csv", "-o", f"mine{ending}"]) == 2
    assert "never replaced" in capsys.readouterr().err
    assert source.with_name(f"mine{ending}").read_bytes() == before


def test_the_example_catalogue_has_no_refusal(source):
    assert main(["new", "catalogue"]) == 0
    assert main(["table", "catalogue.xlsx", "-o", "tables.xlsx"]) == 0


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["decks.csv", "-o", "./decks.csv"], "is the input"),
        (["decks.csv", "-o", "out.doc"], "must end in .xlsx, .pdf or .csv"),
        (["decks.csv", "-o", "out.pdf", "--live"], "--live writes formulas"),
        (["decks.csv", "-o", "out.csv", "--live"], "--live writes formulas"),
        (["decks.csv", "-o", "no/out.csv"], "does not exist"),
        (["decks.csv"], "-o/--output"),
        (["none.csv", "-o", "out.csv"], "none.csv"),
    ],
)
def test_a_mistake_gets_one_line_and_writes_nothing(source, capsys, options, cause):
    assert main(["table", *options]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line
    assert (list(source.parent.iterdir()), source.read_text()) == ([source], SOUND)


def test_every_fault_has_a_line(source, capsys):
    source.write_text(HEADER + "A,thick,320,40,200,100,50,4\nB,0.75,strong,40,200,100,50,4\n")
    assert main(["table", "decks.csv", "-o", "out.xlsx"]) == 2
    lines = capsys.readouterr().err.splitlines()
    assert [line.split(": ")[:3] for line in lines] == [
        ["xlcalc", "decks.csv", cell] for cell in ("B2", "C3")
    ]
    assert list(source.parent.iterdir()) == [source]


def test_a_case_that_is_refused_is_listed_with_status_1(source, capsys):
    # One of the slabs is shallower than the deck.
    deck = "name,use" + HEADER[4:] + "A,composite,1,320,60,200,100,50,4\n\n"
    source.write_text(deck + "setting,value\nspans,2\nn_spans,1\ndepths,50;150\n")
    assert main(["table", "decks.csv", "-o", "out.xlsx"]) == 1
    out, err = capsys.readouterr()
    assert out == "Wrote out.xlsx: 1 profile, 4 cases, 1 refused\n"
    assert "Refused: A (C2), t_nom = 1 mm, fyb = 320 N/mm²: Concreting: " in err
    assert "Refusals" in openpyxl.load_workbook("out.xlsx")


def test_refusals_of_one_kind_take_two_lines_however_many_profiles_have_them(source, capsys):
    decks = "".join(f"D{i},composite,0.75; 1,320,{60 + i},200,100,50,4\n" for i in range(10))
    settings = "\nsetting,value\nspans,2\nn_spans,1\ndepths,50;150\n"
    source.write_text("name,use" + HEADER[4:] + decks + settings)
    assert main(["table", "decks.csv", "-o", "out.csv"]) == 1
    first, rest = (line for line in capsys.readouterr().err.splitlines() if "% done" not in line)
    assert first.startswith("Refused: D0 (C2), t_nom = 0.75 mm")
    assert rest == "  and likewise 19 more values of D0; D1; D2; D3; D4; D5; D6; D7 and 2 more"


def shown(seconds_an_item, terminal):
    stream, now = io.StringIO(), [0.0]
    stream.isatty = lambda: terminal
    with Progress(stream, lambda: now[0]) as progress:
        for _ in progress.over("Checking file", range(10)):
            now[0] += seconds_an_item
    return stream.getvalue()


def test_a_short_run_shows_no_progress():
    assert shown(0.05, terminal=True) == shown(0.05, terminal=False) == ""


def test_a_log_gets_few_whole_lines():
    lines = "Checking file 2 of 10 (10% done)\nChecking file 7 of 10 (60% done)\n"
    assert shown(2, terminal=False) == lines


def test_a_terminal_gets_one_line_which_is_wiped():
    *_, last, blanks, end = shown(2, terminal=True).split("\r")
    assert (last, blanks, end) == ("Checking file 10 of 10 (90% done)", " " * len(last), "")


def test_a_long_step_is_named_and_a_short_one_is_not():
    stream, now, written = io.StringIO(), [0.0], threading.Event()
    stream.flush = written.set
    progress = Progress(stream, lambda: now[0])
    with progress.during("Short"):
        now[0] = 5.0
    with progress.during("Long"):
        written.wait(10)
    assert stream.getvalue() == "Long\n"


@pytest.mark.parametrize("language", ["en", "de", "fr"])
def test_tables_of_another_catalogue_are_known_in_any_language_and_kept(source, language):
    source.with_name("other.csv").write_text(f"{SOUND}language,{language}\ncompany,A & B\n")
    assert main(["table", "other.csv", "-o", "out.xlsx"]) == 0
    earlier = source.with_name("out.xlsx").read_bytes()
    assert main(["table", "decks.csv", "-o", "out.xlsx"]) == 0
    assert source.with_name("out-backup.xlsx").read_bytes() == earlier


def test_the_summary_names_the_rows_that_were_passed_over(source, capsys):
    source.write_text("Roof decks of 2026\n" + SOUND)
    assert main(["table", "decks.csv", "-o", "out.csv"]) == 0
    (line,) = capsys.readouterr().err.splitlines()
    assert "Roof decks of 2026" in line
    assert "passed over" in line.lower()


def test_the_examples_own_titles_are_not_listed(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["new", "catalogue"]) == 0
    assert main(["table", "catalogue.xlsx", "-o", "out.csv"]) == 0
    assert not capsys.readouterr().err
