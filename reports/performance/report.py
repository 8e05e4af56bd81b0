"""The report of a performance-based design."""

from ...engineering.analysis.history import description as d
from ...engineering.codes import asce41
from ...engineering.dataset import Dataset
from ...engineering.numbers import GRAVITY
from ...engineering.search.problem import Assessment
from ...studies.performance.specification import steel_study
from ...studies.performance.study import Level, PerformanceStudy
from ...studies.steel.specification import specify
from ..frames.drawings import drawings
from ..frames.inputs import frame_not_checked, frame_size, geometry, leans
from ..frames.loads import frame_loads, load_sheets
from ..frames.model import Model
from ..frames.response import frame_forces, reactions
from ..frames.sheets import sheets
from ..frames.viewer import viewer
from ..page.calculation import Calculation, grid_of
from ..page.document import Block, Grid, Heading
from ..steel.parts import schedule_and_bill, section_properties, steel_notes
from ..wording import Units, figure
from .response import shaken_response
from .script import performance_script

_OF_HISTORIES = ("drifts", "modes")  # which the static analysis would contradict


def describe(study: PerformanceStudy, best: Assessment) -> Calculation:
    units, static = Units(study.units), steel_study(study)
    structure, *_, notes = specify(static)
    model = Model.of(structure, best.details, best.design)
    schedule, bill = schedule_and_bill(model, best, "mass", "kg", GRAVITY)
    levels = ", ".join(level.level for level in study.performance)
    return Calculation(
        subtitle=f"Performance-based steel frame · {frame_size(study)} · {asce41.CODE} at {levels}",
        design=[
            grid_of(schedule, units),
            viewer(model, units),
            *drawings(
                model, units, "Colours and numbers are each member's worst strength ratio under gravity."
            ),
        ],
        inputs=[
            *geometry(study, study.groups, model, units),
            *section_properties(best, units),
            Heading("Assumptions of the gravity checks"),
            steel_notes(static, model, units),
            Heading("Assumptions of the time histories"),
            _model(study, units),
            Heading("Performance levels"),
            _levels(study, best),
        ],
        loads=[*frame_loads(static, model, units), *_masses(study, best, units), *_records(study, best)],
        response=[
            *frame_forces(model, units),
            *reactions(model, units),
            *shaken_response(study, best, units),
        ],
        quantities=[grid_of(bill, units), "Lengths run between joint centres, without connections or waste."],
        not_checked=[*notes, *_not_checked(study, model)],
        schedule=schedule,
        bill=bill,
        script=performance_script(study, best),
        sheets=load_sheets(study, model, units)
        | {name: table for name, table in sheets(model).items() if name not in _OF_HISTORIES},
    )


def _model(study: PerformanceStudy, units: Units) -> list[str]:
    steel, dynamics, analysis = study.steel, study.dynamics, study.analysis
    most = f", and at most {study.strength.cb:g}" if study.strength.cb else ""
    step = f"{dynamics.step:g} s" if dynamics.step else f"the record's own, or at most {d.LONGEST_STEP:g} s"
    return [
        f"The steel is bilinear, with Fye = {units.show(steel.expected_fy, 'Pa')} and kinematic hardening of "
        f"{figure(100 * steel.hardening)}% of E.",
        f"Each member is one force-based element on centrelines, with {d.POINTS} Gauss-Lobatto sections of 16 fibres.",
        f"Gravity is {dynamics.gravity}, applied first and then held, {'with' if analysis.second_order else 'without'} P-Δ.",
        f"Rayleigh damping is {figure(100 * dynamics.damping)}% in the first two sway modes, or in the only one, "
        "on the mass and the initial stiffness.",
        f"Newmark's average acceleration. The step is {step}, split if it is over 1/{d.STEPS_PER_PERIOD} of the "
        f"period. Each record is followed by {figure(dynamics.free_vibration)} s of free vibration.",
        "Plastic rotation is a member end's rotation from the chord, less its elastic part. In a loaded beam, the "
        "plastic curvature at midspan times 16/45 of the span counts too.",
        "Residual drift is the mean drift over the last two fundamental periods.",
        "Each demand is the mean or the maximum, over the records, of its own peak, so forces need not act together.",
        "Lower-bound strengths use Fy and K = 1. Cb is that of a moment which falls to zero at the far end, as "
        f"flattened by a beam's load or a column's single curvature{most}.",
        "The fibres never lose strength, so no rotation limit exceeds the rotation a of Table 9-6, where a member does.",
        f"A drift ratio over {dynamics.collapse_drift:g} under any one record is a collapse, and fails.",
    ]


def _levels(study: PerformanceStudy, best: Assessment) -> Grid:
    rows = [
        [
            level.level,
            own["statistic"],
            _rotation_limits(level),
            *(f"{figure(100 * limit)}%" if limit else "–" for limit in (level.drift, level.residual_drift)),
        ]
        for level, own in zip(study.performance, best.extras["response"], strict=True)
    ]
    return Grid(["Level", "Demand", "Limits on plastic rotation", "Drift limit", "Residual limit"], rows)


def _rotation_limits(level: Level) -> str:
    if given := level.rotations:
        unit = "rad" if given.unit == "rad" else "θy"
        return f"{given.beams:g} {unit} for beams, {given.columns:g} {unit} for columns; at most a"
    return f"{asce41.CODE} Table 9-6, as recalled; at most a"


def _masses(study: PerformanceStudy, best: Assessment, units: Units) -> list[Block]:
    table = best.details["masses"]
    total = {"storey": "Total"} | {name: sum(table.columns[name]) for name in table.units}
    return [
        Heading("Seismic mass"),
        f"{study.dynamics.gravity} over g, lumped at the joints by tributary length. It moves horizontally only."
        + " It includes the leaning loads." * leans(study),
        grid_of(Dataset.of_rows([*reversed(table.rows()), total], table.units), units),
    ]


def _records(study: PerformanceStudy, best: Assessment) -> list[Block]:
    blocks, hazards = list[Block](), best.details.get("hazards")
    headings = ["", "Record", "Event", "Length (s)", "PGA (g)", "Sa(T1, 5%) (g)", "Peak drift"]
    for place, level in enumerate(study.performance):
        records = [row for row in best.details["records"].rows() if row["level"] == level.level]
        rows = [
            [
                str(number),
                row["record"],
                row["event"] or "–",
                figure(row["duration"], 3),
                *("–" if row[name] is None else f"{row[name] / GRAVITY:.3f}" for name in ("pga", "sa")),
                row["failure"] if row["drift"] is None else f"{row['drift']:.3%}",
            ]
            for number, row in enumerate(records, 1)
        ]
        blocks += [
            Heading(f"Ground motions at {level.level}"),
            f"From {level.motions}. {hazards.columns['hazard'][place] if hazards else ''}",
            Grid(headings, rows, [place for place, row in enumerate(records) if row["failure"]]),
        ]
    return blocks


def _not_checked(study: PerformanceStudy, model: Model) -> list[str]:
    braced = [group.name for group in study.groups if group.members == "columns" and group.unbraced == 0]
    levels = {level.level: level for level in study.performance}
    others = [name for name in asce41.LEVELS if name not in levels]
    free, unrested = (
        [name for name, own in levels.items() if not getattr(own, key)] for key in ("drift", "residual_drift")
    )
    left_out = {
        f"Performance at {' and '.join(others)}.": others,
        f"Buckling of {', '.join(braced)} out of plane: the study braces them all along.": braced,
        f"Storey drift at {', '.join(free)}, other than collapse.": free,
        f"Residual drift at {', '.join(unrested)}.": unrested,
        "Beam deflection, against limits of your own.": not study.deflection,
        "Strong column and weak beam.": not study.rules.strong_column,
    }
    return [
        *(line for line, applies in left_out.items() if applies),
        f"The limits and clause numbers of {asce41.CODE} against its printed text: they are recalled.",
        "Loss of strength by local buckling or fracture, P-δ in the time histories, and vertical shaking.",
        *frame_not_checked(study, model),
        "Shaking across the frame, and torsion of the building.",
        "Connections, panel zones, splices, base plates, foundations, braces, seismic detailing and fire.",
    ]
