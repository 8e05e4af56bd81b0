"""Shows that every design cheaper than the best fails, or is excluded by a bound.

Nothing is assumed of how ratios change with size: a stiffer member draws more force. A design goes
unanalysed only if its objective cannot beat the best, if statics rules out one of its options, or if a
design with the same analysis has shown that one of its options fails.
"""

import math
import time
from collections.abc import Callable, Iterator
from functools import cached_property

import numpy as np

from ...kernels.arrays import Floats, Ints
from ..ledger import Candidate, Ledger, Spent, best_of
from ..problem import Problem
from .bands import Sums

_TIE = 1e-9  # a design must be better by this share of the objective
_GROWTH = 1.4  # of the count of designs, from one band to the next
_REACH_S = 45.0  # of estimated work, on one core
_BATCH_S = 0.25
_SCREENING = 40  # a family of designs takes about as long as this many analyses


def option_objectives(problem: Problem) -> tuple[float, list[Floats]]:
    """A constant, and a term for each option of each variable, whose sum no objective is below."""
    space = problem.space
    options = [np.arange(low, high + 1) for low, high in zip(space.lower, space.upper, strict=True)]
    if not problem.is_separable:
        return 0.0, [np.zeros(len(own)) for own in options]
    constant, terms = float(problem.objective(space.lower)[0]), []
    for variable, own in enumerate(options):
        designs = np.tile(space.lower, (len(own), 1))
        designs[:, variable] = own
        terms.append(problem.objective(designs) - constant)
    return constant, terms


class Proof:
    """It walks through families of options, where the problem has them, or else through the options."""

    def __init__(self, ledger: Ledger) -> None:
        self.ledger, self.problem = ledger, ledger.problem
        self.constant, self.terms = option_objectives(self.problem)
        hopeless, families = self.problem.hopeless(), self.problem.families()
        self.has_families = families is not None
        self.members: list[list[Ints]] = []  # [variable][family]: its options, cheapest first
        for variable, terms in enumerate(self.terms):
            options = np.argsort(terms, kind="stable")
            options = options[~hopeless[variable][options]] if hopeless else options
            family = families[variable][options] if families else options
            self.members.append([options[family == own] for own in dict.fromkeys(family.tolist())])
        self.cheapest = [np.array([options[0] for options in own], np.int64) for own in self.members]
        self.is_empty = not all(self.members)
        self._seconds = self.problem.usual_seconds * (_SCREENING if families else 1)

    @property
    def ceiling(self) -> float:
        """The sum of terms that a better design must be below."""
        return self.ledger.run.to_beat * (1 - _TIE) - self.constant

    def is_in_reach(self) -> bool:
        if self.is_empty:
            return True
        count, budget = self._sums.counts(self.ceiling)[1][-1], self.ledger.budget
        return count * self._seconds <= _REACH_S and (
            budget is None or self.ledger.run.analyses + count <= budget
        )

    def run(self, time_limit: float | None, on_progress: Callable[[float], None]) -> None:
        """Sets the run's lower bound as it goes, and `proven` at the end."""
        run, started = self.ledger.run, time.monotonic()
        for low, high, share in () if self.is_empty else self._bands():
            run.lower_bound = min(self.constant + max(low, self._sums.least), run.to_beat)
            for places, sums in self._sums.within(low, high, max(int(_BATCH_S / self._seconds), 2)):
                self._examine(places, sums)
                elapsed = (time.monotonic() - started) / time_limit if time_limit else 0.0
                if elapsed > 1:
                    return
                on_progress(max(share, elapsed))
            self.ledger.mark()
        run.proven, run.lower_bound = True, run.to_beat if run.to_beat < math.inf else None

    @cached_property
    def _sums(self) -> Sums:
        return Sums([terms[options] for terms, options in zip(self.terms, self.cheapest, strict=True)])

    def _bands(self) -> Iterator[tuple[float, float, float]]:
        """Bands of rising objective, each with the share of the designs that lie below it."""
        levels, counts = self._sums.counts(self.ceiling)
        low, done = -math.inf, 0.0
        for level, count in zip(levels.tolist(), counts.tolist(), strict=True):
            if level < min(self.ceiling, self._sums.most) and count >= max(_GROWTH * done, 100):
                yield low, level, done / counts[-1]
                low, done = level, count
        yield low, self.ceiling, done / counts[-1]

    def _examine(self, places: Ints, sums: Floats) -> None:
        places, ledger = places[sums < self.ceiling], self.ledger
        designs = self.problem.space.lower + np.column_stack(
            [own[p] for own, p in zip(self.cheapest, places.T, strict=True)]
        )
        if ledger.budget is not None and ledger.run.analyses + len(places) > ledger.budget:
            raise Spent
        if len(places):
            work = (
                (lambda: self._screen(places, designs))
                if self.has_families
                else (lambda: self._analyse(designs))
            )
            count, worst, objective, *design = ledger.journal(work).tolist()
            ledger.count(int(count), Candidate(tuple(design), objective, worst))

    def _analyse(self, designs: Floats) -> Floats:
        """The number of analyses, then the best design's worst ratio, objective and values."""
        best = best_of(designs, self.ledger.analyse(designs))
        return np.array([len(designs), best.worst_ratio, best.objective, *best.design])

    def _screen(self, places: Ints, designs: Floats) -> Floats:
        """As `_analyse`, for the whole of each family. Checks of the whole structure fail a family at once."""
        problem, rows = self.problem, self.ledger.analyse(designs)
        best, count = best_of(designs, rows), len(designs)
        whole = np.array([group is None for _, group in problem.checks])
        own = [
            [group == name and check not in problem.joint_checks for check, group in problem.checks]
            for name in problem.space.names
        ]
        for index in np.flatnonzero((rows[:, 1:][:, whole] <= 1).all(axis=1)):
            options = [members[place] for members, place in zip(self.members, places[index], strict=True)]
            longest = max(map(len, options))
            others = problem.space.lower + np.column_stack([np.resize(listed, longest) for listed in options])
            fails = ~(problem.forecast(designs[index], others) <= 1)
            options = [
                listed[~fails[: len(listed), mask].any(axis=1)]
                for listed, mask in zip(options, own, strict=True)
            ]
            if not all(map(len, options)):
                continue
            ceiling = (
                min(self.ceiling, best.objective * (1 - _TIE) - self.constant)
                if best.feasible
                else self.ceiling
            )
            sums = Sums([terms[listed] for terms, listed in zip(self.terms, options, strict=True)])
            for chosen, _ in sums.within(-math.inf, ceiling, 2000):
                if len(chosen):
                    left = problem.space.lower + np.column_stack(
                        [listed[p] for listed, p in zip(options, chosen.T, strict=True)]
                    )
                    best = min(best, best_of(left, self.ledger.analyse(left)), key=lambda c: c.rank)
                    count = count + len(left)
        return np.array([count, best.worst_ratio, best.objective, *best.design])
