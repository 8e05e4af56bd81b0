"""The performance-based frame as a problem: the least mass that passes three gates."""

from abc import abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ...analysis.history.description import FibreFrame, Sections
from ...analysis.history.fibres import fibre_sections
from ...analysis.history.history import LoadedFrame
from ...analysis.history.state import Layout
from ...analysis.opensees.fibre_workers import Workers
from ...codes.checks import FAILED
from ...dataset import Dataset, OnDemand
from ...kernels.arrays import Floats
from ...numbers import GRAVITY
from ...search.problem import Assessment, Evaluation, Objective, Problem
from ...sections.shapes import SectionTable
from ..steel.problem import SteelFrame
from .acceptance import Members
from .capacities import LEAST_RY, Bracing
from .cautions import member_cautions
from .checks import CHECKS, OF_GROUPS, OF_THE_FRAME, ratios_of, steering_ratios
from .explanation import compare, json_response, periods_of
from .findings import COLLAPSE, worked, worst_findings
from .model_tables import model_tables
from .suite import Suite
from .tables import tables_of
from .trials import Respond, Trial, run_all, run_until_failure
from .variables import Variables

NOT_SHAKEN = 2.0
"""The last ratio of a design that an earlier gate has stopped."""

_NEAR = 1.5  # a ratio in the earlier gates
_DESIGNS_AT_ONCE = 64  # each holds a loaded frame in memory
Engine = Callable[[Sections], Respond]


class Penalty(NamedTuple):
    """k1, and k2 at the first iteration and at the last."""

    factor: float
    exponents: Sequence[float]


class PerformanceFrame(Problem):
    """`evaluate` stops at the gate or the record where a design has surely failed.

    Its other ratios are then those of the records so far, or zero. `explain` and `verify` run everything.
    """

    objective_name, objective_unit = "mass", "kg"
    penalty_rises = is_separable = True

    def __init__(
        self,
        variables: Variables,
        description: FibreFrame,
        suites: list[Suite],
        penalty: Penalty,
        on_opensees: bool,
    ) -> None:
        self.variables, self.description, self.suites = variables, description, suites
        self.space, self.layout, self.penalty = variables.space, Layout(description), penalty
        self.gates = self.gates_for(variables.choices(self.space.upper))
        frame, criteria = description.frame, self.gates.by_member
        Lb, Fye = criteria.lengths["Lb"], max(description.fy, LEAST_RY * self.gates.steel.Fy)
        self._bracing = Bracing(frame.length, Lb, ~frame.is_column, criteria.cb or np.inf, Fye)
        self._lengths = np.bincount(description.group, frame.length)
        self._workers, self._on_opensees = Workers(), on_opensees
        steps = sum(record.npts for suite in suites for record in suite.records)
        self.usual_seconds = 2e-7 * steps * len(frame.axis) * (100 if on_opensees else 1)
        self.usual_analyses = 100 * len(self.space.names)
        self.checks = (
            *self.gates.checks,
            *((check.name, group) for group in variables.names for check in OF_GROUPS),
            *((check.name, None) for check in OF_THE_FRAME),
            (COLLAPSE, None),
            ("not-shaken", None),
        )

    @abstractmethod
    def gates_for(self, choices: Sequence[SectionTable]) -> SteelFrame:
        """The first two gates, geometry and gravity strength, which are those of a steel frame."""

    @abstractmethod
    def record_cautions(self, period: float | None) -> list[str]:
        """What is doubtful about the records, for a frame with this fundamental period."""

    @abstractmethod
    def record_tables(self) -> dict[str, Dataset]:
        """Where the records come from."""

    def objective(self, designs: ArrayLike) -> Floats:
        return self._masses(self.variables.shapes(designs))

    def evaluate(self, designs: ArrayLike, threads: int | None = None) -> Evaluation:
        return self._evaluate(designs, threads, fully=False)

    def evaluate_fully(self, designs: ArrayLike) -> Evaluation:
        """Shakes every design that is near to passing the earlier gates, with every record."""
        return self._evaluate(designs, None, fully=True)

    def _evaluate(self, designs: ArrayLike, threads: int | None, fully: bool) -> Evaluation:
        shapes, static = self.variables.shapes(designs), len(self.gates.checks)
        ratios = np.zeros((len(shapes), len(self.checks)))
        ratios[:, :static] = self.gates.ratios_of(shapes, threads)
        passing = (ratios <= (_NEAR if fully else 1)).all(axis=1)
        ratios[~passing, -1] = NOT_SHAKEN
        engine = self._opensees(self._workers) if self._on_opensees else self._kernel
        for rows in np.array_split(np.flatnonzero(passing), len(shapes) // _DESIGNS_AT_ONCE + 1):
            trials = [self._trial(shapes[row], engine) for row in rows]
            if fully:
                run_all(trials)
            else:
                run_until_failure(trials, threads)
            for row, trial in zip(rows, trials, strict=True):
                ratios[row, static:-1] = self._performance(trial, fully)
        return Evaluation(self._masses(shapes), ratios)

    def penalised(self, evaluation: Evaluation, progress: float) -> Floats:
        """W·(1 + k1·v)^k2, equations 3 and 5 of Badamaki and Zakian (2020).

        The third gate adds less than 1 to v, and missing that gate adds 1. Otherwise a swarm would settle
        just outside an earlier gate, where the time histories are never run.
        """
        excess, static = np.maximum(evaluation.ratios - 1, 0), len(self.gates.checks)
        shaken = excess[:, static:-1].sum(axis=1)
        violation = excess[:, :static].sum(axis=1) + shaken / (1 + shaken) + excess[:, -1]
        first, last = self.penalty.exponents[0], self.penalty.exponents[-1]
        exponent = first + (last - first) * progress
        return evaluation.objective * (1 + self.penalty.factor * violation) ** exponent

    def explain(self, design: ArrayLike) -> Assessment:
        shapes = self.variables.shapes(design)[0]
        static = self.gates_for(self.variables.choices(design)).explain(np.zeros(len(shapes)))
        trial = self._trial(shapes, self._kernel)
        run_all([trial])
        return self._assess(shapes, static, [trial])

    def verify(self, designs: Sequence[ArrayLike]) -> list[Assessment]:
        """Each check takes the worse of its two ratios, so that a design passes only in both analyses."""
        rows = np.vstack(designs)
        shapes, gates = self.variables.shapes(rows), self.gates_for(self.variables.choices(rows))
        statics = gates.verify([np.full(shapes.shape[1], row) for row in range(len(shapes))])
        with Workers() as workers:
            engine = self._opensees(workers, traced=True)
            return [self._verify(own, static, engine) for own, static in zip(shapes, statics, strict=True)]

    def decode(self, design: ArrayLike) -> dict[str, str]:
        return self.variables.decode(design)

    def sections(self, shapes: NDArray[np.void]) -> Sections:
        """The fibres of one design's groups."""
        return fibre_sections(shapes, self.gates.weights_of(shapes))

    def _masses(self, shapes: NDArray[np.void]) -> Floats:
        return (self.gates.weights_of(shapes) * self._lengths).sum(axis=-1) / GRAVITY

    def _kernel(self, sections: Sections) -> Respond:
        return LoadedFrame(self.layout, sections).respond

    def _opensees(self, workers: Workers, traced: bool = False) -> Engine:
        return lambda sections: partial(workers.analyse, self.description, sections, traced=traced)

    def _trial(self, shapes: NDArray[np.void], engine: Engine) -> Trial:
        description, by_member = self.description, shapes[self.description.group]
        own = description.own_weight * self.gates.weights_of(by_member) * self._bracing.is_beam
        members = Members(description, by_member, self.gates.steel, self._bracing, description.line + own)
        return Trial(members, engine(self.sections(shapes)), self.suites)

    def _performance(self, trial: Trial, steering: bool) -> Floats:
        """The third gate's ratios, in the order of `checks`."""
        ratios = np.zeros((len(self.variables.groups), len(CHECKS)))
        for at in trial.levels():
            np.maximum.at(ratios, self.description.group, steering_ratios(at) if steering else ratios_of(at))
        of_groups, of_the_frame = ratios[:, : len(OF_GROUPS)], ratios[:, len(OF_GROUPS) :].max(axis=0)
        collapse = FAILED if trial.failure else trial.largest_drift / self.description.collapse_drift
        return np.r_[of_groups.ravel(), of_the_frame, collapse]

    def _verify(self, shapes: NDArray[np.void], static: Assessment, opensees: Engine) -> Assessment:
        ours, theirs = self._trial(shapes, self._kernel), self._trial(shapes, opensees)
        run_all([ours, theirs])
        agrees, note = compare(ours, theirs)
        return replace(
            self._assess(shapes, static, [ours, theirs]),
            verified=agrees and static.verified,
            verification=f"{note}; under gravity, {static.verification}",
        )

    def _assess(self, shapes: NDArray[np.void], static: Assessment, trials: Sequence[Trial]) -> Assessment:
        """The response is that of the last trial, unless an earlier one got through more levels."""
        findings = worst_findings(trials, self.variables.names)
        shown = max(reversed(trials), key=lambda trial: len(trial.levels()))
        periods = periods_of(shown)
        period = periods[0] if periods else None
        fields = {"period_s": period, "periods_s": periods, "response": list(json_response(shown))}
        doubts = [*self.record_cautions(period), *member_cautions(shown)]

        def details() -> dict[str, Dataset]:
            tables = {
                **static.details,
                **tables_of(shown),
                **model_tables(shown, self.sections(shapes), period),
            }
            return tables | {"working": worked(findings, tables.get("working"))} | self.record_tables()

        return Assessment(
            design=static.design,
            objective=Objective(self.objective_name, float(self._masses(shapes)), self.objective_unit),
            checks=(*static.checks, *(finding.check for finding in findings)),
            extras=fields | ({"cautions": doubts} if doubts else {}),
            details=OnDemand(details),
        )
