"""Install the project outside the checkout, as a user would, and run the installed command."""

import os
import re
import shutil
import site
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import openpyxl
import pytest

import run
from tests.support.wine_host import copy_of_project

ROOT = Path(__file__).resolve().parent.parent


def call(*command, cwd):
    env = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(
        [str(part) for part in command], cwd=cwd, env=env | {"PYTHONUTF8": "1"}, timeout=300,
        stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", check=False,
    )  # fmt: skip
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def wheel(source):
    """Built by way of the source archive, so that a file missing from either is noticed."""
    call(sys.executable, "-m", "build", "--no-isolation", cwd=source)
    return next((source / "dist").glob("*.whl"))


def git_url(source):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    author = ("-c", "user.name=test", "-c", "user.email=test@example.org")
    call("git", "init", cwd=source)
    call("git", "add", ".", cwd=source)
    call("git", *author, "commit", "--no-gpg-sign", "--no-verify", "-m", "Copy", cwd=source)
    return f"git+{source.as_uri()}"


def environment(folder):
    """A new environment's scripts folder. It borrows our packages, so nothing is downloaded.

    A folder named in a .pth file is searched last and its own .pth files are not read, so the
    checkout's editable install stays out of sight.
    """
    venv.create(folder)
    paths = sysconfig.get_paths("venv", vars={"base": folder, "platbase": folder})
    borrowed = "\n".join(site.getsitepackages())
    (Path(paths["purelib"]) / "borrowed.pth").write_text(borrowed, encoding="locale")
    return Path(paths["scripts"])


def stored(path, name):
    book = openpyxl.load_workbook(path, data_only=True)
    ((sheet, cell),) = book.defined_names[name].destinations
    return book[sheet][cell].value


@pytest.mark.parametrize("package", [wheel, git_url])
def test_the_installed_command_reproduces_the_manual(package, tmp_path):
    requirement = package(copy_of_project(tmp_path / "source"))
    scripts = environment(tmp_path / "env")
    desk = tmp_path / "my desk"
    desk.mkdir()
    offline = ("--no-deps", "--no-index", "--no-build-isolation", "--ignore-installed")
    call(scripts / "python", "-m", "pip", "install", *offline, requirement, cwd=desk)
    where = "import udfs, xlcalc; print(udfs.__file__); print(xlcalc.__file__)"
    for line in call(scripts / "python", "-c", where, cwd=desk).splitlines():
        assert Path(line).resolve().is_relative_to((tmp_path / "env").resolve())

    xlcalc = scripts / "xlcalc"
    call(xlcalc, "new", "embossed", cwd=desk)
    printed = call(xlcalc, "recalc", "embossed.xlsx", "-o", "same.xlsx", cwd=desk)
    call(xlcalc, "recalc", "embossed.xlsx", "-o", "thick.xlsx", "--set", "t=0.96", cwd=desk)

    assert "kNm/m" in printed
    for name, manual in (("M_c_Rd", 4.45), ("R_w_Rd", 6.89)):
        assert stored(desk / "same.xlsx", name) == pytest.approx(manual, rel=0.005)
        assert stored(desk / "thick.xlsx", name) > manual * 0.96 / 0.71


def test_writing_the_examples_again_keeps_an_edited_workbook(tmp_path, capfd):
    assert run.write_examples(Path(sys.executable), tmp_path) == 0
    printed = capfd.readouterr().out.splitlines()
    assert len(printed) < 40 and not any("no result" in line for line in printed)
    first = next(i for i, line in enumerate(printed) if "GRISPE" in line) + 1
    shown = [float(re.search(r" {2}(\d[\d.]*) ", line)[1]) for line in printed[first : first + 4]]
    assert shown == pytest.approx([4.45, 13.3, 5.91, 1.20], rel=0.005)
    edited, deleted = tmp_path / "embossed.xlsx", tmp_path / "curved.xlsx"
    call(sys.executable, "-m", "xlcalc", "recalc", edited, "-o", tmp_path / "thick.xlsx",
         "--set", "t=0.96", cwd=ROOT)  # fmt: skip
    before = (tmp_path / "thick.xlsx").replace(edited).read_bytes()
    deleted.unlink()

    assert run.write_examples(Path(sys.executable), tmp_path) == 0
    assert edited.read_bytes() == before
    assert deleted.exists()
