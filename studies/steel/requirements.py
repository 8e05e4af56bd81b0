"""The requirements that a study of a steel frame may leave off."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from ...engineering.codes import asce7
from ...engineering.codes.aisc360 import stability
from ...engineering.problems.frames.criteria import stands_on_another_group
from ...engineering.problems.steel.estimates import worst_collector, worst_torsion
from ...engineering.problems.steel.evaluator import AnalysedSteel
from ...engineering.problems.steel.stability import chart_factor, storey_buckling, takes_chart
from ...engineering.structure.frame import BRACE, Z
from ...engineering.structure.loads import end_shares
from ...engineering.structure.structure import Structure
from ..frames import requirements as shared
from ..frames.building import Building
from ..frames.code_combinations import cases_of
from ..omitted import Requirement, changed
from .specification import unbraced_shares
from .study import Deflection, SteelStudy

LIVE_DEFLECTION, TOTAL_DEFLECTION = 1 / 360, 1 / 240  # of a floor beam's span: IBC Table 1604.3


def left_off(
    study: SteelStudy, structure: Structure, analysed: AnalysedSteel | None, B2: float
) -> Iterator[Requirement]:
    """`analysed` holds the design's analysis if it is stable, and `B2` is its largest in any storey."""
    building, strength = Building(study, study.groups), study.strength
    code, combinations = strength.code, building.combine(strength.combinations, "strength.combinations")
    if not study.analysis.second_order:
        yield Requirement(
            name="second-order",
            what="second-order effects",
            clause=f"{code} C2.1",
            mend="Set analysis.second_order = true.",
            changes={"analysis.second_order": True},
        )
    if not strength.notional_loads and any(map(building.is_gravity_only, combinations)):
        yield Requirement(
            name="notional-loads",
            what="notional loads",
            clause=f"{code} Appendix 7.2.2",
            mend="Set strength.notional_loads = true.",
            changes={"strength.notional_loads": True},
        )
    if analysed and strength.k and _is_too_small(strength.k, analysed, B2):
        yield Requirement(
            name="effective-length",
            what=f"K of a frame that sways, as B2 is {B2:.2f}"
            if strength.k >= 1
            else "K of a frame that sways",
            clause=f"{code} Appendix 7.2.3",
            mend='Set strength.k = "auto".',
            changes={"strength.k": None},
        )
    if strength.cb and strength.cb > 1:
        yield Requirement(
            name="moment-gradient",
            what="Cb from the moments between braces",
            clause=f"{code} F1-1",
            mend='Set strength.cb = "auto".',
            changes={"strength.cb": None},
        )
    yield from _of_beams(study, building, structure)
    if not study.rules.upper_column and stands_on_another_group(structure).any():
        yield shared.UPPER_COLUMN
    yield from shared.of_the_loads(building, strength, study.drift, asce7.CD_SPECIAL_FRAME)
    yield from _of_the_model(study, building, analysed)


def _of_the_model(
    study: SteelStudy, building: Building, analysed: AnalysedSteel | None
) -> Iterator[Requirement]:
    code, names = study.strength.code, [group.name for group in building.groups]
    if study.analysis.second_order and not study.analysis.p_small_delta:
        yield Requirement(
            name="p-small-delta",
            what="the effect of P-δ on sway",
            clause=f"{code} C2.1",
            mend="Set analysis.p_small_delta = true.",
            changes={"analysis.p_small_delta": True},
        )
    if not study.analysis.shear_deformation:
        yield Requirement(
            name="shear-deformation",
            what="the members' shear deformation",
            clause=f"{code} C2.1",
            mend="Set analysis.shear_deformation = true.",
            changes={"analysis.shear_deformation": True},
        )
    if given := [group.name for group in study.groups if group.properties or group.thickness]:
        yield Requirement(
            name="unchecked-members",
            what="the strength of the members that are only analysed",
            clause="their own material's code",
            mend=f"Check {', '.join(given)} yourself, under the member forces in the report.",
        )
    if cases_of(building, "earthquake") and (building.frame.role == BRACE).any():
        yield Requirement(
            name="capacity-design",
            what="the seismic rules of braced frames",
            clause="AISC 341 F1 and F2",
            mend="Check the braces' compactness yourself, and the beams and columns under the braces' expected strengths.",
        )
    if analysed and (collector := worst_collector(analysed, names, code)):
        yield Requirement(
            name="collector-force",
            what="the braces' force in the beams that they meet",
            clause=f"{code} H1",
            mend="A rigid floor hides it. Set analysis.rigid_floors = false, or give those beams heavier sections.",
            check=collector,
        )
    if analysed and (torsion := worst_torsion(analysed, names, code)):
        yield Requirement(
            name="member-torsion",
            what="the torsion in members",
            clause=f"{code} H3",
            mend="Give the twisted member's load another path, or check it for torsion yourself.",
            check=torsion,
        )


def _of_beams(study: SteelStudy, building: Building, structure: Structure) -> Iterator[Requirement]:
    strength, code = study.strength, study.strength.code
    is_held = unbraced_shares(study, building) == 0
    if (~is_held & structure.frame.is_in_floor & structure.frame.is_beam).any():
        yield shared.beam_axial_force(
            f"{code} H1", ", or strength.beam_unbraced = 0 if a slab holds the beams"
        )
    if lifted := sorted(set(building.layout.owner[is_held & _is_lifted(structure)].tolist())):
        names = ", ".join(study.groups[group].name for group in lifted)
        yield Requirement(
            name="bottom-flange",
            what="the bottom flanges free where the beams are lifted",
            clause=f"{code} F2.2",
            mend=f"A deck holds only the top flange: give {names} an `unbraced` for the braces of the bottom one.",
            changes={
                "groups": [
                    changed(own, [{"unbraced": 1.0}]) if group in lifted else own
                    for group, own in enumerate(study.groups)
                ]
            },
        )
    dead, live = cases_of(building, "dead"), cases_of(building, "live")
    if not study.deflection and not strength.factored_loads and dead + live:
        limits = [Deflection(limit=TOTAL_DEFLECTION, combination=[" + ".join(dead + live)])]
        limits += [Deflection(limit=LIVE_DEFLECTION, combination=[" + ".join(live)])] if live else []
        tables = " and one ".join(
            f'with limit = "1/{1 / own.limit:.0f}" and combination = "{own.combination[0]}"' for own in limits
        )
        yield Requirement(
            name="deflection",
            what="the usual limits on the deflection of beams",
            clause=f"{code} Chapter L; IBC Table 1604.3",
            mend=f"Add a [[deflection]] {tables}, or your own limits.",
            changes={"deflection": limits},
        )


def _is_lifted(structure: Structure) -> NDArray[np.bool_]:
    """Whether the loads on each member, without its own weight, act upward in some combination."""
    lifted = np.zeros(len(structure.group), bool)
    for combination in structure.combinations:
        loads = structure.combined(combination.factors)
        upward = end_shares(structure.frame, loads.spans)[..., Z].sum(axis=1)
        lifted |= (
            np.bincount(loads.spans["member"], upward, len(lifted)) > loads.line * structure.frame.length
        )
    return lifted


def _is_too_small(k: float, at: AnalysedSteel, B2: float) -> bool:
    """Whether the alignment chart gives some column more, where the study's own K is not allowed as it is."""
    if k >= 1 and B2 <= stability.B2_FOR_UNIT_K:
        return False
    criteria, notes = at.evaluator.criteria._replace(k=0.0), at.evaluator.notes
    places = ((criteria, notes, m, plane) for m, plane in np.argwhere(criteria.restraints["sways"]).tolist())
    return any(
        (chart_factor(*place) if takes_chart(*place) else 1.0) > k
        or storey_buckling(*place, criteria.strength[0])[0] > 0
        for place in places
    )
