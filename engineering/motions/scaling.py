"""Amplitude scaling: each record to the target, and then the whole suite to a code's rule."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .record import Array, Record, Recording
from .spectra import period_grid, response_spectrum, rotd
from .study import ASCE_7, ASCE_41, EUROCODE_8, STANDARD_2800, Matching
from .targets import Target


class _Rule(NamedTuple):
    """The suite's mean spectrum must reach `floor` times the target, or `pair_floor` for pairs."""

    clause: str
    fewest: int
    floor: float
    pair_floor: float
    pair_spectrum: str
    meets_on_average: bool = False
    meets_pga: bool = False


RULES = {
    ASCE_41: _Rule("ASCE 41-13 §2.4.2.2", 3, 1.0, 1.0, "SRSS"),
    ASCE_7: _Rule("ASCE 7-16 §16.2.3.2", 11, 0.9, 0.9, "RotD100", meets_on_average=True),
    EUROCODE_8: _Rule("EN 1998-1 §3.2.3.1.2(4)", 3, 0.9, 0.9, "component", meets_pga=True),
    STANDARD_2800: _Rule("Standard 2800 §2-5-3", 3, 1.0, 0.9 * 1.3, "SRSS"),
    None: _Rule("no code's rule", 1, 1.0, 1.0, "component"),
}


@dataclass(frozen=True)
class SuiteScaling:
    """The factor of each record by its name, the rule as a sentence, and what the user should look at."""

    factors: dict[str, float]
    rule: str
    notes: tuple[str, ...]


def fitting_scale(spectrum: Array, target: Array) -> float:
    """The factor with the least squared misfit in the logarithm."""
    return float(np.exp(np.mean(np.log(target / spectrum))))


def suite_scales(
    suite: Sequence[Recording], target: Target, settings: Matching, limits: tuple[float, float] | None = None
) -> SuiteScaling:
    """Fits each recording to the target, then moves all by the least factor that meets the rule.

    The components of a pair share a factor. A factor outside `limits` is noted, since the rule comes first.
    """
    rule, periods = RULES[settings.rule or target.code], period_grid(*settings.periods)
    wanted = target.sa(periods)
    spectra = np.array([spectrum_by_rule(r.components, rule, periods, target.damping) for r in suite])
    own = np.array([fitting_scale(spectrum, wanted) for spectrum in spectra])
    ratio = (own[:, None] * spectra).mean(axis=0) / wanted
    paired = any(len(recording.components) == 2 for recording in suite)
    floor = rule.pair_floor if paired else rule.floor
    common = floor / ratio.min()
    text = f"the mean {rule.pair_spectrum if paired else 'component'} spectrum is at least {floor:.0%}"
    text += f" of the target from {periods[0]:g} to {periods[-1]:g} s"
    if rule.meets_on_average:
        common, text = max(common, 1 / ratio.mean()), f"{text}, and meets it on average"
    if rule.meets_pga and target.span[0] == 0:
        pga = np.mean([factor * c.pga for factor, r in zip(own, suite, strict=True) for c in r.components])
        common, text = max(common, target.sa(0)[0] / pga), f"{text}, and the mean PGA meets the target's"
    factors = {c.name: float(common * f) for f, r in zip(own, suite, strict=True) for c in r.components}
    notes = [
        f"{name} needs a factor of {factor:.3g} to meet the rule, outside {limits[0]:g} to {limits[1]:g}."
        for name, factor in factors.items()
        if limits and not limits[0] <= factor <= limits[1]
    ]
    if len(suite) < rule.fewest:
        notes.append(f"{rule.clause} is for suites of at least {rule.fewest}, and this one has {len(suite)}.")
    if rule.meets_pga and target.span[0] > 0:
        notes.append(
            f"{target.name} has no row at 0 s, so the PGA condition of {rule.clause} is not checked."
        )
    return SuiteScaling(factors, f"{rule.clause}: {text}.", tuple(notes))


def spectrum_by_rule(components: Sequence[Record], rule: _Rule, periods: Array, damping: float) -> Array:
    if len(components) == 2 and rule.pair_spectrum == "RotD100":
        return rotd(components[0], components[1], periods, damping).rotd100
    spectra = np.array([response_spectrum(component, periods, damping) for component in components])
    return np.sqrt((spectra**2).sum(axis=0)) if rule.pair_spectrum == "SRSS" else spectra.mean(axis=0)
