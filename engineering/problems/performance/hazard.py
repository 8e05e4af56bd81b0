"""Where a level's records come from, and what is doubtful about them for a frame."""

from collections.abc import Iterator
from dataclasses import dataclass

from ...codes import asce41
from ...motions.study import MotionsStudy
from ...motions.target_formulas import formulas_of
from .shaking import Suite


@dataclass(frozen=True)
class Hazard:
    """The study that gave the records, the name of its target, and how many of them miss its tolerance."""

    study: MotionsStudy
    target: str
    misses: int = 0

    def describe(self) -> str:
        spectrum, matching = self.study.spectrum, self.study.matching
        values = [
            f"{t.symbol.replace('_', '')} = {t.value:.4g} {t.unit}".strip()
            for t in formulas_of(spectrum).terms
        ]
        target = f"{self.target} at {100 * spectrum.damping:g}% damping" + f" ({', '.join(values)})" * bool(
            values
        )
        done = {
            "wavelet": f"matched by wavelets, with a tolerance of {100 * matching.tolerance:g}%, to",
            "scale": "scaled to",
            "none": "left as recorded, beside",
        }[matching.method]
        return "The records are {} the spectrum of {}, from {:g} to {:g} s.".format(
            done, target, *matching.periods
        )


def cautions(suite: Suite, hazard: Hazard | None, period: float | None) -> Iterator[str]:
    level, code = suite.limits.level, asce41.CODE
    if len(suite.motions) < asce41.LEAST_RECORDS:
        yield f"{level}: {code} requires at least {asce41.LEAST_RECORDS} records, not {len(suite.motions)}."
    if hazard is None:
        return
    (shortest, longest), (low, high) = hazard.study.matching.periods, asce41.MATCHED_SPAN
    if hazard.study.matching.method == "none":
        yield f"{level}: the records are neither scaled nor matched to the target."
    elif period and not (shortest <= low * period and high * period <= longest):
        yield (
            f"{level}: the records fit the target from {shortest:g} to {longest:g} s, but {code} asks for {low:g} to "
            f"{high:g} times the period, which is {low * period:.3g} to {high * period:.3g} s. Widen matching.periods."
        )
    if hazard.misses:
        yield f"{level}: the matching tolerance is missed by {hazard.misses} of {len(suite.motions)} records."
