"""Whole runs of steel frames."""

import re
import shutil
from dataclasses import replace
from pathlib import Path

import httpx
import pytest
from builders import PUBLISHED, QUICK, edited

import frameopt
from frameopt.engineering.problems.steel.problem import SteelFrame

STAGES = ("sections", "search", "verify", "report")


def states(*computed):
    return {stage: "computed" if stage in computed else "cached" for stage in STAGES}


@pytest.mark.parametrize("name", ["steel-pezeshk", "steel-2x2", "steel-4x4", "steel-3d-2", "steel-3d-3"])
def test_bundled_studies_end_in_verified_designs(cli, without_prefect, name):
    reply = cli("run", name, "--json")
    best, published = reply.json["best"], frameopt.check(frameopt.load_study(name), PUBLISHED[name]["design"])
    assert reply.code == 0 and best["feasible"] and best["verified"] and not best["proven_optimal"]
    assert [(run["algorithm"], run["seed"]) for run in reply.json["runs"]] == [
        (a, s) for a in ("gwo", "woa") for s in range(1, 11)
    ]
    assert best["objective"]["value"] == min(run["objective"] for run in reply.json["runs"])
    assert best["objective"]["value"] <= published.objective.value * (1 + 1e-12) or not published.feasible


def test_what_a_change_recomputes(cli, tmp_path, server):
    path = edited(tmp_path, ('name = "steel-2x2"', 'name = "rerun {0}"'))
    first = cli("run", path, "--json", *QUICK)
    assert first.states == states(*STAGES)

    path.write_text(
        "# a comment\n" + path.read_text().replace('"4 m"', '"400 cm"').replace("200 GPa", "2e5 N/mm²")
    )
    second = cli("run", path, "--json", *QUICK)
    assert second.states == states() and second.json | {"stages": 0} == first.json | {"stages": 0}
    query = {"flow_runs": {"name": {"any_": ["rerun {0}"]}}}
    names = [task["state_name"] for task in httpx.post(f"{server}/task_runs/filter", json=query).json()]
    assert sorted(names) == ["Cached"] * 6 + ["Completed"] * 6

    seeded = cli("run", path, "--json", *QUICK, "--set", "search.seed=2")
    assert seeded.states == states("search", "verify", "report")
    assert seeded.reasons["search"] == "search.seed changed" and seeded.json["stages"][1]["cached_steps"] == 1
    assert seeded.json["runs"][0] == first.json["runs"][1]

    asked = cli("status", path, "--json", *QUICK, "--set", "search.seed=2", "--set", "drift.limit=0.005")
    assert asked.reasons["search"] == "drift.limit changed" and asked.reasons["verify"] == "search changed"
    assert list(cli("status", path, "--json", *QUICK, "--set", "name=other").states.values()) == [
        "cached"
    ] * 3 + ["stale"]


def test_stages_force_and_repair(cli, server, workspace):
    run = ("run", "steel-2x2", "--json", *QUICK)
    partial = cli(*run, "--stage", "search")
    assert partial.states == {"sections": "computed", "search": "computed"} and partial.json["best"] is None
    whole = cli(*run)
    assert whole.states == states("verify", "report")
    forced = cli(*run, "--stage", "search", "--force")
    assert (
        forced.reasons == {"sections": None, "search": "forced"}
        and forced.json["runs"] == partial.json["runs"]
    )

    next(workspace.glob("catalogs/search/*/history.parquet")).write_bytes(b"PAR1")
    shutil.rmtree(workspace / "catalogs/verify")
    shutil.rmtree(workspace / "reports")
    repaired = cli(*run)
    assert repaired.states == states("search", "verify") and repaired.json["best"] == whole.json["best"]
    assert "damaged" in repaired.reasons["search"] and "missing" in repaired.reasons["verify"]
    assert Path(repaired.json["report"]).is_file()
    assert cli(*run, "--stage", "match").code == 2


def test_a_users_table_counts_by_its_values(cli, without_prefect, tmp_path):
    table, text = tmp_path / "mine.csv", "name,d,bf,tf,tw\nA,240,120,10,6\nB,300,150,10,7\n"
    table.write_text(text)
    path = edited(tmp_path, ('sections = "IPE"', 'sections = { file = "mine.csv", unit = "mm" }'))
    assert cli("run", path, "--json", "--stage", "sections").states == {"sections": "computed"}
    table.write_text(text.replace(",", ";"), encoding="utf-16")
    assert cli("status", path, "--json").states["sections"] == "cached"
    table.write_text(text.replace("240", "250"))
    assert "mine.csv" in cli("status", path, "--json").reasons["sections"]


def test_no_passing_design_gives_the_nearest_miss(cli, server):
    options = ("run", "steel-2x2", *QUICK, "--set", "groups.B1.sections=[IPE80, IPE100]")
    reply = cli(*options, "--json")
    assert (
        reply.code == 1
        and not reply.json["best"]["feasible"]
        and reply.json["best"]["design"]["B1"] == "IPE100"
    )
    assert "Blocked by interaction of B1" in cli(*options).out
    assert "No passing design was found" in Path(reply.json["report"]).read_text()


def test_when_every_design_buckles(cli, without_prefect):
    reply = cli("run", "steel-2x2", "--json", *QUICK, "--set", "loads[1].line=1e7 kN/m")
    assert reply.code == 1 and "buckles" in reply.json["best"]["checks"][0]["where"]


def test_a_rejected_best_gives_way_to_the_next(cli, without_prefect, monkeypatch):
    verify = SteelFrame.verify

    def doubting(self, designs):
        return [replace(a, verified=a.objective.value > 9) for a in verify(self, designs)]

    monkeypatch.setattr(SteelFrame, "verify", doubting)
    reply = cli("run", "steel-2x2", "--json", *QUICK)
    assert reply.code == 0 and reply.json["best"]["objective"]["value"] > 9
    assert "did not pass verification" in reply.json["best"]["verification"]


def test_a_failed_stage_keeps_earlier_work_and_says_how_to_go_on(cli, server, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(SteelFrame, "verify", lambda *_: 1 / 0)
        reply = cli("run", "steel-2x2", *QUICK)
    assert reply.code == 3 and "verify stage failed" in reply.err and "To go on" in reply.err
    assert cli("run", "steel-2x2", "--json", *QUICK).states == states("verify", "report")


def test_the_report_is_offline_and_keeps_users_text_as_text(cli, server):
    name = "<script>$x^$ [red]"
    reply = cli("run", "steel-2x2", *QUICK, "--set", f"name={name}", "--set", f"groups.C1.name={name}")
    page = Path(re.search("Report: (.*)", reply.out)[1]).read_text()
    assert name in reply.out and "<script>$" not in page and "&lt;script&gt;" in page
    assert "H1-1" in page and "Stored as" in page and "Beside it: design.xlsx" in reply.out
    assert not re.search(r"https?:|src=", page)
