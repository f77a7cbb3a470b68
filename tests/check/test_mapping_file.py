"""Reading mapping files as Notepad saves them, and as people mistype them."""

import random
import re
from pathlib import Path

import pytest

from udfs.registry import FUNCTIONS
from xlcalc.check.mapping.model import Constant, Reference
from xlcalc.check.mapping.run import MappingError, read_mapping

FROZEN = Path(__file__).parent / "mappings" / "format-1.ini"
TEXT = FROZEN.read_text(encoding="utf-8")


@pytest.fixture
def read(tmp_path):
    def run(content):
        path = tmp_path / "map.ini"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_mapping(path, FUNCTIONS)

    return run


@pytest.mark.parametrize(
    "content",
    [
        *(
            TEXT.replace("\n", "\r\n").encode(encoding)
            for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
        ),
        ("\ufeff" + TEXT).encode("utf-16-be"),
        TEXT.replace("\n", "\r"),
        TEXT.replace("\n", " \n\t").replace(" = ", "\u00a0=\t"),
        TEXT.replace('"S320GD"', "“S320GD”").replace("function", "Function"),
        TEXT.replace("format = 1", "").replace("M_span", "m span").replace("RWRD", "rwrd"),
    ],
    ids=range(11),
)
def test_the_same_however_it_is_saved(read, content):
    assert read(content) == read_mapping(FROZEN, FUNCTIONS)


@pytest.mark.parametrize(
    ("value", "source"),
    [('"S320"', Constant("S320")), ("S320GD", Constant("S320GD")), ("32 kN/cm²", Constant(320)),
     ("320,5", Constant(320.5)), ("$S$320", Reference("", "$S$320")),
     ("=S320", Reference("", "S320")), ("Deck!S320", Reference("Deck", "S320")),
     ("'Bob''s # in mm'!B2 in MPa # note", Reference("Bob's # in mm", "B2", "MPa")),
     ("yield", Reference("", "yield"))],
)  # fmt: skip
def test_constant_or_cell(read, value, source):
    (_, check, *_) = read(TEXT.replace('"S320GD"', value)).checks
    assert check.arguments[1][1] == source


def test_every_fault_is_listed_with_its_line(read):
    faults = [
        ('"S320GD"', "S320", 'write "S320" for the constant, or $S$320 for the cell'),
        ("n_spans = 1", "n_span = 1", "did you mean n_spans?"),
        ("direction = down", "direction down", "write a name, = and a value"),
        ("F2:K2 in mm", "F2:J2 in mm", "span is 1 by 5 cells and the result 4 by 6"),
        ("result tolerance = 0%", "tolerance = 0%", "did you mean result tolerance?"),
        ("rounding = down", "rounding = floor", "nearest, down or up"),
        ("R_end =", "R_edn =", "did you mean R_end?"),
        ("0,5 cm", "5 kN", "cannot be converted to mm"),
        ("$B$2", "B2:", "is not an address"),
        ("B3 in m", "B3 in furlong", "not a known unit"),
        ("point = 20; 40", "point = 20, 40", "semicolon"),
        ("t = 1.5", "t = 15", "from 0.2 to 6 mm"),
        ("ARCH_FORCES", "ARCH_FORCE", "did you mean ARCH_FORCES?"),
        ("tolerance = 0.5%", "tolerance = 0.5", "a percentage"),
    ]
    text = TEXT
    for old, new, _ in faults:
        text = text.replace(old, new)
    with pytest.raises(MappingError) as caught:
        read(text)
    assert len(caught.value.faults) == len(faults)
    for old, _, cause in faults:
        line = TEXT[: TEXT.index(old)].count("\n") + 1
        assert any(f"line {line}: " in f and cause in f for f in caught.value.faults), cause


@pytest.mark.parametrize(
    ("content", "cause"),
    [(TEXT.replace("format = 1", "format = 2\nnew thing"), "^[^\n]*format 2.*update xlcalc$"),
     (TEXT.replace("t = t_core", ""), r"\[Web crippling\] lacks t \(Design core"),
     (TEXT.replace("direction = down", "direction = donw"), "did you mean down"),
     (TEXT.replace("$B$2", '"B2"'), "no quotation marks"),
     (TEXT.replace("result = B4", ""), "lacks result"),
     (TEXT.replace("[Thrust]", ""), "as it names a function"),
     (TEXT.replace("t = 1.5", "t = 1.5\nT = 2"), "given twice"),
     (TEXT.replace("function = RWRD", ""), "names no function"),
     (TEXT.replace("= [Plain]", "= Plain"), r"write \[Plain\]"),
     (TEXT.replace("result row = R_h", ""), "gives a table"),
     (TEXT.replace("result = B4", "result = B4\nresult row = 2"), "no table"),
     (TEXT.replace("result = B4", "result = B:B"), "first and last cell"),
     (TEXT.replace("V = 200", "V = 1,250"), "could be 1.25 or 1250"),
     (TEXT.replace("point = 60; 0", "height = 40"), "cannot be used"),
     ("", "no check"), (b"PK\x03\x04\x14\0\0\0\x08", "not plain text")],
    ids=range(16),
)  # fmt: skip
def test_refusals(read, content, cause):
    with pytest.raises(MappingError, match=cause):
        read(content)


def test_a_missing_file(tmp_path):
    with pytest.raises(MappingError, match=r"none\.ini: the mapping cannot be read"):
        read_mapping(tmp_path / "none.ini", FUNCTIONS)


def test_slips_of_the_keyboard_never_crash(read):
    rng, refused = random.Random(1), 0
    for _ in range(150):
        text = list(TEXT)
        for _ in range(4):
            text[rng.randrange(len(text))] = rng.choice(["", *"[]=:;#\"'!$\n 0é\x0c"])
        try:
            read("".join(text))
        except MappingError:
            refused += 1
    assert refused > 100


def test_the_examples_of_the_manual(read):
    page = (Path(__file__).parents[2] / "docs" / "using" / "mapping.md").read_text(encoding="utf-8")
    examples = re.findall(r"```ini\n(.*?)```", page, re.DOTALL)
    assert examples and all(read(example).checks for example in examples)
