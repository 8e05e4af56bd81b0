"""The OpenSeesPy script of an elastic frame: the tables of the model that verifies it, and the code that runs them."""

from collections.abc import Iterable
from dataclasses import replace

from ...engineering.analysis.linear.solved import solved
from ...engineering.analysis.opensees import static
from ...engineering.analysis.opensees.frame import FrameModel, axial_forces
from ...engineering.problems.frames.tables import properties_from
from ...engineering.search.problem import Assessment
from ...engineering.structure.structure import Properties, Structure
from ..exports.script import python_script, source_of


def frame_script(name: str, structure: Structure, best: Assessment) -> str | None:
    """It analyses the drift combinations, or without any the strength ones. A frame that cannot stand has none."""
    if "forces" not in best.details:
        return None
    listed = best.details["combinations"].rows()
    labels = {row["combination"] for row in [row for row in listed if "drift" in row["for"]] or listed}
    chosen = replace(structure, combinations=tuple(c for c in structure.combinations if c.label in labels))
    return structure_script(name, chosen, properties_from(best.details["properties"]), best.design.items())


def structure_script(
    name: str, structure: Structure, properties: Properties, groups: Iterable[tuple[str, str]]
) -> str:
    """`groups` gives each one's name and section."""
    axial = None
    if structure.second_order and structure.p_small_delta:  # only to choose how finely members are divided
        axial = axial_forces(structure, solved(structure, properties)[0].response)
    model = FrameModel(structure, properties, axial)
    labels = [combination.label for combination in structure.combinations]
    return python_script(
        __file__,
        study=name,
        builder=source_of(static),
        tables=model.tables(),
        combinations=dict(zip(labels, model.loading.factors, strict=True)),
        groups=dict(enumerate(groups, 1)),
        storeys=structure.frame.storey[structure.storeys.tops] + 1,
    )
