"""A building with its chosen walls, as the parts that all frames share show it."""

import numpy as np

from ...engineering.problems.walls.criteria import Specification
from ...engineering.search.problem import Assessment
from ...studies.walls.study import WallStudy
from ..frames.model import Model, sizes_of


def model_of(study: WallStudy, spec: Specification, best: Assessment) -> Model:
    """Each wall is in its band, and has the ratio that governs the band."""
    panels = best.details["panels"]
    structure, _ = spec.building.standing(np.array(panels.columns["thickness"]), spec.combinations)
    names = [group.name for group in study.groups]
    bands = [row["group"] for row in panels.rows() if row["thickness"]]
    worst = {band: check.ratio for band in set(bands) if (check := best.governing_in(band))}
    firsts = structure.group[structure.frame.is_whole_end[:, 0]]
    ratios = np.array([np.nan] * len(names) + [worst.get(band, np.nan) for band in bands])[firsts]
    groups = np.array([*names, *bands], object)[firsts].tolist()
    sections = {**best.design, **sizes_of(names, spec.building.properties)}
    return Model(structure, best.details, groups, sections, ratios)
