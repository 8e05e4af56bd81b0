"""Local search over the continuous variables, by linear programs within a box that shrinks."""

import numpy as np

from ...codes.checks import FAILED
from ...kernels.arrays import Floats
from ..ledger import Ledger

_WEIGHT = 5.0  # of a violation, against the logarithm of the objective
_MARGIN = 2e-4  # inside each limit, so that the last design passes in the verification too
_PROBE = 2e-3


def polish(ledger: Ledger, design: Floats) -> Floats:
    """Works on logarithms, in which sizes, weights and ratios are nearly linear."""
    space = ledger.problem.space
    free = np.flatnonzero(~space.discrete & (space.upper > space.lower))
    shift = np.where(space.lower[free] > 0, 0.0, (space.upper - 2 * space.lower)[free])
    lower, upper, x = (np.log(values[free] + shift) for values in (space.lower, space.upper, design))

    def designs_at(points: Floats) -> Floats:
        designs = np.tile(design, (len(points), 1))
        designs[:, free] = np.exp(points) - shift
        return space.designs(designs)

    def measure(points: Floats) -> Floats:
        """[point, (objective, checks…)]"""
        result = ledger.evaluate(designs_at(points), fully=True)
        values = np.log(
            np.column_stack([np.maximum(result.objective, 1e-300), np.maximum(result.ratios, 0.05)])
        )
        return np.where((result.ratios >= FAILED).any(axis=1, keepdims=True), np.inf, values)

    def merit(values: Floats) -> float:
        return values[0] + _WEIGHT * np.maximum(values[1:], 0).sum()

    if not len(free) or not np.isfinite(here := measure(x[None])[0]).all():
        return design
    radius, slopes = 0.6, None
    while radius > 1e-3:
        if slopes is None:
            steps = np.where(x + _PROBE <= upper, _PROBE, -_PROBE)
            slopes = np.nan_to_num(
                (measure(x + np.diag(steps)) - here) / steps[:, None], posinf=0.0, neginf=0.0
            ).T
        box = np.column_stack([np.maximum(lower - x, -radius), np.minimum(upper - x, radius)])
        step = _best_step(here, slopes, box)
        promised = merit(here) - merit(here + slopes @ step)
        if (promised < 1e-4 and here[1:].max() <= 0) or promised < 1e-7:
            break
        there = measure((x + step)[None])[0]
        for _ in range(2):  # curvature carries the step over its limits: take the same slopes from there
            if np.isfinite(there).all() and there[1:].max() > 0:
                again = _best_step(there - slopes @ step, slopes, box)
                if merit(other := measure((x + again)[None])[0]) < merit(there):
                    step, there = again, other
        gained = merit(here) - merit(there)
        if gained > 0:
            x, here, slopes = x + step, there, None
        if gained > 0.6 * promised:
            radius = min(1.5 * radius, 0.6)
        elif not gained > 0.2 * promised:
            radius = np.abs(step).max() / 2.5
    return designs_at(x[None])[0]


def _best_step(values: Floats, slopes: Floats, box: Floats) -> Floats:
    """Each check has a slack variable, so that the program always has a solution."""
    from scipy.optimize import linprog  # slow to import, and most problems have no continuous variable

    checks = len(values) - 1
    # A check that sits exactly on its limit is a rule of fit, which needs no margin.
    margin = np.where(np.abs(values[1:]) < 1e-12, 0.0, _MARGIN)
    program = linprog(
        np.r_[slopes[0], np.full(checks, _WEIGHT)],
        A_ub=np.hstack([slopes[1:], -np.eye(checks)]),
        b_ub=-values[1:] - margin,
        bounds=[*map(tuple, box), *[(0, None)] * checks],
    )
    return program.x[: len(box)] if program.success else np.zeros(len(box))
