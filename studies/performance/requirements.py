"""The requirements of ASCE 41 and of the records' code that a performance-based study may leave off."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...engineering.codes import asce41
from ...engineering.motions.record import Record
from ...engineering.problems.performance.capacities import LEAST_RY
from ...engineering.search.problem import Assessment
from ..frames.building import Building
from ..frames.code_combinations import cases_of
from ..frames.combinations import Term, known_terms, written
from ..frames.requirements import LEANING
from ..motions.requirements import enough_records, mend_of
from ..omitted import Requirement
from .hazard import Hazard
from .study import PerformanceStudy

RECORD_FACTORS = "record factors"
"""Among `Changes`, a factor on the records of each level. It is no key of this study."""


def of_the_model(study: PerformanceStudy, records: Sequence[Sequence[Record]]) -> Iterator[Requirement]:
    code = asce41.CODE
    if own := [index for index, level in enumerate(study.performance, 1) if level.rotations]:
        levels = [level.model_copy(update={"rotations": None}) for level in study.performance]
        yield Requirement(
            name="rotation-limits",
            what="the code's limits on plastic rotation",
            clause=f"{code} Table 9-6",
            mend=f'Set {" and ".join(f"performance[{index}].rotations" for index in own)} = "{code}".',
            changes={"performance": levels},
        )
    if study.steel.ry is None:
        yield Requirement(
            name="expected-strength",
            what=f"an expected yield stress of {LEAST_RY} Fy",
            clause=f"{code} 9.2.2.5",
            mend=f"Set steel.ry = {LEAST_RY}, or your steel's own.",
            changes={"steel.ry": LEAST_RY},
        )
    for name, key, value, most, clause in (
        ("damping", "dynamics.damping", study.dynamics.damping, asce41.MOST_DAMPING, "7.2.3.6"),
        ("hardening", "steel.hardening", study.steel.hardening, asce41.MOST_HARDENING, "9.4.2.2"),
    ):
        if value > most:
            yield Requirement(
                name=name,
                what=f"{name} of at most {most:.0%}",
                clause=f"{code} {clause}",
                mend=f"Set {key} = {most:g}, unless tests justify more.",
                changes={key: most},
            )
    if (study.dynamics.step or 0) > min(record.dt for suite in records for record in suite) * (1 + 1e-9):
        yield Requirement(
            name="time-step",
            what="a time step that skips no sample of the records",
            clause=f"{code} 7.4.4",
            mend="Remove dynamics.step.",
            changes={"dynamics.step": None},
        )
    if gravity := _with_least_gravity(study):
        yield Requirement(
            name="seismic-gravity",
            what="the code's gravity load in the time histories",
            clause=f"{code} 7.2.2",
            mend=f'Set dynamics.gravity = "{gravity}".',
            changes={"dynamics.gravity": gravity},
        )
    if not any(load.leaning for load in study.loads):
        yield replace(LEANING, clause=f"{code} 7.2.6")


def _with_least_gravity(study: PerformanceStudy) -> str | None:
    """The study's sum with each dead and live load raised to the code's share, if any falls short."""
    building = Building(study, study.groups)
    given = dict.fromkeys(building.cases, 0.0)
    for term in known_terms(study.dynamics.gravity, building.cases, "dynamics.gravity"):
        given[term.case] += term.factor
    raised = given | {
        case: max(given[case], share)
        for kind, share in asce41.GRAVITY_SHARES.items()
        for case in cases_of(building, kind)
    }
    if raised == given or study.strength.factored_loads:
        return None
    return written([Term(factor, case, either_sign=False) for case, factor in raised.items() if factor])


def of_the_records(
    study: PerformanceStudy, hazards: Sequence[Hazard], records: Sequence[Sequence[Record]], found: Assessment
) -> Iterator[Requirement]:
    """The suite rule is applied by raising each level's records until they meet it around the frame's period."""
    period: float | None = found.extras["period_s"]
    factors, mends, clauses = [1.0] * len(records), [], {}
    for place, (level, hazard, own) in enumerate(zip(study.performance, hazards, records, strict=False)):
        where = f" in {level.motions}"
        if hazard.recordings < hazard.rule.fewest:
            yield enough_records(hazard.rule, where)
        if not period or hazard.is_scaled_for(period):
            continue
        standing, (low, high) = hazard.standing(own, period), hazard.span(period)
        if standing is None or not hazard.target.span[0] <= low < high <= hazard.target.span[1]:
            yield Requirement(
                name="period-range",
                what=f"the suite rule from {low:.3g} to {high:.3g} s",
                clause=hazard.rule.clause,
                mend=f"Give a target that covers these periods{where}.",
            )
        if standing is None:
            continue
        factors[place], clauses[hazard.rule.clause] = max(standing.shortfall, 1.0), None
        matching = hazard.study.matching
        if not hazard.covers(period):
            mends.append(f"Widen matching.periods{where} to cover {low:.3g} to {high:.3g} s.")
        if factors[place] > 1 and (hazard.covers(period) or matching.method == "none"):
            mends.append(f"Set {mend_of(matching, factors[place])}{where}.")
    if clauses:
        is_short = max(factors) > 1
        yield Requirement(
            name="suite-rule",
            what="the records raised to the code's rule" if is_short else "the code's rule for the records",
            clause="; ".join(clauses),
            mend=" ".join(dict.fromkeys(mends)) or "The records meet it as they are.",
            changes={RECORD_FACTORS: factors} if is_short else {},
            check=None if is_short else max(found.checks, key=lambda check: check.severity),
        )
