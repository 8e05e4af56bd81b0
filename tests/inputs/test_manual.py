"""docs/input.md says what the readers do."""

import importlib
import re
from pathlib import Path

import pytest
from pydantic import TypeAdapter, ValidationError

from frameopt.engineering.errors import InputError
from frameopt.studies import units
from frameopt.studies.frames.combinations import terms_of
from frameopt.studies.schema import Name, number
from frameopt.studies.steel.names import canonical

PAGE = (Path(__file__).parents[2] / "docs/input.md").read_text(encoding="utf-8")
LIMITS = {
    "Study file": "inputs.study MAX_MB inputs.toml MAX_NESTING",
    "Text": "studies.units MAX_CHARACTERS studies.frames.combinations MAX_CHARACTERS",
    "Combination": "studies.frames.combinations MAX_EITHER_SIGN MAX_FACTOR",
    "Frame": """studies.frames.selection MAX_STOREYS studies.frames.geometry MAX_BAYS
        studies.frames.selection MAX_MEMBERS engineering.analysis.linear.model MAX_ENTRIES""",
    "Groups": """studies.steel.study MAX_GROUPS studies.concrete.buildings MAX_GROUPS
        studies.performance.study MAX_GROUPS studies.walls.study MAX_WALL_GROUPS""",
    "Loads": "studies.frames.study MAX_LOADS MAX_CASES MAX_WRITTEN_COMBINATIONS studies.frames.building MAX_COMBINATIONS",
    "Sections": """inputs.sections MAX_SECTIONS studies.concrete.sizes MAX_SIZES
        studies.concrete.databases MAX_SECTIONS""",
    "Shear walls": "studies.walls.boxes MAX_WALLS MAX_MIXES studies.walls.placement MAX_UNKNOWNS",
    "Time histories": "studies.performance.specification MAX_MEMBERS MAX_STEPS",
    "Search": "studies.design MAX_RUNS MAX_POPULATION MAX_ITERATIONS MAX_EVALUATIONS MAX_ANALYSES",
    "Workers": "engineering.kernels.threads MAX_WORKERS",
    "Sweep": "inputs.sweep MAX_POINTS MAX_KEYS tasks.sweep MAX_STEPS",
    "Table": """inputs.cells MAX_MB inputs.tables MAX_ROWS inputs.cells MAX_LINES inputs.tables HEADER_WITHIN
        inputs.cells MAX_COLUMNS""",
    "Workbook, unpacked": "inputs.cells MAX_UNPACKED_MB MAX_PACKING",
    "Record file": "inputs.records.reader MAX_MB inputs.records.source MAX_CHANNELS inputs.records.formats.seismic MAX_XML_MB",
    "Channel, also after padding and resampling": "engineering.motions.record MAX_POINTS SHORTEST_STEP LONGEST_STEP",
    "Records of a study": """inputs.records.files MAX_FILES inputs.paths MAX_ENTRIES
        inputs.records.collection MAX_TOTAL_POINTS studies.motions.study MAX_COUNT""",
    "Periods": "cli.record MAX_PERIODS engineering.motions.spectra SHORTEST_PERIOD LONGEST_PERIOD",
}


def table(heading):
    rows = PAGE.partition(f"{heading} |\n|---|---|\n")[2].partition("\n\n")[0]
    return dict(re.findall(r"(?m)^\| (.*?) \| (.*) \|$", rows))


def constants(names):
    for module, group in re.findall(r"([a-z_.]+)((?: [A-Z_]+)+)", names):
        for name in group.split():
            yield getattr(importlib.import_module(f"frameopt.{module}"), name)


def test_the_limits_are_those_in_force():
    stated = {
        what: [float(figure.replace(",", "")) for figure in re.findall(r"\d[\d,.]*", text)]
        for what, text in table("At most").items()
    }
    longest_name = "a" * int(stated["Text"].pop(0))
    assert stated == {what: list(constants(names)) for what, names in LIMITS.items()}
    assert TypeAdapter(Name).validate_python(longest_name)
    with pytest.raises(ValidationError):
        TypeAdapter(Name).validate_python(longest_name + "a")


def test_the_forms_that_are_the_same():
    readers = {
        "A number": units.parse_number,
        "A ratio": number,
        "A length": lambda text: units.parse_quantity(text, units.LENGTH),
        "A stress": lambda text: units.parse_quantity(text, units.STRESS),
        "A combination": lambda text: tuple(terms_of(text)),
        "A section": canonical,
    }
    forms = table("Forms that are the same")
    found = {what: len(set(map(readers[what], re.findall("`(.*?)`", text)))) for what, text in forms.items()}
    assert found == dict.fromkeys(readers, 1)


@pytest.mark.parametrize("text", table("Why"))
def test_the_forms_that_are_refused(text):
    with pytest.raises(InputError, match=r"ambiguous|could be|measures mass"):
        units.parse_quantity(text.strip("`"), units.FORCE)
