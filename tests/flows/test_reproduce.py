import re

import pytest

from frameopt.data.bundled import bundled_studies
from frameopt.data.published import MARKS, published_examples
from frameopt.tasks.reproduction import Reproduction

ONE_RUN = ("--set", "search.runs=1")


@pytest.mark.parametrize("example", published_examples().values(), ids=lambda example: example.name)
def test_an_example_has_the_marks_of_its_study_and_a_design_or_its_cause(example):
    text = bundled_studies()[example.name].read_text(encoding="utf-8").casefold()
    assert set(example.inputs) == {mark for mark in MARKS if mark in text}
    assert all(bool(own.design) != bool(own.missing) for own in example.results)
    ours, *theirs = Reproduction.of(example, {}).searches
    assert ours.algorithms == ["auto"] or (ours.analyses and ours.exact.time_limit > 1e6)
    assert not any({"auto", "exact"} & set(search.algorithms) for search in theirs)


def test_a_failing_published_design_is_shown_and_a_second_call_is_cached(cli, server, monkeypatch):
    first = cli("reproduce", "rc-4-storey", *ONE_RUN, "--json")
    (example,) = first.json["examples"]
    paper, earlier = (own["in_our_model"] for own in example["published"])
    assert first.code == 0 and example["seconds"] > 0
    assert paper["objective"]["value"] == pytest.approx(21538, abs=2) and not paper["feasible"]
    assert earlier["objective"]["value"] == pytest.approx(22207, abs=2)
    assert earlier["feasible"] and earlier["verified"]
    best, swarm = example["best"], example["paper_algorithm"]
    assert best["proven_optimal"] and best["objective"]["value"] <= swarm["objective"]["value"]
    assert swarm["budget"]["algorithms"] == ["pso"] and swarm["budget"]["runs"] == 1

    monkeypatch.delenv("PREFECT_API_URL")
    second = cli("reproduce", "rc-4-storey", *ONE_RUN, "--json")
    (again,) = second.json["examples"]
    assert "Prefect" not in second.err and again["seconds"] is None
    assert again | {"stages": None} == example | {"stages": None, "seconds": None}
    assert cli("status", "rc-4-storey", *ONE_RUN, "--json").states["verify"] == "cached"

    shown = cli("reproduce", "rc-4-storey", *ONE_RUN).out
    assert max(map(len, shown.splitlines())) <= 80 and "search.runs=1" in shown
    assert re.search(r"rc-4-storey +USD +assumed, derived inputs +cached", shown)
    assert re.search(r"21,538 +21,53\d +FAILS; interaction 1\.\d+ +3,800", shown)
    table = cli("reproduce", "rc-4-storey", *ONE_RUN, "--markdown").out
    assert re.search(r"\| 22,207 \| 22,20\d \| passes; ", table) and "Derived: the bays" in table
    assert "Proven optimal" in cli("catalog", "show", example["id"]).out


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["steel2x2"], 'Did you mean "steel-2x2"?'),
        (["--set", "search.runz=1"], 'Did you mean "runs"?'),
        (["steel-2x2", "--set", "sweep={'search.seed' = [1, 2]}"], "cannot be swept"),
        (["--markdown", "--json"], "Choose one"),
    ],
)
def test_bad_input_is_refused_before_anything_runs(cli, workspace, words, message):
    reply = cli("reproduce", *words)
    assert reply.code == 2 and message in reply.err and not workspace.exists()
