"""The requirements that a study of any building may leave off."""

import json
from collections.abc import Iterator

from ...engineering.codes import asce7
from ..omitted import Requirement
from .building import Building
from .code_combinations import cases_of, missing_combinations, with_both_directions
from .study import Drift, FrameStrength

UPPER_COLUMN = Requirement(
    name="upper-column",
    what="no column larger than the one below it",
    clause="fit: a column's splice",
    mend="Set rules.upper_column = true.",
    changes={"rules.upper_column": True},
)
LEANING = Requirement(
    name="leaning-loads",
    what="the gravity that other columns carry, since this frame is taken to brace only its own",
    clause="ASCE 7-16 12.7.2 and 12.8.7",
    mend="Add [[loads]] with leaning, and count it in the seismic weight. If there is none, give one of zero.",
)


def of_the_loads(
    building: Building, strength: FrameStrength, drift: Drift | None, Cd: float
) -> Iterator[Requirement]:
    """`Cd` is that of the kind's special system, since a study does not name its own."""
    if not strength.factored_loads and (missing := missing_combinations(building, strength.combinations)):
        yield Requirement(
            name="load-combinations",
            what="the code's load combinations",
            clause="ASCE 7-16 2.3",
            mend=f"Add {json.dumps(missing, ensure_ascii=False)[1:-1]} to strength.combinations, "
            "or set strength.factored_loads = true if the loads include their factors.",
            changes={"strength.combinations": lambda texts: [*texts, *missing]},
        )
    if earthquakes := cases_of(building, "earthquake"):
        yield from _seismic_drift(building, earthquakes, drift, Cd)
    if earthquakes and not building.frame.is_3d and not any(load.leaning for load in building.study.loads):
        yield LEANING
    if building.study.seismic and building.frame.is_3d:
        yield from _in_plan(building, strength)


def _seismic_drift(
    building: Building, earthquakes: list[str], drift: Drift | None, Cd: float
) -> Iterator[Requirement]:
    """A limit as large as the code's own cannot have been divided by Cd."""
    combinations = building.combine(drift.combination, "drift.combination") if drift else []
    is_seismic = any(any(c.seismic) or any(map(c.factors.get, earthquakes)) for c in combinations)
    if drift and drift.limit and is_seismic:
        if drift.limit >= asce7.STRICTEST_DRIFT_LIMIT:
            yield Requirement(
                name="deflection-amplification",
                what=f"the drift amplified by Cd = {Cd:g}",
                clause="ASCE 7-16 12.8.6",
                mend=f"The limit applies to elastic drift: set drift.limit = {drift.limit / Cd:.3g}, "
                "or divide it by your own system's Cd/Ie.",
                changes={"drift.limit": drift.limit / Cd},
            )
        return
    limit, both_ways = asce7.DRIFT_LIMIT / Cd, [f"+- {case}" for case in earthquakes]
    yield Requirement(
        name="seismic-drift",
        what=f"seismic drift limited to {asce7.DRIFT_LIMIT:g} and Cd = {Cd:g}",
        clause="ASCE 7-16 12.12.1",
        mend=f"Set drift.limit = {limit:.3g}, or your own limit over Cd/Ie, "
        f"and put {json.dumps(both_ways)[1:-1]} in drift.combination.",
        changes={"drift": Drift(limit=limit, combination=both_ways)},
    )


def _in_plan(building: Building, strength: FrameStrength) -> Iterator[Requirement]:
    seismic, least = building.study.seismic, asce7.ACCIDENTAL_ECCENTRICITY
    if seismic and seismic.eccentricity < least:
        yield Requirement(
            name="accidental-torsion",
            what=f"an accidental eccentricity of {least:.0%}",
            clause="ASCE 7-16 12.8.4.2",
            mend=f"Set seismic.eccentricity = {least:g}.",
            changes={"seismic.eccentricity": least},
        )
    combinations = building.combine(strength.combinations, "strength.combinations")
    if not any(all(c.seismic) for c in combinations):
        yield Requirement(
            name="orthogonal-loads",
            what="the 100/30 rule",
            clause="ASCE 7-16 12.5.3",
            mend='In strength.combinations, write "+- E" once as "+- Ex +- 0.3 Ey" and once as "+- Ey +- 0.3 Ex".',
            changes={"strength.combinations": with_both_directions},
        )


def beam_axial_force(clause: str, alternative: str = "") -> Requirement:
    return Requirement(
        name="beam-axial-force",
        what="the beams' axial force, which a rigid floor hides",
        clause=clause,
        mend=f"Set analysis.rigid_floors = false{alternative}.",
        changes={"analysis.rigid_floors": False},
        may_not_stand=True,
    )
