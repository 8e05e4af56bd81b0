import copy
import json
import tomllib
from pathlib import Path

import pytest
from jsonschema import Draft7Validator

from frameopt.api.schema import models, reference, schema
from frameopt.data.bundled import bundled_studies
from frameopt.inputs.overrides import override
from frameopt.inputs.study import validate
from frameopt.studies.reference.keys import study_form

STUDIES = {name: tomllib.loads(path.read_text(encoding="utf-8")) for name, path in bundled_studies().items()}
JOINT = {"name": "A", "x": "0 m", "z": "0 m"}
ONE_OF_EACH = ["steel-2x2", "rc-4-storey", "motions-io", "portal-io", "slab-6m", "walls-7-storey"]


@pytest.fixture(scope="module")
def validator():
    return Draft7Validator(schema())


def changed(study, key, value):
    document = copy.deepcopy(STUDIES[study])
    if key == "sweep":
        return document | {key: value}
    override(document, key, value)
    return document


def all_keys(keys, path=""):
    for key in keys:
        yield path + key.name, key
        yield from all_keys(key.form.keys, f"{path}{key.name}.")


def test_the_command_gives_a_valid_schema(cli, tmp_path):
    assert cli("schema", "Ribbed-Slab", "--output", tmp_path / "slab.json").code == 0
    slab = json.loads((tmp_path / "slab.json").read_text())
    Draft7Validator.check_schema(slab)
    assert slab == cli("schema", "ribbed-slab").json
    assert Draft7Validator(slab).is_valid(STUDIES["slab-6m"])
    assert not Draft7Validator(slab).is_valid(STUDIES["steel-2x2"])
    for words, cause in (
        (["steel"], "steel-frame"),
        (["rc-frame", "--output", tmp_path], "cannot be written"),
    ):
        reply = cli("schema", *words)
        assert reply.code == 2 and cause in reply.err


@pytest.mark.parametrize("study", STUDIES)
def test_bundled_studies_are_valid(validator, study):
    validator.validate(STUDIES[study])


@pytest.mark.parametrize(
    ("study", "key", "value"),
    [
        ("steel-2x2", "frame.bays", "۴ m"),
        ("steel-2x2", "drift.limit", "0,5%"),
        ("steel-2x2", "deflection", {"limit": "1/360", "combination": "L"}),
        ("steel-2x2", "groups[1].sections", {"file": "mine.csv", "names": "A1"}),
        ("steel-2x2", "groups[1].lines", 1),
        ("steel-2x2", "search.start", {"C1": "HEB140"}),
        (
            "steel-2x2",
            "sweep",
            {"groups.C1.sections": ["HEA"], "frame.bays[1]": ["5 m"], "steel": {"fy": ["36 ksi"]}},
        ),
        ("steel-2x2", "frame", {"joints": "joints.csv", "members": {"file": "a.xlsx", "unit": "mm"}}),
        ("steel-2x2", "frame", {"joints": [JOINT | {"support": ["x", "z"]}, "more.csv"], "members": "m.csv"}),
        ("steel-2x2", "loads", [{"file": "loads.csv"}, {"case": "L", "point": "5 kN", "at": [0.5, "2 m"]}]),
        ("steel-2x2", "groups[1].each", 2),
        ("steel-2x2", "groups[1].each", "storey"),
        ("steel-2x2", "seismic.weight", ["900 kN", "700 kN"]),
        ("portal-io", "groups[1].sections", ["W14", "W12"]),
        ("motions-io", "records.rsn", [169, "RSN 174"]),
        ("motions-io", "records.processing.highpass", "0.1 Hz"),
    ],
)
def test_shorthands_are_valid(validator, study, key, value):
    validator.validate(changed(study, key, value))


@pytest.mark.parametrize(
    ("study", "key", "value"),
    [
        ("steel-2x2", "kind", "steel"),
        ("steel-2x2", "kind", "rc-frame"),
        ("steel-2x2", "drfit", {}),
        ("steel-2x2", "groups[1].storey", 1),
        ("steel-2x2", "steel", {"E": "200 GPa"}),
        ("steel-2x2", "steel.fy", 240),
        ("steel-2x2", "steel.fy", "240"),
        ("steel-2x2", "frame.base", "hinged"),
        ("steel-2x2", "frame.bays", []),
        ("steel-2x2", "frame", {"joints": "joints.csv"}),
        ("steel-2x2", "frame", {"joints": "joints", "members": "m.csv"}),
        ("steel-2x2", "frame", {"joints": JOINT | {"suport": "fixed"}, "members": "m.csv"}),
        ("steel-2x2", "frame.joints", {"file": "a.xlsx", "units": "mm"}),
        ("steel-2x2", "drift.limit", 2),
        ("steel-2x2", "search.runs", 2.5),
        ("steel-2x2", "search.runs", "many"),
        ("steel-2x2", "analysis.self_weight", 1),
        ("steel-2x2", "sweep", {"search.populaton": [5, 10]}),
        ("steel-2x2", "sweep", {"search.population": 5}),
        ("steel-2x2", "sweep", {"steel.fy": [240]}),
        ("rc-4-storey", "frame.bays_y", ["5 m"]),
        ("rc-4-storey", "sections.columns.sides", {"first": "300 mm", "to": "900 mm", "step": "50 mm"}),
        ("portal-io", "analysis.rigid_zone", 0.5),
        ("portal-io", "groups[1].sections", {"h": "300 mm"}),
        ("motions-io", "records.magnitude", [6]),
    ],
)
def test_typos_and_wrong_types_are_not(validator, study, key, value):
    assert not validator.is_valid(changed(study, key, value))


@pytest.mark.parametrize("study", ONE_OF_EACH)
def test_a_default_as_it_is_shown_changes_nothing(study):
    def fill(table, keys):
        for key in keys:
            if key.default is not None and (key.name, "beams") != ("orientation", table.get("members")):
                table.setdefault(key.name, key.default)
            inner = (
                table.setdefault(key.name, {})
                if key.name in ("search", "analysis", "pso")
                else table.get(key.name)
            )
            for item in inner if isinstance(inner, list) else [inner]:
                if isinstance(item, dict) and key.name != "loads":
                    fill(item, key.form.keys)

    model, document = models()[STUDIES[study]["kind"]], copy.deepcopy(STUDIES[study])
    fill(document, study_form(model).keys)
    assert document != STUDIES[study]
    assert validate(model, document).model_dump() == validate(model, STUDIES[study]).model_dump()


@pytest.mark.parametrize("model", models().values(), ids=list(models()))
def test_every_quantity_has_a_range(model):
    """Periods are limited by their table."""
    keys = dict(all_keys(study_form(model).keys))
    quantities = {
        path: key.form for path, key in keys.items() if key.form.dimension and key.name != "periods"
    }
    assert (
        quantities
        and [path for path, form in quantities.items() if not (form.usual or " to " in form.words)] == []
    )


def test_the_reference_is_current():
    page = (Path(__file__).parents[2] / "docs/reference.md").read_text(encoding="utf-8")
    assert page == reference(), "run: frameopt schema --markdown --output docs/reference.md"
