"""The reports, drawings and spreadsheets of frames with braces, walls, tiers and listed joints."""

import csv
import io
import json
import re
from html import unescape
from xml.etree import ElementTree

import numpy as np
import openpyxl
import pytest
from builders import steel_study
from general_frames import PINNED, braced_frame, listed, pitched_portal, skewed_building

import frameopt
from frameopt.engineering.dataset import Dataset
from frameopt.reports.exports import spreadsheets
from frameopt.reports.frames.analysis import analysis_files
from frameopt.reports.frames.model import Model
from frameopt.reports.frames.views import alike, elevations, name_of, plans

pytestmark = pytest.mark.filterwarnings("ignore::frameopt.InputWarning")
ORIGIN = {"versions": {"frameopt": "1", "source": "0"}, "seeds": [], "input_hashes": {}, "values": "0"}


def checked(study):
    problem = study.problem()
    return study.report_files(problem.explain(problem.space.upper))


def analysed(study):
    problem = study.problem()
    return analysis_files(study.settings, problem.analysis(problem.space.upper), ORIGIN)


def rows_of(files, name):
    return list(csv.DictReader(io.StringIO(files[f"{name}.csv"].decode("utf-8-sig"))))


def text_of(files):
    return unescape(
        re.sub(r"<script.*?</script>|<[^>]*>", " ", files["report.html"].decode(), flags=re.DOTALL)
    )


def view_of(files):
    return json.loads(re.search(r'application/json">(.*?)</script>', files["report.html"].decode())[1])


def model_of(study):
    problem = study.problem()
    found = problem.explain(problem.space.upper)
    return Model.of(problem.structure, found.details, found.design)


def test_a_braced_frame_says_what_it_has_and_assumes():
    files = checked(braced_frame())
    text = text_of(files)
    for words in (
        "chevron (line or bay 1)",
        "a section for each storey",
        "0.8 × A in the analysis",
        "leaning on each floor",
        "60 kN at 0.375 L",
        "W is given for each floor",
        "is braced, and they have K = 1",
        "The columns that carry the leaning loads",
    ):
        assert words in text
    assert "Leaning columns." not in text and "Steel moment frame" not in text
    assert "Leaning columns." in text_of(checked(steel_study()))
    assert [row["group"] for row in rows_of(files, "schedule")] == ["C:1", "C:2", "B", "R"]


def test_the_spreadsheets_balance_the_loads_and_give_whole_members():
    files = checked(braced_frame())
    for case, key, total in (("D", "Fz [kN]", 240), ("L", "Fz [kN]", 120), ("E", "Fx [kN]", -100)):
        rows = [row for row in rows_of(files, "reactions") if row["case"] == case]
        assert sum(float(row[key]) for row in rows) == pytest.approx(total)
    assert float(rows_of(files, "reaction_envelope")[2]["Fz max [kN]"]) == pytest.approx(
        2 * (1.2 * 30 + 60 * 0.375), rel=0.01
    )
    forces = {(row["member"], row["loads"]): row for row in rows_of(files, "member_forces")}
    assert len(forces) == 4 * len(rows_of(files, "members")) == 4 * 14
    assert float(forces["beam, storey 1, bay 2", "D"]["Mx [kN·m]"]) == pytest.approx(10 * 6**2 / 8)
    assert len(rows_of(files, "drifts")) == 2 and float(rows_of(files, "modes")[0]["mass x"]) > 0.8


def test_a_diagram_reaches_the_moment_under_a_point_load_between_its_places():
    loads = [{"case": "L", "point": "60 kN", "at": "0.375", "lines": [2]}]
    study = braced_frame(loads=loads, seismic=None, **{"strength.combinations": ["L"]})
    assert f"{60 * 6 * 0.375 * 0.625:.1f} in beams" in text_of(checked(study))


def test_a_group_that_is_only_analysed_has_no_ratio_and_no_weight():
    files = checked(pitched_portal())
    members = {row["member"]: row for row in rows_of(files, "members")}
    assert (members["beam K"]["ratio"], members["column P2"]["start"]) == ("", "joint D")
    assert float(members["column P2"]["length [m]"]) == 6
    assert [row["section"] for row in rows_of(files, "quantities")] == ["HEB300", "IPE450", "Total"]
    assert "The members of Canopy, which are analysed" in text_of(files) and "Fy = 275 MPa" in text_of(files)


def test_a_skewed_building_is_drawn_square_to_its_own_frames():
    model = model_of(skewed_building())
    views = elevations(model)
    assert [name_of(own) for own in alike(model, plans(model))] == ["storeys 1–2"]
    assert [len(own) for own in alike(model, views)] == [2, 1, 1, 1]
    widths = [np.ptp(view.flat(model.frame.points[model.ends[view.wholes]])[..., 0]) for view in views]
    assert widths == pytest.approx([12, 12, 5, 5, 5])
    assert set(np.concatenate([view.wholes for view in views])) == set(range(len(model.role)))


def test_a_wall_is_one_member_without_arms():
    files = checked(skewed_building())
    assert [row["section"] for row in rows_of(files, "members") if row["kind"] == "wall"] == [
        "wall 200 mm"
    ] * 2
    assert len(rows_of(files, "joints")) == 18 and len(view_of(files)["parts"]) == len(
        rows_of(files, "members")
    )
    shears = [row for row in rows_of(files, "member_forces") if row["member"] == "wall W1"]
    assert 0 < float(shears[0]["Vx [kN]"]) < 0.1 * 1.2 * 10 * 78


def test_alike_lines_are_drawn_once_with_their_worst_ratios():
    frame = {"bays": ["6 m"], "bays_y": ["5 m"] * 2, "storeys": ["4 m"]}
    study = steel_study(frame=frame, loads=[{"case": "D", "area": "5 kPa"}])
    files = checked(study)
    assert "Elevation on y lines 1–3. They are alike" in text_of(files)
    ratios = {row["member"]: float(row["ratio"]) for row in rows_of(files, "members")}
    edge, middle = (f">{ratios[f'beam, storey 1, x bay 1, y line {line}']:.2f}<" for line in (1, 2))
    assert middle in files["figure-2.svg"].decode() and edge not in files["figure-2.svg"].decode()
    peaks = [min(value for _, value in own) for own in view_of(files)["cases"][0]["profiles"]]
    assert set(peaks) == {-12.5, -25}


def test_an_analysis_says_that_nothing_was_checked():
    spectrum = {"periods": ["1 s"], "accelerations": ["0.5 g"]}
    files = analysed(pitched_portal(response_spectrum=spectrum, units="US"))
    text = text_of(files)
    assert (
        "Nothing was checked" in text and "Response spectrum" in text and not re.search(r"\d (kN|mm)\b", text)
    )
    assert {"analysis.xlsx", "spectrum_forces.csv", "modes.csv"} <= set(files)
    assert "ratio" not in rows_of(files, "members")[0] and view_of(files)["colours"]["ratios"] is None


def test_a_frame_that_cannot_stand_is_still_drawn():
    files = analysed(
        steel_study(loads=[{"case": "D", "line": "9000 kN/m"}], **{"analysis.second_order": True})
    )
    assert "The frame cannot stand: the frame buckles" in text_of(files)
    assert "figure-1.svg" in files and "reactions.csv" not in files


FORCE = [{"case": "D", "force": ["1 kN", "0 kN", "-9 kN"], "names": ["T"]}]
ODD = {
    "a beam": (
        {"A": (0, 0, 0, "pinned"), "T": (3, 0, 0), "B": (6, 0, 0, "roller")},
        {"M": ("A", "B", "G")},
        {},
    ),
    "a post": ({"A": (0, 0, 0, "fixed"), "T": (0, 0, 4)}, {"M": ("A", "T", "G")}, {}),
    "a post in 3D": (
        {"A": (0, 0, 0, "fixed"), "T": (0, 0, 4)},
        {"M": ("A", "T", "G")},
        {"frame.dimensions": 3},
    ),
    "a bracket": (
        {"A": (0, 0, 0, "fixed"), "B": (3, 0, 0), "T": (3, 2, 0)},
        {"M": ("A", "B", "G"), "N": ("B", "T", "G")},
        {},
    ),
    "a tripod": (
        {"A": (0, 0, 0, "pinned"), "B": (4, 0, 0, "pinned"), "C": (2, 3, 0, "pinned"), "T": (2, 1, 3)},
        {name: (name, "T", "G", PINNED) for name in "ABC"},
        {},
    ),
}


@pytest.mark.parametrize("name", ODD)
def test_a_structure_that_is_no_building_has_both_reports(name):
    joints, members, tables = ODD[name]
    study = listed(joints, members, loads=FORCE, **tables)
    for files in (checked(study), analysed(study)):
        figures = [content for file, content in files.items() if file.endswith(".svg")]
        assert len(figures) >= 3 and not any(re.search(rb"nan|inf", figure) for figure in figures)
        assert all(ElementTree.fromstring(figure) is not None for figure in figures)


def test_long_lists_stay_off_the_page():
    joints = {f"J{n}": (2 * n, 0, 0, "pinned") for n in range(101)}
    members = {f"M{n}": (f"J{n}", f"J{n + 1}", "G") for n in range(100)}
    files = checked(
        listed(joints, members, loads=[{"case": "D", "line": "5 kN/m", "names": [m]} for m in members])
    )
    assert files["report.html"].count(b"<tr") < 100
    assert [len(rows_of(files, name)) for name in ("joints", "members", "loads")] == [101, 100, 100]


def test_a_table_that_is_too_long_for_the_workbook_is_only_a_csv_file(monkeypatch):
    monkeypatch.setattr(spreadsheets, "_MOST_ROWS", 1)
    files = spreadsheets.report_sheets("a.xlsx", [], [], {"long": Dataset({"x": [1, 2]})})
    (summary,) = openpyxl.load_workbook(io.BytesIO(files["a.xlsx"]))
    assert "only in long.csv" in summary["A2"].value and len(rows_of(files, "long")) == 2


def test_a_concrete_frame_has_a_row_for_each_tier():
    groups = [{"name": "B", "members": "beams"}, {"name": "C", "members": "columns", "each": 2}]
    files = checked(frameopt.load_study("rc-4-storey", {"groups": groups}))
    assert [row["group"] for row in rows_of(files, "schedule")] == ["B", "C:1-2", "C:3-4"]
    assert "reactions.csv" in files and "Periods" in text_of(files)
