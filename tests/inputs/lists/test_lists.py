"""Joints, members, panels, walls and loads from files."""

import pickle
import shutil
import tomllib
from pathlib import Path

import openpyxl
import pytest
from jsonschema import Draft7Validator

import frameopt
from frameopt.api.schema import schema

pytestmark = pytest.mark.filterwarnings("error::frameopt.InputWarning")
HERE = Path(__file__).parent
LISTS = ("joints", "members", "panels", "walls", "loads")
CLEAN = {name: (HERE / f"{name}.csv").read_text(encoding="utf-8") for name in LISTS}


@pytest.fixture
def shed(tmp_path):
    for file in (*HERE.glob("*.csv"), HERE / "shed.toml"):
        shutil.copy(file, tmp_path)
    return tmp_path / "shed.toml"


@pytest.fixture(scope="module")
def clean():
    return frameopt.load_study(HERE / "shed.toml")


def edit(shed, name, *changes):
    text = CLEAN[name]
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    shed.with_name(f"{name}.csv").write_text(text, encoding="utf-8")


def test_rows_become_the_studys_values(clean):
    frame, loads = clean.settings.frame, clean.settings.loads
    joint, member = frame.joints[2], frame.members[2]
    assert (joint.name, joint.x, joint.y, joint.z, joint.support) == ("3", 6.5, 4.25, 0, "x y z rz")
    assert (member.name, member.start, member.end, member.roll) == ("M3", "3", "7", 22.5)
    assert frame.panels[0].corners == ["5", "6", "7", "8"] and frame.walls[0].corners == ["1", "4", "8", "5"]
    assert (loads[0].area, loads[1].names, loads[2].at) == (4500, ["M5", "M7"], [(1.5, False)])
    assert loads[3].force == [7500, 0, -20_000] and clean.units == "SI"
    Draft7Validator(schema()).validate(tomllib.loads((HERE / "shed.toml").read_text(encoding="utf-8")))


@pytest.mark.parametrize(
    ("delimiter", "mark", "encoding", "line_end"),
    [(";", ",", "utf-8-sig", "\r\n"), ("\t", ",", "utf-16", "\r\n"), ("|", ".", "utf-8", "\n\n")],
)
def test_dialects(shed, clean, delimiter, mark, encoding, line_end):
    for name, text in CLEAN.items():
        text = f"The {name}\n" + text.replace(",", delimiter).replace(".", mark) + delimiter * 3
        shed.with_name(f"{name}.csv").write_bytes(text.replace("\n", line_end).encode(encoding))
    assert frameopt.load_study(shed).values() == clean.values()


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("members", [("name,start,end", "Member,From,To"), ("release_start", "Start release")]),
        ("members", [("name,start,end", "Frame,Joint I,Joint J"), ("roll", "Angle (deg)")]),
        ("members", [("name,start,end", "ID,Node 1,Node 2"), (",90,", ",90°,")]),
        ("members", [("_end\n", "_end\nText,Text,Text,Text,Degrees,,\n")]),
        ("members", [("M1,1,5,C,,,", "M1,1.0,5.0,C,-,n/a,")]),
        ("members", [("name,", "No.,name,"), ("\nM", "\n7,M"), ("_end\n", "_end,Notes\n")]),
        ("joints", [("name,x (m),y (m),z (m),support", "Joint,X,Y,Z,Restraint\n,m,m,m,")]),
        ("joints", [("x (m)", "Global X [mm]"), ("6.5", "6500")]),
        ("joints", [("x (m)", "x"), ("6.5", "650 cm")]),
        ("joints", [("support", "support,kx (kN/m),krx (kN-m/rad)"), ("fixed", "FIXED,0,0")]),
        ("panels", [("5 6 7 8", '"5, 6, 7, 8"')]),
        ("panels", [("corners", "J1,J2,J4,J3,J5"), ("5 6 7 8", "5,6,8,7,")]),
        ("loads", [("case,names", "Load case,Name"), ("at (m)", "at"), ("1.5", "1500 mm")]),
    ],
)
def test_other_ways_to_write_a_table(shed, clean, name, changes):
    edit(shed, name, *changes)
    assert frameopt.load_study(shed).values() == clean.values()


def test_names_that_look_like_units_are_no_row_of_units(shed):
    edit(shed, "joints", ("\n1,", "\nN1,"), ("\n5,", "\nN5,"))
    edit(shed, "members", ("M1,1,5,C", "M1,N1,N5,C"), ("M5,5", "M5,N5"), ("8,5", "8,N5"))
    overrides = {
        "frame.panels": [],
        "frame.walls": [],
        "groups[3]": {"name": "X", "names": "M1", "section": "HEB100"},
    }
    with pytest.raises(frameopt.InputError, match=r"column M1\) is in two groups"):
        frameopt.load_study(shed, overrides)


def test_one_workbook_holds_every_list(shed, clean):
    book = openpyxl.Workbook()
    for name, text in CLEAN.items():
        sheet = book.create_sheet("Points" if name == "joints" else name.title())
        for line in text.replace("x (m),y (m),z (m)", "x,y,z").splitlines():
            sheet.append(
                [float(c) if c.strip("-").replace(".", "").isdigit() else c for c in line.split(",")]
            )
    book.save(shed.with_name("model.xlsx"))
    files = {f"frame.{name}": "model.xlsx" for name in LISTS[1:-1]} | {"loads": "model.xlsx"}
    joints = {"file": "model.xlsx", "sheet": "Points"}
    assert (
        frameopt.load_study(shed, files | {"frame.joints": joints | {"unit": "m"}}).values() == clean.values()
    )
    assert (
        frameopt.load_study(shed, files | {"frame.joints": joints | {"unit": "ft"}, "loads.3.at": 0.5}).units
        == "US"
    )
    with pytest.raises(frameopt.InputError, match=r'line 3 of Points: x = 6\.5 has no unit.*unit = "m"'):
        frameopt.load_study(shed, files | {"frame.joints": joints})


@pytest.mark.parametrize(
    ("name", "change", "line", "cause"),
    [
        ("joints", ("z (m)", "height (m)"), None, "The height is z"),
        ("joints", ("x (m)", "x (kN)"), 2, "not a unit of length"),
        ("joints", ("6.5,4.25,0", "6.5,,0"), 4, "y is empty"),
        ("joints", ("6.5,4.25,0", "6,5,4.25,0"), 4, "more values than the header"),
        ("joints", ("pinned", "hinged"), 4, 'support: "hinged" is not known'),
        ("joints", ("\n8,", "\n7.0,"), 9, 'two joints are named "7"'),
        ("joints", ("\n8,", "\n9,9,9,9,\n8,"), 9, "joint 9 is loose"),
        ("members", ("M7,7,8", "M7,7,80"), 8, 'end: unknown joint "80". Did you mean "8"'),
        ("members", ("M7,7,8", "M7,7,7"), 8, "has no length"),
        ("members", ("M7,7,8", "M7,7,6"), 8, "is a duplicate of beam M6"),
        ("members", ("M7,7,8,B", "M7,7,8,X"), 8, 'group: unknown group "X"'),
        ("members", ("M7,", "X1,1,6,B,,,\nX2,2,5,B,,,\nM7,"), 9, "cross without a joint"),
        ("members", ("M7,7,8", "M7,2026-07-08 00:00:00,8"), 8, "made a date"),
        ("members", (",", " "), 2, "Write - in each empty cell"),
        ("members", ("M8,", "M,1,2,B,,,\n" * 10_000 + "M8,"), 10_002, "limit of 10,000 rows"),
        ("panels", ("5 6 7 8", "5 7 6 8"), 2, "in order around it"),
        ("walls", ("1,4,8,5", "1,4,7,5"), 2, "upright rectangle"),
        ("walls", ("W1", "M1"), 2, 'two members are named "M1"'),
        ("walls", ("W1,1,4,8,5,W\n", ""), 1, "no walls stand below the header"),
        ("loads", ("12.5,1.5", "12.5,9"), 4, "at: 9 m is beyond the end of beam M6"),
        ("loads", ("M5 M7", "M5 M70"), 3, 'unknown member "M70"'),
    ],
    ids=lambda value: str(value)[:30],
)
def test_an_error_names_its_file_and_line(shed, name, change, line, cause):
    edit(shed, name, change)
    with pytest.raises(frameopt.InputError) as caught:
        frameopt.load_study(shed)
    error = caught.value
    assert (Path(error.file).name, error.key) == (f"{name}.csv", line and f"line {line}")
    assert cause in error.message


def test_doubts_name_their_file(shed):
    edit(shed, "members", ("release_end", "hinge"))
    edit(shed, "loads", ("4.5", "4500"))
    with pytest.warns(frameopt.InputWarning) as caught:
        frameopt.load_study(shed)
    unread, unusual = (str(own.message) for own in caught)
    assert 'members.csv: nothing is read under "hinge"' in unread
    assert 'loads.csv: line 2: area: "4500 kN/m2" is outside the usual' in unusual


def test_files_and_tables_mix_and_keep_their_own_keys(shed):
    loads = [{"file": "loads.csv"}, {"case": "L", "line": "2 kN/m"}]
    assert len(frameopt.load_study(shed, {"loads": loads}).settings.loads) == 5
    for overrides, key in (
        ({"loads": loads, "loads[2].names": "M9"}, "loads[2].names"),
        ({"frame.members.M7.end": "9"}, "frame.members[7].end"),
        ({"frame.joints": {"file": "joints.csv", "unit": "kN"}}, "frame.joints.unit"),
        ({"frame.joints": {"file": "joints.csv", "shet": "A"}}, "frame.joints.shet"),
    ):
        with pytest.raises(frameopt.InputError) as caught:
            frameopt.load_study(shed, overrides)
        assert (caught.value.file, caught.value.key) == (str(shed), key)


def test_an_edited_file_is_read_again(shed, clean, monkeypatch):
    monkeypatch.chdir(shed.parent)
    study = frameopt.load_study("shed.toml", {"frame.members.M3.roll": 45})
    swept = frameopt.load_study("shed.toml", {"sweep": {"frame.members.M3.roll": [0, 45]}})
    monkeypatch.chdir(HERE)
    assert study.afresh().settings is study.settings
    edit(shed, "joints", ("3.5", "3.75"))
    for fresh in (study.afresh(), swept.afresh().points[1], pickle.loads(pickle.dumps(study)).afresh()):
        assert (fresh.settings.frame.joints[-1].z, fresh.settings.frame.members[2].roll) == (3.75, 45)
        changed = [key for key, value in fresh.values().items() if value != clean.values()[key]]
        assert changed == ["frame.joints", "frame.members"]


@pytest.mark.usefixtures("without_prefect")
def test_only_a_change_of_values_makes_a_search_stale(cli, shed):
    assert cli("run", shed, "--stage", "search").code == 0
    edit(shed, "joints", ("x (m)", "X [mm]"), ("6.5", "6500"))
    assert cli("status", shed, "--json").states["search"] == "cached"
    edit(shed, "joints", ("3.5", "3.75"))
    assert cli("status", shed, "--json").reasons["search"] == "frame.joints changed"


def test_no_export_replaces_a_list(cli, shed):
    reply = cli("analyse", shed, "--report", shed.parent)
    assert reply.code == 2 and "an export would replace it" in reply.err
    assert shed.with_name("joints.csv").read_text(encoding="utf-8") == CLEAN["joints"]
