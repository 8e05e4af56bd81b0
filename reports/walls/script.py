"""The OpenSeesPy script of a building with shear walls."""

import numpy as np

from ...engineering.dataset import Dataset
from ...engineering.problems.walls.criteria import Specification
from ...studies.walls.study import WallStudy
from ..frames.script import structure_script


def script_of(study: WallStudy, spec: Specification, panels: Dataset) -> str:
    """It analyses the drift combinations."""
    thickness = np.array([row["thickness"] if row["stands"] else 0.0 for row in panels.rows()])
    structure, properties = spec.building.standing(thickness, spec.combinations[spec.criteria.strength :])
    walls = [(row["group"], f"{row['thickness']:g} m thick") for row in panels.rows() if row["stands"]]
    groups = [(name, "as in the study") for name in spec.groups]
    return structure_script(study.name, structure, properties, groups + walls)
