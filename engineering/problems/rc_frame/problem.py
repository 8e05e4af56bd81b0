"""The concrete frame as a problem: one section for each group, for the least cost or CO₂."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ...analysis.frame.geometry import Ints
from ...codes.aci318.editions import EDITIONS
from ...codes.aci318.materials import Materials
from ...codes.aci318.slenderness import largest_sway_magnifier
from ...dataset import Dataset
from ...errors import InputError, quoted, suggest
from ..base import Evaluation, Floats
from ..concrete import QUANTITIES, worth
from ..frames.analysed import Analysed
from ..frames.evaluator import Evaluator
from ..frames.problem import FrameProblem
from ..frames.statics import span_moments
from . import demands
from .cautions import beams_in_tension
from .criteria import CHECKS, OF_A_COLUMN, specify
from .evaluator import RcEvaluator
from .stirrups import stirrup_table
from .study import RcStudy
from .tables import database_of
from .working import WORKINGS

# The clause of each check before 2019, and in 2019.
_CLAUSES = {
    "sagging": ("10.2", "22.3"),
    "hogging": ("10.2", "22.3"),
    "interaction": ("10.2 and 10.3.6", "22.4"),
    "shear": ("11.1.1", "22.5.1"),
    "beam-axial": ("10.3.5: Pu < 0.1 f′c Ag", "9.5.2.1: Pu < 0.1 f′c Ag"),
    "strong-column": ("Chapter 21: ΣMnc ≥ 1.2 ΣMnb", "18.7.3.2"),
}


def materials_of(study: RcStudy) -> Materials:
    return Materials(study.concrete.fc, study.rebar.fy, EDITIONS[study.strength.code])


class RcFrame(FrameProblem):
    """A group's list runs by size, and within a size by steel."""

    check_names, evaluator, workings = CHECKS, RcEvaluator, WORKINGS
    joint_checks = ("upper-column", "strong-column")
    strength_checks = ("sagging", "hogging", "interaction", "shear")

    def __init__(self, study: RcStudy, tables: Mapping[str, Dataset]) -> None:
        self.study, materials = study, materials_of(study)
        both = {
            k: database_of(tables[k], getattr(study.sections, k), materials, study.concrete.unit_weight)
            for k in tables
        }
        self.databases, picks = [both[group.members] for group in study.groups], []
        for index, (group, database) in enumerate(zip(study.groups, self.databases, strict=True), 1):
            try:
                picks.append((database, database.rows_of(group.sections)))
            except InputError as error:
                raise InputError(error.message, f"groups[{index}].sections") from None
        names = {
            g.name: [base.names[row] for row in rows]
            for g, (base, rows) in zip(study.groups, picks, strict=True)
        }
        structure, criteria, _ = specify(study)
        super().__init__(structure, criteria, materials, names)

        self.sections = np.concatenate([base.sections[rows] for base, rows in picks])
        self.properties = np.concatenate([base.properties[rows] for base, rows in picks])
        self.hoops = np.concatenate([base.hoops[rows] for base, rows in picks])
        self.amounts = {
            name: np.concatenate([base.amounts[name][rows] for base, rows in picks]) for name in QUANTITIES
        }
        self.objective_name, self.rates = study.objective, study.rates()[study.objective]
        self.objective_unit = study.prices.currency if study.prices and study.objective == "cost" else "kg"
        self.values = worth(self.amounts, self.rates)

    def evaluate(self, designs: ArrayLike, threads: int | None = None) -> Evaluation:
        if not self.study.rules.price_stirrups:
            return super().evaluate(designs, threads)
        rows = self.rows(designs)
        ratios, spacings = np.hsplit(
            self.ratios(self.sections, self.properties, rows, threads, len(self.names)), [len(self.checks)]
        )
        return Evaluation(
            self.objective(designs) + self._stirrups(rows, spacings).sum(axis=1) * self.rates["steel"], ratios
        )

    def assessed_objective(self, design: ArrayLike) -> float:
        return float(self.evaluate(design, 1).objective[0])

    def cautions(self, at: Analysed) -> list[str]:
        return beams_in_tension(at)

    def penalised(self, evaluation: Evaluation, progress: float) -> Floats:
        """Equation 12 of Sepas Hokmabadi, Gholizadeh and Tarverdilo (2016)."""
        violations = np.maximum(evaluation.ratios - 1, 0)
        return evaluation.objective * (1 + self.study.search.penalty * (violations**2).sum(axis=1))

    def hopeless(self) -> list[NDArray[np.bool_]]:
        moments = self.by_variable(self.sections["design_moments"].sum(axis=1))
        needed = span_moments(self.structure, self.by_member.strength, self.properties)
        return [own < need for own, need in zip(moments, needed, strict=True)]

    def families(self) -> list[Ints]:
        sizes = self.by_variable(self.properties["size"])
        return [np.unique(own, axis=0, return_inverse=True)[1].ravel() for own in sizes]

    def clause(self, check: str, variant: int) -> str:
        code, edition = self.study.strength.code, self.material.edition
        if check == "upper-column":
            return f"fit: {('width', 'depth', 'number of bars')[variant]} ≤ that of the column below"
        if check == "slenderness":
            return "ACI 318-05 10.11.5: k lu/r ≤ 100"
        if check == "stability":
            clause = {2005: "10.13.4.2", 2008: "10.10.2.1", 2019: "6.2.5.3"}[edition]
            return f"{code} {clause}: {'δ·δs' if variant == OF_A_COLUMN else 'δs'} ≤ {largest_sway_magnifier(edition):g}"
        return f"{code} {_CLAUSES[check][edition >= 2019]}"

    def place_of(self, group: int, section: str) -> int:
        database, name = self.databases[group], self.space.names[group]
        try:
            known = database.names[database.row_of(section)]
        except InputError as error:
            raise InputError(error.message, f"design {name}") from None
        if known not in self.names[name]:
            message = (
                f"{quoted(section)} is not among this group's sections. {suggest(section, self.names[name])}"
            )
            raise InputError(f"{message} Or add it to groups[{group + 1}].sections.", f"design {name}")
        return self.names[name].index(known)

    def details(self, rows: Ints, evaluator: Evaluator | None) -> dict[str, Dataset]:
        frame, group = self.structure.frame, self.structure.group
        spacings = np.full(len(rows), np.inf)
        if evaluator:
            np.minimum.at(spacings, group, evaluator.notes.spacing)
        schedule = {
            **self.schedule(rows),
            "legs": self.sections["legs"][rows].astype(int),
            "spacing": np.where(np.isfinite(spacings), spacings, np.nan),
            **{name: amounts[rows] * self.lengths for name, amounts in self.amounts.items()},
            "stirrups": self._stirrups(rows, spacings),
        }
        tables = {
            "schedule": Dataset(schedule, QUANTITIES | {"length": "m", "spacing": "m", "stirrups": "kg"})
        }
        columns = sorted(set(group[frame.is_column].tolist()))
        curves = [(self.space.names[g], *self.sections["diagram"][rows[g]].tolist()) for g in columns]
        tables["diagrams"] = Dataset(
            dict(zip(("group", "P", "M"), map(list, zip(*curves, strict=True)), strict=True)),
            {"P": "N", "M": "N m"},
        )
        if evaluator:
            labels = [self.structure.combinations[c].label for c in self.by_member.strength]
            points = [
                {"member": frame.describe(m), "group": self.space.names[group[m]], "combination": label}
                | {
                    "P": forces[demands.LARGEST_P],
                    "M": forces[demands.COLUMN_MOMENT],
                    "V": forces[demands.COLUMN_SHEAR],
                }
                for m in np.flatnonzero(frame.is_column).tolist()
                for label, forces in zip(labels, evaluator.notes.columns[m].tolist(), strict=True)
            ]
            tables["column_forces"] = Dataset.of_rows(points, {"P": "N", "M": "N m", "V": "N"})
            tables["beam_moments"] = self._beam_moments(rows, evaluator)
            tables["stirrups"] = stirrup_table(
                self.structure, evaluator, list(self.names), self.sections[rows], spacings
            )
        return tables

    def _beam_moments(self, rows: Ints, evaluator: Evaluator) -> Dataset:
        """Each group's largest design moments, and its strengths."""
        group, table = self.structure.group, []
        for g in np.unique(group[~self.structure.frame.is_column]):
            Mu, phi_Mn = (
                evaluator.notes.beams[group == g].max(axis=0),
                self.sections["design_moments"][rows[g]],
            )
            table.append({"group": self.space.names[g]})
            for side, sense in enumerate(("sagging", "hogging")):
                table[-1] |= {f"{sense} Mu": Mu[side], f"{sense} φMn": phi_Mn[side]}
        return Dataset.of_rows(table, dict.fromkeys(list(table[0])[1:], "N m"))

    def _stirrups(self, rows: Ints, spacings: Floats) -> Floats:
        """The mass in each group, at its closest spacing throughout."""
        return self.hoops[rows] * self.lengths / spacings
