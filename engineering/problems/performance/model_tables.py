"""What was shaken, by what, and the peaks that came of it, as tables for the report and the exported script."""

import numpy as np

from ...analysis.history import description as d
from ...analysis.history.description import FibreFrame, Sections
from ...dataset import Dataset
from ...fields import Fields
from ...motions.spectra import LONGEST_PERIOD, SHORTEST_PERIOD, response_spectrum
from ...numbers import GRAVITY
from .trials import Trial

_FORCES = {"compression": d.COMPRESSION, "tension": d.TENSION, "shear": d.SHEAR, "moment": d.MOMENT}


def model_tables(trial: Trial, sections: Sections, period: float | None) -> dict[str, Dataset]:
    """Those that have any rows."""
    fibres = {
        "heights": sections.heights.tolist(),
        "areas": sections.areas.tolist(),
        "weight": sections.weights,
    }
    motions = [
        {"level": suite.level, "record": m.name, "dt": m.dt, "acceleration": m.acceleration}
        for suite in trial.suites
        for m in suite.motions
    ]
    tables = {
        "fibres": Dataset(fibres, {"heights": "m", "areas": "m^2", "weight": "N/m"}),
        "masses": _masses(trial.members.description, sections),
        "motions": Dataset.of_rows(motions, {"dt": "s", "acceleration": "m/s^2"}),
        "records": Dataset.of_rows(_records(trial, period), {"pga": "m/s^2", "sa": "m/s^2", "duration": "s"}),
        "demands": Dataset.of_rows(_demands(trial), dict.fromkeys(_FORCES, "N") | {"moment": "N m"}),
        "displacements": Dataset.of_rows(_displacements(trial), {"floors": "m"}),
    }
    return {name: table for name, table in tables.items() if table.columns}


def _masses(description: FibreFrame, sections: Sections) -> Dataset:
    """Half of each member's load goes to each end, so the foot of the lowest columns is left out. Leaning loads count."""
    frame, own = description.frame, description.own_weight * sections.weights[description.group]
    floor_of_each_end = frame.level[frame.ends].ravel()
    at_each_end = (np.repeat(line * frame.length / 2, 2) for line in (description.line, own))
    loads, steel = (np.bincount(floor_of_each_end, halves)[1:] for halves in at_each_end)
    loads = loads + np.bincount(frame.level, description.leaning_weights)[1:]
    columns = {"storey": np.arange(1, frame.storeys + 1), "loads": loads, "own weight": steel}
    return Dataset(
        columns | {"mass": (loads + steel) / GRAVITY}, {"loads": "N", "own weight": "N", "mass": "kg"}
    )


def _records(trial: Trial, period: float | None) -> list[Fields]:
    """`sa` is at the fundamental period, and 5% damping."""
    periods = [period] if period and SHORTEST_PERIOD <= period <= LONGEST_PERIOD else []
    return [
        {
            "level": suite.level,
            "record": record.name,
            "event": record.metadata.event,
            "duration": record.duration,
            "pga": record.pga,
            "sa": float(response_spectrum(record, periods)[0]) if periods else None,
            "drift": float(response.peaks[:, d.DRIFT].max()) if response.whole else None,
            "failure": response.failure,
        }
        for suite, responses in zip(trial.suites, trial.responses, strict=True)
        for record, response in zip(suite.records, responses, strict=True)
    ]


def _demands(trial: Trial) -> list[Fields]:
    """The largest among each group's members."""
    group = trial.members.description.group
    return [
        {"level": at.suite.level, "group": int(own)}
        | {name: float(at.demands[group == own, peak].max()) for name, peak in _FORCES.items()}
        for at in trial.levels()
        for own in np.unique(group)
    ]


def _displacements(trial: Trial) -> list[Fields]:
    """Each record's, and then without a name the level's mean or maximum. Only OpenSees records them."""
    rows = []
    for at in trial.levels():
        if peaks := [response.trace.floors for response in at.responses if response.trace]:
            names = [*(motion.name for motion in at.suite.motions), None]
            rows += [
                {"level": at.suite.level, "record": name, "floors": floors.tolist()}
                for name, floors in zip(names, [*peaks, at.suite.demands(peaks)], strict=True)
            ]
    return rows
