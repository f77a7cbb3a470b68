"""The installed `xlcalc.exe` on Windows' Python, in a folder with a space and an accent."""

import io
import random
import re
import shutil

import openpyxl
import pytest

from tests.support import dxf_files
from tests.support.wine_host import ROOT
from udfs.excel.build import read_stamp
from xlcalc.cli import main
from xlcalc.cli.console import printable

README = (ROOT / "README.md").read_text(encoding="utf-8")
SAMPLES = ROOT / "tests" / "check" / "samples"
ANSI = io.TextIOWrapper(io.BytesIO(), "cp1252")
ADD_IN = "Microsoft/Excel/XLSTART/xlcalc.xlam"


def stored(path, name):
    book = openpyxl.load_workbook(path, data_only=True)
    ((sheet, cell),) = book.defined_names[name].destinations
    return book[sheet][cell].value


def test_the_wheel_runs_on_windows_python(windows):
    where = "import sys, xlcalc; print(sys.platform, xlcalc.__file__)"
    said = windows.run(windows.python, "-c", where, check=True).stdout
    assert said.startswith(r"win32 C:\José M\env\Lib\site-packages\xlcalc")


def test_new_and_recalc_reproduce_the_manual(windows, desk):
    """Neither the names nor the Greek of the results are in the code page, 1252."""
    windows.xlcalc("new", "embossed", "-o", "Łódź 1.xlsx", cwd=desk, check=True)
    before = (desk / "Łódź 1.xlsx").read_bytes()
    (desk / "résultat.xlsx").write_bytes(before)
    done = windows.xlcalc("recalc", "Łódź 1.xlsx", "-o", "résultat.xlsx", cwd=desk, check=True)

    assert "kNm/m" in done.stdout and "résultat.xlsx" in done.stdout
    assert stored(desk / "résultat.xlsx", "M_c_Rd") == pytest.approx(4.45, rel=0.005)
    assert stored(desk / "résultat.xlsx", "R_w_Rd") == pytest.approx(6.89, rel=0.005)
    assert (desk / "Łódź 1.xlsx").read_bytes() == before
    assert len(list(desk.iterdir())) == 2


def test_the_input_is_known_in_other_capitals(windows, desk):
    shutil.copy(SAMPLES / "arch.xlsx", desk)
    done = windows.xlcalc("check", "arch.xlsx", "-o", r".\ARCH.XLSX", cwd=desk)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1), done.stderr
    assert (desk / "arch.xlsx").read_bytes() == (SAMPLES / "arch.xlsx").read_bytes()


def test_a_file_that_is_open_elsewhere_is_left_whole(windows, desk):
    (desk / "open.csv").write_bytes(b"mine")
    hold = "import subprocess, sys; f = open('open.csv'); sys.exit(subprocess.call(sys.argv[1:]))"
    new = (windows.python, "-m", "xlcalc", "new", "catalogue", "-o", "open.csv", "--force")
    done = windows.run(windows.python, "-c", hold, *new, cwd=desk)
    assert done.returncode == 2 and "open in Excel" in done.stderr
    assert {path.name: path.read_bytes() for path in desk.iterdir()} == {"open.csv": b"mine"}


@pytest.mark.parametrize("name", ["NUL.csv", "what?.csv", r"Q:\none\a.csv"])
def test_a_name_that_windows_forbids(windows, desk, name):
    done = windows.xlcalc("new", "catalogue", "-o", name, cwd=desk)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1), done.stdout + done.stderr
    assert list(desk.iterdir()) == []


def test_a_table_from_excels_ansi_csv_is_the_one_made_here(windows, desk):
    catalogue = (
        "name;t_nom;fyb;height;pitch;top_width;bottom_width;radius\r\n"
        "Façade – 40;0,75;S320GD;40;200;100;50;4\r\n"
    )
    (desk / "ansi.csv").write_bytes(catalogue.encode("cp1252"))
    (desk / "utf8.csv").write_bytes(catalogue.encode("utf-8"))
    windows.xlcalc("table", "ansi.csv", "-o", "there.csv", cwd=desk, check=True)
    assert main(["table", str(desk / "utf8.csv"), "-o", str(desk / "here.csv")]) == 0

    assert "Façade – 40".encode() in (desk / "there.csv").read_bytes()
    assert (desk / "there.csv").read_bytes() == (desk / "here.csv").read_bytes()


def test_check_expands_a_wildcard_and_finds_what_it_finds_here(windows, desk, monkeypatch, capsys):
    shutil.copytree(SAMPLES, desk / "Études [2]")
    done = windows.shell('"..\\env\\Scripts\\xlcalc" check "Études [2]\\*.*"', cwd=desk)
    monkeypatch.chdir(desk)
    assert done.returncode == main(["check", "Études [2]"]) == 1, done.stderr
    here = [printable(line, ANSI).split() for line in capsys.readouterr().out.splitlines()]
    assert [line.replace("\\", "/").split() for line in done.stdout.splitlines()] == here


def test_import_gives_back_the_points_that_were_drawn(windows, desk):
    half = [(0, 40, 0), (55, 40, 4), (80, 0, 6), (100, 0, 0)]
    dxf_files.draw(half, random.Random(0), "faces").saveas(desk / "tôle Ł.dxf")
    windows.xlcalc("import", "tôle Ł.dxf", "-o", "tôle.csv", cwd=desk, check=True)
    rows = [line.split(",") for line in (desk / "tôle.csv").read_text("utf-8-sig").splitlines()]
    assert [tuple(float(cell or 0) for cell in row[1:]) for row in rows] == half


def test_install_doctor_and_uninstall(windows, desk):
    mine = {"env": {"APPDATA": desk}, "check": True}
    neighbour = (desk / ADD_IN).with_name("PERSONAL.XLSB")
    neighbour.parent.mkdir(parents=True)
    neighbour.write_bytes(b"macros")

    assert windows.path(desk / ADD_IN) in windows.xlcalc("install", "excel", **mine).stdout
    assert read_stamp(desk / ADD_IN).interpreter.startswith(r"C:\José M\env\Scripts\python")
    said = windows.xlcalc("doctor", **mine).stdout
    assert windows.path(desk / ADD_IN) in said and "Nothing to fix" in said
    assert "Removed" in windows.xlcalc("uninstall", **mine).stdout
    assert list(neighbour.parent.iterdir()) == [neighbour]


def test_the_readmes_commands_at_the_command_prompt(windows):
    """Each is typed after the README's own command to activate the environment."""
    (activate,) = re.findall(r"`(\.venv\\[^`]+)`", README)
    # Wine's chcp does nothing, so activate.bat would misread an accent in its own path.
    desk = windows.drive / "my xlcalc"
    windows.environment(desk / ".venv", like=windows.env)
    shutil.copytree(SAMPLES, desk / "tests/check/samples")
    lines = "".join(re.findall(r"(?ms)^```sh\n(.*?)^```", README)).splitlines()
    assert {line.split()[1] for line in lines} >= {"new", "recalc", "eval", "table", "check"}
    for line in lines:
        done = windows.shell(f"call {activate} & {line}", cwd=desk)
        assert done.returncode == ("samples" in line), (line, done.stdout, done.stderr)
        assert done.stdout
        for output in re.findall(r" -o (\S+)", line):
            assert (desk / output).stat().st_size
    assert stored(desk / "thick.xlsx", "M_c_Rd") > 4.45 * 0.96 / 0.71


def test_the_tutorials_commands_at_the_command_prompt(windows):
    """This PC has no LibreOffice, so a workbook takes each PDF's place, as the tutorial says."""
    desk = windows.drive / "my tutorial"
    shutil.copytree(ROOT / "docs" / "tutorial", desk)
    windows.environment(desk / ".venv", like=windows.env)
    tutorial = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")
    printed = ""
    for line in "".join(re.findall(r"(?ms)^```sh\n(.*?)^```", tutorial)).splitlines():
        line = line.replace(".pdf", ".xlsx" + " --values" * ("recalc" in line))
        line = re.sub(r"-o (\w+)\.xlsx --values", r"-o \1-copy.xlsx --values", line)
        done = windows.shell(rf"call .venv\Scripts\activate & {line}", cwd=desk)
        assert done.returncode == (" check " in line), (line, done.stdout, done.stderr)
        printed += done.stdout
    assert "6 pass, 2 fail" in printed and "UNSAFE" in printed
