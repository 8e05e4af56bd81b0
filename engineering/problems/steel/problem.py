"""The steel frame as a problem: one section for each group, for the least weight."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...codes.aisc360.flexure import strong_axis_limits
from ...codes.aisc360.steel import RECTANGULAR, ROUND, Steel
from ...dataset import Dataset
from ...kernels.arrays import Floats, Ints, Records
from ...numbers import GRAVITY
from ...search.problem import Evaluation
from ...sections.shapes import SHAPE, UNITS, SectionTable
from ...structure.structure import PROPERTIES, Properties
from ..frames.criteria import Specification
from ..frames.problem import FrameProblem
from ..frames.statics import span_moments
from .checks import CHECKS
from .criteria import Criteria, steel_of
from .evaluator import AnalysedSteel, SteelEvaluator
from .stability import Notes

POISSON = 0.3


class Given(NamedTuple):
    """A section that is analysed, but neither chosen, checked nor weighed in the objective."""

    name: str
    properties: Properties  # one record

    @property
    def table(self) -> SectionTable:
        return SectionTable((self.name,), np.zeros(1, SHAPE))


class SteelFrame(FrameProblem[Criteria, Steel, Notes]):
    """A group's list of `choices` runs from the lightest section.

    Without a `unit_weight`, a section weighs what its table lists. `penalty` is a weight, in N.
    """

    objective_name, objective_unit = "weight", "kN"
    declared, evaluator = CHECKS, SteelEvaluator

    def __init__(
        self,
        spec: Specification[Criteria],
        steel: Steel,
        choices: Mapping[str, SectionTable | Given],
        unit_weight: float | None = None,
        penalty: float | None = None,
    ) -> None:
        tables = [own.table if isinstance(own, Given) else own for own in choices.values()]
        super().__init__(
            spec, steel, {group: table.names for group, table in zip(choices, tables, strict=True)}
        )
        self.steel, self.edition, self.unit_weight = steel, steel.edition, unit_weight
        self.sections = np.concatenate([table.shapes for table in tables]).astype(SHAPE)
        groups = np.repeat(np.arange(len(tables)), [len(table.names) for table in tables])
        self.properties = self.properties_of(self.sections, groups)
        self.values = self.properties["weight"] / 1000
        self.is_designed = np.array([not isinstance(own, Given) for own in choices.values()])
        for row, own in zip(self.first_rows, choices.values(), strict=True):
            if isinstance(own, Given):
                self.properties[row] = own.properties[0]
        self.penalty = (penalty or 0) / 1000 or float(self.objective(self.space.upper / 2)[0])

    def weights_of(self, shapes: Records) -> Floats:
        """Per length."""
        return self.unit_weight * shapes["A"] if self.unit_weight else GRAVITY * shapes["mass"]

    def properties_of(self, shapes: Records, groups: Ints) -> Properties:
        """Shear is carried by webs over the whole depth, by an I's flanges as rectangles, or by half of a round tube."""
        properties, E = np.zeros(len(shapes), PROPERTIES), self.spec.criteria.grades["E"][groups]
        G = E / (2 + 2 * POISSON)
        properties["EA"], properties["GJ"] = E * shapes["A"], G * shapes["J"]
        properties["EI"] = (E * np.array([shapes["Ix"], shapes["Iy"]])).T
        webs, flanges, form = shapes["d"] * shapes["tw"], shapes["bf"] * shapes["tf"], shapes["form"]
        areas = np.where(form == RECTANGULAR, [2 * webs, 2 * flanges], [webs, 5 / 3 * flanges])
        properties["GA"] = (G * np.where(form == ROUND, shapes["A"] / 2, areas)).T
        properties["size"] = np.column_stack([shapes["d"], shapes["bf"]])
        properties["weight"] = self.weights_of(shapes)
        return properties

    def ratios_of(self, shapes: NDArray[np.void], threads: int | None = None) -> Floats:
        """The ratios of designs whose sections, given as [design, group], are in no list."""
        table, rows = shapes.ravel(), np.arange(shapes.size).reshape(shapes.shape)
        return self.ratios(table, self.properties_of(table, rows.ravel() % shapes.shape[1]), rows, threads)

    def penalised(self, evaluation: Evaluation, progress: float) -> Floats:
        """Equation 30 of Chatrazar, Ghohani Arab and Miri (2025)."""
        return evaluation.objective + self.penalty * np.maximum(evaluation.ratios - 1, 0).sum(axis=1)

    def hopeless(self) -> list[NDArray[np.bool_]]:
        """A beam's largest moment is at least half of its span moment, and H1 fails any moment above φMn."""
        needed = (
            span_moments(self.structure, self.model, self.by_member.strength, self.properties)
            * self.is_designed
        )
        steels = (steel_of(self.by_member, self.steel, group) for group in range(len(needed)))
        return [
            np.array([2 * strong_axis_limits(shape, steel, 0.0)[0] < need for shape in shapes])
            for shapes, steel, need in zip(
                self.by_variable(np.asarray(self.sections)), steels, needed, strict=True
            )
        ]

    def details(self, rows: Ints, at: AnalysedSteel | None) -> dict[str, Dataset]:
        schedule = self.schedule(rows) | {
            "weight": self.properties["weight"][rows] * self.lengths * self.is_designed
        }
        groups = [
            group for group, is_designed in zip(self.names, self.is_designed, strict=True) if is_designed
        ]
        shapes = {"group": groups} | {name: self.sections[name][rows[self.is_designed]] for name in UNITS}
        return {
            "schedule": Dataset(schedule, {"length": "m", "weight": "N"}),
            "shapes": Dataset(shapes, UNITS),
        }
