"""What a catalogue means, and how its faults are reported."""

import re
from pathlib import Path

import pytest

from tests.support.catalogues import HEADER, ROOF, faults, read
from udfs.functions.profile import DEEP_DECK, PCB_60, ROOF_DECK
from udfs.registry import FUNCTIONS
from xlcalc.catalogue import Settings, read_catalogue
from xlcalc.cli import main

FROZEN = Path(__file__).parent / "catalogues"
MANUAL = (Path(__file__).parents[2] / "docs" / "using" / "catalogue.md").read_text(encoding="utf-8")
SHAPE = "40,200,100,50,4"
DECLARED = "name,t_nom,fyb,g,I_pos,M_span,R_end,V\nD,0.75,320,0.1,60,4.5,12,50\n"
ONE_SPAN = "setting,value\nn_spans,1\ndirections,down\n"
POINTS = "name,label,value 1,value 2,value 3\nP,point,0,40\n,point,50,40,4\n,point,75,0,4\n"
DRAWN = f"name,t_nom,fyb\nP,0.75,320\n{POINTS},point,100,0\n"


def steels(product):
    return [(v.t_nom, v.t, v.fyb) for v in product.variants]


@pytest.mark.parametrize("name", ["format-1.xlsx", "format-1.csv"])
def test_a_stored_catalogue_of_format_1_keeps_its_meaning(name):
    """Never renew these files or this fingerprint: users' files and printed tables rely on them."""
    catalogue = read_catalogue(FROZEN / name, FUNCTIONS)
    roof, deep, pcb, outward, declared = catalogue.products
    assert (roof.variants[0].block, deep.variants[0].block) == (ROOF_DECK, DEEP_DECK)
    assert sorted(pcb.drawing, key=lambda row: row[0]) == sorted(PCB_60, key=lambda row: row[0])
    assert steels(pcb) == [(0.75, 0.71, 320), (0.88, 0.84, 320), (1, 0.96, 320)]
    first = outward.variants[0]
    # The GRISPE manual's example.
    assert FUNCTIONS["MCRD_EFF"](first.block, first.t, first.fyb) == pytest.approx(13.3, abs=0.05)
    assert [p.name for p in catalogue.products if p.composite] == ["PCB 60"]
    assert [p.name for p in catalogue.products if p.declared] == ["Declared 50"]
    assert [dict(v.block)["M_span"] for v in declared.variants] == [2.9, 4.6]
    assert dict(declared.drawing)["height"] == 50
    spans = tuple(i / 4 for i in range(6, 25))
    assert catalogue.settings == Settings(spans=spans, limits=(200, 300))
    assert catalogue.fingerprint == "2c4108b06f9e"


def test_the_example_is_the_same_in_every_kind_of_file(tmp_path):
    prints = set()
    for suffix in ("xlsx", "xlsm", "csv"):
        path = tmp_path / f"a.{suffix}"
        assert main(["new", "catalogue", "-o", str(path)]) == 0
        prints.add(read_catalogue(path, FUNCTIONS).fingerprint)
    assert len(prints) == 1
    assert main(["new", "curved", "-o", str(tmp_path / "b.csv")]) == 2


def test_the_manual_has_a_working_example_and_the_true_defaults():
    catalogue = read(re.search(r"```csv\n(.*?)```", MANUAL, re.DOTALL)[1])
    assert len(catalogue.products[0].variants) == 6
    rows = re.findall(r"^\| `(\w+)` \|(.*?)\|", MANUAL.split("## Settings")[1], re.MULTILINE)
    assert {name for name, _ in rows} >= vars(Settings()).keys() - {"widths"}
    written = ROOF + "setting,value\n" + "".join(f"{name},{value}\n" for name, value in rows)
    assert read(written).fingerprint == read(ROOF).fingerprint


def test_the_fingerprint_follows_every_value():
    changes = [
        ("Roof", "Deck"),
        ("0.75", "0.76"),
        ("320", "350"),
        (",4", ",5"),
        ("t_nom", "t_core"),
    ]
    texts = [ROOF, ROOF + "setting,value\npattern,yes\n", *(ROOF.replace(*c) for c in changes)]
    assert len({read(text).fingerprint for text in texts}) == len(texts)


@pytest.mark.parametrize(
    "typed",
    ["0.75; 1", "0,75;1,00", "1 0,75", "0,75, 1", "0.75,1", "0,75/1", "0.75 mm; 1 mm",
     "0.75 1.0 mm", "0,75\n1", "0.75 and 1;", "0,75 to 1 step 0,25"],
)  # fmt: skip
def test_lists_of_thicknesses(typed):
    (product,) = read(ROOF.replace("0.75", f'"{typed}"')).products
    assert steels(product) == [(0.75, 0.71, 320), (1, 0.96, 320)]


@pytest.mark.parametrize(
    "typed",
    ["320,350", "320 350", "S320GD,S350GD", "S 320 GD S 350 GD", "s350gd+z275 / S320GD",
     "320 N/mm2; 350 MPa", "320,00; 350,00"],
)  # fmt: skip
def test_lists_of_grades(typed):
    (product,) = read(ROOF.replace("320", f'"{typed}"')).products
    assert [v.fyb for v in product.variants] == [320, 350]


@pytest.mark.parametrize(
    ("setting", "typed", "expected"),
    [
        ("spans", "2,5", (2.5,)),
        ("spans", "3; 1,5; 3", (1.5, 3)),
        ("spans", "from 1.1 m to 1.4 m, step 0.1 m; 5", (1.1, 1.2, 1.3, 1.4, 5)),
        ("n_spans", "1,2", (1, 2)),
        ("n_spans", "2 to 4", (2, 3, 4)),
        ("limits", "200,300", (200, 300)),
        ("limits", "L/200 / span/300; 1/150", (150, 200, 300)),
        ("depths", "90,120", (90, 120)),
        ("directions", "Uplift,DOWN", ("down", "up")),
        ("pattern", "WAHR", True),
    ],
)
def test_settings(setting, typed, expected):
    settings = read(f'{ROOF}setting,value\n{setting},"{typed}"\n').settings
    assert getattr(settings, setting) == expected


def test_nominal_and_core_thickness_are_kept_apart():
    rows = f"A,1,,320,{SHAPE}\nB,,1,320,{SHAPE}\nC,1;0.75,0.97;0.72,320,{SHAPE}\n"
    text = HEADER.replace("t_nom", "t_nom,t_core") + rows + "setting,value\ncoating,0.02\n"
    assert [steels(product) for product in read(text).products] == [
        [(1, 0.98, 320)],
        [(None, 1, 320)],
        [(0.75, 0.72, 320), (1, 0.97, 320)],
    ]
    # EN 1993-1-3 (3.3b): 0.96·(100 − 10)/95.
    (product,) = read(ROOF.replace("0.75", "1") + "setting,value\ntolerance,10\n").products
    assert product.variants[0].t == pytest.approx(0.90947, abs=1e-5)


def test_rows_of_one_name_are_one_profile():
    (product,) = read(ROOF + "ROOF,1,350\nroof,1.25,350,40,200,100,50,6\n").products
    assert [dict(v.block)["radius"] for v in product.variants] == [4, 4, 6]
    assert [str(v.place) for v in product.variants] == ["B2", "B3", "B4"]


def test_a_drawing_gives_what_its_dimensions_give():
    blocks = [read(text).products[0].variants[0].block for text in (ROOF, DRAWN)]
    by_dimensions, drawn = (FUNCTIONS["MCRD_EFF"](block, 0.71, 320) for block in blocks)
    assert drawn == pytest.approx(by_dimensions)


def test_a_span_too_long_for_any_load_is_no_fault():
    assert read(ROOF + "setting,value\nspans,2; 30\n").settings.spans == (2, 30)
    assert read(DECLARED + ONE_SPAN).products[0].drawing is None


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        (ROOF.replace("t_nom", "Thickness (mm)"), "B1: .*either thickness"),
        (ROOF.replace("height", "heigth"), "D1: .*did you mean height"),
        (ROOF.replace("height", "height [cm]"), 'D1: height is marked "cm"; it must be in mm'),
        (ROOF.replace("\n", "\n,mm,MPa,cm\n", 1), "D2: height is marked"),
        (ROOF.replace("radius", "radius,Height"), "I1: .*twice"),
        (ROOF.replace("radius", "radius,").replace(",4\n", ",4,7\n"), "I2: .*no heading"),
        (ROOF.replace("0.75", '"0,75,0,88"'), "B2: .*semicolons"),
        (ROOF.replace("0.75", "n/a"), 'B2: .*in "n/a"'),
        (ROOF.replace("0.75", ""), "B2: .*no thickness"),
        (ROOF.replace("320", "320.35"), "C2: .*whole"),
        (ROOF.replace("320", "DX51D"), "C2: .*DX51D"),
        (ROOF.replace("Roof", ""), "A2: .*no name"),
        (ROOF.replace(",4\n", ",\n"), "A2: .*lacks radius"),
        (ROOF + f"Roof,0.75,320,{SHAPE}\n", "B3: .*already given at B2"),
        (ROOF + "Roof,1,320,45,200,100,50,4\n", "A3: .*already used at A2, with another height"),
        (ROOF + "Other\n", "A3: .*nothing but a name"),
        (ROOF + "Other,1,320\n", "A3: .*no dimensions"),
        (f"Lost,1,320,{SHAPE}\n{ROOF}", "A1: .*no header"),
        ("gamma_Q,1.6\n" + ROOF, "A1: .*no header"),
        (ROOF + "setting,value\ngama_Q,1.6\n", "A4: .*did you mean gamma_Q"),
        (ROOF + "setting,value\ns_s,60\nS_S,80\n", "A5: .*already given at A4"),
        (ROOF + "setting,value,unit\ns_s,6,cm\n", "C4: .*must be in mm"),
        (ROOF + "setting,value\nspans,2 to 6\n", "B4: .*step"),
        (ROOF + "setting,value\nspans,2 to 6 step 0.000001\n", "B4: .*1000 values"),
        (ROOF + "setting,value\nformat,3\nnew,1\n" + ROOF, "B4: .*format 3.*update xlcalc"),
        (ROOF + POINTS, 'A4: "P" has a drawing, but no row'),
        (DRAWN.replace("50,40,4", "50,,4"), "D5: z is blank"),
        (DRAWN + ",emboss_height,2,3\n", "D8: .*too many"),
        (DRAWN + ",piont,2,3\n", "B8: .*did you mean point"),
        (DECLARED.replace("0.75", "0.75;1") + ONE_SPAN, "A2: .*one thickness"),
        (DECLARED + "D,1,320\n" + ONE_SPAN, "A3: .*no dimensions"),
        (DECLARED + "setting,value\ndirections,down\n", "A2: .*lacks M_support"),
        (ROOF.replace("radius", "radius,use").replace(",4\n", ",4,floor\n"), "I2: .*composite"),
        (HEADER, "the file lists no profile"),
    ],
)
def test_a_fault_is_named_once_with_its_cell(text, fault):
    (found,) = faults(text)
    assert re.match(fault, found)


def test_all_faults_come_in_one_run():
    found = faults(
        HEADER.replace("radius", "radius,colour")
        + "A,thin,320,40,200,100,50,x\n"
        + "Deep,0.6;1.25,320,160,250,120,40,4\n"
        + "B,0.75,320,40,200,100,,4\n"
        + f"Sound,0.75,320,{SHAPE}\n"
        + "setting,value\ngamma_G,13.5\n"
    )
    assert " ".join(dict.fromkeys(f.split(":")[0] for f in found)) == "I1 B2 H2 A4 B7"
    # A section outside a method's range is refused in the tables, and is no fault.
    assert not any("Deep" in f for f in found)
