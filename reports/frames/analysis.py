"""The report of a design that is analysed, but not checked."""

from ...engineering.dataset import Dataset
from ...engineering.fields import Fields
from ...engineering.problems.frames.analysis import Analysis
from ...engineering.problems.frames.tables import properties_from
from ...studies.frames.study import FrameStudy
from ...studies.steel.study import SteelStudy
from ..exports.spreadsheets import report_sheets
from ..page.calculation import grid_of
from ..page.document import Block, Heading, Page
from ..page.provenance import provenance_part
from ..wording import Units, figure
from .drawings import drawings
from .inputs import analysis_notes, frame_size, geometry, order_note, section_names
from .loads import frame_loads, load_sheets
from .model import Model, sizes_of
from .response import frame_response, spectrum_response
from .sheets import sheets
from .viewer import viewer

WORKBOOK = "analysis.xlsx"
_UNCHECKED = "Nothing was checked: no strength, drift or other limit. Use frameopt check for that."
_UNVERIFIED = "The analysis was not repeated in OpenSees."


def analysis_files(study: FrameStudy, analysis: Analysis, origin: Fields) -> dict[str, bytes]:
    units, design = Units(study.units), analysis.design
    sections = section_names(study, design, units) if isinstance(study, SteelStudy) else design
    properties = analysis.details["properties"]
    sections = sizes_of(properties.columns["group"], properties_from(properties)) | sections
    model = Model.of(analysis.structure, analysis.details, sections)
    subtitle, failure = f"Analysis without checks · {frame_size(study)}", analysis.failure
    headline = f"The frame cannot stand: {failure}." if failure else "Analysed, but not checked."
    summary = [headline, _UNCHECKED, "It has no forces, reactions or periods." if failure else _UNVERIFIED]
    schedule = _schedule(model)
    parts = {
        "Model": [grid_of(schedule, units), viewer(model, units), *drawings(model, units)],
        "Inputs and assumptions": [
            *geometry(study, getattr(study, "groups", []), model, units),
            Heading("Assumptions"),
            [*analysis_notes(study, model), order_note(study)],
        ],
        "Loads": frame_loads(study, model, units),
        "Forces and deflections": frame_response(model, units),
        "Response spectrum": _spectrum(study, model, units),
        "Provenance": provenance_part(origin),
    }
    tables = {"schedule": schedule, **load_sheets(study, model, units), **sheets(model)}
    return {
        **Page(study.name, subtitle, summary, not failure, parts, with_reservations=True).files(),
        **report_sheets(
            WORKBOOK, [study.name, subtitle, *summary], [], {n: units.table(own) for n, own in tables.items()}
        ),
    }


def _schedule(model: Model) -> Dataset:
    """The stiffness is the section's, before any modifier. A wall's follows from its length."""
    of_walls, table = {model.groups[whole] for whole in model.walls}, model.details["properties"]
    names = ("EA", "EIx", "EIy", "weight")
    rows = {
        row["group"]: {"group": row["group"], "section": model.sections.get(row["group"])}
        | {"members": model.groups.count(row["group"])}
        | {name: None if row["group"] in of_walls else row[name] for name in names}
        for row in table.rows()
    }
    return Dataset.of_rows(list(rows.values()), {name: table.units[name] for name in names})


def _spectrum(study: FrameStudy, model: Model, units: Units) -> list[Block]:
    if not ("spectrum" in model.details and isinstance(study, SteelStudy) and study.response_spectrum):
        return []
    table = study.response_spectrum
    damping = f" with {figure(100 * table.damping)}% damping" * (table.rule == "CQC")
    return [
        f"Peaks under the study's spectrum, along each direction in turn, by {table.rule}{damping} over the modes "
        "above. They have no sign and hold no gravity load. They are not scaled to a static base shear.",
        *spectrum_response(model, units),
    ]
