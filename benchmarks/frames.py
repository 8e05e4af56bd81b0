"""The frame kernel beside the OpenSeesPy loop, on any frame problem."""

from functools import partial
from typing import Any

import numpy as np
from measure import best_times, print_table
from opensees_loop import SOLVERS, OpenSeesLoop

import frameopt
from frameopt.engineering.analysis.linear.model import by_combination


def designs_for(problem: Any, count: int) -> np.ndarray:
    """Scattered about a good design, as in a search. None buckles, so the kernel never stops early."""
    centre = np.array(frameopt.minimize(problem, population=30, iterations=60).best.design)
    designs = problem.space.designs(
        centre + np.random.default_rng(1).integers(-2, 4, (2 * count, len(centre)))
    )
    return np.resize(designs[problem.evaluate(designs).ratios.max(axis=1) < 10], (count, len(centre)))


def _row(name: str, problem: Any) -> list[object]:
    count = 200_000 // len(problem.model.members)
    designs, combinations = designs_for(problem, count), int(problem.by_member.sway.probes[0])
    loop, sample = (
        OpenSeesLoop(problem.structure, combinations),
        problem.properties[problem.rows(designs[:8])],
    )
    solver = SOLVERS[np.argmin(best_times(*(partial(loop.analyse, sample[0], s) for s in SOLVERS), rounds=3))]

    ours = by_combination(problem.analyse(designs[0])[0].work.response, combinations)[:, -3]
    theirs = loop.analyse(sample[0], solver)[:, -1, 0]
    assert np.abs(ours - theirs).max() < 0.02 * np.abs(ours).max(), "the peer solves another problem"

    one, two, peer = best_times(
        lambda: problem.evaluate(designs, threads=1),
        lambda: problem.evaluate(designs, threads=2),
        lambda: [loop.analyse(properties, solver) for properties in sample],
        rounds=9,
    )
    ours, theirs = count / one, len(sample) / peer
    speeds = [f"{ours:,.0f}", f"{theirs:,.1f}", f"{ours / theirs:.0f}×", f"{one / two:.2f}×"]
    return [name, len(problem.model.members), combinations, *speeds]


def compare(problems: dict[str, Any]) -> None:
    """Prints designs a second on one thread, code checks included."""
    headings = ["Frame", "Members", "Combinations", "Kernel", "OpenSeesPy", "Ratio", "Two threads over one"]
    print_table(headings, [_row(name, problem) for name, problem in problems.items()])
