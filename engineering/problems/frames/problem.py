"""One design of a frame, check by check: on the kernel alone, or verified in OpenSees."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from ...analysis.linear.comparison import NO_EQUILIBRIUM, NO_FORCES, agreement, difference
from ...analysis.linear.model import by_combination, in_blocks
from ...analysis.linear.reactions import reactions_of
from ...analysis.linear.solved import failure_of
from ...analysis.linear.solver import STABLE
from ...analysis.opensees import frame as opensees_frame
from ...analysis.opensees.isolation import Child
from ...codes.checks import FAILED, Check
from ...codes.working import Working, tabulated, to_work_through
from ...dataset import Dataset, OnDemand
from ...kernels.arrays import Ints
from ...search.problem import Assessment, Objective
from .analysed import Analysed, Worst
from .analysis import Elastic
from .criteria import C
from .declaration import Declared
from .evaluator import Evaluator, M, N
from .findings import Findings
from .population import FrameDesigns
from .tables import member_places, properties_table, response_tables


class FrameProblem(FrameDesigns[C, M, N]):
    edition: int

    @abstractmethod
    def details(self, rows: Ints, at: Analysed[C, M, N] | None) -> dict[str, Dataset]:
        """Further tables about a design. `at` is None if its analysis failed."""

    def assessed_objective(self, design: ArrayLike) -> float:
        """With any part that depends on the analysis."""
        return float(self.objective(design)[0])

    def schedule(self, rows: Ints) -> dict[str, object]:
        sections = list(self.decode(rows - self.first_rows).values())
        firsts = self.structure.frame.is_whole_end[:, 0]
        members = np.bincount(self.structure.group[firsts])
        return {"group": list(self.names), "section": sections, "members": members, "length": self.lengths}

    def elastic(self, design: ArrayLike) -> Elastic:
        properties = self.properties[self.rows(design)[0]]
        return Elastic(self.decode(design), list(self.names), self.structure, properties, self.spec.shown)

    def explain(self, design: ArrayLike) -> Assessment:
        return self._assessed(design, *self.analyse(design))

    def verify(self, designs: Sequence[ArrayLike]) -> list[Assessment]:
        with Child() as child:
            return [self._verified(design, child) for design in designs]

    def analysed(self, evaluator: Evaluator[C, M, N], design: ArrayLike) -> Analysed[C, M, N]:
        """From an evaluator that has just analysed the design."""
        rows, names = self.rows(design)[0], list(self.decode(design).values())
        return Analysed(
            self.structure,
            self.model,
            self.properties[rows],
            evaluator.work,
            evaluator,
            names,
            self.sections[rows],
        )

    def _verified(self, design: ArrayLike, child: Child) -> Assessment:
        """Each check takes the worse of its two ratios, so that a design passes only in both analyses."""
        (ours, outcome), rows = self.analyse(design), self.rows(design)[0]
        if outcome != STABLE:
            return replace(self._assessed(design, ours, outcome), verification=NO_FORCES)
        response = child.call(opensees_frame.analyse, self.structure, self.properties[rows])
        if response is None:
            return replace(self._assessed(design, ours, outcome), verification=NO_EQUILIBRIUM)
        found = by_combination(ours.work.response, len(response))
        reactions = reactions_of(self.structure, self.properties[rows], found)  # which must balance the loads
        apart = difference(found, response, len(self.model.members), float(np.abs(reactions).max()))
        theirs, _ = self.analyse(design)
        theirs.work.response[:] = in_blocks(response)
        theirs.recheck(self.sections[rows], self.properties[rows])
        ours.found[:] = np.where(theirs.found["ratio"] > ours.found["ratio"], theirs.found, ours.found)
        agrees, note = agreement(apart, "forces and displacements")
        return replace(self._assessed(design, ours, outcome, theirs), verified=agrees, verification=note)

    def _assessed(
        self,
        design: ArrayLike,
        ours: Evaluator[C, M, N],
        outcome: int,
        theirs: Evaluator[C, M, N] | None = None,
    ) -> Assessment:
        """`theirs` holds the forces of OpenSees."""
        slots, rows, names = self.by_member.slots, self.rows(design)[0], self.decode(design)
        found = ours.found[slots]
        found[slots < 0] = (0.0, -1, 0)
        if outcome == STABLE:
            analyses = [self.analysed(own, design) for own in (ours, theirs or ours)]
            worst = [self._worst(*check, found) for check in dict.fromkeys(self.checks)]
            checks = tuple(own.check for own in worst)
        else:
            cause = failure_of(self.structure, outcome, found["combination"].max())
            checks = (Check("stability", None, FAILED, cause or "", "a stable equilibrium"),)
            found["ratio"], analyses, worst = np.nan, [], []
        objective = Objective(self.objective_name, self.assessed_objective(design), self.objective_unit)
        details = OnDemand(partial(self._tables, rows, found, worst, analyses))
        return Assessment(names, objective, checks, details=details)

    def _declared(self, name: str) -> Declared[C, M, N]:
        return next(check for check in self.declared if check.name == name)

    def _worst(self, name: str, group: str | None, found: Findings) -> Worst:
        frame, declared = self.structure.frame, self._declared(name)
        slots = [slot for slot, own in enumerate(self.checks) if own == (name, group)]
        members = np.flatnonzero(np.isin(self.by_group.slots[:, declared.column], slots))
        member = int(members[found["ratio"][members, declared.column].argmax()])
        ratio, combination, variant = found[member, declared.column].tolist()
        where = [frame.describe(member) if group else f"storey {frame.storey[member] + 1}"]
        if frame.is_3d and declared.has_directions:
            where.append(f"along {'xy'[variant]}")
        if combination >= 0:
            where.append(self.structure.combinations[combination].label)
        if ratio > 1 and variant in declared.reasons:
            where.append(declared.reasons[variant])
        elif ratio == FAILED and combination >= 0 and declared.is_strength:
            where.append("the member buckles or has no strength")
        clause = declared.clause(self.spec.code, self.edition, variant)
        return Worst(Check(name, group, ratio, ", ".join(where), clause), member, combination, variant)

    def _tables(
        self, rows: Ints, found: Findings, worst: list[Worst], analyses: list[Analysed[C, M, N]]
    ) -> dict[str, Dataset]:
        """`analyses` are ours and that of OpenSees, or none if ours failed."""
        tables = {"properties": properties_table(list(self.names), self.properties[rows])}
        if analyses:
            by_check = {own.check: own for own in worst}
            chosen = to_work_through(by_check, [check.name for check in self.declared if check.is_strength])
            tables |= response_tables(analyses[0], self.spec.shown)
            tables |= tabulated(self._working(by_check[check], *analyses) for check in chosen)
        return (
            tables | {"members": self._members(found)} | self.details(rows, analyses[0] if analyses else None)
        )

    def _working(self, worst: Worst, ours: Analysed[C, M, N], theirs: Analysed[C, M, N]) -> Working:
        """With the forces of the analysis that gave the ratio."""
        declared, ratio = self._declared(worst.check.name), worst.check.ratio
        if ratio == 0:
            return Working(worst.check).ratio(0.0, "There is no demand")
        slot = self.by_member.slots[worst.member, declared.column]
        return declared.working(theirs if theirs.evaluator.found["ratio"][slot] == ratio else ours, worst)

    def _members(self, found: Findings) -> Dataset:
        """Each member's place, and its ratio in each check but the storey's stability."""
        places = member_places(self.structure, self.space.names)
        ratios = {check.name: found["ratio"][:, check.column] for check in self.declared[:-1]}
        of_strength = [check.column for check in self.declared if check.is_strength]
        is_checked = (self.by_member.slots[:, of_strength] >= 0).any(axis=1)
        utilisation = np.where(is_checked, found["ratio"][:, of_strength].max(axis=1), np.nan)
        return Dataset(places | {"utilisation": utilisation, **ratios}, dict.fromkeys(list(places)[3:], "m"))
