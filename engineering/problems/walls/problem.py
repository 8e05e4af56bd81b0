"""Shear walls as a problem: a wall from the box for each group and band, for the least CO₂ or cost."""

import threading
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from ...analysis.linear.comparison import NO_EQUILIBRIUM, NO_FORCES, agreement
from ...analysis.linear.condensed.comparison import difference
from ...analysis.linear.condensed.model import build_model
from ...analysis.opensees import frame as opensees_frame
from ...analysis.opensees.isolation import Child
from ...codes.aci318.materials import Materials
from ...codes.working import tabulated
from ...dataset import Dataset, OnDemand
from ...kernels.arrays import Floats, Ints
from ...kernels.threads import spread
from ...search.problem import Assessment, Evaluation, Objective, Problem, Space
from ...sections.concrete.quantities import Measure
from ..frames.analysis import Elastic, analysis_of
from .checks import with_slots
from .criteria import Specification
from .evaluator import Evaluator, Finding
from .explanation import UNSTABLE, findings, workings
from .options import Options
from .tables import details

_OF_THE_WHOLE = (
    "properties",
    "members",
    "member_forces",
    "reactions",
    "design_reactions",
    "modes",
    "mode_shapes",
)
_PANELS_FOR_A_THREAD = 200  # with less work, handing it over costs more than it saves


class ShearWalls(Problem):
    """A variable is a place in its list of walls: none where that is allowed, then by thickness and objective."""

    is_separable = True
    joint_checks = ("upper-wall",)

    def __init__(self, spec: Specification, m: Materials, boxes: Sequence[Dataset], measure: Measure) -> None:
        self.spec, self.materials, self.model = spec, m, build_model(spec.building)
        self.criteria, self.checks = with_slots(spec)
        self.objective_name, self.objective_unit = measure.name, measure.unit
        self.options = Options(spec, boxes, measure.rates)
        names, counts = tuple(variable.name for variable in self.spec.variables), self.options.counts
        self.space = Space(names, np.zeros(len(names)), counts - 1.0, counts > 0)
        may_stop = np.array([variable.may_stop for variable in self.spec.variables])
        middling = self.options.values[self.rows(self.space.upper / 2)[0]]
        self._stake = float(middling @ (self.options.heights * may_stop))
        self.usual_seconds = 2.5e-8 * max(len(self.model.panels), 20) ** 2
        self._threads = threading.local()

    def rows(self, designs: ArrayLike) -> Ints:
        """Each variable's row in the tables of `options`."""
        places = self.space.designs(designs).astype(np.int64, order="C")
        return self.options.rows[places + self.options.firsts]

    def objective(self, designs: ArrayLike) -> Floats:
        return self._objective(self.rows(designs))

    def evaluate(self, designs: ArrayLike, threads: int | None = None) -> Evaluation:
        rows = self.rows(designs)
        ratios = np.empty((len(rows), len(self.checks)))

        def work(part: slice) -> None:
            self._threads_evaluator().evaluate(rows[part], ratios[part])

        spread(work, len(rows), threads, least=_PANELS_FOR_A_THREAD // len(self.model.panels))
        return Evaluation(self._objective(rows), ratios)

    def forecast(self, design: ArrayLike, others: ArrayLike) -> Floats:
        """Under the forces of `design`. That is exact for other bars in walls of the same thicknesses."""
        rows = np.vstack([self.rows(design), self.rows(others)])
        ratios = np.empty((len(rows), len(self.checks)))
        self._threads_evaluator().evaluate(rows, ratios, frozen=True)
        return ratios[1:]

    def stiffnesses(self) -> list[Floats] | None:
        """Both follow the thickness. There are none if a wall may stop, since its forces foretell nothing of that."""
        if self.spec.building.may_stop.any():
            return None
        return [np.column_stack([own, own]) for own in self.options.thicknesses]

    def families(self) -> list[Ints]:
        return [np.unique(own, return_inverse=True)[1] for own in self.options.thicknesses]

    def penalised(self, evaluation: Evaluation, progress: float) -> Floats:
        """E·(1 + v)², equation 2 of Shahmoradi Qomi, Naderpour and Hoseini Vaez.

        That would let a design without walls fail for free, so the penalty also acts on a middling wall
        wherever one may be left out.
        """
        growth = (1 + np.maximum(evaluation.ratios - 1, 0).sum(axis=1)) ** 2
        return evaluation.objective * growth + self._stake * (growth - 1)

    def analyse(self, design: ArrayLike) -> Evaluator:
        """An evaluator that holds the design's response and findings."""
        evaluator = self._evaluator()
        evaluator.evaluate(self.rows(design)[:1], np.empty((1, len(self.checks))))
        return evaluator

    def elastic(self, design: ArrayLike) -> Elastic:
        """The whole building, with nothing condensed. Each panel that stands is a group after the frame's."""
        spec, owner = self.spec, self.spec.criteria.owner
        thickness = self.options.sections["thickness"][self.rows(design)[0][owner]]
        groups = [*spec.groups, *(spec.variables[v].name for v in owner[thickness > 0])]
        return Elastic(
            self.decode(design), groups, *spec.building.standing(thickness, spec.combinations), spec.shown
        )

    def explain(self, design: ArrayLike) -> Assessment:
        return self._assess(design, self.analyse(design))

    def verify(self, designs: Sequence[ArrayLike]) -> list[Assessment]:
        responses: dict[bytes, Floats | None] = {}
        with Child() as child:
            return [self._verify(design, child, responses) for design in designs]

    def decode(self, design: ArrayLike) -> dict[str, str]:
        walls = [self.options.names[row] for row in self.rows(design)[0]]
        return dict(zip(self.space.names, walls, strict=True))

    def _objective(self, rows: Ints) -> Floats:
        return (self.options.values[rows] * self.options.heights).sum(axis=1)

    def _evaluator(self) -> Evaluator:
        return Evaluator(self.model, self.criteria, self.materials, self.options.sections)

    def _threads_evaluator(self) -> Evaluator:
        if not hasattr(self._threads, "evaluator"):
            self._threads.evaluator = self._evaluator()
        return self._threads.evaluator

    def _assess(self, design: ArrayLike, ours: Evaluator, opensees: Evaluator | None = None) -> Assessment:
        found = list(findings(self.spec, self.checks, ours, opensees)) if ours.stable else []
        return Assessment(
            self.decode(design),
            Objective(self.objective_name, float(self.objective(design)[0]), self.objective_unit),
            tuple(own.check for own in found) or (UNSTABLE,),
            extras={"cautions": ["The frame's own beams and columns were not checked."]},
            details=OnDemand(partial(self._tables, design, ours, found)),
        )

    def _tables(self, design: ArrayLike, ours: Evaluator, found: list[Finding]) -> dict[str, Dataset]:
        rows, whole = self.rows(design)[0], analysis_of(self.elastic(design)).details
        worked = tabulated(workings(self.spec, self.options, rows, found))
        return (
            {name: whole[name] for name in _OF_THE_WHOLE if name in whole}
            | details(self.spec, self.options, rows, ours)
            | worked
        )

    def _verify(self, design: ArrayLike, child: Child, responses: dict[bytes, Floats | None]) -> Assessment:
        """Each check takes the worse of its two ratios, so that a design passes only in both analyses."""
        ours, building = self.analyse(design), self.spec.building
        if not ours.stable:
            return replace(self._assess(design, ours), verification=NO_FORCES)
        thickness = ours.demands.thickness
        if thickness.tobytes() not in responses:
            structure, properties = building.standing(thickness, building.single_cases)
            whole = child.call(opensees_frame.analyse, structure, properties)
            responses[thickness.tobytes()] = (
                None if whole is None else building.response_of(thickness, structure.frame, whole)
            )
        response = responses[thickness.tobytes()]
        if response is None:
            return replace(self._assess(design, ours), verification=NO_EQUILIBRIUM)
        apart = difference(building, ours.work.response[:, : building.cases], response)
        verified, note = agreement(apart, "wall forces, drift and torsion")
        theirs = self.analyse(design)
        theirs.recheck(self.rows(design)[0], response)
        return replace(self._assess(design, ours, theirs), verified=verified, verification=note)
