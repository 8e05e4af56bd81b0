"""The files that `check --report` and `run` hand on."""

import csv
import re
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest
from builders import PUBLISHED, design_options
from calculations import drift_from

from frameopt.reports.page.document import Grid, Page

DESIGN = PUBLISHED["steel-2x2"]["design"]
HOSTILE = "@SUM(1)'''\"\"\"+exit(3) <img src> {L} $x^$ \\"


def rows_of(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))


def test_check_writes_the_report_and_its_exports_in_the_studys_units(cli, tmp_path):
    reply = cli(
        "check",
        "steel-pezeshk",
        "--design",
        "B1=W24X62",
        "--design",
        "C1=W10X60",
        "--report",
        tmp_path / "out",
        "--json",
    )
    out, checks = tmp_path / "out", reply.json["checks"]
    assert {Path(file) for file in [reply.json["report"], *reply.json["exports"]]} == set(out.iterdir())
    schedule = {row["group"]: row for row in rows_of(out / "schedule.csv")}
    assert float(schedule["B1"]["length [ft]"]) == pytest.approx(6 * 36)
    assert float(rows_of(out / "quantities.csv")[-1]["weight [lb]"]) == pytest.approx(
        6 * 36 * 62 + 9 * 10 * 60
    )
    assert [float(row["ratio"]) for row in rows_of(out / "checks.csv")] == [
        check["ratio"] for check in checks
    ]
    book = openpyxl.load_workbook(out / "design.xlsx")
    assert book.sheetnames == [
        *("summary", "schedule", "checks", "quantities", "loads", "joints", "members", "reactions"),
        *("design_reactions", "reaction_envelope", "member_forces", "drifts", "modes"),
    ]
    assert book["summary"]["A4"].value.startswith("Passes the study's checks, but")
    assert book["summary"]["A5"].value.startswith("With second-order effects, drift fails")
    assert book["schedule"]["B2"].value in ("W24X62", "W10X60")
    (drift,) = [check["ratio"] for check in checks if check["name"] == "drift"]
    assert drift_from(out / "opensees_model.py") == pytest.approx(drift / 300, rel=1e-4)
    page = (out / "report.html").read_text(encoding="utf-8")
    assert len(list(out.glob("figure-*.svg"))) == page.count("<svg")
    assert not re.search(r"\d\s(kN|MPa|mm|cm|m|kg)\b", re.sub(r' d="[^"]*"', "", page))


def test_names_stay_text_in_every_file(cli, tmp_path):
    design = {HOSTILE if group == "C1" else group: section for group, section in DESIGN.items()}
    names = ["--set", f"name={HOSTILE}", "--set", f"groups.C1.name={HOSTILE}"]
    assert cli("check", "steel-2x2", *design_options(design), *names, "--report", tmp_path).code == 0
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "<img" not in page and "&lt;img src&gt; {L} $x^$ \\: interaction passes" in page
    assert rows_of(tmp_path / "schedule.csv")[0]["group"] == "'" + HOSTILE
    cell = openpyxl.load_workbook(tmp_path / "design.xlsx")["schedule"]["A2"]
    assert (cell.value, cell.data_type) == (HOSTILE, "s")
    assert drift_from(tmp_path / "opensees_model.py") > 0
    for figure in tmp_path.glob("*.svg"):
        assert ElementTree.parse(figure).getroot().tag == "{http://www.w3.org/2000/svg}svg"


def test_a_persian_name_cannot_reorder_the_numbers_beside_it():
    page = Page("t", "", ["ستون یک 0.93, \u202e1.05"], True, {"A": [Grid(["تیر 2"], [])]}).html()
    assert "<bdi>ستون یک</bdi> 0.93,  1.05" in page and "<bdi>تیر 2</bdi>" in page


def test_a_frame_that_buckles_gets_a_report_but_no_script(cli, tmp_path):
    words = ("check", "steel-2x2", *design_options(DESIGN), "--set", "loads[1].line=900 kN/m")
    assert cli(*words, "--report", tmp_path).code == 1
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert 'class="fails"' in page and "the frame buckles" in page and not list(tmp_path.glob("*.py"))
    assert openpyxl.load_workbook(tmp_path / "design.xlsx")["summary"]["A4"].value.startswith("Fails")


def test_a_report_is_one_html_file_or_a_folder(cli, tmp_path, workspace):
    words = ("check", "steel-2x2", *design_options(DESIGN), "--report")
    assert f"Report: {tmp_path / 'one.HTML'}" in cli(*words, tmp_path / "one.HTML").out
    assert [file.name for file in tmp_path.iterdir()] == ["one.HTML"]
    refused = cli(*words, tmp_path / "one.pdf")
    assert refused.code == 2 and "End the name in .html" in refused.err
    blocked = cli(*words, tmp_path / "one.HTML" / "inside")
    assert blocked.code == 2 and "cannot be written" in blocked.err
