"""The concrete frame as a problem: one section for each group, for the least cost or CO₂."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ...codes.aci318.materials import Materials
from ...codes.aci318.strength import PURE_BENDING
from ...dataset import Dataset
from ...kernels.arrays import Floats, Ints
from ...search.problem import Evaluation
from ...sections.concrete.quantities import QUANTITIES, Measure, worth
from ..frames.criteria import Specification
from ..frames.problem import FrameProblem
from ..frames.statics import span_moments
from .checks import CHECKS
from .criteria import Criteria
from .demands import Notes
from .details import beam_moments, column_forces, stirrup_table, stirrups_of
from .evaluator import AnalysedConcrete, RcEvaluator
from .stirrups import USUAL
from .tables import Database


class RcFrame(FrameProblem[Criteria, Materials, Notes]):
    """A group's list of `choices` runs by size, and within a size by steel."""

    declared, evaluator = CHECKS, RcEvaluator
    joint_checks = ("upper-column", "strong-column")

    def __init__(
        self,
        spec: Specification[Criteria],
        m: Materials,
        choices: Mapping[str, Database],
        measure: Measure,
        penalty: float,
        price_stirrups: bool,
    ) -> None:
        super().__init__(spec, m, {group: choice.names for group, choice in choices.items()})
        self.edition, self.penalty, self.price_stirrups = m.edition, penalty, price_stirrups
        self.objective_name, self.objective_unit, self.rates = measure
        lists = choices.values()
        self.sections = np.concatenate([own.sections for own in lists])
        self.properties = np.concatenate([own.properties for own in lists])
        self.amounts = {name: np.concatenate([own.amounts[name] for own in lists]) for name in QUANTITIES}
        self.values = worth(self.amounts, self.rates)

    def evaluate(self, designs: ArrayLike, threads: int | None = None) -> Evaluation:
        if not self.price_stirrups:
            return super().evaluate(designs, threads)
        rows = self.rows(designs)
        found = self.ratios(self.sections, self.properties, rows, threads, spare=len(self.names))
        ratios, masses = np.hsplit(found, [len(self.checks)])
        stirrups = (masses * self.lengths).sum(axis=1)
        return Evaluation(self.objective(designs) + stirrups * self.rates["steel"], ratios)

    def assessed_objective(self, design: ArrayLike) -> float:
        return float(self.evaluate(design, 1).objective[0])

    def penalised(self, evaluation: Evaluation, progress: float) -> Floats:
        """Equation 12 of Sepas Hokmabadi, Gholizadeh and Tarverdilo (2016)."""
        violations = np.maximum(evaluation.ratios - 1, 0)
        return evaluation.objective * (1 + self.penalty * (violations**2).sum(axis=1))

    def hopeless(self) -> list[NDArray[np.bool_]]:
        sagging, hogging = self.sections["curves"][:, :, 1, PURE_BENDING].T
        moments = self.by_variable(sagging + hogging)
        needed = span_moments(self.structure, self.model, self.by_member.strength, self.properties)
        return [own < need for own, need in zip(moments, needed, strict=True)]

    def families(self) -> list[Ints]:
        sizes = self.by_variable(self.properties["size"])
        return [np.unique(own, axis=0, return_inverse=True)[1].ravel() for own in sizes]

    def details(self, rows: Ints, at: AnalysedConcrete | None) -> dict[str, Dataset]:
        names, unknown = list(self.names), np.full(len(rows), np.nan)
        usual_legs = self.sections["legs"][rows, USUAL].astype(int)
        legs, spacings, masses = stirrups_of(at) if at else (usual_legs, unknown, np.zeros(len(rows)))
        schedule = {
            **self.schedule(rows),
            "legs": legs,
            "spacing": spacings,
            **{name: amounts[rows] * self.lengths for name, amounts in self.amounts.items()},
            "stirrups": masses * self.lengths,
        }
        columns = sorted(set(self.structure.group[self.structure.frame.is_column].tolist()))
        diagrams = [
            {"group": names[group], "P": P, "M": M}
            for group, (P, M) in zip(columns, self.sections["diagram"][rows[columns]].tolist(), strict=True)
        ]
        tables = {
            "schedule": Dataset(schedule, QUANTITIES | {"length": "m", "spacing": "m", "stirrups": "kg"}),
            "diagrams": Dataset.of_rows(diagrams, {"P": "N", "M": "N m"}),
        }
        if at:
            tables["column_forces"] = column_forces(at, names)
            tables["beam_moments"] = beam_moments(at, names)
            tables["stirrups"] = stirrup_table(at, names)
        return tables
