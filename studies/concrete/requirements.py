"""The requirements that a study of a concrete frame may leave off."""

from collections.abc import Iterator

from ...engineering.codes import asce7
from ...engineering.codes.aci318.detailing import DEEPEST_WITHOUT_SKIN_BARS
from ...engineering.codes.aci318.materials import Materials
from ...engineering.codes.aci318.strength_working import cite
from ...engineering.problems.frames.criteria import stands_on_another_group
from ...engineering.structure.structure import Structure
from ..frames import requirements as shared
from ..frames.building import Building
from ..omitted import Requirement
from .patterns import patterned
from .study import RcStudy


def left_off(
    study: RcStudy, structure: Structure, m: Materials, deepest_beam: float
) -> Iterator[Requirement]:
    building, strength = Building(study, study.groups), study.strength
    code, combinations = strength.code, building.combine(strength.combinations, "strength.combinations")
    if not strength.live_patterns and any(patterned(building, c) for c in combinations):
        yield Requirement(
            name="live-load-patterns",
            what="live load on some bays only",
            clause=f"{code} {cite(m, '8.9.2', '8.11.2', '6.4.2')}",
            mend="Set strength.live_patterns = true.",
            changes={"strength.live_patterns": True},
        )
    if study.analysis.rigid_floors:
        yield shared.beam_axial_force(f"{code} {cite(m, '10.2', '22.4')}")
    if not strength.column_unbraced:
        yield Requirement(
            name="out-of-plane",
            what="columns free to buckle out of the frame's plane between floors",
            clause=f"{code} {cite(m, '10.12', '10.10.6', '6.6.4.5')}",
            mend="Set strength.column_unbraced = 1, unless walls do hold the columns.",
            changes={"strength.column_unbraced": 1.0},
        )
    if not study.rules.least_depth:
        yield Requirement(
            name="least-depth",
            what="the least depth of beams whose deflection is not computed",
            clause=f"{code} {cite(m, 'Table 9.5(a)', 'Table 9.3.1.1')}",
            mend="Set rules.least_depth = true, unless you compute the deflections.",
            changes={"rules.least_depth": True},
        )
    if not study.rules.anchorage:
        yield Requirement(
            name="anchorage",
            what="the beams' top bars hooked into the outer columns",
            clause=f"{code} {cite(m, '12.5', '25.4.3')}",
            mend="Set rules.anchorage = true, and offer thinner top bars.",
            changes={"rules.anchorage": True},
        )
    if deepest_beam > DEEPEST_WITHOUT_SKIN_BARS:
        yield Requirement(
            name="skin-bars",
            what="skin bars in beams over 900 mm deep",
            clause=f"{code} {cite(m, '10.6.7', '9.7.2.3')}",
            mend='Add them yourself, or set sections.beams.max_depth = "900 mm".',
        )
    if not study.rules.upper_column and stands_on_another_group(structure).any():
        yield shared.UPPER_COLUMN
    yield from shared.of_the_loads(building, strength, study.drift, asce7.CD_SPECIAL_FRAME)
