"""The fibre model of a performance-based design, with its records, as a standalone script."""

import numpy as np

from ...engineering.analysis.history import description as d
from ...engineering.analysis.opensees import shaking
from ...engineering.analysis.opensees.fibre import tables_of
from ...engineering.fields import Fields
from ...engineering.search.problem import Assessment
from ...studies.performance.specification import fibre_frame
from ...studies.performance.study import PerformanceStudy
from ..exports.script import python_script, source_of

_ON_A_LINE = 7


def performance_script(study: PerformanceStudy, best: Assessment) -> str:
    fibres, levels = best.details["fibres"].columns, {}
    sections = d.Sections(*(np.array(fibres[name]) for name in ("heights", "areas", "weight")))
    for own in best.extras["response"]:
        motions = [row for row in best.details["motions"].rows() if row["level"] == own["level"]]
        levels[own["level"]] = {row["record"]: _motion(row) for row in motions}
    return python_script(
        __file__,
        study=study.name,
        builder=source_of(shaking),
        groups=dict(enumerate(best.design.items())),
        tables=tables_of(fibre_frame(study), sections),
        statistics={own["level"]: own["statistic"].split()[0] for own in best.extras["response"]},
        levels=levels,
        d=d,
    )


def _motion(row: Fields) -> Fields:
    """As text, which is quick to write and to load."""
    values = [f"{value:.7g}" for value in np.trim_zeros(np.asarray(row["acceleration"]), "b").tolist()]
    lines = [" ".join(values[first : first + _ON_A_LINE]) for first in range(0, len(values), _ON_A_LINE)]
    return {"dt": row["dt"], "steps": len(row["acceleration"]) - 1, "values": lines}
