"""From the study of shear walls to its building, and what that is checked for."""

import math
from dataclasses import replace

import numpy as np

from ...engineering.analysis.linear.condensed.description import SEISMIC_CASES, WalledFrame
from ...engineering.codes.aci318.materials import Materials, concrete_modulus
from ...engineering.errors import InputError
from ...engineering.kernels.simd import LANES, aligned_zeros
from ...engineering.problems.concrete.properties import cracked_properties
from ...engineering.problems.walls.criteria import Criteria, Specification, Variable
from ...engineering.structure.structure import DEAD, Combination, Properties, Structure
from ...engineering.structure.walls import SHEAR_MODULUS
from ..frames.building import Building
from .placement import owner_of_panels, place_walls
from .study import WallStudy

CRACKED_TORSION = 0.1  # of a frame member's GJ


def materials_of(study: WallStudy) -> Materials:
    return Materials(study.concrete.fc, study.rebar.fy)


def specify(study: WallStudy) -> Specification:
    builder, key = Building(study, study.groups), "strength.combinations"
    variables = place_walls(builder.frame, study.bands, study.walls)
    builder.include(builder.combine(study.strength.combinations, key), key)
    strength, notes = list(builder.combinations), builder.omissions()
    drift = builder.combine(study.drift.combination, "drift.combination")
    builder.include(drift, "drift.combination")
    for place, own in ((key, strength), ("drift.combination", drift)):
        for direction in builder.frame.directions:
            if not any(combination.seismic[direction] for combination in own):
                message = f"no seismic load acts along {'xy'[direction]}. Add +- E to a combination."
                raise InputError(message, place)

    combinations = [*strength, *drift]
    cases = tuple(Combination(case, {case: 1.0}) for case in builder.cases)
    structure = replace(builder.structure(), combinations=cases, second_order=False)
    owner, modulus = owner_of_panels(variables), concrete_modulus(materials_of(study))
    building = WalledFrame(
        structure=structure,
        properties=_properties(study, modulus),
        beams=np.concatenate([variable.beams for variable in variables]),
        may_stop=np.array([variable.may_stop for variable in variables])[owner],
        modulus=modulus,
        cracked=study.analysis.wall_stiffness,
        unit_weight=study.concrete.unit_weight,
        leaning=_leaning(structure, combinations),
        second_order=study.analysis.second_order,
    )
    criteria = _criteria(study, variables, list(builder.cases), combinations, len(strength))
    code, factor = study.strength.code, study.strength.shear_amplification
    shown = builder.shown(strength=np.arange(len(strength)), drift=len(strength) + np.arange(len(drift)))
    clear = study.sections.walls.clearances
    return Specification(
        building,
        variables,
        criteria,
        combinations,
        code,
        clear,
        factor,
        notes,
        shown,
        [group.name for group in study.groups],
    )


def _properties(study: WallStudy, E: float) -> Properties:
    b, h = np.array([(group.width, group.depth) for group in study.groups]).T
    is_column = np.array([group.members == "columns" for group in study.groups])
    properties = cracked_properties(b, h, is_column, E, study.concrete.unit_weight)
    short, long = np.minimum(b, h), np.maximum(b, h)
    J = (1 - 0.63 * short / long) * short**3 * long / 3
    properties["GJ"] = CRACKED_TORSION * SHEAR_MODULUS * E * J
    return properties


def _leaning(structure: Structure, combinations: list[Combination]) -> dict[str, float]:
    """Each gravity case, at its largest factor in any combination that pushes sideways."""
    sideways = [c for c in combinations if structure.pushes_sideways(c)]
    gravity = [
        case for case, loads in structure.cases.items() if case == DEAD or structure.weights(loads).sum() > 0
    ]
    factors = {case: max(c.factors.get(case, 0.0) for c in sideways) for case in gravity}
    return {case: factor for case, factor in factors.items() if factor > 0}


def _criteria(
    study: WallStudy,
    variables: list[Variable],
    cases: list[str],
    combinations: list[Combination],
    strength: int,
) -> Criteria:
    assert study.seismic
    factors = aligned_zeros(len(cases) + SEISMIC_CASES, math.ceil(len(combinations) / LANES) * LANES)
    for index, c in enumerate(combinations):
        factors[:, index] = [*(c.factors.get(case, 0.0) for case in cases), *c.seismic, *c.torsion]
    amplified = factors.copy()
    amplified[-SEISMIC_CASES:] *= study.strength.shear_amplification

    limits = [study.drift.limit, study.torsion.limit, study.strength.frame_shear, study.drift.top_sway, 1.0]
    return Criteria(
        owner=owner_of_panels(variables),
        below=np.array([variable.below for variable in variables]),
        factors=factors,
        shear_factors=amplified,
        is_seismic=np.array([any(c.seismic) for c in combinations]),
        strength=strength,
        limits=np.array([limit or math.inf for limit in limits]),
        stress_share=float(study.strength.boundary_stress),
        eccentricity=float(study.seismic.eccentricity),
        second_order=study.analysis.second_order,
    )
