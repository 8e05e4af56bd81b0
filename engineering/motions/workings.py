"""The suite rule and the tolerance, checked again on the records that are handed over, line by line."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np

from ..problems.base import Assessment, Check, Objective
from ..problems.working import Working, tabulated
from ..units import GRAVITY
from . import scaling
from .matching import Match
from .spectra import period_grid
from .study import MotionsStudy
from .target_formulas import work_ordinate
from .targets import Target

SUITE = "Suite"


def assess(
    study: MotionsStudy, target: Target, matches: Sequence[Match], recordings: Sequence[int]
) -> Assessment:
    """`recordings` numbers the recording of each match. Of the tolerances, only the worst is worked through."""
    workings = []
    if study.matching.method == "wavelet":
        workings = [_tolerance(study, target, max(matches, key=lambda match: match.misfit_max))]
    elif study.matching.method == "scale":
        pairs = groupby(zip(recordings, matches, strict=True), lambda pair: pair[0])
        workings = _rule(study, target, [[match for _, match in own] for _, own in pairs])
    misfit = Objective("mean misfit", 100 * float(np.mean([match.misfit_mean for match in matches])), "%")
    return Assessment({}, misfit, tuple(working.check for working in workings), details=tabulated(workings))


def _tolerance(study: MotionsStudy, target: Target, match: Match) -> Working:
    at, allowed = int(match.misfit.argmax()), study.matching.tolerance
    T, ratio = float(match.periods[at]), match.misfit_max / allowed
    where = f"the worst record, at the worst of {len(match.periods):,} periods"
    w = Working(Check("tolerance", match.record.name, ratio, where, "study: matching.tolerance"))
    work_ordinate(w, study.spectrum, target, w.given("T", T, "s", "period"))
    w.given("S_a", match.after[at] / GRAVITY, "g", "of the matched record")
    w.step("misfit", "abs({S_a}/{S_target} − 1)", match.misfit_max)
    w.given("limit", allowed, "", "the tolerance")
    return w.conclude("{misfit}/{limit}", ratio)


def _rule(study: MotionsStudy, target: Target, suite: Sequence[Sequence[Match]]) -> list[Working]:
    rule, periods = scaling.RULES[study.matching.rule or target.code], period_grid(*study.matching.periods)
    spectra = np.array(
        [scaling.spectrum_by_rule([m.record for m in own], rule, periods, target.damping) for own in suite]
    )
    shares = spectra.mean(axis=0) / target.sa(periods)
    at, paired = int(shares.argmin()), any(len(own) == 2 for own in suite)
    floor, grid = rule.pair_floor if paired else rule.floor, f"{len(periods):,} periods"

    def begin(name: str, ratio: float, where: str) -> Working:
        """The scale factors bring one of these ratios to 1, but for rounding."""
        return Working(Check(name, SUITE, round(float(ratio), 9), where, rule.clause))

    w = begin("mean spectrum", floor / shares[at], f"the lowest of {grid}")
    work_ordinate(w, study.spectrum, target, w.given("T", periods[at], "s", "period"))
    pair = rule.pair_spectrum.replace("component", "mean")
    notes = [f"{pair} of " * (len(own) == 2) + _scaled(own) for own in suite]
    _mean(w, "S", spectra[:, at].tolist(), notes)
    w.given("floor", floor, "", "the share of the target that the rule asks for")
    workings = [w.conclude("{floor}·{S_target}/{S_mean}", w.check.ratio)]
    if rule.meets_on_average:
        w = begin("average over the periods", 1 / shares.mean(), f"{grid}, evenly spaced in their logarithm")
        w.given("share", shares.mean(), "", "the mean spectrum over the target, averaged over the periods")
        workings.append(w.conclude("1/{share}", w.check.ratio))
    if rule.meets_pga and target.span[0] == 0:
        matches = [match for own in suite for match in own]
        peaks = [match.record.pga for match in matches]
        w = begin("peak ground acceleration", target.sa(0)[0] / np.mean(peaks), "the mean of the records")
        work_ordinate(w, study.spectrum, target, w.given("T", 0.0, "s", "period"))
        _mean(w, "a", peaks, [_scaled([match]) for match in matches])
        workings.append(w.conclude("{S_target}/{a_mean}", w.check.ratio))
    w = begin("number of recordings", rule.fewest / len(suite), "a pair counts as one")
    w.given("least", rule.fewest, "", "that the rule is for")
    w.given("n", len(suite), "", "in the suite")
    return [*workings, w.conclude("{least}/{n}", w.check.ratio)]


def _scaled(matches: Sequence[Match]) -> str:
    """Braces in a name would be taken for a symbol."""
    names = " and ".join(match.record.name for match in matches).translate(str.maketrans("{}", "()"))
    return f"{names}, scaled by {matches[0].scale:.4g}"


def _mean(w: Working, letter: str, accelerations: Sequence[float], notes: Sequence[str]) -> None:
    symbols = [f"{letter}_r{number}" for number in range(1, len(notes) + 1)]
    for symbol, value, note in zip(symbols, accelerations, notes, strict=True):
        w.given(symbol, value / GRAVITY, "g", note)
    total = " + ".join(f"{{{symbol}}}" for symbol in symbols)
    w.step(f"{letter}_mean", f"({total})/{len(symbols)}", float(np.mean(accelerations)) / GRAVITY, "g")
