import subprocess
import sys

import pytest
from builders import PUBLISHED, design_options, edited

import frameopt

DESIGN = PUBLISHED["steel-2x2"]["design"]
OPTIONS = design_options(DESIGN)
START = ["--set", "search.start={C1=HEB160,B1=IPE220,B2=IPE200}"]
SPECTRUM = ["--set", 'response_spectrum={periods=["0 s"], accelerations=["0.4 g"]}']


def test_it_gives_the_documented_fields_and_the_drifts_of_check(cli, workspace):
    reply = cli("analyse", "steel-2x2", *OPTIONS, *SPECTRUM, "--json")
    fields = reply.json
    assert reply.code == 0 and not workspace.exists()
    assert (fields["design"], fields["failure"]) == (DESIGN, None)
    assert fields["periods_s"] == pytest.approx([0.684, 0.225], abs=1e-3)
    assert sum(fields["mass_shares"]["x"]) == pytest.approx(1)
    assert fields["reactions_kN"]["L"] == pytest.approx([0, 0, 128])
    assert set(fields["spectrum"]["x"]) == {"base_shear_kN", "roof_m", "drifts"}
    assert fields["drifts"] == cli("check", "steel-2x2", *OPTIONS, "--json").json["drifts"]


def test_the_terminal_shows_the_studys_units(cli):
    reply = cli("analyse", "steel-2x2", *OPTIONS, *SPECTRUM, "--set", "units=US")
    for text in ("0.6837", "90.6%", "Reaction z (kip)", "28.78", "0.00403", "18.78 kip", "2.187 in"):
        assert text in reply.out


def test_a_frame_that_cannot_stand_exits_1(cli):
    reply = cli("analyse", "steel-2x2", *OPTIONS, "--set", "loads[1]={case=D,leaning=50 MN}")
    assert reply.code == 1 and "cannot stand: the frame buckles" in reply.out


@pytest.mark.parametrize("name", ["rc-4-storey", "walls-7-storey", "portal-io"])
def test_every_kind_with_a_frame(name, tmp_path, monkeypatch):
    monkeypatch.setattr("frameopt.tasks.performance_based.PerformanceBasedStudy._recipe", None)
    study = frameopt.load_study(name)
    problem = study.frame_problem()
    analysis = frameopt.analyse(study, problem.decode(problem.space.upper))
    assert analysis.to_json()["periods_s"][0] > 0 and analysis.to_json()["reactions_kN"]["D"][2] > 0
    if name == "portal-io":
        (page,) = frameopt.write_report(study, analysis, tmp_path / "portal.html")
        assert name in page.read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["slab-6m", "slab-sweep", "motions-io"])
def test_other_kinds_are_refused(cli, name):
    reply = cli("analyse", name)
    assert reply.code == 2 and "has no frame to analyse" in reply.err


def test_it_says_why_it_needs_the_strength_table(cli, tmp_path):
    study = edited(tmp_path)
    before, _, after = study.read_text(encoding="utf-8").partition("[strength]")
    study.write_text(before + after[after.index("\n[") :], encoding="utf-8")
    assert "its combinations are the ones analysed" in cli("analyse", study).err


@pytest.mark.parametrize("command", ["analyse", "check"])
def test_a_design_is_completed_from_the_study(cli, command):
    def design(*words):
        return cli(command, "steel-2x2", "--json", *words).json

    assert design(*START)["design"] == DESIGN | {"C1": "HEB160"}
    assert design(*START, "--design", "c1=HEB140")["design"] == DESIGN
    assert design(*START, "--set", 'sweep={"steel.fy"=["300 MPa"]}')["design"]["C1"] == "HEB160"
    assert design(*OPTIONS[2:], "--set", "groups.C1.sections=HEB140")["design"] == DESIGN
    assert design(*OPTIONS[2:], "--set", "search.start={C1=HEB145}")["key"] == "search.start"
    assert "no section is given for C1, B1, B2" in design()["error"]


def test_it_writes_a_report_without_prefect(tmp_path):
    words = ["analyse", "steel-2x2", *OPTIONS, "--report", str(tmp_path / "report.html")]
    script = "import sys; sys.modules['prefect'] = None; from frameopt.cli.app import main; main()"
    subprocess.run([sys.executable, "-c", script, *words], check=True, capture_output=True)
    assert "HEB140" in (tmp_path / "report.html").read_text(encoding="utf-8")
