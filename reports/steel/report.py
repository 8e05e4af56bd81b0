"""The report of a steel frame."""

from ...engineering.search.problem import Assessment
from ...engineering.structure.frame import BRACE
from ...studies.steel.specification import specify
from ...studies.steel.study import SteelStudy
from ..frames.drawings import drawings
from ..frames.inputs import drift_notes, frame_not_checked, frame_size, geometry, section_names, some
from ..frames.loads import frame_loads, load_sheets
from ..frames.model import Model
from ..frames.response import frame_response
from ..frames.script import frame_script
from ..frames.sheets import sheets
from ..frames.viewer import viewer
from ..page.calculation import Calculation, grid_of
from ..page.document import Heading
from ..wording import Units
from .parts import schedule_and_bill, section_properties, steel_notes


def describe(study: SteelStudy, best: Assessment) -> Calculation:
    units, (structure, *_, notes) = Units(study.units), specify(study)
    model = Model.of(structure, best.details, section_names(study, best.design, units))
    schedule, bill = schedule_and_bill(model, best, "weight", "kN", 1000)
    ratios = "Colours and numbers are each member's worst strength ratio (interaction or shear)."
    is_plain = not (model.walls or BRACE in model.role or model.is_hinged.any() or study.frame.is_listed)
    return Calculation(
        subtitle=f"Steel{' moment' * is_plain} frame · {frame_size(study)} · {study.strength.code}, LRFD",
        design=[grid_of(schedule, units), viewer(model, units), *drawings(model, units, ratios)],
        inputs=[
            *geometry(study, study.groups, model, units),
            *section_properties(best, units),
            Heading("Assumptions"),
            [*steel_notes(study, model, units), *drift_notes(study.drift, units)],
        ],
        loads=frame_loads(study, model, units),
        response=frame_response(model, units),
        quantities=[grid_of(bill, units), "Lengths run between joint centres, without connections or waste."],
        not_checked=[*notes, *_not_checked(study, model)],
        schedule=schedule,
        bill=bill,
        script=frame_script(study.name, structure, best),
        sheets=load_sheets(study, model, units) | sheets(model),
    )


def _not_checked(study: SteelStudy, model: Model) -> list[str]:
    given = [group.name for group in study.groups if group.choice is None]
    left_out = {
        f"The members of {some(given)}, which are analysed but neither checked nor counted in the quantities.": given,
        "Storey drift.": not (study.drift and study.drift.limit),
        "Beam deflection, against limits of your own.": not study.deflection,
        "Strong column and weak beam.": not study.rules.strong_column,
        "The net section of braces at their connections, and gusset plates.": BRACE in model.role,
    }
    return [
        *(line for line, applies in left_out.items() if applies),
        *frame_not_checked(study, model),
        "Connections, panel zones, base plates, foundations, member torsion, seismic detailing and fire.",
    ]
