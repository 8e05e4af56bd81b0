"""From a performance-based study to its variables, its steel frame, the frame that is shaken, and its suites."""

import warnings
from collections.abc import Mapping, Sequence

import numpy as np

from ...engineering.analysis.history.description import FibreFrame, Motion
from ...engineering.codes import asce41
from ...engineering.errors import InputError, InputWarning
from ...engineering.motions.record import Record
from ...engineering.problems.performance.suite import Rotations, Suite
from ...engineering.problems.performance.variables import RolledGroup, Variables, WeldedGroup
from ...engineering.sections.shapes import SectionTable
from ..frames.building import Building
from ..frames.combinations import expand, known_terms
from ..frames.layout import layout_of
from ..steel.groups import SteelGroup
from ..steel.study import SteelSearch, SteelStudy
from .study import Level, PerformanceStudy, Welded

MAX_MEMBERS = 300
MAX_STEPS = 200_000


def variables_of(study: PerformanceStudy, tables: Mapping[str, SectionTable]) -> Variables:
    groups: list[WeldedGroup | RolledGroup] = []
    layout = layout_of(study, study.groups)
    for index, group in zip(layout.sources, layout.groups, strict=True):
        if isinstance(own := group.sections, Welded):
            groups.append(WeldedGroup(group.name, [(r[0], r[-1]) for r in (own.h, own.bf, own.tf, own.tw)]))
        else:
            groups.append(RolledGroup(group.name, own.pick(tables, f"groups[{index}].sections")))
    return Variables(groups)


def steel_study(study: PerformanceStudy) -> SteelStudy:
    """The tables that the two kinds share, which are already checked."""
    shared = {key: value for key, value in study if key in SteelStudy.model_fields}
    groups = [SteelGroup.model_construct(**dict(group)) for group in study.groups]
    return SteelStudy.model_construct(**shared | {"groups": groups, "search": SteelSearch()})


def suite_of(study: PerformanceStudy, place: int, records: Sequence[Record], recordings: int) -> Suite:
    """Of the level at this place. The two records of a pair are one of the `recordings`."""
    own, key = study.performance[place], f"performance[{place + 1}]"
    check_statistic(own, len(records), key)
    if recordings < asce41.LEAST_RECORDS:
        message = f"{key}.motions: {asce41.CODE} requires at least {asce41.LEAST_RECORDS} records."
        warnings.warn(message, InputWarning, stacklevel=1)
    motions = [Motion.of(record, study.dynamics.free_vibration, study.dynamics.step) for record in records]
    for motion in motions:
        if motion.steps > MAX_STEPS:
            cause = f"{motion.name} takes {motion.steps:,} steps, over the limit of {MAX_STEPS:,}."
            raise InputError(f'{cause} Use a longer step, like "0.01 s".', "dynamics.step")
    given, takes_mean = own.rotations, _takes_mean(own, recordings)
    rotations = Rotations(given.beams, given.columns, given.unit == "rad") if given else None
    return Suite(
        own.level, rotations, own.drift, own.residual_drift, records, motions, takes_mean, recordings
    )


def check_statistic(limits: Level, count: int, key: str) -> None:
    least = asce41.RECORDS_FOR_A_MEAN[0]
    if limits.statistic == "mean" and count < least:
        cause = f"{asce41.CODE} allows the mean of {least} records or more, and there are {count}."
        raise InputError(f'{cause} Add records, or use "maximum".', f"{key}.statistic")


def _takes_mean(limits: Level, recordings: int) -> bool:
    """By default, only if every row of the code's table allows the mean."""
    sometimes, always = asce41.RECORDS_FOR_A_MEAN
    fewest = sometimes if limits.statistic == "mean" else always
    return limits.statistic != "maximum" and recordings >= fewest


def fibre_frame(study: PerformanceStudy) -> FibreFrame:
    building, key = Building(study, study.groups), "dynamics.gravity"
    frame, structure = building.frame, building.structure()
    if len(frame.axis) > MAX_MEMBERS:
        cause = f"{len(frame.axis):,} members are over the limit of {MAX_MEMBERS} for time histories."
        raise InputError(f"{cause} Model less of it.", "frame")
    terms = known_terms(study.dynamics.gravity, building.cases, key)
    factors = expand(terms, (), 0.0)[0].factors
    loads, own_weight = structure.combined(factors), structure.own_weight_factor(factors)
    if any(term.either_sign or term.factor < 0 for term in terms) or loads.joint.any():
        raise InputError('this is a plain sum of gravity loads. Write it like "D + 0.25 L".', key)
    floors = np.bincount(frame.storey, loads.line) + np.bincount(frame.level, loads.leaning)[1:]
    if min(loads.line.min(), loads.leaning.min()) < 0 or not (own_weight or floors.all()):
        raise InputError("these loads are the mass, so they must weigh down on every floor. Add loads.", key)
    return FibreFrame(
        frame=frame,
        group=building.group,
        line=loads.line,
        own_weight=own_weight,
        E=study.steel.E,
        fy=study.steel.expected_fy,
        hardening=study.steel.hardening,
        damping=study.dynamics.damping,
        second_order=study.analysis.second_order,
        rigid_floors=study.analysis.rigid_floors,
        collapse_drift=study.dynamics.collapse_drift,
        leaning=loads.leaning,
    )
