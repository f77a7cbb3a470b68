"""Set up xlcalc in .venv beside this file, then install an add-in, write examples or run tests.

Needs only Python 3.11 or later. On Windows, start it with `py` in place of `python`.
"""

import argparse
import contextlib
import hashlib
import itertools
import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
ACTIVATE = r".venv\Scripts\activate" if os.name == "nt" else "source .venv/bin/activate"
EXAMPLES = ROOT / "examples"
SOURCE_CHECKS = (
    ("ruff", "check", "."),
    ("ruff", "format", "--check", "."),
    ("mypy",),
    ("lint-imports",),
)
HOSTS = {"excel": "Excel", "calc": "LibreOffice Calc"}
# A template, the defined name of one of its results, and what that is.
GRISPE_RESULTS = (
    ("embossed", "M_c_Rd", "Embossed deck: moment resistance"),
    ("outward", "M_c_Rd", "Deck with an outward stiffener: moment resistance"),
    ("curved", "M_curved", "Curved sheet, free to spread: moment resistance"),
    ("curved", "utilisation", "Arch: utilisation (it fails, as in the manual)"),
)
OTHER_RESULTS = (
    ("embossed", "R_w_Rd", "Embossed deck: resistance at an end support"),
    ("profile", "M_c_Rd", "Any deck: moment resistance of the first thickness"),
    ("roof", "utilisation", "Roof on unequal spans: utilisation"),
    ("slab", "max_load", "Composite slab: largest imposed load"),
    ("lab", "m", "Tests of slabs: m"),
    ("related", "result_tube_nrk", "Research methods of 1986: a filled tube"),
)
PIP = (PYTHON, "-m", "pip", "--quiet", "--disable-pip-version-check")
# Prints each package that has lost a file, as to a virus scanner.
FIND_DAMAGE = """
import csv, importlib.metadata, os
for package in importlib.metadata.distributions():
    folder = package.locate_file("")
    files = [row[0] for row in csv.reader((package.read_text("RECORD") or "").splitlines()) if row]
    if any(not os.path.exists(f"{folder}/{file}") for file in files if not file.endswith(".pyc")):
        if package.name == "xlcalc":
            print("xlcalc")
        elif package.name and not package.read_text("direct_url.json"):
            print(f"{package.name}=={package.version}")
"""


def call(*command: object) -> int:
    """Run a command in the project's folder and give its exit status."""
    sys.stdout.flush()
    return subprocess.run([str(part) for part in command], cwd=ROOT, check=False).returncode


def answer(*command: object) -> "str | None":
    """What a command prints, or None if it fails."""
    try:
        done = subprocess.run([str(part) for part in command], capture_output=True, check=False)
    except OSError:
        return None
    return None if done.returncode else done.stdout.decode(errors="replace")


def point_at_source() -> None:
    """Let .venv find the source by a relative path, which has no letter to misread.

    pip writes the full path in UTF-8, and Python 3.11 on Windows reads it in the ANSI code page.
    In a folder with an accent nothing then imports, or Python does not even start.
    """
    for packages in ("Lib/site-packages", "lib/python*/site-packages"):
        for pointer in VENV.glob(f"{packages}/_*xlcalc.pth"):
            pointer.write_text(os.path.relpath(ROOT, pointer.parent) + "\n", encoding="ascii")


def make_environment() -> None:
    """Make .venv if it is missing or broken, or has moved: its scripts hold their full paths."""
    place, here = VENV / "place.txt", os.fsencode(ROOT)
    moved = place.is_file() and place.read_bytes() != here
    if moved or answer(PYTHON, "-m", "pip", "--version") is None:
        print(f"Making {VENV}")
        for stale in VENV.glob("installed*.txt"):
            stale.unlink()
        # Only the programs and packages go. Anything else in .venv may be the user's.
        for part in ("bin", "lib", "Scripts", "Lib"):
            shutil.rmtree(VENV / part, ignore_errors=True)
        if call(getattr(sys, "_base_executable", sys.executable), "-m", "venv", VENV):
            sys.exit(
                "Could not make .venv. Close Excel and Calc, and try again in a new terminal."
                " On Debian or Ubuntu, first install the package python3-venv."
            )
    place.write_bytes(here)


def pip_install(*arguments: object) -> None:
    """Install into .venv, or stop."""
    failed = call(*PIP, "install", *arguments)
    point_at_source()
    if failed:
        sys.exit(
            "The installation failed: see pip's message above. Check the internet connection,"
            " close Excel and Calc, then run this again."
        )


def repair_packages() -> bool:
    """Install again each package that has lost files. Gives whether .venv is now complete."""
    damaged = (answer(PYTHON, "-I", "-c", FIND_DAMAGE) or "").split()
    if others := [package for package in damaged if package != "xlcalc"]:
        print(f"Repairing {', '.join(others)}")
        pip_install("--force-reinstall", "--no-deps", *others)
    if "xlcalc" in damaged or answer(PYTHON, "-I", "-c", "import xlcalc") is None:
        return False
    return answer(*PIP, "check") is not None


def install(extras: str = "", repair: bool = False) -> None:
    """Make .venv and install the project in it, unless it is already up to date.

    The install is editable: it runs the source in this folder, so edits count at once.
    """
    point_at_source()
    make_environment()
    stamp = VENV / f"installed{extras}.txt"
    state = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    up_to_date = stamp.is_file() and stamp.read_bytes() == state.encode()
    complete = repair_packages() if repair else True
    if up_to_date and complete:
        return
    print("Installing xlcalc and the packages it needs. This takes a minute or two, once.")
    pip_install("--editable", f".{extras}")
    stamp.write_text(state, encoding="ascii")


def write_selftest(python: Path, folder: Path) -> Path:
    """Write today's self-test. It replaces only one that this wrote and nobody has saved since."""

    def digest(path: Path) -> bytes:
        return hashlib.sha256(path.read_bytes()).hexdigest().encode()

    folder.mkdir(parents=True, exist_ok=True)
    record = folder / ".selftest-sha256"
    ours = record.read_bytes() if record.is_file() else None
    names = itertools.chain(["selftest.xlsx"], (f"selftest-{n}.xlsx" for n in itertools.count(2)))
    books = (folder / name for name in names)
    book = next(b for b in books if not b.exists() or (b.is_file() and digest(b) == ours))
    if failed := call(python, "-m", "xlcalc", "new", "selftest", "-o", book, "--force"):
        sys.exit(failed)
    record.write_bytes(digest(book))
    return book


def set_up(host: str) -> int:
    """Install or repair everything that one spreadsheet program needs, and say what to open."""
    if host == "excel" and os.name != "nt":
        sys.exit("Excel can run the functions only on Windows. Here, use `python run.py calc`.")
    install(repair=True)
    if failed := call(PYTHON, "-m", "xlcalc", "install", host, "--no-selftest-hint"):
        return failed
    print()
    faults = call(PYTHON, "-m", "xlcalc", "doctor")
    print()
    book = write_selftest(PYTHON, EXAMPLES)
    print("Keep this folder where it is, or run this again after moving it.")
    print(f"For the xlcalc command, first run this in {ROOT}: {ACTIVATE}")
    if faults:
        print("\nFirst fix what is marked FAULT above, and run this again.")
    print(f"\nStart {HOSTS[host]} afresh and open {book}\nIts top should say ALL PASS.")
    return faults


def recalculated(python: Path, book: Path) -> "tuple[int, list[str]]":
    """The exit status of `xlcalc recalc`, and the lines that it prints."""
    encoding = sys.stdout.encoding or "utf-8"
    done = subprocess.run(
        [python, "-m", "xlcalc", "recalc", book],
        cwd=ROOT,
        env=os.environ | {"PYTHONIOENCODING": encoding},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        check=False,
    )
    return abs(done.returncode), done.stdout.decode(encoding, "replace").splitlines()


def say_headlines(
    title: str, headlines: "tuple[tuple[str, str, str], ...]", printed: "dict[str, list[str]]"
) -> None:
    """Print a few named results of the workbooks, from what `xlcalc recalc` printed of each."""
    print(f"\n{title}")
    for template, name, words in headlines:
        rows = (line.split() for line in printed[template])
        value, *rest = next((row[1:] for row in rows if row[:1] == [name]), ["no result"])
        unit = [word for word in rest[-1:] if not word[0].isdigit()]  # a row has more values first
        with contextlib.suppress(ValueError):
            value = f"{float(value):.4g}"
        print(f"  {words:<52}{' '.join([value, *unit]):<16}{template}.xlsx")


def write_examples(python: Path, folder: Path) -> int:
    """Write each template that `folder` lacks, recalculate them, and print their main results."""
    names = "from xlcalc.templates import TEMPLATES; print(*TEMPLATES)"
    templates = subprocess.check_output([python, "-c", names], cwd=ROOT, text=True).split()
    folder.mkdir(parents=True, exist_ok=True)
    print("Writing and recalculating the example workbooks.", flush=True)
    printed, kept, faulty, worst = {}, [], [], 0
    for name in templates:
        book = folder / f"{name}.xlsx"
        if book.exists():
            kept.append(book.name)
        else:
            new = (python, "-m", "xlcalc", "new", name, "-o", book)
            if failed := subprocess.run(new, cwd=ROOT, stdout=subprocess.DEVNULL).returncode:
                return failed
        if name != "selftest":
            status, printed[name] = recalculated(python, book)
            faulty += [name] * bool(status)
            worst = max(worst, status)
    say_headlines("The four worked examples of the GRISPE manuals", GRISPE_RESULTS, printed)
    say_headlines("Other examples", OTHER_RESULTS, printed)
    for name in faulty:
        print(f"\n{name}.xlsx has errors:")
        errors = [line for line in printed[name] if line.startswith(("Error", "Not ", "xlcalc:"))]
        print(*(f"  {line}" for line in errors[:3]), sep="\n")
    print(f"\nThe workbooks are in {folder}")
    if kept:
        print(f"Kept as they were, with any changes of yours: {', '.join(kept)}.")
        print("Delete one to get it afresh.")
    print("`xlcalc recalc FILE` prints all the results of one.")
    print("Once the add-in is installed, selftest.xlsx shows whether every function works.")
    return worst


def main() -> int:
    """Do what the command line asks."""
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    for host, program in HOSTS.items():
        commands.add_parser(host, help=f"install, repair or upgrade the add-in for {program}")
    commands.add_parser("examples", help="write the workbooks to examples/ and print their results")
    test = commands.add_parser("test", help="run the tests; further arguments go to pytest")
    test.add_argument("--quick", action="store_true", help="leave out the slow ones")
    commands.add_parser("lint", help="check the style, the types and the import rules")
    args, rest = parser.parse_known_args()
    if rest and args.command != "test":
        parser.error(f"unrecognised arguments: {' '.join(rest)}")
    if sys.version_info < (3, 11):  # noqa: UP036 - this script is what an old Python meets first
        sys.exit(f"xlcalc needs Python 3.11 or later; this is {sys.version.split()[0]}.")
    if sysconfig.get_platform() == "win32":  # scipy has no build for it
        sys.exit("On Windows, xlcalc needs Python's 64-bit build, not the 32-bit one.")

    if args.command in HOSTS:
        return set_up(args.command)
    if args.command == "examples":
        install()
        status = write_examples(PYTHON, EXAMPLES)
        print(f"For the xlcalc command, first run this in {ROOT}: {ACTIVATE}")
        return status
    install("[dev]")
    if args.command == "test":
        options = rest or ["-n", "auto", "--maxprocesses", "4"]
        return call(PYTHON, "-m", "pytest", *["-m", "not slow"] * args.quick, *options)
    return max(abs(call(PYTHON.with_name(tool), *options)) for tool, *options in SOURCE_CHECKS)


if __name__ == "__main__":
    sys.stdout.reconfigure(errors="replace")  # a folder's name may be outside the code page
    try:
        sys.exit(main())
    except OSError as error:
        sys.exit(f"{error.filename or ROOT}: {error.strerror or error}")
    except KeyboardInterrupt:
        sys.exit("Interrupted. Run this again to finish.")
